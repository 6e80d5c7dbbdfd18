"""Decides where the sea can reach in a cockpit, a well or an open boat, whether or not the hull file shows it."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from stability.core.units import LENGTH
from stability.hull import Hull
from stability.loading.weather_deck import WeatherDeck
from stability.readers.hulls import Geometry, Recess
from stability.readers.hulls.booleans import Block
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType

SHOWN = 0.75  # of the declared volume: a hull file whose recesses hold this much shows the cockpit
FULL_BODY = 0.8  # of the breadth: a deck this wide is past the taper of the stern
SHALLOWEST_WELL = 0.1  # of the depth, where the height of its sides is not given


class Cockpit:
    """The recesses of a vessel's deck, as its hull file shows them and as its vessel file declares them."""

    def __init__(self, vessel: Vessel, deck: WeatherDeck, shapes: Geometry) -> None:
        self._vessel, self._deck, self._shapes, self._drainage = vessel, deck, shapes, vessel.drainage
        # The cockpits and wells that the hull file shows. The space within a bulwark is not one.
        self.shown = tuple(recess for recess in shapes.recesses if deck.is_above(recess.sole))
        self._declared = vessel.deck_type in {DeckType.COCKPIT, DeckType.WELL}

    @cached_property
    def shapes(self) -> Geometry:
        """The hull without the cockpit that only the vessel file declares. Its recesses are those that do not drain."""
        buoyant = self._shapes.buoyant
        if self._hollow:
            buoyant = Block.of(buoyant).without([self._hollow]).solid
        undrained = tuple(recess for recess in self.shown if not self._drains(recess))
        return replace(self._shapes, buoyant=buoyant, recesses=undrained)

    @property
    def floods_at_gunwale(self) -> bool:
        """Whether it is an open boat, or has a cockpit that neither file describes well enough to take out."""
        return self._vessel.is_open_boat or (self._is_lidded and self._hollow is None)

    @property
    def notes(self) -> list[str]:
        """What was done to the hull, for the report."""
        notes = []
        if self._hollow:
            (aft, starboard, sole), (forward, port, _) = self._hollow.bounds
            length, width, height = (
                LENGTH.show(each, self._vessel.units) for each in (forward - aft, port - starboard, sole)
            )
            notes.append(
                f"The hull file does not show the declared cockpit or well. A space {length} long and {width} wide, "
                f"with its sole {height} above the baseline, is taken out at the stern."
            )
        if self.floods_at_gunwale:
            why = (
                "It is an open boat" if self._vessel.is_open_boat else "The hull file does not show the cockpit or well"
            )
            notes.append(f"{why}, so the gunwale counts as a downflooding line.")
        if self.shapes.recesses:
            notes.append("A recess that is not declared to drain floods over its rim.")
        return notes

    def _drains(self, recess: Recess) -> bool:
        """Whether it has scuppers, through which the sea comes in as soon as its sole is under water."""
        if not self._declared:
            return False
        if self._drainage.sole_height is not None:
            return self._drainage.sole_height > 0
        return self._draft is not None and recess.sole > self._draft

    @cached_property
    def _is_lidded(self) -> bool:
        """Whether the vessel file declares a recess where the hull file is solid."""
        if not self._declared:
            return False
        drainage, sole = self._drainage, self._sole
        depth = 0.0 if sole is None else float(self._deck.gunwale[:, 2].min()) - sole
        if self._vessel.deck_type is DeckType.WELL:
            # A hull is often drawn only up to its well deck, with the bulwarks left off.
            sides = drainage.recess_height or drainage.well_height or drainage.bulwark_height
            if depth <= (sides / 2 if sides else SHALLOWEST_WELL * self._deck.height):
                return False
        return not self.shown or sum(recess.volume for recess in self.shown) < SHOWN * self._area * depth

    @cached_property
    def _hollow(self) -> Block | None:
        """The declared recess, if it drains and its size is known. It is put aft, where losing it trims the hull."""
        drainage = self._drainage
        if not (self._is_lidded and self._area and self._sole and self._draft and self._sole > self._draft):
            return None
        x, y, _ = self._deck.gunwale.T
        width = 2 * float(y.max())
        if drainage.recess_area and drainage.recess_length:
            width = min(width, drainage.recess_area / drainage.recess_length)
        aft = x[np.argmax(y >= min(width / 2, FULL_BODY * y.max()))]
        top = self._shapes.buoyant.bounds[1, 2] + self._deck.height
        corners = [(aft, -width / 2, self._sole), (aft + self._area / width, width / 2, top)]
        return Block.box(*np.array(corners))

    @property
    def _area(self) -> float:
        return max(self._drainage.recess_area or 0.0, self._drainage.whole_recess_area or 0.0)

    @cached_property
    def _sole(self) -> float | None:
        """The declared sole's height above the baseline."""
        drainage = self._drainage
        if drainage.sole_height is not None and self._draft is not None:
            return self._draft + drainage.sole_height
        if drainage.recess_height and self._vessel.deck_type is DeckType.COCKPIT:
            return float(self._deck.gunwale[:, 2].min()) - drainage.recess_height
        return None

    @cached_property
    def _draft(self) -> float | None:
        """The level draft of the heaviest condition, in the water that the sole's height was stated for.

        None until the conditions are built, or if that one sinks.
        """
        vessel = self._vessel
        heaviest = max((condition.displacement or 0.0 for condition in vessel.conditions), default=0.0)
        draft = Hull(self._shapes, vessel.units, vessel.stated_specific_gravity).level_draft(heaviest)
        return None if math.isnan(draft) else draft
