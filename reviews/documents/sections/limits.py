"""A letter's clauses, as parts of a document."""

from collections.abc import Iterable

from reviews.documents.parts import Column, Paragraph, Part, Points, Table
from stability.results import restrictions
from stability.results.text import compose


def restriction_parts(clauses: Iterable[restrictions.Restriction]) -> list[Part]:
    """Each restriction as a paragraph under its title in bold, with its points and its table."""
    parts: list[Part] = []
    for each in clauses:
        parts.append(Paragraph(compose("**{title}.** {text}", title=each.title, text=each.text)))
        if each.points:
            parts.append(Points(each.points))
        if each.table:
            parts.append(table_part(each.table))
    return parts


def table_part(table: restrictions.Table) -> Table:
    return Table([Column(heading, number=index > 0) for index, heading in enumerate(table.headings)], table.rows)
