"""What the letter, the report and the results say was left out of the review."""

from reviews.services.letters import letter_of
from reviews.storage import files


def test_an_empty_list_of_what_was_not_assessed_is_left_out(office, monkeypatch):
    monkeypatch.setattr("stability.assessment.check.not_assessed", lambda scope: ())
    submission = office.approved(name="dive-boat")
    letter = letter_of(submission)
    assert letter.approval.run.result.not_assessed == ()

    printed = files.read(letter.sha256).decode()
    assert "What this review covered" in printed
    page = office.browser(office.designer).get(submission.get_absolute_url()).text
    for text in (printed, office.report_text(letter.approval.run), page):
        assert "Not assessed" not in text
