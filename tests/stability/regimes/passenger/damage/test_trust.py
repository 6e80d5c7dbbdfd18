"""Lines, sizes, uses and results that would flatter the vessel if they were taken as typed."""

import math

import numpy as np
import pytest
from pytest import approx

import stability
from tests.stability.damage.barge import VENT, WING, afloat, barge, built, checked, on, room
from tests.stability.hull.solids import box, obj
from tests.stability.regimes.passenger.damage.ships import halved, on_hull, ship, with_curve
from tests.vessels import FOOT, changed, example, finding, judge, referred, value

FERRY = example("ferry-149")
FIRST = FERRY["damage_results"][0]


def level(y, z, forward=40):
    return [[0, y, z], [forward, y, z]]


@pytest.mark.parametrize(
    "lines",
    [
        {"deck_edge": level(5, 3.5)},
        {"deck_edge": level(3.5, 3)},
        {"deck_edge": [[0, 5, 3.4], [20, 5, 3], [40, 5, 3.4]]},
        {"bulkhead_deck": level(0, 3.1)},
        {"deck_edge": None, "margin_line": level(0, 3)},
        {"deck_edge": [[0, 5, 3], [39, 5, 3], [39, 5, 3.1], [40, 5, 3.1]], "margin_line": level(5, 3)},
    ],
    ids=str,
)
def test_a_deck_drawn_high_or_inboard_gains_nothing(lines):
    found = on(checked(barge(lines | {"conditions.0.kg": 4.8})), "Wing")["171.080(f)(7)"]
    assert found.attained == approx((2.7714 - 2.8226) * math.cos(math.radians(13.226)), abs=1e-4)


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("bulkhead_deck", level(5 / FOOT, 2.5 / FOOT, 40 / FOOT)),
        ("bulkhead_deck", level(5, 2.5 / FOOT)),
        ("margin_line", level(5, 2.5 / FOOT)),
    ],
)
def test_a_line_in_the_wrong_unit_gives_no_margin_line(name, line):
    assert afloat(built(barge({name: line})))[0].margin_line.path == name


def test_a_step_in_the_bulkhead_deck_is_kept_on_the_hull():
    lines = {"bulkhead_deck": [[0, 5, 2], [10, 5, 2], [10, 5, 3], [40, 5, 3]], "margin_line": level(5, 2.95)}
    x, _, z = afloat(built(barge(lines)))[0].margin_line.T
    assert np.interp([9.9, 10.1], x, z) == approx([2 - 0.0762, 3 - 0.0762])


def test_the_margin_line_runs_over_an_overhang():
    line = afloat(built(barge(), obj(box((-4, 40))).encode()))[0].margin_line
    assert line[0] == approx([-4, 5, 3 - 0.0762], abs=1e-4)


def test_an_end_compartment_is_measured_to_the_end_of_the_hull():
    volumes = {"machinery_aft": 14, "machinery_forward": 26, "aft_volume": 500, "aft_unstowed": 400}
    document = barge({"vessel.gross_tons": 500, "vessel.route": "oceans", "damage": volumes})
    report = stability.check(built(document, obj(box((-4, 40))).encode()))
    assert on(report, "Unassigned 1")["171.065(a)"].attained == approx(4 + 5)


def test_a_deck_said_to_end_beyond_the_hull_does_not_lengthen_the_last_compartment():
    report = checked(barge({"bulkheads.0": 2, "damage": {"aft_end": -3}}))
    assert finding(report, "171.070(e)(2)").attained == approx(2)


@pytest.mark.parametrize("place", [0, -2])
def test_a_bulkhead_must_stand_inside_the_hull(place):
    found = finding(checked(barge({"bulkheads.0": place})), "171.070")
    assert (found.outcome, found.missing[0].path) == ("incomplete", "bulkheads")


@pytest.mark.parametrize("deck", [level(5, 2.6), [[0, 5, 2.4], [18, 5, 3], [40, 5, 3]]])
def test_the_hull_above_a_lower_bulkhead_deck_is_referred(deck):
    assert finding(checked(barge({"bulkhead_deck": deck})), "171.080:upper-hull").outcome == "refer"


@pytest.mark.parametrize("deck", [None, level(5, 3)])
@pytest.mark.parametrize(("height", "above"), [(2.47, True), (2.48, False)])
def test_a_low_margin_line_tells_of_a_lower_bulkhead_deck(deck, height, above):
    # A tenth of the depth and 9 in under the hull's top is 3 − 0.3 − 0.2286.
    interior, _ = afloat(built(barge({"deck_edge": deck, "margin_line": level(5, height)})))
    assert interior.deck.has_hull_above() == above


@pytest.mark.parametrize(("height", "above"), [(2.69, True), (2.71, False)])
def test_a_bulkhead_deck_that_is_given_is_not_guessed_from_the_margin_line(height, above):
    interior, _ = afloat(built(barge({"bulkhead_deck": level(5, height), "margin_line": level(5, 2)})))
    assert interior.deck.has_hull_above() == above


def test_an_opening_off_the_hull_never_passes():
    assert on(checked(barge({"openings": [VENT | {"x": 20 / FOOT}]})), "Wing")["171.080(f)(2)"].outcome == "incomplete"


def test_damage_goes_a_fifth_of_the_hull_s_own_breadth():
    report = checked(barge({"vessel.beam": 9}))
    assert value(finding(report, "171.080:extent"), "d") == approx(2)
    # The wing is as wide as the damage is deep, so the space inboard stays dry.
    assert [case.name for case in report.damage.cases if case.side == "starboard"] == ["Wing"]


def test_a_half_breadth_cannot_pass_half_the_beam():
    document = ship(10, 20, 40, rooms={"B": [room("B", 10, 20, half_breadth=5 / FOOT)]})
    assert "compartments.1.half_breadth" in [
        each.path for each in finding(checked(document), "171.080:arrangement").missing
    ]


def test_cabins_left_out_of_the_unstowed_volume_are_a_discrepancy():
    report = on_hull("coastal-ship", {"damage.forward_unstowed": 0})
    assert [(each.quantity, each.submitted) for each in report.discrepancies] == [("volume", 0)]


@pytest.mark.parametrize(("floodable", "outcome"), [(80, "pass"), (79.9, "fail")])
def test_the_second_bulkhead_is_measured_from_the_perpendicular(floodable, outcome):
    document = changed(with_curve(halved(60, 160, 480, 500, 520), floodable), {"damage.forward_end": 540})
    assert finding(checked(document), "171.065(d)").outcome == outcome


@pytest.mark.parametrize(
    ("forward", "rule", "outcome"), [(20, "171.070:length", "pass"), (36, "171.070", "incomplete")]
)
def test_a_floodable_length_does_not_settle_a_case_that_floods_past_its_bulkheads(forward, rule, outcome):
    tunnel = room("Tunnel", 10, forward, y=[-1, 1], half_breadth=5)
    report = checked(with_curve(ship(10, 20, 36, 40) | {"compartments": [tunnel]}, 10))
    found = [f for f in report.findings if f.id.startswith("171.070") and f.condition and "Unassigned 2" in f.case]
    assert [(f.id, f.outcome) for f in found] == [(rule, outcome)]


LOCAL = {"x": 30, "port_volume": 2000, "starboard_volume": 2000, "section_area": 400}


@pytest.mark.parametrize(
    ("changes", "doubted"),
    [
        ({"compartments": [room("Hold", 0, 60)]}, False),
        ({"compartments": [room("Hold", 0, 160)]}, True),
        ({"compartments.0.cross_floods_to": "B"}, True),
        ({"local_subdivision": [LOCAL]}, True),
        ({"local_subdivision": [LOCAL], "compartments": [room("Hold", 0, 60, y=[-3, 3])]}, False),
    ],
)
def test_the_compartments_must_bear_out_what_type_i_takes_as_tight(changes, doubted):
    assert ("171.080:uses" in referred(changed(halved(60, 160, 490, 520), changes))) == doubted


@pytest.mark.parametrize(("volume", "outcome"), [(12000, "pass"), (12001, "incomplete")])
def test_no_more_stays_dry_than_an_end_compartment_holds(volume, outcome):
    local = LOCAL | {"port_volume": volume, "starboard_volume": volume}  # half of 60 × 400
    report = checked(with_curve(halved(60, 160, 490, 520), 20) | {"local_subdivision": [local]})
    assert on(report, "A")["171.065(a)"].outcome == outcome


@pytest.mark.parametrize(
    "changes",
    [
        {"draft_aft": 8.4, "draft_forward": 8.4},
        {"margin_line_clearance": 12 * FIRST["margin_line_clearance"]},
        {"draft_aft": None},
    ],
    ids=str,
)
@pytest.mark.parametrize("deck", [None, [[0, 12, 90], [80, 12, 90]]], ids=["no deck", "high deck"])
def test_the_depth_must_bear_out_a_submitted_clearance(changes, deck):
    document = changed(FERRY | {"deck_edge": deck}, {f"damage_results.0.{k}": v for k, v in changes.items()})
    assert judge(document).verdict == "incomplete"


def scaled(factor):
    return {"angle": FIRST["righting_arms"]["angle"], "gz": [factor * gz for gz in FIRST["righting_arms"]["gz"]]}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (FERRY["damage_results"][2] | {"case": FIRST["case"]}, "same figures"),
        (FIRST | {name: FOOT * FIRST[name] for name in ("draft_aft", "draft_forward")}, "floats higher"),
        (FIRST | {"draft_aft": FIRST["draft_forward"], "draft_forward": FIRST["draft_aft"]}, "trims away"),
        (FIRST | {"gm": FIRST["gm"] / FOOT}, "more GM"),
        (FIRST | {"righting_arms": scaled(1 / FOOT)}, "rises faster"),
        (FIRST | {"stage_gz": 12 * FIRST["stage_gz"]}, "half its beam"),
        (FIRST | {"downflooding_angle": "none"}, "has one intact"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_result_at_odds_with_physics_is_referred(row, words):
    report = judge(changed(FERRY, {"damage_results.0": row}))
    assert report.verdict == "refer" and words in finding(report, "171.080:results").reason
    assert (report.limits.subdivision.type, report.limits.subdivision.damage_stability) == (None, None)


@pytest.mark.parametrize("closure", ["open", "weathertight"])
@pytest.mark.parametrize(("y", "z", "doubted"), [(-5, 2.24, True), (-5, 2.26, False), (5, 1.26, False)])
def test_an_opening_under_a_result_s_own_waterline_is_referred(closure, y, z, doubted):
    # At x = 20 the draft is 1.75, and the heel puts the starboard side 0.5 lower.
    attitude = {"draft_aft": 1.7, "draft_forward": 1.8, "heel": math.degrees(math.atan(0.1)), "downflooding_angle": 30}
    row = {"condition": "Loaded", "case": "Wing", "side": "starboard", **attitude}
    document = barge({"hull": None, "damage_results": [row], "openings": [VENT | {"y": y, "z": z, "closure": closure}]})
    assert ("171.080:results" in referred(document)) == doubted


@pytest.mark.parametrize(
    ("closures", "doubted"),
    [(["weathertight", "watertight"], False), (["weathertight", "open"], True), (["watertight"], True)],
)
def test_weathertight_openings_that_stay_dry_leave_no_downflooding_angle(closures, doubted):
    openings = [{"name": closure, "x": 20, "y": 8, "z": 12, "closure": closure} for closure in closures]
    document = changed(FERRY, {"openings": openings, "damage_results.0.downflooding_angle": "none"})
    assert ("171.080:results" in referred(document)) == doubted


def test_a_supply_vessel_that_floods_intact_has_an_opening_after_damage():
    report = judge(changed(example("supply-vessel"), {"damage_results.0.opening_clearance": "none"}))
    assert "every opening watertight" in finding(report, "174.207:results").reason


def test_a_flooded_wing_must_heel():
    row = FIRST | {"condition": "Loaded", "case": "Wing", "side": "starboard", "displacement": 615, "kg": 3.5}
    assert "does not heel" in finding(checked(barge({"damage_results": [row]})), "171.080:results").reason


@pytest.mark.parametrize(("length", "doubted"), [(20.5, False), (23.2, True)])
def test_a_floodable_length_cannot_pass_the_reserve_of_buoyancy(length, doubted):
    # Half of the barge is above water: 1.1 × 40 × 0.5 / 0.95 is 23.16.
    assert any(f.id == "171.080:results" for f in checked(with_curve(barge(), length)).findings) == doubted


def test_a_heavier_condition_cannot_share_a_lighter_one_s_floodable_lengths():
    document = with_curve(barge(), 19)
    document["conditions"].append(document["conditions"][0] | {"name": "Light", "displacement": 550})
    document["floodable_lengths"] += [row | {"condition": "Light"} for row in document["floodable_lengths"]]
    assert "no shorter" in finding(checked(document), "171.080:results").reason


@pytest.mark.parametrize(("lower", "outcome"), [(0, "pass"), (1, "incomplete")])
def test_a_condition_with_only_a_gm_still_holds_its_results_to_a_kg(lower, outcome):
    gm = judge(FERRY).conditions[0].gm
    report = judge(changed(FERRY, {"conditions.0.kg": None, "conditions.0.gm": gm - lower}))
    assert {f.outcome for f in report.findings if f.id == "171.070" and f.condition == FIRST["condition"]} == {outcome}


def test_a_supply_vessel_cannot_float_deeper_than_its_depth():
    deep = {f"damage_results.0.draft_{end}": 14 for end in ("aft", "forward")}
    assert "deck under water" in finding(judge(changed(example("supply-vessel"), deep)), "174.207:results").reason


@pytest.mark.parametrize(
    "changes",
    [
        {"compartments.3.use": "cargo"},
        {"compartments.2.use": "stores", "compartments.3.use": "stores"},
        {"damage.escape_lever": 0.5},
    ],
    ids=str,
)
def test_a_use_that_flatters_is_referred(changes):
    assert finding(judge(changed(FERRY, changes)), "171.080:uses").outcome == "refer"


@pytest.mark.parametrize(("forward", "doubted"), [(15.9, False), (16.1, True)])
def test_stores_cannot_fill_a_supply_vessel(forward, doubted):
    document = ship(20, 40, rooms={"A": [room("A", 0, forward, "stores")]}, service="osv", liftboat=False)
    assert ("174.207:uses" in referred(document)) == doubted  # 40% of 40 m is 16


def test_a_tank_that_is_always_empty_is_not_normally_full():
    tank = {"compartments": [WING | {"use": "tank", "normally_full": True}]}
    report = checked(barge(tank | {"tank_loads": [{"tank": "Wing", "weight": 0}]}))
    assert finding(report, "171.080:uses").outcome == "refer"
