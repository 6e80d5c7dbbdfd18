"""174.185: a supply vessel's stern freeboard and trim method."""

import pytest

from tests.stability.rules.boats import line, made, under
from tests.vessels import changed, finding, judge, outcome

ARMS = "conditions.0.righting_arms"


@pytest.mark.parametrize(
    ("freeboard", "expected"), [(0.3999, "fail"), (0.4, "refer"), (0.4571, "refer"), (0.4572, "pass")]
)
def test_the_misprinted_stern_freeboard(freeboard, expected):
    document = changed(made("supply", units="metric"), {"vessel.lbp": 35, "conditions.0.stern_freeboard": freeboard})
    assert outcome(document, "174.185(e)") == expected


@pytest.mark.parametrize(("lbp", "warned"), [(150, False), (160, True)])
def test_a_length_at_which_the_stern_tables_disagree_is_pointed_out(lbp, warned):
    readings = finding(judge(made("supply", {"vessel.lbp": lbp})), "174.185(e)").readings
    assert any("disagree" in reading for reading in readings) is warned


@pytest.mark.parametrize(("second", "expected"), [("fixed", "pass"), ("free", "refer")])
def test_a_supply_vessel_keeps_to_one_trim_method(second, expected):
    document = made("supply", {ARMS: line(0.05), **under("conditions.0", downflooding_angle=29, trim_method="fixed")})
    document["conditions"].append({**document["conditions"][0], "name": "Arrival", "trim_method": second})
    assert outcome(document, "174.185(a)") == expected
