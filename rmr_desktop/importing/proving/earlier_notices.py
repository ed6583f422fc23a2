"""A curtailment report against the Availability Notices that the book already has."""

from collections.abc import Mapping, Sequence

from rmr_desktop.book import Book
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.importing.applying.curtailments import OUTAGE
from rmr_desktop.importing.reading import Form
from rmr_desktop.importing.sources import Source


def doubt_earlier_notices(book: Book, sources: Sequence[Source], before: Mapping[Key, Record]) -> None:
    """Outages add up only within one import. A notice does not say what each outage took, so it cannot be added to."""
    reports = {each.shape.grid.file: each for each in sources if each.reading.form is Form.CURTAILMENTS}
    notices = Records(book.rows(AvailabilityNotice) if reports else ()).under(AvailabilityNotice)
    held = Records(before.values()).under(AvailabilityNotice)
    earlier = {each.source.source_id for each in held}
    brought = {
        each.key: each for each in notices if each.source.file in reports and each.source.source_id not in earlier
    }
    for new in brought.values():
        for old in (each for each in held if each.unit == new.unit and _is_lost_or_in_the_way(each, new, brought)):
            what = (
                f"The book has a notice for {new.unit} from {old.start:%Y-%m-%d %H:%M}, of {old.mw} MW, that overlaps "
                f"row {new.source.row}. The two are not added: the later From governs. To add them, or to replace "
                "that one, undo the import that brought it, and import the reports that still hold together."
            )
            reports[new.source.file].enquiry.confirm("overlap", what)
            return


def _outages(notice: AvailabilityNotice) -> set[str]:
    text = notice.reference or ""
    return set(text.removeprefix(OUTAGE).split(", ")) if text.startswith(OUTAGE) else set()


def _is_lost_or_in_the_way(
    old: AvailabilityNotice, new: AvailabilityNotice, brought: Mapping[Key, AvailabilityNotice]
) -> bool:
    """A standing notice, such as one of full capacity for the year, is meant to be cut into."""
    overlaps = (new.end is None or old.start < new.end) and (old.end is None or new.start < old.end)
    if not _outages(old):
        return overlaps and old.start > new.start
    return overlaps and not (old.key in brought and _outages(old) <= _outages(brought[old.key]))
