"""What is aboard, against the letter: persons, waters, weights and tanks."""

import pytest

from stability.results.envelope import Bound, StowageLimit, Stowed, TankLimit
from stability.results.limits import DeckLimit, Load
from tests.stability.assessment.loads.barge import DENSITY, FILLS, LIGHTSHIP, PERSON, Barge, item, tank

READINGS = {"draft": 3.0, "trim": 0.0, "list": 0.0}


def test_persons_are_limited_on_each_deck_and_in_all(barge):
    assert barge.check(persons={"Main": 16, "Upper": 6}).allowed
    assert barge.check(persons={"Main": 15, "Upper": 7}).breaches == (
        "There are 7 persons on “Upper”, which is 1 more than the 6 allowed.",
    )
    assert barge.check(persons={"Main": 19, "Upper": 6}).breaches == (
        "There are 25 persons aboard, which is 3 more than the 22 allowed.",
    )


def test_the_same_crew_cannot_fill_their_places_on_two_decks(barge):
    decks = tuple(DeckLimit(name=name, persons=8, passengers=6, crew=2, weight=1480) for name in ("Main", "Upper"))
    limits = barge.limits(decks=decks)
    assert barge.check(limits, persons={"Main": 7, "Upper": 7}).allowed
    assert "1 person more" in barge.check(limits, persons={"Main": 8, "Upper": 7}).breaches[0]


def test_a_load_with_no_count_of_persons_is_not_allowed(barge):
    answer = barge.check(persons=None, **READINGS)
    assert (answer.allowed, answer.unchecked) == (None, ("The number of persons on each deck is not given.",))


def test_the_waters_choose_the_load(barge):
    full = barge.limits()
    assert barge.check(waters="protected").allowed
    assert "none harsher than partially protected" in barge.check(waters="exposed").breaches[0]
    lesser = Load(**{name: getattr(full, name) for name in Load.model_fields} | {"waters": "exposed", "persons": 15})
    limits = barge.limits(harsher_loads=(lesser,))
    assert barge.check(limits).allowed  # 16 persons
    assert barge.check(limits, waters="exposed").allowed is False
    assert barge.check(limits, waters="exposed", persons={"Main": 15}).allowed


@pytest.mark.parametrize(("water", "allowed"), [(0.994, False), (0.995, True), (1.030, True), (1.031, False)])
def test_the_water_must_be_one_that_was_proved_within_a_hydrometers_error(barge, water, allowed):
    assert barge.check(specific_gravity=water).allowed is allowed


def test_each_kind_of_cargo_has_its_own_weight(barge):
    assert barge.check(weights=[item(40), item(60, 4)]).allowed
    assert barge.check(weights=[item(40.01)]).allowed is False
    assert barge.check(weights=[item(100.01, 4)]).allowed is False


def test_a_breach_says_by_how_much_in_the_letters_units():
    barge = Barge()
    assert barge.check(weights=[item(42.5, 11.5)]).breaches == (
        "There is 42.5 long tons of deck cargo aboard, which is 2.5 long tons more than the 40 long tons allowed.",
        "The center of the deck cargo is 6 in too high: it may be no higher than 3 ft 0 in above “Main”.",
    )
    gear = StowageLimit(kind=Stowed.GEAR, weight=Bound(value=200 / 2240, words="200 lb"), height=None)
    assert barge.check(barge.with_plan(stowage=(gear,)), weights=[item(0.1, kind="gear")]).breaches == (
        "There is 224 lb of portable equipment aboard, which is 24 lb more than the 200 lb allowed.",
    )


def test_the_height_is_that_of_all_of_one_kind_together(barge):
    assert barge.check(weights=[item(30, 10), item(10, 14)]).allowed  # (300 + 140) / 40 = 11
    assert barge.check(weights=[item(30, 10), item(10, 14.01)]).allowed is False
    assert barge.check(weights=[item(10, 11.01), item(50, 1)]).allowed is False


def test_cargo_with_no_height_is_unchecked_unless_no_place_could_take_it(barge):
    limits = barge.limits(cargo=500 * barge.ton)
    answer = barge.check(limits, weights=[item(140, None)], **READINGS)
    assert answer.allowed is None and "No height is given for “Cargo”" in answer.unchecked[0]
    assert barge.check(limits, weights=[item(140.1, None)], **READINGS).allowed is False
    assert barge.check(limits, weights=[item(41), item(1, None)], **READINGS).allowed is False


@pytest.mark.parametrize(
    ("kind", "stowed", "allowed"),
    [("gear", Stowed.GEAR, True), ("cargo", Stowed.DECK_CARGO, None), ("ice", Stowed.ICE, None)],
)
def test_only_gear_is_checked_on_its_weight_alone(barge, kind, stowed, allowed):
    limits = barge.with_plan(stowage=(barge.stowage(stowed, 1, None),))
    assert barge.check(limits, weights=[item(1, kind=kind)]).allowed is allowed
    assert barge.check(limits, weights=[item(1.01, kind=kind)]).allowed is False


def test_a_kind_that_the_plan_lacks_is_a_breach_but_for_the_stores_of_typed_conditions(barge):
    typed = barge.with_envelope(from_weights=False)
    assert "none is allowed" in barge.check(weights=[item(1, kind="stores")]).breaches[0]
    assert barge.check(typed, weights=[item(1, kind="stores")], **READINGS).allowed is None
    assert barge.check(typed, weights=[item(1, kind="ice")], **READINGS).allowed is False
    assert barge.check(weights=[item(0, kind="ice")]).allowed


def test_cargo_that_must_be_aboard(barge):
    limits = barge.with_plan(stowage=(barge.stowage(Stowed.CARGO_BELOW, 100, 4, least=20),))
    assert barge.check(limits, weights=[item(20, 3)]).allowed
    assert barge.check(limits, weights=[item(19.99, 3)]).allowed is False
    assert barge.check(limits).allowed is False


def test_liquid_cargo_counts_toward_all_cargo(units):
    barge = Barge(units, {"tanks.2": tank("Day", [-1, 1], "cargo")})
    limits, liquid = barge.limits(cargo=30 * barge.ton), 10 * 2 * 2 * DENSITY
    assert barge.check(limits, weights=[item(29.99 - liquid)], fills=FILLS | {"Day": 100}).allowed
    [breach] = barge.check(limits, weights=[item(30.01 - liquid)], fills=FILLS | {"Day": 100}).breaches
    assert "cargo of all kinds" in breach


def test_a_load_must_keep_all_of_one_plan_and_hears_of_the_nearest(barge):
    heavy = barge.plan(stowage=(barge.stowage(Stowed.DECK_CARGO, 40, 9),), passengers=5)
    limits = barge.with_envelope(plans=(heavy, barge.plan(stowage=(barge.stowage(Stowed.DECK_CARGO, 10, 12),))))
    assert barge.check(limits, weights=[item(40, 9)], persons={"Main": 7}).allowed
    assert barge.check(limits, weights=[item(10, 12)]).allowed
    [breach] = barge.check(limits, weights=[item(40, 9)], persons={"Main": 8}).breaches
    assert "6 persons besides the crew" in breach
    [breach] = barge.check(limits, weights=[item(11, 12)]).breaches
    assert "than the 10 long tons allowed" in breach


def test_the_files_loose_weights_go_ashore_and_its_fixed_ballast_stays_once(units):
    keel, pigs = item(5, 1, "fixed-ballast"), item(2, 1, "fixed-ballast", name="Pigs")
    barge = Barge(units, {"weights": [keel, item(9)], "conditions.0.weights": [pigs, item(3, kind="gear")]})
    for weights in ([], [keel], [pigs, keel]):
        answer = barge.check(weights=weights)
        assert answer.allowed and answer.displacement == pytest.approx((LIGHTSHIP + 16 * PERSON + 7) * barge.ton)
    for weights in ([keel, keel], [keel | {"vcg": 2}], [keel | {"name": "More"}]):
        assert "fixed ballast" in barge.check(weights=weights).breaches[0]


def with_day_tank(barge, **limit):
    return barge.with_plan(tanks=(*barge.plan().tanks[:2], TankLimit(name="Day", contents="fuel", **limit)))


@pytest.mark.parametrize(("fill", "allowed"), [(9.9, False), (10, True), (95, True), (95.1, False)])
def test_a_tank_keeps_its_range(barge, fill, allowed):
    assert barge.check(with_day_tank(barge, low=10, high=95), fills=FILLS | {"Day": fill}).allowed is allowed


def test_a_tank_that_may_not_be_slack(barge):
    limits = with_day_tank(barge, low=0, high=100, slack=False)
    assert barge.check(limits).allowed and barge.check(limits, fills=FILLS | {"Day": 100}).allowed
    assert barge.check(limits, fills=FILLS | {"Day": 90}).breaches == (
        "“Day” is 90% full, which is 10 percentage points too low: it must be 0% or 100% full.",
    )


@pytest.mark.parametrize(
    ("fills", "allowed"), [((50, 50, 100), True), ((100, 100, 50), True), ((99, 100, 50), False), ((50, 50, 50), False)]
)
def test_one_centerline_tank_or_one_pair_may_be_slack(barge, fills, allowed):
    assert barge.check(barge.with_plan(one_slack=True), fills=dict(zip(FILLS, fills, strict=True))).allowed is allowed


@pytest.mark.parametrize(
    ("fills", "allowed"),
    # Halfway, the pair is at 50% and the day tank at 40%. At the start they are at 90% and 0%.
    [((55, 45, 40), True), ((55.1, 44.9, 40), False), ((95, 95, 0), True), ((96, 96, 0), False), ((90, 90, 80), False)],
)
def test_tanks_kept_in_step(barge, fills, allowed):
    voyages = {"Port": (90, 10), "Starboard": (90, 10), "Day": (0, 80)}
    tanks = tuple(each.model_copy(update={"voyage": voyages[each.name]}) for each in barge.plan().tanks)
    limits = barge.with_plan(tanks=tanks, in_step=5)
    assert barge.check(limits, fills=dict(zip(FILLS, fills, strict=True))).allowed is allowed


def test_only_a_tank_with_a_usual_fill_may_be_left_out(units):
    pair = {"Port": 0, "Starboard": 0}
    assert Barge(units).check(fills=pair, **READINGS).unchecked == ("The level of “Day” is not given.",)
    barge = Barge(units, {"tanks.2": tank("Day", [-1, 1], "ballast", fill=100)})
    assert barge.check(with_day_tank(barge, low=100, high=100), fills=pair).allowed
    assert barge.check(with_day_tank(barge, low=0, high=0), fills=pair).allowed is False


def test_a_tank_with_no_known_limit_is_unchecked(barge):
    assert barge.check(barge.with_plan(tanks=barge.plan().tanks[:2])).allowed is None
    assert barge.check(barge.with_envelope(unlisted_ballast=True)).allowed is None


def test_limits_with_no_envelope_test_what_was_printed_and_never_allow(barge):
    limits = barge.limits(envelope=None, cargo=10 * barge.ton, draft=4.05 * barge.foot)
    assert barge.check(limits, weights=[item(10)], draft=4.0).allowed is None
    assert barge.check(limits, draft=4.04).allowed is False
    assert barge.check(limits, weights=[item(10.1)]).allowed is False
    assert barge.check(limits, weights=[item(1, kind="gear")]).allowed is False
    assert barge.check(limits, persons={"Upper": 7}).allowed is False


@pytest.mark.parametrize(("vcg", "allowed"), [(0.01, True), (-0.01, None)])
def test_a_weight_below_the_keel_cannot_offset_one_that_is_too_high(barge, vcg, allowed):
    # Their center is (7 + 0) / 2 = 3.5 ft up, and cargo below may be 4 ft up.
    assert barge.check(weights=[item(10, 7), item(10, vcg)]).allowed is allowed


@pytest.mark.parametrize(("axis", "near", "far"), [("lcg", 149, 151), ("lcg", -49, -51), ("tcg", -19, -21)])
def test_a_weight_far_outside_the_hull_is_doubted(barge, axis, near, far):
    assert barge.check(weights=[item(0.1, **{axis: near})]).allowed
    assert "is placed far beyond" in barge.check(weights=[item(0.1, **{axis: far})]).unchecked[0]


def test_a_load_is_not_called_allowed_where_only_the_table_of_gm_could_forbid_it(barge):
    assert barge.check(barge.with_envelope(needs_gm_table=True)).allowed is None
