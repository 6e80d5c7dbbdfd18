import numpy as np
import pytest

from stability.audit import audit
from tests.stability.audit import box
from tests.stability.audit.box import GM, KG, KM, curve, flagged, hydrostatics, scaled


@pytest.mark.parametrize("sign", [1, -1])
def test_gm_against_km_kg_and_free_surface(units, sign):
    def found(error):
        condition = {"kg": KG, "free_surface_moment": 400, "gm": GM - 0.5 + sign * error}
        return flagged(units, condition, hydrostatics=hydrostatics())

    # 1% of KM, and 0.01 m.
    assert (found(0.061), found(0.063)) == ([], ["gm"])


def test_gm_above_km(units):
    assert flagged(units, {"gm": KM * 1.009}, hydrostatics=hydrostatics()) == []
    assert flagged(units, {"gm": KM * 1.011}, hydrostatics=hydrostatics()) == ["gm"]


def test_a_coarse_table_is_not_held_against_a_true_gm(units):
    # Between 1 and 3 m, a straight line gives KM as 6.556 m.
    assert flagged(units, {"kg": KG, "gm": GM}, hydrostatics=hydrostatics(drafts=np.array([1.0, 3.0, 4.0]))) == []


@pytest.mark.parametrize(("within", "beyond"), [(1.03, 1.035), (0.972, 0.967)])
def test_gm_against_the_slope(units, within, beyond):
    assert flagged(units, {"gm": GM * within, "righting_arms": curve()}, hydrostatics=hydrostatics()) == []
    assert flagged(units, {"gm": GM * beyond, "righting_arms": curve()}, hydrostatics=hydrostatics()) == ["gm"]


@pytest.mark.parametrize("heels", [[0, 5, 10, 15, 20], [0, 10, 20], [5, 10, 15], [-20, -15, -10, -5, 0]])
def test_the_slope_is_carried_back_to_upright(units, heels):
    assert flagged(units, {"gm": GM, "righting_arms": curve(heels)}) == []
    assert flagged(units, {"gm": GM, "righting_arms": curve(heels, scale=1.2)}) == ["gm"]
    (found,) = audit(box.vessel("metric", {"gm": 1.15 * GM, "righting_arms": curve(heels)}))
    assert found.expected == pytest.approx(GM, rel=0.005)


def test_a_tender_hull_stiffens_within_its_first_step(units):
    # At 10°, GZ / sin θ is already 43% over a GM of 0.15 m.
    assert flagged(units, {"gm": 0.15, "righting_arms": curve([0, 10, 20], kg=KM - 0.15)}) == []


def test_a_list_does_not_hide_the_slope(units):
    listing = {"tcg": -0.1, "righting_arms": curve(tcg=-0.1)}
    assert flagged(units, {**listing, "gm": GM}) == []
    assert flagged(units, {**listing, "gm": 1.1 * GM}) == ["gm"]


def test_a_curve_that_forgets_free_surface(units):
    slack = {"kg": KG, "free_surface_moment": 200}
    assert flagged(units, {**slack, "righting_arms": curve(kg=KG + 0.25)}, hydrostatics=hydrostatics()) == []
    assert flagged(units, {**slack, "righting_arms": curve()}, hydrostatics=hydrostatics()) == ["gm"]


def test_cross_curves_against_km(units):
    def found(table):
        return flagged(units, {"kg": KG}, hydrostatics=hydrostatics(), cross_curves=table)

    assert found(scaled(box.cross_curves(), "kn", 1.01)) == []
    assert found(scaled(box.cross_curves(), "kn", 1.02)) == ["gm"]
    assert found(box.cross_curves(assumed_kg=2.0)) == []
    assert found({**box.cross_curves(assumed_kg=2.0), "assumed_kg": 0}) == ["gm"]
