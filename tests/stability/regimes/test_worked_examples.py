"""Vessels whose figures were worked out apart from this code."""

import pytest
from pytest import approx

from tests.stability.rules.boats import CURVE_P, CURVE_Q, made
from tests.vessels import BOTH_SYSTEMS, FOOT, eighty_footer, finding, judge, value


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
    assert (finding(report, "174.185(b)").outcome, finding(report, "174.185(b)").attained) == ("fail", approx(12.65))


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("waters", ["protected", "partially-protected", "exposed"])
@pytest.mark.parametrize(
    ("curve", "cut", "vanishing", "arms", "areas"),
    [
        (CURVE_P, 1.35, 94, (1.3494, 1.3318, 1.6341), (54.5208, 73.5333)),
        (CURVE_Q, None, 76.25, (1.3377, 1.3542, 1.3667), (55.4375, 61.5)),
    ],
)
def test_sailing_monohull(units, waters, curve, cut, vanishing, arms, areas):
    report = judge(made("sloop", {"vessel.waters": waters, "conditions.0.righting_arms": curve}, units))
    foot, numeral = (1, 1) if units == "us" else (FOOT, 10.93664)
    found = [finding(report, f"171.055(d):{name}") for name in "XYZ"]
    assert finding(report, "171.055(c)").attained == approx(vanishing)
    assert [value(each, "HZ") / foot for each in found] == approx(arms, abs=5e-5)
    assert [each.attained / numeral for each in found] == approx(arms, abs=6e-5)
    assert [value(each, "Area") / foot for each in found[1:]] == approx(areas, abs=5e-5)
    assert found[0].sketch.cut_at == (cut and approx(cut * foot))
    assert {each.outcome for each in found} == {"fail" if waters == "exposed" else "pass"}


@pytest.mark.parametrize(("units", "numeral"), [("us", 1.3187), ("metric", 6.4384)])
@pytest.mark.parametrize(
    ("waters", "expected"), [("protected", "pass"), ("partially-protected", "fail"), ("exposed", "fail")]
)
def test_sailing_catamaran(units, numeral, waters, expected):
    found = finding(judge(made("catamaran", {"vessel.waters": waters}, units)), "171.057")
    assert (found.attained, found.outcome) == (approx(numeral, abs=5e-5), expected)


@pytest.mark.parametrize(
    ("waters", "edition", "passengers", "wind", "immersion"),
    [
        ("protected", "current", 10175, 6615, 1.25),
        ("partially-protected", "current", 10175, 8820, 1.25),
        ("exposed", "current", 10175, 13230, 1.125),
        ("partially-protected", "pre-2011", 8800, 8820, 1.25),
    ],
)
def test_simplified_test(waters, edition, passengers, wind, immersion):
    report = judge(made("cockpit", {"vessel.waters": waters, "edition": edition}))
    moment = finding(report, "178.330(b)")
    assert (value(moment, "Mp"), value(moment, "Mw")) == approx((passengers, wind))
    assert (moment.required, finding(report, "178.330(d)").required) == approx((max(passengers, wind), immersion))


def test_pontoon_test():
    report = judge(made("pontoon"))
    moment, lost, whole = (finding(report, f"178.340{part}") for part in ("(b)", "(c)(1)", "(c)(2)"))
    assert (value(moment, "W"), moment.required, value(moment, "Mw")) == approx((4070, 12210, 2887.5))
    sections = (value(lost, "E0"), lost.attained, lost.required, whole.required)
    assert sections == approx((2.7041, 1.3542, 1.3499, 1.2272), abs=5e-5)
    assert (lost.outcome, whole.outcome) == ("pass", "pass")


@pytest.mark.parametrize(
    ("units", "waters", "area"),
    [
        ("us", "exposed", 173.33),
        ("us", "partially-protected", 86.67),
        ("us", "protected", 17.33),
        ("metric", "exposed", 1118.28),
    ],
)
def test_drainage(units, waters, area):
    found = finding(judge(made("cockpit", {"vessel.waters": waters}, units)), "178.450")
    assert found.required == approx(area, abs=5e-3)


@pytest.mark.parametrize(("units", "foot"), [("us", 1), ("metric", FOOT)])
def test_simplified_subdivision(units, foot):
    bow, *inner, stern = (f for f in judge(made("subdivided", units=units)).findings if f.id == "179.220")
    assert [value(each, "F") for each in inner] == approx([0.33667, 0.49, 0.505], abs=5e-6)
    assert [each.required / foot for each in inner] == approx([12.409, 15.960, 14.717], abs=5e-4)
    assert [each.attained / foot for each in inner] == approx([10, 17, 15])
    assert [each.outcome for each in inner] == ["pass", "fail", "fail"]
    assert (bow.required / foot, stern.required / foot) == approx((0.33 * 4.75 * 60 / 7, 0.34 * 3.4 * 60 / 7))
