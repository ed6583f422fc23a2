"""The lines and the journal, for accountants, and the inputs, for anyone."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from rmr_desktop.billing import InvoiceLine, lines_of
from rmr_desktop.book import Book, open_book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.settling.statements import Settlement, settle_through
from rmr_desktop.files import shipped, write_all
from rmr_desktop.importing.side_tables import read_accounts

from .months import read_records


def _each_month(book: Path, months: Sequence[Month], take: Callable[[Settlement], object]) -> list[Problem]:
    """Hand over some months of one year as they are settled, and return their warnings."""
    warnings: list[Problem] = []
    errors: list[Problem] = []
    for settlement in settle_through(read_records(book, months[-1].year), months[-1]):
        errors = settlement.errors
        if settlement.month in months and not errors:
            take(settlement)
            warnings += settlement.warnings
    if errors:
        raise Refused("Nothing was exported", errors)
    return list(dict.fromkeys(warnings))


def _export_csv(book: Path, months: Sequence[Month], out: Path, accounts: Path | None = None) -> list[Problem]:
    """The lines or, given a map of accounts, their journal."""
    from rmr_desktop.reports import export

    lines: list[InvoiceLine] = []
    warnings = _each_month(book, months, lambda settlement: lines.extend(lines_of(settlement.facilities)))
    if accounts:
        content = export.as_csv(
            export.JOURNAL_COLUMNS,
            export.journal_rows(lines, read_accounts(accounts, {each.line.code for each in lines})),
        )
    else:
        content = export.as_csv(export.COLUMNS, export.line_rows(lines))
    write_all({out: content})
    return warnings


def export_lines(book: Path, months: Sequence[Month], out: Path) -> list[Problem]:
    """Write a CSV file of lines, or the accountants' workbook, and return the warnings."""
    if out.suffix.lower() == ".csv":
        return _export_csv(book, months, out)
    from rmr_desktop.reports.accounting import Accounts

    accounts = Accounts()
    warnings = _each_month(book, months, accounts.add)
    write_all({out: accounts.workbook()})
    return warnings


def export_journal(book: Path, months: Sequence[Month], out: Path, accounts: Path | None = None) -> list[Problem]:
    return _export_csv(book, months, out, accounts or shipped("templates", "accounts.csv"))


def export_inputs(book: Path, out: Path) -> Path:
    """Every row of every sheet, as the standard workbook."""
    from rmr_desktop.reports.inputs import inputs_workbook

    with open_book(book) as opened:
        content = inputs_workbook({sheet: _in_order(opened, sheet) for sheet in SHEETS})
    return write_all({out: content})[0]


def _in_order(book: Book, sheet: type[Record]) -> Iterator[Record]:
    if sheet is not Hourly:
        yield from sorted(book.rows(sheet), key=lambda row: row.key)
        return
    for month in sorted({Month.parse(str(day)[:7]) for day in book.distinct(Hourly.day)}):
        for _, held in sorted(book.hours([month]).months.items()):
            yield from filter(None, held.rows)
