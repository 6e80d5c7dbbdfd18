"""Weight changes and sister vessels, at each threshold. The scow's lightship is 500 t at 20 m, on an LBP of 40 m."""

import pytest

import stability
from stability.assessment.envelope.altering import altered
from stability.assessment.evaluator import ConditionEvaluator
from stability.assessment.rulebook import scope_of
from stability.results.findings import Outcome
from stability.vessel.alteration import Alteration
from tests.stability.damage import barge
from tests.stability.loading.inclining_record import inclined_scow, surveyed_scow, swap
from tests.stability.loading.scow import build, scow
from tests.vessels import BOTH_SYSTEMS, changed, example, example_hull, finding, judge

TUG = {"vessel.service": "towing"}
SISTER = {"lightship.source": "sister", "lightship.sister": "Lead"}


def judged(changes, units="metric"):
    """The outcome of each rule on the lightship."""
    scope = scope_of(build(scow(changes), units))
    rules = (rule for rule in scope.rules.values() if rule.on_lightship and scope.calculates(rule.id))
    return {each.id: each.outcome for rule in rules for each in rule.per_vessel(scope, [])}


def moved(distance):
    return [{"name": "Winch", "action": "move", "weight": 10, "lcg": 5, "vcg": 3, "to_lcg": 5 + distance, "to_vcg": 3}]


def survey(weight=500, lcg=20):
    return {"lightship.surveyed_on": "2026-10-01", "lightship.surveyed_weight": weight, "lightship.surveyed_lcg": lcg}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("changes", "more", "calls_for"),
    [
        (swap(10), {}, ""),
        (swap(10.01), {}, "a deadweight survey"),
        (swap(50), {}, "a deadweight survey"),
        (swap(50.01), {}, "a new inclining test"),
        (moved(20), {}, ""),  # 10 t by 20 m moves 500 t by 0.4 m, which is 1% of the length.
        (moved(20.1), {}, "a deadweight survey"),
        (swap(50), survey(505, 20.4), ""),
        (swap(50), survey(495, 19.6), ""),
        (swap(50), survey(505.1), "a new inclining test"),
        (swap(50), survey(494.9), "a new inclining test"),
        (swap(50), survey(lcg=20.41), "a new inclining test"),
        (swap(50.01), survey(), "a new inclining test"),
        (swap(30), survey() | {"lightship.later_changes": swap(10)}, ""),
        (swap(30), survey() | {"lightship.later_changes": swap(10.01)}, "a deadweight survey"),
        (swap(45), survey() | {"lightship.later_changes": swap(5.01)}, "a new inclining test"),
        ([], survey(505.1), "a new inclining test"),
    ],
)
def test_changes_past_a_threshold_are_referred_and_fail_a_towing_vessel(changes, more, calls_for, units):
    given = {"lightship.changes": changes, **more}
    assert build(scow(given), units).lightship.summary.changes.calls_for == calls_for
    assert judged(given, units) == {"170.175:changes": "refer" if calls_for else "pass"}
    assert judged(given | TUG, units) == {"144.315:changes": "fail" if calls_for else "pass"}


def test_a_large_seagoing_tug_is_not_under_subchapter_m():
    large = TUG | {"lightship.changes": swap(11), "vessel.route": "oceans"}
    assert judged(large | {"vessel.gross_tons": 299}) == {"144.315:changes": "fail"}
    assert judged(large | {"vessel.gross_tons": 300}) == {"170.175:changes": "refer"}


def test_the_verdict_of_a_tug_turns_on_its_changes():
    tug = example("harbor-tug")
    weight, center = tug["lightship"]["weight"], {"lcg": tug["lightship"]["lcg"], "vcg": tug["lightship"]["kg"]}
    engines = [{"name": "Engine", "action": each, "weight": 0.015 * weight, **center} for each in ("remove", "add")]
    refitted = changed(tug, {"lightship.changes": engines})
    surveyed = changed(refitted, survey(weight, center["lcg"]))
    vessels = (barge.built(each, example_hull("harbor-tug")) for each in (refitted, surveyed))
    assert [stability.check(each, assumptions=False).verdict for each in vessels] == ["fail", "pass"]


@pytest.mark.parametrize(("vcg", "more", "kg"), [(0.5, {}, 1010 / 520), (0.5, SISTER, 2), (4, SISTER, 1080 / 520)])
def test_a_check_survey_gives_the_weight_and_lcg_and_a_sister_has_the_higher_kg(vcg, more, kg):
    added = {"name": "Winch", "action": "add", "weight": 20, "lcg": 20, "vcg": vcg}
    later = {"name": "Raft", "action": "add", "weight": 2, "lcg": 5, "vcg": 6}
    changes = {"lightship.changes": [added], "lightship.later_changes": [later], **survey(523, 20.1), **more}
    found = build(scow(changes)).lightship
    assert (found.weight, found.lcg, found.kg) == pytest.approx((525, (523 * 20.1 + 10) / 525, (523 * kg + 12) / 525))
    assert sum(line.weight for line in found.summary.lines) == pytest.approx(525)


def under_is_code(lbp):
    return {"vessel.is_code": True, "vessel.lbp": lbp}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("vessel", "rule", "beyond", "weights", "lcgs"),
    [
        ({}, "170.175(c)", "refer", (505, 505.1), (19.6, 19.59)),
        (TUG, "144.315:sister", "fail", (495, 494.9), (20.4, 20.41)),
        # The weight must be under 3%, and the LCG is measured against the length and not LBP.
        ({"vessel.service": "fishing", "vessel.length": 44}, "28.535(b)", "refer", (514.9, 515), (20.44, 20.45)),
        (under_is_code(40), "IS2008:B8.1.2", "refer", (510, 510.1), (20.2, 20.21)),
        (under_is_code(105), "IS2008:B8.1.2", "refer", (507.5, 507.6), (20.525, 20.53)),
        (under_is_code(200), "IS2008:B8.1.2", "refer", (505, 505.1), (21, 21.01)),
    ],
)
def test_a_sister_is_held_to_her_tolerances(vessel, rule, beyond, weights, lcgs, units):
    surveys = [survey(weights[0], lcgs[0]), survey(weight=weights[1]), survey(lcg=lcgs[1]), {}]
    found = [judged(SISTER | vessel | each, units) for each in surveys]
    assert found == [{rule: outcome} for outcome in ("pass", beyond, beyond, "refer")]


@pytest.mark.parametrize("name", ["surveyed_on", "surveyed_weight", "surveyed_lcg", "kg"])
def test_half_a_check_survey_is_incomplete(name):
    report = judge(scow(SISTER | survey() | {f"lightship.{name}": None}))
    assert [each.path for each in finding(report, "170.175(c)").missing] == [f"lightship.{name}"]


@pytest.mark.parametrize(("lead", "outcome"), [(496, "pass"), (494, "refer")])
def test_a_sisters_own_freeboards_are_her_survey(lead, outcome):
    report = barge.checked(surveyed_scow(SISTER | {"lightship.weight": lead, "lightship.lcg": 19.9}))
    total = report.loading.lightship.total
    assert (total.weight, total.lcg, total.vcg) == pytest.approx((500, 19.75, 3))
    assert finding(report, "170.175(c)").outcome == outcome
    assert not [each for each in report.discrepancies if each.fields[0].startswith("lightship.")]


def test_a_remedy_follows_the_check_survey_and_a_lower_kg_is_an_estimate():
    document = scow({"lightship.source": "inclining", "lightship.changes": swap(20), **survey(503)})
    vessel, evaluator = barge.built(document), ConditionEvaluator(build(document), None)
    ballasted = altered(vessel, evaluator, Alteration(ballast=4000, ballast_vcg=0.3))
    assert build(ballasted.document()).lightship.weight == pytest.approx(507)
    lowered = build(altered(vessel, evaluator, Alteration(kg_drop=0.1)).document()).lightship
    assert (lowered.weight, lowered.kg, lowered.source) == (503, pytest.approx(1.9), "estimate")


def test_calling_an_inclined_tug_an_estimate_does_not_excuse_its_changes():
    refitted = TUG | {"lightship.changes": swap(11), "lightship.source": "estimate"}
    assert judged(refitted | {"inclining": inclined_scow()["inclining"]})["144.315:changes"] == "fail"
    assert judged(refitted) == {"144.315:changes": Outcome.NOT_APPLICABLE}


def test_a_lower_kg_for_an_inclined_tug_is_an_estimate_and_not_a_weight_change():
    document = inclined_scow(TUG)
    tested = build(document)
    lowered = altered(barge.built(document), ConditionEvaluator(tested, None), Alteration(kg_drop=0.1)).lightship
    assert (lowered.kg, lowered.source, lowered.changes) == (pytest.approx(tested.lightship.kg - 0.1), "estimate", ())


def test_the_date_of_a_check_survey_without_its_figures_is_incomplete():
    assert judged({"lightship.surveyed_on": "2026-10-01"}) == {"170.175:changes": "incomplete"}
