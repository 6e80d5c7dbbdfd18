"""A failure says what is short, and by how much."""

import pytest

import stability
from stability.assessment.rulebook import scope_of
from stability.core.units import ANGLE, LENGTH
from stability.results.citations import Source
from stability.rules.working import Criterion, Working
from tests.shared import ROOT

LAUNCH = stability.read_vessel(ROOT / "examples" / "launch" / "vessel.json")


def work(rule, title, quantity, **more):
    return Working(Criterion(rule, title, quantity, **more), LAUNCH)


def test_a_shortfall():
    finding = work("170.173(b)(2)", "Maximum GZ", LENGTH).at_least(0.54, 0.66)
    assert finding.reason == "Maximum GZ is 0.54 ft, which is 0.12 ft short of the 0.66 ft that 170.173(b)(2) requires."


def test_an_excess_comes_before_the_rules_own_remark():
    finding = work("178.330(d):heel", "Proof test", ANGLE, measured="Heel").at_most(15.25, 14, "Test again.")
    assert finding.reason == "Heel is 15.25°, which is 1.25° over the 14° that 178.330(d) allows. Test again."


def test_a_hair_is_not_rounded_to_nothing():
    source = Source("2008 IS Code", prefix="IS2008")
    finding = work("IS2008:2.2:gm", "GM", LENGTH, source=source).at_least(0.48999, 0.49)
    assert (
        finding.reason == "GM is 0.48999 ft, which is 0.00001 ft short of the 0.49 ft that 2008 IS Code 2.2 requires."
    )


def test_a_clearance_below_zero():
    finding = work("171.070", "Clearance", LENGTH).at_least(-0.2, 0.0)
    assert finding.reason == "Clearance is -0.2 ft, and 171.070 allows nothing below zero."


@pytest.mark.parametrize("attained", [13, 15])
def test_a_maximum_is_allowed_and_a_minimum_is_required(attained):
    assert work("178.330(d):heel", "Heel", ANGLE).at_most(attained, 14).limit_is == "allowed"
    assert work("171.055(c)", "Range", ANGLE).at_least(attained, 14).limit_is == "required"


def test_a_pass_states_no_shortfall():
    assert work("170.173(b)(2)", "Maximum GZ", LENGTH).at_least(0.66, 0.66).reason == ""


@pytest.mark.parametrize(("tons", "words"), [(99, "is under 100 gross tons"), (151, "is over 150 gross tons")])
def test_a_reason_gives_only_the_tightest_bound(tons, words):
    scope = scope_of(LAUNCH.model_copy(update={"vessel": LAUNCH.vessel.model_copy(update={"gross_tons": tons})}))
    bounds = [scope.tons_from(100), scope.tons_over(100), scope.tons_from(150), scope.tons_over(150)]
    a, b, c, d = (bound if bound.certain else ~bound for bound in bounds)
    assert (a & b & c & d).reason == f"The vessel {words}."
