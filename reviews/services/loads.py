"""Checks a load against an issued letter, and keeps the result if the master asks."""

import json
from dataclasses import dataclass
from functools import lru_cache

from django.conf import settings

from reviews.editor.reader import read_in_subprocess
from reviews.models import KeptLoad, Letter, User
from reviews.storage import files
from reviews.workflow import Refused
from stability.assessment.loads import LoadChecker
from stability.results.limits import Limits
from stability.results.load_check import LoadCheck
from stability.vessel.load import Load
from stability.vessel.model import Vessel
from stability.vessel.validation import validate


@dataclass(frozen=True, eq=False)
class LetterTerms:
    """What one letter allows, and the vessel that it was issued for. The vessel's hull is not attached."""

    vessel: Vessel
    limits: Limits
    checker: LoadChecker
    hull_sha256: str | None
    further: tuple[str, ...]  # the restrictions that the office and the reviewer added, which are only words

    @property
    def deck(self) -> str:
        """What the letter measures heights from, as it reads in a sentence."""
        return f"“{self.limits.envelope.deck}”" if self.limits.envelope else self.limits.freeboard_to

    @property
    def deck_height(self) -> float | None:
        """None after a proof test, whose letter has no heights."""
        if self.limits.envelope:
            return self.limits.envelope.deck_height
        return None if self.limits.draft is None else self.vessel.details.marks.deck_height


def require_in_force(letter: Letter | None) -> Letter:
    if letter is None:
        raise Refused("No letter has been issued, so there is nothing to check a load against.")
    if not letter.in_force:
        raise Refused(f"{letter} is {letter.standing}, so a load cannot be checked against it.")
    return letter


def terms_of(letter: Letter) -> LetterTerms:
    run = letter.approval.run
    hull = files.hull_among(run.revision.files)
    limits, day = json.dumps(letter.approval.limits), run.summary["assessed_on"]
    return _terms(
        run.revision.content, limits, day, hull["sha256"] if hull else None, tuple(letter.approval.restrictions)
    )


@lru_cache(maxsize=16)
def _terms(
    content: str, stored_limits: str, day: str, hull_sha256: str | None, further: tuple[str, ...]
) -> LetterTerms:
    vessel = validate({**json.loads(content), "assessed_on": day}, "vessel file")
    limits = Limits.model_validate_json(stored_limits)
    return LetterTerms(vessel, limits, LoadChecker(vessel, limits), hull_sha256, further)


def check(terms: LetterTerms, load: Load, *, keeps_further: bool = False) -> LoadCheck:
    """Tests a load. The letter's further restrictions are unchecked, unless the master says that it keeps them."""
    if terms.hull_sha256 is None:
        answer = terms.checker.check(load)
    else:
        answer = _check_on_hull(terms, terms.hull_sha256, load.model_dump_json())
    return answer if keeps_further else answer.with_unchecked([*map(not_tested, terms.further)])


def not_tested(restriction: str) -> str:
    return f"This further restriction cannot be tested by calculation: “{restriction}”"


@lru_cache(maxsize=64)
def _check_on_hull(terms: LetterTerms, sha256: str, load: str) -> LoadCheck:
    """Checks a load in the reader's process, so that no hull is read in the web's.

    A failure raises, so that it is not cached.
    """
    given = {
        "vessel": terms.vessel.document(),
        "limits": terms.limits.model_dump(mode="json"),
        "load": json.loads(load),
    }
    request = {"name": "hull", "kind": "load", "units": "", "answers": given, "target": ""}
    memory = settings.READER_ROOM_FOR_HULLS * settings.READER_MEMORY_BYTES
    reading = read_in_subprocess(files.read(sha256), request, settings.READER_SECONDS, memory)
    if "answer" not in reading:
        raise Refused("The load was not checked, because the vessel's hull could not be read in time. Try again.")
    return LoadCheck.model_validate(reading["answer"])


def keep(user: User, letter: Letter, load: Load, answer: LoadCheck, note: str) -> KeptLoad:
    return KeptLoad.objects.create(
        actor=user,
        letter=letter,
        note=note,
        load=load.model_dump(mode="json", exclude_none=True),
        answer=answer.model_dump(mode="json"),
    )
