"""The documents that are filled in and not worked out: Schedule A with H, I and J, and Schedules L and N."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Record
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
from rmr_desktop.contract.inputs.sheets.schedule_a import FacilityCharacteristics as Site
from rmr_desktop.contract.inputs.sheets.schedule_a import RampRate, RepairObligation, TemperatureCorrection
from rmr_desktop.contract.inputs.sheets.schedule_a import UnitCharacteristics as Traits
from rmr_desktop.contract.inputs.sheets.terms import LeadTime, MonthlyLimit, UnitTerms
from rmr_desktop.contract.schedules.schedule_l import COSTS, Budget, total_cost, total_expenditures
from rmr_desktop.contract.scopes.year import rmr_units
from rmr_desktop.reports.tables import Table, text_row

from .paper import BLANK, Paper, chapter, column_table, entries, entry, form, listing
from .rates import proposal

R = ProjectRequest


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
        mark="PROPOSED" * bool(ours),
    )


def _sections(records: Records, facility: Facility, year: int) -> Iterator[Table]:
    site, units = records.get(Site, facility.name), rmr_units(records, year, facility)

    def traits(title: str, *columns: Column[Any]) -> Table:
        def row(unit: Unit, column: Column[Any]) -> Record | None:
            return records.get(column.sheet, *(unit.name, year)[: len(column.sheet.keys)])

        rows = [text_row(unit.name, *(entry(row(unit, each), each) for each in columns)) for unit in units]
        return Table(title, ["Unit", *(each.heading for each in columns)], "l" * len(columns) + "w", rows)

    def rows_of(title: str, sheet: type[Record]) -> Table:
        rows = [row for unit in units for row in records.under(sheet, unit.name)]
        return listing(
            title, sheet.columns, (row for row in rows if sheet is not MonthlyLimit or row.key[1].year == year)
        )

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
    yield Table(
        "1. Description of Facility", ("Unit", "RMR", "Maximum Net Dependable Capacity", "Fuel"), "wlrl", rows, about
    )
    for unit in units:
        described = Traits.columns[Traits.technology.index : Traits.upgrade.index + 1]
        yield form(
            f"2. Description of RMR Units: {unit.name}",
            ("Type", unit.type),
            *entries(records.get(Traits, unit.name), described),
        )
    yield form(
        "3. Operational and Regulatory Limitations", *entries(site, (Site.air, Site.ambient, Site.license, Site.other))
    )
    if reserves := [row for row in records.under(EmissionReserve, facility.name) if row.month.year == year]:
        yield listing(
            "3. Monthly Reserved MWh for Air Emission Limitations",
            (EmissionReserve.month, EmissionReserve.reserved),
            reserves,
        )
    yield rows_of("3. Ambient Temperature Correction Factors", TemperatureCorrection)
    yield traits("4. Delivery Point", Traits.node, Traits.voltage)
    yield traits("5. Metering and Related Arrangements", Traits.meter_location, Traits.meter_model)
    yield rows_of("6. Start-up Lead Times", LeadTime)
    yield traits("7. Ramping Constraint", Traits.ramping)
    yield rows_of("8. Ramp Rate", RampRate)
    yield traits("9. Minimum Load", Traits.least_manual, Traits.least_agc)
    yield traits("10. Minimum Run Time", Traits.run_time)
    yield traits("11. Minimum Off Time", Traits.off_time)
    yield traits("12. Contract Service Limits", UnitTerms.max_mwh, UnitTerms.max_hours, UnitTerms.max_starts)
    if any(records.under(MonthlyLimit, unit.name) for unit in units):
        yield rows_of("12. Maximum Monthly MWh", MonthlyLimit)
    yield form(
        "13. Owner's Repair Cost Obligation",
        *entries(records.get(RepairObligation, facility.name, year), [RepairObligation.amount]),
    )
    yield form("14. Existing Contractual Limitations", *entries(site, [Site.contractual]))
    yield form("15. Applicable UDC Tariffs", *entries(site, [Site.tariffs]))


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
        *[form("Small projects", *entries(request, (R.small_reliability, R.small_other, R.small_items)))] * small,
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
        mark="DRAFT" * (request.status is Status.DRAFT),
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
