"""Checking a load against a submission's letter."""

from collections.abc import Mapping
from typing import IO, Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api.base import SubmissionViews, responses
from reviews.services import loads
from reviews.services.letters import letter_of
from stability.results.load_check import LoadCheck
from stability.vessel.load import MAX_LOAD_BYTES, Load, parse_load, read_load


class LoadParser(BaseParser):
    """Parses a load with the library, since an ordinary JSON parser would accept a deck given twice."""

    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Mapping[str, Any]:
        return parse_load(stream.read(MAX_LOAD_BYTES + 1), "load")


class Loads(SubmissionViews):
    @extend_schema(request=Load, responses=responses(LoadCheck, 400, 404, 409, 415, 429))
    @action(["POST"], detail=True, parser_classes=[LoadParser])
    def loads(self, request: Request, pk: str) -> Response:
        """Check a load against the submission's letter, which must be in force. Nothing is stored."""
        terms = loads.terms_of(loads.require_in_force(letter_of(self.get_object())))
        answer = loads.check(terms, read_load(dict(request.data), terms.vessel))
        return Response(answer.model_dump(mode="json"))
