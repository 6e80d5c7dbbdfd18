"""A test's procedure and its report, each checked by itself, and the accepted lightship carried forward."""

import datetime
import math
from functools import cache

import pytest

from stability.assessment.stability_test import check_procedure, check_test, lightship_differences
from stability.results.report import Report
from stability.vessel.validation import validate
from tests.naval.berth import PARTY, Berth, afloat_on_hull, calculations_document, procedure_document, report_document
from tests.naval.examples.weighed import LIGHTSHIP
from tests.stability.damage import barge
from tests.stability.loading.inclining_record import GM, inclined_scow
from tests.stability.loading.scow import HULL, SCOW, TABLES
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, example_hull, finding, in_units

# With its test weights the scow displaces 512.5 t at 1.25 m, and KG is 2 m.
KM = 0.625 + 100 / 15
STIFFNESS = 512.5 * (KM - 2)
PLAN = {
    "kind": "inclining",
    "date": "2026-12-15",
    "place": "The basin",
    "in_charge": "The naval architect",
    "schedule": "From 0800.",
    **{"weight": 480.5, "kg": 2, "lcg": 20, "longitudinal_km": 0.625 + 1600 / 15, "tanks_dry": True},
    **{"test_weight": 8, "shift": 8, "weights_vcg": 2},
}
LEVEL = {"hydrostatics": TABLES["hydrostatics"] | {"lcf": TABLES["hydrostatics"]["lcb"]}}


def planned(changes=None, on=LEVEL, units="metric", **plan):
    bare = {key: SCOW[key] for key in ("units", "assessed_on", "vessel")}
    document = changed(bare | on | {"test_procedure": PLAN | plan}, changes or {})
    return check_procedure(barge.built(in_units(document, units)))


def for_heel(degrees):
    """The shift at which two weights of 8 t give this heel."""
    return {"shift": STIFFNESS * math.tan(math.radians(degrees)) / 16, "pendulums": pendulums(9, 9)}


def pendulums(*lengths):
    return [{"place": f"Hatch {number}", "length": length} for number, length in enumerate(lengths)]


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("on", [LEVEL, HULL], ids=["tables", "hull"])
def test_the_expected_drafts_heel_and_deflections(on, units):
    report, length = planned(on=on, units=units, lcg=19.5, pendulums=pendulums(4, 5)), FOOT if units == "us" else 1
    plan, tangent = report.test_procedure, 128 / STIFFNESS
    trim = -0.5 * 40 / (PLAN["longitudinal_km"] - 2)
    assert (plan.draft_aft * length, plan.draft_forward * length) == pytest.approx(
        (1.25 - trim / 2, 1.25 + trim / 2), abs=1e-4
    )
    assert plan.inclining.heel == pytest.approx(math.degrees(math.atan(tangent)), rel=1e-3)
    assert [each.deflection * length for each in plan.inclining.pendulums] == pytest.approx(
        [4 * tangent, 5 * tangent], rel=1e-3
    )
    moves = [(move.weight, round(move.distance * length / 8)) for move in plan.inclining.moves]
    assert moves == [(1, 1), (2, 1), (2, -1), (1, -1), (3, -1), (4, -1), (4, 1), (3, 1)]
    assert (report.verdict, report.conditions, report.limits) == ("pass", (), None)
    assert Report.model_validate_json(report.model_dump_json()) == report


def test_items_tanks_and_the_water_at_the_berth_are_allowed_for():
    items = [
        {"name": "Staging", "action": "remove", "weight": 6, "lcg": 20, "vcg": 2},
        {"name": "Rafts", "action": "add", "weight": 1, "lcg": 20, "vcg": 2},
    ]
    tanks = [{"name": "Fuel", "weight": 5, "lcg": 20, "vcg": 2, "free_surface_moment": 50}]
    report = planned(weight=458, items=items, tanks=tanks, tanks_dry=False, specific_gravity=1.0)
    plan = report.test_procedure
    assert (plan.total.weight, plan.draft_aft, plan.gm) == pytest.approx((500, 1.25, KM - 2 - 50 / 500))
    assert finding(report, "170.185(b)").outcome == "refer"


def vent(z):
    return {"openings": [{"name": "Vent", "x": 20, "y": -5, "z": z, "closure": "open"}]}


def to_add(weight):
    return {"items": [{"name": "Outfit", "action": "add", "weight": weight, "lcg": 20, "vcg": 2}]}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("rule", "sound", "doubtful"),
    [
        ("170.085", {"date": "2026-12-15"}, {"date": "2026-12-14"}),
        ("170.185(g):heel", for_heel(1.01), for_heel(0.99)),
        ("170.185(g):heel", {"weights_a_side": 2, "shift": 10}, {"shift": 10.1}),
        # Two of 10 t by 9.5 m, on 512.5 t, heel it 4.007°.
        ("170.185(g):heel", *({"test_weight": 10, "weight": 472.5, "shift": each} for each in (9.45, 9.5))),
        # The tangent is 0.0472, so a point 5 m out goes down 0.236 m, and 3.2 m swings just over 0.15 m.
        ("170.185(g):heel", {"changes": vent(1.49)}, {"changes": vent(1.48)}),
        # 1% of GM and 0.005 m for the bend, times 512.5 / 480.5, is 4.9% of a KG of 1.39 m and 5.1% of 1.35 m.
        ("170.185(g):heel", {"kg": 1.39}, {"kg": 1.35}),
        ("170.185(g):pendulums", {"pendulums": pendulums(3.24, 4)}, {"pendulums": pendulums(3.17, 4)}),
        ("170.185(g):pendulums", {"pendulums": pendulums(4, 4)}, {"pendulums": pendulums(4)}),
        ("170.185(g):condition", to_add(9.6), to_add(9.62)),
    ],
)
def test_a_doubtful_plan_is_referred(rule, sound, doubtful, units):
    assert [finding(planned(units=units, **each), rule).outcome for each in (sound, doubtful)] == ["pass", "refer"]


def test_a_proposal_keeps_a_low_opening_dry():
    proposed = dict.fromkeys(("test_procedure.test_weight", "test_procedure.shift"))
    free, low = (planned(proposed | each) for each in ({}, vent(1.5)))
    assert 2.8 < free.test_procedure.inclining.heel <= 3
    assert 1 < low.test_procedure.inclining.heel < 0.65 * math.degrees(math.atan(0.3 / 5))
    assert (free.verdict, low.verdict) == ("pass", "pass")


def test_a_survey_is_planned_without_weights_or_pendulums():
    report = planned(kind="survey", weight=512.5)
    assert (report.verdict, report.test_procedure.inclining) == ("pass", None)
    assert report.test_procedure.draft_aft == pytest.approx(1.25)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        *(
            ({f"test_procedure.{name}": None}, f"test_procedure.{name}")
            for name in ("kind", "date", "place", "in_charge", "schedule", "weight", "kg", "lcg", "tanks_dry")
        ),
        ({"test_procedure.longitudinal_km": None}, "test_procedure.longitudinal_km"),
        ({"test_procedure.tanks_dry": False}, "test_procedure.tanks"),
        ({"test_procedure.kg": 7.9}, "test_procedure.kg"),
        ({"test_procedure.weight": 900}, "hydrostatics"),
        ({"test_procedure.lcg": 18.9}, "hydrostatics"),
        ({"hydrostatics": None}, "hydrostatics"),
        ({"vessel.depth": None}, "vessel.depth"),
        (HULL | {"test_procedure.weight": 1300}, "test_procedure.weight"),
    ],
)
def test_a_procedure_that_lacks_something_is_incomplete(changes, path):
    report = planned(changes)
    assert (report.verdict, [gap.path for each in report.findings for gap in each.missing]) == ("incomplete", [path])


@pytest.mark.parametrize("check", [check_procedure, check_test])
def test_an_empty_file_is_incomplete_and_asked_for_nothing_of_the_calculations(check):
    report = check(validate({key: SCOW[key] for key in ("units", "vessel")}, ""), datetime.date(2026, 12, 1))
    parts = {gap.path.partition(".")[0] for each in report.findings for gap in each.missing}
    assert report.verdict == "incomplete" and parts <= {"test_procedure", "lightship", "inclining"}


@pytest.mark.parametrize("estimate", [{}, {"weight": 16, "kg": 5.2}, {"weight": 14, "kg": 3.6}])
def test_a_test_that_is_run_to_the_proposal_is_a_good_one(estimate):
    report = check_procedure(afloat_on_hull(procedure_document(**estimate)))
    document = report_document(report.test_procedure)
    tested = check_test(afloat_on_hull(document))
    found = tested.loading.lightship
    assert (report.verdict, tested.verdict, tested.limits) == ("pass", "pass", None)
    assert abs(found.total.vcg - LIGHTSHIP[2]) < found.inclining.uncertainty
    for sign in (1, -1):
        assert (
            min(max(sign * move["deflections"][n] for move in document["inclining"]["moves"]) for n in range(3)) > 0.5
        )


def test_the_expected_drafts_are_those_of_the_integrator():
    true = dict(zip(("weight", "lcg", "kg"), LIGHTSHIP, strict=True))
    plan = check_procedure(afloat_on_hull(procedure_document(kind="survey", **true))).test_procedure
    berth = Berth([PARTY])
    assert (plan.draft_aft, plan.draft_forward) == pytest.approx((berth.draft_at(0), berth.draft_at(38)), abs=0.03)


@cache
def accepted():
    vessel = afloat_on_hull(report_document())
    return vessel, check_test(vessel)


def differences(changes, units="us", hull=b""):
    document = in_units(changed(calculations_document(report_document()), changes), units)
    later = validate(document, "")
    return lightship_differences(*accepted(), later, check_test(later.with_hull(example_hull("tour-boat") + hull)))


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_an_accepted_lightship_carries_forward_through_the_calculations_and_later_changes(units):
    raft = {"name": "Raft", "action": "add", "weight": 100 / 1000 / LONG_TON, "lcg": 5, "vcg": 9}
    assert differences({"lightship.changes": [raft]}, units) == []


@pytest.mark.parametrize(
    ("changes", "hull", "words"),
    [
        ({"inclining.moves.3.deflections.0": 0.001}, b"", "“Moves” is not as it was accepted"),
        ({"inclining.freeboards.0.allowance": 0.05}, b"", "The lightship weight is"),
        ({"lightship.date": "2026-04-22"}, b"", "“Date of the test” is not"),
        ({"lightship.kg": 4.6}, b"", "The lightship KG is"),
        ({"inclining": None}, b"", "no longer in the vessel file"),
        ({"inclining.specific_gravity": None}, b"", "can no longer be worked out"),
        ({}, b"\n# faired\n", "The hull file is not the one"),
    ],
)
def test_a_changed_record_result_or_hull_is_told(changes, hull, words):
    assert words in " ".join(differences(changes, "metric", hull))


# The scow's inclining test gives 482.5 t, at this KG.
TESTED_KG = (512.5 * (KM - GM) - 32 * 3.5 + 2 * 6 - 5 * 2.5) / 482.5


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("weight", "kg", "outcome"),
    [(1.099, 0.901, "pass"), (0.901, 1.5, "pass"), (1.101, 1, "refer"), (0.899, 1, "refer"), (1, 0.899, "refer")],
)
def test_a_result_far_from_the_estimate_is_referred(weight, kg, outcome, units):
    document = inclined_scow({"test_procedure": {"weight": 482.5 / weight, "kg": TESTED_KG / kg}})
    assert finding(check_test(barge.built(in_units(document, units))), "170.175:estimate").outcome == outcome
