"""From files, to grids of cells, to checked rows in the book."""

from .merge import Changes, ImportReport, import_into

__all__ = ["Changes", "ImportReport", "import_into"]
