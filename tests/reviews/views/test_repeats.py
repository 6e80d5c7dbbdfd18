"""A form that a double click, a reload or Back sends again is carried out once."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from reviews.models import ApiToken, Approval, Comment, Draft, Organization, Receipt, Submission, Upload, Vessel
from reviews.services import sent_forms
from tests.reviews.forms_on_page import form_on
from tests.shared import ROOT

pytestmark = pytest.mark.storage


def twice(browser, url, button, entries=None):
    """Sends a form twice, and asserts that both end on one page with the same messages."""
    form = form_on(browser.get(url), button)
    first, second = (form.send(browser, entries) for _ in range(2))
    assert (first.status_code, second.status_code) == (200, 200)
    assert first.redirect_chain == second.redirect_chain != []
    assert [str(each) for each in first.context["messages"]] == [str(each) for each in second.context["messages"]]
    return second


def test_each_step_of_a_vessels_life_is_taken_once(office):
    submission = office.claimed()
    designer, reviewer = office.browser(office.designer), office.browser(office.reviewer)
    comments = reverse("comments", args=[submission.pk])
    twice(reviewer, comments, "Add the comment", {"text": "Show the vents."})
    twice(reviewer, comments, "Close", {"text": "Seen.", "close": ""})
    assert Comment.objects.get().replies.count() == 1
    twice(reviewer, submission.get_absolute_url(), "Approve")
    assert Approval.objects.count() == 1
    office.work()
    twice(designer, submission.vessel.get_absolute_url(), "alteration")
    twice(designer, submission.vessel.get_absolute_url(), "sister", {"name": "Tern"})
    assert (Submission.objects.count(), Vessel.objects.count()) == (3, 2)


def test_the_firsts_message_is_shown_once_whether_or_not_its_answer_arrived(office):
    browser = office.browser(office.designer)
    form, entries = form_on(browser.get(reverse("account")), "Invite"), {"email": "new@example.org"}
    form.send(browser, entries, follow=False)
    assert form.send(browser, entries).text.count("An invitation is on its way") == 1
    assert form.send(browser, entries).text.count("An invitation is on its way") == 1
    Receipt.objects.update(created_at=timezone.now() - timedelta(minutes=1))
    late = form.send(browser, entries).text
    assert "was not carried out again" in late and "on its way" not in late
    assert len(office.mail()) == 1


def test_a_form_that_is_changed_after_back_is_no_repeat_even_if_it_is_changed_back(office):
    browser = office.browser(office.reviewer)
    form = form_on(browser.get(reverse("account")), "Save the name")
    for name in ("First", "Second", "First"):
        form.send(browser, {"signing_name": name})
        office.reviewer.refresh_from_db()
        assert office.reviewer.signing_name == name


def test_a_button_works_again_once_its_page_has_saved_something(office):
    browser, submission = office.browser(office.designer), office.unchecked()
    step = browser.get(reverse("step", args=[submission.pk, "vessel"]))
    check = form_on(step, "Run the checks")
    check.send(browser, follow=False)
    form_on(step, "Save and continue").send(browser, {"vessel.name": "Tern"}, headers={"X-Autosave": "1"})
    check.send(browser, follow=False)
    assert [each.document["vessel"]["name"] for each in submission.revisions.order_by("pk")] == ["Kittiwake", "Tern"]


def test_a_file_is_told_from_another_by_its_content(office):
    browser = office.browser(office.designer)
    form = form_on(browser.get(reverse("table", args=[office.unchecked().pk, "hydrostatics"])), "Read the table")
    for content in (b"1,2", b"1,2", b"1,2,3"):
        form.send(browser, {"file": SimpleUploadedFile("table.csv", content)}, follow=False)
    assert list(Upload.objects.order_by("pk").values_list("size", flat=True)) == [3, 5]


def test_a_form_that_was_refused_can_be_sent_again(office, settings):
    browser = office.browser(office.designer)
    form = form_on(browser.get(reverse("step", args=[office.unchecked().pk, "vessel"])), "Run the checks")
    for quota, status in ((0, 429), (1, 302)):
        settings.JOB_QUOTA = {"quick": quota, "long": quota}
        assert form.send(browser, follow=False).status_code == status


def test_a_post_with_no_key_or_from_a_new_page_is_carried_out_each_time(office):
    browser = office.browser(office.designer)
    for _ in range(2):
        browser.post(reverse("add-token"), {"name": "Script"})
        form_on(browser.get(reverse("account")), "Make a token").send(browser, {"name": "Script"})
    assert ApiToken.objects.count() == 4


def test_a_reload_makes_no_second_token_and_does_not_show_the_first(office):
    browser = office.browser(office.designer)
    form = form_on(browser.get(reverse("account")), "Make a token")
    token = form.send(browser, {"name": "Script"}).context["new_token"]
    again = form.send(browser, {"name": "Script"}).text
    assert (ApiToken.objects.count(), "shown only once" in again) == (1, True)
    assert token not in f"{again} {Receipt.objects.values()} {browser.session.items()} {browser.cookies}"


def test_signing_up_is_done_once_but_signing_in_each_time(office):
    password = "a long enough phrase"
    person = {"first_name": "New", "last_name": "Owner", "username": "owner", "password1": password}
    twice(Client(), reverse("account_signup"), "Create", person | {"organization": "Line", "email": "o@example.org"})
    assert Organization.objects.filter(name="Line").count() == 1

    office.designer.set_password(password)
    office.designer.save()
    form = form_on(Client().get(reverse("account_login")), "Sign in")
    # The second browser stands for one that dropped the first answer, and its cookie.
    for browser in (Client(), Client()):
        assert form.send(browser, {"login": "designer", "password": password}).context["user"] == office.designer


def test_a_repeat_waits_for_the_first_but_not_for_ever(office, monkeypatch):
    first = sent_forms.claim("page", "digest")
    monkeypatch.setattr("time.sleep", lambda _: sent_forms.settle(first, "/there/", []))
    assert sent_forms.claim("page", "digest").location == "/there/"

    browser = office.browser(office.designer)
    form = form_on(browser.get(reverse("account")), "Make a token")
    form.send(browser, {"name": "Script"})
    Receipt.objects.update(location="", created_at=timezone.now() - 2 * sent_forms.PATIENCE)
    assert "It may have been carried out" in form.send(browser, {"name": "Script"}).text
    assert ApiToken.objects.count() == 1


def test_only_the_held_form_is_written_without_the_tag_that_gives_a_key():
    texts = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "templates").rglob("*.html")}
    assert [name for name, text in texts.items() if re.search(r"{{ *csrf_token", text)] == ["held_form.html"]


@pytest.mark.skipif(connection.vendor == "sqlite", reason="threads cannot share it in memory; a browser test covers it")
@pytest.mark.django_db(transaction=True)
def test_repeats_that_arrive_together_are_carried_out_once(office):
    browsers = [office.browser(office.designer) for _ in range(6)]
    form, together = form_on(browsers[0].get(reverse("account")), "Make a token"), Barrier(len(browsers))

    def send(browser):
        with closing(connection):
            together.wait()
            return form.send(browser, {"name": "Script"}, follow=False).status_code

    with ThreadPoolExecutor(len(browsers)) as pool:
        assert sorted(pool.map(send, browsers)) == [200, 302, 302, 302, 302, 302]
    assert ApiToken.objects.count() == 1


def test_a_button_of_the_editor_works_again_after_back_but_once_in_a_double_click(office):
    browser, submission = office.browser(office.designer), office.unchecked({"conditions": []})
    form = form_on(browser.get(reverse("step", args=[submission.pk, "conditions"])), "Add a")
    first, double = (form.send(browser, follow=False).url for _ in range(2))
    Receipt.objects.update(created_at=timezone.now() - timedelta(seconds=3))
    assert first == double != form.send(browser, follow=False).url
    assert len(Draft.objects.get().data["conditions"]) == 2
