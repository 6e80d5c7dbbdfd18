"""Only `services/` writes to the database or the file store."""

import ast

import pytest

from tests.shared import ROOT

SITE = ROOT / "reviews"
MAY_WRITE = {
    "services",
    # What services write with.
    *("models", "storage", "workflow.py"),
    # Setting a site up, backing it up and restoring it, and probing its storage.
    *("conf", "migrations", "operations"),
}
WRITES = {
    *("create", "get_or_create", "update_or_create", "bulk_create", "bulk_update", "delete", "execute"),
    *("store", "write_bytes", "write_text", "touch", "mkdir", "unlink"),
    "issue",  # ApiToken's
}
# A dictionary's `update` and an image's `save` take a positional argument. A queryset's and a model's take none.
WRITES_WITHOUT_POSITIONALS = {"save", "update"}
# Whoever holds one of these can write without a service.
BUILDING_BLOCKS = {
    "django.core.files.storage": {"default_storage"},
    "reviews.services.drafts": {"editing", "take_revision"},
    "reviews.services.jobs": {"enqueue"},
    "reviews.storage.files": {"store"},
    "reviews.workflow": {"locked", "record", "transition"},
}
QUALIFIED = {f"{module.rpartition('.')[2]}.{name}" for module, names in BUILDING_BLOCKS.items() for name in names}


def is_write(node):
    match node:
        case ast.ImportFrom(module=module, names=names):
            return any(each.name in BUILDING_BLOCKS.get(module, ()) for each in names)
        case ast.Call(func=ast.Attribute(attr=name) as function, args=positionals):
            without_positionals = name in WRITES_WITHOUT_POSITIONALS and not positionals
            return name in WRITES or without_positionals or ast.unparse(function) in QUALIFIED
    return False


def writes_in(source):
    return [ast.unparse(node) for node in ast.walk(ast.parse(source)) if is_write(node)]


def test_nothing_outside_the_services_writes():
    paths = [path.relative_to(SITE) for path in SITE.rglob("*.py")]
    checked = [path for path in paths if path.parts[0] not in MAY_WRITE]
    assert {"views", "api", "forms", "presenters", "desk", "editor"} <= {path.parts[0] for path in checked}
    found = {str(path): writes_in((SITE / path).read_text(encoding="utf-8")) for path in checked}
    assert {path: writes for path, writes in found.items() if writes} == {}


@pytest.mark.parametrize(
    ("source", "writes"),
    [
        ("draft.save()", True),
        ("users.update(is_active=False)", True),
        ("get_object_or_404(tokens, pk=pk).delete()", True),
        ("files.store(content)", True),
        ("with drafts.editing(user, submission) as draft: pass", True),
        ("from reviews.workflow import record", True),
        ("context.update(more)", False),
        ("image.save(buffer, 'PNG')", False),
    ],
)
def test_a_write_is_recognized(source, writes):
    assert bool(writes_in(source)) is writes
