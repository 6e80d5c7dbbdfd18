"""The highest KG of a box under the rules that read its curve after the bilge has left the water.

Some cannot set it. A least downflooding angle or stern freeboard, and the numeral of 171.057, do not turn on KG. Nor
does a margin line or an opening's height after a damage that leaves the box upright.
"""

from math import radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from tests.stability.solving.box import CROWDED, FERRY, LENGTH, SUPPLY, flooded, solved
from tests.stability.solving.box_section import Section
from tests.vessels import FOOT

BARGE = Section(8, 0.4, 3)
SAILS = CROWDED | {"vessel__propulsion": "auxiliary", "vessel__passengers": 1, "vessel__waters": "protected"}
DIVIDED = {"bulkheads": [2, 6, 10, 15, 25, 30, 34, 38], "collision_bulkhead": 38, "openings": []}


def tonnes(section):
    return 1.025 * LENGTH * section.beam * section.draft


def to_the_peak(section, kg):
    peak = section.peak_angle(kg)
    return section.area(kg, 0, peak) - 3.15 - 0.057 * (30 - peak)


@pytest.mark.parametrize(
    ("part", "section", "waters", "margin"),
    [
        ("(b)(2)", Section(2.5, 0.38, 1.5), "exposed", lambda s, kg: s.gz(kg, np.arange(30, 60, 0.01)).max() - 0.2),
        ("(b)(3)", Section(3, 0.45, 1.8), "exposed", lambda s, kg: s.peak_angle(kg) - 25),
        ("(c)(4)", Section(8, 1, 4), "exposed", lambda s, kg: s.area(kg, 30, 40) - 1.72),
        ("(c)(5)", Section(3, 0.45, 0.9), "exposed", to_the_peak),
        ("(e)(1)(i)", Section(8, 0.7, 2), "partially-protected", lambda s, kg: s.gz(kg, 35)),
        ("(e)(2)(i)", Section(12, 1.5, 3), "protected", lambda s, kg: s.gz(kg, 25)),
    ],
)
def test_the_righting_arm_criteria(part, section, waters, margin):
    limit = solved(section, vessel__waters=waters)
    assert (limit.governing, part in limit.reason) == ("170.173", True)
    assert limit.max_kg == approx(section.kg_where(lambda kg: margin(section, kg)), abs=0.001)


def test_initial_gm_under_paragraph_c():
    """The peak is at 26.6°, so (c) is open, and its areas would allow a higher G."""
    limit = solved(Section(40, 8, 20), 80)
    assert "170.173(c)(1)" in limit.reason
    assert limit.max_kg == approx(8 / 2 + 40**2 / (12 * 8) - 0.15, abs=0.001)


def test_the_area_to_downflooding_under_paragraph_c():
    """(c)(4) and (c)(5) imply it, unless the peak is within about a degree of 30°. Here that is at 29.6°."""
    section = Section(10, 2.1, 6)
    limit = solved(section, conditions__0__downflooding_angle=37)
    assert "(c)(3)" in limit.reason
    assert limit.max_kg == approx(section.kg_where(lambda kg: section.area(kg, 0, 37) - 5.15), abs=0.001)


def test_a_peak_at_15_degrees():
    section = Section(2, 0.1, 0.3)
    limit = solved(section)
    assert "(c)(2)" in limit.reason
    assert limit.max_kg == approx(section.kg_where(lambda kg: section.peak_angle(kg) - 15), abs=0.001)


def test_the_gate_under_wind_heel():
    """On a barge, where 170.173 does not settle the matter."""
    limit = solved(BARGE, vessel__propulsion="none", conditions__0__wind_area=300, conditions__0__wind_lever=5)
    gm = (0.055 + (LENGTH / 1309) ** 2) * 300 * 5 / (tonnes(BARGE) * tan(radians(14)))
    assert limit.governing == "170.170(d)"
    assert limit.max_kg == approx(BARGE.kg_for_arm(gm * sin(radians(14)), 14), abs=0.001)


def test_the_gate_under_passenger_heel():
    limit = solved(BARGE, **CROWDED, vessel__waters="protected")
    gm = 49 * 0.9 / tonnes(BARGE) * (2 / 3) * 3 / tan(radians(14))
    assert limit.governing == "171.050(b)"
    assert limit.max_kg == approx(BARGE.kg_for_arm(gm * sin(radians(14)), 14), abs=0.001)


def test_the_range_of_a_supply_vessel():
    section = Section(5, 0.6, 1.5)
    assert solved(section, **SUPPLY).intact_max_kg == approx(section.kg_for_arm(0, 40), abs=0.001)


def test_a_crowded_pontoon():
    """No hull is given, since a box is no pontoon. G is 0.2 m to starboard, and the area ends at downflooding."""
    section = Section(8, 2, 6)

    def arms(kg, angles):
        return section.gz(kg, angles) - 0.2 * np.cos(np.radians(angles))

    def area(kg):
        return np.maximum(arms(kg, np.arange(0.005, 20, 0.01)), 0).mean() * 20

    angles = np.arange(0, 40, 0.25)
    load = {"crowding": "5-sq-ft", "downflooding_angle": 20, "gm": 1 + 8**2 / (12 * 2) - 2}
    load["righting_arms"] = {"angle": angles.tolist(), "gz": arms(2, angles).tolist()}
    crowd = {f"conditions__0__{name}": value for name, value in load.items()}
    limit = solved(section, **CROWDED, **crowd, vessel__hull_form="pontoon", hull=None)
    assert limit.governing == "171.052"
    assert limit.max_kg == approx(section.kg_where(lambda kg: area(kg) - 10 * FOOT), abs=0.001)


def under_sail(section, area, **changes):
    return solved(section, **SAILS, conditions__0__sail_area=area, conditions__0__sail_lever=10, **changes)


def test_the_range_under_sail():
    section = Section(8, 2, 4)
    limit = under_sail(section, 10)
    assert (limit.governing, limit.max_kg) == ("171.055(c)", approx(section.kg_for_arm(0, 70), abs=0.001))


def test_sail_to_downflooding():
    section = Section(8, 4, 8)
    limit = under_sail(section, 1000, conditions__0__downflooding_angle=30)
    area = 12.0 * 1000 * 10 / (1000 * tonnes(section)) * (30 / 2 + 14.3 * sin(radians(60)))
    assert limit.governing == "171.055(d):Y"
    assert limit.max_kg == approx(section.kg_where(lambda kg: section.area(kg, 0, 30) - area), abs=0.001)


def test_sail_in_a_knockdown():
    """With G above half the depth the arm is lost before 90°, so the area ends there."""
    section = Section(8, 2, 5)
    limit = under_sail(section, 1500)
    area = 13.7 * 1500 * 10 / (1000 * tonnes(section)) * 45
    assert limit.governing == "171.055(d):Z"
    assert limit.max_kg == approx(section.kg_where(lambda kg: section.area(kg, 0, 90) - area), abs=0.001)


def test_the_heel_after_damage():
    """With no GM left, it lolls."""
    section = Section(16, 2, 6)
    limit = solved(section, 40, **FERRY, **DIVIDED, vessel__waters="protected", conditions__0__downflooding_angle=20)
    assert (limit.governing, limit.max_kg) == ("171.080(f)(6)", approx(flooded(section).kg_for_arm(0, 7), abs=0.001))


def test_the_arm_after_damage():
    section = Section(16, 2, 6)
    limit = solved(section, 40, **FERRY, **DIVIDED, damage={"escape_moment": 1312})
    arm = 1312 / (1.025 * 40 * 16 * 2) + 0.04
    assert limit.governing == "171.080(f)(4)"
    assert limit.max_kg == approx(flooded(section).kg_for_arm(arm, np.arange(10, 40, 0.01)), abs=0.001)


@pytest.mark.parametrize(
    ("rule", "section", "arm", "angles"),
    [("(c)(3):gz", Section(5, 1, 2.6), 0.1, 20), ("(c)(2)", Section(30, 7, 20), 0, 15)],
)
def test_a_supply_vessel_after_damage(rule, section, arm, angles):
    engines = [{"name": "Engines", "aft": 15, "forward": 25, "use": "machinery"}]
    limit = solved(section, 40, **SUPPLY, **DIVIDED, compartments=engines)
    assert limit.governing == f"174.207{rule}"
    assert limit.max_kg == approx(flooded(section, 0.85).kg_for_arm(arm, angles), abs=0.001)
