"""The picture that heads the Owner's letters."""

import io
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rmr_desktop.billing import Invoice
from rmr_desktop.book import open_book
from rmr_desktop.contract.problems import RmrError

LARGEST = 900, 300
"""In pixels. A larger picture is scaled down, since every invoice carries it."""


def set_logo(book: Path, file: Path | None) -> None:
    picture = _as_png(file) if file else None
    with open_book(book, write=True) as opened:
        opened.set_logo(picture, file.name if file else "removed")


def _as_png(file: Path) -> bytes:
    from PIL import Image, ImageOps

    try:
        with (
            warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning),
            Image.open(file, formats=("PNG", "JPEG", "GIF", "BMP")) as found,
        ):
            picture = ImageOps.exif_transpose(found).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise RmrError(f"{file} cannot be read as a logo. Choose a PNG or JPEG picture.") from error
    picture.thumbnail(LARGEST)
    on_white = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    on_white.save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()


def logo_of(book: Path) -> bytes | None:
    with open_book(book) as opened:
        return opened.logo()


def with_logo(book: Path, invoices: Sequence[Invoice]) -> list[Invoice]:
    logo = logo_of(book)
    return [replace(each, logo=logo) for each in invoices]
