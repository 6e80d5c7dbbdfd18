"""Finds the damage case that is another's mirror image."""

from collections.abc import Iterable, Sequence

from stability.results.damage import SpaceSummary

DECIMALS = 4  # to which two spaces must agree


class Mirrors:
    """Two spaces are mirror images if they have one use, volume and permeability, and their boxes reflect."""

    def __init__(self, spaces: Sequence[SpaceSummary]) -> None:
        by_shape = {_shape(space, 1): space.name for space in spaces}
        # Spaces with shapes of their own can share a box. Which reflects which is then not known.
        is_certain = len(by_shape) == len(spaces)
        self._images = {space.name: by_shape.get(_shape(space, -1)) if is_certain else None for space in spaces}

    def image_of(self, names: Iterable[str]) -> frozenset[str] | None:
        """The spaces that reflect these. None if any has no image."""
        images = [self._images.get(name) for name in names]
        return frozenset(filter(None, images)) if images and all(images) else None


def _shape(space: SpaceSummary, sign: int) -> tuple[object, ...]:
    boxes = (
        tuple(round(end, DECIMALS) for end in (*box.x, *sorted(sign * y for y in box.y), *box.z)) for box in space.boxes
    )
    return space.use, space.permeability, space.volume and float(f"{space.volume:.4g}"), frozenset(boxes)
