"""What a report keeps of the hull, so that it can be drawn and its tables given out without the hull's file."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
import shapely

from stability.core.errors import InputError
from stability.hull import sections
from stability.loading.floated import Unknown
from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry
from stability.loading.hull_size import misfits
from stability.loading.pair import ConditionPair
from stability.readers.hulls import Geometry, Points, size_of
from stability.results.report import Attitude, HullSummary, Lines, Mark
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

STATIONS = 21
FINEST = 5e-4  # of the breadth: less than a line's width on any drawing
HEELS = np.arange(-90, 90.1, 2.5)
KN_ANGLES = np.arange(0, 90.1, 2.5)
MAX_POINTS = 200
MAX_NAMED = 10


def lines_of(geometry: Geometry, side: sections.Outline) -> Lines:
    """The hull's sections, profile and plan, simplified for drawing."""
    solid, size = geometry.buoyant, size_of(geometry.buoyant)
    # The end stations stand just inside the hull, where there is something to draw.
    stations = solid.bounds[0, 0] + size.length * np.linspace(0.001, 0.985, STATIONS)
    stations[STATIONS // 2] = solid.bounds[0, 0] + size.length / 2

    def drawn(outline: sections.Outline) -> list[Any]:
        rings = (shapely.simplify(shapely.linestrings(loop), FINEST * size.breadth) for loop in outline)
        return [shapely.get_coordinates(ring).round(4).tolist() for ring in rings]

    return Lines(
        size=tuple(size),
        stations=tuple(stations.tolist()),
        sections=[drawn(section) for section in sections.sections(solid, stations)],
        side=drawn(side),
        plan=drawn(sections.plan_outline(solid)),
    )


def preview(vessel: Vessel) -> dict[str, Any]:
    """What a person needs to see before they accept a hull as read. Raises InputError."""
    assert vessel.hull is not None
    geometry = vessel.hull.geometry(vessel.units)
    faults = misfits(vessel, geometry.buoyant)
    return {
        "lines": lines_of(geometry, sections.side_outline(geometry.buoyant)).model_dump(mode="json"),
        "triangles": len(geometry.buoyant.faces),
        "notes": geometry.notes,
        "parts": geometry.parts,
        "open_deck": geometry.closed_rim is not None,
        "misfits": [fault.reason or f"The vessel's {label_of(fault.path)} is not given." for fault in faults],
    }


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
    rough = (high - low) / 30
    power = 10 ** np.floor(np.log10(rough))
    step = power * next(multiple for multiple in (1, 2, 5, 10) if multiple * power >= rough)
    hydrostatics = cross_curves = None
    with suppress(InputError):  # A waterline may fall between a hull and its house, and a deep one find no trim.
        table = geometry.hull.hydrostatics(np.round(np.arange(np.ceil(low / step), high / step - 0.01) * step, 6))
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
