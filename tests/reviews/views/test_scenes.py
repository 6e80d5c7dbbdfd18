"""The 3D view's data, which is made only when it is asked for."""

from django.urls import reverse

from reviews.models import HullShaping
from reviews.presenters.damage import damage_of
from reviews.services import drafts
from stability import read_vessel
from tests.shared import ROOT


def test_a_case_and_a_condition_are_drawn_once_the_shape_is_made(office):
    submission = drafts.start_from(office.designer, read_vessel(ROOT / "examples/ferry-149/with-hull.json"))
    client, draft = office.browser(office.designer), reverse("draft-scene", args=[submission.pk])
    run = drafts.run_checks(office.designer, submission)
    office.work()
    run.refresh_from_db()
    cell = damage_of(run).worst_rows[0][0]
    case = reverse("case-scene", args=[run.pk, cell.position])
    assert case in client.get(reverse("case", args=[run.pk, cell.position])).text
    assert not HullShaping.objects.exists()
    assert client.get(case).json() == {"pending": True}
    office.shape_hulls()

    scene = client.get(case).json()
    assert [body["name"] for body in scene["bodies"] if body["kind"] == "flooded"] == list(cell.compartments)
    assert f"{cell.final.draft_aft:.2f} ft aft" in scene["description"][1]
    page = client.get(reverse("recomputed", args=[run.pk]))
    row = page.context["row"]
    assert (url := reverse("row-scene", args=[run.pk, row.number])) in page.text
    assert client.get(url).json()["description"][1].startswith(row.condition.name)
    assert client.get(reverse("row-scene", args=[run.pk, 999])).status_code == 404

    office.edit(submission, {"openings.0.name": "Moved", "openings.1.z": "not a number"})
    scene = client.get(draft).json()
    assert [each["name"] for each in scene["markers"] if each["kind"] != "direction"] == ["Moved"]
    assert "as last checked" in scene["description"][1]


def test_a_draft_with_no_hull_has_nothing_to_wait_for(office):
    response = office.browser(office.designer).get(reverse("draft-scene", args=[office.unchecked().pk]))
    assert response.json() == {"pending": False}
