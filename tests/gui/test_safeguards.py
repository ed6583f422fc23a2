"""Doubts, approval, cautions and damage, in the window."""

import shutil

from PIL import Image

from rmr_desktop import actions
from rmr_desktop.book import sharing
from tests.examples import gas
from tests.support.damage import spoil
from tests.support.desk import condenser


def test_the_checklist_prices_a_doubt(opened):
    user = opened(gas.one_unit().put("Hourly", "G1", *gas.TEN, 100).put("Fuel Use", "Plant meter", "2025-01", 1000))
    assert "Ready to issue" not in user.sees()
    assert any("would be $5,315.00 higher" in row[2] for row in user.table("Checklist"))  # 4,980 + 335


def test_one_person_approves_and_another_issues(opened, unprinted, monkeypatch):
    monkeypatch.setenv("LOGNAME", "first")
    user = opened(condenser(last="2025-01").put("Owner", "Fictional Owner", approval="Y"))
    user.click("Issue…")
    assert "needs a second person" in user.table("What will be issued")[0][1] and not user.button("Issue").isEnabled()
    user.click("Approve")
    user.click("OK")
    monkeypatch.setenv("LOGNAME", "second")
    user.click("Issue…")
    assert "Approved by first" in user.table("What will be issued")[0][1]
    user.click("Issue")
    assert "Issued RMR-00001" in user.sees()


def test_a_conflict_copy_is_pointed_out_and_the_book_is_marked_open(user, load, book):
    load(condenser(last="2025-01"))
    shutil.copy(book, book.with_stem("test-LAPTOP-7"))
    user.choose_files(book)
    user.click("Open a book…")
    assert "test-LAPTOP-7.rmr: This looks like a conflict copy" in user.sees()
    assert len(list(book.parent.glob(".test.rmr.open *"))) == 1 and not list(sharing.openers(book))
    user.window.menus.close.trigger()
    assert not list(book.parent.glob(".test.rmr.open *"))


def test_damage_that_is_met_later_offers_the_backup(opened, unprinted, book):
    user = opened(condenser(last="2025-01"))
    for words in ("Issue…", "Issue", "OK"):
        user.click(words)
    spoil(book, "UPDATE invoices SET amount_due = '1'")
    user.press("F5")
    assert "is damaged" in user.sees() and "after issue" in user.sees()
    user.click("Restore")
    assert "has been put back" in user.sees()
    assert actions.read_register(book).amounts_due == {1: 744_000}


def test_a_logo_is_chosen_and_removed(opened, book, tmp_path):
    user = opened(condenser(last="2025-01"))
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "logo.jpg")
    user.window.menus.logo.trigger()
    user.wait()
    user.choose_files(tmp_path / "logo.jpg")
    user.click("Choose…")
    assert actions.logo_of(book).startswith(b"\x89PNG") and not user.widget("The logo").pixmap().isNull()
    user.click("Remove")
    assert actions.logo_of(book) is None
