import math

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from stability.assessment.rulebook import scope_of
from stability.regimes.hopper_dredge.calculation import DredgeCalculation
from stability.regimes.hopper_dredge.flooding import FloodedDredge
from tests.stability.regimes.hopper_dredge.scow import (
    BOTTOM,
    BREADTH,
    KG,
    LENGTH,
    OVERFLOW,
    RIM,
    SEA,
    TANKS,
    WEIGHT,
    B,
    D,
    L,
    loaded,
)
from tests.vessels import value

AREA, SOLID, FLUID_KG = LENGTH * BREADTH, WEIGHT / SEA, KG + TANKS / WEIGHT
MOST = L * B * 3.4 * SEA - WEIGHT  # of spoil, at the working freeboard of 1.6 m
BOTH_AT_ONCE = MOST / (AREA * (OVERFLOW - BOTTOM))


@pytest.fixture(scope="module")
def afloat():
    return loaded()


@pytest.fixture(scope="module")
def loads(afloat):
    return {load.words: load for load in afloat[1].loads}


def depth_of(gravity):
    return min(OVERFLOW - BOTTOM, MOST / (AREA * gravity))


def test_spoil_is_loaded_to_the_overflow_or_the_working_freeboard_over_the_range(loads):
    full = [load for words, load in loads.items() if load.gravity and "," not in words]
    expected = [*np.linspace(1.02, BOTH_AT_ONCE, 4), (BOTH_AT_ONCE + 2) / 2, 2.0]
    assert [load.gravity for load in full] == pytest.approx(expected)
    for load in full:
        assert load.volume == pytest.approx(AREA * depth_of(load.gravity))
    assert loads["spoil of 2"].draft == pytest.approx(3.4)
    assert loads["spoil of 2, half load"].volume == pytest.approx(MOST / 2 / 2)
    assert loads["spoil of 2, tenth load"].volume == pytest.approx(MOST / 2 / 10)


@pytest.mark.parametrize("working", [True, False])
def test_a_working_freeboard_fills_the_hoppers_with_seawater_past_the_deepest_draft(working):
    freeboard = {"dredge.working_freeboard": working, "dredge.load_line_freeboard": 4.8 if working else 2.4}
    spoil = loaded(freeboard | {"dredge.spoil_specific_gravity": 1.02})[1]
    full = 2 + 1.02 * AREA * (OVERFLOW - BOTTOM) / (SEA * L * B)
    assert max(load.draft for load in spoil.loads) == pytest.approx(full if working else 2.6)
    assert spoil.for_limits[0].draft == pytest.approx(2.6)


@pytest.mark.parametrize("words", ["seawater", "spoil of 2", "spoil of 2, half load", "spoil of 2, tenth load"])
def test_gm_counts_the_spoil_and_the_tanks_once_each(loads, words):
    load = loads[words]
    weight, depth = load.volume * load.gravity, load.volume / AREA
    total, moment = WEIGHT + weight, load.gravity * LENGTH * BREADTH**3 / 12
    draft = total / (SEA * L * B)
    kg = (WEIGHT * KG + weight * (BOTTOM + depth / 2)) / total
    assert load.judged.gm == pytest.approx(draft / 2 + B**2 / (12 * draft) - kg - (moment + TANKS) / total)
    assert load.judged.given.kg == pytest.approx(kg)
    assert value(load.finding(), "Mh") == pytest.approx(moment)


@pytest.mark.parametrize("heel", [5, 9, 10, 13, 15])
def test_spill_and_gz_match_their_closed_forms(loads, heel):
    """The spoil stands 0.5 m under the rim, and reaches it at tan θ = 0.5 / 3, or 9.46°."""
    load = next(load for load in loads.values() if load.gravity == pytest.approx(BOTH_AT_ONCE))
    ratio, tan = BOTH_AT_ONCE / SEA, math.tan(math.radians(heel))
    sin, cos = math.sin(math.radians(heel)), math.cos(math.radians(heel))
    depth = min(4.5, 5 - BREADTH / 2 * tan)
    assert (depth < 4.5) == (heel > 9.46)
    volume = SOLID + ratio * AREA * depth
    draft = volume / (L * B)

    def arm(breadth, mean, floor):
        return breadth**2 * tan / (12 * mean) * cos + (floor + mean / 2 + breadth**2 * tan**2 / (24 * mean)) * sin

    moment = volume * arm(B, draft, 0) - SOLID * FLUID_KG * sin - ratio * AREA * depth * arm(BREADTH, depth, BOTTOM)
    assert load.loaded.position(heel).waterplane.draft_at(L / 2) == pytest.approx(draft)
    assert load.judged.curves[None].at(heel) == pytest.approx(moment / (L * B * 3.4))


def by_sections(heel, gravity, volume, *, holed=False, wing=0.0):
    """The righting moment in m⁴, from polygons, with the spoil and the sea over it as added weights."""
    hull, hopper = shapely.box(-B / 2, 0, B / 2, D), shapely.box(-BREADTH / 2, BOTTOM, BREADTH / 2, RIM)
    shapes = hull, hopper, shapely.box(0, 0, B / 2, D) - hopper
    hull, hopper, side = (shapely.affinity.rotate(each, -heel, origin=(0, 0)) for each in shapes)
    sin, cos = math.sin(math.radians(heel)), math.cos(math.radians(heel))
    rim, lip = (z * cos - BREADTH / 2 * sin for z in (RIM, OVERFLOW))

    def under(shape, level):
        part = shape & shapely.box(-99, -99, 99, level)
        return np.array([part.area, part.area * part.centroid.x if part.area else 0.0])

    top = min(rim, brentq(lambda z: LENGTH * under(hopper, z)[0] - volume, -20, 20)) if volume else -20

    def net(sea, comes_in):
        spoil = under(hopper, top)
        water = under(hopper, sea) - spoil if comes_in and sea > top else 0
        buoyancy = L * under(hull, sea) + LENGTH * (under(hopper - hull, sea) - wing * under(side, sea))
        return buoyancy - LENGTH * (gravity / SEA * spoil + water) - SOLID * np.array([1, FLUID_KG * sin])

    sea = brentq(lambda z: net(z, False)[0], -10, 10)
    comes_in = holed or sea > lip
    sea = brentq(lambda z: net(z, comes_in)[0], -10, 10)
    return net(sea, comes_in)[1], comes_in and sea > top


@pytest.mark.parametrize("words", ["spoil of 2", "spoil of 2, half load", "hoppers empty", "hoppers open to the sea"])
def test_the_sea_comes_in_over_the_rim(loads, words):
    load, wet = loads[words], []
    volume = load.volume if load.gravity else 0.0
    for heel in range(10, 90, 10):
        moment, awash = by_sections(heel, load.gravity or SEA, volume, holed="open" in words)
        assert load.judged.curves[None].at(heel) == pytest.approx(moment / load.displaced, abs=1e-6)
        wet.append(awash)
    assert wet[-1] and wet[0] == ("open" in words)


@pytest.mark.parametrize(
    ("words", "case", "kept"),
    [
        ("spoil of 2, half load", "S", True),
        ("hoppers open to the sea", "S", False),
        ("spoil of 2, half load", "Hopper+S", True),
        ("spoil of 2", "Hopper+S, spoil lost", False),
    ],
)
def test_damaged_arms_match_the_sections(afloat, loads, words, case, kept):
    again, spoil = afloat
    check, load = DredgeCalculation(scope_of(again.geometry.vessel), again.on_hull, spoil), loads[words]
    # A hole reaches the hopper only in a dredge that is said to be broader.
    check.standard.layout.beam = 16
    own = next(each for each in check.standard.cases.all if each.name == case)
    damaged = FloodedDredge(check.interior, load).damaged(own, stages=True)

    def moment(heel):
        holed = "open" in words or "Hopper" in case
        return by_sections(heel, load.gravity or SEA, load.volume * kept, holed=holed, wing=0.95)[0]

    assert damaged.final.heel == pytest.approx(brentq(moment, 0, 24), abs=1e-3)
    for heel in (24, 36, 50, damaged.final.heel + 20):
        assert damaged.final.leans[0].curve.at(heel) == pytest.approx(moment(heel) / load.displaced, abs=1e-6)
    assert damaged.final.gm == pytest.approx((moment(0.01) - moment(-0.01)) / math.radians(0.02) / load.displaced)
    heels = [stage.state.heel for stage in damaged.stages]
    assert 0 < heels[0] < heels[1] < heels[2] < damaged.final.heel


def test_a_sloped_hopper_holds_less_and_holds_it_higher():
    _, spoil = loaded({"dredge.hoppers.0.bottom_breadth": 2, "dredge.hoppers.0.knuckle": 3})
    load = next(load for load in spoil.loads if load.words == "seawater")
    # A trapezoid of 8 m², its center 7/6 m up, under a rectangle of 15 m².
    weight, height = 1.02 * LENGTH * 23, (8 * (1 + 7 / 6) + 15 * 4.25) / 23
    assert load.given.kg == pytest.approx((WEIGHT * KG + weight * height) / (WEIGHT + weight))
    assert next(load.volume for load in spoil.loads if "slope" in load.words) == pytest.approx(LENGTH * 8)


def test_a_hopper_in_two_halves_floats_as_the_whole_does(loads):
    whole = loads["spoil of 2"].vessel.dredge.hoppers[0].model_dump(exclude_none=True)
    _, spoil = loaded({"dredge.hoppers": [whole | {"forward": 30}, whole | {"name": "Fore", "aft": 30}]})
    assert spoil.loads[-1].judged.curves[None].at(60) == pytest.approx(loads["spoil of 2"].judged.curves[None].at(60))
