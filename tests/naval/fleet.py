"""Honest submissions, one for each seed: a random hull, loaded at random, and printed as some designer might."""

from typing import Any

import numpy as np
from numpy.random import Generator

from tests.naval import forms
from tests.naval.booklet import Booklet, printed, stacked
from tests.naval.integrator import Hull

FORMS = ("round bilge", "hard chine", "flare", "tumblehome", "barge", "catamaran", "deckhouse")
METRE = {"metric": 1.0, "us": 1 / 0.3048}
PERSON = {"metric": 0.0839146, "us": 185 / 2240}  # t and LT
HEELS = (
    np.arange(0, 61, 2.0),
    np.arange(0, 61, 2.5),
    np.arange(0, 61, 5.0),
    np.arange(0, 91, 5.0),
    np.arange(0, 91, 10.0),
    np.array([0, 5, 10, 15, 20, 25, 30, 40, 50, 60.0]),
    np.array([0, 1, 2, 5, 10, 12, 15, 20, 30, 40, 50, 60, 70.0]),
    np.arange(-30, 71, 5.0),
)
# What a submission gives, beside the displacement, angles and windage of each condition.
STYLES = (
    {"gm", "righting_arms"},
    {"gm", "righting_arms", "hydrostatics"},
    {"kg", "righting_arms", "hydrostatics"},
    {"gm", "kg", "draft", "righting_arms", "hydrostatics"},
    {"gm", "kg", "draft", "righting_arms", "hydrostatics", "cross_curves"},
    {"kg", "hydrostatics", "cross_curves"},
)
OPTIONAL = {"gm", "kg", "draft", "righting_arms"}


def honest(seed: int) -> dict[str, Any]:
    random = np.random.default_rng(seed)
    form, units = FORMS[seed % len(FORMS)], ("us", "metric")[seed % 2]
    style = STYLES[random.integers(len(STYLES))]
    metre = METRE[units]
    length = float(np.exp(random.uniform(np.log(8), np.log(70)))) * metre
    hull, beam, depth = _hull(random, form, length)
    house = (random.uniform(0, 0.7) * length * 2.2 * metre, depth + 1.1 * metre)
    booklet = Booklet(hull, units, (0.4 * length, -0.3 * beam, depth + 0.6 * metre), [house])

    draft = depth * random.uniform(0.28, 0.5 if form == "catamaran" else 0.72)
    # A small craft's arms in metres need the third decimal.
    decimals = 3 if beam < 5 else int(random.choice([2, 3, 3]))
    conditions = _conditions(random, booklet, draft, depth, style)
    lightest = conditions[-1]["displacement"]
    passengers = min(int(0.15 * lightest / PERSON[units]), 600)
    document = {
        "units": units,
        "assessed_on": "2026-12-01",
        "vessel": {
            "name": f"{form} {seed}",
            "service": "passenger",
            "propulsion": "power",
            "hull_form": "catamaran" if form == "catamaran" else "monohull",
            **printed({"length": length * random.uniform(0.97, 1.08), "lbp": length * random.uniform(0.95, 1)}, 1),
            **printed({"beam": beam, "depth": depth, "passenger_lever": beam * random.uniform(0.15, 0.27)}, 2),
            "passengers": passengers,
            "crew": 1,
        },
        "lightship": {"weight": printed(0.98 * lightest - (passengers + 1) * PERSON[units], 3)},
        "conditions": printed(conditions, decimals),
    }
    trims = (-0.012 * length, 0.0, 0.012 * length) if random.random() < 0.15 else (0.0,)
    if "hydrostatics" in style:
        drafts = np.linspace(random.uniform(0.2, 0.7) * draft, min(1.3 * draft, 0.9 * depth), random.integers(5, 20))
        table = stacked([booklet.hydrostatics(np.unique(drafts.round(2)), trim) for trim in trims], trims)
        wanted = table if random.random() < 0.6 else ("draft", "displacement", "km", "lcb", "trim")
        document["hydrostatics"] = printed({name: table[name] for name in wanted if name in table}, decimals)
    if "cross_curves" in style:
        drafts = np.linspace(0.72 * draft, 1.1 * draft, random.integers(3, 6))
        heels, assumed_kg = HEELS[random.choice([2, 4, 5, 6])], round(random.choice([0, 0, 0.5 * depth]), 1)
        table = stacked([booklet.cross_curves(drafts, heels, trim, assumed_kg) for trim in trims], trims)
        document["cross_curves"] = printed({**table, "angle": heels, "assumed_kg": assumed_kg}, decimals)
    return document


def _hull(random: Generator, form: str, length: float) -> tuple[Hull, float, float]:
    beam = length / random.uniform(2.6, 5.0)
    depth, sheer = beam / random.uniform(1.7, 3.2), random.uniform(0, 0.25)
    if form == "barge":
        depth = beam / random.uniform(2.5, 5.5)
        return forms.barge(length, beam, depth, random.uniform(0.02, 0.2)), beam, depth
    if form == "catamaran":
        depth, each = beam / random.uniform(2.6, 4.0), beam * random.uniform(0.22, 0.34)
        demihull = forms.hard_chine if random.random() < 0.5 else forms.round_bilge
        return forms.catamaran(demihull(length, each, depth, sheer=sheer), beam - each), beam, depth
    low, high = {"flare": (0.1, 0.25), "tumblehome": (-0.15, -0.03)}.get(form, (0, 0.1))
    flare = random.uniform(low, high)
    if form == "hard chine" or (form != "round bilge" and random.random() < 0.4):
        hull = forms.hard_chine(length, beam, depth, chine=random.uniform(0.1, 0.45), flare=flare, sheer=sheer)
    else:
        hull = forms.round_bilge(length, beam, depth, fullness=random.uniform(1.6, 5), flare=flare, sheer=sheer)
    if form == "deckhouse":
        hull = forms.with_deckhouse(hull, random.uniform(0.5, 0.9), depth * random.uniform(0.5, 1))
    return hull, beam, depth


def _conditions(
    random: Generator, booklet: Booklet, draft: float, depth: float, style: set[str]
) -> list[dict[str, Any]]:
    """A departure and an arrival. One in four lists, two in five trim, and the tenderest has about 0.2 m of GM."""
    length, metre = booklet.hull.length, METRE[booklet.units]
    heels = HEELS[random.integers(len(HEELS))]
    trim = random.uniform(-0.01, 0.005) * length * (random.random() < 0.4)
    list_angle = np.radians(random.uniform(0.3, 2.5)) * (random.random() < 0.25)
    table = booklet.hydrostatics([draft, draft * random.uniform(0.85, 0.96)], trim)
    kg = min(depth * random.uniform(0.6, 1.2), table["km"].min() - random.uniform(0.2, 0.6) * metre)
    conditions = []
    for row, name in enumerate(["Departure", "Arrival"]):
        displacement, fluid_kg = table["displacement"][row], kg + 0.02 * metre * row
        rise = random.uniform(0, 0.03) * depth
        lcg = table["lcb"][row] - (fluid_kg - table["kb"][row]) * trim / length
        tcg = -(table["km"][row] - fluid_kg) * np.tan(list_angle)
        figures = booklet.condition(displacement, (lcg, tcg, fluid_kg - rise), rise * displacement, heels)
        for key in ("downflooding_angle", "deck_edge_angle", "half_freeboard_angle"):
            figures[key] = printed(figures[key], 1)
        conditions.append({"name": name, **{key: figures[key] for key in figures if key not in OPTIONAL - style}})
    return conditions
