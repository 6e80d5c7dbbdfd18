"""Which fields and steps a draft is shown. The rules decide, by what they miss."""

import copy
from functools import cached_property
from typing import Any

from django.utils import timezone

from reviews.editor.drafting import SHEETS, Built, Document, build, value_at
from reviews.editor.steps import STEPS, Step, step_of
from stability.assessment.preview import inputs_required
from stability.assessment.required_inputs import RequiredInputs
from stability.core.errors import InputError
from stability.core.schema import ask_of
from stability.vessel.fields import fields_along
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.model import Vessel
from stability.vessel.validation import validate

STAND_INS = {"name": "Unnamed", "service": "passenger", "propulsion": "power", "hull_form": "monohull"}
# A fault in a field can hide one in its row, that one in its list, and that one between lists.
ROUNDS = 5


class FieldVisibility:
    def __init__(self, draft: Document) -> None:
        self.draft = draft

    @cached_property
    def built(self) -> Built:
        return build(self.draft)

    @cached_property
    def vessel(self) -> Vessel:
        return self.built.vessel or _without_faults(self.built.document)

    @cached_property
    def questions(self) -> RequiredInputs:
        return inputs_required(self.vessel, timezone.localdate())

    def needs(self, path: str, step: Step) -> bool:
        """A field that holds something always shows, so that nothing counts unseen."""
        parts = path.split(".")
        if value_at(self.draft, path) not in (None, "", []):
            return True
        if ".".join("*" if part.isdigit() else part for part in parts) in self.questions.wanted:
            return True
        ask, beside = ask_of(fields_along(parts)[-1]), value_at(self.draft, ".".join(parts[:-1])) or {}
        return step.when(self.questions) and (ask is None or ask.when(beside))

    @cached_property
    def troubled(self) -> set[str]:
        return {step_of(problem.place).slug for problem in self.built.problems}

    def steps(self, current: Step) -> list[Step]:
        return [step for step in STEPS if step is current or step.slug in self.troubled or self._has_work(step)]

    def _has_work(self, step: Step) -> bool:
        if step.slug == "rules" or (step.slug == "tables" and any(map(self.draft.get, VESSEL_TABLES))):
            return True
        if step.slug == "flooding" and any(map(self.draft.get, SHEETS)):
            return True
        if step.slug == "hull" and step.when(self.questions):
            return True
        if step.listed:
            return step.listed(self.draft) or any(value_at(self.draft, path) for path in step.paths)
        own = [path for path in step.paths if step_of(path) is step]
        return any(self.needs(path, step) for path in own) if own else step.when(self.questions)


def _without_faults(document: Document) -> Vessel:
    """The vessel as far as it can be read, so that one slip does not empty the forms."""
    document = copy.deepcopy(document)
    for _ in range(ROUNDS):
        document["vessel"] = STAND_INS | document.get("vessel", {})
        try:
            return validate(document, "")
        except InputError as error:
            for problem in reversed(error.problems):
                _drop(document, problem.place.split(".") if problem.place else ["conditions"])
    return validate({"units": document["units"], "vessel": STAND_INS}, "")


def _drop(holder: Any, parts: list[str]) -> bool:
    """Removes a value or, if it is not there, the nearest thing that should have held it."""
    if isinstance(holder, list) and parts and parts[0].isdigit() and int(parts[0]) < len(holder):
        key: str | int = int(parts[0])
    elif isinstance(holder, dict) and parts and parts[0] in holder:
        key = parts[0]
    else:
        return False
    if not _drop(holder[key], parts[1:]):
        del holder[key]
    return True
