"""Small drawings, such as a designer adds to a booklet."""

import io

from PIL import Image
from reportlab.pdfgen.canvas import Canvas


def sketch(kind="PNG", size=(80, 40), mode="RGB", ink="black", paper="white", **options):
    """An image whose left half is inked."""
    picture, saved = Image.new(mode, size, paper), io.BytesIO()
    picture.paste(Image.new(mode, (size[0] // 2, size[1]), ink))
    picture.save(saved, kind, **options)
    return saved.getvalue()


def plans(*sizes, **options):
    """A PDF with a page of each size, in points, whose left half is black."""
    canvas = Canvas(saved := io.BytesIO(), **options)
    for width, height in sizes:
        canvas.setPageSize((width, height))
        canvas.rect(0, 0, width / 2, height, fill=True)
        canvas.showPage()
    canvas.save()
    return saved.getvalue()
