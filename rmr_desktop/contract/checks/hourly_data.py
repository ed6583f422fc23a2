"""Hours that contradict one another, or the terms."""

from decimal import Decimal

from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.schedules.articles.quantities import generation
from rmr_desktop.contract.scopes.facility import UnitMonth, name_hours


def billable_above_metered(unit: UnitMonth) -> None:
    """Refuse Billable MWh that the meter does not support."""
    entered = unit.hourly(Hourly.billable)
    for row, (claimed, made) in enumerate(zip(entered.values, generation(unit).values, strict=True)):
        if claimed > made:
            what = f"{unit.name} has {claimed} Billable MWh for {name_hours(unit.month, [row])}, but generated {made}."
            unit.findings.error(entered.source(row), what, "Correct the Billable MWh or the Metered MWh.")


def availability_above_capacity(unit: UnitMonth) -> None:
    limits, capacity = unit.hourly(Hourly.availability), unit.term(UnitTerms.capacity).value
    if above := [row for row, limit in enumerate(limits.values) if limit > capacity]:
        what = f"{unit.name} has an Availability MW above its capacity for {name_hours(unit.month, above)}."
        unit.findings.warn(limits.source(above[0]), what, f"The capacity, {capacity} MW, is used instead.")


def under_delivery(unit: UnitMonth) -> None:
    requests = unit.hourly(Hourly.requested)
    hours = zip(requests.values, unit.hourly(Hourly.metered).values, unit.held.column(Hourly.deficiency), strict=True)
    short = [
        n
        for n, (asked, metered, factor) in enumerate(hours)
        if asked and factor is None and not metered.is_nan() and _falls_short(asked, metered)
    ]
    if short:
        what = f"{unit.name} under-delivered with no Deficiency Factor for {name_hours(unit.month, short)}."
        unit.findings.warn(requests.source(short[0]), what, "Enter the factor, or 0 if no penalty applies.")


def _falls_short(asked: Decimal, metered: Decimal) -> bool:
    delivered = max(metered, Decimal(0))
    return delivered < Decimal("0.97") * asked and asked - delivered > 2


def channels_do_not_net(unit: UnitMonth) -> None:
    if not unit.channels:
        return
    hours = zip(*(unit.held.column(each) for each in (Hourly.metered, Hourly.generated, Hourly.consumed)), strict=True)
    if odd := [
        n
        for n, (net, made, used) in enumerate(hours)
        if None not in (net, made) and abs(made - (used or 0) - net) > Decimal("0.001")
    ]:
        what = f"The Metered MWh of {unit.name} is not generation less load for {name_hours(unit.month, odd)}."
        remedy = "The Metered MWh is billed. Correct or clear the channels."
        unit.findings.warn(unit.hourly(Hourly.metered).source(odd[0]), what, remedy)
