import pytest

from stability.loading.from_tables import float_conditions
from tests.stability.audit import box
from tests.stability.audit.box import GM, KG, flagged


def printed(**facts):
    return {"righting_arms": {**box.curve(), "facts": facts}}


@pytest.mark.parametrize(
    ("quantity", "stated", "within", "beyond"),
    [
        ("displacement", 800, 800 / 1.019, 800 / 1.021),
        ("displacement", 800, 800 / 0.981, 800 / 0.979),
        ("kg", KG, KG * 0.991, KG * 0.989),
        ("gm", GM, GM * 0.991, GM * 0.989),
        ("downflooding_angle", 40, 38.1, 37.9),
        ("downflooding_angle", 40, -38.1, -37.9),
    ],
)
def test_a_condition_against_its_printout(units, quantity, stated, within, beyond):
    found = [flagged(units, {quantity: stated, **printed(**{quantity: figure})}) for figure in (within, beyond)]
    assert found == [[], [quantity]]


def test_a_difference_on_the_safe_side_is_let_be(units):
    facts = printed(kg=KG + 1, gm=GM + 1, downflooding_angle=60)
    assert flagged(units, {"kg": KG, "gm": GM, "downflooding_angle": 40, **facts}) == []


@pytest.mark.parametrize(("stated", "used"), [(40, 39), (38, 38), ("none", 39), (None, 39)])
def test_the_lesser_downflooding_angle_counts(units, stated, used):
    vessel = box.vessel(units, {"downflooding_angle": stated, **printed(downflooding_angle=-39)})
    assert float_conditions(vessel)[0].toward(None).downflooding == used
