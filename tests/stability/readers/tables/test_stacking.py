"""A trim in a title is recorded, and tables at several trims become one."""

import pytest

from stability.core.errors import InputError
from tests.stability.readers.tables.support import ANGLES, CROSS_CURVES, HYDROSTATICS, asked, proposed, read, xlsx

HEADINGS = "Draft (m),Displacement (t),KM (m)\n"
LEVEL, TRIMMED = "1,100,5\n2,200,4\n", "1,101,5.1\n2,202,4.1\n"
STACKED = {
    "trim": [-0.5, -0.5, 0, 0],
    "draft": [1, 2, 1, 2],
    "displacement": [101, 202, 100, 200],
    "km": [5.1, 4.1, 5, 4],
}


def cells(text):
    return [line.split(",") for line in text.splitlines()]


@pytest.mark.parametrize(
    ("title", "trim"),
    [
        ("Trim by the stern 0.5 m", -0.5),
        ("Trim: Aft 0.50/80.00", -0.5),
        ("Trim = 0.5a", -0.5),
        ("Trim 50 cm fwd", 0.5),
        ("Trim 500 mm by the head", 0.5),
        ("Trim 1' 6\" by stern", -0.4572),
        ("Stern trim 0.5 m", -0.5),
        ("At 2 ft trim by the bow", 0.6096),
        ("Hydrostatics 0.5 m by the stern", -0.5),
        ("Trim - aft 0.5 m", -0.5),
        ("Trim -0.5 m (by the stern)", -0.5),
        ("Fixed Trim = -0.5 m (+ve by stern)", 0.5),
        ("Trim (+ve by stern) = 0.5 m", -0.5),
        ("Trim (+ve by stern) (ft): 1", -0.3048),
        ("Trim = -0.5 m\nNegative trim is by the stern", -0.5),
        ("Trim 0.5 m (aft positive)", -0.5),
        ("Trim = 0.5 m", None),
        ("Trim aft -0.5 m", None),
        ("Trim 1 deg aft", None),
        ("Max trim 0.5 m aft", None),
        ("Trim 0,5 m aft", None),
        ("Trim 0.5 m aft\nTrim 1 m aft", None),
    ],
)
def test_one_trim_is_recorded_if_its_size_and_direction_are_clear(title, trim):
    table = read(f"{title}\n{HEADINGS}{LEVEL}", HYDROSTATICS).table
    assert (table["level"], table.get("trim")) == (False, trim and [trim, trim])


def test_a_trim_is_converted_to_the_vessels_units():
    assert read(f"Trim 0.3048 m aft\n{HEADINGS}{LEVEL}", HYDROSTATICS, "us").table["trim"] == [-1, -1]


@pytest.mark.parametrize("title", ["Moment to change trim 1 cm", "Free to trim", "Trimaran 12 m", "Even keel"])
def test_other_words_about_trim_leave_a_table_level(title):
    assert "level" not in read(f"{title}\n{HEADINGS}{LEVEL}", HYDROSTATICS).table


@pytest.mark.parametrize("separator", [",", "\t", "     "])
@pytest.mark.parametrize(
    "text",
    [
        f"No trim\n{HEADINGS}{LEVEL}\nTrim: 0.5 m aft\n{HEADINGS}{TRIMMED}",
        f"Trim is positive by the stern\n{HEADINGS}Trim = 0\n{LEVEL}Trim = 0.5\n{TRIMMED}",
        f"{HEADINGS}Trim,0.00\n{LEVEL}Trim,0.50,aft\n{TRIMMED}",
        f"{HEADINGS}{LEVEL}Level trim\n\n{HEADINGS}{TRIMMED}Trim 0.5 m by the stern\n",
        f"Trim,0,Heel,0\n{HEADINGS}{LEVEL}Trim,0.5 aft,Heel,0\n{HEADINGS}{TRIMMED}",
    ],
    ids=["titles", "subtitles", "subtitles in cells", "footers", "titles in cells"],
)
def test_tables_one_below_another(text, separator):
    assert read(text.replace(",", separator), HYDROSTATICS).table == STACKED


def test_a_new_trim_is_not_taken_for_a_new_page():
    text = f"Trim 0\n{HEADINGS}{LEVEL}Trim 0.5 aft\n{HEADINGS}3,300,3\n4,400,3\nTrim 0.5 aft\n{HEADINGS}5,500,3\n"
    table = read(text, HYDROSTATICS).table
    assert (table["trim"], table["draft"]) == ([-0.5] * 3 + [0] * 2, [3, 4, 5, 1, 2])


@pytest.mark.parametrize("names", [("Level", "0.5 m aft"), ("Even keel", "Trim_0.5_stern"), ("trim0", "Trim=0,5m aft")])
def test_tables_on_several_sheets(names):
    level, trimmed = cells(HEADINGS + LEVEL), [row[::-1] for row in cells(HEADINGS + TRIMMED)]
    assert read(xlsx(Cover=[["Hull 12"]], **{names[0]: level, names[1]: trimmed}), HYDROSTATICS).table == STACKED


def test_one_of_the_trims_can_be_kept():
    text = f"Trim 0\n{HEADINGS}{LEVEL}Trim 0.5\n{HEADINGS}{TRIMMED}"
    assert read(text, HYDROSTATICS, trim=0).table == {"draft": [1, 2], "displacement": [100, 200], "km": [5, 4]}
    assert read(text, HYDROSTATICS, trim=0.5, trim_positive="bow").table["trim"] == [0.5, 0.5]
    with pytest.raises(InputError, match=r"No row has the trim 1\. The file has 0 m and 0\.5 m"):
        read(text, HYDROSTATICS, trim=1)


@pytest.mark.parametrize(
    "sheets",
    [
        {"Hydrostatics": "", "Trim 0.5 aft": ""},
        {"Trim 0 salt": "", "Trim 0 fresh": ""},
        {"Trim 0": "", "Trim 0.5 aft": "Trim 1.0 m aft\n"},
    ],
    ids=["one has no trim", "one trim twice", "a name against a title"],
)
def test_tables_that_may_not_belong_together_are_not_stacked(sheets):
    book = xlsx(**{name: cells(title + HEADINGS + LEVEL) for name, title in sheets.items()})
    assert asked(book, HYDROSTATICS) == ["sheet"]


def test_different_angles_are_not_stacked():
    rows = cells("Draft,Angle\n1,50\n2,40")
    assert asked(xlsx(**{"Flooding trim 0": rows, "Deck trim 1 m aft": rows}), ANGLES) == ["sheet"]
    assert read(xlsx(**{"Deck trim 0": rows, "Deck trim 1 m aft": rows}), ANGLES).table["trim"] == [-1, -1, 0, 0]


def test_cross_curves_keep_the_angles_that_every_trim_has():
    text = "Trim 0\nDispl,10,20,30\n30,0.5,1,1.4\n45,0.4,0.8,1.1\n{}Trim 1 m fwd\nDispl,10,30\n30,0.6,1.5\n45,0.5,1.2\n"
    reading = read(text.format(""), CROSS_CURVES)
    assert reading.table == {
        "trim": [0, 0, 1, 1],
        "displacement": [30, 45, 30, 45],
        "angle": [10, 30],
        "kn": [[0.5, 1.4], [0.4, 1.1], [0.6, 1.5], [0.5, 1.2]],
    }
    assert "KN at 20° is left out: it is not given at every trim." in reading.notes
    with pytest.raises(InputError, match="assume different KGs"):
        read("Assumed KG 0\n" + text.format("Assumed KG 2 m\n"), CROSS_CURVES)


def test_trims_in_different_water_are_brought_to_the_same():
    table = read(f"Trim 0 SG 1.025\n{HEADINGS}{LEVEL}Trim 1 m fwd SG 1.000\n{HEADINGS}{LEVEL}", HYDROSTATICS).table
    assert (table["specific_gravity"], table["displacement"]) == (1.025, [100, 200, 102.5, 205])


def test_lcb_shows_which_way_the_vessel_is_trimmed():
    text = "Trim,Draft,Displ,KM,LCB\n0,1,40,3,10\n0,2,90,2.5,10\n0.5,1,41,3.1,9.2\n0.5,2,92,2.6,9.6\n"
    assert proposed(text, HYDROSTATICS) == {"trim_positive": "stern"}
    assert proposed(text, HYDROSTATICS, x_positive="aft") == {"trim_positive": "bow"}
    assert proposed(text, HYDROSTATICS, trim_positive="bow") == {"x_positive": "aft"}
