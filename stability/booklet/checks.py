"""The questions at the foot of the loading sheet: each limit, and whether a load keeps it."""

import math
from collections.abc import Iterator, Mapping

from stability.booklet.figures import rounded
from stability.booklet.in_force import (
    KINDS,
    Allowance,
    Measure,
    Range,
    allowances,
    curves_in_force,
    deck_cargo_from,
    envelope_of,
    hook_limits,
    hook_side,
    load_for,
)
from stability.booklet.steps import LIST_DECIMALS, WATER_DECIMALS
from stability.core.rounding import down, up
from stability.core.units import LENGTH, WEIGHT
from stability.results.booklet import Booklet, LimitCurve, SheetCheck, SheetLoad, SheetRow
from stability.results.envelope import Stowed, interpolated
from stability.results.limits import Limits
from stability.vessel.tanks import Contents
from stability.vessel.weights import Kind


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
    for key, label, allowed, unit, places in _afloat(booklet, limits, curve, figures):
        yield _check(label, figures.get(key), allowed, unit, places)
    if load.hook_load:
        row = next((each for each in hook_limits(limits) if (load.hook_radius or 0.0) <= each.radius), None)
        most = (row.ballasted if load.counterballasted else row.load) if row and curve and curve.lifting else 0.0
        yield _check("Hook load", load.hook_load, Range(high=most), *unit_of(booklet, Measure("weight")))

    def against(allowance: Allowance) -> Iterator[SheetCheck]:
        for measure, allowed in allowance.ranges.items():
            value = _measured(booklet, limits, load, fills, measure)
            # A kind that is not aboard has no center, and needs no line unless some is required.
            if value is not None and (value or allowed.low > 0 or measure.what in {"persons", "fill"}):
                yield _check(_label(measure, allowance), value, allowed, *unit_of(booklet, measure))

    by_allowance = [list(against(each)) for each in allowances(booklet, limits, curve)]
    yield from min(by_allowance, key=lambda checks: sum(not check.kept for check in checks))


def blank_checks(booklet: Booklet, limits: Limits) -> list[tuple[str, str]]:
    """Each question of the blank sheet, with its limit in ordinary service."""
    curves = curves_in_force(booklet, limits)
    curve = curves[0] if curves else None
    rows = [
        (label, range_in_words(allowed, unit, places))
        for _, label, allowed, unit, places in _afloat(booklet, limits, curve, {})
    ]
    rows[0] = rows[0][0], "at most the maximum KG" if curve else "no limit curve could be proved"
    if len(envelope_of(limits).trims) > 1:
        rows[2] = rows[2][0], "within the letter's table of trim"
    if any(each.lifting for each in curves) and hook_limits(limits):
        rows.append(("Hook load", f"within the chart{hook_side(limits)}, and on the curve for lifting"))
    first, *others = allowances(booklet, limits, curve)
    for measure, allowed in first.ranges.items():
        is_shared = all(other.ranges.get(measure) == allowed for other in others)
        if is_shared and (allowed.high or measure.what != "weight") and allowed != Range(0, 100):
            rows.append((measure.label, range_in_words(allowed, *unit_of(booklet, measure))))
    return [*rows, ("Cargo, stores and tanks", "within one loading plan")] if others else rows


def _afloat(
    booklet: Booklet, limits: Limits, curve: LimitCurve | None, figures: Mapping[str, float]
) -> Iterator[tuple[str, str, Range, str, int]]:
    """The key, label, range, unit and decimals of each limit on how the vessel floats."""
    decimals, length = booklet.decimals, f" {LENGTH.unit(booklet.units)}"
    yield "corrected_kg", "Corrected KG", Range(high=figures.get("max_kg", -math.inf)), length, decimals.height
    yield "draft", "Draft at the marks", Range(high=deepest_draft(booklet, limits, curve)), length, decimals.length
    yield "trim", "Trim, by the bow", trim_range(booklet, limits, figures.get("draft", 0.0)), length, decimals.length
    most = greatest_list(booklet, limits)
    yield "list", "List, to port", Range(-most, most), "°", LIST_DECIMALS
    yield "specific_gravity", "Specific gravity of the water", water_range(limits, curve), "", WATER_DECIMALS


def _label(measure: Measure, allowance: Allowance) -> str:
    is_shared = measure.what == "persons" or not allowance.name
    return measure.label if is_shared else f"{measure.label} ({allowance.name})"


def unit_of(booklet: Booklet, measure: Measure) -> tuple[str, int]:
    """What follows a measure's figure, and its decimals."""
    if measure.what in {"persons", "passengers"}:
        return "", 0
    if measure.what == "vcg":
        return f" {LENGTH.unit(booklet.units)}", booklet.decimals.height
    return ("%", 2) if measure.what == "fill" else (f" {WEIGHT.unit(booklet.units)}", booklet.decimals.weight)


def _check(label: str, value: float | None, allowed: Range, unit: str, places: int) -> SheetCheck:
    shown = "not known" if value is None else f"{value:z,.{places}f}{unit}"
    kept = value is not None and allowed.holds(value)
    return SheetCheck(label=label, shown=shown, limit=range_in_words(allowed, unit, places), kept=kept)


def printed_ends(allowed: Range, places: int) -> tuple[float, float]:
    """The ends of a range, rounded inward."""
    low, high = allowed.low, allowed.high
    return low if math.isinf(low) else rounded(low, places, up), high if math.isinf(high) else rounded(
        high, places, down
    )


def range_in_words(allowed: Range, unit: str, places: int) -> str:
    if allowed.high == -math.inf:
        return "none is known"
    low, high = (f"{each:z,.{places}f}{unit}" for each in printed_ends(allowed, places))
    if allowed.low == -math.inf:
        return f"at most {high}"
    return high if low == high else f"{low} {'or' if allowed.ends_only else 'to'} {high}"


def _measured(
    booklet: Booklet, limits: Limits, load: SheetLoad, fills: Mapping[str, float], measure: Measure
) -> float | None:
    """A load's figure for one measure. None for the center of a kind that is not aboard."""
    aboard = sum(load.persons.values())
    if measure.what == "persons":
        return load.persons.get(measure.of, 0) if measure.of else aboard
    if measure.what == "passengers":
        return max(aboard - limits.crew, 0)
    if measure.what == "fill":
        return fills[measure.of]
    if measure.what == "cargo":
        tanks = (tank for tank in booklet.tanks if tank.contents == Contents.CARGO)
        liquid = sum(
            rounded(x.table.read("weight", "percent", fills[x.name]) or 0.0, booklet.decimals.weight) for x in tanks
        )
        return liquid + sum(row.weight or 0.0 for row in load.weights if row.kind is Kind.CARGO)
    rows = [row for row in load.weights if row.weight and _is_stowed_as(row, Stowed(measure.of), limits)]
    weight = sum(row.weight or 0.0 for row in rows)
    if measure.what == "weight":
        return weight
    return sum((row.weight or 0.0) * (row.vcg or 0.0) for row in rows) / weight if rows else None


def _is_stowed_as(row: SheetRow, kind: Stowed, limits: Limits) -> bool:
    is_on_deck = (row.vcg or 0.0) >= deck_cargo_from(limits)
    return row.kind is KINDS[kind] and (row.kind is not Kind.CARGO or is_on_deck == (kind is Stowed.DECK_CARGO))
