"""The tour boat before her calculations: her test procedure, and the readings of a test that is run to it.

Her true lightship is `LIGHTSHIP`. The readings come from the section integrator, in feet and long tons, with noise.
"""

from functools import cache

import numpy as np

from stability.vessel.validation import validate
from tests.naval import integrator
from tests.naval.booklet import SEA_WATER, printed
from tests.naval.examples.weighed import LBP, LIGHTSHIP, tour_design
from tests.vessels import example, example_hull

PARTY = ("Test party", 0.25, 18.0, 8.6)
GRAVITY = 1.015  # of the water at the berth
STATIONS = (4.0, 11.5, 19.0, 26.5, 34.0)
DECKING = 0.06  # the tape is held on top of it
HEELS = np.linspace(-6, 6, 25)


@cache
def _hull():
    return tour_design().hull


def _removed(items):
    return [{"name": name, "action": "remove", "weight": weight, "lcg": x, "vcg": z} for name, weight, x, z in items]


def bare_boat():
    """Her particulars and hull, which is `example_hull("tour-boat")`, and nothing else."""
    whole = example("tour-boat", "with-hull.json")
    return {key: whole[key] for key in ("format", "units", "vessel", "hull")}


def afloat_on_hull(document):
    """A document of this boat as a vessel with her hull."""
    return validate(document, "test").with_hull(example_hull("tour-boat"))


def procedure_document(date="2099-04-21", **changes):
    """A procedure that passes. Its estimate is a little out, and it leaves the weights and pendulums to be proposed."""
    procedure = {
        "kind": "inclining",
        "date": date,
        "place": "Example Boat Works, fitting-out basin",
        "in_charge": "The builder's naval architect",
        "schedule": "0700 Inspect the spaces and tanks\n0830 Read the freeboards\n0930 Move the weights",
        "weight": 14.5,
        "kg": 4.5,
        "lcg": 17.0,
        "specific_gravity": GRAVITY,
        "tanks_dry": True,
        "items": _removed([PARTY]),
    }
    return bare_boat() | {"test_procedure": procedure | changes}


class Berth:
    """The boat afloat with `items` aboard, each as (name, weight, x, z), and with a lightship of (weight, x, y, z)."""

    def __init__(self, items, lightship=(LIGHTSHIP[0], LIGHTSHIP[1], 0.0, LIGHTSHIP[2])):
        self.items = items
        weights, *axes = np.array([lightship, *((weight, x, 0.0, z) for _, weight, x, z in items)]).T
        self.weight, self.g = weights.sum(), tuple(np.average(axis, weights=weights) for axis in axes)
        self.volume = self.weight / (SEA_WATER["us"] * GRAVITY / 1.025)
        # At rest, a moment's arm, which shortens with the cosine of the heel, equals GZ.
        arms = integrator.righting_arms(_hull(), self.volume, self.g, HEELS)
        self._moments = self.weight * arms / np.cos(np.radians(HEELS))
        self.afloat = integrator.float_free(_hull(), self.volume, self.g, self.heel(0.0))

    def heel(self, moment):
        return np.interp(moment, self._moments, HEELS)

    def draft_at(self, x):
        return float(self.afloat.level[0] + self.afloat.slope[0] * (x - LBP / 2))

    def survey(self, seed, noise=0.01):
        """The record of a deadweight survey. `noise` is the standard deviation of a freeboard."""
        random, (along, half_breadths, heights) = np.random.default_rng(seed), _hull().deck_edge.T

        def freeboard(x, sign):
            y, z = sign * abs(np.interp(x, along, half_breadths)), np.interp(x, along, heights) + DECKING
            return printed(self.afloat.height_of(_hull(), [(x, y, z)])[0] + random.normal(0, noise), 3)

        stations = [
            {"x": x, "port": freeboard(x, 1), "starboard": freeboard(x, -1), "allowance": DECKING} for x in STATIONS
        ]
        return {"freeboards": stations, "specific_gravity": GRAVITY, "items": _removed(self.items)}

    def inclining(self, seed, weight, distances, pendulums, noise=0.003):
        """The record of an inclining test. `noise` is the standard deviation of a pendulum's mark."""
        heels = np.radians(self.heel(weight * np.cumsum([0, *distances])))
        marks = np.outer(np.tan(heels - heels[0]), pendulums)
        marks += np.random.default_rng(seed).normal(0, noise, marks.shape)
        moves = [
            {"weight": weight, "distance": distance, "deflections": printed(row - marks[0], 4)}
            for distance, row in zip(distances, marks[1:], strict=True)
        ]
        return self.survey(seed) | {"pendulums": list(pendulums), "moves": moves}


def report_document(plan=None, seed=1):
    """The boat with the record of an inclining test that passes, run to a `report.test_procedure` if one is given."""
    weights, weight, pendulums = ("Test weights", 1.0, 17.0, 6.5), 0.25, [12.0] * 3
    distances = [11.5 * sign for sign in (1, 1, -1, -1, -1, -1, 1, 1)]
    if plan:
        line, test = plan.lines[-1], plan.inclining
        weights, weight = (line.name, line.weight, line.lcg, line.vcg), test.test_weight
        distances, pendulums = [move.distance for move in test.moves], [each.length for each in test.pendulums]
    day = {
        "place": "Example Boat Works, fitting-out basin",
        "in_charge": "The builder's naval architect",
        "weather": "Light air, no current, and flat water.",
        "moorings": "One slack line at each end, in 9 ft of water.",
        "soundings": "Every tank and bilge was dry.",
        "certificates": "Four concrete blocks, weighed on the yard's certified scale.",
    }
    record = Berth([weights, PARTY]).inclining(seed, weight, distances, pendulums) | day
    lightship = {"source": "inclining", "date": "2026-04-21", "witness": "Marine inspector, local Coast Guard sector"}
    return bare_boat() | {"lightship": lightship, "inclining": record}


def calculations_document(tested):
    """The whole example, with the lightship and record of a `report_document` in place of its own."""
    return example("tour-boat", "with-hull.json") | {key: tested[key] for key in ("lightship", "inclining")}
