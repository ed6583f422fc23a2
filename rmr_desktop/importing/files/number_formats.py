"""What an .xlsx cell's number format adds to its value: a percent sign, or a unit. Excel shows 0.5 as 50%."""

import re
import zipfile
from collections.abc import Iterator
from decimal import Decimal

from defusedxml import ElementTree

from rmr_desktop.importing.values.measures import Quantity, only_measure

_BUILT_IN_PERCENTS = {"9": "0%", "10": "0.00%"}
_NUMBER_CELL = re.compile(rb"<(?:\w+:)?c ([^>]*?)(?<!/)>(?:<(?:\w+:)?f\b[^<]*(?:</(?:\w+:)?f>)?)?<(?:\w+:)?v>([^<]+)")
_ATTRIBUTE = re.compile(rb"(\w+)=[\"']([^\"']*)")


def _shown_after(code: str) -> str:
    section = re.sub(r"\[.*?\]|[_*].", "", code).split(";")[0]
    words = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', section)).strip()
    if "%" in re.sub(r'"[^"]*"|\\.', "", section):
        return "%"
    measure = only_measure(words)
    return f" {words}" if measure and measure.dimension[0] is not Quantity.MONEY and ',"' not in section else ""


def telling_styles(archive: zipfile.ZipFile) -> dict[bytes, str]:
    """By a style's number, what it shows after a figure."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    parts = {each.tag.rpartition("}")[2]: each for each in ElementTree.fromstring(archive.read("xl/styles.xml"))}
    codes = _BUILT_IN_PERCENTS | {each.get("numFmtId"): each.get("formatCode") for each in parts.get("numFmts", ())}
    shown = (_shown_after(codes.get(each.get("numFmtId")) or "") for each in parts.get("cellXfs", ()))
    return {str(number).encode(): suffix for number, suffix in enumerate(shown) if suffix}


def as_shown(xml: bytes, styles: dict[bytes, str]) -> Iterator[tuple[bytes, str]]:
    """The address of each number in such a style, and its text with every digit."""
    if not any(b's="%s"' % each in xml for each in styles):
        return
    for tag, value in _NUMBER_CELL.findall(xml):
        own = dict(_ATTRIBUTE.findall(tag))
        if (suffix := styles.get(own.get(b"s", b""))) and own.get(b"t", b"n") == b"n" and b"r" in own:
            number = Decimal(f"{float(value):.15g}").scaleb(2 if suffix == "%" else 0)
            yield own[b"r"], f"{number:f}{suffix}"
