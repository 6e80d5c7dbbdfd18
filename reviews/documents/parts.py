"""What a document is made of, as data. Each kind of part has a template in `print/parts/`, which escapes its text."""

import base64
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Literal, TypeAlias

from stability.results.text import Text

SHORT_TABLE = 8  # rows


@dataclass(frozen=True)
class Status:
    """An outcome in a table or among facts, in its color. The words alone must tell it, for a copy in black."""

    words: str
    tone: Literal["good", "doubtful", "bad", "quiet"]

    def __str__(self) -> str:
        return self.words


Words: TypeAlias = Text | str
Cell: TypeAlias = Words | Status
Part: TypeAlias = "Paragraph | Notice | Points | Facts | Table | Figure | Beside | Section | Contents | Links"


@dataclass(frozen=True)
class Paragraph:
    template: ClassVar = "print/parts/paragraph.html"

    text: Words
    quiet: bool = False  # a note, in smaller type


@dataclass(frozen=True)
class Notice:
    """A warning, in a box."""

    template: ClassVar = "print/parts/notice.html"

    text: Words


@dataclass(frozen=True)
class Points:
    template: ClassVar = "print/parts/points.html"

    items: Sequence[Words]
    numbered: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels with their values."""

    template: ClassVar = "print/parts/facts.html"

    rows: Sequence[tuple[str, Cell]]
    caption: str = ""


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str = ""
    number: bool = True  # set to the right, on one line
    unbroken: bool = False  # text that is kept on one line
    width: int = 0  # in percent, to line up with another table. Give it for all the columns or for none

    @property
    def style(self) -> str:
        return "number" if self.number else "unbroken" if self.unbroken else ""


@dataclass(frozen=True)
class Table:
    template: ClassVar = "print/parts/table.html"

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    total: Sequence[Cell] = ()
    caption: str = ""
    to_fill_in: bool = False  # ruled, with room for handwriting

    @property
    def has_headings(self) -> bool:
        return any(column.heading for column in self.columns)

    @property
    def style(self) -> str:
        """Its classes. A short table stays on one page, and a single column of numbers stays near its labels."""
        is_narrow = [column.number for column in self.columns[1:]] == [True] and not self.to_fill_in
        classes = {
            "form": self.to_fill_in,
            "together": len(self.rows) <= SHORT_TABLE,
            "sized": any(column.width for column in self.columns),
            "narrow": is_narrow,
        }
        return " ".join(name for name, holds in classes.items() if holds)

    @property
    def cells(self) -> Iterator[list[tuple[Column, Cell]]]:
        """Each row's cells with their columns, and the total's last."""
        for row in [*self.rows, *([self.total] if self.total else [])]:
            yield list(zip(self.columns, row, strict=True))


@dataclass(frozen=True)
class Figure:
    template: ClassVar = "print/parts/figure.html"

    content: bytes
    alt: str
    caption: str = ""
    media_type: str = "image/svg+xml"

    @property
    def address(self) -> str:
        """As data, since a printed page fetches nothing."""
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


@dataclass(frozen=True)
class Beside:
    """Columns of equal width, each with its own parts. They stay on one page."""

    template: ClassVar = "print/parts/beside.html"

    columns: Sequence[Sequence[Part]]


@dataclass(frozen=True)
class Section:
    """A heading and what stands under it. The first two levels are in the contents and the bookmarks."""

    template: ClassVar = "print/parts/section.html"

    title: str
    parts: Sequence[Part]
    new_page: bool = False
    together: bool = False  # whether it moves whole to the next page, if it does not fit on this one

    @property
    def sections(self) -> list["Section"]:
        return [part for part in self.parts if isinstance(part, Section)]


@dataclass(frozen=True)
class Contents:
    """Stands where the document lists its sections."""

    template: ClassVar = "print/parts/contents.html"


@dataclass(frozen=True)
class Links:
    """An index: each entry's words, and the page of a section that the contents list."""

    template: ClassVar = "print/parts/links.html"

    entries: Sequence[tuple[str, Section]]
    caption: str


@dataclass(frozen=True, kw_only=True)
class Document:
    """A cover and its sections. Every page bears the vessel, the reference, the standing and its number."""

    title: str
    vessel: str
    reference: str  # such as the revision and its date
    standing: str  # such as “NOT APPROVED”
    cover: Sequence[Part] = field(default_factory=tuple)
    sections: Sequence[Section]

    @cached_property
    def listed(self) -> list[tuple[Section, bool]]:
        """The sections that the contents list, in order, each with whether it is of the second level."""
        outer = (section for section in self.sections if Contents() not in section.parts)
        return [(each, each is not section) for section in outer for each in (section, *section.sections)]

    def anchor_of(self, section: Section) -> str:
        """The name by which the contents link to a section. Empty if they do not list it."""
        return next((f"section-{place}" for place, (each, _) in enumerate(self.listed) if each is section), "")
