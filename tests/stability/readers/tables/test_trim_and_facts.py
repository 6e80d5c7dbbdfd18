"""What a file says beside its figures must reach the check: that it is not at level trim, and what it printed."""

import json

import pytest

from tests.stability.readers.tables.support import CROSS_CURVES, HYDROSTATICS, read

TABLE = "Draft (m),Displacement (t),KM (m)\n1,100,5\n2,200,4\n"


@pytest.mark.parametrize(
    "title",
    [
        "Trim: 0.5 m",
        "Trim (m): 0.5",
        "Trim (m),0.5",
        "Trim +0.5 m",
        "Trim of 0.5 m",
        "Trim angle: 2 deg",
        "Trim by the stern 0.5 m",
        "Trim: Aft 1.50/80.00",
        "At 0.5 m trim by the stern",
        "Fixed Trim = -0.5 m (+ve by stern)",
    ],
)
def test_a_title_shows_a_trim(title):
    assert read(f"{title}\n{TABLE}", HYDROSTATICS).table["level"] is False


@pytest.mark.parametrize(
    "title",
    ["Trim (m): 0.000", "Trim +0.0 m", "At 0.0 m trim", "No trim 2 drafts", "LBP 20 m Trim: 0", "LBP 20 m, level trim"],
)
def test_a_title_shows_no_trim(title):
    assert "level" not in read(f"{title}\n{TABLE}", HYDROSTATICS).table


def test_a_trimmed_table_may_repeat_a_row():
    table = read(f"Trim: 0.5 m\n{TABLE}2,200,4\n", HYDROSTATICS).table
    assert (table["draft"], table["level"]) == ([1, 2], False)


@pytest.mark.parametrize(("title", "heading", "cell"), [("Trim: 0.5 m\n", "", ""), ("", ",Trim (m)", ",0.5")])
def test_cross_curves_with_a_row_for_each_angle_keep_their_trim(title, heading, cell):
    rows = "".join(f"{row}{cell}\n" for row in ("100,0,0", "100,10,1", "200,0,0", "200,10,0.9"))
    table = read(f"{title}Displacement (t),Heel (deg),KN (m){heading}\n{rows}", CROSS_CURVES).table
    assert (table["kn"], table["level"]) == ([[0, 1], [0, 0.9]], False)


def test_our_own_json_keeps_its_trim_when_it_is_read_again():
    table = {"draft": [1, 2], "displacement": [100, 200], "km": [5, 4], "level": False}
    assert read(json.dumps(table), HYDROSTATICS).table == table


@pytest.mark.parametrize("system", ["us", "metric"])
def test_our_own_json_keeps_its_facts_when_it_is_read_again(system):
    facts = {"displacement": 120.125, "kg": 2.125, "gm": -0.25, "downflooding_angle": 12}
    assert read(json.dumps({"angle": [0, 10, 20], "gz": [0, 0.1, 0.2], "facts": facts}), system=system).facts == facts
