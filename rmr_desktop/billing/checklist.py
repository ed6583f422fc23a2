"""What a month has and what it lacks: by kind of input, and hour by hour."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from enum import Enum
from typing import Any

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.columns import Column, Place, Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, FuelPrice, FuelUse, Hourly, Startup
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice, DispatchNotice
from rmr_desktop.contract.inputs.sheets.oil import OilPrice, OilUse
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PaymentsCalendar, PrimeRate
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.settling.statements import Settlement
from rmr_desktop.importing.values.cells import TIMES

PRICE_MARGIN = 7 * DAY
COLLECTING = InterestRate, PrimeRate, PaymentsCalendar
MONTH_SHEETS = [sheet for sheet in SHEETS if sheet.monthly and sheet not in COLLECTING]
TERMS, EARLIER, OTHER = "Contract terms", "Earlier months", "Credits, imbalances and other charges"
_TOPICS: dict[str, tuple[type[Record], ...]] = {
    "Hourly data and notices": (Hourly, DispatchNotice, AvailabilityNotice),
    "Fuel prices": (FuelPrice, OilPrice),
    "Fuel Meter readings": (FuelUse, OilUse),
    "Start-ups": (Startup,),
    "Facility costs": (FacilityCosts,),
}
_TOPIC_OF = {sheet: title for title, sheets in _TOPICS.items() for sheet in sheets}


def _first_day(when: Month | date) -> date:
    if isinstance(when, Month):
        return when.first
    return when.date() if isinstance(when, datetime) else when


def month_of(value: object) -> Month | None:
    if isinstance(value, date):
        return Month.of(value)
    return value if isinstance(value, Month) else None


def rows_in(records: Records, sheet: type[Record], month: Month) -> list[Record]:
    """With the prices of the week on each side, and the notices that run into the month."""
    margin = PRICE_MARGIN if sheet in (FuelPrice, OilPrice) else timedelta()
    dated = [each for each in sheet.columns if each.kind in TIMES]

    def within(row: Record) -> bool:
        found = [value for each in dated if (value := each.of(row))]
        days = list(map(_first_day, found))
        return bool(min(days) <= month.last + margin and month.first - margin <= max(days))

    return records.memo(sheet, month, lambda: list(filter(within, records.under(sheet))))


@dataclass
class Topic:
    title: str
    place: Place | None
    held: str
    """What the book has of it, in words. Empty if nothing."""
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def checklist(
    records: Records, settlement: Settlement, earlier: Sequence[Problem], doubts: Sequence[Problem]
) -> list[Topic]:
    """`earlier` is all that stops the month before."""
    month, units = settlement.month, records.under(Unit)
    rmr = sum(each.is_contracted(month.first, month.last) for each in units)
    others = tuple(sheet for sheet in MONTH_SHEETS if sheet not in _TOPIC_OF)
    topics = {
        TERMS: Topic(TERMS, Place(Unit), f"{count(rmr, 'RMR unit')} under the contract" if rmr else ""),
        EARLIER: Topic(EARLIER, None, "The year's caps and counters are brought forward" if month.number > 1 else ""),
        **{title: _topic(title, sheets, records, month) for title, sheets in (_TOPICS | {OTHER: others}).items()},
        "": Topic("The invoice as a whole", None, ""),
    }

    def topic_of(problem: Problem) -> Topic:
        sheet = problem.place and problem.place.sheet
        if sheet and not sheet.monthly:
            return topics[TERMS]
        if problem in earlier:
            return topics[EARLIER]
        return topics[_TOPIC_OF.get(sheet, OTHER) if sheet else ""]

    for problem in settlement.errors:
        topic_of(problem).errors.append(problem)
    for problem in (*settlement.warnings, *doubts):
        topic_of(problem).warnings.append(problem)
    if topics[EARLIER].errors:
        topics[EARLIER].errors[:0] = _opening_hints(records, month)
    return [each for each in topics.values() if each.place or each.held or each.errors or each.warnings]


def _topic(title: str, sheets: Sequence[type[Record]], records: Records, month: Month) -> Topic:
    def size(sheet: type[Record]) -> int:
        if sheet is not Hourly:
            return len(rows_in(records, sheet, month))
        return sum(records.hours.of(unit.name, month).count for unit in records.under(Unit))

    held = [f"{count(rows, 'row')} of {sheet.sheet}" for sheet in sheets if (rows := size(sheet))]
    return Topic(title, Place(sheets[0]), ", ".join(held))


def _opening_hints(records: Records, month: Month) -> Iterator[Problem]:
    january = date(month.year, 1, 1)
    for facility in records.under(Facility):
        units = [each for each in records.under(Unit) if each.facility == facility.name]
        due = [each for each in units if each.is_contracted(january, january)]
        has_hours = any(records.hours.of(each.name, Month.of(january)).count for each in due)
        if due and not has_hours and not records.get(FacilityOpening, facility.name, month.year):
            what = f"The book has no hours of {facility.name} from the start of {month.year}."
            remedy = "Import them, or enter opening balances to begin with a later month."
            yield Problem(facility.name, what, remedy, Place(FacilityOpening, (facility.name, month.year)))


class Cover(Enum):
    """What is known of an hour. Where units are taken together, the first that any of them has is shown."""

    MISSING = "Missing"
    ESTIMATED = "Estimated"
    ABOVE_ZERO = "Above zero"
    ZERO = "Zero or less"
    NOT_NEEDED = "Not needed"


COVERED = Hourly.metered, Hourly.availability, Hourly.requested


def coverage(unit: UnitMonth, column: Column[Any]) -> Iterator[Cover]:
    """Each hour of the month, of a unit that has been settled."""
    term = unit.terms.get(column)  # there only if an equation read it
    values = term.values if term is not None else unit.held.column(column)
    for value, row in zip(values, unit.hour_rows if unit.held.has_estimates else [None] * len(values), strict=True):
        if value is None or value.is_nan():
            yield Cover.NOT_NEEDED if term is None else Cover.MISSING
        elif row and row.origin(column).estimated:
            yield Cover.ESTIMATED
        else:
            yield Cover.ABOVE_ZERO if value > 0 else Cover.ZERO
