"""Whether what is built from weights could be added up, and what in it needs a reviewer's eye."""

from collections.abc import Iterator, Sequence

from stability.findings import Finding, Outcome
from stability.loading.afloat import Unknown
from stability.loading.weighed import Weighed, WeighedLightship
from stability.rules.working import Criterion, Working
from stability.units import LENGTH, MOMENT, PERCENT, WEIGHT
from stability.vessel.model import Vessel
from stability.vessel.tanks import Contents

INCLINING = Criterion("170.175:test", "Inclining test")
CHANGES = Criterion("170.175:changes", "Weight changes since the test")
WEIGHTS = Criterion("170.090:weights", "Weights and centers")
FREE_SURFACE = Criterion("170.285", "Free surface")


def weight_findings(vessel: Vessel) -> Iterator[Finding]:
    if isinstance(vessel.lightship, WeighedLightship):
        yield from _lightship(vessel, vessel.lightship)
    for condition in vessel.conditions:
        if isinstance(condition, Weighed):
            yield _weights(vessel, condition).but(condition=condition.name)
            if vessel.tanks and not condition.lacks:
                yield _free_surface(vessel, condition).but(condition=condition.name)


def _conclude(work: Working, lacks: Sequence[Unknown], doubts: Sequence[str], sound: str) -> Finding:
    for each in lacks:
        work.lack(each)
    return work.conclude(Outcome.REFER, " ".join(doubts)) if doubts else work.conclude(Outcome.PASS, sound)


def _lightship(vessel: Vessel, lightship: WeighedLightship) -> Iterator[Finding]:
    summary = lightship.summary
    if vessel.inclining:
        work = Working(INCLINING, vessel)
        work.steps = {step.symbol: step for step in (summary.inclining.working if summary.inclining else ())}
        work.readings.append("The law sets no standard for the readings. Ours follows the usual practice.")
        yield _conclude(work, lightship.lacks, summary.doubts, "Every reading lies on the fitted line.")
    if lightship.changes:
        work = Working(CHANGES, vessel)
        work.readings.append("The thresholds are Coast Guard policy and not regulation, so passing one only warns.")
        if changes := summary.changes:
            work.given("w", "Added, removed and moved, without sign", changes.weight, WEIGHT)
            work.given("p", "Of the lightship as tested", changes.share, PERCENT)
        reason = " ".join(lightship.warnings) or "They are small enough to be allowed for by calculation."
        yield _conclude(work, lightship.lacks, () if vessel.inclining else summary.doubts, reason)


def _weights(vessel: Vessel, condition: Weighed) -> Finding:
    work, load = Working(WEIGHTS, vessel), condition.load
    work.readings.append("A weight with no TCG is on the centerline.")
    if condition.crowding:
        work.readings.append("Passengers crowd in a strip along one side of each deck, or in a triangle in its corner.")
    if load.total:
        work.given("Δ", f"The sum of {len(load.lines)} weights", load.total.weight, WEIGHT)
        for symbol, value in (("LCG", load.total.lcg), ("TCG", load.total.tcg), ("KG", load.total.vcg)):
            work.given(symbol, "Their moment over their weight", value, LENGTH)
    return _conclude(
        work, condition.lacks, load.doubts, load.total.note or "Every weight has its center." if load.total else ""
    )


def _free_surface(vessel: Vessel, condition: Weighed) -> Finding:
    work, load = Working(FREE_SURFACE, vessel), condition.load
    assert load.total is not None and load.total.free_surface_moment is not None
    work.readings.append(
        "The worst pair is the worst tank on each side. Every other slack tank counts too, and sewage is taken as a "
        "consumable."
    )
    if any(tank.contents is Contents.ROLL_DAMPING for tank in vessel.tanks):
        work.readings.append("Line A of 170.295 runs straight from the origin. With no geometry or angle, K is 1.")
    for number, line in enumerate((line for line in load.lines if line.free_surface_moment), start=1):
        work.given(
            f"M{number}", f"{line.name}: {line.note[0].lower()}{line.note[1:]}", line.free_surface_moment or 0.0, MOMENT
        )
    moment = work.given("FSM", "In all", load.total.free_surface_moment, MOMENT)
    weight = work.given("Δ", "Displacement", load.total.weight, WEIGHT)
    rise = work.step("FSC", "Virtual rise of G", "FSM / Δ", moment / weight, LENGTH)
    work.given("FSMd", "For damage, from the liquid's shift at 5° (170.290)", condition.damage_moment, MOMENT)
    return work.conclude(Outcome.PASS, f"G is raised by {LENGTH.show(rise, vessel.units)} in every intact rule.")
