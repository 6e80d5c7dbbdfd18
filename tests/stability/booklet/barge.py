"""A box barge, 150 by 50 by 10 ft in water of 35 ft³ to the long ton, whose booklet has closed forms."""

from functools import cache
from typing import NamedTuple

from stability.assessment.check import assess
from stability.booklet import prepare_booklet
from stability.results.booklet import Booklet, SheetLoad, SheetRow
from stability.results.charts import HookChart, HookLoad
from stability.results.envelope import Bound, Envelope, LoadingPlan, StowageLimit, Stowed, TankLimit, TrimLimit
from stability.results.limits import Limits, Load
from stability.vessel.model import Vessel
from stability.vessel.validation import validate
from tests import speed
from tests.naval import forms
from tests.naval.voyages.subjects import DAY, box, item
from tests.vessels import FOOT, LONG_TON, changed, example, in_units

LENGTH, BEAM, DEPTH = 150.0, 50.0, 10.0
WATER = LONG_TON / (35 * FOOT**3)  # its specific gravity
LIGHTSHIP = 400.0
STAGES = ("departure", "arrival")
# The greatest KG at each draft for 15 ft-deg under 174.015, level and upright, from the exact curve of a box.
GREATEST_KG = {5.0: 33.869, 6.0: 26.273, 7.0: 18.404, 7.5: 14.822, 8.0: 11.498}
# It holds 50 LT, 4 ft deep, with a free-surface moment of 50 × b² / (12 × 4) = 900 ft-LT.
BREADTH = 864**0.5
RUN = 50 * 35 / (4 * BREADTH)
TANK = box("Fuel", "fuel", WATER, (54 - RUN / 2, 54 + RUN / 2), (-BREADTH / 2, BREADTH / 2), (0.0, 4.0))


class Approved(NamedTuple):
    vessel: Vessel
    limits: Limits
    booklet: Booklet


def tons_at(draft):
    return LENGTH * BEAM * draft / 35


def level_at(draft, kg, stage):
    """A condition with the tank full, and with the cargo placed to give this draft and corrected KG."""
    weight = tons_at(draft)
    cargo = weight - LIGHTSHIP - 50
    vcg, lcg = (weight * kg - LIGHTSHIP * 6 - 50 * 2 - 900) / cargo, 75 + 50 * 21 / cargo
    load = {"from_weights": True, "persons": {"Main deck": 0}, "fills": {"Fuel": 100}}
    return {"name": f"{draft} ft, {stage}", "stage": stage, **load, "weights": [item("cargo", cargo, lcg, vcg)]}


def barge(conditions, units="us", changes=None):
    removed = dict.fromkeys(("weights", "lifts", "crane", "deck_cargo", "deck_edge"))
    own = {"vessel.beam": BEAM, "vessel.depth": DEPTH, "vessel.lifting": False, "details.marks.deck_height": DEPTH}
    own |= {"lightship.weight": LIGHTSHIP, "lightship.kg": 6.0, "specific_gravity": WATER, "assessed_on": DAY}
    own |= {"openings": [], "profile": [[[0, 0], [LENGTH, 0], [LENGTH, DEPTH], [0, DEPTH]]]}
    own |= {"tanks": [TANK], "conditions": conditions}
    document = changed(example("crane-barge"), removed | own | (changes or {}))
    mesh = forms.as_obj(forms.box(LENGTH, BEAM, DEPTH)).encode()
    return validate(in_units(document, units), "barge").with_hull(mesh)


def _approved(vessel, *, trim, heel, water, more=lambda limits: {}):
    """Its limits and booklet. The envelope is written out here, since a curve must hold under any.

    `more` gives any other limits, from those so far.
    """
    report, foot = assess(vessel, assumptions=False, envelope=False), vessel.vessel.lbp / LENGTH
    weight, height = report.limits.cargo + 0.01, max(each.weights[0].vcg for each in vessel.conditions)
    cargo = StowageLimit(kind=Stowed.DECK_CARGO, weight=bound(weight), height=bound(height))
    envelope = Envelope(
        deck="Main deck",
        deck_height=DEPTH * foot,
        from_weights=True,
        plans=[LoadingPlan(stowage=[cargo], tanks=[TankLimit(name="Fuel", contents="fuel", low=0, high=100)])],
        trims=[TrimLimit(draft=None, aft=bound(-trim), forward=bound(trim))],
        list=bound(heel),
        water=water,
    )
    limits = report.limits.revised(envelope=envelope, cargo=weight)
    limits = limits.revised(**more(limits))
    return limits, prepare_booklet(vessel, report.model_copy(update={"limits": limits}), limits)


def bound(value):
    return Bound(value=value, words=f"{value:g}")


@cache
def thin_barge():
    """It has a condition just under each greatest KG, and must be kept level."""
    conditions = [level_at(draft, kg - 0.02, "departure") for draft, kg in GREATEST_KG.items()]
    vessel = barge([*conditions, level_at(8.0, GREATEST_KG[8.0] - 0.02, "arrival")])
    return Approved(vessel, *speed.once(lambda: _approved(vessel, trim=0, heel=0, water=(WATER, WATER)), "thin barge"))


@cache
def roomy_barge():
    """In metric units, with margin to spare, and with marks fore and aft that start below the baseline."""
    marks = {"x": 15.0, "forward_x": 135.0, "zero_below_baseline": 0.5, "units": "meters"}
    conditions = [level_at(5.5, 17.0, stage) for stage in STAGES]
    vessel = barge(conditions, "metric", {f"details.marks.{name}": value for name, value in marks.items()})
    approved = speed.once(lambda: _approved(vessel, trim=0.5, heel=2, water=(1.0, WATER)), "roomy barge")
    return Approved(vessel, *approved)


@cache
def crane_barge():
    """It floats at 7 ft on protected waters, and may go on exposed ones. Its curves are short, and so quick to solve.

    Its chart allows 10 LT within 20 ft. Its listed lifts are heavier, with the crane's head lower.
    """
    heavy = {"name": "Heavy", "load": 30.0, "x": 75.0, "y": -35.0, "z": 60.0}
    load = {"fills": {}, "weights": [item("cargo", 0.2, 75, 12)]}
    conditions = [level_at(7.0, 12.0, stage) | load for stage in STAGES]
    lifts = [heavy, heavy | {"name": "Special", "load": 32.0, "conditions": [conditions[0]["name"]]}]
    changes = {"vessel.lifting": True, "lifts": lifts, "crane": {"boom_moment": 100.0}}
    changes |= {"vessel.route": "lakes-bays-sounds", "vessel.waters": "protected"}
    vessel = barge(conditions, changes=changes | {"lightship.weight": 1499.8, "tanks": []})

    def more(limits):
        rows, ends = [HookLoad(radius=bound(20), load=bound(10))], (bound(75), bound(75))
        chart = HookChart(rows=rows, sides=["starboard"], height=bound(80), ends=ends, heel=2)
        load = Load(**{name: getattr(limits, name) for name in Load.model_fields})
        exposed = load.model_copy(update={"waters": "exposed", "route": "oceans"})
        return {"hook_chart": chart, "harsher_loads": (exposed,)}

    approved = speed.once(lambda: _approved(vessel, trim=0, heel=0, water=(WATER, WATER), more=more), "crane barge")
    return Approved(vessel, *approved)


def with_cargo(weight, vcg, lcg, tcg=0.0, **entries):
    cargo = SheetRow(name="Cargo", kind="cargo", weight=weight, vcg=vcg, lcg=lcg, tcg=tcg)
    return SheetLoad(**{"persons": {"Main deck": 0}, "weights": [cargo], "fills": {"Fuel": 100}} | entries)


# A load that no condition shows: trimmed, listing, in fresh water, and with its tank entered by a sounding.
NEW_LOAD = with_cargo(610.0, 5.4, 22.6, 0.5, fills={}, soundings={"Fuel": 0.47}, specific_gravity=1.0)
