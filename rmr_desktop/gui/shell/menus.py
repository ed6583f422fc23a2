"""The menus and the toolbar."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QToolButton

from rmr_desktop import __version__
from rmr_desktop.gui.dialogs import files, plant_changes
from rmr_desktop.gui.dialogs.exporting import Export
from rmr_desktop.gui.dialogs.issuing import Issue
from rmr_desktop.gui.dialogs.logo import Logo
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, caption, literal, tip
from rmr_desktop.gui.widgets.icons import icon
from rmr_desktop.gui.widgets.messages import tell
from rmr_desktop.gui.widgets.theme import Theme
from rmr_desktop.reports.notes import NOT_THE_TEMPLATE

from .opening import Opening
from .undoing import Undoing

Keys = QKeySequence.StandardKey
PAGES = (
    "Overview",
    "Month",
    "Invoice",
    "Billing",
    "Year",
    "Contract",
    "Filings",
    "History",
    "Readings",
    "Review",
    "Audit",
)


def _add(menu: QMenu, text: str, slot: Callable[[], object], keys: QKeySequence.StandardKey | str = "") -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: slot())
    action.setShortcut(QKeySequence(keys))
    return action


def _to_focus(verb: str) -> None:
    """Text fields, tables and grids all have these by the same names."""
    if act := getattr(QApplication.focusWidget(), verb, None):
        act()


class Commands(Protocol):
    """What the menus ask of the window that has them."""

    book: OpenBook
    preferences: Preferences
    months: Chooser
    opening: Opening

    @property
    def is_reviewing(self) -> bool: ...
    @property
    def is_auditing(self) -> bool: ...
    def choose_theme(self, theme: Theme) -> None: ...
    def turn_to(self, name: str) -> None: ...
    def step_month(self, by: int) -> None: ...
    def show_help(self) -> None: ...


class Menus:
    def __init__(self, frame: QMainWindow, window: Commands) -> None:
        self._frame, self._window = frame, window
        bar = frame.menuBar()
        self._file(bar.addMenu("&File"))
        self._edit(bar.addMenu("&Edit"))
        self._view(bar.addMenu("&View"))
        help = bar.addMenu("&Help")
        self.help = _add(help, "&Help on this page", window.show_help, "F1")
        _add(help, "&About RMR Desktop", partial(tell, frame, f"RMR Desktop {__version__}. {NOT_THE_TEMPLATE}"))
        self._toolbar()

    def _file(self, menu: QMenu) -> None:
        opening, book, preferences = self._window.opening, self._window.book, self._window.preferences
        self.new = _add(menu, "Start a &new book…", opening.start_book, Keys.New)
        self.open = _add(menu, "&Open a book…", opening.choose_book, Keys.Open)
        self.review = _add(menu, "&Review an invoice…", opening.choose_invoice, "Ctrl+R")
        self.audit = _add(menu, "Audit a &folder of invoices…", opening.choose_audit)
        _add(menu, "Go on with a sa&ved review…", opening.choose_review)
        self.sample = _add(menu, "Open the s&ample", opening.open_sample)
        self.recent = menu.addMenu("Recent fi&les")
        self.recent.aboutToShow.connect(self._list_recent)
        self.close = _add(menu, "&Close", opening.close_all, "Ctrl+W")
        menu.addSeparator()
        self.imports = _add(menu, "&Import files…", opening.choose_imports, "Ctrl+I")
        self.starts = _add(menu, "&Propose Start-ups…", partial(plant_changes.propose_starts, self._frame, book))
        self.compare = _add(menu, "Compare with a check &meter…", opening.compare_book)
        self.answer = _add(menu, "Open a reviewer's ans&wer…", opening.answer_wanted.emit)
        _add(menu, "Save blank &templates…", opening.save_templates)
        menu.addSeparator()
        self.save = _add(
            menu,
            "&Save the draft PDF and workbook…",
            partial(files.save_draft, self._frame, book, preferences),
            Keys.Save,
        )
        self.logo = _add(menu, "Lo&go for invoices…", lambda: Logo(self._frame, book, preferences).open())
        self.issue = _add(
            menu,
            "Iss&ue the invoice…",
            lambda: opening.once_saved(
                lambda: book.when_worked(lambda _: Issue(self._frame, book, preferences).open())
            ),
            "Ctrl+U",
        )
        self.export = _add(
            menu,
            "&Export…",
            lambda: opening.once_saved(lambda: Export(self._frame, book, preferences).open()),
            "Ctrl+E",
        )
        menu.addSeparator()
        _add(menu, "&Quit", self._frame.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _edit(self, menu: QMenu) -> None:
        book = self._window.book
        self._undoing = Undoing(self._frame, book)
        self.undo = _add(menu, "&Undo", partial(self._undoing.go, False), Keys.Undo)
        self.redo = _add(menu, "&Redo", partial(self._undoing.go, True), Keys.Redo)
        self.redo.setShortcuts(list({*map(QKeySequence, ("Ctrl+Y", "Ctrl+Shift+Z"))}))
        menu.addSeparator()
        for text, verb, keys in (
            ("Cu&t", "cut", Keys.Cut),
            ("&Copy", "copy", Keys.Copy),
            ("&Paste", "paste", Keys.Paste),
            ("Select &all", "selectAll", Keys.SelectAll),
        ):
            _add(menu, text, partial(_to_focus, verb), keys)
        _add(menu, "Fill do&wn", partial(_to_focus, "fill_down"), "Ctrl+D")
        _add(menu, "&Find or filter…", partial(_to_focus, "start_finding"), Keys.Find)
        _add(menu, "&Save this table…", partial(_to_focus, "save_table"))
        self.delete = _add(menu, "&Delete rows", partial(_to_focus, "delete_rows"), "Ctrl+-")
        book.steps.indexChanged.connect(self._name_steps)
        book.drafts.changed.connect(self._name_steps)

    def _view(self, menu: QMenu) -> None:
        window = self._window
        keys = (
            "&Overview",
            "&Month",
            "&Invoice",
            "&Billing",
            "&Year",
            "&Contract",
            "&Filings",
            "&History",
            "Rea&dings",
            "&Review",
            "A&udit",
        )
        self.pages = {
            name: _add(menu, text, partial(window.turn_to, name), f"Ctrl+{n}" if n < 10 else "")
            for n, (name, text) in enumerate(zip(PAGES, keys, strict=True))
        }
        menu.addSeparator()
        self.earlier = _add(menu, "&Previous month", partial(window.step_month, -1), "Alt+Left")
        self.later = _add(menu, "&Next month", partial(window.step_month, 1), "Alt+Right")
        self.again = _add(menu, "Read the book &again", window.book.read_again, "F5")
        menu.addSeparator()
        themes, group = menu.addMenu("&Theme"), QActionGroup(menu)
        self.themes = {each: _add(themes, each, partial(window.choose_theme, each)) for each in Theme}
        for theme, action in self.themes.items():
            group.addAction(action).setCheckable(True)
            action.setChecked(theme is window.preferences.theme)

    def _toolbar(self) -> None:
        window = self._window
        bar = self.toolbar = self._frame.addToolBar("The month")
        bar.setObjectName("month")
        bar.setMovable(False)
        if layout := bar.layout():
            layout.setSpacing(4)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(16, 16))
        short = {
            self.earlier: "‹",
            self.later: "›",
            self.issue: "Issue…",
            self.imports: "Import files…",
            self.export: "Export…",
            self.undo: "Undo",
            self.redo: "Redo",
        }
        for action, text in short.items():
            action.setIconText(text)
        self._caption = bar.addWidget(caption("  &Billing Month ", window.months))
        bar.addAction(self.earlier)
        bar.addWidget(window.months)
        bar.addAction(self.later)
        bar.addSeparator()
        bar.addActions([self.imports, self.issue, self.export])
        bar.addSeparator()
        bar.addActions([self.undo, self.redo])
        for action in short:
            if isinstance(widget := bar.widgetForAction(action), QToolButton):
                widget.setAutoRaise(action not in (self.imports, self.issue, self.export))
                widget.setAccessibleName(action.text().replace("&", ""))
                widget.setMinimumSize(30, 28)

    def dress(self, is_narrow: bool) -> None:
        """Again whenever the theme or the window's width changes."""
        icons = {
            self.imports: "import",
            self.issue: "issue",
            self.export: "export",
            self.undo: "undo",
            self.redo: "redo",
        }
        for action, name in icons.items():
            action.setIcon(icon(name))
            action.setIconVisibleInMenu(False)
        styles = Qt.ToolButtonStyle
        self.toolbar.setToolButtonStyle(styles.ToolButtonIconOnly if is_narrow else styles.ToolButtonTextBesideIcon)
        self._caption.setVisible(not is_narrow)

    def _name_steps(self) -> None:
        for action, verb in ((self.undo, "Undo"), (self.redo, "Redo")):
            what = self._undoing.next_words(action is self.redo)
            action.setEnabled(bool(what))
            action.setText(f"&{verb} {literal(what)}".strip())
            action.setToolTip(tip(f"{verb} {what}"))

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._window.preferences.recent:
            _add(self.recent, literal(str(path)), partial(self._window.opening.open_file, path))

    def enable(self) -> None:
        window, book = self._window, self._window.book
        has_book, reviewing = book.path is not None, window.is_reviewing
        for action in (
            self.imports,
            self.starts,
            self.compare,
            self.answer,
            self.logo,
            self.export,
            self.again,
            self.delete,
            *self.pages.values(),
        ):
            action.setEnabled(has_book)
        for action in (self.save, self.issue):
            action.setEnabled(bool(book.worked and book.worked.invoices))
        self.pages["Review"].setEnabled(reviewing)
        self.pages["Audit"].setEnabled(window.is_auditing)
        self.close.setEnabled(has_book or reviewing or window.is_auditing)
        self.recent.setEnabled(bool(window.preferences.recent))
        self.earlier.setEnabled(has_book and window.months.currentIndex() > 0)
        self.later.setEnabled(has_book and window.months.currentIndex() < window.months.count() - 1)
        self._name_steps()
        self.toolbar.setVisible(has_book)
