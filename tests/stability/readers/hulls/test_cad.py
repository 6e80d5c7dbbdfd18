"""What IGES, STEP and Rhino files have in common: accuracy, units and parts."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import stability
from stability.readers.hulls.formats.cad import cad_format
from stability.readers.hulls.formats.cad.system import advice
from stability.readers.hulls.mesh import Edges
from stability.readers.tables.log import UnreadableError
from tests.stability.readers.hulls.cad_files import Pontoons, Wigley, block, iges, rhino, rhino_block, step, upright
from tests.stability.readers.hulls.cad_reading import problem, read, triangles
from tests.stability.readers.hulls.making import bounds, volume

BARGE = (0, -3, 0), (20, 3, 2)
FORMATS = pytest.mark.parametrize("write", [iges, step, rhino])


def blocks(write, unit=None, **parts):
    made = {name: [rhino_block(*ends)] if write is rhino else block(*ends) for name, ends in parts.items()}
    return write(made, unit) if unit else write(made)


def assert_true_to(hull, mesh, drafts):
    assert not len(Edges(mesh.faces).unmatched())
    assert len(mesh.faces) < 60_000
    for draft in drafts:
        displaced, km = upright(triangles(mesh), draft)
        assert (abs(displaced), km) == approx((hull.volume(draft), hull.km(draft)), rel=0.001)


@pytest.mark.parametrize(
    ("write", "hull"),
    [
        (iges, Wigley()),
        (step, Wigley(length=30_000, beam=1500, knuckle=1000, depth=2000)),
        (rhino, Wigley(length=12_000, beam=5000, knuckle=800, depth=2000)),
    ],
)
def test_a_curved_hull_has_the_volume_and_km_of_its_closed_form(write, hull):
    mesh, unit, log = read(write({"Hull": hull.breps() if write is rhino else hull.solid()}))
    assert_true_to(hull, mesh, np.array([0.1, 0.3, 1, 1.5]) * hull.knuckle)
    assert bounds(mesh) == approx([0, hull.length, -hull.beam / 2, hull.beam / 2, 0, hull.depth], abs=0.2)
    assert unit.name == "mm"
    assert log.notes[-1].startswith("Meshed 5 surfaces as ")


@FORMATS
def test_half_a_hull_with_no_deck_goes_from_its_file_to_its_closed_form(write, tmp_path, monkeypatch):
    monkeypatch.setattr("stability.core.child._is_the_child", True)  # which saves loading the libraries again
    hull, half, drafts = Wigley(), {"deck": False, "sides": (1,)}, np.array([300, 1250, 2000])
    (tmp_path / "hull").write_bytes(write({"Hull": hull.breps(**half) if write is rhino else hull.faces(**half)}))
    table = stability.read_hull(tmp_path / "hull", units="metric").hydrostatics(drafts / 1000)
    assert table.volume == approx([hull.volume(draft) / 1e9 for draft in drafts], rel=1e-3)
    assert table.km == approx([hull.km(draft) / 1000 for draft in drafts], rel=1e-3)


@FORMATS
@pytest.mark.parametrize("splines", [False, True])
def test_round_pontoons_are_as_accurate(write, splines):
    hull = Pontoons()
    mesh, _, _ = read(write({"Tubes": hull.breps() if write is rhino else hull.solid(splines=splines)}))
    assert_true_to(hull, mesh, [32, 100, 320, 500])


@FORMATS
def test_a_far_off_object_does_not_coarsen_the_hull(write):
    hull, stray = Pontoons(), ((9e6, 9e6, 9e6), (9.001e6, 9.001e6, 9.001e6))
    parts = {"Tubes": hull.breps(), "Stray": [rhino_block(*stray)]}
    mesh, _, _ = read(write(parts if write is rhino else {"Tubes": hull.solid(), "Stray": block(*stray)}))
    assert_true_to(hull, mesh, [100])


@pytest.mark.parametrize(
    ("write", "written", "name"),
    [
        *(
            (write, *each)
            for write in (iges, step)
            for each in [("M", "m"), ("CM", "cm"), ("INCH", "in"), ("FT", "ft")]
        ),
        *((rhino, *each) for each in [("Meters", "m"), ("Centimeters", "cm"), ("Inches", "in"), ("Feet", "ft")]),
    ],
)
def test_coordinates_stay_in_the_unit_that_the_file_names(write, written, name):
    mesh, unit, _ = read(blocks(write, written, Hull=BARGE))
    assert unit.name == name
    assert bounds(mesh) == approx([0, 20, -3, 3, 0, 2], abs=1e-6)


@pytest.mark.parametrize(
    ("write", "written", "meters"), [(iges, "KM", 1e3), (step, "KM", 1e3), (rhino, "Yards", 0.9144)]
)
def test_an_unusual_unit_gives_the_right_size(write, written, meters):
    mesh, unit, _ = read(blocks(write, written, Hull=BARGE))
    assert bounds(mesh)[1] * unit.size == approx(20 * meters)


@FORMATS
def test_parts_are_offered_and_only_those_chosen_are_meshed(write):
    data = blocks(write, Hull=BARGE, Deckhouse=((5, -2, 3), (15, 2, 5)))
    mesh, _, log = read(data)
    assert log.alternatives["parts"] == [("Hull", "Hull"), ("Deckhouse", "Deckhouse")]
    volumes = {name: volume(mesh.only(mesh.groups == number)) for number, name in enumerate(mesh.names)}
    assert volumes == approx({"Hull": 20 * 6 * 2, "Deckhouse": 10 * 4 * 2})
    mesh, _, log = read(data, parts=("hull",))
    assert (mesh.names, volume(mesh)) == (("Hull",), approx(240))
    assert 'Left out as chosen: "Deckhouse".' in log.notes
    assert problem(data, parts=("Keel",)).choice == "parts"


@pytest.mark.parametrize(("write", "name"), [(iges, "IGES"), (step, "STEP"), (rhino, "Rhino")])
def test_a_file_is_known_by_its_content_and_read_in_silence(write, name, capfd):
    data = blocks(write, Hull=BARGE)
    capfd.readouterr()
    read(data)
    assert cad_format(data) == name
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "data", [b"", b" " * 200, b"solid S      1\n", b"x,y,z\n1,2,3\n" * 50, b"# ISO-10303-21;\nv 0 0 0"]
)
def test_other_files_are_not_taken_for_cad(data):
    assert cad_format(data) is None


RESAVED = {
    "crlf": lambda data: data.replace(b"\n", b"\r\n"),
    "cr": lambda data: data.replace(b"\n", b"\r"),
    "bom": lambda data: b"\xef\xbb\xbf" + data,
    "blank lines": lambda data: b"\n \n" + data.replace(b"\n", b"\n\n"),
    "no line ends": lambda data: data.replace(b"\n", b""),
    "trimmed": lambda data: b"\n".join(line.strip() for line in data.splitlines()),
    "padded": lambda data: data.replace(b"\n", b"  \n") + b"\x1a\0\0",
}


@pytest.mark.parametrize("write", [iges, step])
@pytest.mark.parametrize("way", RESAVED)
def test_a_text_file_saved_another_way_reads_the_same(write, way):
    assert volume(read(RESAVED[way](blocks(write, Hull=BARGE)))[0]) == approx(240)


@FORMATS
def test_a_file_cut_short_anywhere_is_refused(write, capfd):
    data = blocks(write, Hull=BARGE).rstrip()
    lines = [place + 1 for place, byte in enumerate(data) if byte == 10 and place > 200]
    capfd.readouterr()
    for end in [*np.random.default_rng(1).integers(200, len(data), 60), *lines[::5], *lines[-1:], len(data) - 1]:
        assert "cut short" in problem(data[:end]).cause
    assert capfd.readouterr() == ("", "")


@FORMATS
def test_corrupt_bytes_are_refused_or_change_nothing(write, capfd):
    data, random, refused = blocks(write, Hull=BARGE, Keel=((5, -1, -3), (9, 1, -1))), np.random.default_rng(2), 0
    capfd.readouterr()
    for place in random.integers(200, len(data) - 8, 30):
        try:
            mesh, _, _ = read(data[:place] + random.bytes(8) + data[place + 8 :])
        except UnreadableError:
            refused += 1
        else:
            assert volume(mesh) == approx(240 + 16)
    assert refused > 10
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(("write", "library", "kind"), [(iges, "OCP", "an IGES file"), (rhino, "rhino3dm", "a Rhino")])
def test_without_the_extra_a_file_is_named_with_the_command_to_run(write, library, kind, monkeypatch):
    data = blocks(write, Hull=BARGE)
    monkeypatch.setitem(sys.modules, library, None)
    assert problem(data).cause.startswith(f"is {kind}")
    assert problem(data).cause.endswith("pip install '.[cad]'")


def test_without_a_system_library_the_command_installs_that(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr("ctypes.util.find_library", lambda name: None)
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    assert "apt-get install -y --no-install-recommends libgl1" in advice(ImportError("libGL.so.1"))


def test_recognizing_a_file_loads_neither_library():
    code = (
        "import sys, stability.readers.hulls.formats.cad; sys.exit('OCP' in sys.modules or 'rhino3dm' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[4]).returncode == 0
