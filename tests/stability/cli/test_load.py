import json

import pytest

import stability
from stability.cli import main
from tests.shared import ROOT
from tests.vessels import changed, example

BOAT = ROOT / "examples/tour-boat/vessel.json"
LOAD = example("tour-boat", "load.json")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(content, *flags, vessel=BOAT):
        file = tmp_path / "load.json"
        file.write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
        monkeypatch.setattr("sys.argv", ["stability", "load", str(vessel), str(file), *flags])
        with pytest.raises(SystemExit) as done:
            main()
        return done.value.code, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("changes", "allowed", "status"),
    [({}, True, 0), ({"persons.Upper deck": 13}, False, 1), ({"fills": None}, None, 3)],
)
def test_the_exit_status_is_the_answer(run, changes, allowed, status):
    code, output, errors = run(changed(LOAD, changes), "--json")
    assert (code, json.loads(output)["allowed"], errors) == (status, allowed, "")


def test_the_text_names_each_breach_and_says_that_the_letter_governs(run):
    text = " ".join(run(changed(LOAD, {"persons.Upper deck": 13}))[1].split())
    assert text.startswith("Not within the letter") and text.endswith("The stability letter governs.")
    assert "13 persons on “Upper deck”, which is 1 more than the 12 allowed" in text


@pytest.mark.parametrize(
    ("content", "error"),
    [
        ("", "is empty"),
        ("[]", "a load file is one JSON object"),
        ('{"persons": {"Main deck": 1,}}', "not JSON"),
        ('{"persons": {"Main deck": 90, "Main deck": 1}}', "given twice"),
        ({"persons": {"Main deck": 90, "Main  deck": 1}}, "persons: gives one name twice"),
        ({"persons": {"Roof": 1}}, "persons.Roof: is not one of the vessel's decks (“Main deck”, “Upper deck”)"),
        ({"persons": {"Main deck": 1.5}}, "persons.Main deck: must be a whole number"),
        ({"fills": {"Fuel": 50}}, "fills.Fuel: is not one of the vessel's tanks"),
        ({"fills": {"Sewage": 101}}, "fills.Sewage: must be at most 100"),
        ({"weight": []}, "weight: is not a known key; did you mean “weights”?"),
        (changed(LOAD, {"weights.0.weight": -1}), "weights.0.weight: must be at least 0"),
        ('{"draft": NaN}', "draft: must be a finite number"),
    ],
)
def test_a_load_that_cannot_be_used_is_named_with_its_place_and_cause(run, content, error):
    code, output, errors = run(content)
    assert (code, output) == (2, "") and "load.json: " in errors and error in errors


def test_a_vessel_that_would_get_no_letter_has_no_answer(run):
    code, _, errors = run({}, vessel=ROOT / "examples/top-heavy/vessel.json")
    assert code == 2 and "vessel.json: the vessel would get no letter" in errors


def test_python_takes_a_path_or_its_json():
    vessel = stability.read_vessel(BOAT)
    assert stability.check_load(vessel, LOAD) == stability.check_load(vessel, BOAT.with_name("load.json"))
    with pytest.raises(stability.InputError, match="absent"):
        stability.check_load(vessel, "absent.json")
