"""The forms for uploading a hull, and for saying how it is to be read."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from reviews.editor.drafting import read_part
from reviews.forms.fields import as_text, form_field
from reviews.forms.intake import LimitedFileField
from stability.core.units import Units
from stability.readers.hulls import MAX_HULL_BYTES
from stability.readers.hulls.choices import UNITS
from stability.vessel.arrangement import HullFile

CHOICES = ("forward", "up", "port", "aft_perpendicular", "centerline", "baseline", "station_spacing")


def _unit_field() -> forms.ChoiceField:
    return forms.ChoiceField(label="Unit of the hull file", choices=[("", "Choose"), *UNITS.items()])


class HullFileForm(forms.Form):
    file = LimitedFileField(
        limit=MAX_HULL_BYTES, label="Hull file", help_text="STL, OBJ, a GHS geometry file or a table of offsets."
    )
    unit = _unit_field()


class HullChoicesForm(forms.Form):
    """A hull file's unit, axes, origin and buoyant parts. Once it is valid, `choices` holds them for the reader."""

    unit = _unit_field()

    def __init__(
        self, units: Units, chosen: Mapping[str, Any], parts: Sequence[str], *, open_deck: bool, data: Any = None
    ) -> None:
        initial = {name: value if isinstance(value, list) else as_text(value) for name, value in chosen.items()}
        super().__init__(data, initial=initial)
        self.units = units
        offered = list(CHOICES)
        if open_deck or "weathertight_deck" in chosen:
            offered.append("weathertight_deck")
        for name in (*offered, "buoyant_above_deck"):
            self.fields[name] = form_field(HullFile.model_fields[name], units)
        if names := dict.fromkeys([*parts, *chosen.get("buoyant_parts", ())]):
            self.fields["buoyant_parts"] = forms.MultipleChoiceField(
                label="Buoyant deckhouses",
                help_text="Select only those that are weathertight.",
                choices=[(name, name) for name in names],
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )

    def clean(self) -> None:
        hull, problems = read_part({**self.cleaned_data, "file": "hull"}, HullFile, self.units)
        for problem in problems:
            self.add_error(problem.place if problem.place in self.fields else None, problem.cause)
        self.choices = hull.model_dump(mode="json", exclude_defaults=True, exclude={"file"}) if hull else {}
