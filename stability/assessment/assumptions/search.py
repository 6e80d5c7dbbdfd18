"""Finds which doubts lose the pass, and at what value."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from stability.assessment.assumptions.prover import Loss, Prover
from stability.assessment.assumptions.variation import Doubt, Scale, Variation

LIMIT_DIGITS = 3
TRIED_ALONE = 20  # of the variations that lose the pass together. A doubt may have thousands, the likeliest first


@dataclass(frozen=True)
class Decision:
    """Why a doubt is decisive."""

    variation: Variation
    loss: Loss | None = None  # None if the input has no cautious value
    limit: float | None = None
    together_with: tuple[Doubt, ...] = ()
    by_itself: bool = True  # or only with the doubt's other variations, or with those of other doubts


def decide(prover: Prover, doubts: Sequence[Doubt]) -> dict[Doubt, Decision]:
    """The decisive doubts. All are tried together first, since a sound vessel then costs one run."""
    joint = [doubt for doubt in doubts if doubt.changes]
    lost_together = _loss(prover, joint)
    lost = dict(_lost_alone(prover, joint, lost_together))
    decisions = {}
    for doubt in doubts:
        if decision := _decision(prover, doubt, lost.get(doubt)):
            decisions[doubt] = decision
    if lost_together and not any(doubt in decisions for doubt in joint):
        group, loss = _smallest_group(prover, joint, lost_together)
        for doubt in group:
            others = tuple(each for each in group if each is not doubt)
            decisions[doubt] = Decision(doubt.variations[0], loss, together_with=others, by_itself=False)
    return decisions


def _loss(prover: Prover, doubts: Sequence[Doubt], likely: Loss | None = None) -> Loss | None:
    """Tries the doubts' cautious values together, starting where a loss is likely."""
    changes = [change for doubt in doubts for change in doubt.changes]
    return prover.loss(changes, [*([likely.probe] if likely else []), *prover.governing]) if changes else None


def _lost_alone(prover: Prover, doubts: Sequence[Doubt], loss: Loss | None) -> Iterator[tuple[Doubt, Loss]]:
    """Halves a set that loses the pass, down to each doubt that loses it alone."""
    if loss and len(doubts) == 1:
        yield doubts[0], loss
    elif loss:
        middle = len(doubts) // 2
        for half in (doubts[:middle], doubts[middle:]):
            yield from _lost_alone(prover, half, _loss(prover, half, loss))


def _decision(prover: Prover, doubt: Doubt, lost: Loss | None) -> Decision | None:
    """Finds the first of a doubt's variations that loses the pass. `lost` is from those that were tried together."""
    for number, variation in enumerate(doubt.variations):
        if not variation.supposing:
            return Decision(variation, limit=_limit(prover, variation, None))
        if (lost and number < TRIED_ALONE) or variation.alone:
            probes = [*([lost.probe] if lost else []), *prover.governing]
            if loss := prover.loss([variation.change], probes):
                return Decision(variation, loss, _limit(prover, variation, loss))
    return Decision(doubt.variations[0], lost, by_itself=False) if lost else None


def _smallest_group(prover: Prover, doubts: Sequence[Doubt], loss: Loss) -> tuple[Sequence[Doubt], Loss]:
    """The fewest doubts that lose the pass together, where all of them lose it."""
    for size in range(2, len(doubts)):
        for group in combinations(doubts, size):
            if found := prover.loss([change for doubt in group for change in doubt.changes], [loss.probe]):
                return group, found
    return doubts, loss


def _limit(prover: Prover, variation: Variation, loss: Loss | None) -> float | None:
    """The round figure furthest from the stated one at which every load still passes."""
    if not isinstance(scale := variation.by, Scale):
        return None
    values = _round_figures(scale.stated, scale.cautious)
    passes = len(values) - 1
    loss = loss or prover.loss([scale.change(values[passes])], prover.everything)
    while loss and passes:
        # One probe is cheap to bisect on. Another may fail sooner, so the result is then tried on all.
        passes, fails = 0, passes
        while fails - passes > 1:
            middle = (passes + fails) // 2
            if prover.loss([scale.change(values[middle])], [loss.probe]):
                fails = middle
            else:
                passes = middle
        loss = prover.loss([scale.change(values[passes])], prover.everything) if passes else None
    return values[passes]


def _round_figures(start: float, end: float) -> list[float]:
    """Two values, and the round figures between them."""
    decimals = LIMIT_DIGITS - 1 - math.floor(math.log10(max(abs(start), abs(end) / 10)))
    low, high = sorted(round(value * 10**decimals, 6) for value in (start, end))
    between = [round(count / 10**decimals, decimals) for count in range(math.floor(low) + 1, math.ceil(high))]
    return [start, *(between if start < end else reversed(between)), end]
