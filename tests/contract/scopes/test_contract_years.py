"""Years that start or end part way, opening balances, and several years in one book."""

import pytest

from tests.examples.gas import one_unit, unit
from tests.examples.other_units import in_scaqmd
from tests.support.builder import mentions


def test_a_contract_that_starts_mid_month_needs_and_pays_nothing_before():
    data = one_unit(1, ["2025-06"]).put("Units", "G1", start="2025-06-21")
    data.drop("Rates", "Plant", "ACA Charge").put("Rates", "Plant", "ACA Charge", "2025-06-21", 0.05)
    data.put("Hourly", "G1", "2025-06-20", 24, 100, requested=100).put(
        "Hourly", "G1", "2025-06-01", 1, availability=None
    )
    data.put("Start-ups", "G1", "2025-06-20 20:00", 10, "Y", "Completed")
    prepaid = f"{4820 * 24 / 19:.2f}"  # a third of a month, out of six and a third
    assert data.lines("2025-06") == {("G1", "availability"): "60000.00", ("G1", "prepaid_startup"): prepaid}
    assert "A37" in [each.number for each in data.invoices("2025-06")[0].assumptions]


def test_a_month_with_no_contract_is_refused_not_billed_as_zero(rmr, load, book):
    load(one_unit().put("Units", "G1", end="2025-01-10"))
    assert "can be invoiced" in rmr("check", book, "--month", "2025-01").stdout
    assert "No unit is under the contract" in rmr("check", book, "--month", "2025-02", exits=1).stderr


def test_a_unit_that_retires_stays_in_the_fuel_cap_and_the_year_to_date():
    data = unit(one_unit(months=("2025-01", "2025-02")), "G2", 2).idle("G2", "2025-01", 100)
    data.put("Units", "G2", retired="2025-01-30").drop("Hourly", "G2", "2025-01-31")
    data.put("Hourly", "G2", "2025-01-07", 10, 100, requested=100).put("Fuel Use", "Plant meter", "2025-01", 1000)
    data.put("Hourly", "G1", "2025-02-04", 10, 100, requested=100).put("Fuel Use", "Plant meter", "2025-02", 1500)
    lines = data.lines("2025-02")
    assert lines["G1", "fuel"] == "6195.12"  # 2 × 1,122 × 4.98, less G2's 4,980
    assert not any(name == "G2" for name, _ in lines)
    assert (
        data.invoices("2025-02")[0].total.to_date.value * 100 == (744_000 + 720_000 + 672_000 + 670) * 100 + 1_117_512
    )


def two_years():
    data = one_unit(year=2024, months=[f"2024-{n:02}" for n in range(1, 13)])
    for sheet, rows in one_unit(1).sheets.items():
        data.sheets[sheet] |= rows
    return data.put("Revenue Credits", "G1", "2024-12", 5000).put("Condition Changes", "G1", "2024-12-01", 2)


def test_nothing_carries_into_january(rmr, load, book, tmp_path):
    load(two_years())
    rmr("export", book, "--year", 2024, "--out", tmp_path / "a.csv")
    rmr("export", book, "--year", 2025, "--out", tmp_path / "b.csv")
    assert (tmp_path / "a.csv").read_text().splitlines()[-1] == "2024-12,Coast,Plant,,credit_carry,5000.00"
    assert (tmp_path / "b.csv").read_text().splitlines()[1:] == [
        "2025-01,Coast,Plant,G1,availability,186000.00",
        "2025-01,Coast,Plant,G1,prepaid_startup,9640.00",
    ]


def test_the_book_supplies_last_years_tons(rmr, load, book):
    data = in_scaqmd(in_scaqmd(two_years(), "G1", year=2024), "G1").drop("Opening Tons")
    load(data.put("Hourly", "G1", "2024-07-01", 1, 100))
    text = rmr("explain", book, "--month", "2025-01", "--unit", "G1", "--line", "emissions").stdout
    assert "(Plant, NOx) = 0.04998 tons" in text
    assert "the book's hours, to the end of December 2024" in text


def adopted():
    data = in_scaqmd(one_unit(months=["2025-10"]), "G1").drop("Opening Tons")
    data.put("Unit Opening Balances", "G1", 2025, "2025-10", 0, 0, 0, None, 7_500_000, 0, 0, 0, aca=12)
    return data.put(
        "Facility Opening Balances", "Plant", 2025, "2025-10", 100, 0, 0, nox=1, organic_gases=1, sox=1, pm=1, co=1
    )


def test_opening_balances_feed_the_caps_the_carry_and_the_year_to_date():
    assert adopted().lines("2025-10") == {("G1", "availability"): "500000.00", ("", "credit_carry"): "-100.00"}
    (invoice,) = adopted().invoices("2025-10")
    assert invoice.total.to_date.value == 8_000_012
    assert mentions(map(str, invoice.notes), "year to date starts in October 2025", "Variable O&M Cost")


@pytest.mark.parametrize(
    ("row", "change", "words"),
    [
        (("Unit Opening Balances", "G1", 2025), {"availability": None}, "Monthly Availability Payment is missing"),
        (("Unit Opening Balances", "G1", 2025), {"starts": None}, "Counted Start-ups is missing"),
        (("Facility Opening Balances", "Plant", 2025), {"cap_fuel": None}, "Cap Fuel Cost is missing"),
        (("Facility Opening Balances", "Plant", 2025), {"co": None}, "CO Tons is missing"),
        (("Unit Opening Balances", "G1", 2025), {"first": "2025-09"}, "the same First Month"),
    ],
)
def test_a_balance_that_a_bill_depends_on_is_never_taken_as_zero(row, change, words):
    assert mentions(adopted().put(*row, **change).errors("2025-10"), words)
