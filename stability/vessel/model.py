"""A whole submission: the one definition behind the vessel file, the stored revision, the API and the forms."""

from collections import Counter
from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, field_validator, model_validator

from stability.core.child import Allowance
from stability.core.schema import Ask, Day, Model, Name, Number, on_demand
from stability.core.tables import AngleTable, CrossCurves, Hydrostatics, WaterGravity, WaterlineTable
from stability.core.units import LENGTH, NUMBER, SEA_WATER, Units
from stability.vessel.arrangement import (
    MAX_COMPARTMENTS,
    MAX_MAIN_BULKHEADS,
    MAX_OPENINGS,
    Compartment,
    HullFile,
    Ingress,
    Line,
    Opening,
    Polygons,
    first_overlap,
)
from stability.vessel.booklet import BookletAdditions
from stability.vessel.conditions import MAX_CONDITIONS, Condition
from stability.vessel.cross_flooding import MAX_CROSSINGS, MAX_DUCT_PARTS, Crossing, DuctPart
from stability.vessel.damage import BulkheadStep, Damage, Door, LocalSubdivision, TankLoad
from stability.vessel.damage_results import MAX_RESULTS, DamageResult, FloodableLength
from stability.vessel.deck_cargo import DeckCargo
from stability.vessel.details import Details
from stability.vessel.drainage import Drainage
from stability.vessel.dredge import Dredge, Hopper
from stability.vessel.fishing import Fishing, Pots
from stability.vessel.frames import Frames
from stability.vessel.icing import Icing
from stability.vessel.inclining import Inclining
from stability.vessel.lifting import MAX_LIFTS, Crane, Lift
from stability.vessel.lightship import Lightship, Source
from stability.vessel.outfit import Outfit
from stability.vessel.particulars import WITH_SAILS, WORKBOATS, DeckType, HullForm, Particulars, Service
from stability.vessel.probabilistic import Probabilistic
from stability.vessel.procedure import Procedure
from stability.vessel.proof_test import ProofTest
from stability.vessel.subdivision import SimplifiedSubdivision
from stability.vessel.tanks import MAX_CAPACITY_ROWS, MAX_TANKS, Capacity, Shape, Tank
from stability.vessel.towing import Towline
from stability.vessel.weights import Weights

FORMAT = 1
MAX_ATTESTED = 1000
SURVEYED = {Source.SURVEY, Source.SISTER}
# The fields that identify a row in each list that may come from a sheet.
ROW_KEYS = {
    "weights": ("name",),
    "capacities": ("tank", "volume"),
    "tank_loads": ("tank", "condition"),
    "damage_results": ("condition", "case", "side"),
    "floodable_lengths": ("condition", "permeability", "x"),
}
# The same for the lists within a part of the file. Only in a sheet must their rows differ.
INNER_ROW_KEYS = {
    "inclining.freeboards": ("x", "kind"),
    **dict.fromkeys(("inclining.items", "test_procedure.items", "lightship.changes"), ("name", "action")),
}
# No two rows of a list may share these.
UNIQUE_KEYS = ROW_KEYS | {"lifts": ("name",), "crossings": ("compartment",)}


class Edition(StrEnum):
    """Which text of the regulation the vessel is checked against."""

    CURRENT = "current"
    PRE_2011 = "pre-2011"


class Method(StrEnum):
    """How the vessel's stability is demonstrated."""

    CALCULATION = "calculation"
    PROOF_TEST = "proof-test"


def _has_hull(vessel: Mapping[str, Any]) -> bool:
    return bool(vessel.get("hull"))


def _needs_profile(vessel: Mapping[str, Any]) -> bool:
    return _has_hull(vessel) or builds_conditions(vessel)


def builds_conditions(vessel: Mapping[str, Any]) -> bool:
    """Whether any condition is built from weights, in a vessel file or in an unfinished draft."""
    return any(each.get("from_weights") in {True, "yes"} for each in vessel.get("conditions", ()))


def _needs_sail_profile(vessel: Mapping[str, Any]) -> bool:
    return _needs_profile(vessel) and vessel["vessel"].get("propulsion") in WITH_SAILS


def _require_unique(names: Iterable[str], things: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{count} {things} are named “{name}”")


class Vessel(Model):
    """Everything that a designer submits for one vessel. Its fields are the keys of the vessel file."""

    format: Annotated[int, Field(strict=True)] = FORMAT
    units: Units
    edition: Annotated[
        Edition,
        Ask(
            "Edition of the rules",
            "The older edition is for vessels built under it. Both use the current weight per person.",
            choices={"current": "Current", "pre-2011": "Before March 14, 2011"},
        ),
    ] = Edition.CURRENT
    assessed_on: Annotated[
        Day | None, Ask("Assessed on", "Selects the rules in force on this date. The site sets it automatically.")
    ] = None
    specific_gravity: Annotated[
        WaterGravity,
        Ask(
            "Specific gravity of the water",
            "Blank means 1.025, for seawater. A table that states other water is converted to this.",
            NUMBER,
        ),
    ] = SEA_WATER

    method: Annotated[
        Method | None,
        Ask(
            "How stability is shown",
            "A proof test at the dock needs no hydrostatics or curves.",
            when=on_demand,
            choices={"calculation": "By calculation", "proof-test": "By simplified proof test"},
        ),
    ] = None

    vessel: Particulars
    lightship: Lightship = Lightship()
    test_procedure: Procedure | None = None
    inclining: Inclining | None = None
    weights: Annotated[
        Weights,
        Ask(
            "Weights",
            "Items that are not part of the lightship, and are aboard in every condition built from weights.",
            entries="weights",
        ),
    ] = ()
    tanks: Annotated[
        tuple[Tank, ...],
        Field(max_length=MAX_TANKS),
        Ask(
            "Tanks",
            "If a tank is also a compartment, use the same name. Enter cross-connected tanks as one.",
            entries="tanks",
        ),
    ] = ()
    capacities: Annotated[
        tuple[Capacity, ...],
        Field(max_length=MAX_CAPACITY_ROWS),
        Ask(
            "Capacity tables",
            "A row for each level of each tank, from nearly empty to full.",
            entries="rows of tank capacities",
        ),
    ] = ()
    frames: Annotated[
        Frames,
        Ask(
            "Frames",
            "Optional, to type and print frame numbers. Give the first, the last, and each where the spacing changes.",
            entries="frames",
        ),
    ] = ()
    own_origin: Annotated[
        Number | None,
        Ask(
            "Your origin",
            "Optional. How far forward of the aft perpendicular it is, so that you can type 12.5a or 3f from it. "
            "A plain figure is still measured from the aft perpendicular.",
            LENGTH,
        ),
    ] = None
    details: Details = Details()
    booklet: BookletAdditions = BookletAdditions()
    proof_test: ProofTest | None = None
    simplified_subdivision: SimplifiedSubdivision = SimplifiedSubdivision()
    drainage: Drainage = Drainage()
    outfit: Outfit = Outfit()
    attested: Annotated[
        tuple[Name, ...],
        Field(max_length=MAX_ATTESTED),
        Ask("Checklist", "The id of each item that the submitter attests.", entries="checklist items"),
    ] = ()
    collision_bulkhead: Annotated[
        Number | None, Ask("Collision bulkhead", "Forward of the aft perpendicular.", LENGTH, on_demand)
    ] = None
    aft_collision_bulkhead: Annotated[
        Number | None, Ask("Aft collision bulkhead", "Forward of the aft perpendicular.", LENGTH, on_demand)
    ] = None

    hydrostatics: Annotated[
        Hydrostatics | None,
        Ask("Hydrostatics", "Draft, displacement and KM, covering the displacement of every condition."),
    ] = None
    cross_curves: Annotated[
        CrossCurves | None, Ask("Cross curves", "Optional. With KN, a condition needs only its KG, and no GZ curve.")
    ] = None
    downflooding_angles: Annotated[
        AngleTable | None, Ask("Downflooding angles", "Optional. By draft or displacement, for all conditions.")
    ] = None
    deck_edge_angles: Annotated[
        AngleTable | None, Ask("Deck-edge angles", "Optional. By draft or displacement, for all conditions.")
    ] = None
    half_freeboard_angles: Annotated[
        AngleTable | None, Ask("Half-freeboard angles", "Optional. By draft or displacement, for all conditions.")
    ] = None
    conditions: Annotated[
        tuple[Condition, ...], Field(max_length=MAX_CONDITIONS), Ask("Loading conditions", entries="loading conditions")
    ] = ()

    hull: Annotated[
        HullFile | None, Ask("Hull", "With a hull file, every rule is also checked on independently calculated values.")
    ] = None
    openings: Annotated[
        Annotated[tuple[Opening, ...], Field(max_length=MAX_OPENINGS)] | None,
        Ask(
            "Openings",
            "The lowest point of each opening into the hull. List port and starboard separately.",
            when=_has_hull,
            entries="openings",
        ),
    ] = None
    deck_edge: Annotated[
        Line | None,
        Ask(
            "Deck edge",
            "x, y, z along one side. Leave blank to find it from the hull.",
            LENGTH,
            _has_hull,
            entries="points along the deck edge",
        ),
    ] = None
    profile: Annotated[
        Polygons | None,
        Ask(
            "Wind profile",
            "x, z around each part of the side view: hull, deckhouses, rails, cargo, spars, and storm sails if there "
            "is no engine. Overlaps count once.",
            LENGTH,
            _needs_profile,
            entries="outlines in its wind profile",
        ),
    ] = None
    sail_profile: Annotated[
        Polygons | None,
        Ask("Sail profile", "x, z around each sail, set flat.", LENGTH, _needs_sail_profile, entries="sails"),
    ] = None

    bulkheads: Annotated[
        Annotated[tuple[Number, ...], Field(max_length=MAX_MAIN_BULKHEADS)] | None,
        Ask(
            "Main watertight bulkheads",
            "The distance of each forward of the aft perpendicular, including the collision bulkhead.",
            LENGTH,
            on_demand,
            entries="main bulkheads",
        ),
    ] = None
    compartments: Annotated[
        Annotated[tuple[Compartment, ...], Field(max_length=MAX_COMPARTMENTS)] | None,
        Ask(
            "Compartments",
            "Each watertight space. Any part of the hull not listed floods at 95% permeability.",
            when=on_demand,
            entries="compartments",
        ),
    ] = None
    bulkhead_deck: Annotated[
        Line | None,
        Ask(
            "Bulkhead deck at side",
            "x, y, z along one side, if it is not the deck edge.",
            LENGTH,
            on_demand,
            entries="points along the bulkhead deck",
        ),
    ] = None
    margin_line: Annotated[
        Line | None,
        Ask(
            "Margin line",
            "x, y, z along one side, if the bulkhead deck is not continuous.",
            LENGTH,
            on_demand,
            entries="points along the margin line",
        ),
    ] = None
    damage: Damage = Damage()
    probabilistic: Probabilistic = Probabilistic()
    dredge: Dredge = Dredge()
    towline: Towline = Towline()
    lifts: Annotated[
        tuple[Lift, ...],
        Field(max_length=MAX_LIFTS),
        Ask(
            "Lifts",
            "Each is added to the loading conditions, so leave it out of them. Give the furthest and highest.",
            when=on_demand,
            entries="lifts",
        ),
    ] = ()
    crane: Crane = Crane()
    deck_cargo: DeckCargo = DeckCargo()
    icing: Icing = Icing()
    fishing: Fishing = Fishing()
    pots: Pots = Pots()
    crossings: Annotated[
        tuple[Crossing, ...],
        Field(max_length=MAX_CROSSINGS),
        Ask(
            "Water that crosses",
            "A row for each pair of compartments that cross-flood, to have the time to equalize calculated.",
            when=on_demand,
            entries="crossings",
        ),
    ] = ()
    ducts: Annotated[
        tuple[DuctPart, ...],
        Field(max_length=MAX_DUCT_PARTS),
        Ask(
            "Cross-flooding ducts",
            "A row for each part that the water passes. Leave out the outlet, which is always counted.",
            when=on_demand,
            entries="parts of ducts",
        ),
    ] = ()
    watertight_doors: Annotated[
        tuple[Door, ...],
        Field(max_length=MAX_COMPARTMENTS),
        Ask("Doors in main bulkheads", when=on_demand, entries="watertight doors"),
    ] = ()
    bulkhead_steps: Annotated[
        tuple[BulkheadStep, ...],
        Field(max_length=MAX_COMPARTMENTS),
        Ask("Steps and recesses", when=on_demand, entries="steps and recesses"),
    ] = ()
    local_subdivision: Annotated[
        tuple[LocalSubdivision, ...],
        Field(max_length=MAX_MAIN_BULKHEADS),
        Ask(
            "Local subdivision",
            "Optional. Increases the permissible length under Type I subdivision.",
            when=on_demand,
            entries="local subdivisions",
        ),
    ] = ()
    tank_loads: Annotated[
        tuple[TankLoad, ...],
        Field(max_length=MAX_RESULTS),
        Ask(
            "Contents of tanks",
            "The liquid in each tank in each condition, which is lost if the tank is breached.",
            when=on_demand,
            entries="rows of tank contents",
        ),
    ] = ()
    damage_results: Annotated[
        tuple[DamageResult, ...],
        Field(max_length=MAX_RESULTS),
        Ask(
            "Damage results",
            "From your own program, for each condition and required case.",
            when=on_demand,
            entries="damage results",
        ),
    ] = ()
    floodable_lengths: Annotated[
        tuple[FloodableLength, ...],
        Field(max_length=MAX_RESULTS),
        Ask(
            "Floodable lengths",
            "From your own program, with a row for each point of each curve.",
            when=on_demand,
            entries="floodable lengths",
        ),
    ] = ()

    _stated_specific_gravity: float | None = PrivateAttr(None)

    @field_validator("format")
    @classmethod
    def _known_format(cls, number: int) -> int:
        if number != FORMAT:
            raise ValueError(f"this release reads format {FORMAT}, not {number}")
        return number

    @field_validator("conditions", "openings", "compartments", "tanks")
    @classmethod
    def _names_differ(cls, rows: Any, info: ValidationInfo) -> Any:
        _require_unique((row.name for row in rows or ()), str(info.field_name))
        return rows

    @field_validator("details")
    @classmethod
    def _deck_names_differ(cls, details: Details) -> Details:
        _require_unique((deck.name for deck in details.decks), "decks")
        return details

    @model_validator(mode="after")
    def _persons_are_on_known_decks(self) -> Self:
        decks = [deck.name for deck in self.details.decks]
        if not decks:
            return self
        for condition in self.conditions:
            for name in condition.persons or {}:
                if name not in decks:
                    raise ValueError(
                        f"condition “{condition.name}” has persons on “{name}”, which is not one of the decks "
                        f"({', '.join(decks)})"
                    )
        return self

    @model_validator(mode="after")
    def _liquids_are_in_known_tanks(self) -> Self:
        tanks = {tank.name for tank in self.tanks}
        for condition in self.conditions:
            for name in condition.fills or {}:
                if name not in tanks:
                    raise ValueError(f"condition “{condition.name}” fills “{name}”, which is not one of the tanks")
        return self

    @field_validator("lifts")
    @classmethod
    def _lifts_are_in_known_conditions(cls, lifts: tuple[Lift, ...], info: ValidationInfo) -> Any:
        if "conditions" not in info.data:  # they are invalid, which is reported already
            return lifts
        names = {condition.name for condition in info.data["conditions"]}
        for lift in lifts:
            if unknown := next((name for name in lift.conditions if name not in names), None):
                raise ValueError(f"“{lift.name}” is made in “{unknown}”, which is not one of the conditions")
        return lifts

    @field_validator("capacities")
    @classmethod
    def _tables_have_tanks(cls, rows: tuple[Capacity, ...], info: ValidationInfo) -> Any:
        if "tanks" not in info.data:  # they are invalid, which is reported already
            return rows
        with_tables = {tank.name for tank in info.data["tanks"] if tank.shape is Shape.TABLE}
        for row in rows:
            if row.tank not in with_tables:
                raise ValueError(f"“{row.tank}” is not a tank whose shape is a capacity table")
        return rows

    @field_validator("compartments")
    @classmethod
    def _compartments_fit_together(cls, compartments: tuple[Compartment, ...] | None) -> Any:
        if pair := first_overlap(compartments or ()):
            raise ValueError(f"“{pair[0].name}” and “{pair[1].name}” overlap")
        names = {compartment.name for compartment in compartments or ()}
        for each in compartments or ():
            if each.cross_floods_to and (each.cross_floods_to == each.name or each.cross_floods_to not in names):
                raise ValueError(
                    f"“{each.name}” cross-floods to “{each.cross_floods_to}”, which is not another compartment"
                )
        return compartments

    @field_validator(*UNIQUE_KEYS)
    @classmethod
    def _rows_differ(cls, rows: tuple[Model, ...], info: ValidationInfo) -> Any:
        keys = UNIQUE_KEYS[str(info.field_name)]
        for values, count in Counter(tuple(getattr(row, key) for key in keys) for row in rows).items():
            if count > 1:
                shared = ", ".join(f"{key} “{value}”" for key, value in zip(keys, values, strict=True) if value)
                raise ValueError(f"{count} rows have {shared}")
        return rows

    @model_validator(mode="after")
    def _one_type_of_deck(self) -> Self:
        if self.vessel.deck and self.test.deck and self.vessel.deck is not self.test.deck:
            raise ValueError(f"vessel.deck is “{self.vessel.deck}”, but proof_test.deck is “{self.test.deck}”")
        return self

    @model_validator(mode="after")
    def _tables_are_for_its_water(self) -> Self:
        # The model is frozen to its users, but is still being built here.
        self.__dict__.update({name: table.in_water(self.specific_gravity) for name, table in self.tables.items()})
        return self

    @property
    def tables(self) -> dict[str, WaterlineTable]:
        """The hydrostatics, cross curves and tables of angles that it has, by name, each for the vessel's water."""
        return {name: value for name, value in self if isinstance(value, WaterlineTable)}

    @property
    def test(self) -> ProofTest:
        """The proof test, or an empty one if none is given."""
        return self.proof_test or ProofTest()

    @property
    def is_surveyed(self) -> bool:
        """Whether the record in `inclining` is that of a deadweight survey."""
        return bool(self.inclining and not self.inclining.moves) and self.lightship.source in SURVEYED

    @property
    def has_check_survey(self) -> bool:
        """Whether a deadweight survey checks a lightship that was calculated: a sister's, or one that was changed."""
        light = self.lightship
        is_typed = any((light.surveyed_on, light.surveyed_weight, light.surveyed_lcg is not None, light.later_changes))
        return is_typed or (light.source is Source.SISTER and self.is_surveyed)

    @property
    def deck_type(self) -> DeckType | None:
        return self.vessel.deck or self.test.deck

    @property
    def is_open_boat(self) -> bool:
        """Whether water over the gunwale floods the hull. A pontoon's hulls are closed, whatever stands on them."""
        return self.deck_type is DeckType.OPEN and self.vessel.hull_form is not HullForm.PONTOON

    @property
    def open_spaces(self) -> dict[str, Hopper]:
        """The spaces within the hull that are open to the sea from above, by the path of the field that gives each."""
        if self.vessel.service is not Service.HOPPER_DREDGE:
            return {}
        return {f"dredge.hoppers.{index}": hopper for index, hopper in enumerate(self.dredge.hoppers)}

    @property
    def wind_profile(self) -> Polygons | None:
        """The outlines of the side view, with that of any stack of deck cargo."""
        stack, deck = self.deck_cargo, self.vessel.depth
        if not (self.profile and stack.height and deck and self.vessel.lbp):
            return self.profile
        (aft, forward), top = stack.ends or (0.0, self.vessel.lbp), deck + stack.height
        return *self.profile, ((aft, deck), (forward, deck), (forward, top), (aft, top))

    @property
    def under_is_code(self) -> bool:
        """Whether the 2008 IS Code is calculated: by choice, or for a certificate and with some of its inputs."""
        particulars = self.vessel
        inputs = (particulars.bilge, particulars.bilge_keel_area, particulars.service_speed)
        is_asked = any(each is not None for each in inputs) or particulars.service in WORKBOATS
        is_required = self.edition is Edition.CURRENT and bool(particulars.international_certificate)
        return bool(particulars.is_code) or (is_required and is_asked)

    @property
    def ingresses(self) -> list[Ingress]:
        """The meanings of downflooding that its rules use, besides the usual one."""
        service = self.vessel.service
        used = {
            Ingress.UNDER_SAIL: self.vessel.has_sails,
            Ingress.BY_HAND: self.towline.is_given or service is Service.DECK_BARGE,
            Ingress.UNPROTECTED: self.under_is_code or service is Service.FISHING,
        }
        return [ingress for ingress, is_used in used.items() if is_used]

    @property
    def by_test(self) -> bool:
        """Whether stability is shown by a simplified proof test."""
        if self.method:
            return self.method is Method.PROOF_TEST
        return self.proof_test is not None

    @property
    def by_calculation(self) -> bool:
        """Whether stability is shown by calculation.

        A file with conditions, a test and no method is checked both ways.
        """
        if self.method:
            return self.method is Method.CALCULATION
        return bool(self.conditions) or self.proof_test is None

    def with_hull(self, content: bytes, allowance: Allowance | None = None) -> Self:
        """A copy that holds the bytes of the hull file. With an `allowance`, they are parsed in a child process."""
        return self.model_copy(update={"hull": self.hull and self.hull.with_content(content, allowance)})

    def in_water(self, specific_gravity: float) -> Self:
        """A copy that floats in other water."""
        copy = self.model_copy(update={"specific_gravity": specific_gravity})
        copy._stated_specific_gravity = self.stated_specific_gravity
        return copy

    @property
    def stated_specific_gravity(self) -> float:
        """That of the water which the file's heights above the waterline are measured from."""
        return self._stated_specific_gravity or self.specific_gravity

    def document(self) -> dict[str, Any]:
        """The vessel file, with its tables inline as they were submitted, and nothing that was left to a default."""
        submitted = self.model_copy(update={name: table.as_submitted for name, table in self.tables.items()})
        return {"format": FORMAT, **submitted.model_dump(mode="json", exclude_defaults=True)}
