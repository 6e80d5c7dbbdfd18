"""A pass must survive each other fair reading of the tables."""

import math

import pytest

from tests.stability.rules.boats import line
from tests.vessels import BOTH_SYSTEMS, eighty_footer, finding, in_units, judge

pytestmark = pytest.mark.parametrize("units", BOTH_SYSTEMS)
GATE = 0.3648  # ft at 14°, for the passengers of the 80 ft vessel


def judged(units, rule, condition, **tables):
    return finding(judge(in_units(eighty_footer(condition=condition, **tables), units)), rule)


def cross_curves(arms, displacements):
    """Measured from G itself, so that each row is a curve."""
    return {"displacement": displacements, "angle": arms[0]["angle"], "kn": [a["gz"] for a in arms], "assumed_kg": 7}


@pytest.mark.parametrize(("share", "expected"), [(0.99, "refer"), (1.01, "pass")])
def test_a_curve_cannot_pass_where_its_cross_curves_would_not(units, share, expected):
    table = cross_curves([line(share * GATE / 14)] * 2, [100, 140])
    found = judged(units, "171.050(b)", {"kg": 7, "righting_arms": line(1.02 * GATE / 14)}, cross_curves=table)
    assert (found.outcome, "cross curves" in found.reason) == (expected, expected == "refer")


@pytest.mark.parametrize(("share", "expected"), [(0.99, "refer"), (1.01, "pass")])
def test_a_pass_that_rests_on_the_sag_of_kn_between_rows(units, share, expected):
    """The arms are a parabola in displacement, least at 120. A straight line from 100 to 140 reads 5% more."""
    displacements = [60, 100, 140, 180]
    arms = [line(share * GATE / 14 * (1 + 0.05 * ((weight - 120) / 20) ** 2)) for weight in displacements]
    found = judged(
        units, "171.050(b)", {"kg": 7, "righting_arms": None}, cross_curves=cross_curves(arms, displacements)
    )
    assert (found.outcome, "closer drafts" in found.reason) == (expected, expected == "refer")


@pytest.mark.parametrize(("heel", "expected"), [(8.9, "fail"), (9.0, "pass")])
def test_an_angle_from_its_table_sets_the_heel(units, heel, expected):
    wind = (0.0033 + (80 / 14200) ** 2) * 900 * 9.5 / 120
    table = {"displacement": [100, 140], "angle": [heel + 1, heel - 1]}
    condition = {"gm": wind / math.tan(math.radians(8.95))}
    assert judged(units, "170.170(a)", condition, half_freeboard_angles=table).outcome == expected


@pytest.mark.parametrize(
    ("table", "rule"),
    [
        ("downflooding_angles", "170.173"),
        ("deck_edge_angles", "171.050(a)"),
        ("half_freeboard_angles", "170.170(a)"),
    ],
)
@pytest.mark.parametrize(("last", "expected"), [(119, "incomplete"), (120, "pass")])
def test_a_stated_angle_does_not_make_up_for_a_table_that_stops_short(units, table, rule, last, expected):
    found = judged(units, rule, {}, **{table: {"displacement": [100, last], "angle": [45, 40]}})
    assert (found.outcome, [field.path for field in found.missing]) == (expected, [table] * (expected != "pass"))
