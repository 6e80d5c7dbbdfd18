"""The check under SOLAS 2009: the index, regulation 8, and each condition against the drafts of the index."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from stability.audit.recheck.damage import DamageRecheck
from stability.core.errors import InputError
from stability.core.rounding import down, up
from stability.core.units import NUMBER
from stability.damage.flooding.symmetry import is_symmetric
from stability.hull import Waterplane
from stability.hull.profile import Profile
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.geometry import UNITS_HINT
from stability.loading.hull_conditions import HullConditions
from stability.regimes.solas_2009 import findings as rules
from stability.regimes.solas_2009.drafts import TRIM_BAND, Draft, LoadingRange, drafts_of
from stability.regimes.solas_2009.holes import Holes, Spaces, with_tanks_dry
from stability.regimes.solas_2009.index import AtDraft, PartialIndex, partial_index
from stability.regimes.solas_2009.index_plausibility import IndexPlausibilityCheck
from stability.regimes.solas_2009.standard import SolasStandard
from stability.results.damage import (
    GroupSummary,
    IndexDraft,
    IndexSummary,
    Loss,
    RequiredCase,
    StateSummary,
)
from stability.results.findings import Finding, Outcome, Side
from stability.rules.damage import summary
from stability.rules.damage.analysis import DamageResults
from stability.rules.damage.arrangement import layout_findings, layout_notes
from stability.rules.damage.cases import SIDES, name_of
from stability.rules.damage.plausibility import PlausibilityCheck
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.probabilistic import DryPointKind

LOSSES_LISTED, SIDE_DAMAGES_LISTED, FAILURES_LISTED = 12, 5, 15
MIN_S_SIDE, MIN_S_BOW = 0.9, 1.0
# The index rests on none of these.
LOADING_FIELDS = {"conditions", "tank_loads", "details", "assessed_on"}


@dataclass
class FloodingResults:
    """The results that need flooding. They are kept with the hull, since no loading condition affects them."""

    index: IndexSummary | None = None
    findings: list[Finding] = field(default_factory=list)
    cases: dict[str, RequiredCase] = field(default_factory=dict)
    states: list[StateSummary] = field(default_factory=list)


class IndexCalculation:
    """Calculates the attained index and the cases of regulation 8, for a vessel whose `inputs_finding` passes.

    If the hull shows `faults` in those inputs, it cannot be run.
    """

    notes = (
        f"{rules.IN_METRES} Each figure is converted exactly.",
        "The index is recomputed by lost buoyancy, with free sinkage, trim and heel, and with every tank empty.",
        "The stages of flooding are 25, 50 and 75% of the floodwater, and the state before equalization.",
    )

    def __init__(self, scope: Scope, section: str, hull: HullConditions) -> None:
        self.vessel = vessel = scope.vessel
        drafts = drafts_of(vessel)
        self._hull = DamageRecheck(hull, Waterplane((0.0, 0.0, 1.0), drafts[0].draft))
        self.interior = interior = self._hull.interior
        self.standard = SolasStandard(scope, interior.layout, section)
        self.faults = [*self._hull.bulkhead_faults(), *interior.faults, *self._faults()]
        self._drafts: list[AtDraft] = []
        profile = interior.geometry.profiles["wind"]
        if not self.faults and not isinstance(profile, Unknown):
            for draft in drafts:
                self._float_at(draft, profile)
        if self.faults:
            return
        assert vessel.hull is not None
        self._store, self._key = vessel.hull.results_cache, vessel.model_dump_json(exclude=LOADING_FIELDS)
        self._holes = Holes(self.standard)
        points = [[(p.x, p.y, p.z) for p in vessel.probabilistic.dry_points if p.kind is kind] for kind in DryPointKind]
        self._sides: Sequence[Side] = ("starboard",) if is_symmetric(interior, *points) else SIDES
        self._side_damages = [case for case in self.standard.cases.all if case.side in {None, *self._sides}]

    def _float_at(self, draft: Draft, profile: Profile) -> None:
        """Floats the hull at one draft of the index, or adds to `faults` why it cannot be."""
        try:
            at = AtDraft(self.standard, self.interior, draft, profile)
        except InputError as error:
            path = "probabilistic.light_draft" if draft.key == "light" else "probabilistic.deepest_draft"
            self.faults.append(Unknown(path, f"At the {draft.name.lower()}, {error.problems[0].cause}."))
            return
        self._drafts.append(at)
        if at.kg <= self.interior.geometry.bounds[0, 2]:
            reason = f"The GM at the {draft.name.lower()} puts G below the keel. {UNITS_HINT}"
            self.faults.append(Unknown(f"probabilistic.{draft.key}_gm", reason))

    def _faults(self) -> Iterator[Unknown]:
        geometry = self.interior.geometry
        if isinstance(profile := geometry.profiles["wind"], Unknown):
            yield profile
        if fault := geometry.stray_opening if geometry.lists_openings else Unknown("openings"):
            yield fault
        for point in self.vessel.probabilistic.dry_points:
            low, high = geometry.bounds
            if (np.abs((point.x, point.y, point.z) - (low + high) / 2) > (high - low) * (0.55, 0.6, 2.0)).any():
                yield Unknown("probabilistic.dry_points", f"“{point.name}” lies off the hull. {UNITS_HINT}")

    @property
    def steps(self) -> int:
        """How many times `run` will call back."""
        if self._key in self._store:
            return 0
        return len(self._drafts) * len(self._sides) * len(self._holes.groups) + len(self._side_damages)

    def run(self, conditions: Sequence[Sequence[FloatedCondition]], done: Callable[[], None]) -> DamageResults:
        """Floods the hull, unless the results are already kept, and checks each condition against the index."""
        standard = self.standard
        if (results := self._store.get(self._key)) is None:
            results = self._flood(done)
            self._store.clear()
            self._store[self._key] = results
        # One more version of each condition, whose GM has the free surface of 170.290.
        conditions = [
            [replace(versions[-1], gm=self._hull.gm(versions[-1].name)), *versions] for versions in conditions
        ]
        assert results.index is not None
        findings = [
            *layout_findings(standard, ()),
            *IndexPlausibilityCheck(standard, self.interior, self._drafts[0].draft.draft).findings(),
            *PlausibilityCheck(standard).findings(),
            *LoadingRange(standard.scope, standard.section, self._drafts[-1].displacement).findings(conditions),
            *results.findings,
        ]
        layout = summary.of_the_vessel(standard, Unknown("margin_line"), self._hull.volumes(), (), results.states)
        stored = layout.model_copy(update={"cases": tuple(results.cases.values()), "index": results.index})
        return DamageResults(
            findings=findings,
            discrepancies=list(rules.index_differences(self.vessel, results.index)),
            notes=[*layout_notes(standard.layout, self.interior), *self.notes],
            summary=stored,
        )

    def _flood(self, done: Callable[[], None]) -> FloodingResults:
        results = FloodingResults()
        partials = [partial_index(at, self._holes, self._sides, done) for at in self._drafts]
        self._side_damage(results, done)
        self._bow_damage(results)
        results.index = self._summary(partials, tuple(self._losses(results, partials)))
        results.findings[:0] = rules.index_findings(self.standard, results.index)
        return results

    def _side_damage(self, results: FloodingResults, done: Callable[[], None]) -> None:
        """Checks every side damage of regulation 8.2, and reports the worst."""
        ranked = []
        for number, case in enumerate(self._side_damages):
            spaces = frozenset(each.space for each in case.breached)
            # Among cases that all survive, the greatest heel and then the most water make the worst.
            found = [at.survival(spaces) for at in self._drafts]
            heel = max(each.final.heel if each.final else 0.0 for each in found)
            volume = sum(tree.volume * share for tree, share in self.interior.solids(case.flooded))
            ranked.append((min(each.s for each in found), -round(heel, 3), -volume, number, spaces))
            done()
        criterion = self._criterion("side", "Side damage (SOLAS regulation 8.2)")
        failing = sum(s < MIN_S_SIDE for s, *_ in ranked)
        listed = sorted(ranked)[: max(SIDE_DAMAGES_LISTED, min(failing, FAILURES_LISTED))]
        results.findings.append(rules.extent_finding(self.standard, len(ranked), failing, len(listed)))
        for *_, number, spaces in listed:
            case = self._side_damages[number]
            name = f"{case.name}, to {case.side}" if case.cross_flooded and case.side else case.name
            for at in self._drafts:
                self._report_case(results, criterion, at, spaces, name, MIN_S_SIDE)

    def _bow_damage(self, results: FloodingResults) -> None:
        """Checks the bow damage of regulation 8.1 at each draft, where it applies."""
        criterion = self._criterion("bow", "Bow damage (SOLAS regulation 8.1)")
        if not (bow := self.standard.bow()):
            return
        for at in self._drafts:
            spaces = at.worst(with_tanks_dry(bow))[1]
            name = f"Bow: {name_of(self.standard.layout.in_order(spaces))}"
            self._report_case(results, criterion, at, spaces, name, MIN_S_BOW)

    def _losses(self, results: FloodingResults, partials: Sequence[PartialIndex]) -> Iterator[Loss]:
        """Reports the cases that take the most from the attained index."""
        cases = [
            (each.at.draft.weight * probability * (1 - each.s(spaces)), each, group, spaces, probability)
            for each in partials
            for (group, spaces), probability in each.cases.items()
            if spaces and each.s(spaces) < 1
        ]
        cases.sort(key=lambda case: -round(case[0], 12))
        criterion = self._criterion("case", "Survival factor s (SOLAS regulation 7-2)", part_of="index")
        for rank, (lost, each, group, spaces, probability) in enumerate(cases[:LOSSES_LISTED], start=1):
            zones = (
                f"zones {group.first + 1}–{group.last + 1}" if group.last > group.first else f"zone {group.last + 1}"
            )
            name = f"Case {rank}: {zones}"
            self._report_case(results, criterion, each.at, spaces, name, None)
            yield Loss(case=name, condition=each.at.draft.name, probability=probability, s=each.s(spaces), lost=lost)

    def _criterion(self, name: str, title: str, part_of: str | None = None) -> Criterion:
        section = self.standard.section
        parent = f"{section}:{part_of}" if part_of else None
        return Criterion(
            f"{section}:{name}", title, NUMBER, part_of=parent, governs=parent is None, measured="The survival factor s"
        )

    def _report_case(
        self,
        results: FloodingResults,
        criterion: Criterion,
        at: AtDraft,
        spaces: Spaces,
        name: str,
        minimum: float | None,
    ) -> None:
        """Keeps a case in the report, with its working. With no `minimum`, it is neither passed nor failed."""
        damaged, work = at.in_full(spaces, name), rules.in_metres(Working(criterion, self.vessel))
        survival = at.survivals.of(damaged)
        sketch = at.survivals.write(work, survival)
        if minimum is None:
            reason = f"{survival.lost} This case neither passes nor fails: it contributes to the attained index."
            finding = work.conclude(Outcome.NOT_APPLICABLE, reason.strip()).but(attained=survival.s)
        else:
            finding = work.at_least(min(survival.s, at.survival(spaces).s), minimum, reason=survival.lost)
            # s stops at 1, so reaching it shows no margin, however much there is.
            finding = finding.but(relative_margin=None) if finding.attained == 1 else finding
        placed = {"condition": at.draft.name, "case": name, "basis": "recomputed", "state": len(results.states)}
        results.findings.append(finding := finding.but(**placed, sketch=sketch))
        results.cases.setdefault(name, self.standard.described(damaged.case))
        final, *stages = summary.of_a_case(at.draft.name, damaged, len(results.states), [finding])
        results.states += [final, *(stage.model_copy(update={"curves": ()}) for stage in stages)]

    def _summary(self, partials: Sequence[PartialIndex], losses: tuple[Loss, ...]) -> IndexSummary:
        attained = dict.fromkeys(self._holes.groups, 0.0)
        for each in partials:
            for (group, spaces), probability in each.cases.items():
                attained[group] += each.at.draft.weight * probability * each.s(spaces)
        return IndexSummary(
            required=rules.required_index(self.standard),
            attained=sum(attained.values()),
            trim_band=down(TRIM_BAND * self.standard.layout.lbp * 100) / 100,
            stations=tuple(self._holes.stations),
            drafts=tuple(
                IndexDraft(
                    name=each.at.draft.name,
                    draft=each.at.draft.draft,
                    trim=each.at.draft.trim,
                    displacement=each.at.displacement,
                    gm=each.at.draft.gm,
                    least_gm=up(each.at.draft.gm * 100) / 100,
                    kg=each.at.kg,
                    side=each.side if len(self._sides) > 1 else None,
                    index=each.index,
                )
                for each in partials
            ),
            groups=tuple(
                GroupSummary(
                    first=group.first + 1, last=group.last + 1, p=round(group.p, 9), s=round(part / group.p, 6)
                )
                for group, part in attained.items()
            ),
            losses=losses,
        )
