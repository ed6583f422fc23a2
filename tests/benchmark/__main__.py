"""Each command is timed whole, from outside. It needs the benchmark extra, and a system that has wait4."""

import compileall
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

from . import books

RUNS, WINDOW_RUNS = 3, 5
RMR = sys.executable, "-m", "rmr_desktop.cli"
JULY = "--month", f"{books.YEAR}-07", "--kind", "estimated", "--date", f"{books.YEAR}-08-10"
READ = """
import sys, time
from python_calamine import CalamineWorkbook
started = time.perf_counter()
book = CalamineWorkbook.from_path(sys.argv[1])
for name in book.sheet_names:
    book.get_sheet_by_name(name).to_python()
print(time.perf_counter() - started)
"""
RECALCULATE = """
import sys, time
import formualizer
started = time.perf_counter()
for path in sys.argv[1:]:
    formualizer.load_workbook(path).evaluate_all()
print(time.perf_counter() - started)
"""
LOADED = """
import sys
from rmr_desktop.cli import main
try:
    main(["--help"])
except SystemExit:
    sys.exit(any(name in sys.modules for name in ("pandas", "PySide6")))
"""


def once(*command):
    """Seconds, and peak megabytes."""
    started = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = status
    assert not status, command
    return time.perf_counter() - started, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def timed(*command, before=lambda: None, runs=RUNS):
    found = [(before(), once(*command))[1] for _ in range(runs)]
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


def yardstick(script, *files):
    """Timed from inside, so that starting Python and loading the engine are not counted."""
    command = [sys.executable, "-c", script, *files]
    return median(float(subprocess.run(command, check=True, capture_output=True).stdout) for _ in range(RUNS))


def against_the_fastest(folder, book, importing, exporting):
    def afresh():
        shutil.rmtree(folder / "july", ignore_errors=True)
        shutil.copy(book, folder / "issuing.rmr")

    assert lines_in(folder / "lines.csv") == lines_in(books.FLEET.with_name("expected.csv")), "the lines are wrong"
    issuing = timed(*RMR, "issue", folder / "issuing.rmr", *JULY, "--out", folder / "july", before=afresh)[0]
    workbooks = sorted((folder / "july").glob("*.xlsx"))
    verifying = sum(timed(*RMR, "verify", each)[0] for each in workbooks)
    engine, reading = yardstick(RECALCULATE, *workbooks), yardstick(READ, books.FLEET)
    for what, ours, theirs, name, most in (
        ("`rmr issue`, ten units", issuing, engine, "formualizer", 8),
        ("`rmr verify`, both workbooks", verifying, engine, "formualizer", 5),
        ("`rmr import`, a year", importing, reading, "calamine", 5),
    ):
        show(
            what,
            f"{ours:.1f} s: {ours / theirs:.1f} times {name}'s {theirs:.2f} s",
            f"{most} times",
            ours <= most * theirs,
        )
    measured = f"{exporting:.1f} s: {12 * engine / exporting:.1f} times faster than formualizer × 12"
    show("`rmr export`, a year", measured, "4 times faster", 4 * exporting <= 12 * engine)


def the_window(book):
    runs = [in_window(book, books.FLEET) for _ in range(WINDOW_RUNS)]
    middle, worst = (1000 * pick(each for run in runs for each in run["edits"]) for pick in (median, max))
    show("Invoice current after an edit", f"median {middle:.0f} ms, worst {worst:.0f} ms", "200 ms", worst <= 200)
    for doing in runs[0]["stalls"]:
        stalls = [1000 * run["stalls"][doing] for run in runs]
        show(
            f"Longest stall, {doing}", f"{', '.join(f'{each:.0f}' for each in stalls)} ms", "100 ms", max(stalls) < 100
        )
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
    seconds, size = once(*RMR, "issue", folder / "large.rmr", *JULY, "--out", folder / "large")
    show("Issue of 100 units", f"{seconds:.0f} s; {size:.0f} MB", "1 GB", size < 1000)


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
    compileall.compile_dir(Path(__file__).parents[2] / "rmr_desktop", quiet=1)  # as an install does
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| What | Measured | Target | Result |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small = import_and_export(books.FLEET, book := folder / "fleet.rmr")
        against_the_fastest(folder, book, small[0][0], small[1][0])
        the_window(book)
        ten_times_the_units(folder, small)
        ten_years(folder, book)


if __name__ == "__main__":
    main()
