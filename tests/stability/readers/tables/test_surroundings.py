"""What the text around a table states is found wherever it stands, and what is unclear is never passed over."""

import pytest

from tests.stability.readers.tables.support import HYDROSTATICS, asked, inspect, read, xlsx

TABLE = "Draft (m);Displacement (t);KM (m);LCB (m)\n1.0;100;5.0;0.2\n2.0;200;4.0;0.4\n"
HEADINGS = ["Draft (m)", "Displacement (t)", "KM (m)"]
ROWS = [[1, 100, 5], [2, 200, 4]]


def titled(title, **choices):
    return read(f"{title}\n\n{TABLE}", HYDROSTATICS, **choices)


@pytest.mark.parametrize(
    ("title", "trim"),
    [
        ("Trim\n0.5 m aft", -0.5),
        ("Trim (+ve by stern)\nm\n0.5", -0.5),
        ("Heel;Trim;KG\n0;0.5 m fwd;0", 0.5),
        ("Trim ........ 0.5 m aft", -0.5),
        ("Trim 1/2 m aft", -0.5),
        ("Trim 0.5 m aft\nLBP;30;Beam;8\nLOA;32;Depth;3", -0.5),
    ],
)
def test_a_trim_is_read_wherever_its_value_stands(title, trim):
    table = titled(title).table
    assert (table["level"], table["trim"]) == (False, [trim, trim])


def test_tables_with_their_trims_below_the_label_are_stacked():
    text = f"Trim\n0\n\n{TABLE}\nTrim\n0.5 m aft\n\n{TABLE}"
    assert read(text, HYDROSTATICS).table["trim"] == [-0.5, -0.5, 0, 0]


@pytest.mark.parametrize(
    "title",
    [
        "Trimmed by the stern",
        "Trim = see sheet 2",
        "Design trim",
        "Trim over LBP = 0.5 m aft",
        "Trim one foot by the stern",
        "TR=-1",
        "Not at even keel",
        "Drag 1.5 ft",
        "Drag of keel: 0'-6\"",
        "With 0.4 m of drag",
    ],
)
def test_an_unclear_trim_is_level_only_by_choice(title):
    for text in (f"{title}\n\n{TABLE}", f"{TABLE}\n{title}"):
        reading = read(text, HYDROSTATICS)
        assert reading.table["level"] is False
        assert any(title.casefold() in note for note in reading.notes)
        assert [each.alternatives for each in reading.options if each.key == "trim"] == [[("0", "Level")]]
        assert "level" not in read(text, HYDROSTATICS, trim=0).table


@pytest.mark.parametrize(
    "title",
    [
        "Trim\n0.00",
        "Trim 0.3 m aft\nLCG;12;KG;3\nGM;1;TCG;0\nHydrostatics at even keel",
        "Trim and Stability Booklet Rev 2",
        "Trim is measured over 30 m",
        "Trim +ve by stern  LBP = 30.00 m",
        "Trim is per 80.00Ft",
        "Trim: Free to trim",
        "Trim aft +, trim forward -",
        "MCT 1 cm = moment to change trim by 1 cm",
        "For trims over 1% use the trimmed tables",
        "Trimaran 40",
        "MT1 = moment per 1 cm trim",
        "MTC is the moment causing 1 cm of trim",
        "Moment to change the trim 1 cm",
        "Moment, in ft-LT, for a trim of 1 inch by the stern",
        "MCT: moment per 1.0 m trim",
        'MTI = ft-LT per 1" trim',
        "Trim = trimming moment / (100 x MTC)",
        "Drag 0.00 ft",
        "Drag coefficient 1.2",
        "No Trim, No Heel, VCG = 2.00",
        "Heel = 0.0 deg",
        "Valid up to 5 deg heel",
        "RM at 1 deg heel = displacement x GM x sin 1",
        "Drawing list 2",
        "Heel 1.2 deg stbd\nHydrostatics, upright",
    ],
)
def test_words_about_trim_in_general_leave_a_table_level(title):
    assert "level" not in titled(title).table


@pytest.mark.parametrize(
    "footnote",
    ["MT1 = moment per 1 cm trim", "MTC is the moment causing 1 cm of trim", "Moment to change the trim 1 cm"],
)
def test_a_footnote_on_the_moment_to_trim_neither_gives_a_trim_nor_hides_one(footnote):
    assert "level" not in read(f"{TABLE}\n{footnote}", HYDROSTATICS).table
    assert titled(f"{footnote}. Trim 0.5 m aft").table["trim"] == [-0.5, -0.5]


@pytest.mark.parametrize("title", ["Moments at 1 m trim by the stern", "MCT in t-m per cm, trim 1 m aft"])
def test_a_trim_beside_a_moment_is_still_read(title):
    assert titled(title).table["trim"] == [-1, -1]


@pytest.mark.parametrize(
    "title",
    ["Heel 5 deg", "Even keel, Heel: Stbd 0.5°", "Hydrostatics at 10 degrees of heel", "List 2° port", "Heel\n5 deg"],
)
def test_hydrostatics_at_a_heel_are_upright_only_by_choice(title):
    for text in (f"{title}\n\n{TABLE}", f"{TABLE}\n{title}"):
        reading = read(text, HYDROSTATICS)
        assert reading.table["level"] is False
        assert any("gives a heel" in note for note in reading.notes)
        assert "level" not in read(text, HYDROSTATICS, trim=0).table


def test_a_heel_is_not_lost_among_several_trims():
    text = f"Trim 0 m, heel 5 deg\n\n{TABLE}\nTrim 0.5 m aft, heel 5 deg\n\n{TABLE}"
    assert read(text, HYDROSTATICS).table["level"] is False
    assert read(text, HYDROSTATICS, trim=0).table["level"] is False


def test_a_note_spells_out_inches():
    notes = read("Distances in inches\nDraft,Displacement (LT),KM\n12,100,60\n24,200,48", HYDROSTATICS, "us").notes
    assert "Draft is converted from inches to ft." in notes


@pytest.mark.parametrize(
    "sheets",
    [
        {"Trimmed": [HEADINGS, *ROWS]},
        {"1.0A": [HEADINGS, *ROWS]},
        {"Notes": [["All tables are for a trim of 0.5 m by the stern"]], "Table": [HEADINGS, *ROWS]},
        {"Table": [HEADINGS, [*ROWS[0], None, "Trim", 0.5], ROWS[1]]},
        {"Table": [[*HEADINGS, "Trim over LBP (m)"], *([*row, 1.5] for row in ROWS)]},
        {"Table": [[*HEADINGS, "Draft at FP", "Draft at AP"], *([*row, row[0] - 0.5, row[0] + 0.5] for row in ROWS)]},
    ],
)
def test_a_trim_elsewhere_in_a_workbook_is_not_taken_as_level(sheets):
    assert read(xlsx(**sheets), HYDROSTATICS).table["level"] is False


def test_an_unclear_trim_in_a_title_that_commas_split():
    text = "Trimmed by the stern, no heel, upright\nDraft,Displ,KM\n1,100,5\n2,200,4"
    assert read(text, HYDROSTATICS).table["level"] is False


def test_the_trim_of_a_loading_condition_is_only_noted():
    reading = read(xlsx(Summary=[["Departure"], ["Trim 0.3 m aft"]], Table=[HEADINGS, *ROWS]), HYDROSTATICS)
    assert "level" not in reading.table
    assert any("trim 0.3 m aft" in note for note in reading.notes)


def test_a_merged_trim_holds_for_its_run_of_drafts():
    def book(*trims):
        rows = [[trim, *row] for trim, row in zip(trims, ROWS * 2, strict=True)]
        return xlsx(Table=[["Trim (m, +ve by bow)", *HEADINGS], *rows])

    assert read(book(0, None, 1, None), HYDROSTATICS).table["trim"] == [0, 0, 1, 1]
    assert inspect(book(0, 1, None, None), HYDROSTATICS).table is None


@pytest.mark.parametrize(
    ("title", "gravity"),
    [
        ("Density\n1.000", 1),
        ("Trim;Heel;Density\n0;0;1.010", 1.01),
        ("Trim;0;Heel;0\nDensity;1.000;KG;0", 1),
        ("Unit weight of water = 62.4 lb/ft³", 1),
        ("Specific volume (ft3/LT): 35", 1.025),
        ("Displacements at 35 cubic feet to the ton", 1.025),
        ("Density 8.345 lb/gal", 1),
        ("Density 9.98E+02 kg/m3", 0.998),
        ("Density at 15 C: 1.026", 1.026),
        ("Seawater density ......... 1.026", 1.026),
        ("Spec. Grav. = 1.000", 1),
        ("Brackish water 1.010", 1.01),
        ("Appendage coefficient 1.005, density 1.025", 1.025),
        ("Appendage coefficient 1.005  density 1.025", 1.025),
        ("Fresh Water Hydrostatics", 1),
        ("Water type: Fresh", 1),
        ("Tank barge 12 hydrostatics in fresh water", 1),
        ("Cargo vessel ANNA. Specific Gravity = 1.000", 1),
        ("Displacements in salt water. For fresh water, divide by 1.025", 1.025),
        ("Checked: FW", None),
        ("Draft in fresh water = 2.05 m", None),
        ("Draft in water 1.020 m", None),
        ("Fresh water 1.000 t", None),
        ("Hull material aluminium, density 2.66", None),
    ],
)
def test_the_water_is_read_in_any_wording(title, gravity):
    assert titled(title).table.get("specific_gravity") == gravity


@pytest.mark.parametrize("title", ["Density: see cover", "Brackish water", "With ballast, SG 1.000"])
def test_unclear_water_is_quoted(title):
    reading = titled(title)
    assert "specific_gravity" not in reading.table
    assert any(title.casefold() in note for note in reading.notes)


@pytest.mark.parametrize(("unit", "gravity"), [("LT FW", 1), ("LT, fresh", 1), ("LTSW", 1.025)])
def test_water_in_the_brackets_of_a_unit(unit, gravity):
    table = read(f"Draft (ft);Displacement ({unit});KM (ft)\n1;100;5\n2;200;4", HYDROSTATICS, "us").table
    assert (table["displacement"], table["specific_gravity"]) == ([100, 200], gravity)


@pytest.mark.parametrize(
    ("title", "lcb"),
    [
        ("LCB: positive abaft midships", -0.2),
        ("LCB aft of FP", -0.2),
        ("Positive direction: aft", -0.2),
        ("A positive LCB lies aft of midships", -0.2),
        ("LCB aft of midships shown in brackets", 0.2),
        ("Minus sign on LCB denotes a position abaft midships", 0.2),
        ("Distances from aft measured positive forward", 0.2),
    ],
)
def test_a_sign_is_read_in_any_wording(title, lcb):
    assert titled(title).table["lcb"][0] == lcb


@pytest.mark.parametrize(
    "title", ["LCB is +A / -F", "LCB sign reversed", "Minus sign on LCB denotes a position forward of midships"]
)
def test_an_unclear_sign_that_may_mean_aft_is_asked_about(title):
    assert asked(f"{title}\n\n{TABLE}", HYDROSTATICS) == ["x_positive"]


@pytest.mark.parametrize("unit", ["kg", "lb"])
def test_a_separator_does_not_make_a_vessel_weigh_a_few_kilograms(unit):
    assert asked(f"Draft (m),Displacement ({unit}),KM (m)\n1,12.500,5\n2,25.000,4", HYDROSTATICS) == ["decimal"]


@pytest.mark.parametrize(
    "text",
    [
        "Draft,Displ,KM,Moment to\nft,LT,ft,Trim 1 in\n1,100,5,20\n2,200,4,21",
        ",,,Moment\n,,,Trim\nDraft (ft),Displ (LT),KM (ft),1 inch\n1,100,5,20\n2,200,4,21",
        "Draft,Displ,KM,Trim moment (ft-LT/in)\n1,100,5,20\n2,200,4,20",
        "Draft,Displ,KM,Remarks\n1,100,5,Design trim\n2,200,4,Fresh water",
        "Draft,Displ,KM,\n1,100,5,Summer\n2,200,4,FW",
    ],
)
def test_other_columns_state_neither_trim_nor_water(text):
    assert read(text, HYDROSTATICS, "us").table.keys() == {"draft", "displacement", "km"}


@pytest.mark.parametrize(
    "rows",
    [
        [["Tank", "Contents", "SG"], ["1", "Fresh water", 1.0]],
        [["Fuel", 2, "SG", 0.85], ["Fresh water", 1.5, "SG", 1.0]],
    ],
)
def test_a_sheet_of_tanks_does_not_give_the_water(rows):
    assert "specific_gravity" not in read(xlsx(Tanks=rows, Table=[HEADINGS, *ROWS]), HYDROSTATICS).table


@pytest.mark.parametrize(("title", "gravity"), [("Hydrostatics", None), ("Hydrostatics in fresh water", 0.999)])
def test_the_densities_of_both_waters_need_no_question(title, gravity):
    reading = titled(f"{title}\nSea water density 1.026\nFresh water density 0.999")
    assert reading.table.get("specific_gravity") == gravity
    assert any("water" in note for note in reading.notes)
