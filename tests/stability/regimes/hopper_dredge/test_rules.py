import datetime
from dataclasses import replace

import pytest

from stability.assessment.envelope.tightening import tighten
from stability.assessment.required_inputs import questions_for
from stability.assessment.rulebook import scope_of
from stability.core.curves import Curve
from stability.core.errors import InputError
from stability.core.units import Units
from stability.damage.states import CurveToSide, Damaged, DamagedState, Stage
from stability.loading.from_tables import float_conditions
from stability.regimes.hopper_dredge.fittings import DoorSills
from stability.regimes.hopper_dredge.standard import damage_depth, damage_length
from stability.regimes.hopper_dredge.survival import dredge_findings
from stability.rules.damage.working import DamagedCase
from stability.solving import solve
from tests.stability.regimes.hopper_dredge.scow import HOPPER, INTACT_ONLY, SCOW, check, loaded, regime, scow, unflooded
from tests.vessels import BOTH_SYSTEMS, finding

DOORS = {"dredge.jettison": "bottom-doors", "dredge.jettison_minutes": 2}
DUCT = {"compartments.1.cross_floods_to": "S", "damage.cross_flooding": "A duct at frame 30."}


def hinged(sill):
    door = {"name": "Aft", "bulkhead": 18, "hinged": True, "sill": sill}
    return {"outfit.doors_per_bulkhead": 1, "watertight_doors": [door]}


def names(changes=None, units="metric"):
    return {(case.name, case.side) for case in regime(changes, units).cases.all}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_the_cases_match_a_list_worked_by_hand(units):
    """The hole is 5.1 m long, so it opens any one bulkhead and no two; and 2.4 m deep, in wings of 3 m."""
    either = {(name, None) for name in ("A", "F", "F+Peak", "Peak")}
    port = {(name, "port") for name in ("A+P", "P", "P+F")}
    starboard = {(name, "starboard") for name in ("A+S", "S", "S+F")}
    assert names(units=units) == either | port | starboard


@pytest.mark.parametrize(("length", "spanned"), [(5.10, True), (5.12, False)])
def test_a_compartment_shorter_than_the_hole_floods_with_both_its_neighbors(length, spanned):
    end = 42 + length
    moved = {"bulkheads": [18, 42, end], "compartments.3.forward": end, "compartments.4.aft": end}
    assert (("P+F+Peak", "port") in names(moved)) is spanned


@pytest.mark.parametrize(("breadth", "holed"), [(7.19, False), (7.21, True)])
def test_a_hopper_within_reach_is_holed_with_its_spoil_kept_and_lost(breadth, holed):
    found = names({"dredge.hoppers.0.breadth": breadth, "dredge.hoppers.0.bottom_breadth": breadth})
    assert {(name, "port") in found for name in ("P+Hopper", "P+Hopper, spoil lost")} == {holed}
    assert ("P", "port") in found


def test_the_extent_of_damage():
    assert [damage_length(n, Units.METRIC) for n in (27, 300)] == pytest.approx([3, 14.5])
    assert [damage_length(n, Units.US) for n in (216, 1000)] == pytest.approx([0.495 * 36, 47.6])
    assert [damage_depth(n, Units.METRIC) for n in (20, 60)] == [4, 11.5]
    assert [damage_depth(n, Units.US) for n in (50, 200)] == [10, 37.7]


def test_a_dry_hold_floods_at_95_percent():
    cases = regime({"compartments.0.use": "cargo", "compartments.3.use": "stores"}).cases.all
    assert {c.name: c.breached[0].permeability for c in cases if c.name in {"A", "F"}} == {"A": 0.95, "F": 0.6}


@pytest.mark.parametrize(
    ("means", "minutes", "credited"),
    [("open-ducts", 15, True), ("open-ducts", 15.1, False), ("automatic-valves", 1, False)],
)
def test_only_quick_ducts_equalize(means, minutes, credited):
    found = names(DUCT | {"damage.equalization": means, "damage.equalization_minutes": minutes})
    assert ("P+S equalized", "port") in found
    assert (("P alone", "port") in found) is not credited


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("rule", "path", "passing", "failing"),
    [
        ("174.330", "dredge.jettison_minutes", 2, 2.01),
        ("174.330:area", "dredge.hoppers.0.door_area", 43.21, 43.19),
        ("174.340", "collision_bulkhead", 56.99, 57.01),
    ],
)
def test_the_fittings_at_their_thresholds(rule, path, passing, failing, units):
    assert [unflooded(rule, DOORS | {path: n}, units).outcome for n in (passing, failing)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("rule", "changes", "outcome"),
    [
        ("170.300:inputs", {}, "pass"),
        ("170.300:inputs", {"hull": None}, "incomplete"),
        ("170.300:inputs", {"openings": None}, "incomplete"),
        ("170.300:inputs", {"conditions.0.cargo": 500}, "incomplete"),
        ("170.300:inputs", {"vessel.passengers": 7}, "incomplete"),
        ("170.300:inputs", {"details.marks.deck_height": 4.8}, "incomplete"),
        ("170.300:inputs", {"dredge.load_line_freeboard": 5}, "incomplete"),
        ("170.300:inputs", {"dredge.hoppers.0.overflow": 3.3}, "incomplete"),
        ("170.300:inputs", {"dredge.hoppers.0.bottom": 5}, "incomplete"),
        ("174.315", {"dredge.load_line_length": 57}, "incomplete"),
        ("174.310:arrangement", {}, "pass"),
        ("174.310:arrangement", {"compartments.1.y": None, "compartments.2": None}, "incomplete"),
        ("174.310:arrangement", {"compartments": None}, "incomplete"),
        ("174.325", DUCT | {"damage.equalization": "open-ducts"}, "incomplete"),
        ("174.330", {"dredge.jettison": None}, "incomplete"),
        ("174.330:area", DOORS | {"dredge.hoppers.0.door_area": 145}, "incomplete"),
        ("174.330:controls", DOORS | {"attested": []}, "incomplete"),
        ("174.330:split-hull", {"dredge.jettison": "split-hull"}, "refer"),
        ("174.335", {"attested": []}, "incomplete"),
    ],
)
def test_nothing_missing_or_doubtful_passes(rule, changes, outcome):
    assert unflooded(rule, changes).outcome == outcome


@pytest.mark.parametrize(
    ("changes", "outcome", "words"),
    [
        ({"conditions.0.displacement": 1720}, "refer", "none of it is spoil"),
        ({"conditions.0.free_surface_moment": None}, "refer", "no free surface"),
        ({"conditions.0.displacement": 2600}, "incomplete", "with its hoppers empty"),
        ({"conditions.0.kg": None, "conditions.0.gm": 9}, "incomplete", "KG"),
        ({"dredge.hoppers.0.breadth": 13, "dredge.hoppers.0.bottom_breadth": 13}, "incomplete", "outside the hull"),
        ({"dredge.hoppers.0.rim": 4.5, "dredge.hoppers.0.overflow": 4.5}, "incomplete", "above the rim"),
        ({"dredge.hoppers.0.rim": 7}, "incomplete", "outside the wind profile"),
        ({"details.marks.deck_height": 4.85, "vessel.depth": 4.85}, "refer", "deck is at 5"),
        ({}, "refer", "No load reaches the working freeboard"),
    ],
)
def test_typed_figures_cannot_hide_the_spoil(changes, outcome, words):
    found = loaded(changes | {"dredge.spoil_specific_gravity": 1.02})[1].findings[0]
    assert (found.id, found.outcome, words in found.reason) == ("170.300:loads", outcome, True)


@pytest.mark.parametrize(
    "changes",
    [
        {"dredge.hoppers.0.overflow": 6.1},
        {"dredge.hoppers.0.bottom_breadth": 3},
        {"dredge.hoppers.0.forward": 18},
        {"dredge.hoppers": [HOPPER, HOPPER | {"name": "Second"}]},
        {"dredge.spoil_specific_gravity": 1.0},
    ],
)
def test_impossible_hoppers_are_refused(changes):
    with pytest.raises(InputError, match="dredge"):
        scow(changes)


def subject(units, *, heel=5.0, end=40.0, arm=1.0, gm=1.0, flooding="none", stage_heel=1.0, stage_clearance=1.0):
    own = regime(hinged(4), units)
    lean = CurveToSide("starboard", heel, Curve.through([heel, heel + 10, heel + end], [0, arm, 0]), flooding)
    figures = dict.fromkeys(("draft_aft", "draft_forward", "margin_line_clearance", "opening_clearance"), 1.0)
    final = DamagedState(heel=heel, gm=gm, leans=(lean,), **figures)
    stage = Stage.of(replace(final, stage="50%", heel=stage_heel, opening_clearance=stage_clearance))
    damaged = Damaged(case=own.cases.all[0], side=None, basis="recomputed", path="hull", final=final, stages=(stage,))
    return own, DamagedCase(own.vessel, float_conditions(own.vessel)[0], damaged, 0)


@pytest.mark.parametrize(
    ("units", "rule", "name", "passing", "failing"),
    [
        ("us", "heel", "heel", 30, 30.01),
        ("us", "heel", "stage_heel", 30, 30.01),
        ("us", "heel", "stage_clearance", 0.01, 0.0),
        ("us", "range", "end", 20, 19.99),
        ("us", "openings", "flooding", 25, 24.99),
        ("us", "gz", "arm", 4 / 12, 0.333),
        ("metric", "gz", "arm", 0.1, 0.0999),
        ("us", "gm", "gm", 2 / 12, 0.166),
        ("metric", "gm", "gm", 0.05, 0.0499),
    ],
)
def test_survival_at_its_thresholds(units, rule, name, passing, failing):
    for figure, failed in ((passing, set()), (failing, {f"174.320:{rule}"})):
        findings = dredge_findings(subject(units, **{name: float(figure)})[1])
        assert {f.id for f in findings if f.outcome != "pass"} == failed


@pytest.mark.parametrize(("units", "least"), [("us", 2.0), ("metric", 0.61)])
def test_a_hinged_door_needs_its_sill_over_24_inches_up_in_every_case(units, least):
    own, case = subject(units)
    for height, outcome in ((least + 0.001, "pass"), (least, "fail")):
        sills = DoorSills(own)
        for heights in ([9.0, 9.0], [9.0, height], [8.0, 8.0]):
            sills.record(case, heights)
        assert [f.outcome for f in sills.findings()] == [outcome]


def test_a_hinged_door_is_neither_left_unlisted_nor_put_above_the_deck():
    assert [f.outcome for f in DoorSills(regime({"outfit.hinged_doors": True})).findings()] == ["incomplete"]
    for sill, outcome in ((4.99, "pass"), (5, "refer")):
        sills = DoorSills(regime(hinged(sill)))
        sills.record(subject("metric")[1], [2.0, 2.0])
        assert [f.outcome for f in sills.findings()] == [outcome]


@pytest.mark.parametrize("working", [True, False])
def test_a_working_freeboard_binds_the_righting_arms_at_any_length(working):
    long = scow({"vessel.length": 120, "vessel.lbp": 115, "dredge.working_freeboard": working})
    assert scope_of(long).applies("170.173").certain is working


def test_the_load_line_is_never_offered_to_a_dredge_that_must_keep_more():
    """The load line is at a draft of 3.2 m. Seawater alone loads to 2.9 m, and spoil of 1.4 to 3.23 m."""
    claim = {"dredge.load_line_freeboard": 1.8} | DOORS
    reports = [check(claim | {"dredge.spoil_specific_gravity": n}) for n in (1.02, 1.4)]
    light, deep = (each.limits or each.limits_if_excused for each in reports)
    assert (light.dredge.working_freeboard, deep.dredge.working_freeboard) == (False, True)
    for draft, working in ((3.21, True), (3.19, False)):
        assert tighten(deep.model_dump(), SCOW, {"draft": draft})["dredge"]["working_freeboard"] is working


def test_a_whole_check_floods_the_spoil_that_is_kept_and_reads_each_sill():
    light = {"dredge.spoil_specific_gravity": 1.1}
    kept, dumped = (check(hinged(3) | light | claim) for claim in ({}, DOORS))
    flooded = [{state.condition.removeprefix("Out, ") for state in each.damage.states} for each in (kept, dumped)]
    assert flooded[1] == {"hoppers empty", "hoppers open to the sea", "seawater", "seawater, half load"}
    assert flooded[0] - flooded[1] == {"spoil of 1.1", "spoil of 1.1, half load", "spoil of 1.1, tenth load"}
    assert finding(kept, "174.335:sill").outcome == "fail"


def test_spoil_fails_a_dredge_that_passes_empty_and_sets_its_limits():
    report = check(INTACT_ONLY | {"conditions.0.kg": 6.3, "dredge.spoil_specific_gravity": 1.7})
    assert finding(report, "170.170(a)", "Out").outcome == "pass"
    assert finding(report, "170.170(a)", "Out, spoil of 1.7").outcome == "fail"
    assert report.damage is None and not any(f.id.startswith("174.3") for f in report.findings)
    limits = report.limits_if_excused
    assert (limits.draft, limits.cargo, limits.dredge.working_freeboard) == (pytest.approx(3.4), 0, False)


def test_the_limits_go_no_deeper_than_the_hoppers_can_load():
    assert check(INTACT_ONLY | {"dredge.spoil_specific_gravity": 1.02}).limits.draft == pytest.approx(
        2 + 1.02 * 24 * 6 * 4.5 / (1.025 * 720)
    )


def test_a_maximum_kg_holds_under_every_load_of_spoil():
    solution = solve(scow(INTACT_ONLY))
    limit = solution.conditions[0]

    def missed(kg):
        found = check(INTACT_ONLY | {"conditions.0.kg": kg}).findings
        return [f.condition for f in found if f.condition and not f.part_of and f.outcome in {"fail", "refer"}]

    assert missed(limit.max_kg) == []
    assert missed(limit.max_kg + 0.001) and limit.name not in missed(limit.max_kg + 0.001)
    [point] = [each for each in solution.curve if each.displacement == limit.displacement]
    assert point.max_kg == pytest.approx(limit.max_kg + limit.free_surface_rise, abs=0.011)
    assert solution.deepest_draft.value is None


def test_the_forms_ask_for_what_each_kind_of_dredge_needs():
    def wanted(changes):
        return questions_for(scow(changes), datetime.date(2026, 12, 1)).wanted

    assert {"dredge.working_freeboard", "dredge.hoppers"} <= wanted({"dredge": None})
    assert "dredge.jettison" in wanted({"dredge.jettison": None})
    assert "dredge.jettison" not in wanted(INTACT_ONLY | {"dredge.jettison": None})
    assert "watertight_doors.*.sill" in wanted(hinged(None))
    assert not any(path.startswith("dredge") for path in wanted({"dredge": None, "vessel.propulsion": "none"}))
