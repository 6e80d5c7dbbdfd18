"""Walks every route as every role, and as a stranger, against the table in `access`."""

import re

from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from reviews.desk.items import review_items_of
from reviews.models import ApiToken, CheckRun, Invitation, KeptLoad, Letter, Mail, Role, Solving, Status, Upload
from reviews.services import accounts, approval, comments, drafts, drawings, review, rulings, uploads, vessels
from reviews.storage import files
from reviews.workflow import PARTIAL
from stability import read_vessel
from tests.assumptions import VCG, assume
from tests.reviews.access import ANYONE, HOUSE, TABLE
from tests.shared import ROOT
from tests.sketches import sketch

# Enough for any step to get as far as its permission.
BODY = dict.fromkeys(["reason", "authority", "comment", "text", "note", "key"], "x") | {"reviewer": "second_reviewer"}

NO_ANSWER = {"breaches": [], "unchecked": []} | dict.fromkeys(
    ["allowed", "displacement", "kg", "draft", "trim", "list"]
)
EMPTY_SOLUTION = {
    "units": "us",
    "verdict": "pass",
    "max_passengers": None,
    "most_cargo": None,
    "no_curve": "",
    "deepest_draft": {},
    **{name: [] for name in ("conditions", "curve", "waters", "cures", "no_cure", "notes")},
}


def routes(resolver=None, namespace="", above=""):
    """Each name, with its parameters and its address as a pattern. The admin site guards its own pages as one."""
    for entry in (resolver or get_resolver()).url_patterns:
        pattern = above + entry.pattern.regex.pattern.lstrip("^")
        if not isinstance(entry, URLResolver):
            yield namespace + entry.name, pattern
        elif entry.namespace == "admin":
            yield "admin", pattern
        else:
            yield from routes(entry, f"{entry.namespace}:" if entry.namespace else namespace, pattern)


def test_every_route_is_in_the_table():
    assert {name for *_, names in TABLE for name in names.split()} == set(dict(routes()))


class Walk:
    """One submission with one of everything, and a client for each role."""

    def __init__(self, office):
        self.office, self.patterns, designer = office, dict(routes()), office.designer
        file = read_vessel(ROOT / "examples/ferry-149/with-hull.json")
        self.submission = submission = drafts.start_from(designer, file)
        with drafts.editing(designer, submission) as draft:
            draft.data["lightship"]["source"] = "estimate"
        drafts.attach_document(designer, submission, "plan.html", b"<script>alert(1)</script>")
        drawings.add(designer, submission, "plan.png", sketch(), "General arrangement")
        table = b"Draft,Displacement,KM\n1,5,12\n2,10,11\n"
        place = {"submission": submission, "target": "hydrostatics"}
        uploads.receive(designer, "h.csv", table, kind="hydrostatics", units="us", **place)
        drafts.run_checks(designer, submission)
        # What the ferry lacks is on two more submissions of the same vessel.
        self.others = weighed, _ = [
            drafts.start_from(designer, read_vessel(ROOT / f"examples/{name}/vessel.json"), submission.vessel)
            for name in ("tour-boat", "solas-ship")
        ]
        weighed_run, indexed_run = (drafts.run_checks(designer, each) for each in self.others)
        Solving.objects.create(run=weighed_run, status=Status.DONE, solution=EMPTY_SOLUTION)
        TOTP.activate(designer, "A" * 32), RecoveryCodes.activate(designer)
        accounts.invite(designer, "new@example.org")
        office.work()

        users = {name: getattr(office, name) for name in ANYONE if hasattr(office, name)}
        for name in ("firm", "former_firm"):
            users[name] = accounts.add_user(name, Role.SUBMITTER, name)[0]
            vessels.share(designer, submission.vessel, users[name].organization)
        vessels.unshare(designer, submission.vessel, users["former_firm"].organization)
        self.clients = {"stranger": Client()}
        for name, user in users.items():
            self.clients[name] = Client(headers={"Authorization": f"Token {ApiToken.issue(user)}"})
            self.clients[name].force_login(user)

        self.run = run = CheckRun.objects.get(revision=submission.revision)
        data = submission.draft.data
        # By the start of a route's pattern, and then by the parameter's name.
        self.ids = {
            "submissions": submission.pk,
            "vessels": submission.vessel_id,
            "revisions": run.revision_id,
            "runs": run.pk,
            "progress": run.pk,
            "loads": 1,
            "uploads": Upload.objects.get().pk,
            "tables": Upload.objects.get().pk,
            "accounts/unsent": designer.held_forms.create(address="/vessels/new/").pk,
            "accounts/tokens": designer.tokens.get().pk,
            "accounts/invitations": Invitation.objects.get().pk,
        }
        self.values = {
            "finding": next(i for i, finding in enumerate(run.findings) if finding["state"] is not None),
            "rows": "damage_results",
            "slug": "vessel",
            "name": "hydrostatics",
            "sha256": submission.draft.files[-1]["sha256"],
            "kind": "checkrun",
            "view": "profile",
            "firm": users["firm"].organization_id,
            "key": data["conditions"][0]["key"],
            "before": run.revision_id,
            "after": run.revision_id,
            **dict.fromkeys(["number", "ruling", "uidb36", "code", "provider_id"], 1),
            "position": 0,
        }
        self.special = {
            "damage-result": {"key": data["damage_results"][0]["key"]},
            "invitation": {"key": re.search(r"join/(.+)/", Mail.objects.get().body)[1]},
            "matter": {"key": review_items_of(run)[0].key},
            "draft-inclining-plot": {"pk": weighed.pk},
            "inclining-plot": {"pk": weighed_run.pk},
            "limits-plot": {"pk": weighed_run.pk},
            "damage-triangle": {"pk": indexed_run.pk},
            "case-plot": {"view": "curve"},
        }

    def address(self, name):
        if name == "admin":
            return "/admin/reviews/user/"
        pattern = self.patterns[name].replace("\\", "").removeprefix("api/v1/")
        pk = next((pk for start, pk in self.ids.items() if pattern.startswith(start)), None)
        values = {**self.values, "pk": pk, **self.special.get(name, {})}
        return reverse(name, kwargs={each: values[each] for each in re.findall(r"\?P<(\w+)>", pattern)})

    def ask(self, who, method, name):
        client, url = self.clients[who], self.address(name)
        with transaction.atomic():
            body = {"content_type": "application/json"} if name.endswith("vessel-file") else {"data": BODY}
            response = client.get(url) if method == "GET" else getattr(client, method.lower())(url, **body)
            transaction.set_rollback(True)
        return response

    def gets_through(self, who, method, name):
        """A step that is refused for its state or its form got through. One refused for who asked did not."""
        response = self.ask(who, method, name)
        assert response.status_code != 405, (method, name)
        if response.status_code == 409:
            return not any(words in response.text for words in (PARTIAL[:24], "has this submission"))
        signs_in = "/login/" in response.headers.get("Location", "")
        return response.status_code not in {401, 403, 404} and not signs_in

    def check(self, stage):
        cases = [
            (method, name, allowed)
            for at, methods, allowed, names in TABLE
            for name in names.split()
            for method in methods.split()
            if at == stage
        ]
        found = ((m, name, {who for who in ANYONE if self.gets_through(who, m, name)} ^ who) for m, name, who in cases)
        wrong = [each for each in found if each[2]]
        assert not wrong, "\n".join(map(str, wrong))


def test_each_role_gets_through_where_the_table_says_and_nowhere_else(office, monkeypatch, quick_booklets):
    # Who may see a picture does not depend on what is drawn in it.
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda _, output, **__: output.write(b"<svg/>"))
    monkeypatch.setattr("stability.plots.limits.plot_limits", lambda _: b"<svg/>")
    monkeypatch.setattr("reviews.presenters.comparison._same", lambda *_: False)
    monkeypatch.setattr("reviews.services.booklets.why_no_booklet", lambda *_: None)
    assume(monkeypatch, (VCG,))
    walk = Walk(office)
    submission = walk.submission
    walk.check("any")
    walk.check("draft")
    for _, methods, _, names in (row for row in TABLE if row[0] != "any"):
        for name in names.split():
            for who in ANYONE - HOUSE - {"stranger"}:
                assert walk.ask(who, methods.split()[0], name).status_code == 404, f"{who} learns of a draft by {name}"

    for each in (*walk.others, submission):
        review.submit(office.designer, each)
    walk.check("waiting")
    review.claim(office.reviewer, submission)
    comments.add(office.reviewer, submission, "Show the vents.")
    rulings.decide(office.reviewer, submission, walk.special["matter"]["key"], "Cautious.", "46 CFR 170.175")
    walk.values["ruling"] = walk.run.rulings.get().pk
    walk.check("review")
    review.hold(office.reviewer, submission, "The test.")
    walk.check("held")

    review.resume(office.reviewer, submission)
    comments.reply(office.reviewer, submission, 1, "", close=True)
    walk.values["code"] = approval.approve(office.reviewer, submission, None, {}).code
    office.report(walk.run)
    office.booklet(walk.run)
    office.work()
    kept = KeptLoad.objects.create(actor=office.designer, letter=Letter.objects.get(), load={}, answer=NO_ANSWER)
    walk.ids["loads"] = kept.pk
    walk.check("issued")


def test_a_revision_in_the_making_stays_private_after_a_return(office):
    submission = office.claimed()
    review.send_back(office.reviewer, submission, "Again, please.")
    review.revise(office.designer, submission)
    with drafts.editing(office.designer, submission) as draft:
        draft.data["vessel"]["name"] = "Secret"
    drafts.attach_document(office.designer, submission, "Secret.pdf", b"%PDF")
    run = drafts.run_checks(office.designer, submission)
    office.work()
    browser, headers = office.browser(office.reviewer), {"Authorization": f"Token {ApiToken.issue(office.reviewer)}"}
    pages = ["/?state=all", submission.vessel.get_absolute_url(), f"/api/v1/submissions/{submission.pk}/"]
    for url in (*pages, *(reverse(name, args=[submission.pk]) for name in ("submission", "compare", "comments"))):
        text = browser.get(url, headers=headers).text
        assert "Kittiwake" in text
        assert "Secret" not in text
    assert browser.get(reverse("run", args=[run.pk])).status_code == 404
    assert browser.get(reverse("revision", args=[run.revision_id])).status_code == 404
    assert browser.get(reverse("compare", args=[submission.pk]) + "?after=draft").context.get("comparison") is None


def test_a_document_is_only_ever_a_download(office):
    submission, content = office.draft(), b"<script>alert(1)</script>"
    drafts.attach_document(office.designer, submission, "plan.html", content)
    url = reverse("draft-attachment", args=[submission.pk, files.store(content)])
    response = office.browser(office.designer).get(url)
    assert response.headers["Content-Type"] == "application/octet-stream"
    assert response.headers["Content-Disposition"] == 'attachment; filename="plan.html"'
