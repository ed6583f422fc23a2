"""What an import would do, for a person to check before it is saved."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from rmr_desktop.contract.clock import FIRST_YEAR, Month
from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.contract.problems import Problem, Refused, count
from rmr_desktop.formula.render import fixed
from rmr_desktop.importing.applying.merge import Altered, Changes
from rmr_desktop.importing.files.grid import Grid
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.questions import Enquiry, Question
from rmr_desktop.importing.reading import Form, Reading, Role
from rmr_desktop.importing.sources import SHOWN_ROWS
from rmr_desktop.importing.typed import as_typed

from .brought import Brought
from .controls import Control

MOST_ALTERED = 20


@dataclass(frozen=True)
class Shown:
    """The top of one grid, with what was made of it."""

    file: Path
    grid: Grid
    top: int
    first: int
    reading: Reading
    lines: list[str]
    """Its titles and notes."""
    remarks: list[str]
    mapping: str

    @classmethod
    def of(cls, file: Path, shape: Shape, reading: Reading, enquiry: Enquiry) -> "Shown":
        grid = replace(shape.grid, rows=shape.grid.rows[:SHOWN_ROWS])
        return cls(
            file,
            grid,
            shape.top,
            shape.first,
            reading,
            list(shape.lines.values()),
            list(dict.fromkeys(enquiry.remarks)),
            enquiry.saved,
        )

    def account(self) -> Iterator[str]:
        """Nothing, for a standard sheet that is just that."""
        reading, where = self.reading, self.grid.where
        aside = [each for each in reading.having(Role.ASIDE) if each.why != "it is empty"]
        qualifying = [each for each in reading.uses if each.role not in (Role.INPUT, Role.ASIDE)]
        if not (self.remarks or aside or reading.aside or self.lines) and reading.form is Form.STANDARD:
            return
        remarks = self.remarks or [f"as sheet {reading.sheet.sheet}" if reading.sheet else "no figures"]
        yield f"Read {where}: {'; '.join(remarks)}."
        if qualifying:
            yield f"  Also used: {', '.join(f'“{each.heading}” ({each.role.words})' for each in qualifying)}."
        for why in dict.fromkeys(each.why for each in aside):
            yield f"  Set aside {', '.join(f'“{each.heading}”' for each in aside if each.why == why)}: {why}."
        if reading.aside:
            reasons = Counter(map(str, reading.aside.values()))
            yield f"  Rows set aside: {'; '.join(f'{number:,} ({why})' for why, number in reasons.items())}."
        if self.lines:
            quoted = ", ".join(f"“{each[:60]}”" for each in list(dict.fromkeys(self.lines))[:6])
            yield f"  Titles and notes, searched for units, clocks and names: {quoted}."


def altered_texts(each: Altered) -> tuple[str, str, str, str, str]:
    return (
        each.column.sheet.sheet,
        describe(each.key),
        each.column.heading,
        as_typed(each.old),
        as_typed(each.new) or "blank",
    )


@dataclass(frozen=True)
class ImportReport:
    shown: list[Shown]
    sheets: dict[str, Changes] = field(default_factory=dict)
    brought: list[Brought] = field(default_factory=list)
    controls: list[Control] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    number: int | None = None
    """By which the import can be undone, once it is saved."""
    moved: Sequence[str] = ()
    """The issued months that, after it, differ from what was billed."""
    months: Sequence[Month] = ()
    """Those that it has hours or Fuel Meter readings for."""
    first_year: int = FIRST_YEAR
    """No earlier year's invoices can be moved by it."""
    mapped: Collection[Path] = ()
    """The files that a mapping could be saved for."""

    @property
    def altered(self) -> list[Altered]:
        return [each for changes in self.sheets.values() for each in changes.altered]

    def lines(self) -> Iterator[str]:
        """In columns, for a fixed-width font."""
        yield from (line for each in self.shown for line in each.account())
        yield f"{'Sheet':<28}{'New':>9}{'Changed':>9}{'Same':>9}"
        yield from (
            f"{sheet:<28}{rows.new:>9,}{rows.changed:>9,}{rows.same:>9,}" for sheet, rows in self.sheets.items()
        )
        if self.brought:
            wide = max(len(each.name) for each in self.brought) + 3
            yield from ("", f"{'Of':<{wide}}{'Column':<32}{'From':<12}{'To':<12}{'Values':>7}{'Figure':>18}")
            for name, column, first, last, values, figure in (each.summary for each in self.brought):
                yield f"{name:<{wide}}{column:<32}{first:<12}{last:<12}{values:>7,}{fixed(figure, 3):>18}"
        if self.controls:
            yield from ("", "Control totals:")
        for each in self.controls:
            aside = f" Set aside: {each.set_aside}." if each.aside else ""
            sums = f"They add up to {fixed(each.in_file, 3)}, and give {fixed(each.entering, 3)} {each.unit}".strip()
            read = f"{each.read:,} of {count(each.figures, 'figure')} read"
            yield f"- {each.where}, “{each.heading}”: {read}. {sums}.{aside}"
        if altered := self.altered:
            yield from ("", "Values that change:")
            yield from ("- {}, {}, {}: from {} to {}".format(*altered_texts(each)) for each in altered[:MOST_ALTERED])
            if rest := altered[MOST_ALTERED:]:
                yield f"- and {len(rest):,} more"
        if self.moved:
            yield from (
                "",
                "Issued months that now differ from what was billed:",
                *(f"- {each}" for each in self.moved),
            )


class NotImported(Refused):
    """With any questions that the user can answer, and as much of the report as there is."""

    def __init__(self, questions: Sequence[Question], errors: Iterable[Problem], report: ImportReport) -> None:
        self.questions, self.errors, self.report = list(questions), list(errors), report
        super().__init__("Nothing was imported", [*(each.problem for each in questions), *self.errors])
