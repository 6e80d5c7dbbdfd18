"""Numbered comments, internal notes, and the comparison of revisions."""

import io
import zipfile

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from reviews.models import Mail
from reviews.presenters.comparison import Comparison
from reviews.services import approval, comments, drafts, review
from reviews.workflow import Refused
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from tests.reviews.api.client import ROOT, script


def test_a_comment_attaches_to_a_finding_a_field_or_a_document(office):
    submission = office.draft()
    drafts.attach_document(office.designer, submission, "lines.pdf", b"%PDF")
    review.submit(office.designer, submission)
    office.work()
    run = submission.revision.latest_run()
    position = next(i for i, finding in enumerate(run.findings) if finding["id"] == "171.050(a)")
    abouts = [f"finding:{position}", "field:conditions.0.wind_area", f"document:{submission.draft.files[0]['sha256']}"]
    made = [comments.add(office.reviewer, submission, "Why?", about) for about in abouts]
    assert [each.number for each in made] == [1, 2, 3]
    assert made[0].link == reverse("finding", args=[run.pk, position])
    assert made[1].subject.endswith(": Wind area, A")
    assert made[2].subject == "Supporting document: lines.pdf"
    for about in ("finding:99999", "field:vessel.colour", "document:00", "nothing"):
        with pytest.raises(Refused, match="has no finding, field or document"):
            comments.add(office.reviewer, submission, "Why?", about)


def test_a_comment_must_be_answered_and_carries_forward_until_it_is_closed(office):
    submission = office.claimed()
    comments.add(office.reviewer, submission, "Show the vents.")
    comments.add(office.second_reviewer, submission, "And the foam.", "field:details.foam")
    review.send_back(office.reviewer, submission, "")
    review.revise(office.designer, submission)
    assert "#id_details.foam" in office.browser(office.designer).get(reverse("comments", args=[submission.pk])).text
    comments.reply(office.designer, submission, 1, "Shown.")
    with pytest.raises(Refused, match=r"Unanswered: 2\."):
        review.submit(office.designer, submission)
    with pytest.raises(PermissionDenied):
        comments.reply(office.designer, submission, 2, "", close=True)
    comments.reply(office.colleague, submission, 2, "There is none.")
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)

    comments.reply(office.reviewer, submission, 1, "", close=True)
    comments.reply(office.reviewer, submission, 2, "The plan shows some.")
    assert [each.status for each in comments.comments_on(submission)] == ["closed", "open"]
    assert comments.add(office.reviewer, submission, "One more.").number == 3
    with pytest.raises(Refused, match=r"Still open: 2, 3\."):
        approval.approve(office.reviewer, submission, None, {})
    for number in (2, 3):
        comments.reply(office.reviewer, submission, number, "", close=True)
    approval.approve(office.reviewer, submission, None, {})
    with pytest.raises(Refused, match="final"):
        comments.reply(office.reviewer, submission, 1, "Too late.")


def test_a_return_with_nothing_to_mend_is_refused(office):
    response = office.browser(office.reviewer).post(reverse("return", args=[office.claimed().pk]), {"comment": " "})
    assert (response.status_code, "A return needs a comment" in response.text) == (400, True)


def test_an_internal_note_reaches_no_page_answer_mail_or_export_of_the_submitters(office):
    submission, secret = office.claimed(), "Between ourselves"
    comments.add_note(office.reviewer, submission, secret)
    comments.add(office.reviewer, submission, "Show the vents.")
    comments.reply(office.reviewer, submission, 1, "", close=True)
    run = approval.approve(office.reviewer, submission, None, {}).run
    office.work()
    assert secret in office.browser(office.second_reviewer).get(reverse("comments", args=[submission.pk])).text
    assert secret in script(office.reviewer).get(f"{ROOT}{submission.pk}/notes/").text

    seen = [*Mail.objects.values_list("body", flat=True), office.report_text(run)]
    for user in (office.designer, office.insider):
        names = ("submission", "comments", "compare", "letter-about", "coi")
        seen += [office.browser(user).get(reverse(name, args=[submission.pk])).text for name in names]
        seen += [script(user).get(f"{ROOT}{submission.pk}/{part}").text for part in ("", "comments/", "notes/")]
    for user in (office.designer, office.reviewer):  # A reviewer's export may be passed on.
        record = office.browser(user).get(reverse("record", args=[submission.pk])).getvalue()
        with zipfile.ZipFile(io.BytesIO(record)) as archive:
            seen += [archive.read(name).decode("latin-1") for name in archive.namelist()]
    assert any("Show the vents." in text for text in seen)
    assert not any(secret in text or "internal note" in text.lower() for text in seen)


def revised(office, edit):
    submission = office.claimed()
    before = submission.revision
    review.send_back(office.reviewer, submission, "Again.")
    review.revise(office.designer, submission)
    with drafts.editing(office.designer, submission) as draft:
        edit(draft)
    review.submit(office.designer, submission)
    office.work()
    return submission, Comparison(before, submission.revision)


def test_a_comparison_lists_inputs_findings_and_curves(office):
    def edit(draft):
        first = draft.data["conditions"][0]
        first["wind_area"] *= 20
        first["righting_arms"]["gz"][-1] += 0.01
        draft.data["conditions"].append(draft.data["conditions"].pop(1))
        del draft.data["details"]["foam"]

    submission, comparison = revised(office, edit)
    first = comparison.after.document["conditions"][0]["name"]
    changes = {change.label: change for change in comparison.inputs}
    area, curve = (f"Loading conditions, {first}: {label}" for label in ("Wind area, A", "Righting-arm curve"))
    assert set(changes) == {"Loading conditions", "Flotation foam", area, curve}
    assert (changes["Flotation foam"].before, changes["Flotation foam"].after) == ("None", None)
    outcomes = {m.finding.id: (m.before.outcome, m.after.outcome) for m in comparison.moves if m.before and m.after}
    assert (outcomes["170.170(a)"], outcomes["178.230(b):details"]) == (("pass", "fail"), ("pass", "incomplete"))
    assert [name for name, _, _ in comparison.curves] == [first]
    assert "4 inputs changed" in office.browser(office.reviewer).get(submission.get_absolute_url()).text


def test_a_switch_of_units_changes_no_figure(office):
    def switch(draft):
        draft.data = convert_document(draft.data, Units.METRIC)

    assert [change.label for change in revised(office, switch)[1].inputs] == ["Units"]
