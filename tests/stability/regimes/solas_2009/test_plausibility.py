"""Typed input that would flatter the index, on the box of 100 by 20 by 8 m."""

import pytest

from stability.assessment.rulebook import scope_of
from stability.damage.flooding import Interior
from stability.hull import Waterplane
from stability.loading.geometry import load_geometry
from stability.regimes.solas_2009.index_plausibility import IndexPlausibilityCheck
from stability.regimes.solas_2009.standard import SolasStandard
from tests.stability.damage.barge import room
from tests.stability.hull.solids import box, obj
from tests.stability.regimes.solas_2009.ship import SOLAS, built, checked, found, plain
from tests.vessels import BOTH_SYSTEMS


def point(kind, z):
    return {"name": kind, "kind": kind, "x": 50, "y": 0, "z": z}


def points(*more):
    return {"probabilistic.dry_points": [point("route", 7), *more]}


def deck(aft, rest):
    return {"bulkhead_deck": [[0, 10, aft], [30, 10, aft], [31, 10, rest], [100, 10, rest]]}


def inner_bottom(height, zones=(1, 2, 3)):
    spaces = [room(f"Bottom {n}", 20 * n, 20 * n + 20) | {"z": [0, height]} for n in zones]
    return {"outfit.double_bottom_depth": 1.0, "compartments": spaces}


def doubts(changes, units="metric", hull=None):
    vessel = built(points() | changes, units)
    vessel = vessel.with_hull(obj(hull).encode()) if hull else vessel
    draft = vessel.probabilistic.deepest_draft
    interior = Interior(load_geometry(vessel), Waterplane((0.0, 0.0, 1.0), draft))
    findings = list(
        IndexPlausibilityCheck(SolasStandard(scope_of(vessel), interior.layout, SOLAS), interior, draft).findings()
    )
    assert all(finding.outcome == "refer" for finding in findings)
    return [finding.id.removeprefix(f"{SOLAS}:") for finding in findings]


# 2% of the depth is 0.16 m, 4% of the breadth 0.8 m, and 0.5% of the length 0.5 m.
@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("name", "sound", "doubtful"),
    [
        ("upper-hull", deck(7.85, 7.85), deck(7.83, 7.83)),
        ("upper-hull", deck(8, 8), deck(6, 8)),
        ("points", points(point("route", 8.79)), points(point("route", 8.81))),
        ("points", points(point("hatch", 9.39)), points(point("hatch", 9.41))),
        ("points", points(point("control", 12)), {"probabilistic.dry_points": [point("control", 12)]}),
        ("points", {"openings.0.closure": "watertight"}, {"openings": []}),
        ("inner-bottom", inner_bottom(0.99), inner_bottom(0.97)),
        ("inner-bottom", inner_bottom(1.9), inner_bottom(2.1)),
        ("inner-bottom", inner_bottom(1, (1, 2)) | {"collision_bulkhead": 60}, inner_bottom(1, (1, 2))),
        ("stem", {"vessel.bulb": 0.49}, {"vessel.bulb": 0.51}),
        ("stem", {"vessel.lbp": 100.4}, {"vessel.lbp": 100.6}),
        ("stem", {"vessel.lbp": 98, "vessel.bulb": 2}, {"vessel.lbp": 98}),
    ],
)
def test_what_the_hull_does_not_bear_out_is_referred(name, sound, doubtful, units):
    assert (doubts(sound, units), doubts(doubtful, units)) == ([], [name])


def test_buoyancy_that_is_claimed_above_the_deck_is_referred():
    edge, hull = {"deck_edge": [[0, 10, 8], [100, 10, 8]]}, box((0, 100), (-10, 10), (0, 8.5))
    assert doubts(edge | {"hull.buoyant_above_deck": True}, hull=hull) == ["upper-hull"]
    assert doubts(edge, hull=hull) == []


def test_the_check_carries_them():
    assert [f.outcome for f in found(plain(), "points")] == ["refer"]


def door(bulkhead, hinged):
    return {"watertight_doors": [{"name": "Door", "bulkhead": bulkhead, "hinged": hinged}], "collision_bulkhead": 80}


@pytest.mark.parametrize(
    ("changes", "referred"),
    [
        (door(60, False), set()),
        (door(80, False), {"collision-door"}),
        (door(60, True), {"hinged-doors"}),
        ({"outfit.doors_per_bulkhead": 1, "outfit.hinged_doors": True}, {"hinged-doors"}),
        ({"bulkhead_steps": [{"bulkhead": 40, "length": 3, "inboard": 0, "clearance": 17}]}, {"steps"}),
    ],
)
def test_what_is_listed_counts_against_what_is_attested(changes, referred):
    report = checked({"profile": None} | changes)
    names = ("collision-door", "hinged-doors", "steps")
    assert {(name, f.outcome) for name in names for f in found(report, name)} == {(name, "refer") for name in referred}


@pytest.mark.parametrize(
    ("changes", "outcomes"),
    [
        ({"vessel.built": "2009-01-01"}, ["refer"]),
        ({"vessel.built": "2008-12-31"}, []),
        ({"vessel.passengers": 12}, []),
        ({"vessel.route": "great-lakes"}, []),
        ({"vessel.international_certificate": True}, []),
    ],
)
def test_stating_no_certificate_does_not_quietly_lift_solas(changes, outcomes):
    abroad = {"hull": None, "vessel.route": "oceans", "vessel.international_certificate": False}
    assert [f.outcome for f in found(checked(abroad | changes), "no-certificate")] == outcomes


def test_the_designers_own_indices_fail_a_vessel_that_has_a_hull_too():
    stated = {"profile": None, "probabilistic.attained_index": 0.7, "probabilistic.required_index": 0.71}
    assert [f.outcome for f in found(checked(stated), "stated")] == ["fail"]
