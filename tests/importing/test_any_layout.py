"""Set RMR_LAYOUTS to try more than the usual few."""

import os

import pytest

from rmr_desktop import actions
from rmr_desktop.contract.inputs.sheets.monthly import FuelUse, Hourly
from rmr_desktop.importing import Mapping, NotImported

from .scrambled import Scrambled

MOST_ROUNDS = 6


@pytest.mark.parametrize("seed", range(int(os.environ.get("RMR_LAYOUTS", "40"))))
def test_a_known_month_comes_back_however_it_is_written(bench, tmp_path, seed):
    month, options = Scrambled(seed), Mapping()
    path = month.write(tmp_path)
    for _ in range(MOST_ROUNDS):
        try:
            actions.import_files(bench.book, [path], options=options)
            break
        except NotImported as refusal:
            assert refusal.questions, f"{refusal.errors[0]}\n{month}"
            for question in refusal.questions:
                options = options.with_option(*month.answer(question))
    if month.input == "MMBtu":
        assert [(str(row.month), row.mmbtu) for row in bench.rows(FuelUse)] == [
            (f"2025-{month.month:02}", month.fuel())
        ], str(month)
    else:
        column = Hourly.metered if month.input == "Metered MWh" else Hourly.availability
        found = {(str(row.day), row.ending): column.of(row) for row in bench.rows(Hourly) if row.unit == "G1"}
        assert found == month.hours(), str(month)
