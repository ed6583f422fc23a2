"""The limits on a file, which are checked before it is read."""

import zipfile

MEGABYTE = 2**20
LARGEST_FILE = 200 * MEGABYTE
LARGEST_UNPACKED = 800 * MEGABYTE
MOST_ROWS = 3_000_000
MOST_CELLS = 40_000_000
MOST_MEMBERS = 1000


class Unusable(Exception):
    """Its arguments are what is wrong with the file, and the remedy."""


def too_large(what: str) -> Unusable:
    return Unusable(f"The file is too large to import: {what}.", "Split it by year or by unit, or remove stray cells.")


def check_cells(cells: int) -> None:
    if cells > MOST_CELLS:
        raise too_large(f"a sheet spans more than {MOST_CELLS:,} cells")


def check_unpacked(archive: zipfile.ZipFile) -> None:
    """A part whose stated size is false fails as it is read."""
    if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
        raise too_large(f"it unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB")
