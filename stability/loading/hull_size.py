"""A hull against the stated dimensions. A wrong unit, axis or origin gives plausible numbers, so it stops the work."""

from functools import partial

from stability.core.units import LENGTH
from stability.loading.floated import Unknown
from stability.readers.hulls import Solid
from stability.vessel.model import Vessel

ADVICE = "Check the hull's unit, axes and origin."


def misfits(vessel: Vessel, solid: Solid) -> list[Unknown]:
    particulars = vessel.vessel
    lbp, beam, depth = particulars.lbp, particulars.beam, particulars.depth
    if lbp is None or beam is None or depth is None:
        return [Unknown(f"vessel.{name}") for name in ("lbp", "beam", "depth") if getattr(particulars, name) is None]
    (aft, starboard, bottom), (forward, port, top) = solid.bounds
    longest = max(lbp, particulars.length or 0.0)
    keel = 1.5 if particulars.has_sails else 0.5
    # Each figure of the hull, the range that overhangs, guards, keels and houses allow it, and what it is held against.
    sizes = [
        ("is {} long", forward - aft, 0.95 * lbp, 1.35 * longest, "an LBP", lbp),
        ("is {} wide", port - starboard, 0.9 * beam, 1.15 * beam, "a beam", beam),
        ("is {} high", top - bottom, 0.9 * depth, 5 * depth, "a depth", depth),
    ]
    places = [
        ("has its aft end at x = {}", aft, -0.3 * longest, 0.05 * lbp, "an LBP", lbp),
        ("has its fore end at x = {}", forward, 0.95 * lbp, 1.3 * longest, "an LBP", lbp),
        ("has its middle at y = {}", (port + starboard) / 2, -0.05 * beam, 0.05 * beam, "a beam", beam),
        ("has its bottom at z = {}", bottom, -keel * depth, 0.15 * depth, "a depth", depth),
        ("has its top at z = {}", top, 0.9 * depth, 5 * depth, "a depth", depth),
    ]
    shown = partial(LENGTH.show, units=vessel.units)
    for tests in (sizes, places):
        if faults := [
            f"The hull {words.format(shown(found))}, for {name} of {shown(stated)}."
            for words, found, least, most, name, stated in tests
            if not least <= found <= most
        ]:
            return [Unknown("hull", " ".join([*faults, ADVICE]))]
    return []
