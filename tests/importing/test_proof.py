"""Control totals, and what the book expects."""

from decimal import Decimal

import pytest

from rmr_desktop import actions
from rmr_desktop.book import Book
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.importing import Mapping
from rmr_desktop.importing.applying import rolling_up, series
from tests.examples import gas

DAY, G1 = "2025-07-14", ("--name", "G1", "--clock", "prevailing")
QUARTERS = "Start,Net kW\n" + "".join(f"{DAY} 09:{15 * n:02},{n + 1}0000\n" for n in range(4)) + f"{DAY} 10:00,5000\n"


def hours(*figures, day=DAY, heading="Metered MWh"):
    return [["Unit", "Date", "Hour Ending", heading], *(["G1", day, n, each] for n, each in enumerate(figures, 1))]


def test_every_figure_is_read_or_set_aside_for_a_reason(bench, tmp_path):
    (path := tmp_path / "m.csv").write_text(f"{QUARTERS}Total,105000\n")
    (control,) = actions.import_files(bench.book, [path], options=Mapping(name="G1", clock="prevailing")).controls
    assert (control.figures, control.read, control.aside) == (6, 4, {"in a part-filled hour": 1, "a total": 1})
    assert (control.in_file, control.entering) == (100_000, 25)


def test_a_dropped_figure_is_caught(bench, monkeypatch):
    def drop_one(found, _):
        del found.ticks[-1]

    monkeypatch.setattr(series, "_once_each", drop_one)
    assert "has 5 figures, but only 4 are accounted for" in bench.text(QUARTERS, *G1, exits=1)


def test_a_wrong_sum_is_caught(bench, monkeypatch):
    monkeypatch.setattr(rolling_up, "times", lambda amount, _: amount / 1000)
    assert "adds up to 25.000, but 100.000 would enter" in bench.text(QUARTERS, *G1, exits=1)


def test_a_row_that_does_not_reach_the_book_is_caught(bench, monkeypatch):
    save = Book.save
    monkeypatch.setattr(Book, "save", lambda book, rows, replaced: save(book, rows[1:], replaced))
    assert "is 5, but the book has None" in bench.text(hours(5, 6), exits=1)
    assert not bench.hours()


def test_the_files_own_total_is_compared(bench):
    assert "own total of “Metered MWh” is 300, but its rows give 110" in bench.text(
        [*hours(50, 60), ["Total", "", "", 300]]
    )
    assert "own total" not in bench.text([*hours(50, 60), ["Total", "", "", 110]])


@pytest.mark.parametrize(
    ("rows", "words", "doubt"),
    [
        (hours(320, 300, 310), "3.1 times its capacity", "size"),
        (hours(50, 80_000), "800 times its capacity", "size"),
        (hours(0.08, 0.09, 0.07), "never above 0.090", "size"),
        (hours(-80, -70, 1), "the wrong way round", "size"),
        (hours(1, 1, 0.5, heading="Availability MW"), "Is it a share", "size"),
        (hours(50, day="2052-07-14"), "its last terms are for 2025", "dates"),
        ([["Index", "Date", "Price"], ["GD", DAY, 0.41]], "1/10 of the $4.00 that the book has", "size"),
        ([["Index", "Date", "Price"], ["New", DAY, 410]], "Is it in cents", "size"),
        ([["Fuel Meter", "Month", "MMBtu"], ["Plant meter", "2025-07", 9e6]], "more than its 200 MW", "size"),
        (hours("", ""), "Nothing would come of this file", "nothing"),
    ],
)
def test_what_the_book_does_not_expect_is_a_question(bench, load, rows, words, doubt):
    load(gas.gas_prices(gas.Data()))
    before = bench.book.read_bytes()
    report = bench.text(rows, exits=1)
    assert words in report and f"--accept {doubt}" in report
    assert bench.book.read_bytes() == before
    bench.text(rows, "--accept", doubt)


def test_fuel_is_compared_with_the_heat_curve(load):
    """100 MWh burns 1.05 × (100 + 100 + 800 + 100) = 1,155 MMBtu."""
    data = gas.one_unit().put("Hourly", "G1", *gas.TEN, 100).put("Fuel Use", "Plant meter", "2025-01", 11_000)
    assert "times the 1,1" in load(data, exits=1).stderr
    load(data.put("Fuel Use", "Plant meter", "2025-01", 1100))


def test_an_accepted_size_is_not_saved_in_a_mapping(bench):
    rows = [["Date", "HE", "Net MWh"], *([DAY, n, mwh] for n, mwh in enumerate((320, 300, 310), 1))]
    bench.text(rows, *G1, "--accept", "size", "--save-mapping", "Meter")
    rows[1][2] = 330
    assert "--accept size" in bench.text(rows, exits=1)


def test_the_preview_lists_old_and_new_values(bench):
    bench.text(hours(50, 60))
    report = bench.text(hours(50, 65), "--dry-run")
    assert "Metered MWh: from 60 to 65" in report and "from 50" not in report
    assert [row.metered for row in bench.rows(Hourly)] == [Decimal(50), Decimal(60)]
