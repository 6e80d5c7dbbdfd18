"""Each file is known by its content, and what it tells is proposed with its source."""

import pytest

from stability.assessment.intake import MAX_FILES, Answers, File, Kind, is_one_vessel_file, read_files, unpack
from stability.core.units import Units
from tests import dropped
from tests.dropped import CONDITIONS, HYDROSTATICS, TANKS, WEIGHTS, box, curve, picture

ARMS = "0,0,0\n10,0.4,0.3\n20,0.8,0.6\n30,1,0.8\n"


def read(content, name="file.dat", **answers):
    return read_files(unpack([File(name, dropped.as_bytes(content))]), Answers(**answers))


def field_values(item):
    return [(each.path.removeprefix("vessel."), each.value) for each in item.field_values]


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (HYDROSTATICS, Kind.HYDROSTATICS),
        (curve(), Kind.CURVE),
        (WEIGHTS, Kind.WEIGHTS),
        (TANKS, Kind.TANKS),
        (CONDITIONS, Kind.CONDITIONS),
        ("Displacement (LT),Downflooding angle (deg)\n10,50\n20,40\n", Kind.DOWNFLOODING_ANGLES),
        ("Displacement (LT),KN 10° (ft),KN 20° (ft)\n10,1,2\n20,0.9,1.8\n", Kind.CROSS_CURVES),
        ("Compartment,Aft end (ft),Forward end (ft),Use\nEngines,0,10,Machinery\n", Kind.COMPARTMENTS),
        ("Opening,X (ft),Y (ft),Z (ft),Closure\nVent,3,2,4,Open\n", Kind.OPENINGS),
        ("Vessel: Tern\nBeam: 12 ft\n", Kind.PARTICULARS),
        (box(), Kind.HULL),
        (picture(), Kind.DRAWING),
        (picture("PDF"), Kind.DRAWING),
        ("0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n", Kind.OUTLINES),
    ],
    ids=lambda value: value if isinstance(value, Kind) else "",
)
def test_a_file_is_known_by_its_content(content, kind):
    (item,) = read(content).items
    assert (item.kind, item.reading.get("problems", [])) == (kind, [])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04cut short", "not a zip that can be opened"),
        (dropped.zipped({f"{n}.csv": "" for n in range(MAX_FILES + 1)}), f"at most {MAX_FILES} can be read"),
        ("Apples,Pears\n1,2\n3,4\n", "no headings that are recognized"),
        ("Damage case 3\n" + curve(), "curve of a damaged vessel"),
    ],
    ids=range(5),
)
def test_what_cannot_be_used_says_why(content, cause):
    (item,) = read(content).items
    assert item.kind is Kind.NOTHING and cause in item.reading["problems"][0]["cause"]


def test_a_zip_is_held_to_the_space_that_is_left_and_its_clutter_is_ignored():
    archive = File("a.zip", dropped.zipped({"h.csv": "0" * 5000, "__MACOSX/._h.csv": "", ".DS_Store": ""}))
    assert [file.name for file in unpack([archive])] == ["a.zip/h.csv"]
    assert "unpacks to more than" in unpack([archive], space=4999)[0].fault


def test_only_a_vessel_file_with_nothing_but_its_own_files_is_one_vessel_file():
    files = [File("a/vessel.json", b'{"vessel": {}, "hull": {"file": "hull.obj"}}'), File("a/hull.obj", b"")]
    assert is_one_vessel_file(files) and not is_one_vessel_file([*files, File("a/plan.pdf", b"")])


def test_each_condition_of_a_printout_has_its_own_figures():
    pages = [("Full load, departure", 15, 4, 0.3), ("Full load, arrival", 14, 4.2, 0.5)]
    text = "\n".join(curve(*page[:3]).replace("KG:", f"Free-surface moment: {page[3]} ft-LT\nKG:") for page in pages)
    items = read(text).items
    found = [(i.condition["name"], *i.reading["facts"].values()) for i in items]
    assert found == pages
    assert [item.condition["stage"] for item in items] == ["departure", "arrival"]


@pytest.mark.parametrize(
    ("printed", "kg", "moment", "note"),
    [
        ("KG: 4 ft\nFree surface correction: 0.2 ft", 4, 15 * 0.2, "displacement times the correction"),
        ("KG (solid): 4 ft\nKG (fluid): 4.2 ft", 4, 15 * 0.2, "displacement times the correction"),
        ("KG: 4 ft\nFSM: 3.1 ft-LT\nFluid KG: 4.21 ft", 4, 3.1, ""),
        ("KG: 4 ft\nFSM: 0 ft-LT\nFSC: 0.2 ft", 4, None, "does not give one clear moment"),
        ("KG: 4.2 ft (fluid)\nFSM: 3 ft-LT", None, None, "it is a fluid one"),
        ("Corrected VCG: 4.2 ft", None, None, "it is a fluid one"),
        ("KG: 1.5 ft above the waterline", None, None, "KG printed in the file is not used"),
        ("KG: 4 ft above baseline", 4, None, ""),
    ],
)
def test_a_kg_is_taken_only_if_it_is_solid_and_then_with_its_free_surface(printed, kg, moment, note):
    reading = read(curve().replace("KG: 4 ft", printed)).items[0].reading
    assert [reading["facts"].get(name) for name in ("kg", "free_surface_moment")] == pytest.approx([kg, moment])
    assert note in " ".join(reading["notes"])


@pytest.mark.parametrize("others", ["", curve("Departure")])
def test_a_curve_takes_no_figure_from_a_condition_that_has_no_curve(others):
    text = others + "Condition: Lightship\nKG: 3 ft\n\n" + curve("Arrival").replace("KG: 4 ft\n", "")
    assert read(text).items[-1].reading["facts"] == {"displacement": 15}


def test_a_table_with_unknown_headings_is_known_by_its_figures_and_asked_about():
    # A box 40 by 10 m in seawater: KB = T / 2 and BM = 100 / 12 T.
    rows = [f"{t},{410 * t},{t / 2},{100 / 12 / t:.3f},{t / 2 + 100 / 12 / t:.3f}" for t in (1, 1.5, 2, 2.5, 3)]
    (item,) = read("\n".join(["T (m),Masse (t),Zc (m),r (m),Zm (m)", *rows])).items
    proposed = {each["key"]: each["proposed"] for each in item.reading["options"] if each["question"]}
    assert (item.kind, proposed) == (Kind.HYDROSTATICS, {"columns.displacement": "B", "columns.km": "E"})


def test_a_footer_is_not_taken_for_the_title_of_the_next_curve():
    text = f"{curve()}Condition: Departure\n\n{curve()}Condition: Arrival\n"
    assert [item.condition for item in read(text, "gz.txt").items] == [
        {"name": "Gz 1", "stage": ""},
        {"name": "Gz 2", "stage": ""},
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Heel (deg),GZ departure (ft),GZ arrival (ft)\n" + ARMS,
        ",Departure,Arrival\nHeel (deg),GZ (ft),GZ (ft)\n" + ARMS,
        "Heel (deg),Departure (ft),Arrival (ft)\n" + ARMS,
        "Departure,,Arrival,\nHeel (deg),GZ (ft),Heel (deg),GZ (ft)\n0,0,0,0\n10,0.4,15,0.3\n20,0.8,30,0.6\n",
    ],
)
def test_curves_side_by_side_each_make_a_condition_and_share_no_figure(table):
    items = read("KG: 4 ft\n\n" + table, units=Units.METRIC).items
    assert [item.condition["name"] for item in items] == ["Departure", "Arrival"]
    assert [item.reading["table"]["gz"][1] for item in items] == pytest.approx([0.4 * 0.3048, 0.3 * 0.3048])
    assert [item.reading["facts"] for item in items] == [{}, {}]


@pytest.mark.parametrize(
    ("contents", "units"),
    [
        ([curve()], Units.US),
        ([curve(units=("t", "m")), box()], Units.METRIC),
        ([curve(), curve(units=("t", "m"))], None),
        (["Heel,GZ\n0,0\n10,0.4\n20,0.8\n"], None),
    ],
)
def test_units_are_proposed_only_where_the_files_name_one_system(contents, units):
    intake = read_files([File("f", each.encode()) for each in contents], Answers())
    assert (intake.units if intake.knows_units else None) is units


def test_a_particular_needs_its_own_label_and_a_unit():
    text = "Waterline beam: 11 ft\nDepth: 5\nLBP (m),12.192\nWater depth: 30 ft\n" + curve()
    assert field_values(read(text, units=Units.US).items[0]) == [("lbp", pytest.approx(40))]


def test_a_hull_in_millimeters_is_proposed_as_that_and_measured_in_the_vessels_units():
    (item,) = read(box(12192, 3048, 1524), units=Units.US).items
    assert item.reading["proposed"]["unit"]["value"] == "mm"
    assert field_values(item) == [("lbp", 40), ("beam", 10), ("depth", 5), ("hull_form", "monohull")]


def test_a_hulls_axes_are_proposed_from_its_shape_alone():
    # A prism with a V section, 30 long on z, 10 wide on x, and 4 deep with its keel toward increasing y.
    corners = [f"v {x} {y} {z}" for z in (0, 30) for x, y in ((-5, 0), (5, 0), (0, 4))]
    (item,) = read("\n".join([*corners, "f 1 3 2", "f 4 5 6", "f 1 2 5 4", "f 2 3 6 5", "f 3 1 4 6"])).items
    proposed = {name: each["value"] for name, each in item.reading["proposed"].items()}
    assert (proposed["forward"], proposed["up"], proposed["baseline"]) == ("+z", "-y", -4)
    assert field_values(item)[:3] == [("lbp", 30), ("beam", 10), ("depth", 4)]


def test_two_separate_hulls_are_not_called_a_catamaran_unasked():
    (item,) = read(box(30, depth=2, sides=[(-5, -3), (3, 5)])).items
    assert field_values(item)[3:] == [("hull_form", "catamaran"), ("hull_form", "pontoon"), ("hull_spacing", 8)]


def test_a_hull_is_held_against_the_dimensions_that_another_file_prints():
    files = [File("hull.obj", box(30, 10, 4).encode()), File("p.txt", b"LBP: 30 ft\nBeam: 14 ft\nDepth: 4 ft\n")]
    assert "is 10 ft wide, for a beam of 14 ft" in read_files(files, Answers()).items[0].reading["misfits"][0]


def test_a_lightship_and_its_parts_are_never_carried_as_loads():
    rows = "Hull,,6,15,3\nMachinery,,4,10,2\nLightship,,10,13,2.6\nAnchor,Gear,0.25,28,4\n"
    (item,) = read("Item,Kind,Weight (LT),LCG (ft),VCG (ft)\n" + rows).items
    assert [each["name"] for each in item.reading["entries"]] == ["Anchor"]
    assert dict(field_values(item)) == {"lightship.weight": 10, "lightship.lcg": 13, "lightship.kg": 2.6}


def weighed(rows, answers=None, tab="Weights"):
    book = dropped.workbook(**{tab: "Item,Kind,Weight (LT),LCG (ft),VCG (ft)\n" + rows})
    return read(book, choices={"0-0": answers or {}}).items[0].reading


def weights_of(reading):
    return (reading["lightship"] or {}).get("weight"), [each["weight"] for each in reading["entries"]]


@pytest.mark.parametrize(
    ("name", "weights"),
    [
        ("Lt. Ship", (10, [])),
        ("LIGHTSHIP WT", (10, [])),
        ("Light ship (inclined 2019)", (10, [])),
        ("Lightship margin", (None, [10])),
        ("Lightweight dinghy", (None, [10])),
    ],
)
def test_a_plain_name_tells_the_lightship_from_a_load(name, weights):
    assert weights_of(weighed(f"{name},Gear,10,15,3\n")) == weights


@pytest.mark.parametrize(
    ("rows", "tab", "as_loads"),
    [
        ("Lightship - ballast added,Gear,10,15,3", "Weights", (None, [10])),
        ("Lightship (incl. margin),Gear,10,15,3", "Weights", (None, [10])),
        ("Hull,Gear,8,15,3.5\nEngine,Gear,2,5,1", "Lightship", (None, [8, 2])),  # (8 × 3.5 + 2 × 1) / 10 = 3
        ("Truck,Cargo,6,15,9\nCar,Cargo,4,15,8\nLightship,,10,15,3", "Weights", (10, [6, 4])),
    ],
)
def test_what_may_be_the_lightship_or_a_load_is_asked(rows, tab, as_loads):
    (key,) = (each["key"] for each in weighed(rows, tab=tab)["options"] if each["question"])
    assert weights_of(weighed(rows, {key: "load"}, tab)) == as_loads
    reading = weighed(rows, {key: "lightship"}, tab)
    assert (weights_of(reading), reading["lightship"]["kg"]) == ((10, []), 3)


@pytest.mark.parametrize(("title", "file"), [("", "full_load.csv"), ("Condition: Full load\n", "weights.csv")])
def test_one_conditions_weights_are_not_carried_in_all(title, file):
    (item,) = read(title + WEIGHTS, file).items
    assert (item.kind, item.condition["name"]) == (Kind.CONDITION_WEIGHTS, "Full load")


def test_a_forecastle_that_reaches_amidships_does_not_settle_the_depth():
    stations = "".join(f"{x},5,5,{top}\n" for x, top in ((0, ""), (10, ""), (12, 5), (20, 5), (30, 5)))
    (item,) = read("Station (ft),WL 0,WL 4,WL 7\n" + stations, units=Units.US).items
    assert [value for name, value in field_values(item) if name == "depth"] == [4, 7]


def test_a_tank_measured_to_starboard_is_turned():
    text = TANKS.replace("Starboard side (ft),Port side (ft)", "Y min (ft +S),Y max (ft +S)").replace("-2,2", "1,3")
    assert read(text).items[0].reading["entries"][0]["y"] == [-3, -1]
