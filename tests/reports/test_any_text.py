"""Text of any length and characters in every field, through the invoice and back. Set RMR_TEXTS to try more."""

import csv
import os
import random

import pytest

from rmr_desktop import actions, reviewing
from rmr_desktop.cell_text import guarded, unguarded
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Kind, Need
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.reports.inputs import inputs_workbook
from tests.examples import gas
from tests.support.builder import BY_NAME, Data

PIECES = [
    *("word ", "W", "\n", "a\n", "\t", "=1+1", "<b>&amp;</", "'", '"', "_x1000_", "x005F_", " x1000 ", "Ã\x81", "\x85"),
    *("漢字", "😀", "שלום", "e\u0301", "\u200b", "\u2028", "%s{0}", "[a]:*?/\\", "&P", "#REF!", "1,234.56", "İß"),
]
HAVE_RULES = Owner.routing, Owner.pattern


def any_text(dice, longest=500):
    pieces, length = dice.sample(PIECES, dice.choice([1, 1, 3, 8])), dice.choice([3, 30, 200, longest])
    text = (dice.choice("A=+-@") + "".join(dice.choice(pieces) for _ in range(length)))[: length - 1]
    return f"<r>{text[:-7]}</r>" if length > 8 and dice.random() < 0.1 else text + dice.choice("0123456789")


def with_any_text(dice):
    data = gas.one_unit().put("Hourly", "G1", *gas.TEN, 100, 120, 100).put("Fuel Use", "Plant meter", "2025-01", 1000)
    data.put("Other Charges", "G1", "2025-01", "Fee", 5).put("Capital Items", "G1", 2025, "CP", 80_000)
    data.put("Imbalance", "Plant", gas.DAY, 900_000, "Y", None, "Why")
    for party, utility in (("ISO", None), ("Responsible Utility", "Coast"), ("Owner's Representative", None)):
        data.put("Notice Addresses", party, "Desk", utility)
    for number in ("B-4", "B-5", "Q.5", "C1-8", "Q.7")[: dice.randrange(6)]:
        data.put("Substitute Equations", number, "2025-01", "[Standard]", number)
    texts = {}
    for name, rows in data.sheets.items():
        columns = [each for each in BY_NAME[name].columns if each.kind is Kind.TEXT and each not in HAVE_RULES]
        for row in rows.values():
            for column in (each for each in columns if each.heading not in ("Replaces", "Formula")):
                old = row[column.index]
                if old is not None or (column.need is Need.OPTIONAL and not column.names):
                    key = (old or column, column.heading == "Reason")
                    texts[key] = row[column.index] = texts.get(key) or any_text(dice)[:-1] + chr(0x4E00 + len(texts))
    return data


@pytest.mark.parametrize("seed", range(int(os.environ.get("RMR_TEXTS", "4"))))
def test_an_invoice_is_printed_and_passes(book, tmp_path, seed):
    records = with_any_text(random.Random(seed)).records()
    sheets = {sheet: records.by_key(sheet).values() for sheet in BY_NAME.values()}
    (source := tmp_path / "in.xlsx").write_bytes(inputs_workbook(sheets))
    actions.import_files(book, [source])
    january = Month(2025, 1)
    (paths,) = actions.issue(book, january, InvoiceKind.ESTIMATED, january.plus(1).first, tmp_path / "out").paths
    for path in paths:
        assert reviewing.verify(path).passed, "\n".join(reviewing.verify(path).report())[:1500]
    actions.export_lines(book, [january], tmp_path / "lines.csv")
    assert not reviewing.compare(paths[0], tmp_path / "lines.csv").differs


@pytest.mark.parametrize("name", ["=1+1", "+1", "-North", "@home", "'=1", "'plain"])
def test_a_name_stays_text_in_each_csv(rmr, load, book, tmp_path, name):
    load(gas.unit(gas.facility(Data(), utility=name), name, 2, "Synchronous Condenser").idle(name, "2025-01", 100))
    for command in ("export", "journal"):
        assert not rmr(command, book, "--year", 2025, "--out", tmp_path / "a.csv").stderr
        with (tmp_path / "a.csv").open(newline="") as file:
            last = list(csv.DictReader(file))[-1]
        assert last["Unit"] == last["Responsible Utility"] == (name if name == "'plain" else f"'{name}")
    assert unguarded(guarded(name)) == name
