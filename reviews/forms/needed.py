"""The form that asks only for what the rules still lack, wherever in the draft that belongs."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django import forms

from reviews.editor.drafting import BY_ROW, ROW_KEY, new_key, row_names, single_spaced, value_at
from reviews.editor.links import Link, choice_links
from reviews.editor.questions import ORDER, names_for, path_for, pattern_of, split_row
from reviews.editor.steps import NEEDED, NONE_OF_THESE, STEPS, step_of
from reviews.forms.draft import BY_ROW_LABELS, StepForm
from reviews.forms.fields import Shown, TickBox, TypedField, as_text, choices_of, form_field
from reviews.presenters.progress import Progress
from stability.assessment.first_look import Need
from stability.assessment.proposals import Proposal, proposals_for
from stability.vessel.fields import label_of

STATEMENT = "attested:"  # starts the name of a statement's box
DECKS = "details.decks"
MOST_ROWS = 12  # of one list. The others are asked for once these are answered.
HEADING_OF_NONE = {path: heading for heading, answers in NONE_OF_THESE.items() for path in answers}


@dataclass(frozen=True)
class Offer:
    """Answers that one button gives together. The button carries them, so that it gives only what was shown."""

    answers: Mapping[str, str]
    lines: Sequence[tuple[str, str, str]] = ()  # for proposals: what, its value, and why

    @property
    def value(self) -> str:
        return json.dumps(self.answers)


@dataclass
class Group:
    """Questions under one heading: those of a row, those that may all be answered no, or the rest of a step's."""

    id: str
    heading: str
    fields: Shown = field(default_factory=list)
    none: Offer | None = None

    @property
    def needed(self) -> bool:
        return any(needed for _, needed in self.fields)


@dataclass
class Section:
    """What is still needed of one step."""

    slug: str
    title: str
    groups: list[Group]
    elsewhere: list[tuple[list[Link], str]]  # for each need that is met on another page: its choices, and why
    proposed: Offer

    @property
    def needed(self) -> bool:
        return bool(self.elsewhere) or any(group.needed for group in self.groups)


class NeededForm(StepForm):
    """A field for each need, and for each question that the page posted, which stays there to be corrected."""

    def __init__(self, progress: Progress, posted: Collection[str] = ()) -> None:
        self.submission, visibility = progress.submission, progress.visibility
        draft = self.draft = visibility.draft
        self.elsewhere: list[Need] = []
        self.asked: dict[str, str] = {}  # by each question's name, what to add to its help
        for need in progress.needs:
            self._ask_for(need)
        for problem in visibility.built.problems:
            self.asked |= dict.fromkeys(names_for(draft, problem.place), "")
        self.asked |= dict.fromkeys(self._free_surface_moments(), "")
        kept = [name for name in posted if pattern_of(name) in ORDER and path_for(draft, name)]
        self.statements = {
            STATEMENT + item.id: item
            for item in visibility.required.attestations
            if item in visibility.unattested or STATEMENT + item.id in posted
        }
        super().__init__(draft, NEEDED, {"": self._in_order({*self._of_first_rows(), *kept}) + list(self.statements)})
        self.visibility = visibility

    def _ask_for(self, need: Need) -> None:
        missing = need.field
        if missing.path == "attested":
            return
        names = names_for(self.draft, missing.path)
        if not names:
            if not missing.path.endswith(".persons"):  # With no decks to put them on, the decks are asked for.
                self.elsewhere.append(need)
            return
        is_given = any(as_text(value_at(self.draft, name)) for name in names)
        self.asked |= dict.fromkeys(names, need.reason if is_given else _instead(missing.alternatives))
        for other in missing.alternatives:
            rest = [choice for choice in missing.choices if choice is not other]
            self.asked |= dict.fromkeys(names_for(self.draft, other.path), _instead(rest))

    def _free_surface_moments(self) -> Iterator[str]:
        """No rule asks for these, but a KG that goes without its correction flatters the vessel."""
        for condition in self.draft.get("conditions", []):
            row = f"conditions.{condition['key']}"
            has_kg = f"{row}.kg" in self.asked or as_text(condition.get("kg"))
            is_typed = as_text(condition.get("from_weights")) != "yes"
            if has_kg and is_typed and not as_text(condition.get("free_surface_moment")):
                yield f"{row}.free_surface_moment"

    def _of_first_rows(self) -> Iterator[str]:
        seen: dict[str, dict[str, None]] = {}
        for name in self.asked:
            rows, key, _ = split_row(name)
            keys = seen.setdefault(rows, {})
            if key in keys or len(keys) < MOST_ROWS:
                keys[key] = None
                yield name

    def _in_order(self, names: Collection[str]) -> list[str]:
        """As the steps have them, with each row's questions together."""

        def place(name: str) -> tuple[Any, ...]:
            rows, index, _ = split_row(self.path_of(name))
            return rows, int(index or 0), ORDER[pattern_of(name)], self._inner_rank(name)

        return sorted(names, key=place)

    def _inner_rank(self, name: str) -> int:
        field, _, key = split_row(name)[2].partition(".")
        return list(row_names(self.draft, field)).index(key) if field in BY_ROW and key else 0

    def _add_fields(self, path: str) -> Iterator[list[str]]:
        self.fields[path] = self._statement(path) if path in self.statements else self._question(path)
        yield [path]

    def _statement(self, name: str) -> TypedField:
        item = self.statements[name]
        return TypedField(label=f"{item.title} ({item.citation})", help_text=item.reason, widget=TickBox)

    def _question(self, name: str) -> TypedField:
        question = form_field(self._model_field(name), self.units)
        rows, _, rest = split_row(self.path_of(name))
        column, _, row_name = rest.partition(".")
        if rows and row_name:
            label, question.help_text = BY_ROW_LABELS[column]
            question.label = label.format(row_name)
        question.help_text = f"{question.help_text} {self.asked.get(name, '')}".strip()
        return question

    def path_of(self, name: str) -> str:
        return path_for(self.draft, name) or name

    def text_of(self, name: str) -> str:
        if name.startswith(STATEMENT):
            return "yes" if name.removeprefix(STATEMENT) in self.draft.get("attested", ()) else ""
        return super().text_of(name)

    def needed(self, name: str) -> bool:
        return name in self.asked or name in self.statements or bool(self.text_of(name))

    def changes(self, posted: Mapping[str, Any], shown: Mapping[str, str]) -> dict[str, str]:
        """What was typed, the answers of any button that was pressed, and any entry whose row has gone."""
        orphans = {
            name: posted[name]
            for name in posted
            if pattern_of(name) in ORDER and name not in self.fields and posted[name] != shown.get(name, "")
        }
        typed = super().changes(posted, shown)
        # A question that appeared after the page was opened was shown empty.
        typed = {name: text for name, text in typed.items() if text or name in shown}
        return orphans | self._accepted(posted.get("accept", "")) | typed

    def _accepted(self, button: str) -> dict[str, str]:
        """Those of a button's answers that are still on offer."""
        try:
            carried = dict(json.loads(button))
        except (ValueError, TypeError, RecursionError):
            return {}
        offers = [offer for each in self.sections for offer in (each.proposed, *(g.none for g in each.groups)) if offer]
        on_offer = {name: text for offer in offers for name, text in offer.answers.items()}
        return {name: text for name, text in on_offer.items() if carried.get(name) == text}

    def conflicts(self, changes: Mapping[str, str], shown: Mapping[str, str]) -> list[str]:
        lost = [
            f"“{text}” was typed for {label_of(pattern_of(name).replace('*', '0'))}, in a row that has been removed."
            for name, text in changes.items()
            if name not in self.fields and name != DECKS
        ]
        return lost + super().conflicts(changes, {**dict.fromkeys(self.fields, ""), **shown})

    def apply(self, changes: Mapping[str, str]) -> None:
        if DECKS in changes:
            decks = [{**deck, "key": new_key(ROW_KEY)} for deck in json.loads(changes[DECKS])]
            self.draft.setdefault("details", {})["decks"] = decks
        if ticks := {name.removeprefix(STATEMENT): changes[name] for name in self.statements if name in changes}:
            every = dict.fromkeys([*self.draft.get("attested", ()), *ticks])
            self.draft["attested"] = [rule for rule in every if ticks.get(rule, "yes")]
        questions = self.fields.keys() - self.statements.keys()
        super().apply({name: text for name, text in changes.items() if name in questions})

    @cached_property
    def sections(self) -> list[Section]:
        groups: dict[str, dict[str, Group]] = {step.slug: {} for step in STEPS}
        for name in sorted(self.fields, key=lambda name: name in HEADING_OF_NONE):
            slug, key, heading = self._place_of(name)
            group = groups[slug].setdefault(key, Group(f"ask-{slug}-{key}", heading))
            group.fields.append((self[name], self.needed(name)))
        for group in (group for of_step in groups.values() for group in of_step.values()):
            if negatives := NONE_OF_THESE.get(group.heading) if group.id.endswith("-none") else None:
                unanswered = (each.name for each, needed in group.fields if needed and not self.text_of(each.name))
                group.none = Offer({name: negatives[name] for name in unanswered})
        proposals = proposals_for(self.visibility.vessel) if self.visibility.has_every_row else []
        sections = (
            Section(
                step.slug,
                step.title,
                list(groups[step.slug].values()),
                [self._linked(need) for need in self.elsewhere if step_of(need.field.path) is step],
                self._offer([each for each in proposals if step_of(each.path) is step]),
            )
            for step in STEPS
        )
        return [section for section in sections if section.groups or section.elsewhere]

    def _linked(self, need: Need) -> tuple[list[Link], str]:
        document, path = self.visibility.built.document, need.field.path
        return choice_links(self.submission, need.field, document), need.reason if value_at(document, path) else ""

    def _place_of(self, name: str) -> tuple[str, str, str]:
        """The slug of a question's step, and the key and heading of its group."""
        if name in self.statements:
            return "checklist", "rest", ""
        if heading := HEADING_OF_NONE.get(name):
            # The whole group goes where its first question belongs.
            return step_of(next(iter(NONE_OF_THESE[heading]))).slug, "none", heading
        slug, (rows, key, _) = step_of(self.path_of(name)).slug, split_row(name)
        if not rows:
            return slug, "rest", ""
        number = int(split_row(self.path_of(name))[1]) + 1
        return slug, key, single_spaced(as_text(value_at(self.draft, f"{rows}.{key}.name"))) or f"Row {number}"

    def _offer(self, proposals: Sequence[Proposal]) -> Offer:
        """The proposals for questions that are asked and have nothing typed in them."""
        answers, lines = {}, []
        for proposal in proposals:
            if proposal.path == DECKS and any(need.field.path == DECKS for need in self.elsewhere):
                (deck,) = proposal.value
                answers[DECKS] = json.dumps(proposal.value)
                words = f"“{deck['name']}”, for {deck['passengers']} passengers and {deck['crew']} crew"
                lines.append(("One deck", words, proposal.why))
                continue
            values = proposal.value.values() if isinstance(proposal.value, dict) else [proposal.value]
            for name, value in zip(names_for(self.draft, proposal.path), values, strict=False):
                if name in self.asked and name in self.fields and not self.text_of(name):
                    answers[name] = as_text(value)
                    lines.append((self._in_words(name), self._shown_as(self[name], answers[name]), proposal.why))
        return Offer(answers, lines)

    def _in_words(self, name: str) -> str:
        heading = self._place_of(name)[2]
        return f"{self[name].label} ({heading})" if heading else str(self[name].label)

    def _shown_as(self, question: forms.BoundField, text: str) -> str:
        unit = getattr(question.field, "unit", "")
        return choices_of(self._model_field(question.name)).get(text) or f"{text} {unit}".strip()


def _instead(others: Sequence[Any]) -> str:
    return f"Or give instead: {', or '.join(other.label for other in others)}." if others else ""
