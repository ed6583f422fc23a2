"""What is missing stops the invoice and is named. What is doubtful is billed with a warning."""

import pytest

from tests.examples.gas import CANCELLED, DAY, TEN, book, one_unit
from tests.support.builder import mentions


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (("Hourly", "G1", "2025-01-15", 7), ("G1", "Metered MWh", "2025-01-15 hour ending 7")),
        (("Hourly", "G3", "2025-01-15"), ("G3", "24 hours: 2025-01-15 hour ending 1 to 2025-01-15 hour ending 24")),
        (("Hourly", "G2"), ("G2", "all of January 2025")),
        (("Fuel Use", "Plant meter"), ("Fuel Use", "Plant meter, 2025-01")),
        (("Unit Terms", "G2"), ("Unit Terms", "G2, 2025")),
        (("Heat Input", "G3"), ("Heat Input", "G3, 2025")),
        (("Start-up Terms", "G3"), ("Start-up Terms", "G3, 2025")),
        (("Lead Times", "G1"), ("Lead Times", "G1")),
        (("Gas Indices", "Plant"), ("Gas Indices", "Plant")),
        (("Rates", "Plant", "Shrinkage"), ("Rates", "Shrinkage", "2025-01-01")),
        (("Rates", "Plant", "ACA Charge", "2025-01-01"), ("Rates", "ACA Charge", "2025-01-01")),
        (("Facility Months", "Plant"), ("Facility Months", "Plant, 2025-01")),
        (("Fuel Prices",), ("Fuel Prices", "GD", "2025-01-01 to 2025-02-03")),
        (("Owner",), ("Owner",)),
    ],
)
def test_a_missing_row_is_named(row, words):
    assert mentions(book().drop(*row).errors(), *words)


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        (("Hourly", "G1", *TEN), "availability", ("sheet Hourly, row 155", "Availability MW", "hour ending 10")),
        (("Hourly", "G3", *TEN), "metered", ("G3", "Metered MWh", "hour ending 10")),
        (("Unit Terms", "G1", 2025), "factor", ("sheet Unit Terms, row 2", "Fixed Option Payment Factor", "G1")),
        (("Unit Terms", "G1", 2025), "prepaid_fuel_price", ("Prepaid Fuel Price",)),
        (("Unit Terms", "G2", 2025), "om_rate", ("Variable O&M Rate", "G2")),
        (("Heat Input", "G2", 2025), "f", ("F is missing for G2",)),
        (("Units", "G1"), "meter", ("Fuel Meter is missing for G1",)),
        (("Units", "G1"), "fuel", ("Fuel is missing for G1",)),
        (("Start-ups", "G1", CANCELLED[0]), "committed", ("Hours Committed", "2025-01-14 05:00")),
        (("Fuel Use", "Plant meter", "2025-01"), "mmbtu", ("MMBtu is missing",)),
    ],
)
def test_a_blank_that_an_equation_needs_is_the_only_error(row, column, words):
    errors = book().put(*row, **{column: None}).errors()
    assert mentions(errors, *words)
    assert len(errors) == 1


def test_all_problems_are_listed_together():
    assert len(book().drop("Fuel Use").drop("Heat Input", "G1").drop("Hourly", "G3", *TEN).errors()) == 3


def test_a_gap_stops_later_months_but_not_earlier_ones():
    data = one_unit(months=("2025-01", "2025-02", "2025-03")).drop("Hourly", "G1", "2025-02-10", 5)
    assert not data.errors("2025-01")
    assert mentions(data.errors("2025-03"), "2025-02-10 hour ending 5")


def test_the_repeated_hour_must_be_there():
    data = one_unit(months=[f"2025-{n:02}" for n in range(1, 12)]).drop("Hourly", "G1", "2025-11-02", 25)
    assert mentions(data.errors("2025-11"), "2025-11-02 hour ending 25")


def test_what_no_equation_needs_may_be_absent():
    data = one_unit().drop("Facility Months").drop("Lead Times").drop("Start-up Terms")
    assert data.lines() == {("G1", "availability"): "744000.00"}


@pytest.mark.parametrize(
    ("row", "change", "words"),
    [
        (("Hourly", "G2", *TEN), {"billable": 100.5}, ("G2", "100.5 Billable MWh", "hour ending 10")),
        (("Unit Terms", "G1", 2025), {"planned_outage_hours": 8260}, ("no Target Available Hours",)),
        (("Facility Months", "Plant", "2025-01"), {"power_mwh": 0}, ("Facility Months, row 2", "Energy Price")),
        (("Lead Times", "G1", 8), {"hours": 0}, ("Lead Times, row 3", "Committed Fraction")),
        (("Heat Input", "G2", 2025), {"f": 10**9}, ("Heat Input", "cannot be worked out")),
    ],
)
def test_impossible_values_are_refused(row, change, words):
    assert mentions(book().put(*row, **change).errors(), *words)


def test_availability_above_capacity_counts_as_capacity():
    data = one_unit().put("Hourly", "G1", *TEN, availability=130)
    assert data.lines()["G1", "availability"] == "744000.00"
    assert mentions(data.warnings(), "above its capacity", "hour ending 10")


@pytest.mark.parametrize(
    ("requested", "metered", "factor", "warns"),
    [(100, 96.9, None, True), (100, 97, None, False), (20, 18, None, False), (100, 50, 0, False)],
)
def test_a_shortfall_with_no_factor_warns(requested, metered, factor, warns):
    data = one_unit().put("Hourly", "G1", *TEN, metered=metered, requested=requested, deficiency=factor)
    assert mentions(data.warnings(), "no Deficiency Factor") is warns


def test_imbalance_tiers_say_what_must_be_filed():
    assert mentions(book().warnings(), "2nd Tier", "FERC")
    assert not mentions(book().put("Imbalance", "Plant", DAY, 1000).warnings(), "2nd Tier")
    assert not book().put("Imbalance", "Plant", DAY, 200).warnings()
