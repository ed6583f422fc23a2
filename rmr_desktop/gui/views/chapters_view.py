"""A document on screen: its chapters, one table at a time, and where a figure came from."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QSplitter, QTabBar, QWidget

from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, button, down, holding, label, tip
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.messages import Message
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import as_typed
from rmr_desktop.reports.outline import Chapter
from rmr_desktop.reports.tables import Style, Table, text_row

from .derivation import Derivation

MOST_NOTES = 330


class ChaptersView(QWidget):
    wanted = Signal(object)
    """A place in the book. Only what is worked out from the book offers any."""

    def __init__(self, preferences: Preferences, name: str) -> None:
        super().__init__()
        self._chapters: list[Chapter] = []
        self._tables: list[Table] = []
        self._in_book = False
        self.tabs = QTabBar(expanding=False, usesScrollButtons=True)
        self.tabs.setAccessibleName(f"Part of the {name.lower()}")
        self.parts, self.tables = Chooser("Facility or unit"), Chooser("Table")
        self.lead, self.notes = label(points=-1, tone=Tone.QUIET), label(points=-1, tone=Tone.QUIET)
        self.view, self.derivation = TableView(f"{name} table"), Derivation()
        self.source = button("Source &row…", self._show_source)
        self.exact = QCheckBox("Full precisio&n")
        self.exact.toggled.connect(self.derivation.show_exactly)
        self._lay_out(preferences)
        self.tabs.currentChanged.connect(self._show_chapter)
        self.parts.currentIndexChanged.connect(self._show_part)
        self.tables.currentIndexChanged.connect(self._show_table)
        self.view.chosen.connect(self.derivation.show_step)
        self.view.chosen.connect(self._offer)
        self.view.horizontalScrollBar().valueChanged.connect(lambda by: self.view.verticalHeader().setVisible(by > 0))
        self.derivation.currentItemChanged.connect(self._offer)
        self.derivation.itemActivated.connect(self._show_source)

    def _lay_out(self, preferences: Preferences) -> None:
        self.choices = Wrapping(self.parts, self.tables, (self.lead, 1))
        self.offers = Wrapping(self.exact, None, self.source)
        self.explained = holding(down((self.derivation, 1), self.offers))
        self.splitter = splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.view)
        splitter.addWidget(self.explained)
        splitter.setSizes([3000, 2200])
        preferences.remember(splitter, "drill-down")
        layout = down(self.tabs, self.choices, self.notes, (splitter, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def show_chapters(self, chapters: list[Chapter], names: Sequence[str], in_book: bool) -> None:
        """It stays at the same chapter, table and cell, where the new ones have them."""
        was, at = self._chapter.name if self._chapters else "", self.view.currentIndex()
        row, column = at.row(), at.column()
        self._in_book, self._chapters = in_book, chapters
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for name in names:
                self.tabs.addTab(name)
            self.tabs.setCurrentIndex(next((n for n, each in enumerate(chapters) if each.name == was), 0))
        self._show_chapter()
        self.view.setCurrentIndex(self.view.model().index(row, column))

    @property
    def _chapter(self) -> Chapter:
        return self._chapters[self.tabs.currentIndex()]

    def _show_chapter(self) -> None:
        names = [part.name for part in self._chapter.parts]
        self.parts.refill(names)
        self.parts.setVisible(any(names))
        self._show_part()

    def _show_part(self) -> None:
        part = self._chapter.parts[self.parts.currentIndex()]
        self.lead.setText(part.lead)
        self._tables = list(part.tables())
        self.tables.refill([table.title for table in self._tables])
        self.tables.setVisible(any(table.title for table in self._tables))
        self._show_table()

    def _show_table(self) -> None:
        table = self._tables[self.tables.currentIndex()]
        notes = " ".join(table.notes)
        self.notes.setText(notes[:MOST_NOTES] + ("…" if len(notes) > MOST_NOTES else ""))
        self.notes.setToolTip(tip(notes))
        self.notes.setVisible(bool(notes))
        self.view.show_table(table)
        self.derivation.show_step(None)
        self._offer()

    def _offer(self) -> None:
        self.explained.setVisible(self.derivation.step is not None)
        self.source.setEnabled(self.derivation.source is not None)

    def _show_source(self) -> None:
        if (cited := self.derivation.source) is None:
            return
        row, place = cited.record, cited.place
        message = Message(self, f"{row.sheet}: the row for {describe(row.key)}")
        shown = [each for each in row.columns if each.of(row) is not None or each is place.column]
        cells = [
            text_row(
                each.heading,
                as_typed(each.of(row)) or "blank",
                str(row.origin(each)),
                style=Style.TOTAL if each is place.column else Style.PLAIN,
            )
            for each in shown
        ]
        message.body.addWidget(view := TableView("Source row"))
        view.show_table(Table("", ("Column", "Value", "From"), "llw", cells))
        if self._in_book:
            message.offer("&Go to it in the book", message.accept).clicked.connect(lambda: self.wanted.emit(place))
        message.resize(780, min(560, 150 + 26 * len(cells)))
        message.open()
