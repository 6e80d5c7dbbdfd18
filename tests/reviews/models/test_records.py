"""History, revisions, finished runs and letters cannot be changed by any road that Django offers."""

import pytest
from django.contrib import admin
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.utils import timezone

from reviews.models import (
    ApiToken,
    Approval,
    CheckRun,
    EntryRow,
    Event,
    Filing,
    FindingRow,
    Immutable,
    Letter,
    MatrixRow,
    Organization,
    Printing,
    Revision,
    User,
)
from reviews.services import drafts
from reviews.storage import files


def test_every_way_to_change_or_delete_a_record_is_refused(office):
    office.approved(name="ferry-149")
    for model in (Event, Revision, Filing, CheckRun, FindingRow, EntryRow, MatrixRow, Approval, Printing, Letter):
        row, before = model.objects.first(), list(model.objects.values())
        row.created_at = timezone.now()
        overwrite = {"update_conflicts": True, "update_fields": ["created_at"], "unique_fields": ["id"]}
        attempts = [
            (row.save, (), {}),
            (row.save_base, (), {}),
            (row.delete, (), {}),
            (model.objects.all().delete, (), {}),
            (model.objects.update, (), {"created_at": row.created_at}),
            (model._base_manager.update, (), {"created_at": row.created_at}),
            (model.objects.bulk_update, ([row], ["created_at"]), {}),
            (model.objects.bulk_create, ([row],), overwrite),
            (model.objects.update_or_create, ({"created_at": row.created_at},), {"pk": row.pk}),
            (model(**before[0]).save, (), {}),
        ]
        for attempt, arguments, options in attempts:
            with pytest.raises((Immutable, IntegrityError)), transaction.atomic():
                attempt(*arguments, **options)
        assert list(model.objects.values()) == before


@pytest.mark.parametrize("model", [FindingRow, EntryRow, MatrixRow])
def test_a_finished_run_gains_no_rows(office, model):
    run = office.draft().revision.latest_run()
    with pytest.raises(Immutable):
        model.objects.bulk_create([model(run=run, position=999, data={})])


def test_records_do_not_go_with_what_they_refer_to(office):
    submission = office.approved()
    for owner in (submission, submission.vessel, office.reviewer, office.designer.organization):
        with pytest.raises(ProtectedError):
            owner.delete()


def test_the_admin_site_holds_accounts_alone(office):
    assert set(admin.site._registry) == {User, Organization, ApiToken}
    browser = office.browser(office.admin)
    pages = ["", "reviews/user/", "reviews/user/add/", f"reviews/user/{office.rival.pk}/change/", "reviews/apitoken/"]
    assert [browser.get(f"/admin/{page}").status_code for page in pages] == [200] * 5
    assert office.browser(office.reviewer).get("/admin/").status_code == 302


def test_a_refused_deletion_shows_the_admin_nothing_of_a_draft(office):
    drafts.start(office.designer, {"vessel": {"name": "Unannounced"}})
    browser, firm = office.browser(office.admin), office.designer.organization
    for kind, pk in (("organization", firm.pk), ("user", office.designer.pk)):
        chosen = {"action": "delete_selected", "_selected_action": pk, "post": "yes"}
        alone = browser.post(f"/admin/reviews/{kind}/{pk}/delete/", {"post": "yes"})
        for page in (alone, browser.post(f"/admin/reviews/{kind}/", chosen)):
            assert "which are kept" in page.text and "Unannounced" not in page.text and "Started" not in page.text
    browser.post(f"/admin/reviews/user/{office.rival.pk}/delete/", {"post": "yes"})
    assert not User.objects.filter(pk=office.rival.pk).exists()


def test_an_altered_file_is_never_served(office, settings):
    sha256 = files.store(b"letter")
    (settings.MEDIA_ROOT / sha256[:2] / sha256).write_bytes(b"lett")
    with pytest.raises(files.Damaged):
        files.read(sha256)
    assert files.read(files.store(b"letter")) == b"letter"
