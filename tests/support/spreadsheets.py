"""Having LibreOffice and Gnumeric recalculate workbooks, and editing them as a user would."""

import os
import re
import shutil
import subprocess
import zipfile
from datetime import date

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.lines import Line
from rmr_desktop.reports.workbook import invoice_workbook

OFFICE = shutil.which("soffice")
needs_office = pytest.mark.skipif(not OFFICE and not os.environ.get("CI"), reason="LibreOffice is not installed")


needs_gnumeric = pytest.mark.skipif(not shutil.which("ssconvert") and not os.environ.get("CI"), reason="no Gnumeric")


def save_workbook(invoice, path):
    path.write_bytes(invoice_workbook(invoice, Contents.of(invoice, date(2026, 1, 5))))
    return path


def rewrite(source, target, change):
    """Copy a workbook, passing each part's name and content through `change`."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return target


def without_values(paths, folder):
    """LibreOffice trusts saved values, so they are taken out first: whatever it shows, it has worked out."""

    def strip(_, part):
        bare = re.sub(rb"</f><v>[^<]*</v>", b"</f>", part)
        assert b"</f><v" not in bare.replace(b"</f><v />", b"").replace(b"</f><v/>", b"")
        return bare

    (folder / "stripped").mkdir(parents=True)
    return [rewrite(path, folder / "stripped" / path.name, strip) for path in paths]


def office_command(paths, folder, kind):
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    return [OFFICE, profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths]


def recalculate(paths, folder):
    subprocess.run(
        office_command(without_values(paths, folder), folder, "xlsx"), check=True, capture_output=True, timeout=1500
    )
    return [folder / path.name for path in paths]


def recalculate_in_gnumeric(paths, folder):
    """Like Excel, and unlike LibreOffice, it leaves TRUE out of a SUM."""
    for path in without_values(paths, folder):
        subprocess.run(
            ["ssconvert", "--recalc", path, folder / path.name], check=True, capture_output=True, timeout=600
        )
    return [folder / path.name for path in paths]


def sheets(path):
    workbook = CalamineWorkbook.from_path(path)
    return {name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in workbook.sheet_names}


def shown_lines(path):
    """The lines that are not zero, as a reader finds them on Levels 1 and 2, and Level 0's total."""
    codes, found, pages = {line.title: line.code for line in Line}, {}, sheets(path)
    for name, rows in pages.items():
        whose = rows[0][0].partition(": ")[2]
        for row in rows[: next((n for n, row in enumerate(rows) if row[0] == "Total, to Level 1"), 0)]:
            if name.startswith("Level 2") and row[0] in codes and row[2] != "":
                found[whose, codes[row[0]]] = row[2]
        for row in rows if name.startswith("Level 1") else ():
            if str(row[0]).endswith(" (Facility)"):
                found[whose, codes[row[0].removesuffix(" (Facility)")]] = row[1]
    total = next(row[1] for row in pages["Level 0"] if row[0] == "Total")
    return {key: f"{amount:.2f}" for key, amount in found.items() if abs(amount) > 0.001}, f"{total + 0:.2f}"


def edited(path, target, change):
    workbook = openpyxl.load_workbook(path)
    change(workbook)
    workbook.save(target)
    return target


def hour_cell(workbook, unit, heading, day="2025-01-07", ending="10"):
    sheet = workbook[f"Level 3 {unit}"]
    column = next(cell.column for cell in sheet[3] if cell.value.startswith(heading + "\n"))
    return sheet.cell(
        next(row[0].row for row in sheet.iter_rows(max_col=2) if (row[0].value, row[1].value) == (day, ending)), column
    )
