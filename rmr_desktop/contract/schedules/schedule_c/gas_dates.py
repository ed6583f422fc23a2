"""Table C1-8: which published prices make up each Trading Day's gas price, and why."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby

from rmr_desktop.contract.clock import DAY, name_days
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.inputs.sheets.terms import Basis, GasIndex
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.facility import FacilityMonth
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Axis

NEAREST_DAYS = 4
LONG_ABSENCE = 7

# Days from the Trading Day to its two publication dates, for Monday to Sunday.
_SAME_AND_NEXT = ((0, 1), (0, 1), (0, 1), (0, 1), (0, 3), (2, 3), (1, 2))
_PREVIOUS_AND_SAME = ((-3, 0), (-1, 0), (-1, 0), (-1, 0), (-1, 0), (-1, 2), (-2, 1))
_OFFSETS = {Basis.GAS_DAILY: _SAME_AND_NEXT, Basis.NGI: _SAME_AND_NEXT, Basis.BTU_DAILY: _PREVIOUS_AND_SAME}

Dated = tuple[str, date]
"""An index and a date."""


def dates_for(basis: Basis, day: date, single: bool = False) -> list[date]:
    """The notes under the table give the earlier date of each pair."""
    offsets = _OFFSETS[basis][day.weekday()] if basis in _OFFSETS else (0,)
    return [day + DAY * offset for offset in (offsets[:1] if single else offsets)]


@dataclass(frozen=True)
class Stage:
    """Rows, each the mean of some rows of the stage before."""

    axis: Axis
    groups: list[list[int]]


class GasPrices(MonthScope):
    """A Facility's gas prices: published, then by index date, by index and Trading Day, and by Trading Day."""

    def __init__(self, facility: FacilityMonth, name: str) -> None:
        super().__init__(facility.sitting, name, facility)
        self.facility = facility
        self.indices = self.records.under(GasIndex, facility.name)
        self.delivered = any(index.basis is Basis.DELIVERED for index in self.indices)
        self.single_dates = any(each.basis in _OFFSETS for each in self.indices) and self.chooses_by(Other.SINGLE_DATES)
        self._check_indices()
        self._prices = self._published()
        used = {day: self._indices_on(day) for day in self.month.days}
        self._report_left_out(used)
        dates = {
            (i.index, day): dates_for(i.basis, day, self.single_dates)
            for i in self.indices
            for day in used
            if i in used[day]
        }
        needed = sorted({(index, each) for (index, _), pair in dates.items() for each in pair})
        stand_ins = {dated: self._stand_ins(*dated) for dated in needed}
        self._report_gaps([dated for dated in needed if not stand_ins[dated]])
        published = sorted({(index, each) for (index, _), found in stand_ins.items() for each in found})

        self.nearby = list(dict.fromkeys(self._prices.values()))
        self.rows = [self._prices[dated] for dated in published]
        self.published = Axis("published prices", ("Index", "Date"), _labels(published))
        self.by_date = _stage("index dates", "Date", stand_ins, published)
        self.by_index = _stage("indices by Trading Day", "Trading Day", dates, needed)
        reasons = [f"Uses {', '.join(index.index for index in used[day])}." for day in used]
        position = {dated: row for row, dated in enumerate(dates)}
        self.by_day = Stage(
            Axis("Trading Days", ("Trading Day",), [(str(day),) for day in used], reasons),
            [[position[index.index, day] for index in used[day]] for day in used],
        )

    def _check_indices(self) -> None:
        if not self.indices:
            self.no_row(Place(GasIndex, (self.facility.name,)), remedy="Add a row for each index that prices its gas.")
        elif self.delivered and any(index.basis is not Basis.DELIVERED for index in self.indices):
            what = f"{self.facility.name} has a Delivered index beside indices with another Basis."
            self.findings.error(self.indices[0].cite(GasIndex.basis), what, "Make all of them Delivered, or none.")
        elif self.delivered:
            what = "The Hourly Fuel Price is a delivered price, without the 1.02 or the transportation rate."
            self.findings.note(self.facility.name, f"{what} That is outside the rule of Equation C1-8.")

    def _published(self) -> dict[Dated, FuelPrice]:
        margin = DAY * (3 + NEAREST_DAYS)
        first, last = self.month.first - margin, self.month.last + margin
        prices: dict[Dated, FuelPrice] = {}
        listed = (row for index in self.indices for row in self.records.under(FuelPrice, index.index))
        for row in (row for row in listed if row.start <= last and (row.through or row.start) >= first):
            start, end = max(row.start, first), min(row.through or row.start, last)
            for day in (start + DAY * n for n in range((end - start).days + 1)):
                other = prices.setdefault((row.index, day), row)
                if other.price != row.price:
                    what = f"{row.index} has another price for {day} in {other.source}."
                    self.findings.error(
                        row.cite(FuelPrice.price), what, "Correct the Date, Through or Price of one of them."
                    )
        return prices

    def _indices_on(self, day: date) -> list[GasIndex]:
        """An index is left out if it lacks a date on which another index was published."""

        def has(index: GasIndex, when: date) -> bool:
            return (index.index, when) in self._prices

        def usable(index: GasIndex) -> bool:
            dates = dates_for(index.basis, day, self.single_dates)
            return all(has(index, when) or not any(has(other, when) for other in self.indices) for when in dates)

        used = [index for index in self.indices if usable(index)]
        if self.indices and not used:
            what = f"None of the indices of {self.facility.name} has all its prices for Trading Day {day}."
            self.findings.error(
                f"Sheet {FuelPrice.sheet}",
                what,
                "Import the missing prices.",
                Place(FuelPrice, (self.indices[0].index, day)),
            )
        return used

    def _report_left_out(self, used: dict[date, list[GasIndex]]) -> None:
        for index in self.indices:
            if days := [day for day in used if index not in used[day]]:
                listed = name_days(days) if len(days) > LONG_ABSENCE else ", ".join(map(str, days))
                what = f"{index.index} lacks a price that other indices have, and is left out of {listed}."
                if len(days) > LONG_ABSENCE:
                    self.findings.warn(
                        self.facility.name,
                        what,
                        "Check that all its prices were imported.",
                        Place(FuelPrice, (index.index, days[0])),
                    )
                else:
                    self.findings.note(self.facility.name, what)

    def _stand_ins(self, index: str, day: date) -> list[date]:
        """The date itself or, on a holiday, the nearest dates with a price on each side."""
        if (index, day) in self._prices:
            return [day]
        sides = [[day + DAY * sign * n for n in range(1, NEAREST_DAYS + 1)] for sign in (-1, 1)]
        nearest = [each for side in sides for each in [d for d in side if (index, d) in self._prices][:1]]
        if len(nearest) == 2:
            what = f"No index has a price for {day}. Each takes the mean of its nearest earlier and later prices."
            self.findings.note(self.facility.name, what)
            return nearest
        return []

    def _report_gaps(self, gaps: list[Dated]) -> None:
        for index, dated in groupby(gaps, lambda each: each[0]):
            days = [day for _, day in dated]
            what = f"{index} has no price for {name_days(days)}, which {self.month.title} needs."
            remedy = "Import them. A holiday may be left out if there is a price within four days on each side."
            self.findings.error(
                f"Sheet {FuelPrice.sheet}", what, remedy, Place(FuelPrice, (index, days[0]), FuelPrice.price)
            )


def _labels(rows: list[Dated]) -> list[tuple[str, ...]]:
    return [(index, str(day)) for index, day in rows]


def _reason(day: date, days: list[date]) -> str:
    if len(days) == 1:
        return "That date's price." if days == [day] else f"The price of {days[0]}."
    return f"The mean of {' and '.join(map(str, days))}."


def _stage(name: str, heading: str, chosen: dict[Dated, list[date]], before: list[Dated]) -> Stage:
    position = {dated: row for row, dated in enumerate(before)}
    reasons = [_reason(day, days) for (_, day), days in chosen.items()]
    groups = [[position[index, each] for each in days] for (index, _), days in chosen.items()]
    return Stage(Axis(name, ("Index", heading), _labels(list(chosen)), reasons), groups)
