"""How the conditions and the lightship were built up, as a report keeps it."""

from stability.findings import Result


class LoadingSummary(Result):
    pass
