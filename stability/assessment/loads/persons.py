"""Tests the numbers of persons aboard. Everyone beyond the required crew counts as a passenger."""

from collections.abc import Mapping

from stability.assessment.loads.findings import LoadFindings
from stability.assessment.loads.words import quoted
from stability.loading.persons import count_of_persons
from stability.results.limits import Load as LoadLimits


def check_persons(found: LoadFindings, persons: Mapping[str, int] | None, allowed: LoadLimits) -> None:
    if persons is None:
        if allowed.decks:
            found.unchecked.append("The number of persons on each deck is not given.")
        return
    if len(allowed.decks) != 1 and (allowed.decks or persons):
        _count(found, "Persons aboard", "aboard", sum(persons.values()), allowed.persons)
    for deck in allowed.decks:
        most = min(deck.persons, allowed.persons)
        _count(found, f"Persons on “{deck.name}”", f"on “{deck.name}”", persons.get(deck.name, 0), most)

    # Several decks may each have room for the same crew, who can be on only one at a time.
    crew_needed = {deck.name: min(persons.get(deck.name, 0), deck.persons) - deck.passengers for deck in allowed.decks}
    crew_needed = {name: count for name, count in crew_needed.items() if count > 0}
    if len(crew_needed) > 1 and (over := sum(crew_needed.values()) - allowed.crew) > 0:
        found.breaches.append(
            f"With a crew of {allowed.crew}, {quoted(list(crew_needed))} together carry {count_of_persons(over)} more "
            "than allowed, since the rest of their places are for crew only."
        )


def check_plan_persons(found: LoadFindings, persons: Mapping[str, int] | None, crew: int, most: int | None) -> None:
    """Tests a plan's own limit on passengers, if it has one."""
    if persons is not None and most is not None:
        aboard = max(sum(persons.values()) - crew, 0)
        _count(found, "Persons besides the crew", "besides the crew with this loading", aboard, most)


def _count(found: LoadFindings, label: str, where: str, count: int, most: int) -> None:
    if found.gauge(label, count, str(count), f"at most {most}", high=most):
        found.breaches.append(
            f"There {'is' if count == 1 else 'are'} {count_of_persons(count)} {where}, which is {count - most} more "
            f"than the {most} allowed."
        )
