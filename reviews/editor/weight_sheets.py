"""A table of weights as a designer keeps one, cut down to the template. What is left out is checked, or named."""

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
ASIDE = re.compile(r"remarks?|notes?|comments?|source|ref\.?|reference|(item )?(no\.?|number|#)|swbs|frame|date")
TOTAL = re.compile(r"(grand |sub[ -]?)?totals?\b.*|.*\b(sub)?totals?:?|sum:?")
AGREES = 0.01  # which allows for figures that were rounded


def is_heading(row: Row) -> bool:
    return sum(_named(text_of(cell), LABELS) is not None for cell in row.cells) > 1


def figure_columns(headings: Row) -> list[int]:
    names = (_named(text_of(cell), LABELS) or _named(text_of(cell), MOMENTS) for cell in headings.cells)
    return [index for index, name in enumerate(names) if name not in {None, "Item", "Kind"}]


def cut_down(grid: Grid, source: str, units: Units) -> list[str]:
    """Its first row is the headings. Gives a note on each thing that it takes out. Raises InputError."""
    sheet = _Sheet(grid, source, units)
    notes = [*sheet.drop_totals(), *sheet.check_other_columns()]
    kept = sorted(sheet.columns.values())
    for row in grid.rows[1:]:
        # Each cell stays under its letter, which any fault is reported by.
        row.cells = [cell if i in kept or i >= len(sheet.headings) else "" for i, cell in enumerate(row.cells)]
    grid.rows[0].cells = [sheet.template_heading(index) for index in range(len(sheet.headings))]
    grid.rows[1:] = [row for row in grid.rows[1:] if row.filled]
    return notes


def _split(heading: str) -> tuple[str, str]:
    """Its words, and the unit that follows them in brackets or after a comma."""
    found = re.fullmatch(r"(.+?) ?(?:\((.+)\)|\[(.+)\]|, (.+))", heading)
    return (found[1].casefold(), found[2] or found[3] or found[4]) if found else (heading.casefold(), "")


def _named(heading: str, patterns: dict[str, str]) -> str | None:
    words, _ = _split(" ".join(heading.split()))
    return next((name for name, pattern in patterns.items() if re.fullmatch(pattern, words)), None)


class _Sheet:
    def __init__(self, grid: Grid, source: str, units: Units) -> None:
        self.grid, self.source, self.units = grid, source, units
        first = grid.rows[0]
        self.headings = [" ".join(text_of(first[index]).split()) for index in range(max(first.filled) + 1)]
        self.columns: dict[str, int] = {}
        for index, heading in enumerate(self.headings):
            if (label := _named(heading, LABELS)) and self.columns.setdefault(label, index) != index:
                raise self._fault(first, index, f"“{heading}” is a second column for {label}")
            if label and label not in {"Item", "Kind"} and not _split(heading)[1]:
                unit = (WEIGHT if label == "Weight" else LENGTH).unit(units)
                raise self._fault(first, index, f"“{heading}” needs its unit, as in “{heading} ({unit})”")
        for label in ("Item", "Kind", "Weight"):
            if label not in self.columns:
                kinds = ", with cargo, gear, stores or fixed ballast in each row" * (label == "Kind")
                raise InputError.at(source, grid.place(first), f"needs a column headed “{label}”{kinds}")

    def template_heading(self, index: int) -> str:
        label, unit = _named(self.headings[index], LABELS) or "", _split(self.headings[index])[1]
        return f"{label} ({unit})" if label and unit else label

    def drop_totals(self) -> Iterator[str]:
        """A total is of every row above it, or of those since the last total."""
        name, weight = self.columns["Item"], self.columns["Weight"]
        items: list[Row] = []
        start = 0
        for row in self.grid.rows[1:]:
            if row.filled == [name]:
                yield f"Row {row.number}, “{row.text}”, has no weight, and was taken for a subheading."
            elif TOTAL.fullmatch(text_of(row[name] or row[row.filled[0]]).casefold()):
                sums = [self._sum(rows, weight) for rows in (items[start:] or items, items)]
                total, step = self._figure(row, weight)
                if not any(abs(total - found) <= AGREES * found + step for found in sums):
                    cause = f"is a total of {figure(total, 6)}, but the rows above it come to {figure(sums[0], 6)}"
                    raise self._fault(row, weight, cause)
                start = len(items)
                yield f"Row {row.number} is a total. Its weight agrees with the rows above, and it was left out."
            else:
                items.append(row)
        self.grid.rows[1:] = items

    def check_other_columns(self) -> Iterator[str]:
        rows, aside = self.grid.rows[1:], []
        for index, heading in enumerate(self.headings):
            if index in self.columns.values() or not any(row[index] != "" for row in rows):
                continue
            if (center := _named(heading, MOMENTS)) and center in self.columns:
                self._check_moments(index, self.columns[center])
                yield f"Column {letter(index)}, “{heading}”, agrees with weight times {center}, and was left out."
            elif ASIDE.fullmatch(heading.casefold()) or not any(index in row.numeric for row in rows):
                aside.append(f"{letter(index)}{f', “{heading}”' * bool(heading)}")
            else:
                cause = (
                    f"“{heading}” holds figures that would not be used. If each weight is its row's whole, delete it"
                )
                raise self._fault(self.grid.rows[0], index, cause)
        if aside:
            yield f"Left out as remarks: column{'s' * (len(aside) > 1)} {listed(aside)}."

    def _check_moments(self, index: int, center: int) -> None:
        """With no unit of its own, a moment is in those of the weight and the center."""
        weight, scale = self.columns["Weight"], 1.0
        tons, length, moment = (self._unit(each) for each in (weight, center, index))
        if tons and length and moment and moment.quantity is MOMENT:
            scale = tons.size * length.size / moment.size
        for row in self.grid.rows[1:]:
            if row[index] != "":
                (w, w_step), (x, x_step), (stated, step) = (self._figure(row, i) for i in (weight, center, index))
                rounding = scale * (abs(w) * x_step + abs(x) * w_step) + step
                if abs(stated - scale * w * x) > AGREES * abs(stated) + rounding:
                    cause = f"is {figure(stated, 6)}, but weight times center is {figure(scale * w * x, 6)}"
                    raise self._fault(row, index, cause)

    def _unit(self, index: int) -> Unit | None:
        return find_unit(_split(self.headings[index])[1])

    def _sum(self, rows: Sequence[Row], index: int) -> float:
        return sum(self._figure(row, index)[0] for row in rows)

    def _figure(self, row: Row, index: int) -> tuple[float, float]:
        """In its column's unit, with half of its last decimal place."""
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
        raise self._fault(row, index, f"“{text}” is not a number")

    def _fault(self, row: Row, index: int, cause: str) -> InputError:
        return InputError.at(self.source, f"{self.grid.place(row)}, column {letter(index)}", cause)
