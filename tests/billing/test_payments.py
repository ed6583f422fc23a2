import pytest

from tests.support.builder import Data, mentions

from .test_cycle import close_january, text_of


@pytest.fixture
def three(desk, unprinted):
    """744,000 due on March 12, 672,000 on April 9, and a credit of 1,000 with 6.01 of interest on April 11."""
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-02", "estimated", "2025-03-10")
    desk.charge("2025-01", -1000)
    assert "-1,006.01" in desk.issue("2025-01", "adjusted", "2025-03-12")  # 1,000 × 1.0038 × 1.0022
    return desk


def balances(desk, day="2026-01-01"):
    return [float(each.outstanding) for each, _ in desk.standing(day).owed]


def statuses(desk, day):
    standing = desk.standing(day)
    return [standing.status(each)[0] for each in standing.register.bills]


def test_statuses_are_an_accountants(three):
    assert statuses(three, "2025-03-11") == ["Due", "Due", "Not yet submitted"]
    assert statuses(three, "2025-03-13") == ["Overdue", "Due", "Credit"]
    three.pay(1, 700_000, "2025-03-14")
    three.issue("2025-02", "revised-estimated", "2025-03-15")
    three.run("dispute", 4, "--amount", 5, "--date", "2025-03-16", "--reason", "An hour")
    assert statuses(three, "2025-03-16") == ["Part paid", "Replaced", "Credit", "Disputed"]
    assert mentions(three.run("invoices", "--as-of", "2025-03-16").splitlines(), "Part paid", "4 days overdue")
    three.pay(1, 44_000, "2025-03-17")
    three.pay(3, -1006.01, "2025-03-17")
    assert statuses(three, "2025-03-17") == ["Paid", "Replaced", "Paid", "Disputed"]


def test_one_payment_covers_several_invoices_and_takes_a_credit(three):
    three.pay("1 2 3", 1_000_000, "2025-03-12")
    assert balances(three) == [0, 744_000 + 672_000 - 1006.01 - 1_000_000, 0]
    assert [row["Debit"] for row in three.ledger()[0] if row["Line"] == "cash"] == ["1000000.00"]
    three.run("reverse", 1, "--reason", "Another plant's")
    assert balances(three) == [744_000, 672_000, -1006.01] and "cash" not in three.posted()
    assert "already reversed" in three.run("reverse", 1, "--reason", "Again", exits=1)
    assert "parts come to 30.00" in three.pay("1=10 2=20", 31, "2025-03-12", exits=1)
    three.pay("1=10 2", 31, "2025-03-12")
    assert balances(three) == [743_990, 671_979, -1006.01]


def test_a_payment_far_above_the_balance_is_queried_and_can_be_corrected(three):
    assert "Nothing was recorded" in three.pay(1, 7_440_000, "2025-03-22", "--strict", exits=1)
    assert "wrong way" in three.pay(3, 1006.01, "2025-03-22", "--strict", exits=1)
    assert "far above the balance of RMR-00001, which is 745,488.00" in three.pay(1, 7_440_000, "2025-03-22")
    three.ledger()
    assert "Warning" not in three.pay(1, 744_000, "2025-03-12", "--corrects", 1)
    assert balances(three)[0] == 0 and three.standing().owed[0][1] == 0
    assert three.posted()["cash"] == 744_000 and "late_interest" not in three.posted()
    assert mentions(three.run("payments").splitlines(), "7,440,000.00", "Reversed on 2025-03-22: corrected")
    assert "far above" in three.pay(1, 744_000, "2025-03-12")


def test_a_payment_that_came_back_stops_no_interest(three):
    three.pay(1, 744_000, "2025-03-12")
    three.run("reverse", 1, "--reason", "Returned", "--date", "2025-03-20")
    assert (balances(three, "2025-03-19")[0], three.standing("2025-03-22").owed[0][1]) == (0, 1488)


def test_a_credit_is_set_against_what_is_owed_and_the_rest_written_off(three):
    assert "has no credit" in three.run("apply-credit", 2, 1, "--date", "2025-03-12", exits=1)
    three.run("apply-credit", 3, 1, "--date", "2025-03-12")
    three.pay(1, 742_990, "2025-03-12")
    assert "between 0 and" in three.run(
        "write-off", 1, "--date", "2025-04-01", "--reason", "Fee", "--amount", 4, exits=1
    )
    three.run("write-off", 1, "--date", "2025-04-01", "--reason", "The bank's fee")
    assert balances(three) == [0, 672_000, 0]
    posted = {line: float(amount) for line, amount in three.posted().items()}
    assert [posted[line] for line in ("receivable", "cash", "write_off", "interest")] == [672_000, 742_990, 3.99, 6.01]


def test_late_interest_that_is_paid_is_income_and_is_not_billed_again(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    assert "1,488.00 has gone to late interest" in desk.pay(1, 745_488, "2025-03-22")
    assert desk.posted() == {"cash": 745_488, "availability": -744_000, "late_interest": -1488}
    assert "for Coast: 744,000.00," in desk.issue("2025-05", "estimated", "2025-06-10")


def test_late_interest_is_billed_once_with_its_workings(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.pay(1, 700_000, "2025-03-22")
    desk.pay(1, 44_100, "2025-04-10")
    late = round(700_000 * 0.002 + 44_000 * (1.0038 * 1.002 - 1), 2)
    assert f"{744_000 + late - 100:,.2f}" in desk.issue("2025-05", "estimated", "2025-06-10")
    assert f"{744_000 + late - 100:,.2f}" in desk.issue("2025-05", "revised-estimated", "2025-06-11")
    pdf, workbook = sorted(desk.out.glob("RMR-00003*"))
    assert f"Late interest on RMR-00001 100.00 {late:,.2f}" in text_of(pdf) and "2025-04-01 to 2025-04-10" in text_of(
        pdf
    )
    assert all("PASSED" in desk.rmr("verify", path).stdout for path in (pdf, workbook))
    assert float(desk.posted()["late_interest"]) == -late and desk.standing().owed[0][1] == 0


@pytest.mark.parametrize(
    ("election", "february", "may"),
    [
        ("Next Invoice", "673488.00", "744000.00"),
        ("Not Billed", "672000.00", "744000.00"),
        ("Worksheet", "672000.00", "745488.00"),
    ],
)
def test_the_owner_elects_where_late_interest_goes(desk, unprinted, election, february, may):
    desk.load(Data().put("Owner", "Fictional Owner", option="A", late_billing=election))
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.pay(1, 744_000, "2025-03-22")
    desk.issue("2025-02", "estimated", "2025-03-24")
    desk.issue("2025-05", "estimated", "2025-06-10")
    assert (desk.due(2), desk.due(3)) == (february, may)


def test_waived_interest_is_not_billed(desk, unprinted):
    close_january(desk)
    desk.pay(1, 744_000, "2025-03-22")
    desk.run("write-off", 1, "--late-interest", "--date", "2025-04-01", "--reason", "Goodwill")
    assert "for Coast: 744,000.00," in desk.issue("2025-05", "estimated", "2025-06-10")


def test_a_repeated_future_or_returned_payment_is_queried(three):
    three.pay(1, 5000, "2025-03-12")
    assert "already has a payment of 5,000.00" in three.pay(1, 5000, "2025-03-12", "--strict", exits=1)
    assert "still to come" in three.pay(1, 5, "2099-03-12", "--strict", exits=1)
    assert "would leave more owing" in three.pay(1, -100, "2025-03-13", "--strict", exits=1)


@pytest.mark.parametrize("day", ["2025-03-12", "2025-09-30"])
def test_a_credit_counts_as_paid_when_both_were_due_whenever_it_is_applied(three, day):
    three.pay(1, 743_000, "2025-03-12")
    three.run("apply-credit", 3, 1, "--date", day)
    (_, late), _, (credit, _) = three.standing().owed
    assert float(late) == 6.01 == -float(credit.outstanding)  # so the 1,000 that was never paid costs neither side


def test_a_credit_cannot_be_applied_before_it_arose(three):
    three.pay(1, 1_416_000, "2025-06-01")
    assert "did not yet have that credit" in three.run("apply-credit", 1, 2, "--date", "2025-04-09", exits=1)


def dispute(desk, refund=10_000):
    desk.run("dispute", 1, "--amount", 10_000, "--date", "2025-03-15", "--reason", "Hours")
    return desk.run("resolve", 1, "--refund", refund, "--date", "2025-04-01")


def test_an_amount_that_was_paid_is_refunded_though_recorded_as_withheld(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.pay(1, 744_000, "2025-03-12")
    assert "was paid on 2025-03-12" in dispute(desk)
    assert f"{744_000 - 10_000 * 1.0038 * 1.0182 * 1.002:,.2f}" in desk.issue("2025-05", "estimated", "2025-06-10")
    assert "Its refund is on RMR-00002" in desk.run("reopen", 1, "--reason", "A slip", exits=1)


@pytest.mark.parametrize("corrected_first", [True, False])
def test_a_matter_that_is_both_corrected_and_refunded_is_warned_of_and_can_be_put_right(
    desk, unprinted, corrected_first
):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.charge("2025-01", -10_000 * corrected_first)
    assert ("credited twice" in dispute(desk)) == corrected_first
    desk.charge("2025-01", -10_000)
    assert "credited twice" in desk.issue("2025-01", "adjusted", "2025-04-10", "--strict", exits=1)
    desk.ledger()
    desk.run("reopen", 1, "--reason", "The data is corrected instead")
    assert "Warning" not in desk.run("resolve", 1, "--refund", 0, "--date", "2025-04-01")
    assert "credited twice" not in desk.issue("2025-01", "adjusted", "2025-04-10") and "write_off" not in desk.posted()


def test_an_overpayment_that_has_been_applied_cannot_be_corrected_from_under_it(three):
    three.pay(1, 754_000, "2025-03-12")
    three.run("apply-credit", 1, 2, "--date", "2025-03-12")
    assert "Reverse that first: it is number 2" in three.pay(1, 744_000, "2025-03-12", "--corrects", 1, exits=1)
    assert "None of it is left for RMR-00001" in three.pay("2 1", 5, "2025-03-12", "--strict", exits=1)


def test_a_dispute_over_an_adjusted_invoice_is_refunded_if_the_month_was_paid(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.pay(1, 744_000, "2025-03-12")
    desk.issue("2025-01", "adjusted", "2025-03-20")
    desk.run("dispute", 2, "--amount", 12_000, "--date", "2025-03-25", "--reason", "Hours")
    assert "was paid on 2025-03-12" in desk.run("resolve", 1, "--refund", 12_000, "--date", "2025-04-01")
    assert desk.standing("2025-04-02").balance == desk.posted()["receivable"] == -12_000
