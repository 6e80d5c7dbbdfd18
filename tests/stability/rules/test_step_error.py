"""A coarse table must not pass what the true curve fails, nor refer an ordinary margin. The curves are a box's."""

import numpy as np
import pytest
from pytest import approx

from stability.core.between_points import lowest_curves
from stability.core.curves import Curve
from tests.stability.regimes.passenger.damage.test_survival import judged as damaged
from tests.stability.solving.box_section import Section
from tests.vessels import BOTH_SYSTEMS, FOOT, eighty_footer, finding, in_units, judge, tabulate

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


@pytest.mark.parametrize(("share", "expected"), [(1.03, "refer"), (1.2, "pass")])
def test_a_damaged_curve_is_read_in_the_same_way(share, expected):
    """GZ = θ + θ³ / 100 to 10°, scaled so that its area, 75, is that share of 0.015 m-rad. Trapezoids give 81.25."""
    scale = share * np.degrees(0.015) / FOOT / 75
    row = {"heel": 0, "gm": float(np.degrees(scale)), "downflooding_angle": 10}
    row["righting_arms"] = tabulate(lambda angle: float(scale * (angle + angle**3 / 100)), end=30, step=5)
    assert damaged("us", row)["171.080(f)(3)"].outcome == expected
