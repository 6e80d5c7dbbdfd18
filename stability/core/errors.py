"""The one error that the library raises for input it cannot use."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: its place (a field's path, or a sheet and row) and its cause."""

    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


@dataclass(frozen=True)
class ChoiceProblem(Problem):
    """A problem that one of the table reader's choices can solve, such as "columns.gz".

    The cause does not name the choice, since it is a field on a page, a flag on the command line and a key in a
    vessel file. Each of those adds its own name for it.
    """

    choice: str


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

    def with_hints(self, hint: Callable[[str], str]) -> "InputError":
        """The same error, with `hint(choice)` added to the cause of each problem that a choice can solve."""
        problems = [
            Problem(each.place, f"{each.cause} ({hint(each.choice)})") if isinstance(each, ChoiceProblem) else each
            for each in self.problems
        ]
        return InputError(self.source, problems)

    def __str__(self) -> str:
        return "\n".join(f"{self.source}: {problem}" if self.source else str(problem) for problem in self.problems)
