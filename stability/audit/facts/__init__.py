"""Finds contradictions: two statements of one fact that cannot both hold.

`table.py` lists the facts, `sources/` reads what the file says of each, and `comparison.py` compares them.
"""

from collections.abc import Iterable

from stability.audit.facts.comparison import Fact
from stability.audit.facts.evidence import Evidence, Place, Statement
from stability.audit.facts.table import CENTERS, FACTS, WEIGHING
from stability.results.findings import Discrepancy
from stability.vessel.model import Vessel

__all__ = ["CENTERS", "WEIGHING", "Evidence", "contradictions", "worse_value"]

_GOVERNED = {fact.path: fact for fact in FACTS if fact.is_governed}


def contradictions(evidence: Evidence, facts: Iterable[Fact] = FACTS) -> list[Discrepancy]:
    """Compares every statement of each fact. An input is reported once, however many others contradict it."""
    found: dict[tuple[str, str], Discrepancy] = {}
    for fact in facts:
        for each in fact.discrepancies(evidence):
            found.setdefault((each.quantity, each.fields[0]), each)
    return list(found.values())


def worse_value(vessel: Vessel, path: str) -> Statement | None:
    """What the rules must use in place of a field, if a measurement elsewhere in the file contradicts it."""
    return _GOVERNED[path].worse_value(Place(Evidence(vessel), path)) if path in _GOVERNED else None
