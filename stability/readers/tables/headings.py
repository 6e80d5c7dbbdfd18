"""Reads the text over a column: which quantity it is, in which unit, and which way is positive."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from stability.core.tables import TableKind
from stability.core.units import ANGLE, VOLUME
from stability.readers.tables.figures import figure_of, is_absent, plain
from stability.readers.tables.labels import COLUMNS, QUALIFIER, letters_only, name_of
from stability.readers.tables.measures import Unit, find_unit, unit_in_cell
from stability.readers.tables.signs import direction_of, positive_in_heading

_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_DIRECTION_IN_LABEL = re.compile(r"(?:to |by |by the )(port|stern|bow|head)|(fwd|forward|aft) of|(port)\b")
_ARM_AT_ANGLE = re.compile(r"(?:(?:kn|gz|heel|angle|phi|φ|θ)-?[ _=@(]*(?:at )?)?(-?\d[^()]*)\)?")
_UNIT_AND_WATER = re.compile(r"[(\[]([a-z ]+?)[ ,;]*(?:in )?(f\.?w\.?|s\.?w\.?|(?:fresh|salt|sea)(?: ?water)?)[)\]]")
_OTHER_KINDS = {("displacement", VOLUME), ("trim", ANGLE)}
_NAMES_ENDING_IN_A_UNIT = {"kg", "immersion"}  # "Assumed KG", "Weight/Inch"
_LONGEST = 120
_WORDS_IN_A_LINE = 4  # more, above a heading, are a title


@dataclass(frozen=True)
class Heading:
    """What a column's heading was understood to mean."""

    text: str = ""
    words: str = ""  # its text without the unit, if it is not recognised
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
        if heading.name and not QUALIFIER.fullmatch(above) and not (above and unit_in_cell(heading.text)):
            return replace(heading, unit=heading.unit or _unit_above(lines[:start], heading, kind))
    alone = [_read(line, kind) for line in reversed(lines)]
    if kind is TableKind.CROSS_CURVES and (arm := next((each for each in alone if each.angle is not None), None)):
        return replace(arm, unit=arm.unit or _unit_above(lines, arm, kind))
    text = " ".join([*(line for line in lines[-2:-1] if len(line.split()) <= _WORDS_IN_A_LINE), *lines[-1:]])
    units = {each.unit for each in alone[:2] if each.unit}
    unit = next(iter(units)) if len(units) == 1 else None
    positive = next((each.positive for each in alone[:2] if each.positive), "")
    words = next((each.words for each in alone[:2] if each.words), "")
    unknown_unit = not unit and bool(units or _BRACKETS.search(text))
    return Heading(text, words, unit=unit, positive=positive, unknown_unit=unknown_unit)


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
    positive, label = positive_in_heading(text.casefold().lstrip("#% "))
    label = _UNIT_AND_WATER.sub(lambda both: f"{'fw' if both[2][0] == 'f' else 'sw'} ({both[1]})", label)
    if not positive and (way := _DIRECTION_IN_LABEL.search(label)):
        positive = direction_of(next(filter(None, way.groups())))
    heading = Heading(text, positive=positive)
    splits = _words_and_units(label)
    # Where the unit does not suit the name, it may be the end of the name, as the "t" of "KM t" is.
    suited = [(words, unit) for words, unit in splits or _unit_within(label) if _suits(words, unit, kind)]
    whole = [(label, None)] if _is_all_name(label, splits, kind) else []
    for words, unit in [*suited, *whole, *splits]:
        if kind is TableKind.CROSS_CURVES and (arm := _arm_at_angle(words, unit, heading)):
            return arm
        if found := name_of(letters_only(words), kind):
            name, rank = found
            if name == "displacement" and unit and unit.quantity is VOLUME and "volume" in COLUMNS[kind]:
                name = "volume"
            return replace(heading, name=name, rank=rank, unit=unit)
    words, unit = splits[0] if splits else (label, None)
    return replace(heading, words=words, unit=unit)


def _words_and_units(label: str) -> list[tuple[str, Unit]]:
    """The ways to part a heading into its words and its unit, likeliest first."""
    if "coef" in label:  # its "(Cm)" is not centimeters
        return []
    splits = [
        (label[: bracket.start()] + label[bracket.end() :], unit)
        for bracket in _BRACKETS.finditer(label)
        if (unit := find_unit(bracket[1].strip(" ,;/").removeprefix("in ")))
    ]
    return splits or [
        (re.sub(r"[ _]in$", "", label[: gap.start()]), unit)
        for gap in re.finditer(r"^|[ ,_/:]+|(?=°)", label)
        if (unit := find_unit(label[gap.end() :]))
    ]


def _unit_within(label: str) -> list[tuple[str, Unit]]:
    """The ways to take a unit from between a heading's words, as in "Displ t SW"."""
    words = label.split()
    return [
        (" ".join(words[:i] + words[i + 1 :]), unit)
        for i in range(1, len(words) - 1)
        if words[i] != "in" and (unit := find_unit(words[i]))
    ]


def _suits(words: str, unit: Unit, kind: TableKind) -> bool:
    """Whether the words name a quantity that can be in this unit."""
    if not (found := name_of(letters_only(words), kind)):
        return False
    return COLUMNS[kind][found[0]].quantity is unit.quantity or (found[0], unit.quantity) in _OTHER_KINDS


def _is_all_name(label: str, splits: list[tuple[str, Unit]], kind: TableKind) -> bool:
    """Whether to try a heading whole. A name is never made by joining on a unit, as "TK m" would make TKM."""
    if not splits:
        return True
    if not (whole := name_of(letters_only(label), kind)) or label.endswith("°"):
        return False
    same = (name_of(letters_only(words), kind) if words else whole for words, _ in splits)
    return whole[0] in _NAMES_ENDING_IN_A_UNIT or any(each and each[0] == whole[0] for each in same)


def _arm_at_angle(words: str, unit: Unit | None, heading: Heading) -> Heading | None:
    parts = _ARM_AT_ANGLE.fullmatch(words.strip())
    angle = figure_of(parts[1].replace("_", " ").strip()) if parts else None
    if not angle or angle.side in {"a", "f"} or (angle.unit and angle.unit.quantity is not ANGLE):
        return None
    arm = replace(heading, name="kn", angle=angle.ungrouped, side_lettered=bool(angle.side))
    if unit and unit.quantity is ANGLE:
        return replace(arm, angle_unit=unit)
    return replace(arm, angle_unit=angle.unit, unit=unit)
