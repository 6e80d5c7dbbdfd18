"""`stability flood` and `stability floodable-length`: one loading condition of a vessel, flooded on its hull."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from stability.cli.options import AsJson
from stability.cli.printing import print_columns
from stability.core.units import ANGLE, LENGTH, measure
from stability.loading.building import built
from stability.vessel.files import read_vessel

VesselWithHull = Annotated[Path, typer.Argument(help="A vessel file with a hull, or a zip of one.")]
Condition = Annotated[str, typer.Option(help="The loading condition's name.")]

HEEL_STEP = 5  # degrees between the printed rows of the curve
FIGURES = {
    "heel": ("Heel to starboard", ANGLE),
    "draft_aft": ("Draft aft", LENGTH),
    "draft_forward": ("Draft forward", LENGTH),
    "gm": ("GM, upright", LENGTH),
    "margin_line_clearance": ("Margin line clearance", LENGTH),
}


def flood(
    vessel: VesselWithHull,
    condition: Condition,
    compartments: Annotated[str, typer.Option(help="The names of the compartments to flood.", metavar="A,B")],
    as_json: AsJson = False,
) -> None:
    """Flood compartments by the lost-buoyancy method, at the permeabilities in the rules, and print the result."""
    from stability.assessment.flooding import FloodingTrial

    given, _ = built(read_vessel(vessel))
    result: dict[str, Any] = FloodingTrial(given, condition).flood(compartments)
    if as_json:
        typer.echo(json.dumps(result))
        return
    typer.echo(f"The vessel {result['fate']}.")
    for name, (label, quantity) in FIGURES.items():
        if result[name] is not None:
            typer.echo(f"{label}: {measure(result[name], quantity.unit(given.units))}")
    rows = [row for row, angle in enumerate(result["angle"]) if angle % HEEL_STEP == 0]
    columns = {name: [result[name][row] for row in rows] for name in ("angle", "gz")}
    print_columns(columns if rows else {}, result["notes"], given.units, as_json=False)


def floodable_length(
    vessel: VesselWithHull,
    condition: Condition,
    permeability: Annotated[
        float, typer.Option(help="The fraction of the space that floods: above 0, up to 1.")
    ] = 0.95,
    as_json: AsJson = False,
) -> None:
    """Print the floodable-length curve: how much length can flood before the margin line is submerged."""
    from stability.assessment.flooding import FloodingTrial

    given, _ = built(read_vessel(vessel))
    print_columns(FloodingTrial(given, condition).floodable_lengths(permeability), (), given.units, as_json=as_json)
