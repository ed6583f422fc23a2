"""What the equations are about: a Facility, its Fuel Meters, its units and their Capital Items, in a month."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import cache, cached_property

from ..formula import NO_VALUE, ZERO, Axis, Input, Source
from ..formula.explain import spans
from .clock import Hour, Month
from .columns import Need
from .problems import count
from .scope import MonthScope, Numeric, Reading, Sitting
from .sheets.monthly import Hourly, Outcome, Startup
from .sheets.plant import Facility, Unit, UnitType
from .sheets.terms import CapitalItem, Rate, RateName, UnitTerms


@cache
def hours_axis(month: Month) -> Axis:
    return Axis("hours", ("Date", "Hour Ending"), [(str(hour.day), str(hour.ending)) for hour in month.hours])


def name_hours(month: Month, rows: Sequence[int], most: int = 6) -> str:
    """Some of a month's hours in words, with neighbours joined into spans."""
    hours, runs = month.hours, spans(rows)
    if len(rows) == len(hours):
        return f"all of {month.title}"
    named = [str(hours[first]) if first == last else f"{hours[first]} to {hours[last]}" for first, last in runs]
    listed = "; ".join(named[:most]) + (f"; and {count(len(runs) - most, 'more span')}" if runs[most:] else "")
    return listed if len(rows) == 1 else f"{count(len(rows), 'hour')}: {listed}"


class FacilityMonth(MonthScope):
    """A Facility in one month."""

    def __init__(self, sitting: Sitting, record: Facility) -> None:
        super().__init__(sitting, record.name)
        self.record = record
        self.hours = hours_axis(self.month)
        self.units = [UnitMonth(self, row) for row in self.records.under(Unit) if row.facility == record.name]
        self.rmr_units = [unit for unit in self.units if unit.record.rmr]
        self.thermal_units = [unit for unit in self.units if unit.type is UnitType.THERMAL]
        self.thermal_rmr_units = [unit for unit in self.thermal_units if unit in self.rmr_units]

    def rate_on(self, name: RateName, day: date) -> Reading:
        rows = [row for row in self.records.under(Rate, self.name, name) if row.start <= day]
        if rows:
            return self.reading(Rate.value, rows[-1])
        remedy = "Add a row from that date or earlier, with a Value of 0 if there is none to pay."
        return self.no_row(Rate, f"{self.name}, {name}, in force on {self.month.first}", remedy)

    def hourly_rate(self, name: RateName, term: str, unit: str) -> Input:
        """A rate as in force in each hour: one value, unless it changed during the month."""

        def readings() -> list[Reading]:
            daily = {day: self.rate_on(name, day) for day in self.month.days}
            return [daily[hour.day] for hour in self.month.hours]

        return self.varying(term, unit, self.hours, readings)


class UnitMonth(MonthScope):
    """A unit, RMR or not, in one month."""

    def __init__(self, facility: FacilityMonth, record: Unit) -> None:
        super().__init__(facility.sitting, record.name)
        self.facility = facility
        self.record = record
        self.type = record.type
        self.hours = facility.hours

    def term(self, column: Numeric, needed: bool = True) -> Input:
        """One of the unit's terms for this Contract Year."""
        return self.read(column, self.name, self.month.year, needed=needed)

    @property
    def condition(self) -> Input:
        return self.term(UnitTerms.condition)

    def is_under(self, condition: int) -> bool:
        """Whether the unit was under this Condition at any time in the month."""
        return condition in self.condition.values

    @cached_property
    def capital_items(self) -> list[CapitalItemMonth]:
        return [CapitalItemMonth(self, row) for row in self.records.under(CapitalItem, self.name, self.month.year)]

    @cached_property
    def meter(self) -> MeterMonth:
        if self.record.meter is None:
            self.blank(Unit.meter, self.record)
        return self.facility.part(MeterMonth, self.record.meter)

    @cached_property
    def hour_rows(self) -> list[Hourly | None]:
        rows = self.records.by_key(Hourly)
        return [rows.get((self.name, day, ending)) for day, ending in self.month.hours]

    def hourly(self, column: Numeric) -> Input:
        """A column of the Hourly sheet."""
        return self._once(column, lambda: self._hourly(column))

    def _hourly(self, column: Numeric) -> Input:
        rows, index = self.hour_rows, column.index
        blank = ZERO if column.need is Need.IF_ANY else NO_VALUE
        values = [blank if row is None or (value := row.values[index]) is None else value for row in rows]
        if column.need is Need.TO_INVOICE and (gaps := [n for n, value in enumerate(values) if value is blank]):
            what = f"{self.name} has no {column.heading} for {name_hours(self.month, gaps, most=24)}."
            present = next((row for n in gaps if (row := rows[n])), None)
            where = present.source if present else f"Sheet {Hourly.sheet}"
            self.findings.error(where, what, "Import a value for every hour, with 0 where there was none.")

        def source(n: int) -> Source:
            row = rows[n]
            return row.origin(column) if row else "missing"

        return Input(self, column.name, column.unit, values, source, self.hours)

    @cached_property
    def start_rows(self) -> list[Startup]:
        return [row for row in self.records.under(Startup, self.name) if Month.of(row.started) == self.month]

    @cached_property
    def starts(self) -> Axis:
        labels = [(f"{row.started:%Y-%m-%d %H:%M}", str(row.outcome)) for row in self.start_rows]
        return Axis("Start-ups", ("Started", "Outcome"), labels)

    @cached_property
    def start_hours(self) -> list[int]:
        """The hour of the month in which each Start-up began; a time that clocks skipped is in the next."""
        hours = self.month.hours
        begun = [Hour(row.started.date(), row.started.hour + 1) for row in self.start_rows]
        return [hours.index(hour if hour in hours else Hour(hour.day, hour.ending + 1)) for hour in begun]

    @property
    def has_paid_starts(self) -> bool:
        return any(row.dispatched and row.outcome is not Outcome.FAILED for row in self.start_rows)


class MeterMonth(MonthScope):
    """A Fuel Meter, and the units that draw on it."""

    one_of_several = True

    def __init__(self, facility: FacilityMonth, meter: str | None) -> None:
        super().__init__(facility.sitting, f"Fuel Meter {meter}", facility)
        self.meter = meter
        self.units = [unit for unit in facility.thermal_units if unit.record.meter == meter]


class CapitalItemMonth(MonthScope):
    """One of a unit's Capital Items."""

    one_of_several = True

    def __init__(self, unit: UnitMonth, record: CapitalItem) -> None:
        super().__init__(unit.sitting, record.project, unit)
        self.unit = unit
        self.record = record

    def term(self, column: Numeric, needed: bool = True) -> Input:
        return self.read(column, *self.record.key, needed=needed)
