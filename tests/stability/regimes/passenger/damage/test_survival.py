"""Each limit from both sides and in both systems, on submitted results."""

import math

import pytest
from pytest import approx

from tests.stability.damage.barge import on
from tests.stability.regimes.passenger.damage.results import FERRY, hump, judged
from tests.vessels import BOTH_SYSTEMS, FOOT, changed, example, in_units, judge, tabulate

SUPPLY = example("supply-vessel")
OLD = {"vessel.built": "1996-04-14", "damage.new_vessel": False}
EXPOSED, PROTECTED = {"vessel.waters": "exposed"}, {"vessel.waters": "protected"}


def limits(units):
    """The rule, the limit, a result that attains a figure, and the vessel."""
    metre = 1 / FOOT if units == "us" else 1
    inch = {"us": (2 / 12, 4 / 12), "metric": (0.05, 0.1)}[units]
    for changes, span, stage_span, stage_arm in ((EXPOSED, 15, 7, 0.05), ({}, 10, 5, 0.035), (PROTECTED, 5, 5, 0.035)):
        yield "171.080(f)(1)", span, lambda x: hump(span=x), changes
        yield "171.080(f)(2)", span, lambda x: hump(2) | {"downflooding_angle": 2 + x}, changes
        yield "171.080(f)(9):range", stage_span, lambda x: {"stage_range": x}, changes
        yield "171.080(f)(9):gz", stage_arm * metre, lambda x: {"stage_gz": x}, changes
    yield "171.080(f)(3)", math.degrees(0.015) * metre, lambda x: hump(span=20, peak=x / 10), {}
    yield "171.080(f)(4)", 0.1 * metre, lambda x: hump(peak=x), {"vessel.passenger_lever": 0.1}
    # 149 persons, half of them 6 ft out.
    arm = 0.5 * 149 * 185 * 6 / 2240 / FERRY["conditions"][0]["displacement"] * FOOT
    yield "171.080(f)(4)", (arm + 0.04) * metre, lambda x: hump(peak=x), EXPOSED
    yield "171.080(f)(6)", -7, lambda x: hump(x, span=19), {}
    yield "171.080(f)(6)", -15, lambda x: hump(x), {}
    yield "171.080(f)(6)(iii):range", 20, lambda x: hump(9, span=x), {}
    yield "171.080(f)(6)(iii):area", math.degrees(0.02) * metre, lambda x: hump(9, span=20, peak=x / 10), {}
    yield "171.080(f)(8)", -15, lambda x: {"stage_heel": x}, {}
    yield "171.080(e):gm", inch[0], lambda x: {"gm": x}, OLD
    yield "174.207(c)(2)", -15, lambda x: hump(x), {}
    yield "174.207(c)(3):range", 20, lambda x: hump(span=x), {}
    yield "174.207(c)(3):gz", inch[1], lambda x: hump(span=80, peak=2 * x), {}
    yield "174.207(c)(3):openings", 20, lambda x: hump(3) | {"downflooding_angle": 3 + x}, {}


@pytest.mark.parametrize(
    ("units", "rule", "limit", "row", "changes"), [(u, *e) for u in BOTH_SYSTEMS for e in limits(u)]
)
def test_a_limit_from_both_sides(units, rule, limit, row, changes):
    """A negative limit stands for a greatest figure."""
    base = SUPPLY if rule.startswith("174") else FERRY
    met, missed = (judged(units, row(abs(limit) + share * limit), changes, base)[rule] for share in (0.002, -0.002))
    assert (met.outcome, missed.outcome, met.required) == ("pass", "fail", approx(abs(limit)))


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(("clearance", "outcome"), [(0, "pass"), (-0.001, "fail")])
def test_the_margin_line_may_touch_the_water(units, clearance, outcome):
    found = judged(units, {"margin_line_clearance": clearance})
    old = judged(units, {"margin_line_clearance": clearance}, OLD)
    assert {found["171.070"].outcome, found["171.080(f)(7)"].outcome, old["171.080(e):margin-line"].outcome} == {
        outcome
    }


@pytest.mark.parametrize(("height", "outcome"), [(0.001, "pass"), (0, "fail"), ("none", "pass"), (None, "incomplete")])
def test_an_opening_of_a_supply_vessel_must_be_above_water(height, outcome):
    assert judged("us", {"opening_clearance": height}, base=SUPPLY)["174.207(c)(1)"].outcome == outcome


@pytest.mark.parametrize(("heel", "outcome"), [(7, "pass"), (7.1, "refer"), (15, "refer"), (15.1, "fail")])
def test_heel_of_an_existing_vessel(heel, outcome):
    assert judged("us", hump(heel), OLD)["171.080(e):heel"].outcome == outcome


@pytest.mark.parametrize(("heel", "outcome"), [(12, "pass"), (12.1, "fail")])
def test_two_compartments_may_heel_further(heel, outcome):
    row = {f"damage_results.0.{k}": v for k, v in (hump(heel, span=19) | {"case": "Forepeak+Store"}).items()}
    report = judge(changed(FERRY, row | {"vessel.ferry": False, "vessel.passengers": 401}))
    assert on(report, "Store+Forepeak")["171.080(f)(6)"].outcome == outcome


def test_a_pass_that_rests_on_the_recalled_bracket_is_referred():
    moment = FERRY["conditions"][0]["displacement"]  # an arm of 1 ft
    for peak, outcome in ((0.84, "fail"), (0.86, "refer"), (0.89, "pass")):  # 0.75 × 1.131, and 0.75 + 0.131
        assert (
            judged("us", hump(peak=peak), {"damage.survival_craft_moment": moment})["171.080(f)(4)"].outcome == outcome
        )


def test_added_weight_is_put_on_the_intact_displacement():
    water = FERRY["conditions"][0]["displacement"] / 10
    assert judged("us", hump() | {"method": "added-weight", "floodwater": water})["171.080(f)(4)"].attained == approx(
        1.1
    )


NEEDED = ["method", "displacement", "kg", "heel", "margin_line_clearance", "downflooding_angle", "righting_arms"]


@pytest.mark.parametrize(
    "changes",
    [
        {"damage_results.3": None},
        *({f"damage_results.0.{name}": None} for name in [*NEEDED, "stage_heel", "stage_range", "stage_gz"]),
        *({f"damage.{name}": None} for name in FERRY["damage"]),
        {"bulkheads": None},
        {"collision_bulkhead": 71},
        {"damage_results.0.displacement": 100},
        {"damage_results.0.kg": 5},
        {"damage_results.0.heel": 3},
        {"damage_results.0.gm": -0.1},
        {"damage_results.0.method": "added-weight"},
        {"damage_results.0.method": "added-weight", "damage_results.0.floodwater": 500},
        {"damage_results.0.righting_arms": {"angle": [0, 4, 8], "gz": [0, 0.5, 1]}},
        {"damage_results.0.righting_arms": {"angle": [0, 15, 30, 45], "gz": [0, 1, 1, 0]}},
        {"vessel.built": "1996-04-14"},
        {"vessel.hull_form": "catamaran"},
    ],
    ids=str,
)
def test_what_is_missing_or_does_not_fit_never_passes(changes):
    assert judge(changed(FERRY, changes)).verdict == "incomplete"


def test_a_result_that_says_the_vessel_sinks_fails():
    assert judge(changed(FERRY, {"damage_results.0.fate": "sinks"})).verdict == "fail"


def test_a_result_that_matches_no_case_is_referred():
    extra = FERRY["damage_results"][0] | {"case": "Galley"}
    report = judge(FERRY | {"damage_results": [*FERRY["damage_results"], extra]})
    assert (report.verdict, report.limits.subdivision.damage_stability) == ("refer", None)


def test_the_drafts_must_bear_out_the_clearance():
    found = judged("us", {"draft_aft": 8.4, "draft_forward": 8.4}, {"deck_edge": [[0, 12, 8.5], [80, 12, 8.5]]})
    assert found["171.070"].attained == approx(8.5 - 0.75 - 8.4)


OCEANS = {"vessel.route": "oceans", "vessel.gross_tons": 150}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("means", "minutes", "facts", "outcomes"),
    [
        ("open-ducts", 15, {}, ("pass", "pass")),
        ("automatic-valves", 15.1, {}, ("fail", "fail")),
        ("automatic-valves", 15, OCEANS, ("pass", "pass")),
        ("manual-valves", 15, OCEANS, ("refer", "pass")),
        ("automatic-valves", 15, OCEANS | {"vessel.gross_tons": 149}, ("fail", "pass")),
        ("automatic-valves", 15, OCEANS | {"vessel.route": "rivers"}, ("fail", "pass")),
    ],
)
def test_equalization(units, means, minutes, facts, outcomes):
    fitted = {"damage.equalization": means, "damage.equalization_minutes": minutes, "damage.cross_flooding": "A duct."}
    document = in_units(changed(FERRY, fitted | facts | {"compartments.2.cross_floods_to": "Void"}), units)
    found = {f.id: f.outcome for f in judge(document).findings}
    assert tuple(found[f"171.080(h):{name}"] for name in ("means", "time", "heel")) == (*outcomes, "refer")


@pytest.mark.parametrize(("share", "expected"), [(1.03, "refer"), (1.2, "pass")])
def test_a_pass_within_the_error_of_the_step_is_referred(share, expected):
    """GZ = θ + θ³ / 100 to 10°, scaled so that its area, 75, is that share of 0.015 m-rad. Trapezoids give 81.25."""
    scale = share * math.degrees(0.015) / FOOT / 75
    row = {"heel": 0, "gm": math.degrees(scale), "downflooding_angle": 10}
    row["righting_arms"] = tabulate(lambda angle: scale * (angle + angle**3 / 100), end=30, step=5)
    assert judged("us", row)["171.080(f)(3)"].outcome == expected
