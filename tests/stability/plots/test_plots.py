import pytest

from stability.core.units import Units
from stability.plots import righting_arms
from tests.stability.rules.boats import CURVE_P, CURVE_Q, made
from tests.vessels import judge


@pytest.mark.parametrize(
    ("curve", "arms", "lowest"),
    [(CURVE_P, ("1.349", "1.332", "1.634"), 0), (CURVE_Q, ("1.338", "1.354", "1.367"), -0.5)],
)
def test_the_heeling_arms_and_all_of_their_area_are_drawn(monkeypatch, curve, arms, lowest):
    monkeypatch.setattr(righting_arms, "as_svg", lambda figure: figure.axes[0])
    report = judge(made("sloop", {"conditions.0.righting_arms": curve})).model_dump(mode="json")
    sailing = [found for found in report["findings"] if found["id"].startswith("171.055")]
    axes = righting_arms.plot_condition(report["conditions"][0], sailing, Units.US)
    labels = {f"HZ{letter} {arm} ft × cos²θ" for letter, arm in zip("ABC", arms, strict=True)}
    assert labels <= set(axes.get_legend_handles_labels()[1])
    assert axes.get_xlim()[1] >= 90
    assert axes.get_ylim()[0] < lowest
