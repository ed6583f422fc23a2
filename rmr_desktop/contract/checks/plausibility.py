"""Data that can be billed, but is more likely a slip. These warnings are for the Owner, and are not printed."""

from bisect import bisect_left
from collections.abc import Iterator
from decimal import Decimal
from statistics import median, median_low

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.dated import in_month
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly, Startup
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.inputs.sheets.terms import GasIndex, StartupTerms, UnitTerms
from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.contract.schedules.schedule_c.billed_fuel import meter_heat
from rmr_desktop.contract.schedules.schedule_c.metered_fuel import metered_fuel
from rmr_desktop.contract.schedules.schedule_d.startups import committed_fraction, time_offline
from rmr_desktop.contract.scopes.facility import MeterMonth, UnitMonth, name_hours
from rmr_desktop.formula import ZERO, total
from rmr_desktop.formula.render import fixed, spans

from .doubt import Doubt, with_values
from .runs import unstarted_runs

ABOVE_CAPACITY = Decimal("1.1")
LEAST_STOPS = 4
SPIKE = 3
NEIGHBORS = 5
OFF_THE_CURVE = Decimal("0.25")


def generation_beyond_limits(unit: UnitMonth) -> Iterator[Doubt]:
    meter, capacity = unit.hourly(Hourly.metered), unit.term(UnitTerms.capacity).value
    made, limits = meter.values, unit.hourly(Hourly.availability).values
    most = ABOVE_CAPACITY * capacity
    if above := [n for n, mwh in enumerate(made) if mwh > most]:
        what = f"{unit.name} generates up to {max(made[n] for n in above):,} MWh on {capacity} MW of capacity, in "
        remedy = "Were kWh taken for MWh?" if made[above[0]] > 20 * capacity else "Check the readings and the capacity."
        problem = Problem(meter.source(above[0]), f"{what}{name_hours(unit.month, above, 3)}.", remedy)
        yield Doubt(
            problem,
            "At its capacity",
            with_values(Hourly.metered, ((unit.hour_rows[n], capacity) for n in above)),
            is_impossible=True,
        )
    if out := [
        n
        for n, hour in enumerate(unit.month.hours)
        if limits[n] < capacity and made[n] > _most_made(limits[n], capacity) and hour.day in unit.days
    ]:
        limit = (
            f"more than its Availability MW of {limits[out[0]]}" if limits[out[0]] else "while its Availability MW is 0"
        )
        what = f"{unit.name} generates {limit}, in {name_hours(unit.month, out, 3)}."
        problem = Problem(meter.source(out[0]), what, "Check both, and that they are on the same clock.")
        yield _if_available(unit, out, problem)._replace(is_impossible=True)


def _if_available(unit: UnitMonth, rows: list[int], problem: Problem) -> Doubt:
    capacity = unit.term(UnitTerms.capacity).value
    edit = with_values(Hourly.availability, ((unit.hour_rows[n], capacity) for n in rows))
    return Doubt(problem, "If it was fully available", edit)


def _most_made(limit: Decimal, capacity: Decimal) -> Decimal:
    return limit and limit + (ABOVE_CAPACITY - 1) * capacity


def availability_that_follows_the_meter(unit: UnitMonth) -> Iterator[Doubt]:
    """A unit that is idle is still available, and is paid for that."""
    made, limits = unit.hourly(Hourly.metered).values, unit.hourly(Hourly.availability).values
    days = set(unit.days)
    idle = [n for n, hour in enumerate(unit.month.hours) if made[n] <= ZERO and hour.day in days]
    if all(limits[n] == 0 for n in idle) and len(spans(idle)) >= LEAST_STOPS:
        what = f"{unit.name} has an Availability MW of 0 in every hour of {unit.month.title} in which it is idle."
        problem = Problem(
            unit.name, what, "Enter what it could have run at.", unit.hour_place(idle[0], Hourly.availability)
        )
        yield _if_available(unit, idle, problem)


def gaps_in_the_load_channel(unit: UnitMonth) -> Iterator[Doubt]:
    """As when the generation was imported first, and the load's file then lacked some hours."""
    if not unit.held.has_any(Hourly.consumed):
        return
    net, made, used = map(unit.held.column, (Hourly.metered, Hourly.generated, Hourly.consumed))
    if gaps := [n for n, each in enumerate(used) if each is None and made[n] is not None and made[n] == net[n]]:
        usual = median_low(each for each in used if each is not None)
        what = f"{unit.name} has no Load Channel MWh for {name_hours(unit.month, gaps, 3)}, so nothing was taken off."
        problem = Problem(unit.name, what, "Import it, with 0 for none.", unit.hour_place(gaps[0], Hourly.consumed))
        edit = with_values(Hourly.metered, ((unit.hour_rows[n], made[n] - usual) for n in gaps))
        yield Doubt(problem, f"At its usual load of {usual} MWh", edit)


def runs_with_no_start(unit: UnitMonth) -> Iterator[Doubt]:
    if runs := list(unstarted_runs(unit)):
        what = f"{unit.name} has {count(len(runs), 'run')} in {unit.month.title} with no completed Start-up"
        remedy = "Import the Start-ups, or have them proposed from the meter readings."
        what += f", the first from {runs[0].began:%Y-%m-%d %H:%M}."
        problem = Problem(
            runs[0].first.origin(Hourly.metered), what, remedy, Place(Startup, (unit.name, runs[0].began))
        )
        known = [run.as_start for run in runs if run.offline is not None]
        yield Doubt(problem, "With those", Edit(added=tuple(known if len(known) == len(runs) else ())))


def fuel_by_the_curves(meter: MeterMonth) -> Decimal:
    """What its units' heat curves and Start-ups would have burned."""
    expected = meter_heat(meter).value / Decimal("1.02")
    for unit in (each for each in meter.units if each.start_rows):
        each_start = unit.term(StartupTerms.a) * time_offline(unit) + unit.term(StartupTerms.b)
        expected += total(committed_fraction(unit) * each_start).value
    return expected


def fuel_off_the_curve(meter: MeterMonth) -> Iterator[Doubt]:
    expected, metered = fuel_by_the_curves(meter), metered_fuel(meter).value
    if expected > ZERO and abs(metered - expected) > OFF_THE_CURVE * expected:
        what = f"It reads {fixed(metered, 0)} MMBtu for {meter.month.title}; the heat curves give {fixed(expected, 0)}."
        key = meter.meter, meter.month
        problem = Problem(
            meter.title, what, "Check the reading's unit, and the curves.", Place(FuelUse, key, FuelUse.mmbtu)
        )
        row = None if meter.records.under(OilUse, *key) else meter.records.get(FuelUse, *key)
        yield Doubt(problem, "At that figure", with_values(FuelUse.mmbtu, [(row, round(expected, 3))]))


def price_spikes(records: Records, months: set[Month]) -> Iterator[Problem]:
    """Prices, of the indices in use, that are far from those on either side."""
    span = (min(months), max(months).plus(1)) if months else ()
    for index in dict.fromkeys(row.index for month in months for row in in_month(records, month).under(GasIndex)):
        rows, spikes = records.under(FuelPrice, index), []
        first, last = (bisect_left(rows, each.first, key=FuelPrice.start.of) for each in span)
        for n, row in ((n, row) for n, row in enumerate(rows[first:last], first) if Month.of(row.start) in months):
            near = [each.price for each in (*rows[max(0, n - NEIGHBORS) : n], *rows[n + 1 : n + 1 + NEIGHBORS])]
            if len(near) > 2 and not (usual := median(near)) / SPIKE <= row.price <= usual * SPIKE:
                spikes.append((row, usual))
        for row, usual in spikes[:3]:
            what = f"{index} is {row.price} on {row.start}, against {fixed(usual, 2)} on the days around it."
            remedy = f"Check it, and {len(spikes) - 1} more like it." if len(spikes) > 3 else "Check it."
            yield Problem(row.cite(FuelPrice.price), what, remedy)
