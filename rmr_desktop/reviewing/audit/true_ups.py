"""What each invoice says was billed before, its interest and its due date; and months that are missing or repeated."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from rmr_desktop.billing.bill import Bill, Item, Reckoning
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.inputs.sheets.payments import InterestRate
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import Refused
from rmr_desktop.contract.schedules.articles.interest import Period, due_date, periods, quarter_of, quarter_rate
from rmr_desktop.contract.scopes.year import name_months
from rmr_desktop.formula import ZERO, Origin
from rmr_desktop.reports.tables import money

from .findings import Finding
from .reworking import Price
from .series import Held, Series


def _with_item(bill: Bill, old: Item, new: Item) -> Bill:
    return (
        replace(bill, own=new)
        if old is bill.own
        else replace(bill, prior=[new if each is old else each for each in bill.prior])
    )


def _too_much(bill: Bill, right: Bill) -> Price:
    return Price.of(bill.month, Reckoning(bill).due.value - Reckoning(right).due.value)


def _all_periods(item: Item) -> list[Period]:
    return [*item.periods, *(each for _, over in (item.late.parts if item.late else ()) for each in over)]


def rates_in(invoices: Sequence[Held], own: Records) -> Records:
    """For each quarter, the reviewer's rate, or else the one that the invoices use most."""
    stated: dict[Month, Counter[Decimal]] = defaultdict(Counter)
    for period in (each for held in invoices if held.bill for item in held.bill.items for each in _all_periods(item)):
        stated[quarter_of(period.first)][period.percent] += 1
    quarters = {each.plus(more) for each in stated for more in range(-24, 25, 3)}
    rates = {quarter: seen.most_common(1)[0][0] for quarter, seen in stated.items()}
    rates |= {quarter: found[0] for quarter in quarters if (found := quarter_rate(own, quarter))}
    agreed = (row for each in invoices for row in each.contents.records.under(AgreedReading))
    return Records([*agreed, *(InterestRate(each, Origin("the audit", "", 0)) for each in rates.items())])


class _Following:
    def __init__(self, series: Series, rates: Records, notes: list[str]) -> None:
        self._series, self._rates, self._notes = series, rates, notes
        self._earlier: list[tuple[Held, Bill]] = []

    def findings(self) -> Iterator[Finding]:
        for held, bill in ((each, each.bill) for each in self._series.invoices if each.bill):
            replaced = {each.replaces for _, each in (*self._earlier, (held, bill))}
            standing = [each for each in self._earlier if each[1].number not in replaced]
            due = self._due(bill)
            if due != bill.due:
                yield Finding(held.label, "A due date", f"It falls due on {bill.due}, but its dates give {due}.")
            found, right = list[Finding](), bill
            for n, item in enumerate(bill.items):
                billed = self._billed_before(held, item, standing, found)
                if billed != item.billed:
                    mended = _with_item(right, right.items[n], replace(item, billed=billed))
                    found[-1], right = replace(found[-1], price=_too_much(right, mended)), mended
                right = self._interest(held, right, right.items[n], due, found)
            yield from self._with_repeat(held, bill, found)
            self._earlier.append((held, bill))

    def _due(self, bill: Bill) -> date:
        if not bill.kind.revises:
            return due_date(bill.submitted)
        return next(
            (each.due for _, each in self._earlier if each.number == bill.replaces),
            min(bill.due, due_date(bill.submitted)),
        )

    def _with_repeat(self, held: Held, bill: Bill, found: list[Finding]) -> list[Finding]:
        def is_twin(other: Bill) -> bool:
            alike = (other.month, other.kind) == (bill.month, bill.kind) and bill.kind is not InvoiceKind.SUPPLEMENTAL
            return alike or other.number == bill.number

        if (twin := next((each for each, other in self._earlier if is_twin(other)), None)) is None:
            return found
        what = f"It repeats {twin.label}, the {twin.about}, and does not say that that is void."
        if found and found[0].title == _BILLED:
            return [replace(found[0], title=_REPEAT, text=f"{what} {found[0].text}"), *found[1:]]
        return [Finding(held.label, _REPEAT, what), *found]

    def _billed_before(
        self, held: Held, item: Item, standing: Sequence[tuple[Held, Bill]], found: list[Finding]
    ) -> Decimal:
        """What the set shows was billed. If that is not what the item says, the last of `found` says so."""
        if item.is_month and (added := sum(item.lines.values(), ZERO)) != item.now:
            text = f"{item.title} is said to come to {money(item.now)}, but its lines add up to {money(added)}."
            found.append(
                Finding(held.label, "A worksheet that does not add up", text, Price.of(held.month, item.now - added))
            )
        alike = [(each, other) for each, bill in standing for other in bill.items if other.title == item.title]
        if item.dispute:
            found += [
                Finding(
                    held.label,
                    _REPEAT,
                    f"{item.title} was already on {each.label}.",
                    Price.of(held.month, -item.billed),
                )
                for each, _ in alike[:1]
            ]
            return item.billed
        if self._lacks_an_invoice(held, item, bool(alike), found):
            return item.billed
        last, before = alike[-1]
        if item.billed < before.now if item.late else item.billed != before.now:
            text = (
                f"{item.title}: it says that {money(item.billed)} was billed before, but {last.label} brought that to "
                f"{money(before.now)}. So {money(abs(before.now - item.billed))} is "
                f"{'billed again' if item.billed < before.now else 'not billed'}, before interest, unless an invoice "
                "is missing from the set."
            )
            found.append(Finding(held.label, _BILLED, text))
            return before.now
        return item.billed

    def _lacks_an_invoice(self, held: Held, item: Item, has_any: bool, found: list[Finding]) -> bool:
        bill, labels = held.bill, {each.label for each in self._series.invoices}
        named = bill.position.adjusted if bill and bill.position and item is bill.own else []
        if absent := [each.label for each in named if each.label not in labels]:
            text = f"It adjusts {' and '.join(absent)}, which the set lacks."
            text += f" So the {money(item.billed)} billed before is not checked."
            found.append(Finding(held.label, _MISSING, text))
        elif item.is_month and item.billed and not has_any:
            text = (
                f"{money(item.billed)} is said to have been billed for {item.title}, but the set has no such invoice."
            )
            if item.month < min(each.month for each in self._series.invoices):
                self._notes.append(f"{held.label}: {text}")
            else:
                found.append(Finding(held.label, _MISSING, text))
        return bool(absent) or not has_any

    def _interest(self, held: Held, bill: Bill, item: Item, due: date, found: list[Finding]) -> Bill:
        """The bill with this item's interest put right."""
        try:
            right = _with_item(bill, item, self._with_right_periods(item, due))
        except Refused:
            found.append(
                Finding(
                    held.label,
                    "Interest",
                    f"{item.title}: interest is due for days that it leaves out, at a rate that the set does not give.",
                )
            )
            return bill
        if (price := _too_much(bill, right)).total:
            stated, given = (_in_words(_all_periods(each.items[bill.items.index(item)])) for each in (bill, right))
            found.append(
                Finding(
                    held.label,
                    "Interest",
                    f"{item.title}: interest is charged for {stated}, but is due for {given}.",
                    price,
                )
            )
        return right

    def _with_right_periods(self, item: Item, due: date) -> Item:
        if item.late:
            start = next((each.due for _, each in self._earlier if each.number == item.late.number), None)
            parts = [
                (part, periods(self._rates, start or over[0].first - DAY, over[-1].last))
                for part, over in item.late.parts
            ]
            return replace(item, late=item.late._replace(parts=parts))
        firsts = (
            each.due
            for _, each in self._earlier
            if any(other.is_month and other.title == item.title for other in each.items)
        )
        is_whole = any(
            other.title == item.title and not other.billed for _, each in self._earlier for other in each.items
        )
        start = next(firsts) if item.is_month and is_whole else None
        start = start or (item.periods[0].first - DAY if item.periods and item.billed else due)
        return replace(item, periods=periods(self._rates, start, due) if item.now != item.billed else [])


_BILLED, _REPEAT, _MISSING = "An amount previously billed", "A repeat", "A missing invoice"


def _in_words(over: Sequence[Period]) -> str:
    return "; ".join(f"{each.first} to {each.last} at {each.percent.normalize():f}%" for each in over[:8]) or "no days"


def true_ups(series: Series, rates: Records, notes: list[str]) -> Iterator[Finding]:
    yield from _Following(series, rates, notes).findings()
    drafts = Counter(each.month for each in series.invoices if not each.bill)
    for month in (month for month, number in drafts.items() if number > 1 and month in series.latest):
        yield Finding(
            series.latest[month].label, _REPEAT, f"The set has several drafts for {month.title}, which differ."
        )
    for each, bill in ((each, each.bill) for each in series.invoices if each.bill):
        if any(item.late for item in bill.items):
            notes.append(
                f"{each.label}: its late interest rests on the Owner's dates of payment. Check them against yours."
            )


def unchecked_rates(invoices: Sequence[Held], own: Records) -> Iterator[str]:
    used = (each for held in invoices if held.bill for item in held.bill.items for each in _all_periods(item))
    if rates := sorted(
        {(quarter_of(each.first), each.percent) for each in used if not quarter_rate(own, quarter_of(each.first))}
    ):
        listed = "; ".join(f"{percent.normalize():f}% from {quarter.title}" for quarter, percent in rates)
        yield f"These interest rates are the Owner's, and were compared with none of yours: {listed}."


def worth_of(bill: Bill, item: Item) -> Price:
    """With its interest."""
    return _too_much(bill, replace(bill, prior=[each for each in bill.prior if each is not item]))


def gaps(series: Series) -> Iterator[Finding]:
    held = {each.month for each in series.invoices}
    units = {unit.name: unit for each in series.invoices for unit in each.contents.records.under(Unit)}.values()
    months = (each for each in min(held).through(max(held)) if each not in held)
    served = [each for each in months if any(unit.is_contracted(each.first, each.last) for unit in units)]
    if absent := [each for each in served if all(item.billed for _, item in series.worksheets(each))]:
        after = next(each for each in series.invoices if each.month > absent[0])
        text = (
            f"The set has no invoice for {name_months(absent)}, "
            "so the next figures brought forward cannot be checked. Add it."
        )
        yield Finding(after.label, _MISSING, text)


def billed_to_two(every: Sequence[Series]) -> Iterator[Finding]:
    first: dict[tuple[Month, str], str] = {}
    for series, data in ((own, each) for own in every for each in own.months):
        since = series.changed_since(data.month)
        for name, total in data.totals.items():
            if since and not any(key[0] == name for key in since[1].lines):
                continue  # a later worksheet has credited it
            if total and (other := first.setdefault((data.month, name), data.label)) != data.label:
                yield Finding(
                    data.label,
                    _REPEAT,
                    f"{name} is billed for {data.month.title} on {other} too.",
                    Price.of(data.month, total),
                )
