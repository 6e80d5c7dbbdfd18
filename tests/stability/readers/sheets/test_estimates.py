"""Weight estimates as offices keep them: their groups, their shorthand, and what stands beside their figures."""

import random

import pytest

from stability.core.errors import InputError
from tests.stability.readers.sheets.support import asked, pounds, read

HEADINGS = "Item,Kind,Weight (lb),LCG (ft),VCG (ft)\n"
# Together these weigh 300 lb, at (120 x 40 + 180 x 10) / 300 = 22 ft and (120 x 6 + 180 x 12) / 300 = 9.6 ft.
ITEMS = "Anchor,gear,120,40,6\nRaft,gear,180,10,12\n"


def test_groups_that_carry_their_sums_above_their_items():
    deck = f"Deck,,300,22,9.6\n{ITEMS}"
    assert pounds(f"{HEADINGS}Outfit,,350,20,8.4\n{deck}Galley,,50,8,1\nStove,gear,50,8,1") == [120, 180, 50]
    text = HEADINGS + deck.replace(",,", ",gear,")
    assert asked(text) == {"rows.2"}
    assert (pounds(text, {"rows.2": "total"}), pounds(text, {"rows.2": "item"})) == ([120, 180], [300, 120, 180])


def test_a_like_item_with_no_kind_is_not_taken_for_a_group():
    with pytest.raises(InputError, match=r"row 2, column B.*is required"):
        read(HEADINGS + "Raft,,180,10,12\nRaft,gear,180,10,12")


def test_a_rounded_total_with_no_such_word_is_asked_about():
    assert asked(HEADINGS + "Anchor,gear,120.44,40,6\nRaft,gear,180.34,10,12\nDeadweight,gear,301,22,9.6") == {"rows.4"}


def test_a_long_list_of_items_needs_no_question():
    pick = random.Random(4)
    weights = [pick.choice([10, 20, 25, 50, 100, 150, 200, 500]) for _ in range(300)]
    rows = (
        f"Item {i},gear,{each},{pick.uniform(0, 80):.1f},{pick.uniform(1, 15):.1f}" for i, each in enumerate(weights)
    )
    assert pounds(HEADINGS + "\n".join(rows)) == weights


@pytest.mark.parametrize(
    "rows", ["Total (lb),,300,,\nTotal (LT),,0.134,,", "Carried forward,,300,,\nBrought forward,,300,,"]
)
def test_a_total_that_is_given_again(rows):
    assert pounds(HEADINGS + ITEMS + rows) == [120, 180]


@pytest.mark.parametrize(
    "text",
    [
        "Item,Kind,Weight,Unit\nLead,gear,1,LT\nRaft,gear,150,lb",
        "Item,Kind,Weight (LT),Weight (lb)\nLead,gear,1.00,2240\nRaft,gear,0.07,150",
        "Item,Kind,Qty,Unit wt (lb)\nLead,gear,28,80\nRaft,gear,1,150",
        "Item,Kind,No.,Weight (lb),Total (lb)\nLead,gear,28,80,2240\nRaft,gear,1,150,150",
        "Item,Kind,Qty,Weight (lb),Total weight (lb)\nLead,gear,28,80,2240\nRaft,gear,1,150,150",
        "Item,Kind,No.,Weight (lb)\nLead,gear,1,2240\nRaft,gear,2,150",
        "Item,Kind,Weight\nLead,gear,2240#\nRaft,gear,150#",
        "Item,Kind,Weight,LCG,Moment,VCG,Moment\n,,lb,ft,ft-lb,ft,ft-lb\nLead,gear,2240,2,4480,1,2240\nRaft,gear,150,2,300,4,600",
    ],
)
def test_an_ordinary_estimate_needs_no_question(text):
    assert pounds(text) == [2240, 150]


def test_a_number_after_the_name_may_be_a_quantity():
    assert asked("Item,Kind,No.,Weight (lb)\nLead,gear,28,80") == {"weight_of"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADINGS + ITEMS + "Cargo (long tons)\nFish,cargo,5,9,3", "row 4.*from lb to LT"),
        (HEADINGS + ITEMS + "All weights in kg\nFish,cargo,5,9,3", "row 4.*from lb to kg"),
        (HEADINGS + ITEMS + ",,,,in\nFish,cargo,5,9,3", "row 4.*from ft to in"),
        (HEADINGS + ITEMS + "Items to remove\nOld winch,gear,5,9,3", "row 4: heads weights that come off"),
        (HEADINGS + ITEMS + "\nCrane,,~5000,,", 'row 5.*"~5000" is not a number'),
        (HEADINGS + ITEMS + "\nCrane,,TBD,,", 'row 5.*"TBD" is not a number'),
        ("Item,Weight (lb),,Item,Weight (lb)\nLead,2240,,Raft,150", "second list from column D"),
        ("Item,Kind,Weight,Unit\nLead,gear,1,LT\nRaft,gear,1,each", 'row 3.*does not go with "each"'),
        ("Item,Kind,Weight (lb),TCG (ft),P/S\nRaft,gear,1,3,S\nBoat,gear,1,-3,P", "row 3.*side letter"),
        ("Item,Kind,Weight (lb),LCG (ft),Moment\nLead,gear,100,2,2000", "is 2000, but Weight times LCG is 200"),
    ],
)
def test_what_would_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_weight_in_the_column_that_was_not_chosen_is_not_lost():
    text, answers = "Item,Weight (lb),Weight (LT)\nRaft,150,\nFish,,5", {"columns.kind": "all:cargo"}
    assert asked(text, answers=answers) == {"columns.weight"}
    with pytest.raises(InputError, match=r"row 3, column B.*is required"):
        read(text, answers=answers | {"columns.weight": "B"})


@pytest.mark.parametrize(
    ("heading", "cells", "tcg"),
    [
        ("TCG (ft),P/S", "4,S", -4),
        ("TCG (ft),Side", "-4,Stbd", -4),
        ("TCG (ft),Source", "4,S", 4),
        ("TCG (ft),Status", "4,in", 4),
        ("TCG (ft),,Remarks", "4,S,", -4),
        ("TCG (ft)", "S 4.0", -4),
        ("TCG (ft)", "4.0 (S)", -4),
        ("TCG (ft)", "(4)", -4),
        ("TCG (ft)", "CL", 0),
        ("TCG (ft +S)", "4", -4),
        ("TCG (-P/+S) (ft)", "4", -4),
        ("TCG (+P/-S) (ft)", "4", 4),
        ("TCG (ft off CL)", "4", 4),
        ("TCG\n,,,ft\n,,,+stbd", "4", -4),
    ],
)
def test_a_side_in_shorthand(heading, cells, tcg):
    assert read(f"Item,Kind,Weight (lb),{heading}\nRaft,gear,150,{cells}")[0]["tcg"] == tcg


@pytest.mark.parametrize(("name", "tcg"), [("Stbd raft", 4), ("Raft (S)", 4), ("Raft 2P", -4), ("Raft port", -4)])
def test_a_name_that_contradicts_its_sign_is_asked_about(name, tcg):
    text = f"Item,Kind,Weight (lb),TCG (ft)\n{name},gear,150,{{}}"
    assert asked(text.format(tcg)) == {"positive.tcg"}
    assert read(text.format(tcg), answers={"positive.tcg": "starboard"})[0]["tcg"] == -tcg
    assert read(text.format(-tcg))[0]["tcg"] == -tcg


@pytest.mark.parametrize("title", ["Lockers P+S", "Lockers stbd + port", "Reference drawing: midship section"])
def test_a_title_that_states_no_convention(title):
    (raft,) = read(f"{title}\nItem,Kind,Weight (lb),LCG (ft),TCG (ft)\nRafts P/S,gear,150,9,4")
    assert (raft["lcg"], raft["tcg"]) == (9, 4)


def test_a_figure_with_no_letter_beside_one_to_port_is_asked_about():
    assert asked("Item,Kind,Weight (lb),TCG (ft)\nRaft,gear,150,4 P\nBoat,gear,90,4") == {"positive.tcg"}


@pytest.mark.parametrize(
    ("title", "heading", "cells", "name", "expected"),
    [
        ("", "LCG (ft)", "4.0a", "lcg", 20 - 4),
        ("", "LCG (ft)", "4.0f", "lcg", 20 + 4),
        ("", "LCG (ft),A/F", "4,A", "lcg", 20 - 4),
        ("", "LCG (ft aft FP)", "4", "lcg", 20 - 4),
        ("LCG ref. Frame 10", "LCG (ft)", "4", "lcg", 20 + 4),
        ("LCG from transom", "LCG (ft)", "4", "lcg", 20 + 4),
        (",,,From midships", "LCG (ft)", "4", "lcg", 20 + 4),
        ("VCG from top of deck", "VCG (ft)", "4", "vcg", 20 + 4),
        ("", "VCG (ft)\n,,,above deck", "4", "vcg", 20 + 4),
    ],
)
def test_an_origin_in_shorthand_is_asked_for(title, heading, cells, name, expected):
    text = f"{title}\nItem,Kind,Weight (lb),{heading}\nRaft,gear,150,{cells}"
    assert asked(text) == {f"origin.{name}"}
    assert read(text, answers={f"origin.{name}": "20"})[0][name] == expected


@pytest.mark.parametrize("headings", ["LCG (m-AP),VCG (m-BL)", "LCG (m fwd AP),VCG (m ABL)"])
def test_the_vessels_own_origin_in_shorthand(headings):
    (raft,) = read(f"Item,Kind,Weight (t),{headings}\nAbove main deck\nRaft,gear,1,4,3", units="metric")
    assert (raft["lcg"], raft["vcg"]) == (4, 3)
