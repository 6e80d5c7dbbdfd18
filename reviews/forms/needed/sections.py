"""Lays out the questions of what is still needed by step, with the buttons that answer several at once."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from reviews.editor.drafting import single_spaced, value_at
from reviews.editor.links import Link, choice_links
from reviews.editor.questions import names_for, split_row
from reviews.editor.steps import NONE_OF_THESE, STEPS, step_of
from reviews.forms.fields import Shown, as_text
from stability.assessment.first_look import Need
from stability.assessment.suggestions import Suggestion, suggestions_for

if TYPE_CHECKING:
    from reviews.forms.needed.form import NeededForm

DECKS = "details.decks"
HEADING_OF_NONE = {path: heading for heading, answers in NONE_OF_THESE.items() for path in answers}


@dataclass(frozen=True)
class Offer:
    """Answers that one button gives together. The button carries them, so that it gives only what was shown."""

    answers: Mapping[str, str]
    lines: Sequence[tuple[str, str, str]] = ()  # for suggestions: what, its value, and why

    @property
    def value(self) -> str:
        return json.dumps(self.answers)


@dataclass
class Group:
    """Questions under one heading: those of a row, those that may all be answered no, or the rest of a step's."""

    id: str
    heading: str
    fields: Shown = field(default_factory=list)

    @property
    def needed(self) -> bool:
        return any(needed for _, needed in self.fields)

    @property
    def none(self) -> Offer | None:
        """The negative answers to those that are asked and still empty, if it is such a group."""
        if self.fields[0][0].name not in HEADING_OF_NONE:
            return None
        unanswered = (each.name for each, needed in self.fields if needed and not each.value())
        return Offer({name: NONE_OF_THESE[self.heading][name] for name in unanswered})


@dataclass(frozen=True)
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

    @property
    def offers(self) -> list[Offer]:
        return [self.proposed, *filter(None, (group.none for group in self.groups))]


def sections_of(form: "NeededForm") -> list[Section]:
    groups: dict[str, dict[str, Group]] = {step.slug: {} for step in STEPS}
    for name in sorted(form.fields, key=lambda name: name in HEADING_OF_NONE):
        slug, key, heading = _place_of(form, name)
        group = groups[slug].setdefault(key, Group(f"ask-{slug}-{key}", heading))
        group.fields.append((form[name], form.needed(name)))
    suggestions = suggestions_for(form.visibility.vessel) if form.visibility.has_every_row else []
    sections = (
        Section(
            step.slug,
            step.title,
            list(groups[step.slug].values()),
            [_linked(form, need) for need in form.elsewhere if step_of(need.field.path) is step],
            _offer(form, (each for each in suggestions if step_of(each.path) is step)),
        )
        for step in STEPS
    )
    return [section for section in sections if section.groups or section.elsewhere]


def _place_of(form: "NeededForm", name: str) -> tuple[str, str, str]:
    """The slug of a question's step, and the key and heading of its group."""
    if name in form.statements:
        return "checklist", "rest", ""
    if heading := HEADING_OF_NONE.get(name):
        # The whole group goes where its first question belongs.
        return step_of(next(iter(NONE_OF_THESE[heading]))).slug, "none", heading
    slug, (rows, index, _) = step_of(form.path_of(name)).slug, split_row(form.path_of(name))
    if not rows:
        return slug, "rest", ""
    row = value_at(form.draft, rows)[int(index)]
    return slug, row["key"], single_spaced(as_text(row.get("name"))) or f"Row {int(index) + 1}"


def _linked(form: "NeededForm", need: Need) -> tuple[list[Link], str]:
    """The links to a need's choices and, if something was given that will not do, the reason."""
    document = form.visibility.built.document
    reason = need.reason if value_at(document, need.field.path) else ""
    return choice_links(form.submission, need.field, document), reason


def _offer(form: "NeededForm", suggestions: Iterable[Suggestion]) -> Offer:
    """The suggestions for questions that are asked and have nothing typed in them."""
    answers, lines = {}, []
    for suggestion in suggestions:
        if suggestion.path == DECKS:
            (deck,) = suggestion.value
            answers[DECKS] = json.dumps(suggestion.value)
            words = f"“{deck['name']}”, for {deck['passengers']} passengers and {deck['crew']} crew"
            lines.append(("One deck", words, suggestion.why))
            continue
        value = next(iter(suggestion.value.values())) if isinstance(suggestion.value, dict) else suggestion.value
        for name in names_for(form.draft, suggestion.path):
            if name in form.asked and name in form.fields and not form.text_of(name):
                answers[name] = as_text(value)
                lines.append((*_in_words(form, name, answers[name]), suggestion.why))
    return Offer(answers, lines)


def _in_words(form: "NeededForm", name: str, text: str) -> tuple[str, str]:
    """A question's label, and an answer as its field would show it."""
    question, heading = form.fields[name], _place_of(form, name)[2]
    choices = dict(getattr(question.widget, "choices", ()))
    answer = choices.get(text) or f"{text} {getattr(question, 'unit', '')}".strip()
    return f"{question.label} ({heading})" if heading else str(question.label), answer
