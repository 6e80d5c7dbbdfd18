"""Adds up a table of weights, and records what it is missing and what a reviewer should question."""

import math
from collections.abc import Iterable, Sequence

from stability.core.units import LENGTH, WEIGHT, Quantity
from stability.loading.floated import Unknown
from stability.results.loading import Gap, Line
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel
from stability.vessel.weights import Action, Change

# A typed total may differ from the sum by this share of the weight, or of the depth, beam or length.
TYPED_TOLERANCE = 0.005
# No weight lies further than this share of the length, beam or depth outside the hull's own box, except above it.
OVERHANG = 0.25
# Without sails or a profile, nothing stands higher above the deck than this many beams.
TOPSIDES = 1.5


class WeightTable:
    """The lines of one condition or of the lightship, entered one by one.

    `unknowns` are missing inputs, which prevent a total. `concerns` are sentences for the reviewer, which do not.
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
            self.enter(Line(name=name, weight=weight, lcg=lcg, tcg=tcg or 0.0, vcg=vcg, note=note))
        for field, value in (("lcg", lcg), ("vcg", vcg)):
            if value is None:
                self.add_unknowns(Unknown(f"{path}.{prefix}{field}", f"“{name}” has no {field.upper()}."))

    def enter(self, line: Line) -> None:
        """Enters a complete line, and questions it if its center lies off the vessel."""
        self.lines.append(line)
        if line.weight and self._is_off_the_vessel(line):
            self.concerns.append(
                f"The center of gravity of “{line.name}” lies outside the vessel. Check its unit and origin."
            )

    def _is_off_the_vessel(self, line: Line) -> bool:
        particulars = self.vessel.vessel
        return bool(
            (particulars.lbp and abs(line.lcg / particulars.lbp - 0.5) > 0.5 + OVERHANG)
            or (particulars.beam and abs(line.tcg / particulars.beam) > 0.5 + OVERHANG)
            or (particulars.depth and line.vcg < -OVERHANG * particulars.depth)
            or (line.weight < 0 and line.vcg > self._top)
        )

    @property
    def _top(self) -> float:
        """The maximum plausible VCG of a weight. Removing one too high lowers G, just as adding one too low does."""
        particulars, outlines = self.vessel.vessel, self.vessel.profile
        if particulars.has_sails or particulars.depth is None or particulars.beam is None:
            return math.inf
        if outlines:
            return max(z for outline in outlines for _, z in outline) + OVERHANG * particulars.beam
        return particulars.depth + TOPSIDES * particulars.beam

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

    def reconcile(self, total: Line, weight: float | None, center: Sequence[float | None]) -> Line:
        """Compares the sum with the totals that were typed. Returns the sum, with the higher of the two KGs."""
        particulars, (lcg, tcg, kg) = self.vessel.vessel, center
        self.compare("weight", weight, total.weight, WEIGHT, total.weight)
        self.compare("LCG", lcg, total.lcg, LENGTH, particulars.lbp or 0.0)
        self.compare("TCG", tcg, total.tcg, LENGTH, (particulars.beam or 0.0) / 2)
        self.compare("KG", kg, total.vcg, LENGTH, total.vcg)
        if kg is not None and kg > total.vcg:
            return total.model_copy(
                update={
                    "vcg": kg,
                    "note": "The stated KG is higher than the calculated KG, so the stated one is used.",
                }
            )
        return total

    def compare(self, what: str, typed: float | None, found: float, quantity: Quantity, scale: float) -> None:
        """Records a concern if a typed figure differs from the calculated one by more than a share of `scale`."""
        if typed is not None and abs(typed - found) > TYPED_TOLERANCE * scale:
            shown = [quantity.show(value, self.vessel.units) for value in (typed, found, abs(typed - found))]
            self.concerns.append(
                f"The stated {what} is {shown[0]}, but the weights give {shown[1]}, a difference of {shown[2]}."
            )

    @property
    def gaps(self) -> tuple[Gap, ...]:
        """The missing inputs, as a report stores them."""
        return tuple(Gap(path=each.path, label=label_of(each.path), reason=each.reason) for each in self.unknowns)
