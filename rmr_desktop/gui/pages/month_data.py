"""The month's data, a sheet at a time, as grids."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox

from rmr_desktop.billing.checklist import MONTH_SHEETS, rows_in
from rmr_desktop.contract.inputs.columns import Place, Record
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, FuelUse, Hourly, RevenueCredit, Startup
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.gui.entry.grid import Grid
from rmr_desktop.gui.entry.grid_model import Listing
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import Chooser, across, button_for, down, label, side_list
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.templates import purpose

from .page import Page


class MonthData(Page):
    def __init__(self, book: OpenBook, propose_starts: QAction) -> None:
        super().__init__(book, with_drafts=True)
        self.sheets = side_list("Kind of data", [each.sheet for each in MONTH_SHEETS])
        self.units, self.purpose = Chooser("Unit"), label(points=-1, tone=Tone.QUIET)
        self.every_month = QCheckBox("&All months")
        self.propose = button_for(propose_starts)
        self.grid = Grid(book.drafts, "The month's data")
        top = Wrapping(self.units, (self.purpose, 1), self.propose, self.every_month)
        self.fill(across(self.sheets, down(top, (self.grid, 1))), 6)
        for signal in (self.sheets.currentRowChanged, self.units.currentIndexChanged, self.every_month.toggled):
            signal.connect(self.refresh)

    @property
    def sheet(self) -> type[Record]:
        return MONTH_SHEETS[self.sheets.currentRow()]

    def refresh(self) -> None:
        listing = self._listing()
        self.units.setVisible(self.sheet is Hourly)
        self.propose.setVisible(self.sheet is Startup)
        self.every_month.setVisible(listing.keys is None)
        self.purpose.setText(purpose(self.sheet))
        self.grid.view.when_empty = "Add the Facilities and their units under Contract first."
        self.grid.show_listing(listing)

    def _listing(self) -> Listing:
        sheet, month, records = self.sheet, self.book.month, self.book.records
        units = records.under(Unit)
        if sheet is Hourly:
            self.units.refill([each.name for each in units])
            unit = records.get(Unit, name := self.units.currentText())
            wanted = [Hourly.metered] if unit and unit.is_contracted(month.first, month.last) else []
            keys = [(name, *hour) for hour in month.hours if unit]
            return Listing(Hourly, {Hourly.unit: name}, keys, wanted=frozenset(wanted))
        names: dict[type[Record], list[str | None]] = {
            FuelUse: [each.meter for each in units],
            FacilityCosts: [each.name for each in records.under(Facility)],
            RevenueCredit: [each.name for each in units if each.rmr],
        }
        if sheet in names:
            held = [row.key[0] for row in rows_in(records, sheet, month)]
            return Listing(sheet, keys=[(name, month) for name in sorted(set(filter(None, names[sheet] + held)))])
        if self.every_month.isChecked():
            return Listing(sheet)
        return Listing(sheet, rows=partial(rows_in, sheet=sheet, month=month), about=month)

    def reveal(self, place: Place) -> None:
        with QSignalBlocker(self.sheets):
            self.sheets.setCurrentRow(MONTH_SHEETS.index(place.sheet))
        if place.sheet is Hourly and place.key:
            self.units.refill([each.name for each in self.book.records.under(Unit)], place.key[0])
        self.refresh()
        listing = self.grid.view.source.listing
        if (
            listing
            and self.book.records.get(place.sheet, *place.key)
            and place.key not in listing.held(self.book.records)
        ):
            self.every_month.setChecked(True)
        self.grid.reveal(place)
