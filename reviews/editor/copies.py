"""What a new draft takes from an earlier revision: for the next stage of its review, or for a sister vessel."""

import copy
from typing import Any

from reviews.editor.drafting import Document, as_draft
from reviews.models import Revision, State, Subject
from stability.core.units import Units
from stability.results.loading import LightshipSummary, Line
from stability.vessel.conversion import convert_document
from stability.vessel.lightship import Source

# What was seen on the day of a proof test is true of one boat only.
PROOF_TEST_RECORD = (
    *("date", "witness", "fuel_and_water", "sewage", "weight_aboard", "upper_deck_weight", "weight_height"),
    *("freeboard", "draft", "shifts", "applied_moment", "immersion", "heel", "end_freeboard"),
)
CHECK_SURVEY = ("surveyed_on", "surveyed_weight", "surveyed_lcg")
ESTIMATED = ("weight", "kg", "lcg")


def for_subject(revision: Revision, subject: Subject) -> Document:
    """A copy of the revision's vessel file, from which a submission of this subject starts."""
    document = copy.deepcopy(revision.document)
    if subject == Subject.CALCULATIONS:
        document.pop("test_procedure", None)
    elif subject == Subject.PROCEDURE:
        _plan_a_test(document, _built_lightship(revision).total)
    else:
        if not _is_of_the_coming_test(revision):
            _drop_the_earlier_test(document, revision)
        _drop_the_estimate(document)
    return document


def _plan_a_test(document: Document, built: Line | None) -> None:
    """Makes the present lightship the procedure's estimate. The new test replaces it, and any earlier test's record."""
    lightship = document.pop("lightship", {}) | (_figures(built) if built else {})
    document.pop("inclining", None)
    estimate = {name: lightship[name] for name in ESTIMATED if name in lightship}
    document["test_procedure"] = document.get("test_procedure", {}) | estimate


def _is_of_the_coming_test(revision: Revision) -> bool:
    """Whether it is an accepted procedure, or a test report on which no decision was reached."""
    submission = revision.submission
    if submission.subject == Subject.PROCEDURE:
        return submission.state == State.ACCEPTED
    return submission.subject == Subject.TEST_REPORT and submission.state not in {State.ACCEPTED, State.DISAPPROVED}


def _drop_the_earlier_test(document: Document, revision: Revision) -> None:
    """The new test will measure every change since the earlier one, which would otherwise be counted twice."""
    for part in ("lightship", "inclining"):
        document.pop(part, None)
    if revision.submission.subject != Subject.PROCEDURE:
        document.pop("test_procedure", None)


def _drop_the_estimate(document: Document) -> None:
    """Leaves the lightship for the test to find, since typed figures would be read as its result."""
    if document.get("lightship", {}).get("source") == Source.ESTIMATE:
        del document["lightship"]
    if kind := document.get("test_procedure", {}).get("kind"):
        document.setdefault("lightship", {}).setdefault("source", kind)


def put_tested_lightship(draft: Document, test: Revision) -> int:
    """Replaces a draft's lightship with a test report's. Returns how many of the draft's weight changes were dropped.

    What the draft lists since that test stays, with any check survey of it. Earlier changes were measured by the test.
    """
    tested = {name: test.document[name] for name in ("units", "lightship", "inclining")}
    tested = as_draft(convert_document(tested, Units(draft["units"])))
    old, new = draft.get("lightship", {}), tested["lightship"]
    changes = {name: old[name] for name in ("changes", "later_changes") if old.get(name)}
    draft.update(tested)
    if any((old.get(day) or "") < new.get(day, "") for day in ("date", "surveyed_on")):
        return sum(map(len, changes.values()))
    new |= changes
    if "surveyed_on" not in new or old["surveyed_on"] != new["surveyed_on"]:
        new |= {name: old[name] for name in CHECK_SURVEY if old.get(name) not in (None, "")}
    return 0


def for_sister(revision: Revision, name: str) -> Document:
    """A copy of the design, without the official number, the attestations, or anything measured on the first vessel."""
    document = copy.deepcopy(revision.document)
    particulars = document["vessel"]
    lead = ", ".join(filter(None, [particulars["name"], particulars.pop("official_number", "")]))[:200]
    particulars["name"] = name
    particulars.pop("built", None)
    for part in ("attested", "test_procedure"):
        document.pop(part, None)
    for field in PROOF_TEST_RECORD:
        document.get("proof_test", {}).pop(field, None)
    if "lightship" in document:
        _borrow_the_lightship(document, lead, _built_lightship(revision))
    return document


def _borrow_the_lightship(document: Document, lead: str, built: LightshipSummary) -> None:
    """Makes the first vessel's inclined lightship a sister's, with every change since. A survey gives an estimate."""
    lightship = document["lightship"]
    if lightship.get("source") == Source.SURVEY and not built.inclining:
        # Its KG was only assumed, and must not pass for a tested one.
        lightship["source"] = Source.ESTIMATE.value
        for field in ("date", "witness"):
            lightship.pop(field, None)
        if built.measured:
            lightship |= _figures(built.measured)
    elif lightship.get("source") in {Source.INCLINING, Source.SURVEY}:
        lightship |= {"source": Source.SISTER.value, "sister": lead}
        if built.measured:
            tested = _figures(built.measured)
            lightship |= tested | {"kg": max(tested["kg"], lightship.get("kg", 0.0))}
            del document["inclining"]
    # Left in, the first vessel's survey would pass for a survey of the sister.
    if not document.get("inclining", {}).get("moves"):
        document.pop("inclining", None)
    for field in CHECK_SURVEY:
        lightship.pop(field, None)
    if later := lightship.pop("later_changes", None):
        lightship["changes"] = [*lightship.get("changes", ()), *later]


def _built_lightship(revision: Revision) -> LightshipSummary:
    """The lightship as the revision's last run built it. It is empty if that built none."""
    run = revision.latest_run()
    loading = run.result_summary.loading if run and run.done else None
    return (loading and loading.lightship) or LightshipSummary()


def _figures(line: Line) -> dict[str, Any]:
    figures = {"weight": line.weight, "kg": line.vcg, "lcg": line.lcg, "tcg": line.tcg}
    return {name: round(value, 4) for name, value in figures.items()}
