"""The one field for a date. It takes what people type or paste, and says in words how it read that."""

import re
from datetime import date

from PySide6.QtCore import QDate, QLocale, Qt, Signal
from PySide6.QtGui import QFocusEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidgetAction

from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.inputs import columns
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.importing.values.cells import BadCell, read_cell
from rmr_desktop.importing.values.spelling import Spelling, TwoWays

from .icons import icon
from .theme import Tone

_DAY = columns.day("Date", "")
_WEEKDAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
_WEEKDAY = re.compile(rf"^({'|'.join(_WEEKDAYS)})[a-z]*\.?,? ", re.IGNORECASE)


def local_spelling() -> Spelling:
    """Only where the computer is set to the United States are 1,500 and 1/2/2025 safe to read without asking."""
    locale = QLocale.system()
    return Spelling("point", "month-first") if locale.territory() is QLocale.Country.UnitedStates else Spelling()


def read_day(text: str) -> date | None:
    if text.strip().casefold() == "today":
        return date.today()
    try:
        found = read_cell(_DAY, _WEEKDAY.sub("", text.strip()), local_spelling())
    except (BadCell, TwoWays):
        return None
    return found if isinstance(found, date) else None


def in_words(day: date) -> str:
    return f"{_WEEKDAYS[day.weekday()]}, {long_date(day)}"


class DayEdit(QLineEdit):
    changed = Signal()
    """To another date. Text that is not one is no change."""

    def __init__(self, name: str, may_be_blank: bool = False) -> None:
        super().__init__(placeholderText="Like 2025-07-14")
        self.setAccessibleName(name)
        self.last = date.today()
        """The last date that it held."""
        self._may_be_blank, self._is_fresh = may_be_blank, False
        self._pick = self.addAction(icon("Month"), QLineEdit.ActionPosition.TrailingPosition)
        self._pick.setToolTip("Choose from a calendar")
        self._pick.triggered.connect(self._show_calendar)
        self.textChanged.connect(self._read)
        self.setText("" if may_be_blank else str(self.last))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("2025-09-24  Wed, September 24, 2025") + 40)

    @property
    def day(self) -> date:
        if (found := read_day(self.text())) is None:
            raise RmrError(f"{self.accessibleName()}: “{self.text()}” is not a date. Write it like 2025-07-14.")
        return found

    @property
    def echo(self) -> str:
        found = read_day(self.text())
        return in_words(found) if found else "" if self._may_be_blank and not self.text() else "not a date"

    def set_day(self, day: date) -> None:
        self.last, was = day, self.last
        self.setText(str(day))
        if day != was:
            self.changed.emit()

    def _read(self) -> None:
        self.setAccessibleDescription(self.echo)
        if (found := read_day(self.text())) and found != self.last:
            self.last = found
            self.changed.emit()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """A click selects it all, as Tab does, so that typing replaces it."""
        super().focusInEvent(event)
        self._is_fresh = event.reason() is Qt.FocusReason.MouseFocusReason

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._is_fresh and not self.hasSelectedText():
            self.selectAll()
        self._is_fresh = False

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        used = self.fontMetrics().horizontalAdvance(self.text() or self.placeholderText()) + 12
        room = self.rect().adjusted(used, 0, -28, 0)
        with QPainter(self) as painter:
            painter.setPen((Tone.QUIET if read_day(self.text()) else Tone.BAD).color)
            said = self.fontMetrics().elidedText(self.echo, Qt.TextElideMode.ElideLeft, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, said)

    def _show_calendar(self) -> None:
        def take(day: QDate) -> None:
            menu.close()
            self.set_day(date(day.year(), day.month(), day.day()))
            self.textEdited.emit(self.text())

        menu, calendar = QMenu(self), QCalendarWidget()
        calendar.setSelectedDate(QDate(self.last.year, self.last.month, self.last.day))
        calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        for signal in (calendar.clicked, calendar.activated):
            signal.connect(take)
        (holder := QWidgetAction(menu)).setDefaultWidget(calendar)
        menu.addAction(holder)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
