"""Data that needs a rule which is not built is refused by name, and never billed as zero."""

from ..formula import Source
from .clock import Month
from .plant import FacilityMonth, UnitMonth
from .quantities import counted_mwh_to_date, service_hours_to_date
from .schedule_d import counted_start, paid_share
from .sheets.monthly import Hourly, PreemptedEnergy, RevenueCredit
from .sheets.plant import AirBasin, Facility, Fuel, Unit, UnitType
from .sheets.terms import UnitTerms


def _refuse(facility: FacilityMonth, where: Source, who: str, rule: str) -> None:
    what = f"{who} needs the rules for {rule}, which this version does not have."
    facility.findings.error(where, what, "It cannot be invoiced with this version.")


def refuse_kinds(facility: FacilityMonth) -> bool:
    """Whether the Facility was refused for what it is."""
    if facility.record.air_basin is AirBasin.SCAQMD and facility.thermal_rmr_units:
        _refuse(facility, facility.record.origin(Facility.air_basin), facility.name, "SCAQMD emissions")
    for unit in facility.units:
        if unit.record.rmr and unit.type is not UnitType.THERMAL:
            _refuse(facility, unit.record.origin(Unit.type), unit.name, f"{unit.type} units")
        elif unit.type is UnitType.THERMAL and unit.record.fuel not in (Fuel.GAS, None):
            _refuse(facility, unit.record.origin(Unit.fuel), unit.name, f"{unit.record.fuel} fuel oil")
    return bool(facility.findings.errors)


def refuse_events(unit: UnitMonth) -> None:
    """Refuse what happened to the unit in this month."""
    facility, records = unit.facility, unit.records
    motoring = unit.hourly(Hourly.motoring)
    for row in [row for row, hours in enumerate(motoring.values) if hours][:1]:
        _refuse(facility, motoring.source(row), unit.name, "motoring (Schedule E)")
    for cut in [row for row in records.under(PreemptedEnergy, unit.name) if Month.of(row.day) == unit.month][:1]:
        _refuse(facility, cut.source, unit.name, "pre-empted energy (Schedule E)")
    if (credit := records.get(RevenueCredit, unit.name, unit.month)) and credit.amount:
        _refuse(facility, credit.source, unit.name, "revenue credits (Article 9)")
    if (
        counted_mwh_to_date(unit).value > unit.term(UnitTerms.max_mwh).value
        or service_hours_to_date(unit).value > unit.term(UnitTerms.max_hours).value
        or sum(counted_start(unit).values) > sum(paid_share(unit).values)
    ):
        _refuse(facility, unit.term(UnitTerms.max_mwh).source(0), unit.name, "excess service (Schedule G)")
