"""The questions at the foot of the loading sheet: each limit, and whether a load keeps it."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from stability.booklet.figures import rounded
from stability.booklet.in_force import (
    KINDS,
    Measure,
    Measured,
    Range,
    WayOfLoading,
    asks_for_hook_load,
    can_be_missed,
    curves_in_force,
    deck_cargo_from,
    envelope_of,
    hook_limits,
    hook_side,
    load_for,
    ways_of_loading,
)
from stability.booklet.steps import HOOK_DECIMALS, LIST_DECIMALS, WATER_DECIMALS
from stability.core.rounding import down, up
from stability.core.units import LENGTH, WEIGHT
from stability.results.booklet import Booklet, LimitCurve, SheetCheck, SheetLoad, SheetRow
from stability.results.envelope import CARGO, Stowed, interpolated
from stability.results.limits import Limits
from stability.vessel.tanks import Contents
from stability.vessel.weights import Kind


class Question(NamedTuple):
    """What one check asks about. `unit` follows its figure directly."""

    key: str
    label: str
    unit: str
    decimals: int


def afloat_questions(booklet: Booklet) -> list[Question]:
    """Those on how the vessel floats. Each has the key of the figure that it tests."""
    decimals, length = booklet.decimals, f" {LENGTH.unit(booklet.units)}"
    return [
        Question("corrected_kg", "Corrected KG", length, decimals.height),
        Question("draft", "Draft at the marks", length, decimals.length),
        Question("trim", "Trim, by the bow", length, decimals.length),
        Question("list", "List, to port", "°", LIST_DECIMALS),
        Question("specific_gravity", "Specific gravity of the water", "", WATER_DECIMALS),
    ]


def hook_question(booklet: Booklet) -> Question:
    return Question("hook_load", "Hook load", f" {WEIGHT.unit(booklet.units)}", HOOK_DECIMALS)


def question_on(booklet: Booklet, measure: Measure) -> Question:
    weight = f" {WEIGHT.unit(booklet.units)}", booklet.decimals.weight
    unit, decimals = {
        Measured.PERSONS: ("", 0),
        Measured.PASSENGERS: ("", 0),
        Measured.WEIGHT: weight,
        Measured.VCG: (f" {LENGTH.unit(booklet.units)}", booklet.decimals.height),
        Measured.CARGO: weight,
        Measured.FILL: ("%", 2),
    }[measure.what]
    return Question(measure.key, measure.label, unit, decimals)


def deepest_draft(booklet: Booklet, limits: Limits, curve: LimitCurve | None) -> float:
    """The limit on the sheet's draft at the marks."""
    allowance = booklet.sheet.draft_allowance if booklet.sheet else 0.0
    draft = (load_for(curve, limits).draft or 0.0) + booklet.marks_zero
    return rounded(draft + allowance, booklet.decimals.length, down)


def trim_limits(booklet: Booklet, limits: Limits) -> list[tuple[float, float, float]]:
    """Each draft at the marks, with the least and the greatest trim on the sheet. One row holds at every draft."""
    marks, places = booklet.marks, booklet.decimals.length
    share = (marks[1].x - marks[0].x) / booklet.lbp if len(marks) > 1 else 1.0
    allowance = booklet.sheet.trim_allowance if booklet.sheet else 0.0
    return [
        (
            rounded((row.draft.value if row.draft else 0.0) + booklet.marks_zero, places),
            rounded(share * row.aft.value - allowance, places, up),
            rounded(share * row.forward.value + allowance, places, down),
        )
        for row in envelope_of(limits).trims
    ]


def trim_range(booklet: Booklet, limits: Limits, draft: float) -> Range:
    drafts, *ends = zip(*trim_limits(booklet, limits), strict=True)
    aft, forward = (rounded(interpolated(draft, drafts, end), booklet.decimals.length) for end in ends)
    return Range(aft, forward)


def greatest_list(booklet: Booklet, limits: Limits) -> float:
    allowance = booklet.sheet.list_allowance if booklet.sheet else 0.0
    return rounded(envelope_of(limits).list.value + allowance, LIST_DECIMALS, down)


def water_range(limits: Limits, curve: LimitCurve | None) -> Range:
    """The specific gravities that are allowed, as the letter prints them."""
    least, most = (curve or envelope_of(limits)).water
    return Range(rounded(least, WATER_DECIMALS), rounded(most, WATER_DECIMALS))


def sheet_checks(
    booklet: Booklet,
    limits: Limits,
    curve: LimitCurve | None,
    load: SheetLoad,
    fills: Mapping[str, float],
    figures: Mapping[str, float],
) -> Iterator[SheetCheck]:
    """Tests a load. A figure that could not be worked out keeps no limit."""
    afloat = _afloat_ranges(booklet, limits, curve, figures)
    yield from (_check(each, figures.get(each.key), afloat[each.key]) for each in afloat_questions(booklet))
    if load.hook_load:
        most = _greatest_hook_load(booklet, limits, load) if curve and curve.lifting else 0.0
        yield _check(hook_question(booklet), load.hook_load, Range(high=most))

    def against(way: WayOfLoading) -> Iterator[SheetCheck]:
        for measure, allowed in way.ranges.items():
            value = _measured(booklet, limits, load, fills, measure)
            # A kind that is not aboard has no center, and needs no line unless some is required.
            if value is not None and (value or allowed.low > 0 or measure.what in {Measured.PERSONS, Measured.FILL}):
                yield _check(question_on(booklet, measure)._replace(label=_label(measure, way)), value, allowed)

    by_way = [list(against(each)) for each in ways_of_loading(booklet, limits, curve)]
    yield from min(by_way, key=lambda checks: sum(not check.kept for check in checks))


def blank_checks(booklet: Booklet, limits: Limits) -> list[tuple[str, str]]:
    """Each question of the blank sheet, with its limit in ordinary service."""
    curves = curves_in_force(booklet, limits)
    curve = curves[0] if curves else None
    afloat = _afloat_ranges(booklet, limits, curve, {})
    words = {"corrected_kg": "at most the maximum KG" if curve else "no limit curve could be proved"}
    if len(envelope_of(limits).trims) > 1:
        words["trim"] = "within the letter's table of trim"
    rows = [(x.label, words.get(x.key) or _in_words(x, afloat[x.key])) for x in afloat_questions(booklet)]
    if asks_for_hook_load(booklet, limits):
        rows.append((hook_question(booklet).label, _hook_loads_in_words(booklet, limits)))
    first, *others = ways_of_loading(booklet, limits, curve)
    for measure, allowed in first.ranges.items():
        is_shared = all(other.ranges.get(measure) == allowed for other in others)
        if is_shared and can_be_missed(booklet, limits, measure, allowed):
            limit = _in_words(question_on(booklet, measure), allowed)
            rows.append((measure.label, limit + _which_cargo(booklet, limits, measure)))
    return [*rows, ("Cargo, stores and tanks", "within one loading plan")] if others else rows


def _afloat_ranges(
    booklet: Booklet, limits: Limits, curve: LimitCurve | None, figures: Mapping[str, float]
) -> dict[str, Range]:
    most_list = greatest_list(booklet, limits)
    return {
        "corrected_kg": Range(high=figures.get("max_kg", -math.inf)),
        "draft": Range(high=deepest_draft(booklet, limits, curve)),
        "trim": trim_range(booklet, limits, figures.get("draft", 0.0)),
        "list": Range(-most_list, most_list),
        "specific_gravity": water_range(limits, curve),
    }


def _greatest_hook_load(booklet: Booklet, limits: Limits, load: SheetLoad) -> float:
    """That of the listed lift that is named or, if none is, of the chart's next greater radius."""
    radius = load.hook_radius or 0.0
    if load.listed_lift:
        named = (each for each in booklet.listed_lifts if each.name == load.listed_lift)
        return max((each.load for each in named if each.nearest <= radius <= each.furthest), default=0.0)
    row = next((each for each in hook_limits(limits) if radius <= each.radius), None)
    return (row.ballasted if load.counterballasted else row.load) if row else 0.0


def _hook_loads_in_words(booklet: Booklet, limits: Limits) -> str:
    ways = {f"within the chart{hook_side(limits)}": limits.hook_chart, "as the letter lists": booklet.listed_lifts}
    allowed = " or ".join(words for words, is_allowed in ways.items() if is_allowed)
    if allowed and any(each.lifting for each in curves_in_force(booklet, limits)):
        return f"{allowed}, and on the curve for lifting"
    return "none by this sheet, which has no curve for lifting"


def _which_cargo(booklet: Booklet, limits: Limits, measure: Measure) -> str:
    """Words that tell deck cargo from cargo below deck, where each has its own limit on weight."""
    divide = deck_cargo_from(limits)
    if measure.what != Measured.WEIGHT or measure.of not in CARGO or math.isinf(divide):
        return ""
    places = booklet.decimals.height
    height = f"{rounded(divide, places, up):.{places}f} {LENGTH.unit(booklet.units)}"
    return f" (VCG {height} or more)" if measure.of == Stowed.DECK_CARGO else f" (VCG under {height})"


def _label(measure: Measure, way: WayOfLoading) -> str:
    is_shared = measure.what == Measured.PERSONS or not way.name
    return measure.label if is_shared else f"{measure.label} ({way.name})"


def _check(question: Question, value: float | None, allowed: Range) -> SheetCheck:
    return SheetCheck(
        key=question.key,
        label=question.label,
        shown="not known" if value is None else _shown(question, value),
        limit=_in_words(question, allowed),
        kept=value is not None and allowed.holds(value),
    )


def _shown(question: Question, value: float) -> str:
    return f"{value:z,.{question.decimals}f}{question.unit}"


def _in_words(question: Question, allowed: Range) -> str:
    """A range, with its ends rounded inward."""
    if allowed.high == -math.inf:
        return "none is known"
    high = _shown(question, rounded(allowed.high, question.decimals, down))
    if allowed.low == -math.inf:
        return f"at most {high}"
    low = _shown(question, rounded(allowed.low, question.decimals, up))
    return high if low == high else f"{low} {'or' if allowed.ends_only else 'to'} {high}"


def _measured(
    booklet: Booklet, limits: Limits, load: SheetLoad, fills: Mapping[str, float], measure: Measure
) -> float | None:
    """A load's figure for one measure. None for the center of a kind that is not aboard."""
    aboard = sum(load.persons.values())
    if measure.what == Measured.PERSONS:
        return load.persons.get(measure.of, 0) if measure.of else aboard
    if measure.what == Measured.PASSENGERS:
        return max(aboard - limits.crew, 0)
    if measure.what == Measured.FILL:
        return fills[measure.of]
    if measure.what == Measured.CARGO:
        tanks = (tank for tank in booklet.tanks if tank.contents == Contents.CARGO)
        liquid = sum(
            rounded(x.table.read("weight", "percent", fills[x.name]) or 0.0, booklet.decimals.weight) for x in tanks
        )
        return liquid + sum(row.weight or 0.0 for row in load.weights if row.kind is Kind.CARGO)
    rows = [row for row in load.weights if row.weight and _is_stowed_as(row, Stowed(measure.of), limits)]
    weight = sum(row.weight or 0.0 for row in rows)
    if measure.what == Measured.WEIGHT:
        return weight
    return sum((row.weight or 0.0) * (row.vcg or 0.0) for row in rows) / weight if rows else None


def _is_stowed_as(row: SheetRow, kind: Stowed, limits: Limits) -> bool:
    is_on_deck = (row.vcg or 0.0) >= deck_cargo_from(limits)
    return row.kind is KINDS[kind] and (row.kind is not Kind.CARGO or is_on_deck == (kind is Stowed.DECK_CARGO))
