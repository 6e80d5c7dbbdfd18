"""The plots of a stability test, for a draft and for a run."""

from django.http import Http404, HttpResponse
from django.views.decorators.http import require_safe

from reviews.editor.weighing import lightship_context
from reviews.models import Submission
from reviews.views.common import Request, finished_run, own_draft, svg, with_submission
from stability.core.units import Units
from stability.results.loading import LightshipSummary


def _plot(request: Request, lightship: LightshipSummary | None, units: str) -> HttpResponse:
    """The pendulums' plot or, with `?waterline`, that of the freeboards."""
    from stability.plots.inclining import plot_inclining, plot_waterline

    if "waterline" in request.GET:
        if not (lightship and lightship.waterline and lightship.waterline.readings):
            raise Http404("There are no freeboards to plot.")
        return svg(plot_waterline(lightship.waterline, Units(units)))
    if lightship is None or lightship.inclining is None:
        raise Http404("There is no inclining test to plot.")
    return svg(plot_inclining(lightship.inclining, Units(units)))


@require_safe
@with_submission
def of_draft(request: Request, submission: Submission) -> HttpResponse:
    data = own_draft(request, submission).data
    return _plot(request, lightship_context(submission, data)["load"], data["units"])


@require_safe
def of_run(request: Request, pk: int) -> HttpResponse:
    report = finished_run(request, pk).result_summary
    return _plot(request, report.loading.lightship if report.loading else None, report.units)
