"""A digest of a picture, which is the same in a PNG file and in a PDF."""

import hashlib
import io


def picture_digest(size: tuple[int, int], pixels: bytes) -> str:
    return hashlib.sha256(f"{size[0]}x{size[1]}".encode() + pixels).hexdigest()


def logo_digest(png: bytes) -> str:
    from PIL import Image

    with Image.open(io.BytesIO(png)) as picture:
        return picture_digest(picture.size, picture.tobytes())
