"""Vessels that pass, each with a load that fails and that a careless letter would allow."""

from datetime import date
from pathlib import Path

from pytest import approx

import stability
from stability.assessment.check import assess
from stability.assessment.loads import against_limits
from stability.loading.geometry import load_geometry
from stability.results.findings import counted
from stability.vessel.validation import validate
from tests.naval.voyages.master import readings
from tests.naval.voyages.subjects import box, item
from tests.vessels import changed, example, example_hull

TABLES = ["hydrostatics", "cross_curves", "damage_results"]
TABLES += ["downflooding_angles", "deck_edge_angles", "half_freeboard_angles"]
CREW = {"Main deck": 18}


def on_hull(name, changes):
    """An example with its hull and without its tables."""
    document = changed(example(name, "with-hull.json"), dict.fromkeys(TABLES) | {"assessed_on": "2026-12-25"} | changes)
    return validate(document, name).with_hull(example_hull(name))


def limits_of(vessel):
    report = assess(vessel, assumptions=False, envelope=True)
    assert report.verdict == "pass"
    return report.limits


def failed(vessel):
    return {each.id for each in counted(stability.check(vessel, assumptions=False).findings) if each.outcome == "fail"}


def typed(stage, displacement, lcg, kg, **rest):
    totals = {"displacement": displacement, "lcg": lcg, "kg": kg, "tcg": 0.0, "free_surface_moment": 130.0}
    return {"name": stage.capitalize(), "stage": stage, "persons": CREW, **totals, **rest}


def built(stage, fills, weights):
    recipe = {"persons": CREW, "fills": fills, "weights": weights}
    return {"name": stage.capitalize(), "stage": stage, "from_weights": True, **recipe}


def answer(vessel, limits, condition, **aboard):
    """The letter's answer for a condition. For one that is typed, the master reads the marks."""
    load = {name: condition[name] for name in ("persons", "fills", "weights") if name in condition} | aboard
    if "displacement" in condition:
        load |= readings(vessel, load_geometry(vessel).hull, condition, vessel.specific_gravity)
    return against_limits(vessel, limits, load)


def breaks(found, *words):
    return found.allowed is False and any(all(word in breach for word in words) for breach in found.breaches)


def test_the_weight_of_mud_in_a_low_tank_may_not_go_on_deck():
    tanks = [box("Fuel", "fuel", 0.85, (60, 90), (-5, 5), (2, 10))]
    tanks += [box("Mud", "cargo", 1.9, (44, 60), (-7, 7), (2, 8))]  # 16 by 14 by 6 ft at 1.9 holds 71 LT

    def loaded(mud, on_deck):
        weights = [item("cargo", on_deck, 50, 16.5)]
        stages = {"departure": 95, "arrival": 10}
        return [built(stage, {"Fuel": fuel, "Mud": mud}, weights) for stage, fuel in stages.items()]

    base = {"lightship.kg": 18.2, "tanks": tanks, "details.portable_equipment": 0}
    base |= {"details.cargo_vcg": None, "details.cargo_lcg": None}
    checked, all_on_deck = loaded(100, 40), loaded(0, 111)
    vessel = on_hull("supply-vessel", base | {"conditions": checked})
    limits = limits_of(vessel)
    assert "174.185(a)" in failed(on_hull("supply-vessel", base | {"conditions": all_on_deck}))
    assert all(answer(vessel, limits, each).allowed for each in checked)
    assert all(
        breaks(answer(vessel, limits, each), "deck cargo", "111 long tons", "40 long tons") for each in all_on_deck
    )


def test_the_submitters_words_do_not_raise_the_cargo():
    base = {"lightship.kg": 15.5, "details.cargo_stowage": "On deck, with its center at most 6 ft above the deck."}

    def stacked(height):
        rise = 220 * (height - 2)
        stages = [("departure", 800.49, 66.824, 13.954), ("arrival", 712.49, 65.196, 15.149)]
        conditions = [typed(stage, weight, lcg, kg + rise / weight, cargo=220) for stage, weight, lcg, kg in stages]
        return on_hull("supply-vessel", base | {"details.cargo_vcg": 13 + height, "conditions": conditions}), conditions

    (vessel, checked), (too_high, conditions) = stacked(2), stacked(6)
    limits = limits_of(vessel)
    assert "174.185(a)" in failed(too_high)
    assert answer(vessel, limits, checked[1], weights=[item("cargo", 220, 57, 13 + 2)]).allowed
    assert breaks(answer(vessel, limits, conditions[1], weights=[item("cargo", 220, 57, 13 + 6)]), "too high")


def test_half_the_cargo_may_not_lie_on_one_side():
    checked = [
        typed("departure", 800.49, 66.824, 13.929, cargo=220),
        typed("arrival", 712.49, 65.196, 15.121, cargo=220),
    ]
    # Half the cargo is landed, and the rest lies 8.5 ft to starboard.
    lopsided = [
        typed("departure", 690.49, 68.389, 13.599, cargo=110, tcg=-110 * 8.5 / 690.49),
        typed("arrival", 602.49, 66.693, 14.96, cargo=110, tcg=-110 * 8.5 / 602.49),
    ]
    vessel = on_hull("supply-vessel", {"lightship.kg": 15, "conditions": checked})
    limits, cargo = limits_of(vessel), item("cargo", 110, 57, 16)
    assert failed(on_hull("supply-vessel", {"lightship.kg": 15, "conditions": lopsided}))
    for each in lopsided:
        assert answer(vessel, limits, each | {"tcg": 0.0}, weights=[cargo]).allowed
        assert breaks(answer(vessel, limits, each, weights=[cargo | {"tcg": -8.5}]), "list")


def test_the_ballast_in_typed_conditions_must_be_aboard():
    tanks = [box("Double bottom", "ballast", 1.025, (38, 98), (-14, 14), (0.55, 3.05), fill=100)]
    tanks += [box("Fuel", "fuel", 0.85, (60, 100), (-5, 5), (3.05, 13))]
    base = {"lightship.kg": 18, "tanks": tanks, "outfit.water_ballast": True}
    checked = [typed("departure", 920.49, 66.977, 13.912, cargo=220), typed("arrival", 832.49, 65.6, 14.93, cargo=220)]
    # Without its 120 LT.
    dry = [typed("departure", 800.49, 66.824, 15.728, cargo=220), typed("arrival", 712.49, 65.196, 17.142, cargo=220)]
    vessel = on_hull("supply-vessel", base | {"conditions": checked})
    limits, weights = limits_of(vessel), [item("cargo", 220, 57, 16)]
    assert "174.185(a)" in failed(on_hull("supply-vessel", base | {"tanks.0.fill": 0, "conditions": dry}))
    assert answer(vessel, limits, checked[0], weights=weights, fills={"Double bottom": 100, "Fuel": 90}).allowed
    assert breaks(
        answer(vessel, limits, dry[0], weights=weights, fills={"Double bottom": 0, "Fuel": 90}), "Double bottom"
    )


def test_the_port_tank_may_not_be_burnt_first():
    sides = {"Port": (8, 16), "Starboard": (-16, -8)}
    tanks = [box(name, "fuel", 0.85, (62, 88), y, (3.5, 12.5)) for name, y in sides.items()]
    weights = [item("gear", 1.0, 68, 14), item("cargo", 220, 57, 16)]
    base = {"lightship.kg": 15.8, "tanks": tanks, "details.cargo_vcg": None, "details.cargo_lcg": None}
    checked = [
        built("departure", dict.fromkeys(sides, 95), weights),
        built("arrival", dict.fromkeys(sides, 10), weights),
    ]
    uneven = built("other", {"Port": 0, "Starboard": 95}, weights)
    vessel = on_hull("supply-vessel", base | {"conditions": checked})
    limits = limits_of(vessel)
    assert "174.185(a)" in failed(on_hull("supply-vessel", base | {"conditions": [*checked, uneven]}))
    assert answer(vessel, limits, built("other", dict.fromkeys(sides, 50), weights)).allowed
    assert breaks(answer(vessel, limits, uneven), "list")


FERRY = [
    typed(stage, *totals, persons={"Main deck": 152}, free_surface_moment=6.651)
    for stage, *totals in [("departure", 105.868, 35.702, 7.536), ("arrival", 101.353, 35.699, 7.739)]
]


def test_trim_is_limited_with_less_than_the_full_load():
    base = {"details.decks.0.lcg": 37.0, "details.decks.0.vcg": 11.75, "bulkheads": [10, 26, 49, 72]}
    base |= {"compartments.2.forward": 49, "compartments.3.aft": 49, "compartments.3.forward": 72}
    base |= {"compartments.4": None}
    forward = typed("other", 103.473, 37.109, 7.438, persons={"Main deck": 123}, free_surface_moment=6.651)
    vessel = on_hull("ferry-149", base | {"conditions": FERRY})
    limits = limits_of(vessel)
    assert "171.070" in failed(on_hull("ferry-149", base | {"conditions": [*FERRY, forward]}))
    assert answer(vessel, limits, forward | {"lcg": 35.67}).allowed
    assert breaks(answer(vessel, limits, forward), "trim", "bow")


def test_hatches_that_were_taken_as_shut_are_named():
    names = {"Side hatch, port": 11.2, "Side hatch, starboard": -11.2}

    def with_hatches(closure):
        hatches = [{"name": name, "x": 18.0, "y": y, "z": 6.2, "closure": closure} for name, y in names.items()]
        openings = [*example("ferry-149", "with-hull.json")["openings"], *hatches]
        return on_hull("ferry-149", {"conditions": FERRY, "openings": openings})

    assert "171.080(f)(2)" in failed(with_hatches("open"))
    closures = limits_of(with_hatches("watertight")).envelope.closures
    assert [(each.name, each.watertight) for each in closures] == [(name, True) for name in names]


def test_a_boat_that_fails_in_fresh_water_does_not_pass_for_the_great_lakes():
    houses = [[[1, 5.6], [35, 5.6], [35, 12.6], [1, 12.6]], [[3, 12.6], [32, 12.6], [32, 20], [3, 20]]]
    changes = {"profile": [example("tour-boat", "with-hull.json")["profile"][0], *houses], "inclining": None}
    changes |= {"lightship.changes": None, "lightship.weight": 14.96, "lightship.lcg": 16.8, "lightship.kg": 5.3}
    changes |= {"outfit.port_light_sill": "none", "outfit.hatch_trunk": "none", "outfit.coaming": 0.5}
    changes |= {"vessel.waters": "partially-protected", "vessel.route": "great-lakes-summer"}
    assert "170.170(a)" in failed(on_hull("tour-boat", changes | {"specific_gravity": 1.0}))
    assert failed(on_hull("tour-boat", changes)) == {"170.110:fresh-water:170.170(a)"}


def test_only_the_sails_in_the_profile_may_be_set():
    document = example("schooner", "with-hull.json")
    kept = ("name", "stage", "persons", "displacement", "lcg", "tcg", "free_surface_moment")
    conditions = [
        {name: each[name] for name in kept} | {"kg": each["kg"] + 52 * (5.8 - 4.6) / each["displacement"]}
        for each in document["conditions"]
    ]
    plan = "Mainsail, foresail, jib, main topsail and fisherman staysail."
    base = {"lightship.kg": 5.8, "conditions": conditions, "details.sail_plan": plan}
    topsails = [[[8, 56], [24, 44], [24, 75]], [[25.2, 70], [25.2, 54.6], [40, 42], [40, 74]]]
    assert "171.055(d):Y" in failed(
        on_hull("schooner", base | {"sail_profile": [*document["sail_profile"], *topsails]})
    )
    sails = limits_of(on_hull("schooner", base)).envelope.sails
    # Each sail as triangles and trapezoids under its head.
    main = 12 * 42 / 2 + 16 * (42 + 30) / 2
    fore = 3.8 * 38 / 2 + 11 * (38 + 28) / 2
    jib = 21.8 * 36 / 2
    assert (sails.count, sails.area.value) == (3, approx(main + fore + jib, abs=1))
    assert sails.top.value < 70


def test_a_catamarans_approved_departure_is_allowed_though_it_falls_between_two_marks():
    vessel = stability.read_vessel(Path(__file__).with_name("catamaran_ferry") / "vessel.json")
    vessel = vessel.model_copy(update={"assessed_on": date(2026, 12, 25)})
    limits = limits_of(vessel)
    answers = [
        against_limits(vessel, limits, {"persons": each.persons, "fills": each.fills, "weights": vessel.weights})
        for each in vessel.conditions
    ]
    assert [each.allowed for each in answers] == [True] * 6
    assert 3.5 < answers[0].draft <= limits.draft < 3.75
