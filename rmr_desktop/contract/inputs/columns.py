"""How an input sheet is declared. Tables, templates, import checks and docs all derive from this."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from enum import Enum, StrEnum
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar, overload

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR, Month
from rmr_desktop.formula import Origin

YES_OR_NO = "Y/N"
"""The unit of a term that is 1 for yes and 0 for no."""

CONTRACT_YEAR = "Contract Year"
PASSAGE = 4000

T_co = TypeVar("T_co", covariant=True)
T = TypeVar("T")
Choice = TypeVar("Choice", bound=StrEnum)


class Kind(Enum):
    """What a column holds, as its help calls it."""

    TEXT = "text"
    NUMBER = "number"
    WHOLE = "whole number"
    FLAG = "Y or N"
    CHOICE = "choice"
    DATE = "date"
    MONTH = "month"
    MOMENT = "date and time"


class Need(Enum):
    """When a column must have a value."""

    KEY = "key"
    REQUIRED = "required"
    TO_INVOICE = "required to invoice"
    OPTIONAL = "optional"
    IF_ANY = "blank means none"


@dataclass(eq=False)
class Column(Generic[T_co]):
    """On a record's class it describes a column; on a record it reads that column's value."""

    heading: str
    kind: Kind
    help: str
    unit: str = ""
    need: Need = Need.REQUIRED
    term: str = ""
    """The name in equations, where it is not the heading."""
    choices: tuple[StrEnum, ...] = ()
    least: int | None = None
    most: int | None = None
    exclusive: int | None = None
    """A bound that is itself not allowed."""
    names: Column[Any] | None = None
    """The column that declares the names which this one refers to."""
    longest: int = 500
    """How many characters a text may have."""
    is_held: bool = True
    """False for a column that only a file has, since importing moves its rows to another sheet."""
    sheet: type[Record] = field(init=False, repr=False)
    index: int = field(init=False, repr=False)

    @overload
    def __get__(self, record: Record, owner: type) -> T_co: ...
    @overload
    def __get__(self, record: object, owner: type) -> Self: ...
    def __get__(self, record: Any, owner: type) -> Any:
        return self if record is None else record.values[self.index]

    def __reduce__(self) -> tuple[Any, ...]:
        """It comes back from a second process as itself."""
        return _column_at, (self.sheet, self.index)

    def of(self, record: Record) -> T_co:
        return self.__get__(record, self.sheet)

    @property
    def name(self) -> str:
        return self.term or self.heading

    @property
    def is_year(self) -> bool:
        return self.heading == CONTRACT_YEAR

    def allows(self, value: Decimal | int) -> bool:
        below = self.least is not None and value < self.least
        return not (below or (self.most is not None and value > self.most) or value == self.exclusive)

    @property
    def limits(self) -> str:
        """The allowed range in words, or nothing."""
        low = f"above {self.least}" if self.least == self.exclusive else f"at least {self.least}"
        high = f"below {self.most}" if self.most == self.exclusive else f"at most {self.most}"
        return " and ".join(words for words, bound in ((low, self.least), (high, self.most)) if bound is not None)


SHEETS: list[type[Record]] = []
"""Every input sheet, each after those that it refers to."""


class Record:
    """One row of a sheet. A subclass declares the sheet, with its key columns first."""

    sheet: ClassVar[str]
    columns: ClassVar[tuple[Column[Any], ...]]
    keys: ClassVar[tuple[Column[Any], ...]]
    monthly: ClassVar[bool]
    filing: ClassVar[bool]
    """Whether it is for the yearly filings. A sheet that is neither this nor monthly holds terms."""

    __slots__ = ("kept", "source", "values")

    def __init_subclass__(cls, sheet: str, monthly: bool = False, filing: bool = False) -> None:
        cls.sheet, cls.monthly, cls.filing = sheet, monthly, filing
        cls.columns = tuple(each for each in vars(cls).values() if isinstance(each, Column))
        cls.keys = tuple(each for each in cls.columns if each.need is Need.KEY)
        assert cls.columns[: len(cls.keys)] == cls.keys
        for index, column in enumerate(cls.columns):
            column.sheet, column.index = cls, index
        SHEETS.append(cls)

    def __init__(self, values: tuple[Any, ...], source: Origin, kept: Mapping[int, Origin] | None = None) -> None:
        self.values = values
        self.source = source
        self.kept = kept  # by column: the origins of values that did not come from `source`

    @property
    def key(self) -> tuple[Any, ...]:
        return self.values[: len(self.keys)]

    def origin(self, column: Column[Any]) -> Origin:
        return self.kept.get(column.index, self.source) if self.kept else self.source

    @property
    def has_estimates(self) -> bool:
        return self.source.estimated or bool(self.kept and any(each.estimated for each in self.kept.values()))

    def cite(self, column: Column[Any] | None = None) -> Cited:
        """The origin of a value, or of the row, for a reader to follow back."""
        return Cited.of(self.origin(column) if column else self.source, self, column)

    def faults(self) -> list[tuple[str, str]]:
        """What is wrong between this row's values, each with its remedy."""
        return []


class Place(NamedTuple):
    """Where in the book something is, or should be entered. The key may be only the start of one."""

    sheet: type[Record]
    key: tuple[Any, ...] = ()
    column: Column[Any] | None = None


def _column_at(sheet: type[Record], index: int) -> Column[Any]:
    return sheet.columns[index]


class Cited(Origin):
    """An origin that also knows the book's row."""

    record: Record
    column: Column[Any] | None

    @property
    def place(self) -> Place:
        return Place(type(self.record), self.record.key, self.column)

    @classmethod
    def of(cls, origin: Origin, record: Record, column: Column[Any] | None) -> Cited:
        cited = tuple.__new__(cls, origin)
        cited.record, cited.column = record, column
        return cited


def describe(key: tuple[Any, ...]) -> str:
    """A row's key as a user would write it."""
    return ", ".join(f"{each:%Y-%m-%d %H:%M}" if isinstance(each, datetime) else str(each) for each in key)


def text(heading: str, help: str, names: Column[Any] | None = None) -> Column[str]:
    return Column(heading, Kind.TEXT, help, names=names)


def passage(heading: str, help: str) -> Column[str]:
    """Text that may run to paragraphs."""
    return Column(heading, Kind.TEXT, help, longest=PASSAGE)


def number(
    heading: str,
    unit: str,
    help: str,
    term: str = "",
    least: int | None = 0,
    most: int | None = None,
    exclusive: int | None = None,
) -> Column[Decimal]:
    """A number that may not be negative, unless `least` is None."""
    return Column(heading, Kind.NUMBER, help, unit, term=term, least=least, most=most, exclusive=exclusive)


def whole(heading: str, help: str, least: int, most: int) -> Column[int]:
    return Column(heading, Kind.WHOLE, help, least=least, most=most)


def flag(heading: str, help: str) -> Column[bool]:
    return Column(heading, Kind.FLAG, help, YES_OR_NO)


def choice(heading: str, among: type[Choice], help: str) -> Column[Choice]:
    return Column(heading, Kind.CHOICE, help, choices=tuple(among))


def day(heading: str, help: str) -> Column[date]:
    return Column(heading, Kind.DATE, help)


def changed_from(sheet: str) -> Column[date | None]:
    help = f"Only for a change from the first of a month. The row then goes to sheet {sheet}."
    return optional(Column("From", Kind.DATE, help, is_held=False))


def month(heading: str = "Month", help: str = "Like 2025-07, or any date in the month.") -> Column[Month]:
    return Column(heading, Kind.MONTH, help)


def moment(heading: str, help: str) -> Column[datetime]:
    return Column(heading, Kind.MOMENT, help)


def contract_year() -> Column[int]:
    return key(whole(CONTRACT_YEAR, "The calendar year, like 2025.", FIRST_YEAR, LAST_YEAR))


def key(column: Column[T]) -> Column[T]:
    return _needed(column, Need.KEY)


def to_invoice(column: Column[T]) -> Column[T | None]:
    """May be imported later, but no invoice is made without it."""
    return _needed(column, Need.TO_INVOICE)


def optional(column: Column[T]) -> Column[T | None]:
    """Needed only where an equation reads it."""
    return _needed(column, Need.OPTIONAL)


def if_any(column: Column[T]) -> Column[T | None]:
    """A blank says that there was none."""
    return _needed(column, Need.IF_ANY)


def _needed(column: Column[T], need: Need) -> Column[T]:
    column.need = need
    return column
