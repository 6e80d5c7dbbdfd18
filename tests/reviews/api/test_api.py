import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from rest_framework.renderers import JSONRenderer

from reviews.api.submissions import Pagination
from reviews.models import ApiToken, FindingRow, Submission
from tests.reviews.api.client import ROOT, listed, post, script
from tests.vessels import changed, example


@pytest.mark.prints
def test_from_vessel_file_to_letter(office):
    designer, reviewer = script(office.designer), script(office.reviewer)
    created = post(designer, ROOT, example("launch"))
    assert (created.status_code, created.json()["state"], created.json()["report"]) == (201, "draft", None)
    url = f"{ROOT}{created.json()['id']}/"
    office.work()
    assert designer.get(url).json()["report"]["verdict"] == "pass"
    assert listed(reviewer)["results"] == []

    assert post(designer, f"{url}submit/").json()["state"] == "submitted"
    assert post(designer, f"{url}submit/").status_code == post(reviewer, f"{url}approve/").status_code == 409
    assert post(designer, f"{url}claim/").status_code == 403
    assert post(reviewer, f"{url}claim/").json()["state"] == "in-review"
    assert post(reviewer, f"{url}approve/").json()["state"] == "approved"
    assert designer.get(f"{url}letter/").status_code == 404
    office.work()
    letter = designer.get(f"{url}letter/", headers={"Accept": "application/pdf"})
    assert (letter.headers["Content-Type"], letter.getvalue()[:5]) == ("application/pdf", b"%PDF-")
    assert reviewer.get(f"{url}letter/").getvalue() == designer.get(f"{url}letter/").getvalue()
    assert Submission.objects.get().revisions.count() == 1
    assert post(designer, ROOT, example("launch")).status_code == 201


def test_reasons_go_by_the_keys_that_the_submission_lists(office):
    url, reviewer = f"{ROOT}{office.claimed({'lightship.source': 'estimate'}).pk}/", script(office.reviewer)
    (matter,) = reviewer.get(url).json()["to_decide"]
    refused = post(reviewer, f"{url}approve/", {})
    assert refused.status_code == 409
    assert matter["key"] in refused.json()["detail"]
    assert (
        post(
            reviewer, f"{url}approve/", {"reasons": {matter["key"]: "Cautious."}, "comment": "Test it soon."}
        ).status_code
        == 200
    )
    assert Submission.objects.get().events.last().text == "Test it soon."


def test_a_return_carries_its_comment(office):
    url, reviewer = f"{ROOT}{office.claimed().pk}/", script(office.reviewer)
    assert post(reviewer, f"{url}return/", {}).status_code == 400
    assert post(reviewer, f"{url}return/", {"comment": "Show the vents."}).json()["state"] == "returned"
    assert script(office.designer).get(url).json()["comment"] == "Show the vents."


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"hydrostatics": "examples/launch/vessel.json"}, "hydrostatics"),
        ({"conditions.0.righting_arms": {"file": "/etc/hostname"}}, "conditions.0.righting_arms"),
        ({"hull": {"file": "hull.stl"}}, "hull"),
        ({"conditions.0.kg": float("nan")}, "conditions.0.kg"),
        ({"vessel.name": "日本丸"}, "vessel.name"),
        ({"vessel.name": "a\x00b"}, "vessel.name"),
    ],
)
def test_what_cannot_be_taken_is_a_400_that_says_where(office, changes, place):
    response = post(script(office.designer), ROOT, changed(example("launch"), changes))
    assert (response.status_code, response.json()["problems"][0]["place"]) == (400, place)
    assert not Submission.objects.exists()


def test_an_empty_body_and_a_reviewers_submission_are_refused(office):
    assert post(script(office.designer), ROOT).status_code == 400
    assert post(script(office.reviewer), ROOT, example("launch")).status_code == 403


def test_a_table_file_is_read_by_a_worker(office):
    designer, file = script(office.designer), SimpleUploadedFile("gz.txt", b"a\tb\n0\t0\n10\t6\n20\t12\n")
    answers = {"answers.columns.angle": "A", "answers.columns.gz": "B", "answers.units.gz": "in"}
    queued = designer.post("/api/v1/tables/", {"file": file, "kind": "righting-arms", "units": "us", **answers})
    assert (queued.status_code, queued.json()["table"]) == (202, None)
    office.work()
    read = designer.get(f"/api/v1/tables/{queued.json()['id']}/").json()
    assert (read["status"], read["table"]["gz"]) == ("done", pytest.approx([0, 0.5, 1]))


def test_the_schema_is_valid_and_describes_the_vessel_file(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", format="openapi-json", file=tmp_path / "schema.json")
    schema = json.loads((tmp_path / "schema.json").read_text())
    steps = {f"{ROOT}{{id}}/{step}/" for step in ("submit", "claim", "approve", "return", "letter")}
    assert steps <= set(schema["paths"])
    assert "ft² or m²" in schema["components"]["schemas"]["Condition"]["properties"]["wind_area"]["description"]


@pytest.mark.django_db(transaction=True)
def test_adduser_prints_a_working_token_last():
    output, arguments = io.StringIO(), ["pat", "--role", "submitter", "--organization", "Yard", "--token"]
    call_command("adduser", *arguments, stdout=output)
    token = output.getvalue().splitlines()[-1]
    assert Client().get(ROOT, headers={"Authorization": f"Token {token}"}).status_code == 200
    assert ApiToken.objects.get().digest != token
    with pytest.raises(CommandError, match="already exists"):
        call_command("adduser", *arguments)


def test_a_whole_review_goes_through_the_api(office):
    designer, reviewer, second = map(script, (office.designer, office.reviewer, office.second_reviewer))
    url = f"{ROOT}{post(designer, ROOT, example('launch')).json()['id']}/"
    (file,) = designer.post(f"{url}documents/", {"file": SimpleUploadedFile("lines.pdf", b"%PDF")}).json()["files"]
    post(designer, f"{url}submit/")
    assert reviewer.get(f"{url}documents/{file['sha256']}/").getvalue() == b"%PDF"
    assert post(second, f"{url}assign/", {"reviewer": "reviewer"}).json()["reviewer"] == "reviewer"
    assert (
        post(
            reviewer, f"{url}comments/", {"text": "Measure it.", "about": "field:outfit.light_transmission"}
        ).status_code
        == 201
    )
    post(reviewer, f"{url}return/", {"comment": "See the comment.", "grounds": ["mismatch"]})

    post(designer, f"{url}revise/")
    lower = changed(example("launch"), {"outfit.light_transmission": 60})
    assert designer.put(f"{url}vessel-file/", lower, content_type="application/json").json()["files"] == [file]
    assert post(designer, f"{url}comments/1/replies/", {"text": "It is lower."}).json()["status"] == "answered"
    post(designer, f"{url}submit/")
    office.work()
    (matter,) = post(reviewer, f"{url}claim/").json()["to_decide"]
    post(reviewer, f"{url}comments/1/replies/", {"close": True})
    ruling = {"key": matter["key"], "reason": "The helm is outside.", "authority": "46 CFR 175.540"}
    (decision,) = post(reviewer, f"{url}decisions/", ruling).json()["decisions"]
    post(second, f"{url}decisions/{decision['id']}/concur/")
    assert post(reviewer, f"{url}approve/", {"letter": {"tightened": {"passengers": 37}}}).status_code == 409
    assert post(reviewer, f"{url}approve/", {"letter": {"tightened": {"passengers": 30}, "days": 5}}).status_code == 200
    office.work()
    assert designer.get(url).json()["letter"]["standing"] == "temporary"
    assert designer.get(f"{url}coi/").json()["loads"][0]["passengers"] == 30
    assert post(second, f"{url}revoke/", {"reason": "Sold abroad."}).json()["letter"]["standing"] == "revoked"


def test_a_body_that_is_not_understood_whole_decides_nothing(office):
    submission, reviewer = office.claimed(), script(office.reviewer)
    url = f"{ROOT}{submission.pk}/"
    letters = [{"passengers": 30}, {"days": 91}, {"tightened": {"a\x00": 1}}, {"tightened": {"\ud800": 1}}, []]
    for body in ({"days": 5}, {"\ud800": 1}, [], *({"letter": letter} for letter in letters)):
        assert post(reviewer, f"{url}approve/", body).status_code == 400, body
    assert reviewer.post(f"{url}approve/", {"letter.passengers": 30}).status_code == 400
    assert post(reviewer, f"{url}return/", {"comment": "Again.", "grounds": ["\ud800"]}).status_code == 400
    assert reviewer.get(url).json()["state"] == "in-review"
    assert reviewer.post(f"{url}approve/", {"letter.tightened.passengers": 30}).status_code == 200
    assert submission.approval.limits["passengers"] == 30


@pytest.mark.same_rules
def test_the_list_is_each_submission_whole_and_is_read_as_it_is_sent(office, monkeypatch):
    made = [office.draft(name="ferry-149"), office.draft({"vessel.name": "Skarv\u2028“Ø”"}), office.unchecked()]
    client = script(office.designer)
    each = [client.get(f"{ROOT}{submission.pk}/").json() for submission in reversed(made)]
    assert each[-1]["report"] == made[0].revision.latest_run().report

    with CaptureQueriesContext(connection) as queries:
        response = client.get(ROOT)
    assert not any(FindingRow._meta.db_table in query["sql"] for query in queries)
    assert response["Content-Type"] == "application/json"
    assert response.getvalue() == JSONRenderer().render({"count": 3, "next": None, "previous": None, "results": each})

    monkeypatch.setattr(Pagination, "page_size", 2)
    assert listed(client, "?brief=true")["next"].endswith("?brief=true&page=2")
    assert listed(client, "?page=2")["results"] == each[2:]
    assert client.get(f"{ROOT}?page=3").status_code == 404


def test_the_brief_list_has_the_verdict_in_place_of_the_report(office):
    office.draft({"lightship.source": "estimate"})
    office.unchecked()
    client = script(office.designer)
    whole = listed(client)["results"]
    with CaptureQueriesContext(connection) as queries:
        brief = listed(client, "?brief=true")["results"]
    assert not any(FindingRow._meta.db_table in query["sql"] for query in queries)
    assert [each.pop("verdict") for each in brief] == [None, "refer"]
    assert [each.pop("test_verdict") for each in brief] == [None] * len(brief)
    reports = {"report", "test_checks"}
    assert brief == [{key: value for key, value in each.items() if key not in reports} for each in whole]
    assert listed(client, "?brief=false")["results"] == whole
    assert client.get(f"{ROOT}?brief=perhaps").status_code == 400
