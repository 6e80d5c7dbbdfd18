"""Middleware for the test site that tells the browser which templates each response was made from.

The names go in the Server-Timing header, because a page's scripts can read that one, for htmx's requests too.
"""

from contextvars import ContextVar

from django.template import Template

rendered = ContextVar("rendered", default=None)


def middleware(get_response):
    render = Template._render

    def render_and_note(template, context):
        text = render(template, context)
        # A part that came out empty has shown nothing to check.
        if rendered.get() is not None and template.name and text.strip():
            rendered.get().add(template.name)
        return text

    Template._render = render_and_note

    def name_the_templates(request):
        rendered.set(names := set())
        response = get_response(request)
        response["Server-Timing"] = ", ".join(f'template;desc="{name}"' for name in sorted(names))
        return response

    return name_the_templates
