"""How a body of law is declared, so that the check, the coverage table and the letter all find it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from stability.results.restrictions import Restriction
from stability.rules.restrictions import ApprovedVessel


@dataclass(frozen=True, kw_only=True)
class Regime:
    name: str
    restrictions: Callable[[ApprovedVessel], Iterable[Restriction]] | None = None
