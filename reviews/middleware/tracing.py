"""Gives each request an id, and logs it."""

import logging
import re
import secrets
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from reviews.conf.logs import request_id

log = logging.getLogger("metacenter.request")


def tracing(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Gives each request an id, which its log lines and those of its jobs carry. A proxy's own id is kept."""

    def trace(request: HttpRequest) -> HttpResponse:
        given, began = request.headers.get("X-Request-ID", ""), time.perf_counter()
        # It is not reset afterward, since Django logs a failed response once the middleware has returned.
        request_id.set(given if re.fullmatch(r"[\w-]{8,40}", given, re.ASCII) else secrets.token_hex(8))
        response = get_response(request)
        response["X-Request-ID"] = request_id.get()
        # The route and not the path, which may hold an invitation's key or a letter's code.
        facts = {
            "route": request.resolver_match.view_name if request.resolver_match else None,
            "status": response.status_code,
            "milliseconds": round(1000 * (time.perf_counter() - began)),
            "user": getattr(getattr(request, "_cached_user", None), "pk", None),
        }
        log.info("%s %s %s", request.method, facts["route"], response.status_code, extra=facts)
        return response

    return trace
