"""The checks that the Owner sees before issuing, run on the invoices' own data.

Data that cannot be true, or that is implausible in the Owner's favor, is a finding. The rest are queries.
"""

from collections.abc import Iterator
from dataclasses import replace

from rmr_desktop.billing.corrections import between, corrections_in
from rmr_desktop.contract.checks.doubt import Doubt
from rmr_desktop.contract.checks.habits import Billed, billed_by
from rmr_desktop.contract.checks.listed import doubts, doubts_of_settled, doubts_of_the_data
from rmr_desktop.contract.inputs.hours import Hours
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.settling.statements import settle_alone, total_supposing
from rmr_desktop.progress import reached
from rmr_desktop.reports.tables import money

from .findings import Finding
from .reworking import BilledMonth, Price, Supposition, priced
from .series import Series

IMPLAUSIBLE, DOUBT = "Data that is not plausible", "A doubt"


def _with_the_other_months(series: Series, own: BilledMonth) -> Records:
    """Some checks look at the months around."""
    others = [each for each in series.months if each is not own]
    rows = [
        row
        for each in others
        for sheet in SHEETS
        if sheet.monthly and sheet is not Hourly
        for row in each.records.under(sheet)
    ]
    rows += [row for sheet in SHEETS if sheet is not Hourly for row in own.records.under(sheet)]
    hours = {
        key: held for each in series.months for key, held in each.records.hours.months.items() if key[1] == each.month
    }
    return Records(rows).with_hours(Hours({**own.records.hours.months, **hours}))


def _said(problem: Problem) -> str:
    return (
        problem.what
        if str(problem.where) in problem.what or (problem.place and not isinstance(problem.where, str))
        else f"{problem.where}: {problem.what}"
    )


def plausibility(series: Series) -> Iterator[Finding]:
    earlier: list[Billed] = []
    for before, data in zip([None, *series.months], series.months, strict=False):
        reached(f"Looking over {data.month.title}")
        records = _with_the_other_months(series, data)
        settlement = settle_alone(records, data.month, data.brought, data.edition)
        if settlement.errors:
            settlement = settle_alone(records := data.records, data.month, data.brought, data.edition)
        earlier = earlier if before and before.month.year == data.month.year else []
        for statement in settlement.facilities:
            of_data = {each.problem for each in doubts_of_the_data(statement.facility)}
            for doubt in doubts_of_settled(statement, earlier):
                yield _of_doubt(series, data, statement, doubt, doubt.problem in of_data)
        yield from (Finding(data.label, IMPLAUSIBLE, each.what) for each in doubts(records, [], [data.month]))
        for row in data.records.under(OtherCharge):
            if row.amount > 0:
                text, removed = (
                    f"{row.unit} is charged {money(row.amount)} for “{row.description}”, by no equation.",
                    between(row, None),
                )
                yield Finding(
                    data.label,
                    row.sheet,
                    text,
                    Price.of(data.month, row.amount),
                    Supposition(tuple(removed)),
                    is_query=True,
                )
        for each in series.latest[data.month].contents.findings["warnings"]:
            yield Finding(data.label, "A warning on the invoice", f"{each.what} {each.remedy}".strip(), is_query=True)
        earlier.append(billed_by(settlement.facilities))


def _of_doubt(
    series: Series, data: BilledMonth, statement: FacilityStatement, doubt: Doubt, is_of_data: bool
) -> Finding:
    """A query is priced for its own month alone, as the Owner sees it."""
    finding = Finding(data.label, DOUBT, _said(doubt.problem), is_query=True)
    if doubt.edit.rows and (total := total_supposing(statement, doubt.edit)) is not None:
        price, supposition = (
            Price.of(data.month, statement.total.amount.value - total),
            Supposition(tuple(corrections_in(doubt.edit))),
        )
        finding = replace(
            finding, text=f"{finding.text} Priced: {doubt.supposing.lower()}.", price=price, supposition=supposition
        )
    if doubt.is_impossible or (is_of_data and (finding.amount or 0) > 0):
        return replace(
            finding,
            title=IMPLAUSIBLE,
            price=finding.price and priced(series.months, finding.supposition),
            is_query=False,
        )
    return finding
