"""Finds characters that the letter's typeface lacks.

One would print as a box, with only a warning, so text is checked as it is entered.
"""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont


@cache
def _printable() -> frozenset[int]:
    # matplotlib ships the same DejaVu Sans, which spares a search of the system's fonts.
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    with TTFont(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf") as font:
        return frozenset(font.getBestCmap())


def unprintable(text: str) -> str | None:
    """The first character that a letter could not show."""
    return next((c for c in text if not c.isascii() and not c.isspace() and ord(c) not in _printable()), None)
