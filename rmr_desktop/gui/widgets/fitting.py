"""Making do with a small screen: rows that wrap, and contents that scroll only once they can shrink no more."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar, cast

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtWidgets import QLayout, QLayoutItem, QScrollArea, QSizePolicy, QStackedWidget, QTabWidget, QWidget

from .basic import scrolling

T = TypeVar("T")
GAP, LEAST_STRETCHED = 6, 200
_FRAME = QSize(16, 44)
"""What the system draws around a window."""


def room_for(widget: QWidget) -> QRect:
    """Where the inside of a window can go, on its screen."""
    whole = widget.screen().availableGeometry()
    return whole.adjusted(_FRAME.width() // 2, _FRAME.height() - 8, -_FRAME.width() // 2, -8)


def keep_on_screen(window: QWidget, wanted: QSize) -> None:
    room, middle = room_for(window), window.geometry().center()
    place = QRect(window.geometry().topLeft(), wanted.boundedTo(room.size()))
    place.moveCenter(middle)
    place.moveLeft(max(room.left(), min(place.left(), room.right() + 1 - place.width())))
    place.moveTop(max(room.top(), min(place.top(), room.bottom() + 1 - place.height())))
    window.setGeometry(place)


class Wrapping(QLayout):
    """A row that goes on in another when it is too long. It takes what `across` does."""

    _known: dict[object, Any]
    """Qt asks the same things many times over, and each answer in Python must wait its turn with the worker."""

    def __init__(self, *parts: QWidget | tuple[QWidget, int] | None) -> None:
        self._known = {}
        super().__init__()
        self._items: list[QLayoutItem] = []
        self._stretched = {each[0] for each in parts if isinstance(each, tuple)}
        self._after_gap: set[QWidget] = set()
        self.setContentsMargins(0, 0, 0, 0)
        for before, part in zip((0, *parts), parts, strict=False):
            if widget := part[0] if isinstance(part, tuple) else part:
                self.addWidget(widget)
                self._after_gap |= {widget} if before is None else set()

    def invalidate(self) -> None:
        self._known = {}
        super().invalidate()

    def _once(self, key: object, find: Callable[[], T]) -> T:
        if key not in self._known:
            self._known[key] = find()
        return cast(T, self._known[key])

    def _placed(self, width: int) -> list[tuple[QLayoutItem, QRect]]:
        return self._once(width, lambda: list(self._places(width)))

    def addItem(self, item: QLayoutItem) -> None:
        self._items.append(item)
        self._known = {}

    def count(self) -> int:
        return len(self._items)

    def itemAt(self, index: int) -> QLayoutItem | None:
        return self._items[index] if 0 <= index < len(self._items) else None

    def takeAt(self, index: int) -> QLayoutItem | None:
        self._known = {}
        return self._items.pop(index) if 0 <= index < len(self._items) else None

    def expandingDirections(self) -> Qt.Orientation:
        return Qt.Orientation.Horizontal

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        return max((place.bottom() + 1 for _, place in self._placed(width)), default=0)

    def minimumSize(self) -> QSize:
        widest = self._once("widest", lambda: max((each.minimumSize().width() for each in self._items), default=0))
        return QSize(widest, self.heightForWidth(self.geometry().width() or 10_000))

    def sizeHint(self) -> QSize:
        return QSize(
            self._once("all", lambda: sum(self._needs(each) + GAP for each in self._items)), self.heightForWidth(10_000)
        )

    def setGeometry(self, rect: QRect) -> None:
        super().setGeometry(rect)
        for item, place in self._placed(rect.width()):
            item.setGeometry(place.translated(rect.topLeft()))

    def _needs(self, item: QLayoutItem) -> int:
        if item.widget() in self._stretched and item.hasHeightForWidth():
            return max(item.minimumSize().width(), min(item.sizeHint().width(), LEAST_STRETCHED))
        return item.sizeHint().width()

    def _places(self, width: int) -> Iterator[tuple[QLayoutItem, QRect]]:
        lines: list[dict[QLayoutItem, int]] = [{}]
        for item in (each for each in self._items if not each.isEmpty()):
            need = min(self._needs(item), width)
            if lines[-1] and sum(lines[-1].values()) + GAP * len(lines[-1]) + need > width:
                lines.append({})
            lines[-1][item] = need
        top = 0
        for line in filter(None, lines):
            spare, left = width - sum(line.values()) - GAP * (len(line) - 1), 0
            if taker := next((each for each in line if each.widget() in self._stretched), None):
                line[taker], spare = line[taker] + spare, 0
            heights = {
                e: e.heightForWidth(wide) if e.hasHeightForWidth() else e.sizeHint().height()
                for e, wide in line.items()
            }
            tallest = max(heights.values())
            for item, wide in line.items():
                if left and item.widget() in self._after_gap:
                    left, spare = left + spare, 0
                yield item, QRect(left, top + (tallest - heights[item]) // 2, wide, heights[item])
                left += wide + GAP
            top += tallest + GAP


class Shrinking(QWidget):
    """In a scroll area, Qt would keep it as tall as it would like to be, and not only as tall as it must be."""

    def heightForWidth(self, width: int) -> int:
        return self.minimumSizeHint().height()


def scrolled(layout: QLayout, margin: int = 0) -> QScrollArea:
    layout.setContentsMargins(margin, margin, margin, margin)
    (inner := Shrinking()).setLayout(layout)
    return scrolling(inner)


class Pages(QStackedWidget):
    """It needs only the room that the page in view does."""

    def __init__(self) -> None:
        super().__init__()
        self.currentChanged.connect(self._fit)

    def addWidget(self, page: QWidget) -> int:
        at = super().addWidget(page)
        self._fit()
        return at

    def _fit(self) -> None:
        _only(self.currentWidget(), map(self.widget, range(self.count())))


class Tabs(QTabWidget):
    """Like `Pages`."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.tabBar().setAccessibleName(name)
        self.currentChanged.connect(self._fit)

    def tabInserted(self, index: int) -> None:
        self._fit()

    def _fit(self) -> None:
        _only(self.currentWidget(), map(self.widget, range(self.count())))


def _only(shown: QWidget | None, pages: Iterable[QWidget | None]) -> None:
    for page in filter(None, pages):
        policy = QSizePolicy.Policy.Preferred if page is shown else QSizePolicy.Policy.Ignored
        page.setSizePolicy(policy, policy)
