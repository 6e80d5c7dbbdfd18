"""What is typed after the sign-in has ended comes back to its own account, and is sent only when the user says so."""

import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from reviews.models import ApiToken, HeldForm, Invitation, Office, Submission, Upload
from reviews.services import review, sent_forms
from tests.reviews.forms_on_page import form_on
from tests.reviews.identity_provider import providing, way_back
from tests.reviews.second_factor import code_for

PASSWORD = "a long enough phrase"
COMMENT = "Show the <b>vents</b> & “hatches”.\r\nAll of them."


def sign_in(browser, user, page=None):
    form = form_on(page or browser.get(reverse("account_login")), "Sign in")
    return form.send(browser, {"login": user.username, "password": PASSWORD})


def signed_in(user, browser=None):
    """A browser whose CSRF token is checked."""
    user.set_password(PASSWORD)
    user.save()
    sign_in(browser := browser or Client(enforce_csrf_checks=True), user)
    return browser


def expire():
    Session.objects.update(expire_date=timezone.now())


def invitation_held(user):
    """A browser, and the sign-in page that its invitation has led to."""
    form = form_on((browser := signed_in(user)).get(reverse("account")), "Invite")
    expire()
    return browser, form.send(browser, {"email": "new@example.org"})


@pytest.mark.storage
@pytest.mark.parametrize("ending", ["expired", "no cookies", "signed in again"])
def test_a_return_for_revision_survives(office, ending):
    submission, browser = office.claimed(), signed_in(office.reviewer)
    form = form_on(browser.get(submission.get_absolute_url()), "Return for revision")
    expire()
    if ending == "no cookies":
        browser.cookies.clear()
    elif ending == "signed in again":
        sign_in(browser, office.reviewer)
    page = form.send(browser, {"comment": COMMENT, "grounds": ["windage", "weights"]})
    if ending != "signed in again":
        assert "to get back what you entered" in page.text and "vents" not in page.text
        page = sign_in(browser, office.reviewer, page)
    assert "Show the &lt;b&gt;vents" in page.text and "<h2>Return for revision" in page.text
    assert Submission.objects.get().state == "in-review"

    form_on(page, "Send it now").send(browser)
    assert (Submission.objects.get().state, submission.filing.grounds.count()) == ("returned", 2)
    assert submission.events.last().text.splitlines() == COMMENT.splitlines()
    assert not HeldForm.objects.exists()


def test_a_held_return_is_refused_once_the_submission_has_moved_on(office):
    submission, browser = office.claimed(), signed_in(office.reviewer)
    form = form_on(browser.get(submission.get_absolute_url()), "Return for revision")
    expire()
    page = sign_in(browser, office.reviewer, form.send(browser, {"comment": "Old words"}))
    review.hold(office.reviewer, submission, "For the plans.")
    review.resume(office.reviewer, submission)
    answer = form_on(page, "Send it now").send(browser)
    assert (answer.status_code, Submission.objects.get().state) == (409, "in-review")
    assert "Old words" in answer.text and "was not sent" not in answer.text


def test_the_editors_changes_are_held_from_an_autosave_and_found_at_the_next_sign_in(office):
    submission, browser = office.unchecked(), signed_in(office.designer)
    form = form_on(browser.get(reverse("step", args=[submission.pk, "vessel"])), "Save and continue")
    expire()
    for name in ("Te", "Tern"):
        form.send(browser, {"vessel.name": name}, headers={"X-Autosave": "1"})
    office.edit(submission, {"vessel.official_number": "2"})
    home = sign_in(elsewhere := Client(enforce_csrf_checks=True), office.designer)
    page = elsewhere.get(re.search(r'href="([^"]+)">See its entries', home.text)[1])
    assert "Tern" in str(page.context["typed"]) and "EXAMPLE-001" not in str(page.context["typed"])
    form_on(page, "Send it now").send(elsewhere)
    saved = Submission.objects.get().draft.data["vessel"]
    assert (saved["name"], saved["official_number"], HeldForm.objects.count()) == ("Tern", "2", 0)


def test_a_file_is_asked_for_again(office):
    browser = signed_in(office.designer)
    form = form_on(browser.get(reverse("table", args=[office.unchecked().pk, "hydrostatics"])), "Read the table")
    expire()
    page = sign_in(browser, office.designer, form.send(browser, {"file": SimpleUploadedFile("h.csv", b"1,2")}))
    assert "Choose h.csv again" in page.text and not Upload.objects.exists()
    form_on(page, "Send it now").send(browser, {"file": SimpleUploadedFile("h.csv", b"1,2")})
    assert Upload.objects.get().name == "h.csv"


def test_a_form_that_was_done_before_the_sign_in_ended_is_not_done_again(office):
    form = form_on((browser := signed_in(office.designer)).get(reverse("account")), "Make a token")
    form.send(browser, {"name": "Script"})
    expire()
    held = sign_in(browser, office.designer, form.send(browser, {"name": "Script"}))
    form_on(held, "Send it now").send(browser)
    assert (ApiToken.objects.count(), HeldForm.objects.count()) == (1, 0)


def test_the_entries_wait_for_a_second_factor(office):
    form = form_on((browser := signed_in(office.reviewer)).get(reverse("account")), "Make a token")
    Office.objects.create(pk=1, second_factor=True)
    setup = form_on(form.send(browser, {"name": "Queue script"}), "Confirm").send(browser, {"password": PASSWORD})
    secret = setup.context["form"].secret
    assert "See its entries" in form_on(setup, "Activate").send(browser, {"code": code_for(secret)}).text

    expire()
    asked = sign_in(browser, office.reviewer, form.send(browser, {"name": "Queue script"}))
    assert "Queue script" not in asked.text
    assert "Queue script" in form_on(asked, "Sign in").send(browser, {"code": code_for(secret, steps=1)}).text
    assert not ApiToken.objects.exists()


def test_the_entries_come_back_after_single_sign_on(office, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with providing() as provider:
        provider.person = {"sub": "7", "email": "designer@example.org", "email_verified": True}
        app = {"provider_id": "office", "name": "Office ID", "client_id": "metacenter", "secret": "shared"}
        settings.SOCIALACCOUNT_PROVIDERS = {
            "openid_connect": {"APPS": [app | {"settings": {"server_url": provider.url, "oauth_pkce_enabled": True}}]}
        }
        browser, page = invitation_held(office.designer)
        away = form_on(page, "Continue with Office ID").send(browser, follow=False)
        assert "new@example.org" in browser.get(way_back(away.headers["Location"]), follow=True).text


def test_another_account_neither_sees_the_entries_nor_sends_them(office):
    browser, page = invitation_held(office.designer)
    office.colleague.set_password(PASSWORD)
    office.colleague.save()
    theirs = sign_in(browser, office.colleague, page)
    assert theirs.status_code == 404 and "new@example.org" not in theirs.text and "See its" not in theirs.text

    # A page that the first account left open, with the token of the one that is signed in now.
    left_open = form_on(signed_in(office.designer).get(reverse("account")), "Invite")
    token = {"csrfmiddlewaretoken": browser.cookies["csrftoken"].value}
    assert "other@" not in left_open.send(browser, {"email": "other@example.org", **token}).text
    assert (Invitation.objects.count(), office.designer.held_forms.count()) == (0, 2)


def test_entries_go_when_they_are_discarded_or_old(office):
    browser, page = invitation_held(office.designer)
    held = sign_in(browser, office.designer, page)
    browser.post(held.wsgi_request.path, {"csrfmiddlewaretoken": browser.cookies["csrftoken"].value})
    assert (HeldForm.objects.count(), Invitation.objects.count()) == (0, 0)

    for number in range(sent_forms.MAX_HELD + 1):
        newest = sent_forms.hold(office.designer.pk, str(number), "/", "", {})
    assert HeldForm.objects.count() == sent_forms.MAX_HELD
    HeldForm.objects.exclude(pk=newest.pk).update(created_at=timezone.now() - timedelta(days=15))
    sent_forms.clear_expired()
    assert HeldForm.objects.get() == newest


def test_no_password_is_kept(office):
    browser = signed_in(office.admin)
    change = form_on(browser.get(reverse("account_change_password")), "Change")
    key = re.search(r'name="form_key" value="([^"]+)"', browser.get(reverse("admin:reviews_user_add")).text)[1]
    expire()
    passwords = dict.fromkeys(["oldpassword", "password1", "password2"], "hidden-phrase")
    change.send(browser, passwords)
    browser.post(reverse("admin:reviews_user_add"), {"form_key": key, "username": "pilot", **passwords})
    assert HeldForm.objects.get().entries.dict() == {"form_key": key, "username": "pilot"}


@pytest.mark.parametrize("key", ["", "not-from-this-site"])
def test_a_post_without_a_true_key_is_refused_as_before_and_is_not_held(office, key):
    entries = {"email": "new@example.org", "form_key": key}
    assert signed_in(office.designer).post(reverse("invite"), entries).status_code == 403
    assert "/login/" in Client().post(reverse("invite"), entries).headers["Location"]
    assert not HeldForm.objects.exists()


def test_the_sign_in_page_is_never_put_inside_another(office):
    form = form_on((browser := signed_in(office.designer)).get(reverse("account")), "Invite")
    expire()
    htmx = {"HX-Request": "true"}
    assert "signed out" in browser.get(reverse("progress", args=["checkrun", 1]), headers=htmx).text
    assert "/login/" in form.send(browser, headers=htmx).headers["HX-Redirect"]


def test_an_address_that_only_takes_a_form_leads_to_the_page_above_it(office):
    submission, browser = office.claimed(), office.browser(office.reviewer)
    here, vessel = submission.get_absolute_url(), submission.vessel.get_absolute_url()
    for address, above in {
        f"{here}return/": here,
        f"{here}decisions/1/concur/": here,
        f"{here}comments/1/": f"{here}comments/",
        f"{vessel}share/1/end/": vessel,
        "/accounts/tokens/1/revoke/": "/accounts/",
    }.items():
        page = browser.get(address, follow=True)
        assert (page.status_code, page.wsgi_request.path, page.text.count("nothing was done")) == (200, above, 1)
    refused = browser.post(here)
    assert (refused.status_code, "takes no form" in refused.text) == (405, True)
