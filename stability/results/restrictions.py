"""The restrictions that a regime adds to a letter, as data."""

from stability.results.findings import Result


class Restriction(Result):
    title: str
    text: str
