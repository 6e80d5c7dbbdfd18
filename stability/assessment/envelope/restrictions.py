"""Gathers what every regime adds to a vessel's letter and booklet."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any

from stability import regimes
from stability.results.limits import Limits
from stability.results.report import Report
from stability.results.restrictions import Advice, Phrases, Restriction
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Additions:
    restrictions: tuple[Restriction, ...]  # in the order of the list of regimes
    phrases: Phrases


def additions_to_letter(vessel: Vessel, report: Report, limits: Limits) -> Additions:
    """Asks each regime for its restrictions. They add up, since one vessel can come under several regimes."""
    approved = ApprovedVessel(vessel, report, limits)
    added = [each for regime in regimes.REGIMES if regime.restrictions for each in regime.restrictions(approved)]
    return Additions(
        restrictions=tuple(each for each in added if isinstance(each, Restriction)),
        phrases=_merged(each for each in added if isinstance(each, Phrases)),
    )


def advice_to_master(vessel: Vessel, report: Report, limits: Limits) -> list[Advice]:
    approved = ApprovedVessel(vessel, report, limits)
    return [each for regime in regimes.REGIMES if regime.advice for each in regime.advice(approved)]


def _merged(all_phrases: Iterable[Phrases]) -> Phrases:
    """Raises ValueError if two regimes word one phrase differently, since the letter could print only one."""
    changed: dict[str, Any] = {}
    for phrases in all_phrases:
        for field in fields(phrases):
            words = getattr(phrases, field.name)
            if words != field.default and changed.setdefault(field.name, words) != words:
                raise ValueError(f"Two regimes give different words for the letter's phrase “{field.name}”.")
    return Phrases(**changed)
