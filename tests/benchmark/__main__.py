"""Each command is timed whole, from outside. It needs LibreOffice, and a system that has wait4."""

import csv
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.support.spreadsheets import OFFICE, office_command, without_values

from . import books

RUNS = 3
RMR = sys.executable, "-m", "rmr_desktop.cli"
READ = "import pandas, sys; pandas.read_excel(sys.argv[1], sheet_name=None, engine='openpyxl')"
LOADED = """
import sys
from rmr_desktop.cli import main
try:
    main(["--help"])
except SystemExit:
    sys.exit(any(name in sys.modules for name in ("pandas", "PySide6")))
"""


def once(*command, **environment):
    """Seconds, and peak megabytes."""
    started = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=os.environ | environment
    )
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = status
    assert not status, command
    return time.perf_counter() - started, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def timed(*command, before=lambda: None, runs=RUNS, **environment):
    found = [(before(), once(*command, **environment))[1] for _ in range(runs)]
    return median(seconds for seconds, _ in found), max(size for _, size in found)


def apart(function, *arguments):
    """In another process, or this one's memory would count in that of each command that it starts."""
    code = f"from pathlib import PosixPath; from tests.benchmark import books; books.{function}(*{arguments!r})"
    subprocess.run([sys.executable, "-c", code], check=True)


def in_window(book, *more):
    environment = {"QT_QPA_PLATFORM": "offscreen"} if "DISPLAY" not in os.environ else {}
    command = [sys.executable, "-m", "tests.benchmark.window", shutil.copy(book, book.with_name("window.rmr")), *more]
    return json.loads(subprocess.run(command, check=True, capture_output=True, env=os.environ | environment).stdout)


def show(what, measured, target, met):
    print(f"| {what} | {measured} | {target} | {'Met' if met else '**Missed**'} |", flush=True)


def lines_in(path):
    return {tuple(row) for row in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()) if row[-1] != "0.00"}


def against_the_spreadsheet(folder, book, importing, exporting):
    assert lines_in(folder / "lines.csv") == lines_in(books.FLEET.with_name("expected.csv")), "the lines are wrong"
    once(*RMR, "invoice", book, "--month", f"{books.YEAR}-07", "--out", folder / "july")
    command = office_command(
        without_values(sorted((folder / "july").glob("*.xlsx")), folder / "office"), folder / "office", "csv"
    )
    once(*command)  # the first run makes its profile
    office = 12 * timed(*command)[0]
    show(
        "Export of a year, against LibreOffice",
        f"{exporting:.1f} s against {office:.0f} s: {office / exporting:.0f} times faster",
        "20 times",
        office >= 20 * exporting,
    )
    pandas = timed(sys.executable, "-c", READ, books.FLEET, OPENPYXL_DEFUSEDXML="False")[0]
    show(
        "Import, against pandas only reading",
        f"{importing:.1f} s against {pandas:.1f} s: {importing / pandas:.2f}",
        "0.6",
        importing <= 0.6 * pandas,
    )


def the_window(book):
    found = in_window(book, books.FLEET)
    middle, worst = (1000 * pick(found["edits"]) for pick in (median, max))
    show("Invoice current after an edit", f"median {middle:.0f} ms, worst {worst:.0f} ms", "200 ms", worst <= 200)
    for doing, seconds in found["stalls"].items():
        show(f"Longest stall, {doing}", f"{1000 * seconds:.0f} ms", "100 ms", seconds < 0.1)
    show("`rmr --help`", f"{timed(sys.executable, '-c', LOADED)[0]:.2f} s, with neither pandas nor Qt", "Neither", True)


def import_and_export(source, book, runs=RUNS):
    importing = timed(*RMR, "import", book, source, before=lambda: book.unlink(missing_ok=True), runs=runs)
    return importing, timed(*RMR, "export", book, "--year", books.YEAR, "--out", book.with_name("lines.csv"), runs=runs)


def ten_times_the_units(folder, small):
    apart("write_times_ten", folder / "large.xlsx")
    for what, (seconds, size), (before, _) in zip(
        ("Import", "Export"), import_and_export(folder / "large.xlsx", folder / "large.rmr", 1), small, strict=True
    ):
        show(
            f"{what} of 100 units",
            f"{seconds:.0f} s: {seconds / before:.1f} times; {size:.0f} MB",
            "12 times; 1 GB",
            seconds <= 12 * before and size < 1000,
        )


def ten_years(folder, book):
    """Against two years, since the year before is read for emissions whenever the book has it."""
    apart("write_december", book, december := folder / "december.csv")
    taken = []
    for years in (1, 9):
        apart("add_history", old := Path(shutil.copy(book, folder / f"{years}.rmr")), years)
        checking = timed(*RMR, "check", old, "--month", f"{books.YEAR}-12")[0]
        taken.append((checking, timed(*RMR, "import", old, december)[0], median(in_window(old)["edits"])))
    for what, two, ten in zip(("Checking December", "Importing December", "An edit"), *taken, strict=True):
        show(f"{what}, with ten years against two", f"{ten:.2f} s against {two:.2f} s", "Within 15%", ten <= 1.15 * two)


def main():
    if not OFFICE:
        sys.exit("The benchmark needs LibreOffice.")
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| What | Measured | Target | Result |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small = import_and_export(books.FLEET, book := folder / "fleet.rmr")
        against_the_spreadsheet(folder, book, small[0][0], small[1][0])
        the_window(book)
        ten_times_the_units(folder, small)
        ten_years(folder, book)


if __name__ == "__main__":
    main()
