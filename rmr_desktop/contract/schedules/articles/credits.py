"""Articles 8 and 9 for a unit: revenue credits, the long-term outage adjustment, and other charges."""

from datetime import date
from itertools import pairwise, starmap

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.capital_items import capital_items
from rmr_desktop.contract.inputs.conditions import changes_in
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge, OutageAdjustment
from rmr_desktop.contract.inputs.sheets.monthly import RevenueCredit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.schedule_b.hourly_charges import availability_charge, item_charges
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Term, across, equation, greater


def has_revenue(unit: UnitMonth) -> bool:
    return unit.records.get(RevenueCredit, unit.name, unit.month) is not None


@equation("R.1", "Revenue Credit", "$", places=2)
def revenue_credit(unit: UnitMonth) -> Term:
    if has_revenue(unit):
        return -unit.read(RevenueCredit.amount, unit.name, unit.month)
    return -unit.nothing(RevenueCredit.amount.name, "no row on sheet Revenue Credits, so there was none")


class Described(MonthScope):
    """One other charge, known by its description."""

    one_of_several = True

    def __init__(self, unit: UnitMonth, row: OtherCharge) -> None:
        super().__init__(unit.sitting, row.description, unit)
        self.amount = self.read(OtherCharge.amount, *row.key)


def other_rows(unit: UnitMonth) -> list[OtherCharge]:
    return unit.records.under(OtherCharge, unit.name, unit.month)


@equation("R.2", "Other Charges", "$", places=2)
def other_charges(unit: UnitMonth) -> Term:
    return across("descriptions", (Described(unit, row).amount for row in other_rows(unit)))


class YearEnd(UnitMonth):
    """A unit's terms on the last day of a Contract Year, shown on the invoice that adjusts for that year."""

    one_of_several = True

    def __init__(self, unit: UnitMonth, row: OutageAdjustment, day: date | None = None) -> None:
        """With `day`, they are its terms on that day instead."""
        last = day or max(date(row.year, 1, 1), min(date(row.year, 12, 31), unit.record.last_day))
        super().__init__(unit.facility.in_month(Month.of(last)), unit.record)
        self.parent, self.title = unit, f"{unit.title}, {f'from {day}' if day else f'Contract Year {row.year}'}"
        self.billed = unit
        self.sitting.agreed = unit.sitting.agreed  # it is the Billing Month's readings that count
        self.findings = self.sitting.findings = unit.findings
        self.days = [last]
        self.row = row


def outage_years(unit: UnitMonth) -> list[YearEnd]:
    return [
        unit.part(YearEnd, row) for row in unit.records.under(OutageAdjustment, unit.name) if row.month == unit.month
    ]


@equation("R.3", "Scheduled Outage Hours Not Taken", "h")
def hours_not_taken(year: YearEnd) -> Term:
    return greater(0, year.term(UnitTerms.planned_outage_hours) - year.term(OutageAdjustment.actual))


@equation("R.4", "Credit for Outage Hours Not Taken", "$", a.OUTAGE_CREDIT, a.OUTAGE_CHARGES)
def outage_credit(year: YearEnd) -> Term:
    return (availability_charge(year) + item_charges(year)) * hours_not_taken(year)


@outage_credit.otherwise(Other.WEIGHTED_BY_DAYS)
def _weighted(year: YearEnd) -> Term:
    def charged(first: date, following: date) -> Term:
        span = YearEnd(year.billed, year.row, first)
        days = span.stated("Days on These Terms", "", (following - first).days, "the Conditions and Capital Items")
        return days * (availability_charge(span) + item_charges(span))

    number, unit = year.row.year, year.record
    first, end = min(year.days[0], max(unit.first_day, date(number, 1, 1))), year.days[0] + DAY
    items = capital_items(year.records, unit.name, number)
    edges = [row.start for row in changes_in(year.records, unit.name, number)]
    edges += [day for row in items for day in (row.start, row.through and row.through + DAY) if day]
    spans = pairwise(sorted({first, end, *(day for day in edges if first < day < end)}))
    days = year.stated("Days under the Contract", "", (end - first).days, "the unit's term")
    return across("spans of days", starmap(charged, spans)) / days * hours_not_taken(year)


@equation("R.5", "Long-term Outage Adjustment", "$", places=2)
def outage_adjustment(unit: UnitMonth) -> Term:
    return -across("Contract Years", map(outage_credit, outage_years(unit)))
