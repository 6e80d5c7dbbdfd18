"""Transverse sections of a mesh, and where vertical lines pass through them."""

import numpy as np

from stability.readers.hulls.shapes import Points, Solid


class Slicer:
    """Cuts transverse sections through a solid."""

    def __init__(self, solid: Solid) -> None:
        self._solid = solid
        x = solid.vertices[:, 0][solid.faces]
        self._aft, self._fore = x.min(axis=1), x.max(axis=1)

    def at(self, x: float) -> tuple[Points, Points]:
        """The section at `x`, as the start and end (y, z) of each segment. Those of a deck run to starboard."""
        tails = self._solid.vertices[self._solid.faces[(self._aft < x) & (self._fore >= x)]]
        heads = np.roll(tails, -1, axis=1)
        tail_aft, head_aft = tails[..., 0] < x, heads[..., 0] < x

        def crossing(aft: Points, fore: Points) -> Points:
            return aft[:, 1:] + (fore - aft)[:, 1:] * (x - aft[:, :1]) / (fore - aft)[:, :1]

        going_aft, going_fore = head_aft & ~tail_aft, tail_aft & ~head_aft
        return crossing(heads[going_aft], tails[going_aft]), crossing(tails[going_fore], heads[going_fore])

    def lines(self, x: float) -> Points:
        """The same section, as the two ends of each segment."""
        return np.stack(self.at(x), axis=1)


def vertical_crossings(start: Points, end: Points, y: Points) -> Points:
    """The height at which a vertical line at each y (a row) meets each segment (a column); NaN where it misses."""
    across = y[:, None]
    meets = (start[:, 0] < across) != (end[:, 0] < across)
    share = np.divide(across - start[:, 0], end[:, 0] - start[:, 0], out=np.full(meets.shape, np.nan), where=meets)
    return np.asarray(start[:, 1] + share * (end[:, 1] - start[:, 1]))


def solid_width(start: Points, end: Points, z: float) -> float:
    """How much of a level line is inside a section. The gap between two hulls does not count."""
    y = vertical_crossings(start[:, ::-1], end[:, ::-1], np.array([z]))
    y = np.sort(y[~np.isnan(y)])
    return float(np.diff(y)[::2].sum())


def sample_points(low: float, high: float, count: int) -> Points:
    """Evenly spaced samples that keep off round fractions of the span, where edges tend to lie."""
    return low + (high - low) * (np.arange(count, dtype=np.float64) + 0.4871) / count
