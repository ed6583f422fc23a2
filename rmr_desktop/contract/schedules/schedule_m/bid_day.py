"""What Schedule M's bids rest on: one day's prices, rates, emission fees and availability."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import groupby

from rmr_desktop.contract.clock import DAY, BidDays
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.hours import rows_of_day
from rmr_desktop.contract.inputs.sheets.emissions import EmissionFee, Pollutant
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.plant import Fuel, UnitType
from rmr_desktop.contract.inputs.sheets.terms import Basis, GasIndex, RateName, UnitTerms
from rmr_desktop.contract.schedules.schedule_c.emission_fees import Emitted, hourly_tons
from rmr_desktop.contract.schedules.schedule_c.geothermal import field_output, minimum, output_before
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.contract.scopes.month import MonthScope, Numeric, Reading
from rmr_desktop.formula import ZERO, Axis, Input, Named, Term

OLDEST_PRICE = 7 * DAY


class BidDay(MonthScope):
    """A Facility on the day for which bids are made."""

    def __init__(self, facility: FacilityMonth, days: BidDays) -> None:
        super().__init__(facility.sitting, facility.name)
        self.facility, (self.day, self.submitted) = facility, days
        self.first_hour = rows_of_day(self.day)[0]
        if self.submitted < self.day - OLDEST_PRICE:
            what = f"The bids are submitted on {self.submitted}, more than a week before their day."
            self.findings.warn("Bids", what, "They have the prices of that time. Check both dates.")
        self.indices = self.records.under(GasIndex, facility.name)
        self.delivered = bool(self.indices) and all(each.basis is Basis.DELIVERED for each in self.indices)

    def rate(self, name: RateName, unit: str) -> Input:
        return self.single(name, unit, lambda: self.facility.rate_on(name, self.day))

    @cached_property
    def prices(self) -> Input:
        """Each index's last price dated before the day of submission."""
        rows = []
        for index in self.indices:
            earlier = [row for row in self.records.under(FuelPrice, index.index) if row.start < self.submitted]
            if earlier and (earlier[-1].through or earlier[-1].start) >= self.submitted - OLDEST_PRICE:
                rows.append(earlier[-1])
            else:
                what = f"{index.index} has no price in the week before {self.submitted}."
                self.findings.error(
                    f"Sheet {FuelPrice.sheet}",
                    what,
                    "Import it.",
                    Place(FuelPrice, (index.index, self.submitted - DAY)),
                )
        if not self.indices:
            self.no_row(Place(GasIndex, (self.name,)))
        axis = Axis("last published prices", ("Index", "Date"), [(row.index, str(row.start)) for row in rows])
        return self.listed(FuelPrice.price, axis, rows)

    def so_far(self, name: str, before: Term, hourly: Named) -> Input:
        """A running figure at the start of the day, on the meter readings that the book has by then."""
        hours = hourly.values[: self.first_hour]
        known = [each for each in hours if not each.is_nan()]
        if before.value.is_nan():
            what = f"The {name} of {self.name} cannot be worked out to the start of {self.month.title}."
            self.findings.error(self.name, what, "The checklist of the month before says what is missing.")
        elif len(known) < len(hours):
            what = f"The {name} of {self.name} lack {len(hours) - len(known)} hours that are not yet metered."
            self.findings.warn(self.name, what, "If they would pass a threshold, import them first.")
        return self.stated(name, hourly.unit, sum(known, before.value), f"the book's hours before {self.day}")

    @cached_property
    def looked_at(self) -> FacilityMonth:
        """For reading a month that is still running, whose gaps are no error here."""
        facility = self.facility.in_month(self.month)
        facility.sitting.balances = self.sitting.balances
        return facility

    @cached_property
    def steam(self) -> tuple[Input, Input] | None:
        """The field's generation so far, and the Minimum Annual Generation, if there is one."""
        facility = self.looked_at
        if (least := minimum(facility)) is None:
            return None
        if least.value.is_nan():
            self.findings.errors |= facility.findings.errors
        so_far = self.so_far("Geothermal MWh this year", output_before(facility), field_output(facility))
        return so_far, self.stated(least.name, "MWh", least.value, "Equation C2-2, or sheet Rates")


class DayPollutant(MonthScope):
    one_of_several = True

    def __init__(self, day: BidDay, pollutant: Pollutant) -> None:
        super().__init__(day.sitting, pollutant, day)
        self._day, self._emitted = day, Emitted(day.facility, pollutant)
        seen = Emitted(day.looked_at, pollutant)
        self.tons = day.so_far(f"Tons of {pollutant} since July 1", seen.tons_before, hourly_tons(seen))

    @property
    def factor(self) -> Input:
        factor = self._emitted.factor
        at = self._day.first_hour if factor.axis else 0
        return self.single(factor.name, factor.unit, lambda: (factor.values[at], factor.source(at)))

    def tiers(self) -> Iterator[tuple[Input, Input]]:
        rows = self._emitted.tiers_on(self._day.day)
        if not rows:
            self.no_row(Place(EmissionFee, self._emitted.key), f", in force on {self._day.day}")
        for n, row in enumerate(rows, 1):
            yield self._tier(n, row, EmissionFee.over), self._tier(n, row, EmissionFee.fee)

    def _tier(self, n: int, row: EmissionFee, column: Numeric) -> Input:
        return self.single(f"Tier {n} {column.name}", column.unit, lambda: self.reading(column, row))


class Bid(MonthScope):
    """A run of the day's hours in which a unit has one Unit Availability Limit and one fuel."""

    def __init__(self, unit: UnitMonth, day: BidDay, hours: str, limit: Reading, fuel: Fuel | None) -> None:
        super().__init__(unit.sitting, hours, unit)
        self.unit, self.day, self.fuel = unit, day, fuel
        self.limit = self.single("Unit Availability Limit", "MW", lambda: limit)


def bids_of(unit: UnitMonth, day: BidDay) -> list[Bid]:
    """None for hours in which the unit is not available, or for a unit that has no energy bid."""
    if unit.type not in (UnitType.THERMAL, UnitType.GEOTHERMAL):
        return []
    seen = next(each for each in day.looked_at.units if each.name == unit.name)
    limits, capacity = seen.hourly(Hourly.availability), unit.term(UnitTerms.capacity)
    rows = rows_of_day(day.day)
    if unknown := [n for n in rows if limits.values[n].is_nan()]:
        what = f"{unit.name} has no Availability MW for {len(unknown)} hours of {day.day}."
        unit.findings.warn(
            unit.name, what, "They are shown at its full capacity.", seen.hour_place(unknown[0], Hourly.availability)
        )

    def state(n: int) -> tuple[Decimal, Fuel | None]:
        limit = limits.values[n] if limits.values[n] < capacity.value and n not in unknown else capacity.value
        return limit, unit.fuels[n] if unit.type is UnitType.THERMAL else None

    bids = []
    for (limit, fuel), run in groupby(rows, state):
        first, *others = run
        hours = (
            f"hours ending {unit.month.hours[first].ending} to {unit.month.hours[others[-1]].ending}"
            if others
            else f"hour ending {unit.month.hours[first].ending}"
        )
        source = capacity.source(0) if limits.values[first] != limit else limits.source(first)
        if limit != ZERO:
            bids.append(Bid(unit, day, hours, (limit, source), fuel))
    return bids
