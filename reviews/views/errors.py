"""The answers to requests that reached no view, or broke one. Under /api/ they are JSON."""

import sys
from contextlib import suppress

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views import defaults

from reviews.conf.logs import request_id
from reviews.storage.faults import NO_SPACE, is_out_of_space
from reviews.views.common import typed_in


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_api(request):
        return JsonResponse({"detail": "The request cannot be read."}, status=400)
    return defaults.bad_request(request, exception)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_api(request):
        return JsonResponse({"detail": "Not found."}, status=404)
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    """Explains an unhandled error, and gives back what was typed.

    It reads nothing from the database, which may be what failed.
    """
    if is_out_of_space(error := sys.exception()):
        status, reason = 507, NO_SPACE
    elif isinstance(error, OperationalError):
        status, reason = 503, "The database did not answer. Try again in a moment."
    else:
        status, reason = 500, "Something went wrong. What you had saved before is safe."
    detail, typed = f"{reason} In the site's log, this is request {request_id.get()}.", []
    if _is_api(request):
        return JsonResponse({"detail": detail}, status=status)
    with suppress(Exception):
        typed = typed_in(request)
    return HttpResponse(render_to_string("500.html", {"reason": detail, "typed": typed}), status=status)
