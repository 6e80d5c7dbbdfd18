"""A vessel file with only the basic fields still gets each figure that those fields allow."""

import pytest
from pytest import approx

from tests.stability.rules.boats import CURVE_P
from tests.vessels import finding, judge

BASIC = {"name": "Basic", "service": "passenger", "propulsion": "power", "hull_form": "monohull", "built": "2020-05-01"}
BASIC |= {"waters": "partially-protected", "gross_tons": 20, "international": False, "ferry": False, "length": 38}
BASIC |= {"lbp": 36, "beam": 13, "depth": 6, "passengers": 30, "crew": 2}
TEST = {"deck": "cockpit", "passenger_deck_width": 11, "wind_area": 210, "wind_height": 4.2, "freeboard": 3}
TEST |= {"deck_length": 36, "cockpit_length": 12, "applied_moment": 10200, "immersion": 1, "heel": 9}
AFLOAT = {"name": "Loaded", "displacement": 60, "gm": 3.5, "righting_arms": CURVE_P, "downflooding_angle": 55}
AFLOAT |= {"deck_edge_angle": 22, "sail_area": 2000, "sail_lever": 30, "stern_freeboard": 1.5}
TWIN_HULLS = {"propulsion": "sail", "hull_form": "catamaran", "hull_spacing": 10, "sail_area": 1600, "sail_height": 28}


@pytest.mark.parametrize(
    ("vessel", "rest", "expected"),
    [
        ({}, {"proof_test": TEST}, {"178.330(b)": (10175, 10200), "178.330(d)": (1.25, 1), "178.330(d):heel": (14, 9)}),
        ({"propulsion": "sail"}, {"conditions": [AFLOAT]}, {"171.055(c)": (70, 94), "171.055(d):Z": (1.25, 1.6341)}),
        (TWIN_HULLS, {"conditions": [AFLOAT]}, {"171.057": (1.5, 0.1 * 60 * 2240 * 10 / (1600 * 28))}),
        ({"service": "osv"}, {"conditions": [AFLOAT]}, {"174.185(b)": (15, 24), "174.185(e)": (1, 1.5)}),
    ],
)
def test_a_file_with_only_the_basic_fields_gets_its_figures(vessel, rest, expected):
    report = judge({"units": "us", "assessed_on": "2026-12-01", "vessel": BASIC | vessel, **rest})
    for rule, figures in expected.items():
        found = finding(report, rule)
        assert ((found.required, found.attained), found.outcome) == (approx(figures, abs=5e-5), "pass")
    assert report.verdict == "incomplete"
