"""Which rules apply to a vessel and why, as a report stores it."""

from stability.results.findings import Missing, Result


class Ruling(Result):
    id: str
    title: str
    treatment: str
    binds: bool | None  # None while a missing fact could decide it either way
    reason: str
    missing: tuple[Missing, ...]


class Applicability(Result):
    subchapter: str | None
    subchapter_reason: str
    simplified_test: Ruling
    information: str  # the form that the stability information takes
    office: str
    rules: tuple[Ruling, ...]
