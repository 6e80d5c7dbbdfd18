"""The plan for a simplified proof test, as a report stores it."""

from stability.results.findings import Missing, Result, Step


class PlanLine(Result):
    label: str
    value: float | None  # None until what it needs is given
    text: str


class Plan(Result):
    citation: str
    lines: tuple[PlanLine, ...]
    instructions: tuple[str, ...]
    working: tuple[Step, ...]
    missing: tuple[Missing, ...]
