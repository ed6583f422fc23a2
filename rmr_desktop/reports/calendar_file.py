"""The deadlines as an iCalendar file."""

from collections.abc import Sequence
from datetime import UTC, datetime
from uuid import NAMESPACE_OID, uuid5

from icalendar import Calendar, Event

from rmr_desktop import __version__
from rmr_desktop.contract.clock import DAY
from rmr_desktop.contract.settling.duties import Deadline


def calendar_file(deadlines: Sequence[Deadline], owner: str) -> bytes:
    """Each event keeps its id from one export to the next, so that importing again does not double it."""
    calendar = Calendar()
    calendar.add("prodid", f"-//RMR Desktop//{__version__}//EN")
    calendar.add("version", "2.0")
    for each in deadlines:
        event = Event()
        event.add("uid", str(uuid5(NAMESPACE_OID, f"{owner}/{each.subject or each.what}")))
        event.add("dtstamp", datetime.now(UTC))
        event.add("dtstart", each.day)
        event.add("dtend", each.day + DAY)
        event.add("summary", each.what)
        event.add("description", f"{owner}. Set by: {each.source}.")
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return bytes(calendar.to_ical())
