"""The yearly work, around the arithmetic that tests/examples/annual.py works through."""

from datetime import date
from decimal import Decimal

import pytest
from pypdf import PdfReader

from rmr_desktop import actions
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.kinds import Subject
from rmr_desktop.reports.annual import papers
from rmr_desktop.reports.workbook.yearly_workbook import lay_out_paper, paper_workbook
from tests.examples import annual, gas
from tests.examples.annual import BY_HAND, bidders, cost_year, filing_of, history
from tests.support.builder import Data, mentions
from tests.support.desk import condenser
from tests.support.spreadsheets import needs_office, recalculate, sheets


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def derived(data, column=UnitTerms.afrr):
    return {each.key[0]: each.result.value for each in filing_of(data).derived if each.column is column}


def gaps(data):
    found = filing_of(data).cost_gaps
    return list(map(str, found.left_out)), list(map(str, found.warnings))


def shared_only(basis):
    data = (
        annual.plant()
        .put("Facility Characteristics", "Plant", basis)
        .put("Cost Years", "Plant", 2025, "Initial Rate", approved=10)
    )
    for unit, mwh, hours in (("G1", 1000, 600), ("G2", 3000, 300), ("G3", -50, 100)):
        data.put("Cost Year Units", unit, 2025, mwh, hours, 2)
    return data.put("Cost Balances", "Plant", 2025, "403", "Depreciation", 1_000_000)


@pytest.mark.parametrize(
    ("basis", "g1", "g2"), [("MW", 500_000, 300_000), ("MWh", 250_000, 750_000), ("Service Hours", 600_000, 300_000)]
)
def test_each_basis_shares_costs_and_the_initial_rate_takes_its_part_out(basis, g1, g2):
    assert derived(shared_only(basis)) == {"G1": g1 - 2 * 1000, "G2": g2 - 2 * 3000}
    assert derived(shared_only(basis), UnitTerms.om_rate) == {"G1": 2, "G2": 2}


def test_a_unit_that_made_nothing_has_no_variable_rate():
    assert derived(cost_year().put("Cost Year Units", "G2", 2025, -3), UnitTerms.om_rate)["G2"] == 0


def test_generation_comes_from_the_hours_where_none_is_entered():
    data = (
        cost_year()
        .drop("Cost Year Units", "G2")
        .put("Units", "G2", commissioned="2025-05-01")
        .idle("G2", "2025-05", 60)
    )
    assert mentions(gaps(data)[0], "G2 has neither Net Generation MWh nor all its hours for 2025-06")
    data.idle("G2", "2025-06", 60).put("Hourly", "G2", "2025-05-01", 1, 1001).put("Hourly", "G2", "2025-06-30", 24, -1)
    assert derived(data, UnitTerms.om_rate)["G2"] == 132  # 30% of 440,000, over 1,000 MWh


def test_the_other_itc_election_takes_account_255_and_not_411_4():
    change = 0.5 * (48_000 / 0.6 - 0.1255 * 250_000)
    assert float(derived(cost_year().put("Cost Years", "Plant", 2025, election="46(f)(2)"))["G1"]) == pytest.approx(
        BY_HAND["G1"]["F.32"] + change, abs=0.01
    )


def balance(*row):
    return lambda data: data.put("Cost Balances", "Plant", 2025, *row)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: data.drop("Cost Years", "Plant"), "Sheet Cost Years: There is no row for Plant, 2025"),
        (lambda data: data.put("Cost Years", "Plant", 2025, base=None), "Treasury Yield at Settlement is missing"),
        (lambda data: data.put("Cost Years", "Plant", 2025, tax_rate=None), "Income Tax Rate is missing"),
        (lambda data: data.put("Cost Years", "Plant", 2025, election=None), "ITC Election is missing"),
        (lambda data: data.put("Cost Years", "Plant", 2025, "Initial Rate"), "Initial Variable O&M Rate is missing"),
        (lambda data: data.drop("Facility Characteristics", "Plant"), "No Allocation Basis"),
        (lambda data: gas.facility(data, "Other").put("Facility Characteristics", "Other", "MWh"), "one election"),
        (lambda data: data.drop("Unit Characteristics", "G3"), "Sheet Unit Characteristics: There is no row for G3"),
        (balance("101", "Plant in service", 1), "Account 101 is the total"),
        (balance("403", "Odd", 1, None, "Variable"), "Account 403, Odd, cannot be Variable"),
        (balance("537", "Water", 1), "G1, a Thermal unit, cannot bear"),
        (
            lambda data: balance("500", "Away", 1, "H1")(gas.unit(gas.facility(data, "Other"), "H1", 0, at="Other")),
            "not a unit of Plant",
        ),
    ],
)
def test_a_gap_or_a_contradiction_leaves_the_facility_out_and_is_named(spoil, words):
    data = spoil(cost_year())
    assert mentions(gaps(data)[0], words) and not derived(data)


def test_what_the_owner_may_have_overlooked_is_warned_of():
    data = balance("108", "Reserve", -26_000_000)(balance("408", "Taxes", 5)(cost_year()))
    warnings = gaps(data.put("Cost Balances", "Plant", 2025, "555", "Purchased power", explanation=None))[1]
    for words in (
        "Account 408, Taxes, is left out",
        "Account 107, Office, is left out",
        "Reserve comes to less than zero",
        "Account 555, Purchased power, has no Explanation",
    ):
        assert mentions(warnings, words)


def test_the_command_writes_what_it_can_and_says_what_it_left_out(rmr, load, book, tmp_path):
    data = cost_year(cost_year(), 2024, scale=2).put("Owner", "Fictional Owner", address="<b>")
    load(data.put("Facility Characteristics", "Plant", air="NOx & <i>CO</i>\n" * 200, liability=5_000_000))
    said = rmr("annual", book, "--year", 2026, "--out", out := tmp_path / "out").stdout
    both = ["Rate tables 2026", "Schedule F Information Package 2026"]
    assert {each.name for each in out.iterdir()} == {
        "Schedule A 2026 Plant.pdf",
        *(name + kind for name in both for kind in (".pdf", ".xlsx")),
    }
    for words in (
        "Left out: Terms from history",
        "2020-07 to 2025-06",
        "Left out: Schedule M bids",
        "Left out: Schedule L forms",
    ):
        assert words in said
    package, afrr = text_of(out / f"{both[1]}.pdf"), f"{BY_HAND['G1']['F.32']:,.2f}"
    for words in (
        afrr,
        "G1, against Form 1, 2024",
        "G1, against Cost Year 2024",
        "Because it is association dues",
        "November 1, 2025",
    ):
        assert words in package
    assert afrr in (tables := text_of(out / "Rate tables 2026.pdf")) and "PROPOSED" in tables
    assert all(f"Table {number}." in tables for number in ("B-1", "B-2", "B-3", "B-4", "B-5", "B-6", "D-0"))
    described = text_of(out / "Schedule A 2026 Plant.pdf")
    assert all(f" {number}. " in described for number in range(1, 16))
    assert "NOx & <i>CO</i>" in described and "$5,000,000.00" in described
    assert (
        "Nothing was written"
        in rmr("annual", book, "--year", 2026, "--only", "schedule-n", "--out", out, exits=1).stderr
    )
    assert "not in 2026" in rmr("annual", book, "--year", 2026, "--day", "2025-01-01", "--out", out, exits=1).stderr


def test_next_years_terms_are_prepared_without_retyping_and_then_bill(rmr, load, book):
    data = (
        gas.gas_prices(gas.facility(cost_year(history()), basin="San Diego", year=2026), year=2026)
        .drop("Gas Indices", "Plant", "GD")
        .drop("Gas Indices", "Plant", "BTU")
    )
    for unit, mw in (("G1", 100), ("G2", 60), ("G3", None)):
        data.idle(unit, "2026-01", mw)
    load(
        data.put("Fuel Use", "Plant meter", "2026-01", 0).put("Fuel Prices", "Citygate", "2026-01-01", "2026-01-31", 4)
    )
    before = book.read_bytes()
    assert "dry run" in rmr("adopt", book, "--year", 2026, "--dry-run").stdout and book.read_bytes() == before
    assert (
        "G2 keeps the figures of 2025 for: Long-term Planned Outage Hours." in rmr("adopt", book, "--year", 2026).stderr
    )
    records = actions.read_year(book, 2026).records
    terms = records.get(UnitTerms, "G1", 2026)
    figures = terms.afrr, terms.om_rate, terms.other_outage_hours, terms.prepaid_fuel_price, terms.prepaid_energy_price
    assert list(map(float, figures)) == [
        BY_HAND["G1"]["F.32"],
        BY_HAND["G1"]["F.33"],
        annual.OUTAGES,
        annual.FUEL_PRICE,
        annual.ENERGY_PRICE,
    ]
    assert str(terms.origin(UnitTerms.afrr)).startswith("Equation F.32 for 2026")
    assert records.get(EmissionReserve, "Plant", Month(2026, 4)).reserved == 124
    hourly = BY_HAND["G1"]["F.32"] * 0.25 / annual.TAH
    assert (
        f"= ${744 * hourly:,.2f}"
        in rmr("explain", book, "--month", "2026-01", "--unit", "G1", "--line", "availability").stdout
    )
    assert "Nothing changed" in rmr("adopt", book, "--year", 2026).stdout


def test_an_agreed_price_can_be_kept(rmr, load, book):
    load(history())
    rmr("adopt", book, "--year", 2026, "--skip", "prepaid-prices")
    terms = actions.read_year(book, 2026).records.get(UnitTerms, "G1", 2026)
    assert (terms.prepaid_fuel_price, terms.planned_outage_hours) == (5, 95)


def test_history_with_a_month_missing_is_left_out_for_that_unit_alone():
    filing = filing_of(history().drop("Unit History", "G2", "2021-02"))
    assert [each.key[0] for each in filing.derived if each.column is UnitTerms.other_outage_hours] == ["G1"]
    assert mentions(list(map(str, filing.history_gaps.left_out)), "G2 has neither Other Outage Hours", "2021-02.")
    unlisted = filing_of(history().drop("Planned Outages", "G1")).history_gaps.warnings
    assert mentions(list(map(str, unlisted)), "had Long-term Planned Outage Hours in 2025, but no outage is listed")


def bids(data, day):
    found = papers(filing_of(data, 2025), date.fromisoformat(day))
    rows = [
        row.cells
        for paper in found.written[Subject.SCHEDULE_M]
        for table in paper.own[0].parts[0].tables()
        for row in table.rows
    ]
    warnings = [str(each) for paper in found.written[Subject.SCHEDULE_M] for each in paper.gaps.warnings]
    return {row[0].text: row[-1].text for row in rows}, list(map(str, found.left_out[Subject.SCHEDULE_M])), warnings


def test_a_gap_stops_only_the_bids_that_it_bears_on():
    made, left_out, warnings = bids(bidders().drop("Fuel Prices", "BTU"), "2025-01-09")
    assert mentions(left_out, "BTU has no price in the week before 2025-01-09") and mentions(
        left_out, "Ramp Rates", "CT"
    )
    assert not any(name.startswith(("G1,", "G2,")) for name in made) and made["G1"] == "13.33"
    assert mentions(warnings, "CT has no Availability MW for 24 hours", "full capacity")


def test_a_bid_in_a_later_month_carries_the_years_generation():
    data = gas.unit(gas.facility(Data()), "S1", 2, "Geothermal").put("Unit Terms", "S1", 2025, steam_price=14)
    data.put("Rates", "Plant", "Minimum Annual Generation", "2025-01-01", 50)
    assert mentions(bids(data, "2025-02-01")[1], "cannot be worked out to the start of February 2025")
    data.idle("S1", "2025-01", 100).put("Hourly", "S1", "2025-01-31", 24, 60)
    assert bids(data, "2025-02-01")[0]["S1, hours ending 1 to 24"] == "17.35"


def requested(status="Approved", covers="Unplanned Capital Items"):
    return condenser(last="2025-02").put(
        "Project Requests",
        "C1",
        "Pump",
        "2024-11-05",
        covers,
        status,
        "P-9",
        "2025-01-22",
        80_000,
        description="<b>New</b>",
    )


def test_an_approved_capital_item_flows_into_the_surcharge_from_its_in_service_date():
    assert requested().lines()["C1", "surcharge"] == "2400.00"  # ten days at 80,000 / 8,000 an hour
    delayed = requested().put("Progress Reports", "C1", "Pump", "2025-01-10", "2025-02-27")
    assert ("C1", "surcharge") not in delayed.lines() and delayed.lines("2025-02")["C1", "surcharge"] == "480.00"
    assert requested().put("Capital Items", "C1", 2025, "Pump", 8000).lines()["C1", "surcharge"] == "744.00"
    for unbilled in (requested("Submitted"), requested(covers="Unplanned Repairs")):
        assert ("C1", "surcharge") not in unbilled.lines()


def test_the_forms_are_printed_and_an_approval_needs_its_figures(rmr, load, book, tmp_path):
    assert (
        "An approved Capital Item is billed"
        in load(requested().put("Project Requests", "C1", "Pump", cost=None), exits=1).stderr
    )
    load(requested().put("Progress Reports", "C1", "Pump", "2025-01-10", "2025-02-27", "Late parts"))
    rmr("annual", book, "--year", 2025, "--only", "schedule-l", "--out", tmp_path / "out")
    request, report = map(text_of, sorted((tmp_path / "out").iterdir()))
    assert all(words in request for words in ("ISO Project Number P-9", "<b>New</b>", "$80,000.00"))
    assert all(
        words in report
        for words in ("Original In-Service Date 2025-01-22", "Current In-Service Date 2025-02-27", "Late parts")
    )


def test_notices_address_the_letter_and_the_register_is_shown_with_confidential_data(rmr, load, book, tmp_path):
    data = gas.facility(requested(), "Far", "Valley").put("Confidential Data", "Unit Terms", "Y")
    data.put("Notice Addresses", "ISO", "Settlements", None, "Manager", "1 Grid Way").put(
        "Notice Addresses", "Owner's Representative", "Counsel"
    )
    data.put("Notice Addresses", "Responsible Utility", "Coast Desk", "Coast").put(
        "Notice Addresses", "Responsible Utility", "Valley Desk", "Valley"
    )
    load(
        data.put("Confidentiality Agreements", "Lender", "N-2", "2024-05-01").put(
            "Confidentiality Agreements", "Coast", "N-1", "2020-01-01", None, "2021-01-01"
        )
    )
    said = rmr("invoice", book, "--month", "2025-01", "--out", tmp_path / "out").stderr
    assert "may go to: Lender (N-2, 2024-05-01)." in said and "Coast has not signed Schedule N-1" in said
    (pdf,) = (tmp_path / "out").glob("*.pdf")
    letter, carried = (
        " ".join(PdfReader(pdf).pages[0].extract_text().split()),
        PdfReader(pdf).attachments["invoice-data.json"][0].decode(),
    )
    assert all(
        words in letter
        for words in ("Attention: Settlements, Manager 1 Grid Way", "Attention: Coast Desk", "Representative: Counsel")
    )
    assert not any(words in letter + carried for words in ("Valley", "Lender", "New"))
    assert "PASSED" in rmr("verify", pdf).stdout  # with the surcharge of a request that the file does not carry


@needs_office
def test_libreoffice_gets_every_figure_of_every_yearly_workbook(tmp_path):
    found = [paper for each in annual.WORKED for paper in each.invoices if paper.has_arithmetic]
    for n, paper in enumerate(found):
        (tmp_path / f"{n}.xlsx").write_bytes(paper_workbook(paper, "Fictional Owner"))
    checked = 0
    for paper, path in zip(
        found, recalculate([tmp_path / f"{n}.xlsx" for n in range(len(found))], tmp_path / "office"), strict=True
    ):
        shown = sheets(path)
        for page in lay_out_paper(paper).pages:
            for (row, column), spot in page.spots.items():
                if spot.formula and isinstance(spot.value, Decimal):
                    assert shown[page.name][row][column] == pytest.approx(float(spot.value), abs=1e-6), (
                        paper.name,
                        spot.formula,
                    )
                    checked += 1
    assert checked > 500
