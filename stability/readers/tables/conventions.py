"""Converts a file's signs and origins to the vessel's.

Heel is positive to starboard, x is forward of the aft perpendicular, and trim is positive by the bow.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

from stability.core.units import ANGLE, LENGTH, figure
from stability.readers.tables.labels import LABELS, letters_only
from stability.readers.tables.log import listed
from stability.readers.tables.measures import round_off_noise
from stability.readers.tables.values import Column, Source

_FROM_AFT_PERPENDICULAR = re.compile("(from|fwdof|forwardof)(ap|aftperp)")
# One reading of the port side is certain when it fits the starboard side this many times better than the other.
_CLEAR_MARGIN = 4


def negated(values: Sequence[float]) -> list[float]:
    """Reverses each sign, without making a negative zero."""
    return [0.0 - value for value in values]


def heel_and_arms(
    source: Source, heel: Column, arms: list[list[float]], arms_side_lettered: bool
) -> tuple[list[float], list[list[float]]]:
    """Makes angles positive to starboard, and arms negative where they right the vessel from port."""
    angles, log = heel.values, source.log
    side = "starboard" if heel.side_lettered else source.choices.heel_positive or heel.heading.positive or "starboard"
    log.understood["heel_positive"] = f"To {side}"
    if min(angles) < 0 and not arms_side_lettered:
        sign = source.choices.port_arms or (
            "negative" if source.block.grid.native else _port_sign(angles, arms[0], heel.side_lettered)
        )
        if sign is None:
            question = "At negative or port angles, is an arm that rights the vessel negative or positive?"
            log.ask("port_arms", source.block.place(), question)
        else:
            log.understood["port_arms"] = f"{sign.capitalize()} when righting"
        if sign == "positive":
            log.note("The file prints arms to port as positive. They are made negative, like the angles.")
            one_sided = max(angles) <= 0
            arms = [
                [0.0 - arm if angle < 0 or one_sided else arm for angle, arm in zip(angles, curve, strict=True)]
                for curve in arms
            ]
    if side == "port":
        log.note("The file's heel is to port, so its angles and arms are given here with the opposite sign.")
        return negated(angles), arms if arms_side_lettered else [negated(curve) for curve in arms]
    return angles, arms


def _port_sign(angles: list[float], arms: list[float], side_lettered: bool) -> str | None:
    """How the file prints a righting arm to port, if that is certain: a wrong flip makes a capsize look stiff."""
    points = sorted(zip(angles, arms, strict=True))
    port = [(-angle, arm) for angle, arm in reversed(points) if angle < 0]
    starboard = [(angle, arm) for angle, arm in points if angle >= 0]
    upright = starboard[0][1] if starboard and starboard[0][0] == 0 else 0.0
    if not starboard or starboard[-1][0] == 0:
        rising = port[0][1] > upright and max(arm for _, arm in port) > 0
        if side_lettered:
            return "positive" if rising else None
        return "negative" if port[0][1] < upright else None
    shared = [(angle, arm) for angle, arm in port if angle <= starboard[-1][0]] or port[:1]
    pairs = [(arm - upright, _interpolate(starboard, angle) - upright) for angle, arm in shared]
    if_odd, if_even = sum(abs(a + b) for a, b in pairs), sum(abs(a - b) for a, b in pairs)
    if if_odd * _CLEAR_MARGIN <= if_even:
        # With a list, arms printed as positive jump at zero, and that too can look odd about the upright value.
        jumps = abs(port[0][1] + upright) < abs(port[0][1] - upright) and abs(pairs[0][0]) > 2 * abs(pairs[0][1])
        return None if jumps else "negative"
    no_list = abs(upright) * 50 <= max(abs(arm) for _, arm in shared)
    return "positive" if if_even * _CLEAR_MARGIN < if_odd and no_list and sum(arm for _, arm in pairs) > 0 else None


def _interpolate(points: list[tuple[float, float]], x: float) -> float:
    after = min(bisect_left(points, (x,)), len(points) - 1)
    (x0, y0), (x1, y1) = points[after - 1] if after else (0.0, 0.0), points[after]
    return y1 if x1 == x0 else y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def lengthwise(source: Source, name: str, column: Column) -> list[float]:
    """Converts LCB or LCF to a distance forward of the aft perpendicular, noting any assumption."""
    choices, log, title = source.choices, source.log, LABELS[name].title
    stated = choices.x_positive or column.heading.positive
    values = negated(column.values) if stated in {"aft", "stern"} and not column.side_lettered else column.values
    log.understood["x_positive"] = (
        "By the letters a and f" if column.side_lettered else (stated or "forward").capitalize()
    )
    from_aft_perpendicular = source.block.grid.native or _FROM_AFT_PERPENDICULAR.search(
        letters_only(column.heading.text)
    )
    if not (stated or column.side_lettered or from_aft_perpendicular):
        log.note(f"The file does not say which way {title} is positive: forward is assumed.")
    if choices.origin_x is None and not from_aft_perpendicular:
        log.note(f"{title} is measured from the file's own origin, which may not be the aft perpendicular.")
    return [round_off_noise(value + choices.origin_x) for value in values] if choices.origin_x else values


def above_baseline(source: Source, values: list[float]) -> list[float]:
    """Converts heights above the file's origin to heights above the baseline."""
    shift = source.choices.origin_z
    if not shift:
        return values
    source.log.note(
        f"Drafts and heights are raised by {LENGTH.show(shift, source.units)}, to measure them from the baseline."
    )
    return [round_off_noise(value + shift) for value in values]


def trims(source: Source, column: Column | None, keys: list[float]) -> tuple[list[int], list[float] | None]:
    """Reads the trim column. Returns the indices of the rows to keep, and their trims if there are several."""
    chosen, log, place = source.choices.trim, source.log, source.block.place()
    all_rows = list(range(len(keys)))
    if column is None:
        if chosen is not None:
            log.ask("trim", place, "A trim is chosen, but the table has no trim column.")
        return all_rows, None
    labels = {trim: f"{figure(trim, 7)} {column.unit.name}" for trim in column.printed}
    log.alternatives["trim"] = [(figure(trim, 12), text) for trim, text in list(labels.items())[:100]]
    if chosen is not None:
        kept = [i for i in all_rows if abs(column.printed[i] - chosen) < 1e-6]
        if not kept:
            log.ask("trim", place, f"No row has the trim {chosen:g}. The table has {listed(list(labels.values()))}.")
        log.note(f"Only the {len(kept)} rows at trim {chosen:g} {column.unit.name} are kept, of {len(all_rows)}.")
        return kept, None
    if len(labels) == 1:
        if column.printed[0]:
            log.note(f"The whole table is at a trim of {labels[column.printed[0]]}, as the file prints it.")
        return all_rows, None
    if min(Counter(column.printed).values()) == 1 and len(set(keys)) == len(keys):
        log.note("Trim changes from row to row, as it does at free trim, so that column is left out.")
        return all_rows, None
    return all_rows, _trims_by_the_bow(source, column, list(labels.values()))


def _trims_by_the_bow(source: Source, column: Column, labels: list[str]) -> list[float] | None:
    """A column of several trims, made positive by the bow. Asks and returns None if that cannot be done."""
    log, place = source.log, source.block.place()
    log.understood["trim"] = f"All {len(labels)} trims"
    if column.unit.quantity is ANGLE:
        log.ask(
            "trim", place, f"Trims given as angles cannot be combined. Which should be kept: {listed(labels, 'or')}?"
        )
        return None
    positive = "bow" if column.side_lettered else source.choices.trim_positive or column.heading.positive
    if not positive and not source.block.grid.native:
        log.ask("trim_positive", place, "The table has several trims. Is positive trim by the bow or by the stern?")
        return None
    if positive in {"stern", "aft"}:
        log.understood["trim_positive"] = "By the stern"
        log.note("Trim by the stern is positive in the file, and is made negative.")
        return negated(column.values)
    log.understood["trim_positive"] = "By the bow"
    return column.values
