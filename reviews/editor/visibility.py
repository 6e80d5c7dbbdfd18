"""Which fields and steps a draft shows. The rules decide, by the inputs that they still need."""

import copy
import logging
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.utils import timezone

from reviews.editor.drafting import EMPTY, ROW_LISTS, SHEETS, Built, Document, build, value_at
from reviews.editor.recent import remembered
from reviews.editor.steps import BY_SLUG, STEPS, Step, step_of
from stability.assessment.first_look import FirstLook, first_look
from stability.assessment.preview import inputs_required
from stability.assessment.required_inputs import RequiredInputs
from stability.core.errors import InputError
from stability.core.schema import ask_of
from stability.results.findings import Finding
from stability.vessel import fields
from stability.vessel.arrangement import Closure
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.model import Vessel
from stability.vessel.validation import validate

logger = logging.getLogger(__name__)

# For choosing the fields to show while these cannot be read. No check is run on them.
PLACEHOLDERS = {"name": "Unnamed", "service": "passenger", "propulsion": "power", "hull_form": "monohull"}
# An error in a field can hide one in its row, that one in its list, and that one between lists.
VALIDATION_ROUNDS = 5
# What these steps hold besides their fields.
UPLOADED_IN_STEP = {"tables": tuple(VESSEL_TABLES), "flooding": SHEETS}


class FieldVisibility:
    """Reads a draft once, and answers which of its fields and steps to show."""

    def __init__(self, draft: Document) -> None:
        self.draft = draft

    @cached_property
    def built(self) -> Built:
        return build(self.draft)

    @cached_property
    def vessel(self) -> Vessel:
        """The draft as a vessel, leaving out whatever cannot be read. It is for display, never for a check."""
        return self.built.vessel or _readable_part(self.built.document)

    @cached_property
    def required(self) -> RequiredInputs:
        return remembered(inputs_required, self.vessel, timezone.localdate())

    @cached_property
    def first_look(self) -> FirstLook | None:
        """None if a rule breaks on this draft. That must not shut the user out of the pages that would correct it."""
        try:
            return remembered(first_look, self.vessel, timezone.localdate())
        except Exception:
            logger.exception("The first look at a draft failed")
            return None

    @cached_property
    def unattested(self) -> list[Finding]:
        """The statements that apply, and have not been made."""
        return [item for item in self.required.attestations if item.id not in self.vessel.attested]

    @cached_property
    def has_every_row(self) -> bool:
        """Whether no row was left out of `vessel`, so that a row's index there is its index in the draft."""
        return all(
            len(value_at(self.draft, rows) or ()) == len(fields.value_at(self.vessel, rows) or ())
            for rows in ("conditions", *ROW_LISTS)
        )

    def needs(self, path: str, step: Step) -> bool:
        """Whether to show the field at `path`. One that holds something always shows, so that nothing counts unseen."""
        parts = path.split(".")
        if value_at(self.draft, path) not in EMPTY:
            return True
        pattern = ".".join("*" if part.isdigit() else part for part in parts)
        siblings = value_at(self.draft, ".".join(parts[:-1])) or {}
        if pattern in self.required.wanted:
            return self._is_worth_asking(pattern, siblings)
        ask = ask_of(fields.fields_along(parts)[-1])
        return step.when(self.required) and (ask is None or ask.when(siblings))

    def _is_worth_asking(self, pattern: str, siblings: Document) -> bool:
        """Whether to show an empty field that the rules want. Only a watertight opening can close itself."""
        return pattern != "openings.*.closes_itself" or siblings.get("closure") == Closure.WATERTIGHT

    @cached_property
    def steps_with_errors(self) -> set[str]:
        """The slugs of the steps that hold an entry that cannot be read."""
        return {step_of(problem.place).slug for problem in self.built.problems}

    def steps(self, current: Step, fixed: Sequence[str] = ()) -> list[Step]:
        """The steps to list beside the current one: those with the slugs in `fixed`, or else those that apply."""
        slugs = list(fixed) or [step.slug for step in STEPS if self._applies(step)]
        wanted = {*slugs, current.slug, *self.steps_with_errors}
        order = dict.fromkeys([*fixed, *BY_SLUG])
        return [BY_SLUG[slug] for slug in order if slug in wanted]

    def _applies(self, step: Step) -> bool:
        if step.slug == "rules" or (step.slug == "hull" and step.when(self.required)):
            return True
        if any(self.draft.get(name) for name in UPLOADED_IN_STEP.get(step.slug, ())):
            return True
        if step.listed:
            return step.listed(self.draft) or any(value_at(self.draft, path) for path in step.paths)
        own_paths = [path for path in step.paths if step_of(path) is step]
        if not own_paths:
            return step.when(self.required)
        return any(self.needs(path, step) for path in own_paths)


def _readable_part(document: Document) -> Vessel:
    """The vessel as far as it can be read, so that one mistyped entry does not empty the forms."""
    document = copy.deepcopy(document)
    for _ in range(VALIDATION_ROUNDS):
        document["vessel"] = PLACEHOLDERS | document.get("vessel", {})
        try:
            return validate(document, "")
        except InputError as error:
            for problem in reversed(error.problems):
                _drop(document, problem.place.split(".") if problem.place else ["conditions"])
    return validate({"units": document["units"], "vessel": PLACEHOLDERS}, "")


def _drop(holder: Any, parts: list[str]) -> bool:
    """Removes a value or, if it is not there, the nearest thing that should have held it. True if anything went."""
    if isinstance(holder, list) and parts and parts[0].isdigit() and int(parts[0]) < len(holder):
        key: str | int = int(parts[0])
    elif isinstance(holder, dict) and parts and parts[0] in holder:
        key = parts[0]
    else:
        return False
    if not _drop(holder[key], parts[1:]):
        del holder[key]
    return True
