"""Where a blank means "none", what in the rest of the month shows that it was forgotten."""

from collections.abc import Iterator, Sequence
from datetime import time
from decimal import Decimal

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.conditions import prepaid_term
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.adjustments import OutageAdjustment
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Imbalance, Outcome, RevenueCredit, Startup
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.terms import StartupTerms, UnitTerms
from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.contract.schedules.articles.quantities import generation, monthly_billable
from rmr_desktop.contract.schedules.schedule_c.fuel_price import hourly_fuel_price
from rmr_desktop.contract.schedules.schedule_c.metered_fuel import metered_oil
from rmr_desktop.contract.schedules.schedule_d import payments
from rmr_desktop.contract.schedules.schedule_d.startups import has_labor, prepaid_cost
from rmr_desktop.contract.scopes.facility import FacilityMonth, MeterMonth, UnitMonth, name_hours
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .doubt import Doubt, with_values
from .runs import REQUEST_HOURS

STRAY_MWH = Decimal(2)
"""So little in an hour may be the tail of a ramp."""
BEYOND_DISPATCH = Decimal("0.25")
HOURS_TO_SYNCHRONIZE = 24
WORK_HOURS = time(6), time(18)
OUTAGE_MONTH = 3
"""Section 8.6's statement is due within 60 days of the year's end, so March's invoice is the last to carry it."""


def _in_term(unit: UnitMonth, condition: int) -> list[int]:
    days = set(unit.days_under(condition))
    return [n for n, hour in enumerate(unit.month.hours) if hour.day in days] if days else []


def _is_dispatched(unit: UnitMonth) -> list[bool]:
    hours = zip(unit.hourly(Hourly.requested).values, unit.held.column(Hourly.billable), strict=True)
    return [bool(asked) or entered is not None for asked, entered in hours]


def generation_with_no_dispatch(unit: UnitMonth) -> Iterator[Doubt]:
    """A Condition 2 unit runs only when dispatched. Under Condition 1 a market schedule can explain it too."""
    made, called, sold = generation(unit).values, _is_dispatched(unit), unit.held.column(Hourly.market)
    rows = [n for n in _in_term(unit, 2) if made[n] > STRAY_MWH and not called[n]]
    if unit.held.has_any(Hourly.market) or not any(called):
        rows += [n for n in _in_term(unit, 1) if made[n] > STRAY_MWH and not called[n] and not sold[n]]
    if rows := sorted(rows):
        mwh, neither = fixed(sum((made[n] for n in rows), ZERO), 0), " or market schedule" if unit.days_under(1) else ""
        what = f"{unit.name} generates {mwh} MWh with no dispatch{neither}, in {name_hours(unit.month, rows, 2)}."
        yield _unbilled(unit, rows, what, "None of that is billed. Import the Requested MWh or the Dispatch Notices.")


def generation_beyond_dispatch(unit: UnitMonth) -> Iterator[Doubt]:
    """Requested MWh includes ramping, so a Condition 2 unit has no reason to make much more."""
    made, asked = generation(unit).values, unit.hourly(Hourly.requested).values
    entered = unit.held.column(Hourly.billable)
    worked_out = (n for n in _in_term(unit, 2) if asked[n] and entered[n] is None)
    if rows := [n for n in worked_out if made[n] - asked[n] > max(STRAY_MWH, BEYOND_DISPATCH * asked[n])]:
        mwh = fixed(sum((made[n] - asked[n] for n in rows), ZERO), 0)
        what = f"{unit.name} generates {mwh} MWh more than was requested, in {name_hours(unit.month, rows, 2)}."
        yield _unbilled(unit, rows, what, "That is not billed. Check the Requested MWh.")


def billable_beyond_dispatch(unit: UnitMonth) -> Iterator[Doubt]:
    entered, asked = unit.hourly(Hourly.billable).values, unit.hourly(Hourly.requested).values
    if rows := [n for n, each in enumerate(entered) if not each.is_nan() and each - asked[n] > STRAY_MWH]:
        mwh = fixed(sum((entered[n] - asked[n] for n in rows), ZERO), 0)
        what = f"{unit.name} has {mwh} more Billable MWh than was requested, in {name_hours(unit.month, rows, 2)}."
        problem = Problem(
            unit.name, what, "That is billed. Check both figures.", unit.hour_place(rows[0], Hourly.billable)
        )
        edit = with_values(Hourly.billable, ((unit.hour_rows[n], asked[n]) for n in rows))
        yield Doubt(problem, "If only what was requested is billable", edit)


def _unbilled(unit: UnitMonth, rows: Sequence[int], what: str, remedy: str) -> Doubt:
    made = generation(unit).values
    problem = Problem(unit.name, what, remedy, unit.hour_place(rows[0], Hourly.requested))
    edit = with_values(Hourly.requested, ((unit.hour_rows[n], made[n]) for n in rows))
    return Doubt(problem, "If it was all dispatched", edit)


def starts_that_disagree_with_dispatch(unit: UnitMonth) -> Iterator[Doubt]:
    called, made, sold = _is_dispatched(unit), generation(unit).values, unit.held.column(Hourly.market)
    motored, unasked, unmarked = unit.hourly(Hourly.motoring).values, [], []
    for row, first in zip(unit.start_rows, unit.start_hours, strict=True):
        after = range(first, first + HOURS_TO_SYNCHRONIZE)
        if row.outcome is not Outcome.COMPLETED or row.started.date() not in unit.days or after[-1] >= len(made):
            continue
        running = next((n for n in after if made[n] > 0), first)
        asked = [n for n in range(running, len(called))[:REQUEST_HOURS] if called[n]]
        may_be_sold = unit.condition.at(first) == 1 and not all(sold[n] == 0 for n in asked)
        if row.dispatched and not any(called[n] or motored[n] for n in after):
            unasked.append(row)
        elif not row.dispatched and asked and not may_be_sold:
            unmarked.append(row)
    for rows, marked, finding in ((unasked, "dispatched", "no energy"), (unmarked, "not dispatched", "energy")):
        if rows:
            what = f"{unit.name} has {count(len(rows), 'Start-up')} marked {marked}, after which {finding} is requested"
            problem = Problem(
                rows[0].cite(Startup.dispatched), f"{what}, the first on {rows[0].started.date()}.", "Check both."
            )
            yield Doubt(
                problem, "Marked the other way", with_values(Startup.dispatched, ((r, not r.dispatched) for r in rows))
            )


def no_market_schedule(unit: UnitMonth) -> Iterator[Doubt]:
    if not unit.held.has_any(Hourly.market) and (first := _first_running(generation(unit).values)) is not None:
        what = f"{unit.name} ran in {unit.month.title}, and has no Market Schedule MWh."
        remedy = "Schedule O item 10 allows no blanks. Import it, with 0 where there was none."
        yield Doubt(Problem(unit.name, what, remedy, unit.hour_place(first, Hourly.market)))


def _first_running(made: Sequence[Decimal]) -> int | None:
    return next((n for n, mwh in enumerate(made) if mwh > 0), None)


def no_hybrid_energy(unit: UnitMonth) -> Iterator[Doubt]:
    """Energy that was both requested and scheduled in the market is paid by the market, and not billed."""
    if unit.held.has_any(Hourly.hybrid) or unit.held.has_any(Hourly.billable):
        return
    made, asked, sold = generation(unit).values, unit.hourly(Hourly.requested).values, unit.held.column(Hourly.market)
    twice = {n: min(asked[n], sold[n], asked[n] + sold[n] - made[n]) for n in _in_term(unit, 1) if sold[n] and made[n]}
    if rows := [n for n, mwh in twice.items() if mwh > STRAY_MWH]:
        hours = name_hours(unit.month, rows, 2)
        what = f"{unit.name} has no Hybrid MWh, but its requests and market schedule overlap in {hours}."
        problem = Problem(unit.name, what, "Enter it, or 0.", unit.hour_place(rows[0], Hourly.hybrid))
        yield Doubt(
            problem,
            "If all the overlap is hybrid",
            with_values(Hourly.hybrid, ((unit.hour_rows[n], twice[n]) for n in rows)),
        )


def no_motoring(unit: UnitMonth) -> Iterator[Doubt]:
    if unit.type is not UnitType.CONDENSER or unit.held.has_any(Hourly.motoring):
        return
    drawn = unit.hourly(Hourly.metered).values
    if rows := [n for n, mwh in enumerate(drawn) if mwh < min(drawn) / 2 < 0]:
        what = f"{unit.name} draws power with no Motoring Hours, in {name_hours(unit.month, rows, 2)}."
        problem = Problem(unit.name, what, "Enter them, or 0.", unit.hour_place(rows[0], Hourly.motoring))
        edit = with_values(Hourly.motoring, ((unit.hour_rows[n], Decimal(1)) for n in rows))
        yield Doubt(problem, "If it motored throughout", edit)


def no_revenue_credit(unit: UnitMonth) -> Iterator[Doubt]:
    """All that a Condition 2 unit earns in the market is the ISO's."""
    key, made = (unit.name, unit.month), generation(unit).values
    if unit.records.get(RevenueCredit, *key) or not any(made[n] > 0 for n in _in_term(unit, 2)):
        return
    what = f"{unit.name} ran under Condition 2 in {unit.month.title}, and has no revenue credit."
    problem = Problem(unit.name, what, "Enter its Scheduling Coordinator revenue, or 0.", Place(RevenueCredit, key))
    earlier = [row for row in unit.records.under(RevenueCredit, unit.name) if row.month < unit.month and row.amount]
    if not earlier or not (before := generated_in(unit, earlier[-1].month)):
        yield Doubt(problem)
        return
    amount = round(earlier[-1].amount / before * generated_in(unit, unit.month), 2)
    edit = Edit(added=(RevenueCredit((*key, amount), earlier[-1].source),))
    yield Doubt(problem, f"At the revenue for each MWh of {earlier[-1].month.title}", edit)


def generated_in(unit: UnitMonth, month: Month) -> Decimal:
    return sum(
        (max(ZERO, each) for each in unit.records.hours.of(unit.name, month).column(Hourly.metered) if each), ZERO
    )


def starts_outside_work_hours(unit: UnitMonth) -> Iterator[Doubt]:
    terms = unit.records.get(StartupTerms, unit.name, unit.month.year)
    if not has_labor(unit) or terms is None or terms.labor_outside in (None, terms.labor_normal):
        return
    blank = (row for row in unit.start_rows if row.dispatched and row.outside_hours is None)
    if rows := [
        row for row in blank if row.started.weekday() > 4 or not WORK_HOURS[0] <= row.started.time() < WORK_HOURS[1]
    ]:
        what = (
            f"{unit.name} has {count(len(rows), 'Start-up')} at night or on a weekend, with Outside Work Hours blank."
        )
        problem = Problem(rows[0].cite(Startup.outside_hours), what, "Enter Y or N.")
        yield Doubt(problem, "With Y", with_values(Startup.outside_hours, ((row, True) for row in rows)))


def no_outage_adjustment(unit: UnitMonth) -> Iterator[Doubt]:
    year = unit.month.year - 1
    terms = unit.records.get(UnitTerms, unit.name, year) if unit.month.number == OUTAGE_MONTH else None
    if terms and terms.planned_outage_hours and not unit.records.get(OutageAdjustment, unit.name, year):
        what = f"{unit.name} had long-term outage hours planned for {year}, and has no statement of those taken."
        yield Doubt(
            Problem(
                unit.name, what, "Hours not taken are credited to the ISO.", Place(OutageAdjustment, (unit.name, year))
            )
        )


def oil_that_no_hour_burned(meter: MeterMonth) -> Iterator[Doubt]:
    rows = meter.records.under(OilUse, meter.meter, meter.month)
    barrels, on_oil = sum((row.barrels for row in rows), ZERO), [unit for unit in meter.units if unit.burns_oil]
    if barrels and not on_oil:
        unit = next(each for each in meter.units if each.days)
        prices = hourly_fuel_price(unit).values
        worth = fixed(metered_oil(meter).value * sum(prices, ZERO) / len(prices), 0)
        what = f"{meter.name} burned {barrels:,} barrels of oil, but no hour is marked as on oil."
        remedy = f"It is priced as gas, at about ${worth}. Mark those hours under Fuel Burned."
        yield Doubt(Problem(meter.title, what, remedy, Place(Hourly, (unit.name, *meter.month.hours[0]), Hourly.fuel)))
    elif (
        rows
        and not barrels
        and (unit_on_oil := next((each for each in on_oil if each.days and monthly_billable(each).value), None))
    ):
        what = f"{unit_on_oil.name} has hours on oil, but {meter.name} burned 0 barrels."
        yield Doubt(Problem(rows[0].cite(OilUse.barrels), what, "Check both."))


def no_market_part(facility: FacilityMonth) -> Iterator[Doubt]:
    def sold_on(row: Imbalance) -> bool:
        hours = [n for n, hour in enumerate(facility.month.hours) if hour.day == row.day]
        return any((unit.held.column(Hourly.market)[n] or 0) > 0 for unit in facility.thermal_units for n in hours)

    charged = (row for row in facility.records.under(Imbalance, facility.name) if row.day in facility.days)
    if rows := [row for row in charged if row.eligible and row.charge > 0 and row.market_part is None and sold_on(row)]:
        what = f"{facility.name} sold in the market on {count(len(rows), 'day')} whose imbalance has no Market Part."
        problem = Problem(rows[0].cite(Imbalance.market_part), what, "Enter it, or 0.")
        yield Doubt(
            problem, "If the market caused it all", with_values(Imbalance.market_part, ((r, r.charge) for r in rows))
        )


def prepaid_opening_off_the_rule(unit: UnitMonth) -> Iterator[Doubt]:
    """Nothing later in the year makes up for earlier months that were billed otherwise."""
    opening, term = (
        unit.records.get(UnitOpening, unit.name, unit.month.year),
        prepaid_term(unit.records, unit.record, unit.month.year),
    )
    if not (opening and term and opening.first == unit.month and term.first < unit.month.first and not term.closed_in):
        return
    to_come = payments.prepaid_startup(unit).value * (13 - unit.month.number)
    right = prepaid_cost(unit).value * unit.term(UnitTerms.max_starts).value - to_come
    if opening.prepaid_startup is not None and abs(right - opening.prepaid_startup) > 1:
        what = f"The earlier months' Prepaid Start-up Charge should come to about ${fixed(right, 2)}."
        yield Doubt(Problem(opening.cite(UnitOpening.prepaid_startup), what, "Bill any difference as an Other Charge."))
