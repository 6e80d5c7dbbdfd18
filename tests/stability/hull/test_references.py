"""Against figures from elsewhere: a published hull, and the slow section integrator."""

import numpy as np
import pytest
from pytest import approx

import stability
from tests.naval import forms, integrator
from tests.shared import ROOT
from tests.stability.hull.solids import SEAWATER, afloat, loft, together

HULLS = ROOT.parent / "shared" / "hulls"


@pytest.fixture(scope="module")
def dtmb():
    if not (HULLS / "dtmb5415.stl").exists():
        pytest.skip("DTMB 5415 is not beside this checkout")
    return stability.read_hull(HULLS / "dtmb5415.stl", units="metric")


def reference(heading):
    """The columns of the table whose heading starts so. An empty cell is NaN."""
    text = (HULLS / "SOURCES.md").read_text(encoding="utf-8")
    lines = text[text.index(f"| {heading}") :].partition("\n\n")[0].splitlines()[2:]
    return [[(cell.replace(",", "").split() or ["nan"])[0] for cell in line.split("|")[1:-1]] for line in lines]


def test_dtmb_5415_righting_arms(dtmb):
    heel, published, trim, _, *exact = np.array(reference("Heel | Published GZ"), dtype=float).T
    known = ~np.isnan(published)
    assert heel.max() == 90
    for lcg, expected in zip((71.67, 70.33), exact, strict=True):
        arms = dtmb.righting_arms(displacement=8635, lcg=lcg, kg=7.555, angles=heel)
        assert arms.gz == approx(expected, abs=1e-4)
        assert arms.gz[known] == approx(published[known], abs=0.035)
    assert arms.trim_angle[known] == approx(trim[known], abs=0.025)


def test_dtmb_5415_hydrostatics(dtmb):
    draft, volume, lcb, kb, area, lcf, km, bml, _ = np.array(reference("Draft, m | Volume"), dtype=float).T
    table = dtmb.hydrostatics(draft)
    assert np.r_[table.lcb, table.kb, table.lcf, table.km] == approx(np.r_[lcb, kb, lcf, km], abs=1e-3)
    assert np.r_[table.volume, table.waterplane_area, table.longitudinal_bm] == approx(
        np.r_[volume, area, bml], abs=0.01
    )
    published = {name: float(value) for name, value, _ in reference("Quantity | Published")}
    assert dtmb.hydrostatics([6.15]).volume == approx(published["Volume"], rel=0.005)


def test_dtmb_5415_in_feet(dtmb):
    heel, *_, exact, _ = np.array(reference("Heel | Published GZ"), dtype=float).T
    hull, foot = stability.read_hull(HULLS / "dtmb5415.stl", units="us", unit="m"), 0.3048
    arms = hull.righting_arms(displacement=8635 / 1.0160469, lcg=71.67 / foot, kg=7.555 / foot, angles=heel)
    assert arms.gz * foot == approx(exact, abs=1e-4)


def lofted(form):
    return loft(form.x, form.y, form.z)


def twin():
    demihull = forms.hard_chine(24, 2, 2.5, stations=201)
    sides = [loft(demihull.x, demihull.y + offset, demihull.z) for offset in (-2.5, 2.5)]
    return forms.catamaran(demihull, 5), together(*sides)


def single(form):
    return form, lofted(form)


FORMS = {
    "round bilge": lambda: single(forms.round_bilge(24, 7, 3, flare=0.1, stations=201)),
    "tumblehome": lambda: single(forms.round_bilge(24, 7, 3, flare=-0.1, stations=201)),
    "hard chine": lambda: single(forms.hard_chine(24, 7, 3, stations=201)),
    "catamaran": twin,
}
MILLIMETRE = 1e-3  # the integrator fairs between stations, where the mesh is straight


@pytest.mark.parametrize("name", FORMS)
def test_against_the_section_integrator(name):
    form, solid = FORMS[name]()
    hull = afloat(solid)
    expected = integrator.hydrostatics(form, [1.2, 1.6], trim=-0.3)
    table = hull.hydrostatics([1.2, 1.6], trim=-0.3, lbp=24)
    for column, values in expected.items():
        assert getattr(table, column) == approx(values, rel=1e-3), column

    volume, g = expected["volume"][0], (expected["lcb"][0], 0.05, 2.2)
    loaded, angles = hull.loaded(volume * SEAWATER, g), np.arange(-180.0, 181.0, 15.0)
    assert loaded.righting_arms(angles).gz == approx(integrator.righting_arms(form, volume, g, angles), abs=MILLIMETRE)

    upright = integrator.float_free(form, volume, g, 0.0)
    held = integrator.sink(form, volume, [30.0], upright.slope)
    arm = g[1] * np.cos(np.pi / 6) - g[2] / 2 - held.u
    assert hull.loaded(volume * SEAWATER, g, fixed_trim=True).righting_arms([30]).gz == approx(arm, abs=MILLIMETRE)

    lines = [form.deck_edge, integrator.half_freeboard_line(form, upright)]
    ours = [loaded.first_under(form.deck_edge, "starboard").angle, loaded.half_freeboard_angle(lines[0], "starboard")]
    assert ours == approx(integrator.immersion_angles(form, volume, g, lines), abs=0.05)
