"""Following one line down to the rows that it came from."""

from rmr_desktop.contract.clock import Hour
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula.explain import explain

from .months import MonthView


def explain_line(view: MonthView, name: str, line: Line, hour: Hour | None = None) -> str:
    """The derivation of one line of a unit or Facility."""
    statements = [statement for invoice in view.invoices() for statement in invoice.facilities]
    holders = [(each.unit.name, statement, each.lines) for statement in statements for each in statement.units]
    holders += [(each.facility.name, each, each.own_lines) for each in statements if each.own_lines]
    month = view.settlement.month
    found = [holder for holder in holders if holder[0].casefold() == name.strip().casefold()]
    if not found:
        raise RmrError(f"“{name}” is not billed in {month.title}. Choose from: {', '.join(h[0] for h in holders)}.")
    for _, statement, lines in found:
        if line in lines and (amount := lines[line].amount) is not None:
            return explain(amount, {statement.facility.hours: month.hours.index(hour)} if hour else {})
    codes = [each.code for _, _, lines in found for each in lines if lines[each].amount is not None]
    raise RmrError(f"{found[0][0]} has no {line.code} line in {month.title}. Its lines are: {', '.join(codes)}.")
