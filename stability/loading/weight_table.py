"""Adds up a table of weights, and records what it is missing."""

from collections.abc import Iterable, Sequence

from stability.loading.floated import Unknown
from stability.results.loading import Gap, Line
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel
from stability.vessel.weights import Action, Change

# A typed total may differ from the sum by this share of the weight, or of the depth, beam or length.
TYPED_TOLERANCE = 0.005


class WeightTable:
    """The lines of one condition or of the lightship, entered one by one.

    `unknowns` are missing inputs, which prevent a total. `concerns` are doubts of a stability test, which do not.
    """

    def __init__(self, vessel: Vessel) -> None:
        self.vessel = vessel
        self.lines: list[Line] = []
        self.unknowns: list[Unknown] = []
        self.concerns: list[str] = []

    def add_unknowns(self, *unknowns: Unknown) -> None:
        """Records missing inputs, each only once."""
        self.unknowns += [each for each in unknowns if each not in self.unknowns]

    def add(
        self, name: str, weight: float, center: Sequence[float | None], path: str, prefix: str = "", note: str = ""
    ) -> None:
        """Enters a weight, or records that its center is incomplete.

        `center` is LCG, TCG and VCG, which are fields of `path` whose names start with `prefix`. Only the TCG may be
        left out.
        """
        lcg, tcg, vcg = center
        if lcg is not None and vcg is not None:
            self.lines.append(Line(name=name, weight=weight, lcg=lcg, tcg=tcg or 0.0, vcg=vcg, note=note))
        for field, value in (("lcg", lcg), ("vcg", vcg)):
            if value is None:
                self.add_unknowns(Unknown(f"{path}.{prefix}{field}", f"“{name}” has no {field.upper()}."))

    def change(self, changes: Iterable[Change], path: str) -> None:
        """Enters weights that are added, removed or moved. A move takes two lines."""
        for index, each in enumerate(changes):
            here, center = f"{path}.{index}", (each.lcg, each.tcg, each.vcg)
            if each.action is Action.MOVE:
                self.add(each.name, -each.weight, center, here, note="Moved from")
                self.add(each.name, each.weight, (each.to_lcg, each.to_tcg, each.to_vcg), here, "to_", "Moved to")
            elif each.action is Action.REMOVE:
                self.add(each.name, -each.weight, center, here, note="Removed")
            else:
                self.add(each.name, each.weight, center, here, note="Added")

    def total(self, name: str, path: str) -> Line | None:
        """Sums the lines. Returns None if any input is missing, or the sum is impossible, which is blamed on `path`."""
        if self.unknowns:
            return None
        weight = sum(line.weight for line in self.lines)
        lcg, tcg, vcg = (
            sum(line.weight * getattr(line, axis) for line in self.lines) for axis in ("lcg", "tcg", "vcg")
        )
        if weight <= 0 or vcg <= 0:
            self.add_unknowns(
                Unknown(
                    path, f"The weights add up to {'zero or less' if weight <= 0 else 'a KG at or below the baseline'}."
                )
            )
            return None
        return Line(name=name, weight=weight, lcg=lcg / weight, tcg=tcg / weight, vcg=vcg / weight)

    @property
    def gaps(self) -> tuple[Gap, ...]:
        """The missing inputs, as a report stores them."""
        return tuple(Gap(path=each.path, label=label_of(each.path), reason=each.reason) for each in self.unknowns)


def with_higher_kg(total: Line, typed: float | None) -> Line:
    """A sum of weights, with the KG that was typed for it if that is the higher."""
    if typed is None or typed <= total.vcg:
        return total
    note = "The stated KG is higher than the calculated KG, so the stated one is used."
    return total.model_copy(update={"vcg": typed, "note": note})
