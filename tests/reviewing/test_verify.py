from datetime import date

import pytest
from pypdf import PdfReader
from reportlab.pdfgen.canvas import Canvas

from rmr_desktop import actions
from rmr_desktop.billing import contents, lines_of
from rmr_desktop.billing.contents import Contents
from rmr_desktop.reviewing import invoice_file
from tests.contract.scopes.test_contract_years import adopted
from tests.examples import WORKED, gas
from tests.support.builder import mentions
from tests.support.invoice_files import everything_in, with_data
from tests.support.paths import FIXTURES
from tests.support.spreadsheets import edited, hour_cell, rewrite


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    data = (
        gas.one_unit().put("Hourly", "G1", *gas.TEN, 100, requested=100).put("Fuel Use", "Plant meter", "2025-01", 1000)
    )
    return actions.save_invoices(data.invoices(), tmp_path_factory.mktemp("invoice"))


def test_either_file_alone_passes_and_says_what_that_does_not_prove(rmr, files):
    reports = [rmr("verify", path).stdout for path in files]
    for report in reports:
        assert "PASSED" in report and "Total worked out again: 749,315.00" in report  # 744,000 + 4,980 + 335
        assert "does not show who sent the file" in report
        assert report.count(": yes") == 4
    assert reports[0].splitlines()[1:] == reports[1].splitlines()[1:]


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("invoice-*")), ids=lambda path: path.name)
def test_a_file_of_every_format_passes(rmr, path):
    """If one fails after a change of layout, raise the format, and keep the old layout for the old one."""
    assert "PASSED" in rmr("verify", path).stdout


def test_there_is_a_fixture_of_this_format():
    assert {path.suffix for path in FIXTURES.glob(f"invoice-{contents.FORMAT}.*")} == {".pdf", ".xlsx"}


def figure(value):
    return None if value.is_nan() else value


@pytest.mark.parametrize("invoices", [*(lambda w=w: w.invoices for w in WORKED), lambda: adopted().invoices("2025-10")])
def test_a_files_data_gives_every_figure_again(invoices):
    (invoice,) = invoices()
    again = Contents.read(Contents.of(invoice, date(2026, 1, 5)).as_json()).recompute()
    assert lines_of(again.facilities) == lines_of(invoice.facilities)
    for ours, theirs in zip(invoice.terms, again.terms, strict=True):
        assert (ours.name, list(map(figure, ours.values))) == (theirs.name, list(map(figure, theirs.values)))
    assert (again.bill, again.amount_due.value) == (invoice.bill, invoice.amount_due.value)


def test_a_file_holds_nothing_of_another_utility_or_month(rmr, load, book, tmp_path):
    data = gas.facility(gas.one_unit(months=("2025-01", "2025-02")), "Elsewhere", "Other Utility")
    data.put("Gas Indices", "Elsewhere", "Their index", "Delivered").put(
        "Fuel Prices", "Their index", "2025-01-01", "2025-01-31", 7
    )
    gas.unit(data, "Theirs", 2, at="Elsewhere").idle("Theirs", "2025-01", 37.77).put(
        "Fuel Use", "Elsewhere meter", "2025-01", 0
    )
    data.put("Substitute Equations", "B-5", "2025-01", "[Standard]", "Their reason", None, "Elsewhere")
    load(data.put("Hourly", "G1", "2025-02-03", 4, 86.42))
    rmr("invoice", book, "--month", "2025-01", "--out", tmp_path / "out")
    for path in (tmp_path / "out").glob("*Coast*"):
        text = everything_in(path)
        assert "G1" in text
        assert [word for word in ("Elsewhere", "Other Utility", "Their", "37.77", "86.42") if word in text] == []


def typed(sheet, address, value):
    return lambda workbook: workbook[sheet].__setitem__(address, value)


def overwrite_billable(workbook):
    hour_cell(workbook, "G1", "Billable MWh").value = 100


def move_a_name(workbook):
    workbook.defined_names["AFRR_G1"].attr_text = "Inputs!$C$9"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (overwrite_billable, ("Level 3 G1", "[Q.2] Billable MWh", "is now 100")),
        (move_a_name, ("defined name AFRR_G1",)),
        (typed("Level 0", "B5", "Someone Else"), ("cell B5", "was “Coast”", "Someone Else")),
        (typed("Level 0", "F30", 5), ("cell F30", "was blank")),
        (lambda workbook: workbook.remove(workbook["Notes"]), ("Notes is missing",)),
    ],
)
def test_each_change_to_a_workbook_is_named(rmr, files, tmp_path, change, words):
    report = rmr("verify", edited(files[1], tmp_path / "a.xlsx", change), exits=1).stdout
    assert mentions(report.splitlines(), *words)
    assert ": NO" in report


def test_a_workbook_saved_with_no_values_passes_with_a_remark(rmr, files, tmp_path):
    assert "no saved value" in rmr("verify", edited(files[1], tmp_path / "a.xlsx", id)).stdout


def test_a_formula_that_shows_a_false_value_fails(rmr, files, tmp_path):
    forged = rewrite(
        files[1], tmp_path / "a.xlsx", lambda _, part: part.replace(b"<v>749315.0</v>", b"<v>749315.01</v>")
    )
    assert "shows 749,315.01, but the recorded data gives 749,315.00" in rmr("verify", forged, exits=1).stdout


def test_edited_data_fails_against_the_fingerprint_and_the_lines(rmr, files, tmp_path):
    def change(document):
        document["data"]["sheets"]["Fuel Use"]["rows"][0][0][2] = "900"

    report = rmr("verify", with_data(files[1], tmp_path / "a.xlsx", change), exits=1).stdout
    assert "no longer matches the fingerprint" in report
    assert "Billed Fuel Cost (fuel): billed as 4,980.00, but the data gives 4,482.00." in report


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda document: document.update(format=99), "newer RMR Desktop"),
        (lambda document: document.pop("data"), "damaged"),
        (lambda document: document["data"].update(total="NaN"), "damaged"),
        (lambda document: document["data"]["sheets"]["Hourly"]["rows"][0][0].__setitem__(3, "1e999999"), "damaged"),
        (lambda document: document["data"]["sheets"]["Units"]["rows"][0][0].__setitem__(3, None), "damaged"),
        (lambda document: document["data"]["sheets"].pop("Owner"), "no Owner"),
        (lambda document: document["data"]["sheets"].pop("Fuel Use"), "no row for Plant meter"),
        (lambda document: document["data"].update(brought_forward=[]), "brought forward"),
    ],
)
def test_unsound_data_is_refused_in_words(rmr, files, tmp_path, change, words):
    assert words in rmr("verify", with_data(files[1], tmp_path / "a.xlsx", change), exits=1).output


def test_foreign_cut_off_and_oversized_files_are_refused(rmr, files, tmp_path, monkeypatch):
    def refusal(name, content=None):
        if content is not None:
            (tmp_path / name).write_bytes(content)
        return rmr("verify", tmp_path / name, exits=1).stderr

    Canvas(str(tmp_path / "foreign.pdf")).save()
    gas.one_unit().write(tmp_path / "foreign.xlsx")
    assert all(
        "not an RMR Desktop invoice" in each
        for each in (refusal("foreign.pdf"), refusal("foreign.xlsx"), refusal("a", b""))
    )
    assert all("cut off" in refusal(path.name, path.read_bytes()[:-3000]) for path in files)
    assert "cannot be read" in refusal("absent.pdf")
    edited(files[1], tmp_path / "far.xlsx", typed("Level 0", "XFD1048576", 1))
    assert "far more cells" in refusal("far.xlsx")
    for limit, words in (
        ("LARGEST_DATA", "too large"),
        ("LARGEST_UNPACKED", "unpacks to more"),
        ("LARGEST_FILE", "larger than"),
    ):
        monkeypatch.setattr(invoice_file, limit, 1000)
        assert words in refusal("big.xlsx", files[1].read_bytes())


def test_a_letter_of_several_pages_passes(rmr, issue):
    pdf, _ = issue(gas.one_unit().put("Facilities", "Plant", "Long\n" * 80 + "name", order="Long\n" * 40 + "order"))
    pages = [each.extract_text() for each in PdfReader(pdf).pages[:2]]
    assert "$744,000.00" in pages[0] and "Sincerely" in pages[1]
    rmr("verify", pdf)
