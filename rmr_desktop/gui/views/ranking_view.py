"""The other readings in order of their dollars, and what the selected one says."""

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from rmr_desktop.contract.settling.pricing import Priced
from rmr_desktop.gui.widgets.basic import down, label
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.readings import Ranking, in_words, readings_report


class RankingView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.ranking: Ranking | None = None
        self.lead, self.table = (
            label(tone=Tone.QUIET),
            TableView("Other readings", "No other reading would change any figure.", by_row=True),
        )
        self.words = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.words.setAccessibleName("The two readings, and the effect")
        (layout := down(self.lead, (self.table, 2), (self.words, 1))).setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.table.chosen.connect(lambda: self.words.setPlainText(in_words(self.chosen) if self.chosen else ""))

    @property
    def chosen(self) -> Priced | None:
        return self.ranking.found[self.table.row] if self.ranking and self.table.row >= 0 else None

    def show_ranking(self, found: Ranking | str) -> None:
        """Or why there is none."""
        self.ranking = None if isinstance(found, str) else found
        self.lead.setText(self.ranking.lead if self.ranking else "")
        if isinstance(found, str):
            self.table.show_unknown(found)
        else:
            self.table.show_table(readings_report(found).parts[0].table)
        self.words.setVisible(bool(self.ranking and self.ranking.found))
        self.table.setCurrentIndex(self.table.model().index(0, 0))
