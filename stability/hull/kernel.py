"""The compiled kernel: what lies under a waterplane, and the waterplane at which a load floats.

The mesh stays still and the water moves. The vessel heels about its own x axis, positive to starboard, and then trims
about a level athwartships axis, positive by the head; both are in radians here. Results are in the water's axes, from
a pivot that the caller chooses: u is level and forward, v is level and to port, and w is up.

All compiled code is in this one file, because Numba's cache does not notice a change to a function in another.
"""

import math
from collections.abc import Callable, MutableSequence
from typing import NamedTuple, TypeVar, cast

import numba
import numpy as np
from numba.typed import List
from numpy.typing import NDArray

Array = NDArray[np.float64]
Vector = tuple[float, float, float]
Function = TypeVar("Function", bound=Callable[..., object])

MAX_TRIM = math.radians(45)  # a vessel that trims further is going down by one end
MAX_TRIM_STEP = math.radians(2)
MAX_HEEL_STEP = math.radians(7.5)  # short enough to stay with the trim that the vessel would really pass through
NEWTON_STEPS = 8
BRACKET_STEPS = 200
VOLUME_TOLERANCE = 1e-10  # of the volume displaced
ROUNDING = 1e-14  # of the volume of the solids, which limits the accuracy of a very light load
FIELDS = 13  # of an Immersion
SCREEN_STEP, SCREEN_REACH = math.radians(2.5), math.radians(60)
AT_REST = 1e-5  # radians
LOOSER = 1e4  # times the tolerances, for screening


class Part(NamedTuple):
    """One solid: the arrays of its MomentTree, and the factor on its volume."""

    boxes: Array
    cones: Array
    corners: Array
    origin: Vector
    weight: float


Parts = MutableSequence[Part]


class Immersion(NamedTuple):
    """The volume under one waterplane and the waterplane's area, with their moments about the pivot."""

    heel: float
    trim: float
    level: float  # w of the water
    volume: float
    mu: float  # first moments of the volume
    mv: float
    mw: float
    area: float  # of the waterplane, and then its first and second moments
    su: float
    sv: float
    iuu: float
    iuv: float
    ivv: float


class Goal(NamedTuple):
    """What a flooded state is asked to show, to each side. Angles count from rest, and an arm is a length."""

    heel: float  # the most at rest
    gm: float  # upright
    range: float  # of positive arms, with no opening under water
    area: float
    arm: float
    arm_within: float


class Marks(NamedTuple):
    """The points that are watched while a flooded vessel heels."""

    margin_line: Array
    openings: Array  # all must be dry at rest
    unprotected: Array  # those that must stay dry over the range too


class _Load(NamedTuple):
    """A weight to float, as a displaced volume at G, with the tolerances of its equilibrium."""

    g: Vector  # the pivot
    volume: float
    free_trim: bool
    reach: float  # no part of any solid is further from G
    volume_tolerance: float
    moment_tolerance: float


def _compiled(function: Function) -> Function:
    # Threads do the parallel work, since Numba's own `parallel` aborts in a forked worker.
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:
        # Neither the package nor the user's cache folder can be written, so each process compiles for itself.
        return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))


# The list is built in compiled code, since its Python methods are compiled afresh in every process.


@_compiled
def first_part(boxes: Array, cones: Array, corners: Array, origin: Vector, weight: float) -> Parts:
    """Starts a list of parts."""
    parts: Parts = List()
    parts.append(Part(boxes, cones, corners, origin, weight))
    return parts


@_compiled
def add_part(parts: Parts, boxes: Array, cones: Array, corners: Array, origin: Vector, weight: float) -> None:
    parts.append(Part(boxes, cones, corners, origin, weight))


@_compiled
def cut(parts: Parts, pivot: Vector, heel: float, trim: float, levels: Array) -> Array:
    """Returns an Immersion as a row for each of some parallel waterplanes."""
    rows = np.empty((len(levels), FIELDS))
    for row in range(len(levels)):
        _store(rows, row, _immerse(parts, pivot, heel, trim, levels[row]))
    return rows


@_compiled
def follow(parts: Parts, g: Vector, volume: float, free_trim: bool, start: Vector, heels: Array) -> Array:
    """Float a load near `start` (heel, trim and level), and heel it to each angle in turn, with G as the pivot.

    A row is an Immersion whose residuals have been checked. From the first heel that has none, rows are NaN.
    """
    load = _load(parts, g, volume, free_trim)
    rows = np.full((len(heels), FIELDS), np.nan)
    _heel_over(parts, load, _settle(parts, load, start[0], start[1], start[2]), heels, rows)
    return rows


@_compiled
def sweep(parts: Parts, centers: Array, volumes: Array, free_trim: bool, heels: Array) -> Array:
    """`follow` each of several loads from upright. One long call lets threads run without waiting on Python."""
    rows = np.full((len(volumes) * len(heels), FIELDS), np.nan)
    for i in range(len(volumes)):
        g = (centers[i, 0], centers[i, 1], centers[i, 2])
        load = _load(parts, g, volumes[i], True)
        wet = _settle(parts, load, 0.0, 0.0, parts[0].origin[2] - g[2])
        if _balanced(wet, load):
            own_rows = rows[i * len(heels) : (i + 1) * len(heels)]
            _heel_over(parts, _load(parts, g, volumes[i], free_trim), wet, heels, own_rows)
    return rows


@_compiled
def follow_swamped(
    parts: Parts, spaces: Parts, g: Vector, volume: float, water: float, start: Vector, heels: Array
) -> Array:
    """`follow` at free trim, with a fixed volume of water lying level in some spaces. The heels must be close together.

    A row is that of the hull, less the water's volume, moments and free surface, so its arm is on the load alone.
    """
    outer, inner = _load(parts, g, volume + water, False), _load(spaces, g, water, False)
    rows = np.full((len(heels), FIELDS), np.nan)
    wet = _bracket_level(parts, outer, start[0], start[1], start[2])
    pool = _bracket_level(spaces, inner, start[0], start[1], start[2])
    for row in range(len(heels)):
        wet, pool, floats = _settle_swamped(parts, spaces, outer, inner, wet, pool, heels[row])
        if not floats:
            break
        _store(rows, row, _less(wet, pool, wet.volume - pool.volume))
    return rows


@_compiled
def follow_laden(
    parts: Parts,
    tanks: Parts,
    liquids: Array,
    rims: Array,
    g: Vector,
    volume: float,
    free_trim: bool,
    start: Vector,
    heels: Array,
) -> Array:
    """`follow` with a liquid lying level in each tank. `g` and `volume` are those of the solid load alone.

    A tank's weight is its liquid's density over the sea's, and `liquids` holds the volume of sea that each is worth.
    A row of `rims` is a tank's number and a point over which it spills. The rows returned have the hull's own volume,
    and its moments and inertia less the liquids', so that they give the arm and GM of all that is still aboard.
    """
    rows = np.full((len(heels), FIELDS), np.nan)
    trim, level = start[1], start[2]
    depths = np.zeros(len(tanks))
    for row in range(len(heels)):
        heel, low, high = heels[row], -MAX_TRIM, MAX_TRIM
        for _ in range(BRACKET_STEPS):
            held, tolerance = _pools(tanks, liquids, rims, g, heel, trim, depths)
            load = _load(parts, g, volume + held.volume, False)
            wet = _bracket_level(parts, load, heel, trim, level)
            net = _less(wet, held, wet.volume)
            stiffness, level = _trim_stiffness(net), wet.level
            if not free_trim or abs(net.mu) <= load.moment_tolerance + tolerance:
                if _balanced(wet, load) and (stiffness >= 0 or not free_trim):
                    _store(rows, row, net)
                break
            low, high = (low, trim) if net.mu > 0 else (trim, high)
            turn = _limited(-net.mu / stiffness) if stiffness > 0 else -math.copysign(MAX_TRIM_STEP, net.mu)
            turn = _within(trim + turn, low, high) - trim
            trim, level = trim + turn, _level_after(wet, turn)
        if math.isnan(rows[row, 0]):
            break
    return rows


@_compiled
def heights(rows: Array, pivot: Vector, points: Array) -> Array:
    """The height of each point above the water, with a row for each Immersion."""
    found = np.empty((len(rows), len(points)))
    for row in range(len(rows)):
        up = _up(rows[row, 0], rows[row, 1])
        water = _dot(pivot, up) + rows[row, 2]
        for number in range(len(points)):
            found[row, number] = _dot((points[number, 0], points[number, 1], points[number, 2]), up) - water
    return found


@_compiled
def lowest(rows: Array, pivot: Vector, points: Array) -> Array:
    """The least height of any of the points above the water, for each Immersion. It is NaN for a row of NaN."""
    found = np.empty(len(rows))
    for row in range(len(rows)):
        heel, trim, level = rows[row, 0], rows[row, 1], rows[row, 2]
        found[row] = math.nan if math.isnan(level) else _lowest(points, pivot, heel, trim, level)
    return found


@_compiled
def _lowest(points: Array, pivot: Vector, heel: float, trim: float, level: float) -> float:
    up, least = _up(heel, trim), math.inf
    for number in range(len(points)):
        least = min(least, _dot((points[number, 0], points[number, 1], points[number, 2]), up))
    return least - (_dot(pivot, up) + level)


@_compiled
def _up(heel: float, trim: float) -> Vector:
    return -math.sin(trim), math.cos(trim) * math.sin(heel), math.cos(trim) * math.cos(heel)


@_compiled
def _pools(
    tanks: Parts, liquids: Array, rims: Array, g: Vector, heel: float, trim: float, levels: Array
) -> tuple[Immersion, float]:
    """Sums the liquids, with each surface's inertia about its own center. Also returns their moment's tolerance.

    `levels` holds a guess for each, and is brought up to date.
    """
    up = _up(heel, trim)
    volume = mu = mv = mw = iuu = iuv = ivv = tolerance = 0.0
    for number in range(len(tanks)):
        part = tanks[number]
        tank = first_part(part.boxes, part.cones, part.corners, part.origin, part.weight)
        load = _load(tank, g, liquids[number], False)
        pool = _bracket_level(tank, load, heel, trim, levels[number])
        brim = pool.level
        for point in rims:
            if point[0] == number:
                brim = min(brim, _dot(_minus((point[1], point[2], point[3]), g), up))
        if brim < pool.level:
            pool = _immerse(tank, g, heel, trim, brim)
        levels[number], tolerance = brim, tolerance + load.moment_tolerance
        u, v = (pool.su / pool.area, pool.sv / pool.area) if pool.area > 0 else (0.0, 0.0)
        volume, mu, mv, mw = volume + pool.volume, mu + pool.mu, mv + pool.mv, mw + pool.mw
        iuu, iuv, ivv = iuu + pool.iuu - u * pool.su, iuv + pool.iuv - u * pool.sv, ivv + pool.ivv - v * pool.sv
    return Immersion(heel, trim, 0.0, volume, mu, mv, mw, 0.0, 0.0, 0.0, iuu, iuv, ivv), tolerance


@_compiled
def _level_after(wet: Immersion, turn: float) -> float:
    """The water level that keeps the volume the same through a small change of trim."""
    return wet.level - wet.su * turn / wet.area if wet.area > 0 else wet.level


@_compiled
def _less(wet: Immersion, pool: Immersion, volume: float) -> Immersion:
    """Subtracts a liquid's moments and free-surface inertia from the hull's."""
    u, v = (pool.su / pool.area, pool.sv / pool.area) if pool.area > 0 else (0.0, 0.0)
    return Immersion(
        heel=wet.heel,
        trim=wet.trim,
        level=wet.level,
        volume=volume,
        mu=wet.mu - pool.mu,
        mv=wet.mv - pool.mv,
        mw=wet.mw - pool.mw,
        area=wet.area,
        su=wet.su,
        sv=wet.sv,
        iuu=wet.iuu - (pool.iuu - u * pool.su),
        iuv=wet.iuv - (pool.iuv - u * pool.sv),
        ivv=wet.ivv - (pool.ivv - v * pool.sv),
    )


@_compiled
def _heel_over(parts: Parts, load: _Load, wet: Immersion, heels: Array, rows: Array) -> None:
    # The error of a prediction grows as the square of the step, so that of the last step corrects the next.
    last_roll = trim_error = level_error = 0.0
    for row in range(len(heels)):
        while _balanced(wet, load) and wet.heel != heels[row]:
            heel = min(max(heels[row], wet.heel - MAX_HEEL_STEP), wet.heel + MAX_HEEL_STEP)
            (trim, level), roll = _predict(wet, load, heel), heel - wet.heel
            growth = (roll / last_roll) ** 2 if abs(roll) < 3 * abs(last_roll) else 0.0
            wet = _settle(parts, load, heel, trim + _limited(growth * trim_error), level + growth * level_error)
            last_roll, trim_error, level_error = roll, wet.trim - trim, wet.level - level
        if not _balanced(wet, load):
            break
        _store(rows, row, wet)


@_compiled
def _store(rows: Array, row: int, wet: Immersion) -> None:
    for field in range(FIELDS):
        rows[row, field] = wet[field]


# Screening


@_compiled
def screen(
    hull: Parts,
    spaces: Parts,
    pieces: Array,
    cases: Array,
    start: Vector,
    marks: Marks,
    goals: tuple[Goal, Goal],
    stages: Array,
) -> Array:
    """Floods many cases, each just far enough to see whether its final state and its stages reach their `goals`.

    A row of `pieces` is a space's number, its permeability, and 1 if it fills only by equalization. A row of `cases`
    is its first piece and the one past its last, G, the displaced volume, the factor on its arms, the most that it may
    heel, and 1 if it has goals or 0 if it need only float. A row returned is the heel, the margin line's clearance and
    the upright GM; or NaN, if any goal was not reached.
    """
    found = np.full((len(cases), 3), np.nan)
    for number in range(len(cases)):
        first, end, x, y, z, volume, scale, heel, has_goals = cases[number]
        g, own = (x, y, z), pieces[int(first) : int(end)]
        goal = Goal(heel, goals[0].gm, goals[0].range, goals[0].area, goals[0].arm, goals[0].arm_within)
        if not has_goals:
            goal = Goal(SCREEN_REACH, 0.0, 0.0, 0.0, 0.0, 0.0)
        holed = _with_pieces(hull, spaces, own, -1.0, True)
        rest, gm = _reached(holed, hull, 0.0, g, volume, scale, start, marks, goal)
        if math.isnan(gm):
            continue
        if has_goals and len(stages):
            full, stage_gm = rest, gm
            if own[:, 2].any():
                holed = _with_pieces(hull, spaces, own, -1.0, False)
                full, stage_gm = _reached(holed, hull, 0.0, g, volume, scale, start, marks, goals[1])
            breached = _with_pieces(hull[:0], spaces, own, 1.0, False)
            water = _immerse(breached, g, full.heel, full.trim, full.level).volume
            for share in stages:
                if water > 1e-6 * volume and not math.isnan(stage_gm):
                    stage_gm = _reached(hull, breached, share * water, g, volume, scale, start, marks, goals[1])[1]
            if math.isnan(stage_gm):
                continue
        found[number, 0], found[number, 2] = abs(rest.heel), gm
        found[number, 1] = _lowest(marks.margin_line, g, rest.heel, rest.trim, rest.level)
    return found


@_compiled
def _with_pieces(solids: Parts, spaces: Parts, pieces: Array, sign: float, equalized: bool) -> Parts:
    parts = solids[:]
    for piece in pieces:
        if equalized or not piece[2]:
            space = spaces[int(piece[0])]
            parts.append(Part(space.boxes, space.cones, space.corners, space.origin, sign * piece[1]))
    return parts


@_compiled
def _reached(
    parts: Parts,
    spaces: Parts,
    water: float,
    g: Vector,
    volume: float,
    scale: float,
    start: Vector,
    marks: Marks,
    goal: Goal,
) -> tuple[Immersion, float]:
    """One state at rest, and its upright GM. That is NaN unless it is stable upright, and reaches the goal."""
    outer, inner = _loose(_load(parts, g, volume + water, not water)), _loose(_load(spaces, g, water, False))
    wet = _settle(parts, outer, 0.0, start[1], start[2])
    pool = _bracket_level(spaces, inner, 0.0, wet.trim, wet.level) if water else wet
    upright_gm = math.nan
    heel = 0.0
    for step in range(4 * NEWTON_STEPS):
        wet, pool, arm, gm = _heeled(parts, spaces, outer, inner, wet, pool, heel)
        if not step:
            upright_gm = scale * gm
        if not (gm > 0 and upright_gm > goal.gm and abs(heel) <= goal.heel):
            return wet, math.nan
        if abs(arm / gm) < AT_REST:
            break
        heel -= min(max(arm / gm, -SCREEN_STEP), SCREEN_STEP)
    if heel != wet.heel or (goal.range and not _lowest(marks.openings, g, heel, wet.trim, wet.level) > 0):
        return wet, math.nan

    for sign in (1.0, -1.0):
        leaning, lying, angle, area, peak, last = wet, pool, 0.0, 0.0, 0.0, 0.0
        while angle < goal.range or area < goal.area or peak < goal.arm:
            angle += SCREEN_STEP
            leaning, lying, arm, _ = _heeled(parts, spaces, outer, inner, leaning, lying, heel + sign * angle)
            arm *= sign * scale
            is_dry = _lowest(marks.unprotected, g, leaning.heel, leaning.trim, leaning.level) > 0
            if not (arm > 0 and is_dry and abs(leaning.heel) <= SCREEN_REACH):
                return wet, math.nan
            area, last = area + (last + arm) / 2 * SCREEN_STEP, arm
            if angle <= goal.arm_within:
                peak = max(peak, arm)
    return wet, upright_gm


@_compiled
def _loose(load: _Load) -> _Load:
    """The load with the wider tolerances that will do for screening."""
    return _Load(
        load.g, load.volume, load.free_trim, load.reach, LOOSER * load.volume_tolerance, LOOSER * load.moment_tolerance
    )


@_compiled
def _heeled(
    parts: Parts, spaces: Parts, outer: _Load, inner: _Load, wet: Immersion, pool: Immersion, heel: float
) -> tuple[Immersion, Immersion, float, float]:
    """Takes a hull to a nearby heel, with any loose water. Also returns its arm and GM there, or NaN."""
    if inner.volume:
        wet, pool, floats = _settle_swamped(parts, spaces, outer, inner, wet, pool, heel)
        net = _less(wet, pool, wet.volume - pool.volume)
    else:
        if heel != wet.heel:
            trim, level = _predict(wet, outer, heel)
            wet = _settle(parts, outer, heel, trim, level)
        net, floats = wet, _balanced(wet, outer)
    if not floats or net.area <= 0:
        return wet, pool, math.nan, math.nan
    return wet, pool, -net.mv / net.volume, (net.mw + net.ivv - net.sv**2 / net.area) / net.volume


# Equilibrium


@_compiled
def _load(parts: Parts, g: Vector, volume: float, free_trim: bool) -> _Load:
    reach = gross = 0.0
    for part in parts:
        offset, half = _minus(part.origin, g), (part.boxes[1, 3], part.boxes[1, 4], part.boxes[1, 5])
        reach = max(reach, math.sqrt(_dot(offset, offset)) + math.sqrt(_dot(half, half)))
        gross += abs(part.weight * part.cones[1, 0])
    tolerance = VOLUME_TOLERANCE * volume + ROUNDING * gross
    # The moment's tolerance must leave room for the moment of the error in volume.
    return _Load(g, volume, free_trim, reach, tolerance, 4 * tolerance * reach)


@_compiled
def _balanced(wet: Immersion, load: _Load) -> bool:
    """Whether buoyancy equals weight and, at free trim, acts in line with it at a stable trim."""
    return abs(wet.volume - load.volume) <= load.volume_tolerance and (
        not load.free_trim
        or (
            abs(wet.mu) <= load.moment_tolerance
            and _trim_stiffness(wet) >= -load.moment_tolerance
            and abs(wet.trim) <= MAX_TRIM
        )
    )


@_compiled
def _trim_stiffness(wet: Immersion) -> float:
    """Volume times longitudinal GM."""
    return wet.mw + (wet.iuu - wet.su**2 / wet.area if wet.area > 0 else 0.0)


@_compiled
def _corrected(wet: Immersion, load: _Load, excess: float, moment: float) -> tuple[float, float]:
    """The trim and level that would remove an excess of volume and of trimming moment: a step of Newton's method."""
    if wet.area <= 0:
        return wet.trim, wet.level
    turn, stiffness = 0.0, _trim_stiffness(wet)
    if load.free_trim and stiffness > 0:
        turn = _limited((excess * wet.su / wet.area - moment) / stiffness)
    return wet.trim + turn, wet.level - (excess + wet.su * turn) / wet.area


@_compiled
def _limited(turn: float) -> float:
    return min(max(turn, -MAX_TRIM_STEP), MAX_TRIM_STEP)


@_compiled
def _predict(wet: Immersion, load: _Load, heel: float) -> tuple[float, float]:
    """Estimates the trim and level at a nearby heel, from the immersed and emerged wedges."""
    roll, sin, cos = heel - wet.heel, math.sin(wet.trim), math.cos(wet.trim)
    return _corrected(wet, load, -roll * cos * wet.sv, roll * (sin * wet.mv - cos * wet.iuv))


@_compiled
def _settle(parts: Parts, load: _Load, heel: float, trim: float, level: float) -> Immersion:
    """Solves for sinkage and trim by Newton's method, or by bracketing if that strays. The caller checks the result."""
    next_trim, next_level = trim, level
    for _ in range(NEWTON_STEPS):
        wet = _immerse(parts, load.g, heel, next_trim, next_level)
        if _balanced(wet, load):
            return wet
        excess = wet.volume - load.volume
        if wet.area <= 0 or abs(excess) > load.volume / 2:
            break
        next_trim, next_level = _corrected(wet, load, excess, wet.mu)
    return _bracket_trim(parts, load, heel, trim, level)


@_compiled
def _settle_swamped(
    parts: Parts, spaces: Parts, outer: _Load, inner: _Load, wet: Immersion, pool: Immersion, heel: float
) -> tuple[Immersion, Immersion, bool]:
    """Takes a hull and the water loose in it to a nearby heel, and says whether they are in equilibrium there."""
    tolerance = outer.moment_tolerance + inner.moment_tolerance
    start = wet.trim, _predict(wet, outer, heel)[1], _predict(pool, inner, heel)[1]

    # Newton's method on the trim and both levels at once.
    trim, outside, inside = start
    for _ in range(NEWTON_STEPS):
        if wet.heel != heel or trim != wet.trim or outside != wet.level or inside != pool.level:
            wet, pool = _immerse(parts, outer.g, heel, trim, outside), _immerse(spaces, inner.g, heel, trim, inside)
        stiffness = _trim_stiffness(wet) - _trim_stiffness(pool)
        if wet.area <= 0 or pool.area <= 0 or stiffness <= 0 or abs(trim) > MAX_TRIM:
            break
        if _balanced(wet, outer) and _balanced(pool, inner) and abs(wet.mu - pool.mu) <= tolerance:
            return wet, pool, True
        sunk, filled = (wet.volume - outer.volume) / wet.area, (pool.volume - inner.volume) / pool.area
        turn = _limited((sunk * wet.su - filled * pool.su - wet.mu + pool.mu) / stiffness)
        trim, outside, inside = trim + turn, _level_after(wet, turn) - sunk, _level_after(pool, turn) - filled

    # Where that strays, the trim is bracketed, and each level within it.
    (trim, outside, inside), low, high = start, -MAX_TRIM, MAX_TRIM
    for _ in range(BRACKET_STEPS):
        wet = _bracket_level(parts, outer, heel, trim, outside)
        pool = _bracket_level(spaces, inner, heel, trim, inside)
        moment, stiffness = wet.mu - pool.mu, _trim_stiffness(wet) - _trim_stiffness(pool)
        if abs(moment) <= tolerance:
            return wet, pool, stiffness >= 0 and _balanced(wet, outer) and _balanced(pool, inner)
        low, high = (low, trim) if moment > 0 else (trim, high)
        turn = _limited(-moment / stiffness) if stiffness > 0 else -math.copysign(MAX_TRIM_STEP, moment)
        turn = _within(trim + turn, low, high) - trim
        trim, outside, inside = trim + turn, _level_after(wet, turn), _level_after(pool, turn)
    return wet, pool, False


@_compiled
def _bracket_trim(parts: Parts, load: _Load, heel: float, trim: float, level: float) -> Immersion:
    """Trim the way that the moment turns the vessel, until it changes sign; then close in."""
    low, high = -MAX_TRIM, MAX_TRIM
    wet = _bracket_level(parts, load, heel, trim, level)
    for _ in range(BRACKET_STEPS):
        if _balanced(wet, load) or not load.free_trim:
            break
        if wet.mu > 0:
            high, turn = wet.trim, -MAX_TRIM_STEP
        else:
            low, turn = wet.trim, MAX_TRIM_STEP
        stiffness = _trim_stiffness(wet)
        if stiffness > 0:
            turn = _limited(-wet.mu / stiffness)
        trim = _within(wet.trim + turn, low, high)
        if trim == wet.trim:
            break
        wet = _bracket_level(parts, load, heel, trim, wet.level)
    return wet


@_compiled
def _bracket_level(parts: Parts, load: _Load, heel: float, trim: float, level: float) -> Immersion:
    """Solves for sinkage alone. Bisection carries it over a gap with no waterplane, as between two hulls."""
    low, high = -load.reach, load.reach
    wet = _immerse(parts, load.g, heel, trim, _within(level, low, high))
    for _ in range(BRACKET_STEPS):
        excess = wet.volume - load.volume
        if abs(excess) <= load.volume_tolerance:
            break
        if excess > 0:
            high = wet.level
        else:
            low = wet.level
        level = wet.level - excess / wet.area if wet.area > 0 else math.inf
        wet = _immerse(parts, load.g, heel, trim, _within(level, low, high))
    return wet


@_compiled
def _within(guess: float, low: float, high: float) -> float:
    return guess if low < guess < high else (low + high) / 2


# Integration


@_compiled
def _immerse(parts: Parts, pivot: Vector, heel: float, trim: float, level: float) -> Immersion:
    sin_heel, cos_heel, sin_trim, cos_trim = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    forward = (cos_trim, sin_trim * sin_heel, sin_trim * cos_heel)
    port = (0.0, cos_heel, -sin_heel)
    up = (-sin_trim, cos_trim * sin_heel, cos_trim * cos_heel)

    volume = mu = mv = mw = area = su = sv = iuu = iuv = ivv = 0.0
    for part in parts:
        offset = _minus(part.origin, pivot)
        u, v, w = _dot(offset, forward), _dot(offset, port), _dot(offset, up)
        own = _immerse_part(part, forward, port, up, level - w)
        # Each part is summed about its own origin, and moved to the pivot here.
        volume += part.weight * own.volume
        mu += part.weight * (own.mu + u * own.volume)
        mv += part.weight * (own.mv + v * own.volume)
        mw += part.weight * (own.mw + w * own.volume)
        area += part.weight * own.area
        su += part.weight * (own.su + u * own.area)
        sv += part.weight * (own.sv + v * own.area)
        iuu += part.weight * (own.iuu + 2 * u * own.su + u * u * own.area)
        iuv += part.weight * (own.iuv + u * own.sv + v * own.su + u * v * own.area)
        ivv += part.weight * (own.ivv + 2 * v * own.sv + v * v * own.area)
    return Immersion(heel, trim, level, volume, mu, mv, mw, area, su, sv, iuu, iuv, ivv)


@_compiled
def _immerse_part(part: Part, forward: Vector, port: Vector, up: Vector, level: float) -> Immersion:
    """Sum the cones from the origin to the wet surface, and to the waterplane that closes it.

    A vertex is either below the water or not, with no tolerance, so one on the waterline is no special case.
    """
    boxes, cones, corners = part.boxes, part.cones, part.corners
    leaves = len(boxes) // 2
    per_leaf = len(corners) // leaves
    spread = (abs(up[0]), abs(up[1]), abs(up[2]))
    under = (0.0, 0.0, 0.0, 0.0)
    area = su = sv = iuu = iuv = ivv = 0.0

    node = 1
    while node:
        height = _dot((boxes[node, 0], boxes[node, 1], boxes[node, 2]), up) - level
        radius = _dot((boxes[node, 3], boxes[node, 4], boxes[node, 5]), spread)
        if height < -radius:
            under = _plus(under, (cones[node, 0], cones[node, 1], cones[node, 2], cones[node, 3]))
        elif height <= radius:
            if node < leaves:
                node *= 2
                continue
            for t in range((node - leaves) * per_leaf, (node - leaves + 1) * per_leaf):
                a = (corners[t, 0, 0], corners[t, 0, 1], corners[t, 0, 2])
                b = (corners[t, 1, 0], corners[t, 1, 1], corners[t, 1, 2])
                c = (corners[t, 2, 0], corners[t, 2, 1], corners[t, 2, 2])
                ha, hb, hc = _dot(a, up) - level, _dot(b, up) - level, _dot(c, up) - level
                wet_corners = (ha < 0) + (hb < 0) + (hc < 0)
                if wet_corners >= 2:
                    under = _plus(under, _cone(a, b, c, 1.0))
                if wet_corners == 0 or wet_corners == 3:
                    continue

                # The water cuts off a tip at corner a, which is the whole wet part or else the whole dry part.
                if (ha < 0) == (hb < 0):
                    a, b, c, ha, hb, hc = c, a, b, hc, ha, hb
                elif (ha < 0) == (hc < 0):
                    a, b, c, ha, hb, hc = b, c, a, hb, hc, ha
                p, q = _between(a, b, ha / (ha - hb)), _between(a, c, ha / (ha - hc))
                sign = 1.0 if ha < 0 else -1.0
                under = _plus(under, _cone(a, p, q, sign))

                # Green's theorem along the waterline, whose pieces may come in any order.
                pu, pv, qu, qv = _dot(p, forward), _dot(p, port), _dot(q, forward), _dot(q, port)
                swept = sign * (qu * pv - pu * qv)
                area += swept
                su += swept * (pu + qu)
                sv += swept * (pv + qv)
                iuu += swept * (pu * pu + pu * qu + qu * qu)
                iuv += swept * (pu * (2 * pv + qv) + qu * (pv + 2 * qv))
                ivv += swept * (pv * pv + pv * qv + qv * qv)
        # Climb out of finished subtrees to the next sibling. Climbing past the root ends the walk.
        while node & 1:
            node >>= 1
        if node:
            node += 1

    area, su, sv = area / 2, su / 6, sv / 6
    moment = (under[1], under[2], under[3])
    return Immersion(
        heel=0.0,
        trim=0.0,
        level=level,
        volume=under[0] + level * area / 3,
        mu=_dot(moment, forward) + level * su / 4,
        mv=_dot(moment, port) + level * sv / 4,
        mw=_dot(moment, up) + level * level * area / 4,
        area=area,
        su=su,
        sv=sv,
        iuu=iuu / 12,
        iuv=iuv / 24,
        ivv=ivv / 12,
    )


Cone = tuple[float, float, float, float]  # a volume and its first moments in x, y and z


@_compiled
def _cone(a: Vector, b: Vector, c: Vector, sign: float) -> Cone:
    normal = (b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0])
    volume = _dot(a, normal) * (sign / 6)
    quarter = volume / 4
    return volume, quarter * (a[0] + b[0] + c[0]), quarter * (a[1] + b[1] + c[1]), quarter * (a[2] + b[2] + c[2])


@_compiled
def _plus(a: Cone, b: Cone) -> Cone:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]


@_compiled
def _minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@_compiled
def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@_compiled
def _between(a: Vector, b: Vector, share: float) -> Vector:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])
