"""Reads text whose columns are separated by spaces: a printout, or one pasted with its alignment lost."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from stability.readers.tables.bounds import MAX_CELLS, MAX_COLUMNS, check_limit
from stability.readers.tables.figures import figure_of, is_absent, is_numeric
from stability.readers.tables.grid import Row
from stability.readers.tables.labels import names_figures, split_headings

# GHS joins its headings with dashes, and newer versions draw boxes.
_RULING = re.compile(r"(?<!-)(-{2,}+>?(?![\d.])|-{2,}(?=-[\d.]))|[=_]{3,}|[\u2500-\u257f|\f]")
_WORD = re.compile(r'(?<!\S)"([^"]*)"(?!\S)|\S+')
_BOUND_THOUSANDS = re.compile(r"(?<!\S)[-−]?[1-9]\d{0,2}([\u00a0\u2009\u202f]\d{3})+([.,]\d+)?(?![^ ])")
_SPACED_THOUSANDS = re.compile(r"(?<!\S)(?<!\d )[-−]?[1-9]\d{0,2}(\s\d{3})+([.,]\d+)?(?!\S| \d)")
_NOT_A_HEADING = re.compile(r"=|\bpage \d|^ *trim[ :]+[-+]?\d", re.IGNORECASE)
_HEADING_LINES = 4
_MISCOUNTED = "has a different number of values from the other rows, and its spacing does not show their columns"


class Span(NamedTuple):
    """A piece of a line, by its character positions."""

    start: int
    end: int
    text: str = ""


class Line(NamedTuple):
    number: int
    text: str
    cells: list[Span]
    is_data: bool


def printout_rows(texts: Sequence[str]) -> list[Row]:
    """Splits lines of text into rows of cells, with each heading over its column of numbers."""
    rows: list[Row] = []
    above: list[Line] = []
    run: list[Line] = []
    cells = 0
    for number, text in enumerate(texts, start=1):
        check_limit(2 * MAX_COLUMNS, len(text.split(maxsplit=2 * MAX_COLUMNS)), "words", f"row {number}")
        line = _line(number, text)
        if not line.cells:
            continue
        check_limit(MAX_CELLS, cells := cells + len(line.cells), "cells")
        if run and (not line.is_data or _opens_table(line, run[-1])):
            rows += _table(above, run)
            above, run = [], []
        (run if line.is_data else above).append(line)
    return rows + (_table(above, run) if run else [_prose(line) for line in above])


def _opens_table(line: Line, previous: Line) -> bool:
    """Whether a line begins a new table that has a row for each quantity.

    Such a table has no headings: only a gap and a new length separate it from the last.
    """
    labelled = not is_numeric(line.cells[0].text)
    return labelled and line.number > previous.number + 1 and len(line.cells) != len(previous.cells)


def split_figures(text: str) -> list[str]:
    """The cells of a line of figures; nothing for a line of text."""
    line = _line(0, text)
    return [cell.text for cell in line.cells] if line.is_data else []


def _line(number: int, text: str) -> Line:
    """Splits a line into cells: each number with its unit or side, and each run of words joined by single spaces."""
    text = _RULING.sub(lambda ruling: " " * len(ruling[0]), text.expandtabs())
    text = _join_thousands(text).replace("\u00a0", " ")
    cells: list[Span] = []
    numeric: list[bool] = []
    for match in _WORD.finditer(text):
        word = match[0] if match[1] is None else match[1]
        is_figure = is_numeric(word)
        if cells and not is_figure and match[1] is None and match.start() - cells[-1].end == 1:
            joined = f"{cells[-1].text} {word}"
            if figure_of(joined) if numeric[-1] else not (is_absent(word) and is_absent(cells[-1].text)):
                cells[-1] = Span(cells[-1].start, match.end(), joined)
                continue
        cells.append(Span(match.start(), match.end(), word))
        numeric.append(is_figure)
    if not any(character.isalnum() for character in text):
        return Line(number, text, [], is_data=False)
    words = sum(len(cell.text.split()) for cell, is_figure in zip(cells, numeric, strict=True) if not is_figure)
    is_data = (numeric[0] and words <= sum(numeric)) or any(first and second for first, second in pairwise(numeric))
    return Line(number, text, cells, is_data and (numeric[0] or "=" not in text))


def _join_thousands(text: str) -> str:
    """Keep "1 250.5" whole where its space is a fixed one, or where wider gaps part it from the other figures."""
    pattern = _SPACED_THOUSANDS if "  " in text.strip() else _BOUND_THOUSANDS
    return pattern.sub(lambda figure: re.sub(r"\s", "'", figure[0]), text)


def _prose(line: Line) -> Row:
    return Row(line.number, [line.text.strip()])


def _table(above: list[Line], lines: list[Line]) -> list[Row]:
    aligned = any(second.start - first.end > 1 for line in lines for first, second in pairwise(line.cells))
    columns = _columns_by_position(lines) if aligned else None
    counts = [_figure_count(line) for line in lines]
    usual = Counter(counts).most_common(1)[0][0]
    if columns and len(set(counts)) > 1:
        rows = [Row(line.number, _place(line.cells, columns)) for line in lines]
    else:
        regular = [line for line, count in zip(lines, counts, strict=True) if count == usual]
        columns = [
            Span(min(line.cells[i].start for line in regular), max(line.cells[i].end for line in regular))
            for i in range(usual)
        ]
        rows = [
            Row(line.number, [cell.text for cell in line.cells], fault="" if count == usual else _MISCOUNTED)
            for line, count in zip(lines, counts, strict=True)
        ]
    titles, headings = above[:-_HEADING_LINES], above[-_HEADING_LINES:]
    return [*map(_prose, titles), *(_heading(line, columns, aligned) for line in headings), *rows]


def _figure_count(line: Line) -> int:
    """Its cells up to the last figure, so that a remark at the end does not count."""
    return max(i for i, cell in enumerate(line.cells) if is_numeric(cell.text) or is_absent(cell.text)) + 1


def _columns_by_position(lines: list[Line]) -> list[Span] | None:
    """The bands of ink that run down the lines, unless some line has two cells in one band."""
    columns: list[Span] = []
    for start, end in sorted({(cell.start, cell.end) for line in lines for cell in line.cells}):
        if columns and start < columns[-1].end:
            columns[-1] = Span(columns[-1].start, max(end, columns[-1].end))
        else:
            columns.append(Span(start, end))
    apart = all(sum(map(bool, _place(line.cells, columns))) == len(line.cells) for line in lines)
    return columns if apart else None


def _place(cells: list[Span], columns: list[Span]) -> list[str]:
    """Put each cell in the column that it overlaps most, or lies nearest."""
    placed, index = [""] * len(columns), 0
    for cell in cells:
        while index + 1 < len(columns) and _overlap(cell, columns[index + 1]) > _overlap(cell, columns[index]):
            index += 1
        placed[index] = f"{placed[index]} {cell.text}".strip()
    return placed


def _overlap(first: Span, second: Span) -> int:
    return min(first.end, second.end) - max(first.start, second.start)


def _heading(line: Line, columns: list[Span], aligned: bool) -> Row:
    if _NOT_A_HEADING.search(line.text):
        return _prose(line)
    phrases = [Span(*match.span(), match[0].replace('"', "")) for match in re.finditer(r"\S+(?: \S+)*", line.text)]
    # Wide headings may have run past their figures, as they do where tabs have become spaces.
    texts = [phrase.text for phrase in phrases]
    one_each = texts if len(texts) == len(columns) else split_headings(texts, len(columns))
    if aligned and not (one_each and texts[-1].endswith(one_each[-1]) and names_figures(one_each[-1])):
        # A heading past the one over the last figures is over a column of remarks.
        beyond = [phrase for phrase in phrases[1:] if phrase.start > columns[-1].end + 1]
        within = phrases[: len(phrases) - len(beyond)]
        if len(within) >= len(columns) or _overlap(within[-1], columns[-1]) > 0:
            columns = columns + beyond
    if len(phrases) == len(columns):
        return Row(line.number, texts)
    if split := split_headings(texts, len(columns)):
        return Row(line.number, split)
    return Row(line.number, _place(phrases, columns)) if aligned else _prose(line)
