"""What a designer who wants a pass might enter, each from both sides of where it is questioned."""

import pytest

from stability.assessment.rulebook import scope_of, vessel_findings
from stability.loading.building import built
from stability.loading.lightship import lightship_change_warning
from tests.stability.damage import barge
from tests.stability.loading.inclining_record import inclined_scow, record
from tests.stability.loading.scow import (
    BALLAST,
    FUEL,
    LEAD,
    PERSON,
    PONTOON,
    TABLED,
    build,
    doubts,
    scow,
    tank,
    weighed,
)
from tests.vessels import BOTH_SYSTEMS, changed, finding, judge

CROWDED = {**PONTOON, "conditions.0.persons.Upper": 0, "conditions.0.crowding": "5-sq-ft"}
CROWDED["conditions.0.crowd_at"] = "port"
ARRIVAL = {"conditions.0.stage": "arrival"}
MAST = {"name": "Mast", "action": "remove", "weight": 2, "lcg": 20, "vcg": 7.9}


def outcome(rule, document, units="metric"):
    return next(each.outcome for each in vessel_findings(scope_of(build(document, units)), []) if each.id == rule)


def prism(inertia):
    """A table for a tank whose surface is 6 m² at each level."""
    rows = [{"volume": 6 * d, "vcg": 1 + d / 2, "inertia": inertia} for d in (0.1, 0.4, 0.7, 1)]
    return {
        "tanks.0": {**TABLED, "name": "Fuel"},
        "capacities": [{"tank": "Fuel", "lcg": 20, "tcg": 0, **r} for r in rows],
    }


def room(name, **spans):
    return {"compartments": [barge.room(name, 14, 26, "tank", **spans)]}


def low(kind, weight):
    """1 m below the lightship's G, whose moment is 1,000 t-m."""
    return {"weights": [{**LEAD, "kind": kind, "weight": weight, "vcg": 1}]}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("sound", "doubtful", "words"),
    [
        ({"lightship.kg": 1.21}, {"lightship.kg": 1.19}, "40% of “Depth”"),
        ({"details.decks.1.vcg": 5.81}, {"details.decks.1.vcg": 5.79}, "headroom on “Main”"),
        ({"vessel.deck": "flush"}, {"vessel.deck": "flush", "details.decks.0.vcg": 3.1}, "“Persons' VCG” of “Main”"),
        ({"weights": [{**LEAD, "vcg": 0}]}, {"weights": [{**LEAD, "kind": "cargo", "vcg": 0}]}, "above the baseline"),
        (low("gear", 9.9), low("gear", 10.1), "does not require them to be aboard"),
        (low("stores", 20), low("stores", 20) | ARRIVAL, "does not require them to be aboard"),
        (*({"weights": [LEAD], "outfit": {"solid_ballast": kg}} for kg in (10000, 9900)), "letter would require"),
        (
            *({"weights": [LEAD], "details.fixed_ballast": text} for text in ("Lead", "None.")),
            "letter would require",
        ),
        ({"tanks.0.specific_gravity": 0.68}, {"tanks.0.specific_gravity": 0.67}, "its contents, “Fuel”"),
        ({"tanks.0.z": [-0.9, 1]}, {"tanks.0.z": [-1.1, 1]}, "above the baseline"),
        (room("Fuel"), room("Spare"), "not in the list of tanks"),
        (room("Fuel"), room("Fuel", y=[2, 5]), "outside the compartment"),
        # A surface of 6 m² that is 12 times as long as broad has an inertia of 6² / 12².
        (prism(0.251), prism(0.249), "not a free-surface moment"),
        (CROWDED | {"details.decks.0.width": 7.6}, CROWDED | {"details.decks.0.width": 7.4}, "75% of “Beam”"),
        (CROWDED | {"details.decks.0.ends": [9, 30]}, CROWDED | {"details.decks.0.ends": [11, 30]}, "50% of “LBP”"),
    ],
)
def test_a_build_up_is_questioned(sound, doubtful, words, units):
    assert doubts(scow(sound), units) == []
    (doubt,) = doubts(scow(doubtful), units)
    assert words in doubt


def test_a_pair_of_tanks_entered_on_one_side_is_questioned():
    port = tank("Port", "fuel", (2, 4))
    assert "same center" in doubts(scow(tanks=[(port, 100), ({**port, "name": "Starboard"}, 100)]))[0]


@pytest.mark.parametrize(("vcg", "expected"), [(7.9, 0), (8.1, 1)])
def test_a_weight_is_not_taken_off_from_above_the_vessel(vcg, expected):
    # The profile's top is at 5.5 m, and a quarter of the beam is allowed over it.
    assert len(doubts(scow({"lightship.changes": [{**MAST, "vcg": vcg}]}))) == expected


def test_a_listed_change_whose_height_is_altered_is_a_jump():
    before = scow({"lightship.changes": [MAST]})
    assert "VCG of “Mast”" in lightship_change_warning(before, changed(before, {"lightship.changes.0.vcg": 8.5}))


def test_only_the_required_crew_stay_out_of_a_crowd():
    lines = weighed(scow(CROWDED | {"details.decks.0.crew": 20})).load.lines
    assert [line.weight for line in lines if "crowded" in line.name] == [pytest.approx(60 * PERSON)]


def test_a_crowd_at_one_end_needs_tables_that_show_the_trim():
    level = CROWDED | {"hydrostatics.lcb": None}
    assert weighed(scow(level)).unknowns == ()
    assert weighed(scow(level | {"conditions.0.crowd_at": "port-bow"})).unknowns[0].path == "hydrostatics"


@pytest.mark.parametrize(
    ("stage", "fill", "expected"),
    [("departure", 90, "pass"), ("departure", 89, "refer"), ("arrival", 15, "pass"), ("arrival", 16, "refer")],
)
def test_a_stage_is_more_than_its_name(stage, fill, expected):
    assert outcome("170.110:voyage", scow({"conditions.0.stage": stage}, tanks=[(FUEL, fill)])) == expected


@pytest.mark.parametrize(
    ("contents", "fill", "order"),
    [
        ("ballast", 100, "pressed full."),
        ("ballast", 0, "empty."),
        ("roll-damping", 40, "40% full."),
        ("cargo", 100, "empty or pressed full, and do not change its level under way."),
    ],
)
def test_a_tank_that_is_not_consumed_must_be_kept_as_it_was_checked(contents, fill, order):
    vessel = build(scow(tanks=[(FUEL, 95), (tank("Wing", contents, (2, 4)), fill)]))
    assert built(vessel)[1].tank_orders == (f"Keep “Wing” {order}",)


@pytest.mark.parametrize(
    ("changes", "expected"), [({}, "pass"), ({"fills.Ballast": 0}, "refer"), ({"weights": [LEAD]}, "refer")]
)
def test_ballast_that_only_some_conditions_carry_is_referred(changes, expected):
    document = scow(tanks=[(FUEL, 95), (BALLAST, 100)])
    document["conditions"].append(changed(document["conditions"][0], {"name": "Other", **changes}))
    assert outcome("170.110:voyage", document) == expected


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(("moment", "expected"), [(1.7, "pass"), (1.68, "refer"), (None, "refer")])
def test_a_typed_condition_allows_for_the_tanks_that_are_listed(moment, expected, units):
    typed = {"name": "Typed", "displacement": 520, "kg": 2.2, "free_surface_moment": moment}
    assert outcome("170.285:typed", scow({"conditions": [typed]}), units) == expected


def wider(distance):
    return [
        {**move, "weight": 64 / distance, "distance": move["distance"] * distance / 8} for move in record()["moves"]
    ]


@pytest.mark.parametrize(
    ("field", "sound", "doubtful"),
    [
        ("moves", wider(9.9), wider(10.1)),
        # With the 5 t that is moved: 9.6 of 484.6 t, and 9.8 of 484.8.
        ("items.1.weight", 4.6, 4.8),
        # Less the 32 t of test weights: 43 of 439.5 t, and 44 of 438.5.
        ("items.0.weight", 75, 76),
    ],
)
def test_an_inclining_test_is_questioned(field, sound, doubtful):
    found = [outcome("170.175:test", inclined_scow({f"inclining.{field}": each})) for each in (sound, doubtful)]
    assert found == ["pass", "refer"]


def test_a_pass_within_the_uncertainty_of_the_test_is_referred():
    upright = inclined_scow({"inclining.items.1.tcg": None})
    report = judge(upright)
    lightship, wind = report.loading.lightship, finding(report, "170.170(a)")
    doubt = lightship.inclining.uncertainty * lightship.total.weight / report.conditions[0].displacement
    # The GM required goes as the wind lever, so this leaves just over, and just under, that much in hand.
    for share, expected in ((1.02, "pass"), (0.98, "refer")):
        lever = report.conditions[0].wind_lever * (wind.attained - share * doubt) / wind.required
        found = finding(judge(changed(upright, {"conditions.0.wind_lever": lever})), "170.170(a)")
        assert (found.outcome, found.margin) == (expected, pytest.approx(share * doubt))
