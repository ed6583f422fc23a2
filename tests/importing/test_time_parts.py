"""Dates and times that are spread over several columns, or over a title and a column."""

import pytest

from rmr_desktop.contract.inputs.sheets.notices import DispatchNotice

DAY, NEXT, G1 = "2025-07-14", "2025-07-15", ("--name", "G1", "--clock", "prevailing")


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("G1 July 2025\nDay,Hour Ending,Net MWh\n14,1,5\n15,2,6\n", {(DAY, 1): 5, (NEXT, 2): 6}),
        ("Year,Month,Day,Hour Ending,Net MWh\n2025,7,14,1,5\n2025,Jul,15,2,6\n", {(DAY, 1): 5, (NEXT, 2): 6}),
        ("July 2025 net MWh\nDay,HE1,HE2,HE3,HE4\n14,1,2,3,4\n", {(DAY, n): n for n in (1, 2, 3, 4)}),
        (f"Date,Hour Ending,AM/PM,Net MWh\n{DAY},12,PM,5\n{DAY},1,PM,6\n", {(DAY, 12): 5, (DAY, 13): 6}),
        (f"Date,Hour Beginning,Minute,Net MW\n{DAY},9,0,4\n{DAY},9,30,6\n", {(DAY, 10): 5}),
    ],
)
def test_the_parts_are_put_together(bench, text, hours):
    bench.text(text, *G1)
    assert bench.hours() == hours


@pytest.mark.parametrize(("answer", "day"), [("next", NEXT), ("same", DAY)])
def test_hours_that_run_past_midnight_are_asked_about(bench, answer, day):
    text = f"Shift Date,Hour Ending,Net MWh\n{DAY},23,5\n{DAY},24,6\n{DAY},1,7\n{DAY},2,8\n"
    assert "past midnight" in bench.text(text, *G1, exits=1)
    bench.text(text, *G1, "--overnight", answer)
    assert bench.hours() == {(DAY, 23): 5, (DAY, 24): 6, (day, 1): 7, (day, 2): 8}


def test_a_title_names_another_zone(bench):
    bench.text(f"Time zone: Mountain\nUnit,Date,Hour Ending,Metered MWh\nG1,{DAY},5,50\n")
    assert bench.hours() == {(DAY, 4): 50}


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Date,From,To", f"{DAY},14:00,18:00"),
        ("Start Date,Start Time,End Date,End Time", f"{DAY},2:00 PM,{DAY},6:00 PM"),
        ("From,From HE,To,To HE", f"{DAY},15,{DAY},18"),
    ],
)
def test_a_notice_with_its_dates_and_times_apart(bench, headings, cells):
    bench.text(f"Unit,{headings},Requested MW\nG1,{cells},50\n")
    assert [(str(row.start), str(row.end)) for row in bench.rows(DispatchNotice)] == [
        (f"{DAY} 14:00:00", f"{DAY} 18:00:00")
    ]
