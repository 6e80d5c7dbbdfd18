"""Small drawings, such as a designer adds to a booklet."""

import io
from dataclasses import dataclass

from PIL import Image, ImageDraw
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


@dataclass(frozen=True)
class ProfileDrawing:
    """A designer's outboard profile of known outlines, each a list of x and z."""

    outlines: list
    bow_left: bool = False
    width: int = 1200
    margin: int = 60

    @property
    def _bounds(self):
        xs, zs = zip(*(point for outline in self.outlines for point in outline), strict=True)
        return min(xs), max(xs), max(zs)

    def pixel_of(self, x, z):
        """Where a point of the vessel is on the picture, from its top left corner."""
        aft, forward, top = self._bounds
        scale = (self.width - 2 * self.margin) / (forward - aft)
        return self.margin + scale * (forward - x if self.bow_left else x - aft), self.margin + scale * (top - z)

    @property
    def png(self):
        keel = min(0, *(z for outline in self.outlines for _, z in outline))
        picture = Image.new("RGB", (self.width, round(self.pixel_of(0, keel)[1]) + self.margin), "white")
        for outline in self.outlines:
            ImageDraw.Draw(picture).polygon([self.pixel_of(*point) for point in outline], outline="black", width=2)
        picture.save(saved := io.BytesIO(), "PNG")
        return saved.getvalue()
