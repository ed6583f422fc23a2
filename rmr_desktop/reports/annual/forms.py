"""The documents that are filled in and not worked out: Schedule A with H, I and J, and Schedules L and N."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.parties import NoticeAddress, Party, Signatory
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.projects import (
    Covers,
    ProgressReport,
    ProjectBudget,
    ProjectEvent,
    ProjectRequest,
    Status,
)
from rmr_desktop.contract.inputs.sheets.schedule_a import (
    FacilityCharacteristics as Site,
    TemperatureCorrection,
    UnitCharacteristics as Traits,
)
from rmr_desktop.contract.inputs.sheets.terms import MonthlyLimit, UnitTerms
from rmr_desktop.contract.schedules.schedule_a import SECTIONS
from rmr_desktop.contract.schedules.schedule_l import COSTS, Budget, total_cost, total_expenditures
from rmr_desktop.contract.scopes.year import rmr_units
from rmr_desktop.reports.tables import Table, text_row

from .paper import BLANK, Paper, chapter, column_table, entries, entry, form, listing
from .rates import proposal

R = ProjectRequest
_LIST_NAMES = {
    EmissionReserve: "Monthly Reserved MWh for Air Emission Limitations",
    TemperatureCorrection: "Ambient Temperature Correction Factors",
    MonthlyLimit: "Maximum Monthly MWh",
}


def schedule_a(records: Records, facility: Facility, year: int, proposed: Sequence[str]) -> Paper:
    site, name = records.get(Site, facility.name), facility.name
    addresses = [row for row in records.under(NoticeAddress) if row.utility in (None, facility.utility)]
    notices = [
        form(
            ", ".join(filter(None, (row.party, row.utility))),
            *entries(row, (NoticeAddress.name, *NoticeAddress.columns[3:])),
        )
        for row in sorted(addresses, key=lambda row: list(Party).index(row.party))
    ]
    chapters = [
        chapter("Schedule A", *_sections(records, facility, year)),
        chapter(
            "Schedules H, I and J",
            form("Schedule H. Fuel Oil Service", *entries(site, [Site.oil])),
            form(
                "Schedule I. Insurance that the Owner obtains",
                *entries(site, (Site.liability, Site.property_cover, Site.insurers)),
            ),
            *(
                replace(each, title=f"Schedule J. Notices to: {each.title}")
                for each in notices or [form("none entered", ("Addressee", BLANK))]
            ),
        ),
    ]
    ours = [each.name for each in rmr_units(records, year, facility) if each.name in proposed]
    lead = "Unit characteristics, limitations and Owner commitments. A dash marks what has not been entered."
    lead += proposal(ours, year)
    return Paper(
        f"Schedule A {year} {name}",
        f"Schedule A for {year}: {name}",
        lead,
        chapters,
        is_form=True,
        mark="PROPOSED" if ours else "",
    )


def _sections(records: Records, facility: Facility, year: int) -> Iterator[Table]:
    units = rmr_units(records, year, facility)

    def row(name: str, sheet: type[Record]) -> Record | None:
        return records.get(sheet, *(name, year)[: len(sheet.keys)])

    of_facility, of_units, *others = SECTIONS
    yield _described(of_facility.title, records, facility, year)
    for unit in units:
        traits = entries(row(unit.name, Traits), of_units.columns)
        yield form(f"{of_units.title}: {unit.name}", ("Type", unit.type), *traits)
    for section in others:
        columns = section.columns
        if columns and columns[0].sheet.keys[0].names is Unit.name:
            rows = [text_row(unit.name, *(entry(row(unit.name, c.sheet), c) for c in columns)) for unit in units]
            yield Table(section.title, ["Unit", *(each.heading for each in columns)], "l" * len(columns) + "w", rows)
        elif columns:
            yield form(section.title, *entries(row(facility.name, columns[0].sheet), columns))
        for sheet in section.lists:
            title = f"{section.number}. {_LIST_NAMES.get(sheet, section.name)}"
            yield from _listed(title, sheet, records, facility, year)


def _listed(title: str, sheet: type[Record], records: Records, facility: Facility, year: int) -> Iterator[Table]:
    """The lists that few Facilities need are left out where they are empty."""
    if sheet is EmissionReserve:
        if reserves := [row for row in records.under(EmissionReserve, facility.name) if row.month.year == year]:
            yield listing(title, (EmissionReserve.month, EmissionReserve.reserved), reserves)
        return
    rows = [row for unit in rmr_units(records, year, facility) for row in records.under(sheet, unit.name)]
    if sheet is not MonthlyLimit:
        yield listing(title, [each for each in sheet.columns if each.is_held], rows)
    elif rows:
        yield listing(title, sheet.columns, (row for row in rows if row.key[1].year == year))


def _described(title: str, records: Records, facility: Facility, year: int) -> Table:
    units = rmr_units(records, year, facility)

    def capacity(unit: Unit) -> str:
        terms = records.get(UnitTerms, unit.name, year)
        return entry(terms, UnitTerms.capacity) if terms else entry(records.get(Traits, unit.name), Traits.capacity)

    there = [
        each
        for each in records.under(Unit)
        if each.facility == facility.name and (each.retired is None or each.retired.year >= year)
    ]
    rows = [
        text_row(each.name, "Yes" if each in units else "No", capacity(each), each.fuel or each.type) for each in there
    ]
    basis = next((row.allocator for row in records.under(Site) if row.allocator), "a basis not yet chosen")
    about = [f"Address: {facility.address or BLANK}. The revenue requirement is allocated among units by {basis}."]
    return Table(title, ("Unit", "RMR", "Maximum Net Dependable Capacity", "Fuel"), "wlrl", rows, about)


def _heading(records: Records, request: ProjectRequest, dated: object) -> list[tuple[str, str]]:
    unit = records.by_key(Unit)[request.unit,]
    return [
        ("Date", str(dated)),
        *entries(request, (R.iso_number, R.project)),
        ("Facility", unit.facility),
        ("Unit", unit.name),
        ("Owner", next((each.name for each in records.under(Owner)), BLANK)),
        ("Location", entry(records.get(Facility, unit.facility), Facility.address)),
    ]


def request_form(records: Records, request: ProjectRequest) -> Paper:
    small = request.covers in (Covers.PRELIMINARY, Covers.FINAL)
    tables = [
        form("", *_heading(records, request, request.dated), *entries(request, (R.covers, R.status))),
        *(
            [form("Small projects", *entries(request, (R.small_reliability, R.small_other, R.small_items)))]
            if small
            else []
        ),
        form("The project", *entries(request, (R.description, R.damage, R.earlier_work))),
        form("Recovery", *entries(request, (R.in_service, R.life, R.cost, R.factor, R.through, R.repair_factor))),
        form(
            "Why it is needed",
            *entries(request, (R.justification, R.law, R.benefit, R.impact, R.alternatives, R.proceeds)),
        ),
        listing(
            "Schedule",
            ProjectEvent.columns[2:],
            sorted(records.under(ProjectEvent, *request.key), key=ProjectEvent.begin.of),
        ),
        form("Outages and comments", *entries(request, (R.outages, R.comments))),
    ]
    budget = Budget(records, request)
    figures = [
        *map(budget.column, COSTS),
        total_cost(budget),
        budget.column(ProjectBudget.tax),
        total_expenditures(budget),
        budget.column(ProjectBudget.financial),
    ]
    chapters = [chapter("Request", *tables), chapter("Project budget", column_table(budget.axis, figures), dense=True)]
    lead = "Schedule L-1. A request for the ISO's approval under Section 7.4, 7.5 or 7.6 of the agreement."
    name = f"Schedule L-1 {request.unit} {request.project}"
    return Paper(
        name,
        "Capital Item and Repair Project Request",
        lead,
        chapters,
        is_form=True,
        mark="DRAFT" if request.status is Status.DRAFT else "",
    )


def progress_form(records: Records, request: ProjectRequest, report: ProgressReport) -> Paper:
    kind = "Repair" if request.covers is Covers.REPAIRS else "Capital Item"
    dates = ("Original In-Service Date", entry(request, R.in_service)), *entries(report, ProgressReport.columns[3:])
    table = form("", *_heading(records, request, report.dated), ("Capital Item or Repair", kind), *dates)
    name = f"Schedule L-2 {report.dated} {request.unit} {request.project}"
    return Paper(
        name, "Capital Item and Repair Progress Report", "Schedule L-2.", [chapter("Report", table)], is_form=True
    )


def signatories(records: Records) -> Paper:
    table = listing("", Signatory.columns, records.under(Signatory))
    lead = "Responsible Utilities sign Schedule N-1, and others Schedule N-2."
    return Paper(
        "Schedule N register",
        "Who has signed a confidentiality agreement",
        lead,
        [chapter("Register", table)],
        is_form=True,
    )
