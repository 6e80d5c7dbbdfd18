"""The hull engine beside navaltoolbox, on DTMB 5415: python -m benchmarks.hull_speed dtmb5415.stl

It needs the `benchmark` extra. It exits with 1 if the two programs disagree, whatever their speed.
"""

import argparse
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path

import navaltoolbox
import numpy as np
import trimesh
from numpy.typing import ArrayLike

import stability
from stability.hull import Hull, MomentTree
from stability.readers.hulls import Geometry, Solid

DISPLACEMENT, LCG, KG = 8635.0, 71.67, 7.555
SEAWATER = 1025.0  # kg/m³
ANGLES = np.linspace(0, 60, 13).tolist()
DRAFTS = np.linspace(2, 9, 50).tolist()
DISPLACEMENTS = np.linspace(5000, 9500, 10).tolist()
ROUNDS = 15

# A fresh process, from its first import to its first curve.
OURS = f"""
import sys, stability
hull = stability.read_hull(sys.argv[1], units="metric")
hull.righting_arms(displacement={DISPLACEMENT}, lcg={LCG}, kg={KG}, angles={ANGLES})
"""
THEIRS = f"""
import sys, navaltoolbox as peer
calculator = peer.StabilityCalculator(peer.Vessel(peer.Hull(sys.argv[1])), {SEAWATER})
calculator.gz_curve({DISPLACEMENT * 1000}, ({LCG}, 0, {KG}), {ANGLES})
"""


@dataclass(frozen=True)
class Race:
    name: str
    ours: Callable[[], ArrayLike]
    theirs: Callable[[], ArrayLike]
    tolerance: float  # metres


def curve(hull: Hull) -> ArrayLike:
    return hull.righting_arms(displacement=DISPLACEMENT, lcg=LCG, kg=KG, angles=ANGLES).gz


def races(hull: Hull, path: Path) -> list[Race]:
    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(path)))
    upright = navaltoolbox.HydrostaticsCalculator(vessel, SEAWATER)
    heeled = navaltoolbox.StabilityCalculator(vessel, SEAWATER)

    def our_hydrostatics() -> ArrayLike:
        table = hull.hydrostatics(DRAFTS)
        return np.column_stack([table.volume / table.waterplane_area, table.kb, table.bm, table.lcb, table.lcf])

    def their_hydrostatics() -> ArrayLike:
        rows = map(upright.from_draft, DRAFTS)
        return [(row.volume / row.waterplane_area, row.vcb, row.bmt, row.lcb, row.lcf) for row in rows]

    def their_curve() -> ArrayLike:
        return list(heeled.gz_curve(DISPLACEMENT * 1000, (LCG, 0, KG), ANGLES).values())

    def our_cross_curves() -> ArrayLike:
        return hull.cross_curves(DISPLACEMENTS, ANGLES, lcg=LCG).kn

    def their_cross_curves() -> ArrayLike:
        return [row.values() for row in heeled.kn_curve([1000 * tonnes for tonnes in DISPLACEMENTS], ANGLES, LCG)]

    return [
        Race("Free-trim GZ, 0° to 60° by 5°", partial(curve, hull), their_curve, 0.002),
        Race("Hydrostatics at 50 drafts", our_hydrostatics, their_hydrostatics, 0.001),
        Race("Cross curves, 10 displacements", our_cross_curves, their_cross_curves, 0.005),
    ]


def best(*works: Callable[[], object], rounds: int = ROUNDS, repeats: int = 3) -> list[float]:
    """The least seconds that each takes. They run in turn, so that a busy spell falls on all alike."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, times, strict=True):
            for _ in range(repeats):
                start = time.perf_counter()
                work()
                taken.append(time.perf_counter() - start)
    return [min(taken) for taken in times]


def refined(mesh: trimesh.Trimesh, triangles: int) -> trimesh.Trimesh:
    """The same surface with about so many triangles, each cut into n² like itself."""
    n = round((triangles / len(mesh.faces)) ** 0.5)
    upright = [[(i, j), (i + 1, j), (i, j + 1)] for i in range(n) for j in range(n - i)]
    inverted = [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i in range(n) for j in range(n - i - 1)]
    shares = np.array([[(n - i - j, i, j) for i, j in piece] for piece in upright + inverted]) / n
    corners = np.einsum("pcs,tsx->tpcx", shares, mesh.triangles).reshape(-1, 3)
    return trimesh.Trimesh(corners, np.arange(len(corners)).reshape(-1, 3))


def solid(mesh: trimesh.Trimesh) -> Solid:
    return Solid(np.array(mesh.vertices), np.array(mesh.faces))


def fresh(script: str, path: Path, **environment: str) -> None:
    subprocess.run([sys.executable, "-c", script, path], check=True, env=os.environ | environment)


def compare(hull: Hull, path: Path) -> bool:
    agreed = True
    for race in races(hull, path):
        difference = np.abs(np.subtract(race.ours(), race.theirs())).max()
        agreed &= bool(difference <= race.tolerance)
        ours, theirs = best(race.ours, race.theirs)
        print(
            f"{race.name}: {ours * 1e3:.2f} ms against {theirs * 1e3:.0f} ms (×{theirs / ours:.0f}); answers "
            f"{'agree' if difference <= race.tolerance else 'DISAGREE'}, differing by up to {difference * 1e3:.2f} mm"
        )
    return agreed


def starting(path: Path) -> None:
    ours, theirs = best(lambda: stability.read_hull(path, units="metric"), lambda: navaltoolbox.Hull(str(path)))
    print(f"Loading the file: {ours * 1e3:.0f} ms against {theirs * 1e3:.0f} ms")
    ours, theirs = best(partial(fresh, OURS, path), partial(fresh, THEIRS, path), rounds=3, repeats=1)
    with tempfile.TemporaryDirectory() as empty:
        [compiling] = best(partial(fresh, OURS, path, NUMBA_CACHE_DIR=empty), rounds=1, repeats=1)
    print(f"Cold start to a first curve: {ours:.2f} s against {theirs:.2f} s; {compiling:.1f} s if it must compile")


def flooding(hull: Hull, mesh: trimesh.Trimesh) -> None:
    slab = trimesh.creation.box(bounds=[(60, -20, -5), (75, 20, 20)])
    space = MomentTree(solid(mesh.intersection(slab)))
    intact, damaged = best(partial(curve, hull), lambda: curve(hull.flooded([(space, 0.95)])))
    print(f"A curve with 15 m flooded: ×{damaged / intact:.1f} the time of an intact one")


def scaling(hull: Hull, mesh: trimesh.Trimesh) -> None:
    count = len(mesh.faces)
    meshes = [mesh, *(refined(mesh, count * times) for times in (10, 100))]
    hulls = [Hull(Geometry(solid(finer)), hull.units) for finer in meshes]
    times = best(*(partial(curve, each) for each in hulls))
    for (few, quick), (many, slow) in pairwise(zip((len(finer.faces) for finer in meshes), times, strict=True)):
        growth = (slow / quick) ** (1 / math.log10(many / few))
        print(
            f"A curve on {few:,} triangles, then {many:,}: {quick * 1e3:.2f} ms to {slow * 1e3:.2f} ms "
            f"(×{growth:.1f} for ten times as many)"
        )
    with tempfile.TemporaryDirectory() as folder:
        large, path = refined(mesh, 1_100_000), Path(folder) / "large.stl"
        large.export(path)
        [seconds] = best(partial(fresh, OURS, path), rounds=1, repeats=1)
    # A child's peak starts from its parent's size, so this is an upper bound.
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"Cold start to a first curve on {len(large.faces):,} triangles: {seconds:.1f} s, within {peak / 1e9:.2f} GB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path", type=Path)
    path = parser.parse_args().path
    hull = stability.read_hull(path, units="metric")
    mesh = trimesh.Trimesh(hull.geometry.buoyant.vertices, hull.geometry.buoyant.faces)
    print(f"{len(mesh.faces):,} triangles, {os.cpu_count()} cores")
    agreed = compare(hull, path)
    flooding(hull, mesh)
    starting(path)
    scaling(hull, mesh)
    sys.exit(0 if agreed else 1)


if __name__ == "__main__":
    main()
