"""The `office` fixture, which gives a web test its people and takes submissions to any stage."""

import secrets
from dataclasses import dataclass

import pytest
from allauth.account.models import EmailAddress
from cryptography.hazmat.primitives.asymmetric import rsa
from django.contrib.auth.hashers import make_password
from django.core import mail as outbox
from django.test import Client
from django.utils.html import strip_tags

from reviews import tasks
from reviews.desk.items import review_items_of
from reviews.letters.signing import self_signed
from reviews.models import (
    CheckRun,
    GeneratedCertificate,
    HullShaping,
    Mail,
    Organization,
    Printing,
    Role,
    Status,
    Submission,
    Upload,
    User,
)
from reviews.services import approval, booklets, drafts, reports, review
from reviews.storage import files
from tests import speed
from tests.reviews import shortcuts
from tests.vessels import changed, example, example_hull


@dataclass
class Office:
    """Two design firms and a review office. Jobs wait for `work`, and reports, which are slow, for `report`."""

    designer: User
    colleague: User
    insider: User  # a reviewer in the designer's own organization
    rival: User
    reviewer: User
    second_reviewer: User
    admin: User

    def work(self):
        for model, task in ((Upload, tasks.read_upload), (CheckRun, tasks.run_checks), (Printing, tasks.print_letter)):
            for job in model.objects.filter(status=Status.QUEUED):
                task(job.pk)

    def shape_hulls(self):
        """Makes each hull's shape that a page has asked for. `work` leaves these, since few tests look at one."""
        for job in HullShaping.objects.filter(status=Status.QUEUED):
            tasks.shape_hull(job.pk)

    def mail(self):
        """Sends what is waiting, and gives each message's address, subject and text."""
        outbox.outbox.clear()
        for job in Mail.objects.filter(status=Status.QUEUED):
            tasks.send_mail(job.pk)
        return [(*message.to, message.subject, message.body) for message in outbox.outbox]

    def report(self, run):
        reports.request(run)
        tasks.print_report(reports.current(run).pk)
        return files.read(reports.current(run).sha256)

    def report_text(self, run):
        """The report's words, without the seconds that its plots take."""
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)
            shortcuts.print_as_html(patch)
            return " ".join(strip_tags(self.report(run).decode()).split())

    def booklet(self, run):
        booklets.request(run)
        tasks.print_booklet(booklets.current(run).pk)
        return booklets.current(run)

    def browser(self, user):
        client = Client()
        client.force_login(user)
        return client

    def edit(self, submission, changes):
        with drafts.editing(self.designer, submission) as draft:
            draft.data = changed(draft.data, changes)

    def unchecked(self, changes=None, name="launch"):
        document, attachments = changed(example(name), changes or {}), []
        if "hull" in document:
            document, hull = drafts.store_hull(document, example_hull(name))
            attachments.append(hull)
        return drafts.start(self.designer, document, attachments)

    def draft(self, changes=None, name="launch", attached=None):
        submission = self.unchecked(changes, name)
        for file, content in (attached or {}).items():
            drafts.attach_document(self.designer, submission, file, content)
        drafts.run_checks(self.designer, submission)
        self.work()
        return Submission.objects.get(pk=submission.pk)

    def claimed(self, changes=None, name="launch", attached=None):
        submission = self.draft(changes, name, attached)
        review.submit(self.designer, submission)
        review.claim(self.reviewer, submission)
        return submission

    def approved(self, changes=None, name="launch", attached=None):
        submission = self.claimed(changes, name, attached)
        reasons = {matter.key: "Judged on the plans." for matter in review_items_of(submission.revision.latest_run())}
        approval.approve(self.reviewer, submission, None, reasons)
        self.work()
        return submission


@pytest.fixture(scope="session")
def certificate():
    """With a shorter key than the site makes, which is quicker to make and to open."""
    speed.open_each_key_once()
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rsa, "generate_private_key", lambda **_: key)
        return self_signed()


def patches_something(request):
    """Whether the test, or one of our own fixtures that it uses, takes `monkeypatch`.

    `request.fixturenames` cannot tell, since pytest-django takes it for every test.
    """
    used = request.node._fixtureinfo
    fixtures = [each for definitions in used.name2fixturedefs.values() for each in definitions]
    ours = [each for each in fixtures if each.func.__module__.startswith("tests.")]
    return any("monkeypatch" in each.argnames for each in (used, *ours))


@pytest.fixture
def _shortcuts(request):
    """Replaces each slow step that the test does not ask to have in full."""
    patch = request.getfixturevalue("monkeypatch")
    if not request.node.get_closest_marker("prints"):
        shortcuts.print_as_html(patch)
    if not request.node.get_closest_marker("reader_process"):
        shortcuts.read_uploads_here(patch)
    # A test that patches anything may change what a check finds.
    if patches_something(request) and not request.node.get_closest_marker("same_rules"):
        shortcuts.remember_no_draft(patch)
    elif not request.node.get_closest_marker("reader_process"):
        shortcuts.reuse_reports(patch)
        shortcuts.reuse_profiles(patch)


@pytest.fixture
def quick_booklets():
    """For a test of what the site does with a booklet, and not of what is in one."""
    with pytest.MonkeyPatch.context() as patch:
        shortcuts.outline_booklets(patch)
        yield patch


def add_users(accounts):
    """The rows that `add_user` makes, without its dozen queries to validate each."""
    names = dict.fromkeys(organization for _, organization in accounts.values())
    organizations = {name: Organization.objects.create(name=name) for name in names}
    users = {
        name: User.objects.create(
            username=name,
            role=role,
            organization=organizations[organization],
            email=f"{name}@example.org",
            password=make_password(secrets.token_urlsafe(12)),
        )
        for name, (role, organization) in accounts.items()
    }
    EmailAddress.objects.bulk_create(
        EmailAddress(user=user, email=user.email, verified=True, primary=True) for user in users.values()
    )
    return users


@pytest.fixture
def office(db, settings, tmp_path, certificate, _shortcuts):
    GeneratedCertificate.objects.create(pk=1, pkcs12=certificate)
    settings.MEDIA_ROOT = tmp_path / "files"
    accounts = {
        "designer": (Role.SUBMITTER, "Design Firm"),
        "colleague": (Role.SUBMITTER, "Design Firm"),
        "insider": (Role.REVIEWER, "Design Firm"),
        "rival": (Role.SUBMITTER, "Rival Firm"),
        "reviewer": (Role.REVIEWER, "Review Office"),
        "second_reviewer": (Role.REVIEWER, "Review Office"),
        "admin": (Role.ADMIN, "Review Office"),
    }
    return Office(**add_users(accounts))
