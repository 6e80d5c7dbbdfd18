"""Reference files that belong to others. They lie beside the checkout, and tests that read them skip without them."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def sample(name):
    path = ROOT.parent / "shared" / "samples" / name
    if not path.exists():
        pytest.skip(f"the reference sample {name} is not beside this checkout")
    return path
