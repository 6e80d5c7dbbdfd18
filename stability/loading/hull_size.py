"""Checks a hull against the stated dimensions.

A wrong unit, axis or origin gives plausible numbers, so a mismatch stops the calculation.
"""

from typing import NamedTuple

from stability.core.units import LENGTH, Units
from stability.loading.floated import Unknown
from stability.readers.hulls import Solid
from stability.readers.hulls.sections import Slicer, sample_points, solid_width
from stability.vessel.model import Vessel

ADVICE = "Check the hull's unit, axes and origin."


class _Measurement(NamedTuple):
    """A figure of the hull, the range that overhangs, guards, keels and houses allow it, and the stated dimension."""

    words: str
    found: float
    minimum: float
    maximum: float
    dimension: str
    stated: float

    def fault(self, units: Units) -> str:
        found, stated = LENGTH.show(self.found, units), LENGTH.show(self.stated, units)
        return f"The hull {self.words.format(found)}, for {self.dimension} of {stated}."


def misfits(vessel: Vessel, solid: Solid) -> list[Unknown]:
    """Lists where a hull disagrees with the stated LBP, beam and depth, or which of those are not given."""
    particulars = vessel.vessel
    lbp, beam, depth = particulars.lbp, particulars.beam, particulars.depth
    if lbp is None or beam is None or depth is None:
        return [Unknown(f"vessel.{name}") for name in ("lbp", "beam", "depth") if getattr(particulars, name) is None]
    (aft, starboard, bottom), (forward, port, top) = solid.bounds
    longest = max(lbp, particulars.length or 0.0)
    keel = 1.5 if particulars.has_sails else 0.5
    sizes = [
        _Measurement("is {} long", forward - aft, 0.95 * lbp, 1.35 * longest, "an LBP", lbp),
        _Measurement("is {} wide", port - starboard, 0.9 * beam, 1.15 * beam, "a beam", beam),
        _Measurement("is {} high", top - bottom, 0.9 * depth, 5 * depth, "a depth", depth),
    ]
    positions = [
        _Measurement("has its aft end at x = {}", aft, -0.3 * longest, 0.05 * lbp, "an LBP", lbp),
        _Measurement("has its fore end at x = {}", forward, 0.95 * lbp, 1.3 * longest, "an LBP", lbp),
        _Measurement("has its middle at y = {}", (port + starboard) / 2, -0.05 * beam, 0.05 * beam, "a beam", beam),
        _Measurement("has its bottom at z = {}", bottom, -keel * depth, 0.15 * depth, "a depth", depth),
        _Measurement("has its top at z = {}", top, 0.9 * depth, 5 * depth, "a depth", depth),
    ]
    # A bulwark or a house can make a hull that sits too low look high enough.
    under = solid_width(*Slicer(solid).at(sample_points(aft, forward, 1)[0]), -0.1 * depth)
    positions.append(_Measurement("is {} wide well below the baseline", under, 0, 0.5 * beam, "a beam", beam))
    # A hull of the wrong size is also in the wrong place, so only the first is reported.
    for group in (sizes, positions):
        if faults := [each.fault(vessel.units) for each in group if not each.minimum <= each.found <= each.maximum]:
            return [Unknown("hull", " ".join([*faults, ADVICE]))]
    return []
