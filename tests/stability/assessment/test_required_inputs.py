"""The forms ask for what the rules miss, and no more."""

import datetime

import pytest

from stability.assessment.required_inputs import questions_for
from stability.vessel.validation import validate
from tests.stability.rules.boats import under
from tests.vessels import changed, example

LAUNCH = {"name": "Launch", "service": "passenger", "propulsion": "power", "hull_form": "monohull", "deck": "flush"}
LAUNCH |= {"length": 36, "beam": 12, "gross_tons": 15, "passengers": 30, "crew": 2, "built": "2020-01-01"}
LAUNCH |= {"waters": "protected", "route": "rivers", "international": False, "towing": False, "lifting": False}
LAUNCH |= {"cold_water_wood": False}


def asked(document):
    return questions_for(validate(document, "test"), datetime.date(2026, 12, 1))


def launch(changes=None):
    return asked(changed({"units": "us", "vessel": LAUNCH}, changes or {}))


def within(questions, part):
    return {path.partition(".")[2] for path in questions.wanted if path.partition(".")[0] == part}


def test_a_launch_is_asked_for_little():
    questions = launch()
    assert within(questions, "vessel") == {"lbp", "passenger_lever"}
    fittings = {"solid_ballast", "water_ballast", "foam_credit", "hot_piping", "light_transmission"}
    assert within(questions, "outfit") == fittings
    assert not any(within(questions, part) for part in ("drainage", "simplified_subdivision", "collision_bulkhead"))
    assert len(questions.attestations) == 7
    assert "method" in questions.wanted


def test_by_test_it_needs_no_hydrostatics():
    questions = launch({"method": "proof-test"})
    assert not any(within(questions, part) for part in ("conditions", "hydrostatics", "lightship"))
    assert (questions.needs_conditions, questions.plan.citation) == (False, "46 CFR 178.330")
    assert within(questions, "vessel") == {"decks_above", "stability_questioned"}


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"vessel.propulsion": "auxiliary"}, "conditions.*.sail_area"),
        (under("vessel", propulsion="sail", hull_form="catamaran"), "vessel.hull_spacing"),
        ({"vessel.hull_form": "pontoon"}, "conditions.*.crowding"),
        ({"vessel.service": "osv"}, "conditions.*.stern_freeboard"),
        ({"vessel.deck": "cockpit"}, "drainage.area"),
        ({"vessel.waters": "exposed"}, "collision_bulkhead"),
        ({"vessel.passengers": 50}, "vessel.overnight_passengers"),
        ({"method": "proof-test", "vessel.deck": "well"}, "proof_test.non_return_scuppers"),
    ],
)
def test_a_fact_brings_its_own_questions(changes, path):
    assert (path in launch().wanted, path in launch(changes).wanted) == (False, True)


def test_a_method_is_not_offered_where_there_is_no_choice():
    assert "method" not in launch({"vessel.length": 66}).wanted


def test_a_finished_vessel_is_asked_nothing_more():
    assert asked(example("dive-boat")).wanted == {"method"}
