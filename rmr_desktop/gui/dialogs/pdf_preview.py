"""A PDF, a page at a time."""

from pathlib import Path

import pypdfium2
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QKeyEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QLabel, QSpinBox, QWidget

from rmr_desktop.gui.widgets.basic import Chooser, button, caption, label, scrolling
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.messages import Message, open_outside, tell

_SIZES = {"Fit the width": 0, "100%": 96 / 72, "150%": 144 / 72, "200%": 192 / 72}


class PdfPreview(Message):
    def __init__(self, parent: QWidget, path: Path) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(path.stem)
        self.headline.hide()
        self.go_ahead.setText("Close")
        self._path, self._document = path, pypdfium2.PdfDocument(path.read_bytes())
        marks = [(each.get_title(), to.get_index()) for each in self._document.get_toc() if (to := each.get_dest())]
        self._starts = [0, *(page or 0 for _, page in marks)]
        self.parts, self.zoom = (
            Chooser("Part", ["Go to…", *(title for title, _ in marks)]),
            Chooser("Size", list(_SIZES)),
        )
        self.number, self.picture = QSpinBox(minimum=1, maximum=len(self._document)), QLabel()
        self.number.setAccessibleName("Page")
        self.picture.setAccessibleName("The page")
        self.picture.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        self.area = scrolling(self.picture)
        self.area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        turning = button("‹ &Back", self.number.stepDown), button("&Next ›", self.number.stepUp)
        pages = caption("&Page", self.number), self.number, label(f"of {len(self._document)}", wrap=False)
        self.body.addLayout(Wrapping(*turning, *pages, None, self.parts, self.zoom))
        self.body.addWidget(self.area, 1)
        self.offer("&Open in your PDF reader", self._open_outside)
        self.parts.activated.connect(lambda at: self.number.setValue(self._starts[at] + 1))
        self.number.valueChanged.connect(lambda: self.area.verticalScrollBar().setValue(0))
        for signal in (self.number.valueChanged, self.zoom.currentIndexChanged):
            signal.connect(self._draw)
        self.resize(900, 900)

    def _draw(self) -> None:
        page, sharpness = self._document[self.number.value() - 1], self.devicePixelRatioF()
        scale = _SIZES[self.zoom.currentText()] or max(200, self.width() - 56) / page.get_width()
        drawn = page.render(scale=scale * sharpness).to_pil().convert("RGB")
        picture = QPixmap.fromImage(
            QImage(drawn.tobytes(), drawn.width, drawn.height, 3 * drawn.width, QImage.Format.Format_RGB888).copy()
        )
        picture.setDevicePixelRatio(sharpness)
        self.picture.setPixmap(picture)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._draw()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        turns = {Qt.Key.Key_PageDown: 1, Qt.Key.Key_PageUp: -1}.get(Qt.Key(event.key()))
        self.number.stepBy(turns) if turns else super().keyPressEvent(event)

    def _open_outside(self) -> None:
        if not open_outside(self._path):
            tell(self, f"No program to show PDF files was found. The preview is {self._path}")
