"""A letter's tables: the limits at its head, and the stability details of 46 CFR 178.230(b) on its last page."""

from collections.abc import Iterator
from dataclasses import dataclass

from reviews.letters.allowance import Allowance
from stability.results.limits import DeckLimit, Limits, Load
from stability.results.restrictions import Table
from stability.vessel.particulars import ROUTES, WATERS, Waters


@dataclass(frozen=True)
class Detail:
    """One row of the details page."""

    label: str
    text: str = ""
    note: str = ""  # our own words, under the submitter's
    table: Table | None = None


def main_limits(allowance: Allowance) -> Table:
    """A row for each class of waters. After a proof test there is no column for the draft."""
    loads = allowance.loads
    columns = {
        "Waters": [WATERS[load.waters] for load in loads],
        "Maximum persons": [load.persons for load in loads],
        f"Maximum {allowance.phrases.passengers}": [load.passengers for load in loads],
    }
    if allowance.limits.draft_at_marks:
        columns["Maximum draft"] = [load.draft_at_marks for load in loads]
    columns["Minimum freeboard"] = [load.freeboard_at_marks for load in loads]
    return Table(tuple(columns), tuple(tuple(map(str, row)) for row in zip(*columns.values(), strict=True)))


def stability_details(allowance: Allowance) -> Iterator[Detail]:
    limits, submitted = allowance.limits, allowance.vessel.details
    yield Detail("Route", _route(limits))
    yield Detail("1. Maximum persons on each deck", table=_persons_by_deck(allowance))
    yield Detail("2. Maximum draft and minimum freeboard", _draft_and_freeboard(limits))
    for load in limits.harsher_loads:
        yield Detail(f"Items 1 and 2 on {Waters(load.waters).words}", _harsher_load(allowance, load))
    for restriction in allowance.restrictions:
        yield Detail(restriction.title, restriction.in_brief)
    yield Detail("3. Watertight bulkheads and their openings", submitted.watertight_bulkheads or "")
    yield Detail("4. Subdivision", submitted.subdivision or "", note=_subdivision(limits))
    yield Detail("5. Openings to close in an emergency", submitted.emergency_closures or "")
    yield Detail("6. Fixed ballast", submitted.fixed_ballast or "")
    yield Detail("7. Flotation foam", submitted.foam or "")
    equipment = f"At most {allowance.weight(limits.portable_equipment)}" if limits.portable_equipment else "None"
    yield Detail("8. Portable equipment, diving gear included", equipment)


def _route(limits: Limits) -> str:
    route = f"{ROUTES[limits.route]}; limited to {Waters(limits.waters).words}"
    return route if limits.waters == Waters.PROTECTED else f"{route} and more sheltered waters"


def _persons_by_deck(allowance: Allowance) -> Table:
    def row(name: str, limit: DeckLimit | Load, weight: int) -> tuple[str, ...]:
        return name, str(limit.persons), str(limit.passengers), str(limit.crew), allowance.weight(weight)

    limits = allowance.limits
    decks = (row(deck.name, deck, deck.weight) for deck in limits.decks)
    return Table(
        headings=("Deck", "Persons", allowance.phrases.passengers.capitalize(), "Crew", "Weight"),
        rows=(*decks, row("Whole vessel", limits, limits.total_weight)),
    )


def _draft_and_freeboard(limits: Limits) -> str:
    if limits.draft_at_marks:
        return f"Draft {limits.draft_at_marks} and freeboard {limits.freeboard_at_marks}, amidships ({limits.marks})"
    return f"Freeboard {limits.freeboard_at_marks}, at {limits.marks}"


def _harsher_load(allowance: Allowance, load: Load) -> str:
    decks = " ".join(
        f"{deck.name}: {deck.persons} persons, {deck.passengers} passengers, {allowance.weight(deck.weight)}."
        for deck in load.decks
    )
    return (
        f"{ROUTES[load.route]}. At most {load.persons} persons, of whom {load.passengers} passengers; "
        f"{allowance.weight(load.total_weight)}. {decks} "
        f"Draft {load.draft_at_marks} and freeboard {load.freeboard_at_marks}."
    )


def _subdivision(limits: Limits) -> str:
    met = limits.subdivision
    if met and (met.type or met.damage_stability):
        calculated = f"Calculated for {met.standard}" if met.standard else "Calculated"
        places = "; ".join(f"{each.place} (collision)" if each.collision else each.place for each in met.bulkheads)
        return f"{calculated}, with main bulkheads at {places} aft of the forward perpendicular."
    if limits.subdivision_bulkheads:
        places = ", ".join(limits.subdivision_bulkheads)
        return f"Simplified subdivision is met with bulkheads at {places} from the bow."
    return "No standard of flooding was calculated, and none is approved here."
