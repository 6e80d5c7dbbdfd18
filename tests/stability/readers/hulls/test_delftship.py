"""DELFTship's table of offsets."""

import itertools
import re

import numpy as np
import pytest
from pytest import approx

from stability.core.units import Units
from tests.stability.readers.hulls.making import bounds, noted, read, refusal, volume
from tests.stability.readers.hulls.text_files import DELFTSHIP, volume_below, workbook


def export(heights, stations, *, deck=None, keel=None, aft=None, forward=None, flat=None):
    """`stations` maps each x to its half-breadths. `deck` has a height and a half-breadth for each."""
    header = [
        len(heights),
        len(stations),
        *(int(each is not None) for each in (deck, keel, aft, forward, flat)),
        9,
        3,
        1,
    ]
    rows = [
        [x, *breadths, *(deck[index] if deck else ()), *(each[index] for each in (keel, flat) if each)]
        for index, (x, breadths) in enumerate(stations.items())
    ]
    lines = [" ".join(f"{value:.4f}" for value in row) for row in (heights, aft, *rows, forward) if row]
    return "\n".join([*map(str, header), *lines]) + "\n"


def test_a_box(tmp_path):
    assert volume_below(1, DELFTSHIP, tmp_path, units="metric") == approx(20 * 6 * 1)
    geometry = read(DELFTSHIP)
    assert geometry.deck_edge.tolist() == [[0, 3, 2], [10, 3, 2], [20, 3, 2]]
    assert noted(geometry, 'At stations "0,000", "10,000" and "20,000", the deck has no half-breadth')


def test_it_names_no_unit():
    geometry = read(DELFTSHIP, units=Units.US)
    assert volume(geometry.buoyant) == approx(240) and noted(geometry, "the file names none")
    assert volume(read(DELFTSHIP, unit="ft").buoyant) == approx(240 * 0.3048**3)


POINTS = DELFTSHIP.replace(",", ".")
SAVED = {
    "points": POINTS,
    "windows": DELFTSHIP.replace("\n", "\r\n").encode("utf-16"),
    "mac": DELFTSHIP.replace("\n", "\r"),
    "no-comments": re.sub(" //.*", "", DELFTSHIP),
    "titles": f"Barge 12\n\n{DELFTSHIP}\nEOF\n",
    "tabs": re.sub(" +", "\t", DELFTSHIP),
    "semicolons": re.sub(" +", ";", DELFTSHIP),
    "csv": re.sub(" +", ",", POINTS),
    "quoted-csv": re.sub(" +", ",", re.sub(r"\d+,\d+", r'"\g<0>"', DELFTSHIP)),
    "all-quoted": re.sub(" +", ",", re.sub(r"\S+", r'"\g<0>"', POINTS)),
    "workbook": workbook(re.sub(" +", ",", POINTS)),
    "one-column": workbook(POINTS),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_saved_again(content):
    assert bounds(read(content).buoyant) == approx([0, 20, -3, 3, 0, 2])


@pytest.mark.parametrize("flags", list(itertools.product((0, 1), repeat=5)), ids=lambda flags: "".join(map(str, flags)))
def test_every_combination_of_flags(flags):
    parts = {"deck": [(3.5, 4)] * 2, "keel": [0.5] * 2, "aft": [-1] * 3, "forward": [12] * 3, "flat": [1] * 2}
    given = dict(itertools.compress(parts.items(), flags))
    solid = read(export([1, 2, 3], {0: [2, 3, 3], 10: [2, 3, 3]}, **given)).buoyant
    area = 5 + 6 + 3.5 * ("deck" in given) + ("keel" in given) * (1.5 if "flat" in given else 1)
    # Beyond an end station, each waterline is a triangle. What is over and under them tapers as a pyramid, or a wedge.
    beyond = ("aft" in given) + 2 * ("forward" in given)
    assert 10 * area + beyond * 11 / 2 - 1e-9 <= volume(solid) <= 10 * area + beyond * area / 2 + 1e-9
    assert bounds(solid)[[0, 1, 4, 5]] == approx(
        [-("aft" in given), 10 + 2 * ("forward" in given), 0.5 if "keel" in given else 1, 3.5 if "deck" in given else 3]
    )


@pytest.mark.parametrize(("first", "flat"), [(0.002, True), (0.003, False), (0.5, False)])
def test_the_gap_under_the_first_waterline(first, flat):
    geometry = read(export([first, 2.5], {0: [3, 3], 10: [3, 3]}, keel=[0, 0]))
    assert volume(geometry.buoyant) == approx(10 * 6 * (2.5 - (0 if flat else first / 2)))
    assert noted(geometry, "taken as a flat bottom" if flat else "runs straight from the keel")


def test_zeros_under_the_keel_and_over_the_deck_are_not_offsets():
    row = [0, 0, 2, 2, 0, 0]
    geometry = read(export(range(6), {0: row, 10: row}, deck=[(3.5, 2)] * 2, keel=[1.5] * 2))
    assert volume(geometry.buoyant) == approx(10 * (1 + 4 * 1.5))


@pytest.mark.parametrize(("row", "area"), [([0, 2, 2, 0], 2 + 4), ([0, 0, 2, 2], 4)])
def test_without_keel_heights(row, area):
    geometry = read(export(range(4), {0: row, 10: row}))
    assert volume(geometry.buoyant) == approx(10 * area) and noted(geometry, "there is no keel height")


def test_a_stem_with_no_figures_is_no_higher_than_the_hull():
    solid = read(export([0, 1, 9], {0: [2, 2, 0], 10: [0, 0, 0]})).buoyant
    assert volume(solid) == approx(20) and bounds(solid)[5] == 1


def test_waterlines_stop_at_the_contour_and_not_at_the_next_station():
    stations = {0: [2, 2], 10: [2, 2], 20: [0, 0]}
    solid = read(export([0, 1], stations, deck=[(1, 2), (1, 2), (0, 0)], keel=[0] * 3, forward=[13, 13])).buoyant
    assert volume(solid) == approx(40 + 4 * 3 / 2) and bounds(solid)[1] == 13


def test_a_bulb_is_not_the_deck_edge():
    stations = {0: [4] * 4, 20: [4] * 4, 24: [0.5, 0.5, 0, 0]}
    geometry = read(export(range(4), stations, deck=[(3, 4), (3, 4), (1.2, 0)], keel=[0] * 3))
    assert geometry.deck_edge.tolist() == [[0, 4, 3], [20, 4, 3]] and noted(geometry, "taken as a bulb")


@pytest.mark.parametrize(("count", "loss"), [(8, 0.08), (31, 0.01)])
def test_a_round_hull_with_overhangs_is_approached_from_inside(count, loss):
    """The lower half of an ellipsoid 20 by 6 by 4, whose ends lie beyond its stations."""
    heights, xs = np.linspace(0, 2, count), np.linspace(-9.5, 9.5, count)
    levels, along = 1 - (heights / 2 - 1) ** 2, 1 - (xs / 10) ** 2
    content = export(
        heights.tolist(),
        {x: 3 * np.sqrt((levels - (x / 10) ** 2).clip(0)) for x in xs},
        deck=[(2, 3 * each**0.5) for each in along],
        keel=(2 - 2 * along**0.5).tolist(),
        aft=(-10 * levels**0.5).tolist(),
        forward=(10 * levels**0.5).tolist(),
    )
    solid = read(content).buoyant
    assert 1 - loss < volume(solid) / (2 / 3 * np.pi * 10 * 3 * 2) < 1
    assert bounds(solid)[:2] == approx([-10, 10])


BOX = {0: [3, 3], 10: [3, 3]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (DELFTSHIP.rsplit("\n", 2)[0], "has 5 lines of offsets, but its 3 stations and its flags call for 6"),
        (DELFTSHIP.replace("1 // Read contour", "0"), "line 13: has 7 figures, but a station should have 6"),
        (DELFTSHIP.replace("10,000   3,000", "10,000   NaN"), 'line 14, figure 2: "NaN" is not a length'),
        (DELFTSHIP.replace("10,000   3,000", "10,000   -"), "needs a figure"),
        (DELFTSHIP.replace("10,000   3,000", "10,000   -3,000"), "cannot be negative"),
        (SAVED["csv"].replace("10.000,3.000", "10.000,"), "line 14: has 6 figures"),
        (DELFTSHIP.replace("10,000", "30,000"), "out of order"),
        (DELFTSHIP.replace("0,001", "1,500"), "heights must rise"),
        (export([0, 1], BOX, keel=[0.5, 0.5]), "Give a tunnel or twin hulls as a mesh"),
        (export([0, 1], BOX, flat=[4, 4]), "wider than the station"),
        (export([1, 2], BOX, deck=[(0.5, 3)] * 2), "above its deck"),
        (export([0, 1], BOX, forward=[15.1, 15.1]), "too far beyond the stations"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_tables(content, message):
    assert message in refusal(content)


def test_choices_for_other_tables():
    geometry = read(DELFTSHIP, station_unit="mm")
    assert volume(geometry.buoyant) == approx(240) and noted(geometry, "does not apply to a DELFTship table")
    assert "measured upward" in refusal(DELFTSHIP, up="-z")
