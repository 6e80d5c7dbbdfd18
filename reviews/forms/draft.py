"""The forms of a draft's steps. Each shows a draft's data, and can apply what was changed to it, in memory."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.paginator import Page
from pydantic.fields import FieldInfo

from reviews.editor.drafting import (
    BY_ROW,
    EMPTY,
    ROW_KEY,
    ROW_LISTS,
    Document,
    decks_of,
    holder_of,
    new_key,
    row_names,
    value_at,
)
from reviews.editor.positions import note_on
from reviews.editor.steps import BY_SLUG, CONDITION_GROUPS, Groups, Step
from reviews.editor.visibility import FieldVisibility
from reviews.forms.fields import Fieldset, TickBox, TypedField, as_text, cleaned, form_field, put_at
from reviews.forms.grid import Grid, Row
from reviews.forms.paging import Paging, page_links
from stability.core.errors import Problem
from stability.core.schema import ask_of
from stability.core.units import Units
from stability.vessel.conditions import TOTALS, Condition
from stability.vessel.fields import fields_along, label_of, model_in
from stability.vessel.points import AXES, NONE, SINGLE_LINES, takes_none
from stability.vessel.positions import Datum

# The label and help of a condition's field for one deck or one tank.
BY_ROW_LABELS = {
    "persons": ("Persons on {}", "Passengers and crew together."),
    "fills": ("Fill of {}", "Percent of the tank's volume. 100 is pressed full."),
}
# A condition that is built from weights takes the first of these, and has the second calculated.
BUILD_UP = ("weights", "fills", "crowd_at")
CALCULATED = (*TOTALS, "gm", "draft", "trim")


@dataclass(frozen=True)
class Cell:
    """One field of one row of a list. Its name in a form is `rows.key.column`."""

    rows: str
    key: str
    column: str

    @property
    def row(self) -> str:
        return f"{self.rows}.{self.key}"


class StepForm(forms.Form):
    """The fields of one page of a draft.

    Each is named by its path within `root`, which is the whole draft, one condition or one damage result. A row is
    named by its key, not its index, so that a post still finds it after another row was removed.
    """

    def __init__(
        self, draft: Document, step: Step, groups: Groups | None = None, root: str = "", paging: Paging | None = None
    ) -> None:
        super().__init__(data={})
        self.draft = draft
        self.step = step
        self.root = root
        self.units = Units(draft["units"])
        self.visibility = FieldVisibility(draft)
        self.values: Document = value_at(draft, root)
        self.groups = groups or step.groups
        paths = [path for group in self.groups.values() for path in group]
        self.lists = [path for path in paths if path in ROW_LISTS]
        # The list that each box labeled None speaks for, by the box's name.
        self.none_boxes = {f"{path}.{NONE}": path for path in self.lists if takes_none(self._model_field(path))}
        self.paging = paging or Paging()
        self.pages: dict[str, Page[str]] = {}
        self.lines = {path: list(self._add_fields(path)) for path in paths}
        self.data = {name: self.text_of(name) for name in self.fields}

    def _add_fields(self, path: str) -> Iterator[list[str]]:
        """Adds the fields for a path, and yields their names a line at a time.

        A list has a line for each row on its page. It ends with an empty one while it has room for another.
        """
        if path not in ROW_LISTS:
            self.fields[path] = form_field(self._model_field(path), self.units)
            yield [path]
            return
        if (box := f"{path}.{NONE}") in self.none_boxes:
            self.fields[box] = TypedField(label=f"There are no {label_of(path).lower()}", widget=TickBox)
        keys = self._row_keys(path)
        if len(keys) < ROW_LISTS[path]:
            keys.append(new_key(ROW_KEY))
        self.pages[path] = self.paging.page(path, keys)
        for key in self.paging.shown(path, self.pages[path]):
            fields = {f"{path}.{key}.{name}": form_field(field, self.units) for name, field in _columns(path).items()}
            self.fields.update(fields)
            yield list(fields)

    def _model_field(self, name: str) -> FieldInfo:
        return fields_along(self.path_of(name).split("."))[-1]

    def _row_keys(self, path: str) -> list[str]:
        return [row["key"] for row in value_at(self.values, path) or []]

    def text_of(self, name: str) -> str:
        if name in self.none_boxes:
            return "yes" if value_at(self.values, self.none_boxes[name]) == [] else ""
        value = value_at(self.values, name)
        return NONE if value == [] and takes_none(self._model_field(name)) else as_text(value)

    def path_of(self, name: str) -> str:
        """The field's place in the vessel file, where a row goes by its index."""
        if cell := self.cell_of(name):
            name = f"{cell.rows}.{self._index_of(cell.row)}.{cell.column}"
        return f"{self.root}.{name}" if self.root else name

    def _index_of(self, row: str) -> int:
        """The index of a row, given as `list.key`. A new row comes last."""
        path, _, key = row.rpartition(".")
        rows = value_at(self.values, path) or []
        return next((index for index, each in enumerate(rows) if each["key"] == key), len(rows))

    def cell_of(self, name: str) -> Cell | None:
        """The cell of one of this form's lists that a name stands for, if it does. Its row may be a new one."""
        for path in self.lists:
            key, _, column = name.removeprefix(f"{path}.").partition(".")
            if name.startswith(f"{path}.{ROW_KEY}") and key[1:].isalnum() and column in _columns(path):
                return Cell(path, key, column)
        return None

    def needed(self, name: str) -> bool:
        """Whether the field is shown. The others are on the page too, but hidden."""
        path = self.none_boxes.get(name, name)
        says_none = value_at(self.values, path) == [] and takes_none(self._model_field(path))
        return says_none or self.visibility.needs(self.path_of(path), self.step)

    def fieldsets(self) -> Iterator[Fieldset | Grid]:
        for heading, paths in self.groups.items():
            if paths[0] in ROW_LISTS:
                yield self._grid(heading, paths[0])
            else:
                names = [name for path in paths for line in self.lines[path] for name in line]
                fields = [(self[name], self.needed(name)) for name in names]
                yield Fieldset(heading, fields, needed=any(needed for _, needed in fields))

    def _grid(self, heading: str, path: str) -> Grid:
        ask, box = ask_of(self._model_field(path)), f"{path}.{NONE}"
        lines = {line[0].rpartition(".")[0]: line for line in self.lines[path]}
        rows = [
            Row(self._index_of(row) + 1, row, [(self[name], self.needed(name)) for name in line])
            for row, line in lines.items()
        ]
        on_other_pages = sum(f"{path}.{key}" not in lines for key in self._row_keys(path))
        indexes = (self._row_at(problem.place, path) for problem in self.visibility.built.problems)
        return Grid(
            path,
            heading,
            ask.help if ask else "",
            _columns(path),
            rows,
            room=ROW_LISTS[path] - on_other_pages,
            pages=page_links(self.pages[path], [index for index in indexes if index is not None]),
            none=self[box] if box in self.none_boxes else None,
            needed=self.needed(path),
        )

    def _row_at(self, place: str, path: str) -> int | None:
        """The index of the row of the list `path` that a place in the vessel file lies in, if it lies in one."""
        prefix = f"{self.path_of(path)}."
        index = place.removeprefix(prefix).partition(".")[0]
        return int(index) if place.startswith(prefix) and index.isdecimal() else None

    def mark_problems(self) -> list[Problem]:
        """Marks each of the draft's problems on its field. Returns those that belong to none of this form's.

        A problem in a row on another page is marked on the button that leads there.
        """
        names = {self.path_of(name): name for name in self.fields}
        unmarked = []
        for problem in self.visibility.built.problems:
            top, *indexes = problem.place.split(".")
            if top in AXES and top in names:
                self.add_error(top, _which_point(top, indexes) + problem.cause)
            elif name := _field_for(problem.place, names):
                self.add_error(name, problem.cause)
            elif all(self._row_at(problem.place, path) is None for path in self.lists):
                unmarked.append(problem)
        return unmarked

    def note_positions(self) -> None:
        """Gives each position a note of the other ways to write it."""
        datum = Datum.of(self.draft)
        for name, field in self.fields.items():
            if isinstance(field, TypedField) and field.source:
                field.note = note_on(name, field.source, self.data[name], datum)

    def changes(self, posted: Mapping[str, Any], shown: Mapping[str, str]) -> dict[str, str]:
        """The entries that differ from what their page showed. The rest may be stale, and are left alone."""
        typed = {name: cleaned(posted[name]) for name in posted if name in self.fields or self.cell_of(name)}
        return {name: text for name, text in typed.items() if name not in shown or text != cleaned(shown[name])}

    def conflicts(self, changes: Mapping[str, str], shown: Mapping[str, str]) -> list[str]:
        """A sentence for each changed field that someone else has changed too."""
        sentences = []
        for name, text in changes.items():
            if name in shown and name in self.fields and self.data[name] not in {cleaned(shown[name]), text}:
                label, theirs = self[name].label, self.data[name]
                if cell := self.cell_of(name):
                    label = f"{label} in row {self._index_of(cell.row) + 1}"
                sentences.append(f"{label} is now “{theirs}”." if theirs else f"{label} is now empty.")
        return sentences

    def apply(self, changes: Mapping[str, str]) -> None:
        """Puts the changes into the draft's data. Typing in a new row adds it, and emptying a row removes it."""
        for name, text in changes.items():
            cell = self.cell_of(name)
            if name in self.none_boxes:
                continue
            if cell and value_at(self.values, cell.row) is None:
                if not text.strip():
                    continue
                self._add_row(cell)
            put_at(self.values, name, text)
        for path in self.lists:
            self._remove_empty_rows(path)
        for box in self.none_boxes.keys() & changes.keys():
            self._say_none(self.none_boxes[box], is_ticked=bool(changes[box]))

    def _add_row(self, cell: Cell) -> None:
        """Adds a row below those that its page showed above it. A row that comes back so takes its old place."""
        holder, field = holder_of(self.values, cell.rows)
        rows = holder.setdefault(field, [])
        places = {f"{cell.rows}.{row['key']}": index for index, row in enumerate(rows)}
        above = next((places[row] for row in self.paging.above(cell.row) if row in places), None)
        below = next((places[row] for row in self.paging.posted if row in places), len(rows))
        rows.insert(below if above is None else above + 1, {"key": cell.key})

    def _say_none(self, path: str, *, is_ticked: bool) -> None:
        """States that a list has no rows, or takes that back. A list that has rows keeps them."""
        holder, field = holder_of(self.values, path)
        if not holder.get(field):
            holder.pop(field, None)
            holder.update({field: []} if is_ticked else {})

    def contradictions(self, changes: Mapping[str, str]) -> list[str]:
        """A sentence for each list that the changes say has no rows, and that has rows once they are applied."""
        return [
            f"{label_of(path)} has rows, so it cannot also have none. To say that there are none, remove the rows."
            for box, path in self.none_boxes.items()
            if changes.get(box) and value_at(self.values, path)
        ]

    def _remove_empty_rows(self, path: str) -> None:
        rows = value_at(self.values, path)
        if not rows:
            return
        columns = _columns(path)
        rows[:] = [row for row in rows if any(as_text(row.get(name)).strip() for name in columns)]
        if not rows:  # An empty list of openings would state that there are none.
            parent, _, field = path.rpartition(".")
            del value_at(self.values, parent)[field]

    def move_up(self, row: str) -> None:
        """Swaps a row, given as `list.key`, with the one above it."""
        path, _, key = row.rpartition(".")
        if path not in self.lists:
            return
        rows = value_at(self.values, path) or []
        for index in range(1, len(rows)):
            if rows[index]["key"] == key:
                rows[index - 1], rows[index] = rows[index], rows[index - 1]


def _columns(path: str) -> Mapping[str, FieldInfo]:
    """The fields of each row of a list."""
    model = model_in(fields_along(path.split("."))[-1])
    assert model is not None
    return model.model_fields


def _which_point(field: str, indexes: list[str]) -> str:
    """Where in a field of many points a problem is, such as “outline 2: point 5: ”."""
    levels = ("point",) if field in SINGLE_LINES else ("outline", "point")
    return "".join(f"{level} {int(index) + 1}: " for level, index in zip(levels, indexes, strict=False))


def _field_for(place: str, names: Mapping[str, str]) -> str | None:
    """The name of the field that shows a problem at `place`. `names` has each field's name by its path."""
    parent = place.rpartition(".")[0]
    if name := names.get(place) or names.get(parent):
        return name
    if not parent:
        return None
    # A problem with a whole row shows on the row's first field.
    return next((name for path, name in names.items() if path.startswith(f"{place}.")), None)


class ConditionForm(StepForm):
    """One loading condition, with a field for the persons on each deck and the fill of each tank."""

    def __init__(self, draft: Document, index: int, paging: Paging | None = None) -> None:
        self.row_names = {field: row_names(draft, field) for field in BY_ROW}
        super().__init__(draft, BY_SLUG["conditions"], CONDITION_GROUPS, root=f"conditions.{index}", paging=paging)

    def _add_fields(self, path: str) -> Iterator[list[str]]:
        if path not in BY_ROW:
            yield from super()._add_fields(path)
            return
        label, help_text = BY_ROW_LABELS[path]
        for key, name in self.row_names[path].items():
            field = form_field(Condition.model_fields[path], self.units, label.format(name))
            field.help_text = help_text
            self.fields[f"{path}.{key}"] = field
            yield [f"{path}.{key}"]

    def path_of(self, name: str) -> str:
        field, _, key = name.partition(".")
        if field in BY_ROW and key:  # A vessel file lists these by the deck's or tank's name.
            name = f"{field}.{self.row_names[field].get(key, key)}"
        return super().path_of(name)

    def needed(self, name: str) -> bool:
        top = name.partition(".")[0]
        if value_at(self.values, name) not in EMPTY or top == "persons":
            return True
        from_weights = self.text_of("from_weights") == "yes"
        if top in BUILD_UP:
            return from_weights and (top != "crowd_at" or bool(self.text_of("crowding")))
        if from_weights and (name in CALCULATED or (name.startswith("wind_") and self.draft.get("profile"))):
            return False
        return self._would_be_used(name) and super().needed(name)

    def _would_be_used(self, name: str) -> bool:
        """Whether a figure typed here would be used, given the draft's hull and tables."""
        if name == "lcg":
            tables = (self.draft.get(field) or {} for field in ("hydrostatics", "cross_curves"))
            has_several_trims = any(len(set(table.get("trim") or ())) > 1 for table in tables)
            return bool(self.draft.get("hull")) or has_several_trims
        if name == "tcg":
            return bool(self.draft.get("hull") or self.draft.get("cross_curves"))
        # A table such as `downflooding_angles` gives every condition its `downflooding_angle`.
        return not self.draft.get(f"{name}s")

    def apply(self, changes: Mapping[str, str]) -> None:
        super().apply(changes)
        if decks := {deck["key"] for deck in decks_of(self.draft)}:
            # A vessel file without decks names them loosely. Once there are decks, only they count.
            for name in set(self.values.get("persons", {})) - decks:
                del self.values["persons"][name]


class ChecklistForm(StepForm):
    """A box for each statement that applies, named by its rule."""

    def __init__(self, draft: Document) -> None:
        super().__init__(draft, BY_SLUG["checklist"], {"Statements": ["attested"]})

    def _add_fields(self, path: str) -> Iterator[list[str]]:
        for item in self.visibility.required.attestations:
            label = f"{item.title} ({item.citation})"
            self.fields[item.id] = TypedField(label=label, help_text=item.reason, widget=TickBox)
            yield [item.id]

    def text_of(self, name: str) -> str:
        return "yes" if name in self.draft.get("attested", ()) else ""

    def needed(self, name: str) -> bool:
        return True

    def apply(self, changes: Mapping[str, str]) -> None:
        before = self.draft.get("attested", ())
        attested = [name for name in self.fields if changes.get(name, self.text_of(name))]
        if self.visibility.built.problems:
            # A draft with an error in it may be hiding statements that do apply.
            attested += [name for name in before if name not in self.fields]
        if set(attested) != set(before):
            self.draft["attested"] = attested
