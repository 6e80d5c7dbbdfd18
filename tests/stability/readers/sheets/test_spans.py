"""What a sheet says once for several rows, and sounding tables and damage summaries as offices keep them."""

import pytest

from stability.core.errors import InputError
from tests.stability.readers.sheets.support import asked, read, workbook

LEVELS = "Volume (ft3),LCG (ft),TCG (ft),VCG (ft),Inertia (ft4)\n"
TANKS = "Tank," + LEVELS + "Fuel,1,9,0,1,4\n{0},2,9,0,2,4\nWater,1,9,0,1,4\n{0},2,9,0,2,4"


def tanks(content, answers=None):
    return [row["tank"] for row in read(content, "capacities", answers=answers)]


@pytest.mark.parametrize(
    "content",
    [
        workbook(["A2:A3", "A4:A5"], Tanks=TANKS.format("")),
        TANKS.format(""),
        TANKS.format("do."),
        "Tank,"
        + LEVELS
        + "".join(f"{name},0,,,,\n,1,9,0,1,4\n,2,9,0,2,4\nTotal,2,,,,\n" for name in ["Fuel", "Water"]),
        TANKS.format("").replace("\n", "\n,ft3,ft,ft,ft,-\n", 1),
        TANKS.format('""""'),
        "".join(f"Tank: {name}\nSG = 1\n{LEVELS}1,9,0,1,4\n2,9,0,2,4\n\n" for name in ["Fuel", "Water"]),
    ],
    ids=["merged", "blank", "do", "on its empty row", "units twice", "ditto", "titled"],
)
def test_a_tank_is_named_once(content):
    assert tanks(content) == ["Fuel", "Fuel", "Water", "Water"]


def test_a_forgotten_name_is_not_filled_in():
    with pytest.raises(InputError, match='row 4, column A, "Tank": is required'):
        tanks("Tank," + LEVELS + "Fuel,1,9,0,1,4\nFuel,2,9,0,2,4\n,3,9,0,1,4")


def test_a_name_on_a_row_that_is_not_filled_in_heads_the_next():
    rows = read("Condition,Case,GM (ft)\nDeparture,1,2\nArrival,1,\n,2,1", "damage_results")
    assert [(row["condition"], row["case"]) for row in rows] == [("Departure", "1"), ("Arrival", "2")]


def test_subheadings_stand_for_a_column_once_confirmed():
    text = LEVELS + "Fuel\n1,9,0,1,4\nWater\n1,9,0,1,4"
    assert asked(text, "capacities") == {"columns.tank"}
    assert tanks(text, {"columns.tank": "line"}) == ["Fuel", "Water"]
    text, answers = "Item,Weight (lb)\nStores\nFood,90\nOutfit\nRaft,150", {"columns.kind": "line"}
    assert asked(text, answers=answers) == {"words.kind.outfit"}
    assert [row["kind"] for row in read(text, answers=answers | {"words.kind.outfit": "gear"})] == ["stores", "gear"]


def test_a_merged_center_serves_each_row_but_a_merged_weight_does_not():
    text = "Item,Kind,Weight (LT),TCG (ft)\nAnchor,gear,1,3\nChain,,2,"
    assert read(workbook(["B2:B3", "D2:D3"], W=text))[1] == {"name": "Chain", "kind": "gear", "weight": 2, "tcg": 3}
    with pytest.raises(InputError, match=r"row 3, column C.*is required"):
        read(workbook(["B2:B3", "C2:C3"], W=text))


@pytest.mark.parametrize(
    ("units", "volume", "weight", "moment"), [("us", "ft3", "LT", "ft-LT"), ("metric", "m3", "t", "t.m")]
)
def test_inertia_from_the_free_surface_moment(units, volume, weight, moment):
    text = f"Tank,Sounding,% Full,Volume ({volume}),Weight ({weight}),LCG (m),TCG (m),VCG (m),FSM ({moment})\n"
    text += "Fuel,0,0,0,0,-,-,-,-\nFuel,1,10,1,0.8,9,0,1,1.7\nFuel,9,100,10,8.5,9,0,2,0"
    # The density is 8.5 / 10, and not the rounded 0.8 / 1.
    assert [row["inertia"] for row in read(text, "capacities", units)] == pytest.approx([1.7 / 0.85, 0])
    with pytest.raises(InputError, match=r'row 3, column I, "FSM.*is required'):
        read(text.replace("1.7", ""), "capacities", units)


def test_a_dash_never_puts_a_tank_at_the_baseline():
    with pytest.raises(InputError, match=r"column E.*zero or unknown"):
        tanks("Tank," + LEVELS + "Fuel,1.00,9.00,-,1.00,4.00\nFuel,2.00,9.00,-,-,-")


@pytest.mark.parametrize(
    "content",
    [
        "Condition,Case,Side,Heel,GM (ft)\nLoaded,Void,P,2,1\n\n,Hold,Stbd,SINKS,",
        workbook(["A2:A3", "D3:E3"], D="Condition,Case,Side,Heel,GM (ft)\nLoaded,Void,PS,2,1\n,Hold,S,Sunk"),
    ],
    ids=["text", "merged"],
)
def test_a_sinking_written_across_the_figures(content):
    assert read(content, "damage_results") == [
        {"condition": "Loaded", "case": "Void", "side": "port", "heel": 2, "gm": 1},
        {"condition": "Loaded", "case": "Hold", "side": "starboard", "fate": "sinks"},
    ]


@pytest.mark.parametrize("remark", ["Does not capsize", "Sinkage 0.4 ft", "Floods at the galley sink"])
def test_a_harmless_remark_needs_no_question(remark):
    assert read(f"Condition,Case,GM (ft),Trim (ft),Remarks\nLoaded,Void,1,2,{remark}", "damage_results")[0]["gm"] == 1


def test_a_permeability_in_percent():
    text = "Condition,Permeability,Middle of the length (ft),Floodable length (ft)\nLoaded,95%,10,20"
    assert read(text, "floodable_lengths")[0]["permeability"] == 0.95
