"""`stability load`: tests one load against the limits of the vessel's letter."""

import json
from pathlib import Path
from typing import Annotated

import typer

from stability.assessment.loads import check_load
from stability.cli.options import AsJson, VesselFile
from stability.cli.printing import plain_console, plain_table
from stability.core.errors import InputError
from stability.core.units import LENGTH, WEIGHT, Units
from stability.results.load_check import LoadCheck
from stability.vessel.files import read_vessel

EXIT_STATUS = {True: 0, False: 1, None: 3}
STYLES = {True: "green", False: "bold red", None: "yellow"}


def load(
    vessel: VesselFile,
    load: Annotated[Path, typer.Argument(help="A JSON file of the persons, tank fills and weights aboard.")],
    as_json: AsJson = False,
) -> None:
    """Check a load against the letter. Exits with 0 if allowed, 1 if not, 2 for unusable input, 3 if unchecked."""
    read = read_vessel(vessel)
    try:
        answer = check_load(read, load)
    except InputError as error:
        raise InputError(error.source or str(vessel), error.problems) from None
    if as_json:
        print(json.dumps(answer.model_dump(mode="json"), indent=1))
    else:
        _print(answer, read.units)
    raise typer.Exit(EXIT_STATUS[answer.allowed])


def _print(answer: LoadCheck, units: Units) -> None:
    console = plain_console()
    console.print(answer.headline, style=STYLES[answer.allowed])
    for heading, sentences in (("Breaches", answer.breaches), ("Not checked", answer.unchecked)):
        if sentences:
            console.print(f"\n{heading}", style="bold")
            console.print(*(f"- {sentence}" for sentence in sentences), sep="\n")
    table = plain_table("", "This load", "The letter", "")
    for gauge in answer.gauges:
        table.add_row(gauge.label, gauge.words, gauge.limit, "" if gauge.kept else "breach")
    if answer.gauges:
        console.print("", table)
    if answer.displacement and answer.kg:
        console.print(f"\nDisplacement {WEIGHT.show(answer.displacement, units)}, KG {LENGTH.show(answer.kg, units)}.")
    console.print("\nThis is not an approved stability instrument. The stability letter governs.")
