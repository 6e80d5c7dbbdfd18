"""Marks the tests that CI also runs on PostgreSQL and Redis."""

import pytest

from tests.shared import STORAGE_TESTS


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    for item in items:
        # A test that prints is about the PDF, which is the same on any database.
        if any(map(item.path.is_relative_to, STORAGE_TESTS)) and not item.get_closest_marker("prints"):
            item.add_marker(pytest.mark.storage)
