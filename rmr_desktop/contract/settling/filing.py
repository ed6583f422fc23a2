"""All that a book's data gives toward one Contract Year's terms, and why the rest could not be worked out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import localcontext
from functools import cached_property
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, Place
from rmr_desktop.contract.inputs.conditions import prepaid_term
from rmr_desktop.contract.inputs.dated import in_month
from rmr_desktop.contract.inputs.next_year import next_year
from rmr_desktop.contract.inputs.records import Edit, Key, Records
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.costs import CostBalance
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, Facility, UnitType
from rmr_desktop.contract.inputs.sheets.special_terms import LimitationPeriod
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.kinds import Basis
from rmr_desktop.contract.problems import Findings, Problem
from rmr_desktop.contract.schedules.schedule_b import yearly_outage_hours
from rmr_desktop.contract.schedules.schedule_d import yearly_prepaid_prices
from rmr_desktop.contract.schedules.schedule_f import paid_twice, revenue_requirement
from rmr_desktop.contract.schedules.schedule_f.cost_year import Accounts, Costs
from rmr_desktop.contract.schedules.schedule_p.yearly_reserved_energy import ReservedMonth, reserved_mwh
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.contract.scopes.month_totals import Totals
from rmr_desktop.contract.scopes.year import rmr_units
from rmr_desktop.formula import ARITHMETIC, Result
from rmr_desktop.formula.explain import Step, first_without_value

_WITH_OM_RATE = UnitType.THERMAL, UnitType.GEOTHERMAL


class Derived(NamedTuple):
    basis: Basis
    column: Column[Any]
    key: Key
    result: Result


@dataclass
class Gaps:
    """What came up in working out the parts of one document. A part with an error is left out, and the rest stand."""

    warnings: dict[Problem, None] = field(default_factory=dict)
    left_out: dict[Problem, None] = field(default_factory=dict)

    def passes(self, findings: Findings, results: Iterable[Result] = ()) -> bool:
        for result in [each for each in results if any(value.is_nan() for value in each.values)]:
            if not findings.errors:
                step = first_without_value(Step(result))
                findings.error(
                    step.term.scope.title, f"{step.term.name} cannot be worked out.", "Look for a zero divisor."
                )
        self.left_out |= findings.errors
        self.warnings |= {} if findings.errors else findings.warnings
        return not findings.errors

    def leave_out(self, where: str, what: str, remedy: str = "", at: Place | None = None) -> None:
        self.left_out[Problem(where, what, remedy, at)] = None


class Filing:
    def __init__(self, records: Records, totals: Totals, year: int) -> None:
        self.held, self.totals, self.year = records, totals, year
        self.copied = next_year(records, year - 1)
        self.records = in_month(records.edited(Edit(added=tuple(self.copied))), Month(year, 1))
        """With last year's terms standing in for any that this year lacks."""
        self.facilities = [each for each in self.records.under(Facility) if rmr_units(records, year, each)]
        self.cost_gaps, self.history_gaps = Gaps(), Gaps()
        with localcontext(ARITHMETIC):
            self.accounts = list(self._accounts())
            self.derived = [*self._from_accounts(), *self._outages(), *self._prepaid(), *self._reserves()]

    def _accounts(self) -> Iterator[Accounts]:
        for facility in self.facilities:
            accounts = Accounts(self.records, self.totals, facility, self.year)
            if not accounts.included:
                what = f"It has no balances for the Cost Year that ends on June 30, {accounts.cost_year}."
                self.cost_gaps.leave_out(facility.name, what, "Import them.", Place(CostBalance, accounts.key))
            elif self.cost_gaps.passes(accounts.findings, _worked(accounts)):
                yield accounts

    def year_before(self, accounts: Accounts) -> list[Costs]:
        """The Cost Year before, if the book has all of it."""
        before = Accounts(self.records, self.totals, self.records.by_key(Facility)[accounts.name,], self.year - 1)
        return before.subjects if before.included and Gaps().passes(before.findings, _worked(before)) else []

    def _from_accounts(self) -> Iterator[Derived]:
        for costs in (each for accounts in self.accounts for each in accounts.subjects):
            key, unit = (costs.name, self.year), costs.unit.record
            yield Derived(Basis.SCHEDULE_F, UnitTerms.afrr, key, revenue_requirement.afrr(costs))
            if unit.type in _WITH_OM_RATE:
                yield Derived(Basis.SCHEDULE_F, UnitTerms.om_rate, key, revenue_requirement.om_rate(costs))
            elif revenue_requirement.variable_om(costs).value:
                what = f"Variable O&M is taken out of its AFRR, but Schedule C pays none to a {unit.type} unit."
                self.cost_gaps.warnings[Problem(unit.name, what, "Check that it is rightly classed as variable.")] = (
                    None
                )

    def _kept(self, basis: Basis, column: Column[Any], keys: Sequence[Key], result: Result) -> list[Derived]:
        assert isinstance(result.scope, MonthScope)
        sound = self.history_gaps.passes(result.scope.findings, [result])
        return [Derived(basis, column, key, result) for key in keys if sound]

    def _outages(self) -> Iterator[Derived]:
        axis = yearly_outage_hours.OutageRecord.axis_for(self.year)
        for unit in rmr_units(self.records, self.year):
            keys, record = (
                [(unit.name, self.year)],
                yearly_outage_hours.OutageRecord(self.records, self.totals, unit, self.year, axis),
            )
            record.review()
            yield from self._kept(
                Basis.OUTAGES, UnitTerms.other_outage_hours, keys, yearly_outage_hours.average_outage_hours(record)
            )
            if (planned := yearly_outage_hours.PlannedYear(self.records, unit, self.year)).rows:
                yield from self._kept(
                    Basis.OUTAGES,
                    UnitTerms.planned_outage_hours,
                    keys,
                    yearly_outage_hours.planned_outage_hours(planned),
                )

    def _prepaid(self) -> Iterator[Derived]:
        for facility in self.facilities:
            contracted = rmr_units(self.records, self.year, facility)
            units = [each for each in contracted if prepaid_term(self.records, each, self.year)]
            for fuel in dict.fromkeys(each.fuel for each in units if each.type is UnitType.THERMAL and each.fuel):
                keys = [(each.name, self.year) for each in units if each.type is UnitType.THERMAL and each.fuel is fuel]
                price = yearly_prepaid_prices.prepaid_fuel_price(
                    yearly_prepaid_prices.PriceYear(self.records, facility, self.year, fuel)
                )
                yield from self._kept(Basis.PREPAID, UnitTerms.prepaid_fuel_price, keys, price)
            if keys := [(each.name, self.year) for each in units]:
                price = yearly_prepaid_prices.prepaid_energy_price(
                    yearly_prepaid_prices.PriceYear(self.records, facility, self.year)
                )
                yield from self._kept(Basis.PREPAID, UnitTerms.prepaid_energy_price, keys, price)

    def _reserves(self) -> Iterator[Derived]:
        for facility in (each for each in self.facilities if each.air_basin is AirBasin.SAN_DIEGO):
            if period := self.records.get(LimitationPeriod, facility.name, self.year):
                for month in period.first.through(period.last):
                    result = reserved_mwh(ReservedMonth(self.records, self.totals, facility, month))
                    yield from self._kept(Basis.RESERVE, EmissionReserve.reserved, [(facility.name, month)], result)

    @cached_property
    def without_terms(self) -> list[str]:
        """The units whose terms for the year are only a proposal."""
        return [row.unit for row in self.copied if isinstance(row, UnitTerms)]


def _worked(accounts: Accounts) -> list[Result]:
    accounts.review()
    paid_twice.review(accounts)
    return [
        rule(costs) for costs in accounts.subjects for rules in revenue_requirement.SECTIONS.values() for rule in rules
    ]
