"""Schedule P's reserve, Schedule F's breakdown and double counting, and the two days of a bid."""

from datetime import date

import pytest

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import Subject
from rmr_desktop.contract.settling.adoption import adoption
from rmr_desktop.contract.settling.open_doubts import open_doubts
from rmr_desktop.reports.annual import papers
from tests.examples import annual, gas
from tests.support.builder import Data, mentions


def san_diego(first="2022-12", last="2025-11"):
    """Each month G1 was asked for as many MWh as the year's last two digits, and G2 for 100."""
    data = annual.plant().put("Facilities", "Plant", air_basin="San Diego")
    for month in Month.parse(first).through(Month.parse(last)):
        data.put("Unit History", "G1", str(month), 0, month.year - 2000).put("Unit History", "G2", str(month), 0, 100)
    return data.put("Limitation Periods", "Plant", 2026, "2026-06", "2026-12")


def reserves(data):
    filing = annual.filing_of(data)
    found = {each.key[1].number: float(each.result.value) for each in filing.derived if each.basis == "reserve"}
    return found, list(map(str, filing.history_gaps.warnings))


@pytest.mark.parametrize(
    ("first", "last", "december", "warned"),
    [("2022-12", "2025-11", 123, False), ("2022-12", "2025-12", 124, False), ("2023-01", "2025-11", 123.5, True)],
)
def test_the_reserve_can_be_worked_out_by_its_filing_date(first, last, december, warned):
    found, warnings = reserves(san_diego(first, last))
    assert found == dict.fromkeys(range(6, 12), 124) | {12: december} and mentions(warnings, "two Decembers") == warned


def test_a_gap_leaves_out_only_its_own_month():
    assert list(reserves(san_diego().drop("Unit History", "G2", "2024-07"))[0]) == [6, 8, 9, 10, 11, 12]


def test_the_reserve_falls_when_a_units_term_ends():
    found, _ = reserves(san_diego().put("Units", "G2", end="2026-08-31"))
    assert (found[8], found[9], found[12]) == (124, 24, 23)


def test_a_reserve_that_has_not_fallen_is_doubted_and_priced():
    data = gas.facility(Data(), basin="San Diego").put("Limitation Periods", "Plant", 2025, "2025-01", "2025-02")
    for name in ("C1", "C2"):
        gas.unit(data, name, 1, "Synchronous Condenser").idle(name, "2025-01", 100).idle(name, "2025-02", 100)
    data.put("Units", "C2", end="2025-01-31")
    data.put("Emission Reserve", "Plant", "2025-01", 300, None, 50).put("Emission Reserve", "Plant", "2025-02", 300)

    def doubts():
        return [str(each) for each in open_doubts(data.records(), data.settle("2025-02")) if "item 2(c)" in each.what]

    assert mentions(doubts(), "C2 ended on 2025-01-31", "Check that 300 MWh")
    for year in (2022, 2023, 2024):
        data.put("Unit History", "C1", f"{year}-02", 0, 60)
    assert mentions(doubts(), "gives 60.00 MWh", "$380.00 lower")  # 12 MWh could have been carried in, not 50
    data.put("Emission Reserve", "Plant", "2025-02", 60).put("Emission Reserve", "Plant", "2025-01", carried=12)
    assert not doubts()


@pytest.mark.parametrize(
    ("kind", "account", "description", "treatment", "words"),
    [
        ("Geothermal", "503", "From the field", None, "enters the AFRR of U, and Schedule C also pays it for steam"),
        ("Geothermal", "503", "From the field", "Variable", "enters the Variable O&M Rate"),
        ("Geothermal", "503", "From the field", "Recovered Elsewhere", None),
        ("Geothermal", "501", "Steam", None, None),
        ("Thermal", "503", "From the field", None, None),
        ("Pumped Storage", "555", "Energy", None, "the Pumping Cost"),
        ("Thermal", "557", "Scheduling Coordinator fees", None, "the Scheduling Coordinator Charge"),
        ("Thermal", "928", "FERC annual charges", None, "the ACA Charge"),
    ],
)
def test_a_cost_that_schedule_c_pays_is_pointed_out_in_schedule_f(kind, account, description, treatment, words):
    data = gas.unit(gas.facility(Data()), "U", 2, kind).put("Cost Years", "Plant", 2025, "Accounts", 5, 5)
    data.put("Cost Year Units", "U", 2025, 1000).put("Cost Balances", "Plant", 2025, "920", "Salaries", 9)
    data.put("Cost Balances", "Plant", 2025, account, description, 5000, None, treatment)
    filing = annual.filing_of(data)
    twice = [str(each) for each in filing.cost_gaps.warnings if "paid twice" in each.remedy]
    assert filing.accounts and (mentions(twice, words) if words else not twice)
    assert mentions(adoption(filing).remarks, "paid twice") == bool(words)


def test_plant_depreciation_and_deferred_taxes_are_broken_down_by_function():
    data = annual.cost_year()
    for key, function in (
        (("403", "Depreciation"), "Production"),
        (("108", "Reserve"), "Production"),
        (("190", "Prepaid taxes"), "General and Intangible"),
        (("282", "Deferred taxes"), "Transmission"),
    ):
        data.put("Cost Balances", "Plant", 2025, *key, function=function)
    (paper,) = papers(annual.filing_of(data)).written[Subject.SCHEDULE_F]
    table = next(each for each in paper.own if each.name == "By function").parts[0].tables()[0]
    assert [[cell.text.removesuffix(".00") for cell in row.cells] for row in table.rows] == [
        ["Production", "1,000,000", "40,000,000", "13,000,000", "0"],
        ["Transmission", "0", "1,000,000", "0", "2,000,000"],
        ["Distribution", "0", "0", "0", "0"],
        ["General and Intangible", "0", "0", "0", "-300,000"],
        ["No Function given", "50,000", "0", "0", "0"],
        ["Total", "1,050,000", "41,000,000", "13,000,000", "1,700,000"],
    ]
    assert mentions(list(map(str, paper.gaps.warnings)), "No Function is given for Account 407.")
    data.put("Cost Balances", "Plant", 2025, "353", "Step-up station", function="Production")
    assert mentions(list(map(str, annual.filing_of(data).cost_gaps.left_out)), "is Transmission plant")


def test_a_bid_takes_its_prices_from_before_its_submission_and_the_rest_from_its_operating_day(
    rmr, load, book, tmp_path
):
    data = (
        gas.one_unit()
        .put("Rates", "Plant", "ACA Charge", "2025-01-09", 1.05)
        .put("Hourly", "G1", "2025-01-08", 1, availability=50)
    )
    for index in ("GD", "BTU"):
        data.put("Fuel Prices", index, "2025-01-08", None, 9)

    def bid(submitted):
        (paper,) = papers(annual.filing_of(data, 2025), date(2025, 1, 9), submitted).written[Subject.SCHEDULE_M]
        (row,) = paper.own[0].parts[0].tables()[0].rows
        return float(row.cells[-1].text)

    assert (bid(date(2025, 1, 8)), bid(None)) == (round(11 * 4.98 + 4.35, 2), round(11 * (1.02 * 9 + 0.9) + 4.35, 2))
    load(data)
    days = "--day", "2025-01-09", "--submitted", "2025-01-10"
    assert "cannot be before" in rmr("annual", book, "--year", 2025, "--out", tmp_path, *days, exits=1).stderr
