"""The rows and notes that are printed on the loading sheet."""

from collections.abc import Iterator

from stability.assessment.envelope.centers import person_tons
from stability.assessment.evaluator import ConditionEvaluator
from stability.booklet.figures import decimals_for, rounded
from stability.booklet.in_force import KINDS as SHEET_KINDS
from stability.booklet.in_force import envelope_of
from stability.core.rounding import up
from stability.core.units import LENGTH, Printed
from stability.loading.built import BuiltCondition
from stability.results.booklet import Booklet, Decimals, FigureTable, SheetForm, SheetRow
from stability.results.limits import Limits
from stability.vessel.model import Vessel
from stability.vessel.weights import KINDS, Kind, Weight

BLANK_ROWS = {Kind.CARGO: 4, Kind.STORES: 2, Kind.GEAR: 2, Kind.ICE: 1}
UNLISTED = "Fuel, water and all else"
UNLISTED_ROWS = 3
STANDING = Printed(3.25, 1.0)  # the center of a standing person, above the deck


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
    fixed = [sheet_row("Lightship", lightship.weight, lightship.kg, lightship.lcg, lightship.tcg, decimals)]
    fixed += [sheet_row(x.name, x.weight, x.vcg, x.lcg, x.tcg, decimals) for x in _fixed_ballast(vessel)]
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
        decks=tuple(sheet_row(deck.name, None, deck.vcg, deck.lcg, 0.0, decimals) for deck in vessel.details.decks),
        loose=tuple(loose),
        person_weight=rounded(person, decimals_for(person, 5), up),
        calculates_trim=has_columns and None not in (lightship.lcg, *(deck.lcg for deck in vessel.details.decks)),
    )


def sheet_row(
    name: str, weight: float | None, vcg: float | None, lcg: float | None, tcg: float | None, decimals: Decimals
) -> SheetRow:
    """A row as it is printed. Its VCG is rounded up."""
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
            f"The sheet's limits allow {excesses} more than the letter's, because its rounding is out "
            "by that much in an approved condition. What you read at the marks must keep the letter's limits."
        )
