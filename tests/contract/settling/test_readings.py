import csv
from decimal import Decimal

import pytest

from rmr_desktop import actions
from rmr_desktop.billing import lines_of
from rmr_desktop.contract.clock import Month, months_of_year
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.schedule_f import revenue_requirement as f
from rmr_desktop.contract.settling.pricing import price_year
from rmr_desktop.contract.settling.statements import settle_through
from tests.examples import annual, gas, readings
from tests.support.builder import Data, mentions
from tests.support.invoice_files import everything_in
from tests.support.spreadsheets import needs_office, recalculate, save_workbook, shown_lines
from tests.support.years import generated_year

JANUARY = [Month(2025, 1)]


def total(data, last="2025-01"):
    months = settle_through(data.records(), Month.parse(last))
    return sum(line.amount for each in months for line in lines_of(each.facilities))


def taking(data, reading, start="2025-01", **more):
    return data.put("Other Readings", reading.code, start, "Section 1 (fictional)", **more)


def test_every_reading_has_an_example():
    assert {each for each, *_ in readings.EXAMPLES} == set(Other) - {Other.LEAP_YEAR, Other.STARTUP_COSTS_OUT}


@pytest.mark.parametrize(("reading", "build", "expected"), readings.EXAMPLES)
def test_its_price_is_what_selecting_it_changes(reading, build, expected):
    expected, before = Decimal(f"{expected:.2f}"), total(build())
    (priced,) = [each for each in price_year(build().records(), JANUARY) if each.reading is reading]
    chosen = taking(build(), reading)
    assert priced.difference == total(chosen) - before == expected
    (back,) = [each for each in price_year(chosen.records(), JANUARY) if each.is_ours]
    assert back.difference == -expected
    (invoice,) = chosen.invoices()
    assert [row.reading for row in invoice.readings] == [reading]
    assert [each.difference for each in actions.rank_for_invoice(invoice).found if each.is_ours] == [-expected]


@needs_office
@pytest.mark.slow
def test_a_spreadsheet_gives_the_same_under_each(tmp_path):
    invoices = [taking(build(), reading).invoices()[0] for reading, build, _ in readings.EXAMPLES]
    paths = recalculate([save_workbook(each, tmp_path / f"{n}.xlsx") for n, each in enumerate(invoices)], tmp_path)
    assert [shown_lines(each)[1] for each in paths] == [f"{each.total.amount.value:.2f}" for each in invoices]


@pytest.mark.slow
def test_over_a_year_with_caps_and_credits_nothing_is_missed_by_not_settling_again():
    data, before = generated_year(3), total(generated_year(3), "2025-12")
    priced = {each.reading: each.difference for each in price_year(data.records(), months_of_year(2025))}
    assert sum(map(bool, priced.values())) > 6 and Other.AVERAGED_FIRST not in priced
    for reading in Other:
        assert total(taking(data, reading), "2025-12") - before == priced.get(reading, 0), reading
        data.drop("Other Readings")


def test_one_on_which_the_month_cannot_be_billed_has_no_price():
    (priced,) = [each for each in price_year(readings.reserve(100).records(), JANUARY) if each.errors]
    assert priced.difference is None and "80.000 is the most" in priced.errors[0].what


def test_it_holds_from_its_month_and_bills_no_prepayment_twice():
    data = taking(gas.one_unit(1, ("2025-01", "2025-02", "2025-03")), Other.PREPAID_AT_ONCE, "2025-02")
    assert [data.lines(f"2025-0{n}").get(("G1", "prepaid_startup")) for n in (1, 2, 3)] == [
        "9640.00",
        "106040.00",
        None,
    ]


def test_rivals_cannot_both_hold():
    data = taking(taking(readings.hybrid(), Other.HYBRID_IN_FULL), Other.HYBRID_NOT_AT_ALL)
    assert mentions(data.errors(), "A7(a) and A7(b) cannot both hold")


def test_the_files_say_what_the_agreement_has(rmr, issue):
    data = taking(readings.hybrid(), Other.HYBRID_IN_FULL).put("Confirmed Assumptions", "A5", "Article 1, Billable")
    for path in issue(data):
        text = " ".join(everything_in(path).split())
        assert "Clause: Section 1 (fictional)" in text and "gives way to the Owner's reading A7(a)" in text
        assert "confirms this against its agreement: Article 1, Billable" in text
        assert "takes reading A7(a)" in rmr("verify", path).stdout
    assert "Our reading, in place of A7(a)" in rmr("readings", path).stdout


def test_the_ranking_is_by_dollars_and_leaves_out_what_cannot_matter(rmr, load, book, tmp_path):
    load(readings.hybrid())
    for name in ("r.csv", "r.pdf"):
        rmr("readings", book, "--year", 2025, "--out", tmp_path / name)
    rows = list(csv.reader((tmp_path / "r.csv").read_text().splitlines()))
    assert rows[0] == ["Assumption", "Alternative", "Difference"]
    assert [row[0] for row in rows[1:]] == ["A4", "A7", "A7", "A12"]
    assert rows[2] == ["A7", "A7(a) Hybrid MWh count in full", "531.50"]


def test_a_leap_year(desk):
    """$100,000 at 7.32%, for the 59 days to February 28."""
    desk.load(Data().put("Interest Rates", "2028-01", 7.32), "rate.xlsx")
    desk.issue("2025-01", "estimated", "2027-12-01")
    desk.charge("2025-01", 100_000)
    desk.issue("2025-01", "adjusted", "2028-01-29")
    assert desk.due(2) == "101183.23"
    assert [str(each.beyond) for each in actions.rank_readings(desk.book, 2025).found] == ["-3.23"]
    desk.run("void", 2, "--reason", "Again", "--date", "2028-01-29")
    desk.load(taking(Data(), Other.LEAP_YEAR, "2028-01"), "leap.xlsx")
    desk.issue("2025-01", "adjusted", "2028-01-29")
    assert desk.due(3) == "101180.00"
    assert all("reading A44" in everything_in(each) for each in desk.out.glob("RMR-00003*.xlsx"))
    desk.rmr("audit", desk.out)


def figures(data, equation):
    return [equation(costs).value for each in annual.filing_of(data).accounts for costs in each.subjects]


def test_start_up_costs_out_of_the_afrr():
    other, by_hand = taking(annual.cost_year(), Other.STARTUP_COSTS_OUT, "2026-01"), annual.BY_HAND.values()
    assert list(map(float, figures(other, f.afrr))) == pytest.approx([each["F.32"] - each["F.29"] for each in by_hand])
    assert list(map(float, figures(other, f.fixed_om))) == pytest.approx([each["F.31"] for each in by_hand])


def test_a_yearly_equation_can_be_substituted(rmr, load, book, tmp_path):
    data = annual.cost_year().put("Substitute Equations", "F.32", "2026-01", "[Standard] - 1000", "As settled")
    assert figures(data, f.afrr) == [Decimal(f"{each['F.32'] - 1000:.2f}") for each in annual.BY_HAND.values()]
    load(data)
    rmr("annual", book, "--year", 2026, "--out", tmp_path / "out")
    assert any("Reason: As settled" in " ".join(everything_in(each).split()) for each in tmp_path.glob("out/*.pdf"))
