"""Reads typed lists of lengths, in which a comma or a space may part two figures or belong to one."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from stability.core.units import LENGTH, Units
from stability.readers.tables.decimal_mark import FINE_UNITS
from stability.readers.tables.figures import Figure, Mark
from stability.readers.tables.log import count_of, quote
from stability.readers.tables.measures import base_unit
from stability.readers.typed.figures import plain_figures, printed_figure
from stability.readers.typed.positions import Position, parse_position, parts_of

_FEET = r"(?:'|ft\.?|feet|foot)"
_INCHES = r"""(?:"|''|in\.?|inch|inches)"""
_FIRM_SEPARATOR = re.compile(r"[\t;\n]")
_FEET_ALONE = re.compile(rf"[+-]?\d+ ?{_FEET}(?: ?-)?", re.IGNORECASE)
_INCHES_ALONE = re.compile(rf"[\d./ -]+{_INCHES}", re.IGNORECASE)
_UNMARKED_INCHES = re.compile(rf".*\d ?{_FEET} [\d.,/ ]+", re.IGNORECASE)
_SEPARATING_COMMA = re.compile(r"(?<![^\d\s]),(?!\d)|(?<=[^\d\s+-]),|(?<=\s),")
_LEADING_ZERO = re.compile(r"(?<![\d.])[+-]?0\d")
_SPACED_DIGITS = re.compile(r"\d \d{3}")
_LONGEST_FIGURE = 10  # in words, as in "Fr 12 + 8 ft - 6 1/2 in aft"


def parse_lengths(text: str, units: Units, count: int | None = None) -> list[float]:
    """Parses a list of lengths. `count` is how many there must be, if that is fixed. Raises ValueError."""
    positions = parse_positions(text, units, count)
    if marked := next((each for each in positions if not each.is_plain), None):
        raise ValueError(f"{quote(marked.as_text(LENGTH.unit(units)), 30)} is not a number")
    return [each.length for each in positions]


def parse_positions(text: str, units: Units, count: int | None = None) -> list[Position]:
    """Parses a list of lengths, any of which may have a frame or a letter. Raises ValueError."""
    if count is None:
        cells = _cells_of_any_number(text)
    else:
        cells = _splitter([text], count)(text)
        if len(cells) != count:
            raise ValueError(f"has {count_of(len(cells), 'value')}, and needs {count}")
    return _positions(cells, units, _shown_mark(cells))


def parse_rows(lines: Mapping[int, str], names: Sequence[str], units: Units) -> dict[int, list[Position]]:
    """Parses numbered lines that each have a position for each of `names`. Raises ValueError with the line."""
    split = _splitter(list(lines.values()), len(names))
    cells = {number: split(line) for number, line in lines.items()}
    mark = _shown_mark([cell for row in cells.values() for cell in row])
    rows = {}
    for number, row in cells.items():
        if len(row) != len(names):
            raise ValueError(f"line {number} has {count_of(len(row), 'value')}, and needs {', '.join(names)}")
        try:
            rows[number] = _positions(row, units, mark)
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
    return rows


def _splitter(lines: Sequence[str], count: int) -> Callable[[str], list[str]]:
    """The way of splitting that gives most lines `count` cells. One way serves all, so that a short line shows."""
    return max((_cells, _cells_at_every_comma), key=lambda split: sum(len(split(line)) == count for line in lines))


def _cells(text: str) -> list[str]:
    """Splits text into figures, keeping together the digits on each side of a comma."""
    parts = _FIRM_SEPARATOR.split(text.replace("\r", "").strip().removesuffix(";"))
    cells = [cell.strip() for part in parts for cell in _SEPARATING_COMMA.split(plain_figures(part).removesuffix(","))]
    return cells if len(cells) > 1 else _split_at_spaces(cells[0])


def _cells_at_every_comma(text: str) -> list[str]:
    """Splits text into figures that have no decimal commas. Beside tabs or semicolons, a comma is always one."""
    return _cells(text if re.search(r"[\t;]", text.strip()) else text.replace(",", ", "))


def _split_at_spaces(text: str) -> list[str]:
    """Splits text at its spaces, apart from those before a unit, before inches or before a fraction."""
    words, cells = text.split(), []
    start = 0
    while start < len(words):
        ends = range(min(start + _LONGEST_FIGURE, len(words)), start + 1, -1)
        end = next((end for end in ends if _is_one_figure(words[start:end], words[end : end + 1])), start + 1)
        cells.append(" ".join(words[start:end]))
        start = end
    # "4' 8 12" may be two lengths or three, so it is left whole to be refused.
    return [text] if any(map(_UNMARKED_INCHES.fullmatch, cells)) else cells


def _is_one_figure(words: Sequence[str], following: Sequence[str]) -> bool:
    if any(re.fullmatch(_FEET, word, re.IGNORECASE) for word in following):
        return False  # "8 ft 10" is not one length if "ft" comes next
    text = " ".join(words)
    parts = parts_of(text)
    if parts.frame and not parts.length:
        return True
    return words[0] not in "+-" and words[-1] != "-" and not _SPACED_DIGITS.search(text) and bool(_figure_in(text))


def _figure_in(cell: str) -> Figure | None:
    """The length in a cell, apart from any frame or letter."""
    return printed_figure(parts_of(cell).length)


def _cells_of_any_number(text: str) -> list[str]:
    """Splits a list whose length is free, so that only the way it is written can show what a comma is."""
    cells = _cells(text)
    is_firmly_separated = len(cells) == len(_FIRM_SEPARATOR.split(text.strip().removesuffix(";"))) > 1
    if not is_firmly_separated:
        for first, second in pairwise(cells):
            if _FEET_ALONE.fullmatch(first) and _INCHES_ALONE.fullmatch(second) and printed_figure(first + second):
                raise ValueError(f"{first}, {second} could be one length or two: remove the comma, or use a semicolon")
    doubtful = [cell for cell in cells if cell.count(",") == 1 and _figure_in(cell)]
    if not doubtful:
        return _cells_at_every_comma(text)
    figures = [_figure_in(cell) for cell in cells]
    each_has_a_unit = len(cells) > 1 and all(each and each.unit for each in figures)
    is_set_apart = (is_firmly_separated or each_has_a_unit) and not any(re.search(r"\d\.\d", cell) for cell in cells)
    if is_set_apart or all(_LEADING_ZERO.match(cell.partition(",")[2]) for cell in doubtful):
        return cells
    raise ValueError(
        f"{quote(doubtful[0], 30)} could be one figure or two: put a space after a comma between figures, and use a "
        "point for decimals"
    )


def _shown_mark(cells: Sequence[str]) -> Mark | None:
    """The comma, if the figures show it to be the decimal mark. A point is one anyway, where that is customary."""
    figures = [each for each in map(_figure_in, cells) if each]
    has_comma, has_point = any(each.point is None for each in figures), any("." in cell for cell in cells)
    return "comma" if has_comma and not has_point else None


def _positions(cells: Sequence[str], units: Units, mark: Mark | None) -> list[Position]:
    """Parses the cells of one list. Raises ValueError if a unit or a space leaves one of them in doubt."""
    if "" in cells:
        raise ValueError(f"value {cells.index('') + 1} is missing")
    positions = [parse_position(cell, units, mark) for cell in cells]
    written = [found.unit if (found := _figure_in(cell)) else None for cell in cells]
    other = next((unit for unit in written if unit and unit is not base_unit(LENGTH, units)), None)
    for cell, unit, position in zip(cells, written, positions, strict=True):
        if _LEADING_ZERO.match(cell) or (_SPACED_DIGITS.search(cell) and not (unit and unit.name in FINE_UNITS)):
            raise ValueError(f"{quote(cell, 30)} is not clearly one figure: look for a missing or a stray separator")
        if other and position.length and not unit:
            choices = f"{LENGTH.unit(units)} or {other.in_words}"
            raise ValueError(f"{quote(cell, 30)} could be in {choices}: give every figure its unit")
    return positions
