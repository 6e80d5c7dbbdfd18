import numpy as np
import pytest

from stability.audit import audit
from tests.stability.audit import box
from tests.stability.audit.box import GM, KG, changed, curve, flagged, hydrostatics

BOTH_SIDES = np.arange(-20, 21, 2.0)
# Straight sides meeting at a peak of 1 m, so that a point's neighbours fix it exactly.
RIDGE = {"angle": list(range(0, 61, 5)), "gz": [1 - abs(angle - 30) / 30 for angle in range(0, 61, 5)]}


@pytest.mark.parametrize(("tcg", "within", "beyond"), [(0, -0.004, -0.006), (-0.1, -0.109, -0.111), (0.1, 0.1, -0.1)])
def test_gz_upright_against_tcg(units, tcg, within, beyond):
    assert flagged(units, {"tcg": tcg, "righting_arms": curve(BOTH_SIDES, tcg=within)}) == []
    assert flagged(units, {"tcg": tcg, "righting_arms": curve(BOTH_SIDES, tcg=beyond)}) == ["gz"]


def test_a_one_sided_curve_may_be_run_toward_the_list(units):
    assert flagged(units, {"tcg": 0.1, "righting_arms": curve(tcg=-0.1)}) == []
    assert flagged(units, {"tcg": -0.1, "righting_arms": curve(tcg=0.1)}) == ["gz"]


def test_with_no_tcg_only_a_helpful_arm_is_questioned(units):
    assert flagged(units, {"righting_arms": curve(tcg=-0.1)}) == []
    assert flagged(units, {"righting_arms": curve(tcg=0.004)}) == []
    assert flagged(units, {"righting_arms": curve(tcg=0.006)}) == ["gz"]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_point_out_of_line(units, sign):
    # The peak's own neighbours give it as 5/6 m, and a 5° step allows 3.5% of that.
    assert flagged(units, {"righting_arms": changed(RIDGE, "gz", 3, 0.5 + sign * 0.028)}) == []
    assert flagged(units, {"righting_arms": changed(RIDGE, "gz", 3, 0.5 + sign * 0.031)}) == ["gz"]


def test_a_slipped_digit_is_named():
    (found,) = audit(box.vessel("metric", {"righting_arms": changed(RIDGE, "gz", 9, 0.05)}))
    assert (found.condition, found.submitted, found.expected) == ("Loaded", 0.05, pytest.approx(0.5))
    assert found.reason.startswith("GZ at 45° is 0.05 m")


def test_a_slipped_last_point(units):
    assert flagged(units, {"righting_arms": changed(RIDGE, "gz", 12, 0.9)}) == ["gz"]


def test_an_extra_row_beside_another_is_no_spike(units):
    arms = curve([0, 5, 10, 10.01, 15, 20])
    assert flagged(units, {"gm": GM, "righting_arms": {**arms, "gz": np.round(arms["gz"], 2).tolist()}}) == []


def test_an_arm_beyond_the_half_beam(units):
    assert flagged(units, {"righting_arms": box.scaled(RIDGE, "gz", 4.99)}) == []
    assert flagged(units, {"righting_arms": box.scaled(RIDGE, "gz", 5.01)}) == ["gz"]


@pytest.mark.parametrize(("field", "within", "beyond"), [("displacement", 777, 775), ("kg", 3.029, 3.031)])
def test_one_curve_in_two_conditions(units, field, within, beyond):
    def found(value):
        first = {"displacement": 800, "kg": KG, "righting_arms": curve()}
        return flagged(units, first, others=[{**first, "name": "Other", field: value}])

    assert (found(within), found(beyond)) == ([], ["righting_arms"])


@pytest.mark.parametrize(("within", "beyond"), [(1.065, 1.07), (0.935, 0.93)])
def test_a_curve_against_the_cross_curves(units, within, beyond):
    # At 20° GZ is 0.835 m. It may be out by 5% of that and 1.5% of KG·sin θ: 6.8% in all.
    def found(scale):
        return flagged(units, {"kg": KG, "righting_arms": curve(scale=scale)}, cross_curves=box.cross_curves())

    assert (found(within), found(beyond)) == ([], ["gz"])


def test_gm_gives_the_kg_for_that_comparison(units):
    def found(arms):
        tables = {"hydrostatics": hydrostatics(), "cross_curves": box.cross_curves()}
        return flagged(units, {"gm": GM, "righting_arms": arms}, **tables)

    too_full = curve()
    too_full["gz"] = [gz + (angle / 20) ** 4 / 5 for angle, gz in zip(*too_full.values(), strict=True)]
    assert (found(curve()), found(too_full)) == ([], ["gz"])


def test_a_slipped_digit_in_kn():
    table = box.cross_curves()
    true, table["kn"][1][5] = table["kn"][1][5], 0.085
    (found,) = audit(box.vessel("metric", cross_curves=table))
    assert (found.quantity, found.submitted, found.expected) == ("kn", 0.085, pytest.approx(true, rel=0.002))
    assert found.reason.startswith("At 900 t displacement, KN at 10°")
