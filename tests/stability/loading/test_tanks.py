import math
from dataclasses import replace

import numpy as np
import pytest

from stability.damage.tanks import contents_of
from stability.loading.cut_tanks import CutShape, cut_shape
from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry
from stability.loading.tank_shapes import BoxShape
from tests.stability.damage import barge
from tests.stability.hull.solids import box, box_gz
from tests.stability.loading.scow import BALLAST, FUEL, HULL, TABLED, WATER, build, doubts, scow, tank, weighed
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, finding

# With a length of 3 m and water in it, a tank's moment is b³ / 4.
PORT, STARBOARD = tank("Port", "fuel", (2, 4)), tank("Starboard", "fuel", (-4, -2))
NARROW, WIDE = tank("Narrow", "fuel", (-0.5, 0.5)), tank("Wide", "fuel", (-2, 2))
CUT = {"name": "Wing", "contents": "fuel", "specific_gravity": 0.85, "shape": "compartment"}
WING = barge.room("Wing", 14, 26, "tank", y=[-5, -3])
AT_FIVE_DEGREES = 1 + math.tan(math.radians(5)) ** 2 / 2


def vee(depths=(0.5, 1, 1.5, 1.75, 2), **columns):
    """3 m long, and twice as broad as it is deep."""
    rows = [{"volume": 3 * d**2, "vcg": 2 * d / 3, "inertia": 2 * d**3, **columns} for d in depths]
    return [{"tank": "Vee", "lcg": 20, "tcg": 0, **row} for row in rows]


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("tanks", "moment"),
    [
        ([(WIDE, 100)], 16),
        ([(WIDE, 0)], 16),
        ([(PORT, 100), (STARBOARD, 100), (NARROW, 100)], 2 + 2),
        ([(PORT, 100), (STARBOARD, 0), (WIDE, 100)], 16),
        ([(PORT, 50), (STARBOARD, 99), (WIDE, 100), (NARROW, 0)], 16 + 2 + 2),
        ([(PORT, 100), (STARBOARD, 100), (WATER, 100)], 2 + 2 + 2),
        ([(NARROW, 50), (BALLAST, 100)], 0.25),
        ([(NARROW, 50), (BALLAST, 0)], 0.25),
        ([(NARROW, 50), (BALLAST, 99.9)], 0.25 + 6.75),
        ([(NARROW, 50), (BALLAST, 1), ({**BALLAST, "name": "Cargo", "contents": "cargo"}, 40)], 0.25 + 2 * 6.75),
    ],
)
def test_the_tanks_that_count(tanks, moment, units):
    found = weighed(scow(tanks=tanks), units).free_surface_moment
    assert found * (FOOT * LONG_TON if units == "us" else 1) == pytest.approx(moment)


def test_a_usual_fill_serves_only_where_the_condition_gives_none():
    tanks = [(NARROW, 100), ({**BALLAST, "fill": 50}, 100)]
    assert weighed(scow(tanks=tanks)).free_surface_moment == 0.25
    assert weighed(scow({"conditions.0.fills.Ballast": None}, tanks=tanks)).free_surface_moment == 7


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_capacity_table_counts_its_widest_surface_and_never_puts_the_liquid_low(units):
    length, weight = (FOOT, LONG_TON) if units == "us" else (1, 1)
    for fill, exact in ((25, True), (40, False)):
        line = weighed(scow({"capacities": vee()}, tanks=[(TABLED, fill)]), units).load.lines[-1]
        true_vcg = 2 / 3 * 2 * math.sqrt(fill / 100)
        assert (line.weight * weight, line.free_surface_moment * weight * length) == pytest.approx((0.12 * fill, 16))
        assert true_vcg - 1e-9 < line.vcg * length < true_vcg + (1e-9 if exact else 0.05)


@pytest.mark.parametrize(
    ("rows", "fill", "words"),
    [
        (vee(), 6.2, "starts at 6.25%"),
        (vee((1, 1.5, 2)), 50, "the first at no more than 15%"),
        (vee((0.5, 1, 1.5, 2)), 50, "gap of more than 35%"),
        (vee(inertia=0), 50, "no free-surface inertia"),
        ([*vee((0.5, 1)), *vee((2,), vcg=0.1)], 50, "falls as the tank fills"),
    ],
)
def test_a_capacity_table_is_not_stretched_or_trusted(rows, fill, words):
    assert words in weighed(scow({"capacities": rows}, tanks=[(TABLED, fill)])).unknowns[0].reason
    assert weighed(scow({"capacities": vee()}, tanks=[(TABLED, 6.25)])).unknowns == ()


@pytest.mark.parametrize("share", [0.02, 0.3, 0.5, 0.95])
@pytest.mark.parametrize("heel", [5, 20, 60])
def test_the_shift_of_a_liquid_is_that_of_the_buoyancy_of_a_box(share, heel):
    spans = ((0, 3), (1, 5), (0, 2))
    expected = share * 24 * box_gz(4, 2, 2 * share, share, heel)
    for shape in (BoxShape(spans), CutShape(box(*spans))):
        assert shape.transference(share, math.radians(heel)) == pytest.approx(expected)


def test_damage_takes_the_true_shift_at_five_degrees():
    assert weighed(scow(tanks=[(WIDE, 100)])).damage_moment == pytest.approx(16 * AT_FIVE_DEGREES)
    # Ballast 2 cm deep runs into the corner, and 170.285 alone gives no credit for that.
    vessel = build(scow(tanks=[(WIDE, 100), (BALLAST, 1)], on=HULL))
    found, pocketed = vessel.conditions[0], 0.18 * box_gz(3, 2, 0.02, 0.01, 5) / math.sin(math.radians(5))
    assert (found.free_surface_moment, found.damage_moment) == pytest.approx((22.75, 16 * AT_FIVE_DEGREES + pocketed))
    on_hull = OnHull(VesselGeometry(vessel), 0)
    assert on_hull.loaded_for_damage.g[2] == pytest.approx(found.kg + found.damage_moment / found.displacement)


@pytest.mark.parametrize(("deck_edge", "end"), [(12, 12), (35, 28)])
def test_a_roll_tank(deck_edge, end):
    tanks = [(NARROW, 100), (tank("Roll", "roll-damping", (-4, 4), z=(3, 4)), 40)]
    angles = {"deck_edge_angles": None, "conditions.0.deck_edge_angle": deck_edge}
    heels = np.linspace(0, end, 2001)
    mean = np.trapezoid([9.6 * box_gz(8, 1, 0.4, 0.2, heel) for heel in heels], heels) / end
    relieved = 2 * mean / math.tan(math.radians(end))
    assert weighed(scow(angles, tanks=tanks)).free_surface_moment == pytest.approx(0.25 + relieved, rel=1e-3)
    assert relieved < 0.9 * 128
    assert weighed(scow({"deck_edge_angles": None}, tanks=tanks)).free_surface_moment == pytest.approx(0.25 + 128)


def test_a_compartment_is_cut_from_the_hull_and_loses_what_it_holds():
    typed = [{"tank": "Wing", "weight": 1, "specific_gravity": 1}]
    vessel = build(scow({"compartments": [WING], "tank_loads": typed}, tanks=[(CUT, 50)], on=HULL))
    line = vessel.conditions[0].load.lines[-1]
    assert (line.weight, line.lcg, line.tcg, line.vcg) == pytest.approx((0.85 * 36, 20, -4, 0.75))
    assert line.free_surface_moment == pytest.approx(0.85 * 12 * 2**3 / 12)
    assert contents_of(vessel, "Wing", "Loaded").weight == pytest.approx(0.85 * 36)
    typed[0]["condition"] = "Loaded"
    (doubt,) = doubts(scow({"compartments": [WING], "tank_loads": typed}, tanks=[(CUT, 50)], on=HULL))
    assert "“Wing” is 30.6 t, but must be about 1 t" in doubt


def test_a_part_of_the_hull_file_shapes_a_tank():
    vessel = barge.built(scow(tanks=[({**CUT, "shape": "part", "part": "FO1"}, 50)], on=HULL))
    bare = vessel.hull.geometry(vessel.units)
    shape = cut_shape(vessel, 0, replace(bare, tanks={"FO1": box((0, 3), (1, 5), (0, 2))}, permeabilities={"FO1": 0.9}))
    assert (shape.volume, shape.maximum_inertia) == pytest.approx((0.9 * 24, 0.9 * 16))
    assert cut_shape(vessel, 0, bare).path == "tanks.0.part"


@pytest.mark.parametrize(("kg", "outcome"), [(5.2, "pass"), (5.6, "refer")])
def test_a_pass_that_the_true_shift_would_undo_is_referred(kg, outcome):
    # In a tank this deep, the liquid's moment keeps growing with tan θ, which the virtual rise leaves out.
    tanks = [(FUEL, 50), (tank("Deep", "cargo", (-4.5, 4.5), length=6, z=(0, 7)), 50)]
    changes = {"lightship.kg": kg, "lightship.weight": 300, "vessel.waters": "exposed", "openings": []}
    report = barge.checked(scow(changes, tanks=tanks, on=HULL))
    assert finding(report, "170.173(c)(4)").outcome == "pass"
    found = finding(report, "170.173")
    assert (found.outcome, "actual shift" in found.reason) == (outcome, outcome == "refer")


def test_a_built_condition_floods_as_the_same_one_typed():
    arranged = {key: barge.BARGE[key] for key in ("bulkheads", "collision_bulkhead")} | {"compartments": [WING]}
    document = scow({**arranged, "vessel.passengers": 400, "vessel.built": "2020-05-01"}, tanks=[(CUT, 50)], on=HULL)
    found = weighed(document)
    typed = {name: getattr(found, name) for name in ("name", "stage", "persons", "displacement", "lcg", "tcg", "kg")}
    plain = {
        "conditions": [{**typed, "free_surface_moment": 0.85 * 8 * AT_FIVE_DEGREES}],
        "tank_loads": [{"tank": "Wing", "weight": 0.85 * 36, "specific_gravity": 0.85}],
    }
    ours, theirs = (
        [state.gm for state in barge.checked(each).damage.states] for each in (document, changed(document, plain))
    )
    assert len(ours) > 5
    assert ours == pytest.approx(theirs)
