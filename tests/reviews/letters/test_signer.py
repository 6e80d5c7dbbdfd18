"""The name that a reviewer's letters are signed with."""

import pytest
from django.urls import reverse

from reviews.models import Approval, User


@pytest.mark.parametrize(("typed", "signed"), [(" Duty  Officer ", "Duty Officer"), ("", "reviewer")])
def test_approving_asks_for_the_name_and_falls_back_on_the_username(office, typed, signed):
    submission, browser = office.claimed(), office.browser(office.reviewer)
    assert "Name to sign with" in browser.get(submission.get_absolute_url()).text
    run = submission.revision.latest_run()
    browser.post(reverse("approve", args=[submission.pk]), {"run": run.pk, "signing_name": typed})
    issuer = Approval.objects.get().issuer
    assert (issuer["reviewer"], issuer["signatory"]) == (signed, signed)
    assert User.objects.get(username="reviewer").signs_as == signed


def test_the_account_page_keeps_a_name_that_a_letter_can_print(office):
    browser, url = office.browser(office.reviewer), reverse("signing-name")
    assert browser.post(url, {"signing_name": "a\u202eb"}).status_code == 400
    assert browser.post(url, {"signing_name": "Duty Officer"}).status_code == 302
    assert 'value="Duty Officer"' in browser.get(office.claimed().get_absolute_url()).text
    assert "Name to sign with" not in office.browser(office.designer).get(reverse("account")).text
