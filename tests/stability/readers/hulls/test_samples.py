"""Other people's files, against the figures in the SOURCES.md beside them."""

import numpy as np
import pytest
from pytest import approx

import stability
from stability.core.units import Units
from stability.readers.hulls import size_of
from tests.shared import sample
from tests.stability.readers.hulls.making import center, noted, read, volume


def hull_file(name):
    return sample(f"../hulls/{name}")


def test_wigley_is_repaired_as_it_is():
    path = hull_file("wigley.stl")
    geometry = read(path.read_bytes())
    assert noted(geometry, "to face outward") and noted(geometry, "Closed an open deck")
    assert geometry.closed_rim[:, 2] == approx(np.full(392, 0.04))

    # The published figures are for the file scaled by 100.
    hull = stability.read_hull(path, units="metric", baseline=-0.0625)
    table = hull.hydrostatics([0.0625])
    assert table.volume[0] * 1e6 == approx(2768.92, abs=0.01)
    assert table.waterplane_area[0] * 1e4 == approx(666.58, abs=0.01)
    assert [table.kb[0] * 100, table.km[0] * 100] == approx([3.9087, 5.2841], abs=1e-4)
    curve = hull.righting_arms(displacement=2768.92e-6 * 1.025, lcg=0, kg=0.04, angles=[10, 20, 30])
    assert np.array(curve.gz) * 100 == approx([0.2241, 0.4528, 0.6949], abs=1e-4)


@pytest.mark.parametrize(
    ("draft", "expected"),
    [
        (2.0, (281.4, 18.10, 1.271, 240.0, 6.202)),
        (2.5, (408.0, 17.28, 1.576, 266.4, 5.726)),
        (2.787, (485.0, 16.89, 1.745, 270.4, 5.416)),
        (3.0, (542.9, 16.65, 1.868, 273.4, 5.284)),
    ],
)
def test_gunnerus(draft, expected):
    table = stability.read_hull(hull_file("gunnerus_offsets.csv"), units="metric").hydrostatics([draft])
    found = [column[0] for column in (table.volume, table.lcb, table.kb, table.waterplane_area, table.km)]
    assert found == approx(expected, rel=0.005)


def test_twin_skegs():
    solid = read(sample("ghs_twin_skegs.GF").read_bytes(), units=Units.US).buoyant
    assert volume(solid) == approx(115.1, abs=0.05)
    assert center(solid) == approx([10.59, 0, 1.54], abs=0.005)
    assert np.ptp(np.sign(solid.vertices[solid.faces, 1]), axis=1).max() == 0  # nothing joins the two


def test_skiff():
    geometry = read(sample("offsets_skiff_ft_in_eighths.csv").read_bytes(), units=Units.US, up="-z")
    assert size_of(geometry.buoyant)[:2] == approx((11.5, 2 * 2.0104), abs=1e-4)
    assert geometry.deck_edge[geometry.deck_edge[:, 1].argmax(), 0] == 5  # station 7


def test_dtmb_5415_needs_no_repair():
    geometry = read(hull_file("dtmb5415.stl").read_bytes())
    assert volume(geometry.buoyant) == approx(20739.07, abs=0.01)
    assert len(geometry.buoyant.faces) == 3436 and geometry.closed_rim is None
