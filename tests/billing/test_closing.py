"""The Final Invoice, and what comes after it."""

import pytest

from tests.examples import gas
from tests.support.builder import Data

from .test_cycle import text_of

ENDED = "Units", "C1", "Plant", "Y", "Synchronous Condenser", None, None, None, "2025-01-31"


@pytest.mark.parametrize("month", ["2025-03", "2026-02"])
def test_a_final_invoice_bills_an_outage_credit_dated_after_the_term(desk, month):
    desk.load(Data().put(*ENDED).put("Outage Adjustments", "C1", 2025, 110, month))
    assert "594,000.00" in desk.issue("2025-01", "final", "2025-02-10")  # 150 hours at $1,000
    pdf, workbook = sorted(desk.out.iterdir())
    assert "C1: Long-term Outage Adjustment 0.00 -150,000.00" in text_of(pdf)
    assert all("PASSED" in desk.rmr("verify", path).stdout for path in (pdf, workbook))
    assert "no change, refund or late interest" in desk.issue("2025-01", "supplemental", "2025-02-11", exits=1)


def test_a_final_invoice_names_what_it_leaves_behind(desk, unprinted):
    said = desk.issue("2025-03", "final", "2025-04-10", "--strict", exits=1)
    for words in ("runs on after March 2025", "outage hours that it took in 2025", "January 2025 to February 2025"):
        assert words in said


def test_all_that_arises_after_the_final_invoice_goes_on_a_supplemental_one(desk):
    assert "and there is none" in desk.issue("2025-01", "supplemental", "2025-02-10", exits=1)
    desk.load(Data().put(*ENDED))
    desk.issue("2025-01", "final", "2025-02-10")
    desk.pay(1, 744_000, "2025-03-22")
    desk.run(
        "dispute",
        1,
        "--amount",
        50_000,
        "--date",
        "2025-03-22",
        "--reason",
        "Hours",
        "--paid-under-protest",
        "2025-03-22",
    )
    assert "on a Supplemental invoice" in desk.run("resolve", 1, "--refund", 20_000, "--date", "2025-04-01")
    assert desk.standing().balance == desk.posted()["receivable"] == -20_000
    assert "on a Supplemental invoice" in desk.charge("2025-01", 1000)
    desk.load(Data().put("Outage Adjustments", "C1", 2025, 250, "2025-03"))
    due = 1488 - round(20_000 * 1.0018 * 1.0062, 2) + round(1000 * 1.0038 * 1.0062, 2) - 10_000
    assert f"{due:,.2f}, due 2025-05-01" in desk.issue("2025-01", "supplemental", "2025-04-01")
    assert all("PASSED" in desk.rmr("verify", path).stdout for path in desk.out.glob("RMR-00002*"))
    desk.pay(2, f"{due:.2f}", "2025-05-01")
    assert "receivable" not in desk.posted() and "in every month" in desk.run("reconcile")


def test_a_supplemental_invoice_passes_over_a_utility_with_nothing_to_bill(desk, unprinted):
    desk.load(
        gas.unit(gas.facility(Data(), "Far", "Valley"), "C2", 2, "Synchronous Condenser", "Far").idle(
            "C2", "2025-01", 50
        )
    )
    desk.issue("2025-01", "final", "2025-02-10")
    desk.load(Data().put("Other Charges", "C2", "2025-01", "More", 50))
    assert desk.issue("2025-01", "supplemental", "2025-02-10").count("Issued RMR-00003 for Valley: 50.00") == 1


def test_a_month_that_falls_out_of_a_shortened_term_is_credited_on_the_final_invoice(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-02", "estimated", "2025-03-10")
    assert "or the Final Invoice" in desk.load(Data().put(*ENDED)).output
    assert f"{-672_000 * 1.0002:,.2f}" in desk.issue("2025-01", "final", "2025-03-11")  # due a day after February's


def test_a_final_invoice_names_the_void_one_whose_month_it_bills_and_its_payment_costs_no_interest(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-02", "estimated", "2025-03-10")
    desk.pay(2, 672_000, "2025-04-09")
    desk.run("void", 2, "--reason", "Wrong", "--date", "2025-04-15")
    assert "takes the place of RMR-00002" in desk.issue("2025-03", "final", "2025-04-20")
    assert "RMR-00002 is void, and holds a credit of 672,000.00" in desk.run("invoices")
    desk.pay(3, 743_000, "2025-05-20")
    desk.run("apply-credit", 2, 3, "--date", "2025-08-20")
    assert [(each.outstanding, late) for each, late in desk.standing().owed[1:]] == [(0, 0), (0, 0)]
    assert "To bill this month, void that first" in desk.issue("2025-04", "estimated", "2025-05-09", exits=1)
