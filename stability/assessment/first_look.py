"""A part of the check that is quick enough for each save of a form: what is still needed, and what fails already.

It reads no hull, floods nothing and proves no other load, so it can never show that a vessel passes.
"""

import datetime
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from stability.assessment.check import dated
from stability.assessment.conditions import intact_findings
from stability.assessment.damage import damage_analyses
from stability.assessment.rulebook import scope_of, vessel_findings
from stability.core.errors import InputError
from stability.loading.building import built
from stability.loading.built import BuiltCondition
from stability.loading.from_tables import OnTables
from stability.results.findings import Finding, Missing, Outcome, counted
from stability.rules.damage.standard import conditions_to_flood
from stability.rules.scope import Scope
from stability.rules.working import missing_field
from stability.vessel.alternatives import DRAWN, alternatives_to
from stability.vessel.fields import value_at
from stability.vessel.model import Vessel

CONDITIONS_TRIED = 8
NOT_GIVEN = re.compile(r"^Not given: .*?\.( |$)")


@dataclass(frozen=True)
class Need:
    """An input that a rule lacks. `reason` is what that rule says, beyond naming the fields that are empty."""

    field: Missing
    reason: str = ""


@dataclass(frozen=True)
class FirstLook:
    needs: tuple[Need, ...] = ()
    failures: tuple[Finding, ...] = ()
    unsettled: tuple[Finding, ...] = ()


def needs_of(findings: Iterable[Finding]) -> list[Need]:
    """Each input that these findings lack, once."""
    needs: dict[str, Need] = {}
    for finding in counted(findings):
        for field in finding.missing:
            needs.setdefault(field.path, Need(field, NOT_GIVEN.sub("", finding.reason)))
    return list(needs.values())


def unsettled_among(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The findings that stand in the way of a pass, though they neither fail nor name a field to fill."""
    outcomes = {Outcome.INCOMPLETE, Outcome.REFER}
    return tuple(finding for finding in counted(findings) if finding.outcome in outcomes and not finding.missing)


def first_look(given: Vessel, today: datetime.date) -> FirstLook:
    """Runs the rules on the vessel as a whole, and the intact rules on a few of its conditions.

    The emptiest conditions are the ones tried, so each of the others comes up in its turn.
    """
    vessel, _ = built(dated(given, today))
    scope = scope_of(vessel)
    floated = [OnTables(vessel, index).floated() for index in range(len(vessel.conditions))]
    findings = list(vessel_findings(scope, floated))
    tried = sorted(range(len(floated)), key=lambda index: len(given.conditions[index].model_fields_set))
    for index in sorted(tried[:CONDITIONS_TRIED]):
        findings += intact_findings(scope, floated[index], shown=False)
    for analysis in damage_analyses(scope):
        findings += analysis.input_findings()
    faults = {need.field.path: need for need in _outline_faults(vessel)}
    needs = [need for need in needs_of(findings) if need.field.path not in faults]
    if vessel.hull and vessel.by_calculation:
        # Any of these findings may come out otherwise on the hull.
        return FirstLook((*faults.values(), *_with_a_hull(vessel, needs)))
    failures = (finding for finding in counted(findings) if finding.outcome is Outcome.FAIL)
    return FirstLook((*faults.values(), *needs, *_damage_results(scope)), tuple(failures), unsettled_among(findings))


def _outline_faults(vessel: Vessel) -> Iterator[Need]:
    """Asks again for outlines that have no area, which a rule finds only once it has a draft to measure them at."""
    for path, outlines in (("profile", vessel.profile), ("sail_profile", vessel.sail_profile)):
        if not outlines:
            continue
        from stability.hull.profile import Profile  # Slow to import, so a vessel with no outline does without it.

        try:
            Profile(outlines)
        except InputError as error:
            yield Need(missing_field(vessel, path), f"An outline {error.problems[0].cause}.")


def _with_a_hull(vessel: Vessel, on_tables: Iterable[Need]) -> Iterator[Need]:
    """Leaves out what the hull will supply, and asks for what it takes to float and measure a condition on it."""
    floating = [
        f"conditions.{index}.{name}"
        for index, condition in enumerate(vessel.conditions)
        for name in ("displacement", "kg", "lcg")
        if not isinstance(condition, BuiltCondition) and getattr(condition, name) is None
    ]
    yield from (Need(missing_field(vessel, path)) for path in floating)
    from_hull = {"hull", *(f"lightship.{name}" for name in ("weight", "kg", "lcg") if vessel.inclining)}
    drawings: dict[str, Need] = {}
    for need in on_tables:
        path = need.field.path
        if path in from_hull or path in floating or (path.startswith("conditions.") and path.endswith(".gm")):
            continue
        others = alternatives_to(vessel, path)
        # The hull has a deck edge of its own, if none is given.
        if "deck_edge" in others or any(value_at(vessel, other) is not None for other in others):
            continue
        if drawn := next((other for other in others if other in DRAWN.values()), None):
            # One drawing answers for every condition.
            drawings[drawn] = Need(missing_field(vessel, drawn))
        else:
            yield need
    yield from drawings.values()


def _damage_results(scope: Scope) -> Iterator[Need]:
    """Asks for the designer's own results while there are fewer than the cases call for."""
    vessel = scope.vessel
    cases = max((len(analysis.required_cases() or ()) for analysis in damage_analyses(scope)), default=0)
    required = cases * len(conditions_to_flood(vessel))
    if len(vessel.damage_results) < required:
        reason = f"{len(vessel.damage_results)} of the {required} results are given."
        yield Need(missing_field(vessel, "damage_results"), reason)
    elif any(result.outdated for result in vessel.damage_results):
        yield Need(missing_field(vessel, "damage_results"), "The arrangement has changed since they were entered.")
