"""The arguments and options that the billing commands share."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from .shell import Command, a_day


def dollars(text: str) -> Decimal:
    if not re.fullmatch(r"-?\d{1,13}(\.\d\d?)?", text):
        raise ValueError(f"“{text}” is not an amount. Write it like 1234.50.")
    return Decimal(text)


def number_of(book: Path, name: str) -> int:
    from rmr_desktop import actions

    return actions.read_register(book).called(name).number


def invoice_name(text: str) -> str:
    if not re.fullmatch(r"(?=.*\d)[\w./-]{1,60}", text):
        raise ValueError(f"“{text}” is not an invoice number. Write it like RMR-00012, or 12.")
    return text


def one_line(text: str) -> str:
    if not text.strip() or not text.isprintable():
        raise ValueError("Give it in words, on one line.")
    return text.strip()


def date_option(help: str, required: bool = True) -> Callable[[Command], Command]:
    return click.option("--date", "day", required=required, type=a_day, metavar="YYYY-MM-DD", help=help)


def amount_option(name: str, help: str, required: bool = True) -> Callable[[Command], Command]:
    return click.option(name, required=required, type=dollars, metavar="DOLLARS", help=help)


def reason_option(help: str) -> Callable[[Command], Command]:
    return click.option("--reason", required=True, type=one_line, metavar="TEXT", help=help)


number_argument = click.argument("number", type=invoice_name)
as_of_option = click.option(
    "--as-of", type=a_day, default=date.today, metavar="YYYY-MM-DD", help="Today, if not given."
)


utility_option = click.option("--utility", metavar="NAME", help="Only this Responsible Utility's.")
