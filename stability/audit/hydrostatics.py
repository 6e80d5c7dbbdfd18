"""Checks the rows and columns of the hydrostatics against each other."""

import numpy as np

from stability.audit.spikes import fair_values
from stability.audit.submission import Discrepancies, Submission, worst
from stability.core.curves import Array
from stability.core.units import AREA, IMMERSION_STEPS, WEIGHT

# Some columns are moulded, and others take in the plating and appendages.
COLUMN_TOLERANCE = 0.03
SLOPE_TOLERANCE = 0.05
KM_TOLERANCE = 0.01
KB_TOLERANCE = 0.05  # of the draft
# The minimum share of the length by the beam that a waterplane fills, by whether the vessel is a monohull.
MIN_WATERPLANE = {True: 0.25, False: 0.04}
# How far a row may be out of line: within the table, next to an end, and at an end.
SPIKE_WITHIN, SPIKE_NEAR_END, SPIKE_AT_END = 0.08, 0.3, 0.6


def displacement_rises(submission: Submission) -> Discrepancies:
    """Checks that displacement rises with draft."""
    for table in submission.trim_tables:
        draft, displacement = table["draft"], table["displacement"]
        row = worst(-np.diff(displacement))
        if row is not None:
            reason = (
                f"Displacement must rise with draft, but the hydrostatics give {{expected}} at "
                f"{submission.show(draft[row])} and only {{submitted}} at {submission.show(draft[row + 1])}."
            )
            yield submission.discrepancy("displacement", WEIGHT, displacement[row + 1], displacement[row], reason)


def displacement_against_waterplane(submission: Submission) -> Discrepancies:
    """Checks the displacement between rows against the waterplane area or the weight to immerse.

    The layer between two rows weighs no less than one of the smaller waterplane, and no more than the larger.
    """
    rates = {"waterplane_area": submission.density, "immersion": IMMERSION_STEPS[submission.vessel.units]}
    for table in submission.trim_tables:
        column = next((name for name in rates if name in table), None)
        if column is None:
            return
        rate, step, weight = table[column] * rates[column], np.diff(table["draft"]), table["displacement"]
        slack = submission.rounding(column) * rates[column] / 2
        # The waterplane may be at its widest between two rows, as at the turn of a tumblehome.
        minimum = (np.minimum(rate[:-1], rate[1:]) * (1 - SLOPE_TOLERANCE) - slack) * step
        maximum = (np.maximum(rate[:-1], rate[1:]) * (1 + SLOPE_TOLERANCE) + slack) * step
        rounding = submission.rounding("displacement") + submission.rounding("draft") * rate[1:]
        basis = f"the rows below and the {'weight to immerse' if column == 'immersion' else 'waterplane area'} give"
        mean = (rate[:-1] + rate[1:]) / 2 * step
        # Layer by layer finds a slip. From the first row, it finds a wrong unit in layers too thin to judge alone.
        for base, total in ((weight[:-1], np.asarray), (weight[0], np.cumsum)):
            allowed = np.where(weight[1:] - base > total(mean), total(maximum - mean), total(mean - minimum)) + rounding
            expected = base + total(mean)
            if found := list(submission.worst_row(table, "displacement", expected, allowed, basis, first=1)):
                yield from found
                break


def columns_agree(submission: Submission) -> Discrepancies:
    """Checks KM against KB and BM, displacement against volume, and weight to immerse against waterplane area."""
    rounding, density = submission.rounding, submission.density
    per_area = density / IMMERSION_STEPS[submission.vessel.units]
    water = f"in water of specific gravity {submission.vessel.specific_gravity:g}"
    for table in submission.trim_tables:
        if "kb" in table and "bm" in table:
            total = table["kb"] + table["bm"]
            allowed = KM_TOLERANCE * np.abs(total) + (rounding("km") + rounding("kb") + rounding("bm")) / 2
            yield from submission.worst_row(table, "km", total, allowed, "KB and BM add up to")
        for column, source, factor, basis in (
            ("displacement", "volume", density, f"{water} the volume weighs"),
            ("immersion", "waterplane_area", per_area, f"{water} the waterplane area gives"),
        ):
            if column in table and source in table:
                expected = table[source] * factor
                allowed = COLUMN_TOLERANCE * expected + (rounding(column) + rounding(source) * factor) / 2
                yield from submission.worst_row(table, column, expected, allowed, basis)


def kb_against_integral(submission: Submission) -> Discrepancies:
    """Checks KB against the displacements.

    Each layer adds its weight at its own height, so Δ·KB is the integral of draft over displacement.
    """
    for table in submission.trim_tables:
        if "kb" not in table:
            return
        draft, weight, kb = table["draft"], table["displacement"], table["kb"]
        layer = np.diff(weight)
        if np.any(layer < 0):
            continue
        expected = (weight[0] * kb[0] + np.cumsum(layer * (draft[:-1] + draft[1:]) / 2)) / weight[1:]
        # A layer's center lies within a quarter of its thickness from its middle.
        coarseness = np.cumsum(layer * np.diff(draft) / 4) + submission.rounding("displacement") * np.abs(draft[1:])
        allowed = (
            KB_TOLERANCE * np.abs(draft[1:]) + coarseness / weight[1:] + submission.rounding("kb") + abs(table.trim) / 4
        )
        basis = "the displacements up to that draft put it at"
        yield from submission.worst_row(table, "kb", expected, allowed, basis, first=1)


def rows_in_line(submission: Submission) -> Discrepancies:
    """Looks for a displacement or KM out of line with its neighbors, where no other column can check it."""
    for table in submission.trim_tables:
        draft, weight = table["draft"], table["displacement"]
        if len(draft) < 4 or np.any(np.diff(weight) < 0):
            continue
        basis, rounding = ("the adjacent rows suggest"), submission.rounding("displacement")
        if "waterplane_area" not in table and "immersion" not in table:
            fair, allowed = _fair_column(draft, weight)
            if found := list(submission.worst_row(table, "displacement", fair, allowed + 2 * rounding, basis)):
                yield from found
                continue
        if "kb" not in table or "bm" not in table:
            # KM soars as the draft goes to nothing, but Δ·KM stays fair. Once the deck is awash neither does.
            fair, allowed = _fair_column(draft, weight * table["km"])
            allowed = (allowed + 2 * rounding * np.abs(table["km"])) / weight + 2 * submission.rounding("km")
            awash = draft + abs(table.trim) / 2 >= (submission.particulars.depth or np.inf)
            yield from submission.worst_row(table, "km", fair / weight, np.where(awash, np.inf, allowed), basis)


def _fair_column(draft: Array, column: Array) -> tuple[Array, Array]:
    """What the neighbouring rows suggest, and how far each row may lie from that."""
    fair, outside = fair_values(draft, column, 0.0)
    padded = np.pad(np.abs(column), 1, mode="reflect")
    neighbour = np.maximum(padded[:-2], padded[2:])
    share = np.full(len(draft), SPIKE_WITHIN)
    share[[1, -2]] = SPIKE_NEAR_END
    allowed = np.abs(column - fair) - outside + share * neighbour
    # A column may start from next to nothing, or end on a flooded deck, so at an end only a high value tells.
    for end in (0, -1):
        fair[end] = max(fair[end], neighbour[end])
        allowed[end] = SPIKE_AT_END * fair[end] if column[end] > fair[end] else np.inf
    return fair, allowed


def table_within_hull(submission: Submission) -> Discrepancies:
    """Checks the displacements and KMs of the hydrostatics against the length and beam."""
    beam, longest, shortest = submission.particulars.beam, submission.longest, submission.shortest
    if not (beam and longest and shortest):
        return
    for table in submission.trim_tables:
        draft, weight, km = table["draft"], table["displacement"], table["km"]
        rounding = submission.rounding("displacement")
        # By differences, since a keel may hang below the baseline.
        box = weight[0] + rounding + (draft - draft[0]) * longest * beam * submission.density
        basis = "a box of the vessel's length and beam would reach only"
        yield from submission.worst_row(table, "displacement", np.minimum(weight, box), 0.0, basis)

        inertia = longest * beam**3 / (12 if submission.is_monohull else 4)
        highest = np.abs(draft) + abs(table.trim) + inertia * submission.density / np.maximum(weight - rounding, 0)
        basis = "no waterplane of the vessel's length and beam could give more than"
        yield from submission.worst_row(table, "km", np.minimum(km, highest), submission.rounding("km"), basis)

        widest = float(np.max((np.diff(weight) + rounding) / np.diff(draft))) / submission.density
        if 0 <= widest < MIN_WATERPLANE[submission.is_monohull] * shortest * beam:
            reason = (
                "The displacements in the hydrostatics imply a waterplane of {submitted} at most, far too little for "
                "a length and beam that enclose {expected}. Check the units of both."
            )
            yield submission.discrepancy("waterplane_area", AREA, widest, shortest * beam, reason)
