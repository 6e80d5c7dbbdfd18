"""A designer's own sheet of weights: its totals, its moments, its conventions, and the questions that it raises."""

import pytest

from stability.core.errors import InputError
from tests.stability.readers.sheets.support import asked, inspect, pounds, read
from tests.stability.readers.tables.support import xlsx

HEADINGS = "Item,Kind,Weight (lb),LCG (ft),VCG (in)\n"
WEIGHTS = HEADINGS + 'Lead,Fixed ballast,"2,240",15.5,6\nKayaks,cargo,560,8,90\n'
KEPT = """Weight estimate, rev B
No.,Description,Type,"Wt, lb",VCG (in),V. Mom (ft-lb),LCG [ft],L-Moment,Remarks
1,Lead,Fixed ballast,"2,240",6,"1,120",15.5,"34,720",28 pigs
,Subtotal,,"2,240",,,,,
,On deck,,,,,,,
2,Kayaks,cargo,560,90,4200.0,8,4480,8
,TOTAL,Cargo,"2,800",22.8,"5,320",14,"39,200.0",
"""


def test_all_that_is_left_out_is_named():
    reading = inspect(KEPT)
    assert reading.entries == read(WEIGHTS)
    notes = " ".join(reading.notes)
    for words in ["title: row 1 ", "totals: rows 4 ", "and 7 (TOTAL", "no weight: row 5 ", 'F, "V. Mom', 'A, "No."']:
        assert words in notes
    assert [row.number for row in reading.rows if row.role == "data"] == [3, 6]


@pytest.mark.parametrize(
    "row",
    [
        "Total,,2800,,",
        "Total,cargo,2828,,",
        "TOTAL WEIGHT:,gear,2800,14,22.8",
        "Total on board,gear,2800,14,22.8",
        "Total on board,,2800,,",
        "Total cargo,cargo,560,8,90",
        "Deck total,cargo,2800,,",
        "Everything,,2800,14,22.8",
        ",,2800,,",
        ",Total,2800,,",
        "Total,,,,",
        "Total,,2800,#DIV/0!,",
    ],
)
def test_a_total_is_not_counted(row):
    reading = inspect(WEIGHTS + row)
    assert [entry["name"] for entry in reading.entries] == ["Lead", "Kayaks"]
    assert any("row 4" in note for note in reading.notes)


def test_totals_of_subtotals_are_not_counted():
    deck = "A,gear,1,,\nSubtotal,,1,,\nB,gear,20,,\nSubtotal,,20,,\nDeck total,,21,,\n"
    assert pounds(HEADINGS + deck + deck + "Grand total,,42,,") == [1, 20, 1, 20]


def test_a_total_above_its_items_is_not_counted():
    assert pounds(WEIGHTS.replace("Lead", "Total,gear,2800,,\nLead")) == [2240, 560]


@pytest.mark.parametrize(
    "row",
    [
        "Total flooding system,gear,2800,10,4",
        "Total station kit,gear,30,10,4",
        "Sump pump,gear,2800,10,4",
        "Totalizer,gear,3,1,1",
    ],
)
def test_an_item_is_not_taken_for_a_total(row):
    assert pounds(WEIGHTS + row) == [2240, 560, int(row.split(",")[2])]


@pytest.mark.parametrize(
    "row",
    [
        "Total on board,gear,2900,14,23",
        "Total station kit,gear,2800,3,4",
        "Everything,gear,2800,14,22.8",
        "Deck,gear,2800,,",
        "Fuel total,stores,560,20,30",
    ],
)
def test_a_row_that_may_be_either_is_asked_about(row):
    assert asked(WEIGHTS + row) == {"rows.4"}
    assert len(read(WEIGHTS + row, answers={"rows.4": "item"})) == 3
    assert len(read(WEIGHTS + row, answers={"rows.4": "total"})) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WEIGHTS + "Total,Cargo,2829,14,23", r'row 4, column C, "Weight \(lb\)": .*add up to 2800'),
        (KEPT.replace("4200.0", "420.0"), r'row 6, column F, "V. Mom \(ft-lb\)": .*is 4200'),
        (KEPT.replace("560", "heavy"), r'row 6, column D, "Wt, lb": "heavy" is not a number'),
        (KEPT.replace("cargo,560", ",560"), 'row 6, column C, "Type": is required'),
        (WEIGHTS.replace("560", "-560"), "row 3, column C.*must be at least 0"),
        (WEIGHTS.replace("560", "-"), "row 3, column C.*zero or unknown"),
        (WEIGHTS.replace("560", "560 ft"), "is in ft, but the column is in lb"),
        (WEIGHTS.replace(",8,", ",8 port,"), "side letter"),
        (WEIGHTS.replace(",8,", ',"8,000",'), "would be 8000 ft"),
        (WEIGHTS + "Anchor,gear,,,", "row 4, column C.*is required"),
        (WEIGHTS + "Anchor;gear;50;30;60", "row 4: is all in one cell"),
        (WEIGHTS.replace('"', ""), "row 2: has more cells"),
        (HEADINGS + "Lead,gear,2,240,15,", "row 2: has more cells"),
        (WEIGHTS.replace('"', "").replace("(in)", "(in),Remarks"), "row 2: has more cells"),
        (HEADINGS, "no row with any values"),
        ("1,2\n3,4", "no row of headings"),
    ],
)
def test_an_error_names_the_sheets_own_cell(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_an_error_in_a_workbook_names_its_sheet():
    with pytest.raises(InputError, match=r'sheet "Rev B", row 2, column C, "Mass \(kg\)": "TBD"'):
        read(xlsx(**{"Rev B": [["Item", "Kind", "Mass (kg)"], ["Lead", "gear", "TBD"]]}))


def test_every_question_is_put_at_once():
    text = "What;Type;Weight (tons);Arm (ft);VCG\nRaft;Outfit;1,250;12;7\nBeer;stores;2;10;3"
    answers = {"columns.name": "A", "words.kind.outfit": "gear", "units.weight": "ST", "units.vcg": "ft"}
    answers |= {"unused.D": "lcg", "decimal": "comma"}
    assert asked(text) == set(answers)
    raft = {"name": "Raft", "kind": "gear", "weight": pytest.approx(2500 / 2240), "lcg": 12, "vcg": 7}
    assert read(text, answers=answers)[0] == raft


@pytest.mark.parametrize("unit", [" (tons)", " (ft)", "", " (stone)", " (t)"])
def test_a_unit_in_doubt_is_asked_about(unit):
    text = WEIGHTS.replace(" (lb)", unit)
    assert asked(text) == {"units.weight"}
    assert pounds(text, {"units.weight": "lb"}) == [2240, 560]


@pytest.mark.parametrize(
    "text",
    [
        "Weights in pounds\nItem,Kind,Weight\nLead,gear,2240",
        "Item,Kind,Weight\nLead,gear,2240 lb",
        "Item,Kind,Weight (lb)\nLead,gear,1 LT",
        "Item;Kind;Weight (lb)\nLead;gear;2,240",
        "Item,Group,Weight lbs\nLead,gear,2240",
        "Item,Description,Kind,Weight_lb\n1,Lead,gear,2240",
        "Item,Kind,Qty,Weight (lb)\nLead,gear,1,2240",
        "Item,Kind,Qty,Unit weight (lb),Weight (LT)\nLead,gear,28,80,1",
    ],
)
def test_an_ordinary_sheet_needs_no_question(text):
    assert read(text) == [{"name": "Lead", "kind": "gear", "weight": pytest.approx(1)}]


def test_a_quantity_is_asked_about():
    text = "Item,Kind,Qty,Weight (lb)\nLead,gear,28,80"
    assert asked(text) == {"weight_of"}
    assert (pounds(text, {"weight_of": "piece"}), pounds(text, {"weight_of": "row"})) == ([2240], [80])


def test_a_sheet_with_no_kinds_can_be_given_one():
    text = "Item,Weight (lb)\nLead,2240\nTotal,2240"
    assert asked(text) == {"columns.kind"}
    assert [each["kind"] for each in read(text, answers={"columns.kind": "all:stores"})] == ["stores"]


def test_two_sheets_of_weights_are_a_question():
    book = xlsx(
        **{name: [["Item", "Kind", "Weight (lb)"], ["Lead", "gear", size]] for name, size in [("A", 1), ("B", 2)]}
    )
    assert asked(book) == {"sheet"}
    assert pounds(book, {"sheet": "B"}) == [2]


@pytest.mark.parametrize(
    ("title", "heading", "cell", "tcg"),
    [
        ("", "TCG (ft)", "4 S", -4),
        ("", "TCG (ft)", "4.0p", 4),
        ("", "TCG (ft)", "(4.00)", -4),
        ("", "TCG (ft +stbd)", "4", -4),
        ("", "TCG (ft +stbd)", "4 P", 4),
        ("", "TCG (ft from CL)", "4", 4),
        ("TCG is positive to starboard", "TCG (ft)", "4", -4),
        ("TCG is positive to port", "TCG (ft)", "4 1/2", 4.5),
    ],
)
def test_the_side_that_a_sheet_states(title, heading, cell, tcg):
    assert read(f"{title}\nItem,Kind,Weight (lb),{heading}\nRaft,gear,150,{cell}")[0]["tcg"] == tcg


@pytest.mark.parametrize(
    ("title", "heading", "name", "expected"),
    [
        ("", "LCG (ft aft of midships)", "lcg", 20 - 4),
        ("", "LCG from FP (ft)", "lcg", 20 + 4),
        ("LCG is measured from midships", "LCG (ft)", "lcg", 20 + 4),
        ("", "VCG above deck (ft)", "vcg", 20 + 4),
    ],
)
def test_another_origin_is_asked_for(title, heading, name, expected):
    text = f"{title}\nItem,Kind,Weight (lb),{heading}\nRaft,gear,150,4"
    assert asked(text) == {f"origin.{name}"}
    assert read(text, answers={f"origin.{name}": "20'"})[0][name] == expected


def test_a_dash_never_puts_a_weight_at_the_baseline():
    reading = inspect(WEIGHTS.replace(",90", ",-"))
    assert "vcg" not in reading.entries[1]
    assert any(note.startswith("A dash for VCG is read as blank: row 3") for note in reading.notes)


def test_a_decimal_comma_is_settled_once():
    text = "Item;Kind;Weight (t);LCG (m);VCG (m)\nLead;cargo;1,250;4,5;2\nTotal;;1,250;;"
    assert [row["weight"] for row in read(text, units="metric")] == [1.25]
    assert asked(text.replace(";2\n", ";2.5\n"), units="metric") == {"decimal"}
