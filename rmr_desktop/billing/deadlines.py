"""The calendar: invoices to issue, payments, disputes, and the agreement's other dated duties."""

from collections.abc import Iterator, Sequence
from datetime import date

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.dated import tenures
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import PaymentsCalendar
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.kinds import InvoiceKind as Kind
from rmr_desktop.contract.schedules.articles.interest import ESTIMATE_DAYS, REVISION_DAYS
from rmr_desktop.contract.settling.duties import Deadline, duties, outage_statements
from rmr_desktop.formula.render import fixed

from .closing import months_after_the_term, units_of
from .disputes import Dispute, disputes
from .receivables import receivables
from .register import Register

AHEAD = 366 * DAY
_CYCLE = "Article 9"


def deadlines(register: Register, records: Records, metered: Sequence[Month], as_of: date) -> list[Deadline]:
    """All that is still to be done, to a year ahead. Months before the first one invoiced were billed elsewhere."""
    found = [deadline for each in disputes(register) for deadline in of_dispute(each)]
    for each in (each for each in receivables(register, as_of) if each.outstanding):
        label, whose = each.bill.label, "from the ISO" if each.outstanding > 0 else "to the ISO"
        found.append(Deadline(each.bill.due, f"{label}: {fixed(abs(each.outstanding), 2)} due {whose}", _CYCLE, label))
    open_units = []
    for utility in sorted({name for row in records.under(Facility) for name, *_ in tenures(records, row)}):
        units, invoiced = units_of(records, utility), register.months(utility)
        whole = [records.by_key(Unit)[each.key] for each in units]
        found += outage_statements(records, whole, min([*(invoiced or metered[-1:]), Month.of(as_of)]).year)
        if not register.final(utility):
            open_units += whole
            ahead = Month.of(as_of).through(Month.of(as_of + AHEAD).plus(-1))
            served = {
                each for each in (*metered, *ahead) if any(unit.is_contracted(each.first, each.last) for unit in units)
            }
            for month in {*served, *invoiced, *months_after_the_term(records, utility)}:
                found += (
                    _of_month(register, records, month, utility, as_of) if not invoiced or month >= invoiced[0] else ()
                )
    return sorted({*found, *duties(records, list(dict.fromkeys(open_units)), as_of, as_of + AHEAD)})


def of_dispute(dispute: Dispute) -> Iterator[Deadline]:
    for day, limit in dispute.deadlines():
        yield Deadline(day, f"Dispute {dispute.number}: {limit.what}", f"Schedule K, {limit.section}")


def _of_month(register: Register, records: Records, month: Month, utility: str, as_of: date) -> Iterator[Deadline]:
    whose = f"{month.title}, {utility}"
    estimated, adjusted = (register.find(month, utility, kind) for kind in (Kind.ESTIMATED, Kind.ADJUSTED))
    if estimated is None:
        yield Deadline(month.last + DAY * ESTIMATE_DAYS, f"{whose}: Estimated invoice", _CYCLE)
    if adjusted is None and (calendar := records.get(PaymentsCalendar, month)):
        yield Deadline(calendar.adjusted, f"{whose}: Adjusted invoice", "The ISO's RMR Payments Calendar")
    last = adjusted or estimated
    if last and register.is_unrevised(last) and as_of <= last.due:
        what = f"{whose}: Revised {last.kind.words} invoice, or deem {last.label} revised"
        yield Deadline(last.due - DAY * REVISION_DAYS, what, _CYCLE)
