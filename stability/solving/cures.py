"""The smallest single changes that cure a failure. Each is proved on the very vessel file that taking it gives."""

import math
from collections.abc import Callable
from typing import Any

from stability.assessment.envelope.altering import most_cargo
from stability.assessment.evaluator import NotEvaluableError
from stability.core.rounding import down, up
from stability.core.units import LENGTH, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, WEIGHT, Printed
from stability.results.findings import Outcome, counted
from stability.results.solved import Cure
from stability.solving.capacity import cargo_step, lowest_first, most
from stability.solving.search import SearchResult, least
from stability.solving.study import Study, depends_on_load
from stability.vessel.alteration import Alteration
from stability.vessel.particulars import ROUTES, Waters

BALLAST_HEIGHT, MOST_BALLAST = 0.1, 0.3  # shares of the depth, and of the lightest displacement
OPENING_STEP, MOST_RISE = Printed(0.05, 0.01), Printed(6.0, 2.0)

Remedy = tuple[Alteration, str] | None


def cures(study: Study) -> tuple[tuple[Cure, ...], tuple[str, ...]]:
    """The cures that were found, and why each other kind of change gives none."""
    missed = {f.outcome for f in counted(study.report.findings) if depends_on_load(f)}
    if study.vessel.by_test or not missed & {Outcome.FAIL, Outcome.REFER}:
        return (), ()
    kinds: dict[Any, tuple[str, Callable[[Study], Remedy]]] = {
        "passengers": ("Fewer passengers", _passengers),
        "cargo": ("Less cargo", _cargo),
        "waters": ("Milder waters", _waters),
        "ballast": ("Fixed ballast", _ballast),
        "opening": ("A higher opening", _opening),
    }
    found, no_cure = [], []
    for kind, (label, remedy) in kinds.items():
        try:
            if answer := remedy(study):
                found.append(_proved(study, kind, *answer))
        except NotEvaluableError as why:
            no_cure.append(f"{label}: {why}")
    return tuple(found), tuple(no_cure)


def _proved(study: Study, kind: Any, change: Alteration, words: str) -> Cure:
    """Proves a cure by the full check.

    It may call for a new attestation, which only the designer can give, and for nothing else.
    """
    vessel, report = study.checked(change)
    if not (tried := study.fully(change)).holds:
        raise NotEvaluableError(tried.in_words)
    if new := [finding for finding in study.new_in(report) if finding.basis != "attested"]:
        raise NotEvaluableError(f"It would raise a new finding, {new[0].title} ({new[0].id}). {new[0].reason}")
    known = {(each.quantity, each.condition) for each in study.report.discrepancies}
    if discrepancies := [each for each in report.discrepancies if (each.quantity, each.condition) not in known]:
        raise NotEvaluableError(f"It would leave figures that disagree. {discrepancies[0].reason}")
    before, after = study.vessel.document(), vessel.document()
    left = [finding for finding in counted(report.findings) if finding.outcome is not Outcome.PASS]
    remaining = [f"{f.title} ({f.id}){', to attest' if f.basis == 'attested' else ''}" for f in left]
    if report.discrepancies:
        remaining.append("Discrepancies")
    return Cure(
        kind=kind,
        words=words,
        alteration=change,
        verdict=report.verdict,
        remaining=tuple(dict.fromkeys(remaining)),
        patch={key: after.get(key) for key in sorted({*before, *after}) if before.get(key) != after.get(key)},
    )


def _step(found: SearchResult) -> int:
    if found.step is None:
        raise NotEvaluableError(found.beyond.in_words)
    return found.step


def _passengers(study: Study) -> Remedy:
    vessel = study.vessel
    if not (asked := vessel.vessel.passengers_requested):
        return None
    count = _step(most(study, lambda count: lowest_first(vessel, count), asked - 1, asked - 1))
    change = lowest_first(vessel, count)
    if not count:
        raise NotEvaluableError("It passes only with no passengers.")
    words = f"Carry {asked - count} fewer {'passengers' if asked - count > 1 else 'passenger'}: {count} in all"
    if len(vessel.details.decks) > 1:
        above = f"at most {change.upper_passengers}" if change.upper_passengers else "none"
        words += f", with {above} above the lowest deck"
    return change, f"{words}."


def _cargo(study: Study) -> Remedy:
    if not (cargo := most_cargo(study.built)):
        return None
    step, units = cargo_step(cargo), study.vessel.units
    less = up(cargo / step) - 1
    tons = round(step * _step(most(study, lambda steps: Alteration(cargo=round(steps * step, 6)), less, less)), 6)
    words = f"Carry {WEIGHT.show(cargo - tons, units)} less cargo: {WEIGHT.show(tons, units)} at most."
    return Alteration(cargo=tons), words


def _waters(study: Study) -> Remedy:
    particulars, why = study.vessel.vessel, ""
    for waters in reversed(list(Waters)[: particulars.waters.severity if particulars.waters else 0]):
        change = Alteration(waters=waters)
        if (tried := study.quickly(change)).holds and (tried := study.fully(change)).holds:
            route = study.checked(change)[0].vessel.route
            if route and route != particulars.route:
                return change, f"Keep to {waters.words}, on the route “{ROUTES[route]}”."
            return change, f"Keep to {waters.words}."
        why = f"{tried.in_words.removesuffix('.')}, even on {waters.words}."
    if why:
        raise NotEvaluableError(why)
    return None


def _ballast(study: Study) -> Remedy:
    units, depth = study.vessel.units, study.vessel.vessel.depth
    lightest = min(each.displacement or 0.0 for each in study.built.conditions) * SMALL_WEIGHTS_PER_TON[units]
    if not (depth and lightest):
        raise NotEvaluableError("The depth and each displacement are needed.")
    height, step = round(BALLAST_HEIGHT * depth, 1), 10.0 ** math.floor(math.log10(lightest / 200))

    def change(steps: int) -> Alteration:
        return Alteration(ballast=steps * step, ballast_vcg=height)

    trials = (lambda steps: study.quickly(change(steps)), lambda steps: study.fully(change(steps)))
    steps = _step(least(trials, down(MOST_BALLAST * lightest / step)))
    weight = f"{steps * step:,.10g} {SMALL_WEIGHT.unit(units)}"
    words = f"Install {weight} of fixed ballast with its center {LENGTH.show(height, units)} above the baseline."
    return change(steps), words


def _opening(study: Study) -> Remedy:
    """Raises the first opening to flood in each condition that does not pass, with its twin on the other side."""
    missed = {f.condition for f in counted(study.report.findings) if f.outcome is not Outcome.PASS}
    first = {each.opening for each in study.report.conditions if each.name in missed}
    openings, units = study.vessel.openings or (), study.vessel.units
    places = {(each.x, abs(each.y), each.z) for each in openings if each.name in first}
    names = tuple(each.name for each in openings if (each.x, abs(each.y), each.z) in places)
    if not names:
        return None

    def change(steps: int) -> Alteration:
        return Alteration(openings=names, opening_rise=round(steps * OPENING_STEP[units], 6))

    furthest = round(min(MOST_RISE[units], study.vessel.vessel.beam or math.inf) / OPENING_STEP[units])
    if not (tried := study.quickly(change(furthest))).holds:
        raise NotEvaluableError(tried.in_words)
    trials = (lambda steps: study.quickly(change(steps)), lambda steps: study.fully(change(steps)))
    cure = change(_step(least(trials, furthest)))
    listed = " and ".join(f"“{name}”" for name in names)
    return cure, f"Raise {listed} by {LENGTH.show(cure.opening_rise or 0.0, units)}."
