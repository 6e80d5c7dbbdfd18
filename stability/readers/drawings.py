"""Turns a designer's drawing into a picture of bounded size, with nothing in it but its pixels.

The decoders are imported where they are used, so that a process which reads no picture does not load them.
"""

import io
from typing import TYPE_CHECKING

from stability.core.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

LONGEST_SIDE = 2400  # pixels, which is 240 to the inch down a letter-size page
SHORTEST_SIDE = 16
MAX_PIXELS = 150 * 10**6  # an E-size sheet, scanned at 300 to the inch
MAX_PNG_BYTES = 1_500_000
PNG = b"\x89PNG"


class _UnreadableError(Exception):
    """The message is the cause, for the user."""


def read_drawing(content: bytes, name: str, page: int | None = None) -> bytes:
    """A PNG, a JPEG or one page of a PDF, as a PNG or a JPEG. Raises InputError.

    Pages count from 1. A PDF of several needs `page`.
    """
    try:
        is_image = content.startswith((PNG, b"\xff\xd8"))
        picture = _pdf_page(content, page) if not is_image and b"%PDF-" in content[:1024] else _image(content, page)
        if min(picture.size) < SHORTEST_SIDE:
            raise _UnreadableError("is too small or too narrow to print")
        if picture.getcolors(1):
            raise _UnreadableError("is blank")
    except _UnreadableError as cause:
        raise InputError.at(name, "", str(cause)) from None
    return _encoded(picture)


def media_type_of(picture: bytes) -> str:
    """That of a picture which `read_drawing` made."""
    return "image/png" if picture.startswith(PNG) else "image/jpeg"


def size_of(picture: bytes) -> tuple[int, int]:
    """The width and height of a picture which `read_drawing` made."""
    from PIL import Image

    return Image.open(io.BytesIO(picture), formats=["PNG", "JPEG"]).size


def _pdf_page(content: bytes, page: int | None) -> "Image":
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(content) as document:
            sheet = document[_index_of(page, len(document))]
            picture: Image = sheet.render(scale=LONGEST_SIDE / max(sheet.get_size())).to_pil().convert("RGB")
    except pypdfium2.PdfiumError:
        raise _UnreadableError("cannot be opened as a PDF. It may be damaged, or need a password") from None
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    return picture


def _index_of(page: int | None, count: int) -> int:
    if page is None and count > 1:
        raise _UnreadableError(f"has {count} pages. Enter the number of the page to print")
    if page is not None and not 1 <= page <= count:
        raise _UnreadableError(f"has {count} {'page' if count == 1 else 'pages'}, so it has no page {page}")
    return (page or 1) - 1


def _image(content: bytes, page: int | None) -> "Image":
    from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

    # Importing WeasyPrint turns this on for the whole process, and half a drawing would then pass for a whole one.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    too_large = f"has more than {MAX_PIXELS // 10**6} million pixels. Save it at a lower resolution"
    try:
        opened = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        _index_of(page, 1)
        if opened.width * opened.height > MAX_PIXELS:
            raise _UnreadableError(too_large)
        picture = ImageOps.exif_transpose(opened)
    except UnidentifiedImageError:
        raise _UnreadableError("is not a PNG, a JPEG or a PDF") from None
    except Image.DecompressionBombError:
        raise _UnreadableError(too_large) from None
    except (OSError, SyntaxError, ValueError):
        raise _UnreadableError("is damaged or cut short. Export it again") from None
    if picture.mode.startswith("I"):  # 16 bits of gray, which a plain conversion would clip to white
        picture = picture.point(lambda value: value / 256).convert("L")
    picture = picture.convert("RGBA")
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def _encoded(picture: "Image") -> bytes:
    """PNG keeps thin lines sharp. A photograph or a scan would be too large that way, and becomes a JPEG."""
    picture.info = {}
    png, jpeg = io.BytesIO(), io.BytesIO()
    picture.save(png, "PNG")
    if png.tell() <= MAX_PNG_BYTES:
        return png.getvalue()
    picture.save(jpeg, "JPEG", quality=85)
    return jpeg.getvalue()
