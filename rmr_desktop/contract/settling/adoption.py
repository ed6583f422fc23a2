"""Making a filing's results the Contract Year's terms."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any, NamedTuple

from rmr_desktop.contract.inputs.columns import Column, Record, describe
from rmr_desktop.contract.inputs.records import Edit, Key, Records
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.special_terms import FiledCharges
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.kinds import Basis
from rmr_desktop.contract.schedules.schedule_f import paid_twice
from rmr_desktop.formula import Origin

from .filing import Derived, Filing

_YEARLY = UnitTerms.afrr, UnitTerms.other_outage_hours, UnitTerms.planned_outage_hours, UnitTerms.om_rate
_PREPAID = UnitTerms.prepaid_fuel_price, UnitTerms.prepaid_energy_price


class Adopted(NamedTuple):
    derived: Derived
    before: Decimal | None
    """In the book for that year, or else for the year before."""

    @property
    def texts(self) -> tuple[str, str, str, str]:
        """Whose term it is, which, and its values before and now."""
        new, was = self
        return describe(new.key), new.column.heading, "" if was is None else f"{was:,f}", f"{new.result.value:,f}"


class Adoption(NamedTuple):
    edit: Edit
    terms: list[Adopted]
    copied: list[Record]
    remarks: list[str]


def adoption(filing: Filing, skipped: Collection[Basis] = ()) -> Adoption:
    """Last year's terms are copied where this year has none, and the derived figures are laid over them."""
    rows: dict[tuple[type[Record], Key], Record] = {(type(row), row.key): row for row in filing.copied}
    terms, remarks = [], []
    for each in (each for each in filing.derived if each.basis not in skipped):
        sheet, value, whose = each.column.sheet, each.result.value, each.key[0]
        row = rows.get((sheet, each.key)) or filing.records.get(sheet, *each.key) or _blank(sheet, each.key)
        if row is None:
            remarks.append(f"{whose} has no terms for {filing.year} or the year before. Enter them, then adopt again.")
        elif not each.column.allows(value):
            remarks.append(f"The {each.column.heading} of {whose} comes to {value}, which cannot be a term.")
        else:
            terms.append(Adopted(each, each.column.of(row)))
            if value != each.column.of(row) or (sheet, each.key) in rows:
                origin = Origin(f"Equation {each.result.equation.number} for {filing.year}", sheet.sheet, 0)
                rows[sheet, each.key] = _with(row, each.column, value, origin)
    twice = (each for each in filing.cost_gaps.warnings if each.remedy == paid_twice.REMEDY)
    remarks += map(str, (*(() if Basis.SCHEDULE_F in skipped else twice), *filing.history_gaps.warnings))
    replaced = (filing.held.get(sheet, *key) for sheet, key in rows)
    edit = Edit(tuple(filter(None, replaced)), tuple(rows.values()))
    return Adoption(edit, terms, filing.copied, [*dict.fromkeys(remarks), *_still_to_do(filing, terms)])


def proposed_records(filing: Filing) -> Records:
    """The book's own terms where it has them for the year, and otherwise those that adopting would give."""
    new = (row for row in adoption(filing).edit.added if filing.held.get(type(row), *row.key) is None)
    return filing.held.edited(Edit(added=tuple(new))) if filing.without_terms else filing.held


def _blank(sheet: type[Record], key: Key) -> Record | None:
    blanks = [None] * (len(sheet.columns) - len(key))
    return sheet((*key, *blanks), Origin("adopted", sheet.sheet, 0)) if sheet is EmissionReserve else None


def _with(row: Record, column: Column[Any], value: Decimal, origin: Origin) -> Record:
    others = [each for each in row.columns[len(row.keys) :] if each is not column and each.of(row) is not None]
    values = tuple(value if each is column else each.of(row) for each in row.columns)
    return type(row)(values, origin, {each.index: row.origin(each) for each in others} or None)


def _still_to_do(filing: Filing, terms: list[Adopted]) -> list[str]:
    done, remarks = {(each.derived.column, each.derived.key[0]) for each in terms}, []
    for row in (each for each in filing.copied if isinstance(each, UnitTerms)):
        columns = _YEARLY + (_PREPAID if row.condition == 1 else ())
        if stale := [each.heading for each in columns if (each, row.unit) not in done and each.of(row)]:
            remarks.append(f"{row.unit} keeps the figures of {filing.year - 1} for: {', '.join(stale)}.")
    filed = dict.fromkeys(row.unit for row in filing.held.under(FiledCharges) if row.year == filing.year)
    return remarks + [f"{unit} has Filed Charges for {filing.year}, which still govern." for unit in filed]
