"""The wording of letters: an office's for all of them, and a reviewer's for one."""

import io
from collections.abc import Mapping
from typing import Any

from django import forms
from PIL import Image

from reviews.forms.fields import TickBox, TypedField
from reviews.forms.intake import LimitedFileField
from reviews.forms.text import PrintedField
from reviews.letters import limits
from reviews.letters.wording import EDITABLE_CLAUSES, clauses_for, wording_of
from reviews.models import CheckRun, LetterDraft, Office
from stability.assessment.envelope.tightening import by_deck_name
from stability.vessel.model import Vessel

MAX_CLAUSE_LENGTH = 600
MAX_RESTRICTIONS = 20
LOGO_PIXELS = 600


class WordingForm(forms.Form):
    """The editable clauses and added restrictions, which an office and a single letter both have.

    It posts back the version that it showed, so that a newer edit is never overwritten unseen.
    """

    version = forms.IntegerField(widget=forms.HiddenInput, min_value=0)
    restrictions = PrintedField(
        label="Added restrictions",
        required=False,
        rows=3,
        max_length=MAX_CLAUSE_LENGTH * MAX_RESTRICTIONS,
        help_text="One per line. A restriction cannot relax a limit: the letter says that the stricter one applies.",
    )

    def add_clauses(self, standard: Mapping[str, str], stored: Office | LetterDraft) -> None:
        """Adds a field for each editable clause, filled with the stored wording or else the standard one."""
        self.standard = standard
        self.initial = {**self.initial, **standard, **stored.wording, "version": stored.version}
        self.initial["restrictions"] = "\n".join(stored.restrictions)
        for key, clause in EDITABLE_CLAUSES.items():
            self.fields[key] = PrintedField(label=clause.label, required=False, rows=2, max_length=MAX_CLAUSE_LENGTH)

    def clauses(self) -> list[forms.BoundField]:
        return [self[key] for key in EDITABLE_CLAUSES]

    def clean_restrictions(self) -> list[str]:
        lines = [line.strip() for line in self.cleaned_data["restrictions"].splitlines() if line.strip()]
        if len(lines) > MAX_RESTRICTIONS or any(len(line) > MAX_CLAUSE_LENGTH for line in lines):
            raise forms.ValidationError(
                f"Enter up to {MAX_RESTRICTIONS} restrictions, of up to {MAX_CLAUSE_LENGTH} characters each."
            )
        return lines

    def wording(self) -> dict[str, Any]:
        """The changed clauses and the restrictions, to be saved. An emptied clause goes back to the standard one."""
        typed = self.cleaned_data
        changed = {key: typed[key] for key in EDITABLE_CLAUSES if typed[key] and typed[key] != self.standard[key]}
        return {"wording": changed, "restrictions": typed["restrictions"]}

    def differences(self, newer: "WordingForm") -> list[tuple[str, str]]:
        """The label and newer value of each field that differs from a newer edit.

        It also gives this form the newer version, so that saving it again overwrites that edit.
        """
        data = self.data.copy()  # type: ignore[attr-defined]
        data["version"] = newer.initial["version"]
        self.data = data
        fields = (field for field in newer.visible_fields() if field.widget_type != "file")
        return [
            (str(field.label), "(empty)" if field.initial in {None, ""} else str(field.initial))
            for field in fields
            if field.field.has_changed(field.initial, self[field.name].data)
        ]


class LetterForm(WordingForm):
    """A reviewer's changes to one letter: tighter limits, wording, restrictions and how long it lasts."""

    def __init__(self, run: CheckRun, draft: LetterDraft, data: Any = None, *, estimated: bool) -> None:
        tightened = by_deck_name(draft.tightened, run.revision.document)
        super().__init__(data, initial={"days": draft.days, **{f"limit_{k}": v for k, v in tightened.items()}})
        self.run, office = run, Office.current()
        self.add_clauses(wording_of(office.wording), draft)
        self.printed = {*clauses_for(Vessel.model_validate(run.revision.document)), *draft.wording}
        empty = f"The lightship is estimated, so empty means {office.temporary_days} days." if estimated else ""
        self.fields["days"] = forms.IntegerField(
            label="Temporary, for this many days",
            required=False,
            min_value=1,
            max_value=office.temporary_days,
            help_text=empty or "Leave empty for a letter that does not expire.",
        )
        self.limit_names = []
        for limit in limits.fields_of(run):
            widget = forms.Select(choices=[("", "As checked"), *limit.choices.items()]) if limit.choices else None
            help_text = f"The checks allow: {limit.shown}. {limit.help}"
            self.limit_names.append(limit.name)
            self.fields[f"limit_{limit.name}"] = TypedField(
                label=limit.label, unit=limit.unit, widget=widget, help_text=help_text, max_length=50
            )

    def clauses(self) -> list[forms.BoundField]:
        return [field for field in super().clauses() if field.name in self.printed]

    def limits(self) -> list[forms.BoundField]:
        return [self[f"limit_{name}"] for name in self.limit_names]

    def clean(self) -> None:
        typed = {name: self.cleaned_data.get(f"limit_{name}", "").strip() for name in self.limit_names}
        self.tightened = {name: text for name, text in typed.items() if text}
        if self.tightened:
            for name, cause in limits.problems_with(self.run, self.tightened).items():
                self.add_error(f"limit_{name}", cause)

    def changes(self) -> dict[str, Any]:
        return {**self.wording(), "tightened": self.tightened, "days": self.cleaned_data["days"]}


class OfficeForm(WordingForm):
    """An admin's settings for every letter and review."""

    PRINTED = ("name", "address", "signatory", "title")
    POLICY = ("target_days", "temporary_days", "open_signup", "second_factor")

    logo = LimitedFileField(limit=2 * 10**6, required=False, help_text="PNG or JPEG, for the letterhead.")
    no_logo = forms.BooleanField(label="Remove the logo", required=False)

    def __init__(self, office: Office, data: Any = None, uploaded: Any = None) -> None:
        names = (*self.PRINTED, *self.POLICY)
        super().__init__(data, uploaded, initial={name: getattr(office, name) for name in names})
        self.add_clauses(wording_of(), office)
        self.fields |= forms.fields_for_model(Office, names)
        for name in self.PRINTED:
            plain: Any = self.fields[name]
            same = {option: getattr(plain, option) for option in ("label", "required", "help_text", "max_length")}
            self.fields[name] = PrintedField(rows=3 if name == "address" else 0, **same)
        for name in ("no_logo", "open_signup", "second_factor"):
            self.fields[name].widget = TickBox()
        self.fields["restrictions"].label = "Restrictions for every letter"
        self.has_logo = bool(office.logo)

    def letterhead(self) -> list[forms.BoundField]:
        logo = ("logo", "no_logo") if self.has_logo else ("logo",)
        return [self[name] for name in (*self.PRINTED, *logo)]

    def policy(self) -> list[forms.BoundField]:
        return [self[name] for name in self.POLICY]

    def clean_logo(self) -> bytes | None:
        """Redraws the logo as a small PNG, so that nothing but its pixels reaches a letter."""
        if not (file := self.cleaned_data["logo"]):
            return None
        try:
            with Image.open(file, formats=["PNG", "JPEG"]) as image:
                image.thumbnail((LOGO_PIXELS, LOGO_PIXELS))
                canvas = Image.new("RGB", image.size, "white")
                canvas.paste(image.convert("RGBA"), mask=image.convert("RGBA"))
        except (OSError, ValueError, Image.DecompressionBombError):
            raise forms.ValidationError(f"{file.name} is not a PNG or JPEG picture that can be read.") from None
        canvas.save(drawn := io.BytesIO(), "PNG")
        return drawn.getvalue()

    def changes(self) -> dict[str, Any]:
        typed = self.cleaned_data
        changes = {**self.wording(), **{name: typed[name] for name in (*self.PRINTED, *self.POLICY)}}
        if typed["logo"]:
            changes["new_logo"] = typed["logo"]
        elif typed["no_logo"]:
            changes["logo"] = ""
        return changes


class VerifyForm(forms.Form):
    # A booklet with many drawings is the largest file that is issued.
    file = LimitedFileField(limit=50 * 10**6, label="PDF of the letter", help_text="It is compared, and not kept.")
