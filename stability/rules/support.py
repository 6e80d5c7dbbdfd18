"""Whether the submission supports the letter that it asks for."""

import math
from collections.abc import Iterable, Iterator, Sequence

from stability.core.units import LENGTH, NUMBER, WEIGHT, figure, measure
from stability.loading.checked_load import CheckedLoad, checked_load, loaded_at
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.routes import FIXED_WATERS, USUAL_WATERS
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.conditions import Condition, Stage
from stability.vessel.fields import label_of
from stability.vessel.lightship import SOURCES, Source
from stability.vessel.model import Vessel
from stability.vessel.particulars import ROUTES

ROUTE = Criterion("170.050:route", "Waters for the route")
HYDROSTATICS = Criterion("170.075:hydrostatics", "A draft for each condition")
HULL = Criterion("170.075:hull", "A hull to recompute from")
LIGHTSHIP = Criterion("170.175", "Source of the lightship")
TOP_HEAVY = Criterion("170.110:upper-deck", "The upper decks full, the lowest empty")
DECKS = Criterion("178.230(b)(1)", "Persons on each deck")
DRAFT = Criterion("178.230(b)(2)", "Maximum draft and minimum freeboard", LENGTH)
OTHER_DETAILS = Criterion("178.230(b):details", "Details (3) to (8) for the letter")

# Programs take fresh water as 0.997 to 1.000, and seawater as 1.025 to 1.028.
SAME_WATER = 0.005
# Past this share of the length, tables made at another trim no longer describe the hull.
TRIM_WITHIN_TABLES = 0.01
MARKS = ("location", "units", "zero_below_baseline", "deck_height")
T_BOAT_DETAILS = (
    "watertight_bulkheads",
    "subdivision",
    "emergency_closures",
    "fixed_ballast",
    "foam",
    "portable_equipment",
)


def support_findings(scope: Scope, conditions: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks that the route, lightship, conditions and details are all that a letter needs."""
    vessel = scope.vessel
    yield _route(vessel)
    if vessel.by_calculation:
        load = checked_load(vessel, conditions) if conditions and vessel.details.decks else None
        yield lightship_source(vessel)
        yield _hydrostatics(vessel, conditions)
        yield _loaded(Stage.DEPARTURE, vessel, conditions)
        yield _loaded(Stage.ARRIVAL, vessel, conditions)
        yield _decks_checked(scope, load)
        if load is not None and any(load.on_deck[deck.name] > deck.crew for deck in vessel.details.decks[1:]):
            yield _top_heavy(vessel, conditions, load)
        yield _draft(scope, load)
    else:
        yield _decks(_details_working(DECKS, scope), [])
        work = _details_working(DRAFT, scope)
        work.need("details.marks.location", "details.marks.units", "proof_test.freeboard")
        yield work.conclude(Outcome.PASS, "The letter requires the freeboard that the boat had in its test.")
    yield _other_details(scope)


def _route(vessel: Vessel) -> Finding:
    work = Working(ROUTE, vessel)
    work.need("vessel.route", "vessel.waters")
    route, waters = vessel.vessel.route, vessel.vessel.waters
    if route is None or waters is None:
        return work.conclude(Outcome.INCOMPLETE)
    usual = USUAL_WATERS[route].words
    if route in FIXED_WATERS:
        reason = f"170.170(a) and 171.080(f) give the route “{ROUTES[route]}” at least the figures for {usual}."
        reason += f" The other checks are for {waters.words}."
    else:
        work.readings.append("The class of waters that is usual for this route is our own reading.")
        reason = f"The route “{ROUTES[route]}” is usually {usual}; the checks are for {waters.words}."
    return work.conclude(Outcome.PASS if waters.severity >= USUAL_WATERS[route].severity else Outcome.REFER, reason)


def lightship_source(vessel: Vessel) -> Finding:
    """Checks that the lightship comes from a test that was dated and witnessed."""
    work, lightship = Working(LIGHTSHIP, vessel), vessel.lightship
    work.given("Δ0", "Lightship weight", lightship.weight or Unknown("lightship.weight"), WEIGHT)
    work.need("lightship.source")
    if lightship.source in {None, Source.ESTIMATE}:
        return work.conclude(Outcome.REFER, "The lightship is an estimate. No test or survey has confirmed it.")
    work.need("lightship.date", "lightship.witness")
    if lightship.source is Source.SISTER:
        work.need("lightship.sister")
    if lightship.date and vessel.assessed_on and lightship.date > vessel.assessed_on:
        work.lack(Unknown("lightship.date", f"The test is dated {lightship.date}, which is after the assessment."))
    if (surveyed := lightship.surveyed_on) and lightship.date and surveyed < lightship.date:
        work.lack(Unknown("lightship.surveyed_on", f"The check survey is dated {surveyed}, which is before the test."))
    if surveyed and vessel.assessed_on and surveyed > vessel.assessed_on:
        work.lack(Unknown("lightship.surveyed_on", f"The check survey is dated {surveyed}, after the assessment."))
    source = SOURCES[str(lightship.source)]
    return work.conclude(Outcome.PASS, f"{source} on {lightship.date}, witnessed by {lightship.witness}.")


def _curve_for_other_water(vessel: Vessel) -> str | None:
    """Says so if a submitted GZ curve is for other water. Unlike a table by waterline, it cannot be converted."""
    if vessel.hull:  # each curve is recomputed in the right water, and that must pass too
        return None
    water = vessel.stated_specific_gravity
    curves = [(each.name, each.righting_arms) for each in vessel.conditions]
    curves += [(each.condition, each.righting_arms) for each in vessel.damage_results]
    for name, curve in curves:
        if curve and curve.specific_gravity and round(abs(curve.specific_gravity - water), 6) > SAME_WATER:
            return (
                f"A GZ curve for “{name}” was calculated for water of specific gravity "
                f"{figure(curve.specific_gravity)}, but the vessel's is {figure(water)}."
            )
    return None


def _hydrostatics(vessel: Vessel, conditions: Sequence[FloatedCondition]) -> Finding:
    work = Working(HYDROSTATICS, vessel)
    if vessel.hull is None:
        work.need("hydrostatics")
    work.need("conditions")
    for condition in conditions:
        if isinstance(condition.draft, Unknown):
            work.lack(condition.draft)
    work.need("vessel.lbp")
    work.readings.append("A table made for one trim is used up to 1% of the length away from that trim.")
    for name, table in vessel.tables.items():
        # KM and KN at a chosen trim may flatter the vessel at the others that its letter allows.
        if not table.level:
            trim = "a single trim that is not level" if table.trim_is_known else "a trim that it does not record"
            reason = f"The table of {label_of(name).lower()} was made at {trim}."
            return work.conclude(Outcome.REFER, reason)
    if other_water := _curve_for_other_water(vessel):
        return work.conclude(Outcome.REFER, other_water)
    for condition in conditions:
        if condition.trim_off_tables > TRIM_WITHIN_TABLES * (vessel.vessel.lbp or math.inf):
            off = measure(condition.trim_off_tables, LENGTH.unit(vessel.units), 2)
            by = "trim" if condition.trim is not None else "LCG, against the tables' LCB,"
            return work.conclude(Outcome.REFER, f"The {by} puts “{condition.name}” about {off} off the tables' trim.")
    reason = "The hull gives each its draft." if vessel.hull else "Every condition lies within the hydrostatics."
    return work.conclude(Outcome.PASS, reason)


def hull_finding(vessel: Vessel, faults: Sequence[Unknown]) -> Finding:
    """Reports whether the hull can be used to recompute the conditions."""
    work = Working(HULL, vessel)
    work.lack_all(faults)
    reason = "It is closed, and fits the stated dimensions."
    return work.conclude(Outcome.PASS, reason).but(basis="recomputed")


def _loaded(stage: Stage, vessel: Vessel, conditions: Sequence[FloatedCondition]) -> Finding:
    work = Working(Criterion(f"170.110:{stage}", f"A loaded {stage}"), vessel)
    work.readings.append(
        "The limits must hold through a voyage, so the full load is needed at departure and at arrival."
    )
    work.need("conditions", "vessel.crew", *(f"{c.path}.{field}" for c in conditions for field in ("stage", "persons")))
    asked = vessel.vessel.persons_requested
    if vessel.vessel.passengers_requested is None:
        work.need("vessel.passengers")
    if found := loaded_at(stage, vessel, conditions):
        shows = f"carries the {asked} persons requested" if asked else f"shows the unmanned vessel at {stage}"
        return work.conclude(Outcome.PASS, f"“{found[0].name}” {shows}.")
    lacks = f"carries the {asked} persons requested" if asked else "is given"
    return work.conclude(Outcome.REFER, f"No {stage} condition {lacks}.")


def crew_only_arrivals(vessel: Vessel, conditions: Iterable[Condition]) -> Iterator[Condition]:
    """The arrival conditions that carry no more persons than the crew."""
    for each in conditions:
        alone = each.persons_aboard is not None and each.persons_aboard <= (vessel.vessel.crew or 0)
        if each.stage is Stage.ARRIVAL and alone and not each.crowding:
            yield each


def _top_heavy(vessel: Vessel, conditions: Sequence[FloatedCondition], load: CheckedLoad) -> Finding:
    work, (lowest, *upper) = Working(TOP_HEAVY, vessel), vessel.details.decks
    work.readings.append(
        "A limit for each deck allows the upper ones full and the lowest empty, so that condition is needed. "
        "It is needed at arrival, when the tanks lower KG the least."
    )
    for condition in conditions:
        if condition.given.stage is not Stage.ARRIVAL or condition.given.crowding:
            continue
        persons = condition.given.persons or {}
        full_above = all(persons.get(deck.name, 0) >= load.on_deck[deck.name] for deck in upper)
        if full_above and persons.get(lowest.name, 0) <= lowest.crew:
            return work.conclude(Outcome.PASS, f"“{condition.name}” has passengers on the upper decks alone.")
    return work.conclude(Outcome.REFER, f"No arrival has the upper decks full and no passengers on “{lowest.name}”.")


def _decks_checked(scope: Scope, load: CheckedLoad | None) -> Finding:
    work, vessel, shortfalls = _details_working(DECKS, scope), scope.vessel, []
    work.need("conditions", *(f"conditions.{i}.persons" for i in range(len(vessel.conditions))))
    if load is not None:
        for number, deck in enumerate(vessel.details.decks, start=1):
            checked = work.given(f"N{number}", f"Checked on {deck.name}", load.on_deck[deck.name], NUMBER)
            if checked < deck.persons:
                shortfalls.append(
                    f"{deck.persons} persons are requested on “{deck.name}”, and {figure(checked)} were checked."
                )
        if min(load.persons, sum(load.on_deck.values())) < (vessel.vessel.crew or 0):
            work.lack(Unknown("conditions", "The required crew is not carried at both departure and arrival."))
    return _decks(work, shortfalls)


def _decks(work: Working, shortfalls: list[str]) -> Finding:
    particulars, decks = work.vessel.vessel, work.vessel.details.decks
    work.need("details.decks", "vessel.crew")
    room, asked = sum(deck.passengers for deck in decks), particulars.passengers_requested or 0
    if room < asked:
        shortfalls = [*shortfalls, f"The decks allow {room} passengers of the {asked} requested."]
    if decks and sum(deck.crew for deck in decks) < (particulars.crew or 0):
        work.lack(Unknown("details.decks", f"The decks leave no place for all {particulars.crew} required crew."))
    if shortfalls:
        return work.conclude(Outcome.REFER, " ".join([*shortfalls, "A letter would allow only the smaller numbers."]))
    return work.conclude(Outcome.PASS, "Each deck was checked or tested with the number requested.")


def _draft(scope: Scope, load: CheckedLoad | None) -> Finding:
    work, vessel, marks = _details_working(DRAFT, scope), scope.vessel, scope.vessel.details.marks
    work.need("details.decks", "conditions", *(f"details.marks.{name}" for name in MARKS))
    if load is None or load.draft is None:
        if not work.unknowns:
            work.lack(Unknown("hydrostatics", "The loaded conditions have no draft."))
        return work.conclude(Outcome.INCOMPLETE)
    draft = work.given("d", "Maximum draft checked with the full load", load.draft, LENGTH)
    if marks.deck_height is not None:
        deck = work.given("D", "Deck at the marks", marks.deck_height, LENGTH)
        if work.step("f", "Freeboard", "D − d", deck - draft, LENGTH) <= 0:
            work.lack(Unknown("details.marks.deck_height", "The deck at the marks is at or below the waterline."))
    wanted = vessel.details.deepest_draft
    if marks.zero_below_baseline is not None and min(draft, wanted or draft) + marks.zero_below_baseline <= 0:
        work.lack(Unknown("details.marks.zero_below_baseline", "The marks begin above the waterline."))
    if wanted is not None and wanted > draft:
        reason = f"A draft of {LENGTH.show(wanted, vessel.units)} is requested. A letter would allow the one checked."
        return work.conclude(Outcome.REFER, reason).but(required=wanted, attained=draft, margin=draft - wanted)
    return work.conclude(Outcome.PASS, "The letter allows no deeper a draft than was checked.")


def _other_details(scope: Scope) -> Finding:
    work, vessel = _details_working(OTHER_DETAILS, scope), scope.vessel
    items = list(T_BOAT_DETAILS) if scope.t_boat.possible else []
    if any(condition.cargo for condition in vessel.conditions):
        items.append("cargo_stowage")
    if (scope.passenger & scope.sails).certain:
        items.append("sail_plan")
    work.need(*(f"details.{item}" for item in items))
    return work.conclude(Outcome.PASS, "Each item that the letter needs is stated, and is printed as submitted.")


def _details_working(criterion: Criterion, scope: Scope) -> Working:
    work = Working(criterion, scope.vessel)
    if not scope.t_boat.possible:
        work.readings.append(
            "This list is Subchapter T's. Any other letter needs only its persons, draft, cargo and sails."
        )
    return work
