"""The conditions must bear out what is asked for, and the limits never exceed either."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stability.core.units import Units
from stability.vessel.conversion import convert_document
from tests.vessels import BOTH_SYSTEMS, changed, eighty_footer, example, finding, judge, referred

LAUNCH = example("launch")
DEPARTURE, MID_VOYAGE, ARRIVAL, CREW_ONLY = range(4)


def launch(changes=None, units="us"):
    return convert_document(changed(LAUNCH, changes or {}), Units(units))


def at_draft(feet):
    """The launch with its hydrostatics shifted so that it departs at exactly this draft."""
    table = LAUNCH["hydrostatics"]
    rise = feet - judge(LAUNCH).conditions[DEPARTURE].draft
    shifted = {
        "draft": [draft + rise for draft in table["draft"]],
        "displacement": table["displacement"],
        "km": table["km"],
    }
    return changed(LAUNCH, {"hydrostatics": shifted})


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("edition", ["current", "pre-2011"])
def test_the_launch_passes(units, edition):
    assert judge(launch({"edition": edition}, units)).verdict == "pass"


def test_the_top_heavy_boat_fails_and_earns_no_limits():
    report = judge(example("top-heavy"))
    assert (report.verdict, report.limits, report.discrepancies) == ("fail", None, ())
    assert finding(report, "171.050(a)", "Full load, arrival").outcome == "fail"


def test_a_file_with_only_the_basic_fields_is_incomplete():
    assert judge(eighty_footer()).verdict == "incomplete"


@pytest.mark.parametrize(
    "path",
    [
        "conditions",
        "hydrostatics",
        "lightship",
        "details",
        "details.decks",
        "vessel.route",
        "vessel.crew",
        "conditions.0.stage",
        "conditions.3.persons",
        "conditions.1.kg",
        "conditions.2.righting_arms",
        *(f"lightship.{name}" for name in ("weight", "source", "date", "witness")),
        *(f"details.marks.{name}" for name in LAUNCH["details"]["marks"]),
        *(f"details.{name}" for name in LAUNCH["details"] if name != "decks"),
    ],
)
def test_what_the_letter_needs_is_never_defaulted(path):
    report = judge(launch({path: None}))
    assert (report.verdict, report.limits) == ("incomplete", None)
    assert any(found.missing for found in report.findings)


@pytest.mark.parametrize(
    "changes",
    [
        {"lightship.source": "sister"},
        {"lightship.date": "2026-12-02", "assessed_on": "2026-12-01"},
        {"conditions.0.cargo": 0.1},
        {"details.marks.deck_height": 2},
        {"details.marks.zero_below_baseline": -3},
        {"details.decks.0.crew": 1},
    ],
)
def test_details_that_cannot_stand_are_incomplete(changes):
    assert judge(launch(changes)).verdict == "incomplete"


def test_a_displacement_beyond_the_hydrostatics_has_no_draft_even_with_its_gm():
    beyond = LAUNCH["hydrostatics"]["displacement"][-1] + 0.01
    report = judge(launch({"conditions.0.displacement": beyond, "conditions.0.gm": 4}))
    assert (finding(report, "170.075:hydrostatics").outcome, report.conditions[0].draft) == ("incomplete", None)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"lightship.source": "estimate"}, {"170.175"}),
        ({"conditions.2.stage": "mid-voyage"}, {"170.110:arrival"}),
        ({"conditions.0.persons": {"Main deck": 37}}, {"170.110:departure"}),
        ({"vessel.route": "limited-coastwise"}, {"170.050:route"}),
        ({"details.deepest_draft": 3}, {"178.230(b)(2)"}),
        ({"details.decks.0.passengers": 35}, {"178.230(b)(1)"}),
        ({"conditions.0.trim": -0.36}, set()),
        ({"conditions.0.trim": -0.38}, {"170.075:hydrostatics"}),  # 1% of 37 ft is 0.37 ft.
        ({"conditions.0.lcg": 16.5 + 0.46}, set()),
        ({"conditions.0.lcg": 16.5 + 0.48}, {"170.075:hydrostatics"}),  # 0.37 × 37 / (12 × 2.436) is 0.468 ft.
    ],
)
def test_referrals(changes, expected):
    assert referred(launch(changes)) == expected


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_displacement_below_lightship_plus_persons_is_a_discrepancy(units):
    report = judge(launch({"lightship.weight": 13}, units))
    tons = 1 if units == "us" else 1.0160469088
    short = next(d for d in report.discrepancies if d.condition == LAUNCH["conditions"][DEPARTURE]["name"])
    assert (report.verdict, short.quantity) == ("refer", "displacement")
    assert short.expected == approx((13 + (38 * 185 + 400) / 2240) * tons)  # with the portable equipment


def test_limits_of_the_launch():
    limits = judge(LAUNCH).limits
    assert (limits.persons, limits.passengers, limits.total_weight) == (38, 36, 38 * 185)
    assert (limits.waters, limits.cargo, limits.portable_equipment) == ("protected", 0, 400)
    assert judge(launch(units="metric")).limits.total_weight == math.floor(38 * 185 * 0.45359237)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("feet", "marks", "draft", "freeboard"),
    [
        (2.499, {}, "2 ft 5 in", "3 ft 1 in"),
        (2.5, {}, "2 ft 6 in", "3 ft 0 in"),
        (2.58, {}, "2 ft 6 in", "3 ft 0 in"),
        (2.5, {"details.marks.zero_below_baseline": 0.75}, "3 ft 3 in", "3 ft 0 in"),
        (2.5, {"details.marks.units": "meters"}, "0.76 m", "0.92 m"),  # 0.762 m and 0.9144 m
        (2.5, {"details.deepest_draft": 2.25}, "2 ft 3 in", "3 ft 3 in"),
        (2.5, {"details.deepest_draft": 3}, "2 ft 6 in", "3 ft 0 in"),
    ],
)
def test_draft_rounds_down_and_freeboard_up_in_the_marks_units(units, feet, marks, draft, freeboard):
    limits = judge(convert_document(changed(at_draft(feet), marks), Units(units))).limits
    assert (limits.draft_at_marks, limits.freeboard_at_marks) == (draft, freeboard)


def test_more_passengers_asked_for_than_checked_are_not_allowed():
    report = judge(launch({"vessel.passengers": 45, "details.decks.0.passengers": 45}))
    assert (report.verdict, report.limits.passengers, report.limits.decks[0].persons) == ("refer", 36, 38)


def test_a_deep_condition_without_the_passengers_does_not_set_the_draft():
    deep = judge(launch({"conditions.3.displacement": 20}))
    assert deep.limits.draft == deep.conditions[DEPARTURE].draft < deep.conditions[CREW_ONLY].draft


def test_cargo_is_the_lesser_of_departure_and_arrival():
    changes = {"conditions.0.cargo": 0.059, "conditions.2.cargo": 0.039, "details.cargo_stowage": "On the sole."}
    assert judge(launch(changes)).limits.cargo == 0.03


@settings(derandomize=True, max_examples=20, deadline=None, database=None)
@given(st.lists(st.tuples(*[st.integers(0, 20)] * 3), min_size=4, max_size=4))
def test_the_upper_decks_together_never_hold_more_than_one_condition_did(loads):
    names = ["Main", "Upper", "Top"]
    changes = {f"conditions.{i}.persons": dict(zip(names, load, strict=True)) for i, load in enumerate(loads)}
    decks = [{"name": name, "passengers": 20, "crew": 2, "seat_width": 30} for name in names]
    report = judge(launch({**changes, "details.decks": decks, "vessel.crew": 0, "vessel.passengers": 20}))
    main, upper, top = (deck.persons for deck in report.limits.decks)
    assert any(upper <= load[1] and top <= load[2] and report.limits.persons <= sum(load) for load in loads)
    assert main <= max(load[0] for load in loads)
    assert report.limits.passengers <= 20
