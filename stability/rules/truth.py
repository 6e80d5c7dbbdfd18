"""Facts about a vessel that may be true, false or unknown, and that remember why."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from stability.vessel.fields import value_at
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Truth:
    """True, false or unknown, with the reason.

    `why` holds clauses that complete “The vessel …”. An unknown has the fields that would settle it instead.
    """

    value: bool | None
    why: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        raise TypeError("ask whether it is `certain` or `possible`")

    @property
    def certain(self) -> bool:
        return self.value is True

    @property
    def possible(self) -> bool:
        """Whether it is true or unknown."""
        return self.value is not False

    def __invert__(self) -> "Truth":
        return Truth(None if self.value is None else not self.value, self.why, self.missing)

    def __and__(self, other: "Truth") -> "Truth":
        if self.value is False or other.value is False:
            return self if self.value is False else other
        if self.value and other.value:
            return Truth(value=True, why=tuple(dict.fromkeys(self.why + other.why)))
        return Truth(None, missing=tuple(dict.fromkeys(self.missing + other.missing)))

    def __or__(self, other: "Truth") -> "Truth":
        return ~(~self & ~other)

    def called(self, yes: str, no: str) -> "Truth":
        """The same fact, in fewer words."""
        return self if self.value is None else known(self.value, yes, no)

    @property
    def reason(self) -> str:
        """The clauses as a sentence."""
        if not self.why:
            return ""
        *first, last = self.why
        return f"The vessel {', '.join(first)} and {last}." if first else f"The vessel {last}."


ALWAYS = Truth(value=True)


def known(value: bool, yes: str, no: str) -> Truth:
    """A fact that is known, with the clause for each answer. An empty clause is left out of the reason."""
    clause = yes if value else no
    return Truth(value, (clause,) if clause else ())


def fact(vessel: Vessel, path: str, yes: str, no: str, test: Callable[[Any], bool] = bool) -> Truth:
    """A test of one field of the vessel, which is unknown while that field is empty."""
    value = value_at(vessel, path)
    return Truth(None, missing=(path,)) if value is None else known(test(value), yes, no)
