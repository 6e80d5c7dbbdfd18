"""When 170.110, 170.125, 170.165 and 178.220 call for a booklet."""

import pytest

from stability.assessment.booklet_need import why_booklet_is_called_for
from stability.results.charts import KgCurve
from tests.stability.regimes.workboats import check, lifting, workboat
from tests.vessels import BOTH_SYSTEMS, example, judge


@pytest.fixture(scope="module")
def launch():
    return judge(example("launch"), assumptions=True)


def why(report, limits):
    return why_booklet_is_called_for(report, limits, lambda: report.findings)


def with_two_plans(limits):
    return limits.revised(envelope=limits.envelope.model_copy(update={"plans": limits.envelope.plans * 2}))


def under(subchapter, report):
    return report.model_copy(
        update={"applicability": report.applicability.model_copy(update={"subchapter": subchapter})}
    )


@pytest.mark.parametrize("subchapter", ["T", "K"])
def test_limits_that_can_be_kept_at_a_glance_need_none(launch, subchapter):
    assert why(under(subchapter, launch), launch.limits) is None


def test_a_choice_of_plans_calls_for_one_under_subchapter_s_but_not_on_a_small_passenger_vessel(launch):
    limits = with_two_plans(launch.limits)
    assert why(launch, limits) is None
    reason = why(under("K", launch), limits)
    assert "choose among 2 loading plans" in reason
    assert "170.110" in reason


@pytest.mark.parametrize(("subchapter", "citation"), [("T", "178.220"), ("K", "170.110")])
def test_a_limit_on_kg_calls_for_one_on_any_inspected_vessel(launch, subchapter, citation):
    limits = launch.limits.revised(kg_curve=KgCurve(rows=(), continuous=True))
    assert citation in why(under(subchapter, launch), limits)
    assert why(under(subchapter, launch), limits.revised(as_instructions=True)) is None


@pytest.mark.parametrize(("share", "is_called_for"), [(1.005, True), (0.995, False)])
@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_lift_calls_for_one_only_above_the_threshold(launch, units, share, is_called_for):
    """The threshold is 0.67 × displacement × GM × freeboard / beam."""
    report = check(lifting(workboat("cargo", units=units), share * 0.67 * 400 * 3 * 3.5 / 30))
    assert ("170.125" in (why(report, launch.limits) or "")) is is_called_for


def test_the_is_code_always_calls_for_one(launch):
    report = check(workboat("cargo"), {"vessel.international": True, "vessel.international_certificate": True})
    assert "170.165" in why(report, launch.limits)


@pytest.mark.parametrize(("height", "is_excused"), [(10, True), (12, False)])
def test_a_barge_that_needs_no_calculation_needs_no_booklet(launch, height, is_excused):
    """174.020 allows cargo as high as the barge is deep."""
    barge = workboat("deck-barge", size=(150, 50, 10, 7.5))
    report = check(barge, {"deck_cargo": {"watertight_deck": True, "height": height}})
    assert (why(report, with_two_plans(launch.limits)) is None) is is_excused
