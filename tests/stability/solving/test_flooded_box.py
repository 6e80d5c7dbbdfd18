"""The highest KG of a box, 40 m long, with the 10 m amidships open to the sea.

With passengers it is a barge, so that no intact rule asks more. Its ends take no water, so one case governs.
"""

from math import cos, degrees, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from tests.stability.solving.box import FERRY, SUPPLY, flooded, solved
from tests.stability.solving.box_section import Section

BARGE = FERRY | {"vessel__propulsion": "none", "vessel__passenger_lever": 0.01}
STAGES = (0.25, 0.5, 0.75)


def holed(section, ship, permeability=0.95, **changes):
    rooms = [
        {"name": name, "aft": aft, "forward": forward, "use": "machinery" if share else "void", "permeability": share}
        for name, aft, forward, share in (("Aft", 0, 15, 0), ("Middle", 15, 25, permeability), ("Fore", 25, 40, 0))
    ]
    layout = {"bulkheads": [15, 25], "compartments": rooms, "openings": []}
    return solved(section, 40, **ship | layout | changes)


def vent(section, angle, closure="open"):
    """In the port side, where the water comes at that heel while the box is wall-sided."""
    height = section.draft + section.beam / 2 * tan(radians(angle))
    return [{"name": "Vent", "x": 20, "y": section.beam / 2, "z": height, "closure": closure}]


def stage(section, share, permeability=0.95):
    """The section that the whole hull floats at, and its KN less that of the loose water, on the intact weight."""
    inside = Section(section.beam, share * flooded(section, permeability).draft, section.depth)
    added = inside.draft * permeability / 4
    hull = Section(section.beam, section.draft + added, section.depth)
    return hull, lambda angle: (hull.draft * hull.kn(angle) - added * inside.kn(angle)) / section.draft


def test_the_range():
    section = Section(16, 0.8, 2.4)
    limit = holed(section, BARGE)
    assert (limit.governing, limit.max_kg) == ("171.080(f)(1)", approx(flooded(section).kg_for_arm(0, 15), abs=0.001))


def test_the_range_to_downflooding():
    """G is 0.05 m to port, and an opening that floods at 18° allows a list of 3°."""
    section = Section(8, 2.4, 8)
    limit = holed(section, BARGE, conditions__0__tcg=0.05, openings=vent(flooded(section), 18))
    kg = flooded(section).kg_for_arm(0.05 * cos(radians(3)), 3)
    assert (limit.governing, limit.max_kg) == ("171.080(f)(2)", approx(kg, abs=0.001))


def test_the_area_to_downflooding():
    section = Section(8, 2.4, 8)
    limit = holed(section, BARGE, vessel__waters="protected", openings=vent(flooded(section), 10))
    kg = flooded(section).kg_where(lambda kg: flooded(section).area(kg, 0, 10) - degrees(0.015))
    assert (limit.governing, limit.max_kg) == ("171.080(f)(3)", approx(kg, abs=0.001))


def test_the_heel_while_flooding():
    """A stage has the whole free surface and less of the rise in B, so it lolls while the final state is upright."""
    section = Section(8, 2.4, 8)
    limit = holed(section, BARGE)
    kg = min(stage(section, share)[1](15) / sin(radians(15)) for share in STAGES)
    assert (limit.governing, limit.max_kg) == ("171.080(f)(8)", approx(kg, abs=0.001))


def test_the_range_while_flooding():
    """Each stage may loll to within 5° of its own downflooding angle."""
    section = Section(40, 14, 40)
    [opening] = vent(flooded(section), 10.3)
    limit = holed(section, BARGE, vessel__waters="protected", openings=[opening])
    stages = (stage(section, share) for share in STAGES)
    lolls = ((kn, np.degrees(np.arctan((opening["z"] - hull.draft) / 20)) - 5) for hull, kn in stages)
    kg = min(kn(loll) / sin(radians(loll)) for kn, loll in lolls)
    assert (limit.governing, limit.max_kg) == ("171.080(f)(9):range", approx(kg, abs=0.001))


def test_the_arm_while_flooding():
    section, angles = Section(24, 12.8, 17.1), np.arange(5, 40, 0.01)
    limit = holed(section, BARGE, 0.4)
    kg = min(np.max((stage(section, share, 0.4)[1](angles) - 0.05) / np.sin(np.radians(angles))) for share in STAGES)
    assert (limit.governing, limit.max_kg) == ("171.080(f)(9):gz", approx(kg, abs=0.001))


def test_the_range_of_a_supply_vessel():
    """Intact its arm lasts to 25°, as protected waters ask. Flooded, it has 0.48 m of freeboard."""
    section = Section(30, 2, 3.1)
    limit = holed(section, SUPPLY, vessel__waters="protected")
    kg = flooded(section).kg_for_arm(0, 20)
    assert (limit.governing, limit.max_kg) == ("174.207(c)(3):range", approx(kg, abs=0.001))


@pytest.mark.parametrize(("angle", "closure"), [(10 + 20, "open"), (10, "weathertight")])
def test_an_opening_that_lets_a_supply_vessel_loll_to_10_degrees(angle, closure):
    """A weathertight one that misses (c)(1) floods at rest, so it misses (c)(3) with it."""
    section = Section(30, 7, 20)
    limit = holed(section, SUPPLY, vessel__waters="protected", openings=vent(flooded(section), angle, closure))
    assert limit.governing in {"174.207(c)(1)", "174.207(c)(3):openings"}
    assert limit.max_kg == approx(flooded(section).kg_for_arm(0, 10), abs=0.001)
