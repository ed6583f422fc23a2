"""The options that say how to read a file, for `rmr import` and the window. Each is a field of `Mapping`."""

_TARGETS = (
    *("Metered MWh", "Availability MW", "Requested MWh", "Hybrid MWh", "Billable MWh", "Market Schedule MWh"),
    *("Service Hours", "Motoring Hours", "Deficiency Factor", "Price", "MMBtu", "Barrels", "Prime Rate"),
)
_MEASURES = ("MWh", "kWh", "MW", "kW", "MMBtu", "Dth", "therms", "Mcf", "barrels", "gallons")
_OILS = ("No. 1 Distillate", "No. 2 Distillate", "Jet", "No. 6 Residual")

# Written out here, and held to the importer's own lists by a test, so that `rmr --help` need not load it.
CHOICES = {
    "into": _TARGETS,
    "measure": _MEASURES,
    "oil": _OILS,
    "clock": ("prevailing", "standard", "utc"),
    "hours": ("ending", "beginning"),
    "changeover": ("clock", "sequence"),
    "blank": ("off", "missing"),
    "dates": ("month-first", "day-first", "serial-1900", "serial-1904"),
    "decimal": ("point", "comma"),
}
REPEATED = ("sheet", "values", "rename", "where")
OPTIONS = {
    "mapping": ("NAME", "Use this saved mapping, or none."),
    "sheet": ("NAME", "Read only this sheet."),
    "into": ("INPUT", "What the figures are."),
    "values": ("HEADING", "A column of figures to import."),
    "times": ("HEADING", "Multiply each figure by this column, or by none."),
    "measure": ("UNIT", "What the figures are in, or prices are per."),
    "heat-content": ("NUMBER", "MMBtu in an Mcf."),
    "oil": ("OIL", "Which oil the barrels are of."),
    "names-in": ("HEADING", "The column that names each row's unit, index or meter, or none."),
    "name": ("NAME", "The unit, index or meter, for a file that does not say."),
    "rename": ("THEIRS=OURS", "The book's name for one in the file. Other unknown names are then left out."),
    "where": ("HEADING=VALUE", "Read only the rows that have this value."),
    "date-column": ("HEADING", "The column of dates to use, where there are several."),
    "clock": ("CLOCK", "Pacific prevailing time, Pacific standard time all year, or UTC."),
    "hours": ("SIDE", "Which side of its interval a time or hour marks."),
    "changeover": ("WAY", "On changeover days, whether hours keep their numbers or count from 1 to 23 or 25."),
    "blank": ("MEANING", "What a blank reading means."),
    "dates": ("ORDER", "How to read 1/2/2025, or a date that is a count of days."),
    "decimal": ("MARK", "How to read 1,500."),
    "encoding": ("NAME", "For text that is not UTF-8, UTF-16 or Windows-1252."),
}
