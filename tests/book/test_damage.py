"""Damage inside a book that SQLite itself finds sound."""

import shutil

import pytest

from rmr_desktop import actions
from rmr_desktop.book.backups import backups
from tests.support.damage import spoil
from tests.support.paths import FIXTURES


@pytest.mark.parametrize(
    "sql",
    [
        *(f"UPDATE invoice_files SET {each} = flip({each})" for each in ("pdf", "workbook", "contents")),
        "DELETE FROM invoice_files",
        "UPDATE invoices SET amount_due = '144000.00'",
        "UPDATE invoices SET bill = substr(bill, 5)",
    ],
)
def test_a_damaged_invoice_is_not_reprinted_and_is_mended_with_nothing_else_lost(desk, unprinted, tmp_path, sql):
    desk.issue("2025-01", "estimated", "2025-02-10")
    after_issue = backups(desk.book)[-1]
    desk.run("pay", 1, "--amount", "5", "--date", "2025-03-01")
    desk.charge("2025-02", 7)
    spoil(desk.book, sql)
    said = desk.run("reprint", 1, "--out", tmp_path / "again", exits=1)
    assert "is damaged" in said and "latest sound backup" in said and not (tmp_path / "again").exists()
    assert "has been put back" in desk.run("restore", after_issue)
    desk.run("reprint", 1, "--out", tmp_path / "again")
    assert sorted(each.read_bytes() for each in (tmp_path / "again").iterdir()) == [b"pdf", b"workbook"]
    assert (desk.due(1), desk.standing().owed[0][0].paid) == ("744000.00", 5)
    assert "672,007.00" in desk.issue("2025-02", "estimated", "2025-03-10")


@pytest.mark.parametrize(
    "sql",
    [
        *(f"UPDATE hourly SET metered_mwh = '{each}' WHERE date = '2025-01-07'" for each in ("1x", "NaN", "1.2.3", "")),
        "UPDATE hourly SET hour_ending = 77 WHERE date = '2025-01-07' AND hour_ending = 1",
        "UPDATE hourly SET source_id = 99 WHERE date = '2025-01-07'",
        "UPDATE hourly SET fuel_burned = 'Coal' WHERE date = '2025-01-07'",
        "UPDATE unit_terms SET afrr = '8OOOOOO'",
        "UPDATE unit_terms SET afrr = 'Infinity'",
        "UPDATE units SET type = NULL",
        "UPDATE rates SET [from] = '2025-13-01'",
    ],
)
def test_a_damaged_input_is_told_and_restored_with_the_invoices_kept(desk, unprinted, sql):
    desk.issue("2025-01", "estimated", "2025-02-10")
    spoil(desk.book, sql)
    assert "is damaged" in desk.run("check", "--month", "2025-01", exits=1)
    assert "Issued invoices, payments" in desk.run("restore", 1)
    assert "still comes to what was billed" in desk.run("changes") and desk.due(1) == "744000.00"


def test_a_backup_that_has_the_damage_is_passed_over(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    sound = backups(desk.book)[-1]
    spoil(desk.book, "UPDATE invoice_files SET pdf = flip(pdf)")
    desk.charge("2025-02", 7)
    assert actions.latest_sound_backup(desk.book) == sound != backups(desk.book)[-1]
    said = desk.run("restore", backups(desk.book)[-1], exits=1)
    assert "is damaged" in said and f"latest sound backup is {sound.stem}" in said


def test_damage_that_nobody_reprints_is_told_at_issue_and_cannot_push_out_the_sound_backup(desk, unprinted, tmp_path):
    desk.issue("2025-01", "estimated", "2025-02-10")
    sound = backups(desk.book)[-1]
    spoil(desk.book, "UPDATE invoice_files SET pdf = flip(pdf)")
    for n in range(6):
        said = desk.issue("2025-02", "estimated", "2025-03-10")
        assert "files of invoice 1 are not as they were issued" in said and sound.stem in said
        desk.run("void", n + 2, "--reason", "again")
    assert sum("after issue" in each.name for each in backups(desk.book)) == 6
    desk.run("restore", sound)
    desk.run("reprint", 1, "--out", tmp_path / "again")
    assert "damaged" not in desk.issue("2025-02", "estimated", "2025-03-10", "--strict")
    assert sum("after issue" in each.name for each in backups(desk.book)) == 5


def test_a_changed_payment_is_noticed(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.run("pay", 1, "--amount", "5", "--date", "2025-03-01")
    spoil(desk.book, "UPDATE invoice_events SET amount = '6'")
    assert "billing event 1 is not as it was recorded" in desk.run("invoices", exits=1)


@pytest.mark.parametrize("part", ["pdf", "workbook", "contents"])
def test_files_from_before_the_digests_are_checked_by_their_own_sums(rmr, book, tmp_path, part):
    shutil.copy(FIXTURES / "format-7.rmr", book)
    rmr("reprint", book, 1, "--out", tmp_path / "sound")
    spoil(book, f"UPDATE invoice_files SET {part} = flip({part})")
    assert "is damaged" in rmr("reprint", book, 1, "--out", tmp_path / "again", exits=1).stderr
