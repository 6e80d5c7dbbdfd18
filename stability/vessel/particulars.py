"""What the vessel is, where it runs and whom it carries."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any

from stability.schema import Ask, Count, Day, Flag, Model, Name, Positive, never
from stability.units import AREA, LENGTH, SMALL_WEIGHT


class Service(StrEnum):
    PASSENGER = "passenger"
    OSV = "osv"
    HOPPER_DREDGE = "hopper-dredge"
    OTHER = "other"


class Propulsion(StrEnum):
    POWER = "power"
    SAIL = "sail"
    AUXILIARY = "auxiliary"
    NONE = "none"


class HullForm(StrEnum):
    MONOHULL = "monohull"
    CATAMARAN = "catamaran"
    PONTOON = "pontoon"


class Waters(StrEnum):
    """From the mildest to the harshest."""

    PROTECTED = "protected"
    PARTIALLY_PROTECTED = "partially-protected"
    EXPOSED = "exposed"

    @property
    def severity(self) -> int:
        return list(Waters).index(self)

    @property
    def words(self) -> str:
        return f"{self.replace('-', ' ')} waters"


class Route(StrEnum):
    OCEANS = "oceans"
    COASTWISE = "coastwise"
    LIMITED_COASTWISE = "limited-coastwise"
    GREAT_LAKES = "great-lakes"
    GREAT_LAKES_SUMMER = "great-lakes-summer"
    LAKES_BAYS_SOUNDS = "lakes-bays-sounds"
    RIVERS = "rivers"


SERVICES = {
    "passenger": "Passenger vessel",
    "osv": "Offshore supply vessel",
    "hopper-dredge": "Hopper dredge",
    "other": "Other service",
}
PROPULSIONS = {"power": "Power", "sail": "Sail only", "auxiliary": "Sail with engine", "none": "Not self-propelled"}
ROUTES = {
    "oceans": "Oceans",
    "coastwise": "Coastwise",
    "limited-coastwise": "Limited Coastwise",
    "great-lakes": "Great Lakes",
    "great-lakes-summer": "Great Lakes, April 16 to September 30",
    "lakes-bays-sounds": "Lakes, Bays, and Sounds",
    "rivers": "Rivers",
}


def _for_passengers(vessel: Mapping[str, Any]) -> bool:
    return vessel.get("service") == Service.PASSENGER


def _heels_by_crowding(vessel: Mapping[str, Any]) -> bool:
    return _for_passengers(vessel) and vessel.get("propulsion") != Propulsion.SAIL


class Particulars(Model):
    name: Annotated[Name, Ask("Vessel name", "As it will stand on the letter.")]
    official_number: Annotated[Name | None, Ask("Official number", "Or the hull number, until one is given.")] = None
    builder: Annotated[Name | None, Ask("Builder", "The yard, if you want it on the letter.")] = None
    service: Annotated[Service, Ask("Service", "Decides which rules apply.", choices=SERVICES)]
    propulsion: Annotated[Propulsion, Ask("Propulsion", "How the vessel is driven.", choices=PROPULSIONS)]
    hull_form: Annotated[HullForm, Ask("Hull form", "A pontoon's hulls are separate from its deck structure.")]
    flush_deck: Annotated[
        Flag | None, Ask("Flush deck", "Yes if the weather deck is continuous along the top of the hull.")
    ] = None
    built: Annotated[Day | None, Ask("Keel laid", "The date decides which rules the vessel may use.")] = None
    gross_tons: Annotated[
        Positive | None, Ask("Gross tons", "Regulatory tonnage, which sets the subchapter.", when=_for_passengers)
    ] = None
    length: Annotated[Positive | None, Ask("Length", "As documented or registered.", LENGTH)] = None
    lbp: Annotated[
        Positive | None, Ask("LBP", "Length between perpendiculars, on the deepest operating waterline.", LENGTH)
    ] = None
    beam: Annotated[Positive | None, Ask("Beam", "Greatest molded breadth.", LENGTH)] = None
    depth: Annotated[Positive | None, Ask("Depth", "Baseline to the deck at side, amidships.", LENGTH)] = None

    route: Annotated[
        Route | None, Ask("Route", "The route wanted on the Certificate of Inspection.", choices=ROUTES)
    ] = None
    waters: Annotated[Waters | None, Ask("Waters", "The harshest class of waters that the letter is to allow.")] = None
    international: Annotated[
        Flag | None, Ask("International voyages", "Yes also if it holds an international load line or SOLAS paper.")
    ] = None
    ferry: Annotated[Flag | None, Ask("Ferry", "As 46 CFR 171.010 means it.", when=never)] = None
    cold_water_wood: Annotated[
        Flag | None,
        Ask(
            "Planked wood hull in cold water",
            "Plank on frame, where the monthly mean low water temperature is 59 °F (15 °C) or less.",
            when=_for_passengers,
        ),
    ] = None
    towing: Annotated[Flag | None, Ask("Equipped to tow", "Yes if it has a towing bitt, hook or winch.")] = None
    lifting: Annotated[Flag | None, Ask("Equipped to lift", "Yes if it works a crane or boom over the side.")] = None

    passengers: Annotated[
        Count | None, Ask("Passengers", "The most that the letter is to allow.", when=_for_passengers)
    ] = None
    crew: Annotated[Count | None, Ask("Required crew", "Everyone else aboard counts as a passenger.")] = None
    weight_per_person: Annotated[
        Positive | None,
        Ask("Weight per person", "Leave empty for the legal figure, or give a greater one.", SMALL_WEIGHT),
    ] = None
    passenger_lever: Annotated[
        Positive | None,
        Ask(
            "Passenger lever, b",
            "Centerline to the center of the passenger deck on one side: a quarter of a full deck's width.",
            LENGTH,
            _heels_by_crowding,
        ),
    ] = None

    hull_spacing: Annotated[Positive | None, Ask("Hull spacing", "Between hull centerlines.", LENGTH, never)] = None
    sail_area: Annotated[Positive | None, Ask("Sail area", "The greatest that can be set.", AREA, never)] = None
    sail_height: Annotated[
        Positive | None, Ask("Height of sails", "Center of effort above the deck.", LENGTH, never)
    ] = None

    @property
    def carries_passengers(self) -> bool:
        """A supply vessel's `passengers` are its offshore workers. In any other service they bring in Part 171."""
        return self.service is Service.PASSENGER or (self.service is not Service.OSV and bool(self.passengers))

    @property
    def passengers_asked(self) -> int | None:
        return self.passengers if self.service is Service.PASSENGER else self.passengers or 0

    @property
    def persons_asked(self) -> int | None:
        return None if self.passengers_asked is None or self.crew is None else self.passengers_asked + self.crew
