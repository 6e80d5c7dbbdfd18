"""One condition's curve in two revisions."""

from stability.core.units import LENGTH, Units, measure
from stability.plots.canvas import INK, LIMIT, MUTED, as_svg, canvas
from stability.results.report import ConditionSummary


def plot_revisions(before: ConditionSummary, before_units: Units, after: ConditionSummary, units: Units) -> bytes:
    with canvas(6.8, 3.8) as figure:
        axes = figure.subplots()
        axes.axhline(0, color=MUTED, linewidth=0.8)
        drawn = (("Earlier", before, before_units, LIMIT, "--"), ("Later", after, units, INK, "-"))
        for label, condition, given_in, color, dash in drawn:
            arms = [LENGTH.convert(arm, given_in, units) for arm in condition.gz]
            axes.plot(condition.angle, arms, dash, color=color, label=label)
            if isinstance(angle := condition.downflooding_angle, int | float):
                words = f"{label} downflooding, {measure(angle, 'deg', 3)}"
                axes.axvline(angle, color=color, linestyle=dash, linewidth=0.8, label=words)
        axes.set(xlabel="Heel, degrees", ylabel=f"GZ, {LENGTH.unit(units)}", xlim=(0, None))
        figure.legend(loc="outside lower center", ncols=2)
        return as_svg(figure)
