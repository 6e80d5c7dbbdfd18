"""A vessel as it is submitted, beside the true weights and hull behind the submission."""

from dataclasses import dataclass, replace
from functools import cache, cached_property

from stability.assessment.check import assess
from stability.loading.building import built
from stability.vessel.model import Vessel
from stability.vessel.validation import validate
from tests.naval import forms
from tests.naval.booklet import printed
from tests.naval.design import POUNDS_PER_TON, STAGES, STANDING
from tests.naval.make_examples import MAKERS
from tests.naval.yard.calculated import WATER
from tests.naval.yard.orders import Order, mesh
from tests.naval.yard.tested import Tested
from tests.vessels import changed, in_units

FAIR = 61  # stations, for a mesh that is as true to the lines as the tables are
DAY = "2026-12-25"
TABLES = ("hydrostatics", "cross_curves", "downflooding_angles", "deck_edge_angles", "half_freeboard_angles")
TOTALS = ("displacement", "kg", "lcg", "tcg", "free_surface_moment", "cargo")


@dataclass(frozen=True)
class Subject:
    """`true` has the hull and no tables, and builds each condition from weights. After a proof test it is the file."""

    submitted: dict
    true: dict
    mesh: bytes = b""

    def vessel(self, document: dict) -> Vessel:
        return validate(document | {"assessed_on": DAY}, "trial").with_hull(self.mesh)

    @cached_property
    def as_submitted(self):
        return self.vessel(self.submitted)

    @cached_property
    def report(self):
        return assess(self.as_submitted, assumptions=False, envelope=True)

    @property
    def by_test(self):
        return "proof_test" in self.submitted

    @property
    def builds(self):
        return any(each.get("from_weights") for each in self.submitted.get("conditions", ()))

    @property
    def listed_tanks(self):
        return {tank["name"] for tank in self.submitted.get("tanks", ())}

    def changed(self, changes):
        return replace(self, submitted=changed(self.submitted, changes), true=changed(self.true, changes))

    def metric(self):
        return replace(self, submitted=in_units(self.submitted, "metric"), true=in_units(self.true, "metric"))

    def built(self):
        """The same vessel, submitted with its hull and all its weights."""
        return replace(self, submitted=self.true)

    def typed(self, *, lists_tanks):
        """The same vessel, submitted with its hull and only the totals of each condition."""
        vessel = built(self.vessel(self.true))[0]
        document = changed(self.true, {"weights": None} | ({} if lists_tanks else {"tanks": None, "capacities": None}))
        document["conditions"] = [totals_of(each) for each in vessel.conditions]
        document["tank_loads"] = [row.model_dump(exclude_none=True) for row in vessel.tank_loads]
        return replace(self, submitted=document)


def totals_of(condition):
    """A built condition, as a designer would type it."""
    totals = {name: getattr(condition, name) for name in TOTALS if getattr(condition, name) is not None}
    return {"name": condition.name, "stage": str(condition.stage), "persons": condition.persons, **totals}


def from_yard(seed, strain, **changes):
    boat = replace(Order(seed).boat(strain), **changes)
    if isinstance(boat, Tested):
        return Subject(boat.document, boat.document)
    true = replace(boat, with_hull=True, style="built", inclined=False).document
    behind = mesh(boat) if boat.with_hull else forms.as_obj(replace(boat.lines, stations=FAIR).hull, fanned=True)
    return Subject(boat.document, _bare(true), behind.encode())


@cache
def from_example(name, *, with_hull=False):
    example = MAKERS[name]()
    whole = example.document | (example.geometry or {})
    true = _weighed(whole, example.design) if example.design else whole
    submitted = whole if with_hull else example.document
    return Subject(submitted, _bare(true), forms.as_obj(example.hull, fanned="hull" not in submitted).encode())


def box(name, contents, specific_gravity, x, y, z, **rest):
    shape = {"shape": "box", "x": list(x), "y": sorted(y), "z": list(z)}
    return {"name": name, "contents": contents, "specific_gravity": specific_gravity, **shape, **rest}


def item(kind, weight, lcg, vcg, name=None):
    return {"name": name or kind.capitalize(), "kind": kind, "weight": weight, "lcg": lcg, "vcg": vcg}


def _bare(document):
    """Without tables, and with the weights of every condition written out in each."""
    bare = changed(document, dict.fromkeys([*TABLES, "damage_results", "tank_loads", "weights"]))
    for condition in bare.get("conditions", ()):
        condition["weights"] = [*document.get("weights", ()), *condition.get("weights", ())]
    return bare


def _weighed(document, design):
    """An example with typed conditions, built again from the weights that they were added up from."""
    details = document["details"]
    weight, lcg, vcg = design.gear
    portable = min(details["portable_equipment"] / POUNDS_PER_TON, weight)
    outfit = {"name": "Outfit", "action": "add", "weight": weight - portable, "lcg": lcg, "vcg": vcg}
    tanks = list(_tanks(document, design))
    changes = {"tanks": tanks, "weights": [item("gear", portable, lcg, vcg)]}
    if weight > portable:
        changes["lightship.changes"] = [outfit]
    for index, deck in enumerate(details["decks"]):
        x, z = design.decks[deck["name"]]
        changes |= {f"details.decks.{index}.lcg": x, f"details.decks.{index}.vcg": z + STANDING}
    for index, each in enumerate(document["conditions"]):
        cargo = [item("cargo", each["cargo"], details["cargo_lcg"], details["cargo_vcg"])] if "cargo" in each else []
        fills = {tank["name"]: 100 * STAGES[each["stage"]] for tank in tanks}
        kept = {name: each[name] for name in ("name", "stage", "persons")}
        changes[f"conditions.{index}"] = kept | {"from_weights": True, "fills": fills, "weights": cargo}
    return changed(document, changes)


def _tanks(document, design):
    """Two tanks that are also compartments lie against the inboard sides of those."""
    wings = [each for each in document.get("compartments", ()) if each["use"] == "tank"]
    for index, tank in enumerate(design.tanks):
        contents = "fresh-water" if tank.density == WATER else "fuel"
        name, y = contents.capitalize(), (-tank.breadth / 2, tank.breadth / 2)
        if wings:
            name, inboard = wings[index]["name"], min(wings[index]["y"], key=abs)
            y = inboard, inboard * (1 + tank.breadth / abs(inboard))
        x, z = (tank.x - tank.length / 2, tank.x + tank.length / 2), (tank.bottom, tank.bottom + tank.height)
        yield box(name, contents, tank.density / WATER, *printed([list(x), list(y), list(z)], 3))
