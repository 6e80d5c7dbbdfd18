"""170.173: each threshold, the alternatives, and curves that prove less than they seem to."""

import json

import pytest
from pytest import approx

from tests.shared import sample
from tests.vessels import BOTH_SYSTEMS, CURVE, eighty_footer, finding, judge, outcome, tabulate

HAIR = 1e-7
either_side = pytest.mark.parametrize(("share", "expected"), [(1 - HAIR, "fail"), (1, "pass"), (1 + HAIR, "pass")])
both_systems = pytest.mark.parametrize("units", BOTH_SYSTEMS)


def arch(peak_angle, peak, end=60):
    """A parabola through the origin, which a cubic spline follows exactly."""
    return tabulate(lambda angle: peak * (1 - (angle / peak_angle - 1) ** 2), end)


def tent(peak_angle, slope):
    return tabulate(lambda angle: slope * min(angle, 2 * peak_angle - angle))


def with_curve(curve, units="us", vessel=None, **condition):
    return eighty_footer(units, vessel, {"righting_arms": curve, "downflooding_angle": "none", **condition})


@both_systems
@either_side
@pytest.mark.parametrize("rule", ["170.173(b)(1)", "170.173(c)(1)"])
def test_least_gm(units, rule, share, expected):
    assert (
        outcome(eighty_footer(units, condition={"gm": {"us": 0.49, "metric": 0.15}[units] * share}), rule) == expected
    )


@both_systems
@either_side
def test_arm_at_30_degrees_or_more(units, share, expected):
    least = {"us": 0.66, "metric": 0.20}[units]
    assert outcome(with_curve(arch(35, least * share), units), "170.173(b)(2)") == expected
    # Peaking at 20°, the arch is down to three quarters at 30°.
    assert outcome(with_curve(arch(20, least * share / 0.75), units), "170.173(b)(2)") == expected


@both_systems
@pytest.mark.parametrize(
    ("rule", "peak", "expected"),
    [("(b)(3)", 24, "fail"), ("(b)(3)", 25, "pass"), ("(c)(2)", 14, "fail"), ("(c)(2)", 15, "pass")],
)
def test_angle_of_the_greatest_arm(units, rule, peak, expected):
    assert outcome(with_curve(arch(peak, 1), units), f"170.173{rule}") == expected


@both_systems
@pytest.mark.parametrize(("share", "expected"), [(0.999, "fail"), (1.001, "pass")])
@pytest.mark.parametrize(
    ("rule", "us", "metric", "area_at_unit_slope"),
    [
        ("(c)(3)", 16.9, 5.15, 20**2),
        ("(c)(4)", 5.6, 1.72, 10**2 / 2),
        ("(c)(5)", 10.3 + 0.187 * 10, 3.15 + 0.057 * 10, 20**2 / 2),
    ],
)
def test_areas_under_a_tent(units, rule, us, metric, area_at_unit_slope, share, expected):
    least = us if units == "us" else metric
    found = finding(judge(with_curve(tent(20, least * share / area_at_unit_slope), units)), f"170.173{rule}")
    assert (found.required, found.attained) == (approx(least), approx(least * share, rel=1e-12))
    assert found.outcome == expected


@both_systems
@either_side
@pytest.mark.parametrize(
    ("rule", "waters", "us", "metric", "area_at_unit_slope"),
    [
        ("(b)(4)", "exposed", 10.3, 3.15, 30**2 / 2),
        ("(b)(5)", "exposed", 16.9, 5.15, 40**2 / 2),
        ("(b)(6)", "exposed", 5.6, 1.72, (40**2 - 30**2) / 2),
        ("(e)(1)(iii)", "partially-protected", 15, 4.572, 40**2 / 2),
        ("(e)(2)(iii)", "protected", 10, 3.048, 40**2 / 2),
    ],
)
def test_areas_under_a_straight_line(units, rule, waters, us, metric, area_at_unit_slope, share, expected):
    slope = (us if units == "us" else metric) * share / area_at_unit_slope
    assert (
        outcome(with_curve(tabulate(lambda a: slope * a, step=5), units, {"waters": waters}), f"170.173{rule}")
        == expected
    )


@both_systems
@either_side
@pytest.mark.parametrize(
    ("rule", "waters", "dry_to"), [("(e)(1)", "partially-protected", 20), ("(e)(2)", "protected", 15)]
)
def test_least_downflooding_angle(units, rule, waters, dry_to, share, expected):
    document = eighty_footer(units, {"waters": waters}, {"downflooding_angle": dry_to * share})
    assert outcome(document, f"170.173{rule}(ii)") == expected


@both_systems
@pytest.mark.parametrize(("beyond", "expected"), [(-0.02, "fail"), (0.02, "pass")])
@pytest.mark.parametrize(
    ("rule", "waters", "least"), [("(e)(1)", "partially-protected", 35), ("(e)(2)", "protected", 25)]
)
def test_least_range(units, rule, waters, least, beyond, expected):
    assert (
        outcome(with_curve(arch((least + beyond) / 2, 1), units, {"waters": waters}), f"170.173{rule}(i)") == expected
    )


@pytest.mark.parametrize(("peak", "expected"), [(30, "pass"), (31, "not-applicable")])
def test_paragraph_c_closes_beyond_30_degrees(peak, expected):
    assert outcome(with_curve(arch(peak, 1, end=70)), "170.173(c)(2)") == expected


@pytest.mark.parametrize("angle", [25, 30])
def test_flooding_by_30_degrees_leaves_no_area_beyond_it(angle):
    report = judge(eighty_footer(condition={"downflooding_angle": angle}))
    assert (finding(report, "170.173(b)(6)").attained, finding(report, "170.173(b)(6)").outcome) == (0, "fail")
    assert finding(report, "170.173(b)(4)").attained == approx(23.3)


def test_no_opening_is_not_the_same_as_an_unknown_one():
    stated = judge(eighty_footer(condition={"downflooding_angle": "none"}))
    assert finding(stated, "170.173(b)(5)").attained == approx(23.3 + 5 * (1.00 + 0.86) / 2 + 5 * (0.86 + 0.70) / 2)
    angle = finding(stated, "170.173(e)(1)(ii)")
    assert (angle.outcome, angle.required, angle.attained) == ("pass", 20, None)
    rule = finding(judge(eighty_footer(condition={"downflooding_angle": None})), "170.173")
    assert (rule.outcome, [field.path for field in rule.missing]) == ("incomplete", ["conditions.0.downflooding_angle"])


@pytest.mark.parametrize(
    ("waters", "expected"), [("exposed", "fail"), ("partially-protected", "fail"), ("protected", "pass")]
)
def test_a_stiff_catamaran_that_peaks_at_12_degrees(waters, expected):
    """GZ reaches 6 ft at 12° and is gone at 30°: it misses (b), (c) and the 35° range of (e)(1)."""
    curve = tabulate(lambda a: 6 * (1 - (a / 12 - 1) ** 2) if a < 12 else 6 * (1 - ((a - 12) / 18) ** 2))
    report = judge(with_curve(curve, vessel={"hull_form": "catamaran", "waters": waters}, gm=57))
    assert [finding(report, f"170.173{part}").outcome for part in ("(b)(3)", "(c)(2)", "")] == [
        "fail",
        "fail",
        expected,
    ]


@pytest.mark.parametrize(
    ("vessel", "top", "wind_area", "expected"),
    [
        ({}, {}, 900, "refer"),
        ({}, {}, 2400, "fail"),  # The gate then needs 0.2344 × 2400 / 900 = 0.625 ft, and the arm is 0.617 ft.
        ({}, {}, None, "incomplete"),
        ({"deck": "well"}, {}, 900, "fail"),
        ({"service": "hopper-dredge"}, {"dredge": {"working_freeboard": True}}, 900, "fail"),
        ({"service": "hopper-dredge"}, {"dredge": {"working_freeboard": False}}, 900, "refer"),
        ({"overnight_passengers": 49}, {"edition": "pre-2011"}, 900, "fail"),
        ({"overnight_passengers": 50}, {"edition": "pre-2011"}, 900, "refer"),
        ({"gross_tons": 100}, {"edition": "pre-2011"}, 900, "refer"),
    ],
)
def test_missing_the_rule_fails_only_where_it_binds(vessel, top, wind_area, expected):
    document = eighty_footer("us", vessel, {"downflooding_angle": 19, "wind_area": wind_area}, **top)
    assert outcome(document, "170.173") == expected


@pytest.mark.parametrize(("flooding", "expected"), [(19, "fail"), (25, "pass")])
def test_a_supply_vessel_that_misses_it_still_has_another_way(flooding, expected):
    """Flooding before 30° misses 170.173. Doubled, the arms enclose 25.3 ft-deg to their peak."""
    curve = {**CURVE, "gz": [2 * gz for gz in CURVE["gz"]]}
    vessel = {"service": "osv", "waters": "exposed"}
    report = judge(with_curve(curve, vessel=vessel, downflooding_angle=flooding, stern_freeboard=2))
    assert (finding(report, "170.173").outcome, finding(report, "174.185(a)").outcome) == ("fail", expected)


@pytest.mark.parametrize(("units", "limit"), [("us", 328), ("metric", 99.9744)])
def test_a_long_vessel_is_outside_the_rule_and_its_missed_gate_stands_alone(units, limit):
    def judged(length):
        return judge(eighty_footer(units, {"length": length, "lbp": length}, {"wind_area": 9000}))

    shorter, longer = judged(limit - 0.01), judged(limit)
    assert (finding(shorter, "170.173").outcome, finding(shorter, "170.170(d)").part_of) == ("pass", "170.173")
    assert (finding(longer, "170.173").outcome, finding(longer, "170.170(d)").part_of) == ("not-applicable", None)
    assert finding(longer, "170.170(d)").outcome == "refer"


def test_a_curve_is_never_carried_past_its_end_or_back_to_upright():
    short = judge(eighty_footer(condition={"righting_arms": {key: column[:8] for key, column in CURVE.items()}}))
    assert [finding(short, f"170.173{p}").outcome for p in ("(b)(4)", "(b)(5)", "")] == [
        "pass",
        "incomplete",
        "incomplete",
    ]
    late = judge(eighty_footer(condition={"righting_arms": {key: column[1:] for key, column in CURVE.items()}}))
    assert [finding(late, f"170.173{p}").outcome for p in ("(b)(4)", "")] == ["incomplete", "incomplete"]


def test_a_curve_still_rising_proves_only_what_it_shows():
    report = judge(with_curve(tabulate(lambda a: a / 20, end=20, step=5)))
    outcomes = {part: finding(report, f"170.173{part}").outcome for part in ("(b)(3)", "(c)(2)", "(c)(5)", "(e)(1)(i)")}
    assert outcomes == {"(b)(3)": "incomplete", "(c)(2)": "pass", "(c)(5)": "incomplete", "(e)(1)(i)": "incomplete"}
    assert outcome(with_curve(tabulate(lambda a: a / 100, end=40, step=5)), "170.173(b)(2)") == "incomplete"


def test_the_yacht_whose_curve_ends_rising():
    heel, gz = json.loads(sample("yacht_gz_short.json").read_text()).values()
    peak = finding(judge(with_curve({"angle": heel, "gz": gz}, "metric")), "170.173(b)(3)")
    assert (peak.outcome, peak.attained) == ("pass", 40)
    assert "at least" in peak.reason


def test_an_arm_regained_after_capsizing_does_not_count():
    curve = {"angle": [0, 10, 20, 30, 40, 50, 60], "gz": [0, 0.5, 0.4, -0.1, 0.5, 2.0, 1.0]}
    report = judge(with_curve(curve))
    assert [finding(report, f"170.173(b)({n})").attained for n in (2, 3)] == [-0.1, 10]


def test_a_pass_that_a_spline_would_fail_asks_for_closer_points():
    """GZ = θ²/2650 encloses 27000/7950 = 3.396 m-deg to 30°. Scaled by 0.9 that is 3.057, but trapezoids give 3.226."""
    coarse, fine = (tabulate(lambda a: 0.9 * a**2 / 2650, step=step) for step in (10, 1))
    found = finding(judge(with_curve(coarse, "metric")), "170.173(b)(4)")
    assert (found.outcome, found.attained) == ("refer", approx(0.9 * 9500 / 2650))
    assert "3.0566 m-deg" in found.reason
    assert "closer" in found.reason
    assert outcome(with_curve(fine, "metric"), "170.173(b)(4)") == "fail"


def test_a_peak_that_lies_short_of_its_tabulated_angle_is_referred():
    curve = tabulate(lambda a: 1 - (a / 23.5 - 1) ** 2, step=5)
    found = finding(judge(with_curve(curve)), "170.173(b)(3)")
    assert (found.outcome, found.attained) == ("refer", 25)


def test_paragraph_c_cannot_rest_on_a_peak_that_really_lies_beyond_30():
    """An arch of 0.64 ft misses (b)(2). At 10° steps its peak of 32° reads as 30°, which would open (c)."""
    curve = tabulate(lambda a: 0.64 * (1 - (a / 32 - 1) ** 2), step=10)
    found = finding(judge(with_curve(curve, vessel={"waters": "exposed", "deck": "well"})), "170.173")
    assert found.outcome == "refer"
    assert "rules out (c)" in found.reason


@pytest.mark.parametrize(("step", "referred"), [(20, False), (21, True)])
def test_very_wide_steps_are_referred(step, referred):
    report = judge(with_curve(tabulate(lambda a: 2 * (1 - (a / 42 - 1) ** 2), end=4 * step, step=step)))
    assert any(f.id == "170.090:curve" and f.outcome == "refer" for f in report.findings) is referred


def test_arms_at_fixed_trim_do_not_pass():
    report = judge(eighty_footer(condition={"trim_method": "fixed"}))
    assert [finding(report, rule).outcome for rule in ("170.173", "171.050(b)", "171.050(a)")] == [
        "refer",
        "refer",
        "pass",
    ]


def test_a_two_sided_curve_is_counted_from_upright():
    curve = {"angle": [-30, -20, -10, 0, 10, 20, 30], "gz": [-0.9, -0.75, -0.4, 0, 0.4, 0.75, 0.9]}
    report = judge(with_curve(curve, gm=2.3))
    assert finding(report, "170.173(b)(4)").attained == approx(16.0)
    assert not [each for each in report.discrepancies if each.quantity == "gm"]


def test_an_asymmetric_curve_is_judged_to_both_sides():
    angles, arms = CURVE["angle"], CURVE["gz"]
    curve = {"angle": [-a for a in angles[1:]] + angles, "gz": [-gz / 4 for gz in arms[1:]] + arms}
    report = judge(with_curve(curve))
    areas = [finding(report, "170.173(b)(4)", side=side) for side in ("starboard", "port")]
    assert [(area.attained, area.outcome) for area in areas] == [(approx(23.3), "pass"), (approx(23.3 / 4), "fail")]


def test_a_curve_that_runs_away_from_the_list_proves_nothing():
    assert outcome(with_curve({**CURVE, "gz": [gz + 0.1 for gz in CURVE["gz"]]}), "170.173") == "incomplete"


def test_arms_that_start_negative_are_not_positive_to_35_degrees():
    listed = with_curve({**CURVE, "gz": [gz - 0.2 for gz in CURVE["gz"]]})
    assert outcome(listed, "170.173(e)(1)(i)") == "refer"
