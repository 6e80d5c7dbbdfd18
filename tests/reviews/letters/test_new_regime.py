"""A made-up regime, added to the list of regimes and nowhere else, reaches the report, the letter and the pages."""

from django.test import Client
from django.urls import reverse
from django.utils.html import strip_tags

from reviews.services.letters import letter_of
from reviews.storage import files
from stability import regimes
from stability.core.units import LENGTH, Printed
from stability.results.citations import Source
from stability.results.restrictions import Restriction
from stability.results.text import Figure, compose
from stability.rules.regime import Regime
from stability.rules.rule import Rule
from stability.rules.working import Criterion, Working
from tests.reviews.api.client import ROOT, script

HARBOR_CODE = Source("Harbor Code", prefix="HC", edition="2026")
LOCK_GM = Criterion("HC:4.1", "GM in a lock", LENGTH, source=HARBOR_CODE)
REQUIRED_GM = Printed(1.0, 0.3)  # feet, meters


def gm_in_a_lock(case):
    work = Working(LOCK_GM, case)
    attained = work.given("GM", "Metacentric height", case.floated.gm, LENGTH)
    required = work.given("GMreq", "Required GM", REQUIRED_GM[case.vessel.units], LENGTH)
    yield work.at_least(attained, required)


def restrictions(approved):
    # Every regime is asked about every vessel, so this one speaks only where its rule was checked.
    if any(finding.id == LOCK_GM.id for finding in approved.report.findings):
        yield Restriction(title="Locks", text=compose("Enter a lock at no more than {speed}.", speed=Figure("3 knots")))


HARBOR = Regime(
    name="Harbor locks",
    rules=(
        Rule(
            id=LOCK_GM.id,
            title=LOCK_GM.title,
            source=HARBOR_CODE,
            applies=lambda scope: scope.passenger & scope.by_calculation,
            per_condition=gm_in_a_lock,
        ),
    ),
    restrictions=restrictions,
)


def words_of(html):
    return " ".join(strip_tags(html).split())


def test_a_new_regime_needs_only_its_place_in_the_list(office, monkeypatch):
    monkeypatch.setattr(regimes, "REGIMES", [*regimes.REGIMES, HARBOR])
    submission, browser = office.approved(), office.browser(office.designer)
    letter, order = letter_of(submission), "Enter a lock at no more than 3 knots."

    findings = [finding for finding in letter.approval.run.result.findings if finding.id == "HC:4.1"]
    assert {(finding.citation, finding.outcome) for finding in findings} == {("Harbor Code 4.1", "pass")}
    assert "Harbor Code 4.1 GM in a lock" in words_of(browser.get(reverse("coverage")).text.replace("><", "> <"))

    printed = words_of(files.read(letter.sha256).decode())
    assert "171.050; Harbor Code 4.1." in printed
    assert f"Locks. {order}" in printed

    assert f"Locks: {order}" in browser.get(reverse("letter-about", args=[submission.pk])).context["coi"]
    assert script(office.designer).get(f"{ROOT}{submission.pk}/coi/").json()["restrictions"] == [order]
    assert order in Client().get(letter.approval.public_path).text
    assert order in browser.get(submission.get_absolute_url()).text
