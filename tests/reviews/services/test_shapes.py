"""The stored shape of a hull, which the pictures are drawn from."""

from datetime import timedelta

import pytest
from django.utils import timezone

from reviews.editor.visibility import FieldVisibility
from reviews.models import HullShaping
from reviews.services import drafts, shapes
from reviews.services.shapes import StoredShape
from tests.vessels import FOOT, changed, example

# A wedge in plan, 40 long and 6 deep, with its beam of 10 all to port at the stern.
WEDGE = b"""v 0 0 0\nv 40 0 0\nv 0 10 0\nv 0 0 6\nv 40 0 6\nv 0 10 6
f 1 3 2\nf 4 5 6\nf 1 2 5 4\nf 2 3 6 5\nf 3 1 4 6
"""


def start(user, content=WEDGE, units="us", **choices):
    document = changed(example("launch"), {"units": units, "hull": {"file": "wedge.obj", **choices}})
    document, hull = drafts.store_hull(document, content)
    return drafts.start(user, document, [hull])


def stored(submission):
    return shapes.of_draft(submission, FieldVisibility(submission.draft.data).vessel)


@pytest.mark.parametrize(("units", "scale"), [("us", 1), ("metric", FOOT)])
def test_a_shape_is_made_once_and_placed_as_the_check_places_the_hull(office, units, scale):
    submission = start(office.designer, units=units, unit="ft", aft_perpendicular=2 * scale, baseline=1 * scale)
    assert not HullShaping.objects.exists()
    assert stored(submission) == stored(submission) == StoredShape(pending=True)
    office.shape_hulls()

    shape = stored(submission).shape
    corners = [(x, y, z) for x, y in ((-2, 0), (-2, 10), (38, 0)) for z in (-1, 5)]
    assert sorted(shape.mesh.vertices) == [pytest.approx([scale * each for each in corner]) for corner in corners]
    assert sorted(set(shape.lines.plan[0])) == [pytest.approx((scale * x, scale * y)) for x, y, _ in corners[::2]]
    assert shapes.of_revision(drafts.run_checks(office.designer, submission).revision).shape == shape
    assert HullShaping.objects.count() == 1


def test_another_reading_of_the_file_has_its_own_shape(office):
    submission = start(office.designer)
    stored(submission)
    office.shape_hulls()
    office.edit(submission, {"hull.weathertight_deck": True, "vessel.lbp": "39"})
    assert stored(submission).shape
    office.edit(submission, {"hull.baseline": "1"})
    assert stored(submission).pending


def test_no_firm_can_tell_that_another_has_the_same_hull(office):
    stored(start(office.designer))
    office.shape_hulls()
    assert stored(start(office.rival)) == StoredShape(pending=True)


def test_a_digest_in_a_vessel_file_opens_no_shape(office):
    document = {**example("launch"), "hull": start(office.designer).draft.data["hull"]}
    assert stored(drafts.start(office.rival, document)) == StoredShape()


@pytest.mark.same_rules
def test_an_unreadable_hull_has_no_shape_and_is_tried_again_only_later(office, monkeypatch):
    submission = start(office.designer, b"v 0 0 0\n")
    stored(submission)
    office.shape_hulls()
    assert stored(submission) == StoredShape()
    later = timezone.now() + shapes.RETRY_AFTER + timedelta(seconds=1)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert stored(submission).pending


def test_a_firm_at_its_quota_waits_for_its_shape(office, settings):
    settings.JOB_QUOTA = {"quick": 0, "long": 0}
    assert stored(start(office.designer)) == StoredShape(pending=True)
    assert not HullShaping.objects.exists()
