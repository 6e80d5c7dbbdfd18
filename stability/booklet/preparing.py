"""Calculates a booklet."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial

from stability.assessment.check import dated
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.booklet.approved import with_approved_loads
from stability.booklet.curves import Solved, curves_wanted, limit_curve, solve_curve
from stability.booklet.figures import FINEST_HEIGHT, LENGTH_DECIMALS, rounded, sheet_decimals
from stability.booklet.form import sheet_form, sheet_notes, unlisted_moment, why_no_sheet
from stability.booklet.hydrostatics import HullTables
from stability.booklet.lifting import lifting_tables, listed_lifts
from stability.booklet.sheet import work_sheet
from stability.booklet.tanks import TankTables
from stability.core.cores import on_every_core
from stability.core.errors import InputError
from stability.core.rounding import down
from stability.core.units import FRESH_WATER
from stability.loading.building import built
from stability.results.booklet import Booklet, DraftMark
from stability.results.limits import Limits
from stability.results.report import Report
from stability.solving.operating_trials import basis_for_curves
from stability.vessel.model import Vessel

FREE_SURFACE_RULE = (
    "Take each tank's free-surface moment from the last column of its table. Between two rows, take the greater. The "
    "tanks that 46 CFR 170.285 counts have their greatest moment at every level, even when empty or full."
)
NO_TANKS = "No tanks are listed, so count the greatest free-surface moment of the approved conditions."
NO_FREE_SURFACE = "The approved conditions count no free surface. Add that of any tank that is slack."

Progress = Callable[[int, int], None]


def why_no_booklet(vessel: Vessel, report: Report) -> str | None:
    """Says why no booklet can be made, or gives None if one can."""
    if not vessel.by_calculation or not report.conditions:
        return "A booklet needs stability calculations, and this vessel has none."
    if not (vessel.hull or (vessel.hydrostatics and vessel.cross_curves)):
        return "A booklet needs a hull, or both hydrostatics and cross curves."
    limits = report.limits_to_approve
    if limits is None:
        return "A booklet needs operating limits, and this check gave none."
    if limits.envelope is None:
        return "This check is of an earlier kind, with no limits on trim and stowage. Check the vessel again."
    return None


def prepare_booklet(vessel: Vessel, report: Report, limits: Limits, progress: Progress | None = None) -> Booklet:
    """Calculates the booklet for the limits that a check allows. Raises InputError if there can be none.

    `progress` is told how many steps are done, of how many.
    """
    if why := why_no_booklet(vessel, report):
        raise InputError.at("", "", why)
    try:
        evaluator = ConditionEvaluator.of(built(dated(vessel, report.assessed_on))[0])
    except NotEvaluableError as error:
        raise InputError.at("", "", str(error)) from None
    finest = FINEST_HEIGHT - LENGTH_DECIMALS[vessel.units]
    tables = [_tables(evaluator, limits, more) for more in range(finest + 1)]
    solved, no_curve = _solve(evaluator, report, limits, tables[-1], progress)
    # Heights get more decimals only if the usual ones would put an approved condition over a curve.
    booklets = [_with_curves(each, evaluator.vessel, solved) for each in tables]
    booklet = min(booklets, key=lambda each: len(_over_the_curve(each, solved)))
    notes = (*_notes(booklet, evaluator, solved), *sheet_notes(booklet), *_refusals(booklet, limits))
    lifting = tuple(lifting_tables(booklet, evaluator.vessel, limits))
    return booklet.model_copy(update={"no_curve": no_curve, "notes": notes, "lifting": lifting})


def _tables(evaluator: ConditionEvaluator, limits: Limits, more_decimals: int) -> Booklet:
    """All but the limit curves."""
    vessel = evaluator.vessel
    heaviest = max(each.displacement or 0.0 for each in vessel.conditions)
    decimals, no_sheet = sheet_decimals(vessel.units, heaviest, more_decimals), why_no_sheet(evaluator)
    hull, tanks = HullTables(evaluator, limits, decimals), TankTables(vessel, decimals)
    hydrostatics, standing = hull.hydrostatics(), tanks.standing_moment()
    unlisted = unlisted_moment(vessel, standing, decimals)
    form = None if no_sheet else sheet_form(vessel, limits, hydrostatics[0], unlisted, decimals)
    booklet = Booklet(
        units=vessel.units,
        specific_gravity=vessel.specific_gravity,
        lbp=round(vessel.vessel.lbp or 0.0, decimals.length),
        decimals=decimals,
        hydrostatics=hydrostatics,
        cross_curves=hull.cross_curves(),
        angles=hull.angles(),
        marks=_marks(vessel, decimals.length),
        marks_zero=rounded(vessel.details.marks.zero_below_baseline or 0.0, decimals.length),
        tanks=(soundings := tanks.soundings()),
        capacities=tanks.capacities(),
        standing_free_surface=rounded(standing + unlisted, decimals.moment),
        free_surface_rule=FREE_SURFACE_RULE if soundings else NO_TANKS if unlisted else NO_FREE_SURFACE,
        curves=(),
        sheet=form,
        no_sheet=no_sheet,
        conditions=(),
        listed_lifts=tuple(listed_lifts(vessel)),
    )
    return with_approved_loads(booklet, evaluator, limits)


def _marks(vessel: Vessel, decimals: int) -> tuple[DraftMark, ...]:
    marks, places = vessel.details.marks, {"the marks": vessel.details.marks.middle(vessel.vessel.lbp or 0.0)}
    if marks.x is not None and marks.forward_x is not None:
        places = {"the aft marks": marks.x, "the forward marks": marks.forward_x}
    return tuple(DraftMark(name=name, x=rounded(x, decimals)) for name, x in places.items())


def _solve(
    evaluator: ConditionEvaluator, report: Report, limits: Limits, tables: Booklet, progress: Progress | None
) -> tuple[list[Solved], str]:
    """The curves that can be proved, and why any other cannot."""
    try:
        basis = basis_for_curves(evaluator, report)
    except NotEvaluableError as why:
        return [], f"No limit curve can be proved. {why}"
    approved = [(each.displacement, each.kg) for each in tables.conditions]
    solve = partial(solve_curve, basis, report, limits, approved=approved, decimals=tables.decimals.weight)
    tasks, solved = [partial(solve, wanted) for wanted in curves_wanted(basis, limits)], []
    if progress:
        progress(1, len(tasks) + 1)
    with closing(on_every_core(tasks, worthwhile=evaluator.has_hull)) as results:
        for curve in results:
            solved.append(curve)
            if progress:
                progress(len(solved) + 1, len(tasks) + 1)
    if solved[0].why_none:
        return [], f"No limit curve can be proved. {solved[0].why_none}"
    missing = (f"No curve can be proved for “{each.wanted.name}”. {each.why_none}" for each in solved if each.why_none)
    return [each for each in solved if each.points], " ".join(missing)


def _with_curves(booklet: Booklet, vessel: Vessel, solved: Sequence[Solved]) -> Booklet:
    curves = (limit_curve(each, booklet.hydrostatics[0], vessel, booklet.decimals) for each in solved)
    return booklet.model_copy(update={"curves": tuple(curves)})


def _over_the_curve(booklet: Booklet, solved: Sequence[Solved]) -> list[tuple[str, str]]:
    """Each approved condition that a curve for its own service does not allow, with that curve's name."""
    return [
        (condition.name, curve.name)
        for curve, found in zip(booklet.curves, solved, strict=True)
        for condition in (booklet.conditions if found.wanted.holds_approved else ())
        if condition.kg
        > rounded(
            curve.table.read("max_kg", "displacement", condition.displacement) or 0.0, booklet.decimals.height, down
        )
    ]


def _refusals(booklet: Booklet, limits: Limits) -> Iterator[str]:
    """Says which approved conditions the sheet puts past a limit of the letter, such as one that it had to give up."""
    for condition in booklet.conditions if booklet.curves else ():
        checks = work_sheet(booklet, limits, condition.load).checks if condition.load else ()
        # KG has a note of its own.
        if missed := next((each for each in checks if not each.kept and each.key != "corrected_kg"), None):
            yield (
                f"The sheet does not allow “{condition.name}”. {missed.label}: {missed.shown}, where the limit is "
                f"{missed.limit}."
            )


def _notes(booklet: Booklet, evaluator: ConditionEvaluator, solved: Sequence[Solved]) -> Iterator[str]:
    if not solved:
        return
    rules = "intact and damage rules" if evaluator.floods else "intact rules"
    yield (
        f"Each curve meets the {rules} at both limits of trim and midway between them, at the limit of list, and with "
        "everyone aboard that the displacement can hold. Each KG is rounded down, and the line between each two rows "
        "was tried too. A curve gives no leave to pass any other limit of the letter."
    )
    if reserve := max(each.reserve for each in solved):
        yield (
            f"The effect of trim on the downflooding angle cannot be calculated from the submission, so the curves "
            f"keep up to {reserve:.1%} of each requirement in hand."
        )
    least, most = booklet.curves[0].water
    if least <= FRESH_WATER < most:
        yield "The curves hold in fresh water and in salt, and so does the limit on draft."
    else:
        covered = f"{least:.3f}" if least == most else f"{least:.3f} to {most:.3f}"
        fresh = " Do not use them in fresh water." if least > FRESH_WATER else ""
        yield f"The curves hold only in water of specific gravity {covered}.{fresh}"
    for condition, curve in _over_the_curve(booklet, solved):
        yield (
            f"“{condition}” lies outside the curve “{curve}”, so the sheet will not call it safe. The curve excuses "
            "no rule, and holds for any load of that weight."
        )
