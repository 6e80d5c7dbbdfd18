"""The index of a box, against sums worked here from cases that the section integrator floods."""

import math

import pytest
from pytest import approx

import stability
from stability.assessment.rulebook import scope_of
from stability.damage.flooding import Interior
from stability.damage.flooding.symmetry import is_symmetric
from stability.hull import Waterplane
from stability.loading.geometry import VesselGeometry
from stability.regimes.solas_2009.holes import Holes
from stability.regimes.solas_2009.standard import SolasStandard
from tests.stability.damage.barge import room
from tests.stability.regimes.solas_2009.ship import (
    DRAFTS,
    GMS,
    SHIP,
    SOLAS,
    built,
    checked,
    found,
    km,
    plain,
    s_by_sections,
)
from tests.vessels import value

END, INNER, INNER_PAIR, WING_SHARE = 0.166992, 0.133983, 0.064693, 0.636728
OTHERS = [each for each in SHIP["compartments"] if each["name"] != "Zone 3"]


def zone_3(*rooms):
    return {"compartments": [*OTHERS, *(room(name, 40, 60, **rest) for name, rest in rooms)]}


WINGED = zone_3(("Wing", {"y": [-10, -6]}), ("Middle", {"y": [-6, 10]}))


def interior(changes):
    return Interior(VesselGeometry(built(changes)), Waterplane((0, 0, 1), DRAFTS[0]))


def holes(changes, side="starboard", first=2, last=2):
    layout = interior(changes).layout
    listed = Holes(SolasStandard(scope_of(layout.vessel), layout, SOLAS))
    group = next(group for group in listed.groups if group[:2] == (first, last))
    return [
        (hole.probability, {"+".join(sorted(space.name for space in spaces)) for spaces in hole.floodings})
        for hole in listed.of(group, side, DRAFTS[0])
    ]


def s_of(report, first, last):
    return next(group.s for group in report.damage.index.groups if (group.first, group.last) == (first, last))


def test_a_box_with_five_zones():
    """Zones 1 and 2 together, or any three, sink it or leave it no arm. The box is the same at both ends."""
    partials, pairs = [], []
    for draft, gm in zip(DRAFTS, GMS, strict=True):
        one, two, three, pair = (s_by_sections(*zones, draft, gm) for zones in ((1, 1), (2, 2), (3, 3), (2, 3)))
        partials.append(2 * END * one + 2 * INNER * two + INNER * three + 2 * INNER_PAIR * pair)
        pairs.append(pair)
    assert 0.1 < pairs[1] < 0.9  # in zones 2 and 3, and so in zones 3 and 4
    for zones in ((1, 2), (1, 3), (2, 4)):
        with pytest.raises(ArithmeticError):
            s_by_sections(*zones, DRAFTS[1], GMS[1])

    index, (finding,) = plain().damage.index, found(plain(), "index")
    assert [each.index for each in index.drafts] == approx(partials, abs=2e-4)
    assert (
        finding.attained
        == index.attained
        == approx(0.4 * partials[0] + 0.4 * partials[1] + 0.2 * partials[2], abs=1e-4)
    )
    assert (finding.required, finding.outcome) == (approx(0.707174, abs=1e-6), "pass")
    assert found(plain(), "index-light")[0].required == approx(0.9 * 0.707174, abs=1e-6)
    assert [each.kg for each in index.drafts] == approx([km(d) - gm for d, gm in zip(DRAFTS, GMS, strict=True)])
    assert sum(group.p for group in index.groups) == approx(1)


def test_the_cases_that_lose_most_are_listed_and_fail_nothing():
    losses, cases = plain().damage.index.losses, found(plain(), "case")
    assert (losses[0].s, losses[0].lost) == (0, approx(0.4 * 0.065355, abs=1e-6))
    assert [(loss.case, loss.s) for loss in losses] == [(case.case, approx(case.attained)) for case in cases]
    assert {(case.outcome, case.part_of) for case in cases} == {("not-applicable", f"{SOLAS}:index")}
    partly = next(case for case in cases if case.attained)
    assert (value(partly, "Mp"), value(partly, "Mw")) == approx((0.075 * 450 * 0.45 * 20, 120 * 1040 * 7 / 9806))


def test_a_twin_in_feet_has_the_same_index_and_works_it_in_meters():
    metric, us = (checked(WINGED | {"damage.survival_craft_moment": 500}, units) for units in ("metric", "us"))
    assert us.damage.index.attained == approx(metric.damage.index.attained, abs=1e-7)
    length = found(us, "index")[0].working[0]
    assert us.damage.index.required == approx(metric.damage.index.required)
    assert (length.value, length.unit) == (approx(100), "m")
    assert value(next(case for case in found(us, "side") if case.attained), "M") == approx(500)
    assert any("meters and metric tons" in note for note in us.notes)


def test_a_wing_takes_its_share_on_its_own_side():
    assert holes(WINGED) == [
        (approx(INNER * WING_SHARE, abs=1e-6), {"Wing"}),
        (approx(INNER * (1 - WING_SHARE), abs=1e-6), {"Middle+Wing"}),
    ]
    assert holes(WINGED, "port") == [(approx(INNER, abs=1e-6), {"Middle"})]


def test_no_hole_passes_the_middle_of_the_ship():
    assert holes(zone_3(("Port", {"y": [0, 10]}), ("Starboard", {"y": [-10, 0]}))) == [
        (approx(INNER, abs=1e-6), {"Starboard"})
    ]


def test_a_deck_above_the_water_takes_v_and_every_lesser_height_is_tried():
    decks = zone_3(("Bottom", {"z": [0, 1]}), ("Hold", {"z": [1, 6]}), ("Upper", {"z": [6, 8]}))
    v = 0.8 * (6 - 4) / 7.8
    assert holes(decks) == [
        (approx(INNER * v, abs=1e-6), {"Bottom+Hold", "Hold"}),
        (approx(INNER * (1 - v), abs=1e-6), {"Bottom+Hold+Upper", "Hold+Upper", "Upper"}),
    ]


def test_a_tank_is_tried_dry_and_flooded():
    tanks = zone_3(("Tank", {"z": [1, 8], "use": "tank"}), ("Bottom", {"z": [0, 1]}))
    assert holes(tanks)[0][1] == {"Bottom+Tank", "Bottom", "Tank"}


def test_a_list_from_a_wing_gives_its_closed_form():
    """Wall-sided: tan θ (GM + BM tan² θ / 2) = e. The arm and range are ample, so s is K."""
    wings = zone_3(("Wing", {"y": [-10, -4]}), ("Middle", {"y": [-4, 4]}), ("Other", {"y": [4, 10]}))
    report = checked(wings | {"openings": []})
    lost = 0.95 * 20 * 6
    area, e = 2000 - lost, lost * 7 / (2000 - lost)
    bm = (100 * 20**3 / 12 - lost * (6**2 / 12 + 7**2) - area * e**2) / 8000
    gm, tan = 8000 / area / 2 + bm - (km(4) - 2.6), 0.0
    for _ in range(50):
        tan = e / (gm + bm * tan**2 / 2)
    heel = math.degrees(math.atan(tan))
    loss = next(f for f in found(report, "side", "Deepest subdivision draft") if f.case == "Wing")
    assert (value(loss, "θe"), loss.attained) == approx((heel, math.sqrt((15 - heel) / 8)), abs=1e-3)


def test_the_worse_side_counts():
    to_port = zone_3(("Wing", {"y": [4, 10]}), ("Middle", {"y": [-10, 4]}))
    to_starboard = zone_3(("Wing", {"y": [-10, -4]}), ("Middle", {"y": [-4, 10]}))
    first, second = (checked(each).damage.index for each in (to_port, to_starboard))
    assert first.attained == approx(second.attained, abs=1e-6)
    assert first.attained < plain().damage.index.attained
    assert {first.drafts[0].side, second.drafts[0].side} == {"port", "starboard"}


WINGS = [("Port", {"y": [6, 10]}), ("Middle", {"y": [-6, 6]})]


@pytest.mark.parametrize(
    ("changes", "symmetric"),
    [
        (zone_3(*WINGS, ("Starboard", {"y": [-10, -6]})), True),
        (zone_3(*WINGS, ("Starboard", {"y": [-10, -6], "use": "stores"})), False),
        (zone_3(*WINGS, ("Starboard", {"y": [-10, -6], "cross_floods_to": "Middle"})), False),
        (zone_3(*WINGS, ("Starboard", {"y": [-10, -6], "cross_floods_to": "Port"})), True),
        ({"openings.0.z": 8.5}, False),
        ({"openings.0.closure": "weathertight"}, False),
    ],
)
def test_one_side_serves_only_for_a_mirror_image(changes, symmetric):
    assert is_symmetric(interior(changes)) is symmetric


# Zone 3 alone sinks the box to 4 × 100 / 81 = 4.938 m at the deepest draft, and to 4.44 m at the partial one.
@pytest.mark.parametrize(("height", "s"), [(4.93, 0.6), (4.95, 1)])
@pytest.mark.parametrize("kind", ["weathertight", "route", "hatch"])
def test_what_is_under_water_at_rest_ends_the_case(kind, height, s):
    point = {"name": "Low", "x": 50, "y": 0, "z": height}
    changes = (
        {"openings": [*SHIP["openings"], point | {"closure": kind}]}
        if kind == "weathertight"
        else {"probabilistic.dry_points": [point | {"kind": kind}]}
    )
    assert s_of(checked(changes), 3, 3) == approx(s)


def test_an_open_vent_cuts_the_range():
    """The box is wall-sided that far, so each range is the angle at which the vent meets the water."""
    z = 400 / 81 + 9 * math.tan(math.radians(8))
    report = checked({"openings.0.z": z, "openings.1.z": z})
    ranges = [math.degrees(math.atan((z - draft * 100 / 81) / 9)) for draft in DRAFTS]
    assert s_of(report, 3, 3) == approx(
        sum(w * min(r / 16, 1) ** 0.25 for w, r in zip((0.4, 0.4, 0.2), ranges, strict=True)), abs=1e-4
    )


def test_the_state_before_equalization_counts_and_a_hatch_may_not_be_wet_in_it():
    """With one side flooded, the water stands 5.7 m up that side from the deepest draft, and 5.3 m from the next."""
    sides = [("Port", {"y": [0, 10]}), ("Starboard", {"y": [-10, 0], "cross_floods_to": "Port"})]
    stiff = {f"probabilistic.{name}_gm": 5 for name in ("deepest", "partial", "light")}
    low = {"name": "Low", "x": 50, "y": -10, "z": 5.5}
    route, hatch = (
        checked(zone_3(*sides) | stiff | {"probabilistic.dry_points": [low | {"kind": kind}]})
        for kind in ("route", "hatch")
    )
    assert (s_of(route, 3, 3), s_of(hatch, 3, 3)) == (1, approx(0.6))
    assert found(route, "equalization")[0].outcome == found(route, "minutes")[0].outcome == "incomplete"


@pytest.mark.parametrize(
    ("use", "expected"), [("cargo", [0.7, 0.8, 0.95]), ("ro-ro", [0.9, 0.9, 0.95]), ("stores", [0.6] * 3)]
)
def test_permeability_goes_by_draft(use, expected):
    """Amidships, the box sinks bodily to d × 100 / (100 − 20 μ)."""
    report = checked({"vessel.passengers": 100, **zone_3(("Hold", {"use": use}))})
    states = [state for state in report.damage.states if (state.case, state.stage) == ("Hold", "final")]
    assert [state.draft_aft for state in states] == approx(
        [draft * 100 / (100 - 20 * share) for draft, share in zip(DRAFTS, expected, strict=True)], abs=1e-4
    )


@pytest.mark.parametrize(
    ("persons", "outcomes", "bow"), [(35, set(), 0), (36, {"pass"}, 0), (399, {"pass"}, 0), (400, {"pass", "fail"}, 3)]
)
def test_regulation_8_goes_by_the_persons(persons, outcomes, bow):
    """From 400 the damage may fall on a bulkhead, which the box does not survive."""
    report = checked({"vessel.passengers": persons - 10, "vessel.crew": 10})
    assert ({f.outcome for f in found(report, "side")}, len(found(report, "bow"))) == (outcomes, bow)


@pytest.mark.parametrize(("bulkhead", "case"), [(92.1, "Bow: Zone 4+Zone 5"), (92, "Bow: Zone 5")])
def test_bow_damage_takes_all_within_8_percent(bulkhead, case):
    moved = {"bulkheads.3": bulkhead, "compartments.3.forward": bulkhead, "compartments.4.aft": bulkhead}
    assert {(f.case, f.required) for f in found(checked(moved), "bow")} == {(case, 1)}


def test_progress_reaches_its_total_and_a_second_load_floods_nothing_again():
    vessel, calls = built(), []
    first = stability.check(vessel, progress=lambda *call: calls.append(call))
    assert [done for done, _ in calls] == list(range(1, calls[0][1] + 1))
    assert len(calls) == 2 + 3 * 12 + 9

    def steps(**update):
        calls.clear()
        report = stability.check(vessel.model_copy(update=update), progress=lambda *call: calls.append(call))
        return len(calls), report.damage.index == first.damage.index

    assert steps(conditions=vessel.conditions[:1]) == (1, True)
    assert steps(probabilistic=vessel.probabilistic.model_copy(update={"partial_gm": 2.9})) == (47, False)
