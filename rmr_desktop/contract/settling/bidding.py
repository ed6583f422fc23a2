"""A day's bids, for each Condition 2 unit that the book has enough data for."""

from collections.abc import Callable
from decimal import localcontext
from typing import NamedTuple

from rmr_desktop.contract.clock import BidDays, Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import Facility, UnitType
from rmr_desktop.contract.schedules.schedule_c.emissions import pays_for_emissions
from rmr_desktop.contract.schedules.schedule_m.bid_day import BidDay, bids_of
from rmr_desktop.contract.schedules.schedule_m.bids import ancillary_bid, energy_bid
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Balances, Sitting
from rmr_desktop.contract.scopes.substitutes import BilledFacility
from rmr_desktop.formula import ARITHMETIC, Result

from .filing import Gaps
from .statements import settle


class Bids(NamedTuple):
    energy: list[Result]
    ancillary: list[Result]
    gaps: Gaps


def _energy(unit: UnitMonth, day: BidDay) -> list[Result]:
    return list(map(energy_bid, bids_of(unit, day)))


def _ancillary(unit: UnitMonth, _day: BidDay) -> list[Result]:
    return [ancillary_bid(unit)]


def bids_on(records: Records, days: BidDays) -> Bids:
    with localcontext(ARITHMETIC):
        return _bids_on(records, days)


def _bids_on(records: Records, days: BidDays) -> Bids:
    """Each bid is tried alone, so that a gap stops only those that it bears on. The rest then share their inputs."""
    day = days.operating
    month, found = Month.of(day), Bids([], [], Gaps())
    balances: dict[str, Balances] | None = None

    def open_day(row: Facility) -> BidDay:
        return BidDay(BilledFacility(Sitting(records, month, dict((balances or {}).get(row.name, {}))), row), days)

    for row in records.under(Facility):
        trial = open_day(row).facility
        units = [n for n, unit in enumerate(trial.units) if day in unit.days and unit.condition_on(day)[0] == 2]
        found.gaps.passes(trial.findings)
        running = any(pays_for_emissions(trial.units[n]) or trial.units[n].type is UnitType.GEOTHERMAL for n in units)
        if running and balances is None and month.number > 1:
            balances = dict(settle(records, month.plus(-1)).closing.balances)
        shared = open_day(row)
        kinds: list[tuple[Callable[[UnitMonth, BidDay], list[Result]], list[Result]]] = [
            (_energy, found.energy),
            (_ancillary, found.ancillary),
        ]
        for n, (make, results) in ((n, kind) for n in units for kind in kinds):
            alone = open_day(row)
            if found.gaps.passes(alone.findings, make(alone.facility.units[n], alone)):
                results += make(shared.facility.units[n], shared)
    return found
