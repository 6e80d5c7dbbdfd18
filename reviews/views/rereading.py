"""Reads an upload again with other choices, and keeps what was ticked on its page."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from reviews.models import Upload
from reviews.services import uploads
from reviews.views.common import Request


def read_again(request: Request, upload: Upload, answers: Mapping[str, Any]) -> HttpResponse:
    """Queues the file again and goes to its new page. Nothing is used until it has been seen as it will be used."""
    if "confirm" in request.POST:
        messages.info(request, "You changed how the file is read, so it is read again. Check it, and then use it.")
    address = uploads.read_again(request.user, upload, answers).get_absolute_url()
    ticks = {name: int(name in request.POST.getlist("facts")) for name in request.POST.getlist("offered")}
    return redirect(f"{address}?{urlencode(ticks)}" if ticks else address)


def is_ticked(request: Request, name: str, *, default: bool) -> bool:
    """Whether to tick a figure that the file offers: as it was left before the file was read again, if it was."""
    return request.GET[name] == "1" if name in request.GET else default
