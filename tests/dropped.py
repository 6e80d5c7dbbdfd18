"""Small files of each kind that a designer might drop together."""

import io
import zipfile

from openpyxl import Workbook
from PIL import Image

HYDROSTATICS = """\
Vessel: Harbor Lily
LBP: 36 ft
Beam: 13 ft
Draft (ft),Displacement (LT),KM (ft)
1,5,12
2,20,11
3,36,10
"""
WEIGHTS = """\
Item,Kind,Weight (LT),LCG (ft),VCG (ft)
Lightship,,10,15,3.5
Anchor,Gear,0.25,28,4
Provisions,Stores,0.5,10,3
Total,,10.75,,
"""
TANKS = """\
Tank,Contents,Specific gravity,Aft end (ft),Forward end (ft),Starboard side (ft),Port side (ft),Bottom (ft),Top (ft)
Fuel,Diesel,0.85,4,8,-2,2,0.5,2.5
"""
CONDITIONS = """\
Condition,Displacement (LT),KG (ft),Draft (ft),GM (ft)
Departure,15,4.5,1.7,6.5
Light,11,3.9,1.4,7.5
"""


def curve(name="", displacement=15, kg=4, units=("LT", "ft")):
    """A printed curve whose arm at 10° is a tenth of its KG."""
    weight, length = units
    title = f"Condition: {name}\n" if name else ""
    figures = f"Displacement: {displacement} {weight}\nKG: {kg} {length}\n"
    return f"{title}{figures}Heel (deg),GZ ({length})\n0,0\n10,{kg / 10}\n20,0.9\n30,1.1\n40,1.0\n"


def box(length=30, beam=10, depth=4, *, sides=None):
    """A box as an OBJ, or one between each pair of `sides`."""
    lines = []
    for index, across in enumerate(sides or [(-beam / 2, beam / 2)]):
        lines += [f"v {x} {y} {z}" for x in (0, length) for y in across for z in (0, depth)]
        faces = ((1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5), (2, 6, 8, 4))
        lines += ["f " + " ".join(str(corner + 8 * index) for corner in face) for face in faces]
    return "\n".join(lines) + "\n"


def picture(form="PNG", pages=1):
    image, saved = Image.new("RGB", (120, 60), "white"), io.BytesIO()
    image.paste("black", (10, 30, 110, 50))
    image.save(saved, form, **({"save_all": True, "append_images": [image] * (pages - 1)} if pages > 1 else {}))
    return saved.getvalue()


def workbook(**tabs):
    """A workbook with a tab for each piece of CSV."""
    book, saved = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in tabs.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(saved)
    return saved.getvalue()


def zipped(files):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content
