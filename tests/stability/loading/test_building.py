import subprocess
import sys

import pytest

import stability
from stability.assessment.preview import add_up_weights
from stability.core.errors import InputError
from stability.loading.building import built
from stability.loading.standard import standard_conditions
from stability.vessel.validation import validate
from tests.shared import ROOT
from tests.stability.damage import barge
from tests.stability.loading.scow import FUEL, HULL, LEAD, PERSON, PONTOON, TABLES, build, doubts, scow, tank, weighed
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, example, finding, in_units, judge

CRATES = {"name": "Crates", "kind": "cargo", "weight": 20, "lcg": 10, "tcg": 1.5, "vcg": 3.5}
# Half of 3 × 2 × 2 m at 0.85 t/m³ is 5.1 t, 1 m up.
DISPLACEMENT = 500 + 102 * PERSON + 5.1
KG = (500 * 2 + (62 * 4 + 40 * 6.5) * PERSON + 5.1 * 1) / DISPLACEMENT


@pytest.mark.parametrize(("units", "length", "weight"), [("metric", 1, 1), ("us", FOOT, LONG_TON)])
def test_the_sum(units, length, weight):
    found = weighed(scow({"weights": [LEAD], "conditions.0.weights": [CRATES]}), units)
    total = DISPLACEMENT + 30
    assert (found.displacement * weight, found.cargo * weight) == pytest.approx((total, 20))
    assert found.kg * length == pytest.approx((KG * DISPLACEMENT + 20 * 3.5 + 10 * 0.2) / total)
    assert found.lcg * length == pytest.approx((505.1 * 20 + (62 * 18 + 40 * 23) * PERSON + 200 + 300) / total)
    assert found.tcg * length == pytest.approx(30 / total)
    assert found.free_surface_moment * length * weight == pytest.approx(0.85 * 3 * 2**3 / 12)


@pytest.mark.parametrize(("stated", "used"), [(70, 1000 * PERSON), (100, 100)])
def test_a_person_weighs_the_legal_figure_or_more(stated, used):
    assert weighed(scow({"vessel.weight_per_person": stated})).displacement == pytest.approx(505.1 + 102 * used / 1000)


@pytest.mark.parametrize("on", [TABLES, HULL], ids=["tables", "hull"])
def test_the_rules_see_a_plain_condition_with_its_free_surface_counted_once(on):
    report, draft = barge.checked(scow(on=on)), DISPLACEMENT / 410
    afloat = report.conditions[0]
    assert afloat.gm == pytest.approx(draft / 2 + 100 / (12 * draft) - KG - 1.7 / DISPLACEMENT, abs=0.003)
    assert (afloat.wind_area, afloat.wind_lever) == pytest.approx((40 * (5.5 - draft), 5.5 / 2), rel=1e-4)
    assert {finding(report, rule).outcome for rule in ("170.170(a)", "170.285", "170.090:weights")} == {"pass"}


def test_building_again_changes_nothing_and_keeps_a_variation():
    vessel = build(scow({"lightship.changes": [{"name": "Mast", "action": "add", "weight": 1, "lcg": 20, "vcg": 9}]}))
    raised = vessel.model_copy(update={"conditions": (vessel.conditions[0].model_copy(update={"kg": 3.0}),)})
    assert (built(vessel)[0], built(raised)[0]) == (vessel, raised)
    assert built(raised)[0].lightship.weight == 501


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"lightship.weight": None}, "lightship.weight"),
        ({"lightship.kg": None}, "lightship.kg"),
        ({"lightship.lcg": None}, "lightship.lcg"),
        ({"details.decks.1.vcg": None}, "details.decks.1.vcg"),
        ({"details.decks.0.lcg": None}, "details.decks.0.lcg"),
        ({"conditions.0.persons": None}, "conditions.0.persons"),
        ({"conditions.0.fills": None, "tanks.0.fill": 50}, "conditions.0.fills"),
        ({"tanks.0.z": None}, "tanks.0.z"),
        ({"tanks.0": {"name": "Fuel", "contents": "fuel", "specific_gravity": 0.85, "shape": "table"}}, "capacities"),
        ({"tanks.0": {"name": "Fuel", "contents": "fuel", "specific_gravity": 0.85, "shape": "compartment"}}, "hull"),
        ({"weights": [changed(LEAD, {"vcg": None})]}, "weights.0.vcg"),
        ({"conditions.0.weights": [changed(LEAD, {"lcg": None})]}, "conditions.0.weights.0.lcg"),
        ({"lightship.changes": [changed(LEAD, {"kind": None, "action": "move"})]}, "lightship.changes.0.to_lcg"),
        ({"tank_loads": [{"tank": "Unlisted", "weight": 3, "specific_gravity": 1}]}, "tanks"),
        ({"assessed_on": "2010-01-01"}, "assessed_on"),
    ],
)
def test_what_is_missing_is_named_and_typed_totals_do_not_stand_in(changes, path):
    document = scow({**changes, "conditions.0.displacement": 520, "conditions.0.kg": 2, "conditions.0.lcg": 20})
    report = judge(document)
    for rule in ("170.170(a)", "170.090:weights"):
        found = finding(report, rule)
        assert (found.outcome, path in [each.path for each in found.missing]) == ("incomplete", True)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("field", "near", "far"),
    [
        ("displacement", 1.004 * DISPLACEMENT, 1.006 * DISPLACEMENT),
        ("kg", 0.996 * KG, 0.994 * KG),
        ("lcg", 20.19, 20.21),
        ("tcg", 0.02, 0.03),
        ("free_surface_moment", 0, 8),
        ("cargo", 0, 1),
    ],
)
def test_a_typed_total_that_differs_is_referred(field, near, far, units):
    assert [len(doubts(scow({f"conditions.0.{field}": typed}), units)) for typed in (near, far)] == [0, 1]


def test_the_kinder_of_a_typed_and_a_built_figure_never_counts():
    kind = {"conditions.0.kg": 1.0, "conditions.0.free_surface_moment": 0, "conditions.0.cargo": 50}
    found = weighed(scow(kind))
    assert (found.kg, found.free_surface_moment, found.cargo) == (pytest.approx(KG), pytest.approx(1.7), None)
    assert [each.quantity for each in judge(scow(kind)).discrepancies] == ["kg", "cargo"]
    found = weighed(scow({"conditions.0.kg": 3.0, "conditions.0.free_surface_moment": 9}))
    assert (found.kg, found.free_surface_moment) == (3, 9)
    assert judge(scow({"conditions.0.wind_area": 1})).conditions[0].wind_area > 160


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"details.decks.1.vcg": 4.6}, "VCG” of “Upper”"),
        ({"details.decks.0.vcg": 1.4}, "VCG” of “Main”"),
        ({"weights": [{**LEAD, "vcg": -1}]}, "the vessel's extent"),
        ({"weights": [{**LEAD, "lcg": 98}]}, "the vessel's extent"),
        ({"details.portable_equipment": 500}, "gear in this condition is 0 kg"),
        ({"tanks.0.contents": "fresh-water", "tanks.0.specific_gravity": 1.0}, "no fuel tank"),
    ],
)
def test_a_build_up_that_flatters_is_referred(changes, words):
    (found,) = judge(scow(changes)).discrepancies
    assert words in found.reason
    assert add_up_weights(validate(scow(changes), "test")).conditions[0].doubts == (found.reason,)


@pytest.mark.parametrize("profile", [[[0, 0], [12, 0], [12, 5.5], [0, 5.5]], [[0, 0], [40, 0], [40, 2], [0, 2]]])
def test_a_profile_that_does_not_fit_gives_no_wind(profile):
    found = finding(judge(scow({"profile": [profile]})), "170.170(a)")
    assert (found.outcome, found.missing[0].path) == ("incomplete", "profile")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"conditions.0.from_weights": None}, "must be built from weights"),
        ({"conditions.0.fills": {"Fuell": 50}}, "not one of the tanks"),
        ({"conditions.0.fills.Fuel": 101}, "100"),
        ({"tanks": [FUEL, FUEL]}, "2 tanks are named"),
        ({"tanks.0.y": [1, -1]}, "the smaller first"),
        ({"tanks.0.shape": "table"}, "takes no x, y or z"),
        ({"capacities": [{"tank": "Fuel", "volume": 1, "lcg": 1, "tcg": 0, "vcg": 1, "inertia": 1}]}, "not a tank"),
    ],
)
def test_what_cannot_be_meant_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        judge(scow(changes))


def test_a_typed_trim_does_not_hide_that_the_weights_trim_it_off_its_tables():
    by_the_stern = {"lightship.lcg": 17, "conditions.0.trim": 0}
    assert finding(judge(scow(by_the_stern)), "170.075:hydrostatics").outcome == "refer"
    assert finding(judge(scow({"conditions.0.trim": 0})), "170.075:hydrostatics").outcome == "pass"


def test_the_standard_set():
    tanks = [(FUEL, 50), (tank("Sewage", "sewage", (-1, 1)), 0), (tank("Ballast", "ballast", (-1, 1)), 100)]
    vessel = build(scow({"conditions.0.weights": [CRATES]}, tanks=tanks))
    standard = standard_conditions(vessel)
    assert [(c.stage, *c.persons.values(), *c.fills.values()) for c in standard] == [
        (stage, main, 40, fuel, sewage, 100)
        for main in (62, 2)
        for stage, fuel, sewage in (("departure", 95, 10), ("mid-voyage", 50, 50), ("arrival", 10, 95))
    ]
    assert {each.cargo for each in built(vessel.model_copy(update={"conditions": standard}))[0].conditions} == {20}


@pytest.mark.parametrize("on", [TABLES, HULL], ids=["tables", "hull"])
def test_the_standard_set_bears_out_every_deck_though_they_hold_more_than_is_asked(on):
    vessel = barge.built(scow({"vessel.passengers": 70}, on=on))
    report = stability.check(vessel.model_copy(update={"conditions": standard_conditions(vessel)}), assumptions=False)
    rules = {"170.110:departure", "170.110:arrival", "170.110:upper-deck", "178.230(b)(1)", "170.170(a)", "171.050(a)"}
    assert {(f.id, f.outcome) for f in report.findings if f.id in rules} == {(rule, "pass") for rule in rules}


@pytest.mark.parametrize(
    ("place", "crowding", "forward", "to_port"),
    [
        # 60 passengers at 5 ft² cover 27.871 m² of the 30 by 8 m: a strip 0.929 m wide.
        ("starboard", "5-sq-ft", 0, -(4 - 27.871 / 30 / 2)),
        # At 2 ft² they cover 11.148 m²: a triangle whose legs are 0.3048 of the deck's sides.
        ("port-bow", "2-sq-ft", 15 - 30 * 0.3048 / 3, 4 - 8 * 0.3048 / 3),
        ("starboard-quarter", "2-sq-ft", -15 + 30 * 0.3048 / 3, -4 + 8 * 0.3048 / 3),
    ],
)
def test_the_crowd(place, crowding, forward, to_port):
    crowd = {"conditions.0.persons.Upper": 0, "conditions.0.crowding": crowding, "conditions.0.crowd_at": place}
    found = weighed(scow(PONTOON | crowd))
    assert found.tcg * found.displacement == pytest.approx(60 * PERSON * to_port, rel=1e-4)
    assert (found.lcg - 20) * found.displacement == pytest.approx(PERSON * (60 * forward - 2 * 2), rel=1e-4)
    assert [each.path for each in weighed(scow(PONTOON | crowd | {"details.decks.0.width": 0.3})).unknowns] == [
        "details.decks.0.width"
    ]


@pytest.mark.parametrize(("tcg", "count"), [(None, 12), (0.01, 24)])
def test_a_pontoon_is_crowded_to_each_side_that_could_be_the_worse(tcg, count):
    one_deck = {"details.decks.1": None, "vessel.passengers": 60, "conditions": [], "lightship.tcg": tcg}
    vessel = barge.built(in_units(scow(PONTOON | one_deck), "us"))
    report = stability.check(vessel.model_copy(update={"conditions": standard_conditions(vessel)}), assumptions=False)
    assert [f.outcome for f in report.findings if f.id == "171.052"] == ["pass"] * count
    assert finding(report, "171.052:conditions").outcome == "pass"


def test_the_example_has_the_standard_set():
    vessel = barge.built(example("tour-boat"))
    assert standard_conditions(vessel) == vessel.conditions


def test_building_on_tables_needs_no_hull_engine():
    check = "stability.check(stability.read_vessel('examples/tour-boat/vessel.json'))"
    code = f"import stability, sys; {check}; assert not {{'numba', 'manifold3d'}} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
