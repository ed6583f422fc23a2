"""`edition-1.rmr` was written by release d0234ba, under the first edition of the rules.

Its three condensers start on November 1, 2025. A stays under Condition 1. On December 1, B moves to Condition 2 and C
to Condition 1. Each has a Start-up a month that costs $1,300, against $3,840 prepaid for each of 24. November's
invoices are closed, and the first was paid ten days late, with its interest. December has its Estimated invoice.
"""

import gzip
from decimal import Decimal

import pytest

from tests.support.desk import Desk
from tests.support.invoice_files import with_data
from tests.support.paths import FIXTURES

from .test_cycle import text_of

CHARGE, CORRECTED = 3840 * 24, "Edition 2 of the rules corrects Schedule D"
NOVEMBER = 2 * (CHARGE / 2 - CHARGE / 12)
DECEMBER = (CHARGE / 2 - CHARGE / 12) + (3840 - CHARGE / 2) + (1300 - (CHARGE / 12 - 2540))


@pytest.fixture
def old(rmr, load, book, tmp_path):
    book.write_bytes(gzip.decompress((FIXTURES / "edition-1.rmr.gz").read_bytes()))
    return Desk(rmr, load, book, tmp_path)


def test_an_old_invoice_passes_in_full_and_says_what_todays_rules_would_change(old, tmp_path):
    old.run("reprint", 1, "--out", old.out)
    for path in old.out.iterdir():
        said = old.rmr("verify", path).stdout
        assert f"change the total by +{NOVEMBER:,.2f}" in said and "7,680.00 to 46,080.00" in said
        assert "another layout" not in said
    old.run("reprint", 3, "--out", old.out)
    (workbook,) = old.out.glob("RMR-00003*.xlsx")
    assert "Plant, C, Start-up Payment (startup): 0.00 to 1,300.00" in old.rmr("verify", workbook).stdout
    for edition, words in ((2, "billed as 7,680.00, but the data gives 46,080.00"), (3, "from a newer RMR Desktop")):
        forged = with_data(
            workbook, tmp_path / "a.xlsx", lambda document, n=edition: document["data"].update(edition=n)
        )
        assert words in old.rmr("verify", forged, exits=1).output


def test_the_difference_is_billed_with_its_cause_named(old):
    said = old.run("changes")
    assert f"a change of {NOVEMBER:,.2f}" in said and f"a change of {DECEMBER:,.2f}" in said and CORRECTED in said
    old.issue("2025-12", "revised-estimated", "2026-01-20")
    old.issue("2025-12", "adjusted", "2026-03-02")
    pdf, workbook = sorted(old.out.glob("RMR-00004*"))
    changed, _, worksheet = text_of(pdf).rpartition("Changes to earlier months Billing Month")
    assert (
        f"A: Prepaid Start-up Charge {CORRECTED}" in changed and f"B: Prepaid Start-up Charge {CORRECTED}" in worksheet
    )
    assert all("PASSED" in old.rmr("verify", path).stdout for path in (pdf, workbook))
    posted = old.posted()
    assert posted["prepaid_startup"] == -(CHARGE + 3840) and posted["startup"] == -3 * 1300
    assert "still comes to what was billed" in old.run("changes")


def test_interest_that_an_old_book_shows_as_overpaid_is_income(old):
    billed = 2 * (721 * 250 + 7680 - 2540) + 721 * 1000 + 1300
    assert old.standing().owed[0][0].outstanding == 0
    assert old.posted()["late_interest"] == -round(billed * Decimal("0.002"), 2)
