from tests.examples import gas
from tests.support.builder import mentions
from tests.support.spreadsheets import edited, hour_cell


def base():
    return (
        gas.one_unit().put("Hourly", "G1", *gas.TEN, 100, requested=80).put("Fuel Use", "Plant meter", "2025-01", 5000)
    )


def section(report, line):
    return next(part for part in report.split("\n\n") if f"({line})" in part.splitlines()[0]).splitlines()


def test_an_invoices_two_files_do_not_differ(rmr, issue):
    assert "No line differs" in rmr("diff", *issue(base())).stdout


def test_each_changed_line_comes_with_the_inputs_behind_it(rmr, issue):
    changed = (
        base().put("Hourly", "G1", *gas.TEN, requested=90).put("Unit Terms", "G1", 2025, afrr=8_800_000, max_mwh=9e5)
    )
    changed.put("Start-ups", "G1", f"{gas.DAY} 08:00", 10, "Y", "Completed")
    report = rmr("diff", issue(base())[0], issue(changed)[1], exits=1).stdout
    assert section(report, "availability") == [
        "Plant, G1, Monthly Availability Payment (availability): 744,000.00 to 818,400.00 (+74,400.00)",
        "  - AFRR (G1): 8,000,000.00 to 8,800,000.00 (inputs.xlsx, sheet Unit Terms, row 2)",
    ]
    assert section(report, "variable_om")[1:] == [
        "  - Requested MWh (G1), Date 2025-01-07, Hour Ending 10: 80 to 90 (inputs.xlsx, sheet Hourly, row 155)"
    ]
    assert mentions(section(report, "startup"), "Hours Offline", "2025-01-07 08:00", "not there to 10")
    assert "Maximum Annual MWh" in report.partition("moving no line")[2]


def test_a_substitute_equation_is_a_cause(rmr, issue):
    changed = base().put("Substitute Equations", "C.21", "2025-01", "2 * [Standard]", "Agreed")
    assert mentions(
        section(rmr("diff", issue(base())[0], issue(changed)[0], exits=1).stdout, "variable_om"), "The formula for"
    )


def test_a_workbook_that_was_typed_over_is_compared_as_it_stands(rmr, issue, tmp_path):
    def change(workbook):
        hour_cell(workbook, "G1", "Metered MWh").value = 50

    pdf, workbook = issue(base())
    lines = section(rmr("diff", pdf, edited(workbook, tmp_path / "a.xlsx", change), exits=1).stdout, "variable_om")
    assert lines[0].endswith("240.00 to 150.00 (-90.00)")
    assert lines[1].endswith("100 to 50 (typed over in the workbook)")


def test_a_counterpartys_figures_are_narrowed_to_the_invoice(rmr, issue, tmp_path):
    pdf, _ = issue(gas.one_unit())
    theirs = tmp_path / "theirs.csv"

    def given(*rows, exits=1):
        theirs.write_text("\n".join(["Month,Responsible Utility,Facility,Unit,Line,Amount", *rows]))
        return rmr("diff", pdf, theirs, exits=exits).output

    same, later = "2025-01,coast,Plant,g1,availability,744000", "2025-02,Coast,Plant,G1,fuel,1.00"
    assert "No line differs" in given(same, later, "2025-01,Coast,Plant,,credit_carry,0.00", exits=0)
    assert "(penalty): 0.00 to -12.50 (-12.50)" in given(same, "2025-01,Coast,Plant,G1,penalty,-12.50")
    assert "nothing for January 2025 and Coast" in given(later)
    assert "row 3: This line is given twice" in given(same, same)
    assert "row 2: Line is “bonus”" in given("2025-01,Coast,Plant,G1,bonus,1")
    assert "row 2: Amount is blank" in given("2025-01,Coast,Plant,G1,fuel,")
