import csv

from tests.support.desk import debits


def test_an_accountant_records_money_and_exports_what_was_billed(user, desk, unprinted, tmp_path):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-02", "estimated", "2025-03-10")
    desk.charge("2025-01", -1000)
    desk.issue("2025-01", "adjusted", "2025-03-12")  # a credit of 1,006.01
    user.choose_files(desk.book)
    user.click("Open a book…")
    user.page("Billing")
    user.fill({"As of": "2025-03-13"})
    assert [row[2] for row in user.table("Issued invoices")] == ["Overdue", "Due", "Credit"]

    user.click("Apply a credit…")
    user.fill({"Date": "2025-03-12"})
    user.click("Apply the credit")
    user.select("Issued invoices", 0)
    user.click("Record a payment…")
    user.click("RMR-00002, 2025-02 Estimated, Coast: 672,000.00")
    assert user.widget("Amount ($)").text() == "1414993.99"
    user.fill({"Amount ($)": "14149939.90", "Date": "2025-03-12"})
    user.click("Record the payment")
    assert "far above the balance" in user.sees()
    user.click("Record it as it is")
    user.click("Record the payment")
    user.tab("Payments")
    user.click("Correct…")
    assert user.widget("Part for RMR-00001").text() == "743000.03"  # with interest until the credit was due
    user.fill({"Amount ($)": "1414990", "Part for RMR-00001": "", "Part for RMR-00002": ""})
    user.click("Record the payment")
    user.tab("Invoices")
    user.select("Issued invoices", 1)
    user.click("Write off…")
    user.fill({"Date": "2025-03-13", "Reason": "A fee"})
    user.click("Write it off")
    assert [row[2] for row in user.table("Issued invoices")] == ["Paid"] * 3
    user.tab("Payments")
    user.click("Reverse…")
    user.fill({"Reason": "It will be paid"})
    user.click("Reverse it")
    assert "Outstanding: $3.99" in user.sees()

    user.tab("Statement")
    assert user.table("Statement of account")[0] == ["Coast", "3.99", "0.00", "0.00", "0.00", "0.00", "3.99"]
    user.tab("Reconciliation")
    assert user.table("Reconciliation")[-1][3:] == ["4,342,000.00", "1,415,000.00", "2,927,000.00"]
    user.tab("Deadlines")
    user.choose_files(tmp_path / "due.ics")
    user.click("Save for a calendar…")
    assert b"RMR-00002: 3.99 due from the ISO" in (tmp_path / "due.ics").read_bytes()
    user.click("OK")

    for name, expected in (("first.csv", 1_414_990), ("second.csv", None)):
        user.click("Export…")
        user.choose_files(tmp_path / name)
        user.click("Save…")
        user.click("OK")
        assert debits(csv.DictReader((tmp_path / name).read_text().splitlines()), "Line").get("cash") == expected
