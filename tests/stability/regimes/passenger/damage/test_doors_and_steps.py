"""The doors and steps that are listed, against what is answered and attested of the bulkheads."""

import pytest

from tests.stability.regimes.passenger.damage.ships import ship
from tests.vessels import changed, example, finding, judge, referred

SHIP = ship(4, 20, 36, 40, double_ended=True) | {"aft_collision_bulkhead": 4}
T_BOAT = {"vessel.passengers": 149, "vessel.overnight_passengers": 0}
SUPPLY = {"vessel.service": "osv", "vessel.liftboat": False}


def doors(*places, hinged=False):
    return {"watertight_doors": [{"name": f"D{i}", "bulkhead": x, "hinged": hinged} for i, x in enumerate(places)]}


def step(place):
    return {"bulkhead_steps": [{"bulkhead": place, "length": 3, "inboard": 2, "clearance": 12}]}


@pytest.mark.parametrize(("changes", "section"), [(T_BOAT, "179.310"), ({}, "171.085"), (SUPPLY, "174.190")])
@pytest.mark.parametrize(("place", "doubted"), [(4, True), (20, False), (36, True)])
def test_a_door_or_a_step_in_a_collision_bulkhead_is_referred(changes, section, place, doubted):
    found = referred(changed(SHIP, changes | doors(place) | step(place)))
    assert (f"{section}:door" in found, f"{section}:step" in found) == (doubted, doubted)


def test_so_is_a_step_in_a_dredge_s():
    dredge = {"vessel.service": "hopper-dredge", "vessel.passengers": None, "dredge": {"working_freeboard": True}}
    assert "174.340:step" in referred(changed(SHIP, dredge | step(36)))


@pytest.mark.parametrize(
    ("most", "hinged", "listed", "missing"),
    [
        (1, False, doors(4, 20), []),
        (0, False, doors(20), ["outfit.doors_per_bulkhead"]),
        (1, False, doors(20, 20), ["outfit.doors_per_bulkhead"]),
        (1, True, doors(20, hinged=True), []),
        (1, False, doors(20, hinged=True), ["outfit.hinged_doors"]),
    ],
)
def test_the_list_of_doors_shows_no_more_than_the_answers(most, hinged, listed, missing):
    answers = {"outfit": {"doors_per_bulkhead": most, "hinged_doors": hinged}, "damage": {"plane_bulkheads": True}}
    found = finding(judge(SHIP | answers | listed), "171.080:arrangement")
    assert [each.path for each in found.missing] == missing


@pytest.mark.parametrize(
    ("most", "hinged", "listed", "missing"),
    [
        (1, True, doors(20, 20.55, hinged=True), []),
        (1, True, doors(20, 20.53, hinged=True), ["outfit.doors_per_bulkhead"]),
        (0, False, doors(20, hinged=True), ["outfit.doors_per_bulkhead", "outfit.hinged_doors"]),
    ],
)
def test_so_too_on_a_boat_whose_damage_is_not_calculated(most, hinged, listed, missing):
    """The schooner lists no main bulkheads, so places within 1% of its 54 ft are one."""
    answers = {"outfit.doors_per_bulkhead": most, "outfit.hinged_doors": hinged}
    found = [f for f in judge(changed(example("schooner"), answers | listed)).findings if f.id == "179.330:listed"]
    assert [each.path for f in found for each in f.missing] == missing


@pytest.mark.parametrize(("place", "doubted"), [(49 - 0.53, True), (49 - 0.55, False)])
def test_a_door_typed_just_off_the_collision_bulkhead_is_in_it(place, doubted):
    assert ("179.310:door" in referred(changed(example("schooner"), doors(place)))) == doubted


@pytest.mark.parametrize(
    ("figures", "missing"),
    [({"inboard": 5, "clearance": 16}, []), ({"inboard": 5.01}, ["inboard"]), ({"clearance": 16.01}, ["clearance"])],
)
def test_a_recess_must_fit_in_the_hull(figures, missing):
    """The beam is 10, and the compartments beside the bulkhead at 36 are 16 and 4 long."""
    answers = {"outfit": {"doors_per_bulkhead": 0}, "damage": {"plane_bulkheads": False}}
    steps = [each | figures for each in step(36)["bulkhead_steps"]]
    found = finding(judge(SHIP | answers | {"bulkhead_steps": steps}), "171.080:arrangement")
    assert [each.path for each in found.missing] == [f"bulkhead_steps.0.{name}" for name in missing]
