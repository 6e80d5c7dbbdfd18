"""The surface that docs/public-api.md promises. A release may add to these lists, and may never take from them."""

import dataclasses
import inspect
import re

import pytest
from typer.main import get_command

import stability
from stability.cli import app
from stability.cli.commands import load_command
from stability.core.errors import Problem
from stability.hull import Hull
from stability.hull.results import Hydrostatics, RightingArms
from stability.readers.hulls import HullChoices
from stability.results.assumptions import Assumption
from stability.results.findings import Discrepancy, Finding, Missing, Outcome, Step
from stability.results.load_check import LoadCheck
from stability.results.solved import ConditionLimit, Solution
from tests.shared import ROOT

PAGE = (ROOT / "docs" / "public-api.md").read_text(encoding="utf-8")

NAMES = "InputError Report __version__ check check_load read_hull read_vessel solve"
CALLS = {
    "read_vessel(path)": stability.read_vessel,
    "check(vessel, *, assessed_on=None, progress=None, assumptions=True, announce=None)": stability.check,
    "check_load(vessel, load)": stability.check_load,
    "solve(vessel, *, assessed_on=None, effort=90.0, progress=None, all_waters=False)": stability.solve,
    "read_hull(path, *, units, specific_gravity=1.025, **choices)": stability.read_hull,
    "hydrostatics(drafts, *, trim=0.0, lbp=None)": Hull.hydrostatics,
    "righting_arms(*, displacement, lcg, kg, angles, tcg=0.0, fixed_trim=False)": Hull.righting_arms,
}
FIELDS = {
    stability.Report: "verdict units edition assessed_on engine vessel findings discrepancies assumptions "
    "not_assessed notes",
    Assumption: "field decisive stated cautious limit unit reason covers",
    Finding: "id condition case side basis part_of title citation edition outcome required attained margin "
    "relative_margin unit reason readings missing working",
    Step: "symbol meaning formula numbers value unit",
    Missing: "path label alternatives",
    Discrepancy: "quantity condition submitted expected unit reason unsafe",
    LoadCheck: "allowed breaches unchecked displacement kg draft trim list",
    Solution: "conditions max_passengers",
    ConditionLimit: "name max_kg governing",
    Hydrostatics: "draft displacement km volume kb bm lcb lcf waterplane_area",
    RightingArms: "angle gz",
    Problem: "place cause",
    HullChoices: "unit forward up port aft_perpendicular centerline baseline station_spacing buoyant_parts "
    "station_unit decimal parts close_transom from_sections",
}

# A star marks what must be given.
HULL = (
    "file* --units* --specific-gravity --hull-unit --forward --up --port --aft-perpendicular --centerline --baseline "
    "--station-spacing --buoyant-part --station-unit --decimal --part --close-transom --from-sections"
)
COMMANDS = {
    "check": "vessel* --brief --all-cases",
    "limits": "vessel* --effort --all-waters",
    "load": "vessel* load*",
    "read": "file* --kind* --units* --sheet --table --orientation --first-row --last-row --column --unit --decimal "
    "--heel-positive --port-arms --x-positive --trim-positive --origin-x --origin-z --trim --assumed-kg --displacement "
    "--specific-gravity",
    "hydrostatics": f"{HULL} --drafts* --trim --lbp",
    "gz": f"{HULL} --displacement* --lcg* --kg* --angles* --tcg --fixed-trim",
    "flood": "vessel* --condition* --compartments*",
    "floodable-length": "vessel* --condition* --permeability",
}


def test_the_names():
    assert sorted(stability.__all__) == NAMES.split()
    assert all(hasattr(stability, name) and f"`{name}" in PAGE for name in NAMES.split())


@pytest.mark.parametrize("written", CALLS)
def test_a_signature(written):
    function = CALLS[written]
    parameters = inspect.signature(function).parameters
    bare = [each.replace(annotation=each.empty) for name, each in parameters.items() if name != "self"]
    assert f"{function.__name__}{inspect.Signature(bare)}" == written
    assert written in PAGE


@pytest.mark.parametrize("kind", FIELDS)
def test_the_fields_of_a_result(kind):
    held = {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else kind.model_fields
    assert [name for name in FIELDS[kind].split() if name not in held or f"`{name}`" not in PAGE] == []


def test_outcomes_equal_their_text():
    assert list(Outcome) == ["fail", "incomplete", "refer", "pass", "not-applicable"]


def test_an_error_names_its_source_and_problems(tmp_path):
    file = tmp_path / "vessel.json"
    file.write_text("[]")
    with pytest.raises(stability.InputError) as caught:
        stability.read_vessel(file)
    assert isinstance(caught.value, ValueError)
    assert (caught.value.source, [type(each) for each in caught.value.problems]) == (str(file), [Problem])


def test_the_commands_and_their_flags():
    found = {
        name: {flag + "*" * each.required for each in load_command(name).params for flag in each.opts}
        for name in get_command(app).commands
    }
    assert found == {name: {*flags.split(), "--json"} for name, flags in COMMANDS.items()}
    assert set(re.findall(r"--[a-z-]+", " ".join(COMMANDS.values()))) <= set(re.findall(r"--[a-z-]+", PAGE))
