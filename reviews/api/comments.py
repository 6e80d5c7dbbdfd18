"""Numbered comments, and the reviewers' notes."""

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api import bodies
from reviews.api.base import ERROR_CODES, SubmissionViews, responses, validated
from reviews.api.serializers import CommentSerializer, SaidSerializer
from reviews.exports.archive import comment_data, said
from reviews.models import Role
from reviews.permissions import is_impartial, notes_for
from reviews.services import comments as service
from reviews.workflow import require_role


class Comments(SubmissionViews):
    @extend_schema(responses=responses(CommentSerializer(many=True), 404))
    @action(["GET"], detail=True, pagination_class=None)
    def comments(self, request: Request, pk: str) -> Response:
        """Every comment of the submission, with its replies."""
        listed = map(comment_data, service.comments_on(self.get_object()))
        return Response([CommentSerializer(each).data for each in listed])

    @extend_schema(request=bodies.NewCommentSerializer, responses=responses(CommentSerializer, *ERROR_CODES, code=201))
    @comments.mapping.post
    def add_comment(self, request: Request, pk: str) -> Response:
        """Add a numbered comment."""
        submission = self.get_object()
        require_role(self.user, Role.REVIEWER)
        made = service.add(self.user, submission, **validated(bodies.NewCommentSerializer, request.data))
        return Response(CommentSerializer(comment_data(made)).data, 201)

    @extend_schema(request=bodies.NewReplySerializer, responses=responses(CommentSerializer, *ERROR_CODES, code=201))
    @action(["POST"], detail=True, url_path=r"comments/(?P<number>[0-9]{1,9})/replies")
    def reply(self, request: Request, pk: str, number: str) -> Response:
        """Answer a comment or, as a reviewer, follow it up or close it."""
        submission = self.get_object()
        comment = get_object_or_404(submission.comments, number=number)
        service.reply(self.user, submission, comment.number, **validated(bodies.NewReplySerializer, request.data))
        return Response(CommentSerializer(comment_data(comment)).data, 201)

    @extend_schema(responses=responses(SaidSerializer(many=True), 403, 404))
    @action(["GET"], detail=True, pagination_class=None)
    def notes(self, request: Request, pk: str) -> Response:
        """The internal notes. Only a reviewer with no tie to the submission may read them."""
        if not is_impartial(self.user, submission := self.get_object()):
            raise PermissionDenied
        return Response([SaidSerializer(said(note)).data for note in notes_for(self.user, submission)])

    @extend_schema(request=bodies.NewNoteSerializer, responses=responses(SaidSerializer, *ERROR_CODES, code=201))
    @notes.mapping.post
    def add_note(self, request: Request, pk: str) -> Response:
        """Add an internal note."""
        submission = self.get_object()
        require_role(self.user, Role.REVIEWER)
        note = service.add_note(self.user, submission, **validated(bodies.NewNoteSerializer, request.data))
        return Response(SaidSerializer(said(note)).data, 201)
