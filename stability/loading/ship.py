"""The submitted geometry made ready for calculation: the hull, checked against the stated size, and its points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability.errors import InputError
from stability.geometry import Points, deck_edge_of
from stability.hull import Hull
from stability.hull.profile import Profile
from stability.loading.afloat import Unknown
from stability.loading.hull_size import misfits
from stability.vessel.arrangement import Closure
from stability.vessel.model import Vessel

OPEN_DECK = "the edge of the deck that the file leaves open"
MIRROR = (1, -1, 1)


@dataclass(frozen=True)
class FloodPoints:
    names: list[str]
    points: Points


class Ship:
    def __init__(self, vessel: Vessel) -> None:
        assert vessel.hull is not None
        self.vessel = vessel
        self.geometry = vessel.hull.geometry(vessel.units)
        self.hull = Hull(self.geometry, vessel.units, vessel.specific_gravity)
        self.rim = None if vessel.hull.weathertight_deck else self.geometry.closed_rim

    @property
    def lbp(self) -> float:
        assert self.vessel.vessel.lbp is not None
        return self.vessel.vessel.lbp

    @cached_property
    def own_deck_edge(self) -> Points | None:
        """As the hull's file shows it."""
        for line in (self.geometry.deck_edge, self.geometry.closed_rim):
            if line is not None:
                return line
        return deck_edge_of(self.geometry.buoyant)

    @cached_property
    def deck_edge(self) -> Points | None:
        """Along both sides."""
        line = self.own_deck_edge if self.vessel.deck_edge is None else np.array(self.vessel.deck_edge)
        return None if line is None else np.vstack([line, line * MIRROR])

    @property
    def lists_openings(self) -> bool:
        return self.vessel.openings is not None or bool(self.geometry.critical_points)

    def flood_points(self, *, under_sail: bool = False) -> FloodPoints:
        """46 CFR 170.055 counts what cannot be closed watertight, and 171.055 what cannot be so closed quickly."""
        named = [
            (opening.name, (opening.x, opening.y, opening.z))
            for opening in self.vessel.openings or ()
            if opening.closure is not Closure.WATERTIGHT or (under_sail and not opening.closes_quickly)
        ]
        named += self.geometry.critical_points.items()
        named += [(OPEN_DECK, point) for point in (() if self.rim is None else self.rim)]
        return FloodPoints([name for name, _ in named], np.array([point for _, point in named]).reshape(-1, 3))

    @cached_property
    def profiles(self) -> dict[str, Profile | Unknown]:
        """By the first word of the condition's fields that each supplies."""
        bare, sails = self.vessel.profile, self.vessel.sail_profile
        profiles = {"wind": _profile("profile", bare)} if bare else {}
        if bare and sails:
            alone = _profile("sail_profile", sails)
            profiles["sail"] = alone if isinstance(alone, Unknown) else _profile("profile", (*bare, *sails))
        return profiles


def _profile(path: str, polygons: tuple[tuple[tuple[float, float], ...], ...]) -> Profile | Unknown:
    try:
        return Profile(polygons)
    except InputError as error:
        return Unknown(path, f"An outline {error.problems[0].cause}.")


def ship_of(vessel: Vessel) -> Ship | list[Unknown]:
    """The ship, or why nothing may be calculated on it."""
    try:
        ship = Ship(vessel)
    except InputError as error:
        return [Unknown("hull", f"{error}.")]
    return misfits(vessel, ship.geometry.buoyant) or ship
