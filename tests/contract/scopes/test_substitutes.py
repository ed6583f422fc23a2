import pytest
from pypdf import PdfReader

from tests.examples import gas
from tests.support.builder import mentions
from tests.support.spreadsheets import needs_office, recalculate, save_workbook, sheets, shown_lines


def substituted(number, formula, data=None, start="2025-01", **more):
    return (data or gas.book()).put("Substitute Equations", number, start, formula, "Our agreement <differs>", **more)


@pytest.mark.parametrize(
    ("number", "formula", "line", "amount"),
    [
        (
            "B-10",
            "8760 - [Average Other Outage Hours] - 1860",
            "availability",
            "231875.00",
        ),  # 8,000,000 / 6,400 / 4 × 742
        ("b-4", "=ROUND([B-5] / 3, 2)", "availability", "247330.86"),  # 333.33 × 742
        ("B-3.1", "1", "availability", "186000.00"),
        ("A5", "MIN([Net Generation X], [Requested MWh], 70)", "variable_om", "360.00"),
        ("C.21", "SUM(IF([Metered MWh] >= 100, 2, 1) × [Billable MWh])", "variable_om", "170.00"),
        ("C.21", "SUM(RUNNING([Billable MWh]) = 60) + -2^2", "variable_om", "-3.00"),
        ("C.22", "0.5 * [Standard] + [Other Fuel Cost] / 1e2", "scheduling_coordinator", "23.50"),
        ("C1-10.1", "SUM([Monthly Net Generation]) * 2", "other_fuel", "110.00"),
        ("D.28", "[Hourly Fuel Price] + 1", "startup_adjustment", "-1368.96"),  # −1,612.96 + 196 + 0.4 × 120
    ],
)
def test_a_substitute_is_billed(number, formula, line, amount):
    assert substituted(number, formula).lines()["G1", line] == amount


def test_a_substitute_holds_for_its_months_and_feeds_the_year_to_date():
    data = gas.one_unit(months=[f"2025-0{n}" for n in (1, 2, 3, 4)])
    substituted("B-5", "500", substituted("B-5", "100", data, "2025-03", through="2025-03"), "2025-02")
    amounts = [data.lines(f"2025-0{n}")["G1", "availability"] for n in (1, 2, 3, 4)]
    assert amounts == ["744000.00", "336000.00", "74300.00", "360000.00"]
    assert data.invoices("2025-04")[0].total.to_date.value == 1_514_300


@pytest.mark.parametrize(
    ("number", "formula", "words"),
    [
        ("B-99", "1", "not an equation"),
        ("O.2", "1", "only adds up"),
        ("A3", "1", "Its equations are"),
        ("B-5", "[AFRR] / (2", "brackets"),
        ("B-5", "AFRR / 2", "“AFRR” cannot be understood"),
        ("B-5", "MIN([AFRR], 1,500)", "comma stands between digits"),
        ("B-5", "IF(1, 2)", "IF is given 2"),
        ("B-5", "__import__('os')", "has no meaning"),
        ("B-5", "open(1)", "cannot be understood"),
        ("B-5", "[AFRR].real", "cannot be understood"),
        ("B-5", "0x10", "cannot be understood"),
        ("B-5", "-" * 400 + "1", "too many steps"),
    ],
)
def test_a_formula_that_cannot_be_read_is_refused_at_import(load, number, formula, words):
    errors = load(substituted(number, formula, gas.one_unit()), exits=1).stderr.splitlines()
    assert mentions(errors, "sheet Substitute Equations, row 2", words)


@pytest.mark.parametrize(
    ("number", "formula", "words"),
    [
        ("B-5", "[Profit]", "uses [AFRR], [Target Available Hours]"),
        ("B-5", "[Billable MWh]", "not one value"),
        ("B-5", "[B-5] * 2", "its own result"),
        ("B-5", "[B-4]", "its own result"),
        ("B-10", "[C2-2]", "does not apply"),
        ("C1-10.1", "[Monthly Net Generation]", "more than one"),
        ("D-1", "[Standard] + [Billable MWh]", "do not line up"),
        ("B-5", "9^9^9^9", "cannot be worked out"),
    ],
)
def test_a_formula_that_does_not_fit_stops_the_invoice(number, formula, words):
    assert mentions(substituted(number, formula).errors(), words)


@needs_office
def test_a_substitute_is_set_out_and_used_everywhere(rmr, issue, tmp_path):
    data = substituted("A7", "[Billable MWh] + 0.25 * [Hybrid MWh]")
    substituted("C.21", "SUM(MIN([Billable MWh], 55)) * 3", substituted("B-3.1", "1", data))
    pdf, workbook = issue(data)
    letter = " ".join(PdfReader(pdf).pages[0].extract_text().split())
    assert "Equation Q.5 and Assumption A7: Counted MWh = Billable MWh + 0.25 × Hybrid MWh." in letter
    assert "Reason: Our agreement <differs>" in letter
    assert mentions([str(row) for row in sheets(workbook)["Notes"]], "A7", "gives way to the Owner's substitute")
    (result,) = recalculate([workbook], tmp_path / "office")
    assert shown_lines(result)[0]["G1", "variable_om"] == "315.00"
    assert all("substitutes for C.21" in rmr("verify", path).stdout for path in (pdf, result))
    call = "explain", pdf.parent.parent / "book.rmr", "--month", "2025-01", "--unit", "G1", "--line", "variable_om"
    assert rmr(*call).stdout.startswith("[C.21, substitute]")


@pytest.mark.parametrize("number", ["C1-8.6", "C1-9"])
def test_a_substitute_that_leaves_inputs_unused_still_verifies(rmr, tmp_path, number):
    data = gas.one_unit().put("Hourly", "G1", *gas.TEN, 100, requested=100).put("Imbalance", "Plant", gas.DAY, 900, "Y")
    rmr("verify", save_workbook(substituted(number, "4", data).invoices()[0], tmp_path / "a.xlsx"))
