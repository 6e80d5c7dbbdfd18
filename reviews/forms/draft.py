"""The forms of a draft's steps. Each shows a draft, and can write what was changed back into one."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms

from reviews.editor.drafting import BY_ROW, ROW_KEY, ROW_LISTS, SHEETS, Document, decks_of, new_key, row_names, value_at
from reviews.editor.steps import BY_SLUG, CONDITION_GROUPS, Groups, Step
from reviews.editor.visibility import FieldVisibility
from reviews.forms.fields import Fieldset, TickBox, TypedField, as_text, form_field, put_at
from stability.core.errors import Problem
from stability.core.schema import ask_of
from stability.core.units import Units
from stability.vessel.conditions import TOTALS, Condition
from stability.vessel.fields import fields_along, model_in
from stability.vessel.points import AXES, SINGLE_LINES

BY_ROW_WORDS = {
    "persons": ("Persons on {}", "Passengers and crew together."),
    "fills": ("Fill of {}", "Of its volume; 100 is pressed full."),
}
BUILD_UP = ("weights", "fills", "crowd_at")
WORKED_OUT = (*TOTALS, "gm", "draft", "trim")


class StepForm(forms.Form):
    """Fields named by their path within `root`, which is the whole draft or one condition. Rows go by their keys."""

    def __init__(self, draft: Document, step: Step, groups: Groups | None = None, root: str = "") -> None:
        super().__init__(data={})
        self.draft, self.step, self.root, self.units = draft, step, root, Units(draft["units"])
        self.asking = FieldVisibility(draft)
        self.values: Document = value_at(draft, root)
        self.groups = groups or step.groups
        self.lists = [path for paths in self.groups.values() for path in paths if path in ROW_LISTS]
        self.lines = {path: list(self._add(path)) for paths in self.groups.values() for path in paths}
        self.data = {name: self.text_of(name) for name in self.fields}

    def _add(self, path: str) -> Iterator[list[str]]:
        """Makes the fields for a path, and gives their names: for a list, a line for each row and an empty one."""
        if path not in ROW_LISTS:
            self.fields[path] = form_field(fields_along(self.path_of(path).split("."))[-1], self.units)
            yield [path]
            return
        keys = [row["key"] for row in value_at(self.values, path) or []]
        for key in [*keys, new_key(ROW_KEY)][: max(len(keys), ROW_LISTS[path])]:
            fields = {f"{path}.{key}.{name}": form_field(field, self.units) for name, field in _columns(path).items()}
            self.fields.update(fields)
            yield list(fields)

    def text_of(self, name: str) -> str:
        return as_text(value_at(self.values, name))

    def path_of(self, name: str) -> str:
        """The field's place in the vessel file."""
        if row := self._row_of(name):
            path, key, column = row
            keys = [each["key"] for each in value_at(self.values, path) or []]
            name = f"{path}.{keys.index(key) if key in keys else len(keys)}.{column}"
        return f"{self.root}.{name}" if self.root else name

    def _row_of(self, name: str) -> tuple[str, str, str] | None:
        for path in self.lists:
            key, _, column = name.removeprefix(f"{path}.").partition(".")
            if name.startswith(f"{path}.{ROW_KEY}") and key[1:].isalnum() and column in _columns(path):
                return path, key, column
        return None

    def needed(self, name: str) -> bool:
        return self.asking.needs(self.path_of(name), self.step)

    def fieldsets(self) -> Iterator[Fieldset]:
        for heading, paths in self.groups.items():
            lines = [[(self[name], self.needed(name)) for name in line] for path in paths for line in self.lines[path]]
            if paths[0] in ROW_LISTS:
                ask = ask_of(fields_along(self.path_of(paths[0]).split("."))[-1])
                keys = [line[0].rpartition(".")[0] for line in self.lines[paths[0]]]
                rows = list(zip(keys, lines, strict=True))
                yield Fieldset(heading, [], paths[0], ask.help if ask else "", rows, self.needed(paths[0]))
            else:
                fields = [field for line in lines for field in line]
                yield Fieldset(heading, fields, needed=any(needed for _, needed in fields))

    def show_problems(self) -> list[Problem]:
        """Gives back those that belong to none of its fields, such as two decks of one name."""
        names, unplaced = {self.path_of(name): name for name in self.fields}, []
        for problem in self.asking.built.problems:
            top, *within = problem.place.split(".")
            if top in AXES and top in names:
                words = ("outline", "point")[top in SINGLE_LINES :]
                place = "".join(f"{word} {int(index) + 1}: " for word, index in zip(words, within, strict=False))
                self.add_error(top, place + problem.cause)
            elif name := names.get(problem.place) or names.get(problem.place.rpartition(".")[0]):
                self.add_error(name, problem.cause)
            elif name := next(
                (name for place, name in names.items() if place.startswith(f"{problem.place}.") and within), ""
            ):
                self.add_error(name, problem.cause)  # A row's own fault shows on its first field.
            else:
                unplaced.append(problem)
        return unplaced

    def changes(self, posted: Mapping[str, Any], shown: Mapping[str, str]) -> dict[str, str]:
        """The entries that differ from what their page showed. The rest may be stale, and are left alone."""
        typed = {name: TypedField().clean(posted[name]) for name in posted if name in self.fields or self._row_of(name)}
        return {name: text for name, text in typed.items() if name not in shown or text != _plain(shown[name])}

    def clashes(self, changes: Mapping[str, str], shown: Mapping[str, str]) -> list[str]:
        """A sentence for each changed field that someone else has changed too."""
        return [
            f"{self[name].label} is now “{self.data[name]}”." if self.data[name] else f"{self[name].label} is empty."
            for name, text in changes.items()
            if name in shown and name in self.fields and self.data[name] not in {_plain(shown[name]), text}
        ]

    def write(self, changes: Mapping[str, str]) -> None:
        for name, text in changes.items():
            if (row := self._row_of(name)) and text.strip() and value_at(self.values, f"{row[0]}.{row[1]}") is None:
                holder, _, field = row[0].rpartition(".")
                rows = (self.values.setdefault(holder, {}) if holder else self.values).setdefault(field, [])
                rows.append({"key": row[1]})
            if row is None or value_at(self.values, f"{row[0]}.{row[1]}") is not None:
                self._put(name, text)
        for path in self.lists:
            if rows := value_at(self.values, path):
                rows[:] = [row for row in rows if any(as_text(row.get(name)).strip() for name in _columns(path))]
                if not rows:  # An empty list of openings would state that there are none.
                    holder, _, field = path.rpartition(".")
                    del value_at(self.values, holder)[field]

    def _put(self, name: str, text: str) -> None:
        put_at(self.values, name, text)

    def move_up(self, row: str) -> None:
        path, _, key = row.rpartition(".")
        rows = (value_at(self.values, path) if path in self.lists else None) or []
        for index in range(1, len(rows)):
            if rows[index]["key"] == key:
                rows[index - 1], rows[index] = rows[index], rows[index - 1]


def _columns(path: str) -> Mapping[str, Any]:
    model = model_in(fields_along(path.split("."))[-1])
    assert model is not None
    return model.model_fields


def _plain(text: str) -> str:
    return str(TypedField().clean(text))


class ConditionForm(StepForm):
    def __init__(self, draft: Document, index: int) -> None:
        super().__init__(draft, BY_SLUG["conditions"], CONDITION_GROUPS, f"conditions.{index}")

    def _add(self, path: str) -> Iterator[list[str]]:
        if path not in BY_ROW:
            yield from super()._add(path)
            return
        label, help_text = BY_ROW_WORDS[path]
        for key, name in row_names(self.draft, path).items():
            field = form_field(Condition.model_fields[path], self.units, label.format(name))
            field.help_text = help_text
            self.fields[f"{path}.{key}"] = field
            yield [f"{path}.{key}"]

    def path_of(self, name: str) -> str:
        field, _, key = name.partition(".")
        return super().path_of(
            f"{field}.{row_names(self.draft, field).get(key, key)}" if field in BY_ROW and key else name
        )

    def needed(self, name: str) -> bool:
        top = name.partition(".")[0]
        if value_at(self.values, name) not in (None, "", []) or top == "persons":
            return True
        from_weights = self.text_of("from_weights") == "yes"
        if top in BUILD_UP:
            return from_weights and (top != "crowd_at" or bool(self.text_of("crowding")))
        if from_weights and (name in WORKED_OUT or (name.startswith("wind_") and self.draft.get("profile"))):
            return False
        tables = (self.draft.get(field) or {} for field in ("hydrostatics", "cross_curves"))
        by_tables = {
            "lcg": bool(self.draft.get("hull")) or any(len(set(table.get("trim") or ())) > 1 for table in tables),
            "tcg": bool(self.draft.get("cross_curves") or self.draft.get("hull")),
        }
        return by_tables.get(name, True) and not self.draft.get(f"{name}s") and super().needed(name)

    def write(self, changes: Mapping[str, str]) -> None:
        before = " ".join(self.data["name"].split())
        super().write(changes)
        if after := " ".join(changes.get("name", "").split()):
            for row in (row for rows in SHEETS for row in self.draft.get(rows, []) if row.get("condition") == before):
                row["condition"] = after
        if decks := {deck["key"] for deck in decks_of(self.draft)}:
            # A vessel file without decks names them loosely. Once there are decks, only they count.
            for name in [name for name in self.values.get("persons", {}) if name not in decks]:
                del self.values["persons"][name]


class ChecklistForm(StepForm):
    """A box for each statement that applies, named by its rule."""

    def __init__(self, draft: Document) -> None:
        super().__init__(draft, BY_SLUG["checklist"], {"Statements": ["attested"]})

    def _add(self, path: str) -> Iterator[list[str]]:
        for item in self.asking.questions.attestations:
            label = f"{item.title} ({item.citation})"
            self.fields[item.id] = TypedField(label=label, help_text=item.reason, widget=TickBox)
            yield [item.id]

    def text_of(self, name: str) -> str:
        return "yes" if name in self.draft.get("attested", ()) else ""

    def needed(self, name: str) -> bool:
        return True

    def write(self, changes: Mapping[str, str]) -> None:
        ticked = [name for name in self.fields if changes.get(name, self.text_of(name))]
        # A draft with a fault in it may be hiding statements that do apply.
        hidden = [name for name in self.draft.get("attested", ()) if name not in self.fields]
        attested = ticked + (hidden if self.asking.built.problems else [])
        if set(attested) != set(self.draft.get("attested", ())):
            self.draft["attested"] = attested
