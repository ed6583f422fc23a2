"""Fictional files in the layouts that the ISO hands out, and other containers."""

import zipfile

import pytest

from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.importing.files import guards

DAY, LOCAL = "2025-07-14", ("--clock", "prevailing")
OUTAGES = (
    "OUTAGE MRID,RESOURCE ID,CURTAILMENT START DATE TIME,CURTAILMENT END DATE TIME,CURTAILMENT MW,RESOURCE PMAX MW"
)


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return path


def oasis(prices):
    def row(region, hour, price):
        fields = {
            "DATA_ITEM": "FUEL_PRC",
            "RESOURCE_NAME": region,
            "OPR_DATE": DAY,
            "INTERVAL_NUM": hour,
            "INTERVAL_START_GMT": f"{DAY}T{hour + 6:02}:00:00-00:00",
            "INTERVAL_END_GMT": f"{DAY}T{hour + 7:02}:00:00-00:00",
            "VALUE": price,
        }
        return f"<m:REPORT_DATA>{''.join(f'<m:{k}>{v}</m:{k}>' for k, v in fields.items())}</m:REPORT_DATA>"

    header = "<m:REPORT_HEADER><m:SYSTEM>OASIS</m:SYSTEM><m:TZ>PPT</m:TZ><m:REPORT>PRC_FUEL</m:REPORT>"
    header += "<m:UOM>US$</m:UOM><m:INTERVAL>ENDING</m:INTERVAL><m:SEC_PER_INTERVAL>3600</m:SEC_PER_INTERVAL>"
    rows = "".join(row(region, *each) for region, own in prices.items() for each in enumerate(own, 1))
    item = f"<m:REPORT_ITEM>{header}</m:REPORT_HEADER>{rows}</m:REPORT_ITEM>"
    return f'<?xml version="1.0" encoding="UTF-8"?><m:OASISReport xmlns:m="urn:fictional">{item}</m:OASISReport>'


def test_oasis_xml_in_its_zip(bench, tmp_path):
    path = zipped(tmp_path / "a.zip", {"report.xml": oasis({"FRPGE2": [4.25] * 3, "FRSCE1": [3.5] * 3})})
    bench.file(path, "--rename", "FRPGE2=Hub")
    assert [(row.index, str(row.start), float(row.price)) for row in bench.rows(FuelPrice)] == [("Hub", DAY, 4.25)]


@pytest.mark.parametrize(("which", "price"), [("mean", 5), ("first", 4), ("last", 7)])
def test_a_day_with_several_prices_is_asked_about(bench, which, price):
    assert "--day-price" in bench.text(oasis({"Hub": [4, 4, 7]}), name="a.xml", exits=1)
    bench.text(oasis({"Hub": [4, 4, 7]}), "--day-price", which, name="a.xml")
    assert [row.price for row in bench.rows(FuelPrice)] == [price]


def test_an_error_from_oasis_is_passed_on(bench):
    text = "<OASISReport><ERROR><ERR_DESC>No data returned</ERR_DESC></ERROR></OASISReport>"
    assert "No data returned" in bench.text(text, name="a.xml", exits=1)


def test_xml_entities_are_refused(bench):
    text = '<!DOCTYPE a [<!ENTITY b "c">]><Workbook><Worksheet>&b;</Worksheet></Workbook>'
    assert "damaged" in bench.text(text, name="a.xls", exits=1)


def test_every_file_of_a_zip_is_read_or_named(bench, tmp_path, monkeypatch):
    days = {f"data/{day}.csv": f"Unit,Date,Hour Ending,Metered MWh\nG1,2025-07-{day},1,{day}\n" for day in (14, 15)}
    path = zipped(tmp_path / "a.zip", days | {"README.txt": "About"})
    assert "README.txt: This is not a file of data" in bench.file(path)
    assert bench.hours() == {(DAY, 1): 14, ("2025-07-15", 1): 15}
    assert "zip inside a zip" in bench.file(zipped(tmp_path / "b.zip", {"a.zip": path.read_bytes()}), exits=1)
    monkeypatch.setattr(guards, "LARGEST_UNPACKED", 50)
    assert "unpacks to more than" in bench.file(path, exits=1)


def test_outages_that_overlap_add_up_and_one_listed_again_does_not(bench):
    rows = [(1, "08", "14", 30), (2, "12", "18", 50), (1, "08", "14", 20)]
    lines = [f"{n},G1,{DAY} {start}:00,{DAY} {end}:00,{mw},100" for n, start, end, mw in rows]
    bench.text("\n".join([OUTAGES, *lines, f"3,G2,{DAY} 20:00,,100,100"]))
    found = [(row.unit, row.start.hour, row.end and row.end.hour, row.mw) for row in bench.rows(AvailabilityNotice)]
    assert found == [("G1", 8, 12, 80), ("G1", 12, 14, 30), ("G1", 14, 18, 50), ("G2", 20, None, 0)]


def test_a_date_that_is_only_in_the_title(bench):
    bench.text("G1 daily log for July 14 2025\nPrinted 2025-07-20\n\nHour Ending,Net MWh\n1,5\n2,6\n", *LOCAL)
    assert bench.hours() == {(DAY, 1): 5, (DAY, 2): 6}
    assert "Which day is it for?" in bench.text("Hour Ending,Net MWh\n1,5\n", "--name", "G2", *LOCAL, exits=1)
    bench.text("Hour Ending,Net MWh\n1,5\n", "--name", "G2", *LOCAL, "--date", "2025-07-15")
    assert bench.hours("G2") == {("2025-07-15", 1): 5}


def test_a_second_table_under_another_title_is_refused(bench):
    text = f"G1\nDate,HE,Net MWh\n{DAY},1,5\nG2\nDate,HE,Net MWh\n{DAY},2,6\n"
    assert "seems to head another table" in bench.text(text, "--name", "G1", *LOCAL, exits=1)


def test_fixed_width_text_keeps_a_blank_in_its_column(bench):
    lines = ["DATE        HE   NET MWH   AVAILABLE MW", "-" * 39, f"{DAY}   1      50.0           90.0"]
    lines += [f"{DAY}   2                     80.0", f"{DAY}   3      70.5           85.0"]
    bench.text("\n".join(lines), "--name", "G1", *LOCAL, "--blank", "missing", name="a.txt")
    assert bench.hours() == {(DAY, 1): 50, (DAY, 3): 70.5}


def test_a_title_names_the_clock_of_a_standard_sheet(bench):
    bench.text(f"All times are UTC\nUnit,Date,Hour Ending,Metered MWh\nG1,{DAY},20,5\n")
    assert bench.hours() == {(DAY, 13): 5}


def test_a_later_report_may_revise_an_outage_but_cannot_add_to_it(bench):
    bench.text(f"{OUTAGES}\n1,G1,{DAY} 08:00,,30,100")
    bench.text(f"{OUTAGES}\n1,G1,{DAY} 08:00,{DAY} 14:00,30,100")
    assert [(row.end.hour, row.mw) for row in bench.rows(AvailabilityNotice)] == [(14, 70)]
    assert "--accept overlap" in bench.text(f"{OUTAGES}\n2,G1,{DAY} 12:00,{DAY} 18:00,20,100", exits=1)


def test_a_footnote_mark_is_no_digit(bench):
    cells = "<tr><td>Date<td>HE<td>Net MWh<tr><td>2025-07-14<td>1<td>8<sup>1</sup></td></tr>"
    bench.text(f"<table>{cells}</table>", "--name", "G1", *LOCAL, name="a.xls")
    assert bench.hours() == {(DAY, 1): 8}


def test_each_file_of_a_zip_is_asked_about(bench, tmp_path):
    path = zipped(
        tmp_path / "a.zip", {f"{name}.csv": f"Date,HE,Net MWh\n{DAY},1,{len(name)}\n" for name in ("a", "bb")}
    )
    assert "Which Unit is “bb”?" in bench.file(path, *LOCAL, exits=1)
    bench.file(path, *LOCAL, "--rename", "a=G1", "--rename", "bb=G2")
    assert (bench.hours(), bench.hours("G2")) == ({(DAY, 1): 1}, {(DAY, 1): 2})


def test_a_units_number_in_a_files_name_keeps_mappings_apart(bench):
    text = f"Date,HE,Net MWh\n{DAY},1,5\n"
    bench.text(text, "--name", "G1", *LOCAL, "--save-mapping", "First", name="u1_meter_2025-06.csv")
    assert "with the mapping “First”" in bench.text(text, name="u1_meter_2025-07.csv")
    assert "Is it to be read with a saved mapping?" in bench.text(text, name="u2_meter_2025-07.csv", exits=1)
