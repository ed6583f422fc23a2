from datetime import date

import pytest

from rmr_desktop.contract.clock import Month, hours_ending
from tests.examples.gas import one_unit


@pytest.mark.parametrize(
    ("day", "first_four", "length"),
    [
        (date(2025, 3, 9), (1, 2, 4, 5), 23),
        (date(2025, 11, 2), (1, 2, 25, 3), 25),
        (date(2006, 4, 2), (1, 2, 4, 5), 23),
        (date(2006, 10, 29), (1, 2, 25, 3), 25),
        (date(2006, 3, 12), (1, 2, 3, 4), 24),
    ],
)
def test_changeover_days(day, first_four, length):
    assert (hours_ending(day)[:4], len(hours_ending(day))) == (first_four, length)


@pytest.mark.parametrize(("month", "hours"), [("2024-02", 696), ("2024-03", 743), ("2024-11", 721)])
def test_a_leap_year_pays_each_hour_that_the_clock_has(month, hours):
    data = one_unit(year=2024, months=map(str, Month(2024, 1).through(Month.parse(month))))
    data.put("Unit Terms", "G1", 2024, afrr=8_524_000, planned_outage_hours=0, other_outage_hours=260)
    # Over 8,784 − 260 hours, that is $1,000 an hour.
    assert data.lines(month)["G1", "availability"] == f"{hours}000.00"


def test_a_start_at_a_time_that_clocks_skipped_is_priced_on_its_day():
    data = one_unit(months=("2025-01", "2025-02", "2025-03"))
    data.put("Start-ups", "G1", "2025-03-09 02:15", 10, "Y", "Completed")
    assert data.lines("2025-03")["G1", "startup"] == "1897.60"  # 120 × 4.98 + 13 × 100
