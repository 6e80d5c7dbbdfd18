"""The desk, a letter's life, and accounts, in Chromium with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser import review
from tests.browser.visitor import Visitor
from tests.pdf import pages_of, with_a_page_appended
from tests.reviews.second_factor import code_for
from tests.site import serving, wait_for


@pytest.fixture(scope="module")
def site(program, tmp_path_factory):
    """One of its own, since these tests count its serials and change its office."""
    with serving(tmp_path_factory.mktemp("desk"), examples=["launch"]) as running:
        yield running


def test_a_review_of_two_revisions_ends_in_a_letter_that_is_then_superseded(browser, site, designer, reviewer):
    look, stranger = Visitor.inspect, Visitor(browser, site)
    review.first_revision(designer, reviewer, look)
    review.second_revision(designer, reviewer, look)
    designer.tab("Comments")
    assert "same glass" not in designer.page.content()
    reviewer.tab("Review")
    expect(reviewer.page.get_by_role("button", name="Approve")).to_have_count(0)
    review.equivalence(reviewer, Visitor(browser, site, "second"), look)
    letter = review.issue(reviewer, look)
    text = " ".join(pages_of(letter))
    for words in ("does not meet 46 CFR 177.1030(b)", "confirmed by Second Reviewer", "than 34 may be", "open helm"):
        assert words in text

    stranger.page.goto(review.address_on(letter))
    standing = stranger.page.get_by_role("heading", name="Status")
    expect(standing).to_have_text("Status In force")
    one_byte = letter[:5000] + bytes([letter[5000] ^ 1]) + letter[5001:]
    for copy, answer in ((one_byte, "been altered"), (with_a_page_appended(letter), "been altered"), (letter, "unalt")):
        review.check_a_copy(stranger, copy)
        stranger.sees(answer)
    stranger.inspect("public")

    review.alteration(designer, reviewer)
    stranger.page.goto(stranger.page.url)
    expect(standing).to_have_text("Status Superseded")
    stranger.inspect("public-superseded")
    designer.tab("Vessel's page")
    designer.inspect("vessel")
    reviewer.follow("Overview")
    reviewer.sees("Tables, model and plans disagree")
    reviewer.inspect("overview")


def link_mailed(site, address, path):
    def found():
        messages = (file.read_text() for file in (site.data / "mail").glob("*"))
        texts = (text.replace("=\n", "") for text in messages if f"To: {address}" in text)
        return next(filter(None, (re.search(rf"http://\S+/{path}/\S+", text) for text in texts)), None)

    return wait_for(found)[0]


def test_someone_signs_up_invites_a_colleague_and_resets_a_password(browser, site):
    owner, colleague = Visitor(browser, site), Visitor(browser, site)
    person = {"First name": "New", "Last name": "Owner", "Username": "owner", "Password": "a long enough phrase"}
    owner.inspect("sign-in")
    owner.follow("Create an account")
    owner.inspect("sign-up")
    owner.fill({**person, "Organization": "Ferry Line", "Email": "owner@example.org"})
    owner.press("Create the account")
    owner.inspect("confirmation-sent")
    owner.page.goto(link_mailed(site, "owner@example.org", "confirm-email"))
    owner.inspect("confirm")
    owner.press("Confirm")
    owner.follow("Forgot your password?")
    owner.fill({"Email": "owner@example.org"})
    owner.inspect("reset")
    owner.press("Reset my password")
    owner.page.goto(link_mailed(site, "owner@example.org", "reset/key"))
    owner.fill(dict.fromkeys(["New Password", "New Password (again)"], "another long phrase"))
    owner.inspect("new-password")
    owner.press("Change password")
    owner.sign_in("owner", "another long phrase")

    owner.follow("Your account")
    owner.fill({"Email address": "colleague@example.org"})
    owner.press("Invite a colleague")
    owner.fill({"What it is for": "Design script"})
    owner.press("Make a token")
    owner.inspect("account")
    for link in ("Change the address", "Change the password"):
        owner.follow(link)
        owner.inspect(link.split()[-1])
        owner.follow("Your account")
    colleague.page.goto(link_mailed(site, "colleague@example.org", "join"))
    colleague.inspect("invitation")
    colleague.press("Create an account")
    colleague.fill({**person, "Username": "colleague"})
    colleague.press("Create the account")
    colleague.sees("Ferry Line has no vessels yet.")


# Sends one form six times at once, and gives the address at which each ends.
SEND_TOGETHER = """form => Promise.all(Array.from({length: 6}, async () =>
    (await fetch(location.href, {method: "POST", body: new FormData(form)})).url))"""


def test_nothing_is_done_twice_or_lost_to_an_ended_sign_in_and_a_draft_is_deleted(browser, site):
    person = Visitor(browser, site, "designer")
    page = person.page
    person.follow("Your account")
    person.fill({"What it is for": "Clicked twice"})
    with page.expect_navigation():
        page.get_by_role("button", name="Make a token").dblclick()
    person.sees("Copy this token now")
    page.reload()
    person.sees("A token is shown only once")
    expect(page.get_by_role("button", name="Revoke Clicked twice")).to_have_count(1)

    page.goto("/vessels/new/")
    person.fill({"Vessel name": "Petrel"})
    (step,) = set(page.locator("form", has=person.field("Vessel name")).evaluate(SEND_TOGETHER))
    page.goto(step)
    page.context.clear_cookies()
    person.fill({"Vessel name": "Storm Petrel"})
    person.sees("Not saved")
    person.press("Save and continue")
    person.fill({"Username": "designer", "Password": site.passwords["designer"]})
    person.press("Sign in")
    person.sees("Storm Petrel")
    person.inspect("held-form")
    person.press("Send it now")

    # Signing in at another tab changes the CSRF token, and this one goes on saving.
    page.goto(step)
    page.context.clear_cookies()
    person.page = page.context.new_page()
    person.sign_in("designer", site.passwords["designer"])
    person.page.close()
    person.page = page
    person.fill({"Official number": "7"})
    expect(page.locator("[data-saved]")).to_have_text("Saved")

    person.follow("Delete this draft")
    person.inspect("delete-draft")
    person.press("Delete the draft")
    person.sees("The draft of Storm Petrel is deleted.")
    expect(page.get_by_role("link", name="Petrel")).to_have_count(0)


def test_an_admin_names_the_office_and_sees_the_accounts(browser, site):
    admin = Visitor(browser, site, "administrator")
    admin.fill({"Issuing authority": "Example Review Office"})
    admin.press("Save")
    expect(admin.page.get_by_text("No issuing authority is named")).to_have_count(0)
    admin.inspect("office")
    for link in ("Accounts", "Users", "second"):
        admin.follow(re.compile(f"^{link}$"))
        admin.inspect(f"admin-{link}")


def test_a_second_factor_is_set_up_and_signs_in(browser, site):
    person = Visitor(browser, site, "second")
    person.follow("Your account")
    person.follow("Manage the second factor")
    person.follow("Activate")
    person.fill({"Password": site.passwords["second"]})
    person.press("Confirm")
    person.inspect("factor-setup")
    person.fill({"Authenticator code": code_for(person.page.get_by_label("secret").input_value())})
    person.press("Activate")
    person.inspect("recovery-codes")
    spare = person.page.get_by_label("Unused codes").input_value().split()[0]
    person.press("Sign out")
    person.sign_in("second", site.passwords["second"])
    person.inspect("factor-asked")
    person.fill({"Code": spare})
    person.press("Sign in")
    person.sees("Second Reviewer, Example Review Office")
