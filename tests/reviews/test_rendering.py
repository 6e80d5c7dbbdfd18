"""The site's form renderer gives what Django's own does."""

import datetime

import pytest
from django import forms
from django.forms.renderers import DjangoTemplates

from reviews.forms.rendering import Renderer

MARKUP = "<b a='1' c=\"2\">&"
OURS, DJANGOS = Renderer(), DjangoTemplates()


@pytest.mark.parametrize(
    "widget",
    [
        forms.TextInput(),
        forms.HiddenInput(),
        forms.CheckboxInput(),
        forms.DateInput({"type": "date"}),
        forms.Select(),
        forms.Select(choices=[("", "Not stated"), (None, "None"), (True, "Yes"), (MARKUP, MARKUP), (1.5, "More")]),
        forms.Select(choices=[(MARKUP, [("a", "In a group")])]),
        forms.Select(choices=[("a", datetime.date(2026, 1, 2))]),
        forms.SelectMultiple(choices=[(MARKUP, MARKUP)]),
        forms.Textarea(),
    ],
)
def test_a_widget_is_written_as_django_writes_it(widget):
    attributes = {"title": MARKUP, "required": True, "hidden": False, "maxlength": 1000, "step": 0, "list": None}
    for value in (None, "", MARKUP, 0, 1.5, True, False):
        assert widget.render(MARKUP, value, attributes, OURS) == widget.render(MARKUP, value, attributes, DJANGOS)
