"""A list of a draft as a grid: one header, and a row of fields for each entry. `parts/grid.html` lays it out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django import forms
from pydantic.fields import FieldInfo

from reviews.editor.drafting import kind_of
from reviews.forms.fields import Shown, choices_of
from reviews.forms.paging import PageLink
from stability.vessel.fields import is_number_list

SHORT_WORD = 7  # letters


@dataclass(frozen=True)
class Column:
    """One column. It is needed if any of its cells is."""

    id: str
    name: str
    field: forms.Field
    kind: str  # figure, figures, choice or text, which sets its width
    needed: bool

    @property
    def classes(self) -> str:
        """Its kind, and `long` if its label has a word that would not fit above a figure."""
        is_long = max(map(len, str(self.field.label).split())) > SHORT_WORD
        return f"{self.kind} long" if is_long else self.kind


@dataclass(frozen=True)
class Row:
    number: int
    name: str  # as `list.key`
    cells: Shown


@dataclass(frozen=True)
class Grid:
    """One page of a list. `none` is the box that says the list has no rows, if that is an answer to the rules."""

    path: str
    heading: str
    help: str
    model_fields: Mapping[str, FieldInfo]
    rows: Sequence[Row]
    room: int  # how many rows this page may hold, given those on the others
    pages: Sequence[PageLink]
    none: forms.BoundField | None
    needed: bool

    @property
    def is_ordered(self) -> bool:
        """Whether a row can be moved up. Only the order of the decks counts."""
        return self.path == "details.decks"

    @property
    def continues(self) -> bool:
        """Whether the list goes on to another page."""
        return bool(self.pages) and not self.pages[-1].is_current

    @property
    def columns(self) -> list[Column]:
        by_column = zip(*(row.cells for row in self.rows), strict=True)
        return [
            Column(f"id_{self.path}.{name}", name, cells[0][0].field, _kind(field), any(each for _, each in cells))
            for (name, field), cells in zip(self.model_fields.items(), by_column, strict=True)
        ]

    def lines(self) -> list[tuple[Row, list[tuple[Column, forms.BoundField, bool]]]]:
        """Each row, with the column of each of its cells. A cell is described by its column's help."""
        columns, lines = self.columns, []
        for row in self.rows:
            cells = [(column, *cell) for column, cell in zip(columns, row.cells, strict=True)]
            for column, field, _ in cells:
                field.field.widget.attrs["aria-describedby"] = f"{column.id}_helptext {field.auto_id}_error"
            lines.append((row, cells))
        return lines


def _kind(field: FieldInfo) -> str:
    if choices_of(field):
        return "choice"
    if is_number_list(field):
        return "figures"
    return "figure" if kind_of(field) in {"number", "count"} else "text"
