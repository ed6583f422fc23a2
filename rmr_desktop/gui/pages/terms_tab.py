"""One tab of terms: its sections' forms, grids, derived rates and curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLineEdit, QWidget

from rmr_desktop.contract.clock import months_of_year
from rmr_desktop.contract.inputs.columns import Column, Kind, Place, Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import Confidential
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.projects import ProgressReport, ProjectRequest
from rmr_desktop.contract.inputs.sheets.terms import HeatInput, MonthlyLimit
from rmr_desktop.contract.settling import unit_rates
from rmr_desktop.formula import Result
from rmr_desktop.formula.render import fixed, words
from rmr_desktop.gui.entry.form import BookForm
from rmr_desktop.gui.entry.grid import Grid
from rmr_desktop.gui.entry.grid_model import Listing
from rmr_desktop.gui.state.drafts import Drafts, Slot
from rmr_desktop.gui.state.pacing import Turns
from rmr_desktop.gui.widgets.basic import down, holding, label, say, scrolling
from rmr_desktop.gui.widgets.charts import Chart, Series
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import SERIES, Tone
from rmr_desktop.reports.tables import Row, Table, name_of, text_row

from .term_sections import HeatCurve, Part, Rates, Section

_NO_OWNER = Slot.new(Owner)
_WITHOUT_CAPACITY = Decimal(100)


@dataclass(frozen=True)
class Whose:
    """Whose terms are in view, and for which Contract Year."""

    year: int
    facility: str | None = None
    unit: str | None = None
    project: str | None = None
    reported: date | None = None

    def given(self, sheet: type[Record]) -> dict[Column[Any], object]:
        names: dict[object, object] = {
            Facility.name: self.facility,
            Unit.name: self.unit,
            ProjectRequest.project: self.project,
            ProgressReport.dated: self.reported,
        }
        found = {each: self.year if each.is_year else names.get(each.names or each) for each in sheet.keys}
        return {column: value for column, value in found.items() if value is not None}

    def slot(self, sheet: type[Record], records: Records) -> Slot:
        if sheet is Owner:
            return next((Slot(Owner, each.key) for each in records.under(Owner)), _NO_OWNER)
        return Slot(sheet, tuple(self.given(sheet).values()))

    def listing(self, sheet: type[Record]) -> Listing:
        months, given = months_of_year(self.year), self.given(sheet)
        if sheet is Confidential:
            return Listing(sheet, keys=[(each,) for each in Confidential.kind.choices])
        if given and sheet.keys[-1].kind is Kind.MONTH:
            wanted = frozenset([MonthlyLimit.max_mwh])
            return Listing(sheet, given, [(*given.values(), each) for each in months], wanted=wanted)
        return Listing(sheet, given)


class TermsTab(QWidget):
    def __init__(self, drafts: Drafts, sections: Sequence[Section]) -> None:
        super().__init__()
        self._drafts = drafts
        self._forced: tuple[Whose, QWidget] | None = None
        self._subject: Whose | None = None
        self._waiting, self._turns = list(sections), Turns(self)
        self.boxes: dict[Section, QWidget] = {}
        self.widgets: dict[Section, list[QWidget]] = {}
        self.nothing = label("Nothing in this Schedule applies to this unit.", tone=Tone.QUIET)
        self.nothing.hide()
        self._column = down(self.nothing, None)
        self._column.setSpacing(20)
        self.area = scrolling(holding(self._column, 12))
        self.setLayout(outer := down(self.area))
        outer.setContentsMargins(0, 0, 0, 0)
        self._turns.take([self._build_next] * len(sections))

    def _build_next(self) -> None:
        section = self._waiting.pop(0)
        self.widgets[section] = widgets = [self._widget(section, part) for part, _ in section.parts]
        about = [label(section.about, points=-1, tone=Tone.QUIET)] if section.about else []
        self.boxes[section] = holding(down(label(section.title, points=1, bold=True), *about, *widgets))
        self._column.insertWidget(len(self.boxes) - 1, self.boxes[section])
        if self._subject:
            self._show_sections(self._subject, [section])

    def _widget(self, section: Section, part: Part) -> QWidget:
        if isinstance(part, type):
            return Grid(self._drafts, part.sheet, small=True, titled=len(section.parts) > 1)
        if isinstance(part, Rates):
            return TableView(f"Figures that follow from {section.title}")
        if isinstance(part, HeatCurve):
            (chart := Chart("Heat input (MMBtu an hour) against net output (MW)", by_month=False)).setFixedHeight(205)
            return chart
        return BookForm(self._drafts, part)

    def show_subject(self, subject: Whose) -> None:
        self._subject = subject
        self._show_sections(subject, list(self.boxes))

    def _show_sections(self, subject: Whose, sections: Sequence[Section]) -> None:
        records = self._drafts.records
        facility = records.get(Facility, subject.facility)
        units = [
            each
            for each in records.under(Unit)
            if each.facility == subject.facility and subject.unit in (None, each.name)
        ]
        for section in sections:
            any_shown = False
            for (part, when), widget in zip(section.parts, self.widgets[section], strict=True):
                applies = facility is None or (section.when(facility, units) and when(facility, units))
                shown = (applies or self._forced == (subject, widget)) and self._show_part(part, widget, subject)
                widget.setVisible(shown)
                any_shown |= shown
            self.boxes[section].setVisible(any_shown)
        self.nothing.setVisible(not self._waiting and all(box.isHidden() for box in self.boxes.values()))

    def _show_part(self, part: Part, widget: QWidget, subject: Whose) -> bool:
        if isinstance(widget, BookForm):
            widget.show_slot(subject.slot(next(iter(widget.fields)).sheet, self._drafts.records))
        elif isinstance(widget, Grid) and isinstance(part, type):
            widget.show_listing(subject.listing(part))
        elif subject.unit:
            unit = unit_rates.unit_in_year(self._drafts.as_typed_so_far(), subject.unit, subject.year)
            if isinstance(widget, Chart):
                _draw_curve(widget, unit_rates.heat_curve(unit, _WITHOUT_CAPACITY))
            elif isinstance(widget, TableView) and isinstance(part, Rates):
                rows = list(map(_rate, part.of(unit))) if unit.days else []
                widget.show_table(Table("", ("What follows", "Equation", "Value", "Unit", "Formula"), "llrlw", rows))
                widget.fit_height()
                return bool(rows)
        return True

    def holder(self, place: Place) -> QWidget | None:
        for section, widgets in self.widgets.items():
            for (part, _), widget in zip(section.parts, widgets, strict=True):
                columns = list(widget.fields) if isinstance(widget, BookForm) else []
                if part is place.sheet or any(
                    each.sheet is place.sheet and place.column in (None, each) for each in columns
                ):
                    return widget
        return None

    def reveal(self, place: Place, subject: Whose) -> None:
        """Even where the section would be hidden as not applying."""
        while self.holder(place) is None and self._waiting:
            self._build_next()
        self._turns.take([self._build_next] * len(self._waiting))
        if (widget := self.holder(place)) is None:
            return
        self._forced = subject, widget
        self.show_subject(subject)
        inner = self.area.widget()
        for each in (*self.boxes.values(), inner):
            if each and (layout := each.layout()):
                layout.activate()
        if isinstance(widget, Grid):
            widget.reveal(place)
        elif isinstance(widget, BookForm):
            widget = widget.fields[place.column or next(iter(widget.fields))].editor
            widget.setFocus()
            if isinstance(widget, QLineEdit):
                widget.selectAll()
        self._bring_into_view(widget)

    def _bring_into_view(self, widget: QWidget) -> None:
        QTimer.singleShot(0, self, lambda: self.area.ensureWidgetVisible(widget, 0, 140))


def _rate(result: Result) -> Row:
    value = result.values[0]
    places = 4 if result.unit == "$/h" else 2
    shown = "needs more terms" if value.is_nan() else fixed(value, places)
    return text_row(name_of(result), result.equation.number, shown, result.unit, words(result.body))


def _draw_curve(chart: Chart, points: list[tuple[Decimal, Decimal]]) -> None:
    if not points:
        say(chart.remark, f"The curve is drawn once {HeatInput.sheet} has all its coefficients.", Tone.QUIET)
    elif any(heat <= 0 for _, heat in points):
        say(chart.remark, "The curve falls to zero or below. Check the coefficients and their order.", Tone.BAD)
    else:
        load, heat = points[-1]
        say(
            chart.remark,
            f"At {fixed(load, 1)} MW it burns {fixed(heat, 1)} MMBtu an hour: {fixed(1000 * heat / load, 0)} Btu/kWh.",
        )
    chart.show_lines([Series("The curve, before the 1.02 of Equation C1-7", points, SERIES[0])] if points else [])
