"""What the equations are about: a Facility, its Fuel Meters, its units and their Capital Items."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache, cached_property

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Hour, Month
from rmr_desktop.contract.inputs import capital_items
from rmr_desktop.contract.inputs.columns import YES_OR_NO, Need, Place
from rmr_desktop.contract.inputs.conditions import changes_in
from rmr_desktop.contract.inputs.hours import UnitHours
from rmr_desktop.contract.inputs.notice_hours import Notice, Notices
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, Hourly, Outcome, Startup
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice, DispatchNotice
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Facility, Fuel, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.special_terms import ConditionChange
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, Rate, RateName, UnitTerms
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import NO_VALUE, ZERO, Axis, Input, Source, Term
from rmr_desktop.formula.render import spans

from .month import MonthScope, Numeric, Reading, Sitting

NOTICE_SHEETS: dict[Numeric, type[Notice]] = {Hourly.requested: DispatchNotice, Hourly.availability: AvailabilityNotice}
OUTSIDE_TERM = "outside the contract's term"
NOT_IN_SERVICE = "before the unit was commissioned or after it retired"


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


def by_day(scope: MonthScope, name: str, unit: str, days: Sequence[date], reading: Callable[[date], Reading]) -> Input:
    """An input that can change from day to day, for each hour. Hours before or after `days` take the nearest."""

    def readings() -> list[Reading]:
        daily = [reading(min(max(day, days[0]), days[-1])) for day in scope.month.days]
        return daily if daily.count(daily[0]) == len(daily) else [daily[hour.day.day - 1] for hour in scope.month.hours]

    return scope.varying(name, unit, hours_axis(scope.month), readings)


class FacilityMonth(MonthScope):
    """A Facility in one month."""

    def __init__(self, sitting: Sitting, record: Facility) -> None:
        super().__init__(sitting, record.name)
        sitting.read_as_agreed(record.name)
        self.record = self.records.get(Facility, record.name) or record
        self.hours = hours_axis(self.month)
        self.units = [UnitMonth(self, row) for row in self.records.under(Unit) if row.facility == record.name]
        self.rmr_units = [unit for unit in self.units if unit.days]
        self.thermal_units = self.of_type(UnitType.THERMAL)
        self.thermal_rmr_units = [unit for unit in self.thermal_units if unit.days]
        self.days = sorted({day for unit in self.units for day in unit.days}) or self.month.days

    def of_type(self, kind: UnitType) -> list[UnitMonth]:
        return [
            unit for unit in self.units if unit.type is kind and unit.record.exists(self.month.first, self.month.last)
        ]

    def in_month(self, month: Month) -> FacilityMonth:
        """The Facility in another month, to look at and not to bill: what it finds missing is kept apart."""
        return type(self)(Sitting(self.records, month, {}, edition=self.sitting.edition), self.record)

    @cached_property
    def previous(self) -> FacilityMonth:
        return self.in_month(self.month.plus(-1))

    def was_contracted_before(self, month: Month) -> bool:
        return any(unit.was_contracted_before(month) for unit in self.units)

    @cached_property
    def openings(self) -> list[FacilityOpening | UnitOpening]:
        year = self.month.year
        units = (self.records.get(UnitOpening, unit.name, year) for unit in self.units)
        return [row for row in (self.records.get(FacilityOpening, self.name, year), *units) if row]

    @property
    def opened(self) -> Month | None:
        return self.openings[0].first if self.openings else None

    def rate_on(self, name: RateName, day: date) -> Reading:
        day = max(day, self.days[0])
        rows = [row for row in self.records.under(Rate, self.name, name) if row.start <= day]
        if rows:
            return self.reading(Rate.value, rows[-1])
        remedy = "Add a row from that date or earlier, with a Value of 0 if there is none to pay."
        return self.no_row(Place(Rate, (self.name, name)), f", in force on {self.days[0]}", remedy)

    def hourly_rate(self, name: RateName, term: str, unit: str) -> Input:
        """A rate as in force in each hour: one value, unless it changed during the month."""
        return by_day(self, term, unit, self.month.days, lambda day: self.rate_on(name, day))


class UnitMonth(MonthScope):
    """A unit, RMR or not, in one month."""

    def __init__(self, facility: FacilityMonth, record: Unit) -> None:
        super().__init__(facility.sitting, record.name)
        self.facility = facility
        self.record = record
        self.type = record.type
        self.hours = facility.hours
        self.days = [day for day in self.month.days if record.is_contracted(day, day)]
        """The days of the month on which it is under the contract."""
        self._conditions: dict[date, Reading] = {}

    def was_contracted_before(self, month: Month) -> bool:
        return month.number > 1 and self.record.is_contracted(date(month.year, 1, 1), month.plus(-1).last)

    @property
    def opened(self) -> Month | None:
        return self.facility.opened

    def term(self, column: Numeric, needed: bool = True) -> Input:
        """One of the unit's terms for this Contract Year."""
        return self.read(column, self.name, self.month.year, needed=needed)

    def condition_on(self, day: date) -> Reading:
        if day not in self._conditions:
            if earlier := [row for row in changes_in(self.records, self.name, day.year) if row.start <= day]:
                self.sitting.assumes.add(a.PART_MONTH)
                self._conditions[day] = self.reading(ConditionChange.condition, earlier[-1])
            else:
                self._conditions[day] = self.cell(UnitTerms.condition, self.name, day.year)
        return self._conditions[day]

    @cached_property
    def condition(self) -> Input:
        return by_day(self, "Condition", "", self.days, self.condition_on)

    def days_under(self, condition: int) -> list[date]:
        return [day for day in self.days if self.condition_on(day)[0] == condition]

    @cached_property
    def capital_items(self) -> list[CapitalItemMonth]:
        """The items that have taken effect by now, those that have since ended among them."""
        rows = capital_items.capital_items(self.records, self.name, self.month.year)
        if any(row.start or row.through for row in rows):
            self.sitting.assumes.add(a.PART_MONTH)
        return [CapitalItemMonth(self, row) for row in rows if (row.start or date.min) <= self.days[-1]]

    @property
    def current_items(self) -> list[CapitalItemMonth]:
        return [item for item in self.capital_items if item.days]

    @cached_property
    def meter(self) -> MeterMonth:
        if self.record.meter is None:
            self.blank(Unit.meter, self.record)
        return self.facility.part(MeterMonth, self.record.meter)

    @cached_property
    def held(self) -> UnitHours:
        return self.records.hours.of(self.name, self.month)

    @property
    def hour_rows(self) -> Sequence[Hourly | None]:
        """Where a column of `held` will do, it is far quicker."""
        return self.held.rows

    @cached_property
    def fuels(self) -> list[Fuel]:
        """What a thermal unit burned, or would have, in each hour."""
        if self.record.fuel is None:
            self.blank(Unit.fuel, self.record)
        usual = self.record.fuel or Fuel.GAS
        return [each or usual for each in self.held.column(Hourly.fuel)]

    @cached_property
    def burns_oil(self) -> bool:
        return set(self.fuels) != {Fuel.GAS}

    def hourly(self, column: Numeric) -> Input:
        """A column of the Hourly sheet. Outside the contract's term only the meter counts."""
        return self._once(column, lambda: self._hourly(column))

    def _hourly(self, column: Numeric) -> Input:
        entered = self.held.column(column)
        blank = ZERO if column.need is Need.IF_ANY else NO_VALUE
        values = [blank if value is None else value for value in entered]
        noticed = self._from_notices(column, entered, values) if column in NOTICE_SHEETS else {}
        metering = column in (Hourly.metered, Hourly.market, *CHANNELS)
        days = {day for day in self.month.days if self.record.exists(day, day)} if metering else set(self.days)
        outside = (
            {n for n, hour in enumerate(self.month.hours) if hour.day not in days}
            if len(days) < self.month.last.day
            else set()
        )
        for n in outside:
            values[n] = ZERO
        if column.need is Need.TO_INVOICE and (gaps := [n for n, value in enumerate(values) if value is blank]):
            self._report_gaps(column, gaps)

        def source(n: int) -> Source:
            row = self.hour_rows[n]
            if n in outside:
                return NOT_IN_SERVICE if metering else OUTSIDE_TERM
            return noticed.get(n) or (row.cite(column) if row else "missing")

        return Input(self, column.name, column.unit, values, source, self.hours)

    @cached_property
    def channels(self) -> list[Input]:
        """The meter's channels that Metered MWh was netted from, where the month has any."""
        return [self.hourly(each) for each in CHANNELS if self.held.has_any(each)]

    @cached_property
    def notices(self) -> dict[Numeric, Notices]:
        sheets = NOTICE_SHEETS.items()
        found = {column: Notices(self.records.under(sheet, self.name), self.month) for column, sheet in sheets}
        return {column: each for column, each in found.items() if each.rows and self.days}

    def _from_notices(self, column: Numeric, entered: Sequence[object], values: list[Decimal]) -> dict[int, Source]:
        """Fill in the hours that the Hourly sheet leaves blank. Availability needs notices for the whole hour."""
        sources: dict[int, Source] = {}
        differing = []
        for n, (mw, whole, notice, _) in self.notices[column].hours.items() if column in self.notices else ():
            if not whole and column is Hourly.availability:
                continue
            if entered[n] is None:
                values[n], sources[n] = mw, notice.cite()
                self.sitting.assumes.add(a.NOTICES)
            elif abs(values[n] - mw) > Decimal("0.05"):
                differing.append(n)
        if differing:
            what = (
                f"The {column.heading} of {self.name} differs from its notices for {name_hours(self.month, differing)}."
            )
            self.findings.warn(
                f"Sheet {Hourly.sheet}", what, "The hourly values are used.", self.hour_place(differing[0], column)
            )
        return sources

    def hour_place(self, row: int, column: Numeric) -> Place:
        return Place(Hourly, (self.name, *self.month.hours[row]), column)

    def _report_gaps(self, column: Numeric, gaps: list[int]) -> None:
        what = f"{self.name} has no {column.heading} for {name_hours(self.month, gaps, most=24)}."
        present = next((row for n in gaps if (row := self.hour_rows[n])), None)
        remedy = "Import a value for every hour, with 0 where there was none."
        if self.record.rmr and self.month.hours[gaps[0]].day not in self.days:
            remedy += " Monthly fuel and power are shared over the whole month, in the contract's term or not."
        self.findings.error(
            present.source if present else f"Sheet {Hourly.sheet}", what, remedy, self.hour_place(gaps[0], column)
        )

    @cached_property
    def start_rows(self) -> list[Startup]:
        rows = self.records.under(Startup, self.name)
        first, last = (
            end(rows, self.month, key=lambda row: Month.of(row.started)) for end in (bisect_left, bisect_right)
        )
        return rows[first:last]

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
        within = [row for row in self.start_rows if row.started.date() in self.days]
        return any(row.dispatched and row.outcome is not Outcome.FAILED for row in within)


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
        self.days = [day for day in unit.days if (record.start or day) <= day <= (record.through or day)]

    def term(self, column: Numeric, needed: bool = True) -> Input:
        return self.single(column.name, column.unit, lambda: self.reading(column, self.record, needed))

    def while_in_effect(self, hourly: Term) -> Term:
        if self.days == self.unit.days:
            return hourly

        def in_effect(day: date) -> Reading:
            return Decimal(day in self.days), self.record.cite(CapitalItem.start)

        return hourly * by_day(self, "In Effect", YES_OR_NO, self.unit.days, in_effect)


def facilities_in(records: Records, month: Month) -> list[FacilityMonth]:
    """To look at, not to bill."""
    return [FacilityMonth(Sitting(records, month, {}), row) for row in records.under(Facility)]
