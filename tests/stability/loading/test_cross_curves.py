"""Conditions floated on tables, against the box's closed forms and the section integrator."""

from math import atan, degrees

import numpy as np
import pytest

from stability.loading.floated import Unknown
from stability.loading.from_tables import float_conditions
from stability.vessel.model import Vessel
from tests.naval import forms
from tests.naval.booklet import Booklet, printed, stacked
from tests.stability.audit import box
from tests.stability.audit.box import GM, HEELS, KG, KM, wall_sided

METRE = {"metric": 1.0, "us": 1 / 0.3048}
ANGLE_FIELDS = ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle"]

in_both_systems = pytest.mark.parametrize("units", METRE)


def afloat(units="metric", condition=None, **tables):
    tables = {"hydrostatics": box.hydrostatics(), "cross_curves": box.cross_curves(), **tables}
    return float_conditions(box.vessel(units, {"kg": KG, **(condition or {})}, **tables))[0]


def angle_of(condition, field):
    return getattr(condition.toward(None), field.removesuffix("_angle"))


@in_both_systems
def test_draft_gm_and_gz_of_the_box(units):
    loaded, metre = afloat(units), METRE[units]
    assert (loaded.draft, loaded.km, loaded.gm) == pytest.approx((2 * metre, KM * metre, GM * metre))
    assert list(loaded.curves) == [None]
    assert loaded.curves[None].angle == pytest.approx(HEELS)
    assert loaded.curves[None].gz == pytest.approx(wall_sided() * metre)


def test_between_rows_is_a_straight_line():
    loaded = afloat(condition={"displacement": 825})
    assert loaded.draft == pytest.approx(2.0625)
    assert loaded.km == pytest.approx(0.75 * KM + 0.25 * (1.125 + 100 / 27))
    assert loaded.curves[None].gz == pytest.approx(0.75 * wall_sided() + 0.25 * wall_sided(draft=2.25))


@in_both_systems
@pytest.mark.parametrize("assumed_kg", [2.0, 4.5])
def test_the_assumed_kg_is_honoured(units, assumed_kg):
    loaded = afloat(units, cross_curves=box.cross_curves(assumed_kg=assumed_kg))
    assert loaded.curves[None].gz == pytest.approx(wall_sided() * METRE[units])


@pytest.mark.parametrize("heels", [HEELS[1:], -HEELS, np.arange(-20, 21, 2.0)])
def test_a_table_from_any_side_gives_the_same_curve(heels):
    assert afloat(cross_curves=box.cross_curves(heels)).curves[None].gz == pytest.approx(wall_sided())


def test_cross_curves_by_draft():
    table = {**box.cross_curves(), "displacement": None, "draft": [2.0, 2.25, 2.5]}
    assert afloat(condition={"displacement": 900}, cross_curves=table).curves[None].gz == pytest.approx(
        wall_sided(draft=2.25)
    )
    assert afloat(cross_curves=table, hydrostatics=None).curves[None].path == "hydrostatics"


@in_both_systems
@pytest.mark.parametrize("stated", [{}, {"gm": GM - 0.5}, {"gm": GM - 0.5, "righting_arms": box.curve(kg=KG + 0.5)}])
def test_free_surface_counts_once(units, stated):
    loaded = afloat(units, {"free_surface_moment": 400, **stated})
    assert loaded.gm == pytest.approx((GM - 0.5) * METRE[units])
    assert loaded.curves[None].gz == pytest.approx(wall_sided(kg=KG + 0.5) * METRE[units])


@pytest.mark.parametrize(("stated", "used"), [(GM + 0.01, GM), (GM - 0.01, GM - 0.01)])
def test_the_lesser_gm_counts(stated, used):
    assert afloat(condition={"gm": stated}).gm == pytest.approx(used)


@in_both_systems
@pytest.mark.parametrize(("tcg", "low", "high"), [(0.2, "port", "starboard"), (-0.2, "starboard", "port")])
def test_the_side_that_g_lies_on_has_the_lesser_arms(units, tcg, low, high):
    curves = afloat(units, {"tcg": tcg}).curves
    assert curves[low].gz == pytest.approx(wall_sided(tcg=-0.2) * METRE[units])
    assert curves[high].gz == pytest.approx(wall_sided(tcg=0.2) * METRE[units])
    assert curves[low].equilibrium_angle == pytest.approx(degrees(atan(0.2 / GM)), abs=0.06)


@in_both_systems
@pytest.mark.parametrize("field", ANGLE_FIELDS)
@pytest.mark.parametrize("keys", [{"draft": [1.5, 3.5]}, {"displacement": [600, 1400]}])
def test_an_angle_from_its_table(units, field, keys):
    tables = {f"{field}s": {**keys, "angle": [40, 20]}}
    assert angle_of(afloat(units, **tables), field) == pytest.approx(35)
    assert angle_of(afloat(units, {field: 36}, **tables), field) == pytest.approx(35)
    assert angle_of(afloat(units, {field: 34}, **tables), field) == 34


def test_a_table_overrules_no_downflooding():
    table = {"draft": [1.5, 3.5], "angle": [40, 20]}
    assert afloat(condition={"downflooding_angle": "none"}).toward(None).downflooding == "none"
    assert afloat(condition={"downflooding_angle": "none"}, downflooding_angles=table).toward(None).downflooding == 35


@in_both_systems
@pytest.mark.parametrize(("edge", "outward"), [(400, -1), (1600, 1)])
def test_the_edges_of_the_hydrostatics(units, edge, outward):
    for inside in (edge, edge - outward * 0.01):
        assert afloat(units, {"displacement": inside}).draft == pytest.approx(inside / 400 * METRE[units])
    outside = afloat(units, {"displacement": edge + outward * 0.01})
    assert {outside.draft.path, outside.km.path, outside.gm.path} == {"hydrostatics"}


@in_both_systems
@pytest.mark.parametrize(("edge", "outward"), [(800, -1), (1000, 1)])
def test_the_edges_of_the_cross_curves(units, edge, outward):
    for inside in (edge, edge - outward * 0.01):
        arms = afloat(units, {"displacement": inside}).curves[None].gz
        assert arms == pytest.approx(wall_sided(draft=edge / 400) * METRE[units], rel=1e-3)
    assert afloat(units, {"displacement": edge + outward * 0.01}).curves[None].path == "cross_curves"


@in_both_systems
@pytest.mark.parametrize("field", ANGLE_FIELDS)
@pytest.mark.parametrize(("edge", "outward", "angle"), [(600, -1, 40), (1400, 1, 20)])
def test_the_edges_of_an_angle_table(units, field, edge, outward, angle):
    def at(displacement):
        tables = {f"{field}s": {"draft": [1.5, 3.5], "angle": [40, 20]}}
        return angle_of(afloat(units, {"displacement": displacement}, **tables), field)

    assert (at(edge), at(edge - outward * 0.01)) == pytest.approx((angle, angle), abs=0.001)
    assert at(edge + outward * 0.01).path == f"{field}s"


def balancing_lcg(trim):
    """B of the trimmed box, less the lean of the vertical through it up to G."""
    return 20 + 40 * trim / 24 - (KG - 1 - trim**2 / 48) * trim / 40


@in_both_systems
@pytest.mark.parametrize("trim", [-1.0, 0.0, 1.0])
def test_several_trims_by_trim_or_by_lcg(units, trim):
    for condition in ({"trim": trim}, {"lcg": balancing_lcg(trim)}):
        loaded = afloat(units, condition, hydrostatics=box.trimmed_hydrostatics())
        assert (loaded.trim, loaded.km) == pytest.approx(np.array([trim, KM + trim**2 / 48]) * METRE[units], abs=1e-6)


def test_between_trims_is_a_straight_line():
    assert afloat(condition={"trim": 0.25}, hydrostatics=box.trimmed_hydrostatics()).km == pytest.approx(KM + 0.25 / 48)


@in_both_systems
@pytest.mark.parametrize("trim", [-1.001, 1.001])
def test_beyond_the_trims(units, trim):
    for condition in ({"trim": trim}, {"lcg": balancing_lcg(trim)}):
        assert afloat(units, condition, hydrostatics=box.trimmed_hydrostatics()).gm.path == "hydrostatics"


@pytest.mark.parametrize("field", ANGLE_FIELDS)
def test_a_level_table_of_angles_is_off_a_trimmed_condition(field):
    tables = {"cross_curves": None, f"{field}s": {"draft": [1, 3], "angle": [30, 20]}}
    assert afloat(condition={"trim": 0.75}, hydrostatics=box.trimmed_hydrostatics(), **tables).trim_off_tables == 0.75


@pytest.mark.parametrize(("condition", "off"), [({}, 0.75), ({"trim": -0.5}, 0.25)])
def test_a_table_made_at_one_trim_is_off_a_condition_that_states_none(condition, off):
    table = box.hydrostatics()
    trimmed = {**table, "trim": [-0.75] * len(table["draft"])}
    assert afloat(condition=condition, hydrostatics=trimmed, cross_curves=None).trim_off_tables == off


def test_several_trims_need_a_trim_or_an_lcg():
    gm = afloat(hydrostatics=box.trimmed_hydrostatics()).gm
    assert isinstance(gm, Unknown)
    assert gm.path == "conditions.0.trim"


@pytest.mark.parametrize("hull", [forms.round_bilge(20, 6, 3, flare=0.1), forms.hard_chine(20, 6, 3)])
def test_a_trimmed_and_listing_hull_floats_as_the_integrator_floats_it(hull):
    booklet, drafts, heels = Booklet(hull, "metric"), np.arange(1.3, 1.71, 0.1), np.arange(0, 61, 10.0)
    trims = (-0.4, -0.2, 0.0)
    between_rows = booklet.hydrostatics([1.45], trim=-0.3)
    direct = booklet.condition(between_rows["displacement"][0], (between_rows["lcb"][0], -0.05, 2.1), 6.0, heels)
    tables = {
        "hydrostatics": stacked([booklet.hydrostatics(drafts, trim) for trim in trims], trims),
        "cross_curves": {
            **stacked([booklet.cross_curves(drafts, heels, trim) for trim in trims], trims),
            "angle": heels,
        },
    }
    loading = {key: direct[key] for key in ("displacement", "kg", "lcg", "tcg", "free_surface_moment")}
    kind = {"name": "Hull", "service": "other", "propulsion": "power", "hull_form": "monohull", "lbp": 20}
    document = {"units": "metric", "vessel": kind, "conditions": [{"name": "Loaded", **loading}], **tables}
    (loaded,) = float_conditions(Vessel.model_validate(printed(document, 6)))
    assert trims[0] < direct["trim"] < trims[-1]
    assert (loaded.draft, loaded.trim, loaded.gm) == pytest.approx(
        (direct["draft"], direct["trim"], direct["gm"]), abs=0.01
    )
    assert loaded.curves["starboard"].gz == pytest.approx(direct["righting_arms"]["gz"], abs=0.005)
