"""All that a month's invoice would need, found before the book has any of its data."""

from datetime import datetime, time
from decimal import Decimal

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, FuelPrice, FuelUse, Hourly, Outcome, Startup
from rmr_desktop.contract.inputs.sheets.oil import OilPrice, OilUse
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.formula import Origin

from .statements import settle

_IN_WORDS: dict[type[Record], str] = {
    Hourly: "Each unit's meter reading and availability for every hour, and what the ISO requested",
    Startup: "The Start-ups, if there were any",
    FuelPrice: "Each gas index's daily prices, from a week before the month to a week after",
    OilPrice: "The oil prices",
    FuelUse: "Each Fuel Meter's total for the month",
    OilUse: "The barrels burned",
    FacilityCosts: "The Facility's costs for the month, such as auxiliary power",
}


def still_needed(records: Records, month: Month) -> tuple[list[type[Record]], list[str]]:
    """The sheets of terms, and the monthly data in words. A Start-up is supposed, since some terms wait for one."""
    began = datetime.combine(month.last, time(1))
    supposed = tuple(
        Startup((unit.name, began, Decimal(1), unit.rmr, Outcome.CANCELLED, Decimal(1), None), Origin("", "", 0))
        for unit in records.under(Unit)
    )
    errors = settle(records.edited(Edit(added=supposed)), month).errors
    named: list[type[Record]] = [Hourly, Startup, *(each.place.sheet for each in errors if each.place)]
    sheets = dict.fromkeys(named)
    return [each for each in sheets if not each.monthly], [
        _IN_WORDS.get(each, each.sheet) for each in sheets if each.monthly
    ]
