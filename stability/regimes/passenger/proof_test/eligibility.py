"""Whether a boat is eligible for a simplified stability proof test: 46 CFR 178.310, 178.320 and 178.325."""

from stability.core.units import Threshold, inches
from stability.rules.scope import SMALL_LENGTH, Scope
from stability.rules.truth import ALWAYS, Truth, known
from stability.rules.working import FLOAT_NOISE
from stability.vessel.fields import value_at
from stability.vessel.particulars import DeckType, Waters
from stability.vessel.proof_test import PontoonShape

TUMBLEHOME_SHARE = 0.02
COCKPIT_SHARE = 0.2
MAX_PONTOON_DECK_HEIGHT = inches(6, 0.15)
MIN_PONTOON_SPACING = Threshold(6.0, 1.83)
MIN_PONTOON_WIDTH = Threshold(2.0, 0.61)


def takes_pontoon_test(scope: Scope) -> bool:
    """Whether the test is that of 178.340.

    The older edition sends a pontoon boat on other than protected waters to the ordinary test.
    """
    return scope.pontoon.certain and (scope.current.certain or scope.on(Waters.PROTECTED).possible)


def is_open(scope: Scope) -> Truth:
    """Whether the boat is eligible for a proof test, by its size, hull form and service."""
    questioned = scope.fact("vessel.stability_questioned", "has its stability questioned by the OCMI", "")
    small = scope.t_boat & ~scope.longer_than(SMALL_LENGTH) & ~scope.many_abroad
    if takes_pontoon_test(scope):
        form = _pontoon(scope)
    elif (scope.sails & scope.monohull).certain:
        form = _sailing_monohull(scope)
    elif not scope.current.certain:
        form = ALWAYS
    elif scope.sails.certain:
        form = ~ALWAYS.called("is a sailing catamaran", "")
    elif scope.monohull.certain:
        form = _upright_sides(scope)
    else:
        form = scope.has_deck(DeckType.FLUSH) & ~scope.passengers_over(49) & _upright_sides(scope)
    return small & form & _decks_above(scope, 1) & ~questioned


def _decks_above(scope: Scope, maximum: int) -> Truth:
    """Whether the boat has at most this many upper decks, 0 or 1, both as stated and as listed."""
    words = (
        ("has at most one upper deck", "has more than one upper deck")
        if maximum
        else ("has one deck", "has an upper deck")
    )
    listed = known(len(scope.vessel.details.decks) - 1 <= maximum, *words)
    return listed & scope.fact("vessel.decks_above", *words, lambda decks: decks <= maximum)


def _within_share(scope: Scope, part: str, whole: str, share: float, yes: str, no: str) -> Truth:
    """Whether one length is within a share of another."""
    lengths = {path: value_at(scope.vessel, path) for path in (part, whole)}
    if missing := tuple(path for path, length in lengths.items() if length is None):
        return Truth(None, missing=missing)
    return known(lengths[part] <= share * lengths[whole] * (1 + FLOAT_NOISE), yes, no)


def _upright_sides(scope: Scope) -> Truth:
    """Whether the tumblehome is within 2% of the beam."""
    return _within_share(
        scope, "proof_test.tumblehome", "vessel.beam", TUMBLEHOME_SHARE, "", "has tumblehome over 2% of its beam"
    )


def _sailing_monohull(scope: Scope) -> Truth:
    """Whether a sailing monohull meets the conditions of 178.325."""
    short_cockpit = _within_share(
        scope,
        "proof_test.cockpit_length",
        "proof_test.deck_length",
        COCKPIT_SHARE,
        "",
        "has a cockpit over 20% of its length",
    )
    bails = ~scope.on(Waters.PARTIALLY_PROTECTED) | scope.fact(
        "proof_test.self_bailing", "", "has a cockpit that is not self-bailing"
    )
    return (
        ~scope.on(Waters.EXPOSED)
        & ~scope.passengers_over(49)
        & ~scope.has_deck(DeckType.OPEN)
        & scope.fact("proof_test.daylight_only", "sails by day only", "sails at night")
        & scope.fact("proof_test.usual_rig", "", "is of unusual type, rig or form")
        & ~scope.fact("proof_test.school_vessel", "is a sailing school vessel", "")
        & scope.fact(
            "proof_test.downflooding_angle", "", "has a downflooding angle of 60° or less", lambda angle: angle > 60
        )
        & (scope.has_deck(DeckType.FLUSH) | (short_cockpit & bails))
        & (_upright_sides(scope) if scope.current.certain else ALWAYS)
    )


def _pontoon(scope: Scope) -> Truth:
    """Whether a pontoon boat meets the conditions for its test. The current edition adds several."""
    units = scope.vessel.units
    low_deck = MAX_PONTOON_DECK_HEIGHT[units] * (1 + FLOAT_NOISE)
    in_both_editions = (
        scope.on(Waters.PROTECTED)
        & scope.fact("proof_test.pontoons", "has two pontoons", "has other than two pontoons", lambda count: count == 2)
        & scope.fact("proof_test.deck_within_pontoons", "", "has passenger deck beyond its pontoons")
        & scope.fact(
            "proof_test.deck_above_pontoons", "", "has its deck over 6 in above its pontoons", lambda h: h <= low_deck
        )
        & scope.fact(
            "proof_test.pontoon_shape",
            "",
            "has pontoons that are neither round nor wall-sided",
            lambda shape: shape is not PontoonShape.OTHER,
        )
    )
    if not scope.current.certain:
        return in_both_editions
    spacing, width = MIN_PONTOON_SPACING.span(units)[0], MIN_PONTOON_WIDTH.span(units)[0]
    return (
        scope.powered
        & ~scope.passengers_over(49)
        & ~scope.international
        & in_both_editions
        & _decks_above(scope, 0)
        & scope.fact("proof_test.plain_pontoons", "", "has pontoons that are not plain")
        & scope.fact("vessel.hull_spacing", "", "has its pontoons under 6 ft apart", lambda given: given >= spacing)
        & scope.fact("proof_test.pontoon_width", "", "has pontoons under 2 ft wide", lambda given: given >= width)
    )
