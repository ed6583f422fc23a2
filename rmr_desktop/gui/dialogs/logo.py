"""Choosing the picture that heads the Owner's letters."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QWidget

from rmr_desktop import actions
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import label

from .working import Working


class Logo(Working):
    def __init__(self, parent: QWidget, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(parent, book.worker, "Logo", "It heads the letter of each invoice from now on.", "&Choose…")
        self._book, self._preferences, self.picture = book, preferences, label()
        self.picture.setAccessibleName("The logo")
        self.picture.setMinimumHeight(100)
        self.picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.body.addWidget(self.picture, 1)
        self.remove = self.offer("&Remove", partial(self._set, None))
        self.buttons.button(self.buttons.StandardButton.Cancel).setText("Close")
        self.look("Reading the logo", partial(actions.logo_of, book.file), self._show)

    def _show(self, logo: bytes | None) -> None:
        self.picture.setText("The book has no logo.")
        if logo and (picture := QPixmap()).loadFromData(logo):
            fit = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            self.picture.setPixmap(picture.scaled(300, 100, *fit))
        self.remove.setEnabled(bool(logo))
        self.go_ahead.setEnabled(True)

    def _set(self, file: Path | None) -> None:
        def work() -> bytes | None:
            actions.set_logo(path, file)
            return actions.logo_of(path)

        path = self._book.file
        self.look("Saving the logo", work, self._show)
        self._book.read_register()

    def refused(self, error: BaseException) -> None:
        self.go_ahead.setEnabled(True)
        super().refused(error)

    def proceed(self) -> None:
        if file := self._preferences.ask_file(self, "Logo", "Pictures (*.png *.jpg *.jpeg *.gif *.bmp)"):
            self._set(file)
