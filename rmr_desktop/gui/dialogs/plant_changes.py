"""Changes to the plant as a whole: new names, removals, next year's terms, and proposed Start-ups."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QFormLayout, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.checks.runs import Run
from rmr_desktop.contract.inputs.columns import Place, Record
from rmr_desktop.contract.inputs.names import Renaming, names_of, why_not
from rmr_desktop.contract.inputs.next_year import NOT_COPIED, next_year
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.inputs.sheets.monthly import Outcome, Startup
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.problems import count
from rmr_desktop.gui.state.drafts import Slot
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import Chooser, line_edit
from rmr_desktop.gui.widgets.messages import Message, confirm, tell
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.importing.typed import as_typed
from rmr_desktop.importing.values.cells import BadCell, read_cell
from rmr_desktop.importing.values.words import fold
from rmr_desktop.reports.tables import Table, text_row

from .working import Working


def _by_sheet(rows: Sequence[Record]) -> str:
    return "\n".join(f"{sheet}: {count(number, 'row')}" for sheet, number in Counter(row.sheet for row in rows).items())


class Rename(Working):
    def __init__(self, parent: QWidget, book: OpenBook, row: Record | None) -> None:
        words = "Only the name changes. Issued invoices keep the one that they have, and files with it still import."
        super().__init__(parent, book.worker, "Rename", words, "Rename")
        book.save_typing()
        self._book, self._names = (
            book,
            [(kind, name) for kind in NameOf for name in sorted(names_of(kind, book.records))],
        )
        self.what, self.name = Chooser("What", [f"{kind}: {name}" for kind, name in self._names]), line_edit("New name")
        self.body.addLayout(form := QFormLayout())
        form.addRow("&What", self.what)
        form.addRow("&New name", self.name)
        self.what.setCurrentIndex(self._names.index((NameOf(row.keys[0].heading), row.key[0])) if row else 0)
        self.what.currentIndexChanged.connect(self._offer)
        self._offer()
        self.name.setFocus()

    def _offer(self) -> None:
        self.name.setText(self._names[self.what.currentIndex()][1])
        self.name.selectAll()

    def proceed(self) -> None:
        kind, old = self._names[self.what.currentIndex()]
        try:
            new = str(read_cell(Unit.name, self.name.text(), None) or "")
        except BadCell as bad:
            return self.complain(str(bad))
        if not new or fold(new) in {fold(name) for each, name in self._names if each is kind and name != old}:
            return self.complain(f"Enter a name that no other {kind} has.")
        if why := why_not(self._book.records, Renaming(kind, old, new)):
            return self.complain(f"{why} Choose another name, or first delete its row under Contract › Former names.")
        self.accept()
        return self._book.rename(kind, old, new) if new != old else None


def remove(parent: QWidget, book: OpenBook, row: Record) -> None:
    def go_ahead(edit: Edit) -> None:
        names = {each.key[0] for each in edit.removed}
        book.drafts.discard(slot for slot in book.drafts.rows if names & set(book.drafts.place(slot).key[:1]))
        book.edit(edit, f"removing {row.key[0]}")

    def ask(edit: Edit) -> None:
        billed = " Months billed for it will show as changed. If its contract has only ended, enter Contract End."
        question = f"Remove {row.key[0]}, with all these rows of every year?{billed if book.register.bills else ''}"
        confirm(parent, question, "Remove", partial(go_ahead, edit), _by_sheet(edit.removed))

    book.worker.run(f"Finding what rests on {row.key[0]}", partial(actions.removal, book.file, row), ask)


def copy_to_next_year(parent: QWidget, book: OpenBook, year: int) -> None:
    def go_ahead() -> None:
        book.edit(Edit(added=tuple(rows)), f"copying the terms to {year + 1}")
        book.wanted.emit(
            next(
                (Place(UnitTerms, row.key, UnitTerms.afrr) for row in rows if isinstance(row, UnitTerms)),
                Place(type(rows[0]), rows[0].key),
            )
        )

    book.save_typing()
    if rows := next_year(book.records, year):
        question = (
            f"Copy these terms of {year} to {year + 1}? Then put in the figures that are filed anew, such as the AFRR."
        )
        confirm(parent, question, "Copy", go_ahead, f"{_by_sheet(rows)}\n\n{NOT_COPIED}")
    else:
        tell(parent, f"{year + 1} already has all the terms that {year} has. Nothing was copied over them.")


def propose_starts(parent: QWidget, book: OpenBook) -> None:
    def texts(run: Run) -> list[str]:
        return list(map(as_typed, (run.unit, run.began, run.offline, run.dispatched, Outcome.COMPLETED)))

    def go_ahead(runs: Sequence[Run]) -> None:
        keys, drafts = {(run.unit, run.began) for run in runs}, book.drafts
        begun = [slot for slot in drafts.unsound if slot.sheet is Startup and slot.key is None]
        drafts.discard(slot for slot in begun if drafts.place(slot).key in {*keys, *(key[:1] for key in keys)})
        new = (run for run in runs if not book.records.get(Startup, run.unit, run.began))
        typed = {Slot.new(Startup): dict(zip(Startup.columns, texts(run), strict=False)) for run in new}
        book.drafts.type(typed)
        book.drafts.save(typed, "adding the proposed Start-ups")
        book.wanted.emit(Place(Startup, (runs[0].unit, runs[0].began)))

    def ask(runs: list[Run]) -> None:
        if not runs:
            tell(parent, f"Every run in {month.title} has its Start-up.")
            return
        words = (
            "These runs in the meter readings have no Start-up. Each is taken to begin in its first running hour, "
            "and as dispatched if energy was requested then. Once added they can be corrected or deleted."
        )
        message = Message(parent, words, go_ahead=f"Add {count(len(runs), 'Start-up')}")
        message.body.addWidget(view := TableView("Proposed Start-ups"))
        view.show_table(
            Table("", [each.heading for each in Startup.columns[:5]], "wlrll", [text_row(*texts(run)) for run in runs])
        )
        message.resize(680, 420)
        message.accepted.connect(partial(go_ahead, runs))
        message.open()

    month = book.month
    book.worker.run("Looking for runs", partial(actions.runs_without_starts, book.file, month), ask)
