import pytest

from rmr_desktop.reports.outline import outline
from tests.examples.contract import credits, filed
from tests.examples.gas import DAY, TEN, book, one_unit
from tests.examples.services import busy, reserve
from tests.support.builder import mentions


def test_option_b_pays_a_thermal_unit_nothing_more_for_energy():
    assert ("G1", "excess_energy") in busy("A").lines()
    assert ("G1", "excess_energy") not in busy("B").lines()


def test_three_thirds_of_a_start_reach_a_maximum_of_one():
    data = one_unit().put("Unit Terms", "G1", 2025, max_starts=1).put("Lead Times", "G1", 8, 3)
    for day in (7, 8, 9, 10):
        data.put("Start-ups", "G1", f"2025-01-{day:02} 08:00", 10, "Y", "Cancelled", 1)
    assert (data.lines()["G1", "startup"], data.lines()["G1", "excess_startup"]) == ("1897.60", "1265.07")


def test_a_start_that_begins_below_the_maximum_is_wholly_under_schedule_d():
    data = (
        one_unit()
        .put("Unit Terms", "G1", 2025, max_starts=1)
        .put("Start-ups", "G1", f"{DAY} 01:00", 10, "Y", "Cancelled", 2.5)
    )
    lines = data.put("Start-ups", "G1", f"{DAY} 08:00", 10, "Y", "Completed").lines()
    assert lines["G1", "startup"] == "2846.40"  # 1.5 × 1,897.60
    assert ("G1", "excess_startup") not in lines


def test_pre_emption_is_not_paid_under_condition_2():
    data = busy().put("Unit Terms", "G1", 2025, condition=2)
    assert ("G1", "preempted_ancillary") not in data.lines()
    assert mentions(data.warnings(), "not under Condition 1 on 2025-01-07")


def test_motoring_needs_its_rate():
    assert mentions(one_unit().put("Hourly", "G1", *TEN, motoring=1).errors(), "Motoring MWh per Hour is missing")


def test_the_reserve_payment_is_a_line_of_the_facility_in_the_last_month_only():
    assert ("", "emission_reserve") not in reserve().lines("2025-01")
    assert reserve().lines("2025-02")["", "emission_reserve"] == "700.00"
    unreduced = reserve().put("Emission Reserve", "Plant", "2025-02", reduction=None)
    assert unreduced.lines("2025-02")["", "emission_reserve"] == "1000.00"  # the 100 carried in, not the 200 unused


@pytest.mark.parametrize(
    ("row", "change", "words"),
    [
        (("Emission Reserve", "Plant", "2025-01"), {"carried": 121}, "120.000 is the most"),
        (("Emission Reserve", "Plant", "2025-01"), {"reserved": 150}, "60.000 is the most"),
        (("Emission Reserve", "Plant", "2025-01"), {"carried": None}, "Carried Forward MWh is missing"),
        (("Limitation Periods", "Plant", 2025), {"last": "2025-03"}, "no row for Plant, 2025-03"),
        (("Facilities", "Plant"), {"air_basin": "Other"}, "only in the San Diego"),
    ],
)
def test_schedule_p_is_checked(row, change, words):
    assert mentions(reserve().put(*row, **change).errors(), words)


def test_schedule_p_needs_a_condition_1_unit():
    data = reserve().put("Unit Terms", "G1", 2025, condition=2)
    assert ("", "emission_reserve") not in data.lines("2025-02")
    assert mentions(data.warnings("2025-02"), "Schedule P does not apply")


def test_unused_credit_is_carried_until_it_is_absorbed():
    data = one_unit(months=("2025-01", "2025-02", "2025-03")).put("Revenue Credits", "G1", "2025-01", 1_500_000)
    carry = [data.lines(month)["", "credit_carry"] for month in ("2025-01", "2025-02", "2025-03")]
    assert carry == ["756000.00", "-672000.00", "-84000.00"]
    assert [data.invoices(month)[0].total.amount.value for month in ("2025-02", "2025-03")] == [0, 743_000 - 84_000]


def test_only_credits_are_carried_not_other_negative_amounts():
    data = (
        one_unit().put("Other Charges", "G1", "2025-01", "Refund", -800_000).put("Revenue Credits", "G1", "2025-01", 10)
    )
    assert data.lines()["", "credit_carry"] == "10.00"
    assert data.invoices()[0].total.amount.value == -56_000


def test_the_years_end_says_what_lapses_and_what_may_be_refunded():
    (invoice,) = credits().invoices()
    assert mentions(map(str, invoice.notes), "$77,350.00", "lapses")
    assert mentions(map(str, invoice.warnings), "$232,050.00", "refund may be owed")


def test_an_outage_that_ran_long_earns_nothing():
    assert ("G1", "outage_adjustment") not in credits().put("Outage Adjustments", "G1", 2024, 300).lines()


def test_the_outage_adjustment_warns_if_the_cap_already_withheld_pay():
    assert mentions(credits().warnings(), "cannot tell whether the cap withheld")
    data = one_unit(months=[f"2025-{n:02}" for n in range(1, 13)]).put("Outage Adjustments", "G1", 2025, 0, "2026-01")
    data.put("Units", "G1", end="2025-12-31")
    assert data.lines("2026-01") == {("G1", "outage_adjustment"): "-260000.00"}  # though the contract is over
    assert mentions(data.warnings("2026-01"), "already withheld $760,000.00")


def test_a_filed_charge_warns_only_if_more_than_a_cent_out():
    assert not filed().warnings()
    data = filed().put("Filed Charges", "G1", 2025, 1, 251, None)
    assert data.lines()["G1", "availability"] == "186744.00"
    assert mentions(data.warnings(), "filed as 251", "250.0000")


def test_an_other_charge_needs_a_description(load):
    assert "Description is blank" in load(one_unit().put("Other Charges", "G1", "2025-01", None, 5), exits=1).stderr


def allocation(data):
    chapters = [chapter for chapter in outline(data.invoices()[0]) if chapter.name == "Imbalance report"]
    return [[cell.text for cell in row.cells] for each in chapters for row in next(iter(each.parts[0].tables())).rows]


def test_the_allocation_report_comes_with_any_tier():
    assert allocation(book().put("Imbalance", "Plant", DAY, market_part=500)) == [
        [DAY, "2,000.00", "1,500.00", "500.00", "200.000", "150.000"],
        ["2025-01-08", "900.00", "0.00", "900.00", "0.000", "0.000"],
        ["Total", "2,900.00", "1,500.00", "1,400.00", "200.000", "150.000"],
    ]
    assert allocation(book().put("Imbalance", "Plant", DAY, 200)) == []
