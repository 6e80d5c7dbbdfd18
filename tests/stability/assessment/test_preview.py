"""What a form is shown before the check runs."""

import datetime
import subprocess
import sys

import pytest

from stability.assessment.hull_preview import preview_hull
from stability.assessment.preview import add_up_weights, missing_standard_conditions
from stability.results.loading import LightshipSummary, Line, LoadingSummary
from stability.vessel.validation import validate
from tests.vessels import changed, example, example_hull, judge

BOAT = example("tour-boat")
HULL = {key: example("tour-boat", "with-hull.json")[key] for key in ("hull", "openings")}
INCLINED = LoadingSummary(lightship=LightshipSummary(total=Line(name="Lightship", weight=10, lcg=17, tcg=0, vcg=4)))


def boat(changes=None):
    return validate(changed(BOAT, changes or {}), "").model_copy(update={"assessed_on": datetime.date(2024, 1, 1)})


def asked_of_the_hull(vessel, answer):
    """The sums, and the number of conditions in each vessel that was sent to the hull."""
    asked = []

    def on_hull(sent):
        asked.append(len(sent.conditions))
        return answer

    return add_up_weights(vessel, on_hull), asked


def test_the_sums_are_those_of_the_check_and_need_no_hull():
    assert asked_of_the_hull(boat(), None) == (judge(BOAT).loading, [])


def test_a_vessel_with_typed_conditions_has_nothing_to_add_up():
    assert add_up_weights(validate(example("launch"), "")) == LoadingSummary()


def test_an_inclining_test_goes_to_the_hull_without_the_conditions():
    summary, asked = asked_of_the_hull(boat(HULL), INCLINED)
    assert (summary.lightship, asked) == (INCLINED.lightship, [0])
    departure = summary.conditions[0]
    assert (departure.lines[0].weight, departure.lines[0].vcg) == (10, 4)
    assert departure.total.weight == pytest.approx(sum(line.weight for line in departure.lines))


def test_without_a_lightship_from_the_test_the_whole_vessel_goes_to_the_hull():
    assert asked_of_the_hull(boat(HULL), LoadingSummary())[1] == [0, len(BOAT["conditions"])]


def test_a_tank_that_is_cut_from_the_hull_takes_the_conditions_there():
    compartment = {"name": "Keel", "aft": 16, "forward": 18, "use": "tank", "y": [-1, 1], "z": [2, 3]}
    tank = {"name": "Keel", "contents": "ballast", "specific_gravity": 1.0, "shape": "compartment", "fill": 50}
    vessel = boat({**HULL, "compartments": [compartment], "tanks": [*BOAT["tanks"], tank]})
    assert asked_of_the_hull(vessel, INCLINED) == (INCLINED, [len(BOAT["conditions"])])


def test_a_standard_condition_is_known_by_its_name_or_its_load():
    names = [condition["name"] for condition in BOAT["conditions"]]
    own = [{"name": names[0], "displacement": 20}, {**BOAT["conditions"][2], "name": "Mine"}]
    assert [each.name for each in missing_standard_conditions(boat({"conditions": own}))] == [names[1], *names[3:]]
    assert missing_standard_conditions(boat()) == []
    assert missing_standard_conditions(boat({"conditions": [], "details.decks": None})) is None


def test_a_hull_of_the_wrong_size_is_a_misfit():
    right, wrong = (
        preview_hull(boat(changes), example_hull("tour-boat"), "hull.obj", {"unit": "ft"})
        for changes in ({}, {"vessel.beam": 30})
    )
    assert right.lines == wrong.lines
    assert (len(right.misfits), len(wrong.misfits)) == (0, 1)


def test_the_hull_libraries_are_not_imported_until_a_hull_is_read():
    code = (
        "import sys; from stability.assessment import changes, first_look, hull_preview, intake, preview;"
        "sys.exit(sorted({'numba', 'trimesh', 'shapely', 'manifold3d', 'matplotlib'} & set(sys.modules)) or 0)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
