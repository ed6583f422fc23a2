"""Typed changes, below the window: how they sit with imports, with earlier months and with next year."""

import random
from datetime import date
from decimal import Decimal

import pytest

from rmr_desktop import actions
from rmr_desktop.billing import lines_of
from rmr_desktop.book.editing import ChangedMeanwhile
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.next_year import next_year
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, RevenueCredit
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import HeatInput, UnitTerms
from rmr_desktop.importing.typed import check_typed
from rmr_desktop.importing.values.spelling import Spelling
from tests.examples import gas
from tests.support.builder import Data
from tests.support.desk import condenser

FIRST = "C1", date(2025, 1, 1), 1


def typed(records, key, column, text):
    checked = check_typed(column.sheet, key, {column: text}, records, Spelling())
    assert checked.is_sound
    return Edit(tuple(filter(None, [records.get(column.sheet, *key)])), (checked.row,))


def type_in(book, key, column, text):
    actions.save_edit(book, typed(actions.read_year(book).records, key, column, text))


def test_undoing_an_import_keeps_what_was_typed_and_follows_a_new_name(rmr, load, book):
    load(condenser(last="2025-01"))
    load(Data().put("Hourly", "C1", "2025-01-01", 1, 7, 70).put("Hourly", "C1", "2025-01-01", 2, 8, 80), "more.xlsx")
    type_in(book, FIRST, Hourly.availability, "50")
    actions.rename(book, NameOf.UNIT, "C1", "C2")
    assert "more.xlsx" in rmr("undo", book).output
    rows = actions.read_year(book).records.under(Hourly, "C2")
    assert [(row.metered, row.availability) for row in rows[:2]] == [(0, 50), (0, 100)]
    assert len(rmr("imports", book).output.splitlines()) == 2
    assert "no such import" in rmr("undo", book, 3, exits=1).stderr


def test_a_row_for_a_unit_that_has_since_been_removed_is_refused(load, book):
    load(condenser(last="2025-01"))
    stale = actions.read_year(book).records
    actions.save_edit(book, actions.removal(book, stale.get(Unit, "C1")))
    for key, column in ((("C1", date(2025, 2, 1), 1), Hourly.metered), (("C1", Month(2025, 1)), RevenueCredit.amount)):
        with pytest.raises(ChangedMeanwhile):
            actions.save_edit(book, typed(stale, key, column, "5"))


def test_a_year_kept_in_memory_agrees_with_the_book_after_any_edits(load, book):
    load(condenser(last="2025-03").put("Unit Terms", "C1", 2025, other_outage_hours=6500))  # the cap binds in March
    chance, year, march = random.Random(1), actions.read_year(book), Month(2025, 3)
    totals, worked = set(), None
    for _ in range(8):
        hour = chance.choice(Month(2025, chance.randint(1, 3)).hours)
        edit = typed(year.records, ("C1", *hour), Hourly.availability, str(chance.randint(0, 99)))
        actions.save_edit(book, edit)
        year = year.edited(edit)
        worked = year.work_out(march, worked)
        (kept,), (fresh,) = worked.invoices, actions.view_month(book, march).invoices()
        assert lines_of(kept.facilities) == lines_of(fresh.facilities)
        totals.add(kept.total.amount.value)
    assert len(totals) > 2


def test_a_typed_confidential_value_is_withheld_and_no_other(load, book):
    load(gas.one_unit().put("Hourly", "G1", *gas.TEN, metered=50).put("Confidential Data", "Heat Input", "Y"))
    type_in(book, ("G1", 2025), HeatInput.c, "8.125")
    type_in(book, ("G1", 2025), UnitTerms.afrr, "7000000")
    (invoice,) = actions.view_month(book, Month(2025, 1)).invoices()
    secret = {term.name for term in invoice.terms if term in invoice.secrets}
    assert "Coefficient C" in secret and "AFRR" not in secret


def test_next_year_gets_what_runs_on_and_keeps_what_it_has():
    data = gas.unit(gas.unit(gas.one_unit(1), "G2", 2), "G3", 2).put("Units", "G3", end="2025-12-31")
    data.put("Condition Changes", "G1", "2025-06-01", 2).put("Filed Charges", "G1", 2025, 1, 250)
    data.put("Capital Items", "G1", 2025, "Goes on", 100, None, "2025-03-01")
    data.put("Capital Items", "G1", 2025, "Ends", 100, None, None, "2025-09-30")
    data.put("Monthly Limits", "G1", "2025-02", 900).put("Heat Input", "G2", 2026, "Polynomial", 0, 0, 9, 0)
    rows = {(row.sheet, *map(str, row.key)): row for row in next_year(data.records(), 2025)}
    assert set(rows) == {
        *((sheet, unit, "2026") for sheet in ("Unit Terms", "Start-up Terms") for unit in ("G1", "G2")),
        ("Heat Input", "G1", "2026"),
        ("Capital Items", "G1", "2026", "Goes on"),
        ("Monthly Limits", "G1", "2026-02"),
    }
    terms = rows["Unit Terms", "G1", "2026"]
    assert (terms.condition, terms.afrr, str(terms.source)) == (
        2,
        Decimal(8_000_000),
        "copied from 2025, sheet Unit Terms",
    )
    assert rows["Capital Items", "G1", "2026", "Goes on"].start is None
