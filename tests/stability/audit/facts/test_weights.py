import pytest

from stability.audit import audit
from tests.stability.audit import box
from tests.stability.audit.box import flagged, hydrostatics

PERSON = 185 * 0.45359237 / 1000
ASKED = {"passengers": 98, "crew": 2}


@pytest.mark.parametrize(
    ("condition", "particulars", "load"),
    [
        ({}, ASKED, 100 * PERSON + 3),
        ({"persons": {"Main": 100}, "cargo": 20}, ASKED, 100 * PERSON + 3 + 20),
        ({"persons": {"Main": 2}}, ASKED, 2 * PERSON),
        ({}, {**ASKED, "weight_per_person": 100}, 10 + 3),
        ({}, {"passengers": 98}, 98 * PERSON),
    ],
)
def test_displacement_against_what_is_aboard(units, condition, particulars, load):
    def found(share):
        known = {"lightship": {"weight": 100}, "details": {"portable_equipment": 3000}}
        return flagged(units, {**condition, "displacement": share * (100 + load)}, particulars, **known)

    assert (found(0.9991), found(0.9989)) == ([], ["displacement"])


def test_the_reason_lists_the_load():
    (found,) = audit(box.vessel("metric", None, ASKED, lightship={"weight": 795}))
    assert (found.submitted, found.expected, found.unit) == (800, pytest.approx(795 + 100 * PERSON), "t")
    assert found.reason == (
        "“Displacement” is 800 t, but must be at least 803.4 t to agree with what is known to be aboard "
        "(lightship 795 t, 100 persons 8.391 t)."
    )


def test_kg_against_lightship(units):
    lightship = {"weight": 600, "kg": 4}  # 3 m at 800 t
    assert flagged(units, {"kg": 2.98}, lightship=lightship) == []
    assert flagged(units, {"kg": 2.96}, lightship=lightship) == ["kg"]


@pytest.mark.parametrize(("trim", "within", "beyond"), [(0, 2.039, 2.041), (0, 1.961, 1.959), (-0.5, 2.09, 2.11)])
def test_draft_against_displacement(units, trim, within, beyond):
    assert flagged(units, {"draft": within, "trim": trim}, hydrostatics=hydrostatics()) == []
    assert flagged(units, {"draft": beyond, "trim": trim}, hydrostatics=hydrostatics()) == ["draft"]


@pytest.mark.parametrize(("within", "beyond"), [(0.62, 0.64), (0.38, 0.36), (0.5, -0.5)])
def test_trim_against_lcg(units, within, beyond):
    # At 0.5 m by the head B is 40 × 0.5 / 24 forward of amidships, and G leans aft of it by BG × 0.5 / 40.
    loading = {"kg": 3, "lcg": 20 + 20 / 24 - 2 / 80}
    assert flagged(units, {**loading, "trim": within}, hydrostatics=box.trimmed_hydrostatics()) == []
    assert flagged(units, {**loading, "trim": beyond}, hydrostatics=box.trimmed_hydrostatics()) == ["trim"]
