"""F1: the manual, open at the part about the page in view."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, QUrl
from PySide6.QtGui import QTextBlockFormat, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from rmr_desktop.files import shipped
from rmr_desktop.gui.widgets.basic import across, down, holding
from rmr_desktop.gui.widgets.fitting import keep_on_screen

GUIDE = "window.md"
PAGES = {
    GUIDE: "The window",
    "first-invoice.md": "Your first invoice",
    "glossary.md": "Glossary",
    "owner.md": "Owner's guide",
    "reviewer.md": "Reviewer's guide",
    "accountant.md": "Accountant's guide",
    "importing.md": "Importing",
    "doubts.md": "Doubts",
    "keeping.md": "Keeping a book safe",
    "billing.md": "Billing cycle",
    "annual.md": "The yearly work",
    "schedule-o.md": "Your own agreement",
    "special-cases.md": "Special cases",
    "sheets.md": "Input sheets",
    "equations.md": "Equations",
    "commands.md": "Commands",
}


def _anchor(heading: str) -> str:
    return "".join(each for each in heading.lower().replace(" ", "-") if each.isalnum() or each == "-")


class Help(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("RMR Desktop help")
        self.pages, self.text = QListWidget(), QTextBrowser(openLinks=False)
        self.find_text = QLineEdit(placeholderText="Find in this page")
        for widget, name in (
            (self.pages, "Pages of the manual"),
            (self.text, "Help"),
            (self.find_text, "Find in this page"),
        ):
            widget.setAccessibleName(name)
        self.pages.addItems(list(PAGES.values()))
        self.pages.setSpacing(2)
        (side := holding(down(self.find_text, self.pages))).setFixedWidth(self.pages.sizeHintForColumn(0) + 24)
        self.setLayout(across(side, (self.text, 1)))
        keep_on_screen(self, QSize(1000, 620))
        self.pages.currentRowChanged.connect(self._load)
        self.text.anchorClicked.connect(self._follow)
        self.find_text.returnPressed.connect(self._find)

    def show_topic(self, page: str, heading: str = "") -> None:
        self.show()
        self.raise_()
        self.pages.setCurrentRow(list(PAGES).index(page))
        document = self.text.document()
        blocks = (document.findBlockByNumber(n) for n in range(document.blockCount()))
        found = [
            each for each in blocks if each.blockFormat().headingLevel() and _anchor(each.text()) == _anchor(heading)
        ]
        self.text.moveCursor(QTextCursor.MoveOperation.End)  # so that the heading comes to rest at the top
        self.text.setTextCursor(QTextCursor(found[0] if found else document.begin()))

    def _load(self, row: int) -> None:
        document = self.text.document()
        source = shipped("docs", list(PAGES)[row]).read_text(encoding="utf-8").replace("<br>", "; ")
        source = re.sub(r"(?m)^!\[.*\n", "", source)  # the window itself is beside it
        document.setMarkdown(
            source.partition("-->")[2] or source,
            QTextDocument.MarkdownFeature.MarkdownDialectGitHub | QTextDocument.MarkdownFeature.MarkdownNoHTML,
        )
        document.setDocumentMargin(14)
        for block in (document.findBlockByNumber(n) for n in range(document.blockCount())):
            if block.blockFormat().headingLevel() > 1:
                (spaced := QTextBlockFormat()).setTopMargin(18)
                spaced.setBottomMargin(6)
                QTextCursor(block).mergeBlockFormat(spaced)

    def _follow(self, link: QUrl) -> None:
        page = Path(link.path()).name or list(PAGES)[self.pages.currentRow()]
        if page in PAGES and not link.scheme():
            self.show_topic(page, link.fragment())

    def _find(self) -> None:
        if not self.text.find(self.find_text.text()):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(self.find_text.text())
