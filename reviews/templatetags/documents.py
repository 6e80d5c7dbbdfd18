"""How the cells and anchors of a printed document are written."""

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from reviews.documents.parts import Cell, Column, Document, Status
from reviews.templatetags.letters import styled

register = template.Library()
register.filter("anchor_of", Document.anchor_of)


@register.filter
def cell(content: Cell) -> SafeString:
    if isinstance(content, Status):
        return format_html('<span class="status {}">{}</span>', content.tone, content.words)
    return styled(content)


@register.filter
def cells(row: list[tuple[Column, Cell]]) -> SafeString:
    """A table's row. A booklet has thousands of cells, which a template's own loop is slow to write."""
    return format_html_join("\n", "<td{}>{}</td>", (_in_table(column, content) for column, content in row))


def _in_table(column: Column, content: Cell) -> tuple[SafeString | str, SafeString | str]:
    """A cell's attribute and content. Each element costs time to lay out, so a status is the cell's own class."""
    style, words = column.style, content
    if isinstance(content, Status):
        style, words = f"{style} status {content.tone}", content.words
    return format_html(' class="{}"', style) if style else "", cell(words)
