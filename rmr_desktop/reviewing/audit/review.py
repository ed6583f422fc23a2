"""A review in hand: the invoices, the reviewer's own data and decisions, and the file that keeps them."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from rmr_desktop.billing.claim import LONGEST_TEXT, MOST_ITEMS, Remark
from rmr_desktop.billing.corrections import Correction
from rmr_desktop.billing.stored_rows import pack_rows, unpack_rows
from rmr_desktop.billing.untrusted import NewerFormat, compact_json, printable, read_untrusted
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import safe_names
from rmr_desktop.importing.files.guards import MEGABYTE
from rmr_desktop.reviewing.invoice_file import LARGEST_FILE, ForeignFile, open_invoice, read_bounded

from .against import Tolerance
from .auditing import Audit, among_themselves, audit, audit_book
from .findings import Finding
from .other_rows import SEED
from .reworking import BilledMonth
from .series import Opened, open_all

SUFFIX, FORMAT = ".rmrreview", 1
MOST_FILES, LARGEST_SET, LARGEST_STATE = 600, 1000 * MEGABYTE, 200 * MEGABYTE
_STATE = "review.json"


class Answer(StrEnum):
    ACCEPTED = "Accepted"
    DISPUTED = "Disputed"


class Decision(NamedTuple):
    verdict: Answer | None = None
    comment: str = ""
    about: str = ""
    """Its finding, in words, for when that has gone."""


class Subject:
    """What is under review: invoice files, or a book's months. It is checked once, however the review goes on."""

    def __init__(
        self, files: Mapping[str, bytes], months: Sequence[BilledMonth] = (), skipped: Sequence[str] = ()
    ) -> None:
        self.files, self.months, self.skipped = files, list(months), skipped

    @cached_property
    def opened(self) -> Opened:
        return open_all(self.files)

    @cached_property
    def inner(self) -> tuple[list[Finding], list[str]]:
        findings, notes = among_themselves(self.opened)
        return findings, [
            *notes,
            *(f"{name} is not an RMR Desktop invoice, and was passed over." for name in self.skipped),
        ]

    @property
    def records(self) -> list[Records]:
        return [each.records for each in self.months] or [each.contents.records for each in self.opened.invoices]


@dataclass(frozen=True)
class Review:
    subject: Subject
    rows: Sequence[Record] = ()
    """The reviewer's own."""
    tolerance: Tolerance = field(default_factory=Tolerance)
    decisions: Mapping[str, Decision] = field(default_factory=dict)
    """By the finding's id."""
    remarks: Sequence[Remark] = ()
    claimant: str = ""
    people: str = ""

    def audited(self) -> tuple[Audit, Decimal]:
        """And what its findings come to together."""
        subject, own = self.subject, Records(self.rows) if self.rows else None
        if subject.months:
            found = audit_book(subject.months, own, self.tolerance) if own else Audit([], [subject.months], [], [])
        else:
            found = audit(subject.opened, subject.inner, own, self.tolerance)
        present = {each.id for each in found.everything}
        lapsed = [
            (
                f"A decision has lapsed, since its finding has changed or gone. {about}: {verdict or 'open'}. {comment}"
            ).strip()
            for at, (verdict, comment, about) in self.decisions.items()
            if at not in present and (verdict or comment)
        ]
        return replace(found, notes=[*lapsed, *found.notes], lapsed=len(lapsed)), found.together(found.findings)

    def decision(self, finding: Finding) -> Decision:
        return self.decisions.get(finding.id, Decision())

    def decided(self, finding: Finding, **changes: Any) -> "Review":
        decision = self.decision(finding)._replace(about=f"{finding.invoice} {finding.title}".strip(), **changes)
        return replace(
            self, decisions={**self.decisions, finding.id: decision._replace(comment=checked(decision.comment))}
        )

    def remarked(self, invoice: str, line: str, text: str) -> "Review":
        """No text takes the comment off."""
        others = [each for each in self.remarks if each[:2] != (invoice, line)]
        return replace(self, remarks=[*others, *([Remark(invoice, line, checked(text))] if text.strip() else [])])

    def with_rows(self, rows: Sequence[Record]) -> "Review":
        """They take the place of all that was held of the same kind, for the same unit and month."""
        covered = {each for row in rows for each in _kinds(row)}
        left = (_without(row, {column for column, *_ in covered.intersection(_kinds(row))}) for row in self.rows)
        held: dict[tuple[type[Record], Key], Record] = {(type(row), row.key): row for row in left if row}
        for row in rows:
            if old := held.get((type(row), row.key)):
                kept = [
                    each
                    for each in row.columns
                    if each.of(old) is not None and (each.of(row) is None or row.origin(each) == SEED)
                ]
                values = tuple(each.of(old if each in kept else row) for each in row.columns)
                row = type(row)(
                    values, row.source, {**(row.kept or {}), **{each.index: old.origin(each) for each in kept}}
                )
            held[type(row), row.key] = row
        return replace(self, rows=list(held.values()))

    def as_file(self) -> bytes:
        """It holds the invoices too, so that it can be moved or sent on."""
        names = list(self.subject.files)
        state = {
            "format": FORMAT,
            "files": names,
            "tolerance": str(self.tolerance),
            "decisions": self.decisions,
            "remarks": self.remarks,
            "claimant": self.claimant,
            "people": self.people,
        }
        with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr(_STATE, compact_json(state | pack_rows(self.rows)))
            for n, name in enumerate(names):
                archive.writestr(f"invoices/{n}", self.subject.files[name])
        return buffer.getvalue()


def _kinds(row: Record) -> list[tuple[Column[Any], object, Month | None]]:
    """Of monthly data. Each of an hour's columns is a kind of its own."""
    columns = (
        [each for each in row.columns[len(row.keys) :] if each.of(row) is not None]
        if isinstance(row, Hourly)
        else row.keys[:1]
    )
    month = Correction(type(row), row.key, None).month
    return [(each, row.key[0], month) for each in columns if row.monthly]


def _without(row: Record, columns: set[Column[Any]]) -> Record | None:
    if row.keys[0] in columns:
        return None
    return (
        type(row)(tuple(None if each in columns else each.of(row) for each in row.columns), row.source, row.kept)
        if columns
        else row
    )


def checked(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise RmrError(f"A comment may have at most {LONGEST_TEXT:,} characters.")
    return printable(text.strip())


def _within(paths: Sequence[Path]) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether it was only found in a folder."""
    for path in paths:
        if path.is_dir():
            found = (each for each in path.rglob("*") if each.suffix.lower() in (".pdf", ".xlsx") and each.is_file())
            yield from ((each, True) for each in sorted(found) if not each.name.startswith(("~$", ".")))
        else:
            yield path, False


def _is_foreign(path: Path, content: bytes) -> bool:
    try:
        open_invoice(path, content)
    except RmrError as error:
        return isinstance(error, ForeignFile)
    return False


def new_review(paths: Sequence[Path]) -> Review:
    kept: dict[Path, bytes] = {}
    skipped = []
    for path, was_found in dict.fromkeys(_within(paths)):
        if was_found and _is_foreign(path, content := read_bounded(path)):
            skipped.append(path.name)
        else:
            kept[path] = content if was_found else read_bounded(path)
        if len(kept) > MOST_FILES or sum(map(len, kept.values())) > LARGEST_SET:
            most = f"{MOST_FILES} files, and {LARGEST_SET // MEGABYTE:,} MB"
            raise RmrError(f"An audit takes at most {most}. Take a year or two at a time.")
    if not kept:
        raise RmrError("There is no invoice there. Choose the PDFs or workbooks as RMR Desktop wrote them.")
    names = safe_names((path.name for path in kept), longest=200)
    return Review(Subject(dict(zip(names, kept.values(), strict=True)), skipped=skipped))


def open_review(path: Path) -> Review:
    """Nothing in it is trusted: the invoices are checked again, and a decision holds only for the very same finding."""
    try:
        with zipfile.ZipFile(path) as archive, read_untrusted():
            sizes = [each.file_size for each in archive.infolist()]
            if (
                len(sizes) > MOST_FILES + 1
                or sum(sizes) > LARGEST_SET + LARGEST_STATE
                or max(sizes) > max(LARGEST_STATE, LARGEST_FILE)
            ):
                raise ValueError("it is far larger than a review")
            return _read(json.loads(archive.read(_STATE)), archive)
    except NewerFormat:
        raise RmrError(f"{path.name} is from a newer RMR Desktop. Upgrade to open it.") from None
    except (OSError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        why = error.strerror if isinstance(error, OSError) else printable(str(error))[:120]
        raise RmrError(f"{path.name} cannot be opened as a review: {why}. Audit the invoices again.") from error


def _read(state: dict[str, Any], archive: zipfile.ZipFile) -> Review:
    if state["format"] > FORMAT:
        raise NewerFormat
    names = safe_names(map(printable, state["files"]), longest=200)
    files = {name: archive.read(f"invoices/{n}") for n, name in enumerate(names)}
    decisions = {
        str(at): Decision(verdict and Answer(verdict), checked(text), *map(checked, about[:1]))
        for at, (verdict, text, *about) in state["decisions"].items()
    }
    remarks = [Remark(*map(checked, each)) for each in state["remarks"][:MOST_ITEMS]]
    rows, tolerance = list(unpack_rows(state)), Tolerance.parse(state["tolerance"])
    return Review(
        Subject(files), rows, tolerance, decisions, remarks, checked(state["claimant"]), checked(state["people"])
    )
