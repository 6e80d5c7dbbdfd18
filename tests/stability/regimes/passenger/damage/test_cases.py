"""The cases that each extent of damage calls for, against lists worked out from the tables. No hull is used."""

import datetime

import pytest

from stability import InputError
from stability.assessment.required_inputs import questions_for
from stability.core.units import Units
from stability.damage.layout import Layout
from stability.regimes.offshore_supply.extents import supply_length
from stability.regimes.passenger.damage import extents
from stability.rules.damage.cases import PERMEABILITIES, Cases
from stability.rules.damage.extents import short_vessel_length
from tests.stability.damage.barge import barge, built, room
from tests.stability.regimes.passenger.damage.ships import ship
from tests.vessels import BOTH_SYSTEMS, finding, in_units, judge


def asked(document):
    return questions_for(built(document), datetime.date(2026, 12, 1))


def words(cases):
    return {f"{case.name} ({case.side[0]})" if case.side else case.name for case in cases}


def listed(document, rule="171.080"):
    return words(case for case in asked(document).damage_cases if rule in case.rules)


def wings(use="void", **rest):
    sides = {"P": [3, 5], "M": [-3, 3], "S": [-5, -3]}
    return [
        room(name, 10, 20, "void" if name == "M" else use, y=y, half_breadth=5, **rest) for name, y in sides.items()
    ]


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_z_stays_between_bulkheads_and_outside_a_wing_bulkhead_at_a_fifth_of_the_beam(units):
    document = in_units(ship(10, 20, 30, 40, rooms={"B": wings()}), units)
    assert listed(document) == {"A", "P (p)", "S (s)", "C", "D"}
    assert listed(document, "171.070") == {"A", "P+M+S", "C", "D"}


def test_where_the_hull_narrows_damage_passes_the_wing_and_a_shallower_hole_is_a_case_too():
    rooms = wings()
    rooms[1]["half_breadth"] = 4.99
    assert listed(ship(10, 20, 40, rooms={"B": rooms})) == {"A", "P (p)", "S (s)", "P+M (p)", "M+S (s)", "C"}
    del rooms[0]["half_breadth"], rooms[1]["half_breadth"], rooms[2]["half_breadth"]
    assert "compartments.*.half_breadth" in asked(ship(10, 20, 40, rooms={"B": rooms})).wanted


def test_a_tank_is_taken_dry_as_well_as_flooded():
    rooms = [room("P", 10, 20, "tank", y=[4, 5]), room("M", 10, 20, y=[-5, 4])]
    assert listed(ship(10, 20, 40, rooms={"B": rooms})) == {"A", "P (p)", "P+M", "M", "C"}


def test_a_hole_may_spare_the_double_bottom_or_the_space_above():
    rooms = [room("Low", 10, 20, z=[0, 1]), room("High", 10, 20, z=[1, 3])]
    assert listed(ship(10, 20, 40, rooms={"B": rooms})) == {"A", "Low", "High", "Low+High", "C"}


@pytest.mark.parametrize(("middle", "all_three"), [(3.99, {"X+Y+Z"}), (4.0, set())])
def test_a_hole_opens_the_minor_bulkheads_within_its_length(middle, all_three):
    rooms = [room("X", 10, 13), room("Y", 13, 13 + middle), room("Z", 13 + middle, 20)]  # 0.1 L is 4
    assert listed(ship(10, 20, 40, rooms={"B": rooms})) == {"A", "X", "Y", "Z", "X+Y", "Y+Z", "C"} | all_three


def test_wings_that_no_compartment_covers_flood_apart():
    found = listed(ship(10, 20, 40, rooms={"B": [wings()[1]]}))
    assert found == {"A", "Unassigned 2.1 (s)", "Unassigned 2.2 (p)", "C"}


def test_cross_flooding_adds_the_other_wing():
    rooms = wings()
    rooms[0]["cross_floods_to"] = "S"
    assert listed(ship(10, 20, 40, rooms={"B": rooms})) == {"A", "P+S equalized (p)", "P+S equalized (s)", "C"}


@pytest.mark.parametrize(
    ("passengers", "pairs"),
    [
        (400, ""),
        *((count, "E+F") for count in (401, 600)),
        *((count, "D+E E+F") for count in (601, 800)),
        *((count, "C+D D+E E+F") for count in (801, 1000)),
        (1001, "A+B B+C C+D D+E E+F"),
    ],
)
def test_y_holds_where_the_passengers_call_for_two_compartments(passengers, pairs):
    # 0.4 L from the bow is x = 24, and 0.6 L is x = 16.
    document = ship(6, 14, 22, 30, 36, 40, passengers=passengers)
    assert listed(document) == listed(document, "171.070") == {*"ABCDEF", *pairs.split()}


@pytest.mark.parametrize(("units", "lengths"), [("us", (150, 150.1, 200, 200.1)), ("metric", (46, 46.1, 61, 61.1))])
def test_a_ferry_goes_by_its_length(units, lengths):
    for lbp, pairs in zip(lengths, ("", "A+B D+E", "A+B D+E", "A+B B+C C+D D+E"), strict=True):
        document = ship(*(lbp * share for share in (0.1, 0.4, 0.7, 0.9, 1)), ferry=True, passengers=2000)
        assert listed(document | {"units": units}) == {*"ABCDE", *pairs.split()}


@pytest.mark.parametrize(
    ("route", "pairs"), [("great-lakes", ""), ("limited-coastwise", "E+F"), ("coastwise", "E+F"), ("oceans", "E+F")]
)
def test_a_ferry_that_goes_to_sea_goes_by_its_passengers_too(route, pairs):
    document = ship(6, 14, 22, 30, 36, 40, ferry=True, route=route, passengers=401)
    assert listed(document, "171.070") == {*"ABCDEF", *pairs.split()}


def type_i(factor, document):
    layout = Layout(built(document))
    return Cases(layout, extents.type_i_extents(layout, factor), (), PERMEABILITIES).all


@pytest.mark.parametrize(
    ("factor", "more"),
    [(0.501, ""), (0.5, "A+B B+C C+D"), (0.331, "A+B B+C C+D"), (0.33, "A+B B+C C+D A+B+C B+C+D")],
)
def test_z_x_and_w_by_the_factor(factor, more):
    assert words(type_i(factor, ship(25, 50, 75, 100))) == {*"ABCD", *more.split()}


def test_w_takes_four_compartments_where_its_length_reaches_them():
    assert "A+B+C+D" in words(type_i(0.3, ship(40, 45, 50, 100)))  # 6.1 + 4 is more than 10
    assert "A+B+C+D" not in words(type_i(0.3, ship(40, 45, 50.2, 100)))


def test_the_long_hole_of_x_starts_above_the_double_bottom():
    # The short hole is 6 long and the long one 10.1, so only the long one spans Y.
    above = [room(name, aft, end, z=[1, 3]) for name, aft, end in (("X", 0, 20), ("Y", 20, 28), ("Z", 28, 50))]
    document = ship(50, 100, rooms={"A": [room("Low", 0, 50, z=[0, 1]), *above]}) | {
        "outfit": {"double_bottom_depth": 1}
    }
    cases = {frozenset(case.name.split("+")): case for case in type_i(0.5, document)}
    assert cases[frozenset("XYZ")].long and not cases[frozenset("XY")].long
    assert frozenset(["Low", *"XYZ"]) not in cases


@pytest.mark.parametrize(
    ("workers", "ends", "expected"),
    [
        (16, (10, 20, 24, 40), "B"),
        (17, (10, 20, 24, 40), "A B C D"),
        (16, (10, 20, 23.9, 40), "B B+C B+C+D"),
        (17, (10, 20, 23.9, 40), "A B C D B+C C+D B+C+D"),
    ],
)
def test_a_supply_vessel_loses_bulkheads_that_stand_closer_than_the_damage(workers, ends, expected):
    rooms = {"B": [room("B", 10, 20, "machinery")]}
    document = ship(*ends, rooms=rooms, service="osv", liftboat=False, passengers=workers)
    assert listed(document, "174.207") == set(expected.split())


@pytest.mark.parametrize(("width", "inner"), [(0.76, set()), (0.75, {"M+S (s)"})])
def test_a_supply_vessel_is_holed_760_mm_deep(width, inner):
    rooms = [room("M", 10, 20, "machinery", y=[width - 5, 5], half_breadth=5), room("S", 10, 20, y=[-5, width - 5])]
    document = ship(10, 20, 40, rooms={"B": rooms}, service="osv", liftboat=False, passengers=12)
    assert listed(document, "174.207") == {"M (p)", "S (s)"} | inner


@pytest.mark.parametrize(("service", "hold"), [("passenger", 0.6), ("osv", 0.95)])
def test_only_a_passenger_vessel_s_hold_is_credited_with_its_cargo(service, hold):
    rooms = {"A": [room("A", 0, 10, "stores")], "B": [room("B", 10, 20, "cargo")]}
    document = ship(10, 20, 40, rooms=rooms, service=service, liftboat=False)
    assert [case.permeabilities for case in asked(document).damage_cases] == [(0.6,), (hold,), (0.95,)]


@pytest.mark.parametrize(
    ("length", "units", "lbp", "expected"),
    [
        (extents.usual_length, "us", 100, 13),
        (extents.usual_length, "us", 900, 35),
        (extents.usual_length, "metric", 300, 10.7),
        (extents.long_length, "us", 500, 40),
        (extents.long_length, "metric", 100, 10.1),
        (short_vessel_length, "us", 50, 6),
        (short_vessel_length, "metric", 15, 1.8),
        (supply_length, "us", 143, 14.3),
        (supply_length, "us", 144, 14.32),
        (supply_length, "metric", 45, 4.5),
        (supply_length, "metric", 46, 4.38),
    ],
)
def test_lengths_of_damage(length, units, lbp, expected):
    assert length(lbp, Units(units)) == pytest.approx(expected)


def test_compartments_may_not_overlap():
    with pytest.raises(InputError, match="“One” and “Two” overlap"):
        built(barge({"compartments": [room("One", 0, 10), room("Two", 9, 20, y=[0, 5])]}))


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("lbp", "length", "ferry", "expected"),
    [
        (145, 150, True, "pass"),
        (145, 150.1, True, "refer"),
        (195, 200, True, "pass"),
        (195, 200.2, True, "refer"),
        (145, 155, False, "pass"),
        (145, 155, None, "incomplete"),
    ],
)
def test_a_ferry_whose_length_calls_for_more_than_its_lbp_is_referred(units, lbp, length, ferry, expected):
    length = 151 if (length, units) == (150.1, "metric") else length  # the law's 46 m is 150.9 ft
    document = ship(*(lbp * share for share in (0.1, 0.4, 0.7, 0.9, 1)), ferry=ferry, length=length)
    document = in_units(document | {"units": "us", "damage": {"aft_peak_bulkhead": 0.1 * lbp}}, units)
    assert finding(judge(document), "171.070:standard").outcome == expected
