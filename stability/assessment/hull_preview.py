"""A hull as it was read, for a person to confirm before anything is calculated on it.

The hull libraries are slow to import, so each function imports them when it is called.
"""

from stability.results.findings import Result
from stability.results.report import Lines
from stability.vessel.model import Vessel


class HullPreview(Result):
    """The hull's lines, and what its reader noticed."""

    lines: Lines
    triangles: int
    notes: tuple[str, ...]
    parts: tuple[str, ...]  # the named parts of the file, which may be declared buoyant
    open_deck: bool  # the file has no deck, so the reader closed it
    misfits: tuple[str, ...]  # each way in which its size disagrees with the stated dimensions


def preview_hull(vessel: Vessel) -> HullPreview:
    """Reads the hull that is attached to the vessel. Raises InputError if it cannot be read."""
    from stability.audit.recheck.summary import preview

    return HullPreview.model_validate(preview(vessel))


def warm_up() -> None:
    """Compiles the hull engine, so that the first check of a hull does not wait for it."""
    from stability import hull

    hull.warm_up()
