"""Work that is done in other processes."""

import io
import os
from functools import partial

import pytest
from PIL import Image
from pypdf import PdfReader

from rmr_desktop import actions
from rmr_desktop.cli.progress import shown_in_terminal
from rmr_desktop.contract.problems import Refused
from rmr_desktop.importing import FileToRead, Mapping, NotImported
from rmr_desktop.processes import ProcessLost, crew
from rmr_desktop.progress import Cancelled, reached, watched_by
from tests.examples import gas
from tests.support.invoice_files import sheets


def in_steps(path):
    reached("Before", 1, 2)
    path.write_text("done")
    return os.getpid()


def refusing():
    raise Refused("Nothing was done", [])


def test_progress_results_and_errors_come_back(tmp_path):
    seen = []
    with crew(__name__, __name__) as both, watched_by(seen.append):
        ids = both.do(partial(in_steps, tmp_path / "a"), partial(in_steps, tmp_path / "b"))
        assert len({*ids, os.getpid()}) == 3 and seen == [("Before", 1, 2)] * 2
        with pytest.raises(Refused, match="Nothing was done: 0 problems") as caught:
            both.do(refusing, int)
        assert caught.value.problems == []
        with pytest.raises(ProcessLost):
            both.do(partial(os._exit, 1), int)


def test_it_stops_only_where_it_says_that_it_can(tmp_path):
    def stop(_):
        raise Cancelled

    with crew(__name__) as one, watched_by(stop), pytest.raises(Cancelled):
        one.do(partial(in_steps, tmp_path / "a"))
    assert not (tmp_path / "a").exists()


def test_files_are_the_same_whichever_process_writes_them(rmr, load, book, tmp_path, monkeypatch):
    load(gas.book())
    Image.new("RGB", (90, 30), "navy").save(tmp_path / "logo.png")
    actions.set_logo(book, tmp_path / "logo.png")
    written = []
    for fewest in (1, 99):
        monkeypatch.setattr("rmr_desktop.actions.printing.FEWEST_UNITS", fewest)
        (own := tmp_path / f"{fewest}.rmr").write_bytes(book.read_bytes())
        rmr(
            "issue",
            own,
            "--month=2025-01",
            "--kind=estimated",
            "--date=2025-02-10",
            "--out",
            out := tmp_path / str(fewest),
        )
        pages = PdfReader(min(out.iterdir())).pages
        written.append(([each.extract_text() for each in pages], sheets(max(out.iterdir()))))
        assert len(pages[0].images) == 1
    assert written[0] == written[1]


def test_a_terminal_shows_progress_and_then_takes_it_away(monkeypatch):
    (screen := io.StringIO()).isatty = lambda: True
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr("rmr_desktop.cli.progress.QUIET_SECONDS", 0)
    with shown_in_terminal():
        reached("Reading", 1, 4)
    assert screen.getvalue() == "\rReading… 25%\r\r            \r"


def test_an_import_reports_the_same_from_a_second_process(load, book, tmp_path, monkeypatch):
    load(gas.one_unit())
    (meter := tmp_path / "meter.csv").write_text("Unit,Date,Hour Ending,Metered MWh\nG1,2025-01-07,10,80\n")
    (unclear := tmp_path / "unclear.csv").write_text("Time,Net kWh\n2025-01-07 09:00,5\n2025-01-07 10:00,5\n")
    found = []
    for large in (0, 10**9):
        monkeypatch.setattr("rmr_desktop.actions.imports.LARGE", large)
        report = actions.import_apart(book, [FileToRead(meter, Mapping(), "")], dry_run=True)
        with pytest.raises(NotImported) as asked:
            actions.import_apart(book, [FileToRead(unclear, Mapping(), "")])
        found.append(
            (list(report.lines()), report.shown, [each.place for each in report.warnings], asked.value.questions)
        )
    assert found[0] == found[1] and all(found[0])
