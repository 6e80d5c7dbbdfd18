"""Small hulls as the text of an OBJ file or a table of offsets."""

import io
import zipfile

import stability

# An L in plan, 4 by 4 less 3 by 3, and 2 deep. A fan from its first corner would lie outside it.
CONCAVE = """\
# two decks and six walls
mtllib barge.mtl
o barge
v 4 0 0\nv 4 1 0\nv 1 1 0\nv 1 4 0\nv 0 4 0\nv 0 0 0
v 4 0 2\nv 4 1 2\nv 1 1 2\nv 1 4 2\nv 0 4 2\nv 0 0 2 1.0
vt 0 0
vn 0 0 1
usemtl steel
f 1 6 5 4 3 2
f -6//1 -5//1 -4//1 \\
  -3//1 -2//1 -1//1
f 1/1 2/1 8/1 7/1
f 2/1/1 3/1/1 9/1/1 8/1/1
f 3 4 10 9\nf 4 5 11 10\nf 5 6 12 11\nf 6 1 7 12
"""

# Sections of 9, 9 and 4.5 square metres, 10 m apart: 157.5 cubic metres.
WATERLINES = """\
x (m),z=0,z=1,z=2
0,1.0,2.5,3.0
10,1.0,2.5,3.0
20,0.5,1.25,1.5
"""
# A prism 12 ft long. Its half section is a triangle 3 by 1 under a trapezoid 3 to 4 wide and 2 high: 204 cubic feet.
CHINES = """\
,Station,0,1,2
,Distance,0-0-0,6-0-0,12-0-0
Heights,Sheer,3-0-0,3-0-0,3-0-0
,Chine,1-0-0,1-0-0,1-0-0
,Keel,0-0-0,0,0-0-0
Half-breadths,Sheer,4-0-0,4-0-0,4-0-0
,Chine,3-0-0,3-0-0,3-0-0
"""


def transposed(text):
    return "\n".join(map(",".join, zip(*(line.split(",") for line in text.splitlines()), strict=True)))


def workbook(text):
    """The least that makes an OpenDocument spreadsheet."""
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, line.split(',')))}</table:table-row>" for line in text.splitlines()
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="Offsets">{rows}</table:table>')
    return file.getvalue()


def volume_below(draft, content, folder, **choices):
    path = folder / "offsets.txt"
    path.write_text(content)
    return stability.read_hull(path, **choices).hydrostatics([draft]).volume[0]


# A box 20 by 6, with waterlines up to 2 and a deck at 2.5 that has no half-breadth.
DELFTSHIP = """\
3 // Number of waterlines
3 // Number of stations
1 // Read deckline
1 // Read contour
1 // Read aft contour
1 // Read forward contour
0 // Read flat of bottom
20,000 // Length
6,000 // Beam
1,000 // Draft
         0,001    1,000    2,000
         0,000    0,000    0,000
0,000    3,000    3,000    3,000    2,500    0,000    0,000
10,000   3,000    3,000    3,000    2,500    0,000    0,000
20,000   3,000    3,000    3,000    2,500    0,000    0,000
         20,000   20,000   20,000
"""
