import inspect
import json
import os
import pickle
import subprocess
import sys
from math import inf, nan

import pytest
from pytest import approx

import stability
from stability import InputError
from stability.cli.hull import gz, hydrostatics
from stability.core import tables
from stability.hull import MomentTree, kernel, warm_up
from stability.readers.hulls import HullChoices, Solid
from tests.shared import ROOT
from tests.stability.hull.solids import afloat, box, box_gz, obj

LOAD = {"displacement": 410, "lcg": 20, "kg": 2, "angles": [0, 10]}


def run(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", env=os.environ | environment)


@pytest.fixture
def barge(tmp_path):
    """In millimetres, from amidships, and with its faces turned inward."""
    solid = box(x=(-20, 20))
    path = tmp_path / "barge.obj"
    path.write_text(obj(Solid(solid.vertices * 1000, solid.faces[:, ::-1])))
    return path


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"displacement": nan}, "displacement: must be a finite number"),
        ({"displacement": -1}, "displacement: must be more than 0"),
        ({"displacement": 1e-12}, "too little"),
        ({"kg": inf}, "kg: must be a finite number"),
        ({"tcg": True}, "tcg: must be a finite number"),
        ({"lcg": 20000}, "lcg: 20000 m is far outside the hull"),
        ({"angles": [0, 181]}, "angles: must be between"),
        ({"angles": [nan]}, "angles: must be finite"),
        ({"angles": ["10"]}, "angles: must be finite"),
        ({"angles": []}, "angles: must be a list"),
    ],
)
def test_a_bad_load_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        afloat(box()).righting_arms(**LOAD | change)


@pytest.mark.parametrize("draft", [-1, 0, 3.001, 1e300])
def test_a_draft_outside_the_hull_is_refused(draft):
    with pytest.raises(InputError, match="does not cut the hull, which reaches from z = 0 m to 3 m"):
        afloat(box()).hydrostatics([1, draft])


def test_other_bad_arguments_are_refused(barge):
    with pytest.raises(InputError, match="lbp: is needed"):
        afloat(box()).hydrostatics([1], trim=0.1)
    with pytest.raises(InputError, match="permeability"):
        afloat(box()).flooded([(MomentTree(box()), 95)])
    with pytest.raises(InputError, match="specific_gravity"):
        afloat(box(), specific_gravity=0)
    with pytest.raises(InputError, match="units: must be us or metric"):
        stability.read_hull(barge, units="si")


def test_results_serve_as_submitted_tables():
    hull = afloat(box())
    assert tables.Hydrostatics(**hull.hydrostatics([1, 2], trim=0.2, lbp=40).columns).trim == (0.2, 0.2)
    assert tables.RightingArms(**hull.righting_arms(**LOAD).columns).angle == (0, 10)
    assert tables.CrossCurves(**hull.cross_curves([400, 500], [0, 10], assumed_kg=1).columns).assumed_kg == 1


def test_a_hull_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(afloat(box()))).hydrostatics([1]).volume == approx(400)


def test_warming_up_leaves_nothing_to_compile():
    warm_up()
    hull = afloat(box()).flooded([(MomentTree(box(x=(1, 2))), 1)])
    hull.hydrostatics([1, 2], trim=1, lbp=40)
    hull.loaded(400, (20, 0, 2), fixed_trim=True).first_under([(0, 5, 3)], "port")
    hull.cross_curves([300, 400, 500], [-5, 5])
    for entry in (kernel.first_part, kernel.add_part, kernel.cut, kernel.follow, kernel.sweep):
        assert len(entry.signatures) == 1


def test_the_kernel_runs_with_nowhere_to_cache():
    script = "from stability.hull import kernel; print(kernel._dot((1., 2., 3.), (1., 1., 1.)), kernel.cut.stats[0])"
    # This locator serves only notebooks, so Numba finds no folder, as it would if none could be written.
    assert run("-c", script, NUMBA_CACHE_LOCATOR_CLASSES="IPythonCacheLocator").stdout == "6.0 None\n"


def test_a_check_of_tables_never_imports_the_geometry_libraries():
    script = (
        "import sys, stability, stability.cli\n"
        "stability.check(stability.read_vessel('examples/launch/vessel.json'))\n"
        "print({'numba', 'trimesh', 'shapely', 'manifold3d'} & set(sys.modules))"
    )
    assert run("-c", script).stdout == "set()\n"


@pytest.mark.parametrize("command", [gz, hydrostatics])
def test_every_choice_about_a_hull_file_has_a_flag(command):
    assert set(HullChoices.model_fields) - set(inspect.signature(command).parameters) == {"unit"}  # --hull-unit


def test_gz_as_json(barge):
    load = ["--displacement", 410, "--lcg", 20, "--kg", 2, "--angles", "-30,0,10"]
    frame = ["--units", "metric", "--hull-unit", "mm", "--aft-perpendicular", -20]
    table = json.loads(run("-m", "stability", "gz", barge, *frame, *load, "--json").stdout)
    assert table["gz"] == approx([box_gz(10, 3, 1, 2, heel) for heel in (-30, 0, 10)], abs=1e-8)
    assert tables.RightingArms(**table).notes


def test_hydrostatics_for_people(barge):
    frame = ["--units", "metric", "--hull-unit", "mm"]
    printed = run("-m", "stability", "hydrostatics", barge, *frame, "--drafts", "1,2").stdout
    assert printed.splitlines()[2].split()[:3] == ["1.000", "410.000", "8.8333"]
    assert all(note in printed for note in stability.read_hull(barge, units="metric", unit="mm").notes)


@pytest.mark.parametrize(
    ("name", "flags", "message"),
    [
        ("barge.obj", ["--drafts", "1;2"], "--drafts: must be numbers"),
        ("barge.obj", ["--drafts", "1", "--hull-unit", "cm"], "unit: "),
        ("missing.stl", ["--drafts", "1"], "cannot be opened"),
    ],
)
def test_bad_input_exits_with_2(barge, name, flags, message):
    done = run("-m", "stability", "hydrostatics", barge.with_name(name), "--units", "metric", *flags)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr
