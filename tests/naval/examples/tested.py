"""Boats shown stable by a proof test."""

import numpy as np

from tests.naval import forms, integrator
from tests.naval.booklet import printed
from tests.naval.design import STANDING, WITNESS
from tests.naval.examples.common import EVERY_SMALL_BOAT, PLAIN_OUTFIT, Example, particulars, plain_details


def heeled(hull, pounds, center, moment):
    """What a proof test in sea water would show: the hull upright and heeled, and that heel."""
    volume, angles = pounds / 64.0, np.arange(0, 15.1, 0.5)
    heel = np.interp(
        moment / pounds, np.maximum.accumulate(integrator.righting_arms(hull, volume, center, angles)), angles
    )
    wet = integrator.float_free(hull, volume, center, [0.0, heel])
    return wet, float(heel)


def record(date, weight, shifts, **rest):
    return {
        "standing": True,
        "other_load": 0,
        "date": date,
        "witness": WITNESS,
        "sewage": "none",
        "weight_aboard": weight,
        "weight_height": STANDING,
        "shifts": [{"weight": weight, "distance": distance} for weight, distance in shifts],
        **rest,
    }


def dive_boat():
    lbp, beam, depth, empty, load = 36.0, 13.0, 5.4, 19_000, 5_200
    hull = forms.hard_chine(lbp, beam, depth, chine=0.25, sheer=0.12, stations=41)
    shifts = [(800, 4.5), (800, 4.5), (400, 4.0)]
    kg = (empty * 3.9 + load * (3.6 + STANDING)) / (empty + load)
    wet, heel = heeled(hull, empty + load, (16.4, 0.0, kg), sum(weight * distance for weight, distance in shifts))
    before, after = wet.height_of(hull, hull.deck_edge)
    document = {
        "format": 1,
        "units": "us",
        "method": "proof-test",
        "vessel": particulars(
            "Cormorant",
            "EXAMPLE-005",
            deck="cockpit",
            decks_above=0,
            stability_questioned=False,
            built="2021-10-05",
            gross_tons=15,
            length=38.0,
            beam=beam,
            route="limited-coastwise",
            waters="partially-protected",
            passengers=18,
            crew=2,
        ),
        "details": plain_details(
            [{"name": "Cockpit", "passengers": 18, "crew": 2, "seat_width": 30}],
            {"location": "frame 9, on both sides", "units": "feet-inches"},
            "At frames 2 and 11, each from the keel to the deck, with no doors.",
            portable_equipment=1440,
        ),
        "proof_test": record(
            "2026-06-09",
            load,
            shifts,
            tumblehome=0,
            passenger_deck_width=11.0,
            wind_area=180,
            wind_height=4.2,
            freeboard=printed(before, 2),
            deck_length=38.0,
            cockpit_length=16.0,
            divers=18,
            fuel_and_water="three-quarters",
            immersion=printed(before - after, 2),
            heel=printed(heel, 1),
            ferry_loading="not-a-ferry",
        ),
        "drainage": {
            "area": 150,
            "sole_height": printed(3.6 - float(wet.level[0]), 2),
            "deck_length": 38.0,
            "recess_length": 16.0,
            "recess_area": 176,
            "recess_height": 1.8,
            "recess_structure": 24,
            "bulwark_length": 0,
        },
        "outfit": {**PLAIN_OUTFIT, "port_light_sill": "none", "hatch_trunk": "none", "coaming": 0.5},
        "attested": [*EVERY_SMALL_BOAT, "178.330(a):condition", "178.420"],
    }
    return Example(document, hull)


def pontoon_boat():
    length, radius, spacing, empty, load = 32.0, 1.5, 8.5, 4_600, 3_600
    hull = forms.catamaran(forms.cylinder(length, radius, corners=120), spacing)
    shifts = [(1800, 3.0), (1800, 3.0)]
    kg = (empty * 3.0 + load * (3.4 + STANDING)) / (empty + load)
    wet, _ = heeled(hull, empty + load, (length / 2, 0.0, kg), sum(weight * distance for weight, distance in shifts))
    axis = np.array([[length / 2, -spacing / 2, radius]])
    before, after = wet.height_of(hull, axis) + radius
    # The whole load goes 10 ft aft.
    by_stern = integrator.float_free(hull, (empty + load) / 64.0, (length / 2 - 10 * load / (empty + load), 0, kg), 0.0)
    document = {
        "format": 1,
        "units": "us",
        "method": "proof-test",
        "vessel": particulars(
            "Dabchick",
            "EXAMPLE-006",
            hull_form="pontoon",
            decks_above=0,
            stability_questioned=False,
            built="2022-03-01",
            gross_tons=5,
            length=length,
            beam=spacing + 2 * radius,
            hull_spacing=spacing,
            route="rivers",
            waters="protected",
            passengers=17,
            crew=1,
        ),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 17, "crew": 1, "seat_width": 27}],
            {"location": "mid-length of each pontoon", "units": "feet-inches"},
            "Three in each pontoon, 8 ft apart, with no openings.",
            emergency_closures="None",
        ),
        "proof_test": record(
            "2026-05-19",
            load,
            shifts,
            pontoons=2,
            pontoon_shape="round",
            plain_pontoons=True,
            deck_within_pontoons=True,
            deck_above_pontoons=0.4,
            pontoon_width=2 * radius,
            passenger_deck_width=8.0,
            wind_area=130,
            wind_height=3.8,
            freeboard=printed(before, 2),
            divers=0,
            fuel_and_water="full",
            immersion=printed(before - after, 2),
            end_freeboard=printed(by_stern.height_of(hull, [(0.0, spacing / 2, 2 * radius)])[0], 2),
        ),
        "outfit": {**PLAIN_OUTFIT, "light_transmission": "none"},
        "attested": [*EVERY_SMALL_BOAT, "178.330(a):condition", "178.340(a):tanks", "178.410"],
    }
    return Example(document, hull)
