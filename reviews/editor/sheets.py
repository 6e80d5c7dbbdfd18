"""What the pages show of a draft's long lists, which come and go as spreadsheets."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reviews.editor.drafting import Document
from stability.core.units import LENGTH, Units
from stability.readers.tables.log import listed
from stability.vessel.model import ROW_KEYS
from stability.vessel.sheets import cells_of, layout_of

RowKey = tuple[Any, ...]

MAX_ROWS_SHOWN = 200


def key_of(name: str, row: Mapping[str, Any]) -> RowKey:
    """The values that tell a row from the others in the list `name`."""
    return tuple(row.get(column) or None for column in ROW_KEYS[name])


def excerpt(name: str, rows: Sequence[Document], units: Units) -> dict[str, Any]:
    """The first rows of a list, for `parts/excerpt.html`."""
    headings, *cells = cells_of(name, rows[:MAX_ROWS_SHOWN], units, with_words=False)
    return {"headings": headings, "rows": cells, "total": len(rows)}


def column_guide(name: str, units: Units) -> Iterator[tuple[str, str]]:
    """The label of each column of a list's sheet, and what it takes."""
    layout = layout_of(name)
    for column in layout.columns:
        takes = [word.lower() for word in column.words.values()]
        if column.quantity:
            unit = column.quantity.unit(units)
            takes.insert(0, f"a figure in {unit}" if unit else "a figure")
        sentence = listed(takes, "or") or "a name"
        optional = "" if column.required else "Optional."
        yield column.label, f"{sentence[0].upper()}{sentence[1:]}. {column.help} {optional}".strip()
    if layout.has_curve:
        yield (
            "GZ at 5°, and so on",
            f"A figure in {LENGTH.unit(units)}. Each angle of the curve has a column. Optional.",
        )
