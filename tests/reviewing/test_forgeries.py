"""Files whose data is true, and that show something else."""

import os
import shutil
import subprocess
from datetime import date

import pytest
from openpyxl.styles import Font
from pypdf import PdfWriter
from pypdf.annotations import FreeText

from rmr_desktop import actions, reviewing
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.reports.signing import Signer
from tests.examples import gas
from tests.support.invoice_files import with_data
from tests.support.paths import FIXTURES
from tests.support.spreadsheets import edited, needs_office, recalculate

PDF, WORKBOOK = FIXTURES / "invoice-8.pdf", FIXTURES / "invoice-8.xlsx"


@pytest.mark.parametrize("suffix", ["pdf", "xlsx"])
def test_an_altered_total_fails_under_the_true_fingerprint(suffix):
    verdict = reviewing.verify(FIXTURES / f"altered-total.{suffix}")
    assert verdict.contents.is_intact and not verdict.passed and verdict.overstated == 1_000_000


def redrawn(page, old, new):
    def change(writer):
        content = writer.pages[page].get_contents()
        assert old in content.get_data()
        content.set_data(content.get_data().replace(old, new, 1) if old else content.get_data() + new)
        writer.pages[page].replace_contents(content)

    return change


def swap_pages(writer):
    pages = writer.root_object["/Pages"]["/Kids"]
    pages[2], pages[3] = pages[3], pages[2]


@pytest.mark.parametrize("version", range(1, 9))
def test_a_figure_changed_in_an_hour_fails_in_every_format(tmp_path, version):
    writer = PdfWriter(clone_from=FIXTURES / f"invoice-{version}.pdf")
    last = max(n for n, page in enumerate(writer.pages) if b"(0.000)" in page.get_contents().get_data())
    redrawn(last, b"(0.000)", b"(0.001)")(writer)
    writer.write(tmp_path / "a.pdf")
    assert f"Page {last + 1}" in "".join(reviewing.verify(tmp_path / "a.pdf").faults["Figures that differ"])


@pytest.mark.parametrize(
    "change",
    [
        redrawn(0, b"749,815.00", b"949,815.00"),
        redrawn(0, b"Sincerely", b"Pay to 12"),
        redrawn(0, b"", b"\n1 g 50 400 500 200 re f"),
        redrawn(1, b"BT", b"BT 3 Tr"),
        swap_pages,
        lambda writer: writer.remove_page(len(writer.pages) - 1),
        lambda writer: writer.add_blank_page(),
        lambda writer: writer.add_annotation(1, FreeText(text="1", rect=(9, 9, 90, 90))),
        lambda writer: setattr(writer, "open_destination", writer.pages[3]),
    ],
)
def test_a_changed_pdf_fails(rmr, tmp_path, change):
    PdfWriter(clone_from=PDF).write(tmp_path / "same.pdf")
    rmr("verify", tmp_path / "same.pdf")
    change(writer := PdfWriter(clone_from=PDF))
    writer.write(tmp_path / "a.pdf")
    assert "a.pdf: FAILED" in rmr("verify", tmp_path / "a.pdf", exits=1).stdout


def total_of(workbook):
    return next(row[1] for row in workbook["Level 0"].iter_rows() if row[0].value == "Total")


@pytest.mark.parametrize(
    "change",
    [
        lambda workbook: setattr(total_of(workbook), "number_format", '"1,"#,##0.00'),
        lambda workbook: setattr(workbook["Level 0"].row_dimensions[total_of(workbook).row], "hidden", True),
        lambda workbook: setattr(workbook["Notes"], "sheet_state", "hidden"),
    ],
)
def test_a_workbook_that_disguises_a_figure_fails(rmr, tmp_path, change):
    rmr("verify", edited(WORKBOOK, tmp_path / "bold.xlsx", lambda each: setattr(total_of(each), "font", Font(b=True))))
    assert "FAILED" in rmr("verify", edited(WORKBOOK, tmp_path / "a.xlsx", change), exits=1).stdout


@pytest.mark.parametrize("hour", [0, 371, 743])
def test_an_hour_hidden_or_changed_fails_wherever_it_is_in_a_long_sheet(signed, tmp_path, hour):
    def hours_of(workbook):
        sheet = max(workbook, key=lambda each: each.max_row)
        return sheet, sheet.max_row - 743 + hour

    def hide(workbook):
        sheet, row = hours_of(workbook)
        sheet.row_dimensions[row].hidden = True

    def change(workbook):
        sheet, row = hours_of(workbook)
        sheet.cell(row, 3).value = 12345

    assert "hidden rows" in reviewing.verify(edited(signed[1], tmp_path / "a.xlsx", hide)).faults["Other changes"][0]
    (fault,) = reviewing.verify(edited(signed[1], tmp_path / "b.xlsx", change)).faults["Inputs edited"]
    assert f"Date 2025-01-{hour // 24 + 1:02}, Hour Ending {hour % 24 + 1})" in fault and "is now 12345" in fault


@needs_office
def test_a_workbook_saved_again_by_a_spreadsheet_program_passes(rmr, tmp_path):
    assert "PASSED" in rmr("verify", *recalculate([WORKBOOK], tmp_path)).stdout


@pytest.fixture(scope="module")
def signed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("signed")
    actions.make_certificate("Fictional Owner", "a password", key := folder / "key.p12")
    actions.import_files(book := folder / "book.rmr", [gas.one_unit().write(folder / "inputs.xlsx")])
    when = Month(2025, 1), InvoiceKind.ESTIMATED, date(2025, 2, 10)
    return *actions.issue(book, *when, folder, signer=Signer(key, "a password")).paths[0], key


def test_verify_names_the_signer_and_whether_it_is_trusted(rmr, signed):
    assert all("Signed by Fictional Owner" in rmr("verify", each).stdout for each in signed[:2])
    assert "have not chosen to trust" in rmr("verify", signed[1]).stdout
    rmr("trust", signed[0])
    assert "have chosen to trust" in rmr("verify", signed[1]).stdout and "Fictional Owner" in rmr("trust").stdout
    rmr("trust", signed[0], "--remove")
    assert "no certificate" in rmr("trust").stdout


@pytest.mark.skipif(not shutil.which("pdfsig") and not os.environ.get("CI"), reason="Poppler is not installed")
def test_pdfsig_accepts_the_signature(signed):
    said = subprocess.run(["pdfsig", "-nocert", signed[0]], capture_output=True, text=True, check=False).stdout
    assert "Signature is Valid" in said and "Total document signed" in said


def test_any_change_after_signing_fails(rmr, signed, tmp_path):
    pdf, workbook, _ = signed
    (writer := PdfWriter(pdf, incremental=True)).add_metadata({"/Title": "Another"})
    writer.write(tmp_path / "a.pdf")
    assert "changed since it was signed" in rmr("verify", tmp_path / "a.pdf", exits=1).stdout
    bare = with_data(workbook, tmp_path / "b.xlsx", lambda document: document.pop("signature"))
    assert "signature has been taken out" in rmr("verify", bare, exits=1).stdout
    shutil.copy(pdf, tmp_path / "c.pdf")
    assert (
        "not the workbook that the signature"
        in rmr("verify", shutil.copy(WORKBOOK, tmp_path / "c.xlsx"), exits=1).stdout
    )


def test_a_wrong_password_issues_nothing_and_the_right_one_is_not_kept(rmr, load, book, signed, tmp_path, monkeypatch):
    load(gas.one_unit())
    call = "issue", book, "--month", "2025-01", "--kind", "estimated", "--date", "2025-02-10", "--out", tmp_path
    monkeypatch.setenv("RMR_SIGN_PASSWORD", "wrong")
    assert "password is wrong" in rmr(*call, "--sign", signed[2], exits=1).output
    monkeypatch.setenv("RMR_SIGN_PASSWORD", "a password")
    assert "Issued RMR-00001" in rmr(*call, "--sign", signed[2]).stdout
    assert b"a password" not in book.read_bytes()
