"""Which rules bind a vessel, from both sides of each boundary. One that is not calculated is never dropped."""

import pytest

from stability.assessment.applicability import applicability
from stability.assessment.rulebook import scope_of
from stability.regimes import REGIMES
from stability.vessel.validation import validate
from tests.stability.rules.boats import BOATS, made, under
from tests.vessels import BOTH_SYSTEMS, changed, eighty_footer, example, finding, judge, outcome, referred

SUBDIVISION = {"179.210", "179.220", "171.001(d)", "179.212(b)", "171.065", "171.070", "171.080", "171.085"}
SMALL = {"length": 10, "passengers": 49, "waters": "protected"}
DAMAGE = {"171.070", "171.080"}
TYPE_I, TYPE_II, T_BOAT = {"171.065", "171.080", "171.085"}, DAMAGE | {"171.085"}, DAMAGE | {"179.210"}
OLD = {"edition": "pre-2011"}


def ruled(boat, changes, units="us"):
    """The changes are in the units given."""
    return applicability(scope_of(validate(changed(made(boat, units=units), changes), "test")))


def binding(boat, changes, among, units="us"):
    rulings = [rule for rule in ruled(boat, changes, units).rules if rule.id in among]
    assert all(rule.binds is not None and rule.reason for rule in rulings), rulings
    return {rule.id for rule in rulings if rule.binds}


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"gross_tons": 99.9, "passengers": 150, "overnight_passengers": 49}, "T"),
        ({"passengers": 151}, "K"),
        ({"overnight_passengers": 50}, "K"),
        ({"gross_tons": 100}, "H"),
        ({"service": "osv"}, "L"),
        ({"service": "hopper-dredge", "passengers": 0}, None),
        ({"gross_tons": None}, None),
        ({"passengers": 50, "overnight_passengers": None}, None),
        ({"passengers": 49, "overnight_passengers": None}, "T"),
    ],
)
def test_subchapter(facts, expected):
    assert ruled("power", under("vessel", **facts)).subchapter == expected


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({}, {"170.173", "171.050"}),
        ({"propulsion": "none"}, {"171.050", "170.170(d):form"}),
        ({"hull_form": "catamaran"}, {"170.173", "171.050"}),
        ({"hull_form": "pontoon"}, {"170.173", "171.052"}),
        ({"hull_form": "pontoon", "propulsion": "none"}, {"171.052", "170.170(d):form"}),
        ({"propulsion": "sail"}, {"171.055"}),
        ({"propulsion": "auxiliary"}, {"171.055", "171.050"}),
        ({"propulsion": "sail", "hull_form": "catamaran"}, {"171.057"}),
        ({"propulsion": "auxiliary", "hull_form": "catamaran"}, {"171.057", "171.050", "170.173"}),
        ({"length": 327.9, "lbp": 327.9}, {"170.173", "171.050"}),
        ({"length": 328, "lbp": 328}, {"171.050"}),
        ({"length": 328, "lbp": 328, "deck": "well"}, {"171.050", "170.170(d):form"}),
        ({"service": "osv", "liftboat": False}, {"170.173", "174.185"}),
        ({"towing": True}, {"170.173", "171.050", "173.095"}),
        ({"lifting": True}, {"170.173", "171.050", "173.020"}),
        ({"international": True, "international_certificate": False}, {"170.173", "171.050"}),
        ({"international_certificate": True}, {"170.173", "171.050", "170.165"}),
    ],
)
def test_intact_rules(facts, expected):
    intact = {"170.165", "170.170", "170.170(d):form", "170.173", "173.020", "173.095", "174.185", "178.330"}
    intact |= {"171.050", "171.052", "171.055", "171.057"}
    assert binding("power", under("vessel", **facts), intact) == expected | {"170.170"}


@pytest.mark.parametrize(
    ("boat", "changes", "expected"),
    [
        ("cockpit", {}, {"178.330"}),
        ("cockpit", {"method": "calculation"}, {"170.170", "170.173", "171.050"}),
        ("daysailer", {}, {"178.330"}),
        ("daysailer", {**OLD, "vessel.hull_form": "catamaran"}, {"178.330", "171.045", "171.057"}),
        ("pontoon", {}, {"178.340"}),
        ("pontoon", OLD, {"178.340", "171.045"}),
        ("pontoon", {**OLD, "vessel.waters": "partially-protected"}, {"178.330", "171.045"}),
        ("crowded", OLD, {"170.170", "170.173", "171.045", "171.050"}),
    ],
)
def test_method_and_edition(boat, changes, expected):
    among = {"170.170", "170.173", "171.045", "171.050", "171.052", "171.055", "171.057", "178.330", "178.340"}
    assert binding(boat, changes, among) == expected


@pytest.mark.parametrize(
    ("units", "facts", "expected"),
    [
        ("us", {}, set()),
        ("us", {"passengers": 50}, T_BOAT),
        ("us", {"length": 65}, set()),
        ("us", {"length": 65.01}, T_BOAT),
        ("metric", {"length": 19.8}, set()),
        ("metric", {"length": 19.812}, set()),
        ("metric", {"length": 19.813}, T_BOAT),
        ("us", {"waters": "exposed"}, {"179.210"}),
        ("us", {"waters": "partially-protected", "length": 40}, set()),
        ("us", {"waters": "partially-protected", "length": 40.01}, {"179.210"}),
        ("metric", {"waters": "partially-protected", "length": 12.2}, set()),
        ("metric", {"waters": "partially-protected", "length": 12.21}, {"179.210"}),
        ("us", {"cold_water_wood": True, "built": "2001-03-10"}, set()),
        ("us", {"cold_water_wood": True, "built": "2001-03-11"}, T_BOAT),
        ("us", {"international": True, "passengers": 12}, set()),
        ("us", {"international": True, "passengers": 13, "built": "2008-12-31"}, DAMAGE),
        ("us", {"international": True, "passengers": 13, "built": "2009-01-01"}, {"179.212(b)"}),
        ("us", {"passengers": 150}, T_BOAT),
        ("us", {"passengers": 151}, TYPE_II),
        ("us", {"gross_tons": 99.9}, set()),
        ("us", {"gross_tons": 100}, TYPE_II),
        ("us", {"gross_tons": 99.9, "passengers": 151, "international": True}, TYPE_II),
        ("us", {"gross_tons": 100, "international": True}, TYPE_I),
        ("us", {"gross_tons": 149, "route": "oceans"}, TYPE_II),
        ("us", {"gross_tons": 150, "route": "oceans"}, TYPE_I),
        ("us", {"gross_tons": 150, "route": "coastwise"}, TYPE_I),
        ("us", {"gross_tons": 150, "route": "limited-coastwise"}, TYPE_I),
        ("us", {"gross_tons": 150, "route": "lakes-bays-sounds"}, TYPE_II),
        ("us", {"service": "other", "passengers": 50}, T_BOAT),
    ],
)
def test_subdivision(units, facts, expected):
    assert binding("power", under("vessel", **SMALL | facts), SUBDIVISION, units) == expected


@pytest.mark.parametrize(
    ("built", "certificate", "expected"),
    [("2008-12-31", True, TYPE_I), ("2009-01-01", False, TYPE_I), ("2009-01-01", True, {"171.001(d)"})],
)
def test_a_convention_ship(built, certificate, expected):
    changes = under("vessel", international=True, built=built, international_certificate=certificate)
    assert binding("ship", changes, SUBDIVISION) == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {"179.210", "179.220"}),
        ({"simplified_subdivision.used": False}, T_BOAT),
        ({"vessel.hull_form": "catamaran"}, T_BOAT),
        ({"method": "calculation"}, T_BOAT),
        ({"vessel.passengers": 49}, {"179.210"}),
    ],
)
def test_simplified_subdivision_is_for_a_tested_monohull(changes, expected):
    assert binding("subdivided", changes, SUBDIVISION) == expected


SUPPLY = {"174.185", "174.190", "174.200", "174.215"}


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"gross_tons": 499.9, "passengers": 16}, SUPPLY),
        ({"passengers": 17}, SUPPLY | {"174.205"}),
        ({"gross_tons": 500}, {"170.001:service"}),
        ({"gross_tons": 900, "convention_tons": 5999}, SUPPLY),
        ({"convention_tons": 6000}, {"170.001:service"}),
        ({"liftboat": True}, {"170.001:service"}),
    ],
)
def test_supply_vessels(facts, expected):
    assert binding("supply", under("vessel", **facts), SUPPLY | {"174.205", "170.001:service"}) == expected


@pytest.mark.parametrize(
    ("boat", "deck", "expected"),
    [
        *((boat, deck, set()) for boat in ("cockpit", "k-boat") for deck in ("flush", "open")),
        ("cockpit", "cockpit", {"178.450"}),
        ("cockpit", "well", {"178.450"}),
        ("k-boat", "cockpit", {"178.450", "171.145"}),
        ("k-boat", "well", {"178.450", "171.150"}),
        ("ship", "well", set()),
    ],
)
def test_drainage(boat, deck, expected):
    assert binding(boat, {"vessel.deck": deck}, {"178.450", "171.145", "171.150"}) == expected


@pytest.mark.parametrize(
    ("rule", "path", "outside", "inside", "also"),
    [
        ("171.045:old", "gross_tons", 100, 100.1, {}),
        ("171.045:old", "length", 65, 65.1, {}),
        ("171.045:old", "passengers", 12, 13, {"vessel.international": True}),
        ("171.045:old", "passengers", 150, 151, {}),
        ("171.045:old", "stability_questioned", False, True, {}),
        ("178.115", "built", "1996-03-11", "1996-03-10", {}),
        ("176.113", "passengers", 151, 150, {}),
    ],
)
def test_single_boundaries(rule, path, outside, inside, also):
    small = OLD | under("vessel", **SMALL) | also
    assert [binding("power", small | {f"vessel.{path}": each}, {rule}) for each in (outside, inside)] == [set(), {rule}]


CATAMARAN = under("vessel", hull_form="catamaran", deck="flush", overnight_passengers=0)
ABROAD = {"vessel.international": True}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("boat", "also", "path", "within", "beyond"),
    [
        ("cockpit", {}, "vessel.length", (65, 19.812), (65.01, 19.813)),
        ("cockpit", {}, "vessel.gross_tons", 99.9, 100),
        ("cockpit", {"vessel.overnight_passengers": 0}, "vessel.passengers", 150, 151),
        ("cockpit", ABROAD, "vessel.passengers", 12, 13),
        ("cockpit", {}, "vessel.decks_above", 1, 2),
        ("cockpit", {}, "details.decks", [{"name": name} for name in "AB"], [{"name": name} for name in "ABC"]),
        ("cockpit", {}, "vessel.stability_questioned", False, True),
        ("cockpit", {"vessel.beam": 10}, "proof_test.tumblehome", 0.2, 0.201),
        ("cockpit", {"proof_test.tumblehome": 1}, "edition", "pre-2011", "current"),
        ("cockpit", CATAMARAN, "vessel.passengers", 49, 50),
        ("cockpit", CATAMARAN, "vessel.deck", "flush", "well"),
        ("cockpit", CATAMARAN | {"vessel.beam": 10}, "proof_test.tumblehome", 0.2, 0.201),
        ("cockpit", CATAMARAN, "vessel.propulsion", "power", "auxiliary"),
        ("cockpit", CATAMARAN | {"vessel.passengers": 50}, "edition", "pre-2011", "current"),
        ("daysailer", {}, "vessel.waters", "partially-protected", "exposed"),
        ("daysailer", {"vessel.overnight_passengers": 0}, "vessel.passengers", 49, 50),
        ("daysailer", {}, "vessel.deck", "flush", "open"),
        ("daysailer", {}, "proof_test.daylight_only", True, False),
        ("daysailer", {}, "proof_test.usual_rig", True, False),
        ("daysailer", {}, "proof_test.school_vessel", False, True),
        ("daysailer", {}, "proof_test.downflooding_angle", 60.01, 60),
        ("daysailer", {"proof_test.deck_length": 35}, "proof_test.cockpit_length", 7, 7.01),
        ("daysailer", {"proof_test.self_bailing": False}, "vessel.waters", "protected", "partially-protected"),
        ("daysailer", {"vessel.beam": 10}, "proof_test.tumblehome", 0.2, 0.201),
        ("pontoon", {}, "vessel.propulsion", "power", "none"),
        ("pontoon", {"vessel.overnight_passengers": 0}, "vessel.passengers", 49, 50),
        ("pontoon", {"vessel.passengers": 6}, "vessel.international", False, True),
        ("pontoon", {}, "vessel.waters", "protected", "partially-protected"),
        ("pontoon", {}, "vessel.decks_above", 0, 1),
        ("pontoon", {}, "proof_test.pontoons", 2, 3),
        ("pontoon", OLD, "proof_test.pontoons", 2, 3),
        ("pontoon", {}, "proof_test.pontoon_shape", "wall-sided", "other"),
        ("pontoon", {}, "proof_test.plain_pontoons", True, False),
        ("pontoon", {}, "proof_test.deck_within_pontoons", True, False),
        ("pontoon", {}, "proof_test.deck_above_pontoons", (0.5, 0.15), (0.501, 0.151)),
        ("pontoon", {}, "vessel.hull_spacing", (6, 1.8288), (5.999, 1.8287)),
        ("pontoon", {}, "proof_test.pontoon_width", (2, 0.6096), (1.999, 0.6095)),
    ],
)
def test_who_may_take_the_simplified_test(units, boat, also, path, within, beyond):
    def is_open(given):
        given = given[BOTH_SYSTEMS.index(units)] if isinstance(given, tuple) else given
        return ruled(boat, also | {path: given}, units).simplified_test.binds

    assert (is_open(within), is_open(beyond)) == (True, False)


def test_a_test_that_was_not_open_to_the_boat_fails_it():
    assert judge(made("cockpit", {"vessel.stability_questioned": True})).verdict == "fail"


@pytest.mark.parametrize(
    ("boat", "changes", "form", "office"),
    [
        ("cockpit", {}, "as the OCMI decides", "Local"),
        ("cockpit", {"method": "calculation"}, "as the Marine Safety Center decides", "Marine"),
        ("pontoon", {}, "always needs", "Marine"),
        ("pontoon", OLD, "always needs", "Marine"),
        ("k-boat", {}, "170.120", "Marine"),
        ("supply", {}, "170.120", "Marine"),
    ],
)
def test_the_form_of_the_information_and_its_office(boat, changes, form, office):
    applies = ruled(boat, changes)
    assert form in applies.information
    assert applies.office.startswith(office)


@pytest.mark.parametrize("edition", ["current", "pre-2011"])
@pytest.mark.parametrize("boat", BOATS)
def test_every_rule_is_ruled_on_with_a_reason(boat, edition):
    listed = [rule.id for regime in REGIMES for rule in regime.rules if rule.listed]
    assert sorted(rule.id for rule in ruled(boat, {"edition": edition}).rules if rule.reason) == sorted(listed)


H_BOAT = under("vessel", gross_tons=150, route="rivers")
HINGED = under("outfit", doors_per_bulkhead=1, hinged_doors=True)


@pytest.mark.parametrize(
    ("item", "boat", "also", "path", "without", "within"),
    [
        ("171.090", "ship", H_BOAT, "vessel.gross_tons", 150, 151),
        ("171.090", "ship", H_BOAT, "vessel.international", False, True),
        ("171.100(a)", "ship", {}, "vessel.gross_tons", 150, 151),
        ("171.100(a)", "ship", {}, "vessel.route", "rivers", "great-lakes"),
        ("171.100(a)", "k-boat", {}, "vessel.international", False, True),
        ("171.100(b)", "ship", {}, "outfit.shaft_tunnels", 0, 1),
        ("171.105(b)", "ship", {}, "vessel.lbp", 165, 165.1),
        ("171.105(b)", "ship", {}, "vessel.lbp", 200, 199.9),
        ("171.105(c)", "ship", {}, "vessel.lbp", 199.9, 200),
        ("171.105(c)", "ship", {}, "vessel.lbp", 249, 248.9),
        ("171.105(d)", "ship", {}, "vessel.lbp", 248.9, 249),
        ("171.105(b)", "ship", {"units": "metric"}, "vessel.lbp", 50.292, 50.293),
        ("171.105(c)", "ship", {"units": "metric"}, "vessel.lbp", 60.959, 60.96),
        ("171.105(d)", "ship", {"units": "metric"}, "vessel.lbp", 75.895, 75.8952),
        ("171.105(e)", "ship", {}, "vessel.route", "rivers", "great-lakes"),
        ("171.105(e)", "ship", H_BOAT | ABROAD, "vessel.passengers", 12, 13),
        ("171.116(a)", "ship", {}, "vessel.gross_tons", 151, 150),
        ("171.116(a)", "ship", {}, "vessel.route", "oceans", "great-lakes"),
        ("171.118", "ship", {}, "outfit.side_port_sill", "none", 1),
        ("171.119(a)", "k-boat", {}, "vessel.waters", "protected", "partially-protected"),
        ("171.124:trunk", "k-boat", {}, "vessel.waters", "protected", "partially-protected"),
        ("174.210:class-1", "supply", {}, "outfit.hinged_doors", False, True),
        ("177.970", "cockpit", {}, "outfit.hot_piping", False, True),
        ("178.420(b)", "cockpit", {}, "vessel.waters", "protected", "partially-protected"),
        ("178.420(d)(3)", "cockpit", {}, "drainage.sole_height", 10 / 12, 0.83),
        ("178.510", "cockpit", {}, "outfit.solid_ballast", 0, 1),
        ("178.510:water", "cockpit", {}, "outfit.water_ballast", False, True),
        ("179.240", "cockpit", {}, "outfit.foam_credit", "none", 50),
        ("179.320", "cockpit", {}, "vessel.waters", "partially-protected", "exposed"),
        ("179.330:hinged", "subdivided", HINGED, "vessel.route", "coastwise", "oceans"),
        ("179.330:lakes", "subdivided", HINGED, "vessel.route", "coastwise", "great-lakes"),
        ("179.350:sill", "cockpit", {}, "vessel.waters", "protected", "partially-protected"),
        ("179.360:coaming", "cockpit", {"vessel.waters": "protected"}, "vessel.deck", "flush", "cockpit"),
        ("179.310:aft-least", "subdivided", {"vessel.double_ended": True}, "vessel.length", 65, 65.1),
    ],
)
def test_a_checklist_shows_only_what_applies(item, boat, also, path, without, within):
    def shown(given):
        document = changed(BOATS[boat], {"conditions": [], **also, path: given})
        return item in {f.id for f in judge(document).findings}

    assert (shown(without), shown(within)) == (False, True)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, set()),
        ({"vessel.propulsion": "none"}, {"170.170(d):form"}),
        (under("vessel", international=True, international_certificate=True, passengers=12), {"170.165"}),
        ({"vessel.towing": True}, {"173.095"}),
        ({"vessel.lifting": True}, {"173.020"}),
        ({"vessel.service": "hopper-dredge"}, set()),
        ({"vessel.service": "other"}, {"170.001:service"}),
        ({**OLD, "vessel.built": "2011-03-13"}, set()),
        ({**OLD, "vessel.built": "2011-03-14"}, {"170.001:edition"}),
    ],
)
def test_a_rule_that_is_not_calculated_is_referred(changes, expected):
    assert referred(changed(example("launch"), changes)) == expected


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({"vessel.length": 65.1}, DAMAGE),
        (under("vessel", service="osv", liftboat=False, passengers=17), {"174.200", "174.205"}),
    ],
)
def test_damage_rules_are_incomplete_without_bulkheads(changes, rules):
    assert {outcome(changed(example("launch"), changes), rule) for rule in rules} == {"incomplete"}


@pytest.mark.parametrize(
    "fact", ["length", "built", "gross_tons", "deck", "international", "towing", "lifting", "cold_water_wood"]
)
def test_a_fact_that_could_bring_in_a_rule_is_asked_for(fact):
    assert outcome(made("cockpit", {f"vessel.{fact}": None}), "170.001") == "incomplete"


def test_passengers_are_checked_whatever_the_service_is_called():
    found = finding(judge(eighty_footer(vessel={"service": "other"})), "171.050(a)")
    assert found.required == pytest.approx(1.5081, 1e-4)


@pytest.mark.parametrize(
    ("boat", "changes", "named"),
    [
        ("cockpit", {}, "lifesaving"),
        ("ship", {}, "deck area"),
        ("supply", {}, "ballast"),
        ("supply", {"vessel.liftboat": True}, "Watertight integrity"),
    ],
)
def test_matters_not_covered_are_named(boat, changes, named):
    assert named in " ".join(judge(made(boat, changes)).not_assessed)
