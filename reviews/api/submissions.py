"""The submitter's side: sending a vessel file and its documents, and submitting them."""

from django.db import transaction
from django.http import StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema, extend_schema_view
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api import bodies
from reviews.api.base import (
    ERROR_CODES,
    SOURCE,
    STEP_RESPONSES,
    SubmissionViews,
    VesselParser,
    ZipParser,
    responses,
    validated,
)
from reviews.api.rendering import LazyJSONRenderer
from reviews.api.serializers import BriefSubmissionSerializer, SubmissionSerializer
from reviews.editor.drafting import site_problems
from reviews.models import Role
from reviews.permissions import vessels_for
from reviews.services import deletion, drafts, review
from reviews.workflow import require_role
from stability.core.errors import InputError
from stability.vessel.model import Vessel

VESSEL_FILE = {"application/json": Vessel, "application/zip": OpenApiTypes.BINARY}
LISTED = PolymorphicProxySerializer(
    "ListedSubmission", [SubmissionSerializer, BriefSubmissionSerializer], resource_type_field_name=None, many=True
)


class Pagination(PageNumberPagination):
    page_size = 50


def _vessel_file(request: Request) -> Vessel:
    request.parsers = [VesselParser(), ZipParser()]
    vessel = dict(request.data).get("vessel")
    if not isinstance(vessel, Vessel):
        raise InputError.at(SOURCE, "", "the request has no body")
    if problems := site_problems(vessel):
        raise InputError(SOURCE, problems)
    return vessel


@extend_schema_view(retrieve=extend_schema(responses=responses(SubmissionSerializer, 404)))
class Submissions(mixins.RetrieveModelMixin, SubmissionViews):
    pagination_class = Pagination

    @extend_schema(parameters=[bodies.ListingSerializer], responses=responses(LISTED, 400, 404))
    def list(self, request: Request) -> StreamingHttpResponse:
        """List the submissions that you may see, newest first. Tests are listed only if `subject` asks for them."""
        asked = validated(bodies.ListingSerializer, request.query_params)
        brief, subject = asked["brief"], asked["subject"]
        serializer = (BriefSubmissionSerializer if brief else SubmissionSerializer)(context={"request": request})
        visible = self.get_queryset() if subject == "all" else self.get_queryset().filter(subject=subject)
        ids = self.paginate_queryset(visible.values_list("pk", flat=True)) or []
        # Each is read only as it is written, and then let go with its vessel file and its report.
        results = (serializer.to_representation(each) for pk in ids for each in visible.filter(pk=pk))
        body = LazyJSONRenderer().stream(self.get_paginated_response(results).data)
        return StreamingHttpResponse(body, content_type=LazyJSONRenderer.media_type)

    @extend_schema(
        request=VESSEL_FILE,
        parameters=[bodies.OfVesselSerializer],
        responses=responses(SubmissionSerializer, *ERROR_CODES, code=201),
    )
    def create(self, request: Request) -> Response:
        """Take a vessel file with its tables inline, alone or zipped with its hull, and queue its checks."""
        require_role(self.user, Role.SUBMITTER)
        asked = validated(bodies.OfVesselSerializer, request.query_params)
        vessel = get_object_or_404(vessels_for(self.user), pk=asked["vessel"]) if "vessel" in asked else None
        file = _vessel_file(request)
        with transaction.atomic():
            submission = drafts.start_from(self.user, file, vessel, asked["subject"])
            drafts.run_checks(self.user, submission)
        return self.respond_with(submission, 201)

    @extend_schema(responses=responses(None, 403, 404, 409, code=204))
    def destroy(self, request: Request, pk: str) -> Response:
        """Delete a draft that was never submitted. Its vessel goes too, if it has no other submission."""
        deletion.delete_draft(self.user, self.get_object())
        return Response(status=204)

    @extend_schema(request=VESSEL_FILE, responses=STEP_RESPONSES)
    @action(["PUT"], detail=True, url_path="vessel-file", url_name="vessel-file")
    def replace(self, request: Request, pk: str) -> Response:
        """Replace a draft's vessel file, and queue its checks. Supporting documents stay."""
        drafts.require_editable(self.user, submission := self.get_object())
        file = _vessel_file(request)
        with transaction.atomic():
            drafts.replace(self.user, submission, file)
            drafts.run_checks(self.user, submission)
        return self.respond_with(submission)

    @extend_schema(request=bodies.DocumentSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True, parser_classes=[MultiPartParser])
    def documents(self, request: Request, pk: str) -> Response:
        """Attach a supporting document to a draft. It is part of the next revision that is checked or submitted."""
        drafts.require_editable(self.user, submission := self.get_object())
        file = validated(bodies.DocumentSerializer, request.data)["file"]
        drafts.attach_document(self.user, submission, file.name, file.read())
        return self.respond_with(submission)

    @extend_schema(request=None, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def submit(self, request: Request, pk: str) -> Response:
        """Freeze the revision and put it in the queue."""
        review.submit(self.user, submission := self.get_object())
        return self.respond_with(submission)

    @extend_schema(request=None, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def revise(self, request: Request, pk: str) -> Response:
        """Make a returned submission a draft again."""
        review.revise(self.user, submission := self.get_object())
        return self.respond_with(submission)

    @extend_schema(request=bodies.WithdrawalSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        """End a submission that has not been decided."""
        submission = self.get_object()
        review.withdraw(self.user, submission, **validated(bodies.WithdrawalSerializer, request.data))
        return self.respond_with(submission)

    @extend_schema(request=None, responses=STEP_RESPONSES)
    @action(["POST"], detail=True)
    def recheck(self, request: Request, pk: str) -> Response:
        """Run the frozen revision again, as approval requires after the engine or the weight per person changes."""
        review.recheck(self.user, submission := self.get_object())
        return self.respond_with(submission)
