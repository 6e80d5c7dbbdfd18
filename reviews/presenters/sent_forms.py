"""What a user posted, in words, to give back when the form that it came from may no longer open."""

import re

from django.http import QueryDict

from reviews.editor.drafting import ROW_KEY
from reviews.forms import keys
from reviews.forms.posted import texts_in
from stability.vessel.fields import fields_along, label_of

NOT_TYPED = {
    *("csrfmiddlewaretoken", keys.FIELD, "version", "run", "letter", "seen", "revision"),
    *("go", "shown", "shown_units", "identity"),  # the editor's
}
# What a route's form does, where the route's name does not say.
ACTIONS = {
    "accept": "Accept the test",
    "add-token": "Make an API token",
    "alter": "Start another submission",
    "check": "Run the checks",
    "comments": "Add a comment",
    "concur": "Confirm the equivalence",
    "condition": "Save a condition",
    "hold": "Put on hold",
    "letter-edit": "Save the letter's changes",
    "load": "Check a load",
    "matter": "Record a decision",
    "note": "Add an internal note",
    "office": "Save the office's settings",
    "retract": "Take back a decision",
    "return": "Return for revision",
    "revoke": "Revoke the letter",
    "sister": "Add a sister vessel",
    "step": "Save a step of the draft",
    "submit": "Submit for review",
    "uninvite": "Cancel an invitation",
    "unshare": "Stop sharing the vessel",
}


def action_of(route: str) -> str:
    return ACTIONS.get(route) or _in_words(route)


def is_secret(name: str) -> bool:
    """Whether a field holds a password, or the code of a second factor."""
    return "password" in name or name == "code"


def typed_entries(posted: QueryDict) -> list[tuple[str, str]]:
    """Each entry's label and text. Of an editor's page, which says what it showed, only the changes are given."""
    shown = texts_in(posted.get("shown", ""))
    names = (name for name in posted if name not in NOT_TYPED and not is_secret(name))
    texts = {name: ", ".join(filter(None, posted.getlist(name))) for name in names}
    return [
        (_label(name), text or "(emptied)")
        for name, text in texts.items()
        if text.splitlines() != shown.get(name, "").splitlines()
    ]


def _label(name: str) -> str:
    """The label of a draft's field, or else the field's name in words."""
    if re.fullmatch(r"run\d+-\w+", name):
        return "Why it is acceptable"
    path = [part for part in name.split(".") if not part.startswith(ROW_KEY)]
    if len(path) > 1 and len(fields_along(path)) == len(path):
        label = label_of(".".join(path))
        return f"{label_of(path[0])}: {label}" if ROW_KEY in name else label
    return _in_words(" ".join(path))


def _in_words(name: str) -> str:
    return re.sub(r"[-_]", " ", name).capitalize()
