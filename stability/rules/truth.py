"""Facts about a vessel that may be true, false or unknown, and that remember why."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from stability.vessel.fields import value_at
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Clause:
    """Words that complete “The vessel …”."""

    words: str
    # For a clause that bounds a figure: its field and direction, and a number that grows as the bound tightens.
    bounds: tuple[str, bool] | None = None
    tightness: float = 0.0

    def implies(self, other: "Clause") -> bool:
        """Whether the other goes without saying, as “under 150 gross tons” does beside “under 100”."""
        return self.bounds is not None and self.bounds == other.bounds and self.tightness > other.tightness


@dataclass(frozen=True)
class Truth:
    """True or false, with the clauses that say why; or unknown, with the fields that would settle it."""

    value: bool | None
    why: tuple[Clause, ...] = ()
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
        *first, last = (clause.words for clause in self.why if not any(other.implies(clause) for other in self.why))
        return f"The vessel {', '.join(first)} and {last}." if first else f"The vessel {last}."


ALWAYS = Truth(value=True)


def known(value: bool, yes: str, no: str) -> Truth:
    """A fact that is known, with the clause for each answer. An empty clause is left out of the reason."""
    clause = yes if value else no
    return Truth(value, (Clause(clause),) if clause else ())


def fact(vessel: Vessel, path: str, yes: str, no: str, test: Callable[[Any], bool] = bool) -> Truth:
    """A test of one field of the vessel, which is unknown while that field is empty."""
    value = value_at(vessel, path)
    return Truth(None, missing=(path,)) if value is None else known(test(value), yes, no)


def exceeds(vessel: Vessel, path: str, limit: float, yes: str, no: str, *, or_equals: bool = False) -> Truth:
    """Whether a field is over a limit. A reason that has several limits on one field gives only the tightest."""
    value = value_at(vessel, path)
    if value is None:
        return Truth(None, missing=(path,))
    over = bool(value >= limit if or_equals else value > limit)
    # Of two bounds at one limit, the one that leaves the limit itself out is the tighter.
    strictness = 0.5 if over != or_equals else 0.0
    return Truth(over, (Clause(yes if over else no, (path, over), (limit if over else -limit) + strictness),))
