"""Writes the plainest widgets without the template engine, since a step of the editor has hundreds of them."""

from collections.abc import Mapping
from typing import Any

from django.forms.renderers import DjangoTemplates
from django.utils.html import conditional_escape

WIDGETS = "django/forms/widgets/"
INPUTS = {f"{WIDGETS}{kind}.html" for kind in ("text", "hidden", "checkbox", "date")}
SELECT, OPTION = f"{WIDGETS}select.html", f"{WIDGETS}select_option.html"


class Renderer(DjangoTemplates):
    """Gives the very HTML that Django's own templates give."""

    def render(self, template_name: str, context: dict[str, Any], request: Any = None) -> Any:
        if template_name in INPUTS:
            return _input(context["widget"])
        if template_name == SELECT and _is_plain_list(context["widget"]):
            return _select(context["widget"])
        return super().render(template_name, context, request)


def _input(widget: Mapping[str, Any]) -> str:
    value = {} if widget["value"] is None else {"value": widget["value"]}
    return f"<input{_attributes({'type': widget['type'], 'name': widget['name']}, value, widget['attrs'])}>"


def _is_plain_list(widget: Mapping[str, Any]) -> bool:
    """Whether no option is in a group, has a template of its own, or has a label that a template would format."""
    return all(
        not group and option["template_name"] == OPTION and isinstance(option["label"], str)
        for group, options, _ in widget["optgroups"]
        for option in options
    )


def _select(widget: Mapping[str, Any]) -> str:
    lines = "".join(f"\n  {_option(option)}\n" for _, options, _ in widget["optgroups"] for option in options)
    return f"<select{_attributes({'name': widget['name']}, widget['attrs'])}>{lines}\n</select>"


def _option(option: Mapping[str, Any]) -> str:
    attributes = _attributes({"value": str(option["value"])}, option["attrs"])
    return f"<option{attributes}>{conditional_escape(option['label'])}</option>"


def _attributes(*groups: Mapping[str, Any]) -> str:
    return "".join(
        f" {name}" if value is True else f' {name}="{conditional_escape(value)}"'
        for group in groups
        for name, value in group.items()
        if value is not False
    )
