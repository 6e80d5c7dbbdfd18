"""The 3D scene of a box barge, against closed forms."""

from math import atan, cos, degrees, hypot, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from stability.assessment import scene
from stability.assessment.hull_shape import shape_of
from stability.assessment.scene.building import build
from stability.assessment.scene.floating import Floating, NotFloating
from stability.core.units import Units, water_density
from stability.results.damage import DamageSummary, StateSummary
from stability.vessel.validation import validate
from tests.vessels import FOOT, judge

L, B, D, T, KG = 100.0, 20.0, 10.0, 4.0, 6.0
BOX = "".join(f"v {x} {y} {z}\n" for x in (0, L) for y in (-B / 2, B / 2) for z in (0, D)) + (
    "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
)
FUEL = {"contents": "fuel", "specific_gravity": 0.85}


def barge(units="us", lcg=L / 2, tcg=0.0, **more):
    weight = L * B * T * water_density(1.025, Units(units))
    document = {
        "units": units,
        "vessel": {"name": "Barge", "service": "cargo", "propulsion": "power", "hull_form": "monohull"}
        | {"length": L, "lbp": L, "beam": B, "depth": D},
        "hull": {"file": "box.obj", "unit": "ft" if units == "us" else "m"},
        "openings": [
            {"name": "Port vent", "x": 50, "y": 10, "z": 10, "closure": "open"},
            {"name": "Starboard door", "x": 50, "y": -10, "z": 10, "closure": "weathertight"},
        ],
        "conditions": [{"name": "Loaded", "displacement": weight, "kg": KG, "lcg": lcg, "tcg": tcg}],
    }
    return validate(document | more, "").with_hull(BOX.encode())


@pytest.fixture(scope="module")
def shape():
    return shape_of(barge().hull, Units.US)


def heights(found):
    return {marker.name: marker.point[2] for marker in found.markers}


def volume_and_center(body):
    a, b, c = np.array(body.mesh.vertices)[np.array(body.mesh.faces)].transpose(1, 0, 2)
    volumes = (a * np.cross(b, c)).sum(axis=1) / 6
    return volumes.sum(), *(volumes @ (a + b + c) / 4 / volumes.sum())


def length_of(segments):
    return sum(np.linalg.norm(np.subtract(*ends)) for ends in segments)


@pytest.mark.parametrize(("heel", "side"), [(10, "starboard"), (-10, "port")])
def test_heel_to_starboard_lowers_the_starboard_side(shape, heel, side):
    found, angle = build(shape, barge(), Floating("Loaded", L, T, T, heel)), radians(heel)
    assert heights(found)["Starboard door"] == approx(6 * cos(angle) - 10 * sin(angle), abs=1e-3)
    assert heights(found)["Port vent"] == approx(6 * cos(angle) + 10 * sin(angle), abs=1e-3)
    assert length_of(found.waterline) == approx(2 * L + 2 * B / cos(angle), abs=1e-2)
    assert f"10.0° of heel to {side}" in found.description[1]
    assert found.lists_to_port is (side == "port")
    # A mirror image would have a negative volume.
    assert volume_and_center(found.bodies[0])[0] == approx(L * B * D, rel=1e-4)
    assert length_of(found.bodies[0].edges) == approx(4 * (L + B + D), abs=1e-2)


def test_the_water_meets_the_hull_at_its_drafts_with_heel_and_trim_together():
    floating, rise = Floating("Loaded", L, 3, 7, 15), 10 * tan(radians(15))
    on_water = [(0, 0, 3), (L, 0, 7), (0, -10, 3 + rise), (L, 10, 7 - rise)]
    assert floating.leveled(on_water)[:, 2] == approx([0] * 4, abs=1e-9)
    assert floating.leveled((L, 0, 0))[2] == approx(-7 / hypot(1, 0.04, tan(radians(15))))


@pytest.mark.parametrize(("units", "to_port"), [("us", 1), ("metric", -1)])
def test_a_checked_condition_lists_and_trims_toward_its_weight(units, to_port):
    # Wall-sided: TCG = tan φ (GM + BM tan² φ / 2), and the trim is L × the LCG's shift / GML.
    bm, slope = B**2 / (12 * T), 0.1
    tcg = to_port * slope * (T / 2 + bm - KG + bm * slope**2 / 2)
    trim = L * 2 / (T / 2 + L**2 / (12 * T) - KG)
    vessel = barge(units, L / 2 + 2, tcg)
    report, shape = judge(vessel), shape_of(vessel.hull, vessel.units)
    assert {each.side for each in report.conditions} == {"port", "starboard"}
    for condition in report.conditions:
        found = heights(scene.of_condition(shape, vessel, report, condition))
        low, high = ("Port vent", "Starboard door")[::to_port]
        assert found[low] == approx((6 - 10 * slope) / hypot(1, slope), abs=0.02)
        assert found[high] == approx((6 + 10 * slope) / hypot(1, slope), abs=0.02)
        assert found["Stern"] - found["Bow"] == approx(1.2 * trim, abs=0.02)  # They stand 10% off each end.

    in_other_units = report.model_copy(update={"units": Units.METRIC if units == "us" else Units.US})
    scale = 1 / FOOT if units == "us" else FOOT
    words = scene.of_draft(shape, vessel, in_other_units).description[1]
    assert f"as last checked: a draft of {scale * (T - trim / 2):.2f}" in words
    assert f"{degrees(atan(slope)):.1f}° of heel" in words


def test_tanks_lie_where_they_are_given_and_within_the_hull(shape):
    tanks = [
        {"name": "Day", "shape": "box", "x": [10, 14], "y": [2, 8], "z": [1, 3], **FUEL},
        {"name": "Wing", "shape": "compartment", **FUEL},
        {"name": "Tabled", "shape": "table", **FUEL},
    ]
    wing = {"name": "Wing", "aft": 90, "forward": 120, "y": [-30, -6], "use": "tank"}
    found = build(shape, barge(tanks=tanks, compartments=[wing]), NotFloating("Dry."))
    assert [volume_and_center(body) for body in found.bodies[1:]] == [approx((48, 12, 5, 2)), approx((400, 95, -8, 5))]
    assert (found.is_afloat, found.waterline) == (False, ())
    assert "Tanks that are not drawn: Tabled." in found.description


@pytest.mark.parametrize("fate", ["floats", "capsizes"])
def test_a_damaged_state_shows_its_own_spaces_and_a_lost_vessel_has_no_waterline(shape, fate):
    spaces = [
        {"name": name, "use": "void", "volume": None, "boxes": [{"x": (40, 60), "y": y, "z": (0, D)}]}
        for name, y in (("Port wing", (5, 10)), ("Starboard wing", (-10, -5)))
    ]
    case = {"name": "Wing", "side": "port", "compartments": ["Port wing"]}
    damage = DamageSummary.model_validate(
        dict.fromkeys(("subdivision", "factor", "survival"))
        | dict.fromkeys(("bulkheads", "collision_bulkheads", "margin_line", "floodable_lengths", "states"), ())
        | {"standard": "", "lbp": L, "beam": B, "depth": D, "ends": (0, L), "spaces": spaces}
        | {"cases": [case | dict.fromkeys(("permeabilities", "cross_flooded", "rules"), ())]}
    )
    state = StateSummary.model_validate(
        dict.fromkeys(("outcome", "relative_margin", "margin_line_clearance", "gm"))
        | {"condition": "Loaded", "case": "Wing", "side": "port", "stage": "final", "basis": "recomputed"}
        | {"fate": fate, "heel": -30, "draft_aft": 5, "draft_forward": 5, "curves": ()}
    )
    found = scene.of_damage(shape, barge(), None, damage, state)
    _, wing = found.bodies
    # Its center is 7.5 to port, and level with the water on the centerline.
    center = (50, 7.5 * cos(radians(30)), -7.5 * sin(radians(30))) if fate == "floats" else (50, 7.5, 5)
    assert (wing.kind, volume_and_center(wing)) == ("flooded", approx((1000, *center), rel=1e-3))
    assert found.is_afloat is bool(found.waterline) is (fate == "floats")
