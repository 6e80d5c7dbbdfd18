"""The forms that bring a DXF in, and choose and place its outlines."""

import hashlib
from typing import Any

from django import forms

from reviews.forms.intake import LimitedFileField
from stability.assessment.outlines import area_of
from stability.core.errors import InputError
from stability.readers.outlines import DRAWING_UNITS, MAX_DXF_BYTES, Drawing, Placement
from stability.readers.outlines.drawing import Points
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel
from stability.vessel.particulars import WITH_SAILS

MAX_IN_A_PROFILE = 100
FARTHEST = 10**12
UNANSWERED = ("", "Choose")


class DxfForm(forms.Form):
    file = LimitedFileField(
        limit=MAX_DXF_BYTES,
        label="DXF file",
        help_text="A side view at full size in model space, such as the outboard profile.",
    )


def _position(label: str, help_text: str) -> forms.FloatField:
    widget = forms.TextInput({"autocomplete": "off"})
    return forms.FloatField(label=label, help_text=help_text, widget=widget, min_value=-FARTHEST, max_value=FARTHEST)


class OutlinesForm(forms.Form):
    """Which outlines go into which profile, and how the drawing lies. Only the unit can start out answered."""

    unit = forms.ChoiceField(
        label="Unit of the drawing", choices=[UNANSWERED, *((key, name) for key, (name, _) in DRAWING_UNITS.items())]
    )
    bow = forms.ChoiceField(
        label="The bow points", choices=[UNANSWERED, ("right", "To the right"), ("left", "To the left")]
    )
    aft_perpendicular = _position("X of the aft perpendicular", "In the drawing's own coordinates, as listed above.")
    baseline = _position("Y of the baseline", "In the drawing's own coordinates.")

    def __init__(self, drawing: Drawing, vessel: Vessel, has_outlines: bool, data: Any = None) -> None:
        super().__init__(data, initial={"unit": drawing.unit})
        self.drawing, self.vessel = drawing, vessel
        stated = f"says {DRAWING_UNITS[drawing.unit][0].lower()}" if drawing.unit else "does not state one"
        self.fields["unit"].help_text = f"The file {stated}."
        if has_outlines:
            self.fields["present"] = forms.ChoiceField(
                label="Outlines now in the draft",
                choices=[UNANSWERED, ("replace", "Replace them"), ("keep", "Keep them, and add these")],
            )
        self.questions = [self[name] for name in self.fields]
        self.profiles = ["profile", "sail_profile"] if vessel.vessel.propulsion in WITH_SAILS else ["profile"]
        indexes = [(index, index) for index in range(len(drawing.outlines))]
        for name in self.profiles:
            self.fields[name] = forms.TypedMultipleChoiceField(
                label=label_of(name), choices=indexes, coerce=int, required=False
            )

    def clean(self) -> None:
        if not self.chosen:
            raise forms.ValidationError("Tick at least one outline.")
        if self.errors:
            return
        for name, outlines in self.placed.items():
            if len(outlines) > MAX_IN_A_PROFILE:
                raise forms.ValidationError(f"A profile can have up to {MAX_IN_A_PROFILE} outlines.")
            for index in self.chosen.get(name, []):
                try:
                    area_of([self._placed(index)])
                except InputError:
                    cause = f"Outline {index + 1} is too small or too thin to use. Check the unit, or leave it out."
                    raise forms.ValidationError(cause) from None

    @property
    def chosen(self) -> dict[str, list[int]]:
        """The indexes of the outlines for each profile that is given any."""
        return {name: sorted(set(ticked)) for name in self.profiles if (ticked := self.cleaned_data.get(name))}

    @property
    def closed_by_choice(self) -> list[int]:
        """The numbers of the chosen outlines that the drawing leaves open."""
        chosen = {index for indexes in self.chosen.values() for index in indexes}
        return [index + 1 for index in sorted(chosen) if self.drawing.outlines[index].is_open]

    @property
    def keep(self) -> bool:
        return self.cleaned_data.get("present") == "keep"

    @property
    def placement(self) -> Placement:
        answers = self.cleaned_data
        return Placement(answers["unit"], answers["aft_perpendicular"], answers["baseline"], answers["bow"] == "right")

    @property
    def placed(self) -> dict[str, list[Points]]:
        """Each profile as it would then be, in the vessel's coordinates."""
        profiles = {}
        for name in self.profiles:
            kept = getattr(self.vessel, name) if self.keep or name not in self.chosen else None
            profiles[name] = [*(kept or ()), *map(self._placed, self.chosen.get(name, []))]
        return {name: outlines for name, outlines in profiles.items() if outlines}

    @property
    def placed_lines(self) -> list[Points]:
        return [self.placement.place(line, self.vessel.units) for line in self.drawing.lines]

    def _placed(self, index: int) -> Points:
        return self.placement.place(self.drawing.outlines[index].points, self.vessel.units)

    @property
    def digest(self) -> str:
        """Tells whether the answers being confirmed are the ones that were shown in place."""
        return hashlib.sha256(repr((self.chosen, self.placement, self.keep)).encode()).hexdigest()
