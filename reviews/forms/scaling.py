"""The form for the two points by which a drawing is scaled."""

from collections.abc import Iterator
from typing import Any

from django import forms

from reviews.editor.drafting import Document
from reviews.storage.drawings import read, scaling_of
from reviews.storage.files import Attachment
from stability.core.units import LENGTH, figure
from stability.plots.features import LONGEST
from stability.plots.scaling import Landmark, Scaling
from stability.readers.drawings import size_of
from stability.readers.typed import parse_position
from stability.vessel.positions import Axis, Datum

POINTS = ("first", "second")


class PositionField(forms.CharField):
    """A coordinate on the vessel, typed in any of the ways that the editor takes."""

    def __init__(self, datum: Datum, axis: Axis, **kwargs: Any) -> None:
        super().__init__(max_length=40, **kwargs)
        self.datum, self.axis, self.unit = datum, axis, LENGTH.unit(datum.units)

    def clean(self, value: Any) -> float:
        text = super().clean(value)
        try:
            position = self.datum.locate(parse_position(text, self.datum.units), self.axis)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        if abs(position) >= LONGEST:
            raise forms.ValidationError("This is too far from the vessel.")
        return position


class ScalingForm(forms.Form):
    """Once it is valid, `scaling` is what it gives."""

    scaling: Scaling

    def __init__(self, drawing: Attachment, draft: Document, data: Any = None) -> None:
        super().__init__(data, use_required_attribute=False)
        self.datum = Datum.of(draft)
        self.width, self.height = size_of(read(drawing).content)
        self.fields["units"] = forms.CharField(widget=forms.HiddenInput, initial=self.datum.units, required=False)
        for point in POINTS:
            self.fields |= {
                f"{point}.x": PositionField(self.datum, "x", label="Forward of the aft perpendicular"),
                f"{point}.z": PositionField(self.datum, "z", label="Above the baseline"),
                f"{point}.across": forms.FloatField(label="Pixels from the left"),
                f"{point}.down": forms.FloatField(label="Pixels from the top"),
            }
        if "scaling" in drawing:
            for point, landmark in zip(POINTS, scaling_of(drawing, self.datum.units).landmarks, strict=True):
                for name, value in landmark._asdict().items():
                    self.fields[f"{point}.{name}"].initial = figure(value, 9)

    def points(self) -> Iterator[list[forms.BoundField]]:
        return ([field for field in self if field.name.startswith(f"{point}.")] for point in POINTS)

    def clean(self) -> None:
        if self.cleaned_data.get("units") != self.datum.units:
            self.data = {**dict(self.data.items()), "units": self.datum.units}
            raise forms.ValidationError(
                "The draft's units were switched after you opened this page. Check each position against its unit."
            )
        if not self.errors:
            first, second = (
                Landmark(*(self.cleaned_data[f"{point}.{name}"] for name in Landmark._fields)) for point in POINTS
            )
            self.scaling = Scaling(self.width, self.height, self.datum.units, first, second)
            if fault := self.scaling.fault():
                raise forms.ValidationError(fault)
