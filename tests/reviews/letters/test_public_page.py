"""The public page is cheap to ask for again and again, and always has the letter's present status."""

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from reviews.models import CheckRun, FindingRow
from reviews.services import letters


def test_the_report_is_read_once_and_the_status_every_time(office):
    submission = office.approved({"vessel.official_number": "7654321"})
    address = letters.letter_of(submission).approval.public_path
    assert "Limits on" in Client().get(address).text

    letters.revoke(office.reviewer, submission, "The hull was altered.")
    with CaptureQueriesContext(connection) as queries:
        page = Client().get(address).text

    assert f"{submission.vessel.name}, official number 7654321" in page
    assert "Former limits on" in page and "of whom 36 passengers" in page
    for model in (CheckRun, FindingRow):
        assert not any(model._meta.db_table in query["sql"] for query in queries)
