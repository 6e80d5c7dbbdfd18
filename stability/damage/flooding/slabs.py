"""The hull cut across into halves, quarters and so on, so that any length of it is a sum of a few ready solids."""

from collections import defaultdict

from stability.damage.layout import Span
from stability.hull import MomentTree
from stability.readers.hulls.booleans import Block

LEAVES = 128


class Slabs:
    """A binary tree of slices of the hull, each cut when first needed.

    Slab 1 is the hull, and slabs 2i and 2i + 1 are the halves of slab i.
    """

    def __init__(self, hull: Block, ends: Span, trees: dict[int, MomentTree | None]) -> None:
        """`trees` holds the slabs of this hull that are cut already, and gains any more."""
        self.ends, self._trees = ends, trees
        self._blocks = {1: hull}

    def between(self, aft: float, forward: float) -> list[tuple[MomentTree, float]]:
        """The solids that make up a length of the hull, each with the factor that it counts by."""
        weights: dict[int, float] = defaultdict(float)
        leaves = []
        for x, sign in ((aft, -1), (forward, 1)):
            place = min(max((x - self.ends[0]) / (self.ends[1] - self.ends[0]), 0.0), 1.0) * LEAVES
            leaf = min(int(place), LEAVES - 1)
            share = place - leaf
            # A share of a leaf is drawn partly from the leaf before, which gets its center right as well as its volume.
            before = share * (1 - share) / 2 if leaf else 0.0
            for slab, weight in ((LEAVES + leaf, share - before), (LEAVES + leaf - 1, before)):
                weights[slab] += sign * weight
            leaves.append(LEAVES + leaf)
        low, high = leaves
        while low < high:
            # An end slab whose other half lies outside the length counts alone. The rest pair up into larger slabs.
            if low % 2:
                weights[low] += 1
            if high % 2:
                weights[high - 1] += 1
            low, high = (low + 1) // 2, high // 2
        return [(tree, weight) for slab, weight in weights.items() if weight and (tree := self._tree(slab))]

    def _tree(self, slab: int) -> MomentTree | None:
        if slab not in self._trees:
            block = self._block(slab)
            self._trees[slab] = MomentTree(block.solid) if block.volume > 0 else None
        return self._trees[slab]

    def _block(self, slab: int) -> Block:
        if slab not in self._blocks:
            whole = slab // 2
            count = 1 << (whole.bit_length() - 1)
            middle = self.ends[0] + (self.ends[1] - self.ends[0]) * (whole - count + 0.5) / count
            self._blocks[2 * whole], self._blocks[2 * whole + 1] = self._block(whole).split(middle)
        return self._blocks[slab]
