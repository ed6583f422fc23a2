"""Schedules J and N: where notices go, and who may see confidential data."""

from enum import StrEnum

from rmr_desktop.contract.inputs.columns import Record, choice, day, key, optional, text

from .plant import Facility


class Party(StrEnum):
    OWNER = "Owner"
    REPRESENTATIVE = "Owner's Representative"
    ISO = "ISO"
    UTILITY = "Responsible Utility"


class Agreement(StrEnum):
    N_1 = "N-1"
    N_2 = "N-2"


class NoticeAddress(Record, sheet="Notice Addresses"):
    """Schedule J. The transmittal letter goes to the ISO's and the utility's, with a copy to the Representative."""

    party = key(choice("Party", Party, "Whose it is."))
    name = key(text("Addressee", "A person or a department."))
    utility = optional(text("Responsible Utility", "Which one, if the Party is a utility.", names=Facility.utility))
    title = optional(text("Title", "The addressee's."))
    address = optional(text("Postal Address", "For notices."))
    phone = optional(text("Telephone", "The addressee's."))
    fax = optional(text("Facsimile", "The addressee's."))
    email = optional(text("E-mail Address", "The addressee's."))

    def faults(self) -> list[tuple[str, str]]:
        if (self.party is Party.UTILITY) == (self.utility is not None):
            return []
        return [("Party and Responsible Utility do not agree.", "Name a utility only, and always, for that Party.")]


class Signatory(Record, sheet="Confidentiality Agreements"):
    """Who has signed Schedule N-1, as a Responsible Utility, or N-2, as anyone else."""

    company = key(text("Receiving Party", "For a Responsible Utility, its name as on the Facilities sheet."))
    agreement = choice("Agreement", Agreement, "Which Schedule was signed.")
    signed = day("Signed On", "The date of the last signature.")
    name = optional(text("Signed By", "The signatory's name and title."))
    ended = optional(day("Ended On", "If it no longer holds."))
