"""The dated duties that follow from a book's terms alone: filings, notices and reports."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from rmr_desktop.contract.clock import DAY, Month, months_of_year
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.adjustments import OutageAdjustment
from rmr_desktop.contract.inputs.sheets.costs import Filed, FilingMade
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, Facility, Fuel, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.special_terms import LimitationPeriod
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.schedules.articles.interest import business_day

SHEETS_READ = Facility, Unit, UnitTerms, OutageAdjustment, LimitationPeriod, FilingMade
FIRST_PACKAGE = 2002


class Deadline(NamedTuple):
    day: date
    what: str
    source: str
    """Where the agreement sets it."""
    subject: str = ""
    """What tells it from all others, if `what` may change while it stays the same deadline."""


def duties(records: Records, units: Sequence[Unit], first: date, last: date) -> list[Deadline]:
    """Those that fall on some days. The book cannot tell whether one that has passed was done."""
    found = [*_after_imbalance_filings(records)]
    for year in range(first.year - 1, last.year + 2):
        if serving := _serving(units, date(year, 1, 1), date(year, 12, 31)):
            found += [*_before_the_year(records, serving, year), *_each_month(serving, year)]
            for name in dict.fromkeys(unit.facility for unit in serving):
                own = [unit for unit in serving if unit.facility == name]
                found += [*_field_capacity(name, own, year), *_reserve(records, name, own, year)]
    return [each for each in found if first <= each.day <= last]


def _serving(units: Sequence[Unit], first: date, last: date) -> list[Unit]:
    return [unit for unit in units if unit.is_contracted(first, last)]


def _before_the_year(records: Records, units: Sequence[Unit], year: int) -> Iterator[Deadline]:
    if _serving(units, date(year - 1, 1, 1), date(year - 1, 12, 31)):
        what = f"File Tables B-1 to B-6 for {year} with FERC, if the ISO has extended the term"
        yield Deadline(date(year - 1, 10, 31), what, "Schedule B, 8")
    if year < FIRST_PACKAGE:
        return
    due, days = (date(2001, 10, 1), (45, 60, 75)) if year == FIRST_PACKAGE else (date(year - 1, 11, 1), (20, 35, 45))
    made = [row.on for row in records.under(FilingMade, Filed.PACKAGE) if (year - 1, 7) <= Month.of(row.on) < (year, 7)]
    package, source = f"Information Package for {year}", "Schedule F, Article I, Part B"
    if not made:
        yield Deadline(due, f"{package}: send it to the ISO, and file it with FERC", source)
    filed, basis = (made[-1], f"filed on {made[-1]}") if made else (due, f"if filed on {due}")
    for after, what in zip(days, ("discovery requests", "the Owner's responses to discovery", "protests"), strict=True):
        yield Deadline(filed + DAY * after, f"{package}, {basis}: {what}", source, f"{package}: {what}")


def _each_month(units: Sequence[Unit], year: int) -> Iterator[Deadline]:
    for month in months_of_year(year):
        if serving := _serving(units, month.first, month.last):
            what = f"Report Counted MWh, Service Hours and Start-ups, before {month.title}"
            yield Deadline(month.first - DAY * 2, what, "A later edition of the agreement")
        if any(unit.fuel not in (None, Fuel.GAS) for unit in serving):
            yield Deadline(
                month.last, f"Measure the oil for {month.title}, if that is done by tank volume", "Schedule C, Part 1"
            )


def _field_capacity(facility: str, units: Sequence[Unit], year: int) -> Iterator[Deadline]:
    if any(unit.type is UnitType.GEOTHERMAL for unit in units):
        halves = {date(year - 1, 12, 31): f"July to December {year - 1}", date(year, 6, 30): f"January to June {year}"}
        for end, half in halves.items():
            what = f"{facility}: give the ISO and the Responsible Utility its Field Capacity for {half}"
            yield Deadline(end + DAY * 30, what, "Schedule C, Part 2")


def _reserve(records: Records, facility: str, units: Sequence[Unit], year: int) -> Iterator[Deadline]:
    """A Facility that had a Limitation Period the year before is taken to need a filing for this one."""
    period = records.get(LimitationPeriod, facility, year)
    in_basin = records.by_key(Facility)[facility,].air_basin is AirBasin.SAN_DIEGO
    if not in_basin or not (period or any(row.year < year for row in records.under(LimitationPeriod, facility))):
        return
    reserve = f"the Monthly Reserved MWh of {year}"
    what = f"{facility}: agree {reserve} with the ISO, if it has under 36 months of history"
    yield Deadline(date(year - 1, 10, 31), what, "Schedule P, 2(b)")
    yield Deadline(date(year, 1, 1) - DAY * 15, f"{facility}: file {reserve} with FERC", "Schedule P, 3")
    for unit in (each for each in units if each.last_day.year == year):
        what = f"{facility}: agree the reserve without {unit.name}, if the reserve was set by agreement"
        yield Deadline(unit.last_day - DAY * 45, what, "Schedule P, 2(c)(ii)")
    for month in period.first.through(period.last) if period else ():
        what = f"{facility}: the ISO's notice of any reduction in the reserve from {month.title}"
        yield Deadline(month.first - DAY * 5, what, "Schedule P, 5")
        if period and month != period.last:
            what = f"{facility}: the ISO's notice of the reserve that it carries out of {month.title}"
            yield Deadline(business_day(month.last + DAY, 3), what, "Schedule P, 4")


def _after_imbalance_filings(records: Records) -> Iterator[Deadline]:
    for row in records.under(FilingMade, Filed.IMBALANCE):
        what = f"2nd Tier Imbalance filing of {row.on}: any notice that the ISO or the utility wants a formal review"
        yield Deadline(row.on + DAY * 30, what, "Schedule C, Equation C1-9")


def outage_statements(records: Records, units: Sequence[Unit], since: int) -> Iterator[Deadline]:
    """Each stays until its row is entered."""
    for unit in units:
        for terms in (each for each in records.under(UnitTerms, unit.name) if each.year >= since):
            end = date(terms.year, 12, 31)
            is_owed = terms.planned_outage_hours and unit.is_contracted(date(terms.year, 1, 1), end)
            if is_owed and not records.get(OutageAdjustment, unit.name, terms.year):
                what = f"{unit.name}: statement of the long-term outage hours taken in {terms.year}"
                yield Deadline(end + DAY * 60, what, "Section 8.6")
