"""Schedule C's Monthly Metered Fuel: a Fuel Meter's gas and oil, in MMBtu."""

from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import FuelUse
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.inputs.sheets.plant import Fuel
from rmr_desktop.contract.scopes.facility import MeterMonth
from rmr_desktop.formula import NO_VALUE, Axis, Term, equation, total

from .oil_price import CONVERSIONS, MMBTU_PER_BARREL


@equation("C1-2.4", "Monthly Metered Oil", "MMBtu")
def metered_oil(meter: MeterMonth) -> Term:
    rows = meter.records.under(OilUse, meter.meter, meter.month)
    oils = Axis("oils", ("Oil",), [(str(row.oil),) for row in rows])
    heat = meter.series(
        "Heat Content", "MMBtu/bbl", oils, lambda: ((MMBTU_PER_BARREL[row.oil], CONVERSIONS) for row in rows)
    )
    return total(meter.listed(OilUse.barrels, oils, rows) * heat)


@equation("C1-2.3", "Monthly Metered Fuel", "MMBtu")
def metered_fuel(meter: MeterMonth) -> Term:
    if meter.meter is None:  # already reported, against the unit
        return meter.stated(FuelUse.mmbtu.name, "MMBtu", NO_VALUE, "missing")
    key = meter.meter, meter.month
    has_gas = any(Fuel.GAS in unit.fuels for unit in meter.units)
    if not meter.records.under(OilUse, *key):
        if has_gas and any(unit.burns_oil for unit in meter.units):
            meter.no_row(Place(OilUse, key), remedy="Its units were on oil: add the barrels, or 0.")
        return meter.read(FuelUse.mmbtu, *key)
    if has_gas or meter.records.get(FuelUse, *key):
        return meter.read(FuelUse.mmbtu, *key) + metered_oil(meter)
    return metered_oil(meter)
