from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from reviews.forms.decisions import LONGEST_COMMENT, LONGEST_REASON
from reviews.models import CheckRun, Status, Submission, Upload
from reviews.permissions import revision_shown
from reviews.services.review import matters_in
from stability.intake import MAX_FILE_BYTES
from stability.report import Report
from stability.tables import TableKind
from stability.units import Units


class ProblemSerializer(serializers.Serializer[Any]):
    place = serializers.CharField(allow_blank=True)
    cause = serializers.CharField()


class ErrorSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()
    problems = ProblemSerializer(many=True, required=False)


class MatterSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = serializers.CharField()
    citation = serializers.CharField(allow_blank=True)
    condition = serializers.CharField(allow_null=True)
    detail = serializers.CharField()


class RunSerializer(serializers.ModelSerializer[CheckRun]):
    class Meta:
        model = CheckRun
        fields = ["id", "status", "progress", "error"]


@extend_schema_field(Report)  # type: ignore[arg-type]
class ReportField(serializers.JSONField):
    pass


class SubmissionSerializer(serializers.Serializer[Submission]):
    id = serializers.IntegerField()
    state = serializers.CharField()
    vessel = serializers.CharField()
    revision = serializers.IntegerField(allow_null=True, help_text="The number of the last one submitted.")
    comment = serializers.CharField(allow_null=True, help_text="The reviewer's, from the last return.")
    run = RunSerializer(allow_null=True)
    report = ReportField(allow_null=True, help_text="Null until the checks end.")
    to_decide = MatterSerializer(
        many=True, help_text="The referrals and discrepancies that approval needs reasons for."
    )

    def to_representation(self, instance: Submission) -> dict[str, Any]:
        revision = revision_shown(self.context["request"].user, instance)
        run = revision.latest_run() if revision else None
        returned = instance.events.filter(action="return").last()
        view: Any = {
            "id": instance.pk,
            "state": instance.state,
            "vessel": instance.vessel.name,
            "revision": instance.filing.number if instance.filing else None,
            "comment": returned.text if returned else None,
            "run": run,
            "report": run.report if run else None,
            "to_decide": matters_in(run) if run and run.done else [],
        }
        return super().to_representation(view)


class ReturnSerializer(serializers.Serializer[Any]):
    comment = serializers.CharField(max_length=LONGEST_COMMENT)


class ApprovalSerializer(serializers.Serializer[Any]):
    run = serializers.IntegerField(required=False, help_text="The run that was read. By default, the latest.")
    reasons = serializers.DictField(
        child=serializers.CharField(max_length=LONGEST_REASON, allow_blank=True),
        required=False,
        help_text="Why each matter in `to_decide` is acceptable, by its key.",
    )


class TableFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(max_length=200)
    kind = serializers.ChoiceField([kind.value for kind in TableKind])
    units = serializers.ChoiceField([units.value for units in Units])
    answers = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="By an option's key, as fields named `answers.KEY`."
    )

    def validate_file(self, file: Any) -> Any:
        if file.size > MAX_FILE_BYTES:
            raise serializers.ValidationError(f"{file.name} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")
        return file


class ReadingSerializer(serializers.Serializer[Upload]):
    id = serializers.IntegerField()
    status = serializers.ChoiceField(Status.choices)
    table = serializers.JSONField(source="reading.table", allow_null=True, help_text="Ready for a vessel file.")
    facts = serializers.DictField(source="reading.facts", child=serializers.FloatField(), default=dict)
    notes = serializers.ListField(source="reading.notes", child=serializers.CharField(), default=list)
    problems = ProblemSerializer(source="reading.problems", many=True, default=list)
    options = serializers.ListField(source="reading.options", child=serializers.DictField(), default=list)
