"""The maximum KG curve comes first, spans the drafts and trims, and is safe between its points."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from stability.assessment.envelope.placing import trimmed
from stability.results.solved import KgLimit
from stability.solving import curve, heights, solutions
from stability.solving.study import Study
from stability.vessel.validation import validate
from tests.vessels import changed, example, example_hull, in_units


@cache
def study_of(name, file="vessel.json", units="us"):
    return Study(validate(in_units(example(name, file), units), "test").with_hull(example_hull(name)))


def test_the_curve_is_the_first_result_and_other_waters_wait_to_be_asked_for():
    vessel = validate(example("top-heavy"), "test")
    first, *_, last = solutions(vessel)
    assert first.curve and not first.conditions and first.pending[0] == "conditions"
    assert (last.pending, [each.waters for each in last.waters]) == ((), ["partially-protected"])
    *_, whole = solutions(vessel, all_waters=True)
    assert len(whole.waters) == 3 and whole.max_passengers == last.max_passengers


@pytest.mark.parametrize("units", ["us", "metric"])
def test_a_load_on_the_line_between_two_points_passes_the_ordinary_check(units):
    study = study_of("ferry-149", "with-hull.json", units)
    aft, forward = curve.trims_to_solve(study)
    own, lbp = [each.trim for each in study.report.conditions if each.trim is not None], study.vessel.vessel.lbp
    assert (aft, forward) == approx((min(own) - lbp / 100, max(own) + lbp / 100), abs=0.01)
    points, base = curve.trim_curve(study, forward).points, study.built.conditions[0]
    assert points[0].displacement == approx(study.vessel.lightship.weight)
    assert points[-1].displacement > max(each.displacement for each in study.built.conditions)
    assert [each.trim for each in points] == approx([forward] * len(points), abs=1e-4)
    for first, second in list(pairwise(points))[::3]:
        weight, kg = (0.6 * getattr(first, name) + 0.4 * getattr(second, name) for name in ("displacement", "max_kg"))
        load = curve._Curve(study, forward)._condition(weight).model_copy(update={"name": base.name, "kg": kg})
        load = trimmed(study.evaluator, load, forward)
        assert {each.outcome for each in study.confirm([load])[base.name]} == {"pass"}


class Hollow(curve._Curve):
    """A curve whose true limit is given by a formula."""

    def __init__(self, true):
        self.true, self.step, self.study = true, 0.02, study_of("ferry-149", "with-hull.json")

    def _point(self, weight, neighbors):
        return KgLimit(displacement=weight, max_kg=np.floor(self.true(weight) / 0.02) * 0.02, least_gm=1.0)

    def _passes(self, weight, kg, ends, share):
        return kg <= self.true(weight)


@pytest.mark.parametrize("true", [lambda w: 5 + 8 * (w - 1.5) ** 2, lambda w: 9 if w < 1.3 else 7])
def test_a_hollow_or_a_step_is_never_bridged(true):
    made = Hollow(true)
    points = made._made_safe([made._point(weight, []) for weight in (1.0, 2.0)])
    line = [each.displacement for each in points], [each.max_kg for each in points]
    over = [np.interp(weight, *line) - true(weight) for weight in np.linspace(1, 2, 33)]
    assert max(over) <= 0 and len(points) > 2


def test_a_ship_under_an_index_is_limited_to_the_gm_that_it_assumed():
    study, stated = study_of("solas-ship"), example("solas-ship")["probabilistic"]
    drafts = [8.9, 8.9 + 0.6 * (9.75 - 8.9), 9.75]
    gms = [stated[f"{name}_gm"] for name in ("light", "partial", "deepest")]
    points = [each for each in curve.limit_curve(study)[0] if each.max_kg]
    assert points[0].draft < 8.97 and 9.69 < points[-1].draft <= 9.75
    for point in points:
        assert 0 <= point.least_gm - np.interp(point.draft, drafts, gms) < 0.041


def test_an_angle_that_was_typed_for_one_trim_gives_no_curve_at_another():
    document = changed(example("ferry-149", "with-hull.json"), {"openings": None})
    document["conditions"] = [each | {"downflooding_angle": 30} for each in document["conditions"]]
    study = Study(validate(document, "test").with_hull(example_hull("ferry-149")))
    found = curve.trim_curve(study, 0.5)
    assert found.points == () and "only at its own trim" in found.reason


def test_no_limit_is_given_where_damage_cannot_be_calculated():
    dredge = changed(example("hopper-dredge"), {"bulkheads": None, "compartments": None})
    ship = example("coastal-ship")
    hold = ship["compartments"].pop(3)
    edges = np.linspace(hold["aft"], hold["aft"] + 9, 10).tolist()
    # One hole opens all nine, which is too many to flood in every combination.
    ship["compartments"] += [
        {"name": f"Tank {number}", "use": "tank", "aft": aft, "forward": forward}
        for number, (aft, forward) in enumerate(pairwise(edges))
    ]
    for name, document in (("hopper-dredge", dredge), ("coastal-ship", ship)):
        study = Study(validate(document, "test").with_hull(example_hull(name)))
        limits = heights.condition_limits(study)
        assert {each.max_kg for each in limits} == {None}
        assert "No damage case could be calculated" in limits[0].reason
