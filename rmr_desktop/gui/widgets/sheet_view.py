"""What a spreadsheet's user expects of any table: sorting, filtering, finding, a menu, sums, and saving it.

Rows are moved and hidden only in the view, so a row's number in the model stays what it was.
"""

import operator
import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import QItemSelection, QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QHideEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QFileDialog, QLabel, QMenu

from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import safe_names, write_all
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .basic import literal
from .cells import Cells
from .clipboard import copy_cells
from .dates import read_day
from .find_bar import FindBar
from .messages import report_error, tell_saved

SUM_LABEL = "The selection"
"""The name of the label, in any window that has one, that shows its sum."""
_NUMBER = re.compile(r"-?\$?\d[\d,]*(\.\d+)?")
_MONTH, _DAY = re.compile(r"\d{4}-\d\d"), re.compile(r"\d{4}-\d\d-\d\d")
_COMPARISON = re.compile(r"(<=|>=|<>|<|>|=) *(.*)")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}


def number_in(text: str) -> Decimal | None:
    return Decimal(re.sub("[$,]", "", text.strip())) if _NUMBER.fullmatch(text.strip()) else None


def _order(text: str) -> tuple[int, Decimal, list[object]]:
    """Numbers, and then text with any numbers in it taken as such."""
    words = [each.zfill(20) if each.isdecimal() else each for each in re.split(r"(\d+)", text.casefold())]
    return (1, ZERO, list(words)) if (number := number_in(text)) is None else (0, number, [])


def _matcher(wanted: str) -> Callable[[str], bool]:
    """A date may be written in any way that a date field takes. Cells have it as 2025-07-14."""
    if (found := _COMPARISON.fullmatch(wanted)) is None:
        wanted = str(read_day(wanted) or wanted) if "/" in wanted else wanted
        return lambda text: wanted.casefold().replace(",", "") in text.casefold().replace(",", "")
    test, bound = _TESTS[found[1]], number_in(found[2])
    if bound is not None:
        return lambda text: (number := number_in(text)) is not None and bool(test(number, bound))
    if ":" not in found[2] and (day := read_day(found[2])):
        return lambda text: bool(_DAY.match(text) and test(text[:10], str(day)))
    is_dated = bool(_MONTH.match(found[2]))
    return lambda text: bool(is_dated == bool(_MONTH.match(text)) and test(_order(text), _order(found[2])))


class SheetView(Cells):
    _bar: FindBar | None = None

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._sorted: tuple[int, Qt.SortOrder] | None = None
        self._column: int | None = None
        """The one that is searched. None for all."""
        self._is_arranged = False
        self.horizontalHeader().setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.horizontalHeader().customContextMenuRequested.connect(self._menu_of_heading)

    def hideEvent(self, event: QHideEvent) -> None:
        if shown := self.window().findChild(QLabel, SUM_LABEL):
            shown.clear()

    def text_at(self, row: int, column: int) -> str:
        """In full, as it is copied."""
        return str(self.model().index(row, column).data() or "")

    def is_figure(self, column: int) -> bool:
        raise NotImplementedError

    def is_movable(self, row: int) -> bool:
        """A heading or a total is not, and the rows between two such are sorted among themselves."""
        return True

    def own_actions(self, menu: QMenu) -> None:
        """Add those of this kind of table."""

    @property
    def is_arranged(self) -> bool:
        return self._is_arranged

    def rows_in_view(self) -> list[int]:
        rows = range(self.model().rowCount())
        return (
            [n for n in map(self.verticalHeader().logicalIndex, rows) if not self.isRowHidden(n)]
            if self._is_arranged
            else list(rows)
        )

    def chosen_cells(self) -> tuple[list[int], list[int]]:
        """The selection's rows and columns, in the order in which they are seen."""
        cells = self.selectedIndexes()
        return sorted({each.row() for each in cells}, key=self.verticalHeader().visualIndex), sorted(
            {each.column() for each in cells}
        )

    def copy(self) -> None:
        (rows, columns), chosen = self.chosen_cells(), {(each.row(), each.column()) for each in self.selectedIndexes()}
        block = [[self.text_at(row, n) if (row, n) in chosen else "" for n in columns] for row in rows]
        copy_cells(block, [not self.is_figure(n) for n in columns])

    def sort_by(self, column: int, order: Qt.SortOrder | None) -> None:
        self._sorted = None if order is None else (column, order)
        self.arrange()

    def sort_again_by(self, column: int) -> None:
        """Up, then down, then as it was."""
        turns = [None, (column, Qt.SortOrder.AscendingOrder), (column, Qt.SortOrder.DescendingOrder)]
        self._sorted = turns[(turns.index(self._sorted) + 1) % 3] if self._sorted in turns else turns[1]
        self.arrange()

    def show_only(self, column: int | None, wanted: str, filtering: bool = True) -> None:
        if self._bar is None:
            self._bar = FindBar(self)
            self._bar.changed.connect(self._search)
            self._bar.next_wanted.connect(self.find_next)
            self._bar.closed.connect(self._close_bar)
        self._column = column
        self._bar.text.setText(wanted)
        self._bar.only.setChecked(filtering)
        self._bar.show()
        self.arrange()

    def start_finding(self) -> None:
        if not (self._bar and self._bar.isVisible()):
            self.show_only(None, "", filtering=False)
        assert self._bar is not None
        self._bar.text.setFocus()
        self._bar.text.selectAll()

    def _close_bar(self) -> None:
        assert self._bar is not None
        self._bar.hide()
        self.arrange()
        self.setFocus()
        self.scrollTo(self.currentIndex())

    def show_all(self) -> None:
        """In their own order."""
        self._sorted = None
        if self._bar:
            self._bar.hide()
        self.arrange()

    def put_aside(self, to_keep: bool) -> Callable[[], None]:
        """Before the model is given other rows. Call what it returns afterwards."""

        def take_up() -> None:
            if to_keep:
                self._sorted = was_sorted
                if self._bar and was_open:
                    self._bar.show()
                self.arrange()

        was_sorted, was_open = self._sorted, self._bar is not None and not self._bar.isHidden()
        self.show_all()
        return take_up

    def _search(self) -> None:
        assert self._bar is not None
        if self._column is None and _COMPARISON.match(self._bar.text.text()) and self.currentIndex().isValid():
            self._column = self.currentIndex().column()
        self.arrange()
        self.find_next(0)

    def _matches(self, rows: Sequence[int]) -> Iterator[tuple[int, int]]:
        wanted = self._bar.text.text().strip() if self._bar and not self._bar.isHidden() else ""
        matches = _matcher(wanted)
        columns = range(self.model().columnCount()) if self._column is None else [self._column]
        return ((row, n) for row in (rows if wanted else ()) for n in columns if matches(self.text_at(row, n)))

    def find_next(self, skip: int = 1) -> None:
        found, at, place = (
            list(self._matches(self.rows_in_view())),
            self.currentIndex(),
            self.verticalHeader().visualIndex,
        )
        later = [each for each in found if (place(each[0]), each[1]) >= (place(at.row()), at.column() + skip)]
        if found:
            self.setCurrentIndex(self.model().index(*(later or found)[0]))

    def arrange(self) -> None:
        """Call it again when the rows change."""
        bar, rows, header = self._bar, range(self.model().rowCount()), self.verticalHeader()
        is_open = bar is not None and not bar.isHidden()
        is_filtered = bar is not None and is_open and bar.only.isChecked() and bool(bar.text.text().strip())
        found = {row for row, _ in self._matches(rows)} if is_open else set()
        if self._is_arranged or self._sorted or is_filtered:
            for row in rows:
                self.setRowHidden(row, False)
            for place, row in enumerate(self._in_order(rows)):
                header.swapSections(header.visualIndex(row), place)
            for row in (each for each in rows if is_filtered and each not in found):
                self.setRowHidden(row, True)
        self._is_arranged = bool(self._sorted) or is_filtered
        self.show_sum()
        self.horizontalHeader().setSortIndicatorShown(self._sorted is not None)
        self.horizontalHeader().setSortIndicator(*self._sorted or (-1, Qt.SortOrder.AscendingOrder))
        if bar and is_open:
            within = "" if self._column is None else f"{self._headings()[self._column][:28]}: "
            bar.said.setText(f"{within}{len(found):,} of {len(rows):,} rows" if bar.text.text().strip() else within)
            self._place_bar()
        self.updateGeometries()

    def _in_order(self, rows: Sequence[int]) -> Iterator[int]:
        for is_movable, run in groupby(rows, self.is_movable):
            if self._sorted and is_movable:
                texts = {row: self.text_at(row, self._sorted[0]) for row in run}
                filled = (row for row, text in texts.items() if text)
                yield from sorted(
                    filled, key=lambda row: _order(texts[row]), reverse=self._sorted[1] is Qt.SortOrder.DescendingOrder
                )
                yield from (row for row, text in texts.items() if not text)
            else:
                yield from run

    def _place_bar(self) -> None:
        if self._bar:
            self._bar.resize(
                min(self._bar.sizeHint().width(), self.viewport().width() - 4), self._bar.sizeHint().height()
            )
            corner = self.viewport().geometry().bottomRight()
            self._bar.move(max(0, corner.x() - self._bar.width() - 2), corner.y() - self._bar.height() - 2)

    def updateGeometries(self) -> None:
        """The last rows can be scrolled clear of the bar."""
        scroll = self.verticalScrollBar()
        at = scroll.value()
        super().updateGeometries()
        if self._bar and not self._bar.isHidden():
            scroll.setMaximum(
                max(0, self.verticalHeader().length() + self._bar.height() + 4 - self.viewport().height())
            )
            scroll.setValue(at)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_bar()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Find):
            self.start_finding()
        else:
            super().keyPressEvent(event)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self.show_sum()

    def show_sum(self) -> None:
        """Totals are left out beside other rows, or selecting a whole column would count twice."""
        if self.isVisible() and (shown := self.window().findChild(QLabel, SUM_LABEL)):
            is_several = self.selectionBehavior() is self.SelectionBehavior.SelectItems
            cells = self.selectedIndexes() if is_several else []
            plain = [each for each in cells if self.is_movable(each.row())] or cells
            texts = [(each, self.text_at(each.row(), each.column())) for each in plain]
            numbers = [
                n for each, text in texts if self.is_figure(each.column()) and (n := number_in(text)) is not None
            ]
            places = max((-int(each.as_tuple().exponent) for each in numbers), default=0)
            summed = (
                f"Sum{'' if len(plain) == len(cells) else ', without totals'}: {fixed(sum(numbers, ZERO), places)}    "
                if numbers
                else ""
            )
            shown.setText(f"{summed}Count: {sum(bool(text) for _, text in texts):,}  " if cells[1:] else "")

    def _headings(self) -> list[str]:
        model = self.model()
        return [
            " ".join(str(model.headerData(n, Qt.Orientation.Horizontal)).split()) for n in range(model.columnCount())
        ]

    def menu_for(self, row: int, column: int) -> QMenu:
        (menu := QMenu(self)).setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("&Copy\tCtrl+C", self.copy)
        self.own_actions(menu)
        menu.addSeparator()
        if column >= 0:
            menu.addAction("Sort &up", lambda: self.sort_by(column, Qt.SortOrder.AscendingOrder))
            menu.addAction("Sort do&wn", lambda: self.sort_by(column, Qt.SortOrder.DescendingOrder))
            if row >= 0 and (text := self.text_at(row, column).partition("\n")[0]) == self.text_at(row, column):
                menu.addAction(f"Show &only “{literal(text[:30])}”", lambda: self.show_only(column, f"={text}"))
            if self.is_figure(column):
                menu.addAction("Hide &zeros and blanks", lambda: self.show_only(column, "<> 0"))
        menu.addAction("&Find or filter…\tCtrl+F", self.start_finding)
        menu.addAction("Show &all rows, in their own order", self.show_all).setEnabled(self._is_arranged)
        menu.addSeparator()
        menu.addAction("&Save this table…", self.save_table)
        return menu

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        at = self.currentIndex() if event.reason() is QContextMenuEvent.Reason.Keyboard else self.indexAt(event.pos())
        self.menu_for(at.row(), at.column()).popup(event.globalPos())

    def _menu_of_heading(self, at: QPoint) -> None:
        header = self.horizontalHeader()
        self.menu_for(-1, header.logicalIndexAt(at)).popup(header.mapToGlobal(at))

    def save_table(self) -> None:
        """The rows in view, as a workbook or a CSV file."""
        from rmr_desktop.reports.workbook.plain import table_file

        def value(row: int, column: int) -> object:
            text = self.text_at(row, column)
            if _DAY.fullmatch(text) and (day := read_day(text)):
                return day
            is_number = self.is_figure(column) or headings[column] == "Hour Ending"
            return number if is_number and (number := number_in(text)) is not None else text.strip()

        kinds, (name,) = "Workbooks (*.xlsx);;CSV files (*.csv)", safe_names([self.accessibleName()])
        chosen, kind = QFileDialog.getSaveFileName(self, "Save this table", str(Path.home() / name), kinds)
        if not chosen:
            return
        path, headings = Path(chosen), self._headings()
        if path.suffix.lower() not in (".xlsx", ".csv"):
            path = Path(chosen + (".csv" if "csv" in kind else ".xlsx"))
        rows = [[value(row, n) for n in range(len(headings))] for row in self.rows_in_view()]
        try:
            if str(path) != chosen and path.exists():
                raise RmrError(f"{path.name} is already there. To replace it, choose it by its full name.")
            tell_saved(self, write_all({path: table_file(headings, rows, path.suffix.lower() == ".csv")}))
        except RmrError as error:
            report_error(self, error)
