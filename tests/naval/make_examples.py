"""Writes the vessel files in examples/ from their hulls and weights: `python -m tests.naval.make_examples`."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tests.naval import forms
from tests.naval.booklet import Booklet, printed

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
POUNDS_PER_TON = 2240
PERSON = 185  # lb
STANDING = 3.25  # ft, from a deck to the centre of gravity of those on it
# Fuel and water, as a share of what the tanks hold.
STAGES = {"departure": 0.95, "mid-voyage": 0.5, "arrival": 0.1}
FACTS = {"international": False, "ferry": False, "cold_water_wood": False, "towing": False, "lifting": False}


@dataclass(frozen=True)
class Tank:
    """A box on the centreline, in feet, of a liquid weighing `density` lb/ft³."""

    x: float
    bottom: float
    length: float
    breadth: float
    height: float
    density: float

    def filled(self, share):
        pounds = self.length * self.breadth * self.height * share * self.density
        return pounds / POUNDS_PER_TON, self.x, self.bottom + self.height * share / 2

    @property
    def free_surface_moment(self):
        return self.length * self.breadth**3 / 12 * self.density / POUNDS_PER_TON


@dataclass(frozen=True)
class Design:
    """A weight is (LT, x, z), and a deck is (x of its persons, z)."""

    booklet: Booklet
    lightship: tuple[float, float, float]
    gear: tuple[float, float, float]
    tanks: list[Tank]
    decks: dict[str, tuple[float, float]]

    def condition(self, name, stage, persons, with_curve):
        weights = [self.lightship, self.gear, *(tank.filled(STAGES[stage]) for tank in self.tanks)]
        for deck, count in persons.items():
            x, z = self.decks[deck]
            weights.append((count * PERSON / POUNDS_PER_TON, x, z + STANDING))
        weight, x, z = np.array(weights).T
        displacement, lcg, kg, moment = printed(
            [
                weight.sum(),
                np.average(x, weights=weight),
                np.average(z, weights=weight),
                sum(tank.free_surface_moment for tank in self.tanks),
            ],
            3,
        )
        figures = self.booklet.condition(displacement, (lcg, 0.0, kg), moment, np.arange(0, 90.1, 2.5))
        rough = ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle", "wind_area"]
        return {
            "name": name,
            "stage": stage,
            "persons": persons,
            **{key: figures[key] for key in ["displacement", "kg", "lcg", "tcg", "free_surface_moment"]},
            **{key: printed(figures[key], 1) for key in rough},
            "wind_lever": printed(figures["wind_lever"], 2),
            "trim_method": "free",
            **({"righting_arms": printed(figures["righting_arms"], 3)} if with_curve else {}),
        }

    def conditions(self, loaded, crew, with_curve):
        return [
            *(self.condition(f"Full load, {stage}", stage, loaded, with_curve) for stage in STAGES),
            self.condition("Crew only, arrival", "arrival", crew, with_curve),
        ]

    def hydrostatics(self, drafts):
        table = self.booklet.hydrostatics(drafts)
        decimals = {"volume": 1, "waterplane_area": 1, "lcb": 2, "lcf": 2}
        return {name: printed(column, decimals.get(name, 3)) for name, column in table.items()}

    def inclined(self, date):
        weight, lcg, kg = self.lightship
        witness = "Marine inspector, local Coast Guard sector"
        return {"weight": weight, "kg": kg, "lcg": lcg, "source": "inclining", "date": date, "witness": witness}


def particulars(name, number, **rest):
    kind = {"service": "passenger", "propulsion": "power", "hull_form": "monohull", "flush_deck": True}
    return {"name": name, "official_number": number, "builder": "Example Boat Works", **kind, **rest, **FACTS}


def marks(location, deck_height):
    return {"location": location, "units": "feet-inches", "zero_below_baseline": 0.0, "deck_height": deck_height}


def launch():
    lbp, beam, depth = 37.0, 13.0, 5.5
    design = Design(
        Booklet(
            forms.hard_chine(lbp, beam, depth, chine=0.27, flare=0.1, sheer=0.16, stations=41),
            "us",
            opening=(12.0, -5.0, 7.0),  # the engine-room vent
            houses=[(7 * 6.5, 9.0), (24 * 3.3, 7.2), (24 * 0.6, 12.3)],  # pilothouse, rails and seats, canopy
        ),
        lightship=(11.2, 16.6, 3.55),
        gear=(400 / POUNDS_PER_TON, 18.0, 6.5),
        tanks=[Tank(14.0, 1.2, 3.5, 3.5, 2.0, 53.0), Tank(23.0, 1.2, 2.0, 2.0, 1.5, 62.4)],
        decks={"Main deck": (16.2, depth)},
    )
    return {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Kittiwake",
            "EXAMPLE-001",
            built="2008-04-14",
            gross_tons=17,
            length=38.5,
            lbp=lbp,
            beam=beam,
            depth=depth,
            route="rivers",
            waters="protected",
            passengers=36,
            crew=2,
            passenger_lever=3.0,
        ),
        "lightship": design.inclined("2026-03-17"),
        "details": {
            "decks": [{"name": "Main deck", "passengers": 36, "crew": 2}],
            "marks": marks("frame 9, on both sides", depth),
            "watertight_bulkheads": "At frames 2 (collision), 10 and 15, each from the keel to the main deck, with no "
            "doors.",
            "subdivision": "Three bulkheads divide the hull into forepeak, void, engine room and lazarette.",
            "emergency_closures": "The engine-room hatch at frame 12 and the lazarette hatch at frame 17.",
            "fixed_ballast": "1,500 lb of lead, bolted to the keelson between frames 7 and 9.",
            "foam": "None",
            "portable_equipment": 400,
        },
        "hydrostatics": design.hydrostatics(np.arange(1.5, 3.51, 0.125)),
        "conditions": design.conditions({"Main deck": 38}, {"Main deck": 2}, with_curve=True),
    }


def top_heavy():
    lbp, beam, depth = 38.0, 13.0, 7.0
    design = Design(
        Booklet(
            forms.round_bilge(lbp, beam, depth, fullness=3.0, flare=0.04, sheer=0.14, stations=41),
            "us",
            opening=(11.0, -4.5, 9.0),  # the engine-room vent
            houses=[(15 * 6.6, 10.3), (14 * 1.5, 15.2), (16 * 1.5, 8.6)],  # cabin, upper and main deck rails
        ),
        lightship=(15.5, 18.1, 3.7),
        gear=(300 / POUNDS_PER_TON, 18.0, 8.0),
        tanks=[Tank(15.0, 0.9, 4.0, 4.0, 2.2, 53.0), Tank(24.0, 0.9, 2.5, 2.5, 1.6, 62.4)],
        decks={"Main deck": (17.0, depth), "Upper deck": (20.0, 13.6)},
    )
    return {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "High Hopes",
            "EXAMPLE-002",
            built="2012-09-04",
            gross_tons=24,
            length=39.5,
            lbp=lbp,
            beam=beam,
            depth=depth,
            route="lakes-bays-sounds",
            waters="partially-protected",
            passengers=49,
            crew=2,
            passenger_lever=3.2,
        ),
        "lightship": design.inclined("2026-05-12"),
        "details": {
            "decks": [
                {"name": "Main deck", "passengers": 33, "crew": 1},
                {"name": "Upper deck", "passengers": 16, "crew": 1},
            ],
            "marks": marks("frame 10, on both sides", depth),
            "watertight_bulkheads": "At frames 2 (collision), 7, 11 and 16, each from the keel to the main deck, with "
            "no doors.",
            "subdivision": "The bulkheads divide the hull into forepeak, store, tank space, engine room and lazarette.",
            "emergency_closures": "The engine-room hatch at frame 13 and the store hatch at frame 5.",
            "fixed_ballast": "None",
            "foam": "None",
            "portable_equipment": 300,
        },
        "hydrostatics": design.hydrostatics(np.arange(1.75, 3.76, 0.125)),
        "cross_curves": printed(design.booklet.cross_curves(np.arange(1.75, 3.26, 0.25), np.arange(0, 90.1, 2.5)), 3),
        "conditions": design.conditions(
            {"Main deck": 34, "Upper deck": 17}, {"Main deck": 1, "Upper deck": 1}, with_curve=False
        ),
    }


MAKERS = {"launch": launch, "top-heavy": top_heavy}


def compact(document):
    """Indented JSON with each column on one line."""
    text = json.dumps(document, indent=2)
    return re.sub(r"\[[-\d.,\s]+\]", lambda column: json.dumps(json.loads(column[0])), text) + "\n"


if __name__ == "__main__":
    for name, make in MAKERS.items():
        (EXAMPLES / name / "vessel.json").write_text(compact(make()), encoding="utf-8")
