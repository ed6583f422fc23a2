from datetime import date

import icalendar
import openpyxl
import pytest

from tests.examples import gas
from tests.support.builder import Data, mentions


def calendar(desk, day):
    return desk.run("calendar", "--as-of", day).splitlines()


def test_the_years_filings_and_reports_are_listed(desk):
    data = gas.unit(Data(), "Steam", 2, "Geothermal").put("Facilities", "Plant", "Coast", None, "San Diego")
    desk.load(
        data.put("Limitation Periods", "Plant", 2025, "2025-08", "2025-09").put("Units", "Steam", end="2026-06-30")
    )
    found = calendar(desk, "2025-07-01")
    for day, words in {
        "2025-07-27": "any reduction in the reserve from August 2025",
        "2025-07-30": "Field Capacity for January to June 2025",
        "2025-08-30": "Report Counted MWh, Service Hours and Start-ups, before September 2025",
        "2025-09-04": "carries out of August 2025",  # the 1st is Labor Day
        "2025-10-31": "Tables B-1 to B-6 for 2026",
        "2025-11-01": "Information Package for 2026: send it",
        "2025-11-21": "discovery requests",
        "2025-12-06": "responses to discovery",
        "2025-12-16": "protests",
        "2025-12-17": "file the Monthly Reserved MWh of 2026",
        "2026-01-30": "Field Capacity for July to December 2025",
        "2026-03-01": "C1: statement of the long-term outage hours taken in 2025",
        "2026-05-16": "agree the reserve without Steam",
    }.items():
        assert mentions(found, day, words), words
    assert mentions(found, "2025-10-31", "agree the Monthly Reserved MWh") and not mentions(found, "out of September")

    made = (
        Data()
        .put("Filings Made", "Information Package", "2025-10-28")
        .put("Filings Made", "2nd Tier Imbalance", "2025-09-10")
    )
    desk.load(made.put("Outage Adjustments", "C1", 2025, 260, "2026-02"))
    found = calendar(desk, "2025-07-01")
    assert mentions(found, "2025-12-12", "protests") and mentions(found, "2025-10-10", "formal review")
    assert not mentions(found, "2026: send it") and not mentions(found, "C1: statement")


def test_a_term_that_ends_has_no_filings_for_the_next_year(desk):
    desk.load(Data().put("Units", "C1", "Plant", "Y", "Synchronous Condenser", end="2025-09-30"))
    found = calendar(desk, "2025-07-01")
    assert mentions(found, "before September 2025") and not any(
        mentions(found, each) for each in ("for 2026", "October")
    )


@pytest.mark.parametrize(
    ("step", "days"),
    [
        ("list-of-mediators-received", ["2025-09-07"]),
        ("arbitration-demanded", ["2025-09-14", "2025-09-24"]),
        ("arbitrator-appointed", ["2026-02-28"]),
        ("arbitrator-disclosure", ["2025-09-10"]),
        ("objection-to-arbitrator", ["2025-09-10"]),
        ("hearing", ["2025-08-24"]),
        ("decision", ["2025-09-14"]),
        ("appeal", ["2025-09-10", "2025-09-30"]),
        ("record-filed", []),
    ],
)
def test_each_step_of_schedule_k_starts_its_own_times(desk, unprinted, step, days):
    desk.charge("2025-01", 300_000)
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.run("dispute", 1, "--amount", 1_000_000, "--date", "2025-03-01", "--reason", "Most")
    desk.run("dispute-step", 1, "--step", step, "--date", "2025-08-31")
    assert [each[:10] for each in calendar(desk, "2025-08-01") if "Dispute" in each] == days


def test_the_calendar_file_keeps_each_events_id(desk, unprinted):
    def events():
        said = desk.run("calendar", "--as-of", "2025-03-01", "--out", desk.out / "a.ics").splitlines()
        found = icalendar.Calendar.from_ical((desk.out / "a.ics").read_bytes()).walk("VEVENT")
        assert len({each["uid"] for each in found}) == len(said) - 1
        return {str(each["summary"]): (each["uid"], each["dtstart"].dt) for each in found}

    desk.issue("2025-01", "estimated", "2025-02-10")
    before = events()["RMR-00001: 744,000.00 due from the ISO"]
    desk.pay(1, 44_000, "2025-02-20")
    assert events()["RMR-00001: 700,000.00 due from the ISO"] == before and before[1] == date(2025, 3, 12)


def test_the_counts_need_no_prices_and_run_through_the_last_hour_metered(rmr, load, book, tmp_path):
    data = gas.one_unit().drop("Fuel Prices").put("Hourly", "G1", *gas.TEN, 100, requested=80, hybrid=20)
    for day, ending in gas_hours(2):
        data.put("Hourly", "G1", day, ending, 10, None, 10 * (ending < 4))
    data.put("Start-ups", "G1", "2025-01-07 08:30", 60, "Y", "Completed").put(
        "Start-ups", "G1", "2025-02-01 00:10", 10, "Y", "Cancelled", 2
    )
    load(data.put("Start-ups", "G1", "2025-02-20 08:00", 60, "Y", "Completed"))
    assert "2025-02-02 hour ending 24" in rmr("counts", book, "--month", "2025-02", "--out", tmp_path / "out").stdout
    sheets = openpyxl.load_workbook(next((tmp_path / "out").glob("*.xlsx")))
    assert [list(sheet.values)[1][2:] for sheet in sheets.worksheets[:3]] == [
        (70, 60, 130, 500_000, 499_870),
        (1, 6, 7, 8000, 7993),
        (1, 0.4, 1.4, 24, 22.6),
    ]
    load(Data().put("Hourly", "G1", "2025-02-04", 1, 0))
    assert "has no Metered MWh" in rmr("counts", book, "--month", "2025-02", "--out", tmp_path, exits=1).stderr


def gas_hours(days):
    return [(f"2025-02-0{day}", ending) for day in range(1, days + 1) for ending in range(1, 25)]
