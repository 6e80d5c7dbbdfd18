"""A coarse table must not pass what the true curve fails, nor refer an ordinary margin. The curves are a box's."""

import numpy as np
import pytest
from pytest import approx

from stability.assessment.floating import float_vessel
from stability.assessment.rulebook import cases_of
from stability.core.between_points import LowestCurve, lowest_curves
from stability.core.curves import Curve
from stability.vessel.validation import validate
from tests.stability.damage.barge import barge, built
from tests.stability.hull.solids import box, obj
from tests.stability.solving.box_section import Section
from tests.vessels import BOTH_SYSTEMS, eighty_footer, finding, in_units, judge, tabulate

SLAB = Section(32, 9.5, 19)


def table(section, gm, step):
    kg = section.draft / 2 + section.beam**2 / (12 * section.draft) - gm
    return kg, tabulate(lambda angle: round(float(section.gz(kg, angle)), 3), end=90, step=step)


def judged(rule, gm, curve, units="us", vessel=None):
    condition = {"gm": gm, "righting_arms": curve, "downflooding_angle": 60}
    return finding(judge(in_units(eighty_footer(vessel=vessel, condition=condition), units)), rule)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("step", [10, 15])
def test_a_hollow_curve_does_not_pass_on_its_trapezoids(units, step):
    kg, curve = table(SLAB, 0.62, step)
    found = judged("170.173(b)(4)", 0.62, curve, units)
    assert SLAB.area(kg, 0, 30) == approx(10.093, abs=0.005)
    assert (found.outcome, found.attained > found.required, "closer angles" in found.reason) == ("refer", True, True)


@pytest.mark.parametrize(("step", "gm", "margin"), [(5, 0.72, 0.05), (10, 0.85, 0.15)])
def test_the_same_curve_passes_with_an_ordinary_margin(step, gm, margin):
    kg, curve = table(SLAB, gm, step)
    assert SLAB.area(kg, 0, 30) / 10.3 - 1 == approx(margin, abs=0.01)
    assert judged("170.173(b)(4)", gm, curve).outcome == "pass"


@pytest.mark.parametrize("step", [5, 10, 15])
@pytest.mark.parametrize("section", [SLAB, Section(32, 3, 8), Section(20, 8, 11), Section(24, 4, 14)])
@pytest.mark.parametrize("gm", [0.6, 2, 4])
def test_the_true_curve_lies_over_the_lowest_and_peaks_between_its_maxima(section, gm, step):
    kg, curve = table(section, gm, step)
    lowest = lowest_curves(Curve.through(curve["angle"], curve["gz"]), gm)
    for angle in (8, 14, 23, 37):
        assert lowest[0].at(angle) <= section.gz(kg, angle) + 0.002
    assert lowest[0].peak_angle <= section.peak_angle(kg) <= lowest[-1].peak_angle


@pytest.mark.parametrize(("gm", "expected"), [(2.6, "pass"), (0.9, "refer")])
def test_gm_shows_a_hollow_that_no_point_falls_in(gm, expected):
    """The points lie on an arch. 171.050(b) asks for 0.3648 ft at 14°, and straight lines give 0.3733."""
    curve = {"angle": [0, 15, 30, 45, 60], "gz": [0, 0.4, 0.7, 0.9, 1.0]}
    assert judged("171.050(b)", gm, curve).outcome == expected


def test_a_corner_between_two_points_is_found():
    """A catamaran's arm climbs at its GM until one hull lifts at 8°, and then falls."""
    curve = tabulate(lambda angle: min(0.5 * angle, 4.4 - 0.05 * angle), end=90, step=15)
    found = judged("170.173(c)(2)", float(np.degrees(0.5)), curve)
    assert (found.attained, found.outcome) == (15, "refer")


@pytest.mark.parametrize(("peak", "expected"), [(1.2, "pass"), (0.85, "refer")])
def test_a_maximum_near_30_degrees_needs_an_alternative_to_each_side(peak, expected):
    """Past 30°, only (b) is open. Short of 25°, only (c) is, and the lower curve may not have the area for it."""
    curve = tabulate(lambda angle: peak * float(np.sin(np.pi * angle / 55)), step=15)
    gm, vessel = float(np.degrees(np.pi * peak / 55)), {"waters": "exposed", "deck": "well"}
    assert judged("170.173(b)(3)", gm, curve, vessel=vessel).outcome == "refer"
    assert judged("170.173", gm, curve, vessel=vessel).outcome == expected


def test_a_lower_hump_could_be_the_maximum_if_the_step_is_coarse():
    """A hull whose house enters the water at 35°. Its true curve peaks at 18°, with 0.065."""
    table = Curve.through(range(0, 121, 15), [0, 0.059, 0.027, 0.061, -0.152, -0.207, 0.397, 0.613, 0.809])
    assert lowest_curves(table, 0.11)[0].peak_angle <= 18


@pytest.mark.parametrize(("hull", "doubted"), [(None, True), (obj(box((0, 8))), True), (obj(box()), False)])
def test_a_hull_that_fits_shows_what_lies_between_the_points(hull, doubted):
    curve = {"angle": [0, 15, 30, 45, 60], "gz": [0, 0.17, 0.23, 0.24, 0.2]}
    given = {f"conditions.0.{name}": each for name, each in {"gm": 0.1, "righting_arms": curve}.items()}
    document = barge(given | {"conditions.0.downflooding_angle": 60} | ({} if hull else {"hull": None}))
    vessel = built(document, hull.encode()) if hull else validate(document, "test")
    evaluator = float_vessel(vessel).evaluator
    [case] = cases_of(evaluator.scope, evaluator.floated(vessel.conditions[0]).judged[0])
    assert any(isinstance(each.curve, LowestCurve) for each in case.other_readings) == doubted
