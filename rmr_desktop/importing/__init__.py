"""From files, to grids of cells, to checked rows in the book."""

from .importer import import_into
from .mapping import FileToRead, Mapping
from .preview import ImportReport

__all__ = ["FileToRead", "ImportReport", "Mapping", "import_into"]
