"""A hydrostatic table against itself."""

import numpy as np

from stability.audit.spikes import fair_values
from stability.audit.submission import Breaches, Submission, worst
from stability.core.curves import Array
from stability.core.units import WEIGHT, Printed

IMMERSION_STEPS = Printed(12.0, 100.0)  # inches in a foot, centimetres in a metre
# Some columns are moulded, and others take in the plating and appendages.
COLUMN_TOLERANCE = 0.03
SLOPE_TOLERANCE = 0.05
KM_TOLERANCE = 0.01
KB_TOLERANCE = 0.05  # of the draft
# How far a row may be out of line: within the table, next to an end, and at an end.
SPIKE_WITHIN, SPIKE_NEAR_END, SPIKE_AT_END = 0.08, 0.3, 0.6


def displacement_rises(submission: Submission) -> Breaches:
    for sheet in submission.sheets:
        draft, displacement = sheet["draft"], sheet["displacement"]
        row = worst(-np.diff(displacement))
        if row is not None:
            reason = (
                f"Displacement must rise with draft, but the hydrostatics give {{expected}} at "
                f"{submission.show(draft[row])} and only {{submitted}} at {submission.show(draft[row + 1])}."
            )
            yield submission.breach("displacement", WEIGHT, displacement[row + 1], displacement[row], reason)


def displacement_against_waterplane(submission: Submission) -> Breaches:
    """The layer between two rows weighs no less than one of the smaller waterplane, and no more than the larger."""
    rates = {"waterplane_area": submission.density, "immersion": IMMERSION_STEPS[submission.vessel.units]}
    for sheet in submission.sheets:
        column = next((name for name in rates if name in sheet), None)
        if column is None:
            return
        rate, step, weight = sheet[column] * rates[column], np.diff(sheet["draft"]), sheet["displacement"]
        slack = submission.rounding(column) * rates[column] / 2
        # The waterplane may be at its widest between two rows, as at the turn of a tumblehome.
        least = (np.minimum(rate[:-1], rate[1:]) * (1 - SLOPE_TOLERANCE) - slack) * step
        most = (np.maximum(rate[:-1], rate[1:]) * (1 + SLOPE_TOLERANCE) + slack) * step
        rounding = submission.rounding("displacement") + submission.rounding("draft") * rate[1:]
        grounds = f"the rows below and the {'weight to immerse' if column == 'immersion' else 'waterplane area'} give"
        mean = (rate[:-1] + rate[1:]) / 2 * step
        # Layer by layer finds a slip. From the first row, it finds a wrong unit in layers too thin to judge alone.
        for base, total in ((weight[:-1], np.asarray), (weight[0], np.cumsum)):
            allowed = np.where(weight[1:] - base > total(mean), total(most - mean), total(mean - least)) + rounding
            expected = base + total(mean)
            if found := list(submission.worst_row(sheet, "displacement", expected, allowed, grounds, first=1)):
                yield from found
                break


def columns_agree(submission: Submission) -> Breaches:
    rounding, density = submission.rounding, submission.density
    per_area = density / IMMERSION_STEPS[submission.vessel.units]
    water = f"in water of specific gravity {submission.vessel.specific_gravity:g}"
    for sheet in submission.sheets:
        if "kb" in sheet and "bm" in sheet:
            total = sheet["kb"] + sheet["bm"]
            allowed = KM_TOLERANCE * np.abs(total) + (rounding("km") + rounding("kb") + rounding("bm")) / 2
            yield from submission.worst_row(sheet, "km", total, allowed, "KB and BM add up to")
        for column, source, factor, grounds in (
            ("displacement", "volume", density, f"{water} the volume weighs"),
            ("immersion", "waterplane_area", per_area, f"{water} the waterplane area gives"),
        ):
            if column in sheet and source in sheet:
                expected = sheet[source] * factor
                allowed = COLUMN_TOLERANCE * expected + (rounding(column) + rounding(source) * factor) / 2
                yield from submission.worst_row(sheet, column, expected, allowed, grounds)


def kb_against_integral(submission: Submission) -> Breaches:
    """Each layer adds its weight at its own height, so Δ·KB is the integral of draft over displacement."""
    for sheet in submission.sheets:
        if "kb" not in sheet:
            return
        draft, weight, kb = sheet["draft"], sheet["displacement"], sheet["kb"]
        layer = np.diff(weight)
        if np.any(layer < 0):
            continue
        expected = (weight[0] * kb[0] + np.cumsum(layer * (draft[:-1] + draft[1:]) / 2)) / weight[1:]
        # A layer's center lies within a quarter of its thickness from its middle.
        coarseness = np.cumsum(layer * np.diff(draft) / 4) + submission.rounding("displacement") * np.abs(draft[1:])
        allowed = (
            KB_TOLERANCE * np.abs(draft[1:]) + coarseness / weight[1:] + submission.rounding("kb") + abs(sheet.trim) / 4
        )
        grounds = "the displacements up to that draft put it at"
        yield from submission.worst_row(sheet, "kb", expected, allowed, grounds, first=1)


def rows_in_line(submission: Submission) -> Breaches:
    """For a table with no other column to check these two against."""
    for sheet in submission.sheets:
        draft, weight = sheet["draft"], sheet["displacement"]
        if len(draft) < 4 or np.any(np.diff(weight) < 0):
            continue
        grounds, rounding = "the rows beside it suggest", submission.rounding("displacement")
        if "waterplane_area" not in sheet and "immersion" not in sheet:
            fair, allowed = _fair_column(draft, weight)
            if found := list(submission.worst_row(sheet, "displacement", fair, allowed + 2 * rounding, grounds)):
                yield from found
                continue
        if "kb" not in sheet or "bm" not in sheet:
            # KM soars as the draft goes to nothing, but Δ·KM stays fair. Once the deck is awash neither does.
            fair, allowed = _fair_column(draft, weight * sheet["km"])
            allowed = (allowed + 2 * rounding * np.abs(sheet["km"])) / weight + 2 * submission.rounding("km")
            awash = draft + abs(sheet.trim) / 2 >= (submission.particulars.depth or np.inf)
            yield from submission.worst_row(sheet, "km", fair / weight, np.where(awash, np.inf, allowed), grounds)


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
