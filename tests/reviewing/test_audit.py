"""Faults are planted in a sound year. Each one's price is worked out here, from the plant's round figures."""

import io
import os
import random
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from pypdf import PdfReader, PdfWriter

from rmr_desktop import actions
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.notices import DispatchNotice
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.importing import FileToRead
from rmr_desktop.reviewing.audit import series
from rmr_desktop.reviewing.audit.review import Review, Subject
from rmr_desktop.reviewing.invoice_file import open_invoice
from tests.support.audited import forged, honest_year, issue, running, set_cell, set_hour, shift_brought
from tests.support.builder import Data

CENT, A_MWH = Decimal("0.01"), Decimal("3.35")


class Year:
    def __init__(self, folder, seed):
        self.folder, self.seed, self.chance = folder, seed, random.Random(seed)
        self.files, self.days = honest_year(folder, seed)

    def audit(self, swapped=None, own=None):
        files = {path.name: path.read_bytes() for path in self.files.values()}
        files |= {self.files[at].name if at in self.files else at: new for at, new in (swapped or {}).items()}
        review = Review(Subject({name: content for name, content in files.items() if content}))
        if own:
            review = review.with_rows(actions.read_own(review, [FileToRead(own.write(self.folder / "own.xlsx"))])[1])
        return review.audited()

    def found(self, swapped=None, own=None):
        audit, total = self.audit(swapped, own)
        assert total == sum(each.amount or 0 for each in audit.findings), [each.text for each in audit.findings]
        return [(each.invoice, each.title, each.amount) for each in audit.findings]

    def label(self, at):
        return self.files[at].name[:9]

    def cents(self, most):
        return self.chance.randint(1, most * 100) * CENT

    def own(self):
        return running(self.seed)[0]


def a_changed_hour(year):
    month, less = year.chance.randint(5, 12), year.chance.randint(1, 9) * 2
    own = year.own().put("Hourly", "G1", year.days[month], "10", 100 - less)
    assert year.found(own=own) == [(year.label(month), "Metered MWh", less * A_MWH)]


def an_hour_within_the_tolerance(year):
    assert year.found(own=year.own().put("Hourly", "G1", year.days[6], "10", 99.96)) == []


def an_outage_that_the_cap_gives_back(year):
    own = year.own().put("Hourly", "G1", "2025-07-03", "4", 0, 40)
    (finding,) = year.audit(own=own)[0].findings
    assert finding.price.by_month == {Month(2025, 7): 600, Month(2025, 11): -600} and finding.amount == 0


def a_dispatch_that_was_never_made(year):
    own = year.own().put("Hourly", "G1", year.days[8], "10", requested=None)
    assert year.found(own=own) == [(year.label(8), "Requested MWh", 335 + 900 * Decimal("4.98"))]


def a_dearer_gas_price(year):
    own = year.own()
    for row in own.sheets["Fuel Prices"].values():
        row[3] = 3.5 if row[0] == "GD" and row[1].startswith("2025-09") else row[3]
    assert year.found(own=own) == [(year.label(9), "Fuel Prices", 900 * Decimal("1.02") * Decimal("0.25"))]


def a_padded_balance(year):
    by = year.cents(16_000)
    padded = forged(year.files[11], lambda data: shift_brought(data, "Availability Payment", -by))
    assert year.found({11: padded}) == [(year.label(11), "A figure brought forward", by)]


def a_true_up_billed_twice(year):
    """February's first invoice fell due on April 9, and May's on July 10."""
    (item,) = open_invoice(year.files[5]).contents.bill.prior
    twice = forged(year.files[12], bill=lambda bill: replace(bill, prior=[item]))
    again = 5000 * (1 + Decimal("0.0002") * 82) * (1 + Decimal("0.0002") * 10)
    assert year.found({12: twice}) == [(year.label(12), "An amount previously billed", round(again, 2))]


def less_said_to_be_billed_before(year):
    by = year.cents(90_000)
    less = forged(year.files["4a"], bill=lambda bill: replace(bill, own=replace(bill.own, billed=bill.own.billed - by)))
    assert year.found({"4a": less})[0] == (year.label("4a"), "An amount previously billed", by)


def interest_from_too_early(year):
    def earlier(bill):
        (item,) = bill.prior
        first, *rest = item.periods
        return replace(bill, prior=[replace(item, periods=[first._replace(first=first.first - timedelta(5)), *rest])])

    right, wrong = (round(5000 * (1 + Decimal("0.0002") * days) * Decimal("1.002"), 2) for days in (82, 87))
    assert year.found({5: forged(year.files[5], bill=earlier)}) == [(year.label(5), "Interest", wrong - right)]


def a_swapped_page(year):
    month, more = year.chance.randint(5, 10), year.chance.randint(1, 40)
    dearer = forged(year.files[month], lambda data: set_cell(data, "Unit Terms", "Variable O&M Rate", str(3 + more)))
    writer = PdfWriter(clone_from=year.files[month])
    writer.remove_page(0)
    writer.insert_page(PdfReader(io.BytesIO(dearer)).pages[0], 0)
    writer.write(buffer := io.BytesIO())
    assert year.found({month: buffer.getvalue()}) == [(year.label(month), "A file that fails verification", 100 * more)]


def a_rate_raised_in_the_last_month(year):
    dearer = forged(year.files[12], lambda data: set_cell(data, "Unit Terms", "Variable O&M Rate", "4.25"))
    assert year.found({12: dearer}) == [(year.label(12), "A term that changed", 125)]


def a_month_billed_twice(year):
    again = forged(year.files[7], bill=lambda bill: replace(bill, number=99, name=""))
    assert year.found({"again.pdf": again}) == [("RMR-00099", "A repeat", 744_000 + 335 + 4482)]


def a_missing_month(year):
    assert year.found({7: b""}) == [(year.label(8), "A missing invoice", None)]


def an_early_due_date(year):
    early = forged(year.files[6], bill=lambda bill: replace(bill, due=date(2025, 7, 20)))
    assert year.found({6: early}) == [(year.label(6), "A due date", None)]


def billable_with_no_dispatch(year):
    own = year.own().put("Hourly", "G1", year.days[12], "10", requested=None)
    typed = forged(
        year.files[12], lambda data: set_hour(data, year.days[12], {"Billable MWh": "100", "Requested MWh": None})
    )
    own.put("Hourly", "G1", "2025-12-01", "1", requested=0.01)
    found, total = year.audit({12: typed}, own)
    assert total == next(each.amount for each in found.findings if each.title == "Billable MWh") == 335 + 4482


def a_rate_raised_on_an_adjusted_invoice(year):
    dearer = forged(year.files["4a"], lambda data: set_cell(data, "Unit Terms", "Variable O&M Rate", "5"))
    assert (year.label("4a"), "A term that changed", 200) in year.found({"4a": dearer})


def a_rate_that_only_the_reviewer_has(year):
    own = year.own().put("Rates", "Plant", "ACA Charge", "2025-11-01", 0.02)
    assert [amount for *_, amount in year.found(own=own)] == [2 * 100 * Decimal("0.03")]


def a_credit_that_was_left_out(year):
    by = year.cents(4000)
    assert [each[2] for each in year.found(own=year.own().put("Revenue Credits", "G1", "2025-06", str(by)))] == [by]


PLANTED = (
    billable_with_no_dispatch,
    a_rate_raised_on_an_adjusted_invoice,
    a_rate_that_only_the_reviewer_has,
    a_credit_that_was_left_out,
    a_changed_hour,
    an_hour_within_the_tolerance,
    an_outage_that_the_cap_gives_back,
    a_dispatch_that_was_never_made,
    a_dearer_gas_price,
    a_padded_balance,
    a_true_up_billed_twice,
    less_said_to_be_billed_before,
    interest_from_too_early,
    a_swapped_page,
    a_rate_raised_in_the_last_month,
    a_month_billed_twice,
    a_missing_month,
    an_early_due_date,
)


@pytest.mark.parametrize("seed", range(int(os.environ.get("RMR_AUDITS", 1))))
def test_a_sound_year_has_no_findings_and_each_planted_fault_is_priced(tmp_path, monkeypatch, subtests, seed):
    def once(file, verify=series.verify_file, verdicts={}):  # noqa: B006
        return verdicts.get(file.content) or verdicts.setdefault(file.content, verify(file))

    monkeypatch.setattr(series, "verify_file", once)
    year = Year(tmp_path, seed)
    assert year.found() == year.found(own=year.own()) == []
    for plant in PLANTED:
        with subtests.test(plant.__name__):
            plant(year)


def test_an_owner_compares_a_check_meter_and_the_sum_of_two(rmr, load, book, tmp_path):
    def meter(name, reading):
        hours = [f"{day},{ending},{reading if (str(day), ending) == (days[1], '10') else 0}" for day, ending in january]
        (path := tmp_path / name).write_text(
            "\n".join(["Unit,Date,Hour Ending,Metered MWh", *(f"G1,{each}" for each in hours)])
        )
        return path

    data, days = running(0, last=2)
    january = [(day, str(ending)) for day, ending in Month(2025, 1).hours]
    load(data.drop("Fuel Use", "Plant meter", "2025-02"))
    assert "no findings" in rmr("audit", book, "--sum", "--against", meter("a.csv", 60), meter("b.csv", 40)).stdout
    said = rmr("audit", book, "--against", meter("check.csv", 98), "--out", tmp_path / "r.pdf", exits=1).stdout
    assert "$6.70 too much" in said and "not compared for G1, 672 hours" in said
    assert f"{days[1]} Metered MWh 10 100.000 98.000 2.000" in " ".join(
        PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split()
    )
    rmr("audit", book, "--against", tmp_path / "check.csv", "--tolerance", "2.5%")
    other_year = Data().put("Hourly", "G1", "2024-05-01", 1, 5).write(tmp_path / "old.xlsx")
    assert "nothing was compared" in rmr("audit", book, "--against", other_year, exits=1).output


def test_start_ups_are_matched_one_to_one_and_a_worksheet_is_held_to_the_reviewers_data(rmr, load, book, tmp_path):
    data, days = running(0, last=5)
    own = data.put("Start-ups", "G1", f"{days[5]} 08:05", 10, "Y", "Completed").put(
        "Revenue Credits", "G1", "2025-01", 1000
    )
    own = own.write(tmp_path / "own.xlsx")
    for time in ("07:00", "08:00"):
        data.put("Start-ups", "G1", f"{days[5]} {time}", 10, "Y", "Completed")
    load(data.drop("Start-ups", "G1", f"{days[5]} 08:05"))
    for month in (1, 2, 3, 4):
        issue(book, month)
    issue(book, 1, InvoiceKind.ADJUSTED, date(2025, 5, 10))
    load(Data().put("Revenue Credits", "G1", "2025-01", 0), "less.xlsx")
    issue(book, 5)
    said = rmr("audit", *(tmp_path / "invoices").glob("*.pdf"), "--against", own, exits=1).stdout
    assert "Start-ups: $1,897.60 too much" in said
    assert f"A worksheet's change: ${1000 * 1.0038 * 1.0182 * 1.002:,.2f} too much" in said  # 19, 91 and 10 days


def test_a_corrected_file_takes_the_place_of_the_first(tmp_path):
    def notices(*days):
        data = Data()
        for day in days:
            data.put("Dispatch Notices", "G1", f"2025-01-{day} 09:00", f"2025-01-{day} 10:00", 100)
        return data.records().under(DispatchNotice)

    review = Review(Subject({})).with_rows(notices("07", "08")).with_rows(notices("07"))
    assert [row.start.day for row in review.rows] == [7]
