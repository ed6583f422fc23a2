"""From files, to grids of cells, to a reading of each, to checked and proved rows in the book."""

from .importer import import_into
from .mapping import FileToRead, Mapping
from .proving.report import ImportReport, NotImported

__all__ = ["FileToRead", "ImportReport", "Mapping", "NotImported", "import_into"]
