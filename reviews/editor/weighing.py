"""Has the library add up a draft's weights as they are typed."""

import json
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.utils import timezone

from reviews.editor.drafting import Document
from reviews.editor.links import link_to
from reviews.editor.reader import read_in_subprocess
from reviews.editor.visibility import FieldVisibility
from reviews.models import Submission
from reviews.storage import files
from stability.assessment.preview import add_up_weights
from stability.results.loading import ConditionLoad, LightshipSummary, LoadingSummary
from stability.vessel.model import Vessel

# An unreadable entry in any of these would drop a weight from the sum unseen.
SUMMED = ("lightship", "inclining", "weights", "tanks", "capacities", "conditions", "details.decks", "vessel.weight")


class HullNotRead(Exception):
    """The reader failed on the hull, or ran out of time or memory."""


def weigh(submission: Submission, visibility: FieldVisibility) -> LoadingSummary | None:
    """The draft's lightship and conditions, added up. None while an entry or the hull cannot be read."""
    vessel = vessel_to_weigh(visibility)
    if vessel is None:
        return None
    hull = files.hull_among(submission.draft.files)
    if hull is None:
        return add_up_weights(vessel)
    try:
        return add_up_weights(vessel, lambda part: _weigh_on_hull(json.dumps(part.document()), hull["sha256"]))
    except HullNotRead:
        return None


def vessel_to_weigh(visibility: FieldVisibility) -> Vessel | None:
    """The draft as a vessel. None while an entry that the sums rest on cannot be read."""
    if any(not problem.place or problem.place.startswith(SUMMED) for problem in visibility.built.problems):
        return None
    return visibility.vessel.model_copy(update={"assessed_on": timezone.localdate()})


@lru_cache(maxsize=16)
def _weigh_on_hull(document: str, sha256: str) -> LoadingSummary:
    """Adds up the weights in the reader's process, so that no hull is read in the web's.

    A page and its plot share one cached answer. A failure raises, so that it is not cached.
    """
    request = {"name": "hull", "kind": "weights", "units": "", "answers": json.loads(document), "target": ""}
    memory = settings.READER_ROOM_FOR_HULLS * settings.READER_MEMORY_BYTES
    reading = read_in_subprocess(files.read(sha256), request, settings.READER_SECONDS, memory)
    if "loading" not in reading:
        raise HullNotRead
    return LoadingSummary.model_validate(reading["loading"])


def lightship_context(submission: Submission, data: Document) -> dict[str, Any]:
    """The template context that shows the lightship's total."""
    visibility = FieldVisibility({**data, "conditions": []})
    summary = weigh(submission, visibility)
    context = _totals_context(submission, visibility, summary.lightship if summary else None)
    return context | {"unreadable": summary is None}


def condition_context(submission: Submission, data: Document, index: int) -> dict[str, Any]:
    """The template context that shows one condition's total. It is empty unless that is built from weights."""
    visibility = FieldVisibility(data)
    condition = visibility.built.document["conditions"][index]
    if condition.get("from_weights") is not True:
        return {}
    summary = weigh(submission, visibility)
    loads = summary.conditions if summary else ()
    load = next((each for each in loads if each.name == condition["name"]), None)
    return _totals_context(submission, visibility, load) | {"unreadable": load is None}


def _totals_context(
    submission: Submission, visibility: FieldVisibility, load: ConditionLoad | LightshipSummary | None
) -> dict[str, Any]:
    missing = load.missing if load else ()
    gaps = [(*link_to(submission, gap.path, visibility.built.document), gap.reason) for gap in missing]
    return {"load": load, "gaps": gaps, "units": visibility.draft["units"]}
