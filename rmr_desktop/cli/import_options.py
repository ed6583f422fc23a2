"""The options of `rmr import` that say how to read a file."""

import click

from rmr_desktop.reading_options import CHOICES, OPTIONS, REPEATED

from .shell import Command


def _check_pairs(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> tuple[str, ...]:
    if any("=" not in each[1:] for each in values):
        raise click.BadParameter("Write it as two names with = between them.")
    return values


def mapping_options(command: Command) -> Command:
    for name, (metavar, help) in reversed(OPTIONS.items()):
        choices, repeated = CHOICES.get(name), name in REPEATED
        more = " May be repeated." if repeated else ""
        if choices:
            more = f" One of: {', '.join(choices)}."
        kind = click.Choice(choices, case_sensitive=False) if choices else str
        check = _check_pairs if "=" in metavar else None
        command = click.option(
            f"--{name}", type=kind, multiple=repeated, metavar=metavar, help=help + more, callback=check
        )(command)
    return command
