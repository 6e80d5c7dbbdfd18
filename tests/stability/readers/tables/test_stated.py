"""What a file states beside its figures is used: its water, and which way is positive."""

import json

import pytest

from tests.stability.readers.tables.support import ANGLES, ARMS, CROSS_CURVES, HYDROSTATICS, asked, read, xlsx

TABLE = "Draft (m),Displacement (t),KM (m),LCB (m),LCF (m)\n1,100,5,0.2,0.7\n2,200,4,0.4,1.1\n"


@pytest.mark.parametrize(
    ("title", "gravity"),
    [
        ("Specific Gravity = 1.000", 1),
        ("Specific gravity = 1.025; (Density = 1.025 tonne/m^3)", 1.025),
        ("S.G. 1.010", 1.01),
        ("Sp. gr. of water: 1", 1),
        ("Relative water density : 1.0250", 1.025),
        ("Density (t/m3),1.005", 1.005),
        ("Density 1,025", 1.025),
        ('"Density 1,025.0 kg/m3"', 1.025),
        ("rho = 1000 kg/m³", 1),
        ("ρ=0.998", 0.998),
        ("Water density 62.4 lb/ft3", 1),
        ("Density 64 lb/cu.ft", 1.025),
        ("Fluid Density,1.989,slug/ft^3", 1.025),
        ("Salt water at 35 ft3/LT", 1.025),
        ("Sea water 1.026 t/m3", 1.026),
        ("Hydrostatics in fresh water", 1),
        ("HYDROSTATICS - FRESH WATER", 1),
        ("Hydrostatic table (FW)", 1),
        ("Salt water", 1.025),
        ("Fresh water 0.999 t/m3", 0.999),
        ("Fresh water (SG 0.999)", 0.999),
        ("Fresh water allowance 40 mm", None),
        ("Fresh water tank full", None),
        ("Fresh water: 1000 kg", None),
        ("Crowd density 2 persons", None),
        ("Fuel density 0.85", None),
        ("Mesh density: high", None),
        ("Hull SG 12", None),
        ("Freshwater Marine Design", None),
    ],
)
def test_the_water_is_kept_with_the_table(title, gravity):
    for text in (f"{title}\n{TABLE}", f"{TABLE}\n{title}"):
        table = read(text, HYDROSTATICS).table
        assert (table.get("specific_gravity"), table["displacement"]) == (gravity, [100, 200])


@pytest.mark.parametrize("title", ["Density 1.25", "Density 0.989", "Density 1.051", "SG 1.000\nDensity 1.025"])
def test_unclear_water_is_asked_about(title):
    assert asked(f"{title}\n{TABLE}", HYDROSTATICS) == ["specific_gravity"]
    assert read(f"{title}\n{TABLE}", HYDROSTATICS, specific_gravity=1.01).table["specific_gravity"] == 1.01


def test_a_column_for_each_kind_of_water():
    text = "Density 1.026\nDraft,Displ FW (t),Displ SW (t),KM\n1,100,102.6,5\n2,200,205.2,4"
    salt, fresh = (read(text, HYDROSTATICS, columns=columns).table for columns in ({}, {"displacement": "B"}))
    assert (salt["displacement"][0], salt["specific_gravity"]) == (102.6, 1.026)
    assert (fresh["displacement"][0], fresh["specific_gravity"]) == (100, 1)


@pytest.mark.parametrize("layout", ["SG = 1.025\n{0}\nSG = 1.000\n{0}", "{0}SG = 1.025\n\n{0}SG = 1.000\n"])
def test_each_table_has_the_water_of_its_own_title_or_footer(layout):
    tables = [read(layout.format(TABLE), HYDROSTATICS, table=number).table for number in (1, 2)]
    assert [table["specific_gravity"] for table in tables] == [1.025, 1]


def test_water_in_a_column_or_in_the_heading_of_the_displacement():
    assert read("Draft,Displ,KM,Density\n1,100,5,1.010\n2,200,4,1.010", HYDROSTATICS).table["specific_gravity"] == 1.01
    headed = read("Draft,Displ (t) @ 1.000,KM\n1,100,5\n2,200,4", HYDROSTATICS, columns={"displacement": "B"})
    assert headed.table["specific_gravity"] == 1


def test_a_sheet_of_notes_speaks_for_a_table_that_states_nothing():
    rows, notes = [line.split(",") for line in TABLE.splitlines()], [["Water density", 1.0], ["LCB is positive aft"]]
    table = read(xlsx(Notes=notes, Table=rows), HYDROSTATICS).table
    assert (table["specific_gravity"], table["lcb"]) == (1, [-0.2, -0.4])
    table = read(xlsx(Notes=notes, Table=[["SG 1.025"], ["LCB +fwd"], *rows]), HYDROSTATICS).table
    assert (table["specific_gravity"], table["lcb"]) == (1.025, [0.2, 0.4])


def test_fresh_water_over_a_curve_may_be_its_load():
    curve = "\nHeel,GZ\n0,0\n10,0.2"
    assert "specific_gravity" not in read("Arrival: fresh water, no stores" + curve).table
    assert read("Arrival in fresh water" + curve).table["specific_gravity"] == 1


def test_a_sheets_name_gives_its_water():
    book = xlsx(**{"Fresh water": [line.split(",") for line in TABLE.splitlines()]})
    assert read(book, HYDROSTATICS).table["specific_gravity"] == 1


@pytest.mark.parametrize(
    ("kind", "text", "gravity"),
    [
        (CROSS_CURVES, "Displ,10,20\n30,0.5,1\n45,0.4,0.8", 1),
        (ANGLES, "Displ,Flooding angle\n30,50\n45,40", 1),
        (ANGLES, "Draft,Flooding angle\n1,50\n2,40", None),
        (ARMS, "Heel,GZ\n0,0\n10,0.2", 1),
    ],
)
def test_the_water_is_kept_wherever_it_matters_and_survives_json(kind, text, gravity):
    reading = read(f"Density 1.000\n{text}", kind)
    assert reading.table.get("specific_gravity") == gravity
    assert read(json.dumps(reading.annotated), kind).table == reading.table


@pytest.mark.parametrize(
    ("title", "lcb", "lcf"),
    [
        ("LCB and LCF are positive aft of midships", -0.2, -0.7),
        ("Longitudinal positions: +ve aft", -0.2, -0.7),
        ("Aft of midships is positive", -0.2, -0.7),
        ("(+) aft (-) fwd", -0.2, -0.7),
        ("LCB: - fwd + aft", -0.2, -0.7),
        ("LCB: fwd + / aft -", 0.2, 0.7),
        ("Negative values are forward of midships", -0.2, -0.7),
        ("Minus sign indicates aft", 0.2, 0.7),
        ("LCB and LCF are measured aft of the FP", -0.2, -0.7),
        ("LCB +fwd; LCF +aft", 0.2, -0.7),
        ("LCB, LCF: + = aft of midship, - = forward of midship", -0.2, -0.7),
        ("The x-axis points aft", -0.2, -0.7),
        ("Trim and LCB are positive aft", -0.2, -0.7),
        ("Trim positive aft", 0.2, 0.7),
        ("+ve by stern", 0.2, 0.7),
        ("Trim + aft; LCB + fwd", 0.2, 0.7),
        ("Level trim. LCB positive aft", -0.2, -0.7),
        ("TCB positive to port", 0.2, 0.7),
        ("Hull 12 - forward wheelhouse", 0.2, 0.7),
    ],
)
def test_a_stated_sign_is_used(title, lcb, lcf):
    table = read(f"{title}\n{TABLE}", HYDROSTATICS).table
    assert (table["lcb"][0], table["lcf"][0]) == (lcb, lcf)


@pytest.mark.parametrize(
    ("heading", "lcb"),
    [
        ("LCB (+aft)", -2),
        ("LCB (-ve fwd) m", -2),
        ("LCB (m; -ve aft)", 2),
        ("LCB m (aft +)", -2),
        ("LCB (+fwd/-aft)", 2),
    ],
)
def test_a_sign_in_a_heading_outranks_the_title(heading, lcb):
    title = "Positive forward" if lcb < 0 else "Positive aft"
    assert read(f"{title}\nDraft,Displ,KM,{heading}\n1,100,5,2\n2,200,4,3", HYDROSTATICS).table["lcb"][0] == lcb


@pytest.mark.parametrize("title", ["LCB positive aft\nLCB positive forward", "LCB fwd of midships (-) aft"])
def test_signs_that_disagree_are_asked_about(title):
    assert asked(f"{title}\n{TABLE}", HYDROSTATICS) == ["x_positive"]


def test_a_curves_title_gives_the_sign_of_heel_and_of_lcg():
    reading = read("Heel is positive to port\nLCG = 2.5 m (+ve aft)\nHeel,GZ\n0,0\n10,0.2", origin_x=10)
    assert (reading.table, reading.facts) == ({"angle": [-10, 0], "gz": [-0.2, 0]}, {"lcg": 7.5})
