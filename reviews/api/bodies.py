"""What the API takes."""

from typing import Any

from django.conf import settings
from rest_framework import serializers

from reviews.forms.decisions import LONGEST_COMMENT, LONGEST_REASON
from reviews.forms.letter import LONGEST_CLAUSE, MOST_RESTRICTIONS
from reviews.forms.text import validate_printed
from reviews.letters.clauses import CLAUSES
from reviews.models import Ground
from stability.intake import MAX_FILE_BYTES
from stability.tables import TableKind
from stability.units import Units


def printed(longest: int, **options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=longest, validators=[validate_printed], **options)


class LimitedFileField(serializers.FileField):
    def __init__(self, limit: int) -> None:
        super().__init__(max_length=200)
        self.limit = limit

    def to_internal_value(self, data: Any) -> Any:
        file = super().to_internal_value(data)
        if file.size > self.limit:
            raise serializers.ValidationError(f"{file.name} is larger than the limit of {self.limit // 10**6} MB.")
        return file


class OfVesselSerializer(serializers.Serializer[Any]):
    vessel = serializers.IntegerField(required=False, min_value=1, help_text="A `vessel_id`, for an alteration of it.")


class DocumentSerializer(serializers.Serializer[Any]):
    file = LimitedFileField(settings.MAX_DOCUMENT_BYTES)


class TableFileSerializer(serializers.Serializer[Any]):
    file = LimitedFileField(MAX_FILE_BYTES)
    kind = serializers.ChoiceField([kind.value for kind in TableKind])
    units = serializers.ChoiceField([units.value for units in Units])
    answers = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="By an option's key, as fields named `answers.KEY`."
    )


class AssignmentSerializer(serializers.Serializer[Any]):
    reviewer = serializers.CharField(max_length=150, help_text="A username.")


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=LONGEST_COMMENT)


class WithdrawalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=LONGEST_COMMENT, required=False, allow_blank=True)


class ReturnSerializer(serializers.Serializer[Any]):
    comment = serializers.CharField(max_length=LONGEST_COMMENT)
    grounds = serializers.ListField(child=serializers.ChoiceField(Ground.choices), required=False)


class RulingSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(max_length=50, help_text="Of a matter in `to_decide`.")
    reason = printed(LONGEST_REASON)
    authority = printed(200)


class LetterChangesSerializer(serializers.Serializer[Any]):
    wording = serializers.DictField(child=printed(LONGEST_CLAUSE), required=False, help_text=", ".join(CLAUSES))
    restrictions = serializers.ListField(child=printed(LONGEST_CLAUSE), max_length=MOST_RESTRICTIONS, required=False)
    tightened = serializers.DictField(
        child=serializers.CharField(max_length=50), required=False, help_text="Such as passengers, draft or waters."
    )
    days = serializers.IntegerField(min_value=1, max_value=365, required=False, help_text="Makes it temporary.")

    def validate_wording(self, wording: dict[str, str]) -> dict[str, str]:
        if not wording.keys() <= CLAUSES.keys():
            raise serializers.ValidationError(f"The clauses that can be reworded are {', '.join(CLAUSES)}.")
        return wording


class ApprovalSerializer(serializers.Serializer[Any]):
    run = serializers.IntegerField(required=False, help_text="The run that was read. By default, the latest.")
    reasons = serializers.DictField(
        child=printed(LONGEST_REASON, allow_blank=True),
        required=False,
        help_text="Why each referral and discrepancy in `to_decide` is acceptable, by its key.",
    )
    letter = LetterChangesSerializer(required=False)


class NewCommentSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=LONGEST_COMMENT)
    about = serializers.CharField(
        max_length=300, required=False, allow_blank=True, help_text="finding:POSITION, field:PATH or document:SHA256."
    )


class NewReplySerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=LONGEST_COMMENT, allow_blank=True, default="")
    close = serializers.BooleanField(default=False, help_text="For reviewers.")


class NewNoteSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=LONGEST_COMMENT)
