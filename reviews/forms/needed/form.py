"""Which questions the page of what is still needed has, and how their answers go into the draft."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from reviews.editor.drafting import BY_ROW, ROW_KEY, new_key, row_names, value_at
from reviews.editor.questions import ORDER, names_for, path_for, pattern_of, split_row
from reviews.editor.steps import NEEDED
from reviews.forms.draft import BY_ROW_LABELS, StepForm
from reviews.forms.fields import TickBox, TypedField, as_text, form_field
from reviews.forms.needed.sections import DECKS, Section, sections_of
from reviews.forms.posted import texts_in
from reviews.presenters.progress import Progress
from stability.assessment.first_look import Need
from stability.core.errors import Problem

STATEMENT = "attested:"  # starts the name of a statement's box
MOST_ROWS = 12  # of one list. The others are asked for once these are answered.


class NeededForm(StepForm):
    """A field for each need, and for each question that the page posted, which stays there to be corrected."""

    def __init__(self, progress: Progress, posted: Collection[str] = ()) -> None:
        visibility = progress.visibility
        self.submission, self.draft = progress.submission, visibility.draft
        self.asked: dict[str, list[str]] = {}  # by each question's name, the labels of what would do instead
        self.faults: dict[str, str] = {}  # why an answer that was given will not do
        self.elsewhere: list[Need] = []  # those that are met on another page
        for need in progress.needs:
            self._ask_for(need)
        unreadable = [name for each in visibility.built.problems for name in names_for(self.draft, each.place)]
        self.uncorrected = list(self._free_surface_moments())
        for name in [*unreadable, *self.uncorrected]:
            self.asked.setdefault(name, [])
        self.statements = {
            STATEMENT + item.id: item
            for item in visibility.required.attestations
            if item in visibility.unattested or STATEMENT + item.id in posted
        }
        kept = (name for name in posted if pattern_of(name) in ORDER and path_for(self.draft, name))
        questions = sorted({*_of_first_rows(self.asked), *kept}, key=self._rank)
        super().__init__(self.draft, NEEDED, {NEEDED.title: [*questions, *self.statements]})
        self.visibility = visibility

    def _ask_for(self, need: Need) -> None:
        missing = need.field
        if not (names := names_for(self.draft, missing.path)):
            # A statement has a box of its own, and persons wait for a deck to put them on.
            if missing.path != "attested" and not missing.path.endswith(".persons"):
                self.elsewhere.append(need)
            return
        if need.reason and all(self.text_of(name) for name in names):
            self.faults |= dict.fromkeys(names, need.reason)
        for choice in missing.choices:
            others = [other.label for other in missing.choices if other is not choice]
            self.asked |= dict.fromkeys(names_for(self.draft, choice.path), others)

    def _free_surface_moments(self) -> Iterator[str]:
        """No rule asks for these, but a KG that goes without its correction flatters the vessel."""
        for condition in self.draft.get("conditions", []):
            row = f"conditions.{condition['key']}"
            has_kg = f"{row}.kg" in self.asked or as_text(condition.get("kg"))
            is_typed = as_text(condition.get("from_weights")) != "yes"
            if has_kg and is_typed and not as_text(condition.get("free_surface_moment")):
                yield f"{row}.free_surface_moment"

    def _rank(self, name: str) -> tuple[str, int, int, int]:
        """Orders questions as the steps have them, with each row's together."""
        rows, index, _ = split_row(self.path_of(name))
        field, _, key = split_row(name)[2].partition(".")
        deck_or_tank = list(row_names(self.draft, field)).index(key) if rows and field in BY_ROW else 0
        return rows, int(index or 0), ORDER[pattern_of(name)], deck_or_tank

    def _add_fields(self, path: str) -> Iterator[list[str]]:
        self.fields[path] = self._statement(path) if path in self.statements else self._question(path)
        yield [path]

    def _statement(self, name: str) -> TypedField:
        item = self.statements[name]
        return TypedField(label=f"{item.title} ({item.citation})", help_text=item.reason, widget=TickBox)

    def _question(self, name: str) -> TypedField:
        question = form_field(self._model_field(name), self.units)
        rows, _, rest = split_row(self.path_of(name))
        field, _, deck_or_tank = rest.partition(".")
        if rows and field in BY_ROW:
            label, question.help_text = BY_ROW_LABELS[field]
            question.label = label.format(deck_or_tank)
        if others := self.asked.get(name):
            question.help_text = f"{question.help_text} Or give instead: {', or '.join(others)}.".strip()
        return question

    def path_of(self, name: str) -> str:
        return path_for(self.draft, name) or name

    def text_of(self, name: str) -> str:
        if name.startswith(STATEMENT):
            return "yes" if name.removeprefix(STATEMENT) in self.draft.get("attested", ()) else ""
        return as_text(value_at(self.draft, name))

    def needed(self, name: str) -> bool:
        # A row's questions stay, since the first of its decks or measures satisfies the rule and the rest still count.
        is_of_row = bool(split_row(name)[0])
        return is_of_row or name in self.asked or name in self.statements or bool(self.text_of(name))

    @cached_property
    def sections(self) -> list[Section]:
        return sections_of(self)

    def mark_problems(self) -> list[Problem]:
        unmarked = super().mark_problems()
        for name in (self.faults.keys() & self.fields.keys()) - self.errors.keys():
            self.add_error(name, self.faults[name])
        return unmarked

    def changes(self, posted: Mapping[str, Any], shown: Mapping[str, str]) -> dict[str, str]:
        """What was typed, and those answers of the button that was pressed which are still on offer."""
        # A question that appeared after the page was opened was shown empty.
        typed = super().changes(posted, {**dict.fromkeys(self.fields, ""), **shown})
        if not (carried := texts_in(posted.get("accept", ""))):
            return typed
        offered = (answer for section in self.sections for offer in section.offers for answer in offer.answers.items())
        return {name: text for name, text in offered if carried.get(name) == text} | typed

    def apply(self, changes: Mapping[str, str]) -> None:
        if DECKS in changes:
            decks = [{**deck, "key": new_key(ROW_KEY)} for deck in json.loads(changes[DECKS])]
            self.draft.setdefault("details", {})["decks"] = decks
        if ticks := {name.removeprefix(STATEMENT): changes[name] for name in self.statements if name in changes}:
            every = dict.fromkeys([*self.draft.get("attested", ()), *ticks])
            self.draft["attested"] = [rule for rule in every if ticks.get(rule, "yes")]
        questions = self.fields.keys() - self.statements.keys()
        super().apply({name: text for name, text in changes.items() if name in questions})


def _of_first_rows(names: Iterable[str]) -> Iterator[str]:
    """Leaves out the questions of any list's rows past the first few."""
    seen: dict[str, set[str]] = {}
    for name in names:
        rows, key, _ = split_row(name)
        keys = seen.setdefault(rows, set())
        if key in keys or len(keys) < MOST_ROWS:
            keys.add(key)
            yield name
