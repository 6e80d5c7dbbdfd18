"""GHS geometry files, whose axes run aft and to starboard, in feet."""

import pytest
from pytest import approx

from stability.core.units import Units
from tests.stability.readers.hulls.ghs_files import BARGE, CELL, HALF, component, gf, part, shape
from tests.stability.readers.hulls.making import bounds, center, noted, read, refusal, volume


def read_gf(*records, **choices):
    return read(gf(*records), units=Units.US, **choices)


HULL = part("HULL", "HULL.C")
HOUSE = [shape("HOUSE", {-40: "0,8 5,8 5,14 0,14", -20: "0,8 5,8 5,14 0,14"}), component("HOUSE.C", "HOUSE")]


def test_barge_with_deck_edge_and_critical_point():
    geometry = read_gf(*BARGE, HULL, "*CRT\n1, Engine room vent\n-12,7,10.5")
    assert volume(geometry.buoyant) == approx(9600)
    assert bounds(geometry.buoyant) == approx([0, 60, -10, 10, 0, 8])
    assert geometry.deck_edge.tolist() == [[0, 10, 8], [30, 10, 8], [60, 10, 8]]
    assert geometry.critical_points == {"Engine room vent": (12, -7, 10.5)}
    assert geometry.closed_rim is None


def test_everything_moves_to_the_vessels_unit_and_origin():
    geometry = read(gf(*BARGE, HULL, "*CRT\n1,Vent\n-10,5,10"), aft_perpendicular=1.0)
    assert bounds(geometry.buoyant) == approx([-1, 17.288, -3.048, 3.048, 0, 2.4384])
    assert geometry.critical_points["Vent"] == approx((2.048, -1.524, 3.048))
    assert geometry.deck_edge[0] == approx([-1, 3.048, 2.4384])


@pytest.mark.parametrize(
    ("side", "sections", "expected"),
    [
        (0, {-60: "10,0 10,8", 0: "10,0 10,8"}, 9600),
        (0, {-60: "0,8", 0: "0,0 10,0 10,8 0,8"}, 160 * 60 / 3),
        (0, {-60: "10,8", 0: "10,0 10,8"}, 160 * 60 / 2),
        (0, {-60: "0,0 10,0 10,8 0,8", 0: "0,0 3,0 10,0 10,1 10,5 10,8 0,8"}, 9600),
        (0, {-60: "4,0 6,0 6,3 4,3 4,0", 0: "4,0 6,0 6,3 4,3 4,0"}, 2 * 6 * 60),
        (1, {-60: "-10,0 10,0 10,8 -10,8", 0: "10,8 -10,8 -10,0 0,0 10,0"}, 9600),
        (1, {-60: "-5,0 5,0 5,4 -5,4", 0: "-10,0 10,0 10,8 -10,8"}, 60 / 3 * (40 + 80 + 160)),
        (0, {-60: HALF, -30.01: HALF, -30: "0,0 10,0 10,4 0,4", 0: "0,0 10,0 10,4 0,4"}, 7199.6),
    ],
    ids=["implied-middle", "pyramid", "wedge", "more-points", "twin", "other-start", "frustum", "step"],
)
def test_sections(side, sections, expected):
    geometry = read_gf(shape("S", sections), component("C", "S", side), part("HULL", "C"))
    assert volume(geometry.buoyant) == approx(expected)


def test_tanks_by_side_and_shift():
    geometry = read_gf(
        *BARGE,
        HULL,
        CELL,
        component("FO.S", "CELL", 1, 0.985),
        component("FO.P", "CELL", -1, 0.985, "-5,0,1"),
        part("FUEL.S", "FO.S", kind=4) + "\n2\n-15,4,0\n-15,4,9\n-1\n.5",
        part("FUEL.P", "FO.P", kind=4) + "\n0",
    )
    assert volume(geometry.buoyant) == approx(9600)
    assert volume(geometry.tanks["FUEL.P"]) == approx(120)
    assert center(geometry.tanks["FUEL.S"]) == approx([15, -4, 1.5])
    assert center(geometry.tanks["FUEL.P"]) == approx([20, 4, 2.5])
    assert geometry.permeabilities == {"FUEL.S": 0.985, "FUEL.P": 0.985}


def test_a_deduction():
    geometry = read_gf(*BARGE, CELL, component("WELL.S", "CELL", 1, -1), part("HULL", "HULL.C", "WELL.S"))
    assert volume(geometry.buoyant) == approx(9600 - 120)
    assert center(geometry.buoyant)[1] == approx(120 * 4 / 9480)


@pytest.mark.parametrize(
    ("parts", "name"), [([HULL, part("CABIN", "HOUSE.C")], "CABIN"), ([part("HULL", "HULL.C", "HOUSE.C")], "HOUSE.C")]
)
def test_a_displacer_on_deck_counts_only_when_declared(parts, name):
    geometry = read_gf(*BARGE, *HOUSE, *parts)
    assert (volume(geometry.buoyant), geometry.parts) == (approx(9600), (name,))
    assert volume(read_gf(*BARGE, *HOUSE, *parts, buoyant_parts=[name]).buoyant) == approx(9600 + 1200)


def test_a_sail_is_never_buoyant():
    records = [*BARGE, *HOUSE, HULL, part("CABIN", "HOUSE.C", kind=10)]
    geometry = read_gf(*records)
    assert volume(geometry.buoyant) == approx(9600) and noted(geometry, "Sail parts")
    assert "not a deckhouse in the file" in refusal(gf(*records), buoyant_parts=["CABIN"])


WHOLE = gf(*BARGE, HULL)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (WHOLE.replace("****", ""), "cut short"),
        (WHOLE.replace("-30,4", "-30,5"), "line 18: "),
        (WHOLE.replace("-30,4", "-70,4"), "must ascend"),
        (WHOLE.replace("10,0", "NaN,0", 1), 'line 9: "NaN" is not a finite number'),
        (WHOLE.replace("10,0", "-10,0", 1), "already crosses the centerline"),
        (WHOLE.replace("P:F", "N:2"), "declares 2 parts"),
        (gf(BARGE[0], component("HULL.C", "HULL", effectiveness=0.9), HULL), "effectiveness of 0.9"),
        (gf(BARGE[0], component("HULL.C", "HULL", side=2), HULL), "side factor"),
        (gf(BARGE[0], component("HULL.C", "OTHER"), HULL), '"OTHER" is not a shape'),
        (gf(BARGE[0] + "\nPROP,1\n0,0,0,0,0,0,0,0,0,0", BARGE[1], HULL), "PROP table"),
        (gf(*BARGE, part("HULL", "HULL.C", kind=7)), "type 7"),
        (gf(*BARGE, part("HULL", "HULL.C", kind=4)), "no displacer"),
        (gf(*BARGE, HULL, CELL, component("W", "CELL", 1, -1), part("WELL", "W")), "only deducts"),
        (gf(*BARGE, HULL, "*XYZ\n1"), '"*XYZ" is not a shape'),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_what_cannot_be_represented_is_refused(content, message):
    assert message in refusal(content, "barge.gf")


@pytest.mark.parametrize(
    ("choice", "message"), [({"unit": "m"}, "lengths are in ft"), ({"forward": "+x"}, "that direction is -x")]
)
def test_choices_that_contradict_the_format(choice, message):
    assert message in refusal(WHOLE, **choice)


def test_only_the_chosen_displacers_are_read():
    float_ = [component("FLOAT.S", "CELL", 1, shift="0,20,0"), part("FLOAT", "FLOAT.S")]
    content = gf(*BARGE, CELL, HULL, *float_, component("FUEL.S", "CELL", 1), part("FUEL", "FUEL.S", kind=4))
    assert volume(read(content, units=Units.US).buoyant) == approx(9600 + 120)
    geometry = read(content, units=Units.US, parts=["hull"])
    assert volume(geometry.buoyant) == approx(9600) and list(geometry.tanks) == ["FUEL"]
    assert noted(geometry, 'Left out as chosen: "FLOAT"')
    assert 'has no part called "FUEL": it has "HULL" and "FLOAT"' in refusal(content, parts=["FUEL"])


@pytest.mark.parametrize(
    "choice",
    [{"station_unit": "in"}, {"station_spacing": 2.0}, {"decimal": "comma"}, {"close_transom": True}],
    ids=lambda choice: next(iter(choice)),
)
def test_a_choice_for_another_format_is_noted(choice):
    assert noted(read(WHOLE, **choice), "does not apply to a GHS geometry file")
    assert not noted(read(WHOLE), "does not apply")
