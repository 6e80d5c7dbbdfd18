"""What is read from a damaged state's curve."""

import pytest

from stability.core.curves import Curve
from stability.damage.states import CurveToSide


def test_a_point_a_hair_beyond_rest_does_not_end_the_range():
    # The arm at the second point was rounded to 0. It vanishes halfway from 0.5 at 20° to -0.5 at 30°.
    curve = Curve.through([-0.0100006, -0.01, 10, 20, 30], [0, 0, 0.5, 0.5, -0.5])
    assert CurveToSide("starboard", -0.0100006, curve, "none").vanishing == pytest.approx(25)


def test_an_arm_that_is_lost_at_once_leaves_no_range():
    assert CurveToSide("starboard", 2.0, Curve.through([2, 2.5, 5], [0, -0.01, -0.1]), "none").vanishing == 2
