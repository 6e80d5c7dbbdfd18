"""Refers submitted damage results and uses of spaces that break no rule, but disagree with physics or with the file."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from stability.core.curves import Array
from stability.core.units import LENGTH, water_density
from stability.damage.states import DamageCase
from stability.damage.submitted import MAX_DISPLACEMENT_RATIO
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.damage.cases import permeabilities_of, rule_permeability
from stability.rules.damage.standard import DamageStandard
from stability.rules.working import Criterion, Working, first_few
from stability.vessel.arrangement import Closure
from stability.vessel.damage_results import DamageResult, Fate

# Each is wide enough for any honest hull, and narrow enough for a wrong unit or a wrong row.
SHALLOWEST = 0.97  # of the intact draft
STIFFEST = 1.25  # times the intact KM; and times the GM, for the slope of the curve
SLOPE_SLACK = 0.01  # of the beam
END_ZONE, TRIM_SLACK = 0.25, 0.01  # of the length
LONGEST = 1.1  # times the floodable length that the reserve of buoyancy allows
MAX_STOWED = 0.4  # of the hull's box
MIN_ESCAPE_LEVER = 0.5  # of b


class PlausibilityCheck:
    """Gathers what is implausible as the cases are judged, and gives it as referrals at the end."""

    def __init__(self, standard: DamageStandard) -> None:
        self.standard, self.layout, self.vessel = standard, standard.layout, standard.vessel
        self._found: list[str] = []
        self._curves: dict[float, list[tuple[float, float, str]]] = defaultdict(list)
        self._seen: dict[tuple[object, ...], tuple[object, str]] = {}

    def of_a_result(self, floated: FloatedCondition, case: DamageCase, row: DamageResult) -> None:
        """Looks over one submitted result."""
        if row.fate is Fate.FLOATS:
            place = f"“{row.case}” in “{row.condition}”"
            reasons = [*self._copied(floated, case, row, place), *self._attitude(floated, case, row)]
            reasons += [*self._stiffness(floated, row), *self._openings(floated, row)]
            self._found += [f"{place} {reason}" for reason in reasons]

    def of_floodable_lengths(self, floated: FloatedCondition, curves: Mapping[float, tuple[Array, Array]]) -> None:
        """Looks over one condition's submitted curves of floodable length."""
        layout, draft, weight = self.layout, floated.draft, floated.displacement
        if isinstance(draft, Unknown) or isinstance(weight, Unknown):
            return
        # A curve does not say what displacement it is for, but a heavier vessel can flood less.
        for permeability, (_, lengths) in curves.items():
            own = weight, float(lengths.max()), floated.name
            for light, heavy in (sorted([own, other]) for other in self._curves[permeability]):
                if heavy[0] > MAX_DISPLACEMENT_RATIO * light[0] and heavy[1] >= light[1]:
                    self._found.append(f"“{heavy[2]}” is heavier than “{light[2]}”, and its lengths are no shorter")
            self._curves[permeability].append(own)
        # The water let in cannot pass the reserve of buoyancy, and that is less than a box on the waterline.
        whole = max(layout.lbp, self.vessel.vessel.length or 0.0)
        reserve = whole * layout.beam * max(layout.depth - draft, 0.0)
        share = reserve / (reserve + weight / water_density(self.vessel.specific_gravity, self.vessel.units))
        for permeability, (_, lengths) in curves.items():
            if lengths.max() > (most := LONGEST * whole * min(1.0, share / permeability)):
                shown = LENGTH.show(most, self.vessel.units)
                self._found.append(
                    f"a floodable length in “{floated.name}” is over the {shown} that its freeboard allows"
                )

    def findings(self) -> Iterator[Finding]:
        yield from self._referral("results", "Damage results that disagree", self._found)
        yield from self._referral(
            "uses", "Uses and levers that favor the vessel", [*self.standard.concerns(), *self._uses()]
        )

    def _referral(self, name: str, title: str, reasons: Sequence[str]) -> Iterator[Finding]:
        if reasons:
            work = Working(Criterion(f"{self.standard.section}:{name}", title), self.vessel)
            yield work.conclude(Outcome.REFER, f"Verify each of these: {first_few(reasons, '; ', '; ')}.")

    def _copied(self, floated: FloatedCondition, case: DamageCase, row: DamageResult, place: str) -> Iterator[str]:
        if row.draft_aft is None or row.draft_forward is None:
            return
        # Mirror images may share their figures.
        boxes = ((box, each.permeability) for each in case.flooded for box in each.space.boxes)
        shape = sorted((box.x, sorted(map(abs, box.y)), box.z, share) for box, share in boxes)
        cause = shape, floated.given.displacement, floated.given.kg
        figures = row.draft_aft, row.draft_forward, abs(row.heel or 0.0), row.gm, row.margin_line_clearance
        first, where = self._seen.setdefault(figures, (cause, place))
        if first != cause:
            yield f"has the same figures as {where}"

    def _attitude(self, floated: FloatedCondition, case: DamageCase, row: DamageResult) -> Iterator[str]:
        if row.heel is None or row.draft_aft is None or row.draft_forward is None:
            return
        if (row.draft_aft + row.draft_forward) / 2 > self.layout.depth:
            yield "floats with its deck under water amidships"
        # A tank that loses its contents can lighten its own end, or its own side.
        if any(each.spills for each in case.flooded):
            return
        layout, boxes = self.layout, [box for each in case.flooded for box in each.space.boxes]
        deepest = max(row.draft_aft, row.draft_forward) + layout.beam / 2 * math.tan(math.radians(abs(row.heel)))
        if not isinstance(floated.draft, Unknown) and deepest < SHALLOWEST * floated.draft:
            yield "floats higher than it did intact"
        by_the_bow = (row.draft_forward - row.draft_aft - (floated.trim or 0.0)) / layout.lbp
        aft = all(box.x[1] <= END_ZONE * layout.lbp for box in boxes)
        forward = all(box.x[0] >= (1 - END_ZONE) * layout.lbp for box in boxes)
        if (aft and by_the_bow > TRIM_SLACK) or (forward and by_the_bow < -TRIM_SLACK):
            yield "trims away from its flooded end"
        one_sided = all(box.y[0] >= 0 for box in boxes) or all(box.y[1] <= 0 for box in boxes)
        if one_sided and row.heel == 0:
            yield "floods on one side and does not heel"

    def _stiffness(self, floated: FloatedCondition, row: DamageResult) -> Iterator[str]:
        layout, table, km, gm = self.layout, row.righting_arms, floated.km, floated.gm
        if row.gm is not None and not isinstance(km, Unknown) and not isinstance(gm, Unknown):
            # The center of buoyancy rises by no more than the water does.
            rise = 0.0 if isinstance(floated.draft, Unknown) else max(layout.depth - floated.draft, 0.0)
            if row.gm > gm + (STIFFEST - 1) * km + rise:
                yield "has far more GM than it had intact"
        if max([row.stage_gz or 0.0, *(table.gz if table else ())]) > max(layout.beam, layout.depth) / 2:
            yield "has a righting arm of over half its beam"
        first = next(((a, gz) for a, gz in zip(table.angle, table.gz, strict=True) if a > 0), None) if table else None
        if first and row.heel == 0 and row.gm is not None:
            steepest = STIFFEST * row.gm + SLOPE_SLACK * layout.beam
            if first[1] > steepest * math.sin(math.radians(first[0])):
                yield "has a curve that rises faster than its GM allows"

    def _openings(self, floated: FloatedCondition, row: DamageResult) -> Iterator[str]:
        leaky = [each for each in self.vessel.openings or () if each.closure is not Closure.WATERTIGHT]
        floods_intact = any(isinstance(angles.downflooding, float) for angles in floated.angles.values())
        # A weathertight opening sets the intact angle, but floods after damage only if it is left under water.
        shuts = bool(leaky) and all(each.closure is Closure.WEATHERTIGHT for each in leaky)
        if row.downflooding_angle == "none" and floods_intact and not shuts:
            yield "has no downflooding angle, though the condition has one intact"
        if row.opening_clearance == "none" and (leaky or floods_intact):
            yield "has every opening watertight, though the vessel has one that is not"
        if row.heel is None or row.draft_aft is None or row.draft_forward is None:
            return
        slope, heel = (row.draft_forward - row.draft_aft) / self.layout.lbp, math.tan(math.radians(row.heel))
        angle, clearance = row.downflooding_angle, row.opening_clearance
        dry = angle == "none" or (angle or 0.0) > abs(row.heel) or clearance == "none" or (clearance or 0.0) > 0
        if not dry:
            return
        for each in leaky:
            if each.z <= row.draft_aft + slope * each.x - heel * each.y:
                yield (
                    f"is stated to have no opening under water, though its drafts and heel put “{each.name}” under "
                    "water"
                )

    def _uses(self) -> Iterator[str]:
        vessel, layout = self.vessel, self.layout
        by_use = permeabilities_of(self.standard.scope)
        stowed = [space for space in layout.spaces if rule_permeability(space, by_use) == by_use["stores"]]
        if not any(condition.cargo for condition in vessel.conditions):
            holds = [space.name for space in stowed if space.use == "cargo"]
            yield from (f"“{name}” floods as a cargo space, and no condition has cargo" for name in holds)
        if (share := sum(layout.share_of_envelope(space.boxes[0]) for space in stowed)) > MAX_STOWED:
            yield f"stores and cargo, which take in less water, fill {share:.0%} of the hull"
        lever, usual = vessel.damage.escape_lever, vessel.vessel.passenger_lever
        if lever and usual and lever < MIN_ESCAPE_LEVER * usual:
            yield "the lever on the escape deck is under half of the passengers' lever"
