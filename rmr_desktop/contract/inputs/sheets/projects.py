"""Schedules L-1 and L-2: requests for Capital Items and Repairs, and reports on their progress."""

from enum import StrEnum

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR
from rmr_desktop.contract.inputs.columns import (
    Column,
    Record,
    choice,
    day,
    if_any,
    key,
    number,
    optional,
    passage,
    text,
    whole,
)

from .plant import unit_name


class Covers(StrEnum):
    PRELIMINARY = "Capital Items (preliminary)"
    FINAL = "Capital Items (final)"
    REPAIRS = "Unplanned Repairs"
    UNPLANNED = "Unplanned Capital Items"


class Status(StrEnum):
    DRAFT = "Draft"
    SUBMITTED = "Submitted"
    APPROVED = "Approved"
    REJECTED = "Rejected"


class ProjectRequest(Record, sheet="Project Requests", filing=True):
    """Schedule L-1. An approved Capital Item is billed in the surcharge from its In-Service Date."""

    unit = key(unit_name())
    project = key(text("Project", "Your name or number for it. The invoice uses this."))
    dated = day("Request Date", "The date on the form.")
    covers = choice("Request Covers", Covers, "The first two are for the next Contract Year.")
    status = choice(
        "Status", Status, "Approved puts a Capital Item into the surcharge. A Repair goes on Other Charges."
    )
    iso_number = optional(text("ISO Project Number", "Once the ISO has given one."))
    in_service = optional(day("In-Service Date", "As first planned. A progress report can move it."))
    cost = optional(number("Annual Capital Item Cost", "$", "What may be recovered in a Contract Year."))
    factor = optional(number("Surcharge Payment Factor", "", "Blank for the Fixed Option Payment Factor.", most=1))
    through = optional(day("Recovered Through", "The last day of the surcharge. Blank if it runs with the agreement."))
    life = optional(number("Depreciation Life", "years", "As proposed."))
    repair_factor = optional(number("Repair Payment Factor", "", "The fraction of a Repair that the ISO owes.", most=1))
    small_reliability = optional(
        number("Small Reliability Projects", "$", "The estimate, for next year's Capital Items.")
    )
    small_other = optional(number("Small Other Projects", "$", "The estimate, for next year's Capital Items."))
    small_items = optional(passage("Larger Small Projects", "Name each that is expected to cost over $50,000."))
    description = optional(
        passage("Project Description", "Its scope: materials, new systems and changes to existing ones.")
    )
    damage = optional(passage("Loss or Damage", "If that is the reason: its cause and nature, and the year's repairs."))
    earlier_work = optional(passage("Earlier Work", "Related work or repairs in the last five years."))
    justification = optional(passage("Justification", "Why it is needed."))
    law = optional(passage("Legal Requirements", "Any law, regulation or permit that calls for it."))
    benefit = optional(passage("Cost and Benefit", "With the assumptions, and the effect on performance and capacity."))
    impact = optional(passage("Impact if Not Approved", "On the unit's ability to perform under the agreement."))
    alternatives = optional(passage("Alternatives", "Their scope, cost and performance, against the one chosen."))
    proceeds = optional(passage("Third-Party Proceeds", "Received or expected, from insurers, warranties or others."))
    outages = optional(passage("Outages Required", "To carry it out."))
    comments = optional(passage("Other Comments", "Anything else."))

    @property
    def is_surcharged(self) -> bool:
        return self.status is Status.APPROVED and self.covers is not Covers.REPAIRS

    def faults(self) -> list[tuple[str, str]]:
        if self.is_surcharged and (self.cost is None or self.in_service is None):
            return [("An approved Capital Item is billed.", "Enter its Annual Capital Item Cost and In-Service Date.")]
        backwards = self.in_service and self.through and self.through < self.in_service
        return [("Recovered Through is before the In-Service Date.", "Correct one of them.")] if backwards else []


def _project() -> Column[str]:
    return key(text("Project", "As named on the Project Requests sheet.", names=ProjectRequest.project))


class ProjectBudget(Record, sheet="Project Budgets", filing=True):
    """Schedule L-1: a project's budget, a row for each year."""

    unit = key(unit_name())
    project = _project()
    year = key(whole("Budget Year", "Like 2026.", FIRST_YEAR, LAST_YEAR))
    labor = if_any(number("Labor", "$", "The Owner's own."))
    material = if_any(number("Material", "$", "Equipment and parts."))
    contract = if_any(number("Contract", "$", "Work that is bought in."))
    services = if_any(number("Internal Services", "$", "From other parts of the Owner."))
    other = if_any(number("Other Cost", "$", "Any other direct cost."))
    material_overhead = if_any(number("Material Overhead", "$", "Stores and handling."))
    overhead = if_any(number("Overhead AEGE", "$", "Administrative, engineering and general expense."))
    tax = if_any(number("Ad Valorem Tax", "$", "During construction."))
    financial = if_any(number("Financial Costs", "$", "Shown beside the total, and not part of it."))


class ProjectEvent(Record, sheet="Project Schedules", filing=True):
    """Schedule L-1: the steps of a project."""

    unit = key(unit_name())
    project = _project()
    event = key(text("Event", "Such as design, delivery or testing."))
    begin = day("Begin", "When it starts.")
    complete = day("Complete", "When it ends.")

    def faults(self) -> list[tuple[str, str]]:
        return [("Complete is before Begin.", "Correct one of them.")] if self.complete < self.begin else []


class ProgressReport(Record, sheet="Progress Reports", filing=True):
    """Schedule L-2. The latest report's date is the one from which a surcharge runs."""

    unit = key(unit_name())
    project = _project()
    dated = key(day("Report Date", "The date on the form."))
    in_service = day("Current In-Service Date", "As now expected, or as it was.")
    reason = optional(passage("Reason for the Change", "If the date has moved."))
    costs = optional(passage("Added Costs or Savings", "That come of the change."))
    iso_part = optional(passage("Part Asked of the ISO", "How much of any added cost, and why the ISO should pay it."))
