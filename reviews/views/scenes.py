"""What the 3D view draws, as JSON. A page asks for it only once the view is opened."""

from collections.abc import Callable

from django.http import Http404, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from reviews.editor.visibility import FieldVisibility
from reviews.models import CheckRun, Status, Submission
from reviews.presenters.damage import damage_of
from reviews.services import shapes
from reviews.views.common import Request, finding_at, finished_run, own_draft, with_submission
from stability.assessment import scene
from stability.results.scene import Scene
from stability.results.shape import HullShape
from stability.vessel.model import Vessel


@require_safe
@with_submission
def of_draft(request: Request, submission: Submission) -> HttpResponse:
    vessel = FieldVisibility(own_draft(request, submission).data).vessel
    run = CheckRun.objects.filter(revision__submission=submission, status=Status.DONE).order_by("pk").last()
    report = run.result_summary if run else None
    return _answer(shapes.of_draft(submission, vessel), lambda shape: scene.of_draft(shape, vessel, report))


@require_safe
def of_condition(request: Request, pk: int, position: int) -> HttpResponse:
    run = finished_run(request, pk)
    report = run.result_summary
    if position >= len(report.conditions):
        raise Http404
    condition = report.conditions[position]
    return _answer(
        shapes.of_revision(run.revision), lambda shape: scene.of_condition(shape, _vessel(run), report, condition)
    )


@require_safe
def of_case(request: Request, pk: int, finding: int) -> HttpResponse:
    run = finished_run(request, pk)
    cell = damage.cell_of(finding_at(run, finding)) if (damage := damage_of(run)) else None
    if cell is None or (state := cell.final) is None:
        raise Http404
    return _answer(
        shapes.of_revision(run.revision),
        lambda shape: scene.of_damage(shape, _vessel(run), run.result_summary.hull, cell.damage, state),
    )


def _vessel(run: CheckRun) -> Vessel:
    return Vessel.model_validate(run.revision.document)


def _answer(stored: shapes.StoredShape, make: Callable[[HullShape], Scene]) -> HttpResponse:
    """The scene, or else whether the hull's shape is still to come."""
    if stored.shape is None:
        return JsonResponse({"pending": stored.pending})
    return HttpResponse(make(stored.shape).model_dump_json(), content_type="application/json")
