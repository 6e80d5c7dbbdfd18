"""Marks the designer's own damage results when the arrangement that they were calculated for is changed.

A marked result counts for nothing until it is confirmed or replaced, or the arrangement is put back as it was.
"""

import hashlib
import json
from typing import Any

from reviews.editor.drafting import DAMAGE_RESULTS, Document, as_read, value_at
from reviews.editor.references import PINNED
from stability.core.units import Units
from stability.vessel.conversion import convert_document

OUTDATED = "outdated"
# What a flooding calculation starts from, with the columns that count. Names do not: results follow a renaming.
ARRANGEMENT = {
    "compartments": ("aft", "forward", "y", "z", "use", "permeability", "normally_full", "part"),
    "openings": ("x", "y", "z", "closure"),
    "dredge.hoppers": ("aft", "forward", "breadth", "bottom_breadth", "bottom", "knuckle", "overflow", "rim"),
}
_READ = ("units", "frames", "own_origin", "bulkheads", *(path.partition(".")[0] for path in ARRANGEMENT))
_DECIMALS = 4  # of a meter


class ResultsBefore:
    """A draft's damage results and the arrangement that they stand on, taken before an edit."""

    def __init__(self, draft: Document) -> None:
        self._keys = {result.get("key") for result in draft.get(DAMAGE_RESULTS) or ()}
        self._arrangement = _digest(draft) if self._keys else None

    def mark(self, draft: Document) -> None:
        """Marks each result that the edit has left behind, and clears any whose arrangement it has restored."""
        if self._arrangement is None or (now := _digest(draft)) == self._arrangement:
            return
        for result in draft.get(DAMAGE_RESULTS) or ():
            if result.get(OUTDATED) == _mark_for(result, now):
                del result[OUTDATED]
            elif result.get("key") in self._keys:
                result.setdefault(OUTDATED, _mark_for(result, self._arrangement))


def outdated_results(draft: Document) -> list[Document]:
    return [result for result in draft.get(DAMAGE_RESULTS) or () if result.get(OUTDATED)]


def _mark_for(result: Document, arrangement: str) -> str:
    """It covers the figures too, since a result that was retyped meanwhile is not for the arrangement that returns."""
    figures = {name: value for name, value in result.items() if name not in {OUTDATED, PINNED, "condition", "case"}}
    return _hashed([arrangement, figures])


def _hashed(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def _digest(draft: Document) -> str:
    """The same for one arrangement in either units, however its positions are typed and its rows ordered."""
    read = convert_document(as_read({name: draft[name] for name in _READ if name in draft}), Units.METRIC)
    bulkheads = _rounded(read.get("bulkheads") or [])
    parts = [sorted(bulkheads) if isinstance(bulkheads, list) else bulkheads]
    for path, columns in ARRANGEMENT.items():
        # A result follows its compartment's key, so two rows that trade their figures are another arrangement.
        cells = (
            [typed.get("key"), bool(row.get("cross_floods_to")), *(_rounded(row.get(name)) for name in columns)]
            for typed, row in zip(value_at(draft, path) or (), value_at(read, path) or (), strict=True)
        )
        parts.append(sorted(map(json.dumps, cells)))
    return _hashed(parts)


def _rounded(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_rounded(each) for each in value]
    # The first rounding takes out the noise of a conversion, which could tip the second.
    return round(round(value, 9), _DECIMALS) + 0.0 if isinstance(value, int | float) else value
