import pytest
from pypdf import PdfReader

from tests.examples import gas, other_units
from tests.support.builder import Data
from tests.support.invoice_files import everything_in
from tests.support.spreadsheets import shown_lines


def telltale():
    """Each kind of data has a value that occurs nowhere else."""
    data = (
        other_units.scaqmd()
        .put("Heat Input", "G1", 2025, c=8.13579)
        .put("Fuel Use", "Plant meter", "2025-01", 864.2097)
    )
    data.put("Fuel Prices", "GD", gas.DAY, None, 4.24681).put(
        "Hourly", "G1", *gas.TEN, metered=97.531, availability=131.313
    )
    data.put("Start-ups", "G1", "2025-01-07 03:47", 21.987, "Y", "Completed").put(
        "Start-up Terms", "G1", 2025, b=123.4321
    )
    data.put("Preempted Energy", "G1", *gas.TEN, price=91.1923).put("Emission Factors", "Plant", "CO", 80.7654)
    data.put("Unit Terms", "G1", 2025, other_outage_hours=512.3456).put("Filed Charges", "G1", 2025, 1, 271.82)
    return data.put("Facility Months", "Plant", "2025-01", power_mwh=101.0101)


HEAT = f"{1.02 * (0.0001 * 97.531**3 + 0.01 * 97.531**2 + 8.13579 * 97.531 + 100) - 1000:.3f}"[:-1]
SECRETS = {
    "Heat Input": ["8.13579", HEAT],
    "Fuel Prices": ["4.24681"],
    "Fuel Use": ["864.2097"],
    "Hourly Data and Start-ups": ["97.531", "131.313", "21.987", "03:47", HEAT],
    "Start-up Terms": ["123.4321"],
    "Pre-empted Sales": ["91.1923"],
    "Emissions Data": ["80.7654"],
    "Unit Terms": ["512.3456", "271.82", "987.654"],
    "Facility Costs and Rates": ["101.0101"],
}


def marking(*kinds):
    data = telltale()
    for kind in kinds:
        data.put("Confidential Data", kind, "Y")
    return data


def test_the_full_copy_has_everything_and_flags_it(rmr, issue):
    for path in issue(marking("Heat Input").put("Confidential Data", "Fuel Use", "N")):
        text = everything_in(path)
        assert [value for values in SECRETS.values() for value in values if value not in text] == []
        assert "CONFIDENTIAL" in text and "Coefficient C †" in text and "Monthly Cap Heat Input †" in text
        assert "Fuel Meter Reading †" not in text and "AFRR †" not in text
        rmr("verify", path)


@pytest.mark.parametrize("kinds", [list(SECRETS)[0::3], list(SECRETS)[1::3], list(SECRETS)[2::3], list(SECRETS)])
def test_a_redacted_copy_lacks_the_data_but_keeps_the_lines(rmr, issue, kinds):
    pdf, workbook = issue(marking(*kinds), "--redacted")
    for path in (pdf, workbook):
        text = everything_in(path)
        assert [value for kind in kinds for value in SECRETS[kind] if value in text] == []
        assert "REDACTED" in text and "withheld" in text
        assert ("91.1923" in text) == ("Pre-empted Sales" not in kinds)
        report = rmr("verify", path, exits=1).stdout
        assert "This is a redacted copy" in report and "Other changes" not in report
    assert shown_lines(workbook)[0] == {
        (unit or "Plant", line): amount for (unit, line), amount in telltale().lines().items()
    }


def test_last_months_running_figure_is_withheld_too(issue):
    data = gas.one_unit(months=("2025-01", "2025-02")).put("Hourly", "G1", *gas.TEN, 100, requested=100)
    data.put("Confidential Data", "Heat Input", "Y")
    assert "5587.56" in everything_in(issue(data, month="2025-02")[1])  # January's cap: 1,122 × 4.98
    assert "587.56" not in everything_in(issue(data, "--redacted", month="2025-02")[1])


def test_redacting_needs_something_marked(rmr, load, book, tmp_path):
    load(gas.one_unit())
    assert (
        "Nothing is marked"
        in rmr("invoice", book, "--month", "2025-01", "--out", tmp_path, "--redacted", exits=1).stderr
    )


def test_a_redacted_reprint_applies_the_marks_of_then_and_now(rmr, load, book, tmp_path):
    data = (
        gas.one_unit().put("Hourly", "G1", *gas.TEN, 100, requested=100).put("Fuel Use", "Plant meter", "2025-01", 987)
    )
    load(data.put("Confidential Data", "Fuel Use", "Y").put("Unit Terms", "G1", 2025, afrr=7_654_321))
    rmr("issue", book, "--month", "2025-01", "--kind", "estimated", "--date", "2025-02-10", "--out", tmp_path / "full")
    load(Data().put("Confidential Data", "Fuel Use", "N").put("Confidential Data", "Unit Terms", "Y"), "marks.xlsx")
    rmr("reprint", book, 1, "--redacted", "--out", tmp_path / "redacted")
    for folder, is_there in (("full", True), ("redacted", False)):
        text = " ".join(page.extract_text() for page in PdfReader(next((tmp_path / folder).glob("*.pdf"))).pages)
        assert ("7,654,321" in text, " 987 " in text.replace("\n", " ")) == (is_there, is_there)
