"""The approved conditions as entries on the loading sheet, and the allowances that its rounding needs for them."""

from collections.abc import Iterator
from contextlib import suppress

from stability.assessment.envelope.flotation import Flotation, flotation
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.assessment.loads.tanks import fills_of
from stability.booklet.checks import deepest_draft, greatest_list, trim_range
from stability.booklet.figures import rounded
from stability.booklet.form import STANDING, UNLISTED, sheet_row
from stability.booklet.in_force import envelope_of
from stability.booklet.sheet import work_sheet
from stability.booklet.steps import LIST_DECIMALS
from stability.core.rounding import down, up
from stability.loading.built import BuiltCondition
from stability.results.booklet import ApprovedLoad, Booklet, SheetLoad, SheetRow
from stability.results.limits import Limits
from stability.rules.bounds import Bounds
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.weights import Kind, Weight

SLIGHT_EXCESS = 0.005  # of the displacement: how far a typed condition's listed parts may outweigh it
LIST_NOISE = 0.01  # degrees
MOST_DIGITS = 2  # of an allowance, in the last place that the sheet prints


def with_approved_loads(booklet: Booklet, evaluator: ConditionEvaluator, limits: Limits) -> Booklet:
    """Adds the approved conditions, and the allowances that the sheet's own arithmetic needs for them."""
    approved = [each for each in evaluator.vessel.conditions if each.displacement and each.kg and not each.crowding]
    afloat: dict[str, Flotation] = {}
    for condition in approved:
        with suppress(NotEvaluableError):
            afloat[condition.name] = flotation(evaluator, condition)
    loads = [_approved_load(booklet, evaluator.vessel, limits, each, afloat.get(each.name)) for each in approved]
    booklet = booklet.model_copy(update={"conditions": tuple(loads)})
    if booklet.sheet is None:
        return booklet
    allowances = _allowances(booklet, evaluator.vessel, limits, afloat)
    return booklet.model_copy(update={"sheet": booklet.sheet.model_copy(update=allowances)})


def _approved_load(
    booklet: Booklet, vessel: Vessel, limits: Limits, condition: Condition, afloat: Flotation | None
) -> ApprovedLoad:
    weight, kg = condition.displacement or 0.0, (condition.kg or 0.0) + condition.free_surface_rise
    load = _entries(booklet, vessel, limits, condition) if booklet.sheet else None
    if load and afloat and booklet.sheet and not booklet.sheet.calculates_trim:
        trim = (afloat.trim or 0.0) * vessel.details.marks.trim_share(booklet.lbp)
        readings = {"draft": afloat.draft + booklet.marks_zero, "trim": trim}
        load = load.model_copy(update={name: rounded(x, booklet.decimals.length) for name, x in readings.items()})
    figures = work_sheet(booklet, limits, load).figures if load else {}
    return ApprovedLoad(
        name=condition.name,
        displacement=figures.get("displacement", rounded(weight, booklet.decimals.weight)),
        kg=figures.get("corrected_kg", rounded(kg, booklet.decimals.height, up)),
        load=load if figures else None,
    )


def _entries(booklet: Booklet, vessel: Vessel, limits: Limits, condition: Condition) -> SheetLoad | None:
    decimals, persons = booklet.decimals, condition.persons or {}
    load = SheetLoad(persons={deck.name: persons.get(deck.name, 0) for deck in vessel.details.decks})

    if vessel.details.decks and vessel.details.decks[0].vcg is None and vessel.vessel.depth:
        # Only the lowest deck's height can be taken from the particulars.
        height = rounded(vessel.vessel.depth + STANDING[vessel.units], decimals.height, up)
        load = load.model_copy(update={"person_heights": {vessel.details.decks[0].name: height}})

    def entered(item: Weight) -> SheetRow:
        """Rounded down, since the letter may allow no more and no higher than this."""
        row, vcg = (
            sheet_row(item.name, None, None, item.lcg, item.tcg, decimals),
            rounded(item.vcg or 0.0, decimals.height, down),
        )
        return row.model_copy(
            update={"kind": item.kind, "weight": rounded(item.weight, decimals.weight, down), "vcg": vcg}
        )

    if isinstance(condition, BuiltCondition):
        loose = (
            x for x in (*vessel.weights, *condition.recipe.weights) if x.weight and x.kind is not Kind.FIXED_BALLAST
        )
        fills = fills_of(vessel.tanks, condition.recipe.fills)
        return load.model_copy(update={"weights": tuple(map(entered, loose)), "fills": fills})

    details, fills = vessel.details, dict(_levels_at(condition.stage, limits))
    needs_lcg = booklet.sheet and booklet.sheet.calculates_trim
    if condition.cargo and (details.cargo_vcg is None or (needs_lcg and details.cargo_lcg is None)):
        return None
    cargo = Weight(
        name="Cargo", kind=Kind.CARGO, weight=condition.cargo or 0.0, vcg=details.cargo_vcg, lcg=details.cargo_lcg
    )
    fills = {tank.name: fills.get(tank.name, 0.0) for tank in booklet.tanks}
    load = load.model_copy(update={"weights": (entered(cargo),) if cargo.weight else (), "fills": fills})
    return _with_the_rest(booklet, limits, condition, load)


def _levels_at(stage: Stage | None, limits: Limits) -> Iterator[tuple[str, float]]:
    """The tanks' levels at a stage of the voyage, for a typed condition, which does not give them."""
    used = {Stage.DEPARTURE: 0.0, Stage.MID_VOYAGE: 0.5}.get(stage or Stage.OTHER, 1.0)
    for tank in envelope_of(limits).plans[0].tanks:
        start, end = tank.voyage or (tank.high, tank.low)
        yield tank.name, round(start + used * (end - start), 1)


def _with_the_rest(booklet: Booklet, limits: Limits, condition: Condition, load: SheetLoad) -> SheetLoad | None:
    """A typed condition's listed parts, and one more weight that brings them to its totals. None if none can."""
    if (listed := work_sheet(booklet, limits, load).total) is None:
        return None
    weight = condition.displacement or 0.0
    if (rest := rounded(weight - listed.weight, booklet.decimals.weight)) <= 0:
        return load if -rest <= SLIGHT_EXCESS * weight else None
    vcg = (weight * (condition.kg or 0.0) - listed.vertical_moment) / rest
    has_lcg = booklet.sheet and booklet.sheet.calculates_trim and condition.lcg is not None
    lcg = (weight * (condition.lcg or 0.0) - listed.longitudinal_moment) / rest if has_lcg else None
    tcg = (weight * (condition.tcg or 0.0) - listed.transverse_moment) / rest
    return load.model_copy(
        update={"weights": (*load.weights, sheet_row(UNLISTED, rest, vcg, lcg, tcg, booklet.decimals))}
    )


def _allowances(booklet: Booklet, vessel: Vessel, limits: Limits, afloat: dict[str, Flotation]) -> dict[str, float]:
    """How far past each limit the sheet's rounding puts a condition that truly keeps it."""
    envelope, noise = envelope_of(limits), Bounds(vessel).step / 4
    drafts, trims, lists = [0.0], [0.0], [0.0]
    for each in booklet.conditions:
        true, figures = afloat.get(each.name), _figures(booklet, limits, each)
        if true is None or "list" not in figures:
            continue
        if true.draft <= (limits.draft or 0.0) + 1e-6:
            drafts.append(figures["draft"] - deepest_draft(booklet, limits, None))
        aft, forward = envelope.trim_range(true.draft)
        if aft - noise <= (true.trim or 0.0) <= forward + noise:
            allowed = trim_range(booklet, limits, figures["draft"])
            trims.append(max(allowed.low - figures["trim"], figures["trim"] - allowed.high))
        if abs(true.list) <= envelope.list.value + LIST_NOISE:
            lists.append(abs(figures["list"]) - greatest_list(booklet, limits))
    return {
        "draft_allowance": _allowance(drafts, booklet.decimals.length),
        "trim_allowance": _allowance(trims, booklet.decimals.length),
        "list_allowance": _allowance(lists, LIST_DECIMALS),
    }


def _allowance(excesses: list[float], decimals: int) -> float:
    """The greatest that rounding explains. No more is allowed, since the curves are proved only to the limits."""
    digits = (round(each * 10**decimals) for each in excesses)
    return float(max(each for each in digits if each <= MOST_DIGITS) / 10**decimals)


def _figures(booklet: Booklet, limits: Limits, approved: ApprovedLoad) -> dict[str, float]:
    """The steps of a condition's sheet, with the trim that is tested."""
    figures = work_sheet(booklet, limits, approved.load).figures if approved.load else {}
    return {"trim": figures.get("full_trim", 0.0)} | figures
