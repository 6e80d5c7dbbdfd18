"""What checking a vessel in the other unit system would change."""

from stability.results.findings import Outcome, Result


class Change(Result):
    """One finding or limit, in words, before and after. Either is None where there is none."""

    label: str
    before: str | None
    after: str | None


class SwitchEffects(Result):
    before: Outcome
    after: Outcome
    findings: tuple[Change, ...]
    limits: tuple[Change, ...]
    has_limits: bool  # whether both checks found limits to compare
