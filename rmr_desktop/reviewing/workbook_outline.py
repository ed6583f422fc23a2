"""What a workbook has beside its cells: its sheets, names, strings and number formats."""

import io
import zipfile
from contextlib import closing
from typing import Any
from xml.etree.ElementTree import Element

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet

from rmr_desktop.billing.untrusted import printable
from rmr_desktop.progress import reached

from .disguises import added_parts, disguise_in, is_legible
from .sheet_cells import Cells, TooManyCells, read_sheet

MOST_CELLS = 10_000_000


class Outline:
    def __init__(self, content: bytes, data_sheet: str) -> None:
        self._content, self._data_sheet = content, data_sheet
        reader: Any = ExcelReader(io.BytesIO(content), read_only=True, keep_links=False)
        with closing(reader.archive):
            reader.read_manifest()
            reader.read_strings()
            reader.read_workbook()
            apply_stylesheet(reader.archive, reader.wb)
            sheets = list(reader.parser.find_sheets())
        own = dict(enumerate(reader.wb._number_formats, BUILTIN_FORMATS_MAX_SIZE))
        self._formats = [
            (
                own.get(each.numFmtId) or BUILTIN_FORMATS.get(each.numFmtId, "General"),
                is_legible(reader.wb._fonts[each.fontId], reader.wb._fills[each.fillId]),
            )
            for each in reader.wb._cell_styles
        ]
        self._settings = []
        if getattr(reader.wb.calculation, "fullPrecision", None) is False:
            self._settings.append("It is set to calculate with figures rounded as they are shown.")
        if any(each.name.casefold() == "_xlnm.print_area" for each in reader.parser.defined_names.definedName):
            self._settings.append("It has a print area, which could leave figures out.")
        self._strings = reader.shared_strings
        self._parts = {sheet.name: link.target for sheet, link in sheets}
        if len(self._parts) < len(sheets):
            raise ValueError("two sheets have one name")
        self._hidden = [sheet.name for sheet, _ in sheets if sheet.state != "visible"]
        self.names: dict[str, str] = {}
        for each in reader.parser.defined_names.definedName:
            if not each.name.startswith("_xlnm."):  # a name of one sheet would hide the workbook's
                where = "" if each.localSheetId is None else f" on {sheets[each.localSheetId][0].name}"
                self.names[each.name + where] = f"={each.attr_text}"

    def _read(self, archive: zipfile.ZipFile, name: str) -> tuple[Cells, list[str]]:
        def notice(element: Element) -> None:
            found[disguise_in(element)] = None

        found: dict[str, None] = {}
        cells = read_sheet(archive.read(self._parts[name]), self._strings, self._formats, notice)
        return cells, [f"Sheet {printable(name)} has {each}." for each in found if each]

    def chunks(self) -> list[str]:
        """Of the data sheet."""
        with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
            cells = self._read(archive, self._data_sheet)[0]
        return [str(cells[at].value) for at in sorted(cells) if at[0] and not at[1]]

    def read_sheets(self, doing: str) -> tuple[dict[str, Cells], list[str]]:
        """Every other sheet's cells, and all that could hide or cover one."""
        sheets, data = {}, self._data_sheet
        added = [f"Sheet {printable(name)} is hidden." for name in self._hidden if name != data]
        added += [] if data in self._hidden else [f"Sheet {data}, which is not checked, is in view."]
        with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
            added += self._settings + added_parts(archive.namelist())
            for done, name in enumerate(each for each in self._parts if each != data):
                reached(doing, done, len(self._parts))
                sheets[name], disguises = self._read(archive, name)
                added += disguises
                if sum(map(len, sheets.values())) > MOST_CELLS:
                    raise TooManyCells
        return sheets, added
