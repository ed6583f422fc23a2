"""Tables B-0 to B-6 and D-0, the terms that come from history, and a day's bids."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from rmr_desktop.contract.checks.terms import no_target_hours
from rmr_desktop.contract.clock import BidDays, long_date
from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.special_terms import FiledCapitalCharges, FiledCharges
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, UnitTerms
from rmr_desktop.contract.kinds import Basis
from rmr_desktop.contract.schedules.schedule_b import hourly_charges as b
from rmr_desktop.contract.schedules.schedule_b.yearly_rates import UnderCondition, UnitRates, annual_prepaid_charge
from rmr_desktop.contract.schedules.schedule_d.startups import prepaid_cost
from rmr_desktop.contract.schedules.schedule_m.bid_day import Bid
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.year import rmr_units
from rmr_desktop.contract.settling.bidding import bids_on
from rmr_desktop.contract.settling.filing import Filing, Gaps
from rmr_desktop.contract.settling.unit_rates import unit_in_year
from rmr_desktop.formula import Named, Result
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import figure
from rmr_desktop.reports.tables import Cell, Row, Table, amount_cell

from .paper import BLANK, Paper, chapter, entry, listing

_CONDITIONS = "Condition 1 ($/h)", "Condition 2 ($/h)"
_HISTORY = {
    Basis.OUTAGES: "Outage hours, for Table B-5",
    Basis.PREPAID: "Prices for Prepaid Start-ups, Schedule D",
    Basis.RESERVE: "Monthly Reserved MWh, Schedule P",
}


def _given(term: Named) -> Cell:
    return Cell(BLANK) if term.value.is_nan() else Cell(figure(term), Step(term))


def _both(rates: UnitRates, figure_of: Callable[[UnderCondition], Result]) -> list[Cell]:
    """A unit with no Fixed Option Payment Factor has no figure for Condition 1."""
    return [amount_cell(figure_of(rates.under[n])) if n in rates.under else Cell(BLANK) for n in (1, 2)]


def _schedule_b(found: Sequence[UnitRates]) -> Iterator[Table]:
    def by_unit(title: str, headings: Sequence[str], cells: Callable[[UnitRates], Sequence[Cell]]) -> Table:
        return Table(
            title,
            ["Unit", *headings],
            "w" + "r" * len(headings),
            [Row([Cell(each.unit.name), *cells(each)]) for each in found],
        )

    def by_item(title: str, headings: Sequence[str], cells: Callable[[UnitRates, int], Sequence[Cell]]) -> Table:
        rows = [
            Row([Cell(f"{each.unit.name}: {item.name}"), *cells(each, n)])
            for each in found
            for n, item in enumerate(each.items)
        ]
        return Table(
            title,
            ["Unit and project", *headings],
            "w" + "r" * len(headings),
            rows or [Row([Cell("None"), *[Cell(BLANK)] * len(headings)])],
        )

    def charges(rates: UnitRates, n: int) -> list[Cell]:
        factor = _given(b.surcharge_factor(rates.under[1].items[n])) if 1 in rates.under else Cell(BLANK)
        return [
            _given(rates.items[n].term(CapitalItem.cost)),
            factor,
            *_both(rates, lambda unit: b.computed_item_charge(unit.items[n])),
        ]

    def penalties(rates: UnitRates, n: int) -> list[Cell]:
        return [
            amount_cell(b.item_rate(rates.items[n])),
            *_both(rates, lambda unit: b.computed_item_penalty_rate(unit.items[n])),
        ]

    def hours(rates: UnitRates) -> list[Cell]:
        outages = map(rates.unit.term, (UnitTerms.other_outage_hours, UnitTerms.planned_outage_hours))
        return [*map(_given, outages), _given(b.target_available_hours(rates.unit))]

    yield by_unit("Table B-0. Fixed Option Payment Factors", ["Under Condition 1"], lambda each: [_given(each.factor)])
    yield by_unit("Table B-1. Hourly Availability Charges", _CONDITIONS, lambda each: _both(each, b.computed_charge))
    yield by_item(
        "Table B-2. Hourly Capital Item Charges", ["Annual cost ($)", "Condition 1 factor", *_CONDITIONS], charges
    )
    yield by_unit("Table B-3. Hourly Penalty Rates", _CONDITIONS, lambda each: _both(each, b.computed_penalty_rate))
    yield by_item("Table B-4. Hourly Surcharge Penalty Rates", ["Item rate ($/h)", *_CONDITIONS], penalties)
    yield by_unit(
        "Table B-5. Target Available Hours",
        ["Average Other Outage Hours", "Long-term Planned Outage Hours", "Target Available Hours"],
        hours,
    )
    yield by_unit(
        "Table B-6. Annual Fixed Revenue Requirements",
        ["AFRR ($)"],
        lambda each: [_given(each.unit.term(UnitTerms.afrr))],
    )


def _prepaid(unit: UnitMonth) -> Row:
    figures = amount_cell(prepaid_cost(unit)), amount_cell(annual_prepaid_charge(unit))
    return Row([Cell(unit.name), _given(unit.term(UnitTerms.max_starts)), *figures])


def rate_tables(records: Records, year: int, proposed: Sequence[str]) -> Paper:
    gaps, found, prepaid = Gaps(), [], []
    for record in rmr_units(records, year):
        rates = UnitRates(unit := unit_in_year(records, record.name, year))
        results = rates.results()
        no_target_hours(unit)
        if not gaps.passes(unit.findings, results):
            continue
        found.append(rates)
        if rates.is_prepaid and gaps.passes(unit.findings, [annual_prepaid_charge(unit)]):
            prepaid.append(_prepaid(unit))
    filed = [
        listing(f"As filed, and so billed: {sheet.sheet}", [each for each in sheet.columns if not each.is_year], rows)
        for sheet in (FiledCharges, FiledCapitalCharges)
        if (rows := [row for row in records.under(sheet) if row.key[1] == year])
    ]
    headings = "Unit", "Number of Prepaid Start-ups", "Prepaid Start-up Cost ($)", "Prepaid Start-up Charge ($)"
    chapters = [
        chapter("Schedule B", *(_schedule_b(found) if found else ()), *(filed if found else [])),
        chapter("Schedule D", Table("Table D-0. Prepaid Start-ups", headings, "wrrr", prepaid)),
    ]
    lead = "Hourly figures are shown to the cent, and are billed unrounded unless they are entered as filed."
    lead += proposal(proposed, year)
    return Paper(
        f"Rate tables {year}", f"Rate tables for {year}", lead, chapters, gaps, mark="PROPOSED" if proposed else ""
    )


def proposal(units: Sequence[str], year: int) -> str:
    said = (
        f" The book has no {year} terms for {', '.join(units)}. These are last year's, with whatever could be derived."
    )
    return said if units else ""


def from_history(filing: Filing) -> Paper:
    tables = []
    for basis, group in groupby((each for each in filing.derived if each.basis in _HISTORY), lambda each: each.basis):
        rows = [
            Row(
                [
                    Cell(describe(key if basis is Basis.RESERVE else key[:1])),
                    Cell(result.name),
                    Cell(entry(filing.held.get(column.sheet, *key), column)),
                    _given(result),
                    Cell(result.unit),
                ]
            )
            for _, column, key, result in group
        ]
        tables.append(Table(_HISTORY[basis], ("Of", "Term", "In the book", "From history", "Unit"), "lwrrl", rows))
    lead = "A prepaid fuel price that is agreed with the ISO takes the place of the average."
    return Paper(
        f"Terms from history {filing.year}",
        f"Terms for {filing.year} that come from history",
        lead,
        [chapter("Results", *tables)],
        filing.history_gaps,
    )


def bids(records: Records, days: BidDays) -> Paper:
    found, rows, day = bids_on(records, days), [], days.operating
    for result in found.energy:
        bid = result.scope
        assert isinstance(bid, Bid)
        rows.append(
            Row(
                [
                    Cell(f"{bid.unit.name}, {bid.name}"),
                    Cell(result.equation.number),
                    _given(bid.limit),
                    amount_cell(result),
                ]
            )
        )
    energy = Table("Energy", ("Unit and hours", "Equation", "Availability (MW)", "Bid ($/MWh)"), "wlrr", rows)
    rows = [Row([Cell(each.scope.title), Cell(each.equation.number), amount_cell(each)]) for each in found.ancillary]
    ancillary = Table("Ancillary Services", ("Unit", "Equation", "Bid ($/MW an hour)"), "wlr", rows)
    lead = "For Condition 2 units, when the ISO dispatches them. Only fossil and geothermal units have an energy bid."
    lead += f" The prices are those published before {long_date(days.submitted)}, the day of submission."
    return Paper(
        f"Schedule M bids {day}",
        f"Mandatory bids for {long_date(day)}",
        lead,
        [chapter("Bids", energy, ancillary)],
        found.gaps,
    )
