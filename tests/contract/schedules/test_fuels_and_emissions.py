from decimal import Decimal
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings, strategies as st

from rmr_desktop.contract.schedules.schedule_c.field_capacity import best_periods
from tests.examples.gas import DAY, TEN, book, one_unit
from tests.examples.other_units import dual_fuel, field, in_scaqmd, scaqmd, water
from tests.support.builder import mentions


def term(data, month, name, whose):
    return next(t for t in data.invoices(month)[0].terms if t.name == name and t.scope.title == whose)


@pytest.mark.parametrize(
    ("fuel", "product", "oil", "barrel", "price"),
    [
        ("Jet", "Jet", "Jet", 5.650, 113 / 5.650 + 0.5),
        ("Residual", "No. 6 Residual", "No. 6 Residual", 6.258, 113 / 6.258),
        ("Distillate", "Jet", "No. 1 Distillate", 5.754, (113 / 5.650 + 30) / 2 + 0.5),
    ],
)
def test_an_oil_unit_needs_no_gas_and_gets_no_markup(fuel, product, oil, barrel, price):
    data = one_unit().drop("Gas Indices").drop("Fuel Use").put("Units", "G1", fuel=fuel)
    data.put("Rates", "Plant", "Distillate Transportation", "2025-01-01", 0.5).put(
        "Hourly", "G1", *TEN, 100, requested=100
    )
    for day in ("2024-12-31", "2025-01-06", "2025-01-13", "2025-01-20", "2025-01-27"):
        data.put("Oil Prices", "Plant", product, day, 113, "Barrel").put(
            "Oil Prices", "Plant", "CARB No. 2 Diesel", day, 30, "MMBtu"
        )
    assert (
        data.put("Oil Use", "Plant meter", "2025-01", oil, 100).lines()["G1", "fuel"] == f"{100 * barrel * price:.2f}"
    )
    assert data.put("Oil Use", "Plant meter", "2025-01", oil, 900).lines()["G1", "fuel"] == f"{1122 * 1.05 * price:.2f}"


@pytest.mark.parametrize(
    ("build", "row", "words"),
    [
        (dual_fuel, ("Oil Prices", "Plant", "Jet", "2025-01-03"), ("Jet", "seven days before 2025-01-07")),
        (dual_fuel, ("Oil Use",), ("Oil Use", "Plant meter")),
        (dual_fuel, ("Fuel Use",), ("Fuel Use", "Plant meter")),
        (dual_fuel, ("Rates", "Plant", "Distillate Transportation"), ("Distillate Transportation",)),
        (scaqmd, ("Opening Tons", "Plant", "PM"), ("Opening Tons", "PM")),
        (scaqmd, ("Emission Fees", "Plant", "CO"), ("Emission Fees", "CO")),
        (scaqmd, ("Emission Factors", "Plant", "SOx"), ("Emission Factors", "SOx")),
        (scaqmd, ("Emission Curves", "G3"), ("Emission Curves", "G3")),
        (scaqmd, ("Rates", "Plant", "RECLAIM Rate"), ("RECLAIM Rate",)),
        (
            field,
            ("Hourly", "V2", "2024-09-09", 9),
            ("Field Capacity July to December", "V2", "2024-09-09 hour ending 9"),
        ),
        (water, ("Monthly Limits", "P1"), ("Monthly Limits", "P1")),
        (water, ("Gas Indices",), ("Gas Indices",)),
    ],
)
def test_what_is_missing_is_named(build, row, words):
    assert mentions(build().drop(*row).errors(), *words)


def test_coefficient_e_is_needed_only_on_oil():
    assert mentions(dual_fuel().put("Heat Input", "G1", 2025, e=None).errors(), "E is missing for G1")
    assert not book().put("Heat Input", "G1", 2025, e=None).errors()


def test_hydro_needs_no_gas_price_within_its_limits():
    data = (
        water()
        .drop("Gas Indices")
        .put("Unit Terms", "H1", 2025, max_mwh=300)
        .put("Monthly Limits", "H1", "2025-01", 300)
    )
    assert ("H1", "excess_energy") not in data.lines()


def test_tons_restart_on_july_1_and_run_on_into_january():
    """One hour of 100 MWh is 4.76e-7 × 1,050 × 100 = 0.04998 tons of NOx."""
    data = in_scaqmd(one_unit(year=2024, months=[f"2024-{n:02}" for n in range(1, 13)]), "G1", year=2024)
    for sheet, rows in in_scaqmd(one_unit(), "G1").drop("Opening Tons").sheets.items():
        data.sheets[sheet] |= rows
    for day in ("2024-06-30", "2024-07-01", "2024-12-31", DAY):
        data.put("Hourly", "G1", day, 1, 100)
    tons = {
        month: term(data, month, "Tons since July 1", "Plant, NOx").value for month in ("2024-06", "2024-07", "2025-01")
    }
    assert tons == {"2024-06": Decimal("24.99998"), "2024-07": Decimal("0.04998"), "2025-01": Decimal("0.14994")}
    assert mentions(data.put("Opening Tons", "Plant", "NOx", 2025, 9).warnings(), "hours give 0.100 tons of NOx, not 9")


def test_a_later_date_replaces_all_fee_tiers_and_a_factor_changes_from_its_date():
    data = scaqmd().put("Emission Fees", "Plant", "NOx", "2025-01-16", 10, 50)
    fees = term(
        data.put("Emission Factor Changes", "Plant", "NOx", DAY, 200), "2025-01", "Emissions Fee", "Plant, NOx"
    ).values
    assert (fees[0], fees[15 * 24 - 1], fees[15 * 24]) == (400, 700, 50)
    assert term(data, "2025-01", "Tons since July 1", "Plant, NOx").value == Decimal("24.95") + Decimal("0.19992")


def test_tons_equal_to_a_threshold_stay_in_the_tier_below():
    data = scaqmd().put("Opening Tons", "Plant", "SOx", 2025, 25)
    assert term(data, "2025-01", "Emissions Fee", "Plant, SOx").values[0] == 400


@settings(max_examples=25)
@given(st.lists(st.integers(0, 9), min_size=40, max_size=47))
def test_field_capacity_takes_the_best_periods_that_do_not_overlap(hourly):
    def total(starts):
        return sum(sum(hourly[start : start + 8]) for start in starts)

    chosen = best_periods([Decimal(each) for each in hourly])
    slack = len(hourly) - 40
    every_choice = ([gap + 7 * n for n, gap in enumerate(gaps)] for gaps in combinations(range(slack + 5), 5))
    assert all(later - earlier >= 8 for earlier, later in pairwise(chosen))
    assert total(chosen) == max(map(total, every_choice))


def test_the_minimum_is_provisional_until_june_and_then_uses_both_half_years():
    data = field().put("Geothermal Fields", "Plant", 2025, spring=None)
    assert term(data, "2025-01", "Annual Average Field Capacity", "Plant").value == 90
    assert mentions(data.warnings(), "provisional")
    for month in range(2, 7):
        data.idle("V1", f"2025-0{month}", 100).idle("V2", f"2025-0{month}")
    assert term(data, "2025-01", "Annual Average Field Capacity", "Plant").value == Decimal(90 + 300 / 40) / 2
    assert not data.warnings()


def test_steam_is_paid_in_full_where_there_is_no_minimum():
    assert field().drop("Geothermal Fields").lines()["V1", "fuel"] == "2880.00"  # 180 × 16


def test_pumped_storage_fuel_may_be_negative():
    data = water().put("Facility Months", "Plant", "2025-02", pumping_cost=0)
    for name in ("H1", "P1"):
        data.idle(name, "2025-02", 100).put("Monthly Limits", name, "2025-02", 250)
    assert (
        data.put("Hourly", "P1", "2025-02-03", 18, 300).lines("2025-02")["P1", "fuel"] == "-4500.00"
    )  # 25 × 300 − 12,000
