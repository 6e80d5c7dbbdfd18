"""What the envelope allows of each thing that a crew can vary. The property test tries it against fresh checks."""

import pytest

from stability.assessment.check import assess
from stability.assessment.envelope import proof
from stability.vessel.validation import validate
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, example, example_hull, in_units

FUEL = {"contents": "fuel", "specific_gravity": 0.85, "shape": "box", "x": [62, 88], "z": [3.5, 12.5]}
BALLAST = {"name": "Ballast", "contents": "ballast", "specific_gravity": 1.025, "shape": "box"}
BALLAST |= {"x": [38, 98], "y": [-14, 14], "z": [0.55, 3.05]}


def report_of(document, hull=None):
    vessel = validate(document, "test")
    return assess(vessel.with_hull(example_hull(hull)) if hull else vessel, assumptions=False, envelope=True)


def envelope_of(document, hull=None):
    report = report_of(document, hull)
    assert report.verdict == "pass"
    return report.limits.envelope


def stowage(plan):
    return {each.kind: (each.weight.words, each.height and each.height.words) for each in plan.stowage}


def levels(plan):
    return {each.name: (each.low, each.high) for each in plan.tanks}


def supply_vessel(*voyages, tanks=()):
    """The example built from weights. Each voyage is its cargo as (weight, VCG) pairs, and its other tanks' fills."""
    conditions = [
        {
            "name": f"{stage} {number}",
            "stage": stage,
            "persons": {"Main deck": 18},
            "from_weights": True,
            "fills": {"Fuel": fuel, **fills},
            "weights": [{"name": "Cargo", "kind": "cargo", "weight": w, "lcg": 60, "vcg": z} for w, z in cargo],
        }
        for number, (cargo, fills) in enumerate(voyages)
        for stage, fuel in (("departure", 95), ("arrival", 10))
    ]
    changes = {"conditions": conditions, "tanks": [FUEL | {"name": "Fuel", "y": [-8, 8]}, *tanks]}
    changes |= dict.fromkeys(["hydrostatics", "damage_results", "details.cargo_vcg", "details.cargo_lcg"])
    return changed(example("supply-vessel", "with-hull.json"), changes | {"details.portable_equipment": 0})


def test_deck_cargo_and_cargo_below_have_limits_of_their_own():
    # The deck is 13 ft up. On it, (60 × 15 + 40 × 17.5) / 100 = 16 ft.
    [plan] = envelope_of(supply_vessel(([(60, 15), (40, 17.5), (50, 7)], {})), "supply-vessel").plans
    assert stowage(plan) == {
        "deck cargo": ("100 long tons", "3 ft 0 in above"),
        "cargo below deck": ("50 long tons", "6 ft 0 in below"),
    }
    assert levels(plan) == {"Fuel": (0, 100)}


def test_cargo_that_needs_ballast_is_allowed_only_with_it():
    document = supply_vessel(([(200, 18)], {"Ballast": 100}), ([(60, 16)], {"Ballast": 0}), tanks=[BALLAST])
    ballasted, light = report_of(document, "supply-vessel").limits.envelope.plans
    assert (stowage(ballasted)["deck cargo"][0], levels(ballasted)["Ballast"]) == ("200 long tons", (100, 100))
    assert (stowage(light)["deck cargo"][0], levels(light)["Ballast"]) == ("60 long tons", (0, 0))


def test_a_heavy_load_low_and_a_light_load_high_do_not_allow_a_heavy_load_high():
    plans = envelope_of(supply_vessel(([(200, 15)], {}), ([(50, 21)], {})), "supply-vessel").plans
    assert [stowage(plan)["deck cargo"] for plan in plans] == [
        ("200 long tons", "2 ft 0 in above"),
        ("50 long tons", "8 ft 0 in above"),
    ]


def test_low_cargo_that_the_deck_cargo_depends_on_must_stay_aboard():
    # Without the 150 LT in the hold, KG at arrival rises from 13.8 ft to 16.1 ft.
    report = report_of(supply_vessel(([(220, 27), (150, 3)], {})), "supply-vessel")
    assert report.verdict == "pass"
    least = {each.kind: each.least and each.least.words for each in report.limits.envelope.plans[0].stowage}
    assert least == {"deck cargo": None, "cargo below deck": "150 long tons"}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_typed_conditions_get_the_cargo_at_the_height_checked_and_the_fuel_of_the_arrival(units):
    document, ton = example("supply-vessel"), 1 if units == "us" else LONG_TON
    envelope = envelope_of(in_units(document, units))
    cargo, gear = envelope.plans[0].stowage
    assert (cargo.weight.value, cargo.height.words) == (pytest.approx(220 * ton), "3 ft 0 in above")
    assert gear.weight.value == pytest.approx(ton)
    # The arrival, less the lightship, 18 persons, the cargo and the gear.
    left = document["conditions"][1]["displacement"] - 480 - 18 * 185 / 2240 - 220 - 1
    assert envelope.consumables.value == pytest.approx(left * ton, abs=0.05)
    assert not envelope.from_weights


def test_submitted_damage_results_prove_no_list_and_the_letter_says_so():
    envelope = envelope_of(example("ferry-149"))
    assert (envelope.list.value, envelope.list.words) == (0, "upright")
    assert "Damage under any load but the approved conditions" in envelope.not_assessed


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_trim_that_cannot_be_calculated_is_allowed_in_proportion_to_the_margin(units):
    document = changed(example("sailing-catamaran"), {f"conditions.{i}.trim": 0.0 for i in range(4)})
    report = report_of(in_units(document, units))
    # Half the margin is held back, and 25% would earn 1% of the length. The rest is rounding, down to an inch.
    inches = int(report.governing.relative_margin / 2 / 0.25 * 0.01 * document["vessel"]["lbp"] * 12)
    [row] = report.limits.envelope.trims
    assert (row.aft.words, row.forward.words) == (f"{inches} in by the stern", f"{inches} in by the bow")
    assert row.forward.value == pytest.approx(inches / 12 * (1 if units == "us" else FOOT))


def test_marks_aft_read_deeper_by_their_share_of_the_trim():
    lbp, trims = example("launch")["vessel"]["lbp"], {f"conditions.{i}.trim": -0.3 for i in range(4)}
    amidships, aft = (
        report_of(changed(example("launch"), trims | marks)).limits for marks in ({}, {"details.marks.x": lbp / 6})
    )
    # A third of the length aft of amidships, to within the tenth of an inch that each is rounded to.
    assert aft.draft - amidships.draft == pytest.approx(0.3 / 3, abs=0.1 / 12)


def test_no_more_draft_is_allowed_than_is_asked_for():
    limits = report_of(changed(example("launch", "with-hull.json"), {"details.deepest_draft": 2.25}), "launch").limits
    assert (limits.draft_at_marks, limits.freeboard_at_marks) == ("2 ft 3 in", "3 ft 3 in")


def test_a_proof_test_keeps_its_own_freeboard_to_a_tenth_of_an_inch():
    limits = report_of(changed(example("dive-boat"), {"proof_test.freeboard": 3.43})).limits
    assert (limits.freeboard, limits.freeboard_at_marks) == (3.43, "3 ft 5.2 in")  # 41.16 in
    assert limits.envelope.trims == ()


def test_a_supply_vessel_keeps_the_stern_freeboard_of_its_rule():
    # Table 174.185 gives 20 in from 130 ft to 155 ft.
    assert report_of(example("supply-vessel")).limits.stern_freeboard == "1 ft 8 in"


def test_the_sails_are_those_that_were_checked_without_the_hull():
    drawn = envelope_of(example("schooner", "with-hull.json"), "schooner").sails
    # A mainsail of 830 ft², a foresail of 435 ft² and a jib of 390 ft², as the sail plan rounds them.
    assert (drawn.count, drawn.area.value) == (3, pytest.approx(1655, abs=5))
    assert drawn.top.words == "46 ft 6 in above"  # the peak of the mainsail at 56 ft, over a deck at 9.5 ft
    assert envelope_of(example("schooner")).sails.area.value == pytest.approx(1655, abs=5)


def test_a_vessel_whose_limits_cannot_be_proved_gets_no_letter(monkeypatch):
    monkeypatch.setattr(proof.Trials, "shortfall", lambda *_, **__: 0.1)
    report = report_of(example("launch"))
    assert (report.verdict, report.limits) == ("pass", None)
    assert proof.NO_ENVELOPE in report.notes


def typed_supply_vessel(tanks, changes=None):
    """The example holds 10.3 LT of consumables at arrival, and 98.3 LT at departure."""
    return changed(example("supply-vessel", "with-hull.json"), {"tanks": tanks, **(changes or {})})


def test_typed_weight_that_the_tanks_cannot_hold_must_stay_aboard_and_no_ballast_level_is_trusted():
    # 26 × 10 × 9 ft of fuel is 55.4 LT, which leaves 42.9 LT.
    tanks = [FUEL | {"name": "Fuel", "y": [-5, 5]}, BALLAST | {"fill": 0}]
    envelope = report_of(typed_supply_vessel(tanks), "supply-vessel").limits.envelope
    assert envelope.hidden_weight.value == pytest.approx(42.9, abs=0.2)
    assert envelope.unlisted_ballast
    assert list(levels(envelope.plans[0])) == ["Fuel"]


@pytest.mark.parametrize(("bottom", "in_step"), [(3.5, False), (40, True)])
def test_typed_tanks_at_different_heights_are_used_in_step_unless_the_margin_covers_them(bottom, in_step):
    # Each holds 52 LT. With one 36.5 ft higher, using the low one first raises KG by over a foot.
    narrow = FUEL | {"x": [40, 101], "y": [-2, 2]}
    tanks = [narrow | {"name": "Fuel"}, narrow | {"name": "Oil", "contents": "lube-oil", "z": [bottom, bottom + 9]}]
    raised = {f"conditions.{i}.kg": kg for i, kg in enumerate((14.4, 15.6))}
    raised |= dict.fromkeys(
        ["hydrostatics", "damage_results", "conditions.0.righting_arms", "conditions.1.righting_arms"]
    )
    report = report_of(typed_supply_vessel(tanks, raised), "supply-vessel")
    [plan] = report.limits.envelope.plans
    assert (plan.in_step is not None, report.limits.envelope.hidden_weight) == (in_step, None)


def test_the_height_of_typed_cargo_is_not_guessed_from_two_loads_that_both_have_some():
    document = changed(example("supply-vessel", "with-hull.json"), {"details.cargo_vcg": None, "damage_results": None})
    lighter = [
        {name: each[name] for name in ("stage", "persons", "lcg", "free_surface_moment")}
        | {"name": f"Hold, {each['stage']}", "cargo": 120, "displacement": each["displacement"] - 100, "kg": 11.5}
        for each in document["conditions"]
    ]
    document["conditions"] += lighter
    assert report_of(document, "supply-vessel").limits.envelope.plans[0].stowage[0].height is None


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_free_surface_that_typed_conditions_leave_out_is_added_to_the_proof(units):
    def limits(half_breadth):
        document = example("supply-vessel")
        changes = {f"conditions.{i}.free_surface_moment": 0 for i in range(len(document["conditions"]))}
        changes["tanks"] = [FUEL | {"name": "Fuel", "x": [20, 120], "y": [-half_breadth, half_breadth]}]
        return report_of(in_units(changed(document, changes), units)).limits

    # 100 × 34³ / 12 × 0.85 / 35.9 = 7,750 ft-LT, which is more than all its GM. At 4 ft wide it is 13 ft-LT.
    assert limits(17) is None
    assert limits(2) is not None


def test_a_ship_whose_loads_could_miss_its_table_of_gm_says_so():
    def needs_table(changes):
        return report_of(changed(example("solas-ship"), changes), "solas-ship").limits.envelope.needs_gm_table

    # Halfway through the voyage it floats near the partial draft, with a GM between 5.65 and 5.98 ft.
    assert needs_table({"probabilistic.partial_gm": 6.0})
    assert not needs_table({"probabilistic.partial_gm": 5.6})
