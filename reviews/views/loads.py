"""The master's check of today's load against the letter, and the results that were kept."""

from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from reviews.forms.load import LoadForm
from reviews.models import Letter, Vessel
from reviews.permissions import kept_loads_for, vessels_for, works_on
from reviews.presenters.loads import shown_load
from reviews.services import loads
from reviews.views.common import Request, page, posted_number, refused
from reviews.workflow import Refused
from stability.assessment.loads.starting import approved_loads
from stability.vessel.load import Load

KEPT_PER_PAGE = 10


@page
def check(request: Request, pk: int) -> HttpResponse:
    vessel = get_object_or_404(vessels_for(request.user), pk=pk)
    if not works_on(request.user, vessel):
        raise Http404
    try:
        letter = loads.require_in_force(vessel.letter)
        if request.method != "POST":
            return _start(request, vessel, letter)
        # The fields go by the order of the letter's decks and tanks.
        if posted_number(request, "letter") != letter.pk:
            raise Refused(f"{letter} is now the one in force. Open the load check again, and enter the load for it.")
    except Refused as reason:
        if request.method == "POST":
            return refused(request, reason, None)
        return _page(request, vessel, refusal=reason)
    return _answer(request, vessel, letter)


def _start(request: Request, vessel: Vessel, letter: Letter) -> HttpResponse:
    terms = loads.terms_of(letter)
    starts = approved_loads(terms.vessel, terms.limits)
    chosen = name if (name := request.GET.get("start")) in starts else next(iter(starts))
    return _page(request, vessel, form=LoadForm(terms, start=starts[chosen]), starts=list(starts), chosen=chosen)


def _answer(request: Request, vessel: Vessel, letter: Letter) -> HttpResponse:
    terms = loads.terms_of(letter)
    form = LoadForm(terms, request.POST)
    if form.is_valid():
        try:
            answer = loads.check(terms, form.load, keeps_further=form.cleaned_data["keeps_further"])
        except Refused as reason:
            form.add_error(None, str(reason))
        else:
            if "keep" in request.POST:
                return redirect(loads.keep(request.user, letter, form.load, answer, form.cleaned_data["note"]))
            return _page(request, vessel, form=form, shown=shown_load(terms, form.load, answer), when=timezone.now())
    # An entry that is half typed is no failure of the request that sent it.
    return _page(request, vessel, form=form, status=200 if "X-Live" in request.headers else 400)


def _page(request: Request, vessel: Vessel, status: int = 200, **context: Any) -> HttpResponse:
    kept = kept_loads_for(request.user).filter(letter__approval__submission__vessel=vessel)
    listed = Paginator(kept, KEPT_PER_PAGE).get_page(request.GET.get("page"))
    context |= {"vessel": vessel, "letter": vessel.letter, "kept": listed}
    return render(request, "reviews/load.html", context, status=status)


@require_safe
def kept(request: Request, pk: int) -> HttpResponse:
    record = get_object_or_404(kept_loads_for(request.user), pk=pk)
    letter = record.letter
    shown = shown_load(loads.terms_of(letter), Load.model_validate(record.load), record.result)
    context = {"record": record, "letter": letter, "vessel": letter.approval.submission.vessel, "shown": shown}
    return render(request, "reviews/kept_load.html", context)
