"""Schedule E: motoring, and making an Owner whole for pre-empted market sales."""

from collections.abc import Sequence

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Hour, Month
from rmr_desktop.contract.inputs.sheets.adjustments import PreemptedAncillary
from rmr_desktop.contract.inputs.sheets.emissions import Pollutant
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, PreemptedEnergy
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import MonthScope, Numeric
from rmr_desktop.formula import ZERO, Axis, Input, Named, Term, across, equation, lookup, total

from .schedule_c.emission_fees import TONS_PER_MMBTU_LB, emitted, fee
from .schedule_c.emissions import BY_HEAT, TONS_PER_LB, nox_curve, pays_for_emissions, reclaim_rate
from .schedule_c.fuel_price import hourly_fuel_price
from .schedule_c.geothermal import steam_price
from .schedule_c.heat_input import exponential, is_exponential, oil_factor, polynomial
from .schedule_c.pumped_storage import cost_per_mwh
from .schedule_c.variable_cost import aca_rate, coordinator_rate, has_variable_om
from .schedule_d.startups import energy_price


def motored(unit: UnitMonth) -> bool:
    return any(unit.hourly(Hourly.motoring).values)


def motoring_cost(unit: UnitMonth, hours: Named) -> Term:
    if not motored(unit):
        return unit.nothing("Cost of Motoring", "the unit did not motor this month")
    return unit.term(UnitTerms.motoring_rate) * total(hours) * energy_price(unit.facility)


@equation("E.1", "Motoring Charge", "$", a.BILLING_CYCLE, places=2)
def motoring(unit: UnitMonth) -> Term:
    return motoring_cost(unit, unit.hourly(Hourly.motoring))


class Cuts(MonthScope):
    """The month's pre-empted sales of energy, or of Ancillary Services."""

    def __init__(self, unit: UnitMonth, sheet: type[PreemptedEnergy] | type[PreemptedAncillary]) -> None:
        super().__init__(unit.sitting, "pre-empted sales", unit)
        self.unit = unit
        self.rows = self._payable(self.records.under(sheet, unit.name))
        self.hours = [self.month.hours.index(Hour(row.day, row.ending)) for row in self.rows]
        name = "pre-empted hours" if sheet is PreemptedEnergy else "pre-empted services"
        labels = [tuple(map(str, row.key[1:])) for row in self.rows]
        self.axis = Axis(name, tuple(column.heading for column in sheet.keys[1:]), labels)

    def _payable(
        self, rows: Sequence[PreemptedEnergy | PreemptedAncillary]
    ) -> list[PreemptedEnergy | PreemptedAncillary]:
        rows, days = [row for row in rows if Month.of(row.day) == self.month], self.unit.days_under(1)
        if unpaid := [row for row in rows if row.day not in days]:
            what = (
                f"{self.unit.name} was not under Condition 1 on {', '.join(dict.fromkeys(str(r.day) for r in unpaid))}."
            )
            self.findings.warn(unpaid[0].cite(), what, "Its pre-empted sales on those days are not paid.")
        return [row for row in rows if row.day in days]

    def column(self, column: Numeric) -> Input:
        return self.listed(column, self.axis, self.rows)

    def in_hour(self, hourly: Named) -> Term:
        return lookup(hourly, self.axis, self.hours)


def energy_cuts(unit: UnitMonth) -> Cuts:
    return unit.part(Cuts, PreemptedEnergy)


def service_cuts(unit: UnitMonth) -> Cuts:
    return unit.part(Cuts, PreemptedAncillary)


@equation("E.2", "Energy Pre-empted", "MWh")
def energy_cut(cuts: Cuts) -> Term:
    return cuts.column(PreemptedEnergy.original) - cuts.column(PreemptedEnergy.new)


@equation("E.3", "Imbalance Energy Charge", "$")
def imbalance_energy_charge(cuts: Cuts) -> Term:
    return energy_cut(cuts) * cuts.column(PreemptedEnergy.price)


@equation("E.4", "Fuel Savings", "MMBtu")
def fuel_saved(cuts: Cuts) -> Term:
    unit, curve = cuts.unit, exponential if is_exponential(cuts.unit) else polynomial
    saved = curve(unit, cuts.column(PreemptedEnergy.original)) - curve(unit, cuts.column(PreemptedEnergy.new))
    return saved * cuts.in_hour(oil_factor(unit)) if unit.burns_oil else saved


@equation("E.5", "Fuel Cost Savings", "$")
def fuel_savings(cuts: Cuts) -> Term:
    if cuts.unit.type is UnitType.THERMAL:
        return fuel_saved(cuts) * cuts.in_hour(hourly_fuel_price(cuts.unit))
    if cuts.unit.type is UnitType.GEOTHERMAL:
        return energy_cut(cuts) * cuts.in_hour(steam_price(cuts.unit))
    return energy_cut(cuts) * cost_per_mwh(cuts.unit.facility)


@equation("E.6", "NOx Savings", "lb")
def nox_saved(cuts: Cuts) -> Term:
    return nox_curve(cuts.unit, cuts.column(PreemptedEnergy.original)) - nox_curve(
        cuts.unit, cuts.column(PreemptedEnergy.new)
    )


@equation("E.7", "Emissions Savings", "$")
def emissions_savings(cuts: Cuts) -> Term:
    facility = cuts.unit.facility
    nox_price = reclaim_rate(facility) + TONS_PER_LB * cuts.in_hour(fee(emitted(facility, Pollutant.NOX)))
    others = (emitted(facility, each) for each in BY_HEAT)
    fees = across(
        "Organic Gases, SOx, PM and CO", (cuts.in_hour(each.factor) * cuts.in_hour(fee(each)) for each in others)
    )
    return nox_saved(cuts) * nox_price + TONS_PER_MMBTU_LB * fuel_saved(cuts) * fees


@equation("E.8", "Other Savings", "$")
def other_savings(cuts: Cuts) -> Term:
    unit = cuts.unit
    rates = cuts.in_hour(aca_rate(unit)) + cuts.in_hour(coordinator_rate(unit))
    return energy_cut(cuts) * (unit.term(UnitTerms.om_rate) + rates if has_variable_om(unit) else rates)


@equation("E.9", "Pre-empted Dispatch Payment", "$")
def dispatch_payment(cuts: Cuts) -> Term:
    payment: Term = imbalance_energy_charge(cuts)
    if cuts.unit.type not in (UnitType.HYDRO, UnitType.CONDENSER):
        payment -= fuel_savings(cuts)
    if pays_for_emissions(cuts.unit):
        payment -= emissions_savings(cuts)
    return payment - other_savings(cuts)


@equation("E.10", "Pre-empted Energy Payment", "$", places=2)
def preempted_energy(unit: UnitMonth) -> Term:
    return total(dispatch_payment(energy_cuts(unit)))


@equation("E.11", "Payment for the Service Pre-empted", "$")
def service_payment(cuts: Cuts) -> Term:
    sheet = PreemptedAncillary
    rows = [row for row in cuts.rows if isinstance(row, sheet)]
    only = ZERO, "REPA applies only to Regulation"
    repa = cuts.series(
        "REPA",
        "$/MW",
        cuts.axis,
        lambda: (cuts.reading(sheet.repa, r) if r.service.is_regulation else only for r in rows),
    )
    return (cuts.column(sheet.scheduled) - cuts.column(sheet.provided)) * (cuts.column(sheet.price) + repa)


@equation("E.12", "Pre-empted Ancillary Services Payment", "$", places=2)
def preempted_ancillary(unit: UnitMonth) -> Term:
    return total(service_payment(service_cuts(unit)))
