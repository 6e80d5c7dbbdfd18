"""The answers to requests that reached no view, or broke one. Under /api/ they are JSON."""

import sys
from contextlib import suppress
from pathlib import PurePosixPath

from django.contrib import messages
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import is_valid_path
from django.views import csrf, defaults

from reviews.conf.logs import request_id
from reviews.forms.keys import FormKey
from reviews.presenters.sent_forms import typed_entries
from reviews.storage.faults import NO_SPACE, is_out_of_space
from reviews.views.held_forms import turn_away


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_api(request):
        return JsonResponse({"detail": "The request cannot be read."}, status=400)
    return defaults.bad_request(request, exception)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_api(request):
        return JsonResponse({"detail": "Not found."}, status=404)
    # The page may have been open while its draft was deleted, or its vessel taken back.
    typed = typed_entries(request.POST) if hasattr(request, "receipt") else []
    return render(request, "404.html", {"typed": typed}, status=404)


def not_allowed(request: HttpRequest, refusal: HttpResponse) -> HttpResponse:
    """Leads from an address that only takes a form to the nearest page above it. Any other 405 is explained."""
    if _is_api(request):
        return refusal
    if request.method in {"GET", "HEAD"}:
        above = (f"{path}/" for path in PurePosixPath(request.path).parents)
        messages.info(request, "That address only takes a form, so nothing was done.")
        return redirect(next(filter(is_valid_path, above), "home"))
    context = {"reason": "This page takes no form."}
    response = render(request, "reviews/refused.html", context, status=refusal.status_code)
    response["Allow"] = refusal["Allow"]
    return response


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Holds a form from a page that was opened before its user last signed in. Any other is refused."""
    key = FormKey.posted(request)
    needs_sign_in = request.resolver_match and getattr(request.resolver_match.func, "login_required", True)
    return turn_away(request) if key and needs_sign_in else csrf.csrf_failure(request, reason)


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
        typed = typed_entries(request.POST)
    return HttpResponse(render_to_string("500.html", {"reason": detail, "typed": typed}), status=status)
