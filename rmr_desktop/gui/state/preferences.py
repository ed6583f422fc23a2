"""What the window remembers from one run to the next. None of it is in a book."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QFileDialog, QSplitter, QWidget

from rmr_desktop.gui.widgets.theme import Theme

MOST_RECENT = 8


class Preferences:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings

    def text(self, key: str, otherwise: str = "") -> str:
        return str(self._settings.value(key, otherwise))

    def keep(self, key: str, value: str | QByteArray) -> None:
        self._settings.setValue(key, value)

    def layout(self, key: str) -> QByteArray:
        kept = self._settings.value(f"layout/{key}")
        return kept if isinstance(kept, QByteArray) else QByteArray()

    def remember(self, splitter: QSplitter, key: str) -> None:
        splitter.restoreState(self.layout(key))
        splitter.splitterMoved.connect(lambda: self.keep(f"layout/{key}", splitter.saveState()))

    @property
    def theme(self) -> Theme:
        return next((each for each in Theme if each.name == self.text("theme")), Theme.SYSTEM)

    @property
    def recent(self) -> list[Path]:
        return [Path(each) for each in self.text("recent").split("\n") if each]

    def add_recent(self, path: Path) -> None:
        self.keep("recent", "\n".join(map(str, list(dict.fromkeys([path.absolute(), *self.recent]))[:MOST_RECENT])))

    def drop_recent(self, path: Path) -> None:
        self.keep("recent", "\n".join(str(each) for each in self.recent if each != path.absolute()))

    def folder(self, purpose: str) -> str:
        """Where such files were last, or else where the last book was."""
        return self.text(f"folder/{purpose}") or str(next((each.parent for each in self.recent), Path.home()))

    def ask_files(self, parent: QWidget, title: str, kinds: str) -> list[Path]:
        return self._chosen(title, QFileDialog.getOpenFileNames(parent, title, self.folder(title), kinds)[0])

    def ask_file(self, parent: QWidget, title: str, kinds: str) -> Path | None:
        name = QFileDialog.getOpenFileName(parent, title, self.folder(title), kinds)[0]
        return self._chosen(title, [name])[0] if name else None

    def ask_name(self, parent: QWidget, title: str, suggested: str, kinds: str, replacing: bool = True) -> Path | None:
        """The name gets the suggested one's ending. If that makes it another file's, the user is asked again."""
        start, suffix = Path(self.folder(title)) / suggested, Path(suggested).suffix
        options = QFileDialog.Option(0) if replacing else QFileDialog.Option.DontConfirmOverwrite
        while name := QFileDialog.getSaveFileName(parent, title, str(start), kinds, options=options)[0]:
            start = Path(name if name.lower().endswith(suffix) else name + suffix)
            if start == Path(name) or not (replacing and start.exists()):
                return self._chosen(title, [str(start)])[0]
        return None

    def ask_folder(self, parent: QWidget, title: str) -> Path | None:
        if name := QFileDialog.getExistingDirectory(parent, title, self.folder(title)):
            self.keep(f"folder/{title}", name)
        return Path(name) if name else None

    def _chosen(self, purpose: str, names: list[str]) -> list[Path]:
        if names:
            self.keep(f"folder/{purpose}", str(Path(names[0]).parent))
        return list(map(Path, names))
