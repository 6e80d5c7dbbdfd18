"""The look that every plot shares, and its repeatable SVG."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK = "#16324a"
FILL = "#c9deee"
LIMIT = "#9a5b00"
FLOOD = "#b3261e"
MUTED = "#5b6b78"
# Of a compartment, by its use.
USE_FILLS = {
    "machinery": "#e9dcc3",
    "accommodation": "#dcebd5",
    "stores": "#e6dff0",
    "cargo": "#e6dff0",
    "tank": "#f6e3a8",
}

STYLE: dict[Any, Any] = {
    "svg.hashsalt": "metacenter",
    "text.parse_math": False,
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": MUTED,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e3e8ec",
    "legend.frameon": False,
    "legend.fontsize": 9,
}

# matplotlib's settings are global, and the site draws from several threads.
_drawing = threading.Lock()


@contextmanager
def canvas(width: float, height: float) -> Iterator["Figure"]:
    # It takes most of a second to import, and a drawing on a `Sheet` needs only the colors above.
    import matplotlib
    from matplotlib.figure import Figure

    with _drawing, matplotlib.rc_context(STYLE):
        yield Figure(figsize=(width, height), layout="constrained")


def as_svg(figure: "Figure") -> bytes:
    output = io.BytesIO()
    figure.savefig(output, format="svg", metadata={"Date": None, "Creator": None})
    return output.getvalue()
