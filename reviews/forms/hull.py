"""The forms for uploading a hull, and for saying how it is to be read."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from reviews.editor.drafting import read_part
from reviews.forms.fields import Fieldset, as_text, choices_of, form_field
from reviews.forms.intake import LimitedFileField
from stability.core.units import Units
from stability.readers.hulls import MAX_HULL_BYTES
from stability.readers.hulls.choices import KINDS, OFFSETS_CHOICES, ORIGIN_CHOICES
from stability.vessel.arrangement import HullFile

PLACEMENT = ("unit", "forward", "up", "port", *ORIGIN_CHOICES)


class HullFileForm(forms.Form):
    file = LimitedFileField(limit=MAX_HULL_BYTES, label="Hull file", help_text=f"{KINDS}.")


class HullChoicesForm(forms.Form):
    """How a hull file is to be read. Once it is valid, `choices` holds those that were made.

    A unit, axis or origin that is left blank is proposed by the reader.
    """

    def __init__(
        self,
        units: Units,
        chosen: Mapping[str, Any],
        reading: Mapping[str, Any],
        data: Any = None,
        prefix: str | None = None,
    ) -> None:
        initial = {name: value if isinstance(value, list) else as_text(value) for name, value in chosen.items()}
        super().__init__(data, initial=initial, prefix=prefix)
        self.units, self._proposed = units, reading.get("proposed", {})
        for name in PLACEMENT:
            self._add(name)
            self._show_automatic(name)
        self._add_names("parts", reading.get("all_parts", ()), chosen, "Select none to read them all.")
        for name in self._others(reading, chosen):
            self._add(name)
        self._add_names("buoyant_parts", reading.get("parts", ()), chosen, "Select only those that are weathertight.")

    @staticmethod
    def _others(reading: Mapping[str, Any], chosen: Mapping[str, Any]) -> list[str]:
        """The other choices that bear on this file."""
        asked = {problem.get("choice") for problem in reading.get("problems", ())}
        file_format = reading.get("file_format", "offsets")  # An earlier release did not store it.
        offered = dict.fromkeys(OFFSETS_CHOICES, file_format == "offsets") | {
            "close_transom": False,
            "from_sections": "sketch" in reading and file_format not in {"offsets", "ghs"},
            "weathertight_deck": reading.get("open_deck", False),
            "buoyant_above_deck": True,
        }
        return [name for name, bears in offered.items() if bears or name in asked or name in chosen]

    def _add(self, name: str) -> None:
        self.fields[name] = form_field(HullFile.model_fields[name], self.units)

    def _add_names(self, name: str, found: Sequence[str], chosen: Mapping[str, Any], help_text: str) -> None:
        names = dict.fromkeys([*found, *chosen.get(name, ())])
        if len(names) > 1 or name in chosen or (names and name != "parts"):
            self.fields[name] = forms.MultipleChoiceField(
                label=form_field(HullFile.model_fields[name], self.units).label,
                help_text=help_text,
                choices=[(each, each) for each in names],
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )

    def _show_automatic(self, name: str) -> None:
        """Makes a blank field say what is used in its place."""
        field = self.fields[name]
        automatic = "Automatic"
        if name in self._proposed:
            automatic = f"Proposed: {self._in_words(name, self._proposed[name]['value'])}"
        elif name in ORIGIN_CHOICES and name not in self.initial:
            automatic = "Automatic: 0"
        if isinstance(field.widget, forms.Select):
            field.widget.choices = [("", automatic), *choices_of(HullFile.model_fields[name]).items()]
            field.help_text = field.help_text if name == "port" else ""
        else:
            field.widget.attrs["placeholder"] = automatic

    def _in_words(self, name: str, value: str | float) -> str:
        return choices_of(HullFile.model_fields[name])[value] if isinstance(value, str) else as_text(value)

    def proposals(self) -> list[tuple[forms.BoundField, str, str]]:
        """Each field for which a value is proposed, with that value in words and the reason for it."""
        return [
            (self[name], self._in_words(name, self._proposed[name]["value"]), self._proposed[name]["reason"])
            for name in PLACEMENT
            if name in self._proposed
        ]

    def fieldsets(self) -> list[Fieldset]:
        others = [name for name in self.fields if name not in PLACEMENT]
        return [
            Fieldset("Surfaces and buoyancy", [(self[name], True) for name in others]),
            Fieldset("Unit, axes and origin", [(self[name], True) for name in PLACEMENT]),
        ]

    def clean(self) -> None:
        hull, problems = read_part({**self.cleaned_data, "file": "hull"}, HullFile, self.units)
        for problem in problems:
            self.add_error(problem.place if problem.place in self.fields else None, problem.cause)
        # A typed 0 is kept, since a blank would be proposed for.
        typed = {name for name, value in self.cleaned_data.items() if value and str(value).strip()}
        self.choices = hull.model_dump(mode="json", include=typed) if hull else {}
