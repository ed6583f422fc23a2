"""Schedule A has no equations. These are its sections, and the inputs that each one states."""

from typing import Any, NamedTuple

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.schedule_a import (
    FacilityCharacteristics as Site,
    RampRate,
    RepairObligation,
    TemperatureCorrection,
    UnitCharacteristics as Traits,
)
from rmr_desktop.contract.inputs.sheets.terms import LeadTime, MonthlyLimit, UnitTerms


class Section(NamedTuple):
    number: int
    name: str
    columns: tuple[Column[Any], ...] = ()
    """All of one sheet."""
    lists: tuple[type[Record], ...] = ()

    @property
    def title(self) -> str:
        return f"{self.number}. {self.name}"


SECTIONS = (
    Section(1, "Description of Facility"),
    Section(2, "Description of RMR Units", Traits.columns[Traits.technology.index : Traits.upgrade.index + 1]),
    Section(
        3,
        "Operational and Regulatory Limitations",
        (Site.air, Site.ambient, Site.license, Site.other),
        (EmissionReserve, TemperatureCorrection),
    ),
    Section(4, "Delivery Point", (Traits.node, Traits.voltage)),
    Section(5, "Metering and Related Arrangements", (Traits.meter_location, Traits.meter_model)),
    Section(6, "Start-up Lead Times", lists=(LeadTime,)),
    Section(7, "Ramping Constraint", (Traits.ramping,)),
    Section(8, "Ramp Rate", lists=(RampRate,)),
    Section(9, "Minimum Load", (Traits.least_manual, Traits.least_agc)),
    Section(10, "Minimum Run Time", (Traits.run_time,)),
    Section(11, "Minimum Off Time", (Traits.off_time,)),
    Section(
        12, "Contract Service Limits", (UnitTerms.max_mwh, UnitTerms.max_hours, UnitTerms.max_starts), (MonthlyLimit,)
    ),
    Section(13, "Owner's Repair Cost Obligation", (RepairObligation.amount,)),
    Section(14, "Existing Contractual Limitations", (Site.contractual,)),
    Section(15, "Applicable UDC Tariffs", (Site.tariffs,)),
)
