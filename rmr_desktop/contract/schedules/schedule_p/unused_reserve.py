"""Schedule P: energy reserved for the ISO at a San Diego Facility that has an Emission Limitation."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, Facility
from rmr_desktop.contract.inputs.sheets.special_terms import LimitationPeriod
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.articles.quantities import monthly_billable
from rmr_desktop.contract.scopes.facility import FacilityMonth
from rmr_desktop.contract.scopes.month import Numeric, Reading
from rmr_desktop.formula import ZERO, Axis, Input, Named, Term, across, equation, greater, lesser, total
from rmr_desktop.formula.render import fixed

PAYMENT_RATE, CARRIED_AT_MOST = 10, Decimal("0.20")


def _period(facility: FacilityMonth) -> LimitationPeriod:
    return facility.records.by_key(LimitationPeriod)[facility.name, facility.month.year]


def applies(facility: FacilityMonth) -> bool:
    """Whether the Owner had to reserve energy this month. Rows that cannot apply are reported."""
    name, month = facility.name, facility.month
    period = facility.records.get(LimitationPeriod, name, month.year)
    if period is None and facility.records.get(EmissionReserve, name, month):
        facility.no_row(Place(LimitationPeriod, (name, month.year)), ", which has an Emission Reserve")
    if period is None or not period.first <= month <= period.last:
        return False
    if facility.record.air_basin is not AirBasin.SAN_DIEGO:
        what = f"{name} has a Limitation Period, but Schedule P applies only in the San Diego Air Basin."
        facility.findings.error(
            period.source,
            what,
            "Correct its Air Basin on sheet Facilities.",
            facility.record.cite(Facility.air_basin).place,
        )
    if not (reserving := any(unit.days_under(1) for unit in facility.rmr_units)):
        facility.findings.warn(name, f"No unit is under Condition 1 in {month.title}, so Schedule P does not apply.")
    return reserving


def is_last_month(facility: FacilityMonth) -> bool:
    return _period(facility).last == facility.month


def _carried_in(facility: FacilityMonth) -> Input:
    def reading() -> Reading:
        if facility.month == _period(facility).first:
            return ZERO, "the start of the Limitation Period"
        return facility.cell(EmissionReserve.carried, facility.name, facility.month.plus(-1))

    return facility.single("Reserved MWh Carried In", "MWh", reading)


@equation("P.1", "Reserve Available", "MWh")
def available(facility: FacilityMonth) -> Term:
    columns = EmissionReserve.reserved, EmissionReserve.reduction
    reserved, reduction = (facility.read(each, facility.name, facility.month) for each in columns)
    return greater(0, reserved - reduction) + _carried_in(facility)


@equation("P.2", "Reserve Used", "MWh")
def used(facility: FacilityMonth) -> Term:
    return across(
        "RMR units", (monthly_billable(unit) + total(unit.hourly(Hourly.hybrid)) for unit in facility.rmr_units)
    )


@equation("P.3", "Unused Reserved MWh", "MWh")
def unused(facility: FacilityMonth) -> Term:
    return greater(0, available(facility) - used(facility))


def _remaining(facility: FacilityMonth, *columns: Numeric) -> list[Input]:
    months = facility.month.plus(1).through(_period(facility).last)
    axis = Axis("remaining months", ("Month",), [(str(month),) for month in months])

    def monthly(column: Numeric) -> Input:
        return facility.series(
            column.name, "MWh", axis, lambda: (facility.cell(column, facility.name, m) for m in months)
        )

    return list(map(monthly, columns))


@equation("P.4", "Most That May Be Carried Forward", "MWh", a.RESERVE)
def carry_limit(facility: FacilityMonth) -> Term:
    (reserved,) = _remaining(facility, EmissionReserve.reserved)
    return lesser(unused(facility), CARRIED_AT_MOST * total(reserved))


@carry_limit.otherwise(Other.AFTER_REDUCTIONS)
def _after_reductions(facility: FacilityMonth) -> Term:
    reserved, reductions = _remaining(facility, EmissionReserve.reserved, EmissionReserve.reduction)
    return lesser(unused(facility), CARRIED_AT_MOST * greater(0, total(reserved) - total(reductions)))


@equation("P.5", "Unused Emission Reserve Payment", "$", places=2)
def reserve_payment(facility: FacilityMonth) -> Term:
    return PAYMENT_RATE * lesser(_carried_in(facility), unused(facility))


def carry_forward(facility: FacilityMonth) -> list[Named]:
    """Before the last month: the ISO's carry-forward, checked against its limit."""
    carried, limit = facility.read(EmissionReserve.carried, facility.name, facility.month), carry_limit(facility)
    if carried.value > limit.value:
        what = f"{carried.value} MWh is carried out of {facility.month.title}, but {fixed(limit.value, 3)} is the most."
        remedy = "It cannot exceed the unused MWh, or 20% of the reserve of the months that remain."
        facility.findings.error(carried.source(0), what, remedy)
    return [limit, carried]
