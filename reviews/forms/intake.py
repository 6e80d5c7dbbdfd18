"""The forms that bring a vessel, a table or a document in."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile

from reviews.editor.drafting import Document, build
from reviews.forms.fields import Fieldset, TypedField, form_field
from reviews.models import Subject
from stability.assessment.intake import MAX_BYTES, MAX_FILES
from stability.core.units import Units
from stability.readers.hulls import MAX_HULL_BYTES
from stability.readers.tables import MAX_FILE_BYTES
from stability.vessel.particulars import Particulars

OPTION_GROUPS = {"table": "Which table", "columns": "Columns", "units": "Units", "conventions": "Signs and origin"}

UNITS = {Units.US.value: "US: feet and long tons", Units.METRIC.value: "Metric: meters and tonnes"}
USUAL = {"service": "passenger", "propulsion": "power", "hull_form": "monohull"}


class LimitedFileField(forms.FileField):
    """A file of at most `limit` bytes."""

    def __init__(self, *, limit: int, **kwargs: Any) -> None:
        super().__init__(max_length=200, **kwargs)
        self.limit = limit

    def validate(self, value: "UploadedFile[bytes] | None") -> None:
        super().validate(value)
        if value and (value.size or 0) > self.limit:
            raise forms.ValidationError(f"{value.name} is larger than the limit of {self.limit // 10**6} MB.")


class SubjectForm(forms.Form):
    subject = forms.ChoiceField(
        label="What you will submit",
        choices=Subject.choices,
        required=False,
        help_text="A stability test's procedure and its report can each be reviewed before the calculations.",
    )

    def clean_subject(self) -> Subject:
        return Subject(self.cleaned_data["subject"] or Subject.CALCULATIONS)


class NewVesselForm(SubjectForm):
    """The few facts that start a draft. Once it is valid, `document` holds them as a vessel file."""

    PARTICULARS = ("name", "service", "propulsion", "hull_form")

    def __init__(self, data: Any = None) -> None:
        super().__init__(data, initial={**USUAL, "units": Units.US.value, "subject": Subject.CALCULATIONS.value})
        for name in self.PARTICULARS:
            self.fields[name] = form_field(Particulars.model_fields[name], Units.US)
        self.fields["units"] = forms.ChoiceField(
            choices=list(UNITS.items()),
            help_text="You can switch later, and what you have entered is converted.",
        )
        self.order_fields([*self.PARTICULARS, "units", "subject"])

    def entries(self) -> dict[str, str]:
        """What was changed from the page as it opened, by the names of the fields on the page that confirms files."""
        typed = {name: str(self.data.get(name, "")).replace("\x00", "") for name in self.changed_data}
        return {f"vessel.{name}" if name in self.PARTICULARS else name: text for name, text in typed.items() if text}

    def clean(self) -> None:
        if "units" in self.cleaned_data:
            particulars = {name: self.cleaned_data.get(name) for name in self.PARTICULARS}
            built = build({"units": self.cleaned_data["units"], "vessel": particulars})
            self.document: Document = built.document
            for problem in built.problems:
                self.add_error(problem.place.removeprefix("vessel."), problem.cause)


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    """Several files, within limits on their number and their size together. Its value is a name and bytes for each."""

    widget = FilesInput

    def __init__(
        self, label: str = "Files", *, required: bool = False, beside: Sequence[Mapping[str, Any]] = ()
    ) -> None:
        help_text = f"Choose or drop up to {MAX_FILES} files, or a zip of them."
        super().__init__(label=label, required=required, help_text=help_text)
        self.beside = beside

    def clean(self, data: Any, initial: Any = None) -> list[tuple[str, bytes]]:
        if not data:
            return super().clean(None) or []
        if len(data) + len(self.beside) > MAX_FILES:
            raise forms.ValidationError(f"At most {MAX_FILES} files can be read together.")
        if sum(file.size for file in data) + sum(file["size"] for file in self.beside) > MAX_BYTES:
            raise forms.ValidationError(f"Together, the files are larger than the limit of {MAX_BYTES // 2**20} MB.")
        return [(file.name[-200:], file.read()) for file in data]


class FilesForm(forms.Form):
    use_required_attribute = False  # It shares a page's form with fields that need no files.

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["files"] = FilesField(required=True)


class VesselFileForm(forms.Form):
    file = LimitedFileField(
        limit=MAX_HULL_BYTES,
        label="Vessel file",
        help_text="A JSON file that includes its tables, or a zip of the JSON file with its table and hull files.",
    )


class DocumentForm(forms.Form):
    file = LimitedFileField(
        limit=settings.MAX_DOCUMENT_BYTES,
        label="Document",
        help_text=f"Any kind of file, up to {settings.MAX_DOCUMENT_BYTES // 10**6} MB.",
    )


class TableForm(forms.Form):
    """A table, as a file or as pasted text."""

    file = LimitedFileField(
        limit=MAX_FILE_BYTES,
        required=False,
        label="File",
        help_text="CSV, text, a spreadsheet or a printed report in PDF, as your program wrote it.",
    )
    text = TypedField(
        label="Or paste the table",
        help_text="Copy it from a spreadsheet or a report, with its column headings.",
        widget=forms.Textarea({"rows": 10, "spellcheck": "false", "wrap": "off", "class": "pasted"}),
    )

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["file"]) == bool(self.cleaned_data["text"].strip()):
            raise forms.ValidationError("Either choose a file or paste a table, but not both.")

    def content(self) -> tuple[str, bytes]:
        """The table's file name and bytes."""
        if file := self.cleaned_data["file"]:
            return file.name, file.read()
        return "pasted.txt", self.cleaned_data["text"].encode()


class SheetForm(TableForm):
    """A long list, as a spreadsheet or as pasted text."""

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["file"].help_text = "CSV or a workbook, with the template's column headings."
        self.fields["text"].help_text = "Include the column headings."


class OptionsForm(forms.Form):
    """The choices that the reader offers for one file. The reader lists them, so a new layout needs no new form."""

    def __init__(self, options: list[Mapping[str, Any]], answers: Mapping[str, Any], prefix: str | None = None) -> None:
        # A reading stored by an earlier release has no proposals.
        proposals = {option["key"]: option["proposed"] for option in options if option.get("proposed")}
        self.prefix = prefix
        super().__init__(
            data={self.add_prefix(key): text for key, text in {**proposals, **dict(answers.items())}.items()}
        )
        self.options, self.proposals = options, proposals
        for option in options:
            automatic = "Not answered" if option["question"] else "Automatic"
            if option["understood"] and option["key"] not in answers:
                automatic = f"Automatic: {option['understood']}"
            widget: forms.Widget = forms.TextInput({"placeholder": automatic, "autocomplete": "off"})
            if option["alternatives"]:
                widget = forms.Select(choices=[("", automatic), *map(tuple, option["alternatives"])])
            self.fields[option["key"]] = TypedField(label=option["label"], help_text=option["help"], widget=widget)
        for option in options:
            if option["question"]:
                self.add_error(option["key"], option["question"])

    def questions(self) -> list[forms.BoundField]:
        """The fields that must be answered before the file can be read."""
        return [self[option["key"]] for option in self.options if option["question"]]

    def fieldsets(self) -> Iterator[Fieldset]:
        """The fields that are not among the questions, in groups."""
        settled = [option for option in self.options if not option["question"]]
        for group, heading in OPTION_GROUPS.items():
            if fields := [(self[option["key"]], True) for option in settled if option["group"] == group]:
                yield Fieldset(heading, fields)

    def changed_answers(self, posted: Mapping[str, Any], earlier: Mapping[str, str]) -> dict[str, str] | None:
        """The choices that were set by hand on a posted page, or None if they are those that the file was read with."""
        texts = {
            name: posted.get(self.add_prefix(name), earlier.get(name, self.proposals.get(name))) for name in self.fields
        }
        typed = {name: self.fields[name].clean(text).strip() for name, text in texts.items()}
        if all(text == earlier.get(name, "") for name, text in typed.items()):
            return None
        if earlier.get("sheet") not in {None, typed.get("sheet")}:
            # What was answered about one tab says nothing about another.
            typed = {name: "" if text == earlier.get(name) else text for name, text in typed.items()}
        if any(typed[key] != self.proposals[key] for key in self.proposals.keys() & {"sheet", "table"}):
            # What was proposed for one table says nothing about another.
            typed = {name: text for name, text in typed.items() if text != self.proposals.get(name)}
        return {name: text for name, text in typed.items() if text}


def mark_reading_problems(form: forms.Form, reading: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Marks each problem of an upload on the field that can solve it.

    Returns them all for `parts/unread.html`, each with its `place`, its `cause` and any `field`.
    """
    asked = {option["question"]: option["key"] for option in reading.get("options", []) if option["question"]}
    problems = []
    for problem in reading.get("problems", []):
        place, cause = problem["place"], problem["cause"]
        name = problem.get("choice") or asked.get(cause, place)
        if name in form.fields:
            form.errors.setdefault(name, form.error_class([cause]))
            problems.append({"place": "" if place == name else place, "cause": cause, "field": form[name]})
        else:
            problems.append(problem)
    return problems
