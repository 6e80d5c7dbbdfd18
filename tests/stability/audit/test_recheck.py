"""The independent check, on a box 40 × 10 × 4 m that floats at 2 m with KG 3 m: KM = 1 + 100 / 24."""

import json
import math
import subprocess
import sys
import zipfile

import pytest

import stability
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from stability.vessel.points import parse_points
from stability.vessel.validation import validate
from tests.shared import ROOT
from tests.stability.readers.hulls.making import box, obj
from tests.vessels import BOTH_SYSTEMS, FOOT, changed, finding, tabulate

BM = 100 / 24
GM = 1 + BM - 3
CLOSED = obj(hull=box((0, 40), (-5, 5), (0, 4)))
OPEN = obj(hull=box((0, 40), (-5, 5), (0, 4), without=("deck",)))
VENT = {"name": "Vent", "x": 20, "y": -4, "z": 3.4, "closure": "open"}


def atan(slope):
    return math.degrees(math.atan(slope))


def wall_sided(degrees):
    return math.sin(math.radians(degrees)) * (GM + BM / 2 * math.tan(math.radians(degrees)) ** 2)


BARGE = {
    "units": "metric",
    "assessed_on": "2026-12-01",
    "vessel": {
        **{"name": "Box", "service": "passenger", "propulsion": "power", "hull_form": "monohull", "deck": "flush"},
        **{"waters": "protected", "length": 40, "lbp": 40, "beam": 10, "depth": 4},
        **{"passengers": 100, "crew": 2, "passenger_lever": 2.5},
    },
    "hull": {"file": "box.obj", "unit": "m"},
    "openings": [VENT],
    "profile": [[[0, 0], [40, 0], [40, 4], [0, 4]], [[10, 3], [20, 3], [20, 8], [10, 8]]],
    "conditions": [{"name": "Loaded", "displacement": 820, "lcg": 20, "kg": 3}],
}
# 80 m² centered 3 m up and 40 m² at 6 m, over an underbody centered 1 m up.
HONEST = {
    "conditions.0.gm": GM,
    "conditions.0.righting_arms": tabulate(wall_sided, end=21),
    "conditions.0.downflooding_angle": atan(1.4 / 4),
    "conditions.0.deck_edge_angle": atan(2 / 5),
    "conditions.0.half_freeboard_angle": atan(1 / 5),
    "conditions.0.wind_area": 120,
    "conditions.0.wind_lever": 3,
}


def judge(changes=None, content=CLOSED, units="metric"):
    document = convert_document(changed(BARGE, changes or {}), Units(units))
    content = content.encode() if isinstance(content, str) else content
    return stability.check(validate(document, "test").with_hull(content), assumptions=False)


def ours(report, side=None):
    return next(c for c in report.conditions if c.basis == "recomputed" and c.side == side)


def from_hull(report):
    return {each.quantity: each for each in report.discrepancies if "geometry" in each.reason}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_hull_and_a_loading_are_enough(units):
    report, metre = judge(units=units), 1 if units == "metric" else 1 / FOOT
    (found,) = report.conditions
    assert (found.basis, found.opening) == ("recomputed", "Vent")
    lengths = [found.draft, found.gm, found.freeboard, found.wind_lever, found.gz[10]]
    assert lengths == pytest.approx([metre * each for each in (2, GM, 2, 3, wall_sided(10))])
    assert found.wind_area == pytest.approx(120 * metre**2)
    angles = [found.downflooding_angle, found.deck_edge_angle, found.half_freeboard_angle]
    assert angles == pytest.approx([atan(1.4 / 4), atan(2 / 5), atan(1 / 5)], abs=1e-3)
    assert {f.basis for f in report.findings if f.condition} == {"recomputed"}
    assert finding(report, "170.075:hydrostatics").outcome == "pass"


def test_the_rules_use_the_recomputed_figures():
    required = (0.028 + (40 / 1309) ** 2) * 120 * 3 / (820 * 0.2)
    assert finding(judge(), "170.170(a)").required == pytest.approx(required, rel=1e-5)


def test_a_hull_that_is_out_of_the_water_amidships_is_reported_without_tables():
    # 20 t floats on a wedge at the stern. Its center is 4 m from the end, so it is about 12 m long.
    report = judge({"conditions.0.displacement": 20, "conditions.0.lcg": 4})
    assert ours(report).draft < 0 and report.hull.hydrostatics is None


def test_free_surface_raises_g_once():
    assert ours(judge({"conditions.0.free_surface_moment": 82})).gm == pytest.approx(GM - 0.1)


def test_honest_figures_are_judged_twice_and_raise_nothing():
    report = judge(HONEST)
    assert [f.basis for f in report.findings if f.id == "171.050(a)"] == ["submitted", "recomputed"]
    assert from_hull(report) == {}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("field", "tolerance", "flatters"),
    [
        ("gm", 0.05, 1),  # 1% of GM is less than 5 cm
        ("downflooding_angle", 2, 1),
        ("deck_edge_angle", 2, 1),
        ("half_freeboard_angle", 1, 1),
        ("wind_area", 6, -1),
        ("wind_lever", 0.15, -1),  # 5% is more than 5 cm
    ],
)
def test_each_tolerance_from_both_sides(units, field, tolerance, flatters):
    def unsafe(error):
        path = f"conditions.0.{field}"
        found = from_hull(judge({**HONEST, path: HONEST[path] + error}, units=units))
        return [each.unsafe for name, each in found.items() if name == field]

    assert [unsafe(share * tolerance * flatters) for share in (0.99, 1.01, -0.99, -1.01)] == [[], [True], [], [False]]


@pytest.mark.parametrize(("scale", "caught"), [(1.049, set()), (1.051, {"area"}), (1.06, {"area", "gz"})])
def test_an_inflated_curve(scale, caught):
    """The greatest arm is 0.886 m, so 5 cm is 5.6% of it."""
    curve = tabulate(lambda angle: scale * wall_sided(angle), end=21)
    assert from_hull(judge({**HONEST, "conditions.0.righting_arms": curve})).keys() == caught


@pytest.mark.parametrize(("scale", "caught"), [(1.019, set()), (1.021, {"displacement"})])
def test_the_hydrostatics_are_compared(scale, caught):
    drafts = [1.5, 2.0, 2.5]
    table = {
        "draft": drafts,
        "displacement": [410 * d * scale for d in drafts],
        "km": [d / 2 + 100 / 12 / d for d in drafts],
    }
    assert from_hull(judge({"hydrostatics": table})).keys() - {"gm"} == caught


def test_a_tolerance_never_turns_a_fail_into_a_pass():
    """The vent floods at 14.5°, under the 15° of 170.173(e)(2). The designer says 15.5°."""
    low = {**VENT, "z": 2 + 4 * math.tan(math.radians(14.5))}
    report = judge({**HONEST, "openings": [low], "conditions.0.downflooding_angle": 15.5})
    assert [f.outcome for f in report.findings if f.id == "170.173(e)(2)(ii)"] == ["pass", "fail"]
    assert from_hull(report) == {}


def test_unsafe_differences_come_first():
    report = judge({**HONEST, "conditions.0.gm": 2.0, "conditions.0.wind_lever": 2.5})
    assert (report.discrepancies[0].quantity, report.discrepancies[-1].quantity) == ("wind_lever", "gm")


def test_saying_that_nothing_floods_is_caught():
    found = from_hull(judge({**HONEST, "conditions.0.downflooding_angle": "none"}))["downflooding_angle"]
    assert (found.submitted, found.expected, found.unsafe) == (None, pytest.approx(atan(0.35), abs=1e-3), True)


def test_without_a_curve_the_worse_of_each_figure_counts():
    worse = {"gm": 2.0, "downflooding_angle": 18.0, "wind_area": 125.0}
    better = {"gm": 2.2, "downflooding_angle": 20.0, "wind_area": 118.0}
    for stated, expected in ((worse, [2, 18, 125]), (better, [GM, atan(0.35), 120])):
        (found,) = judge({f"conditions.0.{name}": value for name, value in stated.items()}).conditions
        assert [found.gm, found.downflooding_angle, found.wind_area] == pytest.approx(expected, abs=1e-3)


def test_an_opening_floods_only_on_its_own_side():
    report = judge({"conditions.0.tcg": 0.05})
    assert ours(report, "starboard").downflooding_angle == pytest.approx(atan(0.35), abs=1e-3)
    assert ours(report, "port").downflooding_angle > 90
    assert ours(report, "port").gz[0] == pytest.approx(-0.05)


@pytest.mark.parametrize(
    ("opening", "general", "under_sail"),
    [
        ({"closure": "weathertight"}, atan(0.35), atan(0.35)),
        ({"closure": "watertight"}, "none", atan(0.35)),
        ({"closure": "watertight", "closes_quickly": True}, "none", 60),
    ],
)
def test_each_rule_has_its_own_downflooding(opening, general, under_sail):
    sails = {"vessel.propulsion": "auxiliary", "sail_profile": [[[10, 6], [30, 6], [30, 16], [10, 16]]]}
    report = judge({**sails, "openings": [VENT | opening]})
    working = {step.symbol: step.value for step in finding(report, "171.055(d):Y").working}
    assert [ours(report).downflooding_angle, working["θlim"]] == pytest.approx([general, under_sail], abs=1e-3)
    assert working["A"] == pytest.approx(120 + 200 - 20)  # The sail hides 20 m² of the house.


@pytest.mark.parametrize(
    ("changes", "content", "angle", "trusted"),
    [
        ({"openings": []}, CLOSED, "none", ()),
        ({"openings": None}, CLOSED, None, ()),
        ({"openings": None, "conditions.0.downflooding_angle": 30}, CLOSED, 30, ("downflooding angle",)),
        ({"openings": []}, OPEN, atan(0.4), ()),
        ({"openings": [], "hull.weathertight_deck": True}, OPEN, "none", ()),
        ({"openings": None}, OPEN, None, ()),
        ({"openings": None, "conditions.0.downflooding_angle": "none"}, OPEN, atan(0.4), ("downflooding angle",)),
    ],
)
def test_openings_are_never_assumed(changes, content, angle, trusted):
    report = judge(changes, content)
    assert (ours(report).downflooding_angle, report.hull.trusted) == (pytest.approx(angle, abs=1e-3), trusted)


@pytest.mark.parametrize("path", ["conditions.0.lcg", "conditions.0.kg", "profile", "vessel.beam"])
def test_what_is_missing_is_incomplete(path):
    report = judge({path: None})
    assert (finding(report, "170.170(a)").outcome, report.verdict) == ("incomplete", "incomplete")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hull.unit": "mm"}, "is 0.04 m long, for an LBP of 40 m"),
        ({"hull.unit": "ft"}, "is 12.192 m long"),
        ({"hull.aft_perpendicular": 20}, "aft end at x = -20 m"),
        ({"hull.baseline": -1}, "bottom at z = 1 m"),
        ({"hull.centerline": 5}, "middle at y = -5 m"),
        ({"hull.forward": "+y"}, "is 40 m wide"),
    ],
)
def test_a_hull_that_does_not_fit_stops_the_calculation(changes, words):
    report = judge(HONEST | changes)
    stop = finding(report, "170.075:hull")
    assert (stop.outcome, report.hull, [c.basis for c in report.conditions]) == ("incomplete", None, ["submitted"])
    assert words in stop.reason


@pytest.mark.parametrize(
    "changes", [{"conditions.0.displacement": 1641}, {"conditions.0.lcg": 1}, {"openings": [{**VENT, "z": 1.9}]}]
)
def test_a_load_that_the_hull_cannot_carry_fails(changes):
    report = judge(changes)
    assert (finding(report, "170.090:afloat").outcome, report.verdict) == ("fail", "fail")


def test_a_watertight_opening_under_water_does_not_sink_a_powered_vessel():
    report = judge({"openings": [VENT, {**VENT, "name": "Sea chest", "z": 1, "closure": "watertight"}]})
    assert "170.090:afloat" not in {f.id for f in report.findings}
    assert ours(report).downflooding_angle == pytest.approx(atan(0.35), abs=1e-3)


def test_the_tables_given_out_are_the_boxs():
    table = judge().hull.hydrostatics
    assert table["draft"][0] < 1.3 < 2.5 <= table["draft"][-1]
    assert table["km"] == pytest.approx([d / 2 + 100 / 12 / d for d in table["draft"]])


def test_a_hull_travels_beside_its_vessel_file_or_in_a_zip(tmp_path):
    (tmp_path / "vessel.json").write_text(json.dumps(BARGE))
    with pytest.raises(stability.InputError, match=r"box\.obj"):
        stability.read_vessel(tmp_path / "vessel.json")
    with zipfile.ZipFile(tmp_path / "both.zip", "w") as archive:
        archive.writestr("vessel.json", json.dumps(BARGE))
        archive.writestr("box.obj", CLOSED)
    assert ours(stability.check(stability.read_vessel(tmp_path / "both.zip"), assumptions=False)).gm == pytest.approx(
        GM
    )
    with pytest.raises(stability.InputError, match="sha256"):
        judge({"hull.sha256": "0" * 64})


def test_a_named_hull_that_never_came_is_not_passed_over():
    assert finding(stability.check(validate(BARGE, "test"), assumptions=False), "170.075:hull").outcome == "incomplete"


@pytest.mark.parametrize(
    "text", ["0,1.5\n2,3", "0 1,5\n 2  3 ", "0\t1,5\r\n2\t3\n\n", "0; 1' 6\"\n2;3", "0, 1.5\n2, 3"]
)
def test_points_as_people_type_them(text):
    assert parse_points("profile", text, Units.US) == [[[0, 1.5], [2, 3]]]


def test_typed_points_are_converted_with_the_rest():
    converted = convert_document({"units": "us", "profile": "10 0\n\n0 1"}, Units.METRIC)
    assert converted["profile"] == [[[3.048, 0]], [[0, 0.3048]]]


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*/with-hull.json")), ids=lambda path: path.parent.name)
def test_the_examples_tables_agree_with_their_hulls(path):
    """The tables come from the section integrator, so this sets it against the engine."""
    recomputed, alone = (
        stability.check(stability.read_vessel(each), assumptions=False)
        for each in (path, path.with_name("vessel.json"))
    )
    assert (recomputed.discrepancies, recomputed.hull.trusted, recomputed.verdict) == ((), (), alone.verdict)


def test_the_command_says_which_way_each_condition_was_judged():
    command = [sys.executable, "-m", "stability", "check", "examples/launch/with-hull.json", "--brief"]
    printed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert "Full load, arrival, submitted" in printed
    assert "Full load, arrival, recomputed" in printed


@pytest.mark.parametrize(
    ("changes", "rule", "path"),
    [
        ({"profile": [[[0, 0], [12.2, 0], [12.2, 2.4], [0, 2.4]]]}, "170.170(a)", "profile"),
        ({"deck_edge": [[0, 0, 4], [40, 0, 4]]}, "170.170(a)", "deck_edge"),
        ({"deck_edge": [[20, 5, 4], [40, 5, 4]]}, "170.170(a)", "deck_edge"),
        ({"openings": [{**VENT, "x": 65.6, "y": -13.1, "z": 11.2}]}, "170.173(e)(2)(ii)", "openings"),
        ({"vessel.hull_form": "catamaran"}, "170.170(a)", "vessel.hull_form"),
    ],
)
def test_geometry_that_is_not_this_hulls_is_incomplete(changes, rule, path):
    found = finding(judge(changes), rule)
    assert (found.outcome, [field.path for field in found.missing]) == ("incomplete", [path])


def test_lines_drawn_short_or_inboard_gain_nothing():
    short = [[[0, 0], [30, 0], [30, 4], [0, 4]], BARGE["profile"][1]]
    found = ours(judge({"deck_edge": [[5, 3.5, 4], [35, 3.5, 4]], "profile": short}))
    assert [found.half_freeboard_angle, found.wind_area] == pytest.approx([atan(0.2), 120], abs=1e-3)


def test_a_stated_wind_area_is_held_against_the_hulls_side():
    report = judge({"profile": None, "conditions.0.wind_area": 40, "conditions.0.wind_lever": 3})
    assert "wind_area" in {each.quantity for each in report.discrepancies}


@pytest.mark.parametrize(("depth", "flagged"), [(2.5, False), (4.19, False), (4.21, True)])
def test_only_a_depth_above_the_hulls_is_questioned(depth, flagged):
    assert ("depth" in from_hull(judge({"vessel.depth": depth}))) is flagged


def test_a_catamarans_spacing_and_sails_come_from_its_geometry():
    twins = obj(port=box((0, 40), (3, 5), (0, 4)), starboard=box((0, 40), (-5, -3), (0, 4)))
    stated = {"vessel.hull_spacing": 9.5, "vessel.sail_area": 100, "vessel.sail_height": 5}
    changes = {"vessel.hull_form": "catamaran", "vessel.propulsion": "sail", "conditions.0.displacement": 328, **stated}
    assert judge(changes, twins).hull.trusted == ("area and height of the sails",)
    report = judge({**changes, "sail_profile": [[[10, 6], [30, 6], [30, 16], [10, 16]]]}, twins)
    assert finding(report, "171.057").attained == pytest.approx(0.1 * 328_000 * 8 / (200 * 7))
    assert from_hull(report).keys() == stated.keys()


@pytest.mark.parametrize(("tcg", "caught"), [(0.069, True), (0.07, False)])
def test_a_crowd_must_move_g_as_a_crowd_would(tcg, caught):
    """100 × 83.9 kg of 328 t, 3 m out, on a deck of which they fill 18.58 m² in 200: 0.0696 m."""
    twins = obj(port=box((0, 40), (3, 5), (0, 4)), starboard=box((0, 40), (-5, -3), (0, 4)))
    crowd = {"conditions.0.displacement": 328, "conditions.0.tcg": tcg, "conditions.0.crowding": "2-sq-ft"}
    report = judge({"vessel.hull_form": "pontoon", **crowd}, twins)
    assert finding(report, "171.052", side="port").outcome == "pass"
    assert ("tcg" in {each.quantity for each in report.discrepancies}) is caught
