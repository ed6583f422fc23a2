"""Knowing a file again, so that its saved mapping is used."""

import re
from collections.abc import Sequence
from pathlib import Path

from rmr_desktop.book import SavedMapping
from rmr_desktop.contract.clock import MONTH_NAMES
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.mapping import NONE, Mapping
from rmr_desktop.importing.questions import Enquiry, Stuck
from rmr_desktop.importing.values.times import is_date, label_of
from rmr_desktop.importing.values.words import plain

_WORD = re.compile(r"([^\W\d_]+)((?:(?<=unit)[ _#-])?[1-9]\d?(?!\d))?")
_MONTH_WORDS = "|".join(f"{name}|{name[:3]}" for name in MONTH_NAMES)


def family(file: str, with_numbers: bool = True) -> str:
    """A file's name, less what changes from month to month. A number like that of u2 or "unit 2" stays."""
    found = _WORD.findall(Path(file).stem.casefold())
    words = ((word, number) for word, number in found if not re.fullmatch(_MONTH_WORDS, word, re.IGNORECASE))
    return " ".join(word + (number.strip(" _#-") if with_numbers else "") for word, number in words)


def signature(shape: Shape) -> str:
    """What stays the same in next month's file. A note beside the headings does not. Books hold these as they are."""
    hours = [each for each in shape.headings if label_of(each.cell)]
    changing = [*(hours if len(hours) >= 23 else ()), *(each for each in shape.headings if is_date(each.cell))]
    lasting = [each.parts[-1] for each in shape.headings if each.parts and each not in changing]
    return "|".join(plain(each) for each in lasting if each.count(" ") < 6)


def with_saved_mapping(shape: Shape, saved: Sequence[SavedMapping], enquiry: Enquiry) -> Mapping:
    """Like headings may be another unit's, so a mapping that says whose needs a like file name too."""
    options = enquiry.mapping
    alike = [] if options.mapping else [each for each in saved if each.signature == signature(shape)]
    mappings = {each: Mapping.from_json(each.options) for each in alike}
    own, older = family(shape.grid.file), family(shape.grid.file, with_numbers=False)  # as earlier releases saved it
    named = [each for each in alike if each.family == own] or [each for each in alike if each.family == older]
    sure = named or [each for each in alike if not (mappings[each].name or mappings[each].into)]
    if len(sure) == 1:
        enquiry.remarks.append(f"with the mapping “{sure[0].name}”")
        enquiry.saved = sure[0].name
        return options.over(mappings[sure[0]])
    if alike and not options.shapes_rows:
        enquiry.ask("mapping", "Is it to be read with a saved mapping?", [*(each.name for each in alike), NONE])
        raise Stuck
    return options
