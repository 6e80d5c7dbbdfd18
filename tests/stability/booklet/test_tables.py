"""The booklet's tables, against the closed forms of a box and a wedge."""

import math

import pytest
from pytest import approx

from stability.booklet.figures import sheet_decimals
from stability.booklet.tanks import TankTables
from stability.core.units import Units
from stability.loading.geometry import load_geometry
from stability.vessel.validation import validate
from tests.naval.voyages.subjects import box
from tests.stability.booklet.barge import BEAM, DEPTH, LENGTH, WATER, barge, roomy_barge, thin_barge, tons_at
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, eighty_footer

BOTH = pytest.mark.parametrize(("approved", "foot", "ton"), [(thin_barge, 1, 1), (roomy_barge, FOOT, LONG_TON)])


def rows_of(table):
    return [dict(zip((column.key for column in table.columns), row, strict=True)) for row in table.rows]


def last_digit(table, key):
    return 10.0 ** -table.columns[table.position(key)].decimals


@BOTH
def test_the_hydrostatics_are_those_of_a_box(approved, foot, ton):
    booklet = approved().booklet
    table, steps = booklet.hydrostatics[0], 12 if foot == 1 else 100
    kg = round(sum(each.kg for each in booklet.conditions) / len(booklet.conditions), 1)
    assert 10 <= len(table.rows) <= 25 and f"for a KG of {kg:g}" in table.note
    for row in rows_of(table):
        draft, length, weight = row["draft"], LENGTH * foot, tons_at(row["draft"] / foot) * ton
        kml = draft / 2 + length**2 / (12 * draft)
        exact = {"displacement": weight, "km": draft / 2 + (BEAM * foot) ** 2 / (12 * draft), "kb": draft / 2}
        exact |= {"lcb": length / 2, "lcf": length / 2, "immersion": weight / draft / steps, "kml": kml}
        exact["moment_to_trim"] = weight * (kml - kg) / (steps * length)
        assert {key: row[key] for key in exact} == {x: approx(exact[x], abs=0.51 * last_digit(table, x)) for x in exact}


@BOTH
def test_the_cross_curves_and_angles_are_those_of_a_box(approved, foot, ton):
    booklet = approved().booklet
    for arms, angles in zip(rows_of(booklet.cross_curves), rows_of(booklet.angles), strict=True):
        draft, heel = angles["draft"] / foot, math.radians(5)
        if 2.5 < draft < 7.5:  # so that 5° immerses neither the deck nor the bilge
            bm = BEAM**2 / (12 * draft)
            assert arms["kn_5"] == approx(
                foot * math.sin(heel) * (draft / 2 + bm * (1 + math.tan(heel) ** 2 / 2)), abs=0.006 * foot
            )
        if draft >= DEPTH / 2:
            assert -0.1 <= angles["deck_edge"] - math.degrees(math.atan((DEPTH - draft) / (BEAM / 2))) <= 1e-6


@pytest.mark.parametrize(("units", "foot", "ton", "steps"), [("us", 1, 1, 12), ("metric", FOOT, LONG_TON, 100)])
def test_a_hull_gives_its_immersion_moment_to_trim_and_kml(units, foot, ton, steps):
    hull, length = load_geometry(barge([], units)).hull, LENGTH * foot
    columns = hull.hydrostatics([5 * foot], lbp=length).columns
    assert columns["immersion"] == approx([tons_at(1) * ton / foot / steps])
    assert columns["kml"] == approx([(2.5 + LENGTH**2 / 60) * foot])
    assert columns["moment_to_trim"] == approx([tons_at(5) * ton * (LENGTH**2 / 60 * foot) / (steps * length)])
    assert "moment_to_trim" not in hull.hydrostatics([5 * foot]).columns


def soundings(vessel):
    return TankTables(vessel, sheet_decimals(vessel.units, 50.0, 0))


@pytest.mark.parametrize(("units", "volume", "density"), [("us", 1728 / 231, FOOT**3 / LONG_TON), ("metric", 1000, 1)])
def test_the_soundings_of_a_box(units, volume, density):
    tank = box("Fuel", "fuel", 0.85, (10.0, 14.0), (1.0, 4.0), (0.5, 2.55))
    [found] = soundings(validate(eighty_footer(units, tanks=[tank]), "test")).soundings()
    rows, moment = rows_of(found.table), 0.85 * density * 4 * 3**3 / 12
    assert (rows[0]["sounding"], rows[-1]["sounding"], rows[-1]["percent"]) == (0, 2.05, 100)
    for row in rows:
        level = row["sounding"]
        assert row["percent"] == approx(100 * level / 2.05, abs=0.005)
        assert row["volume"] == approx(12 * level * volume, abs=0.5)
        assert row["weight"] == approx(12 * level * 0.85 * density, abs=0.0005)
        assert (row["lcg"], row["tcg"]) == (12, 2.5) and -1e-9 <= row["vcg"] - (0.5 + level / 2) < 0.01
        assert 0 <= row["fsm"] - (moment if 0 < level < 2.05 else 0) < 0.01 and 0 <= row["counted"] - moment < 0.01


def test_the_soundings_of_a_tank_in_a_vee_bottom():
    """Its sides rise at 45°, so a level h has a breadth of 2h, an area of h² and its center at 2h/3."""
    section = [(0, 0), (10, 10), (-10, 10)]
    lines = [f"v {x} {y} {z}" for x in (0, LENGTH) for y, z in section]
    lines += ["f 1 3 2", "f 4 5 6", "f 1 2 5", "f 1 5 4", "f 2 3 6", "f 2 6 5", "f 3 1 4", "f 3 4 6"]
    room = {"name": "Ballast", "use": "tank", "aft": 60.0, "forward": 70.0, "z": [0.0, 6.0]}
    tank = {"name": "Ballast", "contents": "ballast", "specific_gravity": WATER, "shape": "compartment", "fill": 0}
    changes = {"tanks": [tank], "compartments": [room], "vessel.beam": 20.0}
    [found] = soundings(barge([], changes=changes).with_hull("\n".join(lines).encode())).soundings()
    _, *slack, full = rows = rows_of(found.table)
    for row in slack:
        level = row["sounding"]
        assert (row["weight"], row["vcg"]) == (approx(10 * level**2 / 35, abs=6e-4), approx(2 * level / 3, abs=0.011))
        assert row["fsm"] == approx(10 * (2 * level) ** 3 / 12 / 35, abs=0.011)
        # Slack ballast counts its greatest free surface.
        assert row["counted"] == approx(10 * 12**3 / 12 / 35, abs=0.011)
    assert (rows[0]["counted"], full["counted"], full["sounding"], found.is_standing) == (0, 0, 6, False)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_the_worse_of_a_pair_and_a_centerline_tank_is_the_standing_free_surface(units):
    spans = {"Port": (2.0, 5.0), "Starboard": (-5.0, -2.0), "Day": (-1.0, 1.0)}
    tanks = [box(name, "fuel", 1.0, (10.0, 14.0), y, (0.5, 2.5)) for name, y in spans.items()]
    tables = soundings(validate(eighty_footer(units, tanks=tanks), "test"))
    density = FOOT**3 / LONG_TON if Units(units) is Units.US else 1
    assert [each.is_standing for each in tables.soundings()] == [True, True, False]
    assert 0 <= tables.standing_moment() - 2 * density * 4 * 3**3 / 12 < 0.02
