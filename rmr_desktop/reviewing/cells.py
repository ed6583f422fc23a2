"""Comparing a workbook's cells with those that its own data gives."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import islice

from openpyxl.utils import get_column_letter

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.untrusted import printable
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import Result
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import NOT_GIVEN, figure, fixed
from rmr_desktop.memory import uncollected
from rmr_desktop.reports.workbook.layout import Layout, Look, Page, Spot, lay_out
from rmr_desktop.reports.workbook.said import as_number, say_formula, say_value

from .disguises import hides_digits, is_honest
from .invoice_file import WorkbookFile
from .sheet_cells import Cells, Held

LISTED_IN_A_COLUMN = 3
_BLANK = Held("", None, "")
_TOTALS = {"I.6": 0, "I.5": 1, "O.2": 2}


@dataclass
class CellChanges:
    inputs: list[str] = field(default_factory=list)
    formulas: list[str] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    figures: list[str] = field(default_factory=list)
    entered: dict[Step, object] = field(default_factory=dict)
    """What now stands in each input cell that was edited."""
    unsaved: int = 0
    overstated: Decimal | None = None
    """By how much the amount due is shown too high, or else the first total or line that is wrong."""


def address(sheet: str, at: tuple[int, int]) -> str:
    return f"Sheet {printable(sheet)}, cell {get_column_letter(at[1] + 1)}{at[0] + 1}"


def _quoted(said: str | None) -> str:
    if said is None:
        return "blank"
    return printable(f"“{said[1:80]}”" if said[0] == "'" else said[:120].removeprefix("#"))


@uncollected()
def changed_cells(file: WorkbookFile, invoice: Invoice) -> CellChanges:
    layouts = [invoice, replace(invoice, layout=0)] if invoice.layout == 1 else [invoice]
    found = (_against(file, lay_out(each, file.contents)) for each in layouts)
    return min(found, key=lambda each: len(each.inputs + each.formulas + each.text + each.figures))


def _said(cell: Held | Spot | None) -> str | None:
    if cell is None:
        return None
    if cell.formula:
        return say_formula(cell.formula)
    return say_value(as_number(cell.value) if isinstance(cell.value, Decimal) else cell.value)


def _is_same(held: Held | None, spot: Spot | None) -> bool:
    """Most cells are as they were written, and need not be put into a common form."""
    if held and spot and held.formula == spot.formula:
        value = spot.value
        if held.formula or held.value == (value if isinstance(value, str) else as_number(value)):
            return True
    return _said(held) == _said(spot)


def _against(file: WorkbookFile, layout: Layout) -> CellChanges:
    changes, expected = CellChanges(), {page.name for page in layout.begun}
    for page in layout.pages:
        if not (found := file.sheets.get(page.name)):
            changes.formulas.append(f"Sheet {page.name} is missing, or has been renamed.")
            continue
        places = [*page.spots, *(found.keys() - page.spots.keys())]
        for at in sorted(each for each in places if not _is_same(found.get(each), page.spots.get(each))):
            _note_change(changes, found.get(at), page.name, at, page.spots.get(at))
        changes.figures += _differing_figures(changes, found, page.name, page.spots)
        changes.figures += _disguised(found, page)
    changes.overstated = _overstated(file, layout)
    changes.text += [
        f"Sheet {printable(name)} has been added."
        for name, cells in file.sheets.items()
        if cells and name not in expected
    ]
    theirs, ours = (
        {name.upper(): say_formula(cell) for name, cell in each.items()} for each in (file.outline.names, layout.names)
    )
    moved = sorted(name for name in theirs.keys() | ours.keys() if theirs.get(name) != ours.get(name))
    changes.formulas += [f"The defined name {printable(name)} has been added, removed or moved." for name in moved]
    return changes


def _disguise(held: Held, spot: Spot) -> str:
    if not held.is_legible:
        return "its color or size hides it."
    shape, ours = held.number_format, spot.number_format
    if shape != ours and (
        not is_honest(shape, ours) or (isinstance(spot.value, Decimal) and hides_digits(shape, ours, spot.value))
    ):
        return f"its number format, “{printable(shape[:60])}”, may disguise its value."
    return ""


def _disguised(found: Cells, page: Page) -> Iterator[str]:
    odd = (
        f"{address(page.name, at)}: {how}"
        for at, spot in page.spots.items()
        if (held := found.get(at)) and (how := _disguise(held, spot))
    )
    return islice(odd, LISTED_IN_A_COLUMN)


def _overstated(file: WorkbookFile, layout: Layout) -> Decimal | None:
    found = []
    for page in (each for each in layout.begun if not each.dense):
        for at, spot in page.spots.items():
            saved, term = file.sheets.get(page.name, {}).get(at, _BLANK).value, spot.term
            is_amount = isinstance(term, Result) and (term.equation.number in _TOTALS or term.equation.places == 2)
            if (
                is_amount
                and isinstance(saved, int | float)
                and isinstance(spot.value, Decimal)
                and not _agrees(saved, spot.value)
            ):
                assert isinstance(term, Result)
                found.append((_TOTALS.get(term.equation.number, 3), round(Decimal(f"{saved:.15g}") - spot.value, 2)))
    return min(found, key=lambda each: each[0])[1] if found else None


def _note_change(changes: CellChanges, held: Held | None, sheet: str, at: tuple[int, int], spot: Spot | None) -> None:
    now = _quoted(_said(held))
    where = address(sheet, at) + (f", {spot.step.title}" if spot and spot.step else "")
    if spot and spot.step and spot.look is Look.INPUT:
        changes.inputs.append(f"{where}: was {figure(spot.step.term, spot.row)}, and is now {now}.")
        changes.entered[spot.step] = (held or _BLANK).value
    elif spot and spot.formula:
        changes.formulas.append(f"{where}: the formula {spot.formula[:120]} is now {now}.")
    else:
        changes.text.append(f"{where}: was {_quoted(say_value(spot.value) if spot else None)}, and is now {now}.")


def _agrees(saved: object, value: str | Decimal) -> bool:
    """Within a spreadsheet's own rounding, which is far below a cent."""
    if isinstance(value, str):
        return value == NOT_GIVEN and isinstance(saved, str)
    return isinstance(saved, int | float) and abs(saved - float(value)) <= 1e-6 + 1e-13 * abs(saved)


def _differing_figures(
    changes: CellChanges, found: Cells, sheet: str, spots: dict[tuple[int, int], Spot]
) -> Iterator[str]:
    in_column: dict[int, int] = defaultdict(int)
    for at, spot in spots.items():
        saved = found.get(at, _BLANK).value
        changes.unsaved += bool(spot.formula) and saved is None
        if not spot.formula or saved is None or _agrees(saved, spot.value):
            continue
        in_column[at[1]] += spot.row is not None
        if spot.row is None or in_column[at[1]] <= LISTED_IN_A_COLUMN:
            places = max(2, len(spot.number_format.partition(".")[2]))
            shown, given = (
                fixed(Decimal(v), places) if isinstance(v, int | float | Decimal) else printable(str(v))[:40]
                for v in (saved, spot.value)
            )
            name = f", {spot.step.title}" if spot.step else ""
            yield f"{address(sheet, at)}{name}: shows {shown}, but the recorded data gives {given}."
    for column, number in in_column.items():
        if number > LISTED_IN_A_COLUMN:
            more = count(number - LISTED_IN_A_COLUMN, "more row")
            yield f"Sheet {sheet}, column {get_column_letter(column + 1)}: {more} too."
