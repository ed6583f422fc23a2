import shutil
import sqlite3
from contextlib import closing
from decimal import Decimal

import pytest

from rmr_desktop.book import open_book
from rmr_desktop.book.backups import backups
from rmr_desktop.book.schema import FORMAT
from rmr_desktop.contract.inputs.sheets.monthly import FuelUse, RevenueCredit
from rmr_desktop.formula import Origin
from tests.examples import gas
from tests.support.paths import FIXTURES


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(sql).fetchall()


def columns(path):
    return set(query(path, "SELECT t.name, c.name, c.type, c.pk FROM sqlite_master t, pragma_table_info(t.name) c"))


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_a_book_of_every_format_opens_whole(rmr, book, tmp_path, version):
    fixture = FIXTURES / f"format-{version}.rmr"
    shutil.copy(fixture, book)
    (tmp_path / "more.csv").write_text("Index,Date,Price\nUnused,2025-01-01,1\n")
    for migrated in (False, True):
        rmr("export", book, "--year", 2025, "--out", tmp_path / "lines.csv")
        assert (tmp_path / "lines.csv").read_text() == fixture.with_suffix(".csv").read_text()
        assert migrated or book.read_bytes() == fixture.read_bytes()
        rmr("import", book, tmp_path / "more.csv")
    assert any("before migration" in each.name for each in backups(book)) == (version < FORMAT)
    assert query(book, "PRAGMA user_version") == [(FORMAT,)]
    assert columns(book) == columns(FIXTURES / f"format-{FORMAT}.rmr")
    for table in {name for name, *_ in columns(fixture)}:
        names = ", ".join(f'"{column}"' for name, column, *_ in sorted(columns(fixture)) if name == table)
        assert set(query(fixture, f"SELECT {names} FROM {table}")) <= set(query(book, f"SELECT {names} FROM {table}"))


def test_a_change_to_the_tables_needs_a_new_format(load, book):
    load(gas.one_unit())
    assert columns(book) == columns(FIXTURES / f"format-{FORMAT}.rmr")


def test_every_digit_is_kept(load, book):
    load(gas.one_unit().put("Fuel Use", "Plant meter", "2025-01", "1234567.123456789012345678"))
    with open_book(book) as opened:
        assert opened.rows(FuelUse)[0].mmbtu == Decimal("1234567.123456789012345678")


def test_foreign_keys_are_enforced(load, book):
    load(gas.one_unit())
    before = book.read_bytes()
    with pytest.raises(Exception, match="FOREIGN KEY"), open_book(book, write=True) as opened:
        opened.save([RevenueCredit(("Nobody", "2025-01", Decimal(1)), Origin("a", "b", 2))])
    assert book.read_bytes() == before


@pytest.mark.parametrize(("kind", "words"), [("newer", "newer"), ("text", "not an RMR"), ("database", "not an RMR")])
def test_a_file_that_is_not_ours_is_left_alone(load, book, kind, words):
    if kind == "newer":
        load(gas.one_unit())
    if kind == "text":
        book.write_text("Dear diary, " * 100)
    else:
        query(book, f"PRAGMA user_version = {FORMAT + 1}")
    before = book.read_bytes()
    assert words in load(gas.one_unit(), exits=1).stderr
    assert book.read_bytes() == before


def test_a_damaged_book_gets_a_message(rmr, load, book):
    load(gas.one_unit())
    query(book, "ALTER TABLE units DROP COLUMN fuel_meter")
    assert "restore a copy" in rmr("check", book, "--month", "2025-01", exits=1).stderr
