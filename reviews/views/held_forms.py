"""Gives back a form that arrived after its sign-in had ended, to be sent again or discarded."""

from urllib.parse import urlsplit

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import Resolver404, resolve
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRedirect

from reviews.forms.keys import FormKey
from reviews.models import HeldForm, Submission, User, Vessel
from reviews.permissions import submissions_for, vessels_for
from reviews.presenters.sent_forms import action_of, is_secret, typed_entries
from reviews.services import sent_forms
from reviews.views.common import Request, page


def hold(request: HttpRequest) -> HeldForm | None:
    """Keeps a form for the account whose page it came from. Only a page of this site has a key that names one."""
    key = FormKey.posted(request)
    if key is None or key.owner is None:
        return None
    entries = request.POST.copy()
    secrets = [name for name in entries if is_secret(name)]
    for name in ("csrfmiddlewaretoken", *secrets):
        entries.pop(name, None)
    if secrets and not typed_entries(entries):
        return None
    files = {name: [file.name or "" for file in sent] for name, sent in request.FILES.lists()}
    return sent_forms.hold(key.owner, key.page, request.get_full_path(), entries.urlencode(), files)


def turn_away(request: HttpRequest) -> HttpResponse:
    """Holds a form without carrying it out, and leads to its entries, by way of signing in if need be."""
    held = hold(request)
    address = held.get_absolute_url() if held else request.get_full_path()
    response = redirect(address) if request.user.is_authenticated else redirect_to_login(address)
    return HttpResponseClientRedirect(response.url) if "HX-Request" in request.headers else response


@never_cache
@page
def held_form(request: Request, pk: int) -> HttpResponse:
    """Shows the entries in a form that goes to their own address. A post to this page discards them."""
    held = request.user.held_forms.filter(pk=pk).first()
    if held is None:
        return render(request, "reviews/held_form.html", status=404)
    action, subject = _purpose(request.user, held)
    if request.method == "POST":
        sent_forms.discard(request.user, held.page, held.address)
        messages.success(request, "The entries are discarded.")
        return redirect(subject or "home")
    context = {
        "held": held,
        "action": action,
        "vessel": subject.vessel if isinstance(subject, Submission) else subject,
        "subject": subject,
        "typed": typed_entries(held.entries),
        "fields": list(held.entries.lists()),
    }
    return render(request, "reviews/held_form.html", context)


def _purpose(user: User, held: HeldForm) -> tuple[str, Submission | Vessel | None]:
    """What the form would do, and to which submission or vessel, if the user can still see it."""
    try:
        match = resolve(urlsplit(held.address).path)
    except Resolver404:  # A later release has moved the page.
        return "", None
    action = action_of(match.url_name or "")
    if match.route.startswith("submissions/<int:pk>/"):
        return action, submissions_for(user).filter(pk=match.kwargs["pk"]).first()
    if match.route.startswith("vessels/<int:pk>/"):
        return action, vessels_for(user).filter(pk=match.kwargs["pk"]).first()
    return action, None
