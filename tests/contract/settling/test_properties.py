import random
from collections import Counter
from decimal import Decimal

import pytest

from rmr_desktop.billing import invoices_for, lines_of
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.settling.statements import settle_through
from rmr_desktop.formula import walk
from tests.support.years import generated_year


@pytest.mark.parametrize(("seed", "year"), [(1, 2025), (2, 2024), (3, 2006), (4, 2025)])
def test_levels_add_up_and_caps_hold(seed, year):
    data = generated_year(seed, year)
    records, paid, paid_by_utility = data.records(), Counter(), Counter()
    for settlement in settle_through(records, Month(year, 12)):
        lines = list(lines_of(settlement.facilities))
        for line in lines:
            assert line.amount.as_tuple().exponent == -2
            paid[line.unit, line.line.code] += line.amount
            paid[line.facility, line.line.code] += line.amount
            paid_by_utility[line.utility] += line.amount
        for invoice in invoices_for(records, settlement):
            assert invoice.total.amount.value == sum(each.amount for each in lines if each.utility == invoice.utility)
            assert invoice.total.amount.value == sum(each.amount.value for each in invoice.lines.values())
            assert invoice.total.to_date.value == paid_by_utility[invoice.utility]
            for level_1 in invoice.facilities:
                check_facility(level_1, lines, paid)
    for (unit, _), terms in data.sheets["Unit Terms"].items():
        check_caps(paid, unit, terms[2], terms[4], data.sheets["Capital Items"][unit, str(year), "CP"][3])


def check_facility(level_1, lines, paid):
    name = level_1.facility.name
    assert level_1.total.amount.value == sum(each.amount for each in lines if each.facility == name)
    assert level_1.total.amount.value >= min(
        0, sum(e.amount for e in lines if e.facility == name and "credit" not in e.line.code)
    )
    for level_2 in level_1.units:
        own = {each.line.code: each.amount for each in lines if each.unit == level_2.unit.name}
        assert level_2.total.amount.value == sum(own.values())
        assert sum(own.get(code, 0) for code in ("availability", "surcharge", "penalty")) >= 0
    cap = next(term for term in level_1.facility.terms.values() if term.name == "ISO Facility Cumulative Cap Fuel Cost")
    assert paid[name, "fuel"] <= cap.value + Decimal("0.005") * len(level_1.units)


def check_caps(paid, unit, condition, afrr, item_cost):
    for code, cap in (("availability", afrr), ("surcharge", item_cost)):
        assert paid[unit, code] == Decimal(str(cap)) if condition == 2 else paid[unit, code] < cap


def test_row_and_sheet_order_change_nothing(rmr, tmp_path):
    data, chance, exports = generated_year(5), random.Random(5), []
    for name in ("ordered", "shuffled"):
        rmr("import", tmp_path / f"{name}.rmr", data.write(tmp_path / f"{name}.xlsx"))
        rmr("export", tmp_path / f"{name}.rmr", "--year", 2025, "--out", tmp_path / f"{name}.csv")
        exports.append((tmp_path / f"{name}.csv").read_text())
        sheets = chance.sample(list(data.sheets.items()), len(data.sheets))
        data.sheets = {sheet: dict(chance.sample(list(rows.items()), len(rows))) for sheet, rows in sheets}
    assert exports[0] == exports[1]
    assert exports[0].count("\n") > 300


def test_a_month_that_was_kept_while_later_ones_were_settled_gives_the_same_hours():
    def columns(settlement):
        terms = walk(root for each in settlement.facilities for root in each.roots)
        return [list(map(str, term.values)) for term in terms if term.axis]

    months = settle_through(generated_year(1, 2025).records(), Month(2025, 3))
    before = columns(january := next(months))
    assert len(list(months)) == 2 and len(before) > 20 and columns(january) == before
