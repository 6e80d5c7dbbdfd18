"""What the designer adds to the trim and stability booklet."""

from typing import Annotated

from pydantic import Field

from stability.core.schema import Ask, Model, Name, Passage

MAX_TEXTS = 20


class BookletText(Model):
    """A passage in the designer's own words. It can describe or restrict, but it permits nothing."""

    title: Annotated[Name, Ask("Title")]
    text: Annotated[Passage, Ask("Text", "Leave an empty line between paragraphs.")]

    @property
    def paragraphs(self) -> list[str]:
        lines = "\n".join(line.strip() for line in self.text.splitlines())
        return [paragraph.strip() for paragraph in lines.split("\n\n") if paragraph.strip()]


class BookletAdditions(Model):
    """The designer's own part of the booklet. No rule reads it."""

    texts: Annotated[
        tuple[BookletText, ...],
        Field(max_length=MAX_TEXTS),
        Ask(
            "Your own texts",
            "Optional. For example, the order in which to use the tanks, or what to do in heavy weather.",
            entries="texts for the booklet",
        ),
    ] = ()
