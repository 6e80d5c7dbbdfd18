"""The smallest single changes that cure a failure. Each is proved on the very vessel file that taking it gives."""

import math
from collections.abc import Callable

from stability.assessment.envelope.altering import lightship_shares, most_cargo
from stability.assessment.evaluator import NotEvaluableError
from stability.core.rounding import down, up
from stability.core.units import LENGTH, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, WEIGHT, Printed
from stability.results.findings import Outcome, counted
from stability.results.solved import Cure, CureKind
from stability.solving.capacity import cargo_step, most
from stability.solving.passengers import room_on, where_there_is_room
from stability.solving.search import SearchResult, least
from stability.solving.study import Study, depends_on_load
from stability.vessel.alteration import Alteration
from stability.vessel.particulars import ROUTES, Waters

BALLAST_HEIGHT, MOST_BALLAST = 0.1, 0.3  # shares of the depth, and of the lightest displacement
KG_STEP, MOST_DROP = Printed(0.01, 0.005), 0.3  # the second is a share of the lowest KG, or of the depth
OPENING_STEP, MOST_RISE = Printed(0.05, 0.01), Printed(6.0, 2.0)

Remedy = tuple[Alteration, str] | None


def kinds_to_try(study: Study) -> list[CureKind]:
    """There are none unless some load does not pass."""
    missed = {f.outcome for f in counted(study.report.findings) if depends_on_load(f)}
    return [] if study.vessel.by_test or not missed & {Outcome.FAIL, Outcome.REFER} else list(REMEDIES)


def cure(study: Study, kind: CureKind) -> Cure | str | None:
    """The cure of one kind, or why there is none. None if the vessel has nothing of that kind to change."""
    label, remedy = REMEDIES[kind]
    try:
        answer = remedy(study)
        return answer and _proved(study, kind, *answer)
    except NotEvaluableError as why:
        return f"{label}: {why}"


def _proved(study: Study, kind: CureKind, change: Alteration, words: str) -> Cure:
    """Proves a cure by the full check.

    It may call for a new attestation, which only the designer can give. A lower KG may also be referred, since it
    has yet to be shown by a test. It may call for nothing else.
    """
    vessel, report = study.checked(change)
    if not (tried := study.fully(change)).holds:
        raise NotEvaluableError(tried.in_words)
    new = [finding for finding in study.new_in(report) if finding.basis != "attested"]
    if new and not (kind == "kg" and all(finding.outcome is Outcome.REFER for finding in new)):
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
    ceiling = min(asked - 1, room_on(vessel, vessel.details.decks) or asked)
    count = _step(most(study, lambda count: where_there_is_room(vessel, count), ceiling, ceiling))
    change = where_there_is_room(vessel, count)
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


def _kg(study: Study) -> Remedy:
    units, built = study.vessel.units, study.built
    step, lowest = KG_STEP[units], min((each.kg for each in built.conditions if each.kg), default=built.vessel.depth)
    if not lowest:
        raise NotEvaluableError("A KG or the depth is needed.")

    def change(steps: int) -> Alteration:
        return Alteration(kg_drop=round(steps * step, 6))

    trials = (lambda steps: study.quickly(change(steps)), lambda steps: study.fully(change(steps)))
    steps = _step(least(trials, down(MOST_DROP * lowest / step)))
    by = LENGTH.show(steps * step, units)
    if (shares := lightship_shares(built)) is None:
        return change(steps), f"Lower KG by {by} in every condition."
    loaded = LENGTH.show(round(steps * step * min(shares), 3), units)
    return change(steps), f"Lower the lightship's KG by {by}, which lowers KG by {loaded} in the heaviest condition."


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


REMEDIES: dict[CureKind, tuple[str, Callable[[Study], Remedy]]] = {
    "passengers": ("Fewer passengers", _passengers),
    "cargo": ("Less cargo", _cargo),
    "waters": ("Milder waters", _waters),
    "ballast": ("Fixed ballast", _ballast),
    "kg": ("A lower KG", _kg),
    "opening": ("A higher opening", _opening),
}
