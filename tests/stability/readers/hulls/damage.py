"""A boat made of patches, and the damage that CAD exports do to one."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from pytest import approx

from stability import InputError
from stability.readers.hulls.booleans import Block
from tests.stability.readers.hulls.making import read, skin, volume

MIRROR = np.array([1, -1, 1])
BREAKS = (0, 0.3, 0.7, 1)  # where the patches meet, as shares of the length. A forecastle begins at the last


@dataclass
class Boat:
    """A round-bilged boat with a flat transom, a straight sheer and a forecastle."""

    length: float = 20.0
    breadth: float = 6.0
    depth: float = 3.0
    step: float = 0.8
    fullness: float = 2.0  # of the bow

    def half_breadth(self, u):
        return self.breadth / 2 * (1 - np.maximum((u - 0.3) / 0.7, 0) ** self.fullness)

    def point(self, u, v):
        """On the port side. `v` runs from the keel, 0, to the sheer, 1, and to the top of the forecastle, 2."""
        turn = min(v, 1) * np.pi / 2
        z = self.depth * (1 - np.cos(turn)) + max(v - 1, 0) * self.step
        return u * self.length, self.half_breadth(u) * np.sin(turn), z

    @property
    def volume(self):
        """Half an ellipse at each station, and the forecastle's plan times its height."""
        power = self.fullness + 1
        plan, forecastle = 1 - 0.7 / power, 0.3 - 0.7 / power * (1 - (4 / 7) ** power)
        return self.length * self.breadth * (np.pi / 4 * self.depth * plan + self.step * forecastle)

    def patches(self, fineness=lambda: 6):
        """The port half, by name. `fineness` gives the number of panels each way, anew for each patch."""

        def spaced(start, end):
            return np.linspace(start, end, fineness() + 1)

        def across(points):
            return skin([[(x, y, z), (x, 0, z)] for x, y, z in points])

        patches = {}
        for number, ends in enumerate(pairwise(BREAKS)):
            strakes = {"bottom": (0, 0.5), "side": (0.5, 1)} | ({"bow": (1, 2)} if number == 2 and self.step else {})
            for name, girth in strakes.items():
                along, up = spaced(*ends), spaced(*girth)
                patches[f"{name} {number}"] = skin([[self.point(u, v) for v in up] for u in along])
            patches[f"deck {number}"] = across([self.point(u, 2 if number == 2 else 1) for u in spaced(*ends)])
        patches["transom"] = across([self.point(0, v) for v in (*spaced(0, 0.5), *spaced(0.5, 1)[1:])])
        if self.step:
            patches["deck step"] = across([self.point(BREAKS[2], v) for v in spaced(1, 2)])
        return {name: triangles[_areas(triangles) > 1e-12] for name, triangles in patches.items()}


def both_sides(patches):
    return patches | {f"{name}, starboard": triangles[:, ::-1] * MIRROR for name, triangles in patches.items()}


def joined(patches):
    return np.vstack(list(patches.values()))


def enclosed(triangles):
    return abs(np.linalg.det(triangles).sum()) / 6


def _areas(triangles):
    return np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1) / 2


def subdivided(triangles):
    """The same surface, with a new vertex in the middle of every edge."""
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.vstack([np.stack(each, axis=1) for each in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))])


def pierced(triangles, index, size):
    """With a hole in one triangle, `size` times as large each way."""
    outer = triangles[index]
    inner = outer.mean(axis=0) + size * (outer - outer.mean(axis=0))
    ring = skin([[*inner, inner[0]], [*outer, outer[0]]])[:, ::-1]
    return np.vstack([np.delete(triangles, index, axis=0), ring])


def frayed(triangles, others, move):
    """With each vertex that it shares with `others` moved by `move(vertex)`."""
    shared = {point: move(np.array(point)) for point in sorted(_corners(triangles) & _corners(others))}
    points = [np.add(point, shared.get(tuple(np.round(point, 9)), 0)) for point in triangles.reshape(-1, 3)]
    return np.reshape(points, triangles.shape)


def _corners(triangles):
    return set(map(tuple, triangles.reshape(-1, 3).round(9).tolist()))


@dataclass
class Trial:
    """One boat, damaged at random."""

    triangles: np.ndarray
    volume: float  # before the damage
    slack: float  # what the facets themselves leave in doubt
    choices: dict
    damage: list = field(default_factory=list)

    def outcome(self):
        """ "refused", "healed" within the stated bound, or "wrong"."""
        try:
            geometry = read(self.triangles, **self.choices)
        except InputError:
            return "refused"
        within = abs(volume(geometry.buoyant) - self.volume) <= geometry.error + self.slack
        within &= Block.of(geometry.buoyant).volume == approx(volume(geometry.buoyant), rel=1e-5)
        return "healed" if within and geometry.error <= 1e-3 * volume(geometry.buoyant) else "wrong"


KINDS = (
    *("cracks", "T-junctions", "meshed apart", "pinholes", "doubled", "reversed"),
    *("half", "open deck", "open transom", "missing triangle"),
)


def trial(seed, kinds=None, widest=4e-3):
    """Damages a boat in these ways, or in up to three at random. `widest` is the largest crack, over the length."""
    chance = np.random.default_rng(seed)
    kinds = kinds or chance.choice(KINDS, chance.integers(1, 4), replace=False).tolist()
    length = chance.uniform(8, 120)
    breadth = length / chance.uniform(2.5, 7)
    depth = breadth * chance.uniform(0.3, 0.7)
    boat = Boat(length, breadth, depth, depth * chance.choice([0, 0.3]), chance.uniform(1.5, 3))
    panels = int(chance.integers(5, 12))
    patches = boat.patches(lambda: panels)
    # Vertices that differ only by rounding are merged, and that is no repair.
    true, slack = enclosed(joined(both_sides(patches))), 1e-4 * boat.volume
    if "meshed apart" in kinds:
        patches, true, slack = (
            boat.patches(lambda: int(chance.integers(panels, 2 * panels))),
            boat.volume,
            slack + boat.volume - true,
        )
    if "open deck" in kinds:
        patches = {name: each for name, each in patches.items() if "deck" not in name}
    if "open transom" in kinds:
        del patches["transom"]
    if "half" not in kinds:
        patches = both_sides(patches)

    def some(most):
        return chance.choice(list(patches), chance.integers(1, most + 1), replace=False).tolist()

    for name in some(4) if "cracks" in kinds else ():
        size = length * np.exp(chance.uniform(np.log(3e-5), np.log(widest))) / 4
        others = joined({other: each for other, each in patches.items() if other != name})
        patches[name] = frayed(patches[name], others, lambda _, size=size: chance.uniform(-size, size, 3))
    for name in some(4) if "T-junctions" in kinds else ():
        patches[name] = subdivided(patches[name])
    for name in some(2) if "doubled" in kinds else ():
        patches[f"{name} again"] = subdivided(patches[name]) if chance.random() < 0.7 else patches[name]
    for name in some(3) if "pinholes" in kinds else ():
        patches[name] = pierced(patches[name], chance.integers(len(patches[name])), chance.uniform(0.01, 0.1))
    for name in some(2) if "missing triangle" in kinds else ():
        patches[name] = np.delete(patches[name], chance.integers(len(patches[name])), axis=0)
    for name in some(5) if "reversed" in kinds else ():
        patches[name] = patches[name][:, ::-1]
    return Trial(joined(patches), true, slack, {"close_transom": "open transom" in kinds}, kinds)
