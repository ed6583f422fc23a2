"""Comparing a workbook's cells with those that its own data gives."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from openpyxl.utils import get_column_letter

from rmr_desktop.billing.untrusted import printable
from rmr_desktop.contract.problems import count
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import NOT_GIVEN, figure, fixed
from rmr_desktop.reports.workbook.layout import Layout, Look, Spot
from rmr_desktop.reports.workbook.seal import say_formula, say_value, written

from .invoice_file import WorkbookFile

LISTED_IN_A_COLUMN = 3


@dataclass
class CellChanges:
    inputs: list[str] = field(default_factory=list)
    formulas: list[str] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    figures: list[str] = field(default_factory=list)
    entered: dict[Step, object] = field(default_factory=dict)
    """What now stands in each input cell that was edited."""
    unsaved: int = 0


def address(sheet: str, at: tuple[int, int]) -> str:
    return f"Sheet {printable(sheet)}, cell {get_column_letter(at[1] + 1)}{at[0] + 1}"


def _quoted(said: str | None) -> str:
    if said is None:
        return "blank"
    return printable(f"“{said[1:80]}”" if said[0] == "'" else said[:120].removeprefix("#"))


def changed_cells(file: WorkbookFile, layout: Layout) -> CellChanges:
    changes, expected = CellChanges(), written(layout)
    for page in layout.pages:
        found = file.cells.get(page.name)
        if found is None:
            changes.formulas.append(f"Sheet {page.name} is missing, or has been renamed.")
            continue
        for at in sorted(page.spots.keys() | found.keys()):
            if found.get(at) != expected[page.name].get(at):
                _note_change(changes, file, page.name, at, page.spots.get(at))
        changes.figures += _differing_figures(changes, file, page.name, page.spots)
    changes.text += [f"Sheet {printable(name)} has been added." for name in file.cells if name not in expected]
    theirs, ours = (
        {name.upper(): say_formula(cell) for name, cell in each.items()} for each in (file.names, layout.names)
    )
    moved = sorted(name for name in theirs.keys() | ours.keys() if theirs.get(name) != ours.get(name))
    changes.formulas += [f"The defined name {printable(name)} has been added, removed or moved." for name in moved]
    return changes


def _note_change(changes: CellChanges, file: WorkbookFile, sheet: str, at: tuple[int, int], spot: Spot | None) -> None:
    now = _quoted(file.cells[sheet].get(at))
    where = address(sheet, at) + (f", {spot.step.title}" if spot and spot.step else "")
    if spot and spot.step and spot.look is Look.INPUT:
        changes.inputs.append(f"{where}: was {figure(spot.step.term, spot.row)}, and is now {now}.")
        changes.entered[spot.step] = file.values.get((sheet, at))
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
    changes: CellChanges, file: WorkbookFile, sheet: str, spots: dict[tuple[int, int], Spot]
) -> Iterator[str]:
    in_column: dict[int, int] = defaultdict(int)
    for at, spot in spots.items():
        saved = file.values.get((sheet, at))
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
