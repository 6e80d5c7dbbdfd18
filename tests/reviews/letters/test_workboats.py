"""A tug, a barge, a crabber and a cargo ship, from their results to their letters or instructions."""

import html
import io
import re
import zipfile
from dataclasses import replace

from django.test import Client
from django.urls import reverse
from django.utils.html import strip_tags

from reviews.exports.archive import archive_of
from reviews.letters import coi
from reviews.letters.allowance import Allowance
from reviews.letters.plans import cargo_clause
from reviews.letters.public import facts_of
from reviews.models import Office
from reviews.presenters.results import Outline
from reviews.services.letters import letter_of, revoke
from reviews.storage import files
from stability.results.findings import Outcome
from stability.results.headline import headline_of

AUTHORITY = "Harbor Safety Bureau"


def words_of(content):
    text = re.sub(r"<style>.*</style>", "", content.decode(), flags=re.DOTALL)
    return " ".join(html.unescape(strip_tags(text)).split())


def printed(submission):
    return words_of(files.read(letter_of(submission).sha256))


def page(office, name, *keys):
    return words_of(office.browser(office.designer).get(reverse(name, args=keys)).content)


def test_the_tugs_letter_orders_closures_and_freeboard_for_towing(office):
    submission = office.approved(name="harbor-tug")
    text, [least] = printed(submission), submission.approval.run.abridged.limits.towing.freeboards
    assert "When towing, keep every door and hatch on the main deck shut" in text
    assert f"Keep at least {least.freeboard.words} of freeboard at the lowest point" in text
    assert "passenger" not in text.lower().replace("no passengers", "")

    outline = Outline(submission.approval.run)
    towline = next(cell for cell in outline.rows[0].cells if cell.id == "173.095")
    assert b"Residual area" in outline.drawing_of(towline).plot()


def test_the_barges_table_stands_in_for_its_limit_on_deck_cargo(office):
    submission = office.approved(name="crane-barge")
    text, run = printed(submission), submission.approval.run
    for words in (
        "Nobody may be aboard under way",
        "The top of deck cargo may be no higher than 8 ft 0 in above the deck. Stow it from 62 ft to 114 ft",
        "Or carry deck cargo as the table under “Height of deck cargo” allows",
        "Make no lift with deck cargo that only its table allows",
        "give one to whoever loads or tows the vessel",
    ):
        assert words in text
    assert "passenger" not in text.lower() and "operating station" not in text
    assert "or else deck cargo by the table under “Height of deck cargo”" in coi.text_of(letter_of(submission))

    last = run.abridged.limits.hook_chart.rows[-1]
    public = words_of(Client().get(submission.approval.public_path).content)
    for shown in (text, public, page(office, "limits", run.pk), html.unescape(office.report_text(run))):
        assert re.search(f"Hook load.*{last.radius.words} ?{last.load.words}", " ".join(shown.split()))

    allowance = Allowance.of_approval(submission.approval)
    envelope = allowance.limits.envelope
    envelope = envelope.model_copy(update={"plans": (envelope.plans[0].with_deck_cargo(None),)})
    light = replace(allowance, limits=allowance.limits.revised(cargo=0.0, envelope=envelope))
    clause = cargo_clause(light, envelope).in_brief
    assert "Deck cargo: only as the table under" in clause and "no cargo" not in clause
    assert dict(facts_of(light, light.limits))["Cargo"].startswith("Deck cargo by the table")


def test_the_crabber_gets_instructions_that_no_authority_stands_behind(office):
    settings = Office.current()
    settings.name = AUTHORITY
    settings.save()
    submission = office.approved(name="crabber")
    text = printed(submission)
    for words in ("Stability instructions", "Qualified individual.", "28.530", "Ice may form", "From the deck up"):
        assert words in text
    assert not re.search(f"letter|approv|certificate|OCMI|{AUTHORITY}", text, re.IGNORECASE)

    public = words_of(Client().get(submission.approval.public_path).content)
    assert "No authority approves these instructions" in public
    assert "Download the instructions" in page(office, "submission", submission.pk)
    assert coi.entries_of(letter_of(submission))["issued_by"] is None
    names = set(zipfile.ZipFile(io.BytesIO(archive_of(submission))).namelist())
    assert names & {"instructions.pdf", "letter.pdf", "coi.json"} == {"instructions.pdf"}
    revoke(office.reviewer, submission, "Lengthened.")
    for shown in (public, page(office, "letter-about", submission.pk), str(office.mail())):
        assert not re.search(f"[Ll]etter|Approved|Certificate of|{AUTHORITY}", shown)


def test_a_failure_with_ice_has_a_cell_and_a_curve_of_its_own(office):
    run = office.draft(name="crabber").revision.latest_run()
    run.abridged_findings = [
        each.but(outcome=Outcome.FAIL) if (each.id, each.case) == ("28.570", "iced") else each
        for each in run.abridged_findings
    ]
    outline = Outline(run)
    bare, iced = (cell for cell in outline.rows[0].cells if cell.id == "28.570")
    assert (bare.case, bare.outcome, iced.case, iced.outcome) == (None, "pass", "iced", "fail")
    sentence = headline_of(run.abridged.model_copy(update={"verdict": Outcome.FAIL})).sentence
    assert "(iced)" in sentence and "flooded" not in sentence
    assert {part.case for part in outline.parts_of(iced)} == {"iced"}
    assert max(gz for _, gz in outline.drawing_of(iced).points) < max(gz for _, gz in outline.drawing_of(bare).points)
    assert "Righting arms (iced)" in page(office, "finding", run.pk, iced.position)
    assert office.browser(office.designer).get(reverse("finding-plot", args=[run.pk, iced.position])).status_code == 200

    run.abridged_findings = [*run.abridged_findings, bare.but(case="iced", intact=True)]
    assert [cell.outcome for cell in Outline(run).rows[0].cells if cell.id == "28.570"] == ["pass", "fail"]


def test_the_cargo_ships_letter_has_its_maximum_kg(office):
    submission = office.approved(name="cargo-ship")
    text, first = printed(submission), submission.approval.run.abridged.limits.kg_curve.rows[0]
    assert "2008 IS Code 2.2, 2.3" in text
    assert re.search(f"Maximum KG, m .*{first.kg:g}", text)


def test_a_kind_that_is_not_covered_is_told_so(office):
    submission = office.approved({"vessel.service": "research"})
    assert "46 CFR 173.070 to 173.085, which were not calculated here" in printed(submission)
