"""The reviewer's side: taking a submission, and deciding it."""

from typing import Any

from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from reviews.api import bodies
from reviews.api.base import STEP_RESPONSES, SubmissionViews, validated
from reviews.models import Role, Submission, User
from reviews.services import acceptance, approval, letters, review, rulings
from reviews.workflow import Action, Refused, require, require_role

RULING = r"decisions/(?P<ruling>[0-9]{1,18})"


class Decisions(SubmissionViews):
    def _reviewers_request(self, serializer: type[Serializer[Any]]) -> tuple[Submission, dict[str, Any]]:
        submission = self.get_object()
        require_role(self.user, Role.REVIEWER)
        return submission, validated(serializer, self.request.data)

    @extend_schema(request=None, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def claim(self, request: Request, pk: str) -> Response:
        """Take a submission from the queue."""
        review.claim(self.user, submission := self.get_object())
        return self.respond_with(submission)

    @extend_schema(request=bodies.AssignmentSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def assign(self, request: Request, pk: str) -> Response:
        """Assign or reassign a submission to a reviewer."""
        submission, body = self._reviewers_request(bodies.AssignmentSerializer)
        if (reviewer := User.objects.filter(username=body["reviewer"], role=Role.REVIEWER).first()) is None:
            raise Refused("No reviewer has that username.")
        review.assign(self.user, submission, reviewer)
        return self.respond_with(submission)

    @extend_schema(request=bodies.ReasonSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def hold(self, request: Request, pk: str) -> Response:
        """Stop the clock while the review waits for something."""
        submission, body = self._reviewers_request(bodies.ReasonSerializer)
        review.hold(self.user, submission, **body)
        return self.respond_with(submission)

    @extend_schema(request=None, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def resume(self, request: Request, pk: str) -> Response:
        """Take a submission off hold."""
        review.resume(self.user, submission := self.get_object())
        return self.respond_with(submission)

    @extend_schema(request=bodies.ReturnSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True, url_path="return", url_name="return")
    def send_back(self, request: Request, pk: str) -> Response:
        """Return a claimed submission for revision."""
        submission, body = self._reviewers_request(bodies.ReturnSerializer)
        review.send_back(self.user, submission, **body)
        return self.respond_with(submission)

    @extend_schema(request=bodies.ReasonSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def disapprove(self, request: Request, pk: str) -> Response:
        """Disapprove a claimed submission. This is final."""
        submission, body = self._reviewers_request(bodies.ReasonSerializer)
        review.disapprove(self.user, submission, **body)
        return self.respond_with(submission)

    @extend_schema(request=bodies.RulingSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def decisions(self, request: Request, pk: str) -> Response:
        """Record an equivalence for a failure, or accept a referral or a discrepancy."""
        submission, body = self._reviewers_request(bodies.RulingSerializer)
        rulings.decide(self.user, submission, **body)
        return self.respond_with(submission)

    @extend_schema(request=None, responses=STEP_RESPONSES)
    @action(["POST"], detail=True, url_path=f"{RULING}/concur")
    def concur(self, request: Request, pk: str, ruling: str) -> Response:
        """Confirm an equivalence, as its second reviewer."""
        rulings.concur(self.user, submission := self.get_object(), int(ruling))
        return self.respond_with(submission)

    @extend_schema(request=bodies.ReasonSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True, url_path=f"{RULING}/retract")
    def retract(self, request: Request, pk: str, ruling: str) -> Response:
        """Retract a decision, or refuse to confirm an equivalence."""
        submission, body = self._reviewers_request(bodies.ReasonSerializer)
        rulings.retract(self.user, submission, int(ruling), **body)
        return self.respond_with(submission)

    @extend_schema(request=bodies.ApprovalSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def approve(self, request: Request, pk: str) -> Response:
        """Approve a claimed submission. Its letter follows in a moment."""
        require(self.user, submission := self.get_object(), Action.APPROVE)
        body = validated(bodies.ApprovalSerializer, request.data)
        with transaction.atomic():
            if body.get("letter"):
                approval.add_to_letter(self.user, submission, body["letter"])
            run, reasons = body.get("run"), body.get("reasons", {})
            approval.approve(self.user, submission, run, reasons, comment=body["comment"], with_booklet=body["booklet"])
        return self.respond_with(submission)

    @extend_schema(request=bodies.AcceptanceSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def accept(self, request: Request, pk: str) -> Response:
        """Accept a claimed test procedure or test report. No letter follows."""
        require(self.user, submission := self.get_object(), Action.ACCEPT_TEST)
        body = validated(bodies.AcceptanceSerializer, request.data)
        acceptance.accept(self.user, submission, body.get("run"), body.get("reasons", {}), body["comment"])
        return self.respond_with(submission)

    @extend_schema(request=bodies.ReasonSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def revoke(self, request: Request, pk: str) -> Response:
        """Revoke the submission's letter."""
        submission, body = self._reviewers_request(bodies.ReasonSerializer)
        letters.revoke(self.user, submission, **body)
        return self.respond_with(submission)
