"""Where each term is shown: the tabs of the Owner, a Facility and a unit, laid out as the Schedules are."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.sheets import emissions
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.changes import (
    FacilityChange,
    FormerName,
    GasIndexChange,
    LeadTimeChange,
    UnitChange,
)
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading, Confidential, Confirmed, Substitute
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.parties import NoticeAddress, Signatory
from rmr_desktop.contract.inputs.sheets.payments import CoOwner
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, Facility, Owner, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.projects import ProgressReport, ProjectBudget, ProjectEvent, ProjectRequest
from rmr_desktop.contract.inputs.sheets.schedule_a import FacilityCharacteristics as Site, UnitCharacteristics as Traits
from rmr_desktop.contract.inputs.sheets.special_terms import (
    ConditionChange,
    FiledCapitalCharges,
    FiledCharges,
    GeothermalField,
    LimitationPeriod,
)
from rmr_desktop.contract.inputs.sheets.terms import (
    CapitalItem,
    GasIndex,
    HeatInput,
    LeadTime,
    MonthlyLimit,
    Rate,
    StartupTerms,
    UnitTerms,
)
from rmr_desktop.contract.schedules import schedule_a
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.settling import unit_rates
from rmr_desktop.formula import Result

Applies: TypeAlias = Callable[[Facility, Sequence[Unit]], bool]
"""Given the Facility, and the unit in view or else all its units."""


@dataclass(frozen=True)
class Rates:
    """Figures that follow from the terms."""

    of: Callable[[UnitMonth], Iterable[Result]]


class HeatCurve:
    pass


Part: TypeAlias = Sequence[Column[Any]] | type[Record] | Rates | HeatCurve
"""Columns of one sheet make a form, and a whole sheet a grid."""


def _always(_facility: Facility, _units: Sequence[Unit]) -> bool:
    return True


def _rmr(*kinds: UnitType) -> Applies:
    return lambda _, units: any(each.rmr and (not kinds or each.type in kinds) for each in units)


def _thermal(_facility: Facility, units: Sequence[Unit]) -> bool:
    return any(each.type is UnitType.THERMAL for each in units)


def _in(basin: AirBasin) -> Applies:
    return lambda facility, units: facility.air_basin is basin and _thermal(facility, units)


class Section:
    def __init__(
        self, title: str, *parts: Part | tuple[Part, Applies], when: Applies = _always, about: str = ""
    ) -> None:
        self.title, self.when, self.about = title, when, about
        self.parts: list[tuple[Part, Applies]] = [
            each if isinstance(each, tuple) else (each, _always) for each in parts
        ]


def _values(sheet: type[Record]) -> list[Column[Any]]:
    return [each for each in sheet.columns[len(sheet.keys) :] if each.is_held]


RMR = _rmr()
_HYDRO = _rmr(UnitType.HYDRO, UnitType.PUMPED_STORAGE)
_OPENING = "Only for a book that starts after January. Otherwise leave it all blank."
_LISTED_WHEN: dict[type[Record], Applies] = {EmissionReserve: _in(AirBasin.SAN_DIEGO), MonthlyLimit: _HYDRO}
_ABOUT_SECTION = {
    3: "The texts and the Emission Reserve are the whole Facility's.",
    6: "A Start-up uses the highest row that its Hours Offline exceed.",
}


def _of_schedule_a(section: schedule_a.Section) -> Section:
    if section.number == 1:
        capacity = ([UnitTerms.capacity], RMR), ([Traits.capacity], lambda _, units: not units[0].rmr)
        return Section(section.title, _values(Unit), *capacity, [Site.allocator], (UnitChange, _thermal))
    forms: list[list[Column[Any]]] = [[Facility.address]] if section.number == 2 else []
    if section.columns:
        forms.append(list(section.columns))
    lists = [(sheet, _LISTED_WHEN.get(sheet, _always)) for sheet in section.lists]
    lists += [(LeadTimeChange, _always)] if LeadTime in section.lists else []
    when = _always if LeadTime in section.lists else RMR  # a unit that shares a Fuel Meter needs them too
    return Section(section.title, *forms, *lists, when=when, about=_ABOUT_SECTION.get(section.number, ""))


OWNER = {
    "Owner": [
        Section(
            "The company that issues the invoices", [Owner.name, Owner.address, Owner.contact, Owner.email, Owner.phone]
        ),
        Section("Elections", [Owner.option, Owner.waives, Owner.late_billing]),
    ],
    "Invoices": [
        Section("How to pay", [Owner.bank, Owner.routing, Owner.payee, Owner.account, Owner.instructions]),
        Section("Numbering and approval", [Owner.pattern, Owner.first_number, Owner.approval]),
    ],
    "Schedule J": [
        Section("Notices", NoticeAddress, about="The ISO's and the utility's address the transmittal letter.")
    ],
    "Schedule N": [
        Section(
            "Who has signed a confidentiality agreement",
            Signatory,
            about="This is shown whenever confidential data goes out.",
        )
    ],
    "Schedule O": [
        Section(
            "Substitute equations",
            Substitute,
            about="Where the agreement differs from a numbered equation or assumption.",
        ),
        Section("Other readings", AgreedReading, about="The Readings page shows what each would change."),
        Section("Assumptions that your agreement confirms", Confirmed),
        Section(
            "Confidential data",
            Confidential,
            about="Enter Y to have invoices flag it, and redacted copies leave it out.",
        ),
    ],
    "Former names": [Section("Former names", FormerName, about="Files that have one of these still import.")],
}

FACILITY = {
    "Facility": [
        Section("Description", _values(Facility)),
        Section("Later Responsible Utilities", FacilityChange, about="Each is invoiced from its month on."),
    ],
    "Schedule C": [
        Section("Rates", Rate, about="Each holds from its date until the next. Enter 0 for one that is not paid."),
        Section("Gas indices (Table C1-8)", GasIndex, GasIndexChange, about="The gas price is the mean of these."),
        Section(
            "Emission factors",
            emissions.EmissionFactor,
            emissions.FactorChange,
            when=_in(AirBasin.SCAQMD),
        ),
        Section(
            "Emission fees",
            emissions.EmissionFee,
            when=_in(AirBasin.SCAQMD),
            about="A later From replaces all of that pollutant's tiers.",
        ),
        Section(
            "Tons emitted from July to December of the year before",
            emissions.OpeningTons,
            when=_in(AirBasin.SCAQMD),
            about="Needed only when the book lacks those hours.",
        ),
        Section(
            "Geothermal field (Equation C2-2)",
            _values(GeothermalField),
            when=_rmr(UnitType.GEOTHERMAL),
            about="Leave it blank to take the Minimum Annual Generation from Rates.",
        ),
    ],
    "Schedules H and I": [
        Section("H. Fuel Oil Service", [Site.oil]),
        Section("I. Insurance", [Site.liability, Site.property_cover, Site.insurers]),
    ],
    "Schedule P": [
        Section(
            "Limitation Period",
            _values(LimitationPeriod),
            about="Only for a San Diego Facility under an Emission Limitation.",
        )
    ],
    "Opening balances": [
        Section("From January 1 to the start of the First Month", _values(FacilityOpening), about=_OPENING)
    ],
}

UNIT = {
    "Schedule A": list(map(_of_schedule_a, schedule_a.SECTIONS)),
    "Schedule B": [
        Section(
            "Monthly Option Payment",
            [
                UnitTerms.condition,
                UnitTerms.afrr,
                UnitTerms.factor,
                UnitTerms.other_outage_hours,
                UnitTerms.planned_outage_hours,
            ],
            Rates(unit_rates.schedule_b_rates),
            when=RMR,
        ),
        Section(
            "Capital Items (Table B-2)",
            CapitalItem,
            when=RMR,
            about="Approved requests, under Filings, are billed too and need no row here.",
        ),
        Section("Changes of Condition", ConditionChange, when=RMR, about="Each holds to the end of its year."),
        Section(
            "Charges as filed with FERC",
            FiledCharges,
            FiledCapitalCharges,
            when=RMR,
            about="Where entered, they govern.",
        ),
    ],
    "Schedule C": [
        Section(
            "Heat input curve (Table C1-7)",
            _values(HeatInput),
            HeatCurve(),
            when=_thermal,
            about="Polynomial: A·X³ + B·X² + C·X + D.  Exponential: A·(B + C·X + D·e^(F·X)).  X is net MW.",
        ),
        Section(
            "Variable Cost Payment",
            [UnitTerms.om_rate],
            ([UnitTerms.steam_price], _rmr(UnitType.GEOTHERMAL)),
            when=_rmr(UnitType.THERMAL, UnitType.GEOTHERMAL),
            about="The gas indices and tariff rates are under the Facility.",
        ),
        Section(
            "Emission curves (Tables C1-13 and C1-16)", _values(emissions.EmissionCurve), when=_in(AirBasin.SCAQMD)
        ),
    ],
    "Schedule D": [
        Section(
            "What a Start-up uses",
            _values(StartupTerms)[:-2],
            ([StartupTerms.labor_normal, StartupTerms.labor_outside], _HYDRO),
        ),
        Section(
            "Prepaid Start-ups",
            [UnitTerms.prepaid_fuel_price, UnitTerms.prepaid_energy_price],
            Rates(unit_rates.schedule_d_rates),
            when=RMR,
        ),
    ],
    "Schedule E": [
        Section("Motoring", [UnitTerms.motoring_rate], when=RMR, about="Pre-empted sales are monthly data.")
    ],
    "Schedule G": [
        Section(
            "Service in Excess of Contract Service Limits",
            [Owner.option],
            Rates(unit_rates.schedule_g_rates),
            when=RMR,
            about="The Option holds for all the Owner's units. The limits are in Schedule A, Section 12.",
        ),
    ],
    "Co-owners": [
        Section(
            "Shares",
            CoOwner,
            when=RMR,
            about="Only for a jointly owned unit. List the Owner's own too: they must total 100.",
        )
    ],
    "Opening balances": [
        Section("From January 1 to the start of the First Month", _values(UnitOpening), when=RMR, about=_OPENING)
    ],
}

_ASKED = _values(ProjectRequest)
REQUEST = [
    Section("Schedule L-1. Request for approval", _ASKED[: _ASKED.index(ProjectRequest.small_reliability)]),
    Section(
        "Small projects", [ProjectRequest.small_reliability, ProjectRequest.small_other, ProjectRequest.small_items]
    ),
    Section(
        "The project",
        _ASKED[_ASKED.index(ProjectRequest.description) :],
        about="For a Repair, or a Capital Item over $500,000.",
    ),
    Section("Budget", ProjectBudget),
    Section("Schedule", ProjectEvent),
]
REPORT = [Section("Schedule L-2. Progress report", _values(ProgressReport))]
