"""Warped faces in OBJ."""

import numpy as np
import pytest
from pytest import approx

import stability
from stability.core.units import Units
from tests.stability.readers.hulls.making import center, read, volume


def column(top, start=0, side=1):
    """A solid with upright walls from z = 0 to one face, whose corners are anticlockwise from above."""
    count = len(top)
    lines = [f"v {x!r} {y * side!r} {z * level!r}" for level in (0, 1) for x, y, z in np.array(top, float).tolist()]
    ring = np.roll(np.arange(1, count + 1), -start)
    walls = [(a, b, b + count, a + count) for a, b in zip(ring, np.roll(ring, -1), strict=True)]
    return "\n".join(lines + ["f " + " ".join(map(str, face[::side])) for face in (ring[::-1], ring + count, *walls)])


@pytest.mark.parametrize("bottom", ["1 4 3 2", "4 3 2 1", "3 2 1 4", "2 1 4 3"])
def test_a_twisted_bottom(bottom, tmp_path):
    corners = "v 0 -5 0\nv 30 -5 0\nv 30 5 1.2\nv 0 5 0\nv 0 -5 4\nv 30 -5 4\nv 30 5 4\nv 0 5 4\n"
    path = tmp_path / "hull.obj"
    path.write_text(f"{corners}f {bottom}\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n")
    assert stability.read_hull(path, units="us").hydrostatics([2]).volume[0] == approx(30 * 10 * (2 - 1.2 / 4))


@pytest.mark.parametrize("start", range(6))
def test_a_deck_in_one_face_runs_straight_across_its_sheer(start):
    top = [(0, -3, 3), (10, -3, 2), (20, -3, 4), (20, 3, 4), (10, 3, 2), (0, 3, 3)]
    assert volume(read(column(top, start), units=Units.US).buoyant) == approx(6 * 10 * (2.5 + 3))


def star(seed):
    chance = np.random.default_rng(seed)
    count = 4 + seed
    angles = (np.arange(count) + chance.uniform(0, 0.8, count)) * 2 * np.pi / count
    radii = chance.uniform(3, 10, count)
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), chance.uniform(4, 4.5, count)])


SHAPES = {
    "dart": [(0, 0, 4), (10, -6, 4.4), (2, 0, 4), (10, 7, 4)],
    "ell": [(4, 0, 2), (4, 1, 2.2), (1, 1, 2), (1, 4, 2.1), (0, 4, 2), (0, 0, 2)],
    "corners-in-a-row": [(0, 0, 2), (3, 0, 2), (6, 0, 2), (9, 0, 2), (9, 4, 2.5), (0, 4, 2)],
    "round": [(5 * np.cos(k * np.pi / 4), 5 * np.sin(k * np.pi / 4), 4 + k % 3 / 5) for k in range(8)],
} | {f"star-{seed}": star(seed) for seed in range(6)}


@pytest.mark.parametrize("top", SHAPES.values(), ids=SHAPES)
def test_neither_the_first_corner_nor_a_mirror_changes_the_solid(top):
    first = read(column(top)).buoyant
    for start in range(len(top)):
        for side in (1, -1):
            solid = read(column(top, start, side)).buoyant
            assert volume(solid) == approx(volume(first), rel=1e-12)
            assert center(solid) * (1, side, 1) == approx(center(first), abs=1e-10)


@pytest.mark.parametrize("start", range(8))
def test_a_face_that_is_its_own_mirror_image_stays_symmetric(start):
    half = [(6, 0, 2), (0, -3, 2.4), (12, -4, 2), (17, -2, 2.3)]
    top = [*half, (20, 0, 3), *((x, -y, z) for x, y, z in half[:0:-1])]
    assert center(read(column(top, start)).buoyant)[1] == approx(0, abs=1e-12)
