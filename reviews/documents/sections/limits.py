"""A letter's clauses, as parts of a document."""

from collections.abc import Iterable

from reviews.documents.parts import Column, Paragraph, Part, Points, Table
from stability.results.restrictions import Restriction
from stability.results.text import compose


def restriction_parts(restrictions: Iterable[Restriction]) -> list[Part]:
    """Each restriction as a paragraph under its title in bold, with its points and its table."""
    parts: list[Part] = []
    for each in restrictions:
        parts.append(Paragraph(compose("**{title}.** {text}", title=each.title, text=each.text)))
        if each.points:
            parts.append(Points(each.points))
        if each.table:
            columns = [Column(heading, number=index > 0) for index, heading in enumerate(each.table.headings)]
            parts.append(Table(columns, each.table.rows))
    return parts
