"""Using the window as a person does: by the words on it, with the mouse and the keyboard."""

from PySide6.QtCore import QEventLoop, QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLabel,
    QPlainTextEdit,
    QTabBar,
    QWidget,
)

from rmr_desktop.gui.state.pacing import Turns

LEFT = Qt.MouseButton.LeftButton


def cells(view):
    model = view.model()
    return [[model.index(row, n).data() for n in range(model.columnCount())] for row in range(model.rowCount())]


def words_of(widget):
    return widget.text().replace("&&", "\0").replace("&", "").replace("\0", "&")


class User:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self._qtbot, self._monkeypatch = window, qtbot, monkeypatch
        self.clicks, self.opened = 0, []

    def wait(self):
        """Until the worker is idle. Qt's own waiting would keep Python's lock from it."""
        while True:
            QApplication.processEvents()
            if QApplication.activeWindow() is not self.top:
                self.top.activateWindow()
                QApplication.processEvents()
            if not self.window.worker.busy:
                if not any(each.isActive() for each in self.window.findChildren(Turns)):
                    break
                continue
            loop = QEventLoop()
            self.window.worker.progressed.connect(loop.quit)
            loop.exec()

    @property
    def top(self):
        """The dialog that is in front, or else the window."""
        return next((each for each in reversed(self.window.findChildren(QDialog)) if each.isVisible()), self.window)

    def visible(self, kind):
        top = self.top
        return [each for each in top.findChildren(kind) if each.isVisible() and each.window() is top]

    def sees(self):
        texts = [each.text() for each in self.visible(QLabel)]
        return "\n".join([*texts, *(each.toPlainText() for each in self.visible(QPlainTextEdit))])

    def widget(self, name):
        found = [each for each in self.visible(QWidget) if each.accessibleName() == name]
        assert found, f"nothing in view is called {name}"
        return found[0]

    def table(self, name):
        return cells(self.widget(name))

    def button(self, text):
        found = [each for each in self.visible(QAbstractButton) if text in (words_of(each), each.accessibleName())]
        assert found, (
            f"no button says {text}: {[words_of(each) for each in self.visible(QAbstractButton)]}\n{self.sees()}"
        )
        return found[0]

    def _click(self, widget, at):
        self.clicks += 1
        QTest.mouseClick(widget, LEFT, pos=at)
        self.wait()

    def click(self, text):
        button = self.button(text)
        assert button.isEnabled(), f"{text} is disabled\n{self.sees()}"
        self._click(button, QPoint(8, button.height() // 2))

    def tab(self, text):
        found = [(bar, n) for bar in self.visible(QTabBar) for n in range(bar.count()) if bar.tabText(n) == text]
        self._click(found[0][0], found[0][0].tabRect(found[0][1]).center())

    def select(self, name, row, column=0):
        """A cell by its row's number, or by the text that it begins with."""
        view = self.widget(name)
        assert isinstance(view, QAbstractItemView)
        if isinstance(row, str):
            model, flags = view.model(), Qt.MatchFlag.MatchEndsWith | Qt.MatchFlag.MatchRecursive
            index = model.match(model.index(0, 0), Qt.ItemDataRole.DisplayRole, row, 1, flags)[0].siblingAtColumn(
                column
            )
        else:
            index = view.model().index(row, column)
        view.scrollTo(index)
        view.setFocus()
        self._click(view.viewport(), view.visualRect(index).center())
        return view

    def page(self, name):
        self.select("Page", name)

    def type(self, text):
        """To whatever has the focus. A tab or a new line is that key."""
        for letter in text:
            key = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(letter, letter)
            QTest.keyClick(QApplication.focusWidget(), key)
            QApplication.processEvents()
        self.wait()

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget() or self.top, QKeySequence(keys))
        self.wait()

    def fill(self, fields):
        for name, text in fields.items():
            widget = self.widget(name)
            widget.setFocus()
            if isinstance(widget, QComboBox) and not widget.isEditable():
                assert widget.findText(text) >= 0, f"{name} does not offer {text}"
                self._choose(widget, widget.findText(text))
            else:
                self.press("Ctrl+A")
                self.type(text) if text else self.press("Backspace")

    def _choose(self, chooser, row):
        """Drop the list down, and go to the row with the arrow keys."""
        QTest.keyClick(chooser, Qt.Key.Key_F4)
        for key in (Qt.Key.Key_Home, *[Qt.Key.Key_Down] * row, Qt.Key.Key_Return):
            QTest.keyClick(chooser.view(), key)
        self.wait()

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def choose_files(self, *paths):
        """What the system's next file dialogs answer. Picking the files and pressing Open are clicks too."""

        def answer(found):
            def dialog(*args, **kwargs):
                self.clicks += len(paths) + 1
                return found

            return dialog

        names = list(map(str, paths))
        for kind, found in (
            ("getSaveFileName", (names[0], "")),
            ("getOpenFileName", (names[0], "")),
            ("getOpenFileNames", (names, "")),
            ("getExistingDirectory", names[0]),
        ):
            self._monkeypatch.setattr(QFileDialog, kind, answer(found))

    def fix(self, words):
        """Press Fix beside the problem on the checklist that has these words."""
        self.page("Month")
        self.tab("Checklist")
        rows = self.table("Checklist")
        found = [n for n, row in enumerate(rows) if words in row[2]]
        assert found, rows
        button = self.window.month.checklist.buttons[found[0]]
        self._click(button, button.rect().center())
