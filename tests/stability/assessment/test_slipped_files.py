"""Whole files, each with one slip that an honest designer makes. Described truly, each vessel fails."""

import json
from datetime import date
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

import stability
from stability.vessel.validation import validate
from tests.vessels import example_hull, finding, value

FOLDER = Path(__file__).with_name("slipped")
CONTRADICTED = {
    "arrival-copied": "fuel_burnt",
    "bulwark-fused": "depth",
    "deck-width-half": "proof_test.passenger_deck_width",
    "free-surface-omitted": "free_surface_moment",
    "lever-small": "passenger_lever",
    "openings-none": "openings",
    "openings-watertight": "openings",
    "sails-as-power": "vessel.propulsion",
    "water-1.25": "specific_gravity",
    "wind-hull-only": "profile",
}
ASSUMED = {
    "hold-as-stores": "compartments.2.use",
    "pontoon-as-catamaran": "vessel.hull_form",
    "survey-kg": "lightship.kg",
}
NOT_MET = [
    ("auxiliary-catamaran", "170.173", "refer", {}),
    ("bulwark-fused", "171.070", "fail", {"attained": approx(-10, abs=0.05)}),
    # 30 passengers of 185 lb and 1,440 lb of diving gear, by 11 ft over 6.
    ("deck-width-half", "178.330(b)", "fail", {"required": approx((30 * 185 + 1440) * 11 / 6), "attained": 5400}),
    ("great-lakes-winter", "170.050:route", "refer", {}),
    # The trapezoids give more than the 10.3 ft-deg required, but the box's closed form gives 10.093.
    ("hollow-curve", "170.173(b)(4)", "refer", {"required": 10.3}),
    ("lever-small", "171.050(a)", "fail", {}),
    # A double bottom is 18 in deep, plus 0.05 in for each foot of the 300 ft length.
    ("limited-coastwise", "171.105(e)", "fail", {"required": approx((18 + 0.05 * 300) / 12), "attained": 0.5}),
    ("open-boat", "170.173", "fail", {}),
    ("open-boat", "170.173(e)(1)(ii)", "fail", {"required": 20}),
]


def document(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


@cache
def checked(name, *, assumptions=False):
    """A hull that is not in the folder is that of the example of the same name."""
    vessel = validate(document(name), name)
    if vessel.hull:
        own = FOLDER / vessel.hull.file
        vessel = vessel.with_hull(own.read_bytes() if own.exists() else example_hull(own.stem))
    return stability.check(vessel.model_copy(update={"assessed_on": date(2026, 12, 25)}), assumptions=assumptions)


def test_every_file_is_tried():
    assert {path.stem for path in FOLDER.glob("*.json")} == {*CONTRADICTED, *ASSUMED, *(row[0] for row in NOT_MET)}


@pytest.mark.parametrize(("name", "quantity"), CONTRADICTED.items())
def test_a_contradiction_is_reported_and_stops_the_pass(name, quantity):
    report = checked(name)
    assert {each.quantity for each in report.discrepancies} == {quantity}
    assert report.verdict in {"refer", "fail"}


@pytest.mark.parametrize(("name", "field"), ASSUMED.items())
def test_what_nothing_contradicts_is_a_decisive_assumption(name, field):
    assert field in [each.field for each in checked(name, assumptions=True).assumptions if each.decisive]


@pytest.mark.parametrize(("name", "rule", "outcome", "figures"), NOT_MET)
def test_the_rule_that_the_slip_hid_is_not_met(name, rule, outcome, figures):
    found = next(each for each in checked(name).findings if each.id == rule and each.outcome == outcome)
    assert {key: getattr(found, key) for key in figures} == figures


def test_the_great_lakes_take_the_exposed_wind():
    report = checked("great-lakes-winter")
    lbp = document("great-lakes-winter")["vessel"]["lbp"]
    assert value(finding(report, "170.170(a)"), "P") == approx(0.005 + (lbp / 14200) ** 2)
