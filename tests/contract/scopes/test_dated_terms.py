"""G1 burns 1,000 MMBtu in each of January and February."""

import pytest

from rmr_desktop import actions
from rmr_desktop.billing import lines_of
from rmr_desktop.contract.clock import Month
from tests.examples import gas
from tests.examples.other_units import oil_prices
from tests.support.builder import Data
from tests.support.desk import Desk
from tests.support.invoice_files import everything_in

MONTHS = "2025-01", "2025-02"


def two_months():
    data = gas.one_unit(months=MONTHS)
    for month, day in zip(MONTHS, ("07", "04"), strict=True):
        data.put("Hourly", "G1", f"{month}-{day}", "10", 100, requested=100).put("Fuel Use", "Plant meter", month, 1000)
        data.put("Start-ups", "G1", f"{month}-14 05:00", 10, "Y", "Cancelled", 2)
    return data.put("Interest Rates", "2025-01", 7.3).put("Interest Rates", "2025-04", 7.3)


@pytest.fixture
def billed(rmr, load, book, tmp_path):
    load(two_months())
    (desk := Desk(rmr, load, book, tmp_path)).issue("2025-01", "estimated", "2025-02-10")
    return desk


def february(desk):
    assert not actions.moved(desk.book)
    return {
        each.line.code: each for each in lines_of(actions.view_month(desk.book, Month(2025, 2)).settlement.facilities)
    }


def test_a_lead_time(billed):
    billed.load(Data().put("Lead Times", "G1", 8, 4, since="2025-02-01"), "a.xlsx")
    assert str(february(billed)["startup"].amount) == "948.80"  # half of 1,897.60


def test_a_gas_index(billed):
    data = Data().put("Gas Indices", "Plant", "New", "Flow", "2025-02-01")
    said = billed.load(data.put("Fuel Prices", "New", "2025-01-20", "2025-03-09", 5), "a.xlsx").output
    assert "the mean of BTU, GD, New" in said
    ended = Data().put("Gas Index Changes", "Plant", "GD", "2025-02-01", None, "Y")
    billed.load(ended.put("Gas Index Changes", "Plant", "BTU", "2025-02-01", None, "Y"), "b.xlsx")
    assert str(february(billed)["fuel"].amount) == "5712.00"  # 1,000 less 0.4 × 120, at 1.02 × 5 + 0.90


def test_a_fuel_meter(billed):
    data = Data().put("Units", "G1", meter="New meter", since="2025-02-01")
    billed.load(data.put("Fuel Use", "New meter", "2025-02", 548), "a.xlsx")
    assert str(february(billed)["fuel"].amount) == "2490.00"


def test_a_fuel():
    data = oil_prices(two_months()).put("Unit Changes", "G1", "2025-02-01", "Jet").drop("Start-ups", "G1")
    for day in ("01-31", "02-06", "02-12", "02-18", "02-24"):
        data.put("Oil Prices", "Plant", "Jet", f"2025-{day}", 10, "MMBtu")
    assert [data.lines(each)["G1", "fuel"] for each in MONTHS] == ["4980.00", "10500.00"]


def test_a_responsible_utility(billed):
    billed.load(Data().put("Facilities", "Plant", "Valley", since="2025-02-01"), "a.xlsx")
    assert february(billed)["fuel"].utility == "Valley"
    assert "for Valley" in billed.issue("2025-02", "estimated", "2025-03-10")
    assert "for Coast" in billed.issue("2025-01", "adjusted", "2025-03-12")
    assert not any("Valley" in everything_in(each) for each in billed.out.glob("*Coast*"))
    due = billed.run("calendar", "--as-of", "2025-03-13")
    assert "March 2025, Valley" in due and "February 2025, Coast" not in due
    assert "in every month" in billed.run("reconcile")
    billed.rmr("audit", billed.out)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (Data().put("Lead Times", "G1", 8, 4, since="2025-02-15"), "whole months"),
        (Data().put("Units", "G1", rmr="N", meter="New", since="2025-02-01"), "RMR of G1 cannot change from a date"),
        (Data().put("Gas Index Changes", "Plant", "GD", "2025-02-01"), "does not say what changes"),
    ],
)
def test_a_change_that_is_not_clear_is_refused(billed, data, words):
    assert words in billed.load(data, "a.xlsx", exits=1).output


def test_a_change_with_no_date_is_called_a_correction(billed):
    assert "taken as a correction" in billed.load(Data().put("Lead Times", "G1", 8, 4), "a.xlsx").output


@pytest.mark.parametrize(
    ("kind", "old"),
    [("unit", "G1"), ("facility", "Plant"), ("utility", "Coast"), ("meter", "Plant meter"), ("index", "GD")],
)
def test_after_a_rename_nothing_has_changed_but_the_name(billed, tmp_path, kind, old):
    billed.load(Data().put("Notice Addresses", "Responsible Utility", "Payables desk", "Coast"), "a.xlsx")
    (meter := tmp_path / "meter.csv").write_text("Date,Hour Ending,MWh\n2025-02-04,10,100\n")
    billed.run("import", meter, "--name", "G1", "--clock", "prevailing", "--save-mapping", "ours")
    posted = billed.posted()
    billed.run("rename", kind, old, "Between")
    billed.run("rename", kind, "Between", "Renamed")
    for path in (meter, tmp_path / "inputs.xlsx"):
        report = actions.import_files(billed.book, [path])
        assert not any(each.new or each.changed for each in report.sheets.values()) and not report.moved
    assert billed.posted() == posted

    billed.load(Data().put("Other Charges", "G1", "2025-01", "Fee", 500), "fee.xlsx")
    billed.issue("2025-01", "adjusted", "2025-03-12")
    (change,) = billed.standing().register.bill(2).own.changes
    assert (change.after - change.before, len(change.causes)) == (500, 1)
    first, second = sorted(billed.out.glob("*.pdf"))
    assert "Payables desk" in everything_in(second) and "Renamed" not in everything_in(first)
    assert "1 line changed" in billed.rmr("diff", first, second, exits=1).stdout
    billed.issue("2025-02", "estimated", "2025-03-13")
    billed.rmr("audit", *billed.out.glob("*.pdf"))


def test_two_units_can_swap_names(rmr, load, book, tmp_path, unprinted):
    load(gas.book())
    (desk := Desk(rmr, load, book, tmp_path)).issue("2025-01", "estimated", "2025-02-10")
    for old, new in (("G1", "X"), ("G2", "G1"), ("X", "G2")):
        if old != "G1":
            assert "is the former name of" in desk.run("rename", "unit", old, new, exits=1)
        desk.run("rename", "unit", old, new, "--reuse")
    assert not actions.moved(book)
    assert "already has" in desk.run("rename", "unit", "G1", "g2", exits=1)


def test_a_utility_renamed_by_an_import_keeps_its_addresses_until_that_is_undone(billed):
    billed.load(Data().put("Notice Addresses", "Responsible Utility", "Payables desk", "Coast"), "a.xlsx")
    assert "new name for Coast" in billed.load(Data().put("Facilities", "Plant", "Shore"), "b.xlsx").output
    billed.issue("2025-02", "estimated", "2025-03-10")
    billed.run("undo")
    billed.issue("2025-01", "adjusted", "2025-03-12")
    assert all("Payables desk" in everything_in(each) for each in billed.out.glob("RMR-0000[23]*.pdf"))


def utilities_billed(desk):
    return [each.utility for each in actions.read_register(desk.book).bills]


def test_a_later_utility_never_takes_over_the_invoices_of_the_one_before(billed):
    billed.load(Data().put("Facilities", "Plant", "Valley", since="2025-02-01"), "a.xlsx")
    assert "a change of -" in billed.load(Data().put("Facilities", "Plant", "Valley"), "b.xlsx").output
    assert utilities_billed(billed) == ["Coast"]
    billed.run("undo")
    assert utilities_billed(billed) == ["Coast"] and not actions.moved(billed.book)


def test_a_utility_renamed_by_an_import_is_known_to_old_files_and_to_an_audit(billed, tmp_path):
    billed.load(Data().put("Facilities", "Plant", "Shore"), "b.xlsx")
    billed.run("import", tmp_path / "inputs.xlsx")
    billed.issue("2025-01", "adjusted", "2025-03-12")
    assert utilities_billed(billed) == ["Shore", "Shore"]
    billed.rmr("audit", *billed.out.glob("*.pdf"))


@pytest.mark.parametrize(("kind", "old"), [("unit", "G1"), ("facility", "Plant"), ("utility", "Coast")])
def test_a_backup_from_before_a_rename_brings_its_names_back_on_the_invoices(billed, kind, old):
    billed.run("rename", kind, old, "Renamed")
    billed.issue("2025-02", "estimated", "2025-03-10")
    assert f"Renamed is {old} again." in billed.run("restore", 1)
    assert not actions.moved(billed.book) and utilities_billed(billed) == ["Coast", "Coast"]
    billed.run("restore", 4)
    assert not actions.moved(billed.book)


def test_a_facility_that_passed_on_in_a_billed_month_is_credited_and_billed_once(billed):
    billed.issue("2025-02", "estimated", "2025-03-10")
    billed.load(Data().put("Facilities", "Plant", "Valley", since="2025-02-01"), "a.xlsx")
    assert "Final Invoice for its last month" in billed.issue("2025-02", "estimated", "2025-03-11", exits=1)
    billed.issue("2025-01", "final", "2025-03-12")
    billed.issue("2025-02", "estimated", "2025-03-13")
    assert "in every month" in billed.run("reconcile")
    billed.rmr("audit", *billed.out.glob("*.pdf"))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (Data().put("Gas Index Changes", "Plant", "Mistyped", "2025-02-01", ends="Y"), "Gas Indices does not have"),
        (Data().put("Lead Time Changes", "G1", 9, "2025-02-01", ends="Y"), "Lead Times does not have"),
        (
            Data().put("Unit Changes", "G1", "2025-02-01", meter="New").put("Fuel Use", "New", "2025-02", 900),
            "not billed",
        ),
    ],
)
def test_a_change_that_misses_its_mark_is_doubted(billed, data, words):
    billed.load(data, "a.xlsx")
    assert words in billed.run("check", "--month", "2025-02") and words not in billed.run("check", "--month", "2025-01")


def test_a_substitute_cannot_set_aside_a_reading_that_the_letter_names(billed):
    billed.load(Data().put("Other Readings", "A7(a)", "2025-02", "Section 1"), "a.xlsx")
    for formula, exits in (("[Billable MWh] + 0.25 * [Hybrid MWh]", 1), ("[Standard] + 1", 0)):
        billed.load(Data().put("Substitute Equations", "A7", "2025-01", formula, "Agreed"), "b.xlsx")
        assert ("would set aside" in billed.run("check", "--month", "2025-02", exits=exits)) == bool(exits)
