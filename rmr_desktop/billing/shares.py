"""Sharing a month's lines among the co-owners of each unit, so that the shares add up to the cent."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import NamedTuple

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import CoOwner
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import Problem, Refused

from .bill import Snapshot


class Share(NamedTuple):
    facility: str
    unit: str
    line: Line
    percent: Decimal
    amount: Decimal


def split(amount: Decimal, weights: Mapping[str, Fraction]) -> dict[str, Decimal]:
    """Each gets its share rounded down, and the cents left over go to the largest remainders."""
    cents, whole = int(abs(amount) * 100), sum(weights.values())
    exact = {name: cents * weight / whole for name, weight in weights.items()}
    shares = {name: floor(value) for name, value in exact.items()}
    for name in sorted(exact, key=lambda name: (shares[name] - exact[name], name))[: cents - sum(shares.values())]:
        shares[name] += 1
    return {name: Decimal(share if amount >= 0 else -share).scaleb(-2) for name, share in shares.items()}


def share_faults(records: Records) -> list[Problem]:
    found = []
    for unit, year in dict.fromkeys(row.key[:2] for row in records.under(CoOwner)):
        rows = records.under(CoOwner, unit, year)
        if (total := sum(row.percent for row in rows)) != 100:
            what = f"The shares in {unit} for {year} total {total}%."
            found.append(Problem(rows[-1].source, what, "Make them total 100, with the Owner's own share listed too."))
    return found


def _of_unit(records: Records, unit: str, year: int) -> dict[str, Fraction]:
    listed = {row.name: Fraction(row.percent) for row in records.under(CoOwner, unit, year) if row.percent}
    return listed or {records.under(Owner)[0].name: Fraction(100)}


def _of_facility(records: Records, facility: str, year: int) -> dict[str, Fraction]:
    """A line of the whole Facility is shared by the capacity that each owns."""
    weights: dict[str, Fraction] = defaultdict(Fraction)
    for unit in (each for each in records.under(Unit) if each.facility == facility and each.rmr):
        if terms := records.get(UnitTerms, unit.name, year):
            for name, percent in _of_unit(records, unit.name, year).items():
                weights[name] += percent * Fraction(terms.capacity)
    return weights or _of_unit(records, "", year)


def shares(records: Records, year: int, lines: Snapshot) -> dict[str, list[Share]]:
    """By co-owner. A unit with none listed is all the Owner's."""
    if faults := share_faults(records):
        raise Refused("No statements were written", faults)
    found: dict[str, list[Share]] = defaultdict(list)
    for (facility, unit, line), amount in lines.items():
        weights = _of_unit(records, unit, year) if unit else _of_facility(records, facility, year)
        for name, part in split(amount, weights).items():
            percent = 100 * weights[name] / sum(weights.values())
            found[name].append(
                Share(facility, unit, line, round(Decimal(percent.numerator) / percent.denominator, 4), part)
            )
    return found
