"""Doubts and approval at issue, the Owner's numbers, and a letter that can be paid from."""

import pytest
from PIL import Image
from pypdf import PdfReader

from rmr_desktop import actions
from tests.support.builder import Data
from tests.support.spreadsheets import sheets

JANUARY = "2025-01", "estimated", "2025-02-10"
BANK = {"bank": "Example Bank", "routing": "123456780", "account": "000111"}


def owner(desk, exits=0, **values):
    return desk.load(Data().put("Owner", "Fictional Owner", **values), "owner.xlsx", exits=exits).output


def slip(desk):
    desk.load(Data().put("Hourly", "C1", "2025-01-07", 10, 1235.74), "slip.xlsx")


def first_page(desk, start):
    (path,) = desk.out.glob(f"{start} *.pdf")
    return " ".join(PdfReader(path).pages[0].extract_text().split())


@pytest.fixture
def as_user(monkeypatch):
    return lambda name: monkeypatch.setenv("LOGNAME", name)


def test_doubts_are_printed_and_kept_and_strict_refuses(desk, unprinted, as_user):
    slip(desk)
    as_user("first")
    assert "up to 1,235.74 MWh" in desk.issue(*JANUARY, "--strict", exits=1)
    assert not desk.standing().register.bills
    assert "Warning: slip.xlsx, sheet Hourly, row 2: C1 generates up to 1,235.74" in desk.issue(*JANUARY)
    assert "first  doubt passed over  RMR-00001: slip.xlsx" in desk.run("history", "--find", "doubt")
    desk.issue("2025-02", "estimated", "2025-03-10", "--strict")


def test_an_approval_is_a_second_persons_and_lapses(desk, unprinted, as_user):
    def approve():
        desk.run("approve", "--month", JANUARY[0], "--kind", JANUARY[1], "--date", JANUARY[2])

    owner(desk, approval="Y")
    as_user("first")
    assert "needs a second person's approval" in desk.issue(*JANUARY, exits=1)
    approve()
    assert "someone else must issue it" in desk.issue(*JANUARY, exits=1)
    for change in (lambda: desk.charge("2025-01", 5), lambda: owner(desk, **BANK)):
        as_user("second")
        approve()
        change()
        as_user("first")
        assert "approval of second has lapsed" in desk.issue(*JANUARY, exits=1)
    as_user("second")
    approve()
    desk.charge("2025-02", 5)
    as_user("first")
    desk.issue("2025-01", "estimated", "2025-02-11")
    assert "second  approval  Estimated invoice for January 2025, Coast: 744,005.00" in desk.run("history")


def test_an_approval_is_for_one_amount_one_logo_and_one_issue(desk, unprinted, as_user, tmp_path):
    def approve(month, kind, day):
        as_user("second")
        desk.run("approve", "--month", month, "--kind", kind, "--date", day)
        as_user("first")

    owner(desk, approval="Y")
    approve(*JANUARY)
    Image.new("RGB", (40, 20)).save(tmp_path / "logo.png")
    desk.run("logo", tmp_path / "logo.png")
    assert "has lapsed" in desk.issue(*JANUARY, exits=1)
    approve(*JANUARY)
    desk.issue(*JANUARY)
    desk.run("void", 1, "--reason", "wrong address")
    assert "has lapsed" in desk.issue(*JANUARY, exits=1)
    approve(*JANUARY)
    desk.issue(*JANUARY)
    desk.charge("2025-01", 10_000)
    approve("2025-01", "adjusted", "2025-04-10")
    assert "has lapsed" in desk.issue("2025-01", "adjusted", "2025-06-10", exits=1)  # two more months of interest
    desk.issue("2025-01", "adjusted", "2025-04-10")


def test_a_letter_names_the_void_invoice_before_it_and_asks_no_payment_of_a_credit(desk):
    owner(desk, **BANK)
    desk.issue(*JANUARY)
    desk.run("void", 1, "--reason", "wrong address")
    desk.issue(*JANUARY)
    said = first_page(desk, "RMR-00002")
    assert "takes the place of RMR-00001, now void and not to be paid" in said and "Example Bank" in said
    desk.charge("2025-01", -500)
    desk.issue("2025-01", "adjusted", "2025-04-10")
    said = first_page(desk, "RMR-00003")
    assert "Net credit to the ISO" in said and "Example Bank" not in said and "void" not in said


def test_the_owners_own_numbers(desk, unprinted):
    desk.issue(*JANUARY)
    owner(desk, pattern="FO/{YY}{MM}-{###}", first_number=41)
    assert "Issued FO/2502-041" in desk.issue("2025-02", "estimated", "2025-03-10")
    assert "Issued FO/2503-042" in desk.issue("2025-03", "estimated", "2025-04-10")
    assert (desk.out / "FO_2502-041 2025-02 Coast Estimated.pdf").exists()
    for name in ("fo/2502-041", "42", "RMR-00001"):
        desk.run("pay", name, "--amount", "10", "--date", "2025-05-01")
    assert [each.paid for each, _ in desk.standing().owed] == [10, 10, 10]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"pattern": "INV-{YYYY}"}, "cannot be used"),
        ({"pattern": "../{###}"}, "cannot be used"),
        ({"routing": "123456789"}, "fails its check digit"),
        ({"routing": 21000021}, "all nine digits"),
        ({"account": 1.2345678901234567e18}, "has lost digits"),
    ],
)
def test_details_that_cannot_be_right_are_refused(desk, values, words):
    assert words in owner(desk, exits=1, **values)


def test_the_first_page_has_all_that_is_needed_to_pay(desk, tmp_path):
    assert "does not say where to pay" in desk.issue(*JANUARY)
    owner(desk, **BANK)
    data = (
        Data()
        .put("Facilities", "Plant", agreement="MRSA-7", order="PO-55")
        .put("Hourly", "C1", "2025-02-03", 1, 0, 120)
    )
    desk.load(data, "more.xlsx")
    Image.new("RGBA", (2000, 500), "navy").save(tmp_path / "logo.png")
    desk.run("logo", tmp_path / "logo.png")
    assert "cannot be read as a logo" in desk.run("logo", tmp_path / "more.xlsx", exits=1)
    assert "where to pay" not in desk.issue("2025-02", "estimated", "2025-03-10")
    page = first_page(desk, "RMR-00002")
    wanted = (
        "$672,000.00",
        "April 9, 2025",
        "Example Bank",
        "123456780",
        "000111",
        "MRSA-7",
        "PO-55",
        "above its capacity",
    )
    assert [each for each in wanted if each not in page] == []
    pdf, workbook = sorted(desk.out.glob("RMR-00002*"))
    assert [each.image.size for each in PdfReader(pdf).pages[0].images] == [(900, 225)]
    level_0 = {row[0]: row[1] for row in sheets(workbook)["Level 0"]}
    assert (level_0["Routing number"], level_0["Subtotal: Monthly Option Payment"]) == ("123456780", 672_000)
    assert all("PASSED" in desk.rmr("verify", each).stdout for each in (pdf, workbook))


def test_an_adjusted_letter_adds_up(desk):
    """Interest is 0.02% a day on 10,000: 19 days to March 31 give 38.00, and 30 more on 10,038 give 60.23."""
    desk.issue(*JANUARY)
    desk.run("pay", 1, "--amount", "700000", "--date", "2025-03-12")
    desk.charge("2025-01", 10_000)
    desk.issue("2025-01", "adjusted", "2025-03-31")
    page = first_page(desk, "RMR-00002")
    wanted = [
        "adjusts Estimated invoice RMR-00001 of February 10, 2025",
        "Billed before, on RMR-00001 744,000.00 January 2025 now comes to 754,000.00 Difference 10,000.00",
        "Interest on the difference 98.23 Amount due on this invoice 10,098.23",
        "still stand 744,000.00 Less payments received by March 31, 2025 -700,000.00 This invoice 10,098.23",
        "Owed to the Owner in all, before any late interest 54,098.23",
    ]
    assert [each for each in wanted if each not in page] == []
    assert all("PASSED" in desk.rmr("verify", each).stdout for each in desk.out.glob("RMR-00002*"))


def test_a_revision_counts_what_was_paid_on_the_invoice_that_it_replaces(desk, unprinted):
    desk.issue(*JANUARY)
    desk.run("pay", 1, "--amount", "1000", "--date", "2025-02-11")
    desk.issue("2025-01", "revised-estimated", "2025-02-20")
    position = actions.read_register(desk.book).bill(2).position
    assert (position.adjusted, position.replaced, position.invoiced, position.paid) == ([], "RMR-00001", 0, 1000)


def test_the_letter_tells_of_earlier_months_that_have_changed(desk):
    desk.issue(*JANUARY)
    desk.charge("2025-01", -2500)
    desk.issue("2025-02", "estimated", "2025-03-14")
    assert "January 2025, to be billed on its Adjusted invoice -2,500.00" in first_page(desk, "RMR-00002")
