from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st
from pypdf import PdfReader

from rmr_desktop.billing.shares import split
from tests.support.builder import Data, mentions

from .test_cycle import close_january

pytestmark = pytest.mark.usefixtures("unprinted")


def test_each_late_part_bears_interest_until_it_is_paid(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    for amount, day in ((644_000, "03-12"), (60_000, "03-22"), (40_200, "03-31")):
        desk.run("pay", 1, "--amount", amount, "--date", f"2025-{day}")

    def owed(as_of):
        ((receivable, late),) = desk.standing(as_of).owed
        return receivable.outstanding, late

    assert owed("2025-03-12") == (100_000, 0)
    assert owed("2025-03-27") == (40_000, 60_000 * 10 // 5000 + 40_000 * 15 // 5000)
    assert owed("2025-12-31") == (0, 120 + 152 - 200)
    assert "Late interest of 72.00 on RMR-00001 goes on the next May" in desk.run("invoices", "--as-of", "2025-12-31")


def test_late_interest_with_no_rate_is_not_shown_as_zero(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    assert "needs a rate" in desk.run("invoices", "--as-of", "2028-02-01")


def test_the_calendar_lists_what_is_still_to_do(desk):
    desk.load(Data().put("Payments Calendar", "2025-01", "2025-04-15"))
    desk.issue("2025-01", "estimated", "2025-02-10")
    assert [each for each in desk.run("calendar", "--as-of", "2025-03-04").splitlines() if "Report" not in each][
        :6
    ] == [
        "2025-03-03  January 2025, Coast: Revised Estimated invoice, or deem RMR-00001 revised (passed)",
        "2025-03-12  RMR-00001: 744,000.00 due from the ISO",
        "2025-03-14  February 2025, Coast: Estimated invoice",
        "2025-04-14  March 2025, Coast: Estimated invoice",
        "2025-04-15  January 2025, Coast: Adjusted invoice",
        "2025-05-14  April 2025, Coast: Estimated invoice",
    ]
    desk.issue("2025-01", "revised-estimated", "2025-03-01", "--deem")
    desk.run("pay", 1, "--amount", 744_000, "--date", "2025-03-04")
    assert "RMR-00001" not in desk.run("calendar", "--as-of", "2025-03-04")


def test_a_dispute_paid_under_protest_is_refunded_once_with_interest(desk):
    close_january(desk)
    claim = "--amount", 50_000, "--date", "2025-04-01", "--reason", "Outage hours"
    desk.run("dispute", 1, *claim, "--paid-under-protest", "2025-03-31")
    calendar = desk.run("calendar", "--as-of", "2025-04-01").splitlines()
    assert mentions(calendar, "2025-04-15", "responsive statements") and mentions(calendar, "2025-05-01", "impasse")
    assert "2025-05-20  Dispute 1: impasse in mediation" in desk.run(
        "dispute-step", 1, "--step", "first-mediation", "--date", "2025-04-20"
    )
    assert "from 0 to the 50,000.00" in desk.run("resolve", 1, "--refund", 50_001, "--date", "2025-05-01", exits=1)
    desk.run("resolve", 1, "--refund", 20_000, "--date", "2025-05-01")
    assert "Dispute" not in desk.run("calendar")
    expected = f"{744_000 - 20_000 * (1 + 0.0002 * 91) * (1 + 0.0002 * 10):,.2f}"
    assert expected in desk.issue("2025-05", "estimated", "2025-06-10")
    assert expected in desk.issue("2025-05", "revised-estimated", "2025-06-11")
    desk.issue("2025-06", "final", "2025-07-10")
    assert not [item for item in desk.standing().register.bills[-1].prior if item.dispute]


def test_an_amount_that_was_withheld_is_written_off_not_refunded(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.run("pay", 1, "--amount", 740_000, "--date", "2025-03-12")
    assert "at most the 744,000.00" in desk.run(
        "dispute", 1, "--amount", 800_000, "--date", "2025-03-12", "--reason", "All", exits=1
    )
    desk.run("dispute", 1, "--amount", 4000, "--date", "2025-03-12", "--reason", "Four hours")
    desk.run("resolve", 1, "--refund", 4000, "--date", "2025-05-01")
    assert [(each.outstanding, late) for each, late in desk.standing().owed] == [(0, 0)]
    assert "744,000.00" in desk.issue("2025-05", "estimated", "2025-06-10")


@given(st.integers(-(10**11), 10**11), st.lists(st.integers(1, 10**4), min_size=1, max_size=7))
def test_shares_add_up_and_none_is_a_cent_out(cents, weights):
    shares = split(Decimal(cents).scaleb(-2), {str(n): Fraction(weight) for n, weight in enumerate(weights)})
    assert sum(shares.values()) * 100 == cents
    assert all(
        abs(Fraction(shares[str(n)]) * 100 - Fraction(cents * weight, sum(weights))) < 1
        for n, weight in enumerate(weights)
    )


def owners(*percents):
    data = Data()
    for name, percent in zip(("Fictional Owner", "Peña <b>", "A/B"), percents, strict=True):
        data.put("Co-owners", "C1", 2025, name, percent)
    return data


def test_shares_must_total_100(desk):
    assert "total 99.99%" in desk.load(owners(33.33, 33.33, 33.33), exits=1).stderr


def test_each_co_owner_sees_its_share_alone_of_what_was_billed(desk):
    desk.load(owners(50, 30, 20).put("Other Charges", "C1", "2025-01", "Odd", 0.03))
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.charge("2025-01", 999)  # not yet billed
    desk.run("statements", "--month", "2025-01", "--out", desk.out / "shares")
    texts = [
        " ".join(PdfReader(path).pages[0].extract_text().split()) for path in sorted((desk.out / "shares").iterdir())
    ]
    assert [text.rpartition("Total – ")[2].split()[0] for text in texts] == ["148,800.01", "372,000.01", "223,200.01"]
    assert "Peña <b>" in texts[2] and "As billed on RMR-00001" in texts[2]
    assert not any(other in texts[2] for other in ("A/B", "148,800", "372,000", "744,000"))
