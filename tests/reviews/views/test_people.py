"""Signing up, invitations, tokens, and who has a vessel."""

import datetime
import re

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from reviews.desk.items import review_items_of
from reviews.desk.overview import ReviewOverview
from reviews.forms.people import ShareForm
from reviews.models import ApiToken, Invitation, Office, Organization, Role, Submission, User, Vessel
from reviews.services import approval, drafts, review, vessels
from reviews.services.accounts import add_user
from reviews.services.letters import letter_of
from reviews.workflow import Refused
from tests.reviews.api.client import ROOT, listed, post, script
from tests.vessels import example

PASSWORD = "a long enough phrase"
NEW = {"first_name": "New", "last_name": "Owner", "username": "owner", "password1": PASSWORD}
SIGNUP = NEW | {"organization": "Ferry Line", "email": "owner@example.org"}


def link_in(office, address):
    (body,) = (body for to, _, body in office.mail() if to == address)
    return re.search(r"https?://[^/]+(/\S+)", body)[1]


def signs_in(name, password=PASSWORD):
    client = Client()
    client.post(reverse("account_login"), {"login": name, "password": password})
    return client.get(reverse("account")).status_code == 200


def test_an_account_works_once_its_address_is_confirmed_and_is_never_a_reviewers(office):
    Client().post(reverse("account_signup"), SIGNUP | {"role": "reviewer", "is_staff": "on"})
    link = link_in(office, "owner@example.org")
    assert not signs_in("owner")
    Client().post(link)
    assert signs_in("owner") and signs_in("Owner@Example.org")
    user = User.objects.get(username="owner")
    assert (user.role, user.is_staff, user.organization.name) == ("submitter", False, "Ferry Line")


def test_an_organization_is_not_joined_by_typing_its_name(office):
    response = Client().post(reverse("account_signup"), SIGNUP | {"organization": " design  FIRM"})
    assert "ask one of its members" in response.text
    assert not User.objects.filter(username="owner").exists()


def test_signing_up_with_a_known_address_makes_nothing_and_tells_only_its_owner(office):
    response = Client().post(reverse("account_signup"), SIGNUP | {"email": "rival@example.org"})
    assert response.headers["Location"] == reverse("account_email_verification_sent")
    assert [to for to, _, _ in office.mail()] == ["rival@example.org"]
    assert not Organization.objects.filter(name="Ferry Line").exists()


def test_a_password_is_reset_by_a_link_that_works_once(office):
    Client().post(reverse("account_reset_password"), {"email": "designer@example.org"})
    link = link_in(office, "designer@example.org")
    for password in (PASSWORD, "the link is used again"):
        client = Client()
        client.post(client.get(link).headers.get("Location", link), {"password1": password, "password2": password})
    assert signs_in("designer") and not signs_in("designer", "the link is used again")


@pytest.mark.parametrize("way", ["reset", "change", "admin"])
def test_a_new_password_ends_the_accounts_tokens_and_nobody_elses(office, way):
    office.designer.set_password("the old password")
    office.designer.save()
    ours, theirs = (ApiToken.issue(user) for user in (office.designer, office.rival))
    client, typed = Client(), {"password1": PASSWORD, "password2": PASSWORD, "oldpassword": "the old password"}
    if way == "reset":
        client.post(reverse("account_reset_password"), {"email": "designer@example.org"})
        client.post(client.get(link_in(office, "designer@example.org")).headers["Location"], typed)
    elif way == "change":
        office.browser(office.designer).post(reverse("account_change_password"), typed)
    else:
        office.browser(office.admin).post(reverse("admin:auth_user_password_change", args=[office.designer.pk]), typed)
    assert signs_in("designer")
    answers = [Client(headers={"Authorization": f"Token {token}"}).get(ROOT).status_code for token in (ours, theirs)]
    assert answers == [401, 200]


def test_an_account_made_with_no_address_signs_in(office):
    assert signs_in("plain", add_user("plain", Role.SUBMITTER, "Yard")[1])


def test_no_username_differs_from_another_by_case_alone(office):
    with pytest.raises(ValidationError, match="already exists"):
        add_user("Designer", Role.SUBMITTER, "Yard")
    browser, page = office.browser(office.admin), reverse("admin:reviews_user_change", args=[office.rival.pk])
    rest = {"organization": office.rival.organization_id, "role": Role.SUBMITTER}
    assert "already exists" in browser.post(page, rest | {"username": "DESIGNER"}).text
    assert browser.post(page, rest | {"username": "Rival"}).status_code == 302


def invited(office, address="new@example.org"):
    office.browser(office.designer).post(reverse("invite"), {"email": address})
    return link_in(office, address)


def test_an_invitation_admits_its_own_address_once_even_where_signup_is_closed(office):
    Office.objects.create(pk=1, open_signup=False)
    Client().post(reverse("account_signup"), SIGNUP)
    assert not User.objects.filter(username="owner").exists()
    link, client = invited(office), Client()
    assert link.split("/")[-2] not in str(Invitation.objects.values())
    client.post(link)
    client.post(reverse("account_signup"), SIGNUP | {"email": "other@example.org"})
    user = User.objects.get(username="owner")
    assert (user.email, user.organization, user.role) == ("new@example.org", office.designer.organization, "submitter")
    assert signs_in("owner")
    assert Client().get(link).status_code == 404


def test_an_invitation_moves_only_the_account_that_it_was_sent_to(office):
    link, stranger = invited(office, "rival@example.org"), add_user("other", Role.SUBMITTER, "Yard", "o@example.org")[0]
    assert office.browser(stranger).post(link).status_code == 409
    office.browser(office.rival).post(link)
    assert User.objects.get(pk=office.rival.pk).organization == office.designer.organization


def test_an_invitation_lapses_with_time_or_with_its_sender(office):
    link = invited(office)
    Invitation.objects.update(expires_at=timezone.now() - datetime.timedelta(seconds=1))
    assert Client().get(link).status_code == 404
    link = invited(office)
    User.objects.filter(pk=office.designer.pk).update(is_active=False)
    assert Client().get(link).status_code == 404


def test_a_token_is_shown_once_stored_hashed_and_revoked(office):
    browser = office.browser(office.designer)
    token = browser.post(reverse("add-token"), {"name": "Script"}).context["new_token"]
    assert token not in browser.get(reverse("account")).text + str(ApiToken.objects.values())
    client = Client(headers={"Authorization": f"Token {token}"})
    assert client.get(ROOT).status_code == 200
    browser.post(reverse("revoke-token", args=[ApiToken.objects.get().pk]))
    assert client.get(ROOT).status_code == 401


def test_a_firm_works_on_the_one_vessel_that_is_shared_until_it_is_taken_back(office):
    shared, other, firm = office.draft(), office.draft(name="schooner"), office.rival.organization
    url = reverse("share", args=[shared.vessel_id])
    assert office.browser(office.designer).post(url, {"person": "reviewer@example.org"}).status_code == 400
    office.browser(office.designer).post(url, {"person": "Rival@example.org"})
    assert [row["id"] for row in listed(script(office.rival))["results"]] == [shared.pk]
    review.submit(office.rival, shared)
    with pytest.raises(Refused, match="another organization"):
        review.submit(office.rival, other)

    vessels.unshare(office.designer, shared.vessel, firm)
    office.mail()
    assert listed(script(office.rival))["results"] == []
    with pytest.raises(Refused, match="own organization"):
        review.claim(add_user("moved", Role.REVIEWER, firm.name)[0], shared)
    review.claim(office.reviewer, shared)
    review.send_back(office.reviewer, shared, "Again.")
    assert "rival@example.org" not in [to for to, _, _ in office.mail()]


def test_a_firm_is_found_by_any_username_but_first_by_a_confirmed_address(office):
    for name in ("desk@yard", "rival@example.org"):
        add_user(name, Role.SUBMITTER, "Yard")
    forms = [ShareForm({"person": typed}) for typed in ("Desk@yard", "rival@example.org")]
    assert all(form.is_valid() for form in forms)
    assert [form.cleaned_data["person"].name for form in forms] == ["Yard", office.rival.organization.name]


def issued_to(office, user, submission):
    drafts.run_checks(user, submission)
    review.submit(user, submission)
    review.claim(office.reviewer, submission)
    office.work()
    cautions = ReviewOverview(submission, submission.revision.latest_run()).cautions
    approval.approve(office.reviewer, submission, None, {})
    office.work()
    return " ".join(cautions)


def test_typing_an_official_number_reaches_nobody_elses_vessel(office):
    theirs = office.approved()
    assert post(script(office.rival), f"{ROOT}?vessel={theirs.vessel_id}", example("launch")).status_code == 404
    with pytest.raises(PermissionDenied):
        vessels.alter(office.rival, theirs.vessel)
    copied = drafts.start(office.rival, example("launch"))
    assert "has the same official number, and SL-00001 is in force" in issued_to(office, office.rival, copied)
    assert copied.vessel != theirs.vessel

    # Nor from another of the owner's vessels, which is shared with the firm.
    shared = office.draft({"vessel.name": "Other", "vessel.official_number": "2"})
    vessels.share(office.designer, shared.vessel, office.rival.organization)
    office.edit(shared, {"vessel.name": "Kittiwake", "vessel.official_number": "EXAMPLE-001"})
    issued_to(office, office.rival, shared)
    assert letter_of(theirs).standing == "in-force"


def test_more_records_of_one_number_cost_no_more_queries(office):
    mine, costs = office.approved(), []
    for user in (office.rival, add_user("yard", Role.SUBMITTER, "Yard")[0]):
        issued_to(office, user, drafts.start(user, example("launch")))
        submission = Submission.objects.get(pk=mine.pk)
        with CaptureQueriesContext(connection) as queries:
            cautions = ReviewOverview(submission, submission.revision.latest_run()).cautions
        assert sum("same official number" in each for each in cautions) == len(costs) + 1
        costs.append(len(queries))
    assert costs[0] == costs[1]


def test_the_owners_own_vessel_sent_again_joins_its_record(office):
    first, again = office.approved(), drafts.start(office.designer, example("launch"))
    assert "will supersede SL-00001" in issued_to(office, office.designer, again)
    assert (Vessel.objects.count(), letter_of(first).standing, letter_of(again).standing) == (
        1,
        "superseded",
        "in-force",
    )


def test_an_alteration_is_a_copy_that_does_not_rename_the_vessel_early(office):
    first = office.approved()
    first.vessel.refresh_from_db()
    alteration = vessels.alter(office.designer, first.vessel)
    assert drafts.run_checks(office.designer, alteration).revision.content == first.revision.content
    office.edit(alteration, {"vessel.name": "Secret", "lightship.weight": 11.9})
    page = office.browser(office.reviewer).get(first.vessel.get_absolute_url())
    assert "Secret" not in page.text
    assert ([each["weight"] for each in page.context["lightships"]], list(page.context["submissions"])) == (
        [11.2],
        [first],
    )


@pytest.mark.parametrize("name", ["launch", "dive-boat"])
def test_a_sister_does_not_pass_on_what_was_seen_of_the_first(office, name):
    sister = vessels.add_sister(office.designer, office.draft(name=name).vessel, "Sister")
    office.edit(sister, {"vessel.built": "2024-01-01", "attested": example(name)["attested"]})
    drafts.run_checks(office.designer, sister)
    office.work()
    document = sister.revision.document
    assert "official_number" not in document["vessel"]
    if name == "launch":
        assert (document["lightship"]["source"], document["lightship"]["sister"]) == (
            "sister",
            "Kittiwake, EXAMPLE-001",
        )
        assert "This vessel was not tested" in ReviewOverview(sister, sister.revision.latest_run()).items[0].detail
    else:
        assert not {"freeboard", "weight_height", "fuel_and_water"} & document["proof_test"].keys()
        assert sister.revision.latest_run().verdict == "incomplete"


def filed(office, submission, changes=None):
    office.edit(submission, changes or {})
    review.submit(office.designer, submission)
    office.work()
    return ReviewOverview(submission, submission.revision.latest_run())


def test_a_filing_that_came_to_nothing_changes_neither_the_vessel_nor_what_the_reviewer_is_shown(office):
    vessel = Vessel.objects.get(pk=office.approved().vessel_id)
    changes = {"vessel.name": "Other", "vessel.official_number": "2", "lightship.weight": 11.5}
    review.withdraw(office.designer, filed(office, vessels.alter(office.designer, vessel), changes).submission)
    assert Vessel.objects.values_list("name", "official_number").get() == ("Kittiwake", "EXAMPLE-001")

    again = vessels.alter(office.designer, vessel)
    assert len(filed(office, again, changes).changes.inputs) == 3
    review.claim(office.reviewer, again)
    review.send_back(office.reviewer, again, "Again.")
    review.revise(office.designer, again)
    cautions = " ".join(filed(office, again).cautions)
    assert "went from 11.2 LT to 11.5 LT" in cautions and "this revision for “Other”, official number 2" in cautions

    review.claim(office.reviewer, again)
    approval.approve(
        office.reviewer, again, None, {m.key: "Seen." for m in review_items_of(again.revision.latest_run())}
    )
    office.work()
    assert Vessel.objects.values_list("name", "official_number").get() == ("Other", "2")


def test_the_reviewer_is_warned_of_a_newer_letter_and_of_one_on_a_record_with_no_number(office):
    older = office.claimed({"vessel.official_number": None})
    newer = filed(office, vessels.alter(office.designer, older.vessel)).submission
    review.claim(office.reviewer, newer)
    approval.approve(office.reviewer, newer, None, {})
    office.work()
    assert "is based on a later submission" in " ".join(ReviewOverview(older, older.revision.latest_run()).cautions)
    assert "has the same name, and SL-00001 is in force" in filed(office, office.draft()).cautions[0]
