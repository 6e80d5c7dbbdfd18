"""Each limit that one figure is held to: met exactly, and missed by a hair, in both systems."""

import math

import pytest
from pytest import approx

from tests.stability.rules.boats import made, under
from tests.vessels import BOTH_SYSTEMS, FOOT, changed, finding, judge

pytestmark = pytest.mark.parametrize("units", BOTH_SYSTEMS)
HAIR = 1e-6
POUND, SQUARE_INCH = 0.45359237, 6.4516
PERSON = 185 * POUND
OLD = {"edition": "pre-2011"}
PROTECTED, EXPOSED = {"vessel.waters": "protected"}, {"vessel.waters": "exposed"}
FLUSH, WELL, COCKPIT = ({"vessel.deck": deck} for deck in ("flush", "well", "cockpit"))
FEW = {"vessel.passengers": 5}
DEEP_WELL = WELL | PROTECTED | under("proof_test", non_return_scuppers=True, freeboard=1, gunwale_height=4.001)
MOMENT, IMMERSION, AREA = "proof_test.applied_moment", "proof_test.immersion", "drainage.area"
ABOARD, HEIGHT = "proof_test.weight_aboard", "proof_test.weight_height"
WALL_SIDED = under("proof_test", pontoon_shape="wall-sided", pontoon_depth=3)
DOUBLE_ENDED = {"vessel.double_ended": True}
WIND = 210 * 4.2 * FOOT**3
HELD = (2.5 * 120 - 20) * 12 / 24 + 80 * 10 / 24  # ft³, in the cockpit boat


def feet(length):
    return length, length * FOOT


def square_inches(area):
    return area, area * SQUARE_INCH


def outcomes(units, rule, boat, also, path, limits, worse):
    limit, document = limits[BOTH_SYSTEMS.index(units)], made(boat, also, units)
    step = 1 if "doors" in path else HAIR * (limit or 1)  # Doors come whole.
    return [finding(judge(changed(document, {path: given})), rule).outcome for given in (limit, limit + worse * step)]


@pytest.mark.parametrize(
    ("rule", "boat", "also", "path", "limits"),
    [
        ("178.330(b)", "cockpit", {}, MOMENT, (10175, 30 * PERSON * 11 * FOOT / 6)),
        ("178.330(b)", "cockpit", FEW | PROTECTED, MOMENT, (6615, 36.6 * WIND)),
        ("178.330(b)", "cockpit", FEW, MOMENT, (8820, 48.8 * WIND)),
        ("178.330(b)", "cockpit", EXPOSED, MOMENT, (13230, 73.3 * WIND)),
        ("178.330(b)", "cockpit", {"vessel.weight_per_person": 200}, MOMENT, (11000, 11000 * POUND * FOOT)),
        ("178.330(b)", "daysailer", {}, MOMENT, (12600, 4.9 * 12600 * FOOT**3)),
        ("178.330(b)", "cockpit", OLD | PROTECTED, MOMENT, (8800, 30 * 72.6 * 11 * FOOT / 6)),
        ("178.330(b)", "cockpit", OLD | PROTECTED | {"proof_test.families": True}, MOMENT, (7700, 63.5 * 55 * FOOT)),
        ("171.045:moment", "cockpit", OLD, MOMENT, (10175, 10175 * POUND * FOOT)),
        ("178.340(b)", "pontoon", {}, MOMENT, (12210, 22 * PERSON * (8 * FOOT - 0.61) / 2)),
        ("178.340(b)", "pontoon", {"proof_test.wind_area": 600}, MOMENT, (15750, 36.6 * 2100 * FOOT**3)),
        ("178.330(a):weight", "cockpit", {}, ABOARD, (32 * 185, 32 * PERSON)),
        ("178.330(a):weight", "cockpit", {"proof_test.divers": 10}, ABOARD, (5920 + 800, 32 * PERSON + 363)),
        ("178.330(a):weight", "cockpit", OLD | {"proof_test.divers": 10}, ABOARD, (5920 + 800, 32 * PERSON + 360)),
        ("178.330(a):weight", "cockpit", {"proof_test.other_load": 80}, ABOARD, (6000, 6000 * POUND)),
        ("178.340(a):weight", "pontoon", {}, ABOARD, (4070 + 200, 4270 * POUND)),
        ("178.330(a):height", "cockpit", {}, HEIGHT, (39 / 12, 1.0)),
        ("178.330(a):height", "cockpit", {"proof_test.standing": False}, HEIGHT, (2.5, 0.76)),
        ("178.330(a):height", "cockpit", OLD, HEIGHT, (2.5, 0.76)),
        ("178.330(a):upper-deck", "two-decks", {}, "proof_test.upper_deck_weight", (14.3 * 185, 14.3 * PERSON)),
        ("178.340(d)", "pontoon", {}, "proof_test.end_freeboard", (0, 0)),
        ("178.450", "cockpit", EXPOSED, AREA, square_inches(HELD)),
        ("178.450", "cockpit", {}, AREA, square_inches(HELD / 2)),
        ("178.450", "cockpit", PROTECTED, AREA, square_inches(HELD / 10)),
        ("178.420(b)", "cockpit", {}, "drainage.sole_height", (10 / 12, 0.255)),
        ("178.430:height", "cockpit", WELL, "drainage.sole_height", (10 / 12, 0.255)),
        ("171.145(d)", "k-boat", COCKPIT, AREA, (30, 6.94 * 300 * FOOT**2)),
        ("171.150", "k-boat", PROTECTED, AREA, (30, 6.94 * 300 * FOOT**2)),
        ("174.215", "supply", {}, AREA, square_inches(288 * (7.6 + 0.115 * 40))),
        ("174.215", "supply", {"drainage.sheer": 0}, AREA, square_inches(288 * 12.2 * 1.5)),
        ("174.215", "supply", {"drainage.sheer": 150}, AREA, square_inches(288 * 12.2)),
        ("174.215", "supply", {"drainage.well_height": 4.9}, AREA, square_inches(288 * (12.2 + 1.6))),
        ("174.215", "supply", {"drainage.well_height": 2}, AREA, square_inches(288 * (12.2 - 1.6))),
        ("174.215", "supply", {"drainage.well_length": 80}, AREA, square_inches(288 * (7.6 + 0.115 * 57.4))),
        ("174.215", "supply", {"drainage.well_length": 80, "vessel.length": 150}, AREA, square_inches(288 * 18.4)),
        ("174.215", "supply", {"drainage.trunk_breadth": 8}, AREA, square_inches(288 * 0.2 * 140)),
        ("174.215", "supply", {"drainage.trunk_breadth": 12.65}, AREA, square_inches(288 * 0.15 * 140)),
        ("174.215", "supply", {"drainage.trunk_breadth": 20}, AREA, square_inches(288 * 0.1 * 140)),
        ("174.185(c)", "supply", {}, "conditions.0.downflooding_angle", (20, 20)),
        ("174.185(e)", "supply", {"vessel.load_line_freeboard": 1}, "conditions.0.stern_freeboard", feet(1)),
        ("174.185(e)", "supply", {"vessel.load_line_freeboard": 3}, "conditions.0.stern_freeboard", (1.25, 0.38)),
        ("179.310:greatest", "subdivided", {}, "collision_bulkhead", feet(0.85 * 56)),
        ("179.310:greatest", "subdivided", {"vessel.bulb": 4}, "collision_bulkhead", feet(0.85 * 56 + 2)),
        ("179.310:aft-least", "power", DOUBLE_ENDED, "aft_collision_bulkhead", feet(4)),
        ("171.085:greatest", "ship", {}, "collision_bulkhead", (180, 190 * FOOT - 3)),
        ("174.190:greatest", "supply", {}, "collision_bulkhead", (66, 76 * FOOT - 3)),
        ("179.350:sill", "cockpit", {}, "outfit.port_light_sill", (2.5, 0.76)),
        ("179.360:trunk", "cockpit", {}, "outfit.hatch_trunk", (1, 0.305)),
        ("179.360:coaming", "cockpit", {}, "outfit.coaming", (0.5, 0.15)),
        ("179.360:coaming", "cockpit", PROTECTED, "outfit.coaming", (0.25, 0.075)),
        ("177.1030(b)", "cockpit", {}, "outfit.light_transmission", (70, 70)),
        ("171.119(a)", "k-boat", {}, "outfit.port_light_sill", (2.5, 0.762)),
        ("171.124:trunk", "k-boat", {}, "outfit.hatch_trunk", (1, 0.305)),
        ("171.124(d)", "k-boat", {}, "outfit.coaming", (0.5, 0.152)),
        ("171.124(d)", "k-boat", PROTECTED, "outfit.coaming", (0.25, 0.076)),
        ("171.105(e)", "ship", {}, "outfit.double_bottom_depth", (28 / 12, 0.457 + 0.00417 * 60.96)),
        ("171.106", "ship", {}, "outfit.well_clearance", (1.5, 0.457)),
        ("171.111:margin-line", "ship", {}, "outfit.open_penetration_clearance", (0.75, 0.23)),
        ("171.116(b)", "ship", {}, "outfit.port_light_sill", feet(1)),
        ("171.117:portable", "ship", {}, "outfit.portable_cover_sill", (13, 3.66 + FOOT)),
        ("171.118:sill", "ship", {}, "outfit.side_port_sill", (0, 0)),
        ("174.220:trunk", "supply", {}, "outfit.hatch_trunk", (17 / 12, 0.43)),
        ("174.220:coaming", "supply", {}, "outfit.coaming", (1.25, 0.38)),
    ],
)
def test_at_least(units, rule, boat, also, path, limits):
    assert outcomes(units, rule, boat, also, path, limits, -1) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("rule", "boat", "also", "path", "limits"),
    [
        ("178.330(d)", "cockpit", {}, IMMERSION, feet(1.25)),
        ("178.330(d)", "cockpit", EXPOSED, IMMERSION, feet(1.125)),
        ("178.330(d)", "cockpit", FLUSH, IMMERSION, feet(1.5)),
        ("178.330(d)", "cockpit", WELL, IMMERSION, feet(1.5)),
        ("178.330(d)", "cockpit", DEEP_WELL, IMMERSION, feet(1)),
        ("178.330(d)", "cockpit", DEEP_WELL | {"proof_test.gunwale_height": 3.999}, IMMERSION, feet(0.5)),
        ("178.330(d)", "cockpit", DEEP_WELL | {"proof_test.non_return_scuppers": False}, IMMERSION, feet(0.5)),
        ("178.330(d)", "cockpit", DEEP_WELL | {"vessel.waters": "partially-protected"}, IMMERSION, feet(0.5)),
        ("178.330(d)", "cockpit", {"vessel.deck": "open"}, IMMERSION, feet(0.75)),
        ("178.330(d)", "daysailer", FLUSH, IMMERSION, feet(3)),
        ("178.330(d)", "daysailer", {}, IMMERSION, feet(3 * 65 / 144)),
        (
            "178.330(d)",
            "cockpit",
            FLUSH | {"vessel.hull_form": "catamaran", "proof_test.draft": 2.4},
            IMMERSION,
            feet(0.8),
        ),
        ("178.330(d)", "cockpit", FLUSH | {"vessel.hull_form": "catamaran", "proof_test.draft": 4}, IMMERSION, feet(1)),
        ("178.330(d)", "cockpit", FLUSH | OLD | {"vessel.hull_form": "catamaran"}, IMMERSION, feet(1.5)),
        ("178.330(d):heel", "cockpit", {}, "proof_test.heel", (14, 14)),
        ("178.340(c)(1)", "pontoon", WALL_SIDED, IMMERSION, feet(1.35 / 2)),
        ("178.340(c)(2)", "pontoon", WALL_SIDED, IMMERSION, feet(1.35 - 3 / 4)),
        ("179.310:least", "subdivided", {}, "collision_bulkhead", feet(0.95 * 56)),
        ("179.310:aft-greatest", "power", DOUBLE_ENDED, "aft_collision_bulkhead", feet(12)),
        ("171.085:least", "k-boat", {}, "collision_bulkhead", feet(76)),
        ("171.085:least", "ship", {}, "collision_bulkhead", feet(190)),
        ("171.085:least", "ship", {"vessel.steam": True}, "collision_bulkhead", (195, 200 * FOOT - 1.52)),
        ("174.190:least", "supply", {}, "collision_bulkhead", feet(76)),
        ("179.240:buoyancy", "cockpit", {"outfit.foam_buoyancy": 60}, "outfit.foam_credit", (55, 881)),
        ("179.240:buoyancy", "cockpit", {"outfit.foam_buoyancy": 40}, "outfit.foam_credit", (40, 40 * POUND / FOOT**3)),
        ("170.245:buoyancy", "k-boat", {}, "outfit.foam_credit", (55, 881)),
        ("171.111:depth", "ship", {}, "outfit.open_penetration_depth", (2, 0.61)),
        ("179.330:count", "subdivided", {}, "outfit.doors_per_bulkhead", (1, 1)),
        ("171.112:count", "ship", {}, "outfit.machinery_doors", (1, 1)),
        ("171.100:doors", "ship", {}, "outfit.tunnel_doors", (1, 1)),
        ("171.100:doors", "ship", {"outfit.shaft_tunnels": 3}, "outfit.tunnel_doors", (2, 2)),
    ],
)
def test_at_most(units, rule, boat, also, path, limits):
    assert outcomes(units, rule, boat, also, path, limits, 1) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("rule", "boat", "also", "path", "limits"),
    [
        ("171.085:greatest", "k-boat", {}, "collision_bulkhead", feet(68)),
        ("171.145(e)", "k-boat", COCKPIT, "drainage.sole_height", (10 / 12, 0.254)),
        ("178.420(b)", "k-boat", COCKPIT, "drainage.sole_height", (10 / 12, 0.255)),
        ("176.113", "cockpit", {}, "details.decks.0.seat_width", (45, 30 * 0.455)),
        ("176.113", "cockpit", {"details.decks.0.seat_width": 0}, "details.decks.0.rail_length", (75, 30 * 0.76)),
        ("176.113", "cockpit", {"details.decks.0.seat_width": 0}, "details.decks.0.deck_area", (300, 30 * 0.9)),
    ],
)
def test_a_miss_that_the_law_leaves_a_way_round_is_referred(units, rule, boat, also, path, limits):
    assert outcomes(units, rule, boat, also, path, limits, -1) == ["pass", "refer"]


@pytest.mark.parametrize(
    ("bands", "below", "from_there"),
    [
        ((65, 20), (12, 300), (15, 380)),
        ((100, 30), (15, 380), (18, 457.2)),
        ((130, 40), (18, 457.2), (20, 500)),
        ((155, 50), (20, 500), (22, 560)),
        ((190, 60), (22, 560), (24, 610)),
        ((230, 70), (24, 610), (26, 660)),
    ],
)
def test_stern_freeboard_by_length(units, bands, below, from_there):
    column = BOTH_SYSTEMS.index(units)
    for lbp, least in ((bands[column] - HAIR, below[column]), (bands[column], from_there[column])):
        found = finding(judge(changed(made("supply", units=units), {"vessel.lbp": lbp})), "174.185(e)")
        assert found.required == approx(least / (12, 1000)[column])


@pytest.mark.parametrize(
    ("heights", "rates"),
    [
        ((0.25, 0.1), (2, 42.3)),
        ((0.5, 0.15), (2, 42.3)),
        ((1, 0.3), (4, 84.7)),
        ((1.25, 0.38), (6, 127.0)),
        ((1.5, 0.46), (8, 169.3)),
        ((2, 0.61), (12, 253.9)),
        ((2.5, 0.76), (16, 338.6)),
        ((3, 0.91), (20, 423.2)),
    ],
)
def test_freeing_ports_by_bulwark_height(units, heights, rates):
    """There are 22 ft of bulwark on each side in the after two thirds."""
    column = BOTH_SYSTEMS.index(units)
    document = changed(made("k-boat", EXPOSED, units), {"drainage.well_height": heights[column]})
    least = 2 * rates[column] * feet(22)[column]
    found = [finding(judge(changed(document, {AREA: least * share})), "171.150") for share in (1, 1 - HAIR)]
    assert [each.outcome for each in found] == ["pass", "fail"]


def arch(vanishing, peak=2):
    angles = [*range(0, 131, 5)]
    return {"angle": angles, "gz": [peak * math.sin(math.pi * angle / vanishing) for angle in angles]}


@pytest.mark.parametrize(
    ("rule", "boat", "waters", "least"),
    [
        ("171.055(c)", "sloop", "protected", 70),
        ("171.055(c)", "sloop", "partially-protected", 70),
        ("171.055(c)", "sloop", "exposed", 90),
        ("174.185(d)", "supply", "exposed", 40),
    ],
)
def test_least_range(units, rule, boat, waters, least):
    def outcome(vanishing):
        changes = {"vessel.waters": waters, "conditions.0.righting_arms": arch(vanishing)}
        return finding(judge(made(boat, changes, units)), rule).outcome

    assert (outcome(least + 0.01), outcome(least - 0.01)) == ("pass", "fail")


def straight(slope, zero=0):
    """Still positive at 120°, where a knockdown is cut off."""
    angles = [*range(0, 131, 10)]
    return {"angle": angles, "gz": [slope * (angle - zero) for angle in angles]}


# At a slope of one, with the deck edge at 22° and downflooding at 55°.
ARMS = {"X": 22 / math.cos(math.radians(22)) ** 2, "Y": 55**2 / 2 / (27.5 + 14.3 * math.sin(math.radians(110)))}
ARMS["Z"] = 120**2 / 2 / 45
NUMERAL_PER_ARM = (1, 1000 * 60 * 1.0160469088 / (2000 * 30 * FOOT**3))


@pytest.mark.parametrize(
    ("numeral", "waters", "limits"),
    [
        ("X", "protected", (1.0, 10.9)),
        ("Y", "protected", (1.1, 12.0)),
        ("Z", "partially-protected", (1.25, 13.7)),
        ("X", "exposed", (1.5, 16.4)),
        ("Y", "exposed", (1.7, 18.6)),
        ("Z", "exposed", (1.9, 20.8)),
    ],
)
def test_sailing_numerals(units, numeral, waters, limits):
    column = BOTH_SYSTEMS.index(units)
    slope = limits[column] / NUMERAL_PER_ARM[column] / ARMS[numeral]
    document = made("sloop", {"vessel.waters": waters}, units)
    assert on_straight_lines(document, f"171.055(d):{numeral}", slope) == ["pass", "fail"]


def on_straight_lines(document, rule, slope, zero=0):
    curves = (straight(slope * share, zero) for share in (1 + HAIR, 1 - HAIR))
    return [finding(judge(changed(document, {"conditions.0.righting_arms": each})), rule).outcome for each in curves]


@pytest.mark.parametrize(
    ("crowding", "waters", "foot_degrees"),
    [
        ("5-sq-ft", "exposed", 10),
        ("5-sq-ft", "partially-protected", 10),
        ("5-sq-ft", "protected", 5),
        ("2-sq-ft", "exposed", 7),
        ("2-sq-ft", "partially-protected", 7),
        ("2-sq-ft", "protected", 2),
    ],
)
def test_crowding_on_a_pontoon(units, crowding, waters, foot_degrees):
    """The area is a triangle from equilibrium at 10° to downflooding at 38°."""
    document = made("crowded", {"vessel.waters": waters, "conditions.0.crowding": crowding}, units)
    slope = feet(foot_degrees)[BOTH_SYSTEMS.index(units)] / (28**2 / 2)
    document = changed(document, {"conditions.0.gm": math.degrees(slope)})
    assert on_straight_lines(document, "171.052", slope, zero=10) == ["pass", "fail"]


def test_energy_of_a_supply_vessel(units):
    least = 15 if units == "us" else 0.08 * 180 / math.pi
    assert on_straight_lines(made("supply", units=units), "174.185(b)", least / (38**2 / 2)) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("waters", "numerals"), [("protected", (1, 4.88)), ("partially-protected", (1.5, 7.32)), ("exposed", (1.5, 7.32))]
)
def test_sail_carried_by_a_catamaran(units, waters, numerals):
    areas = [0.1 * weight * 20 / 28 / least for weight, least in zip((24000, 24000 * POUND), numerals, strict=True)]
    also = {"vessel.waters": waters}
    assert outcomes(units, "171.057", "catamaran", also, "vessel.sail_area", areas, 1) == ["pass", "fail"]


FACTORS = {5: 0.33, 15: 0.33, 20: 0.34, 25: 0.36, 30: 0.38, 35: 0.43, 40: 0.48, 45: 0.54, 50: 0.61, 55: 0.63}
FACTORS |= {60: 0.58, 65: 0.53, 70: 0.48, 75: 0.44, 80: 0.40, 85: 0.37, 90: 0.34, 95: 0.34}


def spaced(units, middle, spacing, freeboard):
    """A compartment in a deck 100 long and 10 deep, in either unit."""
    ends = [{"from_bow": middle + side * spacing / 2, "freeboard": freeboard} for side in (-1, 1)]
    changes = under("simplified_subdivision", deck_length=100, depth=10, bulkheads=ends)
    return [f for f in judge(changed(made("subdivided", units=units), changes)).findings if f.id == "179.220"][1]


def test_floodable_length_factors(units):
    allowed = {middle: spaced(units, middle, 4, 1).required for middle in FACTORS}
    assert allowed == approx({middle: 10 * factor for middle, factor in FACTORS.items()})


@pytest.mark.parametrize(("freeboard", "most"), [(2, 12.2), (9, 100 / 3)])
def test_bulkhead_spacing(units, freeboard, most):
    assert [spaced(units, 50, most * share, freeboard).outcome for share in (1, 1 + HAIR)] == ["pass", "fail"]
