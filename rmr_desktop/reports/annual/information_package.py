"""Schedule F's Information Package."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.costs import CostBalance, CostYear, DepreciationRate, Function, Treatment
from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.contract.schedules.schedule_f import revenue_requirement as f
from rmr_desktop.contract.schedules.schedule_f.accounts import BY_FUNCTION, NEED_EXPLAINING
from rmr_desktop.contract.schedules.schedule_f.cost_year import Accounts, Costs
from rmr_desktop.contract.settling.filing import Filing, Gaps
from rmr_desktop.formula import Term, across, subtotal
from rmr_desktop.reports.outline import Chapter, Part
from rmr_desktop.reports.tables import Cell, Row, Style, Table, amount_cell, heading_row, money, text_row

from .paper import BLANK, Paper, chapter, entries, form, listing

UNITS_ACROSS = 3


def information_package(filing: Filing) -> Paper:
    year, gaps = filing.year, Gaps(dict(filing.cost_gaps.warnings), filing.cost_gaps.left_out)
    lead = (
        f"For the rates and charges of {year}, from the Cost Year July 1, {year - 2} to June 30, {year - 1}. "
        f"It is due to the ISO, and as an informational filing to FERC, on November 1, {year - 1}."
    )

    def by_facility(name: str, tables: dict[str, list[Table]]) -> Chapter:
        return Chapter(name, "", [Part(facility, "", each.copy) for facility, each in tables.items() if each])

    chapters = [
        chapter("Summary", _summary(filing.accounts)),
        by_facility("Formula", {each.name: list(_formula(each)) for each in filing.accounts}),
        by_facility("By function", {each.name: list(_by_function(each)) for each in filing.accounts}),
        by_facility("Comparison", {each.name: list(_comparisons(filing, each, gaps)) for each in filing.accounts}),
        by_facility("Accounts", {each.name: list(_accounts(each)) for each in filing.accounts}),
        by_facility("Stated items", {each.name: list(_stated(each, gaps)) for each in filing.accounts}),
    ]
    return Paper(
        f"Schedule F Information Package {year}", f"Schedule F Information Package for {year}", lead, chapters, gaps
    )


def _summary(found: Sequence[Accounts]) -> Table:
    rules = f.revenue_requirement, f.variable_costs, f.afrr
    subjects = [each for accounts in found for each in accounts.subjects]
    rows = [
        Row(
            [
                Cell(each.name, None, each.accounts.name),
                *(amount_cell(rule(each)) for rule in rules),
                amount_cell(f.om_rate(each), 4),
            ]
        )
        for each in subjects
    ]
    rows.append(
        Row(
            [Cell("Total"), *(amount_cell(across("units", map(rule, subjects))) for rule in rules), Cell(BLANK)],
            Style.TOTAL,
        )
    )
    headings = "Unit", "Revenue requirements ($)", "Variable costs ($)", "AFRR ($)", "Variable O&M Rate ($/MWh)"
    return Table("", headings, "wrrrr", rows, ["Only the last two columns are rounded, so others may seem a cent out."])


def _formula(accounts: Accounts) -> Iterator[Table]:
    for start in range(0, len(accounts.subjects), UNITS_ACROSS):
        units, rows = accounts.subjects[start : start + UNITS_ACROSS], []
        if accounts.is_shared:
            shares = (amount_cell(f.share(each.unit), 6) for each in units)
            rows.append(Row([Cell(f"{f.share.name}, by {accounts.allocator}"), Cell(f.share.number), *shares]))
        for title, rules in f.SECTIONS.items():
            rows.append(heading_row(title, 2 + len(units)))
            for rule in rules:
                cells = [amount_cell(rule(each), rule.places or 2) for each in units]
                name = f"{rule.name} ({rule.unit})" if rule.unit != "$" else rule.name
                rows.append(
                    Row([Cell(name), Cell(rule.number), *cells], Style.SUBTOTAL if rule in f.SUBTOTALS else Style.PLAIN)
                )
        yield Table("In dollars", ("Figure", "Equation", *(each.name for each in units)), "wl" + "r" * len(units), rows)


def _by_function(accounts: Accounts) -> Iterator[Table]:
    loose = any(each.heading in BY_FUNCTION and each.function is None for each in accounts.included)
    functions = [*Function, *([None] if loose else [])]
    for costs in accounts.subjects:
        rows = [
            Row(
                [
                    Cell(function or "No Function given"),
                    *(amount_cell(f.of_function(costs, rule, function)) for rule in f.BROKEN_DOWN),
                ]
            )
            for function in functions
        ]
        rows.append(Row([Cell("Total"), *(amount_cell(rule(costs)) for rule in f.BROKEN_DOWN)], Style.TOTAL))
        yield Table(f"{costs.name}, in dollars", ("Plant", *(rule.name for rule in f.BROKEN_DOWN)), "wrrrr", rows)


def _comparisons(filing: Filing, accounts: Accounts, gaps: Gaps) -> Iterator[Table]:
    lacking = [each.row for each in accounts.included if each.row.form_1 is None]
    if lacking:
        what = (
            f"There is no comparison with Form 1, since {count(len(lacking), 'balance')} of {accounts.name} give none."
        )
        at = Place(CostBalance, lacking[0].key, CostBalance.form_1)
        gaps.warnings[Problem(lacking[0].source, what, "Article I calls for it: enter each Form 1 Amount.", at)] = None
    before = {each.name: each for each in filing.year_before(accounts)}
    for costs in accounts.subjects:
        others: dict[str, list[Term]] = {}
        if not lacking:
            form_1 = Costs(costs.unit, CostBalance.form_1)
            others[f"Form 1, {accounts.cost_year - 1}"] = [rule(form_1) for rule in f.MAJOR]
        if earlier := before.get(costs.name):
            name, why = f"Cost Year {accounts.cost_year - 1}", "the same formula on that year's balances"
            others[name] = [
                costs.stated(f"{rule.name}, {name}", "$", round(rule(earlier).value, 2), why) for rule in f.MAJOR
            ]
        for name, terms in others.items():
            rows = [
                Row(
                    [Cell(rule.name), *map(amount_cell, (rule(costs), other, rule(costs) - other))],
                    Style.TOTAL if rule is f.afrr else Style.PLAIN,
                )
                for rule, other in zip(f.MAJOR, terms, strict=True)
            ]
            headings = "Component", f"Cost Year {accounts.cost_year} ($)", f"{name} ($)", "Difference ($)"
            yield Table(f"{costs.name}, against {name}", headings, "wrrr", rows)


def _accounts(accounts: Accounts) -> Iterator[Table]:
    """In the order of the formula, as Form 1 groups them."""
    balances, rows = accounts.subjects[0].balances, []
    for heading, group in groupby(enumerate(accounts.included), lambda pair: pair[1].heading):
        own = list(group)
        rows.append(heading_row(str(heading), 4))
        for n, each in own:
            row = each.row
            name = Cell(f"{row.account}  {row.description}")
            rows.append(
                Row(
                    [
                        name,
                        Cell(row.unit or "Shared"),
                        Cell(each.treatment or BLANK),
                        amount_cell(subtotal(balances, "its row", [n])),
                    ]
                )
            )
        if own[1:]:
            total = amount_cell(subtotal(balances, str(heading), [n for n, _ in own]))
            rows.append(Row([Cell(f"Total {heading}"), Cell(""), Cell(""), total], Style.SUBTOTAL))
    yield Table("Included, for the whole Facility", ("Account", "Unit", "Treatment", "Amount ($)"), "wllr", rows)
    rows = [
        Row(
            [
                Cell(f"{each.row.account}  {each.row.description}", None, f"Because {each.why}."),
                Cell(money(each.row.amount)),
            ]
        )
        for each in accounts.placed
        if each.heading is None
    ]
    if rows:
        yield Table("Left out", ("Account", "Amount ($)"), "wr", rows)


def _stated(accounts: Accounts, gaps: Gaps) -> Iterator[Table]:
    rate = f.rate_of_return(accounts)
    yield Table(
        "Rate of return",
        ("Figure", "Equation", "Percent"),
        "wlr",
        [Row([Cell(rate.name), Cell(rate.equation.number), amount_cell(rate, 4)])],
    )
    fixed = [
        (
            "Stated in the formula",
            "A base return of 12.25%, 30% of any rise in the Treasury yield, and one eighth of O&M as working cash",
        )
    ]
    basis = [("Allocation Basis", str(accounts.allocator))] if accounts.is_shared else []
    yield form("Elections and explanations", *fixed, *basis, *entries(accounts.settings, CostYear.columns[2:]))
    rates = [row for each in accounts.subjects for row in accounts.records.under(DepreciationRate, each.name)]
    if not rates:
        what, at = "No depreciation rates are entered.", Place(DepreciationRate, (accounts.subjects[0].name,))
        gaps.warnings[Problem(accounts.name, what, "Article I calls for them: copy them from Exhibit B.", at)] = None
    yield listing("Depreciation rates and mortality characteristics (Exhibit B)", DepreciationRate.columns, rates)
    rows = [
        text_row(
            each.row.account,
            f"{each.row.description}: {each.row.explanation or 'not explained'}",
            money(each.row.amount),
        )
        for each in accounts.included
        if each.row.explanation or each.number in NEED_EXPLAINING or each.treatment is Treatment.EXTRAORDINARY
    ]
    if rows:
        yield Table("Support for particular costs", ("Account", "Explanation", "Amount ($)"), "lwr", rows)
