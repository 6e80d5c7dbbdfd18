"""Conventions that keep the tests easy to find and to move, and old migrations working."""

import ast
from pathlib import Path

from tests.shared import STORAGE_TESTS

TESTS = Path(__file__).parent


def imported_names(path):
    """The dotted name of everything that a file imports."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module or ''}.{alias.name}" for alias in node.names)


def test_no_module_imports_a_test_module():
    """What two test modules share belongs in a helper module beside them."""
    offenders = [
        f"{path.relative_to(TESTS)} imports {name}"
        for path in TESTS.rglob("*.py")
        for name in imported_names(path)
        if name.startswith(("tests.", ".", "test_")) and any(part.startswith("test_") for part in name.split("."))
    ]
    assert offenders == []


def test_each_folder_of_tests_is_named_for_a_package():
    modules = [path for package in ("stability", "reviews") for path in (TESTS / package).rglob("test_*.py")]
    folders = {path.parent.relative_to(TESTS) for path in modules}
    assert {folder for folder in folders if not (TESTS.parent / folder).is_dir()} == set()


def test_no_storage_test_has_moved_out_of_the_run_on_postgresql():
    assert [path for path in STORAGE_TESTS if not path.exists()] == []


def test_no_migration_calls_code_that_may_change():
    """The first names a field's default, as Django wrote it."""
    imports = {
        name
        for path in (TESTS.parent / "reviews" / "migrations").glob("*.py")
        for name in imported_names(path)
        if name.startswith(("reviews", "stability"))
    }
    assert imports == {"reviews.models.letters"}
