"""Two small tables that never enter a book: a counterparty's figures, and the map from lines to accounts."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs import columns
from rmr_desktop.contract.inputs.columns import Column, Need
from rmr_desktop.contract.lines import LINES, LedgerLine, Line
from rmr_desktop.contract.problems import Findings, Refused
from rmr_desktop.formula import Origin

from .files.formats import read_grids
from .layout.standard import HEADING_ROWS
from .values.cells import ERASE, BadCell, read_cell, shown
from .values.spelling import TwoWays
from .values.words import plain

_LINE_NAMES = {plain(name): line.code for line in Line for name in (line.code, line.title)}
_ACCOUNT_NAMES = _LINE_NAMES | {plain(line.code): line.code for line in LedgerLine}
_LINE = columns.text("Line", "")
_FIGURES: tuple[Column[Any], ...] = (
    columns.month(),
    columns.text("Responsible Utility", ""),
    columns.text("Facility", ""),
    columns.optional(columns.text("Unit", "")),
    _LINE,
    columns.number("Amount", "$", "", least=None),
)
_ACCOUNTS: tuple[Column[Any], ...] = (
    _LINE,
    columns.text("Account", ""),
    columns.optional(columns.text("Account Name", "")),
)


class Account(NamedTuple):
    """An account in the general ledger."""

    number: str
    name: str


def _rows(path: Path, wanted: Sequence[Column[Any]], findings: Findings) -> Iterator[tuple[Origin, list[Any]]]:
    """The readable rows of the first sheet that has all the headings."""
    headings = [plain(column.heading) for column in wanted]
    for grid in read_grids(path, findings):
        for top, row in enumerate(grid.rows[:HEADING_ROWS]):
            if set(headings) <= set(found := list(map(plain, row))):
                for number, cells in enumerate(grid.rows[top + 1 :], top + 1):
                    picked = [cells[at] if at < len(cells) else "" for at in map(found.index, headings)]
                    if not grid.sheet and any(cells[len(row) :]):
                        findings.error(grid.origin(number), "The row has too many values.", "Look for a stray comma.")
                    elif any(cell != "" for cell in picked) and (
                        values := _read(wanted, picked, grid.origin(number), findings)
                    ):
                        yield grid.origin(number), values
                return
    if not findings.errors:
        what = f"No row has the headings {', '.join(column.heading for column in wanted)}."
        findings.error(path.name, what, "Put them in the first row.")


def _read(wanted: Sequence[Column[Any]], cells: list[object], origin: Origin, findings: Findings) -> list[Any] | None:
    values: list[Any] = []
    known = _ACCOUNT_NAMES if wanted is _ACCOUNTS else _LINE_NAMES
    for column, cell in zip(wanted, cells, strict=True):
        try:
            value = read_cell(column, cell, None)
            if value is None and column.need is Need.REQUIRED:
                raise BadCell("Fill it in, or delete the row.")
            if column is _LINE and plain(value) not in known:
                raise BadCell(f"Enter one of: {', '.join(dict.fromkeys(known.values()))}.")
        except (BadCell, TwoWays) as bad:
            findings.error(
                origin,
                f"{column.heading} is {shown(cell)}.",
                str(bad) if isinstance(bad, BadCell) else "Write it as rmr export does.",
            )
            return None
        if column is _LINE:
            value = known[plain(value)]
        values.append("" if value in (None, ERASE) else value)
    return values


def read_figures(path: Path) -> dict[tuple[Month, str, str, str, Line], Decimal]:
    """Amounts in the export's layout, by month, utility, Facility, unit and line."""
    findings, figures = Findings(), {}
    for origin, (month, utility, facility, unit, code, amount) in _rows(path, _FIGURES, findings):
        if (key := (month, utility, facility, unit, LINES[code])) in figures:
            findings.error(origin, "This line is given twice.", "Keep one of the two rows.")
        if amount != round(amount, 2):
            findings.error(origin, f"Amount is {amount}.", "Round it to the cent.")
        figures[key] = amount
    if findings.errors:
        raise Refused(f"{path.name} cannot be compared", findings.errors)
    return figures


def read_accounts(path: Path, needed: set[str]) -> dict[str, Account]:
    """The account for each line's code, and for the receivable."""
    findings, accounts = Findings(), {}
    for origin, (code, number, name) in _rows(path, _ACCOUNTS, findings):
        if code in accounts:
            findings.error(origin, f"The line {code} is given twice.", "Keep one of the two rows.")
        accounts[code] = Account(number, name)
    for code in sorted({LedgerLine.RECEIVABLE.code, *needed} - set(accounts)) if not findings.errors else ():
        findings.error(path.name, f"There is no account for the line {code}.", "Add a row for it.")
    if findings.errors:
        raise Refused("Nothing was written", findings.errors)
    return accounts
