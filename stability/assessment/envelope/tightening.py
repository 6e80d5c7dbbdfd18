"""A reviewer's tightening of the limits that a check allows. Nothing here can loosen one."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from stability.core.errors import InputError, Problem
from stability.core.rounding import down, up
from stability.core.units import LENGTH, NUMBER, WEIGHT, Quantity, Units, figure
from stability.readers.tables import parse_quantity
from stability.results.limits import Limits, Load
from stability.rules.marks import as_marked
from stability.vessel.details import Marks
from stability.vessel.particulars import WATERS, Waters

KEEP, DROP = "allowed", "dropped"


@dataclass(frozen=True)
class TightenableLimit:
    """One limit that can be tightened. It takes one of its `choices` if it has any, and otherwise a number."""

    name: str
    label: str
    value: float | str
    shown: str  # the present value, as the letter has it
    unit: str = ""
    help: str = ""
    choices: Mapping[str, str] | None = None
    quantity: Quantity = NUMBER
    is_minimum: bool = False  # so that a greater number is the tighter


def tightenable(limits: Mapping[str, Any], document: Mapping[str, Any]) -> list[TightenableLimit]:
    """The limits that a reviewer may tighten. `limits` is a report's, as JSON, and `document` is its vessel file."""
    allowed, units = Limits.model_validate(limits), Units(document["units"])
    fields = [*_passenger_limits(allowed), _draft_or_freeboard(allowed, units, _marks(document))]
    if allowed.cargo:
        shown = WEIGHT.show(allowed.cargo, units)
        fields.append(TightenableLimit("cargo", "Cargo", allowed.cargo, shown, WEIGHT.unit(units), quantity=WEIGHT))
    return [*fields, *_waters_limits(allowed)]


def tighten(limits: Mapping[str, Any], document: Mapping[str, Any], requested: Mapping[str, Any]) -> dict[str, Any]:
    """The limits, as JSON, with the requested values in them.

    `requested` holds a number or typed text by each limit's name, and an empty one changes nothing.
    Raises InputError, with a problem at the name of each value that is looser or cannot be read.
    """
    allowed, units, marks = Limits.model_validate(limits), Units(document["units"]), _marks(document)
    wanted = _read_all(requested, tightenable(limits, document), allowed, units)

    def changes_to(load: Load, passengers: int) -> dict[str, Any]:
        cargo = min(load.cargo, down(wanted.get("cargo", load.cargo) * 100) / 100)
        return {**_fewer_persons(load, wanted, passengers), **_less_draft(load, wanted, units, marks), "cargo": cargo}

    full_load = changes_to(allowed, wanted.get("passengers", allowed.passengers))
    waters, harsher_loads = wanted.get("waters", allowed.waters), []
    for load in allowed.harsher_loads:
        if waters == allowed.waters and wanted.get(_key(load)) != DROP:
            passengers = min(full_load["passengers"], wanted.get(f"{_key(load)}_passengers", load.passengers))
            harsher_loads.append(load.model_copy(update=changes_to(load, passengers)))
    return allowed.revised(**full_load, waters=waters, harsher_loads=tuple(harsher_loads)).model_dump(mode="json")


def _count(name: str, label: str, value: int) -> TightenableLimit:
    return TightenableLimit(name, label, value, str(value))


def _passenger_limits(allowed: Limits) -> Iterator[TightenableLimit]:
    yield _count("passengers", "Passengers", allowed.passengers)
    if len(allowed.decks) > 1:
        for position, deck in enumerate(allowed.decks):
            yield _count(f"deck_{position}", f"Passengers on “{deck.name}”", deck.passengers)


def _draft_or_freeboard(allowed: Limits, units: Units, marks: Marks) -> TightenableLimit:
    """The draft as read at the marks. A proof test gives no draft, so its freeboard is tightened instead."""
    unit = LENGTH.unit(units)
    if allowed.draft is None:
        shown = allowed.freeboard_at_marks
        return TightenableLimit(
            "freeboard", "Minimum freeboard", allowed.freeboard, shown, unit, quantity=LENGTH, is_minimum=True
        )
    reading, shown = allowed.draft + (marks.zero_below_baseline or 0.0), str(allowed.draft_at_marks)
    return TightenableLimit("draft", "Maximum draft", reading, shown, unit, help="At the marks.", quantity=LENGTH)


def _waters_limits(allowed: Limits) -> Iterator[TightenableLimit]:
    present = Waters(allowed.waters)
    milder = {each.value: WATERS[each] for each in reversed(Waters) if each.severity <= present.severity}
    if len(milder) > 1:
        help = "Milder waters drop the loads for harsher ones too." if allowed.harsher_loads else ""
        yield TightenableLimit("waters", "Waters", allowed.waters, WATERS[present], help=help, choices=milder)
    for load in allowed.harsher_loads:
        words, choices = Waters(load.waters).words, {KEEP: "Allowed", DROP: "Not allowed"}
        yield TightenableLimit(_key(load), f"The load for {words}", KEEP, choices[KEEP], choices=choices)
        yield _count(f"{_key(load)}_passengers", f"Passengers on {words}", load.passengers)


def _read_all(
    requested: Mapping[str, Any], limits: list[TightenableLimit], allowed: Limits, units: Units
) -> dict[str, Any]:
    by_name, wanted, problems = {limit.name: limit for limit in limits}, {}, []
    for name, given in requested.items():
        if name not in by_name:
            problems.append(Problem(name, "is not a limit of this letter"))
        elif given is not None and str(given).strip():
            try:
                wanted[name] = _read(by_name[name], given, units)
            except ValueError as error:
                problems.append(Problem(name, str(error)))
    if wanted.get("freeboard", 0.0) > 2 * allowed.freeboard:
        problems.append(Problem("freeboard", "is over twice the freeboard that was tested; check its unit"))
    if problems:
        raise InputError("", problems)
    return wanted


def _read(limit: TightenableLimit, given: Any, units: Units) -> Any:
    """The value given for a limit. Raises ValueError if it cannot be read, or would loosen the limit."""
    if limit.choices:
        if not isinstance(given, str) or given not in limit.choices:
            raise ValueError(f"must be one of: {', '.join(limit.choices)}")
        return given
    number = parse_quantity(given, limit.quantity, units) if isinstance(given, str) else given
    if isinstance(number, bool) or not isinstance(number, int | float) or not math.isfinite(number):
        raise ValueError("must be a number")
    present = float(limit.value)
    looser_by = present - number if limit.is_minimum else number - present
    if round(looser_by, 8) > 0:
        side = "at least" if limit.is_minimum else "at most"
        raise ValueError(f"must be {side} {limit.shown}: a limit can be tightened, but not loosened")
    if number < 0 or (number == 0 and limit.quantity is LENGTH):
        raise ValueError(f"cannot be {figure(number)}")
    if limit.quantity is NUMBER and number != int(number):
        raise ValueError("must be a whole number")
    return int(number) if limit.quantity is NUMBER else number


def _fewer_persons(load: Load, wanted: Mapping[str, Any], passengers: int) -> dict[str, Any]:
    """The changes to a load's counts and weights. Fewer on a deck can mean fewer in all, and the reverse."""
    on_decks = [min(deck.passengers, wanted.get(f"deck_{i}", deck.passengers)) for i, deck in enumerate(load.decks)]
    passengers = min(load.passengers, passengers, sum(on_decks))
    persons, decks = passengers + load.crew, []
    for deck, on_deck in zip(load.decks, on_decks, strict=True):
        deck_passengers = min(on_deck, passengers)
        deck_persons = min(deck.persons, deck_passengers + deck.crew, persons)
        weight = deck.weight if deck_persons == deck.persons else down(deck_persons * load.weight_per_person)
        decks.append(deck.model_copy(update={"passengers": deck_passengers, "persons": deck_persons, "weight": weight}))
    total_weight = down(persons * load.weight_per_person) if persons < load.persons else load.total_weight
    return {"passengers": passengers, "persons": persons, "decks": tuple(decks), "total_weight": total_weight}


def _less_draft(load: Load, wanted: Mapping[str, Any], units: Units, marks: Marks) -> dict[str, Any]:
    """The changes to a load's draft and freeboard. What the draft loses, the freeboard gains."""
    changes: dict[str, Any] = {}
    freeboard = max(load.freeboard, wanted.get("freeboard", 0.0))
    if load.draft is not None and "draft" in wanted:
        zero = marks.zero_below_baseline or 0.0
        draft = min(load.draft, wanted["draft"] - zero)
        freeboard += load.draft - draft
        changes = {"draft": draft, "draft_at_marks": as_marked(draft + zero, units, marks.units, down)}
    return changes | {"freeboard": freeboard, "freeboard_at_marks": as_marked(freeboard, units, marks.units, up)}


def _key(load: Load) -> str:
    return load.waters.replace("-", "_")


def _marks(document: Mapping[str, Any]) -> Marks:
    return Marks.model_validate(document["details"]["marks"])
