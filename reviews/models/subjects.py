"""What a submission can put before a reviewer, and what each subject is called."""

from dataclasses import dataclass

from django.db import models


class Subject(models.TextChoices):
    CALCULATIONS = "calculations"
    PROCEDURE = "test-procedure", "Test procedure"
    TEST_REPORT = "test-report", "Test report"


@dataclass(frozen=True, kw_only=True)
class Terms:
    """How the site speaks of one subject, and how its review ends."""

    is_test: bool  # a test's review ends in an acceptance, and says nothing of the vessel's stability
    noun: str  # as in “start the …”
    document: str  # what its run is printed as
    file: str  # that document, in a file's name
    results: str  # the template that shows its run
    passing: str = ""  # what a test's verdict of pass is called
    steps: tuple[str, ...] = ()  # the slugs of its draft's steps, unless the rules choose them
    accepting: str = ""  # what an acceptance means
    leads_to: Subject | None = None  # what is started from it once it is accepted


TERMS = {
    Subject.CALCULATIONS: Terms(
        is_test=False,
        noun="calculations",
        document="calculation report",
        file="calculations",
        results="reviews/parts/results.html",
    ),
    Subject.PROCEDURE: Terms(
        is_test=True,
        noun="test procedure",
        document="procedure and field sheets",
        file="test-procedure",
        results="reviews/parts/test_results.html",
        passing="Procedure in order",
        steps=("vessel", "hull", "tables", "procedure", "documents"),
        accepting="An accepted procedure is the one to follow at the test.",
        leads_to=Subject.TEST_REPORT,
    ),
    Subject.TEST_REPORT: Terms(
        is_test=True,
        noun="test report",
        document="test report",
        file="test-report",
        results="reviews/parts/test_results.html",
        passing="Test in order",
        steps=("vessel", "hull", "tables", "lightship", "inclining", "documents"),
        accepting="An accepted report gives the lightship for the vessel's calculations.",
        leads_to=Subject.CALCULATIONS,
    ),
}
