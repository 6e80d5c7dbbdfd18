"""The second factor, single sign-on, rate limits, quotas, and text that must stay text."""

import io
import json
import re
import zipfile
from xml.etree import ElementTree

import pytest
from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from reviews.documents import printing
from reviews.models import CheckRun, Office, Organization, Submission, User
from reviews.services import accounts, approval, comments, drafts, review
from tests.pdf import pages_of
from tests.reviews.api.client import ROOT, post, script
from tests.reviews.identity_provider import providing, way_back
from tests.reviews.second_factor import code_for
from tests.vessels import example, example_hull

PASSWORD = "a long enough phrase"


def with_password(user):
    user.set_password(PASSWORD)
    user.save()
    client = Client()
    client.post(reverse("account_login"), {"login": user.username, "password": PASSWORD})
    return client


def enroll(client):
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    secret = client.get(reverse("mfa_activate_totp")).context["form"].secret
    client.post(reverse("mfa_activate_totp"), {"code": code_for(secret)})
    return secret


def opens(client, path="/accounts/"):
    return client.get(path).status_code == 200


@pytest.mark.parametrize(("who", "path"), [("reviewer", "/"), ("admin", "/admin/")])
def test_an_office_can_require_a_second_factor(office, who, path):
    user = getattr(office, who)
    client = with_password(user)
    earlier, token = office.browser(user), script(user)
    Office.objects.create(pk=1, second_factor=True)
    assert client.get(path).headers["Location"] == reverse("mfa_activate_totp")
    assert token.get(ROOT).status_code == 401
    assert opens(office.browser(office.designer))

    secret = enroll(client)
    assert (opens(client, path), opens(earlier, path)) == (True, False)
    assert [each.get(ROOT).status_code for each in (token, script(user))] == [401, 200]
    client.post(reverse("mfa_deactivate_totp"))
    assert Authenticator.objects.filter(user=user, type="totp").exists()

    later = Client()
    later.post("/admin/login/", {"username": user.username, "password": PASSWORD})
    later.post(reverse("account_login"), {"login": user.username, "password": PASSWORD})
    later.post(reverse("mfa_authenticate"), {"code": code_for(secret, steps=5)})
    assert not opens(later, path)
    later.post(reverse("mfa_authenticate"), {"code": code_for(secret, steps=1)})
    assert opens(later, path)


def test_a_lost_second_factor_is_removed_and_what_it_opened_stays_shut(office):
    Office.objects.create(pk=1, second_factor=True)
    lost = enroll(first := with_password(office.reviewer))
    second = Client()
    second.post(reverse("account_login"), {"login": "reviewer", "password": PASSWORD})
    second.post(reverse("mfa_authenticate"), {"code": code_for(lost, steps=1)})
    assert opens(first) and opens(second)
    enroll(admin := with_password(office.admin))
    admin.post("/admin/reviews/user/", {"action": "remove_second_factor", "_selected_action": office.reviewer.pk})
    owner = Client()
    owner.post(reverse("account_login"), {"login": "reviewer", "password": PASSWORD})
    enroll(owner)
    assert [opens(client) for client in (owner, first, second)] == [True, False, False]


def test_a_second_factor_and_a_change_of_address_do_not_shut_each_other_out(office):
    client = with_password(office.reviewer)

    def change_to(email):
        client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
        client.post(reverse("account_email"), {"action_add": "", "email": email})
        return EmailAddress.objects.filter(email=email).exists()

    assert change_to("pending@example.org")
    Office.objects.create(pk=1, second_factor=True)
    assert not change_to("on-a-password@example.org")
    assert opens(client, reverse("account_reset_password"))
    enroll(client)
    assert change_to("new@example.org")


@pytest.fixture
def provider(settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with providing() as server:
        app = {"provider_id": "office", "name": "Office ID", "client_id": "metacenter", "secret": "shared"}
        app["settings"] = {"server_url": server.url, "oauth_pkce_enabled": True}
        settings.SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": [app]}}
        yield server


def through(provider, code="granted", **person):
    provider.person = {"sub": "7", "email": "reviewer@example.org", "email_verified": True} | person
    client = Client()
    page = client.get(reverse("account_login")).text
    url = re.search(r'action="([^"]+)"[^>]*>\s*(?:<input [^>]*>)+\s*<button>Continue with Office ID', page)[1]
    client.get(way_back(client.post(url).headers["Location"], code))
    return client


def test_single_sign_on_opens_only_the_account_of_a_verified_address(office, provider):
    for refused in ({"email_verified": False}, {"email": "unknown@example.org"}, {"code": "forged"}):
        assert not opens(through(provider, **refused))
    provider.audience = "another site"
    assert not opens(through(provider))
    provider.audience = "metacenter"
    assert through(provider).get(reverse("account")).context["user"] == office.reviewer
    assert User.objects.count() == 7
    User.objects.filter(pk=office.reviewer.pk).update(is_active=False)
    assert not opens(through(provider))


def test_single_sign_on_follows_the_confirmed_address(office, provider):
    assert opens(through(provider))
    office.reviewer.email = "successor@example.org"
    office.reviewer.save()
    accounts.vouch_for_address(office.reviewer)
    EmailAddress.objects.create(user=office.reviewer, email="mistyped@example.org")
    assert [opens(through(provider, email=f"{name}@example.org")) for name in ("reviewer", "mistyped")] == [False] * 2
    assert opens(through(provider, sub="8", email="Successor@example.org"))


def test_single_sign_on_does_not_skip_the_second_factor(office, provider):
    secret = enroll(with_password(office.reviewer))
    client = through(provider)
    assert not opens(client)
    client.post(reverse("mfa_authenticate"), {"code": code_for(secret, steps=1)})
    assert opens(client)


@pytest.mark.parametrize(("guesses", "let_in"), [(4, True), (5, False)])
def test_five_wrong_passwords_shut_an_account_for_a_while(office, guesses, let_in):
    for number in range(guesses):
        Client(REMOTE_ADDR=f"192.0.2.{number}").post(reverse("account_login"), {"login": "rival", "password": "guess"})
    assert opens(with_password(office.rival)) is let_in


def test_the_public_page_is_limited_by_address_whatever_a_client_claims(office):
    def asked(address, claimed):
        return Client(REMOTE_ADDR=address).get("/verify/guess/", headers={"X-Forwarded-For": claimed}).status_code

    assert [asked("192.0.2.1", f"10.0.0.{number}") for number in range(61)] == [404] * 60 + [429]
    assert asked("192.0.2.2", "") == 404


def test_uploads_are_limited_for_each_user_on_pages_and_api_together(office, settings):
    settings.REQUESTS_PER_MINUTE = {"upload": 2, "public": 60}
    browser, api = office.browser(office.designer), script(office.designer)

    def by_page():
        return browser.post(reverse("new-vessel"), {"files": SimpleUploadedFile("v.json", b"{}")})

    assert (by_page().status_code, post(api, ROOT, example("launch")).status_code) == (302, 201)
    for refused in (by_page(), post(api, ROOT, example("launch"))):
        assert (refused.status_code, "Retry-After" in refused.headers) == (429, True)
    assert (opens(browser), post(script(office.colleague), ROOT, example("launch")).status_code) == (True, 201)


def test_an_autosave_is_not_an_upload_unless_it_brings_a_file(office, settings):
    settings.REQUESTS_PER_MINUTE = {"upload": 1, "public": 60}
    browser, url = office.browser(office.designer), reverse("step", args=[office.draft().pk, "documents"])
    bodies = [{"file": SimpleUploadedFile("a.pdf", b"a")}, {"file": SimpleUploadedFile("b.pdf", b"b")}, {"go": ""}]
    stopped = [browser.post(url, body, headers={"X-Autosave": "1"}).status_code == 429 for body in bodies]
    assert stopped == [False, True, False]


def test_an_organization_has_a_quota_of_waiting_work_which_holds_up_nobody_else(office, settings):
    claimed = office.claimed()
    settings.JOB_QUOTA = {"quick": 2, "long": 0}
    users = (office.designer, office.colleague, office.designer, office.rival)
    assert [post(script(user), ROOT, example("launch")).status_code for user in users] == [201, 201, 429, 201]
    assert Submission.objects.count() == 4
    assert approval.approve(office.reviewer, claimed, None, {}).printings.get().queue == "quick"
    office.work()
    assert post(script(office.designer), ROOT, example("launch")).status_code == 201


def test_only_a_check_that_floods_a_hull_goes_on_the_long_queue(office):
    for name, file in (("launch", "with-hull.json"), ("ferry-149", "vessel.json"), ("ferry-149", "with-hull.json")):
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            archive.writestr("vessel.json", json.dumps(example(name, file)))
            archive.writestr("hull.obj", example_hull(name))
        script(office.designer).post(ROOT, packed.getvalue(), content_type="application/zip")
    assert list(CheckRun.objects.order_by("pk").values_list("queue", flat=True)) == ["quick", "quick", "long"]


@pytest.mark.parametrize("name", ["../outside.obj", "/outside.obj", "..\\outside.obj"])
def test_no_name_in_an_archive_reaches_outside_it(office, tmp_path, monkeypatch, name):
    (tmp_path / "outside.obj").write_bytes(example_hull("launch"))
    (tmp_path / "inside").mkdir()
    monkeypatch.chdir(tmp_path / "inside")
    document = example("launch", "with-hull.json")
    document["hull"]["file"] = f"{tmp_path}{name}" if name[0] == "/" else name
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("vessel.json", json.dumps(document))
        archive.writestr("../written.txt", "")
    response = script(office.designer).post(ROOT, packed.getvalue(), content_type="application/zip")
    assert (response.status_code, "no such file in the zip" in response.text) == (400, True)
    assert not (tmp_path / "written.txt").exists()


def test_the_renderer_fetches_nothing(tmp_path, monkeypatch):
    (tmp_path / "sheet.css").write_text("p { color: red }")
    with providing() as server:
        for address in ((tmp_path / "sheet.css").as_uri(), f"{server.url}/openid-configuration"):
            html = f'<link rel="stylesheet" href="{address}"><p>Text</p>'
            monkeypatch.setattr(printing, "render_to_string", lambda *_, html=html: html)
            with pytest.raises(BaseException, match="Error fetching"):
                printing.pdf("any")


def test_pages_run_only_the_sites_own_scripts(office):
    policy = office.browser(office.designer).get("/").headers["Content-Security-Policy"]
    assert {"default-src 'none'", "script-src 'self'", "style-src 'self'"} <= set(policy.split("; "))


@pytest.mark.prints
def test_text_stays_text_everywhere(office):
    name = '=1+1 <script>x</script> {{ 7|add:7 }} {% now "Y" %} $a^b$ "q";'.ljust(200, "W")
    Organization.objects.filter(pk=office.designer.organization_id).update(name=name)
    submission = office.draft({"vessel.name": name, "conditions.0.name": name})
    drafts.attach_document(office.designer, submission, 'a"\r\nSet-Cookie: x.html', b"<p>")
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    office.work()
    comments.add(office.reviewer, submission, f"{name}\r\nBcc: someone@example.org", "field:conditions.0.name")
    comments.reply(office.reviewer, submission, 1, name, close=True)
    issued, browser = approval.approve(office.reviewer, submission, None, {}), office.browser(office.reviewer)
    office.work()

    pages = [reverse(page, args=[submission.pk]) for page in ("submission", "comments", "letter-about")]
    pages += ["/?state=all", issued.public_path, submission.vessel.get_absolute_url()]
    for url in (*pages, reverse("revision", args=[submission.revision_id])):
        text = browser.get(url).text
        assert "&lt;script&gt;x&lt;/script&gt; {{ 7|add:7 }} {% now" in text and "<script>x" not in text
    drawn = ElementTree.fromstring(browser.get(reverse("row-plot", args=[issued.run_id, 0])).content)
    assert not any(element.tag.endswith("script") for element in drawn.iter())
    assert all("\n" not in subject and name in subject for _, subject, _ in office.mail())
    assert f"'{name[:20]}" in browser.get(reverse("queue-export") + "?state=all").getvalue().decode()
    letter = browser.get(reverse("letter", args=[submission.pk]))
    assert name.replace(" ", "") in "".join(pages_of(letter.getvalue())).replace(" ", "")
    assert re.fullmatch(r'attachment; filename="[\w.-]+"', letter.headers["Content-Disposition"])
    document = browser.get(reverse("attachment", args=[submission.revision_id, submission.revision.files[0]["sha256"]]))
    assert re.fullmatch(r"attachment; filename\*=utf-8''[\w.%-]+", document.headers["Content-Disposition"])


def test_signing_in_can_be_given_up_at_the_second_factor(office):
    enroll(with_password(office.reviewer))
    (client := Client()).post(reverse("account_login"), {"login": "reviewer", "password": PASSWORD})
    assert client.post(reverse("account_logout"), follow=True).request["PATH_INFO"] == reverse("account_login")
