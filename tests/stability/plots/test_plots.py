import pytest

from stability.core.units import Units
from stability.plots import assumptions, righting_arms
from stability.plots.damage import plot_damaged_curve, plot_floodable_length, plot_flooded
from stability.results.assumptions import Picture
from stability.results.report import Report
from tests.released.runs import stored_run
from tests.stability.rules.boats import CURVE_P, CURVE_Q, made
from tests.vessels import judge


@pytest.mark.parametrize(
    ("curve", "arms", "lowest"),
    [(CURVE_P, ("1.349", "1.332", "1.634"), 0), (CURVE_Q, ("1.338", "1.354", "1.367"), -0.5)],
)
def test_the_heeling_arms_and_all_of_their_area_are_drawn(monkeypatch, curve, arms, lowest):
    monkeypatch.setattr(righting_arms, "as_svg", lambda figure: figure.axes[0])
    report = judge(made("sloop", {"conditions.0.righting_arms": curve}))
    sailing = [found for found in report.findings if found.id.startswith("171.055")]
    axes = righting_arms.plot_condition(report.conditions[0], sailing, Units.US)
    labels = {f"HZ{letter} {arm} ft × cos²θ" for letter, arm in zip("ABC", arms, strict=True)}
    assert labels <= set(axes.get_legend_handles_labels()[1])
    assert axes.get_xlim()[1] >= 90
    assert axes.get_ylim()[0] < lowest


def test_the_damage_plots_draw_from_a_stored_report():
    report = Report.model_validate(stored_run("ferry-400.vessel")["report"])
    damage, findings = report.damage, [found for found in report.findings if found.state == 0]
    plots = [
        plot_floodable_length(damage, damage.floodable_lengths, Units.US, report.hull),
        plot_flooded(damage, damage.states[0], Units.US),
        plot_damaged_curve(damage.states[0], findings, Units.US),
    ]
    assert all(b"<svg" in plot for plot in plots)


@pytest.mark.parametrize("name", ["launch.vessel", "launch.with-hull", "pontoon-boat.vessel"])
def test_an_assumption_is_drawn_where_it_lies_with_or_without_a_hull(monkeypatch, name):
    monkeypatch.setattr(assumptions, "as_svg", lambda figure: figure.axes[0])
    stored, house = stored_run(name), ((5, 4), (5, 30), (20, 30), (20, 4))
    picture = Picture(stated=(((18, 2.4),), ((9, 2),)), limit=(((0, 5.5), (38, 5.5)),), cautious=(house,))
    axes = assumptions.plot_assumption(picture, Report.model_validate(stored["report"]), stored["document"])
    drawn = {label: shape for shape, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    assert drawn["Stated"].get_xydata().tolist() == [[18, 2.4]]
    assert drawn["Limit"].get_xydata().tolist() == [[0, 5.5], [38, 5.5]]
    assert drawn["Cautious"].get_xy()[:4].tolist() == [list(point) for point in house]
    assert axes.get_ylim()[1] > 30


def test_a_mast_does_not_flatten_the_picture_of_an_assumption(monkeypatch):
    monkeypatch.setattr(assumptions, "as_svg", lambda figure: figure.axes[0])
    stored = stored_run("schooner.with-hull")
    report = Report.model_validate(stored["report"])
    axes = assumptions.plot_assumption(Picture(stated=(((27, 5),),)), report, stored["document"])
    masthead = max(z for loop in report.hull.profile for _, z in loop)
    assert stored["document"]["vessel"]["depth"] < axes.get_ylim()[1] < masthead / 2
