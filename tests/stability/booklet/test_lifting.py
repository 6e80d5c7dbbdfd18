"""The curves for lifting and for harsher waters, and the lifts on the sheet, for a box with closed forms."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import trapezoid

from stability.booklet import blank_checks, work_sheet
from tests.stability.booklet.barge import BEAM, DEPTH, GREATEST_KG, crane_barge, tons_at, with_cargo
from tests.stability.solving.box_section import Section

WEIGHT, BOOM = 1500.0, 100.0


def greatest_kg(name):
    [curve] = (each for each in crane_barge().booklet.curves if each.name == name)
    return curve.table.read("max_kg", "displacement", WEIGHT)


def exact_for_lifting(load, radius, height):
    """The KG before a lift that leaves 10 ft-deg beyond its heeling arm, up to the greatest GZ.

    The lift must be over the threshold of 173.005.
    """
    laden = WEIGHT + load
    section, arm = Section(BEAM, laden / tons_at(1), DEPTH), (load * radius + BOOM) / laden

    def to_spare(kg):
        angles = np.linspace(0, section.peak_angle(kg), 2001)
        return trapezoid(np.maximum(section.gz(kg, angles) - arm * np.cos(np.radians(angles)), 0), angles) - 10

    return (section.kg_where(to_spare) * laden - load * height) / WEIGHT


def test_each_service_has_its_own_curve_just_under_the_exact_one():
    section = Section(BEAM, 7.0, DEPTH)
    exact = {
        "Under way": section.kg_where(lambda kg: section.area(kg, 0, section.peak_angle(kg)) - 10),
        "Lifting": exact_for_lifting(30, 35, 60),
        "On exposed waters": GREATEST_KG[7.0],
    }
    assert {name: greatest_kg(name) for name in exact} == {x: approx(kg - 0.015, abs=0.02) for x, kg in exact.items()}


def test_the_tables_of_moments_have_the_chart_and_the_listed_lifts():
    lifts, loads = crane_barge().booklet.lifting
    hooks = [(20, 10, 80), (35, 30, 60), (35, 32, 60)]
    assert lifts.rows == tuple((y, load, z, load * y + BOOM, load * z) for y, load, z in hooks)
    assert 0 <= WEIGHT * greatest_kg("Lifting") - 1499.8 * 6 - loads.read("vertical_moment", "displacement", WEIGHT) < 1


def lifted(lift, load, radius, curve="Lifting"):
    return with_cargo(0.2, 12, 75, fills={}, curve=curve, listed_lift=lift, hook_load=load, hook_radius=radius)


@pytest.mark.parametrize(
    ("load", "is_safe"),
    [
        (lifted("", 10, 20), True),
        (lifted("", 10.01, 20), False),
        (lifted("", 30, 35), False),
        (lifted("Heavy", 30, 35), True),
        (lifted("Heavy", 30, 5), True),
        (lifted("Heavy", 30.01, 35), False),
        (lifted("Heavy", 30, 35.01), False),
        (lifted("Heavy", 30, 35, "Under way"), False),
        (lifted("Special", 30, 35), False),
    ],
)
def test_a_lift_goes_by_the_chart_or_by_its_name(load, is_safe):
    _, limits, booklet = crane_barge()
    assert work_sheet(booklet, limits, load).safe is is_safe


def test_with_no_chart_the_listed_lifts_still_hold():
    _, limits, booklet = crane_barge()
    limits = limits.revised(hook_chart=None)
    assert [work_sheet(booklet, limits, lifted(name, 10, 20)).safe for name in ("Heavy", "")] == [True, False]
    assert dict(blank_checks(booklet, limits))["Hook load"].startswith("as the letter lists")
    assert dict(blank_checks(booklet.model_copy(update={"curves": ()}), limits))["Hook load"].startswith("none")
