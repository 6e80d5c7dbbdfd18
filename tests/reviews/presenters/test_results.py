"""How a finding is put into words."""

import pytest

from reviews.presenters.results import attained_and_required
from stability.results.findings import Finding


@pytest.mark.parametrize(
    ("attained", "required", "words"),
    [
        (22.1, 3.736, "Attained 22.1 ft, required 3.74 ft"),
        (1.7338, 1.7341, "Attained 1.7338 ft, required 1.7341 ft"),
        (0.5, 0.5, "Attained 0.5 ft, required 0.5 ft"),
        (None, 0.5, ""),
    ],
)
def test_a_near_miss_never_reads_as_equal(attained, required, words):
    figures = {"attained": attained, "required": required, "unit": "ft"}
    assert attained_and_required(Finding(id="", title="", citation="", edition="", outcome="fail", **figures)) == words
