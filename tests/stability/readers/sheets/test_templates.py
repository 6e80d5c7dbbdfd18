"""The templates of the long lists, and sheets of capacities and damage results."""

import csv

import pytest

from stability.core.errors import InputError
from stability.core.units import Units
from stability.vessel.model import ROW_KEYS
from stability.vessel.sheets import as_sheet
from tests.stability.readers.sheets.support import asked, inspect, read
from tests.vessels import example

RESULTS = example("ferry-149")["damage_results"]
LISTS = {
    "weights": example("tour-boat")["weights"],
    "capacities": example("tour-boat")["capacities"],
    "tank_loads": [{"tank": "Fuel", "weight": 1.234, "specific_gravity": 0.85}, {"tank": "Void", "weight": 0}],
    "floodable_lengths": [{"condition": "Deep", "permeability": 0.95, "x": 0, "length": 12.125}],
    "damage_results": [*RESULTS, {**RESULTS[0], "condition": "=1+1", "case": "-Void", "side": "port", "fate": "sinks"}],
}
HEADINGS = "Condition,Case,Method,Draft aft (ft),GZ at 0° (ft),GZ at 5° (ft)"


@pytest.mark.parametrize("units", list(Units))
@pytest.mark.parametrize("name", ROW_KEYS)
def test_a_template_reads_back(name, units):
    assert read(as_sheet(name, LISTS[name], units), name, units) == LISTS[name]


def test_a_template_lists_the_words_that_a_column_takes_and_holds_no_formula():
    assert "Kind (cargo / ice / gear / stores / fixed ballast)" in as_sheet("weights", [], Units.US).decode()
    headings, *_, last = csv.reader(as_sheet("damage_results", LISTS["damage_results"], Units.US).decode().splitlines())
    assert {"Result (floats / sinks / capsizes)", "Downflooding angle (deg or none)"} <= set(headings)
    assert last[:2] == ["'=1+1", "'-Void"]


def test_a_capacity_table_in_gallons_with_its_soundings():
    text = "Tank,Sounding (in),Volume (gal),LCG (ft),TCG (ft),VCG (ft),Surface inertia (ft4)\nFuel,9,1728,20,0,2,16"
    (row,) = read(text, "capacities")
    assert (row["volume"], row["inertia"]) == pytest.approx((231, 16))
    with pytest.raises(InputError, match=r'row 3, column D, "LCG \(ft\)": is required'):
        read(text + "\nFresh water,1,15", "capacities")


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADINGS}\nLoaded,Void,Lost buoyancy,4.5,0,0.25\nLoaded,Store,,,,",
        f"{HEADINGS.replace(',', ';').upper()}\r\nLoaded;Void;lost-buoyancy;4,5;0;0,25\r\n",
        f"{HEADINGS.replace(',', chr(9))}\nLoaded\tVoid\tLOST BUOYANCY\t4 ft 6 in\t0\t3 in",
        f"{HEADINGS.replace('(ft)', '(in)')}\nLoaded,Void,Lost buoyancy,54,0,3",
    ],
)
def test_damage_results_as_people_type_them(text):
    named = {"condition": "Loaded", "case": "Void", "method": "lost-buoyancy", "draft_aft": 4.5}
    assert read(text, "damage_results") == [{**named, "righting_arms": {"angle": [0, 5], "gz": [0, 0.25]}}]


def test_rows_that_were_not_filled_in_are_named():
    text = f"{HEADINGS}\nLoaded,Void,,4,0,1\n" + "".join(f"Loaded,Store {n},,,,\n" for n in range(20))
    assert inspect(text, "damage_results").notes == ["Left out as not filled in: rows 3 to 22."]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADINGS}\nLoaded,Void,,deep,0,1", r'row 2, column D, "Draft aft \(ft\)": "deep" is not a number'),
        (f"{HEADINGS}\nLoaded,Void,,4,5,0,0,25", "row 2: has more cells"),
        (f"{HEADINGS}\nLoaded,Void,,4,0,1\nLoaded,Void,,5,0,1", "row 3: repeats the condition and case of row 2"),
        (f"{HEADINGS},GZ at 5 deg (ft)\nLoaded,Void,,4,0,1,2", "are each GZ at 5°"),
        ("Condition,Case,Downflooding angle\nLoaded,Void,never", 'is not a number or "none"'),
        (f"{HEADINGS}\nLoaded,Void,,,,", "no row with any values"),
    ],
)
def test_damage_results_that_cannot_be_trusted(text, message):
    with pytest.raises(InputError, match=message):
        read(text, "damage_results")


@pytest.mark.parametrize(
    ("text", "key", "answer"),
    [
        ("Condition,Case,Outcome,GM (ft)\nLoaded,Void,sinks,1", "unused.C", "fate"),
        ("Condition,Case,Result\nLoaded,Void,lost", "words.fate.lost", "sinks"),
        ("Condition,Case,GM (ft),Remarks\nLoaded,Void,1,Vessel sank by the stern", "rows.2", "sinks"),
        ("Condition,Case,GM (ft),Remarks\nLoaded,Void,,No equilibrium", "rows.2", "sinks"),
    ],
)
def test_a_sinking_is_never_lost(text, key, answer):
    assert asked(text, "damage_results") == {key}
    assert read(text, "damage_results", answers={key: answer})[0]["fate"] == "sinks"


@pytest.mark.parametrize(("draft", "floodwater"), [("4,5", 1.234), ("4.5", 1234)])
def test_a_comma_is_read_as_the_other_figures_are_written(draft, floodwater):
    text = "Run 7\n\nCondition;Case;Draft aft (ft);Floodwater (LT)\nLoaded;Void;{};1,234"
    assert read(text.format(draft), "damage_results")[0]["floodwater"] == floodwater
    assert asked(text.format(4), "damage_results") == {"decimal"}
