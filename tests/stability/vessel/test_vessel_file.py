"""Reading, refusing and converting vessel files."""

import io
import json
import tracemalloc
import zipfile
from itertools import product

import pytest
from pytest import approx

import stability
from stability.core.schema import ask_of
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from stability.vessel.fields import fields_along, lists_in
from stability.vessel.files import load_vessel
from stability.vessel.model import Vessel
from tests.vessels import CURVE, changed, eighty_footer, example, judge

CSV = "Heel (deg);GZ (ft)\n" + "".join(f"{a};{gz}\n".replace(".", ",") for a, gz in zip(*CURVE.values(), strict=True))
WEIGHT = {"name": "Gear", "kind": "gear", "weight": 1}
BY_PATH = eighty_footer(condition={"righting_arms": "curves/departure.csv"})


def refusal(content):
    with pytest.raises(stability.InputError) as caught:
        load_vessel(content if isinstance(content, bytes) else json.dumps(content).encode(), "boat.json")
    return str(caught.value)


def zipped(files):
    with io.BytesIO() as buffer:
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return buffer.getvalue()


def test_a_table_is_found_beside_the_vessel_file(tmp_path):
    (tmp_path / "curves").mkdir()
    (tmp_path / "curves" / "departure.csv").write_text(CSV)
    (tmp_path / "vessel.json").write_text(json.dumps(BY_PATH), encoding="utf-16")
    assert stability.read_vessel(tmp_path / "vessel.json").conditions[0].righting_arms.gz == tuple(CURVE["gz"])


def test_a_zip_carries_the_tables_and_their_choices():
    choices = {"file": "raw.txt", "columns": {"angle": "B", "gz": "A"}, "units": {"gz": "in"}}
    files = {"boat/vessel.json": json.dumps(eighty_footer(condition={"righting_arms": choices}))}
    curve = load_vessel(zipped({**files, "boat/raw.txt": "x\ty\n0\t0\n6\t10\n12\t20\n"}), "boat.zip").conditions[0]
    assert (curve.righting_arms.angle, curve.righting_arms.gz) == ((0, 10, 20), approx((0, 0.5, 1)))


def test_a_question_about_a_table_names_the_key_that_answers_it():
    files = {"vessel.json": json.dumps(BY_PATH), "curves/departure.csv": "Heel,Lever arm\n0,0\n10,0.5\n"}
    assert "(set conditions.0.righting_arms.columns.gz in the vessel file)" in refusal(zipped(files))


def test_the_questions_about_every_table_come_at_once():
    document = json.dumps(eighty_footer(condition={"righting_arms": "gz.csv"}, hydrostatics="h.csv"))
    files = {"gz.csv": "Heel,GZ (t)\n0,0\n10,0.5\n", "h.csv": "Draft,Displ (tons),KM\n1,10,3\n2,20,2\n"}
    with pytest.raises(stability.InputError) as caught:
        load_vessel(document.encode(), "vessel.json", lambda name: files[name].encode())
    assert [problem.place for problem in caught.value.problems] == ["h.csv, row 1", "gz.csv, row 1"]
    assert "set conditions.0.righting_arms.units.gz in the vessel file" in str(caught.value)


def test_every_list_of_rows_says_what_its_entries_are_called():
    for path, _ in lists_in(Vessel):
        assert ask_of(fields_along(path.split("."))[-1]).entries, path


def test_a_path_reaches_nothing_outside_the_bytes_given(tmp_path):
    (tmp_path / "secret.csv").write_text(CSV)
    document = eighty_footer(condition={"righting_arms": str(tmp_path / "secret.csv")})
    assert "a path is not accepted" in refusal(document)
    assert "no such file in the zip" in refusal(zipped({"vessel.json": json.dumps(document)}))


def test_a_zip_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr("stability.vessel.files.MAX_UNPACKED_BYTES", 2**20)
    assert "unpacks to more than 1 MB" in refusal(zipped({"vessel.json": " " * (2**20 + 1)}))


def peak_of(action):
    """The most memory that it took, and its result."""
    tracemalloc.start()
    try:
        result = action()
        return tracemalloc.get_traced_memory()[1], result
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("method", "cause"), [(zipfile.ZIP_DEFLATED, "Bad CRC"), (zipfile.ZIP_BZIP2, "by Deflate")])
def test_a_member_is_unpacked_no_further_than_the_size_it_declares(method, cause):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", method) as archive:
        archive.writestr("vessel.json", bytes(8 * 2**20))
        archive.getinfo("vessel.json").file_size = 10
    peak, message = peak_of(lambda: refusal(packed.getvalue()))
    assert peak < 2**20
    assert cause in message


def test_a_member_that_nothing_names_is_not_unpacked():
    packed = zipped({"vessel.json": json.dumps(eighty_footer()), "film.mov": bytes(8 * 2**20)})
    assert peak_of(lambda: load_vessel(packed, "boat.zip"))[0] < 2**20


def test_a_zip_lists_only_so_many_files(monkeypatch):
    # 40 names of 60,000 bytes make a directory of 2.3 MB.
    assert "lists its files in over 2 MB" in refusal(zipped({f"{n:060000}": "" for n in range(40)}))
    monkeypatch.setattr("stability.readers.tables.archive.MAX_MEMBERS", 2)
    assert "more than 2 files" in refusal(zipped(dict.fromkeys("abc", "")))


def test_members_cannot_share_their_bytes():
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("vessel.json", bytes(1000))
        archive.filelist *= 2
    assert "overlap" in refusal(packed.getvalue())


def test_a_zip_with_any_byte_damaged_is_refused_in_words():
    packed = zipped({"vessel.json": "[]"})
    for place, byte in product(range(2, len(packed)), (b"\0", b"\x0e", b"\xff")):
        assert refusal(packed[:place] + byte + packed[place + 1 :]).startswith("boat.json: ")


@pytest.mark.parametrize("name", ["../secret.csv", "..\\secret.csv", "a/../../secret.csv"])
def test_a_zip_does_not_see_the_files_beside_it(tmp_path, name):
    (tmp_path / "secret.csv").write_text(CSV)
    document = eighty_footer(condition={"righting_arms": name})
    (tmp_path / "boat.zip").write_bytes(zipped({"boat/vessel.json": json.dumps(document)}))
    with pytest.raises(stability.InputError, match="no such file in the zip"):
        stability.read_vessel(tmp_path / "boat.zip")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"vessel.pasengers": 3}, "vessel.pasengers: is not a known key; did you mean “passengers”?"),
        ({"conditions.0.GM": 3}, "conditions.0.GM: is not a known key; did you mean “gm”?"),
        ({"conditions.0.gm": True}, "conditions.0.gm: must be a number"),
        ({"conditions.0.gm": "4"}, "conditions.0.gm: must be a number"),
        ({"conditions.0.gm": float("nan")}, "conditions.0.gm: must be a finite number"),
        ({"conditions.0.gm": 10**400}, "conditions.0.gm: must be a finite number"),
        ({"conditions.0.righting_arms.gz.2": float("inf")}, "conditions.0.righting_arms.gz.2: must be a finite"),
        ({"conditions.0.righting_arms.angle.2": 5}, "two rows give different values at angle 5"),
        ({"conditions.0.righting_arms.gz": [0, 1]}, "gz has 2 values but angle has 11"),
        ({"conditions.0.displacement": 0}, "conditions.0.displacement: must be greater than 0"),
        ({"conditions.0.displacement": 1e-300}, "conditions.0.displacement: must be greater than 0"),
        ({"conditions.0.downflooding_angle": "never"}, "conditions.0.downflooding_angle: must be a number"),
        ({"vessel.passengers": 1.5}, "vessel.passengers: must be a whole number"),
        ({"outfit.coaming": "low"}, "outfit.coaming: must be a number"),
        ({"outfit.light_transmission": 101}, "outfit.light_transmission: must be at most 100"),
        ({"vessel.deck": "flush", "proof_test.deck": "open"}, "vessel.deck is “flush”, but proof_test.deck is “open”"),
        ({"vessel.international": 0}, "vessel.international: must be true or false"),
        ({"vessel.built": 0}, "vessel.built: must be a date"),
        ({"vessel.name": "a\u202eb"}, "vessel.name: contains the control character U+202E"),
        ({"vessel.waters": "calm"}, "vessel.waters: must be “protected”, “partially-protected” or “exposed”"),
        ({"vessel.built": "2020-02-30"}, "vessel.built: is not a date in the calendar"),
        ({"vessel.name": "x" * 201}, "vessel.name: can be up to 200 characters long"),
        ({"vessel.crew": -1}, "vessel.crew: must be at least 0"),
        ({"vessel.beam": 1e10}, "vessel.beam: must be at most 1,000,000,000"),
        ({"weights": [WEIGHT] * 5001}, "weights: A vessel can list up to 5,000 weights"),
        ({"conditions.0.weights": [WEIGHT] * 5001}, "conditions.0.weights: A condition can list up to 5,000 weights"),
        ({"bulkheads": list(range(61))}, "bulkheads: A vessel can list up to 60 main bulkheads"),
        ({"deck_edge": [[0, 1, 2]]}, "deck_edge: needs at least 2 values"),
        ({"deck_edge": [[0, 1, 2, 3], [1, 1, 2]]}, "deck_edge.0: can have up to 3 values"),
        ({"profile": []}, "profile: must not be empty"),
        ({"units": None}, "units: is required"),
        ({"units": ["us"]}, "units: must be"),
        ({"format": 2}, "format: this release reads format 1, not 2"),
        (
            {"hydrostatics": {"file": "h.csv", "shet": "A"}},
            "hydrostatics.shet: is not a known key; did you mean “sheet”?",
        ),
        ({"conditions": [{"name": "A"}, {"name": " A "}]}, "2 conditions are named “A”"),
        ({"details": {"decks": [{"name": "Main"}]}, "conditions.0.persons": {"Top": 1}}, "not one of the decks (Main)"),
    ],
)
def test_a_fault_is_named_with_its_file_and_place(changes, message):
    found = refusal(changed(eighty_footer(), changes))
    assert found.startswith("boat.json: ")
    assert message in found


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"units": "us", "units": "metric"}', "units: this key is given twice"),
        (b'{"units": "us",\n}', "line 2, column 1: not JSON"),
        (b"[]", "one JSON object"),
        (b" \n", "is empty"),
        (b"[" + b"0," * 2_000_000 + b"0]", "more than 2,000,000 values"),
        (b'{"weights": [' + b"{}," * 100_000 + b"{}]}", "more than 500,000 values outside its tables"),
        (b'{"weights": [' + b"{}," * 99_990 + b"{}]}", "too many to list"),
        (b'{"bulkheads": [' + b"0," * 500_000 + b"0]}", "more than 500,000 values outside its tables"),
        (b'{"attested": [' + b"0," * 50_000 + b"0]}", "too many to list"),
        (b'{"' + b"x" * 1000 + b'": 0}', f": {'x' * 59}…: is not a known key"),
        (b'{"\\u001b[2J": 0, "\\u001b[2J": 0}', ": ?[2J: this key is given twice"),
        (b"[" * 100_000, "nested too deeply"),
        (b"PK\x03\x04 cut short", "not a zip that can be opened"),
    ],
    ids=range(13),
)
def test_a_file_that_is_no_vessel_file(content, message):
    assert message in refusal(content)


def test_a_table_gives_one_fault_for_each_column():
    table = {"displacement": ["1"] * 100, "angle": [200] * 100, "kn": [["1"] * 100] * 100}
    places = [line.split(": ")[1] for line in refusal(eighty_footer(cross_curves=table)).splitlines()]
    assert places == ["cross_curves.displacement.0", "cross_curves.angle.0", "cross_curves.kn.0.0"]


def test_geometry_without_a_hull_is_said_to_be_unused():
    geometry = {
        "deck_edge": [[0, 11, 9], [80, 11, 9]],
        "openings": [{"name": "Vent", "x": 1, "y": 2, "z": 10, "closure": "open"}],
        "profile": [[[0, 0], [80, 0], [80, 9]]],
        "bulkheads": [20, 74],
        "compartments": [{"name": "Aft", "aft": 0, "forward": 20, "use": "void", "y": [-5, 5]}],
    }
    small = {"length": 60, "passengers": 40, "cold_water_wood": False}
    assert judge(eighty_footer(vessel=small, **geometry)).notes[-1].endswith(f"are not used: {', '.join(geometry)}.")


def test_conversion_is_exact():
    converted = convert_document(eighty_footer(), Units.METRIC)
    expected = eighty_footer("metric")
    assert converted["vessel"] == approx(expected["vessel"])
    for name, value in expected["conditions"][0].items():
        mine = converted["conditions"][0][name]
        assert mine["gz"] == approx(value["gz"]) if name == "righting_arms" else mine == approx(value)
    details = convert_document(example("launch"), Units.METRIC)["details"]
    assert (details["portable_equipment"], details["marks"]["deck_height"]) == approx((400 * 0.45359237, 5.5 * 0.3048))


def test_typed_text_converts_without_rounding():
    typed = {"units": "us", "conditions": [{"displacement": "120.5", "kg": "3' 6\"", "gm": "about 4", "wind_area": ""}]}
    metric = convert_document(typed, Units.METRIC)
    exact = {"displacement": approx(120.5 * 1.0160469088, rel=1e-14), "kg": approx(3.5 * 0.3048, rel=1e-14)}
    assert metric["conditions"] == [exact | {"gm": "about 4 (typed in ft)", "wind_area": ""}]
