"""Users of the site under trial, and what they send."""

import io
import json
import secrets
import zipfile
from typing import Any

import requests
from django.test import Client

from benchmarks.trials.stack import ROOT, Stack, hold, wait_for
from reviews.models import ApiToken, Job, Organization, Role, User
from reviews.models.records import UNFINISHED

API = "/api/v1/submissions/"


def example(name: str = "launch", called: str = "") -> dict[str, Any]:
    document: dict[str, Any] = json.loads((ROOT / "examples" / name / "vessel.json").read_text(encoding="utf-8"))
    document["vessel"]["name"] = called or f"Trial {secrets.token_hex(4)}"
    return document


def zipped_with_hull(name: str) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.write(ROOT / "examples" / name / "with-hull.json", "vessel.json")
        archive.write(ROOT / "examples" / name / "hull.obj", "hull.obj")
    return packed.getvalue()


class Person:
    """In an organization of their own, signed in to the pages and the API, as if through the HTTPS proxy."""

    def __init__(self, stack: Stack, role: Role = Role.SUBMITTER) -> None:
        name = f"{role}-{secrets.token_hex(4)}"
        self.user = User.objects.create(username=name, role=role, organization=Organization.objects.create(name=name))
        self.url, self.client = stack.url, Client(HTTP_HOST="127.0.0.1", HTTP_X_FORWARDED_PROTO="https")
        self.client.force_login(self.user)
        self.headers = {
            "Authorization": f"Token {ApiToken.issue(self.user)}",
            "Cookie": f"sessionid={self.client.cookies['sessionid'].value}",
            "X-Forwarded-Proto": "https",
        }

    def ask(self, method: str, path: str, headers: dict[str, str] | None = None, **body: Any) -> requests.Response:
        with requests.Session() as session:
            session.trust_env = False
            sent = self.headers | (headers or {})
            return session.request(method, self.url + path, headers=sent, timeout=120, allow_redirects=False, **body)

    def do(self, path: str, body: object = None) -> Any:
        response = self.ask("POST", API + path, json=body or {})
        hold(response.ok, f"POST {path} gave {response.status_code}: {response.text[:300]}")
        return response.json()

    def state_of(self, pk: int) -> Any:
        return self.ask("GET", f"{API}{pk}/").json()

    def checked(self, document: dict[str, Any]) -> int:
        pk: int = self.do("", document)["id"]
        wait_for(lambda: self.state_of(pk)["report"], "a verdict")
        return pk

    def letter(self, pk: int) -> bytes:
        wait_for(lambda: self.ask("GET", f"{API}{pk}/letter/").ok, "a letter", pause=0.2)
        return self.ask("GET", f"{API}{pk}/letter/").content


def wait_until_idle() -> None:
    waiting = [model.objects.filter(status__in=UNFINISHED) for model in Job.__subclasses__()]
    wait_for(lambda: not any(jobs.exists() for jobs in waiting), "every job to end", 600, 0.5)


def claimed(designer: Person, reviewer: Person, called: str = "") -> int:
    pk = designer.checked(example(called=called))
    designer.do(f"{pk}/submit/")
    reviewer.do(f"{pk}/claim/")
    return pk
