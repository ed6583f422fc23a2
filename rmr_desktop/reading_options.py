"""The options that say how to read a file, for `rmr import` and the window. Each is a field of `Mapping`.

They stand apart from the importer so that `rmr --help` need not load it.
"""

from typing import NamedTuple

_INPUTS = (
    *("Metered MWh", "Availability MW", "Requested MWh", "Hybrid MWh", "Billable MWh", "Market Schedule MWh"),
    *("Generation Channel MWh", "Load Channel MWh", "Service Hours", "Motoring Hours", "Deficiency Factor"),
    *("Price", "MMBtu", "Barrels", "Prime Rate"),
)
MEASURES = (
    *("MWh", "kWh", "MW", "kW", "GWh", "Wh", "%", "fraction", "hours", "minutes"),
    *("MMBtu", "Dth", "therms", "Mcf", "Ccf", "MMcf", "GJ", "MMBtu/h", "MMBtu/day", "Mcf/h", "Mcf/day"),
    *("barrels", "gallons", "gallons/h"),
)
_OILS = ("No. 1 Distillate", "No. 2 Distillate", "Jet", "No. 6 Residual")
_LENGTHS = {str(each): f"{each} minutes" for each in (1, 5, 10, 15, 20, 30)} | {"60": "An hour"}


class Option(NamedTuple):
    name: str
    """In the window."""
    takes: str
    help: str
    choices: dict[str, str] = {}  # noqa: RUF012
    """Each with the window's words for it."""
    repeated: bool = False


def _as_they_are(*choices: str) -> dict[str, str]:
    return {each: each for each in choices}


OPTIONS = {
    "mapping": Option("Saved mapping", "NAME", "Use this saved mapping, or none."),
    "sheet": Option("Sheets", "NAME", "Read only this sheet, or this file of a zip.", repeated=True),
    "into": Option("The figures are", "INPUT", "What the figures are.", _as_they_are(*_INPUTS)),
    "values": Option("Columns of figures", "HEADING", "A column of figures to import.", repeated=True),
    "role": Option(
        "Column = its role",
        "HEADING=ROLE",
        "What one column is: an input's heading, date, end, year, month, day, hour, minute, am-pm, interval, "
        "length, zone, name, meter, unit, channel, quality, multiplier, or none.",
        repeated=True,
    ),
    "times": Option("Multiply by", "HEADING", "Multiply each figure by this column, or by none."),
    "measure": Option("Measured in", "UNIT", "What the figures are in, or prices are per.", _as_they_are(*MEASURES)),
    "measured": Option(
        "Column = its unit", "HEADING=UNIT", "One column's unit, like kWh or cents/therm.", repeated=True
    ),
    "scale": Option("Column = its scale", "HEADING=NUMBER", "Multiply one column by this number.", repeated=True),
    "heat-content": Option("Heat content", "NUMBER", "MMBtu in an Mcf."),
    "oil": Option("Oil", "OIL", "Which oil the barrels are of.", _as_they_are(*_OILS)),
    "names-in": Option("Column of names", "HEADING", "The column that names each row's unit, index or meter, or none."),
    "name": Option("Name", "NAME", "The unit, index or meter, for a file that does not say."),
    "rename": Option(
        "Their name = ours",
        "THEIRS=OURS",
        "The book's name for one in the file. Other unknown names are then left out.",
        repeated=True,
    ),
    "where": Option("Only rows with", "HEADING=VALUE", "Read only the rows that have this value.", repeated=True),
    "several": Option(
        "Several figures",
        "WAY",
        "Whether several figures for one time are meters to add up, or the same reading again.",
        {"add": "Add them up", "same": "They are the same reading"},
    ),
    "date-column": Option("Column of dates", "HEADING", "The column of dates to use, where there are several."),
    "date": Option("Date", "YYYY-MM-DD", "The date, for a file that has only hours."),
    "clock": Option(
        "Clock",
        "CLOCK",
        "Pacific prevailing time, Pacific standard time all year, or UTC.",
        {"prevailing": "Pacific prevailing time", "standard": "Pacific standard time all year", "utc": "UTC"},
    ),
    "hours": Option(
        "A time marks",
        "SIDE",
        "Which side of its interval a time or hour marks.",
        {"ending": "The end", "beginning": "The beginning"},
    ),
    "interval": Option(
        "Each figure covers", "MINUTES", "How long each figure is for.", _LENGTHS | {"day": "A day", "month": "A month"}
    ),
    "overnight": Option(
        "Hours after midnight",
        "DAY",
        "Where a date's hours run on past midnight, whether those are of the next day or the same.",
        {"next": "They are of the next day", "same": "They are of the date beside them"},
    ),
    "changeover": Option(
        "Changeover hours",
        "WAY",
        "On changeover days, whether hours keep their numbers or count from 1 to 23 or 25.",
        {"clock": "As on the clock", "sequence": "In a sequence"},
    ),
    "periods": Option(
        "Billing periods",
        "WAY",
        "Whether a period that crosses a month's end is shared by days, or goes to the month with most of them.",
        {"prorate": "Share it by days", "most": "To the month with most of its days"},
    ),
    "day-price": Option(
        "A day's price",
        "WHICH",
        "Which of a day's hourly prices to take, where they differ.",
        {"mean": "Their mean", "first": "The first", "last": "The last"},
    ),
    "running": Option(
        "Running totals",
        "KIND",
        "Whether the figures are a running total: read at each interval's close or opening, or begun again daily or "
        "monthly.",
        {
            "closing": "Yes, read at the end of each interval",
            "opening": "Yes, read at the start of each interval",
            "daily": "Yes, from 0 each day",
            "monthly": "Yes, from 0 each month",
            "no": "No, each stands alone",
        },
    ),
    "blank": Option(
        "A blank means",
        "MEANING",
        "What a blank reading means.",
        {"off": "The unit was off", "missing": "The figure is missing"},
    ),
    "means": Option(
        "Word = its meaning",
        "WORD=MEANING",
        "What a word or code in the file means, like Shutdown=off or -9999=missing.",
        repeated=True,
    ),
    "dates": Option(
        "Dates",
        "ORDER",
        "How to read 1/2/2025, or a date that is a count of days.",
        {
            "month-first": "The month first",
            "day-first": "The day first",
            "serial-1900": "From 1900",
            "serial-1904": "From 1904",
        },
    ),
    "decimal": Option("Decimal mark", "MARK", "How to read 1,500.", {"point": "A point", "comma": "A comma"}),
    "encoding": Option("Encoding", "NAME", "For text that is not UTF-8, UTF-16 or Windows-1252."),
    "accept": Option(
        "Accepted", "DOUBT", "Go on despite a doubt that the import has raised, like size or dates.", repeated=True
    ),
}


def choices_of(option: str) -> tuple[str, ...]:
    return tuple(OPTIONS[option].choices)
