"""How the cells of a printed document are written."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from reviews.documents.parts import Cell, Status
from reviews.templatetags.letters import styled

register = template.Library()


@register.filter
def cell(content: Cell) -> SafeString:
    if isinstance(content, Status):
        return format_html('<span class="status {}">{}</span>', content.tone, content.words)
    return styled(content)
