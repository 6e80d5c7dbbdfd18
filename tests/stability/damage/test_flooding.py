"""The flooded barge against closed forms, and against figures from a separate integration of its sections."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from stability.damage.flooding import FloodableLengths
from stability.damage.margin_line import margin_line
from stability.readers.hulls.shapes import Geometry
from tests.shared import ROOT
from tests.stability.damage.barge import LEVEL, VENT, WING, afloat, barge, built, checked, flood, lengths, on, room
from tests.stability.hull.solids import box

MIDSHIP = room("Midship", 16, 24, "machinery")
ONE_ROOM = {"bulkheads": [16, 24, 37], "compartments": [MIDSHIP]}


def arms(state, *angles):
    return [state.leans[0].curve.at(angle) for angle in angles]


def test_flooding_amidships():
    state = flood(barge(ONE_ROOM), "Midship").final
    assert (state.heel, state.draft_aft, state.draft_forward, state.gm) == approx(
        (0, 1.80723, 1.80723, 2.01473), abs=1e-5
    )
    assert arms(state, 5, 10, 15, 20, 30) == approx([0.17713, 0.36230, 0.55256, 0.62640, 0.45207], abs=1e-5)


@pytest.mark.parametrize(("name", "document", "angle"), [("Midship", ONE_ROOM, 13.417), ("Wing", {}, 15.049)])
def test_the_deck_edge_goes_under(name, document, angle):
    edge = {"openings": [VENT | {"y": -5, "z": 3}]}
    assert flood(barge(document | edge), name).final.leans[0].downflooding == approx(angle, abs=1e-3)


def test_flooding_the_bow():
    state = flood(barge({"compartments": [room("Bow", 36, 40)]}), "Bow").final
    assert (state.draft_aft, state.draft_forward) == approx((1.11847, 2.30892), abs=1e-5)


@pytest.mark.parametrize(("y", "sign"), [([-5, -3], 1), ([3, 5], -1)])
def test_flooding_a_wing(y, sign):
    state = flood(barge({"compartments.0.y": y}), "Wing").final
    assert (state.heel, state.gm) == approx((sign * 6.209, 2.19347), abs=3e-4)
    expected = [-0.2418, -0.0481, 0.1560, 0.3797, 0.5375, 0.5293, 0.4173, 0.2524]
    assert arms(state, *range(0, 36, 5)) == approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("kg", "heel", "vanishing", "peak", "area", "low_side", "fails"),
    [
        (3.5, 6.209, 41.432, 0.5511, 0.0933, 2.1609, ""),
        (4.2, 8.850, 31.646, 0.2985, 0.0459, 2.4068, "2"),
        (4.8, 13.226, 24.402, 0.0962, 0.0110, 2.8226, "123467"),
    ],
)
def test_the_three_verdicts_of_the_wing(kg, heel, vanishing, peak, area, low_side, fails):
    found = {i.removeprefix("171.080(f)"): f for i, f in on(checked(barge({"conditions.0.kg": kg})), "Wing").items()}
    assert "".join(n for n in "123467" if found[f"({n})"].outcome != "pass") == fails
    assert {found[f"({n})"].outcome for n in fails} <= {"fail"}
    assert (found["(6)"].attained, found["(2)"].attained) == approx((heel, 22.5 - heel), abs=1e-3)
    # The curve is read by straight lines a degree apart.
    assert found["(1)"].attained == approx(vanishing - heel, abs=0.02)
    assert (found["(4)"].attained, math.radians(found["(3)"].attained)) == approx((peak, area), abs=1e-4)
    assert found["(4)"].required == approx(0.10822, abs=1e-5)
    assert [step.value for step in found["(4)"].working if step.symbol in {"Mp", "Mw"}] == approx(
        [41.957, 5.384], abs=1e-3
    )
    assert found["(7)"].attained == approx((2.7714 - low_side) * math.cos(math.radians(heel)), abs=1e-4)


def test_the_second_verdict_is_a_pass_on_milder_waters():
    found = on(checked(barge({"conditions.0.kg": 4.2, "vessel.waters": "partially-protected"})), "Wing")
    assert {f.outcome for f in found.values()} == {"pass"}
    assert found["171.080(f)(4)"].required == approx(0.1)
    assert math.radians(found["171.080(f)(6)(iii):area"].required) == approx(0.0196, abs=1e-4)


def test_a_negative_gm_lolls():
    gm, bm = 2.01473 + 3.5 - 5.55, 4.61111
    state = flood(barge(ONE_ROOM | {"conditions.0.kg": 5.55}), "Midship").final
    loll = math.degrees(math.atan(math.sqrt(-2 * gm / bm)))
    assert [lean.rest for lean in state.leans] == approx([loll, loll], abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "fate"),
    [
        ({"compartments.0": room("Wing", 5, 35)}, "sinks"),
        ({"compartments.0": room("Wing", 0, 16)}, "sinks"),
        ({"conditions.0.kg": 5.6}, "capsizes"),
    ],
)
def test_a_vessel_that_is_lost_fails(changes, fate):
    report = checked(barge(changes))
    assert {(f.outcome, f.reason) for f in on(report, "Wing").values()} == {("fail", f"The vessel {fate}.")}


def test_a_stage_carries_its_water_as_a_liquid():
    for share, stage in zip((0.25, 0.5, 0.75), flood(barge(ONE_ROOM), "Midship").stages, strict=True):
        area = 0.85 * 80
        water = share * area * 600 / (400 - area)
        draft, inertia = (600 + water) / 400, (40 - 0.85 * 8) * 10**3 / 12
        gm = ((600 + water) * draft / 2 - water**2 / area / 2 + inertia) / 600 - 3.5
        gz = math.sin(math.radians(2.5)) * (gm + inertia / 600 * math.tan(math.radians(2.5)) ** 2 / 2)
        assert (stage.state.draft_aft, stage.state.gm, *arms(stage.state, 2.5)) == approx((draft, gm, gz))


def test_a_stage_trims_under_its_water():
    stage = flood(barge({"compartments": [room("Bow", 36, 40)]}), "Bow").stages[1].state
    water = 0.5 * 38 * (2.30892 - 2 * 0.029761)
    draft, inertia = (600 + water) / 400, (10 * 40**3 - 9.5 * 4**3) / 12
    stiffness = inertia + (600 + water) * draft / 2 - water**2 / 76 - 600 * 3.5
    slope = brentq(lambda t: t * (stiffness + inertia * t**2 / 2) - water * 18, 0, 1)
    assert (stage.draft_aft, stage.draft_forward) == approx((draft - 20 * slope, draft + 20 * slope), abs=2e-5)


def test_the_state_before_equalization_is_the_wing_alone():
    damaged = flood(barge({"compartments": [WING, room("Other", 14, 26, y=[3, 5])]}), "Wing", across=["Other"])
    before = damaged.stages[-1].state
    assert (before.stage, before.heel, damaged.final.heel) == ("before equalization", approx(6.209, abs=1e-3), 0)


def test_a_breached_tank_loses_its_contents():
    loads = [{"tank": "Midship", "weight": 64, "specific_gravity": 0.8}]
    state = flood(barge(ONE_ROOM | {"compartments.0.use": "tank", "tank_loads": loads}), "Midship").final
    # 80 m³ stood 1 m deep.
    volume, kg = 551 / 1.025, (615 * 3.5 - 64 * 0.5) / 551
    draft = volume / 324
    assert (state.draft_aft, state.gm) == approx((draft, (draft / 2 + 2700 / volume - kg) * 551 / 615))


@pytest.mark.parametrize(("z", "outcome"), [(2.2, "pass"), (2.1, "fail")])
def test_a_weathertight_opening_floods_only_if_it_is_left_under_water(z, outcome):
    openings = [VENT | {"y": -5, "z": z, "closure": "weathertight"}]  # the low side floats at 2.1609
    assert on(checked(barge({"openings": openings})), "Wing")["171.080(f)(2)"].outcome == outcome


@pytest.mark.parametrize(("z", "error"), [(2.0, 1e-3), (1.3, 0.02)])
def test_an_opening_on_the_high_side_counts(z, error):
    found = on(checked(barge({"openings": [VENT | {"y": 5, "z": z}]})), "Wing")["171.080(f)(2)"]
    # The water turns about the center of the damaged waterplane, 0.24178 m to port at a draft of 1.59067 m.
    assert found.attained == approx(6.209 + math.degrees(math.atan((z - 1.59067) / 4.75822)), abs=error)
    assert (found.outcome, found.sketch.toward) == ("fail", "port")


def test_unlisted_openings_never_pass():
    found = on(checked(barge({"openings": None})), "Wing")
    assert {found[f"171.080(f){n}"].outcome for n in ("(2)", "(3)", "(4)", "(9):range")} == {"incomplete"}


def test_a_tank_from_the_hull_file_is_taken_out_of_the_space_around_it(monkeypatch):
    geometry = Geometry(box(), tanks={"WING.S": box((14, 26), (-5, -3))})
    monkeypatch.setattr("stability.vessel.arrangement.HullFile.geometry", lambda *_: geometry)
    report = checked(barge({"compartments": [WING | {"part": "WING.S"}, room("Hold", 14, 26)]}))
    assert {s.name: s.volume for s in report.damage.spaces if s.use == "void"} == approx({"Wing": 72, "Hold": 288})
    assert on(report, "Wing")["171.080(f)(6)"].attained == approx(6.209, abs=1e-3)


def test_hull_above_a_compartment_floods_with_it():
    claimed = {"vessel.depth": 2.9, "hull.buoyant_above_deck": True}
    document = barge(ONE_ROOM | claimed | {"compartments.0.z": [0, 2.9], "compartments.0.use": "void"})
    whole = barge(ONE_ROOM | {"compartments.0.use": "void"})
    assert arms(flood(document, "Midship").final, 30) == approx(arms(flood(whole, "Midship").final, 30))


@pytest.mark.parametrize(
    ("middle", "length"), [(20, 20.5040), (21.0518, 18.6961), (23.0067, 15.9062), (26.4838, 12.1369), (33.7995, 7.2725)]
)
def test_floodable_length_to_a_level_line(middle, length):
    assert lengths(LEVEL).at(middle, 0.95) == approx(length, abs=2e-4)


@pytest.mark.parametrize(("permeability", "length"), [(0.95, 19.3161), (0.85, 21.5886), (0.60, 30.5838)])
def test_floodable_length_to_the_legal_line(permeability, length):
    assert lengths().at(20, permeability) == approx(length, abs=1e-4)


def test_floodable_lengths_of_dtmb_5415_put_the_water_at_the_margin_line():
    if not (path := ROOT.parent / "shared" / "hulls" / "dtmb5415.stl").exists():
        pytest.skip("DTMB 5415 is not beside this checkout")
    size = {"vessel.length": 153, "vessel.lbp": 142, "vessel.beam": 20, "vessel.depth": 11, "hull.file": path.name}
    load = {"conditions.0": {"name": "Design", "displacement": 8635, "lcg": 71.67, "kg": 7.555}}
    document = barge(size | load | dict.fromkeys(["deck_edge", "bulkheads", "compartments"]))
    interior, loaded = afloat(built(document, path.read_bytes()))
    for x, length in zip(*FloodableLengths(interior, loaded, interior.margin_line).curve(0.95, 9), strict=True):
        document["compartments"] = [room("Slice", float(x - length / 2), float(x + length / 2))]
        state = flood(document, "Slice", hull=path.read_bytes()).final
        assert (state.heel, state.margin_line_clearance) == (approx(0, abs=0.01), approx(0, abs=0.002))


@pytest.mark.parametrize(("units", "inch"), [("us", 1 / 12), ("metric", 0.0254)])
@pytest.mark.parametrize(("sheer", "drop"), [(24, 3), (12, 3), (6, 6), (0, 9), (-2, 10)])
def test_the_margin_line_sinks_as_the_sheer_flattens(units, inch, sheer, drop):
    deck = [[0, 5, 3 + sheer * inch / 2], [20, 5, 3], [40, 5, 3 + 1.5 * sheer * inch]]
    x, _, z = margin_line(built(barge({"units": units, "deck_edge": deck}))).T
    assert np.interp([0, 20, 40], x, z) == approx([deck[0][2] - 3 * inch, 3 - drop * inch, deck[2][2] - 3 * inch])


def test_a_broken_or_short_deck_gives_no_margin_line():
    broken = {"deck_edge": [[0, 5, 2], [10, 5, 2], [10, 5, 3], [40, 5, 3]]}
    assert margin_line(built(barge(broken))).path == "margin_line"
    assert margin_line(built(barge({"deck_edge.0.0": 2}))).path == "deck_edge"
    x, _, z = margin_line(built(barge(broken | {"margin_line": [[0, 5, 1.8], [40, 5, 2.6]]}))).T
    assert np.interp([0, 9.999, 40], x, z) == approx([1.8, 2 - 0.0762, 2.6])
