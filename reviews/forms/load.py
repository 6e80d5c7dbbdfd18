"""Today's load, as a master enters it: in the letter's own units, with heights measured from its deck."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django import forms

from reviews.editor.drafting import FLAGS
from reviews.forms.fields import TickBox, TypedField, as_text
from reviews.forms.text import PrintedField
from reviews.services.loads import LetterTerms
from stability.core.errors import InputError
from stability.core.units import (
    ANGLE,
    LENGTH,
    NUMBER,
    PERCENT,
    SMALL_WEIGHT,
    SMALL_WEIGHTS_PER_TON,
    WEIGHT,
    Quantity,
    Units,
)
from stability.readers.typed import parse_figure, parse_position, unmistakable
from stability.vessel.details import MarkUnits
from stability.vessel.frames import every_frame
from stability.vessel.load import MAX_LOAD_WEIGHTS, Load, read_load
from stability.vessel.particulars import ROUTES, WATERS
from stability.vessel.positions import Axis, Datum
from stability.vessel.tanks import CONSUMABLES
from stability.vessel.weights import KINDS, Kind, Weight

# For each reading that has a direction: the word for none, and the words for its positive and negative directions.
DIRECTIONS = {"trim": ("level", "By the bow", "By the stern"), "list": ("upright", "To port", "To starboard")}
ANSWERS = {"": "Not stated", "yes": "Yes", "no": "No"}
HOOK = ("load", "x", "y", "z", "ballast")
FIGURES = ("cargo_height", "specific_gravity", "draft", "freeboard", "least_freeboard")
LOOSE_KINDS = {kind: label for kind, label in KINDS.items() if kind != Kind.FIXED_BALLAST}


@dataclass(frozen=True)
class Scale:
    """How a typed figure becomes the vessel's: it is read in `units`, multiplied by `factor` and added to `zero`."""

    quantity: Quantity
    units: Units
    factor: float = 1.0
    zero: float = 0.0
    is_count: bool = False
    position: tuple[Axis, Datum] | None = None  # for a figure that may be typed by frame or with a letter

    @property
    def unit(self) -> str:
        return self.quantity.unit(self.units)

    def read(self, text: str) -> float:
        if self.position:
            (axis, datum), typed = self.position, parse_position(text, self.units)
            return datum.locate(replace(typed, length=self.factor * typed.length), axis)
        return self.zero + self.factor * parse_figure(text, self.quantity, self.units, is_count=self.is_count)

    def typed(self, value: float | None) -> str:
        return "" if value is None else unmistakable(as_text((value - self.zero) / self.factor), self.unit)


class FigureField(TypedField):
    """A figure that may be typed with its unit. It cleans to the vessel's units, or to None if it is blank."""

    def __init__(self, label: str, scale: Scale, *, keys: str = "text", nothing: str = "", help: str = "") -> None:
        widget = forms.TextInput({"autocomplete": "off", "inputmode": keys})
        super().__init__(label=label, unit=scale.unit, help_text=help, widget=widget)
        self.scale, self.nothing = scale, nothing

    def clean(self, value: Any) -> float | None:
        if not (text := super().clean(value).strip()):
            return None
        try:
            return 0.0 if text.lower() == self.nothing else self.scale.read(text)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class LoadForm(forms.Form):
    """A weight's or a reading's field is named for its place in a load, so that an error there finds it."""

    note = PrintedField(label="Voyage", max_length=200, required=False, help_text="Optional. To find it again by.")
    keeps_further = forms.BooleanField(label="I have checked that this load keeps them", required=False, widget=TickBox)
    load: Load

    def __init__(self, terms: LetterTerms, data: Any = None, start: Load | None = None) -> None:
        super().__init__(data)
        self.terms, start = terms, start or Load()
        vessel = terms.vessel
        self.units = vessel.units
        marked = Units.METRIC if vessel.details.marks.units is MarkUnits.METERS else Units.US
        self.length = Scale(LENGTH, marked, LENGTH.convert(1.0, marked, self.units))
        self.item_count = len(start.weights) if data is None else _items_in(data)

        self.persons = {f"persons-{index}": deck.name for index, deck in enumerate(terms.limits.decks)}
        self.fills = {f"fills-{index}": tank.name for index, tank in enumerate(vessel.tanks)}
        self._add_persons_and_tanks(start)
        for index in range(self.item_count):
            self._add_item(index, start.weights[index] if data is None else None)
        self._add_cargo_height(start)
        self._add_lift()
        self._add_water()
        self._add_voyage()
        self._add_readings()

    def _add_figure(self, name: str, field: FigureField, value: float | None = None) -> None:
        self.fields[name], self.initial[name] = field, field.scale.typed(value)

    def _add_choice(self, name: str, label: str, choices: Mapping[str, str], help: str = "") -> None:
        self.fields[name] = forms.ChoiceField(
            label=label, choices=list(choices.items()), required=False, help_text=help
        )

    def _add_persons_and_tanks(self, start: Load) -> None:
        for name, deck in self.persons.items():
            count = None if start.persons is None else start.persons.get(deck, 0)
            self._add_figure(name, FigureField(deck, Scale(NUMBER, self.units, is_count=True), keys="numeric"), count)
        for name, tank in zip(self.fills, self.terms.vessel.tanks, strict=True):
            has_usual = tank.fill is not None and tank.contents not in CONSUMABLES
            help = f"Blank means its usual {as_text(tank.fill)}%." if has_usual else ""
            field = FigureField(tank.name, Scale(PERCENT, self.units), keys="decimal", help=help)
            self._add_figure(name, field, (start.fills or {}).get(tank.name))

    def _add_item(self, index: int, item: Weight | None) -> None:
        prefix = f"weights.{index}."
        self.fields[f"{prefix}name"] = TypedField(label="What it is", widget=forms.TextInput({"autocomplete": "off"}))
        self._add_choice(f"{prefix}kind", "Kind", LOOSE_KINDS)
        if item:
            self.initial[f"{prefix}name"], self.initial[f"{prefix}kind"] = item.name, item.kind.value
        figures = {"weight": FigureField("Weight", self._weight_scale())}
        if self.terms.deck_height is not None:
            scale = Scale(LENGTH, self.length.units, self.length.factor, self.terms.deck_height)
            figures["vcg"] = FigureField("Height of center", scale)
            if self.terms.checker.calculates:
                figures["lcg"] = FigureField("From aft", self._position_scale("x"))
            figures["tcg"] = FigureField("To port", self._position_scale("y"))
        for key, field in figures.items():
            self._add_figure(prefix + key, field, getattr(item, key, None))

    def _position_scale(self, axis: Axis) -> Scale:
        vessel = self.terms.vessel
        return replace(self.length, position=(axis, Datum(self.units, every_frame(vessel.frames), vessel.own_origin)))

    def _weight_scale(self) -> Scale:
        """Pounds or kilograms if the letter has no weight in tons."""
        limits, small = self.terms.limits, SMALL_WEIGHT.unit(self.units)
        stowage = [limit for plan in limits.envelope.plans for limit in plan.stowage] if limits.envelope else []
        if not (limits.cargo or limits.cargo_chart) and all(limit.weight.words.endswith(small) for limit in stowage):
            return Scale(SMALL_WEIGHT, self.units, 1 / SMALL_WEIGHTS_PER_TON[self.units])
        return Scale(WEIGHT, self.units)

    def _add_cargo_height(self, start: Load) -> None:
        if self.terms.limits.cargo_chart or self.terms.vessel.deck_cargo.height:
            field = FigureField(
                "Top of the deck cargo", self.length, help=f"Above {self.terms.deck}. Blank if there is none."
            )
            self._add_figure("cargo_height", field, start.cargo_height)

    def _add_lift(self) -> None:
        if not (lifts := self.terms.vessel.lifts):
            return
        tons = Scale(WEIGHT, self.units)
        self._add_figure("lift.load", FigureField("Hook load", tons, help="With its block and slings."))
        self._add_figure("lift.y", FigureField("Radius", self.length, help="From the centerline."))
        self._add_choice("lift.y-way", "Side of the lift", {"": "Not stated", "+": "To port", "-": "To starboard"})
        along = self._position_scale("x")
        self._add_figure("lift.x", FigureField("Crane's head, forward", along, help="From the aft perpendicular."))
        self._add_figure("lift.z", FigureField("Crane's head, up", self.length, help="From the baseline."))
        if any(lift.ballast for lift in lifts):
            self._add_figure("lift.ballast", FigureField("Counterballast", tons, help="Blank means none."))

    def _add_voyage(self) -> None:
        vessel, limits = self.terms.vessel, self.terms.limits
        if any(row.route for row in limits.cargo_chart):
            self._add_choice("route", "Route", ROUTES, "To use a milder route's deck cargo, choose its waters too.")
            self.initial["route"] = limits.route
        if limits.as_instructions or vessel.under_is_code:
            is_iced = bool(vessel.icing.share)
            self._add_choice("icing", "Ice may form", ANSWERS, f"Not stated means {'Yes' if is_iced else 'No'}.")
        if limits.towing:
            self._add_choice("towing", "Towing", ANSWERS, "Not stated means Yes.")

    def _add_water(self) -> None:
        limits = self.terms.limits
        self._add_choice("waters", "Waters", WATERS)
        self.initial["waters"] = limits.waters
        help = "Optional. Blank means the water that the letter's draft is for."
        field = FigureField("Specific gravity", Scale(NUMBER, self.units), keys="decimal", help=help)
        self._add_figure("specific_gravity", field)

    def _add_readings(self) -> None:
        limits = self.terms.limits
        if limits.draft is not None:
            self._add_figure("draft", FigureField("Draft", self.length))
        self._add_figure("freeboard", FigureField("Freeboard", self.length, help=f"Up to {limits.freeboard_to}."))
        if limits.towing and limits.towing.freeboards:
            help = "For towing. At the lowest point of the deck edge."
            self._add_figure("least_freeboard", FigureField("Least freeboard", self.length, help=help))
        for name, (nothing, positive, negative) in DIRECTIONS.items():
            scale = self.length if name == "trim" else Scale(ANGLE, self.units)
            self._add_figure(name, FigureField(name.title(), scale, nothing=nothing, help=f"0 if {nothing}."))
            self._add_choice(f"{name}-way", f"Direction of {name}", {"": "Not stated", "+": positive, "-": negative})

    def _bound(self, *names: str) -> list[forms.BoundField]:
        return [self[name] for name in names if name in self.fields]

    @property
    def sections(self) -> dict[str, Any]:
        """The bound fields, as the page groups them."""
        keys = ("name", "kind", "weight", "vcg", "lcg", "tcg")
        return {
            "persons": self._bound(*self.persons),
            "fills": self._bound(*self.fills),
            "weights": [self._bound(*(f"weights.{index}.{key}" for key in keys)) for index in range(self.item_count)],
            "stack": self._bound("cargo_height"),
            "lift": self._bound("lift.y", "lift.y-way", "lift.x", "lift.z", "lift.load", "lift.ballast"),
            "water": self._bound("waters", "specific_gravity", "route", "icing", "towing"),
            "marks": self._bound("draft", "freeboard"),
            "towing": self._bound("least_freeboard"),
            "attitude": self._bound("trim", "trim-way", "list", "list-way"),
        }

    def clean(self) -> None:
        entered = dict(self.cleaned_data)
        items = dict(self._items(entered))
        document = {
            "persons": {deck: self._count(name, entered) for name, deck in self.persons.items()},
            "fills": {tank: entered[name] for name, tank in self.fills.items() if entered.get(name) is not None},
            "weights": list(items.values()),
            "lift": self._hook(entered),
            **{name: entered.get(name) or None for name in ("waters", "route")},
            **{name: FLAGS.get(entered.get(name, "")) for name in ("icing", "towing")},
            **{name: entered.get(name) for name in FIGURES},
            **{name: self._directed(name, entered) for name in DIRECTIONS},
        }
        try:
            self.load = read_load(document, self.terms.vessel)
        except InputError as error:
            for problem in error.problems:
                name = self._field_at(problem.place, list(items))
                if name not in self.errors:
                    self.add_error(name, problem.cause)

    def _field_at(self, place: str, rows: list[int]) -> str | None:
        """The field for a place in the load, whose weights leave out the blank rows."""
        if place.startswith("weights."):
            _, position, key = place.split(".")
            place = f"weights.{rows[int(position)]}.{key}"
        by_place = {f"{name.partition('-')[0]}.{row}": name for name, row in (self.persons | self.fills).items()}
        return by_place.get(place, place if place in self.fields else None)

    def _count(self, name: str, entered: Mapping[str, Any]) -> float:
        if (count := entered.get(name)) is None and name not in self.errors:
            self.add_error(name, "enter a number, or 0 for nobody")
        return count if count and not count.is_integer() else int(count or 0)

    def _items(self, entered: Mapping[str, Any]) -> Iterator[tuple[int, dict[str, Any]]]:
        for index in range(self.item_count):
            prefix = f"weights.{index}."
            item = {key: entered.get(prefix + key) for key in Weight.model_fields}
            name = (item["name"] or "").strip()
            if item["weight"] is not None:
                yield index, item | {"name": name or f"Item {index + 1}"}
            elif f"{prefix}weight" not in self.errors and (name or any(item[key] for key in ("vcg", "lcg", "tcg"))):
                self.add_error(f"{prefix}weight", "enter its weight, or 0 if it is not aboard")

    def _hook(self, entered: Mapping[str, Any]) -> dict[str, float] | None:
        """The lift, if any of it is entered. What it then lacks is marked, so that it is never dropped unseen."""
        figures = {key: entered.get(f"lift.{key}") for key in HOOK} | {"y": self._directed("lift.y", entered)}
        return {key: value for key, value in figures.items() if value is not None} or None

    def _directed(self, name: str, entered: Mapping[str, Any]) -> float | None:
        size: float | None = entered.get(name)
        way = entered.get(f"{name}-way")
        if size and size < 0:
            self.add_error(name, "enter it without a sign, and choose its direction")
        elif size and not way:
            self.add_error(f"{name}-way", "choose which way")
        return size and (-size if way == "-" else size)


def _items_in(data: Any) -> int:
    """How many rows of weights were posted, with one more if the master asked for it."""
    count = max((index + 1 for index in range(MAX_LOAD_WEIGHTS) if f"weights.{index}.weight" in data), default=0)
    return min(count + ("more" in data), MAX_LOAD_WEIGHTS)
