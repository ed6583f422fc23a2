"""The file itself, with each column's role and unit above it, to be changed in place."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from rmr_desktop.contract.inputs.columns import Kind
from rmr_desktop.gui.widgets.basic import Chooser, down, holding, label, scrolling, tip
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.files.grid import cell_at
from rmr_desktop.importing.layout.shapes import Aside
from rmr_desktop.importing.proving.report import Shown
from rmr_desktop.importing.reading import UNSETTLED, Form, Reading, Role, Use
from rmr_desktop.importing.values.inputs import TARGETS, offered
from rmr_desktop.importing.values.spelling import text_of
from rmr_desktop.reports.tables import Style, Table, text_row

MOST_COLUMNS = 330
_ROW_WIDTH, _NARROW, _WIDE = 52, 70, 190
_OF_CURTAILMENTS = Role.OUTAGE, Role.CURTAILMENT, Role.PMAX
_ROLES = {
    Form.STANDARD: (Role.ZONE, Role.QUALITY),
    Form.SERIES: tuple(each for each in Role if each not in (Role.INPUT, Role.ASIDE, *_OF_CURTAILMENTS)),
    Form.CURTAILMENTS: (Role.NAME, Role.DATE, Role.END, Role.ZONE, Role.QUALITY, *_OF_CURTAILMENTS),
    Form.PRIME_RATES: (),
}


def _roles(reading: Reading) -> dict[str, str]:
    """The words of --role, by the window's."""
    inputs = list(TARGETS) if reading.form is Form.SERIES else []
    if reading.sheet:
        inputs = [each.heading for each in reading.sheet.columns]
    return {each: each for each in inputs} | {each.words: str(each) for each in (*_ROLES[reading.form], Role.ASIDE)}


def _unit_words(use: Use) -> str:
    assert use.target is not None
    return use.measure.name if use.measure else use.target.unit


class FileView(QWidget):
    changed = Signal(str, str)
    """An option, and the value that it is to have."""

    def __init__(self) -> None:
        super().__init__()
        self.cells, self.strip = TableView("The file"), scrolling(QWidget())
        self.strip.setWidgetResizable(False)
        self.strip.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.strip.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.cells.horizontalHeader().hide()
        self.cells.setShowGrid(True)
        self.cells.setWordWrap(False)
        self.cells.setMinimumHeight(90)
        bars = self.cells.horizontalScrollBar(), self.strip.horizontalScrollBar()
        bars[0].valueChanged.connect(bars[1].setValue)
        bars[1].valueChanged.connect(bars[0].setValue)
        self.setLayout(layout := down(self.strip, (self.cells, 1)))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)

    def show_reading(self, shown: Shown | None) -> None:
        self.cells.when_empty = "No table was found in the file."
        uses = list(shown.reading.uses[:MOST_COLUMNS]) if shown else []
        firsts = {each.series: each for each in reversed(uses)}
        follows = [bool(each.series) and firsts[each.series] is not each for each in uses]
        widths = [_ROW_WIDTH, *(_NARROW if each else _WIDE for each in follows)]
        scrolled = self.cells.horizontalScrollBar().value()
        self._show_cells(shown, uses, widths)
        self._show_strip(shown, uses, follows, widths)
        self.cells.horizontalScrollBar().setValue(scrolled)

    def _show_cells(self, shown: Shown | None, uses: list[Use], widths: list[int]) -> None:
        rows, lines = [], []
        tones: dict[tuple[int, int], Tone] = {}
        for n, row in enumerate(shown.grid.rows if shown else ()):
            assert shown is not None
            texts = [text_of(cell_at(row, each.position)) for each in uses]
            why = shown.reading.aside.get(n)
            if uses and (n < shown.top or why == Aside.NOTE):
                texts = [" ".join(filter(None, map(text_of, row))), *[""] * (len(uses) - 1)]
                lines.append(n)
            rows.append(
                text_row(
                    str(shown.grid.number(n)),
                    *texts,
                    style=Style.TOTAL if shown.top <= n < shown.first else Style.PLAIN,
                )
            )
            unused = (at for at, each in enumerate(uses, 1) if why or n < shown.top or each.role is Role.ASIDE)
            tones |= {(n, at): Tone.QUIET for at in (0, *unused)}
        align = "r" + "".join("r" if each.target and each.target.kind is Kind.NUMBER else "l" for each in uses)
        self.cells.show_table(Table("", [""] * len(align), align, rows, longest=[""] * len(align)), tones)
        for at, width in enumerate(widths):
            self.cells.setColumnWidth(at, width)
        for n in lines if uses[1:] else ():
            self.cells.setSpan(n, 1, 1, len(uses))

    def _show_strip(self, shown: Shown | None, uses: list[Use], follows: list[bool], widths: list[int]) -> None:
        grid = QGridLayout()
        grid.setHorizontalSpacing(0)
        grid.setVerticalSpacing(2)
        for row, words in enumerate(("Role", "Unit")):
            grid.addWidget(label(words, tone=Tone.QUIET, wrap=False), row, 0)
        for at, (use, same) in enumerate(zip(uses, follows, strict=True), 1):
            assert shown is not None
            boxes = [label("  the same", tone=Tone.QUIET, wrap=False)] if same else self._boxes(shown.reading, use)
            for row, box in enumerate(boxes):
                box.setFixedWidth(widths[at] - 3)
                grid.addWidget(box, row, at, Qt.AlignmentFlag.AlignLeft)
        for at, width in enumerate([*widths, 40]):  # the last stands over the scroll bar
            grid.setColumnMinimumWidth(at, width)
        (held := holding(grid)).adjustSize()
        if old := self.strip.takeWidget():
            old.deleteLater()
        self.strip.setWidget(held)
        self.strip.setFixedHeight(held.height())

    def _boxes(self, reading: Reading, use: Use) -> list[QWidget]:
        roles = _roles(reading)
        now = use.target.heading if use.role is Role.INPUT and use.target else use.role.words
        if not use.target and (use.why == UNSETTLED or use.role is Role.INPUT):
            now = "Not settled"
        role = self._box(f"Role of {use.heading}", now, roles, "role", use)
        role.setEnabled(bool(_ROLES[reading.form]))
        if use.role is not Role.INPUT or not use.target or use.target.kind is not Kind.NUMBER:
            return [role]
        if reading.form is Form.SERIES and use.measure is None:
            return [role, label("  Each row's own" if reading.having(Role.UNIT) else "", tone=Tone.QUIET, wrap=False)]
        words = "Not settled" if use.why == UNSETTLED else _unit_words(use)
        units = {
            f"$/{each.removesuffix('s')}" if use.target.unit == "$/MMBtu" and "/" not in each else each: each
            for each in offered(use.target)
        }
        if use.target.unit == "$/MMBtu":
            units |= {f"¢/{each}": f"cents/{each}" for each in ("MMBtu", "therm")}
        return [role, self._box(f"Unit of {use.heading}", words, units, "measured", use)]

    def _box(self, name: str, now: str, choices: dict[str, str], option: str, use: Use) -> QComboBox:
        box = Chooser(name, list(dict.fromkeys([now, *choices])))
        box.setToolTip(tip(f"{use.heading}: {use.words}{f', {use.why}' if use.why else ''}."))
        box.view().setMinimumWidth(210)
        box.activated.connect(partial(self._choose, box, choices, option, use.heading))
        return box

    def _choose(self, box: QComboBox, choices: dict[str, str], option: str, heading: str, index: int) -> None:
        if index:
            self.changed.emit(option, f"{heading}={choices[box.currentText()]}")
