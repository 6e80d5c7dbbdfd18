"""Open boats, cockpits and wells: where the sea can reach, and what stays dry."""

import numpy as np
import pytest
import shapely
from pytest import approx

import stability
from stability.assessment.envelope.fresh_water import fresh_evaluator
from stability.assessment.evaluator import ConditionEvaluator
from stability.loading.from_hull import OnHull
from stability.loading.from_tables import OnTables
from stability.readers.hulls.booleans import union
from stability.vessel.validation import validate
from tests.stability.hull.solids import box, box_gz, prism_gz
from tests.stability.loading.decked import BOX, buoyancy, decked, floated, geometry_of, heel_to, shaped
from tests.vessels import BOTH_SYSTEMS, changed, eighty_footer, finding, judge

LIDDED = shaped()
# Both are 20 by 8, amidships. The cockpit's sole is 0.5 above the water, and the well's is 1 below it.
COCKPIT = shaped(minus=[box((10, 30), (-4, 4), (2, 4))])
WELL = shaped(minus=[box((10, 30), (-4, 4), (0.5, 4))])
DRAINED = {"sole_height": 0.5, "recess_length": 20, "recess_area": 160, "recess_height": 1}
SECTION = shapely.box(-5, 0, 5, 3)


def flooding(geometry, side="port"):
    angles = floated(geometry).toward(side)
    return angles.downflooding, angles.opening


def arm(geometry, heel):
    return OnHull(geometry, 0).loaded.righting_arms([heel]).gz[0]


def read(tmp_path, content):
    (tmp_path / "hull.obj").write_bytes(content)
    return stability.read_hull(tmp_path / "hull.obj", units="metric")


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("changes", [{}, {"hull.weathertight_deck": True, "hull.buoyant_above_deck": True}])
def test_an_open_boat_floods_over_its_gunwale_whatever_lid_it_has(changes, units):
    geometry = geometry_of(LIDDED, {"vessel.deck": "open"} | changes, units)
    for side in ("port", "starboard"):
        assert flooding(geometry, side) == (approx(heel_to(5, 1.5), abs=0.01), "the gunwale")


def test_a_decked_boat_does_not():
    assert flooding(geometry_of(LIDDED), "starboard")[1] == "Vent"


def test_an_open_boat_with_an_inner_skin_is_dry_up_to_its_gunwale():
    geometry = geometry_of(COCKPIT, {"vessel.deck": "open"})
    assert arm(geometry, 15) == approx(box_gz(10, 3, 1.5, 3.5, 15))
    assert flooding(geometry)[0] == approx(heel_to(5, 1.5), abs=1e-3)


@pytest.mark.parametrize(
    ("vessel", "stated", "used"),
    [
        ({"deck": "open"}, 38, 17.65),
        ({"deck": "open"}, "none", 17.65),
        ({"deck": "open"}, 12, 12),
        ({"deck": "flush"}, 38, 38),
        ({"deck": "open", "hull_form": "pontoon"}, 38, 38),
    ],
)
def test_with_tables_alone_an_open_boat_floods_by_its_deck_edge_angle(vessel, stated, used):
    document = eighty_footer(vessel=vessel, condition={"downflooding_angle": stated})
    assert OnTables(validate(document, "test"), 0).floated().toward(None).downflooding == used


@pytest.mark.parametrize("stated", [38, "none"])
@pytest.mark.parametrize(("deck", "outcome"), [("open", "incomplete"), ("flush", "pass")])
def test_an_open_boat_with_no_deck_edge_angle_has_no_downflooding_angle(deck, outcome, stated):
    document = eighty_footer(vessel={"deck": deck}, condition={"downflooding_angle": stated})
    found = finding(judge(changed(document, {"conditions.0.deck_edge_angle": None})), "170.173")
    assert found.outcome == outcome
    assert [each.path for each in found.missing] == ["conditions.0.deck_edge_angle"] * (deck == "open")


@pytest.mark.parametrize("deck", ["cockpit", "well"])
def test_a_sole_is_not_the_deck(deck):
    close_to_the_side = shaped(minus=[box((10, 30), (-4.5, 4.5), (2, 4))])
    geometry = geometry_of(close_to_the_side, {"vessel.deck": deck})
    assert geometry.drawn_deck_height == approx(3)
    assert floated(geometry).figures["freeboard"] == approx(1.5)
    [recess] = geometry.recesses
    assert (recess.sole, recess.volume) == approx((2, 180), rel=1e-5)


def test_a_flush_deck_that_is_stated_at_the_top_of_its_bulwark_is_not_believed():
    assert geometry_of(shaped(minus=[box((1, 39), (-4.5, 4.5), (2, 4))])).drawn_deck_height == approx(2)


@pytest.mark.parametrize("deck", ["cockpit", "well"])
@pytest.mark.parametrize("hull", [LIDDED, shaped(minus=[box((-1, 41), (-4, 4), (2, 4))])], ids=["declared", "drawn"])
def test_the_sea_comes_in_through_the_scuppers(hull, deck):
    # The recess runs the whole length, so that the hull is a prism.
    drainage = DRAINED | {"recess_length": 40, "recess_area": 320}
    geometry = geometry_of(hull, {"vessel.deck": deck, "drainage": drainage})
    for heel in (5, 15, 40):
        assert arm(geometry, heel) == approx(prism_gz(SECTION - shapely.box(-4, 2, 4, 4), 15, 3.5, heel), abs=1e-5)
    assert flooding(geometry, "starboard")[1] == "Vent"


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("hull", [LIDDED, COCKPIT], ids=["declared", "drawn"])
def test_a_cockpit_is_taken_out_once(hull, units):
    geometry = geometry_of(hull, {"vessel.deck": "cockpit", "drainage": DRAINED}, units)
    assert buoyancy(geometry) == approx(BOX - 160, rel=1e-3)
    assert any("is taken out at the stern" in note for note in geometry.notes) == (hull is LIDDED)


def test_the_declared_sole_stays_where_it_is_in_fresh_water():
    changes = {"vessel.deck": "cockpit", "drainage": DRAINED, "vessel.route": "rivers"}
    fresh = fresh_evaluator(ConditionEvaluator.of(decked(LIDDED, changes)))
    assert (fresh.vessel.specific_gravity, buoyancy(fresh.geometry)) == (1, approx(BOX - 160))


def test_a_locker_does_not_stand_for_the_declared_cockpit():
    locker = shaped(minus=[box((32, 36), (-2, 2), (2, 4))])
    assert buoyancy(geometry_of(locker, {"vessel.deck": "cockpit", "drainage": DRAINED})) == approx(BOX - 16 - 160)


@pytest.mark.parametrize("drainage", [{}, {"sole_height": 0.5}, DRAINED | {"sole_height": -0.5}])
def test_a_cockpit_that_cannot_be_taken_out_floods_at_the_gunwale(drainage):
    geometry = geometry_of(LIDDED, {"vessel.deck": "cockpit", "drainage": drainage})
    assert flooding(geometry) == (approx(heel_to(5, 1.5), abs=1e-3), "the gunwale")


@pytest.mark.parametrize(("sole_height", "lost"), [(1.5, 0), (1.01, 0), (0.99, 160 * 0.51)])
def test_a_hull_drawn_only_up_to_its_well_deck_loses_nothing(sole_height, lost):
    geometry = geometry_of(LIDDED, {"vessel.deck": "well", "drainage": DRAINED | {"sole_height": sole_height}})
    assert buoyancy(geometry) == approx(BOX - lost)
    assert flooding(geometry, "starboard")[1] == "Vent"


@pytest.mark.parametrize("deck", ["flush", "cockpit", "well"])
def test_a_well_below_the_waterline_is_dry_until_its_rim_floods(deck):
    geometry = geometry_of(WELL, {"vessel.deck": deck, "openings": []})
    condition = floated(geometry)
    assert (condition.draft, condition.km) == approx((1.5, 0.75 + 100 / 18))
    # The box is half immersed, so every waterline passes through its middle.
    assert flooding(geometry) == (approx(heel_to(4, 1.5), abs=1e-3), "the rim of a recess")


def test_a_well_earns_nothing_once_its_rim_is_under(tmp_path):
    # With ends this thin the hull is all but a prism.
    hull = read(tmp_path, shaped(minus=[box((0.001, 39.999), (-2, 2), (0.5, 4))]))
    rim = heel_to(2, 1.5)
    dry, flooded = box_gz(10, 3, 1.5, 1, rim - 0.1), prism_gz(SECTION - shapely.box(-2, 0.5, 2, 4), 15, 1, rim + 0.1)
    angles = [rim - 0.1, rim + 0.1, -rim - 0.1]
    expected = approx([dry, flooded, -flooded], abs=1e-3)
    assert hull.righting_arms(displacement=615, lcg=20, kg=1, angles=angles).gz == expected
    assert hull.cross_curves([615], angles, assumed_kg=1).kn[0] == expected


def test_a_boat_that_sinks_when_swamped_has_no_arm_past_its_rim(tmp_path):
    hull = read(tmp_path, shaped(minus=[box((0.1, 39.9), (-4.9, 4.9), (0.1, 4))]))
    arms = hull.righting_arms(displacement=615, lcg=20, kg=2, angles=[10, 30]).gz
    assert arms == approx([box_gz(10, 3, 1.5, 2, 10), 0])


def test_the_hydrostatics_of_a_dry_well(tmp_path):
    hull = read(tmp_path, shaped(minus=[box((2, 20), (-4, 4), (0.8, 5))], hull=box(x=(0, 30), z=(0, 4))))
    table = hull.hydrostatics([1.5])
    assert (table.volume[0], table.km[0]) == approx((450, 0.75 + 10**2 / (12 * 1.5)))


def test_a_notch_lowers_the_rim(tmp_path):
    notched = shaped(minus=[union([box((10, 30), (-4, 4), (0.5, 4)), box((12, 13), (3, 6), (2, 4))])])
    volumes = read(tmp_path, notched).hydrostatics([1.9, 2.1]).volume
    assert volumes == approx([400 * 1.9, 400 * 2.1 - 160 * 1.6 - 0.1])


def test_two_wells_are_each_dry_and_a_moonpool_is_wet(tmp_path):
    holes = [box((2, 10), (-4, 4), (0.5, 4)), box((15, 25), (-2, 2), (-1, 4)), box((30, 38), (-4, 4), (1, 4))]
    assert read(tmp_path, shaped(minus=holes)).hydrostatics([1.5]).volume[0] == approx(360 * 1.5)


def test_a_hull_that_is_read_alone_has_scuppers_in_a_sole_above_the_water(tmp_path):
    hull = read(tmp_path, shaped(minus=[box((0.001, 39.999), (-4, 4), (2, 4))]))
    expected = prism_gz(SECTION - shapely.box(-4, 2, 4, 4), 15, 3.5, 15)
    assert hull.righting_arms(displacement=615, lcg=20, kg=3.5, angles=np.array([15])).gz == approx(expected, abs=1e-3)
