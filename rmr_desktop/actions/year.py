"""A Contract Year held in memory, so that a change is worked out again only from the month that it touches."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing import Invoice, invoices_for
from rmr_desktop.billing.checklist import Topic, checklist
from rmr_desktop.billing.outlook import MonthFigures, figures_of
from rmr_desktop.book import open_book
from rmr_desktop.contract.clock import Month, months_of_year
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.special_terms import GeothermalField
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.problems import Refused
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.settling.open_doubts import open_doubts
from rmr_desktop.contract.settling.statements import Closing, Settlement, first_day_read, settle_after
from rmr_desktop.formula.equations import forget_columns
from rmr_desktop.progress import reached


@dataclass(frozen=True)
class WorkedMonth:
    month: Month
    invoices: list[Invoice]
    """Empty if the month cannot be invoiced, and then `refusal` says why."""
    refusal: Refused | None
    topics: list[Topic]
    units: list[UnitMonth]
    sound: list[FacilityStatement]
    """Empty if the month has errors."""
    priced_topics: Callable[[], list[Topic]]
    """The topics again, with the dollars of each doubt. That takes longer than an edit should wait for."""

    @property
    def doubts(self) -> int:
        return sum(len(each.warnings) for each in self.topics)

    def still_true(self, records: Records) -> list[FacilityStatement]:
        """The statements that no edit since has borne on."""
        return [
            each
            for each in self.sound
            if records.is_same_for(each.facility.records.undated, {unit.name for unit in each.facility.units})
        ]


@dataclass(frozen=True)
class Year:
    number: int
    records: Records
    """Every year's terms, and this year's hours."""
    metered: list[Month]
    """Of the whole book."""
    hours_from: date
    _settled: dict[Month, tuple[Closing, MonthFigures | None]] = field(default_factory=dict)
    _doubts: dict[Month, int] = field(default_factory=dict)

    @property
    def years(self) -> list[int]:
        """All that the book has terms or meter readings for."""
        terms = {row.year for row in self.records.under(UnitTerms)}
        return sorted({self.number, *terms, *(month.year for month in self.metered)})

    @property
    def latest(self) -> Month:
        """The month that is most likely being worked on."""
        months, units = months_of_year(self.number), self.records.under(Unit)
        contracted = [each for each in months if any(unit.is_contracted(each.first, each.last) for unit in units)]
        return max((each for each in self.metered if each in months), default=(contracted or months)[0])

    @property
    def lacks_hours(self) -> bool:
        """Whether an edit has made hours of the year before matter, so that it must be read again."""
        return first_day_read(self.records, self.number) < self.hours_from

    def edited(self, edit: Edit) -> Year:
        months = {Month.of(row.day) if isinstance(row, Hourly) else None for row in edit.rows}
        only_later = None not in months and not self.records.by_key(GeothermalField)  # which looks ahead
        first = min(filter(None, months)) if only_later and months else Month(self.number, 1)
        read = {Month.of(row.day) for row in edit.added if isinstance(row, Hourly) and row.metered is not None}
        return replace(
            self,
            records=self.records.edited(edit),
            metered=sorted({*self.metered, *read}),
            _settled={month: kept for month, kept in self._settled.copy().items() if month < first},
            _doubts={},
        )

    def _closing(self, last: Month, toward: Month) -> Closing | None:
        closing = None
        for month in Month(self.number, 1).through(last):
            if month not in self._settled:
                reached(f"Working out {month.title}", month.number - 1, toward.number)
                self._keep(settle_after(self.records, month, closing)).shrink()
            closing = self._settled[month][0]
        return closing

    def _keep(self, settlement: Settlement) -> Settlement:
        self._settled[settlement.month] = settlement.closing, None if settlement.errors else figures_of(settlement)
        return settlement

    def work_out(self, month: Month, last: WorkedMonth | None = None) -> WorkedMonth:
        """What still holds of the `last` result is not done again."""
        records, before = self.records, self._closing(month.plus(-1), month)
        reached(f"Working out {month.title}", month.number - 1, month.number)
        kept = last.still_true(records) if last and last.month == month else []
        settlement = self._keep(settle_after(records, month, before, kept))
        sound = [] if settlement.errors else settlement.facilities
        units = [unit for each in settlement.facilities for unit in each.facility.units]
        try:
            invoices, refusal = invoices_for(records, settlement), None
        except Refused as error:
            invoices, refusal = [], error

        def topics(priced: bool = True) -> list[Topic]:
            doubts = open_doubts(records, settlement, priced=priced)
            found = checklist(records, settlement, before.errors if before else (), doubts)
            found[0].errors += refusal.problems if refusal and not settlement.errors else []
            return found

        return WorkedMonth(month, invoices, refusal, topics(priced=False), units, sound, topics)

    def outcome(self, month: Month) -> tuple[int, dict[str, Decimal]]:
        """How many problems stop it, and its total by Responsible Utility."""
        self._closing(month, month)
        closing, figures = self._settled[month]
        return len(closing.errors), figures.totals if figures else {}

    def doubts(self, month: Month) -> int:
        if month not in self._doubts:
            self._doubts[month] = (worked := self.work_out(month)).doubts
            forget_columns(root for each in worked.sound for root in each.roots)
        return self._doubts[month]

    def figures(self) -> list[MonthFigures]:
        """Of each month from January, as far as the year can be worked out."""
        self._closing(self.latest, self.latest)
        found = (self._settled[month][1] for month in Month(self.number, 1).through(self.latest))
        return [each for each in found if each and each.gauges]


def read_year(book: Path, number: int | None = None) -> Year:
    """With no number, the last year that has meter readings, or else the first that has terms."""
    reached(f"Reading {book.name}")
    with open_book(book) as opened:
        metered = opened.metered_months()
        with_terms = [UnitTerms.year.of(row) for row in opened.rows(UnitTerms)]
        number = number or (metered[-1].year if metered else min(with_terms, default=date.today().year))
        records = opened.records(number)
    return Year(number, records, metered, first_day_read(records, number))
