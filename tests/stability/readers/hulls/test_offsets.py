"""Tables of offsets."""

import io
import zipfile

import pytest
from pytest import approx

from stability.core.units import Units
from stability.readers.hulls import size_of
from tests.stability.readers.hulls.making import bounds, center, noted, read, refusal, volume
from tests.stability.readers.hulls.text_files import CHINES, WATERLINES, transposed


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


@pytest.mark.parametrize(
    "content",
    [
        WATERLINES,
        transposed(WATERLINES),
        WATERLINES.replace(",", ";").replace(".", ","),
        WATERLINES.replace(",", "\t").encode("utf-16"),
        WATERLINES.replace(",", "    "),
        WATERLINES.replace("z=", ""),
        "Launch, hull 7\nLOA,20\n\n" + WATERLINES + "\nTo outside of plating\n",
        "WL (m),0,10,20\n2,3,3,1.5\n1,2.5,2.5,1.25\n0,1,1,0.5\n",
        "Station,x,WL 0 m,WL 1 m,WL 2 m\nAP,0,1,2.5,3\n5,10,1,2.5,3\nFP,20,0.5,1.25,1.5\n",
        "Units: mm\nx,0,1000,2000\n20000,500,1250,1500\n10000,1000,2500,3000\n0,1000,2500,3000\n",
        workbook(WATERLINES),
    ],
    ids=["plain", "across", "commas", "utf-16", "spaces", "bare", "titles", "downward", "named", "mm", "workbook"],
)
def test_waterlines(content):
    geometry = read(content)
    assert volume(geometry.buoyant) == approx(157.5)
    assert center(geometry.buoyant)[:2] == approx([(90 * 5 + 67.5 * (10 + 40 / 9)) / 157.5, 0])
    assert geometry.deck_edge.tolist() == [[0, 3, 2], [10, 3, 2], [20, 1.5, 2]]


@pytest.mark.parametrize(
    "content",
    [
        "x;z=0.0;z=1.0;z=2.0\n0;1,0;2,5;3,0\n10;1,0;2,5;3,0\n20;0,5;1,25;1,5\n",
        "x,z=0,z=1,z=2,Remarks\nm,-,-,-,\n0,1,2.5,3,transom\n10,1,2.5,3,\n20,0.5,1.25,1.5,\n",
        "66 ft launch\nOffsets in mm\nx,0,1000,2000\n0,1000,2500,3000\n10000,1000,2500,3000\n20000,500,1250,1500\n",
    ],
    ids=["typed-headings", "units-and-remarks", "unit-in-title"],
)
def test_tables_as_spreadsheets_hold_them(content):
    assert volume(read(content).buoyant) == approx(157.5)


def test_the_deck_that_a_table_lacks_is_a_closed_rim():
    rim = read(WATERLINES).closed_rim.tolist()
    assert sorted(rim) == [[0, -3, 2], [0, 3, 2], [10, -3, 2], [10, 3, 2], [20, -1.5, 2], [20, 1.5, 2]]


def test_empty_cells_below_the_keel_and_above_the_deck():
    geometry = read("x,z=0,z=1,z=2,z=3\n0,,2,2,\n10,,2,2,\n12,,,,\n")
    assert volume(geometry.buoyant) == approx(10 * (2 + 4))
    assert bounds(geometry.buoyant) == approx([0, 10, -2, 2, 0, 2])


def test_zeros_above_the_deck_do_not_raise_its_edge():
    geometry = read("x,z=0,z=1,z=2\n0,2,2,0\n10,2,2,0\n")
    assert volume(geometry.buoyant) == approx(40)
    assert geometry.deck_edge.tolist() == [[0, 2, 1], [10, 2, 1]]


def test_numbered_stations_from_the_bow():
    content = "Station,z=0,z=1,z=2\n0,0.5,1.25,1.5\n5,1,2.5,3\n10,1,2.5,3\n"
    assert "give the station spacing" in refusal(content)
    geometry = read(content, station_spacing=2.0, forward="-x", aft_perpendicular=-20.0)
    assert volume(geometry.buoyant) == approx(157.5)
    assert geometry.deck_edge.tolist() == [[0, 3, 2], [10, 3, 2], [20, 1.5, 2]]


@pytest.mark.parametrize(
    "content",
    [
        CHINES,
        transposed(CHINES),
        CHINES.replace(",", ";"),
        workbook(CHINES),
        "x,0,12\nHeights\nKeel,0,0\nSheer,3,3\nChine,1,1\nHalf-breadths\nSheer,4,4\nChine,3,3\nKeel,0,0\n",
        "x,keel z,chine y,chine z,sheer y,sheer z\n0,0,3,1,4,3\n12,0,3,1,4,3\n",
        "x,keel height,z=1,z=2,sheer height,sheer half-breadth\n0,0,3,3.5,3,4\n12,0,3,3.5,3,4\n",
        "x,0,12\nHeight keel,0,0\nButtock 1.5 ft,0.5,0.5\nSheer,3,3\nHalf-breadth WL 1 ft,3,3\nSheer,4,4\n",
    ],
    ids=["plain", "down", "semicolons", "workbook", "blocks", "columns", "waterlines", "buttocks"],
)
def test_chines(content):
    geometry = read(content, units=Units.US)
    assert volume(geometry.buoyant) == approx(204)
    assert geometry.deck_edge[[0, -1]].tolist() == [[0, 4, 3], [12, 4, 3]]


@pytest.mark.parametrize(("offset", "inches"), [("3-4-5", 40.625), ("3-4-5+", 40.6875), ("4-0-0-", 47.9375)])
def test_feet_inches_eighths(offset, inches):
    solid = read(CHINES.replace("4-0-0", offset)).buoyant
    assert size_of(solid).breadth == approx(2 * inches * 0.0254)


def test_a_chine_that_ends_short_of_the_stem():
    content = "x,0,12,15\nHeight sheer,3,3,3\nchine,1,1,x\nkeel,0,0,x\nBreadth sheer,4,4,0\nchine,3,3,x\n"
    assert volume(read(content).buoyant) == approx(204 + 17 * 3 / 3)


def test_heights_measured_downward():
    content = "x,0,12\nHeight sheer,1,1\nchine,3,3\nkeel,4,4\nBreadth sheer,4,4\nchine,3,3\n"
    assert 'set the upward direction to "-z"' in refusal(content)
    geometry = read(content, up="-z", baseline=-4.0)
    assert volume(geometry.buoyant) == approx(204) and noted(geometry, "downward")
    assert geometry.deck_edge.tolist() == [[0, 4, 3], [12, 4, 3]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (WATERLINES.replace("1.25", ""), "row 4, column C: is empty between two offsets"),
        (WATERLINES.replace("1.25", "NaN"), 'row 4, column C: "NaN" is not a length'),
        (WATERLINES.replace("1.25", "-1.25"), "cannot be negative"),
        (WATERLINES.replace("10,1.0,2.5,3.0", "10,,,"), "has no offsets"),
        (WATERLINES.replace("10,", "30,"), "out of order"),
        (WATERLINES.replace("z=2", "z=1"), "is repeated"),
        (WATERLINES.replace("z=", "WL "), "may be a number and not a distance"),
        (WATERLINES.replace("x (m)", "").replace("z=", ""), "no table of offsets"),
        ("x;z=0;z=1\n0;1,250;1,250\n9;1,250;1,250\n", "could be 1.25 or 1250"),
        ("x,z=0,z=1\n0,0,0\n9,0,0\n", "no half-breadth above zero"),
        (CHINES.replace("4-0-0", "2004-01-02", 1), "made it a date"),
        (CHINES.replace("4-0-0", "3-12-0", 1), "run to 11 and 7"),
        (CHINES.replace("4-0-0", "48", 1), "needs its unit"),
        (CHINES.replace(",Chine,3-0-0,", ",Knuckle,3-0-0,"), "has no half-breadths"),
        (CHINES.replace(",Chine,3-0-0,", ",Chine,x,"), "both a height and a half-breadth"),
        (CHINES.replace("Keel,0-0-0", "Keel,x"), "needs a point on the keel"),
        (CHINES + ",DWL,3-6-0,3-6-0,3-6-0\n", "has no heights"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_tables(content, message):
    assert message in refusal(content, "offsets.csv")


def test_a_unit_that_contradicts_the_tables():
    assert "is given as mm, but the file's lengths are in m" in refusal(WATERLINES, unit="mm")
