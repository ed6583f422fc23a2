"""The report that Schedule C wants with any invoice whose imbalance charges reach a tier."""

from rmr_desktop.contract.inputs.sheets.monthly import Imbalance
from rmr_desktop.contract.schedules.schedule_c import imbalance
from rmr_desktop.contract.scopes.facility import FacilityMonth
from rmr_desktop.formula import total
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import fixed

from .tables import Cell, Row, Style, Table, amount_cell, number_of

ALLOCATION_LEAD = (
    "The allocation of gas imbalance charges between Market and Nonmarket Transactions (Schedule C, item B)"
)
_HEADINGS = ("Gas day", "Charge ($)", "Nonmarket ($)", "Market ($)", "Nonmarket MWh", "Market MWh")
_MARKET = (
    "Market includes every charge that is not eligible. The MWh are the Facility's thermal generation on that day."
)


def allocation_report(facility: FacilityMonth) -> list[Table]:
    days = imbalance.imbalances(facility)
    columns = [
        (term, 2 if term.unit == "$" else 3)
        for term in (days.column(Imbalance.charge), *imbalance.allocation(facility))
    ]
    rows = [
        Row(
            [
                Cell(str(row.day), None, row.explanation or ("Eligible" if row.eligible else "Not eligible")),
                *(Cell(fixed(term.at(n), places), Step(term, n)) for term, places in columns),
            ]
        )
        for n, row in enumerate(days.rows)
    ]
    rows.append(Row([Cell("Total"), *(amount_cell(total(term), places) for term, places in columns)], Style.TOTAL))
    tiers = [Row([Cell(term.name), Cell(number_of(term)), amount_cell(term)]) for term in imbalance.tiers(facility)]
    return [
        Table("By day", _HEADINGS, "wrrrrr", rows, (_MARKET,)),
        Table("Tiers", ("Figure", "Equation", "Amount ($)"), "wlr", tiers),
    ]
