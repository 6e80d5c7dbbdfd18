"""Puts off reading a vessel's hull, and importing the hull engine, until a weight calculation needs it."""

from typing import TYPE_CHECKING

from stability.loading.floated import MissingDataError
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.loading.geometry import VesselGeometry


class LazyHull:
    """Reads the hull at most once, whether or not that succeeds."""

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel
        self._result: VesselGeometry | MissingDataError | None = None

    def geometry(self) -> "VesselGeometry":
        """The geometry of a vessel that has a hull. Raises MissingDataError if the hull cannot be used."""
        if self._result is None:
            from stability.loading.geometry import load_geometry

            try:
                self._result = load_geometry(self._vessel)
            except MissingDataError as error:
                self._result = error
        if isinstance(self._result, MissingDataError):
            raise self._result
        return self._result
