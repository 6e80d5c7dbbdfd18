"""A deadweight survey, and the waterline that it and an inclining test fit to their freeboards."""

import math
from functools import cache

import numpy as np
import pytest

import stability
from stability.assessment.assumptions.cautious.lightship import weight_and_center
from stability.assessment.assumptions.cautious.subject import Subject
from stability.assessment.evaluator import ConditionEvaluator
from stability.assessment.stability_test import check_test
from stability.loading.building import built
from tests.naval.berth import PARTY, Berth, afloat_on_hull, bare_boat
from tests.shared import ROOT
from tests.stability.damage import barge
from tests.stability.loading.inclining_record import GM, KM, inclined_scow, stations, surveyed_scow
from tests.stability.loading.scow import HULL, TABLES, build
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, finding, in_units

SURVEYED_BOAT = ROOT / "tests" / "cases" / "surveyed-boat.json"
KML = 0.625 + 1600 / 15


def scales(units):
    return (FOOT, LONG_TON) if units == "us" else (1, 1)


def record_finding(document, units="metric"):
    return finding(check_test(barge.built(in_units(document, units))), "170.175:test")


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("on", [TABLES, HULL], ids=["tables", "hull"])
@pytest.mark.parametrize("kg", [2, 3])
def test_a_survey_gives_weight_and_lcg_and_keeps_the_kg_that_is_assumed(kg, on, units):
    more = {"lightship.kg": kg, "deck_edge": HULL["deck_edge"], "inclining.longitudinal_km": KML}
    more |= {"hydrostatics.lcf": TABLES["hydrostatics"]["lcb"]} if on is TABLES else {}
    found = build(surveyed_scow(more, on, freeboards=stations(1.4, 1.1, heel=0.3)), units).lightship
    length, weight = scales(units)
    # The staging's 12.5 t at 4 m raises G as surveyed. A trim of 0.3 in 40 times the longitudinal GM puts it aft.
    surveyed_kg = (500 * kg + 12.5 * 4) / 512.5
    surveyed_lcg = 20 - 0.0075 * (KML - surveyed_kg)
    assert (found.weight * weight, found.kg * length) == pytest.approx((500, kg))
    assert found.lcg * length == pytest.approx((512.5 * surveyed_lcg - 12.5 * 30) / 500, abs=1e-3)
    assert found.tcg * length == pytest.approx(-1.025 * (KM - surveyed_kg) * math.tan(math.radians(0.3)), rel=1e-3)
    assert (found.summary.inclining, found.summary.doubts) == (None, ())
    # The least uncertainty of a draft is 5 mm, at 410 t to the meter.
    assert found.summary.survey.weight_uncertainty * weight == pytest.approx(2.05)


@cache
def listed_and_trimmed():
    return Berth([PARTY], lightship=(15.0, 16.0, 0.04, 4.3))


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_noisy_freeboards_on_a_trimmed_and_listed_hull_give_its_weight_within_one_percent(units):
    berth, (length, weight) = listed_and_trimmed(), (1, 1) if units == "us" else (1 / FOOT, 1 / LONG_TON)
    assert berth.draft_at(0) - berth.draft_at(38) > 0.4 and berth.afloat.heel[0] < -0.25
    for seed in range(8):
        document = bare_boat() | {"lightship": {"source": "survey", "kg": 4.3}, "inclining": berth.survey(seed)}
        found = built(afloat_on_hull(in_units(document, units)))[1].lightship
        assert found.total.weight * weight == pytest.approx(15, rel=0.01)
        assert abs(found.total.weight * weight - 15) < found.survey.weight_uncertainty * weight
        assert found.total.lcg * length == pytest.approx(16, abs=0.005 * 38)
        assert found.waterline.heel == pytest.approx(berth.afloat.heel[0], abs=0.1)
        assert found.doubts == ()


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_marks_typed_heights_and_allowances_give_the_same_waterline(units):
    readings = stations(1.4, 1.1, heel=0.3)
    for side in ("port", "starboard"):
        readings[0][side] = 3 - readings[0][side] + 0.2
        readings[1][side] += 0.9
        readings[2][side] += 0.03
    readings[0]["kind"], readings[1]["height"], readings[2]["allowance"] = "draft-mark", 3.9, 0.03
    document = surveyed_scow({"details.marks.zero_below_baseline": 0.2}, freeboards=readings)
    found, (length, _) = build(document, units).lightship.summary.waterline, scales(units)
    assert (found.draft_aft * length, found.draft_forward * length, found.heel) == pytest.approx((1.4, 1.1, 0.3))
    assert [each.residual for each in found.readings] == pytest.approx([0] * 10, abs=1e-6)


def test_residuals_and_uncertainty_are_those_of_least_squares():
    # These errors are at right angles to draft, trim and list, so they are the residuals. t for 7 is 2.3646.
    readings, errors = stations(), 0.004 * np.array([1, -2, 0, 2, -1])
    for station, error in zip(readings, errors.tolist(), strict=True):
        station["port"] -= error
        station["starboard"] -= error
    found = build(surveyed_scow(freeboards=readings)).lightship.summary.waterline
    assert [each.residual for each in found.readings] == pytest.approx(np.repeat(errors, 2), abs=1e-6)
    assert found.draft_uncertainty == pytest.approx(2.3646 * math.sqrt(2 * (errors**2).sum() / 7 / 10), rel=1e-3)


def test_an_inclining_test_takes_freeboards_and_their_scatter_widens_its_uncertainty():
    def inclined(scatter):
        readings = stations()
        for station, error in zip(readings, [1, -2, 0, 2, -1], strict=True):
            station["port"] += scatter * error
            station["starboard"] += scatter * error
        untyped = dict.fromkeys(f"inclining.{name}" for name in ("draft_aft", "draft_forward", "heel"))
        return build(inclined_scow(untyped, HULL, freeboards=readings)).lightship.summary

    exact, scattered = inclined(0), inclined(0.02)
    assert (exact.afloat.vcg, scattered.afloat.vcg) == pytest.approx((KM - GM, KM - GM), abs=1e-5)
    # KG moves about 0.85 m for each meter of draft. So 22 mm takes the place of 4 mm, in a root sum of about 55 mm.
    assert scattered.waterline.draft_uncertainty == pytest.approx(1.264 * 0.02, rel=1e-3)
    assert scattered.inclining.uncertainty > exact.inclining.uncertainty + 0.003


def slipped(by):
    readings = stations()
    readings[2]["port"] += by
    return {"freeboards": readings}


def marks(*at):
    rows = stations(at=at)
    return {"freeboards": [{**row, "port": 1.25, "starboard": 1.25, "kind": "draft-mark", "height": 0} for row in rows]}


def scattered(by):
    errors = (by * each for each in (1, -2, 0, 2, -1))
    return [{**row, "height": 3 + error} for row, error in zip(stations(), errors, strict=True)]


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("sound", "doubtful", "words"),
    [
        # 12.7 mm is always accepted. The others' waterline is itself uncertain there, which makes that 15.8 mm.
        (slipped(0.015), slipped(0.017), "The port freeboard at"),
        # 1/600 of 40 m is 66.7 mm.
        ({"freeboards": stations(sag=0.066)}, {"freeboards": stations(sag=0.068)}, "a sag of"),
        ({"freeboards": stations(sag=-0.066)}, {"freeboards": stations(sag=-0.068)}, "a hog of"),
        ({}, {"freeboards": stations(at=(2, 14, 26, 38))}, "should have 5 freeboards"),
        (marks(0, 20, 40), marks(0, 40), "or 3 draft marks"),
        ({"freeboards": stations(at=(9, 15, 20, 25, 30))}, {"freeboards": stations(at=(11, 15, 20, 25, 30))}, "span"),
        ({"draft_aft": 1.275}, {"draft_aft": 1.276}, "The draft aft is given as"),
        ({"heel": 0.24}, {"heel": 0.26}, "The list is given as"),
        ({"freeboards": stations(heel=1.9)}, {"freeboards": stations(heel=2.1)}, "At most 2°"),
        # 2% of 500 t is 24.4 mm of draft, and these errors make the draft uncertain by 1.264 times their unit.
        ({"freeboards": scattered(0.019)}, {"freeboards": scattered(0.0195)}, "weight uncertain by"),
    ],
)
def test_a_doubtful_waterline_is_referred(sound, doubtful, words, units):
    before, after = (record_finding(surveyed_scow(**record), units) for record in (sound, doubtful))
    assert (words in before.reason, words in after.reason, after.outcome) == (False, True, "refer")


def test_only_the_reading_that_slipped_is_marked_and_none_is_dropped():
    found = build(surveyed_scow(**slipped(0.1))).lightship.summary.waterline
    assert [(each.x, each.side) for each in found.readings if each.bad] == [(20, "port")]
    assert found.draft == pytest.approx(1.25 - 0.1 / 10)


ONE_SIDE = [{"x": row["x"], "port": row["port"]} for row in stations(heel=0.4)]


def test_one_side_serves_only_with_the_list():
    assert build(surveyed_scow(freeboards=ONE_SIDE, heel=0.4)).lightship.weight == pytest.approx(500)
    assert record_finding(surveyed_scow(freeboards=ONE_SIDE, heel=0.4)).outcome == "refer"


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"inclining.freeboards": None}, "inclining.freeboards"),
        ({"inclining.freeboards": stations(at=(20,))}, "inclining.freeboards"),
        ({"inclining.freeboards": stations(at=(17, 20, 24))}, "inclining.freeboards"),
        ({"inclining.freeboards": ONE_SIDE}, "inclining.freeboards"),
        ({"inclining.freeboards": [{"x": 2, "port": 1.7}, {"x": 38, "starboard": 1.7}]}, "inclining.freeboards"),
        ({"inclining.freeboards": stations(-1, -1)}, "inclining.freeboards"),
        ({"inclining.freeboards.4.x": 42}, "inclining.freeboards.4.height"),
        ({"inclining.freeboards.4.x": 125}, "inclining.freeboards.4.x"),
        ({"inclining.freeboards.1.kind": "draft-mark"}, "inclining.freeboards.1.height"),
        ({"inclining.specific_gravity": None}, "inclining.specific_gravity"),
        ({"lightship.kg": None}, "lightship.kg"),
    ],
)
def test_a_survey_that_cannot_be_worked_gives_no_lightship_and_is_never_asked_for_pendulums(changes, path):
    report = check_test(barge.built(surveyed_scow({"lightship.weight": 500, "lightship.lcg": 20, **changes})))
    assert [each.path for each in finding(report, "170.175:test").missing] == [path]
    assert (report.verdict, report.loading.lightship.total) == ("incomplete", None)


@pytest.mark.parametrize(("name", "agrees", "differs"), [("weight", 502.4, 502.6), ("lcg", 19.94, 19.96)])
def test_a_typed_figure_that_disagrees_with_the_survey_is_a_contradiction(name, agrees, differs):
    # The survey gives 500 t at 19.75 m. The tolerance is 0.5% of that weight, or of LBP.
    reports = [check_test(barge.built(surveyed_scow({f"lightship.{name}": each}))) for each in (agrees, differs)]
    assert [[each.fields[0] for each in report.discrepancies] for report in reports] == [[], [f"lightship.{name}"]]
    assert reports[1].loading.lightship.total.weight == pytest.approx(500)


@pytest.mark.parametrize(("kg", "verdict"), [(3, "pass"), (2.99, "refer")])
def test_a_report_by_itself_refers_a_kg_below_the_main_deck(kg, verdict):
    assert check_test(barge.built(changed(surveyed_scow(), {"lightship.kg": kg}))).verdict == verdict


def test_a_surveyed_boat_passes_with_its_kg_as_a_decisive_assumption():
    report = stability.check(stability.read_vessel(SURVEYED_BOAT))
    (assumed,) = (each for each in report.assumptions if each.field == "lightship.kg")
    assert (report.verdict, assumed.decisive, assumed.stated) == ("pass", True, 4.3)
    assert "a deadweight survey does not measure it" in assumed.reason


def test_an_uncertainty_of_lcg_that_the_tables_cannot_give_is_unknown_and_that_of_weight_is_bounded():
    level = {"deck_edge": HULL["deck_edge"]}
    trimmable = level | {"hydrostatics.lcf": TABLES["hydrostatics"]["lcb"], "inclining.longitudinal_km": KML}
    without, with_lcf = (build(surveyed_scow(each, TABLES)).lightship.summary.survey for each in (level, trimmable))
    # The trim is uncertain by 5 mm × √2. That moves the draft at any LCF by at most half as much.
    trim = 0.005 * math.sqrt(2)
    assert without.lcg_uncertainty is None
    assert without.weight_uncertainty == pytest.approx(410 * math.hypot(0.005, trim / 2))
    assert with_lcf.lcg_uncertainty == pytest.approx(1.025 * (KML - 3.024) * trim / 40, rel=0.01)


@pytest.mark.parametrize("tested", [inclined_scow(on=HULL), surveyed_scow()], ids=["inclined", "surveyed"])
def test_the_typed_result_of_a_check_survey_is_doubted_whatever_readings_lie_beside_it(tested):
    check = {"surveyed_on": "2026-10-01", "surveyed_weight": 490, "surveyed_lcg": 20}
    vessel = build(changed(tested, {f"lightship.{name}": value for name, value in check.items()}))
    evaluator = ConditionEvaluator.of(vessel)
    conditions = [evaluator.floated(each).for_limits for each in vessel.conditions]
    doubt = weight_and_center(Subject(evaluator, conditions, passes=True))
    tried = [each.by.cautious for each in doubt.variations if each.field == "lightship.surveyed_lcg"]
    assert tried == pytest.approx([20 - 0.04 * 40, 20 + 0.04 * 40])
    assert min(each.by.cautious for each in doubt.variations if each.field.endswith("_weight")) == pytest.approx(441)
