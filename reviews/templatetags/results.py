"""What a run's results open on, and which of them are folded away."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Generic, Protocol, TypeVar

from django import template

from reviews.presenters.results import Outline
from reviews.presenters.synopsis import Synopsis

register = template.Library()


class Judged(Protocol):
    @property
    def needs_attention(self) -> bool: ...


J = TypeVar("J", bound=Judged)


@dataclass
class Folding(Generic[J]):
    shown: list[J] = field(default_factory=list)
    folded: list[J] = field(default_factory=list)


@register.filter
def folding(results: Iterable[J]) -> Folding[J]:
    """Parts what fails, is incomplete or is referred, which is always shown, from the rest."""
    parted = Folding[J]()
    for result in results:
        (parted.shown if result.needs_attention else parted.folded).append(result)
    return parted


@register.filter
def synopsis(outline: Outline) -> Synopsis:
    return Synopsis(outline)
