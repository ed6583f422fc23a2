"""The contract: the Owner, its Facilities and their units, and each one's terms for a Contract Year."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QTreeWidget, QTreeWidgetItem

from rmr_desktop.billing.shares import share_faults
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place, Record
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.gui.dialogs import plant_changes
from rmr_desktop.gui.dialogs.setup import add_facility, add_unit
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, across, button, caption, down, holding, label, say
from rmr_desktop.gui.widgets.fitting import Pages, Wrapping
from rmr_desktop.gui.widgets.theme import Tone

from . import term_sections
from .page import Page
from .term_sections import Section
from .terms_tab import TermsTab, Whose


def _sheets_of(sections: Sequence[Section]) -> set[object]:
    """The sheets that the sections show whole, and the columns of those that they show as forms."""
    parts = [part for section in sections for part, _ in section.parts]
    columns = [column for part in parts if isinstance(part, Sequence) for column in part]
    return {
        *(part for part in parts if isinstance(part, type)),
        *columns,
        *((column.sheet, None) for column in columns),
    }


class _Tabs(QTabWidget):
    """A tab is built when it is first shown."""

    def __init__(self, book: OpenBook, name: str, sections: dict[str, list[Section]]) -> None:
        super().__init__()
        self._book, self._sections = book, list(sections.values())
        self._built: dict[int, TermsTab] = {}
        self.tabBar().setAccessibleName(f"Terms of the {name}")
        for title in sections:
            self.addTab(holding(down()), title)

    @property
    def tab(self) -> TermsTab:
        if (n := self.currentIndex()) not in self._built and (layout := self.currentWidget().layout()):
            self._built[n] = TermsTab(self._book.drafts, self._sections[n])
            layout.addWidget(self._built[n])
            self._built[n].show()
        return self._built[n]

    def index_of(self, place: Place) -> int | None:
        wanted = {place.sheet, place.column or (place.sheet, None)}
        return next((n for n, each in enumerate(self._sections) if wanted & _sheets_of(each)), None)


class ContractPage(Page):
    help = "The contract"

    def __init__(self, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(book, with_drafts=True)
        self._nodes: list[tuple[str | None, str | None]] = []
        self._items: list[QTreeWidgetItem] = []
        self.heading, self.unsaved = label(points=5, bold=True), label(tone=Tone.BAD)
        self.years, self.tree = (
            Chooser("Contract Year"),
            QTreeWidget(),
        )
        self.tree.setAccessibleName("Owner, Facilities and units")
        self.tree.setHeaderHidden(True)
        self.tree.setItemsExpandable(False)
        self.tree.setRootIsDecorated(False)
        self.tree.setIndentation(14)
        self.copy = button(
            "&Copy to next year…", lambda: plant_changes.copy_to_next_year(self, book, self.subject.year)
        )
        self.add_facility = button("Add Fac&ility…", lambda: add_facility(self, book))
        self.add_unit = button("Add &unit…", lambda: add_unit(self, book, self.subject.facility, self.subject.year))
        self.rename = button(
            "&Rename…", lambda: plant_changes.Rename(self, book, self._row if self.subject.facility else None).open()
        )
        self.remove = button("Re&move…", lambda: plant_changes.remove(self, book, self._row))
        self.panels = [
            _Tabs(book, name, sections)
            for name, sections in (
                ("Owner", term_sections.OWNER),
                ("Facility", term_sections.FACILITY),
                ("unit", term_sections.UNIT),
            )
        ]
        self.stack = Pages()
        for panel in self.panels:
            self.stack.addWidget(panel)
            panel.currentChanged.connect(self.refresh_if_shown)
        buttons = Wrapping(self.add_facility, self.add_unit, self.rename, self.remove)
        splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        splitter.addWidget(holding(down(self.tree, buttons)))
        splitter.addWidget(holding(down((self.stack, 1), self.unsaved)))
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([220, 1000])
        preferences.remember(splitter, "contract")
        top = Wrapping((self.heading, 1), holding(across(caption("Contract &Year", self.years), self.years)), self.copy)
        self.fill(down(top, (splitter, 1)))
        self.tree.currentItemChanged.connect(self.refresh_if_shown)
        self.years.currentIndexChanged.connect(self.refresh_if_shown)
        book.opened.connect(lambda: self.years.refill([]))

    @property
    def subject(self) -> Whose:
        at = self._items.index(item) if (item := self.tree.currentItem()) in self._items else 0
        return Whose(int(self.years.currentText()), *self._nodes[at])

    @property
    def _row(self) -> Record:
        subject, records = self.subject, self.book.records
        return records.by_key(Unit)[subject.unit,] if subject.unit else records.by_key(Facility)[subject.facility,]

    @property
    def panel(self) -> _Tabs:
        return self.panels[bool(self.subject.facility) + bool(self.subject.unit)]

    def refresh(self) -> None:
        self._list_years()
        self._list_plant()
        subject, drafts = self.subject, self.book.drafts
        owner = next((each.name for each in self.book.records.under(Owner)), "Owner")
        self.heading.setText(subject.unit or subject.facility or owner)
        self.remove.setEnabled(subject.facility is not None)
        self.rename.setEnabled(len(self._nodes) > 1)
        self.add_unit.setEnabled(len(self._nodes) > 1)
        self.copy.setEnabled(any(each.year == subject.year for each in self.book.records.under(UnitTerms)))
        self.stack.setCurrentWidget(self.panel)
        self.panel.tab.show_subject(subject)
        complaints = [
            f"Not saved yet. {drafts.describe(slot)}"
            for slot in drafts.unsound
            if not slot.sheet.monthly and not slot.sheet.filing
        ]
        complaints += [f"{each.what} {each.remedy}" for each in share_faults(self.book.records)]
        say(self.unsaved, "\n".join(complaints[-2:]), Tone.BAD)
        self.unsaved.setVisible(bool(complaints))

    def _list_years(self, wanted: int | None = None) -> None:
        assert self.book.year is not None
        wanted = wanted or int(self.years.currentText() or self.book.year.number)
        held = [*self.book.year.years, wanted]
        self.years.refill([str(each) for each in range(min(held) - 1, max(held) + 2)], str(wanted))

    def _list_plant(self) -> None:
        records = self.book.records
        nodes: list[tuple[str | None, str | None]] = [(None, None)]
        for facility in records.under(Facility):
            nodes += [
                (facility.name, None),
                *((facility.name, each.name) for each in records.under(Unit) if each.facility == facility.name),
            ]
        if nodes != self._nodes:
            was = self.subject if self._nodes else Whose(0)
            with QSignalBlocker(self.tree):
                self.tree.clear()
                self._nodes, self._items = nodes, []
                for facility_name, unit in nodes:
                    parent: QTreeWidget | QTreeWidgetItem = (
                        self._items[nodes.index((facility_name, None))] if unit else self.tree
                    )
                    self._items.append(QTreeWidgetItem(parent, [unit or facility_name or "Owner"]))
                self.tree.expandAll()
            self._select(was.facility, was.unit)

    def _select(self, facility: str | None, unit: str | None) -> None:
        found = [n for n, node in enumerate(self._nodes) if (node[1] == unit if unit else node == (facility, None))]
        with QSignalBlocker(self.tree):
            self.tree.setCurrentItem(self._items[found[0] if found else 0])

    def reveal(self, place: Place) -> None:
        named = {(column.names or column): value for column, value in zip(place.sheet.keys, place.key, strict=False)}
        years = [
            each.year if isinstance(each, Month) else each
            for column, each in named.items()
            if column.is_year or isinstance(each, Month)
        ]
        self._list_years(years[0] if years else None)
        self._list_plant()
        facility, unit = named.get(Facility.name), named.get(Unit.name)
        if place.sheet is Unit and not unit:
            return self._show_first_unit()
        if facility and self.panels[1].index_of(place) is None:  # the Facility's part of Schedule A
            unit = next((name for at, name in self._nodes if at == facility and name), None)
        self._select(facility, unit)
        if (index := self.panel.index_of(place)) is not None:
            self.panel.setCurrentIndex(index)
        self.refresh()
        return self.panel.tab.reveal(place, self.subject)

    def _show_first_unit(self) -> None:
        facility, unit = next((node for node in self._nodes if node[1]), self._nodes[-1])
        self._select(facility, unit)
        self.refresh()
        if not unit:
            (self.add_unit if facility else self.add_facility).click()
