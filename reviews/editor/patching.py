"""Applies a remedy to a draft. Whatever the remedy does not change stays as it was typed, under its own key."""

from collections.abc import Mapping
from typing import Any

from reviews.editor.drafting import BY_ROW, Document, as_draft


def patched(draft: Document, document: Document, patch: Mapping[str, Any]) -> Document:
    """`document` is the draft's own vessel file, and `patch` has the new value of each of its fields that changes."""
    after = {name: value for name, value in (document | dict(patch)).items() if value is not None}
    return as_draft(_merged(draft, document, after))


def _merged(typed: Any, before: Any, after: Any) -> Any:
    """The typed value, with what differs between `before` and `after` changed."""
    if before == after:
        return typed
    if isinstance(typed, dict) and isinstance(after, dict):
        before = before or {}
        merged = {name: value for name, value in typed.items() if name in after or name not in before}
        for name, value in after.items():
            if value != before.get(name):
                # A draft lists persons and fills by key and not by name, so those are replaced whole.
                merged[name] = value if name in BY_ROW else _merged(typed.get(name), before.get(name), value)
        return merged
    if isinstance(typed, list) and typed and isinstance(typed[0], dict) and len(after) >= len(typed):
        return [*map(_merged, typed, before, after), *after[len(typed) :]]
    return after
