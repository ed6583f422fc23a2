"""The yearly work: the documents, the data behind them, and projects."""

from datetime import date
from functools import partial

from PySide6.QtCore import QSignalBlocker

from rmr_desktop import actions
from rmr_desktop.contract.clock import DAY
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.kinds import Subject
from rmr_desktop.contract.problems import Problem
from rmr_desktop.gui.dialogs.adopting import Adopt
from rmr_desktop.gui.dialogs.files import save_into_folder
from rmr_desktop.gui.entry.grid import Grid
from rmr_desktop.gui.entry.grid_model import Listing
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.views.chapters_view import ChaptersView
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import Chooser, across, button, caption, down, holding, label, side_list
from rmr_desktop.gui.widgets.dates import DayEdit
from rmr_desktop.gui.widgets.fitting import Pages, Tabs, Wrapping
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.annual import Paper, Papers
from rmr_desktop.reports.tables import Table, text_row
from rmr_desktop.reports.templates import purpose

from .page import NOT_WORKED, WORKING, Page
from .projects import PROJECT_SHEETS, Projects

DATA_SHEETS = [sheet for sheet in SHEETS if sheet.filing and sheet not in PROJECT_SHEETS]
TO_DO = "What is left out, or needs a look"


class _Documents(Page):
    def __init__(self, book: OpenBook, preferences: Preferences, years: Chooser) -> None:
        super().__init__(book)
        self._preferences, self._years = preferences, years
        self._of: object = None
        self._operating: date | None = None
        self._year, self.odd = 0, Banner()
        self._found: Papers | None = None
        self._problems: list[Problem] = []
        self.names, self.day = Chooser("Document"), DayEdit("Day of the bids")
        self.submitted = DayEdit("Day on which the bids are submitted")
        self.save_one = button("&Save this…", lambda: self._save([self._paper] if self._paper else []))
        self.save_all = button("Save &all…", lambda: self._save(self._papers))
        self.paper, self.gaps = (
            ChaptersView(preferences, "Document"),
            TableView(TO_DO, "Nothing is left out.", by_row=True),
        )
        self.fix = button("&Go to it", lambda: self._go(self.gaps.row))
        self.lead, self.stack = label(points=-1, tone=Tone.QUIET), Pages()
        self.stack.addWidget(holding(down(self.gaps, across(self.fix, None))))
        self.stack.addWidget(holding(down(self.lead, (self.paper, 1))))
        bids = [
            holding(across(caption(text, each), each))
            for text, each in (("Bi&ds for", self.day), ("s&ubmitted", self.submitted))
        ]
        top = Wrapping(self.names, *bids, None, self.save_one, self.save_all)
        self.fill(down(top, self.odd, (self.stack, 1)), 6)
        self.names.currentIndexChanged.connect(self._show_chosen)
        self.day.changed.connect(self.refresh_if_shown)
        self.submitted.changed.connect(self.refresh_if_shown)
        self.paper.wanted.connect(book.wanted)
        self.gaps.opened.connect(self._go)
        self.gaps.chosen.connect(self._enable)

    @property
    def _papers(self) -> list[Paper]:
        return [each for found in self._found.written.values() for each in found] if self._found else []

    @property
    def _paper(self) -> Paper | None:
        return next((each for each in self._papers if each.name == self.names.currentText()), None)

    def refresh(self) -> None:
        def show(found: Papers) -> None:
            self._of, self._found = state, found
            self._list()

        year, path = int(self._years.currentText()), self.book.file
        with QSignalBlocker(self.day), QSignalBlocker(self.submitted):
            if year != self._year:
                self._year = year
                self.day.set_day(min(max(self.day.last, date(year, 1, 1)), date(year, 12, 31)))
            if self.day.last != self._operating:  # the usual case is a bid made the day before
                self._operating = self.day.last
                self.submitted.set_day(self.day.last - DAY)
        if self.day.last.year != year or self.submitted.last > self.day.last:
            self.odd.say(
                f"The bids must be for a day of {year}, and submitted by then. Those shown are of the last such dates."
            )
            return
        self.odd.say("")
        if (state := (self.book.records, year, self.day.last, self.submitted.last)) != self._of:
            self._show_nothing(NOT_WORKED if self.book.stopped else WORKING)
            if not self.book.stopped:
                work = partial(actions.annual_papers, path, year, *state[2:])
                self.fetch(f"Working out the filings for {year}", work, show, self._show_nothing)

    def _show_nothing(self, why: str) -> None:
        self._of = self._found = None
        self.gaps.show_unknown(why)
        self._show_chosen()

    def _list(self) -> None:
        assert self._found is not None
        listed = [(subject, "Left out", each) for subject in Subject for each in self._found.left_out[subject]]
        listed += [
            (subject, "Check", each)
            for subject in Subject
            for paper in self._found.written[subject]
            for each in paper.gaps.warnings
        ]
        self._problems = [each for *_, each in listed]
        rows = [text_row(subject.words, state, str(each)) for subject, state, each in listed]
        tones = {(n, 1): Tone.WARN if state == "Check" else Tone.BAD for n, (_, state, _) in enumerate(listed)}
        self.gaps.show_table(Table("", ("Document", "State", "Why, and what to do"), "llw", rows), tones)
        names, was = [each.name for each in self._papers], self.names.currentText()
        alike = next((each for each in names if each[:10] == was[:10]), next(iter(names), ""))
        to_do = f"{TO_DO} ({len(rows)})"
        chosen = was if was in names else alike
        self.names.refill([*names, to_do], to_do if was.startswith(TO_DO) else chosen)
        self._show_chosen()

    def _show_chosen(self) -> None:
        if paper := self._paper:
            self.lead.setText(paper.lead)
            self.paper.show_chapters(paper.chapters, [each.name for each in paper.chapters], in_book=True)
        self.stack.setCurrentIndex(paper is not None)
        self._enable()

    def _enable(self) -> None:
        self.save_one.setEnabled(self._paper is not None)
        self.save_all.setEnabled(bool(self._papers))
        self.fix.setEnabled(self.gaps.row >= 0 and self._problems[self.gaps.row].place is not None)

    def _go(self, row: int) -> None:
        if place := self._problems[row].place:
            self.book.wanted.emit(place)

    def _save(self, papers: list[Paper]) -> None:
        assert self._found is not None
        write = partial(actions.save_papers, papers, self._found.owner)
        save_into_folder(self, self.book, self._preferences, write, (), "Folder for the filings")


class _Data(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book, with_drafts=True)
        self.sheets = side_list("Sheet", [each.sheet for each in DATA_SHEETS])
        self.purpose, self.grid = label(points=-1, tone=Tone.QUIET), Grid(book.drafts, "The filing's data")
        self.fill(across(self.sheets, down(self.purpose, (self.grid, 1))), 6)
        self.sheets.currentRowChanged.connect(self.refresh)

    def refresh(self) -> None:
        sheet = DATA_SHEETS[self.sheets.currentRow()]
        self.purpose.setText(purpose(sheet))
        self.grid.show_listing(Listing(sheet))

    def reveal(self, place: Place) -> None:
        self.sheets.setCurrentRow(DATA_SHEETS.index(place.sheet))
        self.grid.reveal(place)


class FilingsPage(Page):
    help = "Filings"

    def __init__(self, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(book)
        self.years = Chooser("Contract Year")
        self.adopt = button("Adopt as &terms…", self._adopt)
        self.documents, self.data, self.projects = (
            _Documents(book, preferences, self.years),
            _Data(book),
            Projects(book),
        )
        self.tabs = Tabs("Part of the filings")
        for tab, name in (
            (self.documents, "Documents"),
            (self.data, "Cost Year and history"),
            (self.projects, "Projects"),
        ):
            self.tabs.addTab(tab, name)
        top = across(
            label("Filings", points=5, bold=True),
            None,
            caption("For Contract &Year", self.years),
            self.years,
            self.adopt,
        )
        self.fill(down(top, (self.tabs, 1)))
        self.years.currentIndexChanged.connect(self.documents.refresh_if_shown)
        book.opened.connect(self._start)

    def _start(self) -> None:
        """From July the filing in hand is next year's."""
        if year := self.book.year:
            self.years.refill([str(year.number + (year.latest.number > 6))])
            self.refresh()

    def refresh(self) -> None:
        assert self.book.year is not None
        held = [*self.book.year.years, int(self.years.currentText())]
        self.years.refill([str(each) for each in range(min(held), max(held[-1], held[-2] + 1) + 1)])

    def _adopt(self) -> None:
        self.book.save_typing()
        Adopt(self, self.book, int(self.years.currentText())).open()

    def reveal(self, place: Place) -> None:
        tab = self.projects if place.sheet in PROJECT_SHEETS else self.data
        self.tabs.setCurrentWidget(tab)
        tab.reveal(place)
