"""Replaces Django's `{% csrf_token %}` in every template, so that no form can be written without its key."""

from django import template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

from reviews.forms.keys import FIELD, FormKey

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: template.RequestContext) -> str:
    token = CsrfTokenNode().render(context)
    if not token:
        return token
    return format_html('{}<input type="hidden" name="{}" value="{}">', token, FIELD, FormKey.for_page(context.request))
