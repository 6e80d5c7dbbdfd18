"""One page of a draft."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from stability.assessment.required_inputs import RequiredInputs

Groups = Mapping[str, list[str]]
"""Paths of fields, under the heading of their fieldset. A list of rows has a fieldset to itself."""


@dataclass(frozen=True)
class Step:
    """One page of a draft: its fields, in groups.

    While `when` is false, it shows only the fields that are filled in or that a rule needs.
    """

    slug: str
    title: str
    lead: str
    groups: Groups
    when: Callable[[RequiredInputs], bool] = lambda _: True
    # For a step that most drafts do without: whether this one lists it even before anything in it is filled in.
    listed: Callable[[Mapping[str, Any]], bool] | None = None

    @property
    def paths(self) -> list[str]:
        return [path for paths in self.groups.values() for path in paths]


def under(prefix: str, *names: str | Iterable[str]) -> list[str]:
    """The paths of fields within `prefix`: `under("vessel", "beam depth")` is `vessel.beam` and `vessel.depth`."""
    return [f"{prefix}.{name}" for each in names for name in (each.split() if isinstance(each, str) else each)]


def calculated(required: RequiredInputs) -> bool:
    """Whether stability is shown by calculation, as opposed to a proof test alone."""
    return required.by_calculation
