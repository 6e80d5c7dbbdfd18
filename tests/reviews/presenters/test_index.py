"""A ship under SOLAS: its damage triangle, its cases and its letter."""

import pytest
from django.urls import reverse

from reviews.letters import coi
from reviews.presenters.damage import damage_of
from reviews.services.letters import letter_of
from reviews.storage import files
from tests.pdf import pages_of


@pytest.mark.prints
def test_a_solas_ship_reaches_a_letter_that_holds_it_to_the_gms_of_its_index(office):
    submission = office.approved(name="solas-ship")
    run, browser = submission.revision.latest_run(), office.browser(office.designer)
    damage = damage_of(run)
    loss, cell = damage.losses[0]
    case = reverse("case", args=[run.pk, cell.position])
    assert case in browser.get(reverse("damage", args=[run.pk])).text
    assert f"Survival factor, s = {loss.s:.3f}" in browser.get(case).text
    judged = [each for _, cells in damage.rows_of(damage.cases()) for each in cells if each]
    assert judged and cell.position not in [each.position for each in judged]
    for url in (
        reverse("damage-triangle", args=[run.pk]),
        reverse("case-plot", args=[run.pk, cell.position, "flooded"]),
    ):
        assert b"<svg" in browser.get(url).content

    entries = coi.text_of(letter_of(submission))
    assert "5.90 ft at a draft of 8.90 ft" in entries and "lifeboats with 320 places" in entries

    letter = " ".join(pages_of(files.read(letter_of(submission).sha256)))
    for words in (
        "no more than 360 may be passengers",
        "meets the probabilistic subdivision of SOLAS 2009",
        "lifeboats with 320 places",
        "Light service draft 8.90 0.00 5.90",
    ):
        assert words in letter
