"""A list that is kept on several tabs of a workbook."""

import pytest

from stability.core.errors import InputError
from tests.stability.readers.sheets.support import asked, inspect, pounds, read, workbook

DECK = "Item,Kind,Weight (lb),LCG (ft)\nRaft,gear,150,12\nTotal,,150,"
HOLD = "Description,Mass (LT),Type\nRaft,2,cargo"
ALL = {"sheet": "*"}


def test_tabs_are_added_together_each_in_its_own_units():
    book = workbook(Deck=DECK, Notes="Revision B", Hold=HOLD)
    assert asked(book) == {"sheet"}
    assert pounds(book, ALL) == [150, 4480]
    assert [entry["name"] for entry in read(book, answers=ALL)] == ["Raft", "Raft (2)"]
    assert f"The 2 weights add up to {2 + 150 / 2240:.5f} LT." in inspect(book, answers=ALL).notes
    assert 'Only sheets "Deck" and "Hold" were read, and not "Notes".' in inspect(book, answers=ALL).notes


@pytest.mark.parametrize("rows", ["Fish,cargo,5000", "Load,Pounds,X\nFish,5000,20"])
def test_weights_under_no_known_heading_are_not_passed_over(rows):
    book = workbook(Deck=DECK, More=rows)
    assert asked(book) == {"sheet"}
    assert not inspect(book, answers=ALL).entries
    assert pounds(book, ALL | {"More/use": "unused"}) == [150]


def test_tabs_of_other_things_need_no_question():
    assert pounds(workbook(Particulars="Length,40,ft", Curves="Draft,KM\n2,9\n3,8", Deck=DECK)) == [150]


def test_a_summary_is_not_added_to_what_it_sums():
    book = workbook(Summary="Item,Kind,Weight (lb)\nDeck,gear,150\nHold,cargo,4480", Deck=DECK, Hold=HOLD)
    assert asked(book, answers=ALL) == {"Summary/use"}
    assert pounds(book, ALL | {"Summary/use": "unused"}) == [150, 4480]
    assert asked(workbook(A=DECK, B=DECK), answers=ALL) == {"B/use"}
    assert pounds(workbook(A=DECK, B=DECK), ALL | {"B/use": "read"}) == [150, 150]


def test_one_answer_serves_only_the_tabs_that_are_alike():
    bare = "Item,Kind,Weight\nRaft,gear,{}"
    book = workbook(A=bare.format(1), B="Weights in long tons\n" + bare.format(1), C=bare.format(5))
    assert asked(book, answers=ALL) == {"A/units.weight"}
    assert pounds(book, ALL | {"A/units.weight": "lb"}) == [1, 2240, 5]


def test_a_tab_may_name_its_rows():
    book = workbook(Departure="Case,GM (ft)\nVoid,2", Arrival="Case,GM (ft)\nVoid,1")
    assert asked(book, "damage_results", answers=ALL) == {"Departure/columns.condition"}
    rows = read(book, "damage_results", answers=ALL | {"Departure/columns.condition": "tab"})
    assert [(row["condition"], row["gm"]) for row in rows] == [("Departure", 2), ("Arrival", 1)]


def test_a_case_on_two_tabs_is_refused():
    text = "Condition,Case,GM (ft)\nLoaded,Void,2"
    with pytest.raises(InputError, match=r'sheet "B", row 2: repeats the condition and case of sheet "A", row 2'):
        read(workbook(A=text, B=text), "damage_results", answers=ALL)


def test_a_tab_of_notes_gives_the_signs_and_the_origin():
    book = workbook(Notes="TCG +S\nDatum: midships", Deck="Item,Kind,Weight (lb),LCG (ft),TCG (ft)\nRaft,gear,1,2,3")
    assert asked(book) == {"origin.lcg"}
    (raft,) = read(book, answers={"origin.lcg": "20"})
    assert (raft["lcg"], raft["tcg"]) == (22, -3)
