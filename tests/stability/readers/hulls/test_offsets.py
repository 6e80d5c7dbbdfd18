"""Tables of offsets."""

import pytest
from pytest import approx

from stability import InputError
from stability.core.units import Units
from stability.readers.hulls import size_of
from tests.stability.readers.hulls.making import bounds, center, noted, read, refusal, volume
from tests.stability.readers.hulls.text_files import CHINES, WATERLINES, transposed, volume_below, workbook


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
        "z=2,z=1,z=0,x (m)\n3,2.5,1,0\n3,2.5,1,10\n1.5,1.25,0.5,20\n",
    ],
    ids=["typed-headings", "units-and-remarks", "unit-in-title", "stations-last"],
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
        ("x,z=0,z=1\n0,0,0\n9,0,0\n", "no half-breadth above zero"),
        (CHINES.replace("4-0-0", "2004-01-02", 1), "made it a date"),
        (CHINES.replace("4-0-0", "3-12-0", 1), "run to 11 and 7"),
        (CHINES.replace("4-0-0", "48", 1), "needs its unit"),
        (CHINES.replace(",Chine,3-0-0,", ",Knuckle,3-0-0,"), "has no half-breadths"),
        (CHINES.replace(",Chine,3-0-0,", ",Chine,x,"), "both a height and a half-breadth"),
        (CHINES.replace("Keel,0-0-0,0,", "Keel,0-0-0,x,"), "column D: the station needs a point on the keel"),
        (CHINES.replace("0,3-0-0,3-0-0\n,Chine,1", "0,x,3-0-0\n,Chine,1").replace("0,4-0-0,", "0,x,"), "on the sheer"),
        (CHINES + ",DWL,3-6-0,3-6-0,3-6-0\n", "has no heights"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_tables(content, message):
    assert message in refusal(content, "offsets.csv")


def test_a_unit_that_contradicts_the_tables():
    assert "is given as mm, but the file's lengths are in m" in refusal(WATERLINES, unit="mm")


def choice_asked(content, **choices):
    with pytest.raises(InputError) as caught:
        read(content, **choices)
    [problem] = caught.value.problems
    assert "_" not in problem.cause
    return problem.choice


INCH_STATIONS = """\
,Distance,0,60,120
Heights,Sheer,2-0-0,2-0-0,2-0-0
,Chine,0-0-0,0-0-0,0-0-0
Half-breadths,Sheer,2-0-0,2-0-0,2-0-0
,Chine,2-0-0,2-0-0,2-0-0
"""


def test_stations_in_inches_beside_feet_inches_eighths(tmp_path):
    assert choice_asked(INCH_STATIONS, units=Units.US) == "station_unit"
    assert volume_below(1, INCH_STATIONS, tmp_path, units="us", station_unit="in") == approx(10 * 4 * 1)


@pytest.mark.parametrize(
    ("content", "choices"),
    [
        (INCH_STATIONS.replace("Distance", "Distance (in)"), {}),
        (INCH_STATIONS.replace("Distance", "Station"), {"station_unit": "in"}),
        ("Stations in inches\n" + INCH_STATIONS, {}),
        ("Stations in inches; offsets in feet\n" + INCH_STATIONS.replace("-0-0", ""), {}),
        (INCH_STATIONS.replace("-0-0", ""), {"station_unit": "in"}),
        ("x,z=0,z=24\n0,24,24\n10,24,24\n", {"station_unit": "ft", "unit": "in"}),
        ("x (ft),z=0,z=24\n0,24,24\n10,24,24\n", {"station_unit": "ft", "unit": "in"}),
        ("x,z=0,z=2\n0,2,2\n3048,2,2\n", {"station_unit": "mm"}),
    ],
    ids=["heading", "station", "title", "both-in-title", "plain", "inches", "inches-under-feet", "mm"],
)
def test_stations_in_a_unit_of_their_own(content, choices):
    assert size_of(read(content, units=Units.US, **choices).buoyant)[:3] == approx((10, 4, 2))


@pytest.mark.parametrize("units", Units)
@pytest.mark.parametrize(("length", "asked"), [(0.99, True), (1, False), (50, False), (50.1, True)])
def test_a_hull_out_of_proportion_is_asked_for_its_units(units, length, asked):
    content, unit = f"x,z=0,z=1\n0,1,1\n{length},1,1\n", "ft" if units is Units.US else "m"
    if asked:
        assert choice_asked(content, units=units) == "station_unit"
        assert choice_asked(content, units=units, station_unit=unit) == "unit"
    choices = {"unit": unit, "station_unit": unit} if asked else {}
    assert volume(read(content, units=units, **choices).buoyant) == approx(2 * length)


def test_a_unit_of_the_stations_that_cannot_be_meant():
    assert choice_asked(WATERLINES, station_unit="in") == "station_unit"
    assert choice_asked(CHINES, station_unit="in") == "station_unit"
    assert choice_asked(WATERLINES.replace("x (m)", "Station"), station_unit="m", station_spacing=1.0) == "station_unit"


def test_choices_for_other_formats_are_not_passed_over():
    assert choice_asked(WATERLINES, parts=["hull"]) == "parts"
    assert noted(read(WATERLINES, from_sections=True), '"Rebuild from sections" is not used')


@pytest.mark.parametrize(
    "content",
    [
        "x (m);z=0;z=1\n0;1,250;1,250\n9;1,250;1,250\n",
        "x\tz=0\tz=1\n0\t1.250\t1.250\n9\t1.250\t1.250\n",
        "Units: mm\nx;z=0;z=1.000\n0;1.250;1.250\n9.000;1.250;1.250\n",
        'Units: mm\nx,0,"1,000"\n0,"1,250","1,250"\n"9,000","1,250","1,250"\n',
    ],
    ids=["decimal-comma", "decimal-point", "grouping-dot", "grouping-comma"],
)
def test_the_unit_shows_whether_a_mark_groups_thousands(content):
    assert size_of(read(content).buoyant)[:3] == approx((9, 2.5, 1))


def test_a_mark_that_the_file_does_not_settle_is_asked_about():
    content = "x;z=0;z=500\n0;950;950\n4.000;1.250;1.250\n"
    assert choice_asked(content) == "decimal"
    assert size_of(read(content, unit="mm", decimal="comma").buoyant)[:3] == approx((4, 2.5, 0.5))
    assert choice_asked(WATERLINES, decimal="comma") == "decimal"


NO_KEEL_AT_STEM = """\
,Distance,0,5,10
Heights,Sheer,2,2,2.4
,Chine,0.5,0.5,1.2
,Bottom,0,0,x
Half-breadths,Sheer,2,2,0.05
,Chine,1.8,1.8,0.05
,Bottom,1,1,x
"""


@pytest.mark.parametrize("stations", ["0,5,10", "10,5,0"], ids=["stem", "stern"])
def test_a_bottom_that_ends_short_is_closed_at_the_lowest_point_given(stations):
    geometry = read(NO_KEEL_AT_STEM.replace("0,5,10", stations), units=Units.US)
    # The bottom's edge runs to the centerline at the height of the chine. Halfway, the half section has its corners at
    # (0.5, 0.6), (0.925, 0.85) and (1.025, 2.2), and Simpson's rule is exact.
    full, end = 2 * (1.4 * 0.5 + 1.9 * 1.5), 2 * 0.05 * 1.2
    halfway = 2 * (0.7125 * 0.25 + 0.975 * 1.35)
    assert volume(geometry.buoyant) == approx(5 * full + 5 * (full + 4 * halfway + end) / 6)
    assert noted(geometry, "closed there at the lowest point given")


def test_a_sheer_that_ends_short_is_closed_at_the_highest_point_given():
    content = "x,0,2,12\nHeight sheer,x,3,3\nchine,1,1,1\nkeel,0,0,0\nBreadth sheer,x,3,3\nchine,3,3,3\n"
    geometry = read(content)
    # Under the chine is a prism of 3. Over it are a box 6 by 2, and a wedge whose sides run to the centerline.
    assert volume(geometry.buoyant) == approx(3 * 12 + 12 * 10 + 2 * (12 + 4 * 4.5 + 0) / 6)
    assert geometry.deck_edge[:, 0].tolist() == [2, 12]
    assert noted(geometry, '"sheer" has no point at station "0"')


def test_a_chine_that_ends_short_runs_into_the_line_that_gives_less_volume():
    content = "x,0,6\nHeight sheer,2,2\nchine,0,x\nkeel,0,0\nBreadth sheer,2,0\nchine,2,x\n"
    geometry = read(content)
    # Run to the foot of the stem, it would make a wedge of 24. Run to its head, the section halfway is 1 + 2.
    assert volume(geometry.buoyant) == approx(6 * (8 + 4 * 3 + 0) / 6)
    assert noted(geometry, '"chine" has no point at station "6"')


def test_a_keel_with_a_height_or_a_half_breadth_alone():
    content = "x,0,5,10\nHeight sheer,2,2,2\nkeel,0,0,{}\nBreadth sheer,2,2,2\nkeel,0,0,{}\n"
    geometry = read(content.format("0", "x"))
    assert volume(geometry.buoyant) == approx(40) and noted(geometry, "taken to be on the centerline")
    assert volume(read(content.format("x", "0.1")).buoyant) == approx(20 + 10)


def test_full_breadths_are_halved():
    table = "x,z=0,z=2\n0,4,4\n20,4,4\n"
    assert volume(read(f"Full breadths in m\n{table}").buoyant) == approx(20 * 4 * 2)
    assert noted(read(table), "read as half-breadths")


@pytest.mark.parametrize("half", ["1 1/2", "1½", "1-1/2", "1.5"])
def test_half_stations(half):
    table = f"Station,z=0,z=2\n0,2,2\n1/2,2,2\n{half},2,2\n2,0,0\n"
    assert volume(read(table, station_spacing=10).buoyant) == approx(4 * 2 * (15 + 5 / 2))
