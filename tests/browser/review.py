"""A review of two revisions, told once for its test and for the manual's pictures."""

import re

from tests.browser.entries import claim
from tests.pdf import pages_of

NAME = "Kittiwake"


def first_revision(designer, reviewer, look):
    designer.page.goto("/")
    designer.follow(NAME)
    designer.verdict_is("Pass")
    designer.press("Submit for review")

    reviewer.page.goto("/")
    look(reviewer, "queue")
    claim(reviewer, NAME)
    reviewer.unfold("with the margin on each rule")
    reviewer.follow(re.compile("Meets"))
    reviewer.follow("Comment on this finding")
    reviewer.fill({"Comment": "The curve ends early for a boat with a flush deck. Which program made it?"})
    reviewer.press("Add the comment")
    reviewer.fill({"About": "Light through the helm windows", "Comment": "The plans show tinted glass. Measure it."})
    reviewer.press("Add the comment")
    reviewer.fill({"Internal note": "The last boat from this yard had the same glass."})
    reviewer.press("Add the note")
    reviewer.tab("Review")
    reviewer.unfold("Return it")
    reviewer.page.get_by_label("Tables, model and plans disagree").check()
    reviewer.press("Return for revision")


def second_revision(designer, reviewer, look):
    designer.page.goto("/")
    designer.follow(NAME)
    designer.press("Revise from a copy")
    designer.follow("Loading conditions")
    designer.follow("Full load, departure")
    designer.fill({"KG": float(designer.field("KG").input_value()) + 0.02})
    designer.follow(NAME)
    designer.tab("Comments")
    designer.follow("Edit it in the draft")
    designer.fill({"Light through the helm windows": 62})
    designer.press("Run the checks")
    designer.verdict_is("Fail")
    designer.follow("Answer the comments")
    # Both are typed before either is sent, so the second must outlast the first one's page.
    designer.fill({"Answer to comment 1": "Our own integrator. The hull is attached."})
    designer.fill({"Answer to comment 2": "It passes 62%. The helm is open."})
    for number in (1, 2):
        designer.press(f"Answer comment {number}")
    designer.sees("It passes 62%.")
    look(designer, "answers")
    designer.tab("Review")
    designer.page.once("dialog", lambda dialog: dialog.accept())
    designer.press("Submit for review")

    claim(reviewer, NAME)
    look(reviewer, "desk")
    reviewer.tab("Compare")
    reviewer.page.get_by_role("img", name="both revisions").first.scroll_into_view_if_needed()
    look(reviewer, "compare")
    reviewer.tab("Comments")
    look(reviewer, "comments")
    for number in (1, 2):
        reviewer.press(f"Close comment {number}")


def equivalence(reviewer, second, look):
    reviewer.tab("Review")
    reviewer.follow("Equivalence")
    reviewer.fill({"Reason": "The helm is on the open deck, clear of the glass.", "Authority": "46 CFR 175.540"})
    look(reviewer, "equivalence")
    reviewer.press("Record the decision")
    reviewer.sees("Waiting for a second reviewer.")

    second.page.goto("/")
    second.follow(NAME)
    second.follow(re.compile("^Open"))
    look(second, "second-reviewer")
    second.press("Confirm the equivalence")


def issue(reviewer, look):
    reviewer.tab("The letter")
    reviewer.fill({"Passengers": 34, "Added restrictions": "Steer from the open helm, never from the cabin."})
    look(reviewer, "letter-edit")
    with reviewer.page.expect_event("dialog") as leaving:
        reviewer.page.evaluate("setTimeout(() => location.reload())")
    leaving.value.dismiss()
    reviewer.press("Save the changes")
    reviewer.tab("Review")
    look(reviewer, "approve")
    reviewer.press("Approve and issue the letter")
    letter = reviewer.download("Download the letter")
    reviewer.tab("The letter")
    look(reviewer, "letter")
    return letter


def alteration(designer, reviewer):
    designer.tab("Vessel's page")
    designer.press("Start an alteration")
    designer.follow("Fittings")
    designer.fill({"Light through the helm windows": 85})
    designer.press("Run the checks")
    designer.verdict_is("Pass")
    designer.press("Submit for review")
    claim(reviewer, NAME)
    reviewer.sees("A new letter will supersede SL-00001.")
    reviewer.press("Approve and issue the letter")
    return reviewer.download("Download the letter")


def address_on(letter):
    return re.search(r"http://[\d.:]+/verify/\w+/", "".join(pages_of(letter)).replace(" ", ""))[0]


def check_a_copy(visitor, content):
    visitor.field("PDF of the letter").set_input_files({"name": "l.pdf", "mimeType": "text/plain", "buffer": content})
    visitor.press("Check the file")
