import math

import numpy as np
import pytest

from stability.core.curves import all_rounded


@pytest.mark.parametrize("decimals", [3, 5])
def test_many_values_round_as_each_does_alone(decimals):
    ties = (np.arange(-500, 500) + 0.5) / 10**decimals
    spread = np.random.default_rng(0).normal(size=2000) * np.logspace(-9, 18, 2000)
    values = np.concatenate([ties, np.nextafter(ties, 1), spread, [0.0, -0.0, math.inf, math.nan]]).tolist()
    assert repr(all_rounded(values, decimals)) == repr(tuple(round(each, decimals) for each in values))
