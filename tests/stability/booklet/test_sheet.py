"""The limit curve and the loading sheet, against published figures and the full check."""

import math

import pytest
from pytest import approx

import stability
from stability.assessment.evaluator import ConditionEvaluator
from stability.booklet import (
    blank_checks,
    curves_in_force,
    left_to_the_letter,
    prepare_booklet,
    why_no_booklet,
    work_sheet,
    worked_example,
)
from stability.booklet.approved import with_approved_loads
from stability.core.errors import InputError
from stability.loading.building import built
from stability.plots.booklet import plot_limit_curve
from stability.results.booklet import Booklet, SheetRow
from stability.results.findings import Outcome
from stability.solving.operating_trials import basis_for_curves
from stability.vessel.conditions import Condition
from stability.vessel.validation import validate
from stability.vessel.weights import Weight
from tests.stability.booklet.barge import (
    GREATEST_KG,
    NEW_LOAD,
    crane_barge,
    roomy_barge,
    thin_barge,
    tons_at,
    with_cargo,
)
from tests.vessels import FOOT, example, judge


def missed(sheet):
    return [check.label for check in sheet.checks if not check.kept]


@pytest.mark.parametrize(("draft", "greatest"), GREATEST_KG.items())
def test_the_curve_of_a_box_barge_is_just_under_the_exact_one(draft, greatest):
    [curve] = thin_barge().booklet.curves
    assert -0.02 <= curve.table.read("max_kg", "displacement", round(tons_at(draft), 1)) - greatest <= 0.001
    assert curve.governing[curve.table.values("displacement").index(round(tons_at(draft), 1))].startswith("174.015")


def test_the_published_worksheet():
    _, limits, booklet = thin_barge()
    sheet = work_sheet(booklet, limits, with_cargo(1050, 19, 76))
    rows = [(x.weight, x.vcg, x.lcg, x.free_surface_moment) for x in sheet.lines if x.weight]
    assert rows == [(400, 6, 75, 0), (1050, 19, 76, 0), (50, 2, 54, 900)]
    published = {"displacement": 1500, "draft": 7.0, "lcg": 75.0, "kg": 14.967, "corrected_kg": 15.567}
    assert {key: sheet.figures[key] for key in published} == approx(published, abs=0.005)
    assert sheet.safe and 2.837 - 0.02 <= sheet.figures["margin"] <= 2.837


@pytest.mark.parametrize("approved", [thin_barge, roomy_barge])
def test_each_approved_condition_is_safe_on_the_sheet(approved):
    _, limits, stored = approved()
    booklet = Booklet.model_validate_json(stored.model_dump_json())
    assert [missed(work_sheet(booklet, limits, each.load)) for each in booklet.conditions] == [[]] * len(
        stored.conditions
    )
    assert worked_example(booklet, limits)[1].safe
    assert b"NOT SAFE" in plot_limit_curve(booklet, booklet.curves[0])


@pytest.mark.parametrize(("over", "is_kept"), [(0.0, True), (0.01, False)])
def test_the_curve_is_the_limit(over, is_kept):
    _, limits, booklet = thin_barge()
    kg = booklet.curves[0].table.read("max_kg", "displacement", 1500) + over
    sheet = work_sheet(booklet, limits, with_cargo(1050, (1500 * kg - 3400) / 1050, 76))
    assert ("Corrected KG" not in missed(sheet)) is is_kept


def checked(vessel, load, fill):
    """The full check of a load, in its own water."""
    weights = [Weight(**row.model_dump(exclude={"free_surface_moment"})) for row in load.weights]
    condition = Condition(name="New", from_weights=True, persons=load.persons, fills={"Fuel": fill}, weights=weights)
    changes = {"conditions": (condition,), "specific_gravity": load.specific_gravity}
    report = stability.check(vessel.model_copy(update=changes), assumptions=False)
    return report.conditions[0], {each.outcome for each in report.findings if each.id == "174.015"}


def test_a_new_load_agrees_with_the_full_check():
    vessel, limits, booklet = roomy_barge()
    sheet, (true, outcomes) = work_sheet(booklet, limits, NEW_LOAD), checked(vessel, NEW_LOAD, 47 / (4 * FOOT))
    figures, zero = sheet.figures, 0.5 * FOOT
    assert sheet.safe and outcomes == {"pass"} and abs(figures["full_trim"]) > 0.05 and figures["list"] > 1
    assert figures["displacement"] == approx(true.displacement, abs=0.1)
    assert (figures["kg"], figures["full_trim"]) == approx((true.kg, true.trim), abs=0.002)
    assert figures["gm"] == approx(true.gm, abs=0.01)
    assert figures["mark_0"] == approx(true.draft - 0.4 * true.trim + zero, abs=0.002)
    assert figures["mark_1"] == approx(true.draft + 0.4 * true.trim + zero, abs=0.002)
    assert figures["list"] == approx(math.degrees(math.atan(610 * 0.5 / true.displacement / true.gm)), abs=0.06)


@pytest.mark.parametrize(("over", "outcome"), [(0.0, "pass"), (0.2, "fail")])
def test_a_load_on_the_curve_at_the_limits_of_trim_and_list_only_just_passes(over, outcome):
    vessel, limits, booklet = roomy_barge()
    weight = next(each for each in booklet.curves[0].table.values("displacement") if each > 950)
    rest = work_sheet(booklet, limits, with_cargo(0, 0, 0)).total
    cargo, load = weight - rest.weight, with_cargo(weight - rest.weight, 5, 23, specific_gravity=1.0)
    figures, envelope = work_sheet(booklet, limits, load).figures, limits.envelope
    kg = figures["max_kg"] + over
    lcg = figures["lcb"] + envelope.trims[0].aft.value * 100 * figures["moment_to_trim"] / figures["table_displacement"]
    tcg = (figures["km"] - kg) * math.tan(math.radians(envelope.list.value))
    moments = weight * kg - rest.vertical_moment - rest.free_surface_moment, weight * lcg - rest.longitudinal_moment
    load = with_cargo(cargo, *(each / cargo for each in (*moments, weight * tcg)), specific_gravity=1.0)
    assert min(checked(vessel, load, 100)[1], key=lambda each: each.rank) == outcome


@pytest.mark.parametrize(
    ("changes", "label"),
    [
        ({"weights": with_cargo(610, 5.4, 18).weights}, "Trim, by the bow"),
        ({"weights": with_cargo(610, 5.4, 22.9, 1.5).weights}, "List, to port"),
        ({"weights": with_cargo(610, 8.5, 22.9).weights}, "VCG of the deck cargo"),
        ({"weights": with_cargo(610, 1.0, 22.9).weights}, "Cargo below deck"),
        ({"persons": {"Main deck": 1}}, "Persons on Main deck"),
        ({"specific_gravity": 1.04}, "Specific gravity of the water"),
        ({"hook_load": 1.0, "hook_radius": 5.0}, "Hook load"),
    ],
)
def test_each_limit_is_tested(changes, label):
    _, limits, booklet = roomy_barge()
    assert missed(work_sheet(booklet, limits, NEW_LOAD.model_copy(update=changes))) == [label]


@pytest.mark.parametrize("approved", [thin_barge, roomy_barge, crane_barge])
def test_the_blank_sheet_asks_all_that_a_load_can_fail(approved):
    _, limits, booklet = approved()
    # The sheet tests a kind of weight only if some is aboard, so there is some in each row, both low and high.
    entries = [{"weight": 1.0, "vcg": vcg, "lcg": 20.0} for vcg in (1.0, 12.0)]
    weights = tuple(row.model_copy(update=each) for row in booklet.sheet.loose for each in entries)
    lift = {"hook_load": 1.0, "hook_radius": 1.0} if booklet.lifting else {}
    checks = work_sheet(
        booklet, limits, booklet.conditions[0].load.model_copy(update={"weights": weights} | lift)
    ).checks
    failable = {each.label for each in checks if each.limit != "0.00% to 100.00%"}
    assert failable == set(dict(blank_checks(booklet, limits)))


@pytest.mark.parametrize(("from_weights", "limit"), [(True, "at most 0.0 t (VCG under 3.048 m)"), (False, None)])
def test_the_blank_sheet_forbids_cargo_below_deck_unless_one_limit_holds_for_all(from_weights, limit):
    _, limits, booklet = roomy_barge()
    limits = limits.revised(envelope=limits.envelope.model_copy(update={"from_weights": from_weights}))
    assert dict(blank_checks(booklet, limits)).get("Cargo below deck") == limit


@pytest.mark.parametrize("vcg", [3.1, 16.0])
def test_the_trim_is_that_of_the_loads_own_kg(vcg):
    vessel, limits, booklet = roomy_barge()
    load = with_cargo(610.0, vcg, 21.0, specific_gravity=1.0)
    # With one moment to trim for both, they would be out by 2% and 5%.
    assert work_sheet(booklet, limits, load).figures["full_trim"] == approx(
        checked(vessel, load, 100)[0].trim, rel=0.005
    )


@pytest.mark.parametrize(("error", "allowance"), [(0.0, 0.0), (0.02, 0.02), (0.03, 0.0)])
def test_the_sheet_allows_for_its_rounding_and_no_more(error, allowance):
    vessel, limits, booklet = crane_barge()
    [table] = booklet.hydrostatics
    deeper = table.model_copy(update={"rows": tuple((draft + error, *rest) for draft, *rest in table.rows)})
    booklet = booklet.model_copy(update={"hydrostatics": (deeper,)})
    booklet = with_approved_loads(booklet, ConditionEvaluator.of(built(vessel)[0]), limits)
    assert booklet.sheet.draft_allowance == allowance
    assert work_sheet(booklet, limits, booklet.conditions[0].load).safe is (error == allowance)


@pytest.mark.parametrize(
    "changes",
    [
        {"persons": {}},
        {"persons": {"Main deck": -1}},
        {"soundings": {}},
        {"soundings": {"Fuel": 1.3}},
        {"fills": {"Fuel": 50}},
        {"soundings": {}, "fills": {"Fuel": 100.1}},
        {"soundings": {}, "fills": {"Fuel": math.nan}},
        {"weights": with_cargo(-5, 5, 23).weights},
        {"weights": with_cargo(5, None, 23).weights},
        {"weights": with_cargo(5, 5, None).weights},
        {"weights": with_cargo(5, -5, 23).weights},
        {"weights": with_cargo(1500, 3.1, 23).weights},
        {"weights": with_cargo(610, 50, 23).weights},
        {"specific_gravity": 0.0},
        {"curve": "Another"},
    ],
)
def test_a_missing_or_impossible_entry_is_named_and_is_never_safe(changes):
    _, limits, booklet = roomy_barge()
    sheet = work_sheet(booklet, limits, NEW_LOAD.model_copy(update=changes))
    assert sheet.problems and not sheet.safe


@pytest.mark.parametrize(("less", "expected"), [(0.0, []), (0.001, ["Draft at the marks"])])
def test_a_tighter_draft_holds_with_the_same_booklet(less, expected):
    _, limits, booklet = roomy_barge()
    draft = work_sheet(booklet, limits, NEW_LOAD).figures["draft"] - booklet.marks_zero - booklet.sheet.draft_allowance
    assert missed(work_sheet(booklet, limits.revised(draft=draft - less), NEW_LOAD)) == expected


def test_a_curve_for_a_service_that_was_dropped_is_not_in_force():
    _, limits, booklet = roomy_barge()
    [own] = booklet.curves
    others = own.model_copy(update={"harsher_waters": "exposed"}), own.model_copy(update={"by_cargo_table": True})
    assert curves_in_force(booklet.model_copy(update={"curves": (own, *others)}), limits) == [own]


@pytest.mark.parametrize(("heights", "moment"), [({}, None), ({"Main deck": 4.0}, 32.0)])
def test_the_master_enters_the_height_of_persons_that_the_submission_lacks(heights, moment):
    _, limits, booklet = roomy_barge()
    form = booklet.sheet.model_copy(update={"decks": (SheetRow(name="Main deck", lcg=20),), "person_weight": 0.08})
    load = NEW_LOAD.model_copy(update={"persons": {"Main deck": 100}, "person_heights": heights})
    sheet = work_sheet(booklet.model_copy(update={"sheet": form}), limits, load)
    assert (sheet.lines[1].vertical_moment if sheet.lines else None, bool(sheet.problems)) == (moment, not heights)


@pytest.mark.parametrize(("water", "is_kept"), [(None, True), (1.025, True), (1.024, False), (1.026, False)])
def test_the_water_is_tested_as_the_letter_prints_it(water, is_kept):
    _, limits, booklet = thin_barge()  # for 1.0252 alone
    sheet = work_sheet(booklet, limits, with_cargo(1050, 19, 76, specific_gravity=water))
    assert [(each.limit, each.kept) for each in sheet.checks if "gravity" in each.label] == [("1.025", is_kept)]


@pytest.mark.parametrize(("vcg", "is_aboard"), [(-0.15, True), (-0.16, False)])
def test_a_weight_may_be_as_low_as_the_marks_start(vcg, is_aboard):
    _, limits, booklet = roomy_barge()
    assert (not work_sheet(booklet, limits, with_cargo(610, vcg, 23)).problems) is is_aboard


def test_a_tank_with_no_table_is_left_to_the_letter():
    _, limits, booklet = roomy_barge()
    listed, unlisted = (left_to_the_letter(x, limits) for x in (booklet, booklet.model_copy(update={"tanks": ()})))
    assert set(unlisted) - set(listed) == {"The level of each tank that has no row of its own"}


@pytest.mark.parametrize(("relative_margin", "is_excused"), [(0.1, True), (None, True), (-0.1, False)])
def test_a_referred_rule_that_is_not_met_is_not_excused_along_the_curve(relative_margin, is_excused):
    document = example("tour-boat")
    report = judge(document)
    rule = next(each for each in report.findings if each.id == "170.173")
    referred = rule.but(outcome=Outcome.REFER, margin=None, relative_margin=relative_margin)
    evaluator = ConditionEvaluator.of(built(validate(document, "tour-boat"))[0])
    assert bool(basis_for_curves(evaluator, report.model_copy(update={"findings": (referred,)})).excused) is is_excused


def test_with_no_curve_nothing_is_safe():
    _, limits, booklet = roomy_barge()
    sheet = work_sheet(booklet.model_copy(update={"curves": (), "no_curve": "None was proved."}), limits, NEW_LOAD)
    assert (sheet.safe, sheet.problems, missed(sheet)) == (False, ("None was proved.",), ["Corrected KG"])


@pytest.mark.parametrize(("name", "words"), [("launch", "needs a hull"), ("dive-boat", "needs stability calculations")])
def test_some_vessels_can_have_no_booklet(name, words):
    vessel, report = validate(example(name), name), judge(example(name))
    assert words in why_no_booklet(vessel, report)
    with pytest.raises(InputError, match=words):
        prepare_booklet(vessel, report, report.limits)
