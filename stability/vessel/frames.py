"""The numbers of a vessel's frames, by which a drawing or a table may give a place along the hull."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from stability.core.schema import Ask, Model, Number
from stability.core.units import LENGTH, NUMBER

MAX_FRAMES = 100


class Frame(Model):
    number: Annotated[Annotated[int, Field(strict=True, ge=-1000, le=1000)], Ask("Frame number", quantity=NUMBER)]
    x: Annotated[Number, Ask("Forward of the aft perpendicular", quantity=LENGTH)]


def _run_one_way(frames: tuple[Frame, ...]) -> tuple[Frame, ...]:
    if len(frames) == 1:
        raise ValueError("needs at least two frames, such as the first and the last")
    steps = [(second.number - first.number) * (second.x - first.x) for first, second in pairwise(_from_aft(frames))]
    if not (all(step > 0 for step in steps) or all(step < 0 for step in steps)):
        raise ValueError("must each have their own place, and be numbered in one direction along the hull")
    return frames


Frames = Annotated[tuple[Frame, ...], Field(max_length=MAX_FRAMES), AfterValidator(_run_one_way)]


def frame_at(frames: Frames, x: float) -> float | None:
    """The frame number at a place, in proportion between the frames given. None beyond them."""
    for aft, forward in pairwise(_from_aft(frames)):
        if aft.x <= x <= forward.x:
            return aft.number + (forward.number - aft.number) * (x - aft.x) / (forward.x - aft.x)
    return None


def every_frame(frames: Frames) -> dict[int, float]:
    """The place of each frame from the first given to the last, by its number."""
    places: dict[int, float] = {}
    for low, high in pairwise(sorted(frames, key=lambda frame: frame.number)):
        spacing = (high.x - low.x) / (high.number - low.number)
        places |= {n: low.x + spacing * (n - low.number) for n in range(low.number, high.number + 1)}
    return places


def _from_aft(frames: tuple[Frame, ...]) -> list[Frame]:
    return sorted(frames, key=lambda frame: frame.x)
