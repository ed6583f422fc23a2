"""The data that an invoice file carries, as JSON. What is read back is untrusted, and checked like an import."""

from __future__ import annotations

import copy
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property, partial
from typing import Any

from rmr_desktop import __version__
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import CURRENT, Edition
from rmr_desktop.contract.inputs.names import Renaming, as_now, columns_naming
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.contract.lines import LINES
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.schedules.superseded import EDITIONS
from rmr_desktop.contract.scopes.month import Brought
from rmr_desktop.contract.settling.statements import settle_alone
from rmr_desktop.formula import ZERO, Origin, Source

from .bill import Bill
from .extract import rows_behind
from .invoice import FORMAT, Invoice, InvoiceLine, lines_of
from .pictures import logo_digest
from .stored_rows import BY_NAME, column_of, pack_rows, unpack_rows
from .untrusted import NewerFormat, compact_json, in_fours, printable, read_amount, read_untrusted

PRODUCT = "RMR Desktop invoice"
MOST_UNITS = 500


@dataclass(frozen=True)
class Contents:
    """An invoice's data. Whatever decides how its file is checked is in `data`, and so under the fingerprint."""

    month: Month
    utility: str
    lines: list[InvoiceLine]
    total: Decimal
    withheld: list[str]
    """The kinds of data that a redacted copy lacks. It then carries only its lines."""
    document: dict[str, Any]

    @classmethod
    def of(cls, invoice: Invoice, prepared: date) -> Contents:
        data = _summary(invoice) | ({} if invoice.redacted else _workings(invoice))
        head = {"product": PRODUCT, "format": FORMAT, "written_by": __version__, "prepared": str(prepared)}
        return cls._from(head | {"fingerprint": _fingerprint(data), "data": data})

    @classmethod
    def read(cls, text: bytes) -> Contents:
        """Raises ValueError unless the text is whole and sound."""
        with read_untrusted():
            document = json.loads(text)
            if document["product"] != PRODUCT:
                raise ValueError("it is from another product")
            if document["format"] > FORMAT:
                raise NewerFormat
            contents = cls._from(document)
            _ = contents.records, contents.brought, contents.findings, contents.prepared, contents.written_by
            _ = (
                contents.layout,
                contents.logo,
                contents.signer,
                contents.fingerprint,
                contents.bill,
                contents.amount_due,
                contents.edition,
            )
        return contents

    @classmethod
    def _from(cls, document: dict[str, Any]) -> Contents:
        data = document["data"]
        month, utility = Month.parse(data["month"]), printable(data["utility"])
        lines = [
            InvoiceLine(month, utility, printable(facility), printable(unit), LINES[code], read_amount(amount))
            for facility, unit, code, amount in data["lines"]
        ]
        return cls(month, utility, lines, read_amount(data["total"]), list(map(printable, data["withheld"])), document)

    def as_json(self, **more: str) -> bytes:
        return compact_json(self.document | more)

    @property
    def layout(self) -> int:
        """Before format 8 it is told by what the data has, and where that cannot tell, by what the file claims."""
        data = self.document["data"]
        if (layout := int(data.get("layout", 7 if "edition" in data else 0))) > FORMAT:
            raise NewerFormat
        has_bank = Owner.bank.heading in data.get("sheets", {}).get(Owner.sheet, {}).get("columns", ())
        return layout or (6 if has_bank else min(5, max(1, int(self.document["format"]))))

    @property
    def logo(self) -> str:
        """Its digest."""
        return printable(self.document["data"].get("logo") or "")

    @property
    def signer(self) -> str:
        """The SHA-256 of the certificate that is to have signed it."""
        return printable(self.document["data"].get("signer", ""))

    @property
    def digest(self) -> str:
        """The whole SHA-256 of the data as it now is."""
        return _fingerprint(self.document["data"])

    @property
    def written_by(self) -> str:
        return printable(self.document["written_by"])

    @property
    def prepared(self) -> date:
        return self.bill.submitted if self.bill else date.fromisoformat(self.document["prepared"])

    @property
    def fingerprint(self) -> str:
        """As printed: the first 128 bits of the data's SHA-256."""
        return in_fours(self.document["fingerprint"][:32])

    @cached_property
    def bill(self) -> Bill | None:
        """None for a draft."""
        return Bill.from_json(self.document["data"]["bill"]) if "bill" in self.document["data"] else None

    @property
    def amount_due(self) -> Decimal:
        return read_amount(self.document["data"]["amount_due"]) if self.bill else self.total

    @property
    def edition(self) -> Edition:
        number = self.document["data"].get("edition", 1)
        if number > CURRENT.number:
            raise NewerFormat
        return EDITIONS[number]

    @property
    def is_intact(self) -> bool:
        return bool(self.digest == self.document["fingerprint"])

    @cached_property
    def records(self) -> Records:
        records = Records(unpack_rows(self.document["data"]))
        if len(records.by_key(Unit)) > MOST_UNITS:
            raise ValueError(f"it has more than {MOST_UNITS} units")
        return records

    @cached_property
    def brought(self) -> dict[str, Brought]:
        """By Facility, the year-to-date figures at the start of the month."""
        found: dict[str, Brought] = {}
        for facility, sheet, heading, holder, value, source in self.document["data"].get("brought_forward", ()):
            found.setdefault(facility, {})[column_of(BY_NAME[sheet], heading), holder] = (
                read_amount(value),
                _source(source),
            )
        return found

    @cached_property
    def findings(self) -> dict[str, list[Problem]]:
        """The warnings and notes as written, some of which looked at other months."""
        data = self.document["data"]
        return {
            kind: [
                Problem(printable(where), printable(what), printable(remedy))
                for where, what, remedy in data.get(kind, ())
            ]
            for kind in ("warnings", "notes")
        }

    def renamed(self, renamings: Sequence[Renaming]) -> Contents:
        """To set beside a later invoice. It keeps the fingerprint that it was issued with, and no longer matches it."""
        if not renamings:
            return self
        data, now = copy.deepcopy(self.document["data"]), partial(as_now, renamings)
        for kind, column in ((of, each) for of in NameOf for each in columns_naming(of)):
            table = data.get("sheets", {}).get(column.sheet.sheet, {"columns": ()})
            for values, *_ in table["rows"] if column.heading in table["columns"] else ():
                at = table["columns"].index(column.heading)
                values[at] = now(kind, values[at])
        for line in data["lines"]:
            line[:2] = now(NameOf.FACILITY, line[0]), now(NameOf.UNIT, line[1])
        for figure in data.get("brought_forward", ()):
            holder = NameOf.UNIT if figure[1] == UnitOpening.sheet else NameOf.FACILITY
            figure[0], figure[3] = now(NameOf.FACILITY, figure[0]), now(holder, figure[3])
        data |= {"utility": now(NameOf.UTILITY, self.utility)}
        data |= {"bill": self.bill.renamed(renamings).as_json()} if self.bill else {}
        return self._from(self.document | {"data": json.loads(compact_json(data))})

    def recompute(self) -> Invoice:
        """The invoice, worked out afresh from this data under the edition of the rules that made it."""
        expected = {(facility, key) for facility, figures in self.brought.items() for key in figures}
        settlement = settle_alone(self.records, self.month, self.brought, self.edition)
        errors = list(settlement.errors)
        for facility in (each.facility for each in settlement.facilities):
            for column, holder in [key for key in facility.sitting.brought if (facility.name, key) not in expected]:
                errors.append(Problem(holder, f"The file has no {column.heading} brought forward."))
        if errors or not settlement.facilities:
            raise Refused("The invoice cannot be worked out from its own data", errors)
        warnings, notes = self.findings.values()
        invoice = Invoice(
            self.records, self.utility, self.month, settlement.facilities, warnings, notes, bill=self.bill
        )
        return replace(invoice, layout=self.layout, edition=self.edition)


def _fingerprint(data: object) -> str:
    return hashlib.sha256(compact_json(data)).hexdigest()


def _stored(source: Source) -> object:
    return [source.file, source.sheet, source.row, source.estimated] if isinstance(source, Origin) else source


def _source(stored: Any) -> Source:
    if isinstance(stored, str):
        return printable(stored)
    return Origin(printable(stored[0]), printable(stored[1]), int(stored[2]), any(stored[3:]))


def _summary(invoice: Invoice) -> dict[str, Any]:
    lines = [[each.facility, each.unit, each.line.code, f"{each.amount:f}"] for each in lines_of(invoice.facilities)]
    issued = {"bill": invoice.bill.as_json(), "amount_due": f"{invoice.amount_due.value:f}"} if invoice.bill else {}
    return issued | {
        "month": str(invoice.month),
        "utility": invoice.utility,
        "edition": invoice.edition.number,
        "layout": invoice.layout,
        "logo": invoice.logo and logo_digest(invoice.logo),
        "signer": invoice.signer,
        "lines": lines,
        "total": f"{invoice.total.amount.value + ZERO:f}",
        "withheld": list(map(str, invoice.secrets.kinds)) if invoice.redacted else [],
    }


def _workings(invoice: Invoice) -> dict[str, Any]:
    return pack_rows(rows_behind(invoice)) | {
        "brought_forward": [
            [each.facility.name, column.sheet.sheet, column.heading, holder, f"{value:f}", _stored(source)]
            for each in invoice.facilities
            for (column, holder), (value, source) in each.facility.sitting.brought.items()
        ],
        "warnings": [list(each.texts) for each in invoice.warnings],
        "notes": [list(each.texts) for each in invoice.notes],
    }
