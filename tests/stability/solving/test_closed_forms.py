"""The highest KG of a box, which is wall-sided as far as any of these rules reads its curve."""

from math import cos, degrees, radians, tan

import pytest
from pytest import approx

import stability
from stability.results.findings import counted
from stability.solving.capacity import deepest_draft
from stability.solving.study import Study
from tests.stability.solving.box import CROWDED, LENGTH, TONNES, box, limit_of
from tests.vessels import BOTH_SYSTEMS, FOOT


def km(beam=8.0, draft=4.0):
    return draft / 2 + beam**2 / (12 * draft)


def gm_for_area(metre_degrees, low, high, bm=8**2 / (12 * 4)):
    """The area under sin θ (GM + BM tan² θ / 2) is GM (1 − cos θ) + BM (sec θ + cos θ − 2) / 2."""
    a, b = cos(radians(low)), cos(radians(high))
    return (radians(metre_degrees) - bm / 2 * (1 / b + b - 1 / a - a)) / (a - b)


WINDY = {"conditions__0__wind_area": 300, "conditions__0__wind_lever": 9}
SHELTERED = {"vessel__waters": "protected", "conditions__0__downflooding_angle": 20}
PARTLY = {"vessel__waters": "partially-protected", "conditions__0__downflooding_angle": 25}
PASSENGER_GM = 49 * 0.9 / TONNES * (2 / 3) * 3 / tan(radians(14))


@pytest.mark.parametrize(
    ("rule", "part", "changes", "gm"),
    [
        ("170.170(a)", "", WINDY, (0.055 + (LENGTH / 1309) ** 2) * 300 * 9 / (TONNES * tan(radians(14)))),
        ("171.050(a)", "", CROWDED, PASSENGER_GM),
        ("171.045", "", CROWDED | {"edition": "pre-2011", "vessel__stability_questioned": True}, PASSENGER_GM),
        ("170.173", "(b)(4)", {}, gm_for_area(3.15, 0, 30)),
        ("170.173", "(b)(5)", {"conditions__0__downflooding_angle": 36}, gm_for_area(5.15, 0, 36)),
        ("170.173", "(b)(6)", {"conditions__0__downflooding_angle": 34}, gm_for_area(1.72, 30, 34)),
        ("170.173", "(e)(1)(iii)", PARTLY, gm_for_area(15 * FOOT, 0, 25)),
        ("170.173", "(e)(2)(iii)", SHELTERED, gm_for_area(10 * FOOT, 0, 20)),
    ],
)
def test_the_highest_kg_under_each_rule(rule, part, changes, gm):
    limit = limit_of(box(**changes))
    assert (limit.governing, part in limit.reason) == (rule, True)
    assert (limit.max_kg, limit.least_gm) == (approx(km() - gm, abs=0.001), approx(gm, abs=0.001))


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_initial_gm_governs_a_broad_box_and_free_surface_counts_once(units):
    moment = 0.2 * 1.025 * 60 * 24 * 12
    limit = limit_of(box(24, 12, 24, units, 60, conditions__0__free_surface_moment=moment))
    least, metre = {"metric": (0.15, 1), "us": (0.49 * FOOT, FOOT)}[units]
    assert "(b)(1)" in limit.reason
    assert limit.max_kg * metre == approx(km(24, 12) - least - 0.2, abs=0.001)


def test_sail_to_the_deck_edge():
    """A typed deck-edge angle of 10° brings X to the fore: 10.9 = 1000 W GZ / (cos² θ A H)."""
    rig = {"conditions__0__sail_area": 900, "conditions__0__sail_lever": 15, "conditions__0__deck_edge_angle": 10}
    ship = CROWDED | {"vessel__propulsion": "auxiliary", "vessel__passengers": 1, "vessel__waters": "protected"}
    limit, heel = limit_of(box(**rig, **ship)), radians(10)
    arm = 10.9 * 900 * 15 * cos(heel) ** 2 / (1000 * TONNES)
    gm = arm / (tan(heel) * cos(heel)) - 8**2 / (12 * 4) * tan(heel) ** 2 / 2
    assert (limit.governing, limit.max_kg) == ("171.055(d):X", approx(km() - gm, abs=0.001))


def test_a_supply_vessel_with_no_bulkheads_has_only_an_intact_limit():
    supply = {"vessel__service": "osv", "vessel__gross_tons": 90, "vessel__liftboat": False}
    limit = limit_of(box(**supply, conditions__0__downflooding_angle=25))
    assert (limit.max_kg, "bulkheads" in limit.reason) == (None, True)
    assert limit.intact_max_kg == approx(km() - gm_for_area(degrees(0.08), 0, 25), abs=0.001)


def test_gm_after_damage():
    """With 10 m of its 40 flooded amidships, the box keeps 1 − 0.95 / 4 of its waterplane."""
    ferry = CROWDED | SHELTERED | {"vessel__passengers": 60, "vessel__weight_per_person": None, "vessel__ferry": False}
    ferry |= {"vessel__built": "1990-01-01", "bulkheads": [2, 6, 10, 15, 25, 30, 34, 38], "collision_bulkhead": 38}
    limit = limit_of(box(16, 2, 6, length=40, openings=[], conditions__0__kg=5, **ferry))
    kept = 1 - 0.95 / 4
    assert limit.governing.startswith("171.080(e)")
    assert limit.max_kg == approx(2 / kept / 2 + kept * 16**2 / (12 * 2) - 0.05, abs=0.001)
    assert limit.intact_max_kg > limit.max_kg


def test_the_deepest_draft_keeps_g_off_the_centerline():
    vent = {"name": "Vent", "x": 9, "y": 4, "z": 8, "closure": "open"}
    listed = {"conditions__0__tcg": 0.1, "conditions__0__downflooding_angle": None, "openings": [vent]}

    def passes(draft):
        report = stability.check(box(draft=draft, conditions__0__kg=2.4, **listed), assumptions=False)
        return all(each.outcome == "pass" for each in counted(report.findings) if each.condition)

    draft = deepest_draft(Study(box(**listed))).value
    assert passes(draft) and not passes(draft + 0.01)
