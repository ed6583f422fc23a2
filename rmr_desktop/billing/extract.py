"""The rows that one invoice rests on: enough to work it out again, and nothing of another utility's."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.capital_items import capital_items
from rmr_desktop.contract.inputs.columns import Column, Kind, Record
from rmr_desktop.contract.inputs.dated import CHANGES
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve, OutageAdjustment
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.oil import OilPrice
from rmr_desktop.contract.inputs.sheets.parties import Signatory
from rmr_desktop.contract.inputs.sheets.payments import CoOwner, InterestRate, PaymentsCalendar, PrimeRate
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.inputs.sheets.schedule_a import DESCRIPTIVE
from rmr_desktop.contract.inputs.sheets.terms import GasIndex, MonthlyLimit
from rmr_desktop.contract.schedules.schedule_c.field_capacity import HalfYear
from rmr_desktop.contract.schedules.schedule_c.gas_dates import GasPrices
from rmr_desktop.contract.schedules.schedule_c.oil_price import OilPrices
from rmr_desktop.contract.scopes.facility import NOTICE_SHEETS

from .invoice import Invoice

_NOT_BEHIND_LINES = (
    CoOwner,
    InterestRate,
    PaymentsCalendar,
    PrimeRate,
    Signatory,
    FormerName,
    *CHANGES.values(),
    *DESCRIPTIVE,
    *(each for each in SHEETS if each.filing),
)


def rows_behind(invoice: Invoice) -> list[Record]:
    chosen = {(type(row), row.key): row for row in (*_from_other_months(invoice), *_of_this_month(invoice))}
    return sorted(chosen.values(), key=lambda row: (SHEETS.index(type(row)), row.key))


def _of_this_month(invoice: Invoice) -> Iterator[Record]:
    records, month = invoice.records, invoice.month
    units = [unit for each in invoice.facilities for unit in each.facility.units]
    names: dict[Column[Any], set[str | None]] = {
        Facility.name: {each.facility.name for each in invoice.facilities} | {None},
        Facility.utility: {invoice.utility, None},
        Unit.name: {unit.name for unit in units},
        Unit.meter: {unit.record.meter for unit in units},
    }
    adjusted = [row for unit in units for row in records.under(OutageAdjustment, unit.name) if row.month == month]
    indices = {row.index for each in invoice.facilities for row in records.under(GasIndex, each.facility.name)}
    years = {month.year, *(row.year for row in adjusted)}
    yield from (*adjusted, *invoice.readings)
    known = {column.heading: ours for column, ours in names.items()}
    yield from (row for row in records.under(FormerName) if row.name in known.get(row.kind, indices))
    yield from (row for unit in units for year in years for row in capital_items(records, unit.name, year))
    yield from (row for unit in units for row in unit.hour_rows if row)
    yield from (row for unit in units for notices in unit.notices.values() for row in notices.rows)
    for sheet in SHEETS:
        if sheet not in (Hourly, FuelPrice, OilPrice, OutageAdjustment, *NOTICE_SHEETS.values(), *_NOT_BEHIND_LINES):
            owned = [
                (column, names[declared]) for column in sheet.columns if (declared := column.names or column) in names
            ]
            for row in records.by_key(sheet).values():
                if all(column.of(row) in ours for column, ours in owned) and is_current(row, month, years):
                    yield row


def is_current(row: Record, month: Month, years: set[int]) -> bool:
    """Monthly data of this month, terms of its year, and whatever else may be in force by the year's end."""
    for column, value in zip(row.keys, row.key, strict=True):
        if column.is_year:
            return value in years
        if column.kind in (Kind.DATE, Kind.MOMENT, Kind.MONTH):
            dated = Month.of(value) if isinstance(value, date) else value
            monthly = (row.monthly or isinstance(row, MonthlyLimit)) and not isinstance(row, EmissionReserve)
            return bool(dated == month if monthly else dated.year <= month.year)
    return True


def _from_other_months(invoice: Invoice) -> Iterator[Record]:
    """Prices near the month, and the meter readings behind a Field Capacity.

    They are found by scope and not by term, since a substitute can leave a required input out of every formula.
    """
    for scope in (part for each in invoice.facilities for part in each.facility.parts):
        if isinstance(scope, GasPrices):
            yield from scope.nearby
        elif isinstance(scope, OilPrices):
            yield from scope.rows
        elif isinstance(scope, HalfYear) and scope.terms:
            rows = (invoice.records.get(Hourly, unit.name, *hour) for unit in scope.units for hour in scope.hours)
            yield from (_meter_only(row) for row in rows if row)


def _meter_only(row: Hourly) -> Hourly:
    kept = Hourly.metered.index + 1
    return Hourly((*row.values[:kept], *[None] * (len(row.values) - kept)), row.origin(Hourly.metered))
