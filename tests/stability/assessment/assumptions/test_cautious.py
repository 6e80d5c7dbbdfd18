"""Each kind of input that a pass can rest on. A limit is confirmed by the ordinary check on both sides of it."""

import math

import pytest

from stability.vessel.fields import value_at
from stability.vessel.validation import validate
from tests.stability.assessment.assumptions.vessels import checked, decisive, listed, passes
from tests.vessels import BOTH_SYSTEMS, FOOT, example, finding

ON_TABLES = {"file": "vessel.json"}
SURVEYED = {
    "inclining": None,
    "lightship": {"weight": 14.9, "kg": 2.4, "lcg": 16.8, "source": "survey", "date": "2026-04-21", "witness": "OCMI"},
}
LONG_HOLD = {
    "bulkheads": [10.0, 42.0, 72.0],
    "compartments": [
        {"name": "Lazarette", "aft": 0, "forward": 10, "use": "void"},
        {"name": "Engine room", "aft": 10, "forward": 42, "use": "machinery"},
        {"name": "Hold", "aft": 42, "forward": 72, "use": "stores"},
        {"name": "Forepeak", "aft": 72, "forward": 80, "use": "void"},
    ],
    "damage_results": None,
}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_kg_that_was_not_measured_is_decisive_with_its_limit(units):
    report, foot = checked("tour-boat", SURVEYED, units=units, **ON_TABLES), 1 if units == "us" else FOOT
    kg = decisive(report)["lightship.kg"]
    assert report.verdict == "pass"
    assert (kg.stated, kg.unit) == (pytest.approx(2.4 * foot), "ft" if units == "us" else "m")
    assert kg.cautious == pytest.approx((5.5 + 13) / 2 * foot)  # midway between the main deck and the tier above it
    assert passes("tour-boat", SURVEYED | {"lightship.kg": kg.limit / foot}, units=units, **ON_TABLES)
    assert not passes("tour-boat", SURVEYED | {"lightship.kg": (kg.limit + 0.01) / foot}, units=units, **ON_TABLES)
    assert f"passes up to {kg.limit:g} {kg.unit}" in kg.reason
    assert kg.picture.limit[0][0][1] == kg.limit


def test_a_cautious_value_does_not_follow_the_stated_one():
    low, high = (checked("tour-boat", SURVEYED | {"lightship.kg": kg}, **ON_TABLES) for kg in (2.4, 4.4))
    assert listed(low, "lightship.kg").cautious == listed(high, "lightship.kg").cautious


def test_inclining_readings_bear_out_the_lightship():
    report = checked("tour-boat", **ON_TABLES)
    assert [each for each in report.assumptions if "lightship.kg" in (each.field, *each.covers)] == []
    test = listed(report, "inclining")
    assert (test.cautious, test.covers) == (pytest.approx(test.stated * 5 / 6), ("lightship.changes",))


def test_a_sound_boat_with_a_hull_has_nothing_decisive_and_every_field_is_real():
    report = checked("launch")
    assert (report.verdict, decisive(report)) == ("pass", {})
    assert {"openings", "profile", "vessel.passenger_lever"} <= {each.field for each in report.assumptions}
    vessel = validate(example("launch", "with-hull.json"), "test")
    assert all(value_at(vessel, path) is not None for each in report.assumptions for path in (each.field, *each.covers))


def test_one_typed_kg_that_is_too_low_is_found_among_honest_ones():
    report = checked("launch", {"conditions.3.wind_area": 700, "conditions.3.wind_lever": 9}, **ON_TABLES)
    km = 11.166 + (10.385 - 11.166) * (11.618 - 10.625) / (11.928 - 10.625)
    required = (0.0025 + (37 / 14200) ** 2) * 700 * 9 / (11.618 * math.tan(math.radians(14)))  # 170.170(a)
    assert decisive(report)["conditions.3.kg"].limit == pytest.approx(km - 0.333 / 11.618 - required - 0.01, abs=0.01)


def test_a_hold_called_stores_is_decisive_with_its_limit():
    report = checked("ferry-149", LONG_HOLD)
    hold = decisive(report)["compartments.2.use"]
    assert (report.verdict, hold.stated, hold.cautious, hold.unit) == ("pass", 60, 95, "%")
    assert passes("ferry-149", LONG_HOLD | {"compartments.2.permeability": hold.limit / 100})
    assert not passes("ferry-149", LONG_HOLD | {"compartments.2.permeability": (hold.limit + 0.1) / 100})
    assert hold.picture.stated == (((42, 0), (72, 0), (72, 8.5), (42, 8.5)),)
    assert "bulkheads" in decisive(report)


def test_a_low_hatch_said_to_be_watertight_is_decisive():
    hatch = {"name": "Side hatch", "x": 20.0, "y": 11.6, "z": 5.0, "closure": "watertight"}
    openings = [*example("ferry-149", "with-hull.json")["openings"], hatch]
    report = checked("ferry-149", {"openings": openings})
    assert report.verdict == "pass"
    assert "Side hatch" in decisive(report)["openings.2.closure"].reason


def test_tables_alone_are_one_assumption():
    [tables] = decisive(checked("launch", {"specific_gravity": 1.0, "hydrostatics.volume": None}, **ON_TABLES)).values()
    assert (tables.field, tables.cautious) == ("hydrostatics", None)
    assert {"conditions.0.righting_arms", "conditions.0.downflooding_angle", "vessel.beam"} <= set(tables.covers)


def test_submitted_damage_results_clear_no_input():
    report = checked("ferry-149", **ON_TABLES)
    kg = decisive(report)["conditions.1.kg"]
    assert all(each.decisive and each.limit is None for each in report.assumptions)
    assert {"conditions.0.wind_area", "compartments.4.use", "conditions.0.free_surface_moment"} <= set(kg.covers)


def test_a_proof_test_is_one_assumption():
    test = example("pontoon-boat")["proof_test"]
    [found] = decisive(checked("pontoon-boat", {"specific_gravity": 1.0}, **ON_TABLES)).values()
    assert (found.field, found.stated, found.cautious) == ("proof_test", test["immersion"], None)
    assert passes("pontoon-boat", {"proof_test.immersion": found.limit}, **ON_TABLES)
    assert not passes("pontoon-boat", {"proof_test.immersion": found.limit + 0.01}, **ON_TABLES)


def test_the_water_is_an_assumption_where_the_vessel_cannot_be_floated_in_fresh():
    assert "specific_gravity" in decisive(checked("launch", **ON_TABLES))
    assert "specific_gravity" not in decisive(checked("tour-boat", **ON_TABLES))


@pytest.mark.parametrize(("machinery", "doubted"), [("void", True), ("machinery", False)])
def test_a_catamaran_may_be_a_pontoon_unless_its_hulls_hold_machinery(machinery, doubted):
    powered = dict.fromkeys(["vessel.sail_area", "vessel.sail_height", "details.sail_plan"]) | {
        "vessel.propulsion": "power",
        "vessel.passenger_lever": 5.0,
        "compartments": [{"name": "Aft", "aft": 0, "forward": 8, "use": machinery}],
    }
    report = checked("sailing-catamaran", powered, **ON_TABLES)
    assert report.limits
    assert ("vessel.hull_form" in decisive(report)) is doubted


def test_a_mast_on_a_vessel_with_no_sails_is_decisive():
    conditions = [each | {"sail_area": None, "sail_lever": None} for each in example("schooner")["conditions"]]
    powered = {"vessel.propulsion": "power", "details.sail_plan": None, "conditions": conditions}
    masted = powered | {"profile": example("schooner", "with-hull.json")["profile"]}
    assert "vessel.propulsion" in decisive(checked("schooner", masted, **ON_TABLES))
    assert "vessel.propulsion" not in decisive(checked("schooner", powered, **ON_TABLES))


def test_the_scuppers_may_shrink_to_the_area_that_the_rule_asks():
    report = checked("dive-boat", **ON_TABLES)
    assert decisive(report)["drainage.area"].limit == math.ceil(finding(report, "178.450").required)


def test_a_tonnage_that_escapes_subchapter_h_is_decisive():
    # 0.67 × 83 × 24 × 8.5 / 100 = 113 tons
    assert "113 tons" in decisive(checked("ferry-149", **ON_TABLES))["vessel.gross_tons"].reason


def test_there_are_none_where_no_letter_could_follow_or_none_are_asked_for():
    assert checked("launch", {"conditions.0.wind_area": None}, **ON_TABLES).assumptions == ()
    assert checked("launch", assumptions=False, **ON_TABLES).assumptions is None
