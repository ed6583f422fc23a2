"""The ISO's report of curtailed generators, as Availability Notices.

The report gives what each outage takes away, and outages overlap. A notice gives what is left.
"""

from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import PACIFIC
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice, Pass, is_repeated
from rmr_desktop.contract.problems import Findings
from rmr_desktop.formula import ZERO, Origin
from rmr_desktop.importing.files.grid import is_blank
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.reading import Reading, Role
from rmr_desktop.importing.values.cells import ERASE, BadCell, in_range, read_number
from rmr_desktop.importing.values.spelling import text_of
from rmr_desktop.importing.values.times import read_moment
from rmr_desktop.importing.values.zones import PREVAILING

from .entries import Entry, read_column, tidied, times
from .qualified import meanings_in

OUTAGE = "ISO outage "
"""How the Reference of such a notice begins. The outages' numbers follow."""
_OPEN = datetime.max.replace(tzinfo=UTC)


class Curtailment(NamedTuple):
    unit: str
    outage: str
    start: datetime
    end: datetime
    mw: Decimal
    pmax: Decimal
    origin: Origin


def read_curtailments(shape: Shape, reading: Reading, findings: Findings) -> Iterator[Curtailment]:
    origins = list(map(shape.grid.origin, reading.rows))

    def read(role: Role, how: Callable[[object], object]) -> list[Any]:
        if (use := reading.one(role)) is None:
            return [None] * len(origins)
        return read_column(use.heading, shape.cells(use.position, reading.rows), origins, how, findings)

    def megawatts(role: Role) -> list[Any]:
        (use,) = reading.having(role)
        assert use.measure is not None
        size = use.measure.size
        return read(
            role, lambda c: in_range(AvailabilityNotice.mw, tidied(times(read_number(c, reading.spelling), size)))
        )

    rows = zip(
        read(Role.NAME, lambda cell: reading.names[text_of(cell)]),
        read(Role.OUTAGE, text_of),
        read(Role.DATE, lambda cell: read_moment(cell, reading.spelling)),
        read(Role.END, lambda cell: None if is_blank(cell) else read_moment(cell, reading.spelling)),
        megawatts(Role.CURTAILMENT),
        megawatts(Role.PMAX),
        origins,
        meanings_in(shape, reading, reading.one(Role.ZONE)),
        strict=True,
    )
    for unit, outage, start, end, mw, pmax, origin, own in rows:
        if BadCell in map(type, (start, end, mw, pmax)):
            continue
        clock = own or reading.timing.clock
        if clock == PREVAILING and any(each and not each.tzinfo and is_repeated(each) for each in (start, end)):
            findings.warn(
                origin, "A time falls in the hour that clocks repeat.", "It is taken as the first of the two."
            )
        first, last = (
            each.replace(tzinfo=each.tzinfo or clock.zone).astimezone(UTC) if each else _OPEN for each in (start, end)
        )
        if last < first:
            findings.error(origin, "The curtailment ends before it begins.", "Correct one of the two times.")
        yield Curtailment(unit, outage or f"of row {origin.row}", first, last, mw, pmax, origin)


def as_notices(curtailments: Sequence[Curtailment], findings: Findings) -> Iterator[Entry]:
    """Different outages add up. Where one outage is listed again for the same time, the later row governs."""
    revised = {(each.unit, each.outage, each.start): each for each in curtailments}
    for unit in dict.fromkeys(each.unit for each in curtailments):
        own = [each for each in revised.values() if each.unit == unit]
        for start, end in pairwise(sorted({edge for each in own for edge in (each.start, each.end)})):
            in_force = {
                each.outage: each for each in sorted(own, key=lambda c: c.start) if each.start <= start < each.end
            }
            if outages := list(in_force.values()):
                yield _notice(unit, start, end, outages, findings)


def _notice(unit: str, start: datetime, end: datetime, outages: list[Curtailment], findings: Findings) -> Entry:
    limit = max(ZERO, outages[-1].pmax - sum(each.mw for each in outages))
    local = [each.astimezone(PACIFIC) for each in (start, end) if each != _OPEN]
    naive = [each.replace(tzinfo=None, fold=0) for each in local]
    passes = {list(Pass)[each.fold] for each, plain in zip(local, naive, strict=True) if is_repeated(plain)}
    if len(passes) > 1:
        what = "It begins in the first of the two hours that clocks repeat, and ends in the second."
        findings.error(outages[-1].origin, what, "Enter it as two Availability Notices: one for each hour.")
    reference = f"{OUTAGE}{', '.join(each.outage for each in outages)}"[: AvailabilityNotice.reference.longest]
    values = [unit, naive[0], naive[1] if naive[1:] else ERASE, limit, reference, next(iter(passes), ERASE)]
    return Entry(AvailabilityNotice, values, outages[-1].origin, frozenset(range(len(values))))
