"""Which of our assumptions matter to this book, and saying what the Owner's own agreement has."""

from functools import partial

from PySide6.QtWidgets import QFormLayout, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.clock import months_of_year
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading, Confirmed
from rmr_desktop.contract.problems import Refused, RmrError
from rmr_desktop.contract.settling.pricing import Priced, choosing
from rmr_desktop.gui.dialogs.recording import words_in
from rmr_desktop.gui.dialogs.working import Working
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.views.ranking_view import RankingView
from rmr_desktop.gui.widgets.basic import Chooser, button, down, label, line_edit
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.messages import tell_saved
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import typed_today
from rmr_desktop.reports.readings import Ranking

from .page import Page


class _Agreeing(Working):
    """With `confirms`, that our assumption is the agreement's. Otherwise, that the priced reading is."""

    def __init__(self, parent: QWidget, book: OpenBook, priced: Priced, confirms: bool) -> None:
        words = f"The Notes will say that your agreement confirms {priced.reading.replaces}."
        if not confirms:
            words = (
                f"{priced.name}. Issued months from then on are worked out again, and the change is billed as usual."
            )
        super().__init__(parent, book.worker, "Your agreement", words, "Confirm it" if confirms else "Use it")
        self._book, self._priced, self._confirms, self._months = book, priced, confirms, months_of_year(book.month.year)
        self.month, self.clause = Chooser("From", [each.title for each in self._months]), line_edit("Clause")
        self.clause.setMaxLength(Confirmed.clause.longest)
        self.clause.setPlaceholderText("Where your agreement says so")
        self.body.addLayout(form := QFormLayout())
        form.addRow("&From", self.month)
        form.addRow("&Clause", self.clause)
        form.setRowVisible(self.month, not confirms)
        form.setRowVisible(self.clause, not priced.is_ours)
        self.clause.setFocus()

    def proceed(self) -> None:
        records, priced = self._book.records, self._priced
        clause = None if priced.is_ours else words_in(self.clause)
        edit = choosing(
            records, priced.reading, self._months[self.month.currentIndex()], clause, typed_today(AgreedReading)
        )
        if self._confirms:
            row = Confirmed((priced.reading.replaces, clause), typed_today(Confirmed))
            edit = Edit(tuple(records.under(Confirmed, *row.key)), (row,))
        if faults := [" ".join(fault) for row in edit.added for fault in row.faults()]:
            return self.complain(faults[0])
        self.accept()
        return self._book.edit(edit, f"the reading of {priced.reading.replaces}")


class ReadingsPage(Page):
    help = "Readings"

    def __init__(self, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(book)
        self._preferences = preferences
        self._of: object = None
        self.view, self.agreed = RankingView(), label(tone=Tone.NOTE)
        self.use = button("&Use this reading…", partial(self._agree, False))
        self.confirm = button("&Confirm ours…", partial(self._agree, True))
        self.save = button("&Save as PDF and CSV…", self._save)
        every = button("&All readings and confirmations", lambda: book.wanted.emit(Place(AgreedReading)))
        top = Wrapping((label("Which assumptions matter", points=5, bold=True), 1), self.save)
        self.fill(down(top, (self.view, 1), self.agreed, Wrapping(self.use, self.confirm, None, every)))
        self.view.table.chosen.connect(self._enable)

    def refresh(self) -> None:
        def work() -> Ranking | str:
            try:
                return actions.rank_readings(path, year)
            except RmrError as error:
                return (
                    f"{error.headline} Each month's checklist has them." if isinstance(error, Refused) else str(error)
                )

        def show(found: Ranking | str) -> None:
            self._of = state
            self.view.show_ranking(found)
            self._enable()

        path, year, records = self.book.file, self.book.month.year, self.book.records
        used = ", ".join(f"{row.reading.code} from {row.start.title}" for row in records.under(AgreedReading))
        confirmed = ", ".join(row.number for row in records.under(Confirmed))
        self.agreed.setText(
            " ".join(filter(None, (used and f"In use: {used}.", confirmed and f"Confirmed: {confirmed}.")))
        )
        self.agreed.setVisible(bool(used or confirmed))
        if (state := (records, self.book.register)) != self._of:
            show("Pricing each reading…")
            self._of = None
            self.fetch("Pricing the readings", work, show, self.view.show_ranking)

    def _enable(self) -> None:
        chosen = self.view.chosen
        self.use.setEnabled(chosen is not None)
        self.confirm.setEnabled(chosen is not None and not chosen.is_ours and chosen.reading.startswith("A"))
        self.save.setEnabled(self.view.ranking is not None)

    def _agree(self, confirms: bool) -> None:
        if chosen := self.view.chosen:
            _Agreeing(self, self.book, chosen, confirms).open()

    def _save(self) -> None:
        name, ranking = f"Readings {self.book.month.year}.pdf", self.view.ranking
        if ranking and (
            out := self._preferences.ask_name(self, "Save the ranking", name, "A PDF, with a CSV file (*.pdf)")
        ):
            work = partial(actions.save_ranking, ranking, out, out.with_suffix(".csv"))
            self.book.worker.run("Saving", work, partial(tell_saved, self))
