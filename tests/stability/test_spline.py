import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from stability.core.spline import Spline


def tables(count, columns=()):
    random = np.random.default_rng(count)
    for _ in range(50):
        yield np.cumsum(random.uniform(0.1, 10, count)), random.normal(size=(count, *columns))


@pytest.mark.parametrize("slope", [None, 0.3])
@pytest.mark.parametrize("count", [2, 3, 4, 5, 40])
def test_values_and_maxima_agree_with_scipy(count, slope):
    for x, y in tables(count):
        ours = Spline(x, y, slope)
        theirs = CubicSpline(x, y, bc_type=("not-a-knot" if slope is None else (1, slope), "not-a-knot"))
        at = np.r_[x, np.linspace(x[0], x[-1], 101)]
        assert ours(at) == approx(theirs(at), rel=0, abs=1e-9)
        maxima = [level for level in theirs.derivative().roots(extrapolate=False) if theirs(level, 2) < 0]
        assert ours.maxima() == approx(maxima, rel=0, abs=1e-9)


@pytest.mark.parametrize("count", [2, 3, 8])
def test_rows_of_values_agree_with_scipy(count):
    for x, y in tables(count, (3,)):
        for at in (float(x.mean()), x[:-1] + 0.05):
            assert Spline(x, y)(at) == approx(CubicSpline(x, y)(at), rel=0, abs=1e-9)


def test_a_maximum_at_a_tabulated_point_is_found_once():
    x = np.arange(0.0, 91, 5)
    assert Spline(x, np.sin(np.radians(2 * x))).maxima() == approx([45])


def test_a_level_table_has_no_maximum():
    assert not Spline(np.arange(5.0), np.ones(5)).maxima().size
