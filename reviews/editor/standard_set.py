"""Adds the standard loading conditions to a draft, and brings them up to date."""

import hashlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from reviews.editor.drafting import Document, condition_as_draft, row_names, single_spaced
from reviews.editor.visibility import FieldVisibility
from reviews.editor.weighing import vessel_to_weigh
from reviews.workflow import Refused
from stability.assessment.preview import missing_standard_conditions
from stability.assessment.standard_set import Difference, differences_from_standard, formerly_standard
from stability.vessel.conditions import MAX_CONDITIONS


@dataclass(frozen=True)
class Update:
    """One entry of a draft's condition that differs from the standard set's."""

    difference: Difference
    condition: Document
    keys: Mapping[str, str]  # of the decks or the tanks, by name

    @property
    def id(self) -> str:
        """It stands for both values, so that an update is only ever made as it was shown."""
        return hashlib.sha256(repr(self.difference).encode()).hexdigest()[:16]

    @property
    def is_typed(self) -> bool:
        """Whether the user typed the present value. The set's own are numbers, and never text."""
        entries = self.condition.get(self.difference.field) or {}
        return any(isinstance(entries.get(self.keys[name]), str) for name in self.difference.standard)

    @property
    def label(self) -> str:
        return "Persons" if self.difference.field == "persons" else f"Fill of {next(iter(self.difference.standard))}"

    @property
    def stated(self) -> str:
        return self._in_words(self.difference.stated)

    @property
    def standard(self) -> str:
        return self._in_words(self.difference.standard)

    def _in_words(self, values: Mapping[str, float]) -> str:
        if self.difference.field == "persons":
            return ", ".join(f"{count} on {deck}" for deck, count in values.items() if count) or "None"
        return "".join(f"{percent:g}%" for percent in values.values()) or "Not given"

    def apply(self) -> None:
        field, standard = self.difference.field, self.difference.standard
        kept = self.condition.get(field) if field == "fills" else None
        self.condition[field] = (kept or {}) | {self.keys[name]: value for name, value in standard.items()}


class StandardSet:
    """How a draft's conditions stand against the standard set. Nothing is known while an entry cannot be read."""

    def __init__(self, visibility: FieldVisibility) -> None:
        draft, vessel = visibility.draft, vessel_to_weigh(visibility)
        conditions = {single_spaced(each.get("name", "")): each for each in draft.get("conditions", ())}
        self.updates = [
            Update(each, conditions[each.condition], {name: key for key, name in row_names(draft, each.field).items()})
            for each in (differences_from_standard(vessel) if vessel else ())
        ]
        self.former = formerly_standard(vessel) if vessel else []

    @property
    def differs(self) -> bool:
        return bool(self.updates or self.former)

    @property
    def is_outdated(self) -> bool:
        """Whether it differs in more than the user chose to type."""
        return any(not update.is_typed for update in self.updates)


def add_missing(data: Document) -> int:
    """Adds the standard loading conditions that a draft lacks, and returns how many."""
    vessel = vessel_to_weigh(FieldVisibility(data))
    if vessel is None:
        raise Refused("Correct the entries that have errors, and then add the standard set.")
    missing = missing_standard_conditions(vessel)
    if missing is None:
        raise Refused("The standard set needs the decks and the numbers of passengers and crew. Enter those first.")
    if len(vessel.conditions) + len(missing) > MAX_CONDITIONS:
        raise Refused(f"A submission can have up to {MAX_CONDITIONS} loading conditions.")
    added = [condition_as_draft(each.model_dump(mode="json", exclude_defaults=True), data) for each in missing]
    data.setdefault("conditions", []).extend(added)
    return len(added)


def update(data: Document, chosen: Collection[str]) -> int:
    """Makes the updates with these ids, and returns how many there were."""
    updates = [each for each in StandardSet(FieldVisibility(data)).updates if each.id in chosen]
    for each in updates:
        each.apply()
    return len(updates)
