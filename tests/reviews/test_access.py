"""Walks the whole URL table, so that a new route is denied by default or fails here."""

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from reviews.models import ApiToken, CheckRun, Upload
from reviews.services import drafts, review, uploads
from stability import read_vessel
from tests.shared import ROOT

PUBLIC = {"login", "api:schema"}
ABOUT_NO_OBJECT = {"home", "coverage", "new-vessel", "logout", "password", "api:submission-list", "api:table-list"}
ONLY_THE_OWNERS = {
    *("check", "draft-file", "replace", "step", "condition", "table", "draft-plot", "draft-attachment"),
    *(
        "dock-plan",
        "hull-file",
        "damage-result",
        "sheet",
        "arrangement-plot",
        "upload",
        "upload-plot",
        "api:table-detail",
    ),
}


def routes(resolver=None, namespace="", inherited=()):
    for entry in (resolver or get_resolver()).url_patterns:
        parameters = (*inherited, *entry.pattern.regex.groupindex)
        if not isinstance(entry, URLResolver):
            yield namespace + entry.name, parameters
        elif entry.namespace != "admin":
            yield from routes(entry, f"{entry.namespace}:" if entry.namespace else namespace, parameters)


def furnished(office):
    """A draft with one of everything, and the address of each route as it applies to that draft."""
    submission = drafts.start_from(office.designer, read_vessel(ROOT / "examples/ferry-149/with-hull.json"))
    drafts.attach_document(office.designer, submission, "plan.html", b"<script>alert(1)</script>")
    table = b"Draft,Displacement,KM\n1,5,12\n2,10,11\n"
    uploads.receive(
        office.designer, "h.csv", table, kind="hydrostatics", units="us", submission=submission, target="hydrostatics"
    )
    run = drafts.run_checks(office.designer, submission)
    office.work()
    damaged = next(i for i, f in enumerate(CheckRun.objects.get(pk=run.pk).findings) if f["state"] is not None)
    values = {
        "finding": damaged,
        "rows": "damage_results",
        "slug": "vessel",
        "name": "hydrostatics",
        "sha256": submission.draft.files[-1]["sha256"],
        "position": 0,
        "kind": "checkrun",
        "view": "profile",
    }
    owners = {
        "revision": run.revision_id,
        "attachment": run.revision_id,
        **dict.fromkeys(
            ["run", "report", "finding", "progress", "row", "recomputed", "hull", "damage", "case", "floodable"], run.pk
        ),
        **dict.fromkeys(["upload", "api:table"], Upload.objects.get().pk),
    }
    urls = {}
    for name, parameters in routes():
        values["pk"] = (
            submission.pk
            if name in {"hull-file", "damage-result"}
            else owners.get(name.partition("-")[0], submission.pk)
        )
        values["key"] = submission.draft.data["damage_results" if name == "damage-result" else "conditions"][0]["key"]
        urls[name] = reverse(name, kwargs={parameter: values[parameter] for parameter in parameters})
    return submission, urls


def answers(office, user, url):
    browser, headers = office.browser(user), {"Authorization": f"Token {ApiToken.issue(user)}"}
    return {browser.get(url, headers=headers).status_code, browser.post(url, headers=headers).status_code} - {405}


def test_a_stranger_gets_only_the_sign_in_page(office):
    for name, url in furnished(office)[1].items():
        response = Client().get(url)
        if name in PUBLIC:
            assert response.status_code == 200
        elif name.startswith("api:"):
            assert response.status_code == 401, name
        else:
            assert response.headers["Location"].startswith("/accounts/login/"), name


def test_the_owner_reaches_every_route(office):
    """Without this, the 404s below could come from wrong addresses."""
    _, urls = furnished(office)
    lost = {name for name, url in urls.items() if 404 in answers(office, office.designer, url)}
    assert lost == {"letter", "api:submission-letter", "report"}


@pytest.mark.parametrize("who", ["rival", "reviewer", "admin"])
def test_a_draft_does_not_exist_outside_its_organization(office, who):
    for name, url in furnished(office)[1].items():
        if name not in PUBLIC | ABOUT_NO_OBJECT:
            assert answers(office, getattr(office, who), url) == {404}, name


def test_an_approved_submission_exists_only_for_its_organization_and_reviewers(office):
    submission, urls = furnished(office)
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    office.report(review.approve(office.reviewer, submission, None, {}).run)
    office.work()
    for name in urls.keys() - PUBLIC - ABOUT_NO_OBJECT:
        assert answers(office, office.rival, urls[name]) == answers(office, office.admin, urls[name]) == {404}, name
        assert (answers(office, office.second_reviewer, urls[name]) == {404}) is (name in ONLY_THE_OWNERS), name


def test_a_revision_in_the_making_stays_private_after_a_return(office):
    submission = office.claimed()
    review.send_back(office.reviewer, submission, "Again, please.")
    review.revise(office.designer, submission)
    with drafts.editing(office.designer, submission) as draft:
        draft.data["vessel"]["name"] = "Secret"
    run = drafts.run_checks(office.designer, submission)
    office.work()
    browser, headers = office.browser(office.reviewer), {"Authorization": f"Token {ApiToken.issue(office.reviewer)}"}
    for url in ("/?decided", submission.get_absolute_url(), f"/api/v1/submissions/{submission.pk}/"):
        text = browser.get(url, headers=headers).text
        assert "Kittiwake" in text
        assert "Secret" not in text
    assert browser.get(reverse("run", args=[run.pk])).status_code == 404
    assert browser.get(reverse("revision", args=[run.revision_id])).status_code == 404


def test_a_document_is_only_ever_a_download(office):
    response = office.browser(office.designer).get(furnished(office)[1]["attachment"])
    assert response.headers["Content-Type"] == "application/octet-stream"
    assert response.headers["Content-Disposition"] == 'attachment; filename="plan.html"'
