"""A run's table of contents, which lets a page find what it shows without reading the whole report.

It is stored as JSON. Each number in it is a position in one of the report's lists.
"""

from pydantic import BaseModel

from stability.results.findings import Outcome


class CellEntry(BaseModel):
    """Where to find one damage case, from one side, in one condition, on one basis."""

    condition: str
    basis: str
    findings: list[int]
    worst: int  # of those findings
    rank: int | None  # among the run's cells, the worst first; None for one that only adds to a subdivision index
    stages: list[int]  # its states, the final one first
    final: int | None  # the final state, if a finding judges it
    cases: list[int]  # the required cases of its name


class FindingGroup(BaseModel):
    """All the findings of one rule that fail, or all that are referred."""

    outcome: Outcome
    rule: str
    title: str
    citation: str
    where: str
    detail: str
    first: int
    worst: int


class Contents(BaseModel):
    """No field has a default, so a run that lacks its contents can never seem to have nothing to decide."""

    abridged: list[int]  # the findings of `CheckRun.abridged`
    groups: list[FindingGroup]  # failures, and then referrals
    columns: list[tuple[str, str]]  # of the damage matrix: each a condition and a basis
    case_count: int  # the rows of that matrix that pass or fail by themselves
    losses: list[CellEntry]  # one for each of the subdivision index's losses
