"""The forms of a draft's steps. Each shows a draft, and can write what was posted back into one."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from reviews.drafting import DECK_KEY, Document, decks_of, new_key
from reviews.forms.fields import TypedField, as_text, form_field, put_at, value_at
from reviews.steps import CONDITION_GROUPS, Groups
from stability.errors import Problem
from stability.schema import ask_of
from stability.units import Units
from stability.vessel.conditions import Condition
from stability.vessel.details import MAX_DECKS, Deck
from stability.vessel.fields import fields_along


class StepForm(forms.Form):
    """Fields named by their path within `root`, which is the whole draft or one condition."""

    def __init__(self, draft: Document, groups: Groups, root: str = "") -> None:
        super().__init__(data={})
        self.draft, self.root, self.units = draft, root, Units(draft["units"])
        self.values: Document = value_at(draft, root)
        self.groups = {heading: [n for path in paths for n in self._add(path)] for heading, paths in groups.items()}
        self.data = {name: as_text(value_at(self.values, name)) for name in self.fields}

    def _add(self, path: str) -> Iterator[str]:
        self.fields[path] = form_field(fields_along(self.path_of(path).split("."))[-1], self.units)
        yield path

    def path_of(self, name: str) -> str:
        return f"{self.root}.{name}" if self.root else name

    def needed(self, name: str) -> bool:
        """A field that holds something always shows, so that nothing counts unseen."""
        path = self.path_of(name)
        ask = ask_of(fields_along(path.split("."))[-1])
        beside = value_at(self.draft, path.rpartition(".")[0]) or {}
        return bool(self.data[name]) or ask is None or ask.when(beside)

    def fieldsets(self) -> Iterator[tuple[str, list[tuple[forms.BoundField, bool]]]]:
        for heading, names in self.groups.items():
            yield heading, [(self[name], self.needed(name)) for name in names]

    def show(self, problems: Sequence[Problem]) -> None:
        names = {self.path_of(name): name for name in self.fields}
        for problem in problems:
            if problem.place in names:
                self.add_error(names[problem.place], problem.cause)

    def write(self, posted: QueryDict) -> None:
        for name, field in self.fields.items():
            if name in posted:
                put_at(self.values, name, field.clean(posted[name]))

    def state(self) -> dict[str, dict[str, Any]]:
        """What the page's script needs to bring itself up to date after a save."""
        return {
            self[name].auto_id: {"needed": self.needed(name), "error": " ".join(map(str, self[name].errors))}
            for name in self.fields
        }


class ConditionForm(StepForm):
    def __init__(self, draft: Document, index: int) -> None:
        super().__init__(draft, CONDITION_GROUPS, f"conditions.{index}")

    def _add(self, path: str) -> Iterator[str]:
        if path != "persons":
            yield from super()._add(path)
            return
        for deck in decks_of(self.draft):
            field = form_field(Condition.model_fields[path], self.units, f"Persons on {deck.get('name', '')}")
            field.help_text = "Passengers and crew together."
            self.fields[f"persons.{deck['key']}"] = field
            yield f"persons.{deck['key']}"

    def path_of(self, name: str) -> str:
        names = {f"persons.{deck['key']}": f"persons.{deck.get('name', '').strip()}" for deck in decks_of(self.draft)}
        return super().path_of(names.get(name, name))

    def needed(self, name: str) -> bool:
        if self.data[name] or name.startswith("persons."):
            return True
        tables = (self.draft.get(field) or {} for field in ("hydrostatics", "cross_curves"))
        by_tables = {
            "lcg": any(len(set(table.get("trim") or ())) > 1 for table in tables),
            "tcg": bool(self.draft.get("cross_curves")),
            "half_freeboard_angle": self.draft["vessel"].get("propulsion") != "sail",
        }
        return by_tables.get(name, True) and not self.draft.get(f"{name}s") and super().needed(name)

    def write(self, posted: QueryDict) -> None:
        super().write(posted)
        if decks := {deck["key"] for deck in decks_of(self.draft)}:
            # A vessel file without decks names them loosely. Once there are decks, only they count.
            for name in [name for name in self.values.get("persons", {}) if name not in decks]:
                del self.values["persons"][name]


class DeckForm(forms.Form):
    key = TypedField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update({name: form_field(field, Units.US) for name, field in Deck.model_fields.items()})


DeckFormSet = forms.formset_factory(DeckForm, extra=0, max_num=MAX_DECKS, absolute_max=MAX_DECKS)


def deck_formset(draft: Document, problems: Sequence[Problem]) -> "forms.BaseFormSet[DeckForm]":
    """A row for each deck and an empty one. Emptying a row removes its deck."""
    rows = [*decks_of(draft), {"key": new_key(DECK_KEY)}][:MAX_DECKS]
    data = {f"decks-{i}-{name}": as_text(value) for i, row in enumerate(rows) for name, value in row.items()}
    formset = DeckFormSet({**data, "decks-TOTAL_FORMS": len(rows), "decks-INITIAL_FORMS": len(rows)}, prefix="decks")
    causes = {problem.place: problem.cause for problem in problems}
    for index, form in enumerate(formset):
        for name in Deck.model_fields:
            if cause := causes.get(f"details.decks.{index}.{name}"):
                form.add_error(name, cause)
    return formset


def write_decks(draft: Document, posted: QueryDict) -> None:
    formset = DeckFormSet(posted, prefix="decks")
    if not formset.is_valid():
        return
    known, decks = {deck["key"]: deck for deck in decks_of(draft)}, []
    for row in formset.cleaned_data:
        if any(row.get(name, "").strip() for name in Deck.model_fields):
            key = row["key"] if row["key"][:1] == DECK_KEY and row["key"][1:].isalnum() else new_key(DECK_KEY)
            decks.append(known.get(key, {"key": key}))
            for name in Deck.model_fields:
                put_at(decks[-1], name, row[name])
    if decks or known:
        draft.setdefault("details", {})["decks"] = decks
