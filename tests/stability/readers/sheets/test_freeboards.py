"""Sheets of freeboards as they come from the dock."""

import pytest

from stability.core.units import Units
from stability.vessel.sheets import inspect_sheet

HEADINGS, ROWS = "Station (ft),Port (ft),Stbd (ft)\n", "4,2.5,2.4\n19,2.3,2.3\n"


def read(text, answers=None):
    return inspect_sheet(text.encode(), "inclining.freeboards", Units.US, answers)


@pytest.mark.parametrize("text", [f"Draft marks\n{HEADINGS}{ROWS}", f"{HEADINGS}30,3.5,3.4\nDraughts\n{ROWS}"])
def test_draft_marks_under_a_title_are_not_taken_for_freeboards(text):
    assert [each.key for each in read(text).options if each.question] == ["columns.kind"]
    assert read(text, {"columns.kind": "all:draft-mark"}).entries[-1]["kind"] == "draft-mark"


def test_freeboards_under_a_title_are_read():
    assert read(f"Freeboards\n{HEADINGS}{ROWS}").entries[0] == {"x": 4, "port": 2.5, "starboard": 2.4}


def test_feet_and_inches_in_two_columns_are_refused_but_a_conversion_is_read():
    headings = "Station (ft),Port (ft),Port (in)\n"
    (problem,) = read(f"{headings}4,3,6\n19,3,4\n").problems
    assert "feet and inches of Port in two columns" in problem.cause
    assert [each["port"] for each in read(f"{headings}4,3.5,42\n19,3.25,39\n").entries] == pytest.approx([3.5, 3.25])


@pytest.mark.parametrize("comma", [",", ", "])
@pytest.mark.parametrize("reading", ["3 ft 6 in", "3 ft 6 in.", "42 in", "3' 6\"", '"3\' 6"""'])
def test_commas_divide_readings_that_all_have_spaces(reading, comma):
    rows = "".join(f"{comma.join([x, reading, reading])}\n" for x in ("4", "19"))
    assert read(f"Station (ft),Port,Stbd\n{rows}").entries[1] == {"x": 19, "port": 3.5, "starboard": 3.5}
