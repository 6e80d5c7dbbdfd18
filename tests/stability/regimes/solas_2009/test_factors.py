"""The formulas of SOLAS 2009, against worked figures and the identities that they must keep."""

from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from stability.regimes.solas_2009 import factors
from stability.regimes.solas_2009.standard import side_damage

FIFTHS = [0, 0.2, 0.4, 0.6, 0.8, 1]


def test_the_required_index():
    assert factors.required_index(100, 300 + 2 * 200) == approx(0.707174, abs=1e-6)


def test_the_coefficients_at_100_m():
    damages = factors.DamageDistribution(100)
    assert (damages.b11, damages.b12, damages.b21, damages.b22) == approx((-65.34, 11, -7.26, 2.2))


@pytest.mark.parametrize(
    ("first", "last", "p"),
    [(0, 0, 0.166992), (4, 4, 0.166992), (2, 2, 0.133983), (0, 1, 0.065355), (1, 2, 0.064693), (1, 3, 0.001323)],
)
def test_p_of_five_equal_zones(first, last, p):
    assert factors.DamageDistribution(100).opening(FIFTHS[first : last + 2]) == approx(p, abs=1e-6)


@pytest.mark.parametrize(("aft", "forward", "r"), [(0.4, 0.6, 0.636728), (0, 0.2, 0.619663)])
def test_r_of_a_wing(aft, forward, r):
    damages = factors.DamageDistribution(100)
    assert [damages.r(aft, forward, depth) for depth in (0, 4 / 20, 0.5)] == approx([0, r, 1], abs=1e-6)


@pytest.mark.parametrize("length", [100, 230, 300])
def test_the_identities(length):
    d = factors.DamageDistribution(length)
    assert d.b11 * d.Jk**2 / 2 + d.b12 * d.Jk == approx(11 / 12)
    assert d.b11 * d.Jk + d.b12 == approx(d.b21 * d.Jk + d.b22)
    assert d.Jm * length == approx(min(60, length * 10 / 33))
    for stations in (FIFTHS, [0, *sorted(np.random.default_rng(length).random(14)), 1]):
        shares = [d.opening(stations[aft : forward + 1]) for aft, forward in combinations(range(len(stations)), 2)]
        assert sum(shares) == approx(1)
        assert min(shares) > -1e-12


@pytest.mark.parametrize(
    ("heel", "arm", "span", "s"),
    [(10, 0.08, 12, 0.664787), (7, 0.12, 16, 1), (0, 9, 90, 1), (15, 1, 90, 0), (13, 1, 90, 0.5), (0, 0.0075, 16, 0.5)],
)
def test_s_final(heel, arm, span, s):
    assert factors.s_final(heel, arm, span) == approx(s, abs=1e-6)


@pytest.mark.parametrize(("heel", "arm", "span", "s"), [(15, 0.05, 7, 1), (15.01, 1, 90, 0), (0, 0.0125, 1.75, 0.5)])
def test_s_intermediate(heel, arm, span, s):
    assert factors.s_intermediate(heel, arm, span) == approx(s)


def test_s_under_the_heeling_moments():
    assert [factors.s_moment(arm, 0.1) for arm in (0.03, 0.09, 0.14, 1)] == approx([0, 0.5, 1, 1])
    assert (factors.passenger_moment(400, 20), factors.wind_moment(980.6, 10)) == approx((270, 120))


def test_v():
    assert [factors.v(height) for height in (-1, 3.9, 7.8, 10.15, 12.5, 20)] == approx([0, 0.4, 0.8, 0.9, 1, 1])


@pytest.mark.parametrize(
    ("persons", "length", "breadth", "size"),
    [(36, 240, 30, (3.6, 1.5)), (218, 240, 30, (5.4, 2.25)), (900, 240, 30, (7.2, 3)), (400, 50, 7, (3, 0.75))],
)
def test_the_side_damage_of_regulation_8(persons, length, breadth, size):
    assert side_damage(persons, length, breadth) == approx(size)
