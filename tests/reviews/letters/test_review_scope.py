"""What the letter, the report and the results say was left out of the review."""

from reviews.services.letters import letter_of
from reviews.storage import files


def test_an_empty_list_of_what_was_not_assessed_is_left_out(office, monkeypatch):
    monkeypatch.setattr("stability.assessment.check.not_assessed", lambda scope: ())
    submission = office.approved(name="dive-boat")
    letter = letter_of(submission)
    assert letter.approval.run.result.not_assessed == ()

    # A proof test's envelope has an item of its own, which is then the whole of the letter's list.
    printed = files.read(letter.sha256).decode()
    assert f"<b>Not assessed:</b> {letter.approval.limits['envelope']['not_assessed'][0]}.</p>" in printed
    page = office.browser(office.designer).get(submission.get_absolute_url()).text
    for text in (office.report_text(letter.approval.run), page):
        assert "Not assessed" not in text
