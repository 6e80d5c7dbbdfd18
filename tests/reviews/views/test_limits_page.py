"""What the page of limits must say for its figures to be used safely."""

from django.urls import reverse

from reviews.models import Solving, Status
from stability.results.solved import Cure, KgLimit, Solution
from stability.vessel.alteration import Alteration


def page_with(office, **found):
    run = office.draft(name="top-heavy").revision.latest_run()
    solution = Solution(units="us", verdict="fail", **found).model_dump(mode="json")
    Solving.objects.create(run=run, status=Status.DONE, solution=solution)
    return office.browser(office.designer).get(reverse("limits", args=[run.pk])).text


def test_a_point_of_the_curve_shows_its_trim_and_a_limit_by_the_intact_rules_alone(office):
    text = page_with(office, curve=(KgLimit(displacement=20, trim=-0.62, intact_max_kg=5.127),))
    assert "−0.62" in text and "By the intact rules alone, maximum KG is 5.12." in text


def test_a_lower_kg_is_called_a_target(office):
    cure = Cure(kind="kg", words="Lower KG.", alteration=Alteration(kg_drop=1), verdict="pass", remaining=(), patch={})
    assert "This is only a target." in page_with(office, cures=(cure,))
