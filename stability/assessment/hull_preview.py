"""A hull as it was read, for a person to confirm before anything is calculated on it.

The hull libraries are slow to import, so each function imports them when it is called.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from stability.core.errors import ChoiceProblem, InputError
from stability.readers.hulls import HullChoices
from stability.results.findings import Result
from stability.results.report import Lines
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.readers.hulls import Geometry
    from stability.readers.hulls.proposal import Proposal
    from stability.readers.hulls.source import HullSource


class Proposed(Result):
    """A value that is proposed for one choice, and what speaks for it."""

    value: str | float
    reason: str


class Refusal(Result):
    place: str
    cause: str
    choice: str  # the one that may solve it, if any


class HullPreview(Result):
    """The hull's lines, and what its reader noticed. If it has `problems`, there is at most a `sketch`."""

    proposed: dict[str, Proposed] = {}  # by choice. The hull is read with these and those that were given
    file_format: str = ""
    all_parts: tuple[str, ...] = ()  # the file's named parts or layers
    problems: tuple[Refusal, ...] = ()
    sketch: Lines | None = None
    lines: Lines | None = None
    triangles: int = 0
    notes: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()  # the deckhouses, which may be declared buoyant
    open_deck: bool = False  # the file has no deck, so the reader closed it
    misfits: tuple[str, ...] = ()  # each way in which its size disagrees with the stated dimensions


def preview_hull(
    vessel: Vessel, content: bytes, name: str, given: Mapping[str, Any], *, propose: bool = True
) -> HullPreview:
    """Reads a hull file for a vessel. With `propose`, a unit, axis or origin that is not `given` is proposed."""
    from stability.loading.hull_placement import dimensions_of
    from stability.readers.hulls import proposal
    from stability.readers.hulls.source import HullSource

    source, stated = HullSource(content, name, vessel.units), dimensions_of(vessel)

    def proposals(choices: dict[str, Any]) -> dict[str, proposal.Proposal]:
        unit = proposal.assumed_unit(source, choices)
        return unit | proposal.propose(source, choices, stated) if propose and stated else unit

    preview, geometry = preview_of(source, given, proposals)
    return preview if geometry is None else preview.model_copy(update={"misfits": misfits_of(vessel, geometry)})


def preview_of(
    source: "HullSource", given: Mapping[str, Any], propose: Callable[[dict[str, Any]], Mapping[str, "Proposal"]]
) -> tuple[HullPreview, "Geometry | None"]:
    """Reads a hull with the choices that are given, and those that `propose` adds to them.

    The geometry is None if the file is refused. The preview has no `misfits`, since those need a vessel.
    """
    from stability.audit.recheck.lines import lines_of, sketch_of
    from stability.hull.sections import side_outline

    def preview(**fields: Any) -> HullPreview:
        return HullPreview(**fields, file_format=source.file_format or "", all_parts=source.parts)

    given = {key: value for key, value in given.items() if key in HullChoices.model_fields}
    try:
        proposals = propose(given)
    except InputError as error:
        return preview(problems=_refusals_of(error)), None
    proposed = {key: each._asdict() for key, each in proposals.items()}
    choices = HullChoices.model_validate({key: each.value for key, each in proposals.items()} | given)
    try:
        geometry = source.geometry(choices)
    except InputError as error:
        hole, sketch = source.hole_edges, None
        with suppress(InputError):
            sketch = sketch_of(source.surface(choices).triangles, hole)
        return preview(proposed=proposed, problems=_refusals_of(error), sketch=sketch), None
    read = preview(
        proposed=proposed,
        lines=lines_of(geometry, side_outline(geometry.buoyant)),
        triangles=len(geometry.buoyant.faces),
        notes=geometry.notes,
        parts=geometry.parts,
        open_deck=geometry.closed_rim is not None,
    )
    return read, geometry


def misfits_of(vessel: Vessel, geometry: "Geometry") -> tuple[str, ...]:
    """Each way in which a hull's size disagrees with the vessel's stated dimensions."""
    from stability.loading.hull_size import misfits

    faults = misfits(vessel, geometry.buoyant)
    return tuple(fault.reason or f"The vessel's {label_of(fault.path)} is not given." for fault in faults)


def _refusals_of(error: InputError) -> list[Refusal]:
    return [
        Refusal(place=each.place, cause=each.cause, choice=each.choice if isinstance(each, ChoiceProblem) else "")
        for each in error.problems
    ]


def warm_up() -> None:
    """Compiles the hull engine, so that the first check of a hull does not wait for it."""
    from stability import hull

    hull.warm_up()
