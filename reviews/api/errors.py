"""Turns each error into a JSON response with a `detail` and, for bad input, a list of `problems`."""

from typing import Any

from django.core.exceptions import RequestDataTooBig
from rest_framework import status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from reviews.workflow import Refused
from stability.core.errors import InputError
from stability.readers.tables import MAX_FILE_BYTES


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refused):
        return Response({"detail": str(error)}, error.status)
    if isinstance(error, InputError):
        return Response(
            {"detail": str(error), "problems": [vars(each) for each in error.problems]}, status.HTTP_400_BAD_REQUEST
        )
    if isinstance(error, RequestDataTooBig):
        detail = f"The request is larger than the limit of {MAX_FILE_BYTES // 10**6} MB."
        return Response({"detail": detail}, status.HTTP_413_REQUEST_ENTITY_TOO_LARGE)
    response = exception_handler(error, context)
    if response is not None and "detail" not in response.data:
        problems = [{"place": field, "cause": _flatten(causes)} for field, causes in response.data.items()]
        response.data = {"detail": " ".join(f"{p['place']}: {p['cause']}" for p in problems), "problems": problems}
    return response


def _flatten(causes: Any) -> str:
    if isinstance(causes, dict):
        causes = list(causes.values())
    return " ".join(map(_flatten, causes)) if isinstance(causes, list) else str(causes)
