"""The gaps, holes and doubled surfaces of CAD exports: each is healed within its stated bound, or refused."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import stability
from stability.core.units import Units
from stability.readers.hulls import HullChoices
from stability.readers.hulls.source import HullSource
from tests.stability.readers.hulls.damage import KINDS, Boat, both_sides, enclosed, joined, pierced, subdivided, trial
from tests.stability.readers.hulls.making import binary_stl, box, noted, obj, quads, read, refusal, skin, volume

CASES = Path(__file__).with_name("cases")
BOTH_SYSTEMS = pytest.mark.parametrize("units", Units)


def kinds_of(geometry):
    return {repair.kind for repair in geometry.repairs}


def without(patches, *words):
    return {name: each for name, each in patches.items() if not any(word in name for word in words)}


@pytest.mark.parametrize(
    ("name", "choices", "draft", "expected", "within"),
    [
        ("dry-well", {}, 1.5, 30 * 10 * 1.5, 1e-9),
        ("pinhole", {}, 2, 30 * 10 * 2, 1e-9),
        ("open-transom", {"close_transom": True}, 2, 30 * 10 * 2, 1e-9),
        # Half an ellipse of 5 by 4 ft, to half its depth: 30 × 5 × 4 × (π/3 − √3/4) = 368.5, less 0.4% for its facets.
        ("patch-gaps", {}, 2, 367.1, 1e-3),
    ],
)
def test_reported_cases(name, choices, draft, expected, within):
    hull = stability.read_hull(CASES / f"{name}.stl", units="us", **choices)
    assert hull.hydrostatics([draft]).volume == approx([expected], rel=within)


def test_a_dry_well_keeps_its_waterplane():
    km = stability.read_hull(CASES / "dry-well.stl", units="us").hydrostatics([1.5]).km
    assert km == approx([1.5 / 2 + 10**2 / (12 * 1.5)])


def test_an_open_transom_names_the_choice_that_closes_it():
    with pytest.raises(stability.InputError, match=r"flat transom.*close_transom"):
        stability.read_hull(CASES / "open-transom.stl", units="us")


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "missing triangle"])
def test_each_kind_of_damage_is_healed(kind):
    assert [trial(seed, [kind], widest=3e-4).outcome() for seed in range(4)] == ["healed"] * 4


def test_damage_in_any_mixture_is_healed_or_refused():
    outcomes = Counter(trial(seed, widest=3e-2).outcome() for seed in range(40))
    assert not outcomes["wrong"] and outcomes["healed"] >= 25 and outcomes["refused"] >= 3


def test_loose_patches_give_the_closed_form(tmp_path):
    """A Wigley hull, 20 by 4 by 1.25 m, in eight patches that are meshed apart and stop 1 mm short of each other."""

    def patch(x, z, side, panels):
        along, up = np.linspace(x[0] + 5e-4, x[1] - 5e-4, panels), np.linspace(z[0] + 5e-4, z[1], panels // 2)
        breadth = 2 * np.outer(1 - (along / 10 - 1) ** 2, 1 - np.minimum(up / 1.25 - 1, 0) ** 2)
        return skin(np.stack(np.broadcast_arrays(along[:, None], side * breadth, up), axis=2))

    spans = [(x, z, side) for x in ((0, 9), (9, 20)) for z in ((0, 1.25), (1.2505, 2.5)) for side in (1, -1)]
    (tmp_path / "hull.stl").write_bytes(binary_stl(*(patch(*span, 70 + 3 * n) for n, span in enumerate(spans))))
    table = stability.read_hull(tmp_path / "hull.stl", units="metric").hydrostatics([1.25])
    assert table.volume == approx([4 / 9 * 20 * 4 * 1.25], rel=1e-3)
    assert table.km == approx([5 / 8 * 1.25 + 3 * 4**2 / (35 * 1.25)], rel=1e-3)


def in_two(gap):
    """A barge 20 long with a gap all round it amidships, which runs along its surface."""
    return np.vstack([box(x=(0, 10 - gap / 2), without=["bow"]), box(x=(10 + gap / 2, 20), without=["stern"])])


@BOTH_SYSTEMS
def test_the_widest_gap(units):
    geometry = read(in_two(0.0198), units=units)
    assert volume(geometry.buoyant) == approx(240) and geometry.error == approx(0, abs=1e-9)
    assert geometry.repairs[0].lines[..., 0] == approx(10) and noted(geometry, "up to 0.02 ")
    assert "hole" in refusal(in_two(0.0202), units=units)


def with_a_low_bottom(drop):
    return np.vstack([box(without=["bottom"]), box()[:2] - (0, 0, drop)])


@BOTH_SYSTEMS
def test_the_largest_error(units):
    # The bottom meets the sides halfway, and sweeps 120 × drop / 2 of about 240: 0.1% when the drop is 0.004.
    geometry = read(with_a_low_bottom(0.0039), units=units)
    assert geometry.error == approx(120 * 0.0039 / 2, rel=1e-4) == volume(geometry.buoyant) - 240
    assert noted(geometry, "by at most 0.098%")
    assert "in doubt by 0.103%, and the limit is 0.1%" in refusal(with_a_low_bottom(0.0041), units=units)


@BOTH_SYSTEMS
def test_the_largest_hole(units):
    # A triangle of the bottom has an area of 60, and the limit is 20² / 10,000 = 0.04.
    geometry = read(pierced(box(), 0, (0.039 / 60) ** 0.5), units=units)
    assert volume(geometry.buoyant) == approx(240) and kinds_of(geometry) == {"hole"} and geometry.error > 0
    assert "too large to heal" in refusal(pierced(box(), 0, (0.041 / 60) ** 0.5), units=units)


def test_a_pinhole_in_the_deck_is_filled_but_a_small_hatch_still_floods():
    assert read(pierced(box(), 2, 0.01)).closed_rim is None
    edge = [(0, -3, 2), (20, -3, 2), (20, 3, 2), (0, 3, 2), (0, -3, 2)]
    hatch = [(9, 0, 2), (9.1, 0, 2), (9.1, 0.1, 2), (9, 0.1, 2), (9, 0, 2)]
    assert len(read(np.vstack([box(without=["deck"]), skin([edge, hatch])])).closed_rim) == 4


def test_a_refusal_gives_the_edges_of_the_hole():
    source = HullSource(binary_stl(box(without=["bottom"])), "hull.stl", Units.US)
    with pytest.raises(stability.InputError):
        source.geometry(HullChoices())
    assert source.hole_edges.shape == (4, 2, 3) and source.hole_edges[..., 2] == approx(0)


def test_topsides_beyond_a_wide_gap_are_not_taken_for_a_deckhouse():
    bottom, top = box(z=(0, 1), without=["deck"]), box(z=(1.05, 2), without=["bottom"])
    assert "hole" in refusal(np.vstack([bottom, top]))


@pytest.mark.parametrize("half", [False, True])
def test_an_open_deck_with_a_forecastle(half):
    patches = Boat().patches()
    closed, opened = enclosed(joined(both_sides(patches))), without(patches, "deck")
    geometry = read(joined(opened if half else both_sides(opened)))
    assert volume(geometry.buoyant) == approx(closed, rel=1e-6) and noted(geometry, "with 1 step")
    assert (geometry.closed_rim[:, 2].min(), geometry.closed_rim[:, 2].max()) == approx((3, 3.8))


def walled(profile, ends=(0, -1)):
    """An undecked barge 6 wide, whose sheer runs through these (x, z)."""
    sections = [[(x, -3, z), (x, -3, 0), (x, 3, 0), (x, 3, z)] for x, z in profile]
    return np.vstack([skin(sections), *(quads([sections[end][:: 1 if end else -1]]) for end in ends)])


def test_a_well_deck_between_sloping_breaks():
    profile = [(0, 3), (4, 3), (4.5, 2), (14, 2), (14.2, 3.5), (20, 3.5)]
    geometry = read(walled(profile))
    assert volume(geometry.buoyant) == approx(6 * np.trapezoid(*np.array(profile).T[::-1]))
    assert noted(geometry, "2 steps")


def test_a_notch_in_one_side_is_not_a_step():
    notched = walled([(0, 2), (8, 2), (12, 2), (20, 2)])
    in_notch = (notched[..., 1] == 3).all(axis=1) & np.isin(notched[..., 0], (8, 12)).all(axis=1)
    assert "hole" in refusal(notched[~in_notch], close_transom=True)


@BOTH_SYSTEMS
@pytest.mark.parametrize("deck", [[], ["deck"]])
def test_a_transom_is_closed_only_when_confirmed(deck, units):
    assert "flat transom" in refusal(box(without=["stern", *deck]), units=units)
    geometry = read(box(without=["stern", *deck]), units=units, close_transom=True)
    assert volume(geometry.buoyant) == approx(240) and "transom" in kinds_of(geometry)
    assert (geometry.closed_rim is None) if not deck else (geometry.closed_rim[:, 2] == 2).all()


@pytest.mark.parametrize(("bulge", "is_flat"), [(0.115, True), (0.125, False)])
def test_a_transom_must_be_flat(bulge, is_flat):
    # It may be 1% of the breadth, 0.06, to each side of its plane.
    def ring(x, middle):
        return [(x, -3, 0), (middle, 0, 0), (x, 3, 0), (x, 3, 2), (middle, 0, 2), (x, -3, 2), (x, -3, 0)]

    hull = skin([ring(0, -bulge), ring(20, 20), [(20, 0, 1)] * 7])
    if is_flat:
        assert volume(read(hull, close_transom=True).buoyant) == approx(240, rel=0.005)
    else:
        assert "hole" in refusal(hull, close_transom=True)


@pytest.mark.parametrize("missing", ["bottom", "port"])
def test_confirming_a_transom_closes_no_other_hole(missing):
    assert "hole" in refusal(box(without=[missing]), close_transom=True)


@pytest.mark.parametrize("off", [-0.004, 0.004])
def test_a_half_hull_that_misses_the_centerline(off):
    geometry = read(box(y=(off, 3), without=["starboard"]))
    assert volume(geometry.buoyant) == approx(240) and noted(geometry, "port half")


@pytest.mark.parametrize(
    "extra",
    [
        subdivided(box()[:2]),
        subdivided(box(z=(0, 1.9), without=["deck"])),
        quads([[(8, -2.9, 0.1), (8, 2.9, 0.1), (8, 2.9, 1.9), (8, -2.9, 1.9)]]),
        quads([[(1, 0, -1), (6, 0, -1), (6, 0, 0), (1, 0, 0)]]),
    ],
    ids=["bottom again", "skin again", "bulkhead", "skeg"],
)
def test_a_loose_sheet_that_adds_nothing_is_dropped(extra):
    geometry = read(np.vstack([box(), extra]))
    assert volume(geometry.buoyant) == approx(240) and kinds_of(geometry) == {"dropped"}


def test_parts_are_chosen_by_name():
    content = obj(Hull=box(), Dock=box(y=(10, 30), without=["bottom"]))
    assert "hole" in refusal(content)
    geometry = read(content, parts=["hull"])
    assert volume(geometry.buoyant) == approx(240) and noted(geometry, 'Left out as chosen: "Dock"')
    assert 'no part called "Hul": it has "Hull" and "Dock"' in refusal(content, parts=["Hul"])


def overlapping():
    """A barge whose bottom is two sheets that lap each other."""
    return np.vstack([box(without=["bottom"]), box(x=(0, 12))[:2], box(x=(8, 20))[:2]])


def test_overlapping_surfaces_are_rebuilt_from_sections():
    geometry = read(overlapping(), from_sections=True)
    assert volume(geometry.buoyant) == approx(240) and noted(geometry, "Rebuilt from")


def test_sections_follow_a_curved_hull_with_a_step_and_no_deck():
    patches = Boat().patches()
    geometry = read(joined(without(patches, "deck")), from_sections=True)
    assert abs(volume(geometry.buoyant) - enclosed(joined(both_sides(patches)))) <= geometry.error
    assert geometry.closed_rim[:, 2].min() == approx(3)


def test_sections_bridge_a_narrow_gap_and_refuse_what_is_missing():
    assert volume(read(in_two(0.015), from_sections=True).buoyant) == approx(240)
    assert "hole" in refusal(in_two(1), from_sections=True)
    assert "hole" in refusal(box(without=["bottom"]), from_sections=True)
    assert "flat transom" in refusal(box(without=["stern"]), from_sections=True)
    assert volume(read(box(without=["stern"]), from_sections=True, close_transom=True).buoyant) == approx(240)


def notched(deck=()):
    """A barge with a transom that is cut down to z = 0.8, for 2 m of its breadth."""
    panels = [(-3, -1, 2), (-1, 1, 0.8), (1, 3, 2)]
    transom = quads([[(0, a, 0), (0, a, z), (0, b, z), (0, b, 0)] for a, b, z in panels])
    return np.vstack([box(without=["stern", *deck]), transom])


@pytest.mark.parametrize("confirmed", [False, True])
def test_a_notch_in_a_transom_stays_a_way_in_for_water(confirmed):
    geometry = read(notched(["deck"]), close_transom=confirmed)
    assert volume(geometry.buoyant) == approx(240) and geometry.closed_rim[:, 2].min() == approx(0.8)
    assert "too large" in refusal(notched(), close_transom=confirmed)
    assert "too large" in refusal(notched(["deck"]), close_transom=confirmed, from_sections=True)


@pytest.mark.parametrize("deck", [[], ["deck"]])
@pytest.mark.parametrize("top", [1.95, 2])
def test_a_loose_cockpit_is_cut_out(top, deck):
    geometry = read(np.vstack([box(without=deck), box(x=(2, 8), y=(-2, 2), z=(1, top), without=["deck"])]))
    assert volume(geometry.buoyant) == approx(240 - 6 * 4 * 1)
    assert [recess.sole for recess in geometry.recesses] == approx([1])


def test_a_skeg_that_is_open_at_its_root_lets_no_water_in():
    skeg = box(x=(1, 6), y=(-0.1, 0.1), z=(-1, 0.1), without=["deck"])
    geometry = read(np.vstack([box(), skeg]))
    assert volume(geometry.buoyant) == approx(241) and geometry.closed_rim is None
    assert read(np.vstack([box(without=["deck"]), skeg])).closed_rim[:, 2].min() == 2


def test_a_named_bulwark_is_not_joined_to_an_open_hull():
    bulwark = subdivided(box(z=(2.001, 2.8), without=["deck", "bottom"]))
    geometry = read(obj(Hull=box(without=["deck"]), Bulwark=bulwark))
    assert volume(geometry.buoyant) == approx(240) and geometry.parts == ("Bulwark",)


def test_a_loose_deck_is_not_dropped_for_a_lid_on_the_bulwarks():
    sides, deck = box(z=(0, 3), without=["deck"]), box()[2:4]
    assert "deck or sole that is not joined" in refusal(np.vstack([sides, deck]))
    assert volume(read(np.vstack([sides, deck]), from_sections=True).buoyant) == approx(240)


def test_a_body_that_is_adrift_is_pointed_out():
    assert noted(read(obj(Hull=box(), Cube=box(x=(21, 22), y=(0, 1), z=(0, 1)))), "Not touching the hull")
    assert not noted(read(np.vstack([box(y=(2, 4)), box(y=(-4, -2))])), "Not touching the hull")


def test_sections_close_the_deck_of_each_hull_of_a_catamaran():
    hulls = np.vstack([box(y=(2, 4), without=["deck"]), box(y=(-4, -2), without=["deck"])])
    assert volume(read(hulls, from_sections=True).buoyant) == approx(160)


def test_sections_close_the_deck_of_a_smooth_hull():
    x, z = np.meshgrid(np.linspace(-1, 1, 13), np.linspace(0, 1, 11), indexing="ij")
    half = skin(np.stack([6 + 6 * x, 1.5 * (1 - x**2) * (2 * z - z**2), 1.5 * z], axis=-1))
    assert volume(read(half, from_sections=True).buoyant) == approx(volume(read(half).buoyant), rel=1e-4)
