"""Converts a file's signs and origins to the vessel's.

Heel is positive to starboard, x is forward of the aft perpendicular, and trim is positive by the bow.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence

from stability.core.units import LENGTH
from stability.readers.tables.headings import Heading
from stability.readers.tables.labels import LABELS, letters_only
from stability.readers.tables.log import quote
from stability.readers.tables.measures import round_off_noise
from stability.readers.tables.signs import unclear_sign
from stability.readers.tables.values import Column, Source

ASSUMED_FORWARD = "Forward, by assumption"

_SIGN_CHOICES = {"heel": ("heel_positive", "heel"), "trim": ("trim_positive", "trim")}
_FROM_AFT_PERPENDICULAR = re.compile("(from|fwdof|forwardof)(ap|aftperp)")
# One reading of the port side is certain when it fits the starboard side this many times better than the other.
_CLEAR_MARGIN = 4


def negated(values: Sequence[float]) -> list[float]:
    """Reverses each sign, without making a negative zero."""
    return [0.0 - value for value in values]


def positive_way(source: Source, name: str, heading: Heading) -> str:
    """The direction that a column's heading, or else the sheet's text, calls positive. Asks if the text says both."""
    ways = {heading.positive} if heading.positive else source.stated_positive(name)
    if len(ways) > 1:
        key, what = _SIGN_CHOICES.get(name) or ("x_positive", name.upper())
        source.log.ask(
            key, source.block.place(), f"The file gives both directions as positive. Which is it for {what}?"
        )
    return min(ways, default="")


def heel_and_arms(
    source: Source, heel: Column, arms: list[list[float]], arms_side_lettered: bool
) -> tuple[list[float], list[list[float]]]:
    """Makes angles positive to starboard, and arms negative where they right the vessel from port."""
    angles, log = heel.values, source.log
    side = "starboard"
    if not heel.side_lettered:
        side = source.choices.heel_positive or positive_way(source, "heel", heel.heading) or side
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
    stated = "" if column.side_lettered else choices.x_positive or positive_way(source, name, column.heading)
    values = column.values
    if stated == "aft":
        log.note(f"{title} is positive aft in the file, and its sign is reversed.")
        values = negated(values)
    from_aft_perpendicular = source.block.grid.native or _FROM_AFT_PERPENDICULAR.search(
        letters_only(column.heading.text)
    )
    if column.side_lettered:
        log.understood.setdefault("x_positive", "By the letters a and f")
    elif stated or from_aft_perpendicular:
        log.understood.setdefault("x_positive", (stated or "forward").capitalize())
    else:
        log.understood.setdefault("x_positive", ASSUMED_FORWARD)
        _assume_forward(source, title)
    if choices.origin_x is None and not from_aft_perpendicular:
        log.note(f"{title} is measured from the file's own origin, which may not be the aft perpendicular.")
    return [round_off_noise(value + choices.origin_x) for value in values] if choices.origin_x else values


def _assume_forward(source: Source, title: str) -> None:
    """Notes the assumption, or asks if the file has words on the sign that may be against it."""
    line, may_be_aft = unclear_sign(source.remarks + source.cover)
    if may_be_aft:
        question = f"The file says {quote(line, 100)}. Is {title} positive forward or aft?"
        source.log.ask("x_positive", source.block.place(), question)
    elif line:
        source.log.note(f"{title} is assumed to be positive forward. The file says {quote(line, 100)}.")
    else:
        source.log.note(f"The file does not say which way {title} is positive: forward is assumed.")


def above_baseline(source: Source, values: list[float]) -> list[float]:
    """Converts heights above the file's origin to heights above the baseline."""
    shift = source.choices.origin_z
    if not shift:
        return values
    source.log.note(
        f"Drafts and heights are raised by {LENGTH.show(shift, source.units)}, to measure them from the baseline."
    )
    return [round_off_noise(value + shift) for value in values]
