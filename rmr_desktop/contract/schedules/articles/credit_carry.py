"""Article 9: revenue credits that a Facility's invoice cannot absorb. Its other lines must be posted first."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.schedule_o import rows_of, unit_total
from rmr_desktop.contract.scopes.balances import Account, Holder, account, billed_earlier, line_to_date
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import Named, Term, across, equation, greater, lesser, ratio


def _posted(facility: FacilityMonth, lines: list[Line]) -> list[Named]:
    holders: list[Holder] = [*facility.units, facility]
    accounts = (account(holder, line) for holder in holders for line in lines)
    return [each.amount for each in accounts if each.amount is not None]


@equation("R.6", "Revenue Credits of the Month", "$")
def credits(facility: FacilityMonth) -> Term:
    return -across("units", _posted(facility, [Line.REVENUE_CREDIT]))


@equation("R.7", "Facility Total before Carry-over", "$")
def before_carry(facility: FacilityMonth) -> Term:
    """Σ of all the other lines of the Facility and its units, Revenue Credits among them"""
    units = [unit_total(unit).amount for unit in facility.units if rows_of(unit)]
    return across("units and lines", [*units, *_posted(facility, [Line.EMISSION_RESERVE])])


@equation("R.8", "Credit Carried Forward", "$", a.CREDIT_CARRY)
def carried_forward(facility: FacilityMonth) -> Term:
    brought = billed_earlier(facility, Line.CREDIT_CARRY)
    return lesser(credits(facility) + brought, greater(0, brought - before_carry(facility)))


@equation("R.9", "Revenue Credit Carry-over", "$", places=2)
def credit_carry(facility: FacilityMonth) -> Term:
    return carried_forward(facility) - billed_earlier(facility, Line.CREDIT_CARRY)


def _credit_accounts(facility: FacilityMonth) -> dict[UnitMonth, Account]:
    accounts = {unit: account(unit, Line.REVENUE_CREDIT) for unit in facility.units}
    return {unit: each for unit, each in accounts.items() if each.is_open}


@equation("R.10", "Unit's Share of Unused Credit", "$", a.CREDIT_SHARES)
def unused_share(unit: UnitMonth) -> Term:
    """Credit Carried Forward × the unit's Revenue Credit for the year / Σ over units of the same"""
    accounts = _credit_accounts(unit.facility)
    everyone = across("units", map(line_to_date, accounts.values()))
    return carried_forward(unit.facility) * ratio(line_to_date(accounts[unit]), everyone)


def _shares_under(facility: FacilityMonth, condition: int) -> Term:
    last = facility.month.last
    units = [
        unit
        for unit in _credit_accounts(facility)
        if unit.condition_on(min(last, unit.record.last_day))[0] == condition
    ]
    return across(f"Condition {condition} units", map(unused_share, units))


@equation("R.11", "Unused Credit that Lapses", "$", a.CREDIT_LAPSES, places=2)
def lapses(facility: FacilityMonth) -> Term:
    return _shares_under(facility, 1)


@equation("R.12", "Unused Credit under Condition 2", "$", a.CREDIT_LAPSES)
def refundable(facility: FacilityMonth) -> Term:
    return carried_forward(facility) - lapses(facility)


def year_end(facility: FacilityMonth) -> list[Named]:
    """In the Contract Year's last month, the fate of any credit that is still unused."""
    rest = facility.month.last + DAY, Month(facility.month.year, 12).last
    goes_on = facility.month.number < 12 and any(unit.record.is_contracted(*rest) for unit in facility.units)
    if goes_on or not carried_forward(facility).value > 0:
        return []
    return [lapses(facility), refundable(facility)]
