"""Proposes which column holds a quantity, from how its figures behave. The user confirms each proposal."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import pairwise, permutations
from typing import NamedTuple

from stability.core.tables import TableKind
from stability.core.units import WEIGHT, Units, water_density
from stability.readers.tables.blocks import Block
from stability.readers.tables.figures import figure_of
from stability.readers.tables.labels import COLUMNS, is_known_label, letters_only, name_of

Values = list[float]

_ROWS, _COLUMNS = 60, 40  # enough to judge by
_SUM_TOLERANCE, _ROUNDING = 0.004, 0.011
# Seawater in t/m³, and any water in LT/ft³. A ratio nearer to 1 may be of two displacements.
_DENSITIES = [(1.02, 1.03), (water_density(0.995, Units.US), water_density(1.03, Units.US))]


class Proposal(NamedTuple):
    """A column, with the reason that it fits."""

    column: int
    reason: str


class ColumnProposer:
    """Judges a table's columns by their figures. `mapped` is the caller's own, and grows as columns are settled."""

    def __init__(self, block: Block, mapped: dict[str, list[int]]) -> None:
        self._block, self._mapped = block, mapped

    def propose(self, name: str, among: Iterable[int] | None = None) -> Proposal | None:
        """The one column that behaves as `name` must: of those in `among`, or else of those with no known heading."""
        indices = [i for i in (self._unknown(name) if among is None else among) if i in self._columns]
        if self._block.kind is TableKind.HYDROSTATICS:
            judges = {"draft": self._draft, "displacement": self._displacement, "km": self._km}
        elif self._block.kind is TableKind.RIGHTING_ARMS:
            judges = {"angle": self._heel, "gz": self._gz}
        else:
            judges = {"draft": self._named_draft, "displacement": self._loading, "angle": self._limiting_angle}
        judge: Callable[[list[int]], Proposal | None] | None = judges.get(name)
        return judge(indices) if judge and indices else None

    def sums_of_kb_and_bm(self, indices: list[int]) -> list[int]:
        """Those of the columns that equal the table's KB + BM."""
        kb, bm = self._values("kb"), self._values("bm")
        return [i for i in indices if kb and bm and i in self._columns and _is_sum(self._columns[i], kb, bm)]

    @cached_property
    def _columns(self) -> dict[int, Values]:
        """The first rows of each column that is all figures, up to where a second trim begins."""
        rows = self._block.rows[:_ROWS]
        for index in self._mapped.get("trim", [])[:1]:
            first_trim = [row for row in rows if row[index] == rows[0][index]]
            rows = first_trim if len(first_trim) > 1 else rows
        parsed = {i: [figure_of(row[i]) for row in rows] for i in sorted(self._block.numeric)[:_COLUMNS]}
        return {
            i: [each.ungrouped for each in column if each]
            for i, column in parsed.items()
            if all(column) and len(rows) > 1
        }

    def _values(self, name: str) -> Values:
        indices = self._mapped.get(name, [])
        return self._columns.get(indices[0], []) if len(indices) == 1 else []

    def _unknown(self, name: str) -> list[int]:
        """The columns that are not taken, and whose heading and unit do not rule `name` out."""
        taken = {index for indices in self._mapped.values() for index in indices}
        quantity = COLUMNS[self._block.kind][name].quantity
        return [
            index
            for index, heading in enumerate(self._block.headings)
            if index not in taken
            and not (heading.name or is_known_label(heading.words))
            and (heading.unit is None or heading.unit.quantity is quantity)
        ]

    def _is_in_weight(self, index: int) -> bool:
        unit = self._block.headings[index].unit
        return unit is not None and unit.quantity is WEIGHT

    def _draft(self, indices: list[int]) -> Proposal | None:
        weights = self._values("displacement")
        stepped = [i for i in indices if _is_stepped(self._columns[i]) and not _counts_rows(self._columns[i], indices)]
        fitting = [i for i in stepped if not weights or _rises_with(self._columns[i], weights)]
        return Proposal(fitting[0], "it is the first that goes in even steps") if fitting else None

    def _displacement(self, indices: list[int]) -> Proposal | None:
        drafts = self._values("draft")
        rising = [i for i in indices if drafts and _grows_as_a_volume(self._columns[i], drafts)]
        weighed = [i for i in indices if drafts and self._is_in_weight(i) and _rises_with(self._columns[i], drafts)]
        if found := _only(weighed or rising, "it rises with draft as displacement does"):
            return found
        weights = [i for i in rising if any(_is_weight_of(self._columns[i], each) for each in self._columns.values())]
        return _only(weights, "it is the weight of water in another column's volume")

    def _km(self, indices: list[int]) -> Proposal | None:
        drafts, columns = self._values("draft"), self._columns
        if not drafts:
            return None
        centers = [values for values in columns.values() if _is_like_kb(values, drafts)]
        sums = [
            index
            for index, other in permutations(columns, 2)
            if index in indices
            and any(_is_sum(columns[index], kb, columns[other]) for kb in centers if kb is not columns[other])
        ]
        heights = [i for i in dict.fromkeys(sums or indices) if _is_like_km(columns[i], drafts)]
        if sums and heights:
            # KML is such a sum too, and is far greater.
            return Proposal(
                min(heights, key=columns.__getitem__), "it is the sum of two columns that behave as KB and BM"
            )
        return _only(heights, "it alone is above KB, and falls at first as draft rises")

    def _heel(self, indices: list[int]) -> Proposal | None:
        stepped = [i for i in indices if _is_stepped(self._columns[i]) and 10 <= max(map(abs, self._columns[i])) <= 180]
        return Proposal(stepped[0], "it goes in even steps, within 180°") if stepped else None

    def _gz(self, indices: list[int]) -> Proposal | None:
        angles = self._values("angle")
        arms = [i for i in indices if angles and _is_like_gz(self._columns[i], angles)]
        return _only(arms, "it alone rises from zero in step with heel")

    def _named_draft(self, indices: list[int]) -> Proposal | None:
        def says_draft(text: str) -> bool:
            names = (name_of(letters_only(word), self._block.kind) for word in text.replace("/", " ").split())
            return ("draft", 0) in names

        named = [i for i in indices if says_draft(self._block.headings[i].text) and _is_monotonic(self._columns[i])]
        return _only(named, "its heading mentions draft, and it changes steadily")

    def _loading(self, indices: list[int]) -> Proposal | None:
        arms = [abs(value) for i in self._mapped.get("kn", []) for value in self._columns.get(i, [])]
        steady = [i for i in indices if _is_monotonic(self._columns[i])]
        # No draft is ten times the greatest KN.
        heavy = [i for i in steady if self._is_in_weight(i) or (arms and max(self._columns[i]) > 10 * max(arms))]
        return _only(heavy, "it changes steadily, and is a weight or too great for a draft")

    def _limiting_angle(self, indices: list[int]) -> Proposal | None:
        keys = self._values("displacement") or self._values("draft")
        angles = [i for i in indices if all(0 < value <= 180 for value in self._columns[i])]
        falling = [i for i in angles if keys and _rises_with([-value for value in self._columns[i]], keys)]
        return _only(falling, "it alone is an angle that falls as the vessel sinks")


def _only(indices: list[int], reason: str) -> Proposal | None:
    return Proposal(indices[0], reason) if len(indices) == 1 else None


def _steps(values: Values) -> Values:
    return [after - before for before, after in pairwise(values)]


def _is_monotonic(values: Values) -> bool:
    return min(_steps(values)) > 0 or max(_steps(values)) < 0


def _is_stepped(values: Values) -> bool:
    """Whether it goes one way, by the same step at least half the time."""
    steps = [round(step, 6) for step in _steps(values)]
    return _is_monotonic(values) and 2 * max(map(steps.count, steps)) >= len(steps) + (len(steps) == 2)


def _counts_rows(values: Values, indices: list[int]) -> bool:
    """Whether it is 1, 2, 3 beside more columns than displacement and KM, and so may only number the rows."""
    return len(indices) > 3 and values == list(range(1, len(values) + 1))


def _rises_with(values: Values, keys: Values) -> bool:
    return all(a * b > 0 for a, b in zip(_steps(values), _steps(keys), strict=True))


def _grows_as_a_volume(values: Values, drafts: Values) -> bool:
    """Whether it grows about as fast as draft or faster, and is not itself a draft or a KB."""
    afloat = sorted((draft, value) for draft, value in zip(drafts, values, strict=True) if draft > 0 and value > 0)
    if len(afloat) < 2 or not _rises_with(values, drafts):
        return False
    (shallow, light), (deep, heavy) = afloat[0], afloat[-1]
    is_a_height = 0.4 * deep <= heavy <= 1.3 * deep
    return heavy / light >= (deep / shallow) ** 0.85 and not is_a_height


def _is_weight_of(weights: Values, volumes: Values) -> bool:
    pairs = [(weight, volume) for weight, volume in zip(weights, volumes, strict=True) if volume]
    return (
        weights is not volumes
        and bool(pairs)
        and any(all(low <= w / v <= high for w, v in pairs) for low, high in _DENSITIES)
    )


def _is_like_kb(values: Values, drafts: Values) -> bool:
    return all(0.4 * draft <= value <= 0.85 * draft for value, draft in zip(values, drafts, strict=True))


def _is_like_km(values: Values, drafts: Values) -> bool:
    (_, first), (_, second), *_ = sorted(zip(drafts, values, strict=True))
    return second < first and all(value > draft / 2 for value, draft in zip(values, drafts, strict=True))


def _is_sum(total: Values, first: Values, second: Values) -> bool:
    rows = zip(total, first, second, strict=True)
    return all(abs(a + b - c) <= _SUM_TOLERANCE * abs(c) + _ROUNDING for c, a, b in rows)


def _is_like_gz(values: Values, angles: Values) -> bool:
    """Whether it starts at zero, and grows about in proportion to heel. The area under GZ grows with its square."""
    points = sorted((angle, value) for angle, value in zip(angles, values, strict=True) if angle >= 0)
    if len(points) < 3 or points[0][0] != 0 or abs(points[0][1]) > 0.02 * max(values):
        return False
    (near, low), (far, high) = points[1:3]
    return low > 0 and near < far and low < high < low * (far / near) ** 1.5
