"""The options of `rmr import` that say how to read a file."""

import click

from rmr_desktop.reading_options import OPTIONS

from .shell import Command


def _check_pairs(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> tuple[str, ...]:
    if any("=" not in each[1:] for each in values):
        raise click.BadParameter("Write it as two names with = between them.")
    return values


def mapping_options(command: Command) -> Command:
    for name, option in reversed(OPTIONS.items()):
        more = " May be repeated." if option.repeated else ""
        if option.choices:
            more = f" One of: {', '.join(option.choices)}."
        command = click.option(
            f"--{name}",
            type=click.Choice(list(option.choices), case_sensitive=False) if option.choices else str,
            multiple=option.repeated,
            metavar=option.takes,
            help=option.help + more,
            callback=_check_pairs if "=" in option.takes else None,
        )(command)
    return command
