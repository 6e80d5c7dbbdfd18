"""Reads the text over a column: which quantity it is, in which unit, and which way is positive."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from stability.core.tables import TableKind
from stability.core.units import ANGLE, VOLUME
from stability.readers.tables.figures import figure_of, is_absent, plain
from stability.readers.tables.labels import COLUMNS, QUALIFIER, letters_only
from stability.readers.tables.measures import Unit, find_unit

_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_DIRECTION = r"(?:by |to )?(?:the )?(fwd|forward|aft|stern|bow|head|port|starboard|stbd)"
_SIGN_NOTE = re.compile(rf"(?:\+ ?(?:ve)?|positive|pos\.?) ?=? ?{_DIRECTION}|{_DIRECTION} ?(?:\+(?:ve)?|positive)")
_DIRECTION_IN_LABEL = re.compile(r"(?:to |by |by the )(port|stern|bow|head)|(fwd|forward|aft) of|(port)\b")
_SYNONYMS = {"fwd": "forward", "head": "bow", "stbd": "starboard"}
_ARM_AT_ANGLE = re.compile(r"(?:(?:kn|gz|heel|angle|phi|φ|θ)-?[ _=@(]*(?:at )?)?(-?\d[^()]*)\)?")
_LONGEST = 120
_WORDS_IN_A_LINE = 4  # more, above a heading, are a title


@dataclass(frozen=True)
class Heading:
    """What a column's heading was understood to mean."""

    text: str = ""
    name: str = ""  # empty where it is not recognised
    rank: int = 0
    unit: Unit | None = None
    positive: str = ""  # the direction that it calls positive
    unknown_unit: bool = False  # it has brackets that hold no known unit
    angle: float | None = None  # of a column of KN, in `angle_unit` or else degrees
    angle_unit: Unit | None = None
    side_lettered: bool = False  # its angle names a side


@lru_cache(maxsize=4096)
def read_heading(lines: tuple[str, ...], kind: TableKind) -> Heading:
    """Reads a column's heading.

    `lines` are the cells over a column, top first. The upper ones may be only titles that happen to lie there.
    """
    lines = _without_padding(lines, kind)
    readings = [_read(" ".join(lines[start:]), kind) for start in range(len(lines))]
    for start, heading in enumerate(readings):
        above = lines[start - 1] if start else ""
        if heading.name and not QUALIFIER.fullmatch(above) and not (above and find_unit(heading.text.strip("()[]"))):
            return replace(heading, unit=heading.unit or _unit_above(lines[:start], heading, kind))
    alone = [_read(line, kind) for line in reversed(lines)]
    if kind is TableKind.CROSS_CURVES and (arm := next((each for each in alone if each.angle is not None), None)):
        return replace(arm, unit=arm.unit or _unit_above(lines, arm, kind))
    text = " ".join([*(line for line in lines[-2:-1] if len(line.split()) <= _WORDS_IN_A_LINE), *lines[-1:]])
    units = {each.unit for each in alone[:2] if each.unit}
    unit = next(iter(units)) if len(units) == 1 else None
    positive = next((each.positive for each in alone[:2] if each.positive), "")
    return Heading(text, unit=unit, positive=positive, unknown_unit=not unit and bool(units or _BRACKETS.search(text)))


def _without_padding(lines: tuple[str, ...], kind: TableKind) -> tuple[str, ...]:
    """Drops a last line that is only a dash, or that only repeats the unit on the line above."""
    last = lines[-1].strip("()[]") if len(lines) > 1 else "?"
    repeats = (unit := find_unit(last)) and unit is _read(lines[-2], kind).unit
    return lines[:-1] if repeats or is_absent(last) else lines


def _unit_above(lines: Sequence[str], heading: Heading, kind: TableKind) -> Unit | None:
    unit = _read(lines[-1], kind).unit if lines else None
    return unit if unit and unit.quantity is COLUMNS[kind][heading.name].quantity else None


def _read(text: str, kind: TableKind) -> Heading:
    text = plain(text)
    if len(text) > _LONGEST:
        return Heading(text)
    label = text.casefold().lstrip("#% ")
    sign = _SIGN_NOTE.search(label) or _DIRECTION_IN_LABEL.search(label)
    positive = next(filter(None, sign.groups())) if sign else ""
    label = _SIGN_NOTE.sub("", label)
    heading = Heading(text, positive=_SYNONYMS.get(positive, positive))
    splits = _label_and_unit(label)
    for words, unit in splits:
        if kind is TableKind.CROSS_CURVES and (arm := _arm_at_angle(words, unit, heading)):
            return arm
        if found := _name(letters_only(words), kind):
            name, rank = found
            if name == "displacement" and unit and unit.quantity is VOLUME and "volume" in COLUMNS[kind]:
                name = "volume"
            return replace(heading, name=name, rank=rank, unit=unit)
    return replace(heading, unit=next((unit for _, unit in splits if unit), None))


def _label_and_unit(label: str) -> list[tuple[str, Unit | None]]:
    """The ways to part a heading into its words and its unit, likeliest first."""
    for bracket in _BRACKETS.finditer(label):
        if unit := find_unit(bracket[1].strip(" ,;").removeprefix("in ")):
            return [(label[: bracket.start()] + label[bracket.end() :], unit)]
    splits: list[tuple[str, Unit | None]] = []
    for gap in re.finditer(r"^|[ ,_/:]+|(?=°)", label):
        if unit := find_unit(label[gap.end() :]):
            splits.append((re.sub(r"[ _]in$", "", label[: gap.start()]), unit))
    # The whole comes first, since "KM t" is KMt, unless its unit is a sign that matching would pass over.
    return [*splits, (label, None)] if label.endswith("°") else [(label, None), *splits]


def _name(squashed: str, kind: TableKind) -> tuple[str, int] | None:
    for name, label in COLUMNS[kind].items():
        for rank, pattern in enumerate(label.patterns):
            if re.fullmatch(pattern, squashed):
                return name, rank
    return None


def _arm_at_angle(words: str, unit: Unit | None, heading: Heading) -> Heading | None:
    parts = _ARM_AT_ANGLE.fullmatch(words.strip())
    angle = figure_of(parts[1].replace("_", " ").strip()) if parts else None
    if not angle or angle.side in {"a", "f"} or (angle.unit and angle.unit.quantity is not ANGLE):
        return None
    arm = replace(heading, name="kn", angle=angle.ungrouped, side_lettered=bool(angle.side))
    if unit and unit.quantity is ANGLE:
        return replace(arm, angle_unit=unit)
    return replace(arm, angle_unit=angle.unit, unit=unit)
