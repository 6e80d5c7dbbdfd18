"""A draft's weights added up as they are typed, and its standard conditions."""

import json
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.utils import timezone

from reviews.editor.drafting import Document, condition_as_draft
from reviews.editor.links import link_to
from reviews.editor.reader import read_apart
from reviews.editor.visibility import FieldVisibility
from reviews.models import Submission
from reviews.presenters.hulls import hull_among
from reviews.storage import files
from reviews.workflow import Refused
from stability.loading.building import built, needs_hull
from stability.loading.standard import standard_conditions
from stability.results.loading import ConditionLoad, LightshipSummary, LoadingSummary
from stability.vessel.conditions import Condition
from stability.vessel.lightship import Lightship
from stability.vessel.model import MAX_CONDITIONS, Vessel

# A slip in any of these would drop a weight from the sum unseen.
SUMMED = ("lightship", "inclining", "weights", "tanks", "capacities", "conditions", "details.decks", "vessel.weight")


def _readable(asking: FieldVisibility) -> Vessel | None:
    if any(not problem.place or problem.place.startswith(SUMMED) for problem in asking.built.problems):
        return None
    return asking.vessel.model_copy(update={"assessed_on": timezone.localdate()})


@lru_cache(maxsize=16)
def _on_hull(document: str, sha256: str) -> LoadingSummary:
    """Apart from the web process, within the reader's limits. A page and its plot share one answer."""
    request = {"name": "hull", "kind": "weights", "units": "", "answers": json.loads(document), "target": ""}
    seconds, memory = settings.READER_SECONDS, settings.READER_ROOM_FOR_HULLS * settings.READER_MEMORY_BYTES
    return LoadingSummary.model_validate(read_apart(files.read(sha256), request, seconds, memory)["loading"])


def weigh(submission: Submission, asking: FieldVisibility) -> LoadingSummary | None:
    """None while an entry cannot be read, or the hull takes too long."""
    if (vessel := _readable(asking)) is None:
        return None
    if not (needs_hull(vessel) and (file := hull_among(submission.draft.files))):
        return built(vessel)[1] or LoadingSummary()
    untested = vessel.model_copy(update={"inclining": None})
    try:
        if not needs_hull(untested):
            # Only the test needs the hull, so its answer is kept while the conditions are edited.
            bare = _on_hull(json.dumps(vessel.model_copy(update={"conditions": ()}).document()), file["sha256"])
            if bare.lightship and (total := bare.lightship.total):
                lightship = Lightship(weight=total.weight, kg=total.vcg, lcg=total.lcg, tcg=total.tcg)
                loads = built(untested.model_copy(update={"lightship": lightship}))[1] or bare
                return bare.model_copy(update={"conditions": loads.conditions})
        return _on_hull(json.dumps(vessel.document()), file["sha256"])
    except KeyError:  # the reader gave up, which is not remembered
        return None


def _context(
    submission: Submission, asking: FieldVisibility, load: ConditionLoad | LightshipSummary | None
) -> dict[str, Any]:
    gaps = [
        (*link_to(submission, gap.path, asking.built.document), gap.reason) for gap in (load.missing if load else ())
    ]
    return {"load": load, "gaps": gaps, "units": asking.draft["units"]}


def lightship_context(submission: Submission, data: Document) -> dict[str, Any]:
    asking = FieldVisibility({**data, "conditions": []})
    summary = weigh(submission, asking)
    context = _context(submission, asking, summary.lightship if summary else None)
    return context | {"unreadable": summary is None, "warnings": summary.warnings if summary else ()}


def condition_context(submission: Submission, data: Document, index: int) -> dict[str, Any]:
    asking = FieldVisibility(data)
    read = asking.built.document["conditions"][index]
    if read.get("from_weights") is not True:
        return {}
    summary = weigh(submission, asking)
    load = next((each for each in summary.conditions if each.name == read["name"]), None) if summary else None
    return _context(submission, asking, load) | {"unreadable": load is None}


def add_standard_set(data: Document) -> int:
    """Gives how many were added. A condition that is there already, by name or by load, is left as it is."""
    if (vessel := _readable(FieldVisibility(data))) is None:
        raise Refused("Mend the entries that cannot be read, and then add the standard set.")
    if not (standard := standard_conditions(vessel)):
        raise Refused("The standard set needs the decks and the numbers of passengers and crew. Give those first.")
    names, loads = {each.name for each in vessel.conditions}, [_load(each) for each in vessel.conditions]
    new = [each for each in standard if each.name not in names and _load(each) not in loads]
    if len(vessel.conditions) + len(new) > MAX_CONDITIONS:
        raise Refused(f"A submission can hold {MAX_CONDITIONS} conditions.")
    added = [condition_as_draft(each.model_dump(mode="json", exclude_defaults=True), data) for each in new]
    data.setdefault("conditions", []).extend(added)
    return len(added)


def _load(condition: Condition) -> tuple[Any, ...]:
    persons = {deck: count for deck, count in (condition.persons or {}).items() if count}
    return condition.from_weights, condition.stage, persons, condition.fills, condition.crowding, condition.crowd_at
