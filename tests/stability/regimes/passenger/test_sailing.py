"""171.055 and 171.057: sailing vessels with short curves, extreme angles and light loads."""

import pytest

from tests.stability.rules.boats import CURVE_P, made
from tests.vessels import changed, example, finding, judge, outcome, referred, value

ARMS = "conditions.0.righting_arms"


def up_to(curve, end):
    return {key: column[: curve["angle"].index(end) + 1] for key, column in curve.items()}


@pytest.mark.parametrize(("end", "expected"), [(80, "incomplete"), (90, "incomplete"), (100, "pass")])
def test_a_knockdown_needs_the_curve_to_its_vanishing_angle(end, expected):
    report = judge(made("sloop", {ARMS: up_to(CURVE_P, end)}))
    assert [finding(report, rule).outcome for rule in ("171.055(c)", "171.055(d):Z")] == ["pass", expected]


def test_a_boat_that_capsizes_before_35_degrees_fails_every_numeral():
    curve = {"angle": list(range(0, 91, 10)), "gz": [0, 1, 1, 0, -1, -1, -1, -1, -1, -1]}
    report = judge(made("sloop", {ARMS: curve}))
    assert {f.outcome for f in report.findings if f.id.startswith("171.055")} == {"fail"}


@pytest.mark.parametrize(("flooding", "limit"), [(59, 59), (61, 60), ("none", 60)])
def test_the_area_to_downflooding_stops_at_60_degrees(flooding, limit):
    report = judge(made("sloop", {"conditions.0.downflooding_angle": flooding}))
    assert value(finding(report, "171.055(d):Y"), "θlim") == limit


def test_angles_that_would_divide_by_zero_are_incomplete():
    assert outcome(made("sloop", {"conditions.0.deck_edge_angle": 90}), "171.055(d):X") == "incomplete"
    printed = {**CURVE_P, "facts": {"downflooding_angle": 0}}
    assert outcome(made("sloop", {ARMS: printed}), "171.055(d):Y") == "incomplete"


def test_a_catamaran_must_be_checked_light():
    """With 1,700 ft² of sail the numeral is 1.29 at the loaded 13.68 LT, but 0.98 at the light 10.37 LT."""
    document = changed(example("sailing-catamaran"), {"vessel.sail_area": 1700})
    assert judge(document).verdict == "fail"
    assert referred(changed(document, {"conditions.3": None})) == {"171.057:light"}


@pytest.mark.parametrize(
    ("propulsion", "flooding", "expected", "verdict"),
    [("auxiliary", 14.9, "refer", "refer"), ("auxiliary", 15, "pass", "pass"), ("sail", 6, "not-applicable", "pass")],
)
def test_an_auxiliary_catamaran_takes_170_173_and_a_miss_is_referred(propulsion, flooding, expected, verdict):
    changes = {"vessel.propulsion": propulsion, "conditions.0.downflooding_angle": flooding}
    report = judge(changed(example("sailing-catamaran"), changes))
    assert (finding(report, "170.173").outcome, report.verdict) == (expected, verdict)
