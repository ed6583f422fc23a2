"""The same three days around each changeover, written in every way that publishers write them."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

PACIFIC, HOUR = ZoneInfo("America/Los_Angeles"), timedelta(hours=1)
PLAIN = list(range(1, 25))
SEASONS = {  # the first midnight, and each day's hours as the ISO numbers them
    "spring": (datetime(2025, 3, 8, 8, tzinfo=UTC), {"03-08": PLAIN, "03-09": [1, 2, *PLAIN[3:]], "03-10": PLAIN}),
    "autumn": (datetime(2025, 11, 1, 7, tzinfo=UTC), {"11-01": PLAIN, "11-02": [1, 2, 25, *PLAIN[2:]], "11-03": PLAIN}),
}
NAMED = "--name", "G1"


def truth(season):
    """Each hour's MWh is its place in the three days, from 1."""
    hours = [(f"2025-{day}", ending) for day, endings in SEASONS[season][1].items() for ending in endings]
    return {hour: n for n, hour in enumerate(hours, 1)}


def stamped(season, write, minutes=60):
    step, parts = timedelta(minutes=minutes), 60 // minutes
    starts = [(SEASONS[season][0] + step * n, 1 + n // parts) for n in range(len(truth(season)) * parts)]
    return [["When", "Net MW"], *([write(start, step), mw] for start, mw in starts)]


def local(instant):
    return f"{instant.astimezone(PACIFIC):%Y-%m-%d %H:%M}"


WRITINGS = {
    "UTC, beginning": (lambda t, step: f"{t:%Y-%m-%d %H:%M}", "--clock utc --hours beginning"),
    "UTC, ending": (lambda t, step: f"{t + step:%Y-%m-%dT%H:%M:%SZ}", "--hours ending"),
    "offsets": (lambda t, step: t.astimezone(PACIFIC).isoformat(), "--hours beginning"),
    "zone names": (
        lambda t, step: f"{t.astimezone(PACIFIC):%m/%d/%Y %I:%M %p %Z}",
        "--hours beginning --dates month-first",
    ),
    "standard": (lambda t, step: f"{t + step - 8 * HOUR:%Y-%m-%d %H:%M}", "--clock standard --hours ending"),
    "prevailing, beginning": (lambda t, step: local(t), "--hours beginning"),
    "prevailing, the clock at the end": (lambda t, step: local(t + step), "--hours ending"),
    "prevailing, the start plus its length": (
        lambda t, step: f"{t.astimezone(PACIFIC).replace(tzinfo=None) + step:%Y-%m-%d %H:%M}",
        "--hours ending",
    ),
}


@pytest.mark.parametrize("minutes", [60, 15])
@pytest.mark.parametrize("season", SEASONS)
@pytest.mark.parametrize("writing", WRITINGS)
def test_timestamps(bench, writing, season, minutes):
    write, options = WRITINGS[writing]
    bench.text(stamped(season, write, minutes), *NAMED, *options.split())
    assert bench.hours() == truth(season)


def test_newest_first(bench):
    heading, *rows = stamped("autumn", lambda t, step: local(t), 30)
    bench.text([heading, *reversed(rows)], *NAMED, "--hours", "beginning")
    assert bench.hours() == truth("autumn")


def numbered(season, changeover, first=1):
    """Rows of date, hour and MWh. In `changeover`, a hour in a list is a placeholder with that value."""
    values, rows = iter(truth(season).values()), []
    for n, day in enumerate(SEASONS[season][1]):
        for label in changeover if n == 1 else range(first, first + 24):
            rows.append([f"2025-{day}", *label] if isinstance(label, list) else [f"2025-{day}", label, next(values)])
    return [["Date", "Hour", "Net MWh"], *rows]


@pytest.mark.parametrize(
    ("season", "changeover", "options"),
    [
        ("autumn", [1, 2, 25, *PLAIN[2:]], ""),
        ("autumn", [*PLAIN, 25], "--changeover sequence"),
        ("autumn", [1, 1, *PLAIN[1:]], ""),
        ("autumn", [1, 2, *PLAIN[1:]], ""),
        ("autumn", [1, 2, "2*", *PLAIN[2:]], ""),
        ("spring", [1, 2, *PLAIN[3:]], ""),
        ("spring", [1, *PLAIN[2:]], ""),
        ("spring", PLAIN[:23], ""),
        ("spring", [1, 2, [3, ""], *PLAIN[3:]], ""),
        ("spring", [1, [2, ""], *PLAIN[2:]], ""),
        ("spring", [1, 2, [3, 0], *PLAIN[3:]], "--clock prevailing"),
        ("spring", [1, [2, 0], *PLAIN[2:]], "--clock prevailing"),
    ],
)
def test_hour_numbers(bench, season, changeover, options):
    if options:
        assert options.split()[0] in bench.text(numbered(season, changeover), *NAMED, exits=1)
    bench.text(numbered(season, changeover), *NAMED, *options.split())
    assert bench.hours() == truth(season)


@pytest.mark.parametrize(
    ("season", "changeover"), [("autumn", [0, 1, *range(1, 24)]), ("spring", [0, 1, *range(3, 24)])]
)
def test_hours_beginning_from_0(bench, season, changeover):
    bench.text(numbered(season, changeover, first=0), *NAMED)
    assert bench.hours() == truth(season)


@pytest.mark.parametrize(
    ("season", "row", "options"),
    [
        ("autumn", lambda v: v, "--changeover sequence"),
        ("autumn", lambda v: [*v[:2], *v[3:], v[2]], "--changeover clock"),
        ("spring", lambda v: [*v[:2], "", *v[2:]], ""),
        ("spring", lambda v: v, ""),
    ],
)
def test_a_row_for_each_day(bench, season, row, options):
    days = {}
    for (day, _), mwh in truth(season).items():
        days.setdefault(day, []).append(mwh)
    rows = [[day, "G1", *(row(values) if len(values) != 24 else values)] for day, values in days.items()]
    headings = ["Date", "Unit", *(f"HE{n:02}" for n in range(1, 26))]
    bench.text([["Net generation in MWh"], [], headings, *rows], *options.split())
    assert bench.hours() == truth(season)


def test_a_standard_sheet_with_the_repeated_hour_twice_is_read_in_order(bench):
    _, *rows = numbered("autumn", [1, 2, *PLAIN[1:]])
    bench.text([["Unit", "Date", "Hour Ending", "Metered MWh"], *(["G1", *row] for row in rows)])
    assert bench.hours() == truth("autumn")


def test_a_spring_day_of_24_hours_is_not_prevailing_time(bench):
    rows = [["Date", "Hour", "Net MWh"], *(["2025-03-09", hour, hour] for hour in PLAIN)]
    assert "--clock" in bench.text(rows, *NAMED, exits=1)
    assert "does not have on this clock" in bench.text(rows, *NAMED, "--clock", "prevailing", exits=1)
    bench.text(rows, *NAMED, "--clock", "standard")
    assert (bench.hours()["2025-03-09", 4], bench.hours()["2025-03-10", 1]) == (3, 24)


def test_the_repeated_hour_is_never_guessed(bench):
    heading, *rows = stamped("autumn", lambda t, step: local(t), 15)
    options = *NAMED, "--hours", "beginning", "--clock", "prevailing"
    assert "cannot be told apart" in bench.text([heading, *sorted(rows)], *options, exits=1)
    assert "only one of the two hours" in bench.text([heading, *rows[:104], *rows[108:]], *options)
    assert ("2025-11-02", 25) not in bench.hours()


def test_a_summer_file_must_say_its_clock_and_its_side(bench):
    report = bench.text("Time,Net MWh\n2025-07-01 13:00,5\n2025-07-01 14:00,6\n", *NAMED, exits=1)
    assert "--clock" in report and "--hours" in report


@pytest.mark.parametrize(
    ("headings", "label"),
    [
        (["Hour"], lambda n: [n % 24]),
        (["Hour"], lambda n: [f"{n}.0"]),
        (["Time"], lambda n: [f"{n % 24:02}:00"]),
        (["Start Time", "End Time"], lambda n: [f"{n - 1:02}:00", f"{n % 24:02}:00"]),
    ],
)
def test_a_midnight_that_closes_its_date_is_hour_ending_24(bench, headings, label):
    rows = [[f"2025-07-0{day}", *label(n), 30 * day + n] for day in (1, 2) for n in PLAIN]
    bench.text([["Date", *headings, "Net MWh"], *rows], *NAMED, "--clock", "prevailing")
    assert bench.hours() == {(f"2025-07-0{day}", n): 30 * day + n for day in (1, 2) for n in PLAIN}


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("Date,Hour Ending,Net MWh\n2025-07-01,0,5\n2025-07-01,1,5\n", "--hours"),
        ("Start date,Fictional\nWhen,Net MWh\n2025-07-01 13:00,5\n", "--hours"),
        ("Date,HE,Scheduled Energy (MWh)\n2025-07-01,1,5\n", "--into"),
        ("All times are PST\nUnit,Date,Hour Ending,Metered MWh\nG1,2025-07-01,1,5\n", "--clock"),
        ("Output of a 100 MW unit\n\nDate,HE,Value\n2025-07-01,1,5\n", "--measure"),
        ("Availability and net generation, MW\n\nDate,HE,Value\n2025-07-01,1,5\n", "--into"),
    ],
)
def test_a_heading_or_title_that_could_mislead_leads_to_a_question(bench, text, option):
    assert f"Settle it with {option}" in bench.text(text, exits=1)


def test_times_with_and_without_a_zone_are_not_mixed(bench):
    assert "Only some times" in bench.text("When,Net MWh\n2025-07-01 13:00Z,5\n2025-07-01 14:00,5\n", *NAMED, exits=1)
