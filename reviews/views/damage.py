"""A run's subdivision and damage: the matrix of cases, each case, and their drawings."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reviews.presenters.damage import Cell, DamageOutline, damage_of
from reviews.views.common import Request, finding_at, finished_run, kept_briefly, svg

CASES_TO_A_PAGE = 20


def _outline(request: Request, pk: int) -> DamageOutline:
    run = finished_run(request, pk)
    if (damage := damage_of(run)) is None:
        raise Http404("This run has no damage cases.")
    return damage


def _cell(damage: DamageOutline, position: int) -> Cell:
    if (cell := damage.cell_of(finding_at(damage.run, position))) is None:
        raise Http404
    return cell


@require_safe
def cases(request: Request, pk: int) -> HttpResponse:
    damage, search = _outline(request, pk), request.GET.get("search", "").replace("\0", "").strip()
    page = Paginator(damage.cases(search), CASES_TO_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "run": damage.run,
        "submission": damage.run.revision.submission,
        "damage": damage,
        "search": search,
        "page": page,
        "rows": damage.rows_of(page),
    }
    return render(request, "reviews/damage.html", context)


@require_safe
def case(request: Request, pk: int, finding: int) -> HttpResponse:
    damage = _outline(request, pk)
    context = {"run": damage.run, "submission": damage.run.revision.submission, "cell": _cell(damage, finding)}
    return render(request, "reviews/case.html", context)


@require_safe
@kept_briefly
def case_plot(request: Request, pk: int, finding: int, view: str) -> HttpResponse:
    if (drawn := _cell(_outline(request, pk), finding).plot(view)) is None:
        raise Http404
    return svg(drawn)


@require_safe
def triangle(request: Request, pk: int) -> HttpResponse:
    if (drawn := _outline(request, pk).triangle()) is None:
        raise Http404
    return svg(drawn)


@require_safe
def diagram(request: Request, pk: int, position: int) -> HttpResponse:
    damage = _outline(request, pk)
    if position >= len(damage.diagrams):
        raise Http404
    return svg(damage.diagram(position))
