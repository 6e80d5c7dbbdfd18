"""The API's request bodies."""

import re
from collections.abc import Mapping
from typing import Any, NoReturn

from django.conf import settings
from django.utils.datastructures import MultiValueDict
from rest_framework import serializers

from reviews.forms.decisions import MAX_COMMENT_LENGTH, MAX_REASON_LENGTH
from reviews.forms.drawings import MAX_CAPTION_LENGTH
from reviews.forms.letter import MAX_CLAUSE_LENGTH, MAX_RESTRICTIONS
from reviews.forms.text import validate_printed
from reviews.letters.wording import EDITABLE_CLAUSES
from reviews.models import Ground, Office, Subject
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.tables import MAX_FILE_BYTES


def printed_text(max_length: int, **options: Any) -> serializers.CharField:
    """A field whose text a letter may print, so that the letter's typeface must have each character."""
    return serializers.CharField(max_length=max_length, validators=[validate_printed], **options)


class StrictSerializer(serializers.Serializer[Any]):
    """Refuses an unknown name. If a misspelled one were ignored, a letter could issue without the limit it meant."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            # A form names what is nested as letter.days, or as restrictions[0].
            names = (re.split(r"[.\[]", name)[0] for name in data) if isinstance(data, MultiValueDict) else data
            if unknown := [name for name in names if name not in self.fields]:
                known = f"is not a known field. The fields are: {', '.join(self.fields)}"
                raise serializers.ValidationError(
                    {_safe_to_echo(unknown[0]): [f"“{_safe_to_echo(unknown[0])}” {known}."]}
                )
        return super().to_internal_value(data)


class Choice(serializers.ChoiceField):
    """A choice whose error is safe to send, whatever was given."""

    def fail(self, key: str, **kwargs: Any) -> NoReturn:
        super().fail(key, **{name: _safe_to_echo(value) for name, value in kwargs.items()})


def _safe_to_echo(given: object) -> str:
    """A client's value, cut short and made encodable even if it holds half of a surrogate pair."""
    return str(given)[:50].encode(errors="replace").decode()


class LimitedFileField(serializers.FileField):
    def __init__(self, limit: int) -> None:
        super().__init__(max_length=200)
        self.limit = limit

    def to_internal_value(self, data: Any) -> Any:
        file = super().to_internal_value(data)
        if file.size > self.limit:
            raise serializers.ValidationError(f"{file.name} is larger than the limit of {self.limit // 10**6} MB.")
        return file


class ListingSerializer(serializers.Serializer[Any]):
    brief = serializers.BooleanField(default=False, help_text="Give each one's verdict in place of its report.")
    subject = Choice(
        [*Subject.values, "all"], default=Subject.CALCULATIONS.value, help_text="Which submissions to list."
    )


class OfVesselSerializer(serializers.Serializer[Any]):
    vessel = serializers.IntegerField(
        required=False, min_value=1, help_text="The `vessel_id` of a vessel that this alters."
    )
    subject = Choice(Subject.values, default=Subject.CALCULATIONS.value, help_text="What is to be reviewed.")


class DocumentSerializer(serializers.Serializer[Any]):
    file = LimitedFileField(settings.MAX_DOCUMENT_BYTES)


class DrawingSerializer(DocumentSerializer):
    caption = printed_text(MAX_CAPTION_LENGTH)
    page = serializers.IntegerField(min_value=1, required=False, help_text="Only for a PDF of several pages.")


class TableFileSerializer(serializers.Serializer[Any]):
    file = LimitedFileField(MAX_FILE_BYTES)
    kind = serializers.ChoiceField([kind.value for kind in TableKind])
    units = serializers.ChoiceField([units.value for units in Units])
    answers = serializers.DictField(
        child=serializers.CharField(),
        required=False,
        help_text="Answers to the reader's `options`, sent as `answers.KEY`.",
    )


class AssignmentSerializer(serializers.Serializer[Any]):
    reviewer = serializers.CharField(max_length=150, help_text="A username.")


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=MAX_COMMENT_LENGTH)


class WithdrawalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=MAX_COMMENT_LENGTH, required=False, allow_blank=True)


class ReturnSerializer(serializers.Serializer[Any]):
    comment = serializers.CharField(max_length=MAX_COMMENT_LENGTH)
    grounds = serializers.ListField(child=Choice(Ground.choices), required=False)


class RulingSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(max_length=50, help_text="The `key` of an item in `to_decide`.")
    reason = printed_text(MAX_REASON_LENGTH)
    authority = printed_text(200)


class LetterChangesSerializer(StrictSerializer):
    wording = serializers.DictField(
        child=printed_text(MAX_CLAUSE_LENGTH), required=False, help_text=", ".join(EDITABLE_CLAUSES)
    )
    restrictions = serializers.ListField(
        child=printed_text(MAX_CLAUSE_LENGTH), max_length=MAX_RESTRICTIONS, required=False
    )
    tightened = serializers.DictField(
        child=serializers.CharField(max_length=50), required=False, help_text="Such as passengers, draft or waters."
    )
    days = serializers.IntegerField(min_value=1, required=False, help_text="Makes the letter temporary.")

    def validate_wording(self, wording: dict[str, str]) -> dict[str, str]:
        if not wording.keys() <= EDITABLE_CLAUSES.keys():
            raise serializers.ValidationError(f"The clauses that can be reworded are {', '.join(EDITABLE_CLAUSES)}.")
        return wording

    def validate_tightened(self, tightened: dict[str, str]) -> dict[str, str]:
        if odd := [name for name in tightened if not re.fullmatch("[a-z0-9_]{1,50}", name)]:
            raise serializers.ValidationError(f"“{_safe_to_echo(odd[0])}” is not a limit that can be tightened.")
        return tightened

    def validate_days(self, days: int) -> int:
        if days > (most := Office.current().temporary_days):
            raise serializers.ValidationError(f"A temporary letter lasts at most {most} days.")
        return days


class AcceptanceSerializer(StrictSerializer):
    run = serializers.IntegerField(
        required=False, help_text="The id of the run that you reviewed. By default, the latest."
    )
    reasons = serializers.DictField(
        child=printed_text(MAX_REASON_LENGTH, allow_blank=True),
        required=False,
        help_text="Why each referral and discrepancy in `to_decide` is acceptable, by its key.",
    )
    comment = serializers.CharField(
        max_length=MAX_COMMENT_LENGTH, allow_blank=True, default="", help_text="Recorded in the submission's history."
    )


class ApprovalSerializer(AcceptanceSerializer):
    letter = LetterChangesSerializer(required=False)
    booklet = serializers.BooleanField(
        default=False, help_text="Approves the booklet too. It must have been printed, by a request for `booklet/`."
    )


class NewCommentSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=MAX_COMMENT_LENGTH)
    about = serializers.CharField(
        max_length=300, required=False, allow_blank=True, help_text="finding:POSITION, field:PATH or document:SHA256."
    )


class NewReplySerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=MAX_COMMENT_LENGTH, allow_blank=True, default="")
    close = serializers.BooleanField(default=False, help_text="Closes the comment. Only a reviewer may.")


class NewNoteSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=MAX_COMMENT_LENGTH)
