"""From when, or is this a correction? It is asked when a term with no date is changed after invoices were issued."""

from collections.abc import Iterator

from PySide6.QtWidgets import QRadioButton, QWidget

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.contract.inputs.dated import dated_columns, from_month, in_month, undated_in
from rmr_desktop.contract.inputs.names import Renaming, names_of
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.inputs.sheets.terms import GasIndex
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import Chooser, across, label, literal
from rmr_desktop.gui.widgets.messages import Message
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import as_typed

MONTHS_AHEAD = 24


def _said(edit: Edit) -> Iterator[str]:
    for was, now in undated_in(edit):
        if was and now:
            for each in (each for each in dated_columns(type(now)) if each.of(was) != each.of(now)):
                old, new = (as_typed(each.of(row)) or "none" for row in (was, now))
                yield f"{describe(now.key)}: {each.heading} from {old} to {new}."
        elif row := was or now:
            yield f"{row.sheet}: {describe(row.key)} is {'added' if now else 'taken out'}."


def _as_a_new_name(records: Records, edit: Edit) -> Renaming | None:
    """If all that it does is to put one name that the book does not have in the place of another."""
    if len(edit.removed) != 1 or len(edit.added) != 1:
        return None
    (was,), (now,) = edit
    changed = [each for each in was.columns if each.of(was) != each.of(now)]
    if len(changed) != 1 or changed[0].heading not in list(NameOf) or not changed[0].of(now):
        return None
    found = Renaming(NameOf(changed[0].heading), changed[0].of(was), changed[0].of(now))
    return None if found.new in names_of(found.kind, records) else found


class FromWhen(Message):
    def __init__(self, parent: QWidget, book: OpenBook, edit: Edit, what: str) -> None:
        super().__init__(parent, "From when, or is this a correction?", go_ahead="Save the change")
        self._book, self._edit, self._what = book, edit, what
        self.headline.setFont(label(points=2, bold=True).font())
        issued = [each.month for each in book.register.live]
        self._months = Month(min(issued).year, 1).through(max(issued).plus(MONTHS_AHEAD))
        self.month = Chooser("From", [each.title for each in self._months])
        self.month.setCurrentText(max(issued).plus(1).title)
        self.dated = QRadioButton("It holds &from")
        self.correction = QRadioButton("It is a &correction: work every month out again, issued ones too")
        self._renaming = _as_a_new_name(book.records, edit)
        self.renamed = QRadioButton(
            literal(f"It is the same {self._renaming.kind}, by a new name" if self._renaming else "")
        )
        self.body.addWidget(label("\n".join(_said(edit))))
        self.body.addLayout(across(self.dated, self.month, None))
        self.body.addWidget(self.correction)
        self.body.addWidget(self.renamed)
        self.renamed.setVisible(self._renaming is not None)
        self.dated.setChecked(True)
        self.dated.toggled.connect(self.month.setEnabled)
        self.outcome = label(tone=Tone.NOTE)
        self.body.addWidget(self.outcome)
        for signal in (self.dated.toggled, self.renamed.toggled, self.month.currentIndexChanged):
            signal.connect(self._show_outcome)
        self._show_outcome()

    def _chosen(self) -> Edit:
        month = self._months[self.month.currentIndex()]
        return from_month(self._book.records, self._edit, month) if self.dated.isChecked() else self._edit

    def _show_outcome(self) -> None:
        """Earlier changes are on another sheet, and so easily forgotten."""
        after, said = in_month(self._book.records.edited(self._chosen()), self._months[-1]), []
        for name in {row.key[0] for row in self._edit.rows if isinstance(row, GasIndex)}:
            used = [each.index for each in after.under(GasIndex, name)]
            price = f"the mean of {' and '.join(used)}" if used[1:] else "".join(used) or "no index"
            said.append(f"With every change so far, the gas of {name} is then priced at {price}.")
        self.outcome.setText("" if self.renamed.isChecked() else " ".join(said))
        self.fit()

    def proceed(self) -> None:
        book, chosen = self._book, self._chosen()
        self.accept()
        if self._renaming and self.renamed.isChecked():
            book.rename(*self._renaming)
        else:
            book.correct(chosen, self._what)
