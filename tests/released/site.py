"""Fills a new site, and opens everything in one. Each runs in a process of its own, through `metacenter shell`.

To keep a new release's files here: python -m tests.released.make
"""

import json

from django.test import Client
from django.urls import reverse

from reviews import tasks
from reviews.editor.steps import STEPS, step_url
from reviews.models import ApiToken, CheckRun, Letter, Printing, Role, Status, Submission, Upload, User
from reviews.services import approval, comments, drafts, review, uploads
from reviews.services.accounts import add_user
from stability import read_vessel
from tests.shared import ROOT


def work():
    for model, task in ((Upload, tasks.read_upload), (CheckRun, tasks.run_checks), (Printing, tasks.print_letter)):
        for job in model.objects.filter(status=Status.QUEUED):
            task(job.pk)


def fill():
    """A letter, a returned submission with a comment and a note, and a draft with a hull and an upload."""
    designer, _ = add_user("designer", Role.SUBMITTER, "Example Design Office", "designer@demo.invalid")
    reviewer, _ = add_user("reviewer", Role.REVIEWER, "Example Review Office")
    ApiToken.issue(designer)
    files = ("launch/vessel.json", "dive-boat/vessel.json", "ferry-149/with-hull.json")
    approved, returned, draft = (drafts.start_from(designer, read_vessel(ROOT / "examples" / each)) for each in files)
    drafts.attach_document(designer, approved, "notes.txt", b"The lines are to the inside of the plating.")
    table, place = b"Draft,Displacement,KM\n1,5,12\n2,10,11\n", {"submission": draft, "target": "hydrostatics"}
    uploads.receive(designer, "hydrostatics.csv", table, kind="hydrostatics", units="us", **place)
    drafts.run_checks(designer, draft)
    for submission in (approved, returned):
        review.submit(designer, submission)
        review.claim(reviewer, submission)
    work()
    comments.add(reviewer, returned, "Who witnessed the test?", "field:proof_test.witness")
    comments.add_note(reviewer, returned, "Ask the inspector too.")
    review.send_back(reviewer, returned, "See the comment.", ["missing"])
    approval.approve(reviewer, approved, None, {})
    work()


def open_everything():
    """Prints what must never change about it."""
    client = Client(HTTP_HOST="localhost")
    client.force_login(User.objects.get(username="designer"))
    pages = ["/", *(upload.get_absolute_url() for upload in Upload.objects.all())]
    for submission in Submission.objects.all():
        run = submission.revision.latest_run()
        pages += [reverse(name, args=[submission.pk]) for name in ("submission", "comments", "compare", "draft-file")]
        pages += [submission.vessel.get_absolute_url(), reverse("revision", args=[run.revision_id])]
        pages += [
            reverse("finding", args=[run.pk, 0]),
            *[reverse("record", args=[submission.pk])] * bool(submission.filing),
        ]
        if submission.state == "draft":
            pages += [reverse(name, args=[run.pk]) for name in ("damage", "recomputed")]
            pages += [step_url(submission, step.slug) for step in STEPS]
    for letter in Letter.objects.all():
        pages += [reverse(name, args=[letter.approval.submission_id]) for name in ("letter", "letter-about", "coi")]
        pages.append(letter.approval.public_path)
    assert [page for page in pages if client.get(page).status_code != 200] == []
    held = {
        "letters": [[str(each.approval), each.sha256, each.created_at.isoformat()] for each in Letter.objects.all()],
        "submissions": [
            [each.vessel.name, each.state, each.revision.sha256, len(each.revision.latest_run().findings)]
            for each in Submission.objects.all()
        ],
    }
    print(json.dumps(held))
