"""The API's response bodies. A class's name is also its name in the OpenAPI schema."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from reviews.desk.items import decisions_of, review_items_of
from reviews.models import CheckRun, Standing, Status, Submission, Upload, User
from reviews.permissions import belongs_to, revision_shown
from reviews.services import booklets
from reviews.services.letters import letter_of
from reviews.storage.files import Attachment
from stability.results.report import Report


def text(**options: Any) -> serializers.CharField:
    return serializers.CharField(allow_blank=True, **options)


class ProblemSerializer(serializers.Serializer[Any]):
    place = text()
    cause = text()


class ErrorSerializer(serializers.Serializer[Any]):
    detail = text()
    problems = ProblemSerializer(many=True, required=False)


class MatterSerializer(serializers.Serializer[Any]):
    key = text()
    kind = text(help_text="failure, referral or discrepancy.")
    rule = text(help_text="A finding's id, or a discrepancy's quantity.")
    title = text()
    citation = text()
    where = text()
    detail = text()


class DecisionSerializer(MatterSerializer):
    id = serializers.IntegerField(allow_null=True, help_text="Null for a reason that came with the approval.")
    reason = text()
    authority = text()
    reviewer = text()
    second_reviewer = text(allow_null=True)
    carried_from = serializers.IntegerField(required=False, help_text="The accepted test report that it was made with.")


class RunSerializer(serializers.ModelSerializer[CheckRun]):
    class Meta:
        model = CheckRun
        fields = ["id", "status", "progress", "error"]


class FileSerializer(serializers.Serializer[Any]):
    name = text()
    sha256 = text()
    size = serializers.IntegerField()


class LetterSerializer(serializers.Serializer[Any]):
    serial = text(source="approval")
    standing = serializers.ChoiceField(Standing.choices)
    expires_on = serializers.DateField(source="approval.expires_on", allow_null=True)
    sha256 = text()
    public_page = text(source="approval.public_address")
    booklet_sha256 = text(source="booklet.sha256", allow_null=True, help_text="Null if it came with no booklet.")


class AcceptedSerializer(serializers.Serializer[Any]):
    by = text(source="actor_name")
    at = serializers.DateTimeField(source="created_at")


@extend_schema_field(Report)  # type: ignore[arg-type]
class ReportField(serializers.JSONField):
    pass


def attachments_shown(user: User, submission: Submission) -> list[Attachment]:
    """The files that a user may see: the draft's for its own organization, and those submitted for anyone else."""
    if belongs_to(user, submission):
        return list(submission.draft.files)
    return list(submission.filing.revision.files) if submission.filing else []


class SubmissionSerializer(serializers.Serializer[Submission]):
    id = serializers.IntegerField()
    subject = text(help_text="calculations, test-procedure or test-report.")
    state = text()
    vessel = text()
    vessel_id = serializers.IntegerField()
    revision = serializers.IntegerField(allow_null=True, help_text="The number of the last revision submitted.")
    queue = text(help_text="central or local, once it is submitted.")
    due_on = serializers.DateField(allow_null=True)
    reviewer = text(allow_null=True)
    comment = text(allow_null=True, help_text="The reviewer's comment with the last return.")
    files = FileSerializer(many=True)
    run = RunSerializer(allow_null=True)
    report = ReportField(allow_null=True, help_text="Null until the checks finish, and always for a test.")
    test_checks = ReportField(allow_null=True, help_text="The checks of a test's procedure or report, and no more.")
    accepted = AcceptedSerializer(allow_null=True, help_text="Who accepted a test's procedure or report, and when.")
    to_decide = MatterSerializer(many=True, help_text="The failures, referrals and discrepancies with no decision.")
    decisions = DecisionSerializer(many=True)
    booklet_called_for = text(allow_null=True, help_text="Why the rules call for a booklet, if they do.")
    letter = LetterSerializer(allow_null=True)

    def to_representation(self, instance: Submission) -> dict[str, Any]:
        user = self.context["request"].user
        revision = revision_shown(user, instance)
        run = revision.latest_run() if revision else None
        returned = instance.events.filter(action="return").last()
        decisions = decisions_of(run) if run and run.done else []
        decided = {decision["key"] for decision in decisions}
        is_test = instance.terms.is_test
        view: Any = {
            **{name: getattr(instance, name) for name in ("id", "state", "vessel_id", "queue", "due_on", "reviewer")},
            "vessel": instance.vessel.name,
            "revision": instance.filing.number if instance.filing else None,
            "comment": returned.text if returned else None,
            "files": attachments_shown(user, instance),
            "run": run,
            # A test's checks go under other names, so that no client takes their pass for the vessel's.
            **dict.fromkeys(("report", "verdict", "test_checks", "test_verdict")),
            "test_checks" if is_test else "report": run.lazy_report if run else None,
            "test_verdict" if is_test else "verdict": run.verdict if run and run.done else None,
            "accepted": getattr(instance, "acceptance", None) if is_test else None,
            "subject": instance.subject,
            "to_decide": [each for each in review_items_of(run) if each.key not in decided] if run and run.done else [],
            "decisions": decisions,
            "booklet_called_for": booklets.called_for(run) if run and run.done else None,
            "letter": letter_of(instance),
        }
        return super().to_representation(view)


class BriefSubmissionSerializer(SubmissionSerializer):
    report = None  # type: ignore[assignment]
    test_checks = None  # type: ignore[assignment]
    verdict = text(allow_null=True, help_text="The report's. Null until the checks finish, and always for a test.")
    test_verdict = text(allow_null=True, help_text="That of the checks of a test's procedure or report.")


class SaidSerializer(serializers.Serializer[Any]):
    by = text()
    at = serializers.DateTimeField()
    text = text()


class ReplySerializer(SaidSerializer):
    kind = text(help_text="answer, follow-up or close.")


class CommentSerializer(SaidSerializer):
    number = serializers.IntegerField()
    revision = serializers.IntegerField()
    about = text()
    subject = text()
    status = text(help_text="open, answered or closed.")
    replies = ReplySerializer(many=True)


class CoiDeckSerializer(serializers.Serializer[Any]):
    name = text()
    persons = serializers.IntegerField()
    passengers = serializers.IntegerField()
    crew = serializers.IntegerField()
    weight = serializers.IntegerField()


class CoiLoadSerializer(serializers.Serializer[Any]):
    waters = text()
    route = text()
    persons = serializers.IntegerField()
    passengers = serializers.IntegerField()
    total_weight = serializers.IntegerField()
    decks = CoiDeckSerializer(many=True)
    cargo = serializers.FloatField()
    draft = text(allow_null=True)
    freeboard = text()
    water = serializers.ListField(
        child=serializers.FloatField(),
        allow_null=True,
        help_text="The least and the greatest specific gravity, if this load's are not the envelope's.",
    )


class CoiSerializer(serializers.Serializer[Any]):
    vessel = text()
    official_number = text(allow_null=True)
    serial = text()
    issued_on = serializers.DateField()
    issued_by = text(allow_null=True)
    specimen = serializers.BooleanField()
    standing = serializers.ChoiceField(Standing.choices)
    expires_on = serializers.DateField(allow_null=True)
    passengers_are = text()
    weight_unit = text()
    cargo_unit = text()
    weight_per_person = serializers.FloatField()
    marks = text()
    loads = CoiLoadSerializer(many=True)
    dredge = serializers.DictField(allow_null=True, help_text="As in a report's limits.")
    portable_equipment = serializers.IntegerField()
    details = serializers.DictField(child=text())
    restrictions = serializers.ListField(
        child=text(),
        help_text="Those that the rules add for this kind of vessel, then the office's and the reviewer's. "
        "The last names the booklet, if one was approved.",
    )
    loading = serializers.ListField(
        child=serializers.DictField(child=text()),
        help_text="The `title` and `text` of each clause on trim, list, cargo, tanks, the water and closures.",
    )
    envelope = serializers.DictField(
        allow_null=True, help_text="Their figures, as in a report's limits. Null for a letter that has none."
    )
    equivalences = serializers.ListField(
        child=serializers.DictField(child=text()),
        help_text="The `citation`, `title`, `authority` and `text` of each rule that is met by an equivalent.",
    )


class TableReadingSerializer(serializers.Serializer[Upload]):
    id = serializers.IntegerField()
    status = serializers.ChoiceField(Status.choices)
    table = serializers.DictField(source="reading.table", allow_null=True, help_text="Ready for a vessel file.")
    facts = serializers.DictField(source="reading.facts", child=serializers.FloatField(), default=dict)
    notes = serializers.ListField(source="reading.notes", child=serializers.CharField(), default=list)
    problems = ProblemSerializer(source="reading.problems", many=True, default=list)
    options = serializers.ListField(source="reading.options", child=serializers.DictField(), default=list)
