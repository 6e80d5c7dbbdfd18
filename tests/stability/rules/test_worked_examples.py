"""One 80 ft vessel, whose figures were worked out apart from this code."""

import math
import re

import pytest
from pytest import approx

from tests.vessels import BOTH_SYSTEMS, eighty_footer, example, finding, judge


def value(found, symbol):
    return next(step.value for step in found.working if step.symbol == symbol)


@pytest.mark.parametrize(
    ("waters", "pressure", "least_gm", "gate", "metric_pressure", "metric_gm"),
    [
        ("exposed", 0.0050317, 2.2535, 0.3541, 0.055347, 0.6908),
        ("partially-protected", 0.0033317, 1.4921, 0.2344, 0.036347, 0.4537),
        ("protected", 0.0025317, 1.1339, 0.1781, 0.028347, 0.3538),
    ],
)
def test_weather(waters, pressure, least_gm, gate, metric_pressure, metric_gm):
    report = judge(eighty_footer(vessel={"waters": waters}))
    wind, arm = finding(report, "170.170(a)"), finding(report, "170.170(d)")
    assert value(wind, "P") == approx(pressure, abs=5e-8)
    assert (wind.outcome, wind.required, wind.attained) == ("pass", approx(least_gm, abs=5e-5), 4.0)
    assert (arm.outcome, arm.required, arm.attained) == ("pass", approx(gate, abs=5e-5), approx(0.6166, abs=5e-5))

    metric = finding(judge(eighty_footer("metric", {"waters": waters})), "170.170(a)")
    assert value(metric, "P") == approx(metric_pressure, abs=5e-7)
    assert (metric.required, metric.unit) == (approx(metric_gm, abs=5e-5), "m")


def test_passenger_heel():
    report = judge(eighty_footer())
    heel, gate = finding(report, "171.050(a)"), finding(report, "171.050(b)")
    assert (value(heel, "W"), value(heel, "T")) == (approx(12.3058, abs=5e-5), 14)
    assert (heel.outcome, heel.required, heel.margin) == ("pass", approx(1.5081, abs=5e-5), approx(2.4919, abs=5e-5))
    assert (gate.outcome, gate.required, gate.attained) == ("pass", approx(0.3648, abs=5e-5), approx(0.8960))


def test_older_edition_keeps_its_figure_and_adds_todays_weight():
    report = judge(eighty_footer(edition="pre-2011"))
    assert finding(report, "171.050(a)").required == approx(1.1413, abs=5e-5)
    assert finding(report, "171.045").required == approx(1.5081, abs=5e-5)
    assert not {"170.170(d)", "171.050(b)"} & {f.id for f in report.findings}


def test_curve_criteria():
    report = judge(eighty_footer())
    attained = {
        "(b)(2)": 1.0,
        "(b)(3)": 20,
        "(b)(4)": 23.300,
        "(b)(5)": 30.386,
        "(b)(6)": 7.086,
        "(c)(5)": 12.650,
        "(e)(1)(i)": 57.143,
        "(e)(1)(iii)": 12.650,
    }
    assert {part: finding(report, f"170.173{part}").attained for part in attained} == approx(attained, abs=5e-4)
    assert finding(report, "170.173(c)(5)").required == approx(12.170)
    failed = {f.id for f in report.findings if f.outcome == "fail"}
    assert failed == {"170.173(b)(3)", "170.173(e)(1)", "170.173(e)(1)(iii)"}
    assert finding(report, "170.173").outcome == "pass"
    assert finding(judge(eighty_footer(vessel={"waters": "protected"})), "170.173(e)(2)").outcome == "pass"
    assert not report.discrepancies


def test_as_a_supply_vessel_it_complies_through_170_173():
    report = judge(eighty_footer(vessel={"service": "osv", "passengers": 0}))
    assert finding(report, "174.185(a)").outcome == "pass"
    assert finding(report, "170.173").part_of == "174.185(a)"


@pytest.mark.parametrize(
    "document",
    [*map(eighty_footer, BOTH_SYSTEMS), eighty_footer(edition="pre-2011"), example("launch"), example("top-heavy")],
)
def test_the_working_shown_comes_to_the_value_shown(document):
    """The formula on the page is a second copy of the code's, so each is evaluated as a reader would."""
    functions = {"tan": lambda a: math.tan(math.radians(a)), "sin": lambda a: math.sin(math.radians(a)), "min": min}
    steps = [step for found in judge(document).findings for step in found.working if step.numbers]
    assert len(steps) > 10
    for step in steps:
        expression = re.sub("[×−²°]", lambda m: {"×": "*", "−": "-", "²": "**2", "°": ""}[m[0]], step.numbers)
        assert eval(expression, {"__builtins__": {}}, functions) == approx(step.value, rel=5e-4, abs=1e-4), step


def test_every_finding_is_cited_and_identified_once():
    findings = judge(example("top-heavy")).findings
    assert all(f.citation.startswith("46 CFR 17") and f.edition == "current" for f in findings)
    assert len({(f.id, f.condition, f.case, f.side, f.basis) for f in findings}) == len(findings)
