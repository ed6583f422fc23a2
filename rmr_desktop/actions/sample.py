"""The fictional sample."""

from pathlib import Path

from rmr_desktop.contract.clock import Month
from rmr_desktop.files import shipped

from .drafts import save_invoices
from .exports import export_lines
from .imports import import_files
from .months import months_of, view_month
from .templates import save_templates

SAMPLE_BOOK = "sample.rmr"
SAMPLE_MONTH = Month(2025, 8)


def sample_book(folder: Path) -> Path:
    """Build the fictional sample's book. One that is already there may hold a user's work, and is kept."""
    book = folder / SAMPLE_BOOK
    if not book.exists():
        import_files(book, [shipped("resources", "sample", "fictional-sample.xlsx")])
    return book


def demo(folder: Path) -> list[Path]:
    """The sample book, a month's invoices, the year's lines, and the workbooks to start from."""
    book = sample_book(folder)
    written = save_invoices(view_month(book, SAMPLE_MONTH).invoices(), folder)
    export_lines(book, months_of(book, SAMPLE_MONTH.year), lines := folder / f"lines-{SAMPLE_MONTH.year}.csv")
    return [book, *written, lines, *save_templates(folder / "inputs", with_sample=True)]
