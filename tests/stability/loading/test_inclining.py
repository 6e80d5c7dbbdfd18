from functools import cache

import numpy as np
import pytest

from stability.loading.building import built
from stability.loading.lightship import lightship_change_warning
from stability.vessel.validation import validate
from tests.naval.examples.weighed import LIGHTSHIP, tour_design, tour_dock
from tests.stability.loading.inclining_record import GM, KM, inclined_scow, record, swap
from tests.stability.loading.scow import HULL, TABLES, build, scow
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, example, finding, in_units, judge


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("on", [TABLES, HULL], ids=["tables", "hull"])
@pytest.mark.parametrize(("water", "inclined"), [(1.025, 512.5), (1.0, 500)])
def test_the_lightship(water, inclined, on, units):
    length, weight = (FOOT, LONG_TON) if units == "us" else (1, 1)
    found = build(inclined_scow(on=on, weight=inclined, specific_gravity=water), units).lightship
    empty = inclined - 32 + 2
    assert found.summary.inclining.gm * length == pytest.approx(GM)
    assert found.weight * weight == pytest.approx(empty)
    assert found.kg * length == pytest.approx((inclined * (KM - GM) - 32 * 3.5 + 2 * 6 - 5 * 2.5) / empty)
    assert (found.lcg * length, found.tcg * length) == pytest.approx((20 - (2 * 15 + 5 * 10) / empty, 8 / empty))
    assert found.summary.doubts == ()


def test_trim_and_list_at_the_test_give_the_same_center_on_level_tables_as_on_the_hull():
    afloat = {"draft_aft": 1.4, "draft_forward": 1.1, "heel": 0.4, "longitudinal_km": 0.625 + 1600 / 15}
    lcf = {"hydrostatics.lcf": TABLES["hydrostatics"]["lcb"]}
    for document in (inclined_scow(lcf, **afloat), inclined_scow(on=HULL, **afloat)):
        inclined = build(document).lightship.summary.lines[0]
        # A trim of 0.3 in 40, times the longitudinal GM.
        assert inclined.lcg == pytest.approx(20 - 0.0075 * (0.625 + 1600 / 15 - (KM - GM)), abs=1e-3)
        assert inclined.tcg == pytest.approx(-GM * np.tan(np.radians(0.4)), rel=1e-4)


def test_a_worked_example_by_least_squares_with_a_free_intercept():
    """400 LT, KM 14.6 ft and a free-surface moment of 40 ft-LT give GM 2.9958 ft and KG 11.5042 ft."""
    tangents, shifts = [0.0166, 0.0335, 0.0001, -0.0167, -0.0333, 0], [20, 20, -40, -20, -20, 40]
    moves = [
        {"weight": 2, "distance": shift / 2, "deflections": [10 * tangent]}
        for shift, tangent in zip(shifts, tangents, strict=True)
    ]
    afloat = {"draft_aft": 7, "draft_forward": 7, "specific_gravity": 1.025, "heel": 0, "free_surface_moment": 40}
    document = {
        "units": "us",
        "vessel": {**example("tour-boat")["vessel"], "lbp": 100},
        "hydrostatics": {"draft": [6, 8], "displacement": [330, 470], "km": [14.9, 14.3], "lcb": [50, 50]},
        "inclining": {**afloat, "pendulums": [10], "moves": moves},
    }
    found = built(validate(document, ""))[1].lightship
    assert (found.inclining.gm, found.total.vcg) == pytest.approx((2.9958, 11.5042), abs=5e-5)


@cache
def dock():
    return tour_dock(tour_design())


@pytest.mark.parametrize(("reading_noise", "greatest", "false_alarms"), [(0.002, 0.15, 1), (0.006, 0.3, 15)])
def test_a_simulated_test_with_noise_recovers_its_kg_within_the_uncertainty_stated(
    reading_noise, greatest, false_alarms
):
    boat = {key: example("tour-boat")[key] for key in ("units", "vessel", "hydrostatics")}
    found = [
        built(validate({**boat, "inclining": dock().record(seed, reading_noise, 0.008)}, ""))[1].lightship
        for seed in range(100)
    ]
    errors = np.array([each.total.vcg - LIGHTSHIP[2] for each in found])
    stated = np.array([each.inclining.uncertainty for each in found])
    assert np.mean(np.abs(errors) <= stated) >= 0.95
    assert stated.max() < greatest
    assert sum(any(reading.bad for reading in each.inclining.readings) for each in found) <= false_alarms


@pytest.mark.parametrize(
    ("slips", "bad"),
    [
        ({(3, 2): 0.05}, {(3, 2)}),
        ({(2, 1): -0.04, (2, 2): -0.05}, {(2, 1), (2, 2)}),
        ({(1, 1): 0.06, (6, 2): 0.1}, {(1, 1), (6, 2)}),
        ({(3, 2): 0.002}, set()),
    ],
)
def test_a_bad_reading_shows_and_is_referred(slips, bad):
    document = inclined_scow()
    for (move, pendulum), slip in slips.items():
        document["inclining"]["moves"][move - 1]["deflections"][pendulum - 1] += slip
    report = judge(document)
    assert {(each.move, each.pendulum) for each in report.loading.lightship.inclining.readings if each.bad} == bad
    assert finding(report, "170.175:test").outcome == ("refer" if bad else "pass")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"inclining.pendulums": [3, 4.2]}, "slopes differ"),
        (
            {
                "inclining.pendulums": [9, 12],
                "inclining.moves": [{**move, "weight": 8 / 3} for move in record()["moves"]],
            },
            "should reach 1° to 4°",
        ),
        ({"inclining.pendulums": [2.1, 2.8]}, "should reach 1° to 4°"),
        ({"inclining.moves": record()["moves"][:4]}, "0.0° to port"),
        ({"inclining.items": []}, "test weights are still"),
        # From two of 8 t by 8 m to port to as much to starboard is 256 t·m, on a beam of 10 m.
        ({"inclining.items.0.weight": 24}, "at least 25.6 t, so test weights are still"),
        ({"inclining.heel": -0.6}, "At most 0.5° is expected"),
        ({"inclining.free_surface_moment": 20}, "Slack tanks"),
    ],
)
def test_a_doubtful_test_is_referred(changes, words):
    found = finding(judge(inclined_scow(changes)), "170.175:test")
    assert (found.outcome, words in found.reason) == ("refer", True)


def test_a_typed_lightship_is_compared_with_the_test():
    (found,) = judge(inclined_scow({"lightship.kg": 1.9})).discrepancies
    assert (found.submitted, found.fields) == (1.9, ("lightship.kg", "inclining"))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        *(({f"inclining.{name}": None}, f"inclining.{name}") for name in ("draft_aft", "specific_gravity", "heel")),
        ({"inclining.pendulums": None}, "inclining.pendulums"),
        ({"inclining.moves": []}, "inclining.moves"),
        (
            {"inclining.moves": [{**move, "distance": -move["distance"]} for move in record()["moves"]]},
            "inclining.moves",
        ),
        ({"inclining.moves.2.deflections": [0.1]}, "inclining.moves.2.deflections"),
        ({"inclining.items.0.vcg": None}, "inclining.items.0.vcg"),
        ({"inclining.items.0.weight": 900}, "inclining.items"),
        ({"inclining.draft_aft": 2.5, "inclining.draft_forward": 2.5}, "hydrostatics"),
        ({"inclining.draft_aft": 1.66}, "hydrostatics"),
        ({"inclining.draft_aft": 1.64, "hydrostatics.lcf": TABLES["hydrostatics"]["lcb"]}, "inclining.longitudinal_km"),
    ],
)
def test_a_test_that_cannot_be_worked_gives_no_lightship_whatever_is_typed(changes, path):
    report = judge(inclined_scow({"lightship": {"weight": 500, "kg": 2, "lcg": 20}, **changes}))
    for rule in ("170.175:test", "170.170(a)"):
        assert (finding(report, rule).outcome, finding(report, rule).missing[0].path) == ("incomplete", path)


DATED = scow({"lightship.source": "inclining", "lightship.date": "2026-03-01", "lightship.changes": swap(8)})


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lightship.weight": 504.9, "lightship.kg": 1.981, "lightship.lcg": 20.39}, None),
        ({"lightship.weight": 505.1}, "its weight went"),
        ({"lightship.kg": 1.979}, "its KG went"),
        ({"lightship.lcg": 20.41}, "its LCG went"),
        ({"lightship.changes": swap(40)}, None),
        ({"lightship.changes": None}, "taken off the list"),
        ({"lightship.changes": [each | {"name": "Winch"} for each in swap(8)]}, "taken off the list"),
        ({"lightship.changes": swap(8)[::-1]}, None),
        ({"lightship.changes": [swap(8)[1] | {"vcg": 0.5}, swap(8)[0]]}, "the VCG of “Engine”"),
        ({"lightship.kg": 1.5, "lightship.date": "2026-09-01"}, None),
        ({"lightship.changes": None, "lightship.date": "2026-09-01", "lightship.source": "survey"}, "has replaced"),
        ({"lightship.kg": 1.5, "lightship.date": "2026-09-01", "lightship.source": "estimate"}, "its KG went"),
        ({"inclining": record()}, "its weight went"),
    ],
)
def test_a_jump_between_revisions(changes, words, units):
    warning = lightship_change_warning(DATED, in_units(changed(DATED, changes), units))
    assert warning is None if words is None else words in warning


def test_a_test_on_the_hull_that_is_altered_is_a_jump():
    before = inclined_scow(on=HULL)
    assert lightship_change_warning(before, before) is None
    assert "altered" in lightship_change_warning(before, inclined_scow(on=HULL, draft_aft=1.2))


def test_a_new_survey_does_not_explain_a_lower_kg():
    before = changed(DATED, {"lightship.source": "survey"})
    kept, lowered = (changed(before, {"lightship.date": "2026-09-01", "lightship.kg": kg}) for kg in (1.981, 1.979))
    assert lightship_change_warning(before, kept) is None
    assert "went from 2 m to 1.979 m" in lightship_change_warning(before, lowered)
