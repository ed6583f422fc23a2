import re
import struct
import subprocess
import zipfile
from datetime import date, datetime, time
from decimal import Decimal

import pytest
import xlsxwriter

from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.oil import Oil, OilUse
from rmr_desktop.importing import Mapping
from rmr_desktop.importing.files import guards
from rmr_desktop.importing.proposing.published import PRIME
from rmr_desktop.importing.values.inputs import TARGETS
from rmr_desktop.importing.values.measures import only_measure
from rmr_desktop.importing.values.spelling import DATES, DECIMALS
from rmr_desktop.importing.values.zones import CLOCKS
from rmr_desktop.reading_options import OPTIONS, choices_of
from tests.examples import gas
from tests.support.builder import BY_NAME, Data
from tests.support.spreadsheets import OFFICE, needs_office, rewrite

DAY, LOCAL = "2025-07-14", ("--clock", "prevailing")
STANDARD = "Unit,Date,Hour Ending,Metered MWh\n"


def test_the_command_offers_just_the_importers_options():
    assert {name.replace("-", "_") for name in OPTIONS} == set(vars(Mapping()))
    lists = {"into": [*TARGETS, PRIME], "oil": Oil, "clock": CLOCKS, "dates": DATES, "decimal": DECIMALS}
    assert {name: set(choices_of(name)) for name in lists} == {name: set(each) for name, each in lists.items()}
    assert all(map(only_measure, choices_of("measure")))


def test_synonyms_titles_repeated_headings_and_footers(bench):
    headings = "Resource ID,Trade Date,HE,Net MWh,Available MW\n"
    report = bench.text(
        f"Meter report\nRun on,{DAY}\n\n{headings},,,MWh,MW\n"
        f"g1,{DAY},1,5,90\n\n{headings}G1,{DAY},2,6,80\nTotal,,,11,\nPage 1 of 1\n"
    )
    assert bench.hours() == {(DAY, 1): 5, (DAY, 2): 6}
    assert bench.hours(column=Hourly.availability) == {(DAY, 1): 90, (DAY, 2): 80}
    assert re.search(r"G1 +Metered MWh, total +2025-07-14 +2025-07-14 +2 +11\.000", report)


def test_a_column_for_each_unit_under_merged_headings(bench):
    rows = [
        ["Plant report"],
        ["Run on", date(2025, 8, 1)],
        [],
        [None, None, "G1", None, None, "G2", None],
        ["Date", "Hour Ending", "Net kWh", "Available MW", "MVARh", "Net kWh", "Available MW"],
        [date(2025, 7, 14), 1, 1500, 90, 7, 2500, 80],
        [None, 2, 1600, 91, 7, 2600, 81],
        [date(2025, 7, 15), 1, 1700, 92, 7, 2700, 82],
        [date(2025, 7, 15), "Total", 4800, None, 21, 7800],
    ]
    bench.workbook({"Cover": [["About this report"]], "Data": rows}, *LOCAL)
    assert bench.hours() == {(DAY, 1): 1.5, (DAY, 2): 1.6, ("2025-07-15", 1): 1.7}
    assert list(bench.hours("G2", Hourly.availability).values()) == [80, 81, 82]


def test_a_sheet_for_each_unit(bench):
    sheets = {
        name: [["Date", "Time", "Generation (MWh)"], [DAY, "23:00", n], [DAY, "24:00", n + 1]]
        for name, n in (("G1", 1), ("Two", 5))
    }
    assert "Which Unit is “Two”?" in bench.workbook(sheets, *LOCAL, exits=1)
    bench.workbook(sheets, *LOCAL, "--rename", "Two=G2")
    assert (bench.hours(), bench.hours("G2")) == ({(DAY, 23): 1, (DAY, 24): 2}, {(DAY, 23): 5, (DAY, 24): 6})


@pytest.mark.parametrize(("minutes", "heading", "mwh"), [(5, "kWh", 0.078), (15, "Net MWh", 10), (30, "Net MW", 1.5)])
def test_intervals_roll_up_and_a_part_filled_hour_is_reported(bench, minutes, heading, mwh):
    rows = [[f"{DAY} {n * minutes // 60:02}:{n * minutes % 60:02}", n] for n in range(1, 60 // minutes + 2)]
    report = bench.text([["Interval End", heading], *rows], *LOCAL, "--name", "G1")
    assert bench.hours() == {(DAY, 1): mwh}
    assert f"only 1 of the {60 // minutes} intervals of {DAY} hour ending 2" in report


def test_numbered_intervals(bench):
    bench.text([["Resource", "OPR_DT", "OPR_HR", "OPR_INTERVAL", "MWh"], *(["G1", DAY, 7, n, n] for n in (1, 2, 3, 4))])
    assert bench.hours() == {(DAY, 7): 10}


def test_times_a_hair_short_and_the_1904_date_system(bench):
    rows = [
        ["Date", "Hour Ending", "Net MWh"],
        [date(2025, 7, 14), time(0, 59, 59, 999_998), 1],
        [date(2025, 7, 14), time(2), 2],
    ]
    bench.workbook({"G1": rows}, *LOCAL, date_1904=True)
    stamps = [
        ["Interval Ending", "Net MWh"],
        [datetime(2025, 7, 14, 0, 59, 59, 999_000), 1],
        [f"{DAY} 01:59:59.999998", 2],
    ]
    bench.workbook({"G2": stamps}, *LOCAL)
    assert bench.hours() == bench.hours("G2") == {(DAY, 1): 1, (DAY, 2): 2}


def test_a_sheet_that_declares_its_size_as_a1(bench, tmp_path):
    whole = Data().put("Hourly", "G1", DAY, 1, 5).put("Hourly", "G1", DAY, 2, 6).write(tmp_path / "a.xlsx")
    bench.file(
        rewrite(
            whole, tmp_path / "b.xlsx", lambda _, part: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1"', part)
        )
    )
    assert len(bench.hours()) == 2


def test_unit_01_beside_unit_1(bench, load):
    load(gas.unit(gas.unit(Data(), "1", 2), "01", 2))
    bench.workbook(
        {"A": [["Date", "HE", 1, "01"], [DAY, 1, 5, 6]]}, *LOCAL, "--measure", "MWh", "--into", "Metered MWh"
    )
    assert (bench.hours("1"), bench.hours("01")) == ({(DAY, 1): 5}, {(DAY, 1): 6})


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("$1,234.50", 1234.5),
        ("(12.5)", -12.5),
        ("($ 1,000.25)", -1000.25),
        ("7-", -7),
        ("1 234.5", 1234.5),
        ("−\uff13", -3),
    ],
)
def test_numbers_stored_as_text(bench, cell, number):
    bench.workbook({"Hourly": [STANDARD.strip().split(","), ["G1", DAY, "1", cell]]}, "--accept", "size")
    assert bench.hours() == {(DAY, 1): number}


@pytest.mark.parametrize(
    ("text", "option", "readings"),
    [
        (f'{STANDARD}G1,{DAY},1,"1,500"\n', "--decimal", {"point": (DAY, 1500), "comma": (DAY, 1.5)}),
        (f"{STANDARD}G1,{DAY},1,1.500\n".replace(",", ";"), "--decimal", {"point": (DAY, 1.5), "comma": (DAY, 1500)}),
        (f"{STANDARD}G1,1/2/2025,1,7\n", "--dates", {"month-first": ("2025-01-02", 7), "day-first": ("2025-02-01", 7)}),
        (f"{STANDARD}G1,45852,1,7\n", "--dates", {"serial-1900": (DAY, 7), "serial-1904": ("2029-07-15", 7)}),
    ],
)
def test_what_can_be_read_two_ways_names_its_option(bench, text, option, readings):
    assert f"Settle it with {option}" in bench.text(text, exits=1)
    for answer, (day, mwh) in readings.items():
        bench.text(text, option, answer, "--accept", "dates")
        assert bench.hours()[day, 1] == mwh


def test_other_cells_settle_a_spelling(bench):
    bench.text(f'{STANDARD}G1,7/1/25,1,"1,500"\nG1,7/14/25,1,2.25\n')
    bench.text("Unit;Date;Hour Ending;Metered MWh\nG2;01.07.2025;1;1.500\nG2;14.07.2025;1;2,25\n")
    assert bench.hours() == bench.hours("G2") == {("2025-07-01", 1): 1500, (DAY, 1): 2.25}


def test_a_blank_is_off_only_when_said_and_a_marker_is_never_zero(bench):
    text = f"Date,HE,Net MWh\n{DAY},1,5\n{DAY},2,\n{DAY},3,N/A\n{DAY},4,.\n"
    options = *LOCAL, "--name", "G1"
    assert "--blank" in bench.text(text, *options, exits=1)
    bench.text(text, *options, "--blank", "missing")
    assert bench.hours() == {(DAY, 1): 5}
    assert "no figure, not as zero" in bench.text(text, *options, "--blank", "off")
    assert bench.hours() == {(DAY, 1): 5, (DAY, 2): 0}
    assert "row 6" in bench.text(f"{text}{DAY},5,#REF!\n", *options, "--blank", "off", exits=1)
    assert "Requested MWh is “N/A”" in bench.text(f"Unit,Date,Hour Ending,Requested MWh\nG1,{DAY},1,N/A\n", exits=1)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (
            f"{DAY},1,5\n{DAY},2,1\n{DAY},3,1\n{DAY},1,6\n",
            "row 5: G1 has two different figures for one time: this, and that in row 2",
        ),
        (f"{DAY},1,5\n{DAY},2,1\n{DAY},3,1\n2025-07-41,2,6\n", "row 5: Date is “2025-07-41”"),
        (f"{DAY},1,5\n{DAY},2,1\n{DAY},26,6\n", "row 4: HE is “26”"),
        (f"{DAY},1,5\n{DAY},25,6\n", "row 3: There is a figure for an hour that 2025-07-14 does not have"),
    ],
)
def test_a_bad_row_of_a_meter_file_is_named(bench, rows, words):
    assert words in bench.text(f"Date,HE,Net MWh\n{rows}", *LOCAL, "--name", "G1", exits=1)
    assert not bench.hours()


def prices(bench):
    return [
        (row.index, str(row.start), row.through and str(row.through), float(row.price)) for row in bench.rows(FuelPrice)
    ]


def test_prices_over_ranges_of_delivery_dates(bench):
    text = "Hub,Trade Date,Delivery Start,Delivery End,Price $/therm\nhub,2025-07-11,2025-07-12,2025-07-14,0.35\n"
    assert "--date-column" in bench.text(text, exits=1)
    bench.text(text, "--date-column", "Delivery Start")
    bench.text(
        "Flow Dates,Hub ($/Mcf)\n7/19/2025 - 7/21/2025,4.16\n7/22/2025,N/A\n", "--name", "Hub", "--heat-content", "1.04"
    )
    assert prices(bench) == [("Hub", "2025-07-12", DAY, 3.5), ("Hub", "2025-07-19", "2025-07-21", 4)]


@pytest.mark.parametrize(
    ("heading", "options", "mmbtu"),
    [("Therms", "", 100), ("Dth", "", 1000), ("Volume (Mcf)", "--heat-content 1.035", 1035)],
)
def test_fuel_converts(bench, heading, options, mmbtu):
    if options:
        assert "--heat-content" in bench.text(f"Meter,Month,{heading}\nPlant meter,Jul-25,1000\n", exits=1)
    bench.text(f"Meter,Month,{heading}\nPlant meter,Jul-25,1000\n", *options.split())
    assert [(str(row.month), row.mmbtu) for row in bench.rows(FuelUse)] == [("2025-07", mmbtu)]


def test_daily_barrels_add_up_only_for_whole_months(bench):
    days = [f"2025-06-{n:02}" for n in range(1, 31)] + ["2025-07-01"]
    report = bench.text([["Date", "Barrels"], *([day, 2.5] for day in days)], "--name", "Plant meter", "--oil", "Jet")
    assert [(str(row.month), row.oil, row.barrels) for row in bench.rows(OilUse)] == [("2025-06", "Jet", Decimal(75))]
    assert "only 1 of the 31 readings of July 2025" in report


@needs_office
def test_older_and_open_formats_give_the_same_rows_and_hide_no_error(bench, tmp_path):
    Data().put("Hourly", "G1", DAY, 1, 5.25, None, 3).write(tmp_path / "good.xlsx")
    rewrite(
        tmp_path / "good.xlsx",
        tmp_path / "bad.xlsx",
        lambda _, part: part.replace(b"<v>3</v></c></row>", b"<f>1/0</f></c></row>"),
    )
    for kind in ("xls", "ods", "xlsm"):
        command = [
            OFFICE,
            f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}",
            "--headless",
            "--convert-to",
            kind,
        ]
        subprocess.run([*command, "good.xlsx", "bad.xlsx"], cwd=tmp_path, check=True, capture_output=True)
        assert "error" in bench.file(tmp_path / f"bad.{kind}", exits=1).partition("\n")[2]
        bench.file(tmp_path / f"good.{kind}")
        assert (bench.hours(), bench.rows(Hourly)[0].source.file) == ({(DAY, 1): 5.25}, f"good.{kind}")


def binary_workbook(path, rows):
    """The least of the .xlsb format: a record is its type, its length and its body. None is an error cell."""

    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(column, value):
        kind, body = (
            (3, b"\x17")
            if value is None
            else (6, wide(value))
            if isinstance(value, str)
            else (5, struct.pack("<d", value))
        )
        return record(kind, struct.pack("<II", column, 0) + body)

    data = b"".join(
        record(0, struct.pack("<I13x", n)) + b"".join(cell(*each) for each in enumerate(row))
        for n, row in enumerate(rows)
    )
    size = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = '<Relationships><Relationship Id="rId1" Type="' + office + '/{}" Target="{}"/></Relationships>'
    with zipfile.ZipFile(path, "w") as archive:
        sheets = record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Hourly"))
        archive.writestr("xl/workbook.bin", record(131) + record(143) + sheets + record(144) + record(132))
        archive.writestr("_rels/.rels", links.format("officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/_rels/workbook.bin.rels", links.format("worksheet", "worksheets/sheet1.bin"))
        archive.writestr(
            "xl/worksheets/sheet1.bin", record(129) + size + record(145) + data + record(146) + record(130)
        )
    return path


def test_a_binary_workbook(bench, tmp_path):
    headings = STANDARD.strip().split(",")
    assert "#REF!" in bench.file(binary_workbook(tmp_path / "a.xlsb", [headings, ["G1", DAY, 1, None]]), exits=1)
    bench.file(binary_workbook(tmp_path / "a.xlsb", [headings, ["G1", DAY, 1, 5.25]]))
    assert bench.hours() == {(DAY, 1): 5.25}


def test_files_past_the_limits_are_refused_before_they_are_read(bench, tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "0")
        archive.filelist[0].file_size = 4 * 2**30
    assert "unpacks to more than 800 MB" in bench.file(tmp_path / "bomb.xlsx", exits=1)
    with xlsxwriter.Workbook(tmp_path / "diagonal.xlsx") as workbook:
        page = workbook.add_worksheet()
        for n in range(7000):
            page.write(n, n, 1)
    assert "spans more than" in bench.file(tmp_path / "diagonal.xlsx", exits=1)
    for limit, words in (("MOST_CELLS", "5 cells"), ("MOST_ROWS", "5 rows"), ("LARGEST_FILE", "it is over")):
        monkeypatch.setattr(guards, limit, 5)
        assert words in bench.text(STANDARD * 9, exits=1)


@pytest.mark.parametrize(
    ("separator", "encoding", "day"),
    [(";", "cp1252", "%d.%m.%Y"), ("\t", "utf-16", "%m/%d/%Y"), ("|", "utf-8-sig", "%d %b %Y")],
)
def test_standard_sheets_as_text_give_the_same_invoice(rmr, tmp_path, separator, encoding, day):
    def spelled(value):
        if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d( .*)?", value):
            return f"{date.fromisoformat(value[:10]):{day}}{value[10:]}"
        if isinstance(value, int | float):
            return f"{value:,.6f}".translate(str.maketrans(",.", ".,") if separator == ";" else {})
        return value or ""

    data = gas.book().put("Facilities", "Plant", "Peña")
    rmr("import", tmp_path / "a.rmr", data.write(tmp_path / "a.xlsx"))
    for name, rows in data.sheets.items():
        headings = [column.heading.upper() for column in BY_NAME[name].columns]
        lines = [["Fictional export"], [], headings, *([spelled(value) for value in row] for row in rows.values())]
        (tmp_path / f"{name}.txt").write_text("\n".join(map(separator.join, lines)), encoding=encoding)
    options = {";": "--dates day-first --decimal comma", "\t": "--dates month-first", "|": ""}[separator]
    rmr("import", tmp_path / "b.rmr", *tmp_path.glob("*.txt"), *options.split())
    for book in "ab":
        rmr("export", tmp_path / f"{book}.rmr", "--year", 2025, "--out", tmp_path / f"{book}.csv")
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()


def test_a_standard_sheet_in_kwh_converts(bench):
    bench.text(f"Unit,Date,Hour Ending,Metered kWh,Availability MW\nG1,{DAY},1,1500,90\n")
    assert (bench.hours(), bench.hours(column=Hourly.availability)) == ({(DAY, 1): 1.5}, {(DAY, 1): 90})


def test_a_note_under_a_sheet_of_names_is_not_a_name(bench):
    assert "row 4: This row is a total, a note" in bench.text(
        "Facility,Responsible Utility\nPlant,Coast\n\nPrinted today\n"
    )


def test_rows_before_an_early_repeated_heading_are_kept(bench):
    bench.text(
        f"Date,HE,G1 \n{DAY},1,5\nDate,HE,G1 \n{DAY},2,6\n{DAY},3,7\n",
        *LOCAL,
        "--into",
        "Metered MWh",
        "--measure",
        "MW",
    )
    assert len(bench.hours()) == 3


def test_cents_and_thousands_convert(bench):
    bench.text(f"Date,Price (cents/therm)\n{DAY},35\n", "--name", "Hub")
    assert prices(bench) == [("Hub", DAY, None, 3.5)]
    bench.text("Meter,Month,Thousand therms\nPlant meter,2025-07,5\n", "--measure", "therms")
    assert [row.mmbtu for row in bench.rows(FuelUse)] == [500]
