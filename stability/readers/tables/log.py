"""What the stages say as they work: notes, what they took each choice to be, and what they must ask."""

from dataclasses import dataclass, field

from stability.core.errors import Problem


class UnreadableError(Exception):
    """A fault that ends the reading."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.problem = Problem(place, cause)


class UnsettledError(Exception):
    """The reading cannot go on until the questions in the log are answered."""


@dataclass
class Log:
    """Apart from the notes, everything is keyed by the choice that it concerns, such as "units.gz"."""

    notes: list[str] = field(default_factory=list)
    understood: dict[str, str] = field(default_factory=dict)
    alternatives: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    questions: dict[str, Problem] = field(default_factory=dict)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def ask(self, key: str, place: str, question: str) -> None:
        self.questions.setdefault(key, Problem(place, question))

    def settle(self) -> None:
        """End a stage. It asks all that it can before stopping, so that a person answers in few rounds."""
        if self.questions:
            raise UnsettledError


def quote(text: object, most: int = 60) -> str:
    """Text from a file, short enough and safe enough to put in a message."""
    return f'"{shorten(text, most)}"'


def shorten(text: object, most: int = 60) -> str:
    words = " ".join(str(text)[: 4 * most].split())
    shown = "".join(character if character.isprintable() else "?" for character in words)
    return shown if len(shown) <= most else shown[: most - 1] + "…"


def listed(items: list[str], joint: str = "and", most: int = 8) -> str:
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    return f" {joint} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
