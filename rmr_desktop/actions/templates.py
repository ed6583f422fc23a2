"""Handing out the blank templates."""

from pathlib import Path

from rmr_desktop.files import shipped, write_all


def save_account_map(path: Path) -> Path:
    """A copy of the standard map of lines to accounts, to edit."""
    return write_all({path: shipped("templates", "accounts.csv").read_bytes()})[0]


def save_templates(folder: Path, with_sample: bool = False) -> list[Path]:
    """Copy the blank templates. A file of the same name may have been filled in, and is kept."""
    sources = [*shipped("templates").iterdir(), *(shipped("resources", "sample").glob("*.xlsx") if with_sample else ())]
    copies = {folder / source.name: source for source in sorted(sources)}
    return write_all({copy: source.read_bytes() for copy, source in copies.items() if not copy.exists()})
