"""Chooses what the profile, plan and section of a draft or a revision show."""

from collections.abc import Collection, Sequence
from typing import Any

from django.urls import reverse
from django.utils.safestring import mark_safe

from reviews.editor.drafting import ROW_LISTS, value_at
from reviews.editor.visibility import FieldVisibility
from reviews.models import CheckRun, Revision, Submission
from reviews.storage.drawings import scaled_among, scaling_of
from reviews.storage.files import Attachment
from stability.core.units import LENGTH, Units
from stability.plots.arrangement import deepest_waterline
from stability.plots.features import DRAWN_FIELDS, VesselFeatures
from stability.plots.sketch import VIEWS, Underlay, VesselSketch
from stability.results.report import Lines


def of_draft(
    submission: Submission, visibility: FieldVisibility, lines: Lines | None, edited: Collection[str]
) -> VesselSketch:
    """A draft as far as it can be read, with a handle on whatever the `edited` fields hold."""
    features = VesselFeatures(visibility.built.document, lines)
    keys = {
        path: [row["key"] for row in value_at(visibility.draft, path) or ()] for path in DRAWN_FIELDS & ROW_LISTS.keys()
    }
    return VesselSketch(
        features, edited, keys, _underlay(submission.draft.files, features.units, "draft-drawing", submission.pk)
    )


def of_run(run: CheckRun) -> VesselSketch:
    """The vessel as it was checked, at its deepest waterline."""
    return VesselSketch(_checked(run))


def over_drawing(revision: Revision) -> VesselSketch:
    """A revision, over the designer's drawing if one was scaled. Its hull is there once it has been checked."""
    run = revision.latest_run()
    features = _checked(run) if run and run.done else VesselFeatures(revision.document)
    return VesselSketch(features, underlay=_underlay(revision.files, features.units, "revision-drawing", revision.pk))


def _checked(run: CheckRun) -> VesselFeatures:
    report, document = run.result_summary, run.revision.document
    waterline = deepest_waterline(report, document["vessel"].get("lbp"))
    return VesselFeatures(document, report.hull.lines if report.hull else None, waterline)


def _underlay(attachments: Sequence[Attachment], units: Units, route: str, pk: int) -> Underlay | None:
    file = scaled_among(attachments)
    return Underlay(reverse(route, args=[pk, file["sha256"]]), scaling_of(file, units)) if file else None


def parts_of(drawn: VesselSketch) -> dict[str, Any]:
    """The context of a sketch's templates. The library has escaped every name that a user gave."""
    return {
        "views": {view: mark_safe(drawn.svg(view) or "") for view in VIEWS},
        "legend": [(words, mark_safe(sample)) for words, sample in drawn.legend()],
        "unit": LENGTH.unit(drawn.features.units),
        "has_hull": drawn.features.lines is not None,
    }


def scaling_in_words(attachments: Sequence[Attachment], units: Units) -> str | None:
    """Which drawing lies under the profile, and the two points that put it there."""
    if (file := scaled_among(attachments)) is None:
        return None
    points = (
        f"pixel {across:g}, {down:g} at x {LENGTH.show(x, units)}, z {LENGTH.show(z, units)}"
        for across, down, x, z in scaling_of(file, units).landmarks
    )
    return f"{file['name']}: {'; '.join(points)}"
