from datetime import date
from decimal import Decimal

import pytest

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import PrimeRate
from rmr_desktop.contract.problems import Refused
from rmr_desktop.contract.schedules.articles.interest import due_date, interest_on, quarter_rate
from tests.support.builder import Data
from tests.support.paths import PUBLIC


@pytest.mark.parametrize(
    ("submitted", "due"),
    [
        ("2025-02-10", "2025-03-12"),
        ("2025-02-13", "2025-03-17"),  # the 30th day is a Saturday
        ("2025-09-11", "2025-10-14"),  # a Saturday, and then Columbus Day
        ("2025-11-24", "2025-12-24"),  # federal offices closed, but not the Federal Reserve
        ("2025-11-25", "2025-12-26"),
        ("2025-12-20", "2026-01-20"),  # Martin Luther King Jr. Day
        ("2026-06-03", "2026-07-03"),  # July 4 is a Saturday, and banks open the day before
        ("2027-06-04", "2027-07-06"),  # July 4 is a Sunday, kept on Monday
    ],
)
def test_due_dates(submitted, due):
    assert str(due_date(date.fromisoformat(submitted))) == due


def test_interest_compounds_at_each_quarters_end_and_counts_365_days_in_a_leap_year():
    records = (
        Data()
        .put("Interest Rates", "2023-10", 8)
        .put("Interest Rates", "2024-01", 9)
        .put("Interest Rates", "2024-04", 10)
        .records()
    )
    growth = (1 + 0.08 * 16 / 365) * (1 + 0.09 * 91 / 365) * (1 + 0.10 * 1 / 365)
    for amount in (1_000_000, -1_000_000):
        assert (
            str(interest_on(records, Decimal(amount), date(2023, 12, 15), date(2024, 4, 1)))
            == f"{amount * (growth - 1):.2f}"
        )
    assert interest_on(records, Decimal(5), date(2024, 4, 1), date(2024, 3, 1)) == 0
    with pytest.raises(Refused, match="no rate for the quarter from 2024-07"):
        interest_on(records, Decimal(5), date(2024, 6, 1), date(2024, 7, 1))


def test_an_entered_rate_governs_over_the_prime_rate():
    data = (
        Data().put("Prime Rates", "2024-09", 8.3).put("Prime Rates", "2024-10", 8).put("Prime Rates", "2024-11", 7.81)
    )
    assert quarter_rate(data.records(), Month(2025, 1))[0] == Decimal("8.04")
    assert quarter_rate(data.put("Interest Rates", "2025-01", 9).records(), Month(2025, 1))[0] == 9


def test_a_rate_entered_as_a_fraction_is_refused(load):
    assert "Enter 7.5% as 7.5" in load(Data().put("Interest Rates", "2025-01", 0.075), exits=1).stderr


@pytest.mark.skipif(not PUBLIC.exists(), reason="the public files are not here")
def test_the_federal_reserves_series_gives_fercs_published_rates(bench):
    bench.file(PUBLIC / "fred_MPRIME.csv")
    records = Records(bench.rows(PrimeRate))
    rates = [str(quarter_rate(records, Month(2025, 1).plus(3 * n))[0]) for n in range(7)]
    assert rates == ["8.04", "7.55", "7.50", "7.50", "7.20", "6.78", "6.75"]
