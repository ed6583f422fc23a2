"""The reviewer's commands."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import click

from rmr_desktop.light_start import load_lightly

from .commands import main
from .import_options import mapping_options
from .options import date_option
from .shell import PATH, out_file, show_untrusted, show_warnings, show_written


@main.command()
@click.argument("file", type=PATH)
def verify(file: Path) -> None:
    """Work an invoice PDF or workbook out again from its own data, and report all that differs."""
    from rmr_desktop import reviewing

    if file.suffix.lower() == ".xlsx":
        load_lightly("openpyxl")
    verdict = reviewing.verify(file)
    show_untrusted(verdict.report())
    if not verdict.passed:
        raise click.ClickException(f"{file.name} did not pass.")


@main.command()
@click.argument("file", type=PATH, required=False)
@click.option("--remove", is_flag=True, help="Stop trusting it.")
def trust(file: Path | None, remove: bool) -> None:
    """Trust the certificate that signed an invoice FILE. First confirm its fingerprint with the Owner.

    With no FILE, list those that you trust.
    """
    from rmr_desktop.reviewing import verify
    from rmr_desktop.reviewing.trust import set_trust, trusted

    if file is None:
        return show_untrusted(list(map(str, trusted())) or ["You trust no certificate."])
    if (signer := verify(file).signer) is None:
        raise click.ClickException(f"{file.name} has no sound signature.")
    set_trust(signer, not remove)
    return show_untrusted([f"You {'no longer' if remove else 'now'} trust {signer}."])


class _Audit(click.Command):
    """Click has no option that takes any number of values."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spread: list[str] = []
        for each in args:
            follows = spread[-2:-1] == ["--against"] and not each.startswith("-")
            spread += ["--against", each] if follows else [each]
        return super().parse_args(ctx, spread)


@main.command(cls=_Audit)
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@click.option("--against", multiple=True, type=PATH, metavar="FILE...", help="Your own data, in any file that imports.")
@click.option("--sum", "adds", is_flag=True, help="Add up those files' meter readings, as for co-owners.")
@click.option(
    "--tolerance", metavar="AMOUNT", help="By how much an hour may differ: 0.05 MWh if not given, or like 0.5%."
)
@click.option("--queries", is_flag=True, help="List every query in full.")
@out_file(".pdf", ".xlsx", required=False)
@click.option("--save", type=PATH, metavar="REVIEW", help="Keep it all as NAME.rmrreview, for rmr answer.")
@mapping_options
def audit(
    files: tuple[Path, ...],
    against: tuple[Path, ...],
    adds: bool,
    tolerance: str | None,
    queries: bool,
    out: Path | None,
    save: Path | None,
    **options: Any,
) -> None:
    """Tie an Owner's invoices together, and price each finding. Exits with 1 if there is any.

    A FILE is an invoice PDF or workbook, or a folder of them. It may instead be one saved review, or one BOOK to
    compare with other data. The options from --mapping on say how to read the files after --against.
    """
    from rmr_desktop import actions
    from rmr_desktop.importing import FileToRead, Mapping
    from rmr_desktop.reviewing.audit.against import Tolerance
    from rmr_desktop.reviewing.audit.reporting import audit_lines
    from rmr_desktop.reviewing.audit.review import SUFFIX, Review, new_review, open_review

    mapping, kind = Mapping(**{name: value for name, value in options.items() if value}), files[0].suffix.lower()
    if not against and (adds or kind == ".rmr" or mapping != Mapping()):
        raise click.UsageError("Missing option '--against'.")
    if files[1:] and any(each.suffix.lower() in (".rmr", SUFFIX) for each in files):
        raise click.UsageError("Give a book or a saved review by itself.")
    if save and save.suffix.lower() != SUFFIX:
        raise click.BadParameter(f"The name must end in {SUFFIX}.", param_hint="--save")
    if out and out.resolve() in {each.resolve() for each in (*files, *against)}:
        raise click.BadParameter("That is one of the files to be read.", param_hint="--out")
    openers: dict[str, Callable[[Path], Review]] = {".rmr": actions.review_of_book, SUFFIX: open_review}
    review = openers[kind](files[0]) if kind in openers else new_review(files)
    review = replace(review, tolerance=Tolerance.parse(tolerance)) if tolerance else review
    if against:
        report, rows = actions.read_own(review, [FileToRead(each, mapping) for each in against], adds)
        show_warnings(report.warnings)
        review = review.with_rows(rows)
    found, total = review.audited()
    show_untrusted(audit_lines(found, total, queries))
    show_written(
        [
            *(actions.save_audit(review, found, total, out) if out else ()),
            *(actions.save_review(review, save) if save else ()),
        ]
    )
    if found.findings:
        raise click.exceptions.Exit(1)


@main.command()
@click.argument("file", type=PATH, metavar="REVIEW")
@click.option("--accept", multiple=True, metavar="N", help="Let finding N pass, or all. May be repeated.")
@click.option("--dispute", multiple=True, metavar="N", help="Dispute finding N, or all. May be repeated.")
@click.option("--comment", multiple=True, type=(str, str), metavar="N TEXT", help="On finding N. May be repeated.")
@click.option(
    "--remark", multiple=True, type=(str, str, str), metavar="INVOICE LINE TEXT", help="On a line. May be repeated."
)
@click.option("--from", "claimant", metavar="NAME", help="The party that answers.")
@click.option("--people", metavar="NAMES", help="The individuals who know of the claims.")
@date_option("The letter's date. Today, if not given.", required=False)
@click.option("--out", type=PATH, metavar="DIR", help="Write the letter and its workbook to this folder.")
def answer(
    file: Path,
    accept: tuple[str, ...],
    dispute: tuple[str, ...],
    comment: tuple[tuple[str, str], ...],
    remark: tuple[tuple[str, str, str], ...],
    claimant: str | None,
    people: str | None,
    day: date | None,
    out: Path | None,
) -> None:
    """Decide the findings of a saved review, and keep that in it. With --out, write the answer to the Owner."""
    from rmr_desktop import actions
    from rmr_desktop.reviewing.audit.answering import line_called, numbered
    from rmr_desktop.reviewing.audit.reporting import in_dollars
    from rmr_desktop.reviewing.audit.review import Answer, checked, open_review

    review = open_review(file)
    found, _ = review.audited()
    choices = [*((each, Answer.ACCEPTED) for each in accept), *((each, Answer.DISPUTED) for each in dispute)]
    for number, verdict in sorted(choices, key=lambda each: each[0] != "all"):
        for finding in found.findings if number == "all" else [numbered(found, number)]:
            review = review.decided(finding, verdict=verdict)
    for number, text in comment:
        review = review.decided(numbered(found, number), comment=text)
    for invoice, line, text in remark:
        review = review.remarked(invoice, line_called(found, invoice, line), text)
    review = replace(review, claimant=checked(claimant or review.claimant), people=checked(people or review.people))
    actions.save_review(review, file)
    show_untrusted(
        f"{n}. {review.decision(each).verdict or 'Open'}: {each.invoice} {each.title}, {in_dollars(each.amount)}"
        for n, each in enumerate(found.everything, 1)
        if not each.is_query or review.decision(each).verdict
    )
    if out:
        show_written(actions.save_answer(review, found, day or date.today(), out))


@main.command()
@click.argument("a", type=PATH)
@click.argument("b", type=PATH)
def diff(a: Path, b: Path) -> None:
    """Show the lines that differ between two invoices, and the inputs behind each.

    Either may instead be figures in the layout of `rmr export`.
    """
    from rmr_desktop import reviewing

    comparison = reviewing.compare(a, b)
    show_untrusted(comparison.report())
    if comparison.differs:
        raise click.exceptions.Exit(1)
