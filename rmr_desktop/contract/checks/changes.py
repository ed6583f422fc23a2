"""Dated changes that miss their mark."""

from collections.abc import Iterator

from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.contract.inputs.dated import CHANGES
from rmr_desktop.contract.inputs.sheets.changes import UnitChange
from rmr_desktop.contract.inputs.sheets.monthly import FuelUse
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import GasIndex, LeadTime
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.scopes.facility import FacilityMonth

from .doubt import Doubt


def ends_what_is_not_there(facility: FacilityMonth) -> Iterator[Doubt]:
    """Then whatever it was meant to end is still in use."""
    held = facility.records.undated
    for sheet, name in ((GasIndex, facility.name), *((LeadTime, unit.name) for unit in facility.units)):
        begun = {row.key for row in held.under(sheet, name)}
        for row in (each for each in held.under(CHANGES[sheet], name) if each.key[-1] <= facility.month.first):
            if (ends := row.columns[-1]).of(row) and row.key[:-1] not in begun:
                what = f"It ends {describe(row.key[:-1])}, which {sheet.sheet} does not have."
                yield Doubt(Problem(row.cite(ends), what, "Name the row that is to end, or delete this one."))
            begun.add(row.key[:-1])


def fuel_at_an_unused_meter(facility: FacilityMonth) -> Iterator[Doubt]:
    records, held = facility.records, facility.records.undated
    own = [row for row in held.under(Unit) if row.facility == facility.name]
    ever = {row.meter for row in own} | {row.meter for unit in own for row in held.under(UnitChange, unit.name)}
    for meter in sorted(filter(None, ever - {row.meter for row in records.under(Unit)})):
        for column in (FuelUse.mmbtu, OilUse.barrels):
            for row in (each for each in records.under(column.sheet, meter, facility.month) if column.of(each)):
                what = f"No unit is on {meter} in {facility.month.title}, so this fuel is not billed."
                yield Doubt(Problem(row.cite(column), what, "Enter it for the Fuel Meter that the unit is on."))
