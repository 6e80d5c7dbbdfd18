"""The one error that the library raises for input it cannot use."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: its place (a field's path, or a sheet and row) and its cause."""

    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class InputError(ValueError):
    """A file or value that cannot be read. Each line of the message names the file, place and cause."""

    def __init__(self, source: str, problems: Iterable[Problem]) -> None:
        self.source = source
        self.problems = tuple(problems)
        super().__init__(source, self.problems)

    @classmethod
    def at(cls, source: str, place: str, cause: str) -> "InputError":
        """An error with a single problem."""
        return cls(source, [Problem(place, cause)])

    def __str__(self) -> str:
        return "\n".join(f"{self.source}: {problem}" if self.source else str(problem) for problem in self.problems)
