"""Small files that have misled the reader: as they came, and saved again in every common way."""

from pathlib import Path

import pytest

from tests.stability.readers.tables.resaving import AS_NUMBERS, AS_TEXT, rows_in
from tests.stability.readers.tables.support import CROSS_CURVES, HYDROSTATICS, asked, ods, proposed, read, xls, xlsx

KM = {"km": [3.5, 2.75, 2.5]}
CASES = {
    "keel-draft.csv": KM,
    "thousands-dot.csv": {"displacement": [984, 1230, 1476, 1722], "draft": [1, 1.25, 1.5, 1.75]},
    "fresh-water.txt": {"displacement": [180, 270, 360], "specific_gravity": 1},
    "plus-is-aft.txt": {"lcb": [-0.2, -0.45, -0.7], "lcf": [-0.7, -1.1, -1.4]},
    "trim-twice.csv": KM,
    "cm-coefficient.csv": {"km": [12.5, 11, 10.2]},
    "one-odd-unit.txt": KM,
    "displt.txt": {"displacement": [184.5, 276.8, 369]},
}
WAYS = AS_TEXT | AS_NUMBERS


def case(name):
    return (Path(__file__).parent / "cases" / name).read_text(encoding="utf-8")


def saved(name, way):
    return WAYS[way](rows_in(case(name))) if way else case(name)


def ways_for(name):
    # A spreadsheet that took these dots for decimal points would save other numbers. Long headings overrun a page.
    ways = AS_TEXT if name == "thousands-dot.csv" else WAYS
    return ["", *(way for way in ways if (name, way) != ("trim-twice.csv", "pdf"))]


@pytest.mark.parametrize(("name", "way"), [(name, way) for name in CASES for way in ways_for(name)])
def test_hydrostatics_are_read_with_no_question(name, way):
    table = read(saved(name, way), HYDROSTATICS, "us" if name == "cm-coefficient.csv" else "metric").table
    assert {key: table[key] for key in CASES[name]} == CASES[name]


@pytest.mark.parametrize("way", ["", *WAYS])
def test_cross_curves_with_a_blank_corner(way):
    content = saved("blank-corner-kn.txt", way)
    corner = "B" if way == "empty cells around" else "A"
    assert proposed(content, CROSS_CURVES, "us") == {"columns.displacement": corner}
    table = read(content, CROSS_CURVES, "us", columns={"displacement": corner}).table
    assert (table["displacement"][0], table["angle"], table["kn"][0][4]) == (102.86, [0, 2, 5, 10, 15], 3.367)


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_trim_in_the_name_of_a_sheet(write):
    headings = ["Draft (m)", "Displacement (t)", "KB (m)", "KMt (m)"]
    level = [headings, [1, 184.5, 0.5, 3.5], [1.25, 230.6, 0.625, 3.025]]
    trimmed = [headings, [1, 184.5, 0.594, 3.594], [1.25, 230.6, 0.7, 3.1]]
    book = write(**{"Trim 0.00": level, "Trim 1.50": trimmed})
    assert read(book, HYDROSTATICS, sheet="Trim 1.50").table["level"] is False
    assert "level" not in read(book, HYDROSTATICS, sheet="Trim 0.00").table
    assert asked(book, HYDROSTATICS) == ["trim_positive"]
    table = read(book, HYDROSTATICS, trim_positive="stern").table
    assert (table["trim"], table["km"]) == ([-1.5, -1.5, 0, 0], [3.594, 3.1, 3.5, 3.025])
