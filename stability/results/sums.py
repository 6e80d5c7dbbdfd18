"""Adds up some rows of a stored table of weights, for a page that has no room for each."""

from collections.abc import Sequence

from stability.results.loading import Line


def combined(name: str, lines: Sequence[Line]) -> Line:
    """One row with the same weight, moments and free surface as these."""
    weight = sum(line.weight for line in lines)
    lcg, tcg, vcg = (
        sum(line.weight * getattr(line, axis) for line in lines) / weight if weight else 0.0
        for axis in ("lcg", "tcg", "vcg")
    )
    moments = [line.free_surface_moment for line in lines if line.free_surface_moment is not None]
    return Line(
        name=name, weight=weight, lcg=lcg, tcg=tcg, vcg=vcg, free_surface_moment=sum(moments) if moments else None
    )
