"""How figures are written in a document's tables and facts."""

import re
from collections.abc import Sequence
from dataclasses import replace

from reviews.documents.parts import Cell, Column, Table
from stability.core.units import LENGTH, Quantity, Units, measure
from stability.vessel.frames import frame_at
from stability.vessel.model import Vessel

NOTHING = "–"


def fixed(value: float | None, places: int = 2, unit: str = "") -> str:
    """Such as “−1,204.50 ft”. It rounds to the nearest, so round a limit to its safe side first."""
    if value is None:
        return NOTHING
    number = f"{round(value, places) + 0:,.{places}f}".replace("-", "−")
    return f"{number}°" if unit == "deg" else f"{number} {unit}".rstrip()


def significant(value: float | None, unit: str = "", digits: int = 4) -> str:
    """To so many significant digits, with no trailing zeros."""
    if value is None:
        return NOTHING
    text = measure(value, unit, digits)
    # Only a leading hyphen is a minus sign: a unit may hold another, as “ft-deg” does.
    return f"−{text[1:]}" if text.startswith("-") else text


def minus_signs(text: str) -> str:
    """Some figures that the library wrote, with a true minus sign before each that is negative."""
    return re.sub(r"(?<![\w°])-(?=\d)", "−", text)


def stated(value: float | None, quantity: Quantity, units: Units) -> str:
    """An input with its unit, and with the digits that it was given."""
    return significant(value, quantity.unit(units), 7)


def percent(share: float | None) -> str:
    """A margin with its sign, such as “+4.2%”."""
    if share is None:
        return NOTHING
    return (f"{share:+.1%}" if abs(share) < 0.1 else f"{share:+,.0%}").replace("-", "−")


def length_places(units: Units) -> int:
    """The decimals of a length: to the hundredth of a foot, or the millimeter."""
    return 2 if units is Units.US else 3


def weight_places(heaviest: float) -> int:
    """The decimals of a column of tons, so that its heaviest has about five digits."""
    return 3 if heaviest < 100 else 2 if heaviest < 1000 else 1


def trim_words(trim: float, units: Units, places: int) -> str:
    """Such as “0.25 ft by the stern”. A trim by the bow is positive."""
    if not round(trim, places):
        return "Level"
    return f"{fixed(abs(trim), places, LENGTH.unit(units))} by the {'bow' if trim > 0 else 'stern'}"


def trim_between(draft_aft: float, draft_forward: float, units: Units, places: int) -> str:
    """The trim in words, so that it agrees with the two drafts as they are printed."""
    return trim_words(round(draft_forward, places) - round(draft_aft, places), units, places)


def span(ends: Sequence[float] | None, places: int = 2) -> str:
    return f"{fixed(ends[0], places)} to {fixed(ends[1], places)}" if ends else NOTHING


def frames(vessel: Vessel, *places: float) -> str:
    """The frame number at a place, or at the two ends of a length. A place beyond the frames given has none."""
    numbers = [fixed(frame_at(vessel.frames, x), 1).removesuffix(".0") for x in places]
    if set(numbers) <= {NOTHING}:
        return NOTHING
    if NOTHING in numbers:
        return f"to {numbers[1]}" if numbers[0] == NOTHING else f"from {numbers[0]}"
    return " to ".join(numbers)


def table(
    columns: Sequence[Column], rows: Sequence[Sequence[Cell]], total: Sequence[Cell] = (), caption: str = ""
) -> Table:
    """A table without the columns that have nothing in any row."""
    every = [*rows, total] if total else rows
    kept = [index for index in range(len(columns)) if any(row[index] not in ("", NOTHING) for row in every)]

    def of(row: Sequence[Cell]) -> list[Cell]:
        return [row[index] for index in kept] if row else []

    return Table([columns[index] for index in kept], [of(row) for row in rows], of(total), caption)


def words(heading: str) -> Column:
    """A column of text."""
    return Column(heading, number=False)


def labeled(rows: Sequence[Sequence[Cell]], caption: str = "") -> Table:
    """Short labels with long texts, for which `Facts` would leave too little room."""
    return Table(sized([words(""), words("")], 24, 76), rows, caption=caption)


def sized(columns: Sequence[Column], *widths: int) -> list[Column]:
    """The columns at these widths in percent. Long texts print much faster when no width has to be found for them."""
    return [replace(column, width=width) for column, width in zip(columns, widths, strict=True)]
