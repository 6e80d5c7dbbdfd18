"""Paths that several tests use."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
# These test storage, locks, queries and jobs throughout. A single test elsewhere takes the `storage` marker.
STORAGE_TESTS = [
    ROOT / "tests" / name
    for name in (
        "reviews/api",
        "reviews/desk/test_desk.py",
        "reviews/editor/test_drafts.py",
        "reviews/letters/test_issuing.py",
        "reviews/models",
        "reviews/operations",
        "reviews/services",
        "test_trials.py",
    )
]


def sample(name):
    """The path of a third party's sample file, which lies beside the checkout. Skips the test if it is absent."""
    path = ROOT.parent / "shared" / "samples" / name
    if not path.exists():
        pytest.skip(f"the reference sample {name} is not beside this checkout")
    return path
