"""Part C, Section 1(A): balances that enter the yearly terms, although Schedule C pays such costs month by month."""

import re
from collections.abc import Callable
from typing import NamedTuple

from rmr_desktop.contract.inputs.sheets.costs import CostBalance, Method, Treatment
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, Facility, UnitType

from .accounts import O_AND_M, Heading, Placed
from .cost_year import Accounts, Resource

REMEDY = f"If it is the same cost, it would be paid twice: mark it {Treatment.RECOVERED}."


class Paid(NamedTuple):
    """A cost that Schedule C pays to some units, and the accounts and words by which a balance may be known for it."""

    what: str
    applies: Callable[[Resource], bool]
    accounts: tuple[int, ...]
    words: str


def _is(kind: UnitType) -> Callable[[Resource], bool]:
    return lambda unit: unit.record.type is kind


def _bills_other_fuel(unit: Resource) -> bool:
    rows = unit.records.under(FacilityCosts, unit.accounts.name)
    return unit.record.type is UnitType.THERMAL and any(
        row.other_fuel and row.month >= unit.accounts.months[0] for row in rows
    )


def _bills_emissions(unit: Resource) -> bool:
    basin = unit.records.by_key(Facility)[unit.accounts.name,].air_basin
    return unit.record.type is UnitType.THERMAL and basin is AirBasin.SCAQMD


PAID = (
    Paid(
        "steam, at the Steam Price",
        _is(UnitType.GEOTHERMAL),
        (501, 503, 547),
        r"steam (purchas|suppl|from|royalt)|purchased? (of )?steam|^steam$",
    ),
    Paid("the Pumping Cost", _is(UnitType.PUMPED_STORAGE), (555,), r"pumping"),
    Paid("the Other Fuel Cost", _bills_other_fuel, (501, 547), r"other fuel"),
    Paid("fuel, with its transportation and imbalances", _is(UnitType.THERMAL), (), r"imbalance|(gas|fuel) transport"),
    Paid("RECLAIM credits and emission fees", _bills_emissions, (), r"reclaim|emissions? fee|scaqmd"),
    Paid("the Scheduling Coordinator Charge", lambda _: True, (), r"scheduling coordinator"),
    Paid("the ACA Charge", lambda _: True, (), r"\baca\b|annual charge"),
)


def _enters(accounts: Accounts, each: Placed) -> str:
    """The term that an expense goes into, if any. Variable fuel and emissions go into none."""
    is_variable_fuel = each.heading is Heading.FUEL and each.treatment is not Treatment.FIXED_FUEL
    if each.heading not in O_AND_M or is_variable_fuel or each.treatment is Treatment.EMISSIONS:
        return ""
    return (
        "Variable O&M Rate" if each.treatment is Treatment.VARIABLE and accounts.method is Method.ACCOUNTS else "AFRR"
    )


def review(accounts: Accounts) -> None:
    for each in (each for each in accounts.included if each.row.amount and _enters(accounts, each)):
        row = each.row
        bearers = [costs.unit for costs in accounts.subjects if row.unit in (None, costs.name)]
        alike = (paid for paid in PAID if each.number in paid.accounts or re.search(paid.words, row.description, re.I))
        if found := next(((paid, unit) for paid in alike for unit in bearers if paid.applies(unit)), None):
            what = (
                f"Account {row.account}, {row.description}, enters the {_enters(accounts, each)} of {found[1].name}, "
                f"and Schedule C also pays it for {found[0].what}."
            )
            accounts.findings.warn(row.cite(CostBalance.treatment), what, REMEDY)
