"""The ledger as a file, for a spreadsheet or an accounting program. The default CSV's columns are public."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from rmr_desktop.billing.ledger import Entry, Posting
from rmr_desktop.cell_text import guarded
from rmr_desktop.contract.kinds import LedgerFormat, LedgerStyle
from rmr_desktop.contract.lines import LedgerLine
from rmr_desktop.formula import ZERO
from rmr_desktop.importing.side_tables import Account

from .export import JOURNAL_COLUMNS, as_csv, sides

Cells: TypeAlias = Sequence[object]


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _about(posting: Posting) -> str:
    return ", ".join(
        filter(
            None,
            (
                posting.bill.label,
                posting.month and posting.month.title,
                posting.unit or posting.facility,
                posting.line.title,
            ),
        )
    )


def _is_receivable(posting: Posting) -> bool:
    return posting.line is LedgerLine.RECEIVABLE


def _one_receivable(entry: Entry) -> Entry:
    first = next(filter(_is_receivable, entry.postings))
    others = (each for each in entry.postings if not _is_receivable(each))
    return entry._replace(postings=[replace(first, debit=entry.owed()), *others])


def _moving(entries: Sequence[Entry]) -> list[Entry]:
    """Accounting programs refuse a line, or an entry, of nothing."""
    kept = (entry._replace(postings=[each for each in entry.postings if each.debit]) for entry in entries)
    return [each for each in kept if each.postings]


@dataclass(frozen=True)
class _Writer:
    entries: Sequence[Entry]
    accounts: Mapping[str, Account]
    style: LedgerStyle

    def _date(self, entry: Entry) -> str:
        return f"{entry.day:%d/%m/%Y}" if self.style.day_first else f"{entry.day:%m/%d/%Y}"

    def _name(self, posting: Posting) -> str:
        """A colon marks a sub-account, unless a space follows it."""
        account = self.accounts[posting.line.code]
        return _one_line(account.name or account.number).replace(": ", " - ")

    def _customer(self, posting: Posting) -> str:
        return self.style.customer if _is_receivable(posting) else ""

    @staticmethod
    def _sides(posting: Posting) -> tuple[str, str]:
        debit, credit = sides(posting.debit)
        return (debit, "") if posting.debit > 0 else ("", credit)

    def _table(self, headings: Sequence[str], row: Callable[[Entry, Posting], Cells], whole: bool = False) -> bytes:
        rows = [
            row(entry, each) for entry in (self.entries if whole else _moving(self.entries)) for each in entry.postings
        ]
        return as_csv(headings, rows)

    def csv(self) -> bytes:
        def row(entry: Entry, each: Posting) -> Cells:
            whose = each.bill.utility, each.facility, each.unit, each.line.code
            memo = f"{each.line.title}, {each.month.title}" if each.month else entry.memo
            return (
                entry.day,
                entry.id,
                *self.accounts[each.line.code],
                *sides(each.debit),
                *whose,
                memo,
                each.bill.label,
            )

        return self._table([*JOURNAL_COLUMNS, "Invoice"], row, whole=True)

    def qbo(self) -> bytes:
        def row(entry: Entry, each: Posting) -> Cells:
            about = _about(each) if each.month else entry.memo
            return entry.id, self._date(entry), self._name(each), about, *self._sides(each), self._customer(each)

        return self._table(
            ("Journal No.", "Journal Date", "Account Name", "Description", "Debits", "Credits", "Name"), row
        )

    def xero(self) -> bytes:
        def row(entry: Entry, each: Posting) -> Cells:
            code, amount = self.accounts[each.line.code].number, round(each.debit, 2)
            return f"{entry.id} {entry.memo}", self._date(entry), _about(each), code, self.style.tax_rate, amount

        return self._table(("*Narration", "*Date", "Description", "*AccountCode", "*TaxRate", "*Amount"), row)

    def netsuite(self) -> bytes:
        def row(entry: Entry, each: Posting) -> Cells:
            account = self.accounts[each.line.code].number
            return (
                entry.id,
                self._date(entry),
                entry.memo,
                account,
                *self._sides(each),
                _about(each),
                self._customer(each),
            )

        return self._table(("External ID", "Date", "Memo", "Account", "Debit", "Credit", "Line Memo", "Name"), row)

    def iif(self) -> bytes:
        """QuickBooks Desktop takes one receivable line in an entry, and Windows' own encoding."""

        def text(words: str) -> str:
            return guarded(_one_line(words).replace('"', "'"))

        def rows() -> Iterator[Sequence[str]]:
            columns = "TRNSTYPE", "DATE", "ACCNT", "NAME", "AMOUNT", "DOCNUM", "MEMO"
            yield from (("!TRNS", *columns), ("!SPL", *columns), ("!ENDTRNS",))
            for entry in _moving(list(map(_one_receivable, self.entries))):
                for n, each in enumerate(entry.postings):
                    head = "SPL" if n else "TRNS", "GENERAL JOURNAL", f"{entry.day:%m/%d/%Y}"
                    names = text(self._name(each)), text(self._customer(each))
                    yield *head, *names, f"{each.debit:.2f}", entry.id, text(_about(each) if n else entry.memo)
                yield ("ENDTRNS",)

        return "".join("\t".join(row) + "\r\n" for row in rows()).encode("cp1252", errors="replace")

    def hledger(self) -> bytes:
        """Nothing of the user's may start a comment, a tag, a date or a virtual posting."""

        def plain(words: str, marks: str) -> str:
            return _one_line(re.sub(f"[{re.escape(marks)}]", " ", words))

        def lines() -> Iterator[str]:
            for entry in self.entries:
                yield f"{entry.day} ({entry.id}) {plain(entry.memo, ';|')}"
                for each in entry.postings:
                    number, name = self.accounts[each.line.code]
                    account = plain(f"{number} {self._name(each) if name else ''}", ";()[]*!#")
                    tags = {
                        "invoice": each.bill.label,
                        "line": each.line.code,
                        "utility": each.bill.utility,
                        "facility": each.facility,
                        "unit": each.unit,
                    }
                    note = ", ".join(f"{tag}: {plain(value, ',:[]')}" for tag, value in tags.items() if value)
                    yield f"    {account}  {each.debit + ZERO:.2f} USD  ; {note}"
                yield ""

        return "".join(f"{line}\n" for line in lines()).encode()


def ledger_file(
    entries: Sequence[Entry], accounts: Mapping[str, Account], kind: LedgerFormat, style: LedgerStyle
) -> bytes:
    writer = _Writer(entries, accounts, style)
    return {
        LedgerFormat.CSV: writer.csv,
        LedgerFormat.IIF: writer.iif,
        LedgerFormat.QBO: writer.qbo,
        LedgerFormat.XERO: writer.xero,
        LedgerFormat.NETSUITE: writer.netsuite,
        LedgerFormat.HLEDGER: writer.hledger,
    }[kind]()
