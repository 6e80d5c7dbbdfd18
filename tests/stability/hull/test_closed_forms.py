import numpy as np
import pytest
import shapely
from pytest import approx

from stability.core.units import Units
from stability.hull import MomentTree
from stability.readers.hulls.shapes import Solid
from tests.stability.hull.solids import SEAWATER, afloat, box, box_gz, cylinder, prism_gz, rests_at, together

EVERY_DEGREE = np.arange(-180.0, 181.0)


def arms(solid, volume, kg, angles=EVERY_DEGREE, lcg=20, **options):
    return afloat(solid).righting_arms(displacement=volume * SEAWATER, lcg=lcg, kg=kg, angles=angles, **options).gz


@pytest.mark.parametrize("fixed_trim", [False, True])
@pytest.mark.parametrize("on_the_waterline", [False, True])
@pytest.mark.parametrize(("depth", "draft"), [(3, 0.01), (3, 1), (3, 1.5), (3, 2.6), (10, 5)])
def test_a_box_at_every_angle(depth, draft, on_the_waterline, fixed_trim):
    solid = box(z=(0, depth), seam=draft if on_the_waterline else None)
    expected = [box_gz(10, depth, draft, 2.0, heel) for heel in EVERY_DEGREE]
    assert arms(solid, 400 * draft, 2.0, fixed_trim=fixed_trim) == approx(expected, abs=1e-8)


@pytest.mark.parametrize("half_angle", [45, 90, 135])
def test_a_cylinder_at_every_angle(half_angle):
    """Buoyancy acts through the axis. Upright and at each 45°, these waterlines run through vertices."""
    half = np.radians(half_angle)
    volume = 40 * 2**2 * (half - np.sin(2 * half) / 2)
    gz = arms(cylinder(40, 2, corners=4096), volume, 1.2)
    assert gz == approx(0.8 * np.sin(np.radians(EVERY_DEGREE)), abs=1e-6 * 4)


@pytest.mark.parametrize("on_the_waterline", [False, True])
@pytest.mark.parametrize("draft", [0.8, 1.5, 2.1])
def test_twin_boxes_at_every_angle(draft, on_the_waterline):
    seam = draft if on_the_waterline else None
    twins = together(box(y=(-5, -3), seam=seam), box(y=(3, 5), seam=seam))
    section = shapely.box(-5, 0, -3, 3).union(shapely.box(3, 0, 5, 3))
    expected = [prism_gz(section, 4 * draft, 2.0, heel) for heel in EVERY_DEGREE]
    # At half depth one hull flies just as the other goes under. No waterplane is left to keep the trim level.
    assert arms(twins, 160 * draft, 2.0, fixed_trim=draft == 1.5) == approx(expected, abs=1e-8)


def test_twin_boxes_while_wall_sided_and_on_one_hull():
    twins = together(box(y=(-5, -3)), box(y=(3, 5)))
    heel = np.radians([1, 5, 11])
    bm = 2 * (2**3 / 12 + 2 * 4**2) / 4
    assert arms(twins, 160, 2.0, [1, 5, 11]) == approx(np.sin(heel) * (0.5 + bm - 2 + bm * np.tan(heel) ** 2 / 2))
    flying = np.arange(30, 151)
    expected = [box_gz(2, 3, 2, 2.0, angle) + 4 * np.cos(np.radians(angle)) for angle in flying]
    assert arms(twins, 160, 2.0, flying) == approx(expected, abs=1e-8)


def test_with_no_waterplane_a_free_vessel_trims_until_it_finds_one():
    twins = afloat(together(box(y=(-5, -3)), box(y=(3, 5))))
    position = twins.loaded(240 * SEAWATER, (20, 0, 2)).position(90)
    assert abs(position.trim_angle) > np.degrees(np.arctan(3 / 20))
    assert position.gz == approx(-0.5)


def test_g_to_port_adds_its_cosine():
    expected = [box_gz(10, 3, 1, 2, heel) + 0.3 * np.cos(np.radians(heel)) for heel in EVERY_DEGREE]
    assert arms(box(), 400, 2, tcg=0.3) == approx(expected, abs=1e-8)


def test_angles_come_back_in_the_order_given():
    angles = [170, -30, 0, 12.5, -30, -180, 45]
    assert arms(box(), 400, 2, angles) == approx([box_gz(10, 3, 1, 2, heel) for heel in angles], abs=1e-8)


def test_a_hull_far_from_the_origin_loses_no_accuracy():
    far = Solid(box().vertices + np.array([1e5, 0, 1e4]), box().faces)
    expected = [box_gz(10, 3, 1, 2, heel) for heel in EVERY_DEGREE]
    assert arms(far, 400, 2 + 1e4, lcg=20 + 1e5) == approx(expected, abs=1e-8)


def test_hydrostatics_of_a_box_up_to_its_deck():
    drafts = np.array([0.001, 1.0, 1.5, 3.0])
    table = afloat(box(seam=1.5)).hydrostatics(drafts)
    assert table.displacement == approx(400 * drafts * 1.025)
    assert table.km == approx(drafts / 2 + 100 / 12 / drafts)
    assert table.longitudinal_bm == approx(1600 / 12 / drafts)
    assert (table.lcb, table.lcf, table.waterplane_area) == (approx(20), approx(20), approx(400))


def test_trim_turns_about_the_middle_of_the_perpendiculars():
    """The box overhangs a forward perpendicular at 36, so its own middle lies 2 further forward, and deeper."""
    table = afloat(box()).hydrostatics([1.5], trim=0.9, lbp=36)
    slope, mean = 0.025, 1.55
    assert table.volume == approx(400 * mean)
    assert table.lcb == approx(20 + 1600 * slope / (12 * mean))
    assert table.kb == approx(mean / 2 + (40 * slope) ** 2 / (24 * mean))
    assert (table.bm, table.lcf, table.waterplane_area) == (approx(100 / 12 / mean), approx(20), approx(400))


@pytest.mark.parametrize("assumed_kg", [0, 1.5])
def test_cross_curves_of_a_box(assumed_kg):
    drafts, angles = np.array([0.5, 1.0, 2.0]), [-20, 0, 10, 60, 120]
    curves = afloat(box()).cross_curves(400 * drafts * SEAWATER, angles, assumed_kg=assumed_kg)
    assert curves.kn == approx(np.array([[box_gz(10, 3, t, assumed_kg, a) for a in angles] for t in drafts]), abs=1e-8)


def test_us_units_are_feet_and_long_tons():
    assert afloat(box(), "metric").hydrostatics([1]).displacement == approx(410)
    hull = afloat(box(), Units.US, specific_gravity=1.0)
    tons = 400 * 62.42796 / 2240  # a cubic foot of fresh water weighs 62.42796 lb
    assert hull.hydrostatics([1]).displacement == approx(tons)
    assert hull.righting_arms(displacement=tons, lcg=20, kg=2, angles=[25]).gz == approx(box_gz(10, 3, 1, 2, 25))


def flooded(*spaces):
    return afloat(box()).flooded([(MomentTree(space), mu) for space, mu in spaces]).loaded(615, (20, 0, 3.5))


def test_flooding_amidships_leaves_a_shorter_box():
    draft = 600 / (10 * (40 - 0.85 * 8 - 0.6 * 2))
    damaged = flooded((box(x=(16, 24)), 0.85), (box(x=(15, 16)), 0.6), (box(x=(24, 25)), 0.6))
    assert damaged.upright.waterplane.draft_at(0) == approx(draft)
    assert damaged.gm == approx(draft / 2 + 100 / 12 / draft - 3.5)
    expected = [box_gz(10, 3, draft, 3.5, heel) for heel in EVERY_DEGREE]
    assert damaged.righting_arms(EVERY_DEGREE).gz == approx(expected, abs=1e-8)


def test_flooding_the_bow_trims_until_b_is_truly_under_g():
    """tan θ (GML + BML tan²θ / 2) = 20 - 18.1105, with BML 66.13041 and GML 63.45914."""
    water = flooded((box(x=(36, 40)), 0.95)).upright.waterplane
    assert water.slope == approx(0.029761, abs=1e-6)
    assert (water.draft_at(0), water.draft_at(40)) == approx((1.11847, 2.30892), abs=1e-5)


def test_flooding_a_wing_lists_toward_it():
    """GZ = sin θ (GM + BM tan²θ / 2) - e cos θ, with GM 2.19347, BM 4.89814 and e 0.24178."""
    damaged = flooded((box(x=(14, 26), y=(-5, -3)), 0.95))
    assert damaged.gm == approx(2.19347, abs=1e-5)
    assert damaged.righting_arms([0, 5, 10, 15]).gz == approx([-0.2418, -0.0481, 0.1560, 0.3797], abs=1e-4)
    assert rests_at(damaged, 6.209, within=1e-3)


def test_flooding_leaves_the_intact_hull_as_it_was():
    hull = afloat(box())
    assert hull.flooded([(MomentTree(box(x=(10, 20))), 1)]).hydrostatics([1]).volume == approx(300)
    assert hull.hydrostatics([1]).volume == approx(400)
