"""What a reader records as it works: notes, assumptions and questions for the user."""

from dataclasses import dataclass, field, replace

from stability.core.errors import ChoiceProblem, Problem


class UnreadableError(Exception):
    """A problem with the file that stops the reading."""

    def __init__(self, place: str, cause: str, *, choice: str = "") -> None:
        super().__init__(place, cause)
        self.problem = ChoiceProblem(place, cause, choice) if choice else Problem(place, cause)


class UnansweredError(Exception):
    """The reading cannot go on until the questions in the log are answered."""


@dataclass
class Log:
    """The notes, assumptions and questions from reading one file.

    Apart from the notes, everything is keyed by the choice that it concerns, such as "units.gz".
    """

    notes: list[str] = field(default_factory=list)
    understood: dict[str, str] = field(default_factory=dict)
    alternatives: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    questions: dict[str, ChoiceProblem] = field(default_factory=dict)
    proposals: dict[str, str] = field(default_factory=dict)

    def note(self, text: str) -> None:
        """Adds a note, unless it is there already."""
        if text not in self.notes:
            self.notes.append(text)

    def ask(self, key: str, place: str, question: str) -> None:
        """Records a question that the choice `key` would answer. Only the first for each choice is kept."""
        self.questions.setdefault(key, ChoiceProblem(place, question, key))

    def propose(self, key: str, answer: str, reason: str) -> None:
        """Proposes an answer to the question already asked for `key`, which then gives the reason."""
        if key not in self.proposals:
            self.proposals[key] = answer
            self.questions[key] = replace(self.questions[key], cause=f"{self.questions[key].cause} {reason}")

    def stop_if_unanswered(self) -> None:
        """Raises UnansweredError if there are questions.

        It is called only at the end of a stage, so that the user can answer several questions at once.
        """
        if self.questions:
            raise UnansweredError


def quote(text: object, limit: int = 60) -> str:
    """Puts text from a file in quotation marks, shortened and made safe for a message."""
    return f'"{shorten(text, limit)}"'


def shorten(text: object, limit: int = 60) -> str:
    """Cuts text to `limit` characters on one line, with a question mark for each that cannot be printed."""
    words = " ".join(str(text)[: 4 * limit].split())
    shown = "".join(character if character.isprintable() else "?" for character in words)
    return shown if len(shown) <= limit else shown[: limit - 1] + "…"


def listed(items: list[str], conjunction: str = "and", limit: int = 8) -> str:
    """Joins items as in "a, b and c", counting any beyond `limit`."""
    if len(items) > limit:
        items = [*items[:limit], f"{len(items) - limit} more"]
    return f" {conjunction} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def count_of(number: int, thing: str) -> str:
    """A number with its noun, as in "1 crack" or "1,200 triangles"."""
    return f"{number:,} {thing}{'' if number == 1 else 's'}"
