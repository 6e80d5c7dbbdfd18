"""A vessel for each kind of rule, in US units, with round figures that a test can work from."""

from stability.regimes import REGIMES
from tests.vessels import changed, eighty_footer, example, in_units

CURVE_P = {"angle": list(range(0, 101, 10)), "gz": [0, 0.6, 1.1, 1.4, 1.3, 1.1, 0.85, 0.6, 0.35, 0.1, -0.15]}
CURVE_Q = {"angle": list(range(0, 91, 10)), "gz": [0, 0.6, 1.1, 1.35, 1.4, 1.15, 0.7, 0.25, -0.15, -0.5]}
CHECKLISTS = [checklist for regime in REGIMES for checklist in regime.checklists]
STATEMENTS = sorted({item.id for each in CHECKLISTS for item in each.items if item.treatment == "attested"})


def under(holder, **fields):
    return {f"{holder}.{name}": value for name, value in fields.items()}


def line(slope, zero=0, end=50):
    """Straight, so that trapezoids and a spline agree with the closed form."""
    angles = list(range(0, end + 1, 10))
    return {"angle": angles, "gz": [slope * (angle - zero) for angle in angles]}


def bulkheads(*pairs):
    return [{"from_bow": place, "freeboard": freeboard} for place, freeboard in pairs]


POWER = changed(
    eighty_footer(),
    {
        **under("vessel", deck="flush", route="rivers", overnight_passengers=0, cold_water_wood=False, bulb=0),
        **under("vessel", towing=False, lifting=False, double_ended=False, decks_above=0, stability_questioned=False),
        "collision_bulkhead": 74,
    },
)
SLOOP = changed(
    POWER,
    {
        **under("vessel", propulsion="sail", passengers=30),
        **under("conditions.0", displacement=60, gm=3.5, righting_arms=CURVE_P, sail_area=2000, sail_lever=30),
        **under("conditions.0", deck_edge_angle=22, downflooding_angle=55),
    },
)
CATAMARAN = changed(
    SLOOP,
    {
        **under("vessel", hull_form="catamaran", hull_spacing=20, sail_area=1300, sail_height=28),
        **under("conditions.0", displacement=24000 / 2240, stage="arrival", persons={"Main": 4}),
    },
)
CROWDED = changed(
    POWER,
    {"vessel.hull_form": "pontoon", **under("conditions.0", crowding="5-sq-ft", righting_arms=line(0.05, zero=10))},
)
SUPPLY = changed(
    POWER,
    {
        **under("vessel", service="osv", liftboat=False, passengers=12, waters="exposed"),
        **under("conditions.0", stern_freeboard=2),
        **under("drainage", area=3000, well_length=40, well_height=3.5, sheer=100, trunk_breadth=0),
        **under("outfit", doors_per_bulkhead=1, hinged_doors=True, hatch_trunk=2, coaming=2),
    },
)
COCKPIT = changed(
    example("dive-boat"),
    {
        "assessed_on": "2026-12-01",
        **under("vessel", passengers=30, built="2005-05-01", route="rivers", length=36, lbp=34),
        **under("vessel", bulb=0, double_ended=False),
        **under("details.decks.0", passengers=30, seat_width=45),
        "details.portable_equipment": 0,
        **under("proof_test", wind_area=210, freeboard=3.0, deck_length=36, cockpit_length=12, divers=0),
        **under("proof_test", weight_aboard=6000, shifts=None, applied_moment=13500),
        **under("drainage", area=180, deck_length=36, recess_height=2.5, recess_area=120, recess_structure=20),
        **under("drainage", recess_length=12, bulwark_height=1, bulwark_area=80, bulwark_structure=0),
        "drainage.bulwark_length": 10,
        "outfit.doors_per_bulkhead": 0,
        "collision_bulkhead": 31,
        "attested": STATEMENTS,
    },
)
DAYSAILER = changed(
    COCKPIT,
    {
        "vessel.propulsion": "auxiliary",
        **under("proof_test", daylight_only=True, usual_rig=True, school_vessel=False, downflooding_angle=70),
        **under("proof_test", self_bailing=True, cockpit_length=7, sail_area=700, sail_height=18),
        **under("drainage", recess_length=7, recess_area=70),
        "details.sail_plan": "Mainsail and jib.",
    },
)
TWO_DECKS = changed(
    COCKPIT,
    {
        "vessel.decks_above": 1,
        "details.decks": [*COCKPIT["details"]["decks"], {"name": "Top", "passengers": 10, "crew": 1, "seat_width": 15}],
        "proof_test.upper_deck_weight": 2700,
    },
)
PONTOON = changed(
    example("pontoon-boat"),
    {
        "assessed_on": "2026-12-01",
        **under("vessel", passengers=21, built="2005-05-01"),
        **under("details.decks.0", passengers=21, seat_width=33),
        **under("proof_test", wind_area=110, wind_height=3.5, pontoon_width=2.5, freeboard=1.35, immersion=0.55),
        **under("proof_test", weight_aboard=4300, shifts=None, applied_moment=12500),
        "attested": STATEMENTS,
    },
)
SUBDIVIDED = changed(
    COCKPIT,
    {
        **under("vessel", passengers=50, overnight_passengers=0, length=60, lbp=56),
        **under("details.decks.0", passengers=50, seat_width=75),
        **under("proof_test", weight_aboard=9700, applied_moment=17000, deck_length=60),
        "drainage.deck_length": 60,
        "collision_bulkhead": 52,
        **under("simplified_subdivision", used=True, deck_length=60, depth=7, bow_freeboard=5, stern_freeboard=3.5),
        "simplified_subdivision.bulkheads": bulkheads((6, 4.5), (16, 4.1), (33, 3.5), (48, 3.3)),
    },
)
K_BOAT = changed(
    POWER,
    {
        **under("vessel", passengers=200, deck="well"),
        "drainage": {**COCKPIT["drainage"], "deck_length": 80},
        **under("drainage", whole_recess_area=300, foredeck_drains_aft=True, well_length=50, well_height=2),
        **under("outfit", foam_credit=50, foam_buoyancy=60, coaming=1, port_light_sill=3, hatch_trunk=2),
    },
)
SHIP = changed(
    POWER,
    {
        **under("vessel", gross_tons=900, route="oceans", waters="exposed", length=210, lbp=200, beam=40, steam=False),
        "collision_bulkhead": 185,
        **under("outfit", foam_credit="none", coaming=1, double_bottom_depth=3, well_clearance=2, shaft_tunnels=2),
        **under("outfit", tunnel_doors=1, machinery_doors=1, open_penetration_depth=1, open_penetration_clearance=1),
        **under("outfit", port_lights_below_deck=True, port_light_sill=3, portable_cover_sill=14, side_port_sill=1),
    },
)
BOATS = {
    "power": POWER,
    "sloop": SLOOP,
    "catamaran": CATAMARAN,
    "crowded": CROWDED,
    "supply": SUPPLY,
    "cockpit": COCKPIT,
    "daysailer": DAYSAILER,
    "two-decks": TWO_DECKS,
    "pontoon": PONTOON,
    "subdivided": SUBDIVIDED,
    "k-boat": K_BOAT,
    "ship": SHIP,
}


def made(name, changes=None, units="us"):
    """The changes are in US units too."""
    return in_units(changed(BOATS[name], changes or {}), units)
