"""Tells a list that was pasted over in another order from one whose rows were renamed.

If a row gets another's name, or gives up its own to another, along with other figures, then it stands for another
tank, deck or space. What referred to it must stay with the name.

grid-paste.js sends a pasted line to the row that has its name, and so prevents most of this. It does not see rows that
are typed over, or those above the cursor, and it may not be running at all.
"""

from reviews.editor.drafting import BY_ROW, ROW_KEY, Document, row_names, single_spaced, value_at

NAMED_LISTS = ("tanks", "compartments", "dredge.hoppers", "details.decks")
# Starts the key under which a condition keeps its entry for a name that a paste took away, for Undo to bring back.
SET_ASIDE = f"{ROW_KEY} "


class RowsBefore:
    """The rows that others refer to, taken before an edit. A draft that is replaced whole has none pasted over."""

    def __init__(self, draft: Document) -> None:
        self._rows = {path: [(row, dict(row)) for row in value_at(draft, path) or ()] for path in NAMED_LISTS}

    def pasted_over(self, draft: Document, path: str) -> set[str]:
        """The keys of the rows of a list that no longer stand for what they did."""
        old_names = {_name(old) for _, old in self._rows[path]} - {""}
        new_names = {_name(row) for row in value_at(draft, path) or ()} - {""}
        renamed = [(row, old) for row, old in self._rows[path] if _name(row) != _name(old)]
        is_reordered = any(
            _figures(row) != _figures(old) and (_name(row) in old_names or _name(old) in new_names)
            for row, old in renamed
        )
        return {row["key"] for row, _ in renamed} if is_reordered else set()

    def move_entries(self, draft: Document) -> None:
        """Keeps each condition's persons and fills with the names of their decks and tanks."""
        for field, path in BY_ROW.items():
            if not (displaced := self.pasted_over(draft, path)):
                continue
            old_names = {old["key"]: _name(old) for _, old in self._rows[path]}
            names = {key: name for key, name in row_names(draft, field).items() if name != old_names.get(key)}
            for entries in filter(None, (each.get(field) for each in draft.get("conditions", ()))):
                by_name = {name: entries[key] for key, name in old_names.items() if key in entries}
                entries |= {SET_ASIDE + old_names[key]: entries.pop(key) for key in displaced & entries.keys()}
                for key, name in names.items():
                    if (entry := by_name.get(name, entries.pop(SET_ASIDE + name, None))) is not None:
                        entries[key] = entry


def _name(row: Document) -> str:
    return single_spaced(row.get("name") or "")


def _figures(row: Document) -> Document:
    return {column: value for column, value in row.items() if column != "name" and value not in (None, "")}
