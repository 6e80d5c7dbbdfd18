"""Reduces a designer's own table of weights to the template's columns. What is left out is checked, or named."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from stability.core.errors import InputError
from stability.core.units import LENGTH, MOMENT, WEIGHT, Units, figure
from stability.readers.tables import parse_quantity
from stability.readers.tables.figures import figure_of, plain
from stability.readers.tables.grid import Grid, Row, letter, text_of
from stability.readers.tables.log import listed
from stability.readers.tables.measures import Unit, find_unit

LABELS = {
    "Item": r"items?|item name|description|name",
    "Kind": r"kind|type|category",
    "Weight": r"(total )?(weight|wt\.?|mass)",
    "LCG": r"lcg",
    "TCG": r"tcg",
    "VCG": r"vcg|kg",
}
MOMENTS = {
    center: rf"({center[0].lower()}(cg)?|{words})[ .-]*(m|mom|mmt|moment)\.?"
    for center, words in (("LCG", "long|longl|longitudinal"), ("TCG", "trans|transverse"), ("VCG", "vert|vertical"))
}
REMARKS = re.compile(r"remarks?|notes?|comments?|source|ref\.?|reference|(item )?(no\.?|number|#)|swbs|frame|date")
TOTAL = re.compile(r"(grand |sub[ -]?)?totals?\b.*|.*\b(sub)?totals?:?|sum:?")
TOLERANCE = 0.01  # relative, for figures that were rounded


def is_heading(row: Row) -> bool:
    return sum(_label_of(text_of(cell), LABELS) is not None for cell in row.cells) > 1


def figure_columns(headings: Row) -> list[int]:
    """The indexes of the columns that hold weights, centers or moments."""
    names = (_label_of(text_of(cell), LABELS) or _label_of(text_of(cell), MOMENTS) for cell in headings.cells)
    return [index for index, name in enumerate(names) if name not in {None, "Item", "Kind"}]


def reduce_to_template(grid: Grid, source: str, units: Units) -> list[str]:
    """Takes totals, moments and remarks out of a grid whose first row is its headings.

    Returns a note on each thing taken out. Raises InputError if a total or a moment disagrees with the weights.
    """
    sheet = _WeightSheet(grid, source, units)
    notes = [*sheet.drop_totals(), *sheet.check_other_columns()]
    kept = sorted(sheet.columns.values())
    for row in grid.rows[1:]:
        # Each cell stays under its letter, by which any error is reported.
        row.cells = [cell if i in kept or i >= len(sheet.headings) else "" for i, cell in enumerate(row.cells)]
    grid.rows[0].cells = [sheet.template_heading(index) for index in range(len(sheet.headings))]
    grid.rows[1:] = [row for row in grid.rows[1:] if row.filled]
    return notes


def _words_and_unit(heading: str) -> tuple[str, str]:
    """A heading's words, and the unit that follows them in brackets or after a comma."""
    found = re.fullmatch(r"(.+?) ?(?:\((.+)\)|\[(.+)\]|, (.+))", heading)
    return (found[1].casefold(), found[2] or found[3] or found[4]) if found else (heading.casefold(), "")


def _label_of(heading: str, patterns: dict[str, str]) -> str | None:
    words, _ = _words_and_unit(" ".join(heading.split()))
    return next((name for name, pattern in patterns.items() if re.fullmatch(pattern, words)), None)


class _WeightSheet:
    """A designer's table of weights. `columns` has the index of each of the template's columns, by its label."""

    def __init__(self, grid: Grid, source: str, units: Units) -> None:
        self.grid, self.source, self.units = grid, source, units
        first = grid.rows[0]
        self.headings = [" ".join(text_of(first[index]).split()) for index in range(max(first.filled) + 1)]
        self.columns: dict[str, int] = {}
        for index, heading in enumerate(self.headings):
            if (label := _label_of(heading, LABELS)) and self.columns.setdefault(label, index) != index:
                raise self._error(first, index, f"“{heading}” is a second column for {label}")
            if label and label not in {"Item", "Kind"} and not _words_and_unit(heading)[1]:
                unit = (WEIGHT if label == "Weight" else LENGTH).unit(units)
                raise self._error(first, index, f"“{heading}” needs its unit, as in “{heading} ({unit})”")
        for label in ("Item", "Kind", "Weight"):
            if label not in self.columns:
                kinds = ", with cargo, gear, stores or fixed ballast in each row" if label == "Kind" else ""
                raise InputError.at(source, grid.place(first), f"needs a column headed “{label}”{kinds}")

    def template_heading(self, index: int) -> str:
        label, unit = _label_of(self.headings[index], LABELS) or "", _words_and_unit(self.headings[index])[1]
        return f"{label} ({unit})" if label and unit else label

    def drop_totals(self) -> Iterator[str]:
        """Removes subheadings and totals, with a note for each. A total is of all rows above, or since the last."""
        name, weight = self.columns["Item"], self.columns["Weight"]
        items: list[Row] = []
        start, overall = 0, 0.0
        for row in self.grid.rows[1:]:
            if row.filled == [name]:
                yield f"Row {row.number}, “{row.text}”, has no weight, and was read as a subheading."
            elif TOTAL.fullmatch(text_of(row[name] or row[row.filled[0]]).casefold()):
                section = self._sum(items[start:], weight)
                overall += section
                sums = [section if items[start:] else overall, overall]
                total, step = self._figure(row, weight)
                if not any(abs(total - found) <= TOLERANCE * found + step for found in sums):
                    cause = f"is a total of {figure(total, 6)}, but the rows above it add up to {figure(sums[0], 6)}"
                    raise self._error(row, weight, cause)
                start = len(items)
                yield f"Row {row.number} is a total. Its weight agrees with the rows above, and it was left out."
            else:
                items.append(row)
        self.grid.rows[1:] = items

    def check_other_columns(self) -> Iterator[str]:
        """Gives a note on each column that the template lacks. Raises if one holds figures that would be ignored."""
        rows, remarks = self.grid.rows[1:], []
        for index, heading in enumerate(self.headings):
            if index in self.columns.values() or not any(row[index] != "" for row in rows):
                continue
            if (center := _label_of(heading, MOMENTS)) and center in self.columns:
                self._check_moments(index, self.columns[center])
                yield f"Column {letter(index)}, “{heading}”, agrees with weight times {center}, and was left out."
            elif REMARKS.fullmatch(heading.casefold()) or not any(index in row.numeric for row in rows):
                remarks.append(f"{letter(index)}, “{heading}”" if heading else letter(index))
            else:
                cause = f"“{heading}” has numbers that would not be used. If each weight is its row's total, delete it"
                raise self._error(self.grid.rows[0], index, cause)
        if remarks:
            yield f"Left out as remarks: {'columns' if len(remarks) > 1 else 'column'} {listed(remarks)}."

    def _check_moments(self, index: int, center: int) -> None:
        """Raises unless each moment is weight times center. With no unit of its own, it is in theirs."""
        weight, scale = self.columns["Weight"], 1.0
        tons, length, moment = (self._unit(each) for each in (weight, center, index))
        if tons and length and moment and moment.quantity is MOMENT:
            scale = tons.size * length.size / moment.size
        for row in self.grid.rows[1:]:
            if row[index] != "":
                w, w_step = self._figure(row, weight)
                x, x_step = self._figure(row, center)
                stated, step = self._figure(row, index)
                rounding = scale * (abs(w) * x_step + abs(x) * w_step) + step
                if abs(stated - scale * w * x) > TOLERANCE * abs(stated) + rounding:
                    cause = f"is {figure(stated, 6)}, but weight times center is {figure(scale * w * x, 6)}"
                    raise self._error(row, index, cause)

    def _unit(self, index: int) -> Unit | None:
        return find_unit(_words_and_unit(self.headings[index])[1])

    def _sum(self, rows: Sequence[Row], index: int) -> float:
        return sum(self._figure(row, index)[0] for row in rows)

    def _figure(self, row: Row, index: int) -> tuple[float, float]:
        """A cell's number in its column's unit, and how far it may have been rounded."""
        text = plain(text_of(row[index]))
        if not text:
            return 0.0, 0.0
        if (found := figure_of(text)) and not found.side:
            if found.unit is None:
                decimals = re.search(r"[.,](\d+)$", text)
                step = 0.5 / 10 ** len(decimals[1]) if decimals else 0.0
                return found.ungrouped if found.point is None else found.point, step
            if unit := self._unit(index):
                with suppress(ValueError):
                    value, one = (parse_quantity(t, unit.quantity, self.units) for t in (text, f"1 {unit.name}"))
                    return value / one, 0.0
        raise self._error(row, index, f"“{text}” is not a number")

    def _error(self, row: Row, index: int, cause: str) -> InputError:
        return InputError.at(self.source, f"{self.grid.place(row)}, column {letter(index)}", cause)
