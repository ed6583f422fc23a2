"""An owner's, a reviewer's and an accountant's work, from start to end, through the real widgets."""

import csv
from datetime import date, timedelta
from decimal import Decimal

import openpyxl
from PySide6.QtWidgets import QCheckBox, QLineEdit

from rmr_desktop.gui.dialogs.doubt_list import DoubtList
from tests.support.desk import condenser


def months_files(folder, month, days, running=None):
    """As a meter system and a price publisher lay them out."""
    first, lines = date(2025, month, 1), ["Time,Net kWh"]
    for stamp in (f"{first + timedelta(day)} {hour:02}:00" for day in range(days) for hour in range(24)):
        lines.append(f"{stamp},{100_000 if stamp == running else 0}")
    meter, prices = folder / f"meter 2025-{month:02}.csv", folder / f"citygate 2025-{month:02}.csv"
    meter.write_text("\n".join(lines))
    prices.write_text("\n".join(["Flow Date,Midpoint $/MMBtu", *(f"{first + timedelta(n)},4.00" for n in range(days))]))
    return meter, prices


def set_up_book(user, book):
    user.click("Start a new book…")
    user.click("Next ›")
    assert "It still needs Name, Schedule G Option." in user.sees()
    user.fill({"Name": "Fictional <b>Power</b> & Co", "Schedule G Option": "A"})
    user.click("Next ›")
    user.fill({"Facility": "Plant", "Responsible Utility": "Coast"})
    user.click("Next ›")
    user.fill({"Unit": "G1", "Fuel": "Gas", "Fuel Meter": "Main"})
    user.click("Next ›")
    user.fill(
        {
            "Contract Year": "2025",
            "Condition": "2",
            "Max Net Dependable Capacity MW, MW": "100",
            "AFRR, $": "$8,000,000",
            "Average Other Outage Hours, h": "500",
            "Long-term Planned Outage Hours, h": "260",
            "Max Annual MWh, MWh": "500000",
            "Max Annual Service Hours, h": "8000",
            "Max Annual Start-ups": "24",
        }
    )
    user.click("Next ›")
    assert "It still needs Variable O&M Rate." in user.sees()
    user.fill({"Variable O&M Rate, $/MWh": "3"})
    user.click("Next ›")
    user.fill({"A": "0", "B": "0", "C": "10", "D": "0"})
    user.click("Next ›")
    for field in user.visible(QLineEdit):
        user.fill({field.accessibleName(): "1"})
    user.click("Next ›")
    rates = {"Scheduling Coordinator Charge": "0.30", "ACA Charge": "0.05", "Index": "Citygate", "Basis": "Delivered"}
    user.fill({each.accessibleName(): "0" for each in user.visible(QLineEdit)[:4]} | rates)
    user.click("Next ›")
    user.click("Next ›")
    assert "The terms are complete." in user.sees() and "Each gas index's daily prices" in user.sees()
    user.choose_files(book.with_suffix(""))
    user.click("Finish")


def answer_questions(user):
    answers = {"name": ("G1", "Citygate"), "hours": ("The beginning",), "clock": ("Pacific prevailing time",)}
    while "more than one way" in user.sees():
        assert not user.button("Next ›").isEnabled()
        for question, box in user.top.asked.boxes.items():
            offered = [box.itemText(n) for n in range(box.count())]
            user.fill({question.text: next(each for each in answers[question.option] if each in offered)})
        user.click("Next ›")


def test_an_owner_goes_from_nothing_to_issued_invoices_without_excel(user, book, tmp_path, rmr):
    set_up_book(user, book)
    assert "Next: January 2025 lacks data" in user.sees() and not user.button("Issue…").isEnabled()
    user.click("See what is missing")

    user.choose_files(*months_files(tmp_path, 1, 31, running="2025-01-07 09:00"))
    user.click("Import files…")
    answer_questions(user)
    assert user.table("Rows by sheet") == [["Hourly", "744", "0", "0"], ["Fuel Prices", "31", "0", "0"]]
    user.click("Import")

    user.fix("no Availability MW")
    user.select("Kind of data", "Availability Notices")
    user.select("The month's data", 0)
    user.paste("G1\t2025-01-01 00:00\t2025-03-01 00:00\t100\r\n")
    user.select("Kind of data", "Hourly")
    user.select("The month's data", 6 * 24 + 9, 4)
    user.type("100\n")
    user.fix("There is no row for Main, 2025-01")
    user.type("1,000\n")
    # 744 hours at 8,000,000 / 8,000; 1,000 MMBtu at 4.00, under its cap of 1,020; 100 MWh at 3 + 0.30 + 0.05
    assert "$748,335.00, with 3 doubts to check" in user.sees()

    user.click("Issue…")
    user.fill({"Submitted on": "2025-02-10"})
    assert user.table("What will be issued") == [["RMR-00001", "Coast", "2025-03-12", "748,335.00"]]
    assert all(each in user.sees() for each in ("no revenue credit", "no Market Schedule", "no completed Start-up"))
    for number in (1, 2, 3):
        assert not user.button("Issue").isEnabled()
        user.click(f"Accept doubt {number}")
    user.click("Issue")
    assert "Issued RMR-00001 (748,335.00)" in user.sees()
    user.click("OK")
    assert rmr("history", book).stdout.count("doubt accepted  RMR-00001") == 3
    assert "PASSED" in rmr("verify", tmp_path / "Invoices" / "RMR-00001 2025-01 Coast Estimated.pdf").output

    user.tab("Checklist")
    user.clicks = 0
    user.choose_files(*months_files(tmp_path, 2, 28))
    user.click("Import files…")
    user.click("Import")
    user.click("Fix: Month › Fuel Use")
    user.type("0\n")
    user.click("Issue…")
    user.click("Issue")
    assert "Issued RMR-00002 (672,000.00)" in user.sees()
    assert user.clicks <= 10


def test_an_owner_corrects_trues_up_and_collects(opened, unprinted):
    user = opened(condenser(last="2025-01"))
    user.click("Issue…")
    user.fill({"Submitted on": "2025-01-20"})
    assert "cannot be before 2025-02-01" in user.sees() and not user.button("Issue").isEnabled()
    user.fill({"Submitted on": "2025-02-10"})
    user.click("Issue")
    user.click("OK")
    user.tab("Data")
    user.select("The month's data", 0, 3)
    user.type("50\n")

    user.page("Billing")
    user.fill({"As of": "2025-03-22"})
    assert user.table("Issued invoices")[0][5:9] == [
        "744,000.00",
        "0.00",
        "744,000.00",
        "1,488.00",
    ]  # 10 days at 0.02%
    user.click("Record a payment…")
    user.fill({"Amount ($)": "744000.001", "Date": "2025-03-12"})
    user.click("Record the payment")
    assert "enter dollars and cents" in user.sees()
    user.fill({"Amount ($)": "700,000"})
    user.click("Record the payment")
    user.click("Record a dispute…")
    user.fill(
        {"Amount in dispute ($)": "44000", "Statement of claim dated": "2025-03-13", "What is claimed": "<i>Late</i>"}
    )
    user.click("Record the dispute")
    user.tab("Deadlines")
    assert ["2025-03-27", "in 5 days", "Dispute 1: responsive statements of claim", "Schedule K, 1.4.2"] in user.table(
        "Deadlines"
    )
    user.tab("Disputes")
    user.click("Record a step…")
    user.fill({"What happened": "Mediator appointed", "Date": "2025-03-15"})
    user.click("Record the step")
    assert "By 2025-03-29: a date for mediation to be set" in user.table("Disputes")[0][5]
    user.click("Resolve…")
    user.fill({"To the ISO ($)": "4000", "Date": "2025-03-20"})
    user.click("Resolve the dispute")
    assert "credited twice" in user.sees()
    user.click("OK")
    assert "Outstanding: $40,000.00" in user.sees()
    user.tab("Changed since billing")
    assert user.table("Issued months that no longer come to what was billed")[0][1:] == [
        "744,000.00",
        "743,500.00",
        "-500.00",
    ]
    user.tab("Invoices")
    user.click("Deem revised…")
    user.fill({"Date": "2025-03-01"})
    user.click("Deem it revised")
    assert user.table("Issued invoices")[0][1].endswith("written off; deemed revised")

    user.click("Show")
    assert "Estimated invoice RMR-00001 for January 2025\nAmount due $744,000.00" in user.sees()
    user.click("Compare…")
    line, *figures = user.table("The two side by side")[0]
    assert figures == ["744,000.00", "743,500.00", "-500.00"] and "Hour Ending 1: 100 to 50 (typed in on" in line
    user.click("Close")
    user.click("Issue…")
    user.fill({"Submitted on": "2025-03-22"})
    assert user.widget("Kind of invoice").currentText() == "Adjusted"
    assert "credited twice" in user.sees()
    user.top.findChild(DoubtList).findChild(QCheckBox).click()
    user.click("Issue")
    assert "Issued RMR-00002 (-504.01)" in user.sees()  # 500 × (1 + 19 × 0.0002) × (1 + 21 × 0.0002)
    user.click("OK")
    user.page("Billing")
    user.click("Void…")
    user.fill({"Reason": "Sent too soon"})
    user.click("Void the invoice")
    assert user.table("Issued invoices")[1][1].endswith("void: Sent too soon")


def test_a_reviewer_checks_follows_and_compares_with_no_book(user, issue, tmp_path):
    pdf, workbook = issue(condenser(last="2025-01").put("Hourly", "C1", "2025-01-01", 1, availability=25))
    before = pdf.read_bytes()
    user.choose_files(pdf)
    user.click("Review an invoice…")
    assert "\nPassed. " in user.sees() and "It does not show who sent the file" in user.sees()
    assert ["Total worked out again from its own data", "743,250.00"] in user.table("Result of the check")

    user.tab("Invoice")
    for level in ("Level 1: Plant", "Level 2: C1"):
        user.click(f"Down to {level} ›")
    user.select("Invoice table", "Monthly Availability Payment", 2)
    top = user.widget("How the selected figure was worked out").topLevelItem(0)
    assert top.text(2).endswith("= lesser of (743,250.00 or 8,000,000.00 − 0.00)")
    user.select("How the selected figure was worked out", "AFRR (C1)")
    user.click("Source row…")
    assert ["AFRR", "8000000", "inputs.xlsx, sheet Unit Terms, row 2"] in user.table("Source row")
    assert len(user.top.buttons.buttons()) == 1  # and none that leads to a book
    user.click("OK")

    (ours := tmp_path / "ours.csv").write_text(
        "Month,Responsible Utility,Facility,Unit,Line,Amount\n2025-01,Coast,Plant,C1,availability,743000.00\n"
    )
    user.choose_files(ours)
    user.click("Compare with another file…")
    assert user.table("The two side by side")[0] == [
        "C1: Monthly Availability Payment",
        "743,250.00",
        "743,000.00",
        "-250.00",
    ]

    edited = openpyxl.load_workbook(workbook)
    next(
        cell for sheet in edited for row in sheet.iter_rows() for cell in row if cell.value == 8_000_000
    ).value = 9_000_000
    edited.save(workbook)
    user.choose_files(workbook)
    user.press("Ctrl+R")
    assert "\nFailed. " in user.sees() and ["Inputs edited", ""] in user.table("Result of the check")
    user.choose_files(tmp_path / "report")
    user.click("Save the report…")
    assert "FAILED" in (tmp_path / "report.txt").read_text(encoding="utf-8-sig")
    user.click("OK")

    (tmp_path / "other.pdf").write_bytes(before[:5000])
    user.choose_files(tmp_path / "other.pdf")
    user.press("Ctrl+R")
    assert "other.pdf cannot be checked: it is cut off" in user.sees()
    assert pdf.read_bytes() == before


def test_an_accountant_takes_the_year_into_spreadsheets(opened, tmp_path):
    data = condenser(last="2025-02").put("Co-owners", "C1", 2025, "North", 75).put("Co-owners", "C1", 2025, "South", 25)
    user = opened(data)
    user.page("Year")
    user.tab("Figures")
    assert [row[-1] for row in user.table("Payments by month")] == ["744,000.00", "672,000.00", "1,416,000.00"]

    def export(kind, name):
        user.click("Export…")
        user.click(kind)
        user.choose_files(tmp_path / name)
        user.click("Save…")
        assert "Saved" in user.sees()
        user.click("OK")
        return tmp_path / name

    lines = openpyxl.load_workbook(export("Workbook for accountants", "year.xlsx"), data_only=True)
    assert 1_416_000 in {cell for sheet in lines for row in sheet.values for cell in row}
    assert (
        export("Lines as CSV", "year.csv").read_text().splitlines()[2]
        == "2025-02,Coast,Plant,C1,availability,672000.00"
    )
    assert len(list(export("Co-owners' statements", "shares").glob("*.pdf"))) == 2

    user.click("Export…")
    user.click("Accrual estimate")
    user.fill({"Period": "February 2025"})
    user.choose_files(accounts := tmp_path / "accounts.csv")
    user.click("New…")
    user.click("OK")
    accounts.write_text("Line,Account,Account Name\nreceivable,1100,Due from ISO\n")
    user.choose_files(journal := tmp_path / "journal.csv")
    user.click("Save…")
    assert "There is no account for the line availability" in user.sees() and not journal.exists()
    accounts.write_text(accounts.read_text() + "availability,4100,RMR\n")
    user.click("Save…")
    rows = list(csv.DictReader(journal.read_text().splitlines()))
    assert [(row["Account"], Decimal(row["Debit"] or 0) - Decimal(row["Credit"] or 0)) for row in rows] == [
        ("1100", 672_000),
        ("4100", -672_000),
    ]
