"""What a report keeps of the hull, so that it can be drawn and its tables given out without the hull's file."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from stability.audit.recheck.lines import lines_of
from stability.core.errors import InputError
from stability.loading.floated import Unknown
from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry
from stability.loading.pair import ConditionPair
from stability.readers.hulls import Points
from stability.results.report import Attitude, HullSummary, Mark

HEELS = np.arange(-90, 90.1, 2.5)
KN_ANGLES = np.arange(0, 90.1, 2.5)
MAX_POINTS = 200
MAX_NAMED = 10


def summarize(geometry: VesselGeometry, conditions: list[ConditionPair]) -> HullSummary:
    """The hull's drawing, notes and tables, as a report stores them."""
    vessel = geometry.vessel
    assert vessel.hull is not None and vessel.vessel.depth is not None
    marks = [Mark(name=o.name, point=(o.x, o.y, o.z), closure=o.closure) for o in vessel.openings or ()]
    marks += [Mark(name=name, point=point, closure="open") for name, point in geometry.shapes.critical_points.items()]
    drafts = [each.recomputed.draft for each in conditions if not isinstance(each.recomputed.draft, Unknown)]
    hydrostatics, cross_curves = _tables(geometry, drafts or [0.5 * vessel.vessel.depth])
    return HullSummary(
        file=vessel.hull.file,
        triangles=len(geometry.shapes.buoyant.faces),
        notes=tuple(geometry.notes),
        trusted=tuple(dict.fromkeys(words for each in conditions for words in each.trusted)),
        lines=geometry.remembered("lines", lambda: lines_of(geometry.shapes, geometry.side)),
        deck_edge=[] if geometry.deck_edge is None else _along_one_side(geometry.deck_edge),
        openings=tuple(marks),
        profile=vessel.profile or (),
        sail_profile=vessel.sail_profile or (),
        hydrostatics=hydrostatics,
        cross_curves=cross_curves,
    )


def _along_one_side(edge: Points) -> list[Any]:
    side = edge[edge[:, 1] >= 0]
    side = side[np.argsort(side[:, 0], kind="stable")]
    return list(side[np.unique(np.linspace(0, len(side) - 1, MAX_POINTS).astype(int))].round(4).tolist())


def _tables(geometry: VesselGeometry, drafts: list[float]) -> tuple[dict[str, Any] | None, dict[str, Any] | None]:
    """The hull's hydrostatics and cross curves at round drafts, from well below the conditions to well above."""
    bottom, top = geometry.bounds[:, 2]
    low, high = bottom + 0.6 * (min(drafts) - bottom), min(bottom + 1.3 * (max(drafts) - bottom), top)
    if high <= low:  # The vessel trims so far that it is out of the water amidships.
        return None, None
    rough = (high - low) / 30
    power = 10 ** np.floor(np.log10(rough))
    step = power * next(multiple for multiple in (1, 2, 5, 10) if multiple * power >= rough)
    hydrostatics = cross_curves = None
    with suppress(InputError):  # A waterline may fall between a hull and its house, and a deep one find no trim.
        rows = np.round(np.arange(np.ceil(low / step), high / step - 0.01) * step, 6)
        table = geometry.hull.hydrostatics(rows, lbp=geometry.lbp)
        hydrostatics = table.columns
        cross_curves = geometry.hull.cross_curves(table.displacement, KN_ANGLES).columns
    return hydrostatics, cross_curves


def heeling(on_hull: OnHull) -> tuple[Attitude, ...]:
    """The waterline, B, G and flooded openings at each heel, for drawing the vessel as it heels."""
    loaded, attitudes = on_hull.loaded, []
    if isinstance(loaded, Unknown):
        return ()
    middle = float(on_hull.geometry.bounds[:, 0].mean())
    openings = on_hull.geometry.flood_points()
    for heel in HEELS.tolist():
        with suppress(InputError):
            at = loaded.position(heel)
            (along, *across), distance = at.waterplane.normal, at.waterplane.distance
            level = (distance - along * middle) / math.hypot(*across)
            heights = at.waterplane.heights(openings.points) if openings.names else np.empty(0)
            under = tuple(dict.fromkeys(openings.names[i] for i in np.argsort(heights) if heights[i] <= 0))
            attitudes.append(
                Attitude(
                    heel=heel, level=level, b=at.buoyancy[1:], g=loaded.g[1:], gz=at.gz, flooding=under[:MAX_NAMED]
                )
            )
    return tuple(attitudes)
