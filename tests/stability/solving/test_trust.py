"""Typed heights, stand-in conditions and excused failures must not let a load go unproved."""

import pytest
from pytest import approx

from stability.assessment.envelope import ranges
from stability.assessment.envelope.centers import centers_mismatch
from stability.assessment.envelope.reloading import cargo_moved, with_masses
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.loading.building import built
from stability.solving.study import Study
from stability.solving.what_if import what_if
from stability.vessel.alteration import Alteration
from stability.vessel.validation import validate
from tests.stability.assessment.envelope.top_heavy import HIGH, PERSON, altered, harsher
from tests.vessels import BOTH_SYSTEMS, LONG_TON, changed, example, finding, in_units, judge

NO_HEIGHTS = {"details.decks.0.vcg": None, "details.decks.1.vcg": None}
UNCONFIRMED = {"lightship.kg": None, "conditions.3": None}


@pytest.fixture(scope="module")
def sound():
    return altered(HIGH, passengers=36, upper_passengers=3)


@pytest.fixture
def tried(monkeypatch):
    """The conditions that a check tries besides those submitted."""
    seen, judged = [], ranges.judged
    monkeypatch.setattr(
        ranges, "judged", lambda evaluator, sample: seen.append(sample.condition) or judged(evaluator, sample)
    )

    def conditions(document):
        seen.clear()
        judge(document)
        return seen

    return conditions


def with_cargo(document, typed):
    """One ton in the hold, 1 ft up, on every condition."""
    changes = {"details.cargo_stowage": "In the hold.", "details.cargo_vcg": typed}
    for index, each in enumerate(document["conditions"]):
        weight = each["displacement"] + 1
        load = {"cargo": 1, "displacement": weight, "kg": (each["displacement"] * each["kg"] + 1) / weight}
        changes |= {f"conditions.{index}.{name}": value for name, value in load.items()}
        changes |= {
            f"conditions.{index}.{name}_angle": None for name in ("downflooding", "deck_edge", "half_freeboard")
        }
    return changed(document, changes)


@pytest.mark.parametrize(("above", "verdict"), [(7, "pass"), (6, "incomplete")])
def test_harsher_waters_put_no_more_on_a_deck_than_it_is_allowed(above, verdict):
    """The main deck takes 33."""
    assert judge(harsher(40, upper_passengers=above)).verdict == verdict


def test_a_load_for_harsher_waters_rests_on_no_unverified_height():
    """With the upper deck typed 60 ft up, taking one passenger off it would seem to cure the boat."""
    report = judge(changed(harsher(42), UNCONFIRMED | {"details.decks.1.vcg": 60}))
    assert (report.limits, "cannot be verified" in finding(report, "170.110:partially-protected").reason) == (
        None,
        True,
    )


@pytest.mark.parametrize(
    ("changes", "referred"), [(UNCONFIRMED, True), ({"lightship.kg": None}, False), ({"conditions.3": None}, False)]
)
def test_only_heights_that_are_borne_out_excuse_the_top_heavy_condition(sound, changes, referred):
    assert ("170.110:upper-deck" in {f.id for f in judge(changed(sound, changes)).findings}) is referred


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("changes", "lcg", "doubted"),
    [
        # From its true 17 ft, each foot puts 33 × 185 / 2240 = 2.725 ft-LT between the full arrival and the light one.
        # They may differ by 3% × 38 ft × 3.056 LT + 0.05 ft × 34.55 LT = 5.21.
        ({"lightship.lcg": None}, 18.9, False),
        ({"lightship.lcg": None}, 19.0, True),
        # Each foot puts 2.808 ft-LT between the arrival and the lightship, which start 0.32 apart. They may differ by
        # 0.245 LT × 60% × 38 ft + 3% × 38 ft × 2.891 LT + 0.05 ft × 18.64 LT = 9.81.
        ({"conditions.3": None}, 20.3, False),
        ({"conditions.3": None}, 20.4, True),
    ],
)
def test_a_deck_lcg_that_the_conditions_belie_is_not_used(units, changes, lcg, doubted):
    document = changed(altered(HIGH, passengers=33, upper_passengers=0), changes | {"details.decks.0.lcg": lcg})
    assert ("LCG" in centers_mismatch(validate(in_units(document, units), "test"))) is doubted


def test_cargo_typed_far_from_where_it_lies_is_referred(sound):
    found = finding(judge(changed(with_cargo(sound, 1), {"details.cargo_lcg": 38})), "170.110:range")
    assert (found.outcome, "the lightship and the load's LCGs" in found.reason) == ("refer", True)


def test_a_change_to_the_lightship_leaves_the_heights_guarded():
    ballasted = altered(HIGH, ballast=5200, ballast_vcg=0.7)
    report = judge(changed(ballasted, {"conditions.3": None, "details.decks.1.vcg": 25}))
    assert "the lightship and the load's VCGs" in finding(report, "170.110:range").reason


@pytest.mark.parametrize(
    ("typed", "outcome", "words"),
    [(1, "pass", "cargo 1 ft"), (9, "refer", "the lightship and the load's VCGs"), (None, "refer", "With no cargo")],
)
def test_the_height_of_cargo_is_neither_trusted_nor_done_without(sound, typed, outcome, words):
    found = finding(judge(with_cargo(sound, typed)), "170.110:range")
    assert (found.outcome, words in found.reason) == (outcome, True)


def unplaced(document, **changes):
    """With no passengers on the upper deck, no height for either deck, and no light condition."""
    document = altered(document, passengers=33, upper_passengers=0)
    return changed(document, NO_HEIGHTS | {"conditions.3": None} | changes)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_passengers_with_no_height_leave_from_the_baseline(tried, units):
    """The vessel's whole moment then stays, on less weight."""
    document = in_units(unplaced(HIGH), units)
    full, ton = document["conditions"][2], 1 if units == "us" else LONG_TON
    [light] = [each for each in tried(document) if each.stage == "arrival"]
    assert light.kg == approx(full["displacement"] * full["kg"] / (full["displacement"] - 33 * PERSON * ton), abs=1e-4)


def test_leaving_out_the_heights_hides_no_lighter_load_that_fails():
    """With its passengers 0.5 ft up, this boat passes loaded and fails empty."""
    windy = unplaced(HIGH, **{"lightship.kg": None} | {f"conditions.{i}.wind_area": 420 for i in range(3)})
    assert judge(changed(windy, {"details.decks.0.vcg": 0.5, "details.decks.1.vcg": 0.6})).verdict == "fail"
    report = judge(windy)
    assert (report.verdict, "With no passengers" in finding(report, "170.110:range").reason) == ("refer", True)


def test_a_light_arrival_serves_for_the_heights(tried):
    document = changed(altered(HIGH, passengers=33, upper_passengers=0), NO_HEIGHTS)
    assert (tried(document), judge(document).verdict) == ([], "pass")


@pytest.mark.parametrize(("changes", "named"), [({}, False), ({"conditions.3": None}, True)])
def test_a_letter_on_submitted_curves_says_when_no_light_load_was_checked(changes, named):
    assert (ranges.LIGHTER in judge(changed(example("launch"), changes)).not_assessed) is named


def test_cargo_that_cannot_be_varied_is_referred_though_nothing_else_varies(sound):
    found = finding(judge(with_cargo(changed(sound, NO_HEIGHTS), None)), "170.110:range")
    assert (found.outcome, "With no cargo" in found.reason) == ("refer", True)


def test_cargo_is_varied_in_conditions_that_carry_more_persons_than_are_asked_for(sound, tried):
    conditions = tried(with_cargo(changed(sound, NO_HEIGHTS | {"vessel.passengers": 35}), 1))
    assert {each.cargo for each in conditions if each.stage == "arrival"} == {0, 0.5}


def test_passengers_are_varied_in_the_conditions_submitted_without_cargo(sound, tried):
    loaded = with_cargo(sound, None)
    empty = [each | {"name": f"{each['name']}, no cargo"} for each in sound["conditions"][0:3:2]]
    conditions = tried(loaded | {"conditions": loaded["conditions"][:3] + empty})
    [light] = [c for c in conditions if (c.stage, c.persons_aboard, c.cargo) == ("arrival", 2, None)]
    assert light.displacement == approx(empty[1]["displacement"] - 36 * PERSON)


def laden(condition, tons, height, **load):
    """Its angles are left to the tables."""
    weight = condition["displacement"] + tons
    kg = (condition["displacement"] * condition["kg"] + tons * height) / weight
    kept = {name: each for name, each in condition.items() if not name.endswith("_angle")}
    return kept | {"name": f"{condition['name']}, laden", "cargo": tons, "displacement": weight, "kg": kg} | load


def carrying(document, conditions, height=None):
    cargo = {"details.cargo_stowage": "As marked.", "details.cargo_vcg": height}
    return changed(document, NO_HEIGHTS | cargo | {"conditions": conditions})


def test_conditions_with_the_crew_alone_do_not_show_the_passengers_without_cargo():
    """The boat fails with its 49 passengers, unless 3 LT in the hold keep G down."""
    departure, _, arrival, light = HIGH["conditions"]
    unladen = [light, light | {"name": "Crew only, departure", "stage": "departure"}]
    conditions = [*(laden(each, 3, 0.5) for each in (departure, arrival, light)), *unladen]
    found = finding(judge(carrying(HIGH, conditions)), "170.110:range")
    assert (found.outcome, "departure, laden” with no cargo" in found.reason) == ("refer", True)


def test_each_load_submitted_both_with_cargo_and_without_needs_no_height(sound, tried):
    ends = [each for each in sound["conditions"] if each["stage"] != "mid-voyage"]
    document = carrying(sound, [*ends, *(laden(each, 1, 1) for each in ends)])
    assert tried(document) == []
    assert "170.110:range" not in {found.id for found in judge(document).findings}


def test_persons_that_cannot_be_moved_lose_their_cargo_however_they_are_placed(sound, tried):
    aloft = sound["conditions"][3] | {"name": "Aloft", "persons": {"Main deck": 1, "Upper deck": 4}}
    conditions = tried(carrying(sound, [laden(each, 1, 1) for each in (*sound["conditions"], aloft)], 1))
    [found] = [each for each in conditions if (each.persons_aboard, each.cargo) == (5, 0)]
    assert (found.displacement, found.kg) == (approx(aloft["displacement"]), approx(aloft["kg"], abs=1e-5))


def test_a_light_arrival_does_not_show_the_cargo_without_passengers(sound, tried):
    *full, light = sound["conditions"]
    conditions = tried(carrying(sound, [*(laden(each, 1, 8) for each in full), light], 8))
    [found] = [each for each in conditions if (each.stage, each.persons_aboard) == ("departure", 2)]
    assert (found.cargo, found.displacement) == (1, approx(full[0]["displacement"] + 1 - 36 * PERSON))


@pytest.mark.parametrize(
    ("with_it", "without", "named"), [("023", "023", False), ("02", "023", True), ("023", "3", True)]
)
def test_submitted_curves_must_show_the_passengers_and_the_cargo_each_alone(with_it, without, named):
    launch = example("launch")
    conditions = [launch["conditions"][int(n)] | {"name": n, "cargo": 0.1} for n in with_it]
    conditions += [launch["conditions"][int(n)] for n in without]
    assert (ranges.LIGHTER in judge(launch | {"conditions": conditions}).not_assessed) is named


def test_cargo_typed_high_cures_nothing(sound):
    with pytest.raises(NotEvaluableError, match="the load's VCGs"):
        altered(with_cargo(sound, 9), cargo=0.5)


def test_cargo_off_the_centerline_takes_its_list_with_it():
    boat = example("tour-boat")
    crate = {"name": "Crate", "kind": "cargo", "weight": 0.2, "lcg": 17, "tcg": 3, "vcg": 6}
    bare, laden = (
        built(validate(changed(boat, {"weights": [*boat.get("weights", []), *more]}), "test"))[0]
        for more in ([], [crate])
    )
    base = laden.conditions[0]
    emptied = with_masses(base, cargo_moved(ConditionEvaluator.of(laden), base, 0))
    assert (emptied.tcg, emptied.kg) == approx((bare.conditions[0].tcg, bare.conditions[0].kg), abs=1e-5)


@pytest.mark.parametrize(("moment", "again"), [(0.595, False), (0, True)])
def test_a_condition_with_no_free_surface_stands_for_none_that_has_it(sound, tried, moment, again):
    conditions = tried(changed(sound, {"conditions.3.free_surface_moment": moment}))
    assert any(each.stage == "arrival" and each.persons_aboard == 2 for each in conditions) is again


def test_the_top_deck_is_tried_full_with_the_two_below_it_empty(sound, tried):
    main, upper = sound["details"]["decks"]
    decks = [main, upper | {"passengers": 1, "crew": 0}, upper | {"name": "Top deck", "passengers": 2}]
    persons = {"Main deck": 34, "Upper deck": 1, "Top deck": 3}
    changes = {"details.decks": decks} | {f"conditions.{i}.persons": persons for i in range(3)}
    assert {"Main deck": 1, "Upper deck": 0, "Top deck": 3} in [each.persons for each in tried(changed(sound, changes))]


def test_crew_beyond_those_required_are_tried_on_the_upper_deck(tried):
    """It is allowed 13 passengers and 4 crew, where the vessel need carry only 2."""
    conditions = tried(changed(HIGH, {"details.decks.1.passengers": 13, "details.decks.1.crew": 4}))
    [arrival] = [c for c in conditions if c.stage == "arrival" and c.persons == {"Main deck": 0, "Upper deck": 17}]
    assert arrival.kg == approx((19.957 * 5.561 - 34 * PERSON * 10.25) / (19.957 - 34 * PERSON), abs=1e-5)


def short_curves(document):
    """The cross curves stop above the weight of the empty boat, and the hydrostatics do not."""
    table = document["cross_curves"]
    return {f"cross_curves.{name}": table[name][2:] for name in ("displacement", "kn")} | {"conditions.3": None}


def test_a_failure_that_may_be_excused_hides_no_load_that_could_not_be_checked(sound):
    windy = {f"conditions.{i}.wind_area": 1500 for i in range(3)}
    report = judge(changed(sound, short_curves(sound) | windy))
    assert finding(report, "170.110:range:170.170(a)").outcome == "fail"
    assert finding(report, "170.110:range").outcome == "refer"


def test_the_standard_set_is_tried_on_a_vessel_that_fails(tried):
    boat = example("tour-boat")
    departure = boat["conditions"][0]
    unburnt = departure | {"name": "Back with full tanks", "stage": "arrival"}
    changes = {"vessel.passenger_lever": 40, "conditions": [departure, unburnt]}
    assert "Arrival, full load" in {each.name for each in tried(changed(boat, changes))}


def test_a_failure_hides_no_other_miss_in_the_standard_set():
    vessel, report = validate(HIGH, "test"), judge(HIGH)
    heel, arms = (finding(report, rule, "Full load, arrival") for rule in ("171.050(a)", "170.173"))
    sample = ranges.Sample("Arrival", vessel.conditions[2])
    [omitted] = ranges._omitted(vessel, [], [(sample, heel), (sample, arms)], [heel])
    assert (omitted.outcome, omitted.reason.endswith("does not meet 170.173.")) == ("refer", True)


def test_a_limit_that_a_table_ends_says_so(sound):
    study = Study(validate(changed(sound, short_curves(sound)), "test"))
    assert study.fully(Alteration(passengers=35)).bound["set_by"] == "data"


def test_a_lower_kg_casts_no_doubt_on_the_decks():
    assert what_if(validate(HIGH, "test"), Alteration(kg_rise=-0.6), []).verdict == "pass"


@pytest.mark.parametrize(("passengers", "above", "row"), [(42, 11, (38, 7)), (25, 11, (21, 7)), (36, 3, (36, 3))])
def test_a_load_for_harsher_waters_shrinks_with_the_full_one(passengers, above, row):
    """It was 40, with 7 above."""
    [load] = altered(harsher(40), passengers=passengers, upper_passengers=above)["details"]["harsher_waters"]
    assert (load["passengers"], load["upper_passengers"]) == row


def test_the_lesser_loads_start_from_the_tenderest_condition(sound, tried):
    """Its solid KG is 0.01 ft lower, and its free surface adds 0.1 ft more."""
    arrival = sound["conditions"][2]
    slack = arrival | {"name": "Slack", "kg": arrival["kg"] - 0.01, "free_surface_moment": 2.5}
    conditions = tried(changed(sound, {"conditions": [*sound["conditions"], slack]}))
    assert {each.free_surface_moment for each in conditions if each.stage == "arrival"} == {2.5}
