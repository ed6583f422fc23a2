"""A reading: all that is needed to turn one grid into rows, as a plain value.

`proposing` makes one, the window and `rmr import` show it, options change it, and `applying` carries it out.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, StrEnum, auto
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Record

from .values.measures import Measure
from .values.spelling import Spelling
from .values.times import Label
from .values.zones import PREVAILING, Clock

UNSETTLED = "not settled"
"""As a column's reason, while a question about it is open."""


class Form(Enum):
    STANDARD = auto()
    SERIES = auto()
    CURTAILMENTS = auto()
    PRIME_RATES = auto()


class Role(StrEnum):
    """What a column is for. The values are the words of --role."""

    INPUT = "input"
    DATE = "date"
    END = "end"
    HOUR = "hour"
    INTERVAL = "interval"
    YEAR = "year"
    MONTH = "month"
    DAY = "day"
    MINUTE = "minute"
    HALF = "am-pm"
    LENGTH = "length"
    ZONE = "zone"
    NAME = "name"
    METER = "meter"
    UNIT = "unit"
    CHANNEL = "channel"
    QUALITY = "quality"
    MULTIPLIER = "multiplier"
    OUTAGE = "outage"
    CURTAILMENT = "curtailment"
    PMAX = "pmax"
    ASIDE = "none"

    @property
    def words(self) -> str:
        return _ROLE_WORDS.get(self, self.capitalize())


_ROLE_WORDS = {
    Role.DATE: "Date or time stamp",
    Role.HOUR: "Hour of the day",
    Role.INTERVAL: "Interval number",
    Role.DAY: "Day of the month",
    Role.HALF: "AM or PM",
    Role.LENGTH: "Interval length",
    Role.ZONE: "Time zone",
    Role.METER: "Meter to add",
    Role.UNIT: "Unit of measure",
    Role.QUALITY: "Quality flag",
    Role.OUTAGE: "Outage number",
    Role.CURTAILMENT: "MW curtailed",
    Role.PMAX: "Full capacity",
    Role.ASIDE: "Set aside",
}


class Meaning(StrEnum):
    """Of a word or code in a cell. The values are the words of --means."""

    OFF = "off"
    MISSING = "missing"
    READING = "reading"
    ACTUAL = "actual"
    ESTIMATED = "estimated"
    GENERATION = "generation"
    LOAD = "load"
    NET = "net"
    LEFT_OUT = "none"


@dataclass(frozen=True)
class Use:
    """What is made of one column."""

    position: int
    heading: str
    role: Role
    why: str = ""
    """The evidence for its role or unit, or the reason that it is set aside."""
    target: Column[Any] | None = None
    measure: Measure | None = None
    """None where each row gives its own, or the column is taken as it stands."""
    assumed: bool = False
    """Whether nothing in the file or the options gave the unit."""
    estimated: bool = False
    name: str = ""
    """The book's name for whose it is, where no column of names says."""
    series: str = ""
    """The columns of a day's hours, or of a month's days, are one series."""
    label: Label | None = None
    part: int = 0
    day: date | None = None
    """These three place a column that is headed by its time."""
    beside: int | None = None
    """For a unit, flag or time, the one column that it is about."""
    running: str = ""

    @property
    def words(self) -> str:
        if self.role is not Role.INPUT or self.target is None:
            return self.role.words
        whose = f" of {self.name}" if self.name else ""
        return f"{self.target.heading}{whose}"


@dataclass(frozen=True)
class Timing:
    covers: str = "day"
    """Each figure's span: "interval", "day" or "month"."""
    minutes: int = 60
    """Of an interval whose row does not give its own length."""
    side: str = "beginning"
    clock: Clock = PREVAILING
    day: date | None = None
    """For a file with no column of dates. Columns of days, months and years take the place of its parts."""
    overnight: bool = False
    """Whether a date's hours run on past midnight."""
    first_number: int = 1
    in_order: bool = False
    """Whether an hour's rows are its intervals, though nothing numbers them."""
    midnight_closes: bool = False
    sequential: frozenset[date] = frozenset()
    """The changeover days whose hours are counted straight through."""


@dataclass(frozen=True)
class Reading:
    form: Form
    uses: Sequence[Use] = ()
    """One for every column."""
    rows: Sequence[int] = ()
    aside: Mapping[int, str] = field(default_factory=dict)
    """Every other row under the headings that is not blank, and why it is not read."""
    sheet: type[Record] | None = None
    spelling: Spelling = field(default_factory=Spelling)
    names: Mapping[str, str | None] = field(default_factory=dict)
    """The book's name for each in the column of names. None leaves its rows out."""
    meanings: Mapping[tuple[int, str], Meaning | Measure | Clock] = field(default_factory=dict)
    """By column and word."""
    timing: Timing = field(default_factory=Timing)
    blank: str = ""
    oil: str = ""
    periods: str = ""
    day_price: str = ""
    several: str = ""

    def having(self, role: Role) -> list[Use]:
        return [each for each in self.uses if each.role is role]

    def about(self, figures: Use, role: Role) -> Use | None:
        """The column in a role that applies to a column of figures."""
        return next(iter(self.all_about(figures, role)), None)

    def all_about(self, figures: Use, role: Role) -> list[Use]:
        return [each for each in self.having(role) if each.beside in (None, figures.position)]

    def one(self, role: Role) -> Use | None:
        return next(iter(self.having(role)), None)
