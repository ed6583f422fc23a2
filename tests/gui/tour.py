"""Every page, tab and dialog, in turn."""

from PySide6.QtWidgets import QAbstractButton, QFileDialog, QTabBar

from rmr_desktop.gui.shell.menus import PAGES

from .user import words_of

PLANT = "Owner, Facilities and units"


class Tour:
    """Each of its walks yields the name of what is then in view."""

    def __init__(self, user, monkeypatch):
        self.user, self._pressed = user, set()
        self._monkeypatch = monkeypatch

    def tabs(self, name, depth=0):
        bars = self.user.visible(QTabBar)[depth : depth + 1]
        if not bars:
            yield name
            yield from self._dialogs(name)
        for bar in bars:
            for n in range(bar.count()):
                bar.setCurrentIndex(n)
                self.user.wait()
                yield from self.tabs(f"{name}, {bar.tabText(n)}", depth + 1)

    def _dialogs(self, name):
        user = self.user
        if user.top is not user.window:
            return
        for kind in ("getSaveFileName", "getOpenFileName", "getOpenFileNames"):
            self._monkeypatch.setattr(QFileDialog, kind, lambda *_, **__: ("", ""))
        self._monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_, **__: "")
        for text in [words_of(each) for each in user.visible(QAbstractButton) if each.isEnabled()]:
            if text.endswith(("…", "Preview PDF")) and text not in self._pressed and "sample" not in text:
                self._pressed.add(text)
                user.click(text)
                yield from self.dialog(text)

    def dialog(self, name):
        """The one that is open, if any. Then it is closed."""
        while self.user.top is not self.user.window:
            yield from self.tabs(f"Dialog {name}")
            self.user.top.reject()
            self.user.wait()

    def pages(self, nodes):
        user = self.user
        for page in PAGES:
            user.page(page)
            yield from self.tabs(page)
        user.page("Contract")
        for node in nodes:
            user.select(PLANT, node)
            yield from self.tabs(f"Contract, {node}")
