"""The form on which all that was read from several files is corrected and confirmed together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django import forms

from reviews.editor.drafting import Document, build, holder_of, value_at
from reviews.editor.intake import candidates
from reviews.editor.intake.candidates import ESSENTIALS, WHOLE, BaseVessel, Candidate, ProposedCondition, distinct
from reviews.editor.intake.items import SEVERAL, UNREAD, items_in, label_of_kind
from reviews.forms.fields import TypedField, as_text, choices_of, form_field
from reviews.forms.intake import UNITS, USUAL, FilesField, SubjectForm
from reviews.forms.prefilled import PrefilledForm
from reviews.forms.uploaded_item import ItemForm
from reviews.models import Subject, Upload
from reviews.services.intake import Confirmed
from stability.assessment.intake import DIMENSIONS, Answers, Kind
from stability.core.units import Units
from stability.readers.tables.log import listed
from stability.vessel.conditions import MAX_CONDITIONS
from stability.vessel.conversion import convert_document
from stability.vessel.fields import fields_along, label_of

_CHOOSE = ("", "Choose one")
_ONLY_ONE = {Kind.WEIGHTS: "Only one can be used. To add both together, give them as two tabs of one workbook."}
_LATER = "later"


class WhatWasReadForm(PrefilledForm):
    """Every item, the particulars that the items propose, and a choice wherever two of them differ.

    A choice never has a default. Once the form is valid, `confirmed` is what is to go into the draft.
    """

    def __init__(self, upload: Upload, draft: Document | None, posted: Any = None, files: Any = None) -> None:
        super().__init__(upload.answers.get("entries", {}), posted, files)
        self.upload, self.units, self.is_new = upload, Units(upload.units), draft is None
        self.items = [ItemForm(self, uploaded, self.units, posted) for uploaded in items_in(upload)]
        self.fields["files"] = FilesField("More files", beside=upload.reading["files"])
        self._bases = list(self._bases_of(draft))
        uploaded = [each.uploaded for each in self.items if each.item.kind not in UNREAD]
        self._particulars = candidates.particulars(uploaded, self._bases, is_new=self.is_new)
        for path, proposed in self._particulars.items():
            self._add_particular(path, proposed)
        if self.is_new:
            self._add_units_and_subject()
        self._choices: list[str] = []
        self._rivals = self._add_rivals()
        self._conditions = self._add_conditions()

    def _bases_of(self, draft: Document | None) -> Iterator[BaseVessel]:
        if draft:
            yield BaseVessel(convert_document(build(draft).document, self.units), "the draft")
        for each in self.items:
            if document := each.uploaded.reading.get("document"):
                yield BaseVessel(convert_document(document, self.units), each.uploaded.source, each.item.key)

    def _add_particular(self, path: str, proposed: Sequence[Candidate]) -> None:
        values = distinct(proposed)
        if len(values) > 1:
            self._add_choice(path, path.split("."), values, may_wait=path not in ESSENTIALS)
            return
        field = form_field(fields_along(path.split("."))[-1], self.units)
        if values:
            field.help_text = f"From {values[0].source}. {values[0].measured}"
        self.add(path, field, as_text(values[0].value) if values else USUAL.get(path.removeprefix("vessel."), ""))

    def _add_choice(self, name: str, path: list[str], values: Sequence[Candidate], *, may_wait: bool = False) -> None:
        model_field = fields_along(path)[-1]
        field, words = form_field(model_field, self.units), choices_of(model_field)
        texts = [(as_text(each.value), each.source) for each in values]
        choices = [(text, f"{words.get(text, text)}, from {source}") for text, source in texts]
        field.widget = forms.Select(choices=[_CHOOSE, *choices, *([(_LATER, "None of these")] if may_wait else [])])
        field.help_text = values[0].measured
        self.add(name, field)

    def _add_units_and_subject(self) -> None:
        knows = self.upload.reading["knows_units"]
        help_text = "" if knows else "The files do not settle this. "
        help_text += "Figures are converted to these, but a file that names no units is taken to be in them."
        widget = forms.Select(choices=[*([] if knows else [_CHOOSE]), *UNITS.items()])
        self.add("units", TypedField(label="Units", help_text=help_text, widget=widget), self.units if knows else "")
        self.add("subject", SubjectForm().fields["subject"], Subject.CALCULATIONS.value)

    def _add_rivals(self) -> dict[str, list[ItemForm]]:
        """A choice among the items of each kind of which a vessel has only one."""
        by_kind: defaultdict[Kind, list[ItemForm]] = defaultdict(list)
        for each in self.items:
            if each.item.kind not in SEVERAL and each.uploaded.is_read:
                by_kind[each.item.kind].append(each)
        rivals = {}
        for kind, items in by_kind.items():
            if len(items) > 1:
                widget = forms.Select(choices=[_CHOOSE, *((each.item.key, each.uploaded.source) for each in items)])
                field = TypedField(
                    label=label_of_kind(kind), help_text=_ONLY_ONE.get(kind, "Only one can be used."), widget=widget
                )
                self.add(f"one-{kind}", field)
                self._choices.append(f"one-{kind}")
                rivals[f"one-{kind}"] = items
        return rivals

    def _in_use(self) -> list[ItemForm]:
        """The items that were read and are not left out, less those that lost a choice."""
        lost = [
            each
            for name, items in self._rivals.items()
            for each in items
            if self.text(name) != each.item.key and any(other.is_used for other in items if other is not each)
        ]
        return [each for each in self.items if each.is_used and each not in lost]

    def _add_conditions(self) -> list[ProposedCondition]:
        used = self._in_use()
        keys = {"", *(each.item.key for each in used)}
        self._base = next((each for each in reversed(self._bases) if each.key in keys), None)
        typed = {each.item.key: each.condition for each in used}
        conditions = candidates.conditions([each.uploaded for each in used], typed, self._base)
        for name, condition, figure, values in self._differences(conditions):
            self._add_choice(name, ["conditions", figure], values)
            self.fields[name].label = f"{condition.name}: {self.fields[name].label}"
            self._choices.append(name)
        return conditions

    @staticmethod
    def _differences(
        conditions: Sequence[ProposedCondition],
    ) -> Iterator[tuple[str, ProposedCondition, str, list[Candidate]]]:
        for index, condition in enumerate(conditions):
            for figure, proposed in condition.figures.items():
                if figure not in WHOLE and len(values := distinct(proposed)) > 1:
                    yield f"conditions.{index}.{figure}", condition, figure, values

    def particulars(self) -> list[forms.BoundField]:
        return [self[name] for name in (*self._particulars, "units", "subject") if name in self.fields]

    def conflicts(self) -> list[forms.BoundField]:
        return [self[name] for name in self._choices]

    def replaced(self, each: ItemForm) -> str:
        """What an item would take the place of, if anything."""
        words = [self._replaced_whole(each)]
        lost = [label_of(path) for path in self._centers_left_behind()]
        if self._base and lost and candidates.gives_another_lightship(each.uploaded, self._base):
            words.append(f"If you take its lightship weight, what it does not give is emptied: {listed(lost)}.")
        return " ".join(filter(None, words))

    def _centers_left_behind(self) -> list[str]:
        used = [each.uploaded for each in self._in_use()]
        return candidates.centers_left_behind(used, self._base) if self._base else []

    def _replaced_whole(self, each: ItemForm) -> str:
        for base in self._bases:
            if each.item.kind is Kind.VESSEL and not base.key:
                return "It replaces every entry and table in the draft."
            if each.item.kind not in {*SEVERAL, Kind.VESSEL} and base.document.get(each.item.kind):
                return f"It replaces the {label_of_kind(each.item.kind).lower()} in {base.source}."
        joined = [one for one in self._conditions if one.stated and each.uploaded in one.items]
        if not (self._base and joined):
            return ""
        words = [f"It goes into {listed([f'“{one.name}”' for one in joined])} in {self._base.source}."]
        return " ".join(words + [sentence for one in joined for sentence in one.losses(each.item.key)])

    @property
    def must_be_read_again(self) -> bool:
        """Whether anything was set that changes what is read, so that the page must be seen again."""
        has_other_units = self.is_new and self.text("units") in UNITS.keys() - {self.units}
        return bool(self.files) or has_other_units or any(each.must_be_read_again for each in self.items)

    def answers(self) -> Answers:
        """What the next reading is to be told."""
        answers = Answers.model_validate(self.upload.answers["asked"])
        if self.is_new and self.text("units") in UNITS:
            answers.units = Units(self.text("units"))
        for each in self.items:
            if each.kind not in (*UNREAD, each.item.kind):
                answers.kinds[each.item.key], answers.choices[each.item.key] = each.kind, {}
            elif each.changed_choices is not None:
                answers.choices[each.item.key] = each.changed_choices
        typed = {name: self.entries().get(f"vessel.{name}") for name in DIMENSIONS}
        stated = {} if self.is_new else dimensions_in(self._bases[0].document)
        answers.dimensions = stated | dimensions_in(
            build({"units": answers.units or self.units, "vessel": typed}).document
        )
        return answers

    def clean(self) -> None:
        if self.is_new and self.text("units") not in UNITS:
            self.add_error("units", "Choose the units.")
        for each in self.items:
            if each.kind not in UNREAD and each.uploaded.has_questions:
                each.add_error("kind", "Answer its question, or leave it out.")
        for name, items in self._rivals.items():
            used = [each.item.key for each in items if each.is_used]
            if len(used) > 1 and self.text(name) not in used:
                self.add_error(name, "Choose one that is not left out.")
        used_items = self._in_use()
        kept_keys = {"", *(each.item.key for each in self.items if each.kind not in UNREAD)}
        self.confirmed = Confirmed(
            used=[each.uploaded for each in used_items],
            documents=[each.uploaded for each in self.items if each.kind is Kind.DOCUMENT],
            unread=[each.uploaded for each in self.items if not each.uploaded.is_read and each.kind is each.item.kind],
            particulars=self._clean_particulars(kept_keys),
            measured=[path for path, proposed in self._particulars.items() if self._is_as_measured(path, proposed)],
            conditions=self._clean_conditions(),
            curves={each.item.key: each.condition["name"] for each in used_items if each.condition},
            subject=self.cleaned_data.get("subject") or Subject.CALCULATIONS,
        )

    def _is_as_measured(self, path: str, proposed: Sequence[Candidate]) -> bool:
        return any(each.measured and as_text(each.value) == self.text(path) for each in proposed)

    def _clean_particulars(self, keys: set[str]) -> dict[str, str]:
        """The text of each field that is to be set, or emptied.

        `keys` are those of the items that are not left out. The draft's own key is empty.
        """
        texts = {}
        for path, proposed in self._particulars.items():
            text = self.text(path)
            is_withdrawn = proposed and text == self.proposed[path] and not any(each.key in keys for each in proposed)
            if not text and (path in ESSENTIALS or len(distinct(proposed)) > 1):
                self.add_error(path, "Choose one." if len(distinct(proposed)) > 1 else "This is required.")
            elif text and (path in ESSENTIALS or not is_withdrawn):
                texts[path] = "" if text == _LATER and path not in ESSENTIALS else text
        draft: Document = {"units": self.units, "vessel": {"name": "Vessel", **USUAL}}
        for path, text in texts.items():
            holder, name = holder_of(draft, path)
            holder[name] = text
        for problem in build(draft).problems:
            if problem.place in texts:
                self.add_error(problem.place, problem.cause)
        present = self._base.document if self._base else {}
        changed = {path: text for path, text in texts.items() if text != as_text(value_at(present, path))}
        emptied = self._centers_left_behind() if candidates.LIGHTSHIP_WEIGHT in changed else ()
        return dict.fromkeys(emptied, "") | changed

    def _clean_conditions(self) -> list[Document]:
        chosen = {}
        for name, condition, figure, values in self._differences(self._conditions):
            if picked := [each for each in values if as_text(each.value) == self.text(name)]:
                chosen[condition.name, figure] = picked[0]
            else:
                self.add_error(name, "Choose one.")
        by_key = {each.item.key: each for each in self.items}
        documents = []
        for condition in self._conditions:
            for uploaded in () if condition.name else condition.items:
                by_key[uploaded.item.key].add_error("name", "Name its condition.")
            for figure, noun in WHOLE.items():
                given = condition.figures.get(figure, [])
                for item in (by_key[each.key] for each in given if len(given) > 1 and condition.name):
                    message = f"“{condition.name}” has another {noun}. Rename one, or leave one out."
                    item.add_error("name" if item.condition else "kind", message)
            taken = {name: chosen.get((condition.name, name)) or each[0] for name, each in condition.figures.items()}
            documents.append({"name": condition.name} | {name: each.value for name, each in taken.items() if each.key})
        present = len(self._base.document.get("conditions", [])) if self._base else 0
        if present + sum(each.stated is None for each in self._conditions) > MAX_CONDITIONS:
            self.add_error(None, f"A submission can have up to {MAX_CONDITIONS} loading conditions. Leave some out.")
        return documents


def dimensions_in(document: Mapping[str, Any]) -> dict[str, float]:
    """Those of a vessel's LBP, beam and depth that can be read."""
    values = {name: value_at(document, f"vessel.{name}") for name in DIMENSIONS}
    return {name: value for name, value in values.items() if isinstance(value, int | float) and 0 < value < 10**4}
