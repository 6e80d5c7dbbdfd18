"""The rows that are printed on the loading sheet, and the approved conditions as entries on it."""

from collections.abc import Iterator
from contextlib import suppress

from stability.assessment.envelope.centers import person_tons
from stability.assessment.envelope.flotation import Flotation, flotation
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.assessment.loads.tanks import fills_of
from stability.booklet.checks import deepest_draft, greatest_list, trim_range
from stability.booklet.figures import decimals_for, rounded
from stability.booklet.in_force import KINDS as SHEET_KINDS
from stability.booklet.in_force import envelope_of
from stability.booklet.sheet import work_sheet
from stability.core.rounding import down, up
from stability.core.units import LENGTH, Printed
from stability.loading.built import BuiltCondition
from stability.results.booklet import ApprovedLoad, Booklet, Decimals, FigureTable, SheetForm, SheetLoad, SheetRow
from stability.results.limits import Limits
from stability.rules.bounds import Bounds
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.weights import KINDS, Kind, Weight

BLANK_ROWS = {Kind.CARGO: 4, Kind.STORES: 2, Kind.GEAR: 2, Kind.ICE: 1}
UNLISTED = "Fuel, water and all else"
UNLISTED_ROWS = 3
STANDING = Printed(3.25, 1.0)  # the center of a standing person, above the deck
SLIGHT_EXCESS = 0.005  # of the displacement: how far a typed condition's listed parts may outweigh it
LIST_NOISE = 0.01  # degrees


def why_no_sheet(evaluator: ConditionEvaluator) -> str:
    """Says what the sheet needs that the submission lacks, or gives ""."""
    vessel = evaluator.vessel
    if (kind := evaluator.scope.kind) and kind.fixed_load:
        return kind.fixed_load
    if vessel.lightship.weight is None or vessel.lightship.kg is None:
        return "The submission does not give the lightship's weight and KG, so no load can be added up."
    if not any(each.displacement and each.kg for each in vessel.conditions):
        return "No condition gives its displacement and KG, so a load that is added up has nothing to be compared with."
    return ""


def sheet_form(
    vessel: Vessel, limits: Limits, hydrostatics: FigureTable, unlisted: float, decimals: Decimals
) -> SheetForm:
    """The sheet's rows. `unlisted` is the free-surface moment that no listed tank accounts for."""
    lightship, envelope, person = vessel.lightship, envelope_of(limits), person_tons(vessel)
    fixed = [_row("Lightship", lightship.weight, lightship.kg, lightship.lcg, lightship.tcg, decimals)]
    fixed += [_row(x.name, x.weight, x.vcg, x.lcg, x.tcg, decimals) for x in _fixed_ballast(vessel)]
    if unlisted:
        fixed.append(SheetRow(name="Free surface of tanks not listed", weight=0.0, free_surface_moment=unlisted))

    kinds = {SHEET_KINDS[each.kind] for plan in envelope.plans for each in plan.stowage}
    kinds |= {Kind.CARGO} if limits.cargo or limits.cargo_chart else set()
    loose = [SheetRow(name=KINDS[kind], kind=kind) for kind, n in BLANK_ROWS.items() if kind in kinds for _ in range(n)]
    if not all(isinstance(each, BuiltCondition) for each in vessel.conditions):
        loose += [SheetRow(name=UNLISTED)] * UNLISTED_ROWS
    has_columns = hydrostatics.trim == 0 and all(map(hydrostatics.has, ("lcb", "lcf", "moment_to_trim")))
    return SheetForm(
        fixed=tuple(fixed),
        decks=tuple(_row(deck.name, None, deck.vcg, deck.lcg, 0.0, decimals) for deck in vessel.details.decks),
        loose=tuple(loose),
        person_weight=rounded(person, decimals_for(person, 5), up),
        calculates_trim=has_columns and None not in (lightship.lcg, *(deck.lcg for deck in vessel.details.decks)),
    )


def _row(
    name: str, weight: float | None, vcg: float | None, lcg: float | None, tcg: float | None, decimals: Decimals
) -> SheetRow:
    return SheetRow(
        name=name,
        weight=weight and rounded(weight, decimals.weight),
        vcg=vcg and rounded(vcg, decimals.height, up),
        lcg=lcg and rounded(lcg, decimals.length),
        tcg=rounded(tcg or 0.0, decimals.length),
    )


def _fixed_ballast(vessel: Vessel) -> list[Weight]:
    own = next((each.recipe.weights for each in vessel.conditions if isinstance(each, BuiltCondition)), None)
    return [] if own is None else [item for item in (*vessel.weights, *own) if item.kind is Kind.FIXED_BALLAST]


def unlisted_moment(vessel: Vessel, standing: float, decimals: Decimals) -> float:
    """The most free-surface moment that a condition has beyond that of the listed tanks.

    In a typed condition, those are taken to account for their `standing` moment.
    """
    excesses = [0.0]
    for condition in vessel.conditions:
        summed = condition.summed if isinstance(condition, BuiltCondition) else None
        explained = (summed.free_surface_moment or 0.0) if summed else standing
        excesses.append((condition.free_surface_moment or 0.0) - explained)
    return rounded(max(excesses), decimals.moment, up)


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
            _row(item.name, None, None, item.lcg, item.tcg, decimals),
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
    return load.model_copy(update={"weights": (*load.weights, _row(UNLISTED, rest, vcg, lcg, tcg, booklet.decimals))})


def _allowances(booklet: Booklet, vessel: Vessel, limits: Limits, afloat: dict[str, Flotation]) -> dict[str, float]:
    """How far past each limit the sheet puts a condition that truly keeps it."""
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
        f"{name}_allowance": round(max(x), 6) for name, x in {"draft": drafts, "trim": trims, "list": lists}.items()
    }


def _figures(booklet: Booklet, limits: Limits, approved: ApprovedLoad) -> dict[str, float]:
    """The steps of a condition's sheet, with the trim that is tested."""
    figures = work_sheet(booklet, limits, approved.load).figures if approved.load else {}
    return {"trim": figures.get("full_trim", 0.0)} | figures


def sheet_notes(booklet: Booklet) -> Iterator[str]:
    if (form := booklet.sheet) is None:
        return
    if any(deck.vcg is None for deck in form.decks):
        yield (
            "Where the sheet prints no VCG for the persons, enter the height of their deck above the baseline, plus "
            f"{LENGTH.show(STANDING[booklet.units], booklet.units)}."
        )
    allowed = {
        f"{LENGTH.show(form.draft_allowance, booklet.units)} of draft": form.draft_allowance,
        f"{LENGTH.show(form.trim_allowance, booklet.units)} of trim": form.trim_allowance,
        f"{form.list_allowance:g}° of list": form.list_allowance,
    }
    if excesses := " and ".join(words for words, amount in allowed.items() if amount):
        yield (
            f"The sheet's limits allow {excesses} more than the letter's, because its arithmetic and rounding are out "
            "by that much in an approved condition. What you read at the marks must keep the letter's limits."
        )
