"""One known month, written in a random layout, unit, clock and interval, and an owner who answers truthfully.

Nothing here comes from the importer: the hours are numbered with zoneinfo, and the units are converted by hand.
"""

import csv
import html
import random
import zipfile
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal
from zoneinfo import ZoneInfo

import xlsxwriter

HOUR, PACIFIC = timedelta(hours=1), ZoneInfo("America/Los_Angeles")
ZONES = {"prevailing": PACIFIC, "standard": timezone(-8 * HOUR), "utc": UTC}
CLOCK_WORDS = {
    "prevailing": ["PPT", "Pacific Prevailing Time", "Pacific Time", "America/Los_Angeles"],
    "standard": ["PST", "Pacific Standard Time", "UTC-8", "GMT-08:00"],
    "utc": ["UTC", "GMT"],
}
UNITS = {  # how many there are in a MW or a MWh, whether it is a rate, and its spellings
    "MWh": (Decimal(1), False, ["MWh", "MWH", "MW-h", "MW-hr", "megawatt hours"]),
    "kWh": (Decimal(1000), False, ["kWh", "KWH", "kW-h", "kilowatt-hours"]),
    "GWh": (Decimal("0.001"), False, ["GWh"]),
    "MW": (Decimal(1), True, ["MW", "avg MW", "megawatts"]),
    "kW": (Decimal(1000), True, ["kW", "KW"]),
    "%": (Decimal(1), True, ["%", "percent", "% of capacity"]),  # of 100 MW
    "MMBtu": (Decimal(10), False, ["MMBtu", "Dth", "MMBTU"]),  # at 10 MMBtu to the MWh
    "therms": (Decimal(100), False, ["therms", "Therm"]),
    "MMBtu/h": (Decimal(10), True, ["MMBtu/h", "MMBtu/hr", "Dth per hour"]),
    "MMBtu/day": (Decimal(240), True, ["MMBtu/day", "Dth/d"]),
}
INPUTS = {
    "Metered MWh": (["MWh", "kWh", "GWh", "MW", "kW"], ["Net Generation", "Net Output", "Energy", "Value"]),
    "Availability MW": (["MW", "kW", "%"], ["Availability", "Available Capacity", "Value"]),
    "MMBtu": (["MMBtu", "therms", "MMBtu/h", "MMBtu/day"], ["Fuel", "Gas Flow", "Value"]),
}
EXTRAS = {
    "LMP ($/MWh)": lambda n: 30 + n % 17,
    "$/MWh": lambda n: 41.5 + n % 5,
    "Reactive (MVARh)": lambda n: n % 9,
    "Ambient (°F)": lambda n: 60 + n % 30,
    "Amount ($)": lambda n: 100 * (n % 41),
    "Voltage kV": lambda n: 230,
    "Comment": lambda n: "checked" if n % 50 == 3 else "",
    "Quality": lambda n: "Good",
    "Row": lambda n: n + 1,
}
TITLES = ["Fictional Power LLC", "Interval data report", "Run on 2025-12-05 08:14", "Station rating: 100 MW"]
ROW_LAYOUTS = ["start", "end", "stamp", "both ends", "span", "date and time", "date and hour", "numbered"]
LAYOUTS = [*ROW_LAYOUTS, "times across", "numbers across"]


def level(start, minutes):
    """In MW. An hour's intervals differ, and their mean is the hour's."""
    hour = int(start.timestamp()) // 3600
    mean = Decimal("1.2") * (20 + hour * 37 % 59) if hour % 11 > 2 else Decimal(0)
    swing = 0 if minutes == 60 or not mean else (1 if start.minute // minutes % 2 else -1)
    return mean + Decimal("1.2") * swing


def hour_ending(start):
    local = start.astimezone(PACIFIC)
    if local.fold:
        return str(local.date()), 25
    return str(local.date()), local.hour + 1


def text(number):
    return f"{number.normalize():f}" if isinstance(number, Decimal) else str(number)


@dataclass
class Scrambled:
    seed: int

    def __post_init__(self):
        self.dice = dice = random.Random(self.seed)
        self.month = dice.choice([3, 7, 11])
        self.input = dice.choice(["Metered MWh", "Metered MWh", "Metered MWh", "Availability MW", "MMBtu"])
        self.name = "Plant meter" if self.input == "MMBtu" else "G1"
        self.unit, self.subject = map(dice.choice, INPUTS[self.input])
        self.layout, self.minutes = dice.choice(LAYOUTS), dice.choice([60, 60, 60, 30, 30, 15, 15, 10, 5])
        self.by_rows = self.layout in ROW_LAYOUTS
        self.clock = dice.choice(list(ZONES))
        if not self.by_rows and self.clock == "prevailing":
            self.month = 7  # a fixed row of columns has no place for a repeated hour
        stamped = self.layout in ("start", "end", "stamp", "both ends")
        self.clock_in = dice.choice(["title", "", *["heading", "column"] * self.by_rows, *["offset"] * stamped])
        if self.layout == "numbered" and not self.clock_in and self.month == 7:
            self.clock = "prevailing"  # as the ISO's headings mean, where nothing shows otherwise
        self.unit_in = dice.choice(["title", "", *["heading", "heading", "under", "column"] * self.by_rows])
        self.name_in = dice.choice(["title", "column", ""])
        self.side = {"start": "beginning", "end": "ending", "both ends": "beginning", "span": "beginning"}.get(
            self.layout, dice.choice(["beginning", "ending"])
        )
        can_net = self.input == "Metered MWh" and self.by_rows
        self.parts = dice.choice(["", "", "", "channel rows", "channel columns", "meters"]) if can_net else ""
        self.extras = dice.sample(list(EXTRAS), dice.randrange(4)) if self.by_rows else []
        self.dates = dice.choice(["%Y-%m-%d", "%m/%d/%Y", "%d-%b-%Y", "%d.%m.%Y"])
        self.container = dice.choice(["csv", "csv", "tabs", "xlsx", "html", "zip"])
        self.backward = stamped and dice.random() < 0.15 and self.clock != "prevailing"

    def __str__(self):
        return ", ".join(f"{name}={value!r}" for name, value in vars(self).items() if name != "dice")

    def starts(self):
        """Whole days of the file's own clock, which cover the month."""
        first, last = (datetime(2025, self.month + n, 1, tzinfo=PACIFIC).astimezone(UTC) for n in (0, 1))
        zone, step = ZONES[self.clock], timedelta(minutes=self.minutes)
        days = first.astimezone(zone).date(), (last - step).astimezone(zone).date() + timedelta(days=1)
        first, last = (datetime.combine(each, time(), zone).astimezone(UTC) for each in days)
        return [first + step * n for n in range((last - first) // step)]

    def hours(self):
        return {hour_ending(each): level(each, 60) for each in self.starts() if not each.minute}

    def fuel(self):
        return sum(10 * mwh for (day, _), mwh in self.hours().items() if date.fromisoformat(day).month == self.month)

    def figure(self, mw):
        size, is_rate, _ = UNITS[self.unit]
        return mw * size if is_rate else mw * size * self.minutes / 60

    def stamp(self, instant):
        local = instant.astimezone(ZONES[self.clock])
        return local.isoformat() if self.clock_in == "offset" else f"{local:{self.dates} %H:%M}"

    def time_cells(self, start):
        end, local = start + timedelta(minutes=self.minutes), start.astimezone(ZONES[self.clock])
        day, ending, into_day = f"{local:{self.dates}}", self.side == "ending", local.hour * 60 + local.minute
        hour = (25 if local.fold else local.hour + 1) if ending else local.hour
        marked = into_day + self.minutes * ending
        cells = {
            "start": {"Interval Start": self.stamp(start)},
            "end": {"Interval End": self.stamp(end)},
            "stamp": {"Timestamp": self.stamp(end if ending else start)},
            "both ends": {"From": self.stamp(start), "To": self.stamp(end)},
            "span": {"Time period": f"{self.stamp(start)} - {self.stamp(end)}"},
            "date and time": {"Date": day, "Time": f"{marked // 60:02}:{marked % 60:02}"},
            "date and hour": {"Date": day, "Hour": hour},
            "numbered": {"Trade Date": day, "HE" if ending else "Hour Beginning": hour},
        }[self.layout]
        if self.layout in ("date and hour", "numbered") and self.minutes < 60:
            cells["Interval"] = local.minute // self.minutes + 1
        if self.clock_in == "column":
            cells["Time Zone"] = "PPT" if self.clock == "prevailing" else self.clock_words
        if self.clock_in == "heading":
            cells = {f"{heading} ({self.clock_words})": cell for heading, cell in cells.items()}
        return cells

    def figure_cells(self, start):
        """A list of rows' cells. Load is drawn in every hour, and taken off what is generated."""
        net, load = level(start, self.minutes), Decimal("2.4")
        if self.parts == "channel rows":
            return [
                {"Channel": way, self.figures: self.figure(mw)} for way, mw in (("GEN", net + load), ("LOAD", load))
            ]
        if self.parts == "channel columns":
            return [{self.figures: self.figure(net + load), self.headed("Received"): self.figure(load)}]
        if self.parts == "meters":
            return [{"Point": at, self.figures: self.figure(net * share / 4)} for at, share in (("A", 1), ("B", 3))]
        return [{self.figures: self.figure(net)}]

    def headed(self, subject):
        return f"{subject} ({self.unit_words})" if self.unit_in == "heading" else subject

    def by_row(self):
        rows = []
        for n, start in enumerate(self.starts()):
            for figures in self.figure_cells(start):
                row = {"Resource": self.name} if self.name_in == "column" else {}
                row |= self.time_cells(start) | figures | ({"UOM": self.unit_words} if self.unit_in == "column" else {})
                rows.append(row | {heading: EXTRAS[heading](n) for heading in self.extras})
        headings = list(rows[0])
        for extra in self.extras:
            headings.insert(self.dice.randrange(len(headings)), headings.pop(headings.index(extra)))
        table = [[row[each] for each in headings] for row in (rows[::-1] if self.backward else rows)]
        under = [self.unit_words if each in (self.figures, "Received") else "" for each in headings]
        return [headings, *[under] * (self.unit_in == "under"), *table]

    def by_day(self):
        count, shift = 24 * 60 // self.minutes, self.side == "ending"
        if self.layout == "times across":
            across = ["{:02}:{:02}".format(*divmod((n + shift) * self.minutes, 60)) for n in range(count)]
        else:
            across = [str(n + shift) for n in range(count)]
        starts, named = self.starts(), self.name_in == "column"
        rows = [[*["Resource"] * named, "Date", *across]]
        for day in (starts[n : n + count] for n in range(0, len(starts), count)):
            figures = [self.figure(level(each, self.minutes)) for each in day]
            rows.append([*[self.name] * named, f"{day[0].astimezone(ZONES[self.clock]):{self.dates}}", *figures])
        return rows

    def table(self):
        dice = self.dice
        self.clock_words, self.unit_words = dice.choice(CLOCK_WORDS[self.clock]), dice.choice(UNITS[self.unit][2])
        self.figures = self.headed("Delivered" if self.parts == "channel columns" else self.subject)
        titles = dice.sample(TITLES, dice.randrange(3))
        titles += [f"All times are {self.clock_words}"] * (self.clock_in == "title")
        titles += [dice.choice(["Values in {}", "Units: {}"]).format(self.unit_words)] * (self.unit_in == "title")
        titles += [f"Report for {self.name}"] * (self.name_in == "title")
        dice.shuffle(titles)
        above = [*([each] for each in titles), *[[]] * (bool(titles) and dice.random() < 0.7)]
        return [*above, *(self.by_row() if self.by_rows else self.by_day()), *[["End of report"]] * dice.randrange(2)]

    def write(self, folder):
        rows, path = self.table(), folder / {"xlsx": "m.xlsx", "html": "m.xls"}.get(self.container, "m.csv")
        if self.container == "xlsx":
            with xlsxwriter.Workbook(path) as workbook:
                page = workbook.add_worksheet()
                for number, row in enumerate(rows):
                    page.write_row(number, 0, row)
        elif self.container == "html":
            lines = ("".join(f"<td>{html.escape(text(cell))}</td>" for cell in row) for row in rows)
            path.write_text(f"<html><table><tr>{'</tr><tr>'.join(lines)}</tr></table></html>", encoding="utf-8")
        else:
            with path.open("w", newline="", encoding="utf-8") as file:
                writer = csv.writer(file, delimiter="\t" if self.container == "tabs" else ",")
                writer.writerows([text(cell) for cell in row] for row in rows)
        if self.container != "zip":
            return path
        with zipfile.ZipFile(folder / "m.zip", "w") as archive:
            archive.write(path, path.name)
        return folder / "m.zip"

    def answer(self, question):
        """The option and value that someone who knows the file would pick from those offered."""
        offered = [(question.option, question.prefix + each) for each in question.choices]
        offered += [(each.option, each.value) for each in question.others]
        truths = [
            *(("into", self.input), ("name", self.name), ("clock", self.clock), ("hours", self.side)),
            *(("measure", self.unit), ("measured", question.prefix + self.unit), ("interval", str(self.minutes))),
            *(("values", self.figures), ("values", f"{self.figures} {self.unit_words}"), ("changeover", "clock")),
            ("dates", "day-first" if self.dates.startswith("%d") else "month-first"),
            *(("means", question.prefix + self.clock), ("measured", f"{self.figures}={self.unit}")),
            *[("several", "add")] * (self.parts == "meters"),
            *[("role", f"{question.prefix}Generation Channel MWh")] * question.prefix.startswith("Delivered"),
        ]
        found = [each for each in truths if each in offered]
        assert found, f"no answer is true: {question.problem}\n{self}"
        return found[0]
