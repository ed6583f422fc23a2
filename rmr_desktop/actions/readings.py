"""Pricing the other readings, for a book's year or for one invoice."""

from calendar import isleap
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import Bill, Item, Reckoning
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.costs import CostBalance
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.articles.interest import Period
from rmr_desktop.contract.schedules.schedule_f.revenue_requirement import startup_costs
from rmr_desktop.contract.settling.pricing import Priced, price_month, price_year
from rmr_desktop.files import write_all
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.readings import Ranking, readings_csv, readings_report
from rmr_desktop.reports.tables import money

from .filings import read_filing
from .months import months_of, read_records
from .register import read_register


def rank_readings(book: Path, year: int) -> Ranking:
    records, months = read_records(book, year), months_of(book, year)
    bills = [each for each in read_register(book).standing if each.month.year == year]
    found = [*price_year(records, months), *_of_interest(bills), *_of_the_afrr(book, records, year)]
    period = str(year) if months[-1].number == 12 else f"{year}, to the end of {months[-1].title}"
    return Ranking.of(records.under(Owner)[0].name, period, found)


def rank_for_invoice(invoice: Invoice) -> Ranking:
    brought = {each.facility.name: each.facility.sitting.brought for each in invoice.facilities}
    found = price_month(invoice.records, invoice.month, brought, invoice.edition)
    period = f"{invoice.month.title}, {invoice.utility}, from that invoice's own figures brought forward"
    return Ranking.of(invoice.owner.name, period, [*found, *_of_interest(filter(None, [invoice.bill]))])


def _with_366(item: Item, has_366: bool) -> Item:
    def changed(periods: list[Period]) -> list[Period]:
        return [each._replace(has_366=has_366 and isleap(each.first.year)) for each in periods]

    late = item.late and item.late._replace(parts=[(part, changed(over)) for part, over in item.late.parts])
    return replace(item, periods=changed(item.periods), late=late)


def _of_interest(bills: Iterable[Bill]) -> Iterator[Priced]:
    def change(bill: Bill, has_366: bool) -> Decimal:
        own, *prior = (_with_366(each, has_366) for each in bill.items)
        return Reckoning(replace(bill, own=own, prior=prior)).due.value - Reckoning(bill).due.value

    issued = list(bills)
    for is_ours in (False, True):
        if amount := sum((change(each, not is_ours) for each in issued), ZERO):
            remark = f"The interest already invoiced would have differed by {money(amount)}. It is not billed again."
            yield Priced(Other.LEAP_YEAR, is_ours, beyond=amount, remark=remark)


def _of_the_afrr(book: Path, records: Records, year: int) -> Iterator[Priced]:
    """By this year's filing or, failing that, by next year's."""
    held = {row.key[1] + 1 for row in records.under(CostBalance)}
    for filed in sorted(held & {year, year + 1})[:1]:
        subjects = [each for accounts in read_filing(book, filed).accounts for each in accounts.subjects]
        for is_ours in (False, True):
            own = (each for each in subjects if (Other.STARTUP_COSTS_OUT in each.other_readings) == is_ours)
            if amount := round(sum((startup_costs(each).value for each in own), ZERO), 2) * (1 if is_ours else -1):
                remark = f"Schedule F's AFRR for {filed} would change by {money(amount)}, once that is adopted."
                yield Priced(Other.STARTUP_COSTS_OUT, is_ours, beyond=amount, remark=remark)


def save_ranking(ranking: Ranking, *outs: Path) -> list[Path]:
    """Each as a PDF or a CSV file, by its name."""
    from rmr_desktop.reports.pdf.report import report_pdf

    def content(out: Path) -> bytes:
        return (
            report_pdf(readings_report(ranking), ranking.owner)
            if out.suffix.lower() == ".pdf"
            else readings_csv(ranking)
        )

    return write_all({out: content(out) for out in outs})
