"""Finds a sheet's headings, and reads each one: its column, its unit, and how it is measured."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from stability.core.tables import TableKind
from stability.core.units import LENGTH, Units, figure
from stability.readers.sheets.layout import ARM, Column, Layout
from stability.readers.tables.figures import is_absent, plain
from stability.readers.tables.grid import Grid, Row, text_of
from stability.readers.tables.headings import read_heading as read_table_heading
from stability.readers.tables.labels import letters_only
from stability.readers.tables.measures import Unit, base_unit, find_unit
from stability.readers.tables.signs import direction_of, positive_in_heading

# What a degree sign or a superscript becomes in a file saved on a Mac, in DOS, or in a code page that lacks it.
_LOST_SIGN = "[?_\ufffd]"
_DEGREE_SIGN = re.compile(rf"(?:[â¬]°|¬∞|[¡ø]|(?<=\d){_LOST_SIGN}(?!\w))")
_LOST_POWER = re.compile(rf"(ft|m){_LOST_SIGN}")
_ARM = re.compile(r"gz[ _]*(?:at|@)?[ _]*(-?\d+(?:[.,]\d+)?) ?(?:°|deg(?:rees?)?\.?)?(?![\d.])(.*)")
_WORD_END = re.compile(r"(?<=[^\W_])(?![^\W_])")
_DATUM = re.compile(r"\b(?:(fwd|forward|aft) of|(?:to )?(port|starboard|stbd) of|from|above|abv\.?) ([^(),;\[\]]+)")
_OWN_DATUM = re.compile(r"(the)?(ap|aftperp(endicular)?|bl|base(line)?|cl|cent(er|re)line)")
_PLACE = r"(?:[af]\.?p\b\.?|a?mid-?ships?|ms\b|fr(?:ame)?\b|sta(?:tion)?\b|transom|bow|stem)"
_EITHER_SIDE = r"(?:p|port|s|stbd|starboard)"
# Abbreviations for a sign or a datum, and the same in full.
_SHORTHAND = [
    (re.compile(rf"(?<!-)(?<!- )\b{_EITHER_SIDE} ?\+ ?{_EITHER_SIDE}\b(?! ?-)"), "both sides"),
    (re.compile(r"([+-]) ?s(?:b|tb)?\b|(?<![\w.])s(?:b|tb)? ?([+-])(?!\w)"), r" \1\2stbd "),
    (re.compile(r"([+-]) ?ps?\b|(?<![\w.])ps? ?([+-])(?!\w)"), r" \1\2port "),
    (re.compile(r"\+ ?f\b"), "+fwd"),
    (re.compile(r"\+ ?a\b(?!\.)"), "+aft"),
    (re.compile(rf"\b(fwd|forward|aft)\.? (?={_PLACE})"), r"\1 of "),
    (re.compile(r"-(?=(?:ap|fp|ms|cl|bl)\))|\b(?:off|ref\.?|re\.?|wrt|about) "), " from "),
    (re.compile(r"\b(?:abl|a\.b(?:\.l)?|a/bl?|ab)\b\.?"), "above baseline"),
    (re.compile(r"\(l\)|(?<= )l$"), "(liters)"),
    (re.compile(r"\(#\)"), "(lb)"),
]
_ROWS_SEARCHED = 200
_MOST_LINES = 3
_LONGEST = 200


@dataclass(frozen=True)
class Heading:
    """What the text over a column was understood to mean."""

    text: str = ""
    column: Column | None = None
    unit: Unit | None = None
    unknown_unit: bool = False
    positive: str = ""  # the direction that it calls positive
    datum: str = ""  # what it is measured from, unless that is the vessel's own origin
    angle: float | None = None  # of a righting arm

    @property
    def is_of_row(self) -> bool:
        """Whether it calls a weight that of all the pieces in a row."""
        return letters_only(self.text).startswith(("tot", "ext"))


@dataclass(frozen=True)
class Headings:
    """The rows that head a sheet, and the heading of each column."""

    rows: Sequence[Row]
    columns: Sequence[Heading]

    def __getitem__(self, index: int) -> Heading:
        return self.columns[index] if index < len(self.columns) else Heading()

    @property
    def known(self) -> int:
        """How many different columns are recognized."""
        return len({each.column.name for each in self.columns if each.column})

    @property
    def has_figures(self) -> bool:
        return any(each.column and each.column.quantity for each in self.columns)


def find_headings(grid: Grid, layout: Layout) -> Headings | None:
    """The first row that names two of the layout's columns, for preference with one that takes figures."""
    rows = (index for index, row in enumerate(grid.rows[:_ROWS_SEARCHED]) if len(row.filled) > 1)
    fallback = None
    for index in rows:
        if _read_rows(grid.rows[index : index + 1], layout).known > 1:
            found = headings_at(grid, index, layout)
            if found.has_figures:
                return found
            fallback = fallback or found
    return fallback


def headings_at(grid: Grid, index: int, layout: Layout) -> Headings:
    """The headings that start in a row. They run on below it if that gives more of them a meaning or a unit."""
    best = _read_rows(grid.rows[index : index + 1], layout)
    for end in range(index + 2, min(index + _MOST_LINES, len(grid.rows)) + 1):
        if grid.rows[end - 1].numeric:
            break
        longer = _read_rows(grid.rows[index:end], layout)
        if _clarity(longer) > _clarity(best):
            best = longer
    return best


def _clarity(headings: Headings) -> int:
    return headings.known + sum(
        bool(each.unit) + bool(each.positive) + bool(each.datum) for each in headings.columns if each.column
    )


def _read_rows(rows: Sequence[Row], layout: Layout) -> Headings:
    width = max(row.filled[-1] for row in rows) + 1
    lines = ([text_of(row[index]) for row in rows if not is_absent(row[index])] for index in range(width))
    return Headings(rows, [_read_lines(each, layout) for each in lines])


def _read_lines(lines: Sequence[str], layout: Layout) -> Heading:
    """Reads the cells over one column. The top one may only span several, as "Center of gravity" does."""
    whole = read_heading(" ".join(lines), layout)
    if whole.column or len(lines) < 2:
        return whole
    if (top := read_heading(lines[0], layout)).column:
        return replace(top, text=whole.text, unit=None, unknown_unit=True)
    lower = read_heading(" ".join(lines[1:]), layout)
    return lower if lower.column and not find_unit(lower.text) else whole


def read_heading(text: str, layout: Layout) -> Heading:
    """Reads one heading. It is recognized only if all that follows its label can be accounted for."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return Heading(text)
    label = in_full(_DEGREE_SIGN.sub("°", plain(text).casefold()).lstrip("#* "))
    if layout.has_curve and (arm := _ARM.fullmatch(label)):
        angle = float(arm[1].replace(",", "."))
        column = Column(f"{ARM}{angle}", f"GZ at {figure(angle, 9)}°", LENGTH)
        return _with_remainder(Heading(text, column, angle=angle), column, arm[2]) or _unknown(text, label)
    # The shortest label comes first, so that "T m" is never read as a transverse moment.
    for end in (match.end() for match in _WORD_END.finditer(label)):
        named = _column_named(letters_only(label[:end]), layout)
        joins_a_unit = (words := label[:end].split())[1:] and find_unit(words[-1]) and words[-1] != "kg"
        if named and not joins_a_unit and (found := _with_remainder(Heading(text, named), named, label[end:])):
            return found
    return _unknown(text, label)


def in_full(text: str) -> str:
    """Lower-case text with shorthand such as "+S", "aft FP" or "ABL" spelled out."""
    for pattern, words in _SHORTHAND:
        text = pattern.sub(words, text)
    return " ".join(text.split())


def _unknown(text: str, label: str) -> Heading:
    """A heading that names no column. Its unit and its sign still count, if the user says what it is."""
    as_in_a_table = read_table_heading((text,), TableKind.ANGLES)
    positive, datum, _ = _measured(label)
    return Heading(text, None, as_in_a_table.unit, as_in_a_table.unknown_unit, positive, datum)


def _measured(label: str) -> tuple[str, str, str]:
    """The direction that a heading calls positive, any datum other than the vessel's own, and the rest of it."""
    positive, label = positive_in_heading(label)
    if not (found := _DATUM.search(label)):
        return positive, "", label
    datum = "" if _OWN_DATUM.fullmatch(letters_only(found[3])) else found[0].strip()
    return positive or direction_of(found[1] or found[2] or ""), datum, label[: found.start()] + label[found.end() :]


def _column_named(letters: str, layout: Layout) -> Column | None:
    for column in layout.known_columns:
        if letters == letters_only(column.label) or re.fullmatch(column.other_headings, letters):
            return column
    return None


def _with_remainder(heading: Heading, column: Column, remainder: str) -> Heading | None:
    """A heading with what the text after its label says. None if that may make it some other column."""
    if column.quantity is None:
        return None if letters_only(re.sub(r"[(\[].*", "", remainder)) else heading
    positive, datum, remainder = _measured(remainder)
    for word in column.words:
        remainder = remainder.replace(f"or {word}", "")
    parts = [part for each in re.split(r"[()\[\]{},;:]", remainder) if (part := each.strip(" .*/-").lstrip("_"))]
    unit = _unit(parts[0], column) if parts else None
    is_bracketed = remainder.lstrip().startswith(("(", "["))
    if len(parts) > 1 or (parts and not unit and not is_bracketed):
        return None
    return replace(heading, unit=unit, unknown_unit=bool(parts) and not unit, positive=positive, datum=datum)


def _unit(text: str, column: Column) -> Unit | None:
    if (lost := _LOST_POWER.fullmatch(text)) and column.quantity and column.quantity.us.startswith("ft"):
        return base_unit(column.quantity, Units.US if lost[1] == "ft" else Units.METRIC)
    return find_unit(text.removeprefix("in "))
