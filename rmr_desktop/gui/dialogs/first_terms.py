"""The steps that ask for an Owner, a Facility, a unit, and every term that its first invoice needs."""

from collections.abc import Sequence
from datetime import date
from typing import Any, TypeVar

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Facility, Fuel, Owner, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.terms import (
    CurveForm,
    GasIndex,
    HeatInput,
    LeadTime,
    Rate,
    RateName,
    StartupTerms,
    UnitTerms,
)
from rmr_desktop.contract.settling.first_invoice import still_needed
from rmr_desktop.gui.widgets.places import where_is
from rmr_desktop.importing.typed import Checked, Texts

from .guide import Asked, Step, Steps

R = TypeVar("R", bound=Record)
_WATER = UnitType.HYDRO, UnitType.PUMPED_STORAGE
_RATES = {
    RateName.SCHEDULING_COORDINATOR: "$/MWh. What the Scheduling Coordinator charges; 0 if nothing.",
    RateName.ACA: "$/MWh. FERC's annual charge; 0 if nothing.",
    RateName.GAS_TRANSPORTATION: "$/MMBtu. The pipeline's rate within the state.",
    RateName.SHRINKAGE: "The share of gas that the pipeline keeps, as a fraction: 1% is 0.01.",
    RateName.DISTILLATE_TRANSPORTATION: "$/MMBtu. The cost of delivering the oil.",
}


def _values(sheet: type[Record]) -> list[Column[Any]]:
    return [each for each in sheet.columns[len(sheet.keys) :] if each.is_held]


def _last(sheet: type[R], rows: Sequence[Record]) -> R | None:
    return next((row for row in reversed(rows) if isinstance(row, sheet)), None)


def owner(_rows: Sequence[Record]) -> Step:
    columns = [Owner.name, Owner.address, Owner.contact, Owner.email, Owner.phone, Owner.option, Owner.instructions]
    return Step(
        "The Owner", "Fields marked * are needed. Everything can be changed later, under Contract.", Asked(columns)
    )


def facility(_rows: Sequence[Record]) -> Step:
    return Step(
        "A Facility", "One power plant. Others can be added under Contract.", Asked([Facility.name, *_values(Facility)])
    )


class OfAUnit:
    """Its steps. What the book already has for its Facility is not asked again."""

    def __init__(self, held: Records, facility: str | None, year: int) -> None:
        self._held, self._facility, self._year = held, facility, year
        self.steps: list[Steps] = [
            self._unit,
            self._terms,
            self._curve,
            self._starts,
            self._rates,
            self._opening,
            self._what_is_left,
        ]

    def _unit(self, rows: Sequence[Record]) -> Step:
        def needs(row: Unit) -> list[Column[Any]]:
            return [Unit.fuel, *[Unit.meter] * bool(row.rmr)] if row.type is UnitType.THERMAL else []

        at = new.name if (new := _last(Facility, rows)) else self._facility
        at = at or next((each.name for each in self._held.under(Facility)), "")
        about = "One of its units. Add later every other unit that shares its Facility, RMR or not."
        given: Texts = {Unit.facility: at, Unit.rmr: "Y", Unit.type: UnitType.THERMAL}
        return Step("A unit", about, Asked(Unit.columns[: Unit.start.index + 1], given, needs))

    def _plant(self, rows: Sequence[Record]) -> tuple[Unit, int]:
        unit, terms = _last(Unit, rows), _last(UnitTerms, rows)
        assert unit is not None
        return unit, terms.year if terms else unit.start.year if unit.start else self._year

    def _keys(self, sheet: type[Record], rows: Sequence[Record]) -> Texts:
        unit, year = self._plant(rows)
        return {sheet.keys[0]: unit.facility if sheet.keys[0].names is Facility.name else unit.name} | {
            each: str(year) for each in sheet.keys if each.is_year
        }

    def _terms(self, rows: Sequence[Record]) -> Step | None:
        def needs(row: UnitTerms) -> list[Column[Any]]:
            prepaid = [UnitTerms.factor, UnitTerms.prepaid_energy_price, UnitTerms.prepaid_fuel_price] * (
                row.condition == 1
            )
            return [each for each in (UnitTerms.om_rate, UnitTerms.steam_price, *prepaid) if each in columns]

        kind = (unit := self._plant(rows)[0]).type
        applies = {
            UnitTerms.om_rate: kind in (UnitType.THERMAL, UnitType.GEOTHERMAL),
            UnitTerms.steam_price: kind is UnitType.GEOTHERMAL,
            UnitTerms.motoring_rate: kind in (*_WATER, UnitType.CONDENSER),
            UnitTerms.prepaid_fuel_price: kind is UnitType.THERMAL,
        }
        columns = [each for each in UnitTerms.columns[1:] if applies.get(each, True)]
        asked = Asked(columns, self._keys(UnitTerms, rows), needs)
        return Step("The unit's terms", "From Schedules A to D of your agreement.", asked) if unit.rmr else None

    def _curve(self, rows: Sequence[Record]) -> Step | None:
        def needs(row: HeatInput) -> list[Column[Any]]:
            return [*[HeatInput.f] * (row.form is CurveForm.EXPONENTIAL), *[HeatInput.e] * (unit.fuel is not Fuel.GAS)]

        unit = self._plant(rows)[0]
        about = "From Table C1-7. Polynomial: A·X³ + B·X² + C·X + D. Exponential: A·(B + C·X + D·e^(F·X)). X is net MW."
        asked = Asked(_values(HeatInput), self._keys(HeatInput, rows) | {HeatInput.form: CurveForm.POLYNOMIAL}, needs)
        return Step("Its heat input curve", about, asked) if unit.type is UnitType.THERMAL and unit.meter else None

    def _starts(self, rows: Sequence[Record]) -> Step | None:
        unit = self._plant(rows)[0]
        labor = [StartupTerms.labor_normal, StartupTerms.labor_outside] * (unit.type in _WATER)
        used = Asked([*_values(StartupTerms)[:-2], *labor], self._keys(StartupTerms, rows), lambda _: labor)
        lead = Asked([LeadTime.hours], self._keys(LeadTime, rows) | {LeadTime.offline_over: "0"})
        about = "From Table D-1, with 0 for what it does not use. Further lead times can be added under Contract."
        return Step("Its Start-ups", about, used, lead) if unit.rmr or unit.meter else None

    def _rates(self, rows: Sequence[Record]) -> Step | None:
        unit, year = self._plant(rows)
        fuel = unit.fuel if unit.type is UnitType.THERMAL else None
        names = [
            *list(_RATES)[: 4 if fuel is Fuel.GAS else 2],
            *[RateName.DISTILLATE_TRANSPORTATION] * (fuel in (Fuel.DISTILLATE, Fuel.JET)),
        ]
        given = self._keys(Rate, rows) | {Rate.start: str(date(year, 1, 1))}
        asked = [
            Asked([Rate.value], given | {Rate.rate: name}, wording=(name, _RATES[name]))
            for name in names
            if not self._held.under(Rate, unit.facility, name)
        ]
        if fuel is Fuel.GAS and not self._held.under(GasIndex, unit.facility):
            asked.append(Asked([GasIndex.index, GasIndex.basis], self._keys(GasIndex, rows)))
        about = (
            f"The Facility's, from January 1, {year}. Later rates and further gas indices can be added under Contract."
        )
        return Step("Rates and prices", about, *asked) if asked and unit.rmr else None

    def _opening(self, rows: Sequence[Record]) -> Step | None:
        unit, year = self._plant(rows)
        if not unit.rmr or self._held.under(Unit) or unit.first_day.year > year:
            return None
        about = (
            "The caps and counters run from January, or from the start of the term. "
            "If you will import every month since "
            "then, leave all of this blank. To begin later, give the First Month and the totals before it."
        )
        of_type = {
            UnitType.THERMAL: [UnitOpening.fuel, FacilityOpening.actual_fuel, FacilityOpening.cap_fuel],
            UnitType.PUMPED_STORAGE: [
                UnitOpening.fuel,
                UnitOpening.billable,
                FacilityOpening.pumping_cost,
                FacilityOpening.pumped_mwh,
            ],
        }.get(unit.type, [])
        own = [
            UnitOpening.counted_mwh,
            UnitOpening.service_hours,
            UnitOpening.starts,
            UnitOpening.availability,
            UnitOpening.surcharge,
        ]
        own += [
            UnitOpening.revenue_credit,
            UnitOpening.prepaid_startup,
            *(each for each in of_type if each.sheet is UnitOpening),
        ]
        shared = [FacilityOpening.credit_carry, *(each for each in of_type if each.sheet is FacilityOpening)]
        return _Opening(
            "Where the book begins",
            about,
            Asked([UnitOpening.first, *own], self._keys(UnitOpening, rows), lambda _: own),
            Asked(shared, self._keys(FacilityOpening, rows), lambda _: shared),
        )

    def _what_is_left(self, rows: Sequence[Record]) -> Step | None:
        (unit, year), opening = self._plant(rows), _last(UnitOpening, rows)
        month = opening.first if opening else Month.of(max(unit.first_day, date(year, 1, 1)))
        terms, monthly = still_needed(self._held.edited(Edit(added=tuple(rows))), month)
        said = [
            "These terms are still needed, and the checklist leads to each:" if terms else "The terms are complete."
        ]
        said += [f"  •  {each.sheet}, under {where_is(each)}" for each in terms]
        said += ["", f"For the invoice of {month.title}, import or type in:", *(f"  •  {each}" for each in monthly)]
        return Step("What comes next", "\n".join(said))


class _Opening(Step):
    """It may be left blank, and its two rows have one First Month."""

    @property
    def checked(self) -> list[Checked]:
        of_unit, of_facility = self.asked
        of_facility.texts[FacilityOpening.first] = of_unit.texts.get(UnitOpening.first, "")
        is_blank = not any(each.texts.get(column, "").strip() for each in self.asked for column in each.columns)
        return [] if is_blank else super().checked
