"""The tour boat at each stage before its letter: its test procedure, its test report and its calculations."""

from datetime import timedelta

from django.utils import timezone

from reviews.desk.items import review_items_of
from reviews.models import Subject, Submission
from reviews.services import acceptance, drafts, review
from tests.vessels import changed, example

BOAT = example("tour-boat")
SLIP = {"inclining.moves.2.deflections.1": BOAT["inclining"]["moves"][2]["deflections"][1] + 0.05}
REASON = "The other two pendulums agree."


def procedure(days_ahead=30):
    plan = {
        "kind": "inclining",
        "date": str(timezone.localdate() + timedelta(days=days_ahead)),
        "place": "The builder's wet dock",
        "in_charge": "The yard's naval architect",
        "schedule": "Survey at 0700, and moves from 0900.",
        **{"weight": 15, "kg": 4.3, "lcg": 17, "longitudinal_km": 74, "tanks_dry": True},
    }
    return {name: BOAT[name] for name in ("units", "vessel", "hydrostatics")} | {"test_procedure": plan}


def checked(office, submission):
    drafts.run_checks(office.designer, submission)
    office.work()
    return Submission.objects.get(pk=submission.pk)


def claimed(office, submission):
    review.submit(office.designer, submission)
    office.work()
    review.claim(office.reviewer, submission)
    return submission


def drafted(office, subject, changes=None, vessel=None):
    document = procedure() if subject == Subject.PROCEDURE else BOAT
    return drafts.start(office.designer, changed(document, changes or {}), subject=subject, vessel=vessel)


def in_review(office, subject, changes=None, vessel=None):
    return claimed(office, drafted(office, subject, changes, vessel))


def accepted(office, subject, changes=None, vessel=None):
    submission = in_review(office, subject, changes, vessel)
    acceptance.accept(office.reviewer, submission, None, {item.key: REASON for item in items_of(submission)})
    return submission


def items_of(submission):
    return review_items_of(Submission.objects.get(pk=submission.pk).revision.latest_run())
