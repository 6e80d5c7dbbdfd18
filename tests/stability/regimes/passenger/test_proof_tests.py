"""The plan for the dock, and records that cannot stand."""

import pytest
from pytest import approx

from tests.stability.rules.boats import made, under
from tests.vessels import BOTH_SYSTEMS, changed, finding, judge, outcome

ALOFT = {"details.decks.1.passengers": 30, "details.decks.1.seat_width": 45, "proof_test.upper_deck_weight": 8000}


def test_the_plan_needs_no_record():
    record = ["date", "witness", "weight_aboard", "weight_height", "applied_moment", "immersion", "heel"]
    report = judge(made("two-decks", {f"proof_test.{name}": None for name in [*record, "upper_deck_weight"]}))
    # 32 × 185 in all; (1.33 × 10 + 1) × 185 = 2645.5 aloft; 30 × 185 × 11 / 6; 3 × (72 − 12) / 144 ft.
    texts = ["5,920 lb", "2,646 lb", "3,275 lb", "39 in", "10,175 ft-lb", "15 in", "14°"]
    assert ([line.text for line in report.test_plan.lines], report.test_plan.missing) == (texts, ())
    assert report.verdict == "incomplete"


def test_a_plan_names_what_it_lacks():
    plan = judge(made("cockpit", {"proof_test.wind_area": None})).test_plan
    assert [field.path for field in plan.missing] == ["proof_test.wind_area"]
    assert [line.label for line in plan.lines if line.value is None] == ["Heeling moment to apply, at least"]


def on_the_tape(text):
    """A plan's figure as the dock would read it, in the file's unit."""
    number, *fraction, unit = text.replace(",", "").split()
    over, below = fraction[0].split("/") if fraction else (0, 1)
    return (float(number) + int(over) / int(below)) / {"in": 12, "mm": 1000}.get(unit, 1)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("boat", "changes"),
    [
        ("cockpit", {"proof_test.freeboard": 2.93}),
        ("cockpit", {"edition": "pre-2011"}),
        ("daysailer", {}),
        ("two-decks", {}),
        ("two-decks", ALOFT),
        ("pontoon", {}),
        ("pontoon", {"proof_test.freeboard": 1.1}),
        ("pontoon", under("proof_test", pontoon_shape="wall-sided", pontoon_depth=3)),
    ],
)
def test_a_test_done_to_the_plan_passes(units, boat, changes):
    document = made(boat, changes, units)
    fields = {"Test": "weight_aboard", "Of": "upper_deck_weight", "Its": "weight_height", "Heeling": "applied_moment"}
    fields["Immersion"] = "immersion"
    lines = {line.label.split()[0]: line.text for line in judge(document).test_plan.lines}
    record = {f"proof_test.{field}": on_the_tape(lines[word]) for word, field in fields.items() if word in lines}
    found = [f for f in judge(changed(document, record)).findings if f.id.startswith(("178.3", "171.045"))]
    assert {f.id for f in found if f.outcome not in {"pass", "not-applicable"}} == set()


def test_the_mark_on_a_wall_sided_pontoon():
    def mark(depth):
        changes = under("proof_test", pontoon_shape="wall-sided", pontoon_depth=depth)
        return judge(made("pontoon", changes)).test_plan.lines[-1].value

    assert (mark(2), mark(3)) == approx((1.35 / 2, 1.35 - 3 / 4))


@pytest.mark.parametrize(
    ("boat", "changes", "expected"),
    [
        ("cockpit", under("proof_test", fuel_and_water="three-quarters", sewage="full"), "pass"),
        ("cockpit", under("proof_test", fuel_and_water="full"), "fail"),
        ("cockpit", under("proof_test", sewage="three-quarters"), "fail"),
        ("cockpit", {"edition": "pre-2011", "proof_test.sewage": "three-quarters"}, "pass"),
        ("cockpit", under("proof_test", date="2026-12-02"), "incomplete"),
        ("cockpit", under("proof_test", witness=None), "incomplete"),
        ("pontoon", under("proof_test", fuel_and_water="empty"), "pass"),
        ("pontoon", under("proof_test", fuel_and_water="three-quarters"), "fail"),
        ("pontoon", {"edition": "pre-2011", "proof_test.fuel_and_water": "three-quarters"}, "pass"),
        ("pontoon", {"edition": "pre-2011", "proof_test.fuel_and_water": "full"}, "fail"),
    ],
)
def test_the_state_of_the_boat(boat, changes, expected):
    assert judge(made(boat, changes)).verdict == expected


@pytest.mark.parametrize(("length", "expected"), [(0, "incomplete"), (18, "pass"), (18.01, "incomplete")])
def test_a_cockpit_is_at_most_half_of_the_deck(length, expected):
    lengths = {"proof_test.cockpit_length": length, "drainage.recess_length": length}
    assert outcome(made("cockpit", lengths), "178.330(d)") == expected


@pytest.mark.parametrize(("stated", "counted"), [(None, 10400), (11000, 10400), (10000, 10000)])
def test_the_lesser_of_the_moment_stated_and_the_weights_moved_counts(stated, counted):
    shifts = [{"weight": 2000, "distance": 4}, {"weight": 800, "distance": 3}]
    report = judge(made("cockpit", under("proof_test", shifts=shifts, applied_moment=stated)))
    assert finding(report, "178.330(b)").attained == counted


@pytest.mark.parametrize(
    ("ferry", "loading", "expected"),
    [
        (True, "dry", "pass"),
        (True, "immersed", "fail"),
        (True, "not-a-ferry", "incomplete"),
        (False, None, "incomplete"),
    ],
)
def test_a_ferry_keeps_its_deck_edge_dry(ferry, loading, expected):
    assert judge(made("cockpit", {"vessel.ferry": ferry, "proof_test.ferry_loading": loading})).verdict == expected


def test_the_older_weight_per_person_never_reaches_a_letter():
    """9,000 ft-lb was enough at 160 lb, where wind governs at 8,820. At 185 lb it takes 10,175."""
    report = judge(made("cockpit", {"edition": "pre-2011", "proof_test.applied_moment": 9000}))
    assert [finding(report, rule).outcome for rule in ("178.330(b)", "171.045:moment")] == ["pass", "fail"]


def test_a_pontoon_cannot_float_higher_than_its_own_depth():
    assert outcome(made("pontoon", {"proof_test.freeboard": 2.5}), "178.340(c)(1)") == "incomplete"


def test_conditions_that_the_method_sets_aside_are_said_to_be_unused():
    report = judge(made("cockpit", {"conditions": [{"name": "Loaded", "gm": -1}]}))
    assert any("conditions in the vessel file are not used" in note for note in report.notes)
