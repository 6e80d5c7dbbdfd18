"""A hull as it was read, for a person to confirm before anything is calculated on it.

The hull libraries are slow to import, so each function imports them when it is called.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from stability.core.errors import ChoiceProblem, InputError
from stability.core.units import LENGTH
from stability.readers.hulls import HullChoices
from stability.results.findings import Result
from stability.results.report import Lines
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

if TYPE_CHECKING:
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

    given = {key: value for key, value in given.items() if key in HullChoices.model_fields}
    source, stated = HullSource(content, name, vessel.units), dimensions_of(vessel)
    found: dict[str, Any] = {}
    try:
        surface = source.surface(HullChoices.model_validate(given))
        proposals = proposal.propose(source, given, stated) if propose and stated else {}
    except InputError as error:
        found = {"problems": refusals_of(error)}
    else:
        if not surface.frame.unit_is_named and "unit" not in given:
            unit = proposal.Proposal(LENGTH.unit(vessel.units), "the file names no unit, and that is the vessel's")
            proposals.setdefault("unit", unit)
        choices = HullChoices.model_validate({key: each.value for key, each in proposals.items()} | given)
        found = read_with(source, choices, vessel)
        found["proposed"] = {key: each._asdict() for key, each in proposals.items()}
    return HullPreview(**found, file_format=source.file_format or "", all_parts=source.parts)


def read_with(source: "HullSource", choices: HullChoices, vessel: Vessel) -> dict[str, Any]:
    """The fields of a `HullPreview` that one set of choices gives."""
    from stability.audit.recheck.lines import lines_of, sketch_of
    from stability.hull.sections import side_outline
    from stability.loading.hull_size import misfits

    try:
        geometry = source.geometry(choices)
    except InputError as error:
        refused: dict[str, Any] = {"problems": refusals_of(error)}
        hole = source.hole_edges
        with suppress(InputError):
            refused["sketch"] = sketch_of(source.surface(choices).triangles, hole)
        return refused
    faults = misfits(vessel, geometry.buoyant)
    return {
        "lines": lines_of(geometry, side_outline(geometry.buoyant)),
        "triangles": len(geometry.buoyant.faces),
        "notes": geometry.notes,
        "parts": geometry.parts,
        "open_deck": geometry.closed_rim is not None,
        "misfits": [fault.reason or f"The vessel's {label_of(fault.path)} is not given." for fault in faults],
    }


def refusals_of(error: InputError) -> list[Refusal]:
    return [
        Refusal(place=each.place, cause=each.cause, choice=each.choice if isinstance(each, ChoiceProblem) else "")
        for each in error.problems
    ]


def warm_up() -> None:
    """Compiles the hull engine, so that the first check of a hull does not wait for it."""
    from stability import hull

    hull.warm_up()
