"""What stands above the deck earns nothing unless it is claimed, and the deck is the one that the letter names."""

import numpy as np
import pytest
from pytest import approx

import stability
from stability.assessment.evaluator import ConditionEvaluator
from stability.loading.from_hull import OnHull
from stability.loading.geometry import load_geometry
from tests.stability.damage.barge import afloat, flood, room
from tests.stability.damage.barge import barge as document_of
from tests.stability.hull.solids import box, box_gz, loft, obj
from tests.stability.loading.decked import BOX, buoyancy, deck_at, decked, floated, geometry_of, heel_to, shaped
from tests.vessels import BOTH_SYSTEMS, FOOT

CLAIMED = {"hull.buoyant_above_deck": True}
LID = shaped(hull=box(z=(0, 4)))
# Each with the volume that it adds, and the height of the top of the side amidships.
ERECTIONS = {
    "lidded bulwark": (LID, 400, 4),
    "bulwark amidships": (shaped([box(x=(10, 30), z=(2, 4))]), 200, 4),
    "bulwark aft": (shaped([box(x=(0, 15), z=(2, 4))]), 150, 3),
    "bulwark aft, up to amidships": (shaped([box(x=(0, 20), z=(2, 4))]), 200, 3),
    "bulwark from the waist to the bow": (shaped([box(x=(12, 40), z=(2, 4))]), 280, 4),
    "bulwark with sloping ends": (
        shaped([loft([2, 5, 12, 15], [5, 5, -5, -5], [[2, z, z, 2] for z in (3, 4, 4, 3)])]),
        100,
        3,
    ),
    "bulwark with no lid": (shaped(minus=[box((0.5, 39.5), (-4.5, 4.5), (3, 5))], hull=box(z=(0, 4))), 49, 3),
    "narrow house": (shaped([box((10, 30), (-3, 3), (2, 6))]), 360, 3),
    "low trunk": (shaped([box((10, 30), (-3, 3), (2, 3.5))]), 60, 3),
    "house to one side": (shaped([box((10, 30), (1, 5), (2, 6))]), 240, 3),
    "wide house forward": (shaped([box(x=(24, 34), z=(2, 6))]), 300, 3),
    "block too long for a forecastle": (shaped([box(x=(23.9, 40), z=(2, 6))]), 483, 3),
    "narrow house at the bow": (shaped([box((30, 40), (-4.5, 4.5), (2, 6))]), 270, 3),
    "house on a lid": (shaped([box((10, 30), (-3, 3), (2, 6))], hull=box(z=(0, 4))), 640, 4),
}


def sheered(camber=0.0, lid=0.0):
    """The deck rises straight from 3 amidships to 4 at each end, which adds 200."""
    return loft([0, 20, 40], [5, 5, 0, -5, -5], [[0, z + lid, z + lid + camber, z + lid, 0] for z in (4, 3, 4)])


SHEERED = shaped(hull=sheered())


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("name", ERECTIONS)
def test_what_stands_on_the_deck_is_buoyant_only_if_claimed(name, units):
    hull, added, drawn = ERECTIONS[name]
    for changes, volume, words in (({}, BOX, "earns no buoyancy"), (CLAIMED, BOX + added, "claimed as buoyant")):
        geometry = geometry_of(hull, changes, units)
        assert buoyancy(geometry) == approx(volume, rel=1e-5)
        assert geometry.own_deck_edge[:, 2] == approx(3, abs=1e-5)
        assert geometry.drawn_deck_height == approx(drawn)
        assert geometry.recesses == ()
        assert any(words in note for note in geometry.notes)


@pytest.mark.parametrize(("changes", "depth"), [({}, 3), (CLAIMED, 4)])
def test_a_claim_moves_the_arms_but_not_the_freeboard_or_the_margin_line(changes, depth):
    vessel = decked(LID, changes)
    interior, loaded = afloat(vessel)
    assert loaded.righting_arms([30]).gz[0] == approx(box_gz(10, depth, 1.5, 3.5, 30))
    condition = floated(interior.geometry)
    assert condition.figures["freeboard"] == approx(1.5)
    assert condition.toward("port").deck_edge == approx(heel_to(5, 1.5), abs=1e-3)
    # With no sheer, the margin line is 9 in under the deck amidships.
    assert interior.margin_line[:, 2].min() == approx(3 - 0.75 * FOOT)
    assert interior.deck.has_hull_above() == bool(changes)


def test_a_deck_edge_drawn_along_the_lid_gains_nothing():
    interior, _ = afloat(decked(LID, {"deck_edge": [[0, 5, 4], [40, 5, 4]]}))
    assert buoyancy(interior.geometry) == approx(BOX)
    assert interior.margin_line[:, 2].min() == approx(3 - 0.75 * FOOT)


def test_a_lid_earns_nothing_after_damage():
    document = document_of({"compartments": [room("Hold", 14, 26, permeability=1.0)]})
    final = flood(document, "Hold", hull=LID).final
    # The two ends that are left are 28 long.
    assert final.leans[0].curve.at(20) == approx(box_gz(10, 3, 1.5 * 40 / 28, 3.5, 20), abs=1e-4)


def test_the_lower_of_the_depth_and_the_marks_is_the_deck():
    assert buoyancy(geometry_of(LID, {"vessel.depth": 4, "details.marks.deck_height": 3})) == approx(BOX)


@pytest.mark.parametrize(("units", "tolerance"), [("us", 0.125 + 0.015), ("metric", 0.0381 + 0.015)])
def test_plating_is_not_a_bulwark(units, tolerance):
    within, beyond = (shaped(hull=box(z=(0, 3 + share * tolerance))) for share in (0.98, 1.02))
    assert buoyancy(geometry_of(within, units=units)) == approx(400 * (3 + 0.98 * tolerance))
    assert buoyancy(geometry_of(beyond, units=units)) == approx(BOX)


def test_sheer_and_camber_are_hull():
    geometry = geometry_of(shaped(hull=sheered(camber=0.4)))
    assert buoyancy(geometry) == approx(BOX + 200 + 400 * 0.4 / 2)
    assert not any("above the deck" in note for note in geometry.notes)


def test_a_house_leaves_the_camber_beside_it():
    house = box((10, 30), (-2.5, 2.5), (2, 6))
    cambered = loft([0, 40], [5, 5, 0, -5, -5], [0, 3, 3.4, 3, 0])
    # Under the house, the deck is carried flat across from 0.2 below its crown.
    assert buoyancy(geometry_of(shaped([house], hull=cambered))) == approx(BOX + 80 - 20 * 5 * 0.2 / 2, rel=1e-5)


def test_the_deck_under_a_lid_keeps_its_sheer():
    geometry = geometry_of(shaped(hull=sheered(lid=1)))
    assert buoyancy(geometry) == approx(BOX + 200)
    assert deck_at(geometry, [0, 10, 20, 40]) == approx([4, 3.5, 3, 4], abs=1e-5)


def test_a_lid_with_more_sheer_than_the_deck_edge_gains_nothing():
    geometry = geometry_of(shaped(hull=sheered(lid=1)), {"deck_edge": [[0, 5, 3], [40, 5, 3]]})
    assert buoyancy(geometry) == approx(BOX)


def test_the_deck_edge_under_a_flared_lid_is_at_the_side():
    geometry = geometry_of(shaped(hull=loft([0, 40], [3.5, 5.5, -5.5, -3.5], [0, 4, 4, 0])))
    assert geometry.own_deck_edge[:, 1] == approx(5)


@pytest.mark.parametrize(
    "others",
    [[], [box((32, 36), (-3, 3), (2, 8))], [box(x=(10, 31), z=(2, 7))], [box(x=(0, 12), z=(2, 4))]],
    ids=["alone", "under a house", "forward of a higher house", "with a bulwark aft"],
)
def test_a_forecastle_is_hull(others):
    geometry = geometry_of(shaped([box(x=(31, 40), z=(2, 5)), *others]))
    assert buoyancy(geometry) == approx(BOX + 9 * 10 * 2, rel=1e-5)
    assert geometry.deck.forecastle == approx(31, abs=1e-3)


@pytest.mark.parametrize(
    ("hull", "line", "added"),
    [
        (SHEERED, None, 200),
        (shaped([box(x=(24.1, 40), z=(2, 6))]), None, 477),
        (shaped([box(x=(36, 40), z=(2, 3.7))]), None, 28),
        (shaped([box(x=(21, 40), z=(2, 6)), box(x=(25, 40), z=(2, 6.2))]), None, 30),
        (ERECTIONS["bulwark aft"][0], [[0, 5, 4], [15, 5, 4], [15, 5, 3], [40, 5, 3]], 150),
    ],
    ids=[
        "sheer",
        "the longest forecastle",
        "a low one",
        "a step on a long block",
        "a raised deck that the deck edge follows",
    ],
)
def test_what_rises_is_hull_until_it_is_cut_level(hull, line, added):
    evaluator = ConditionEvaluator.of(decked(hull, {"deck_edge": line}))
    vessel = evaluator.vessel
    cut = evaluator.with_vessel(vessel.model_copy(update={"hull": vessel.hull.cut_level()})).geometry
    assert (buoyancy(cut), cut.deck.rises) == (approx(BOX, rel=1e-5), False)
    whole = load_geometry(vessel)
    assert (buoyancy(whole), whole.deck.rises) == (approx(BOX + added, rel=1e-5), True)
    assert whole.deck.steps_up == (hull is not SHEERED)


def test_a_house_on_a_rounded_gunwale_is_taken_off():
    turn = np.radians(np.arange(0, 91, 15))
    y, z = [5, *(4 + np.cos(turn))], [0, *(2 + np.sin(turn))]
    rounded = loft([0, 40], [*y, *(-each for each in y[::-1])], [*z, *z[::-1]])
    geometry = geometry_of(shaped([box((10, 30), (-3, 3), (2, 6))], hull=rounded))
    assert geometry.own_deck_edge is None
    # Each corner is six triangles of a unit circle, in place of a unit square.
    assert buoyancy(geometry) == approx(BOX - 80 * (1 - 3 * np.sin(np.radians(15))), rel=1e-5)


def test_a_house_declared_by_name_is_buoyant_but_is_not_the_deck():
    house = obj(box(x=(10, 30), z=(3, 6))).splitlines()
    moved = [" ".join(["f", *(str(int(n) + 20) for n in row.split()[1:])]) if row[0] == "f" else row for row in house]
    hull = "\n".join(["o hull", obj(box()), "o house", *moved]).encode()
    geometry = geometry_of(hull, {"hull.buoyant_parts": ["house"]})
    assert buoyancy(geometry) == approx(BOX + 600)
    assert geometry.drawn_deck_height == approx(3)
    assert geometry.own_deck_edge[:, 2] == approx(3)


def test_a_bulwark_that_is_taken_off_still_catches_the_wind():
    geometry = geometry_of(LID, {"profile": [[[0, 0], [40, 0], [40, 3], [0, 3]]]})
    assert OnHull(geometry, 0).floated().figures["wind_area"] == approx(40 * 2.5)


def test_reading_a_hull_takes_it_as_drawn(tmp_path):
    (tmp_path / "lid.obj").write_bytes(LID)
    hull = stability.read_hull(tmp_path / "lid.obj", units="metric")
    assert hull.hydrostatics([3.5]).volume[0] == approx(400 * 3.5)


def test_withdrawing_a_claim_reads_and_cuts_nothing_again():
    claimed = decked(LID, CLAIMED)
    plain = claimed.model_copy(update={"hull": claimed.hull.model_copy(update={"buoyant_above_deck": None})})
    assert load_geometry(plain).shapes.buoyant is load_geometry(claimed).deck.shapes.buoyant
