"""Gathers what several files and a draft say of each field, so that where they differ a person chooses."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from reviews.editor.drafting import Document, single_spaced, value_at
from reviews.editor.intake.items import UploadedItem
from stability.assessment.intake import Kind
from stability.readers.tables.log import listed
from stability.vessel.conditions import TOTALS
from stability.vessel.fields import label_of

_ROUNDING = 1e-3
# In the order of the page.
PATHS = (
    *(f"vessel.{name}" for name in ("name", "official_number", "service", "propulsion", "hull_form")),
    *(f"vessel.{name}" for name in ("length", "lbp", "beam", "depth", "hull_spacing")),
    *(f"lightship.{name}" for name in ("weight", "kg", "lcg", "tcg")),
)
LIGHTSHIP_WEIGHT = "lightship.weight"
_CENTERS = ("lightship.kg", "lightship.lcg", "lightship.tcg")
ESSENTIALS = ("vessel.name", "vessel.service", "vessel.propulsion", "vessel.hull_form")
# The fields of a condition that only one item may give, and what each is called.
WHOLE = {"righting_arms": "curve", "weights": "list of weights"}


@dataclass(frozen=True)
class Candidate:
    """A value for a field, and where it comes from."""

    value: Any
    source: str
    key: str = ""  # of the item that gives it. The draft has none
    measured: str = ""  # how, if it is taken from the hull's shape


@dataclass(frozen=True)
class BaseVessel:
    """A whole vessel that the files add to: the draft, or a vessel file among them."""

    document: Document
    source: str
    key: str = ""


def distinct(candidates: Iterable[Candidate]) -> list[Candidate]:
    """The first candidate of each value. Figures that differ only by rounding are one value."""
    kept: list[Candidate] = []
    for each in candidates:
        if not any(_agree(each.value, other.value) for other in kept):
            kept.append(each)
    return kept


def _agree(one: Any, other: Any) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=_ROUNDING)
    return str(one).casefold() == str(other).casefold()


def particulars(
    uploaded: Sequence[UploadedItem], bases: Sequence[BaseVessel], *, is_new: bool
) -> dict[str, list[Candidate]]:
    """The candidates for each of the vessel's fields that is to be confirmed. One that is settled already is not."""
    in_files: defaultdict[str, list[Candidate]] = defaultdict(list)
    for each in uploaded:
        for given in each.item.field_values:
            in_files[given.path].append(Candidate(given.value, each.file["name"], each.item.key, given.measured))
    candidates = {}
    for path in PATHS:
        values = ((value_at(each.document, path), each) for each in bases)
        stated = [Candidate(value, each.source, each.key) for value, each in values if value is not None]
        # What is measured on a hull only stands in for what nobody has stated.
        printed = [each for each in in_files[path] if not each.measured]
        every = [*stated, *printed] or in_files[path]
        # A draft starts as a monohull whether or not anyone said so. If its hull is of another form, both are offered.
        if path == "vessel.hull_form" and every and not any(each.value == every[0].value for each in in_files[path]):
            every += in_files[path]
        is_settled = bool(stated) and len(distinct(every)) == 1
        if (is_new and path in ESSENTIALS) or (in_files[path] and not is_settled):
            candidates[path] = every
    return candidates


def gives_another_lightship(uploaded: UploadedItem, base: BaseVessel) -> bool:
    stated = value_at(base.document, LIGHTSHIP_WEIGHT)
    weights = (each.value for each in uploaded.item.field_values if each.path == LIGHTSHIP_WEIGHT)
    return stated is not None and not all(_agree(stated, weight) for weight in weights)


def centers_left_behind(uploaded: Sequence[UploadedItem], base: BaseVessel) -> list[str]:
    """The paths of the stated lightship's centers that no file gives. They do not belong to another weight."""
    if not any(gives_another_lightship(each, base) for each in uploaded):
        return []
    given = {value.path for each in uploaded for value in each.item.field_values}
    return [path for path in _CENTERS if path not in given and value_at(base.document, path) is not None]


@dataclass
class ProposedCondition:
    """One loading condition, as all the files give it."""

    name: str
    figures: defaultdict[str, list[Candidate]] = field(default_factory=lambda: defaultdict(list))
    items: list[UploadedItem] = field(default_factory=list)
    stated: Document | None = None  # what the draft or a vessel file already has under that name

    def losses(self, key: str) -> Iterator[str]:
        """What the stated condition loses to the item with this key, or keeps from another load, with no choice."""
        stated = self.stated or {}
        given = {name for name, candidates in self.figures.items() if any(each.key == key for each in candidates)}
        for name, noun in WHOLE.items():
            if name in given and stated.get(name):
                yield f"It replaces the {noun} there."
        if "weights" in given and not stated.get("from_weights") and stated.keys() & TOTALS:
            yield "The condition is then built from weights, and its typed totals are only checked against their sums."
        is_another_load = any(len(distinct(self.figures[name])) > 1 for name in given & {"displacement", "kg"})
        kept = [label_of(f"conditions.0.{name}") for name in _of_the_load(stated) if name not in self.figures]
        if is_another_load and kept:
            yield f"Its load differs. If you take it, correct what stays from the old one: {listed(kept)}."


def _of_the_load(condition: Document) -> Iterator[str]:
    """The figures and the curve that a condition has, which all depend on its weight and center."""
    for name, value in condition.items():
        if name == "righting_arms" or (isinstance(value, int | float) and not isinstance(value, bool)):
            yield name


def condition_key(name: str) -> str:
    """What two names of one condition have in common."""
    return unicodedata.normalize("NFC", single_spaced(name)).casefold()


def conditions(
    uploaded: Sequence[UploadedItem], typed: Mapping[str, Mapping[str, str]], base: BaseVessel | None
) -> list[ProposedCondition]:
    """The conditions that curves and sheets make, joined by name. `typed` is the name and stage given to each item."""
    by_name: dict[str, ProposedCondition] = {}
    for each in uploaded:
        for row in _rows_of(each, typed[each.item.key]):
            condition = by_name.setdefault(condition_key(row["name"]), ProposedCondition(single_spaced(row["name"])))
            condition.items.append(each)
            for name, value in row.items():
                if name != "name" and value not in (None, ""):
                    condition.figures[name].append(Candidate(value, each.source, each.item.key))
    present = (
        {condition_key(each.get("name", "")): each for each in base.document.get("conditions", [])} if base else {}
    )
    for key, proposed in by_name.items():
        proposed.stated, stated = present.get(key), present.get(key, {})
        for name in proposed.figures.keys() & stated.keys() - WHOLE.keys():
            proposed.figures[name].insert(0, Candidate(stated[name], base.source if base else ""))
    return list(by_name.values())


def _rows_of(uploaded: UploadedItem, typed: Mapping[str, str]) -> list[Document]:
    reading, kind = uploaded.reading, uploaded.item.kind
    if kind is Kind.CURVE:
        return [{**typed, **reading["facts"], "righting_arms": reading["table"]}]
    if kind is Kind.CONDITION_WEIGHTS:
        return [{**typed, "from_weights": True, "weights": reading["entries"]}]
    return list(reading["entries"]) if kind is Kind.CONDITIONS else []
