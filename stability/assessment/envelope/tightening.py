"""A reviewer's tightening of the limits that a check allows. Nothing here can loosen one."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from stability.core.errors import InputError, Problem
from stability.core.rounding import down, up
from stability.core.units import LENGTH, NUMBER, WEIGHT, Quantity, Units, figure
from stability.readers.tables import parse_quantity
from stability.results.limits import Limits, Load
from stability.rules.marks import as_marked
from stability.vessel.details import Marks
from stability.vessel.particulars import WATERS, Waters

L = TypeVar("L", bound=Load)
KEEP, DROP = "allowed", "dropped"


@dataclass(frozen=True)
class Field:
    """One limit that can be tightened. It takes one of its `choices` if it has any, and otherwise a number."""

    name: str
    label: str
    value: float | str
    shown: str  # the present value, as the letter has it
    unit: str = ""
    help: str = ""
    choices: Mapping[str, str] | None = None
    quantity: Quantity = NUMBER
    rises: bool = False  # whether a greater number is the tighter


def tightenable(limits: Mapping[str, Any], document: Mapping[str, Any]) -> list[Field]:
    """`limits` is a report's, as JSON, and `document` is the vessel file that was checked."""
    allowed, units, marks = Limits.model_validate(limits), Units(document["units"]), _marks(document)

    def count(name: str, label: str, value: int) -> Field:
        return Field(name, label, value, str(value))

    fields = [count("passengers", "Passengers", allowed.passengers)]
    if len(allowed.decks) > 1:
        fields += [count(f"deck_{i}", f"Passengers on “{d.name}”", d.passengers) for i, d in enumerate(allowed.decks)]
    length = LENGTH.unit(units)
    if allowed.draft is None:
        shown = allowed.freeboard_at_marks
        fields.append(
            Field("freeboard", "Least freeboard", allowed.freeboard, shown, length, quantity=LENGTH, rises=True)
        )
    else:
        reading, shown = allowed.draft + (marks.zero_below_baseline or 0.0), str(allowed.draft_at_marks)
        fields.append(Field("draft", "Deepest draft", reading, shown, length, "At the marks.", quantity=LENGTH))
    if allowed.cargo:
        shown = WEIGHT.show(allowed.cargo, units)
        fields.append(Field("cargo", "Cargo", allowed.cargo, shown, WEIGHT.unit(units), quantity=WEIGHT))
    milder = {w.value: WATERS[w] for w in reversed(Waters) if w.severity <= Waters(allowed.waters).severity}
    if len(milder) > 1:
        help = "Milder waters drop the loads for harsher ones too." if allowed.harsher_loads else ""
        fields.append(Field("waters", "Waters", allowed.waters, WATERS[allowed.waters], help=help, choices=milder))
    for load in allowed.harsher_loads:
        words, choices = Waters(load.waters).words, {KEEP: "Allowed", DROP: "Not allowed"}
        fields.append(Field(_key(load), f"The load for {words}", KEEP, choices[KEEP], choices=choices))
        fields.append(count(f"{_key(load)}_passengers", f"Passengers on {words}", load.passengers))
    return fields


def tighten(limits: Mapping[str, Any], document: Mapping[str, Any], wishes: Mapping[str, Any]) -> dict[str, Any]:
    """`wishes` holds numbers or typed text by each field's name, and an empty one changes nothing.

    Raises InputError, with a problem at the name of each field that is looser or cannot be read.
    """
    allowed, units, marks = Limits.model_validate(limits), Units(document["units"]), _marks(document)
    fields, wanted, problems = {field.name: field for field in tightenable(limits, document)}, {}, []
    for name, wish in wishes.items():
        try:
            if name not in fields:
                raise ValueError("is not a limit of this letter")
            if wish is not None and str(wish).strip():
                wanted[name] = _read(fields[name], wish, units)
        except ValueError as error:
            problems.append(Problem(name, str(error)))
    if wanted.get("freeboard", 0.0) > 2 * allowed.freeboard:
        problems.append(Problem("freeboard", "is over twice the freeboard that was tested; check its unit"))
    if problems:
        raise InputError("", problems)

    full = _tightened(allowed, wanted, wanted.get("passengers", allowed.passengers), units, marks)
    waters = wanted.get("waters", allowed.waters)
    harsher = tuple(
        _tightened(load, wanted, min(full.passengers, wanted.get(f"{_key(load)}_passengers", math.inf)), units, marks)
        for load in allowed.harsher_loads
        if waters == allowed.waters and wanted.get(_key(load)) != DROP
    )
    dredge = full.dredge and full.dredge.keeping(full.freeboard)
    return full.model_copy(update={"waters": waters, "harsher_loads": harsher, "dredge": dredge}).model_dump(
        mode="json"
    )


def _read(field: Field, wish: Any, units: Units) -> Any:
    if field.choices:
        if not isinstance(wish, str) or wish not in field.choices:
            raise ValueError(f"must be one of: {', '.join(field.choices)}")
        return wish
    number = parse_quantity(wish, field.quantity, units) if isinstance(wish, str) else wish
    if isinstance(number, bool) or not isinstance(number, int | float) or not math.isfinite(number):
        raise ValueError("must be a number")
    present = float(field.value)
    if round(present - number if field.rises else number - present, 8) > 0:
        side = "at least" if field.rises else "at most"
        raise ValueError(f"must be {side} {field.shown}: a limit can be tightened, but not loosened")
    if number < 0 or (number == 0 and field.quantity is LENGTH):
        raise ValueError(f"cannot be {figure(number)}")
    if field.quantity is NUMBER and number != int(number):
        raise ValueError("must be a whole number")
    return int(number) if field.quantity is NUMBER else number


def _tightened(load: L, wanted: Mapping[str, Any], passengers: int, units: Units, marks: Marks) -> L:
    on_decks = [min(deck.passengers, wanted.get(f"deck_{i}", deck.passengers)) for i, deck in enumerate(load.decks)]
    passengers = min(load.passengers, passengers, sum(on_decks))
    persons, decks = passengers + load.crew, []
    for deck, most in zip(load.decks, on_decks, strict=True):
        most = min(most, passengers)
        aboard = min(deck.persons, most + deck.crew, persons)
        weight = deck.weight if aboard == deck.persons else down(aboard * load.weight_per_person)
        decks.append(deck.model_copy(update={"passengers": most, "persons": aboard, "weight": weight}))
    changes: dict[str, Any] = {"passengers": passengers, "persons": persons, "decks": tuple(decks)}
    if persons < load.persons:
        changes["total_weight"] = down(persons * load.weight_per_person)
    changes["cargo"] = min(load.cargo, down(wanted.get("cargo", load.cargo) * 100) / 100)

    freeboard = max(load.freeboard, wanted.get("freeboard", 0.0))
    if load.draft is not None and "draft" in wanted:
        zero = marks.zero_below_baseline or 0.0
        draft = min(load.draft, wanted["draft"] - zero)
        freeboard += load.draft - draft
        changes |= {"draft": draft, "draft_at_marks": as_marked(draft + zero, units, marks.units, down)}
    changes |= {"freeboard": freeboard, "freeboard_at_marks": as_marked(freeboard, units, marks.units, up)}
    return load.model_copy(update=changes)


def _key(load: Load) -> str:
    return load.waters.replace("-", "_")


def _marks(document: Mapping[str, Any]) -> Marks:
    return Marks.model_validate(document["details"]["marks"])
