"""Which of a draft's fields can be asked on the page of what is still needed, in what order, and by what name.

A question is named by its field's path, with each row given by its key, so that a post still finds it after another
row was removed. Tables, whole lists and outlines are not asked there: they have pages of their own.
"""

from collections.abc import Iterator

from reviews.editor.drafting import BY_ROW, ROW_LISTS, Document, row_names, value_at
from reviews.editor.steps import CONDITION_GROUPS, STEPS
from stability.vessel.fields import fields_along, model_in
from stability.vessel.points import AXES

ANY = "*"


def _patterns() -> Iterator[str]:
    for step in STEPS:
        paths = step.paths
        if step.slug == "conditions":
            names = (name for group in CONDITION_GROUPS.values() for name in group if name not in ROW_LISTS)
            paths = [f"conditions.*.{name}.*" if name in BY_ROW else f"conditions.*.{name}" for name in names]
        for path in paths:
            if path in ROW_LISTS and (row := model_in(fields_along(path.split("."))[-1])):
                yield from (f"{path}.*.{column}" for column in row.model_fields)
            elif path not in AXES:
                yield path


# Other rows may refer to a row by its name, so that is changed only in its own step.
ORDER = {pattern: rank for rank, pattern in enumerate(_patterns()) if not pattern.endswith(".*.name")}


def split_row(name: str) -> tuple[str, str, str]:
    """The list, the row and the rest of a path or a name. The first two are empty if it is in no list."""
    for rows in ("conditions", *ROW_LISTS):
        if name.startswith(f"{rows}."):
            row, _, rest = name.removeprefix(f"{rows}.").partition(".")
            return rows, row, rest
    return "", "", name


def pattern_of(name: str) -> str:
    """A name with `*` for each key in it."""
    rows, _, rest = split_row(name)
    if not rows:
        return name
    field, _, key = rest.partition(".")
    return f"{rows}.{ANY}.{field}.{ANY}" if key else f"{rows}.{ANY}.{field}"


def names_for(draft: Document, path: str) -> list[str]:
    """The questions that ask for a path of the vessel file. Persons and fills have one for each deck or tank."""
    rows, index, rest = split_row(path)
    names = [path]
    if rows:
        row = f"{rows}.{value_at(draft, rows)[int(index)]['key']}"
        field, _, named = rest.partition(".")
        if rows == "conditions" and field in BY_ROW:
            keys = [key for key, name in row_names(draft, field).items() if named in {"", name}]
            names = [f"{row}.{field}.{key}" for key in keys]
        else:
            names = [f"{row}.{field}"]
    return [name for name in names if pattern_of(name) in ORDER]


def path_for(draft: Document, name: str) -> str | None:
    """The place in the vessel file of a question, or None if its row has been removed."""
    rows, key, rest = split_row(name)
    if not rows:
        return name
    keys = [row["key"] for row in value_at(draft, rows) or []]
    field, _, inner = rest.partition(".")
    if inner:
        if inner not in (names := row_names(draft, field)):
            return None
        rest = f"{field}.{names[inner]}"
    return f"{rows}.{keys.index(key)}.{rest}" if key in keys else None
