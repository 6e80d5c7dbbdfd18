"""The booklet as a master reads it: from the printed page alone."""

import math
import re
from functools import partial

import numpy as np
import pytest
from django.utils.html import strip_tags

import stability
from reviews.documents.booklet import booklet_pdf
from reviews.services import approval
from reviews.services.checks import vessel_of
from stability.booklet import prepare_booklet
from stability.vessel.validation import validate
from tests import speed
from tests.pdf import pages_of
from tests.vessels import changed, example, example_hull

NUMBER = r"−?[\d,]+(?:\.\d+)?"
OWN_TEXT = {"booklet": {"texts": [{"title": "Fuel <order>", "text": "Burn **both** tanks <b>evenly</b>."}]}}


@pytest.fixture
def tug(office):
    """A submission under review, its run, and the figures of its booklet."""
    submission = office.claimed(OWN_TEXT, "harbor-tug")
    run = submission.revision.latest_run()
    prepare = partial(prepare_booklet, vessel_of(run.revision), run.result, run.result.limits)
    return submission, run, speed.once(prepare, "booklet", run.revision.sha256)


def numbers(text):
    return [float(each.replace(",", "").replace("−", "-")) for each in re.findall(NUMBER, text)]


def after(text, words, count):
    """The figures that follow some words."""
    return numbers(re.search(rf"{re.escape(words)}((?: {NUMBER}){{{count}}})", text)[1])


def table_under(text, heading, last_unit, columns):
    """The columns of the first table of figures after a heading."""
    cells = re.search(rf"{re.escape(heading)} [A-Z].*? {last_unit}((?: {NUMBER})+) ", text)[1]
    return np.reshape(numbers(cells), (-1, columns)).T


@pytest.mark.prints
def test_a_new_load_worked_by_hand_from_the_printed_tables_agrees_with_the_engine(tug):
    submission, run, figures = tug
    pages = pages_of(booklet_pdf(run, figures, submission.filing, None))
    assert all("NOT APPROVED" in page and "Bollard Revision 1" in page for page in pages)
    text = " ".join(pages[2:])
    blank = text[text.index("Blank sheet 1") :]

    # Three crew, 1.2 LT of gear, and tanks sounded at 3.2 and 2.6 ft, in water of 1.010.
    weight, vcg, _, lcg, _, tcg = after(blank, "Lightship", 6)
    each = numbers(re.search(r"multiply by (\S+) LT", text)[1])[0]
    rows = [(weight, vcg, lcg, tcg, 0), (3 * each, *after(blank, "persons on Main deck", 3), 0), (1.2, 15, 30, 0, 0)]
    soundings = {"Fuel, port": 3.2, "Fuel, starboard": 2.6}
    for name, sounding in soundings.items():
        depth, _, _, tons, x, y, z, _, moment = table_under(text, f"{name} (fuel, specific gravity 0.850)", "ft-LT", 9)
        rows.append([np.interp(sounding, depth, column) for column in (tons, z, x, y, moment)])
    weights, *centers, moments = np.transpose(rows)
    displacement = weights.sum()
    kg, lcg, tcg = (weights @ center / displacement for center in centers)
    corrected_kg = kg + moments.sum() / displacement

    drafts, tons, km, _, lcb, lcf, _, to_trim, _ = table_under(text, "At level trim", "KML ft", 9)
    in_tables = displacement * 1.025 / 1.010
    draft, km, lcb, lcf, to_trim = (np.interp(in_tables, tons, column) for column in (drafts, km, lcb, lcf, to_trim))
    trim = in_tables * (lcg - lcb) / (12 * to_trim)
    gm = km - corrected_kg

    # Each tank is a box 6 ft deep.
    load = {
        "conditions.0.persons": {"Main deck": 3},
        "conditions.0.fills": {name: 100 * sounding / 6 for name, sounding in soundings.items()},
        "weights.0": {"name": "Gear", "kind": "gear", "weight": 1.2, "lcg": 30.0, "vcg": 15.0},
        "specific_gravity": 1.010,
    }
    loaded = validate(changed(example("harbor-tug"), load), "tug").with_hull(example_hull("harbor-tug"))
    report = stability.check(loaded, assumptions=False)
    afloat = max((each for each in report.conditions if each.name == "Departure"), key=lambda each: each.heel_at_rest)
    assert displacement == pytest.approx(afloat.displacement, abs=0.02)
    assert kg == pytest.approx(afloat.kg, abs=0.005)
    assert draft + trim * (38 - lcf) / 76 == pytest.approx(afloat.draft, abs=0.01)
    assert trim == pytest.approx(afloat.trim, abs=0.02)
    assert gm == pytest.approx(afloat.gm, abs=0.02)
    assert math.degrees(math.atan(tcg / gm)) == pytest.approx(afloat.heel_at_rest, abs=0.02)

    curve = re.findall(rf"({NUMBER}) {NUMBER} ({NUMBER}) {NUMBER} 17\d\.\d+", text[text.index("Set by") :])
    assert corrected_kg < np.interp(displacement, *np.array(curve, float).T)
    assert {each.outcome for each in report.findings if each.id in {"174.145", "173.095"}} == {"pass"}


def html_of(run, figures, submission, approved=None):
    return booklet_pdf(run, figures, submission.filing, approved).decode()


def test_the_chapters_come_in_order_with_the_regimes_advice_and_the_designers_text_as_text(tug):
    submission, run, figures = tug
    html = html_of(run, figures, submission)
    assert re.findall(r"<h2[^>]*>([^<]+)", html) == [
        *("Contents", "The vessel", "Operating limits", "Guidance to the master", "Checking a load", "Maximum KG"),
        *("Tanks", "Hydrostatics", "Sample conditions", "Openings and compartments", "Lightship"),
        *("Criteria and assumptions", "Index"),
    ]
    assert set(re.findall(r'href="#([^"]*)"', html)) <= set(re.findall(r'id="([^"]+)"', html))
    assert "slipping the towline" in html and "Count everyone aboard" not in html
    assert "Fuel &lt;order&gt;" in html and "Burn **both** tanks &lt;b&gt;evenly&lt;/b&gt;." in html


def test_an_approved_booklet_has_the_reviewers_tighter_limits_and_marks_a_sample_that_they_forbid(office, tug):
    submission, run, figures = tug
    approval.edit_letter(office.reviewer, submission, None, tightened={"draft": "7 ft 11 in"}, restrictions=["No ice."])
    approved = approval.proposed(office.reviewer, submission, run, {})
    approved.serial = 7
    text = " ".join(strip_tags(html_of(run, figures, submission, approved)).split())
    assert "SPECIMEN. Approved with SL-00007" in text and "NOT APPROVED" not in text
    assert "no more than 7 ft 11 in" in text and "Draft at the marks: at most 7.91 ft" in text
    assert "Further restriction. No ice." in text
    # The departure draws 8.04 ft, and the arrival 7.6 ft.
    assert "Departure The loading sheet does not allow this load." in text
    assert text.count("does not allow this load") == 1
