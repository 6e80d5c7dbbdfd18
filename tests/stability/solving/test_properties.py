"""Over random boats: each limit passes the ordinary check, one step past it does not, and every cure passes.

For a long trial, set BOATS to the number of boats.
"""

import os
from functools import cache

import pytest

from stability.results.findings import counted
from stability.results.solved import Cure
from stability.solving import cures, heights, passengers
from stability.solving.study import Study
from stability.vessel.validation import validate
from tests.stability.solving.boats import boat
from tests.vessels import FOOT, changed, judge

SEEDS = range(int(os.environ.get("BOATS", "6")))
CURED = SEEDS if "BOATS" in os.environ else SEEDS[:4]  # a cure costs as much as all of a boat's limits
# With no heights for the decks, a check tries no load but those that it is given.
ALONE = {"details.decks.0.vcg": None, "details.decks.1.vcg": None}


@cache
def solved(seed):
    made = boat(seed)
    study = Study(validate(made.document(), "boat"))
    most = passengers.on_waters(study, study.vessel.vessel.waters, upper=False).passengers
    tried = [cures.cure(study, kind) for kind in cures.kinds_to_try(study)] if seed in CURED else []
    return made, heights.condition_limits(study), most, [each for each in tried if isinstance(each, Cure)]


def outcomes(report, condition):
    """On a river, a rule that the condition misses only in fresh water has a finding of its own."""
    own = [f for f in report.findings if f.condition == condition and not f.part_of]
    fresh = [f for f in report.findings if f.id.startswith("170.110:fresh-water:") and f"“{condition}”" in f.reason]
    return {f.outcome for f in (*own, *fresh)} - {"not-applicable"}


def test_nine_limits_in_ten_are_found_and_some_boats_need_a_cure():
    values = [value for s in SEEDS for value in (*(each.max_kg for each in solved(s)[1]), solved(s)[2].value)]
    assert sum(value is not None for value in values) >= 0.9 * len(values)
    assert {cure.kind for seed in SEEDS for cure in solved(seed)[3]} >= {"passengers", "ballast", "kg"}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_highest_kg_passes_and_a_centimetre_more_does_not(seed):
    made, limits, *_ = solved(seed)
    found = {index: each for index, each in enumerate(limits) if each.max_kg}
    centimetre = 0.01 / (FOOT if made.units == "us" else 1)
    document = changed(made.document(), ALONE | {f"conditions.{i}.kg": each.max_kg for i, each in found.items()})
    at = judge(document)
    for index, each in found.items():
        past = judge(changed(document, {f"conditions.{index}.kg": each.max_kg + centimetre}))
        assert outcomes(at, each.name) == {"pass"}
        assert outcomes(past, each.name) & {"fail", "refer"}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_most_passengers_pass_and_one_more_does_not(seed):
    """On conditions that are added up afresh from the boat's weights."""
    made, _, limit, _ = solved(seed)
    most = -1 if limit.value is None else int(limit.value)
    assert most < 0 or judge(made.document(most)).verdict == "pass"
    assert judge(made.document(most + 1)).verdict != "pass"


@pytest.mark.parametrize("seed", CURED)
def test_every_cure_passes(seed):
    made, _, _, found = solved(seed)
    assert bool(found) == (judge(made.document()).verdict != "pass")
    for cure in found:
        document = {key: value for key, value in (made.document() | cure.patch).items() if value is not None}
        document["attested"] = [*document["attested"], "178.510"]
        if cure.kind == "kg":
            # It is an estimate until a test shows it.
            document["lightship"] = made.document()["lightship"] | {"kg": document["lightship"].get("kg")}
        report = judge(document)
        # So much ballast calls for a survey, which can only follow the work.
        awaited = {"170.175:changes"} if cure.kind == "ballast" else set()
        assert {each.id for each in counted(report.findings) if each.outcome != "pass"} <= awaited, cure.words
        assert report.limits and not report.discrepancies
