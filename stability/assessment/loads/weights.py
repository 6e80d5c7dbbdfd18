"""Tests the solid weights of a load: how much there is of each kind, and how high it is stowed."""

import math
from collections.abc import Sequence

from stability.assessment.envelope.stowage import NOT_CARGO, WAIST_HIGH, stowed
from stability.assessment.loads.findings import TOLERANCE, LoadFindings
from stability.assessment.loads.words import Words, quoted
from stability.results.envelope import CARGO, Bound, Envelope, LoadingPlan, StowageLimit, Stowed
from stability.vessel.model import Vessel
from stability.vessel.weights import Kind, Weight


def without_fixed(weights: Sequence[Weight], fixed: Sequence[Weight]) -> list[Weight]:
    """A load's weights, less those that weigh nothing or repeat the vessel's own fixed ballast."""
    loose = [item for item in weights if item.weight]
    for ballast in fixed:
        if repeated := next((item for item in loose if _same(item, ballast)), None):
            loose.remove(repeated)
    return loose


def _same(first: Weight, second: Weight) -> bool:
    figures = ((getattr(first, name), getattr(second, name)) for name in ("weight", "lcg", "tcg", "vcg"))
    close = all(math.isclose(one or 0.0, other or 0.0, abs_tol=TOLERANCE) for one, other in figures)
    return close and (first.name, first.kind) == (second.name, second.kind)


def total(weights: Sequence[Weight], kind: Kind) -> float:
    return sum(item.weight for item in weights if item.kind is kind)


def check_added_ballast(found: LoadFindings, weights: Sequence[Weight], words: Words) -> None:
    for item in weights:
        if item.kind is Kind.FIXED_BALLAST:
            found.breaches.append(
                f"“{item.name}” is {words.weight(item.weight)} of fixed ballast that the letter is not based on, and "
                "none may be added or moved."
            )


def doubt_places(found: LoadFindings, weights: Sequence[Weight], vessel: Vessel) -> None:
    """Names each weight that cannot be where it is said to be. One far too low would hide another that is too high."""
    particulars, keel = vessel.vessel, min(-(vessel.details.marks.zero_below_baseline or 0.0), 0.0)
    length, beam = particulars.length or particulars.lbp or math.inf, particulars.beam or math.inf
    for item in weights:
        places = {
            "below the keel": (item.vcg or 0.0) < keel,
            "far beyond the bow or the stern": not -length / 2 <= (item.lcg or 0.0) <= 1.5 * length,
            "far beyond the side": abs(item.tcg or 0.0) > beam,
        }
        found.unchecked += [f"“{item.name}” is placed {where}. Check its place." for where in places if places[where]]


def doubt_high_gear(found: LoadFindings, weights: Sequence[Weight], vessel: Vessel, freeboard: float) -> None:
    """After a proof test, which gives no heights: names gear that is said to be higher than gear on deck would be."""
    # A small boat's draft is seldom more than its freeboard, and a deck that is taken too low only raises a doubt.
    highest = (vessel.vessel.depth or 2 * freeboard) + WAIST_HIGH[vessel.units]
    if high := [item.name for item in weights if item.kind is Kind.GEAR and (item.vcg or 0.0) > highest + TOLERANCE]:
        found.unchecked.append(f"The letter gives no height for gear, and {quoted(high)} may be too high.")


def check_weight(found: LoadFindings, what: str, tons: float, most: Bound | None, words: Words) -> None:
    """Tests the weight of one kind against its limit. With no limit, none of it is allowed."""
    aboard = words.weight(tons, most)
    if most is None or not most.value:
        if found.gauge(what.capitalize(), tons, aboard, "none", high=0.0):
            found.breaches.append(f"There is {aboard} of {what} aboard, and none is allowed.")
    elif over := found.gauge(what.capitalize(), tons, aboard, f"at most {most.words}", high=most.value):
        found.breaches.append(
            f"There is {aboard} of {what} aboard, which is {words.weight(over, most)} more than the {most.words} "
            "allowed."
        )


def check_stowage(
    found: LoadFindings, weights: Sequence[Weight], plan: LoadingPlan, envelope: Envelope, words: Words
) -> None:
    """Tests each kind of weight against one plan."""
    deck, limits = envelope.deck_height, {limit.kind: limit for limit in plan.stowage}
    divide = deck
    if envelope.has_one_cargo_limit:
        # All the cargo counts as the kind that has the limit, whatever its height.
        divide = math.inf if Stowed.CARGO_BELOW in limits else -math.inf
    placed = {} if deck is None else stowed((item for item in weights if item.vcg is not None), divide or 0.0)
    unplaced = [item for item in weights if deck is None or item.vcg is None]
    # With no height, cargo may be on deck or below it.
    unsorted = [item for item in unplaced if item.kind is Kind.CARGO]
    if unsorted:
        _check_unsorted_cargo(found, weights, unsorted, [limits[kind] for kind in CARGO if kind in limits], words)

    for kind in Stowed:
        limit, mass = limits.get(kind), placed.get(kind)
        heightless = [item for item in unplaced if NOT_CARGO.get(item.kind) is kind]
        tons = (mass.weight if mass else 0.0) + sum(item.weight for item in heightless)
        in_doubt = total(unsorted, Kind.CARGO) if kind in CARGO else 0.0
        if limit and limit.least:
            _check_least(found, kind, tons + in_doubt, limit.least, words)
        if not tons:
            continue
        if limit is None and kind is Stowed.STORES and not envelope.from_weights:
            found.unchecked.append("The approved conditions do not list their stores, so the stores are not checked.")
            continue
        name = "solid cargo" if kind in CARGO and envelope.has_one_cargo_limit else kind
        check_weight(found, name, tons, limit.weight if limit else None, words)
        if limit is None or in_doubt:
            continue
        if limit.height is None or deck is None:
            if kind is not Stowed.GEAR:
                found.unchecked.append(f"The letter gives no height for the {name}, so its height is not checked.")
        elif heightless:
            found.unchecked.append(f"{_no_height(heightless)}, so the height of the {kind} is not checked.")
        elif mass:
            _check_height(found, name, mass.vcg - deck, limit.height, envelope, words)


def _check_unsorted_cargo(
    found: LoadFindings, weights: Sequence[Weight], unsorted: list[Weight], limits: list[StowageLimit], words: Words
) -> None:
    most = sum(limit.weight.value for limit in limits)
    bound = limits[0].weight if len(limits) == 1 else Bound(value=most, words=words.weight(most))
    check_weight(found, "solid cargo", total(weights, Kind.CARGO), bound, words)
    if limits:
        found.unchecked.append(f"{_no_height(unsorted)}, so the place and height of the cargo are not checked.")


def _no_height(items: list[Weight]) -> str:
    return f"No height is given for {quoted([item.name for item in items])}"


def _check_least(found: LoadFindings, kind: Stowed, tons: float, least: Bound, words: Words) -> None:
    aboard = words.weight(tons, least)
    if short := found.gauge(f"{kind.capitalize()} needed", tons, aboard, f"at least {least.words}", low=least.value):
        found.breaches.append(
            f"There is {aboard} of {kind} aboard, which is {words.weight(-short, least)} less than the {least.words} "
            "required."
        )


def _check_height(
    found: LoadFindings, name: str, above_deck: float, highest: Bound, envelope: Envelope, words: Words
) -> None:
    assert envelope.deck_height is not None
    label, limit = f"Center of the {name}", f"no higher than {highest.words} “{envelope.deck}”"
    height = words.height(above_deck)
    if over := found.gauge(label, above_deck + envelope.deck_height, height, limit, high=highest.value):
        found.breaches.append(f"The center of the {name} is {words.excess(over)} too high: it may be {limit}.")
