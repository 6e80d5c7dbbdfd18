"""A change to try. It is typed and read as any entry of a draft is."""

from typing import Any

from django import forms

from reviews.editor.drafting import read_part
from reviews.forms.fields import TickBox, TypedField, as_text, form_field
from reviews.models import CheckRun, WhatIf
from stability.vessel.alteration import Alteration


class WhatIfForm(forms.Form):
    alteration: Alteration

    def __init__(self, run: CheckRun, data: Any = None, last: WhatIf | None = None) -> None:
        initial = {name: as_text(value) for name, value in last.change["alteration"].items()} if last else {}
        super().__init__(data, initial={**initial, "intact_only": last and last.change["intact_only"]})
        document, self.units = run.revision.document, run.result_summary.units
        particulars, upper = document["vessel"], document.get("details", {}).get("decks", [])[1:]
        present = {
            "passengers": particulars.get("passengers", 0),
            **({"upper_passengers": sum(deck.get("passengers", 0) for deck in upper)} if upper else {}),
        }
        names = [*present, "waters", "kg_rise", "ballast", "ballast_vcg"]
        if "cargo_stowage" in document.get("details", {}):
            names.append("cargo")
        for name in names:
            self.fields[name] = field = form_field(Alteration.model_fields[name], self.units)
            if name in present:
                field.help_text = f"Currently {present[name]}. {field.help_text}"
        waters = self.fields["waters"].widget
        waters.choices = [("", "Unchanged"), *waters.choices[1:]]
        if run.result_summary.damage:
            help_text = "Quicker. It leaves out damage, and the loads between the submitted conditions."
            self.fields["intact_only"] = TypedField(label="Intact rules only", help_text=help_text, widget=TickBox)

    def clean(self) -> None:
        alteration, problems = read_part(self.cleaned_data, Alteration, self.units)
        for problem in problems:
            if problem.place in self.fields:
                self.add_error(problem.place, problem.cause)
            else:
                self.add_error(None, f"{problem.cause.capitalize()}.")
        if alteration == Alteration():
            self.add_error(None, "Enter at least one change.")
        elif alteration:
            self.alteration = alteration
