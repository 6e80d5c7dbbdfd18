"""Text for a letter: plain words, bold words and figures, with no markup of any one medium."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from string import Formatter


class Figure(str):
    """A number that the crew acts on, with its unit. It is printed in bold, and never broken across lines.

    It must already be rounded to the safe side.
    """


class Style(Enum):
    PLAIN = auto()
    BOLD = auto()
    FIGURE = auto()


@dataclass(frozen=True)
class Span:
    words: str
    style: Style = Style.PLAIN


@dataclass(frozen=True)
class Text:
    """Words in more than one style. Make one with `compose` or `join`; `str()` gives the words alone."""

    spans: tuple[Span, ...] = ()

    def __str__(self) -> str:
        return "".join(span.words for span in self.spans)

    def __bool__(self) -> bool:
        return bool(str(self))


def spans_of(text: Text | str, style: Style = Style.PLAIN) -> tuple[Span, ...]:
    """The spans of a text, with its plain words in `style`. A string is taken word for word."""
    if isinstance(text, Text):
        return tuple(Span(span.words, style) if span.style is Style.PLAIN else span for span in text.spans)
    return (Span(str(text), Style.FIGURE if isinstance(text, Figure) else style),)


def compose(template: str, /, **values: Text | str | int | None) -> Text:
    """Fills each `{name}` of a template, in which `**two asterisks**` mark bold words.

    Only the template is parsed, so a user's text must come as a value, never by way of an f-string.
    Raises ValueError for a value of None, since a letter must not print a gap.
    """
    spans: list[Span] = []
    for position, part in enumerate(template.split("**")):
        style = Style.BOLD if position % 2 else Style.PLAIN
        for words, name, _, _ in Formatter().parse(part):
            spans.append(Span(words, style))
            if name is None:
                continue
            value = values[name]
            if value is None:
                raise ValueError(f"“{template}” has no value for {name}.")
            spans += spans_of(str(value) if isinstance(value, int) else value, style)
    return Text(tuple(span for span in spans if span.words))


def join(parts: Iterable[Text | str], separator: str = " ") -> Text:
    """The parts that are not empty, in one text. By default they are sentences."""
    spans: list[Span] = []
    for part in filter(None, parts):
        if spans:
            spans.append(Span(separator))
        spans += spans_of(part)
    return Text(tuple(spans))
