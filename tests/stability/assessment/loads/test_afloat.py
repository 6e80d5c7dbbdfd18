"""How a load floats, against the letter: by calculation, and by the master's readings."""

import math

import pytest

from stability import check_load
from stability.core.errors import InputError
from stability.results.envelope import Bound
from stability.vessel.load import read_load
from stability.vessel.validation import validate
from tests.stability.assessment.loads.barge import DENSITY, LIGHTSHIP, PERSON, TONS_PER_FOOT, Barge, item
from tests.vessels import changed, example

EMPTY = LIGHTSHIP + 16 * PERSON
MOMENT = LIGHTSHIP * 5 + (12 * 11 + 4 * 19) * PERSON
FREE_SURFACE = 2 * DENSITY * 10 * 4**3 / 12  # the pair of wing tanks counts, even when empty
READINGS = {"draft": 3.0, "trim": 0.0, "list": 0.0}


def stiffness(tons=0.0, vcg=0.0):
    """Displacement times GM, with that much cargo."""
    draft = (EMPTY + tons) / TONS_PER_FOOT
    return (EMPTY + tons) * (draft / 2 + 20**2 / (12 * draft)) - MOMENT - tons * vcg - FREE_SURFACE


def test_a_complete_load_is_added_up_and_floated(barge):
    answer = barge.check(weights=[item(30, 10, lcg=48, tcg=0.5)])
    weight = EMPTY + 30
    draft = weight / TONS_PER_FOOT
    assert (answer.allowed, answer.breaches, answer.unchecked) == (True, (), ())
    assert answer.displacement == pytest.approx(weight * barge.ton)
    assert answer.kg == pytest.approx((MOMENT + 300) / weight * barge.foot)
    assert answer.draft == pytest.approx(draft * barge.foot)
    assert answer.trim == pytest.approx(-60 / weight * 12 * draft / 100 * barge.foot)
    assert answer.list == pytest.approx(math.degrees(math.atan(15 / stiffness(30, 10))), rel=1e-3)


@pytest.mark.parametrize(("more", "allowed"), [(-0.01, True), (0.01, False)])
@pytest.mark.parametrize("water", [1.0, 1.025])
def test_the_draft_is_limited_in_the_water_given(barge, water, more, allowed):
    cargo = 4 * TONS_PER_FOOT * water - EMPTY + more
    assert barge.check(weights=[item(100, 3), item(cargo - 100)], specific_gravity=water).allowed is allowed


def test_a_hydrometers_error_floats_no_more_weight(barge):
    cargo = 4 * TONS_PER_FOOT * 1.025 - EMPTY + 0.01
    assert barge.check(weights=[item(100, 3), item(cargo - 100)], specific_gravity=1.03).allowed is False


def test_a_letter_for_fresh_water_floats_the_load_there(units):
    barge = Barge(units, {"specific_gravity": 1.025})
    assert barge.check(barge.limits(in_fresh_water=True)).draft == pytest.approx(1.025 * barge.check().draft)


@pytest.mark.parametrize(("trim", "allowed"), [(-1.01, False), (-0.99, True), (0.49, True), (0.51, False)])
def test_the_trim_is_limited(barge, trim, allowed):
    lever = trim * TONS_PER_FOOT * 100 / 12 / 40  # a box trims by 12 M / (TPF L)
    assert barge.check(weights=[item(40, lcg=50 + lever)]).allowed is allowed


@pytest.mark.parametrize(("angle", "allowed"), [(-2.02, False), (-2, True), (2, True), (2.02, False)])
def test_the_list_is_limited(barge, angle, allowed):
    tcg = stiffness(40, 10) * math.tan(math.radians(angle)) / 40
    assert barge.check(weights=[item(40, tcg=tcg)]).allowed is allowed


def test_a_load_off_the_tables_or_with_no_gm_is_never_allowed(units):
    barge = Barge(units)
    assert "deepest draft in its tables" in barge.check(weights=[item(300, 3)], **READINGS).breaches[-1]
    assert Barge(units, {"lightship.weight": 40}).check(**READINGS).allowed is None
    answer = Barge(units, {"lightship.kg": 25}).check()
    assert (answer.allowed, answer.list) == (False, None)


def test_a_reading_counts_beside_the_calculation(barge):
    assert barge.check(draft=4.25).breaches == (
        "The draft as read is 4 ft 3 in, which is 3 in more than the 4 ft 0 in allowed.",
    )
    assert "is 4 ft 0.1 in, which is 0.1 in more" in barge.check(draft=4.005).breaches[0]
    assert barge.check(weights=[item(40, tcg=5)], list=0.0).allowed is False


def test_a_load_that_cannot_be_added_up_needs_each_reading(barge):
    typed = barge.with_envelope(from_weights=False)
    answer = barge.check(typed)
    assert (answer.allowed, len(answer.unchecked), answer.displacement, answer.draft) == (None, 3, None, None)
    assert barge.check(typed, **READINGS).allowed
    for name in READINGS:
        [unchecked] = barge.check(typed, **{key: READINGS[key] for key in READINGS if key != name}).unchecked
        assert name in unchecked
    assert "“Cargo” has no LCG." in barge.check(weights=[item(5, lcg=None)]).unchecked[-1]
    assert barge.check(weights=[item(5, lcg=None)], **READINGS).allowed


@pytest.mark.parametrize(
    ("name", "within", "beyond"),
    # A twentieth of an inch is 0.0042 ft.
    [
        ("draft", 4.004, 4.005),
        ("freeboard", 3.996, 3.995),
        ("trim", -1.004, -1.005),
        ("trim", 0.504, 0.505),
        ("list", -2, -2.002),
    ],
)
def test_each_reading_is_limited(barge, name, within, beyond):
    typed = barge.with_envelope(from_weights=False)
    assert barge.check(typed, **READINGS | {name: within}).allowed
    assert barge.check(typed, **READINGS | {name: beyond}).allowed is False


def test_the_trim_allowed_goes_by_the_draft(barge):
    limits = barge.with_envelope(from_weights=False, trims=(barge.trims(2, 0, 2), barge.trims(1, 0, 4)))
    assert barge.check(limits, freeboard=5, trim=-1.5, list=0).allowed
    assert barge.check(limits, freeboard=5, trim=-1.51, list=0).allowed is False
    assert barge.check(limits, trim=-1.9, list=0).allowed is None
    assert barge.check(limits, trim=-2.1, list=0).allowed is False


def test_a_range_of_trim_too_narrow_to_read_takes_the_nearest_whole_inch(barge):
    # From 0.24 in by the stern to 0.12 in by the stern, and then from 0.72 in to 0.6 in.
    near, far = (
        barge.with_envelope(from_weights=False, trims=(barge.trims(*each),)) for each in ((0.02, -0.01), (0.06, -0.05))
    )
    assert barge.check(near, **READINGS).allowed
    assert barge.check(near, **READINGS | {"trim": 0.01}).allowed is False
    assert barge.check(far, **READINGS).allowed is False


def test_drafts_and_trims_are_as_the_crew_reads_them(units):
    marks = {"zero_below_baseline": 0.5, "x": 10, "forward_x": 90}
    barge = Barge(units, {f"details.marks.{name}": value for name, value in marks.items()})
    answer = barge.check(weights=[item(40, lcg=45)])
    assert answer.draft == pytest.approx(((EMPTY + 40) / TONS_PER_FOOT + 0.5) * barge.foot)
    assert answer.trim == pytest.approx(0.8 * -200 * 12 / (TONS_PER_FOOT * 100) * barge.foot)
    assert barge.check(draft=4.5, trim=-0.8).allowed
    assert barge.check(draft=4.51).allowed is False and barge.check(trim=-0.81).allowed is False


@pytest.mark.parametrize("reading", [{"draft": -1}, {"draft": 0}, {"draft": 1.7}, {"freeboard": 6.3}])
def test_a_draft_less_than_the_lightships_is_never_allowed(barge, reading):
    typed = barge.with_envelope(from_weights=False)
    assert barge.check(typed, **READINGS | {"draft": LIGHTSHIP / TONS_PER_FOOT}).allowed  # 1.79 ft
    answer = barge.check(typed, **READINGS | reading)
    assert answer.allowed is None and "not possible" in answer.unchecked[0]


@pytest.mark.parametrize(("cargo", "consumables"), [(40, 0), (0, 40), (25, 15)])
def test_a_draft_too_light_for_the_cargo_and_the_least_consumables_is_doubted(barge, cargo, consumables):
    least = Bound(value=consumables * barge.ton, words=f"{consumables} long tons") if consumables else None
    typed = barge.with_envelope(from_weights=False, consumables=least)
    # In salt water, less 5% of the 1.5 ft range of trim and half an inch.
    lightest = (LIGHTSHIP + 40) / 1.025 / TONS_PER_FOOT - 0.05 * 1.5 - 0.5 / 12
    assert barge.check(typed, weights=[item(cargo)], **READINGS | {"draft": lightest + 0.005}).allowed
    answer = barge.check(typed, weights=[item(cargo)], **READINGS | {"draft": lightest - 0.005})
    assert answer.allowed is None and "too light" in answer.unchecked[0]


@pytest.mark.parametrize(("angle", "allowed"), [(1.98, True), (-2.03, False)])
def test_no_reading_clears_weights_that_must_list_her(barge, angle, allowed):
    tcg = stiffness() * math.tan(math.radians(angle)) / 40
    typed = barge.with_envelope(from_weights=False)
    assert barge.check(typed, weights=[item(40, tcg=tcg)], **READINGS).allowed is allowed


def test_after_a_proof_test_the_freeboard_and_the_list_are_read(barge):
    envelope = barge.envelope(from_weights=False, deck_height=None, trims=(), plans=(barge.plan(stowage=()),))
    limits = barge.limits(draft=None, draft_at_marks=None, cargo=0, envelope=envelope)
    assert barge.check(limits, freeboard=4, list=0).allowed
    assert barge.check(limits, freeboard=3.99, list=0).allowed is False
    assert barge.check(limits, draft=3, list=0).unchecked == ("No reading of the freeboard is given.",)
    assert barge.check(limits, freeboard=4, list=0, trim=-1).allowed
    assert barge.check(limits, freeboard=4, list=0, trim=-1.01).allowed is None
    assert barge.check(limits, freeboard=48, list=0).allowed is None
    assert len(barge.check(limits, freeboard=4, list=0, weights=[item(1)]).breaches) == 1


@pytest.mark.parametrize(("above_deck", "allowed"), [(2.9, True), (3.4, None)])
def test_after_a_proof_test_gear_that_is_said_to_be_high_is_unchecked(above_deck, allowed):
    boat = validate(changed(example("dive-boat"), {"vessel.depth": 6.0}), "test")
    gear = item(0.01, boat.vessel.depth + above_deck, "gear", lcg=10)
    load = {"persons": {boat.details.decks[0].name: 5}, "weights": [gear], "freeboard": 4, "list": 0}
    assert check_load(boat, load).allowed is allowed


def test_an_unmanned_vessel_may_be_said_to_have_nobody_on_deck():
    vessel = Barge().vessel
    unmanned = vessel.model_copy(update={"details": vessel.details.model_copy(update={"decks": ()})})
    assert read_load({"persons": {"Main deck": 0}}, unmanned).persons == {"Main deck": 0}
    with pytest.raises(InputError, match="it lists none"):
        read_load({"persons": {"Main deck": 1}}, unmanned)
