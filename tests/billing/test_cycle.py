import pytest
from pypdf import PdfReader

from tests.examples import gas
from tests.support.builder import Data, mentions
from tests.support.desk import condenser
from tests.support.invoice_files import everything_in, with_data


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages[:8]).split())


def test_an_adjusted_invoice_shows_its_difference_interest_and_causes_and_is_frozen(desk, tmp_path):
    assert "RMR-00001 for Coast: 744,000.00, due 2025-03-12" in desk.issue("2025-01", "estimated", "2025-02-10")
    originals = {path.name: path.read_bytes() for path in desk.out.iterdir()}
    change = Data().put("Hourly", "C1", "2025-01-07", 10, availability=37.5).put("Owner", "New Name", option="A")
    assert (
        "January 2025, Coast: billed 744,000.00, now 743,375.00"
        in desk.load(change.put("Confidential Data", "Hourly Data and Start-ups", "Y")).output
    )
    assert "-628.76, due 2025-04-11" in desk.issue("2025-01", "adjusted", "2025-03-12")  # 19 days, then 11, at 0.02%
    pdf, workbook = sorted(desk.out.glob("RMR-00002*"))
    text = text_of(pdf)
    for words in (
        "Net credit to the ISO",
        "Previously billed Input 744,000.00 Difference I.3 -625.00 Interest I.2 -3.76",
        "Unit Availability Limit (C1), Date 2025-01-07, Hour Ending 10: 100 to 37.5",
        "2025-03-13 to 2025-03-31",
        "RMR-00001 was not revised",
    ):
        assert words in text
    assert "DRAFT" not in text
    assert all(
        "Adjusted invoice RMR-00002, with -628.76 due" in desk.rmr("verify", path).stdout for path in (pdf, workbook)
    )
    forged = with_data(workbook, tmp_path / "a.xlsx", lambda document: document["data"].update(amount_due="1.00"))
    assert "its statement comes to -628.76" in desk.rmr("verify", forged, exits=1).stdout

    desk.run("reprint", "RMR-00001", "--out", tmp_path / "again")
    assert {path.name: path.read_bytes() for path in (tmp_path / "again").iterdir()} == originals
    desk.run("reprint", 2, "--out", tmp_path / "redacted", "--redacted")
    assert ["to 37.5" in everything_in(path) for path in (pdf, *(tmp_path / "redacted").iterdir())] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (["estimated", "estimated"], "already been issued, as RMR-00001"),
        (["adjusted"], "no Estimated invoice"),
        (["estimated", "revised-adjusted"], "no Adjusted invoice"),
        (["estimated", "adjusted", "revised-estimated"], "already been adjusted"),
        (["estimated", "revised-estimated --deem", "revised-estimated"], "already been deemed"),
        (["estimated", "adjusted --deem"], "only a revised invoice"),
        (["final", "estimated"], "has closed the agreement"),
    ],
)
def test_invoices_come_in_turn(desk, unprinted, steps, words):
    *before, last = (step.split() for step in steps)
    for kind, *options in before:
        desk.issue("2025-01", kind, "2025-02-10", *options)
    held = desk.book.read_bytes()
    assert words in desk.issue("2025-01", last[0], "2025-02-10", *last[1:], exits=1)
    assert desk.book.read_bytes() == held


def test_dates_must_follow_the_month_and_late_ones_are_remarked(desk, unprinted):
    assert "cannot be before 2025-02-01" in desk.issue("2025-01", "estimated", "2025-01-31", exits=1)
    assert "after its deadline, February 14, 2025" in desk.issue("2025-01", "estimated", "2025-02-18")
    assert "after its deadline, March 11, 2025" in desk.issue("2025-01", "revised-estimated", "2025-03-12")


def test_a_void_invoice_keeps_its_number_and_its_payments_follow_the_next(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-01", "revised-estimated", "2025-02-20")
    desk.run("pay", 2, "--amount", 700_000, "--date", "2025-03-12")
    assert "RMR-00002 builds on it" in desk.run("void", 1, "--reason", "Wrong", exits=1)
    desk.run("void", 2, "--reason", "Sent to the wrong address")
    desk.charge("2025-01", 1000)
    assert "RMR-00003 for Coast: 745,000.00, due 2025-03-12" in desk.issue("2025-01", "revised-estimated", "2025-02-21")
    listing = desk.run("invoices", "--as-of", "2025-03-12").splitlines()
    assert mentions(listing, "RMR-00002", "void: Sent to the wrong address") and mentions(
        listing, "replaced by RMR-00003"
    )
    assert [(each.bill.number, each.outstanding) for each, _ in desk.standing().owed] == [(3, 45_000)]


def test_each_utility_gets_its_own_number(desk, unprinted):
    data = gas.unit(gas.facility(Data(), "Far", "Valley"), "C2", 2, "Synchronous Condenser", "Far")
    desk.load(data.idle("C2", "2025-01", 50))
    assert "RMR-00001 for Valley: 372,000.00" in desk.issue("2025-01", "estimated", "2025-02-10", "--utility", "valley")
    assert desk.issue("2025-01", "estimated", "2025-02-10").count("Issued RMR-00002 for Coast") == 1


def test_a_renamed_utility_keeps_its_invoices_and_a_moved_facility_is_not_billed_twice(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    assert "now differ" not in desk.load(Data().put("Facilities", "Plant", "Coast Power")).output
    assert "already been issued" in desk.issue("2025-01", "estimated", "2025-02-10", exits=1)
    assert "RMR-00002 for Coast Power: 0.00" in desk.issue("2025-01", "adjusted", "2025-03-10")
    data = gas.unit(gas.facility(Data(), "Far", "Coast Power"), "C2", 2, "Synchronous Condenser", "Far")
    desk.load(data.idle("C2", "2025-01", 50).put("Facilities", "Plant", "Valley"))
    assert "Plant stands billed to Coast Power" in desk.issue("2025-01", "estimated", "2025-03-11", exits=1)


def test_a_correction_shows_every_issued_month_that_the_cap_moves(desk, unprinted):
    desk.load(Data().put("Unit Terms", "C1", 2025, afrr=1_000_000, other_outage_hours=7500))  # capped in February
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-02", "estimated", "2025-03-10")
    outage = Data().put("Hourly", "C1", "2025-01-07", 10, availability=0).write(desk.out / "outage.xlsx")
    for report in (desk.run("import", outage, "--dry-run"), desk.run("import", outage), desk.run("changes")):
        assert "January 2025, Coast: billed 744,000.00, now 743,000.00, a change of -1,000.00" in report
        assert "February 2025, Coast: billed 256,000.00, now 257,000.00, a change of 1,000.00" in report
    desk.run("undo")
    assert "still comes to what was billed" in desk.run("changes")


def close_january(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.issue("2025-01", "adjusted", "2025-03-20")
    desk.issue("2025-01", "revised-adjusted", "2025-03-21", "--deem")


def test_a_late_change_goes_once_on_mays_worksheet(desk, unprinted):
    close_january(desk)
    assert "next May or December worksheet" in desk.charge("2025-01", 10_000)
    assert "720,000.00" in desk.issue("2025-04", "estimated", "2025-05-09")
    expected = f"{744_000 + 10_000 * (1 + 0.0002 * 19) * (1 + 0.0002 * 91) * (1 + 0.0002 * 10):,.2f}"
    assert f"{expected}, due 2025-07-10" in desk.issue("2025-05", "estimated", "2025-06-10")
    assert expected in desk.issue("2025-05", "revised-estimated", "2025-06-20")
    assert ": 0.00, due" in desk.issue("2025-05", "adjusted", "2025-07-21")
    assert "still comes to what was billed" in desk.run("changes")


def test_a_missing_rate_stops_only_an_invoice_that_needs_it(rmr, load, book, tmp_path, unprinted):
    load(condenser("2025-01").drop("Interest Rates"))
    call = "issue", book, "--month", "2025-01", "--date", "2025-04-10", "--out", tmp_path, "--kind"
    rmr(*call[:5], "2025-02-10", *call[6:], "estimated")
    rmr(*call, "adjusted")
    load(Data().put("Other Charges", "C1", "2025-01", "More", 5))
    assert "no rate for the quarter from 2025-01" in rmr(*call, "revised-adjusted", exits=1).stderr


@pytest.mark.parametrize(("waives", "due"), [("N", "9.01"), ("Y", "0")])
def test_an_invoice_under_ten_dollars_is_waived_only_by_election(desk, unprinted, waives, due):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.load(
        Data()
        .put("Owner", "Fictional Owner", option="A", waives=waives)
        .put("Other Charges", "C1", "2025-01", "Small", 9)
    )
    desk.issue("2025-01", "adjusted", "2025-02-13")
    assert desk.due(2) == due
