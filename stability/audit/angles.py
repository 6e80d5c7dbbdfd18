"""Checks the angles of immersion against their tables, each other, and the hull's section."""

import math

import numpy as np

from stability.audit.case import Case, known
from stability.audit.submission import Discrepancies, Submission, worst
from stability.core.tables import AngleTable
from stability.core.units import ANGLE
from stability.results.findings import Discrepancy

NAMES = {
    "downflooding_angle": "downflooding angle",
    "deck_edge_angle": "deck-edge angle",
    "half_freeboard_angle": "half-freeboard angle",
}
TABLE_TOLERANCE = 2.0  # degrees
# Flare lifts a heeling hull, and tumblehome draws the deck edge in: either keeps it dry longer than a box's.
STEEPEST = 1.3  # times the box's tangent
ROUNDING = 0.5  # degrees
# An understated angle is safe, so it is questioned only below this share of the box's tangent.
FLATTEST = 0.2


def tables_fall(submission: Submission) -> Discrepancies:
    """Checks that each tabulated angle falls as displacement rises, since more weight can only raise the water."""
    for field, name in NAMES.items():
        table: AngleTable | None = getattr(submission.vessel, f"{field}s")
        if table is None:
            continue
        rise = np.diff(table.angle) - TABLE_TOLERANCE
        row = worst(np.where(np.diff(table.trim or np.zeros(len(table.angle))) == 0, rise, 0))
        if row is not None:
            reason = (
                f"The {name} must decrease as the draft increases, but its table gives {{submitted}} at "
                f"{submission.place(table, row + 1)}, after {{expected}} in the row before."
            )
            yield submission.discrepancy(field, ANGLE, table.angle[row + 1], table.angle[row], reason)


def angles_against_tables(case: Case) -> Discrepancies:
    """Checks that no stated angle is greater than its table gives."""
    for field, name in NAMES.items():
        stated, tabulated = getattr(case.given, field), known(case.tables.tabulated_angle(field))
        if stated is None or tabulated is None:
            continue
        shown = case.submission.show(tabulated, ANGLE)
        if stated == "none":
            reason = f"The condition says that no opening floods, but the table of downflooding angles gives {shown}."
            yield Discrepancy(
                quantity=field,
                condition=case.given.name,
                submitted=None,
                expected=tabulated,
                unit=ANGLE.us,
                reason=reason,
            )
            continue
        table = getattr(case.submission.vessel, f"{field}s")
        if stated > tabulated + TABLE_TOLERANCE + float(case.table_error(table, np.array(table.angle))):
            reason = (
                f"The {name} is given as {{submitted}}, but its table gives {{expected}}, which is {{difference}} less."
            )
            yield case.discrepancy(field, ANGLE, stated, tabulated, reason)


def angles_in_order(case: Case) -> Discrepancies:
    """Checks that the half-freeboard angle is less than the deck-edge angle."""
    half, whole = case.angle("half_freeboard_angle"), case.angle("deck_edge_angle")
    if half and whole and half >= whole:
        reason = (
            "The half-freeboard angle must be less than the deck-edge angle, but they are {submitted} and {expected}."
        )
        yield case.discrepancy("half_freeboard_angle", ANGLE, half, whole, reason)


def angles_against_freeboard(case: Case) -> Discrepancies:
    """Checks the deck-edge and half-freeboard angles against those of a box of the same beam and freeboard."""
    submission = case.submission
    beam, depth = submission.particulars.beam, submission.particulars.depth
    draft = case.box_draft if case.draft is None else case.draft
    if not (beam and depth and draft) or not 0 < draft < depth:
        return
    freeboard = depth - draft
    qualifier = "at most " if case.draft is None else ""
    basis = f"a freeboard of {qualifier}{submission.show(freeboard)}"
    for field, share in (("deck_edge_angle", 1.0), ("half_freeboard_angle", 0.5)):
        angle = case.angle(field)
        if angle is None:
            continue
        wall_sided = share * freeboard / (beam / 2)
        shallowest = min(draft, case.box_draft or draft)
        steepest = _steepest(share * freeboard, shallowest, beam, is_monohull=submission.is_monohull)
        too_great = angle > _degrees(STEEPEST * steepest) + ROUNDING
        too_small = case.draft is not None and angle < _degrees(FLATTEST * wall_sided) - ROUNDING
        if too_great or too_small:
            reason = (
                f"The {NAMES[field]} is {{submitted}}, but {basis} on a beam of {submission.show(beam)} gives "
                "about {expected}."
            )
            yield case.discrepancy(field, ANGLE, angle, _degrees(wall_sided), reason)


def _steepest(height: float, draft: float, beam: float, *, is_monohull: bool) -> float:
    """The tangent of the heel that wets a box's side to a height above its upright waterline."""
    if height <= draft:
        return 2 * height / beam
    if not is_monohull:
        # Once a hull flies, the other sinks no further, and its deck edge may stay dry to any angle.
        return math.inf
    # The bilge is out, and the wet section is a triangle of the same area.
    return (height + draft) ** 2 / (2 * beam * draft)


def _degrees(tangent: float) -> float:
    return math.degrees(math.atan(tangent)) if tangent < math.inf else 180.0
