import numpy as np
import pytest

from stability.audit.precision import reading_error, resolution
from stability.core.units import LENGTH, VOLUME, WEIGHT, Units


@pytest.mark.parametrize(
    ("values", "step"),
    [
        ([0.35, 0.68], 0.01),
        ([0.351, 0.68], 0.001),
        ([1, 2], 0.01),
        ([0.35 * 0.3048, 0.68 * 0.3048], 0.003048),
        ([1 / 3, 2 / 7], 0),
    ],
)
def test_resolution(values, step):
    assert resolution(values, LENGTH, Units.METRIC, 0.01) == pytest.approx(step)


@pytest.mark.parametrize(("printed_in", "other"), [(Units.US, Units.METRIC), (Units.METRIC, Units.US)])
@pytest.mark.parametrize(("quantity", "step"), [(LENGTH, 0.1), (WEIGHT, 1.0), (VOLUME, 1.0)])
def test_converting_a_column_does_not_change_its_tolerance(printed_in, other, quantity, step):
    converted = [quantity.convert(count * step, printed_in, other) for count in (11, 23, 47)]
    assert resolution(converted, quantity, other, step) == pytest.approx(quantity.convert(step, printed_in, other))


@pytest.mark.parametrize("shape", [np.square, np.reciprocal, np.sin, lambda x: np.abs(x - 3.3)])
def test_reading_error_covers_the_true_error(shape):
    keys, at = np.arange(1.0, 7.0), np.linspace(1, 6, 101)
    assert np.all(np.abs(np.interp(at, keys, shape(keys)) - shape(at)) <= reading_error(keys, shape(keys), at) + 1e-12)


def test_a_row_or_a_straight_table_is_read_exactly():
    keys = np.arange(1.0, 7.0)
    assert reading_error(keys, keys**2, keys) == pytest.approx(0)
    assert reading_error(keys, 3 * keys, 2.5) == pytest.approx(0)
