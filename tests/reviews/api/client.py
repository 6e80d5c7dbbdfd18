"""Calls the API as a user's script would, with a token."""

import json

from django.test import Client

from reviews.models import ApiToken

ROOT = "/api/v1/submissions/"


def script(user):
    return Client(headers={"Authorization": f"Token {ApiToken.issue(user)}"}, enforce_csrf_checks=True)


def listed(client, query=""):
    """The list of submissions, which is streamed."""
    return json.loads(client.get(f"{ROOT}{query}").getvalue())


def post(client, url, body=None):
    return client.post(url, json.dumps(body) if body is not None else "", content_type="application/json")
