"""What a regime adds to a letter or a booklet, as data. It is written from the stored vessel and report."""

from dataclasses import dataclass
from enum import Enum, auto

from stability.results.text import Text, join


class StandardClause(Enum):
    """The clauses of every letter to which a regime may add a sentence."""

    ROUTE = auto()
    PERSONS = auto()
    DRAFT = auto()


@dataclass(frozen=True)
class Table:
    """Limits that depend on each other, such as GM and draft. The first cell of each row names it."""

    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    keyed: bool = False  # whether a row's first cell means nothing without its heading

    def __str__(self) -> str:
        """A sentence for each row, for where a table cannot be drawn."""
        sentences = []
        for name, *cells in self.rows:
            labeled = (f"{heading} {cell}" for heading, cell in zip(self.headings[1:], cells, strict=True) if cell)
            key = f"{self.headings[0]} {name}" if self.keyed else name
            sentences.append(f"{key}: {'; '.join(labeled)}.")
        return " ".join(sentences)


@dataclass(frozen=True, kw_only=True)
class Restriction:
    """One order to the master. A title and a text make a numbered clause of the letter, and the rest is optional."""

    title: str
    text: Text | str
    points: tuple[Text | str, ...] = ()  # sentences after the text, each on a line of its own
    table: Table | None = None
    # A shorter form that can be read by itself, for the Certificate of Inspection and the site.
    summary: str = ""
    # A warning under the table at the head of the letter, if its figures would mislead without it.
    caution: Text | str = ""
    # Puts the text inside that clause, and not in a clause of its own.
    within: StandardClause | None = None

    def __post_init__(self) -> None:
        if self.within and (self.table or self.points):
            raise ValueError(f"“{self.title}” has a table or points, so it needs a clause of its own.")

    @property
    def in_brief(self) -> str:
        """The summary, or else the whole restriction as plain text."""
        return self.summary or str(join([self.text, *self.points, str(self.table or "")]))


@dataclass(frozen=True)
class Advice:
    """Precautions for the booklet, under one heading. They set no figure and permit nothing."""

    title: str
    points: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Phrases:
    """The words in a letter's standard clauses that depend on the kind of vessel. A regime sets only those it needs."""

    passengers: str = "passengers"  # what the persons who are not crew are called
    fully_loaded: str = "Fully loaded"  # when the limit on trim applies, in a letter that has no envelope
    special_cargo: str = ""  # one that the regime's own restrictions limit, so that "no cargo" does not forbid it
    cargo_table: str = ""  # the name of a table whose deck cargo may be carried in place of the usual limit
    special_tanks: str = ""  # likewise, spaces that the limit on slack tanks does not cover
    damage_assumption: str = ""  # ends the sentence that says which damage stability rules are met
    damage_basis: Text | str = ""  # replaces the whole paragraph on subdivision and damage stability
