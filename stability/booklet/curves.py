"""The booklet's limit curves: which a vessel needs, and each as a table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, product
from typing import Any

from stability.assessment.envelope.basis import Basis
from stability.assessment.envelope.stack import stack_limit
from stability.assessment.evaluator import NotEvaluableError
from stability.booklet.figures import Series, rounded, table_of
from stability.core.rounding import down, up
from stability.core.units import LENGTH, WEIGHT
from stability.results.booklet import Decimals, FigureTable, LimitCurve
from stability.results.charts import HookChart
from stability.results.limits import Limits, Load
from stability.results.report import Report
from stability.results.solved import KgLimit
from stability.rules.hook_chart import SIGNS
from stability.rules.routes import USUAL_WATERS
from stability.solving.operating import OperatingCurve
from stability.solving.operating_trials import OperatingTrials, Operation
from stability.vessel.fields import with_value
from stability.vessel.icing import Zone
from stability.vessel.lifting import Crane, Lift
from stability.vessel.model import Vessel
from stability.vessel.particulars import ROUTES, Route, Waters

NO_LIFTS: Mapping[str, Any] = {"vessel.lifting": False, "lifts": (), "crane": Crane()}
LETTER_TABLE = "The letter's table of maximum KG"


@dataclass(frozen=True)
class Wanted:
    """A curve that is yet to be solved. `changes` are to the vessel, and the rest is as in `LimitCurve`."""

    name: str
    covers: str
    load: Load
    changes: Mapping[str, Any]
    harsher_waters: str = ""
    lifting: bool = False
    by_cargo_table: bool = False
    route: str = ""
    iced: bool | None = None

    @property
    def holds_approved(self) -> bool:
        """Whether the approved conditions are loads of this service."""
        return not (self.harsher_waters or self.by_cargo_table)

    def change(self, vessel: Vessel) -> Vessel:
        for path, value in self.changes.items():
            vessel = with_value(vessel, path, value)
        return vessel


@dataclass(frozen=True)
class Solved:
    wanted: Wanted
    points: Sequence[KgLimit] = ()
    water: tuple[float, float] = (0.0, 0.0)
    reserve: float = 0.0
    why_none: str = ""


def curves_wanted(basis: Basis, limits: Limits) -> Iterator[Wanted]:
    """The curve for ordinary service, and one for each other service that the letter has limits for."""
    vessel, stack = basis.vessel, stack_limit(basis.vessel)
    stowed = NO_LIFTS if vessel.lifts else {}
    usual = _also_covers(vessel, iced=True, top=stack.top.words if stack else "")
    no_lift = " It does not hold with a load on the hook." if vessel.lifts else ""
    yield Wanted("Under way", f"For any voyage that the letter allows.{usual}{no_lift}", limits, stowed)

    # A lift that is allowed only in named conditions holds for no other load, and is left to the letter.
    listed = tuple(lift for lift in vessel.lifts if not lift.conditions)
    if lifts := (*listed, *_lifts_of(limits.hook_chart, mirrored=basis.mirrored)):
        covers = "For lifting within the letter's limits. Enter it with the load aboard before the lift."
        yield Wanted("Lifting", f"{covers}{usual}", limits, {"lifts": lifts}, lifting=True)

    for load in limits.harsher_loads:
        waters = Waters(load.waters)
        changes = {**stowed, "vessel.waters": waters, "vessel.route": Route(load.route)}
        covers = f"For the letter's lesser load on {waters.words}.{usual}{no_lift}"
        yield Wanted(f"On {waters.words}", covers, load, changes, harsher_waters=load.waters)

    for (route, iced), rows in groupby(limits.cargo_chart, lambda row: (row.route, row.iced)):
        top = max((row.top for row in rows), key=lambda each: each.value)
        changes = {**stowed, "deck_cargo.height": top.value - (vessel.vessel.depth or 0.0)}
        name = "Pots by the table" if limits.cargo_chart[0].tiers else "Deck cargo by the table"
        if route:
            own = Waters(limits.waters)
            waters = own if route == limits.route else min(USUAL_WATERS[Route(route)], own, key=lambda x: x.severity)
            changes |= {"vessel.route": Route(route), "vessel.waters": waters}
            name += f": {ROUTES[route]}"
        if iced is not None:
            changes |= {} if iced else {"icing.zone": Zone.NONE}
            name += ", where ice may form" if iced else ", where no ice can form"
        covers = "For deck cargo that goes by the letter's table."
        covers += _also_covers(vessel, iced=iced is not False, top=top.words) + no_lift
        yield Wanted(name, covers, limits, changes, by_cargo_table=True, route=route, iced=iced)


def _also_covers(vessel: Vessel, *, iced: bool, top: str) -> str:
    sentences = {
        " It holds with a tow and without.": vessel.towline.is_given,
        " It allows for the ice that the rules assume, so do not enter ice that forms.": iced and vessel.icing.share,
        f" It allows for the wind on deck cargo with its top up to {top} the deck.": top,
    }
    return "".join(sentence for sentence, holds in sentences.items() if holds)


def _lifts_of(chart: HookChart | None, *, mirrored: bool) -> Iterator[Lift]:
    """The corners of a chart of hook loads. Of rows that share a load, the furthest stands for all."""
    if chart is None:
        return
    furthest = {(row.load.value, None): row.radius.value for row in chart.rows}
    hooks = [(load, ballast, radius) for (load, ballast), radius in furthest.items() if load]
    ballasted = [(x.ballasted.value, x.ballast.value, x.radius.value) for x in chart.rows if x.ballasted and x.ballast]
    places = product(chart.sides[-1:] if mirrored else chart.sides, {end.value: None for end in chart.ends})
    for number, ((side, x), (load, ballast, radius)) in enumerate(product(places, [*hooks, *ballasted]), start=1):
        y, z = SIGNS[side] * radius, chart.height.value
        yield Lift(name=f"Chart {number}", load=load, x=x, y=y, z=z, ballast=ballast)


def solve_curve(
    basis: Basis, report: Report, limits: Limits, wanted: Wanted, approved: Sequence[tuple[float, float]], decimals: int
) -> Solved:
    """Solves a curve in all the water that the letter allows or, if that cannot be calculated, in the stated water."""
    assert limits.envelope is not None
    stated, why = basis.vessel.specific_gravity, ""
    rows = [row.displacement for row in limits.kg_curve.rows] if limits.kg_curve else []
    for water in dict.fromkeys([wanted.load.water or limits.envelope.water, (stated, stated)]):
        waters = sorted({*water, stated})
        operation = Operation(wanted.load, waters, wanted.change, approved if wanted.holds_approved else ())
        trials = OperatingTrials(basis, report, limits.envelope, operation)
        try:
            points = OperatingCurve(trials, decimals).points(rows)
            return Solved(wanted, _under_the_letters(points, limits), water, trials.reserve)
        except NotEvaluableError as error:
            why = str(error)
    return Solved(wanted, why_none=why)


def _under_the_letters(points: Sequence[KgLimit], limits: Limits) -> list[KgLimit]:
    """The points, no higher than the letter's own table of KG. Its rows are among them, so no line is higher."""
    table, lower = limits.kg_curve, []
    for point in points:
        most = table.at(point.displacement or 0.0) if table and table.continuous else None
        is_over = most is not None and (point.max_kg or 0.0) > most
        lower.append(KgLimit(displacement=point.displacement, max_kg=most, title=LETTER_TABLE) if is_over else point)
    return lower


def limit_curve(solved: Solved, hydrostatics: FigureTable, vessel: Vessel, decimals: Decimals) -> LimitCurve:
    """A solved curve as it is printed. Each KG is rounded down."""
    wanted, points, length = solved.wanted, solved.points, LENGTH.unit(vessel.units)
    weights = [point.displacement or 0.0 for point in points]
    heights = [point.max_kg and rounded(point.max_kg, decimals.height, down) for point in points]
    km, drafts = ([hydrostatics.read(key, "displacement", weight) for weight in weights] for key in ("km", "draft"))
    least_gm = [
        None if metacenter is None or kg is None else metacenter - kg
        for metacenter, kg in zip(km, heights, strict=True)
    ]
    series = [
        Series("displacement", "Displacement", WEIGHT.unit(vessel.units), decimals.weight, weights),
        Series("draft", "Draft", length, decimals.length, drafts),
        Series("max_kg", "Maximum KG", length, decimals.height, heights),
        Series("least_gm", "Required GM", length, decimals.height, least_gm, up),
    ]
    note = "Between two rows, go in proportion. No load outside the table is allowed."
    if None in heights:
        note += " Nor is one beside a row with a dash."
    note += " The draft and GM go with the sheet's hydrostatics, so use that GM only with the sheet's own KM."
    return LimitCurve(
        name=wanted.name,
        covers=wanted.covers,
        table=table_of(series, note=note),
        governing=tuple(map(_governing, points)),
        water=solved.water,
        harsher_waters=wanted.harsher_waters,
        lifting=wanted.lifting,
        by_cargo_table=wanted.by_cargo_table,
        route=wanted.route,
        iced=wanted.iced,
    )


def _governing(point: KgLimit) -> str:
    if point.max_kg is None:
        return point.reason
    return f"{point.governing or ''} {point.title}".strip() or "The end of the submitted data"
