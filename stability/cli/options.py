"""The arguments and flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

VesselFile = Annotated[Path, typer.Argument(help="A vessel file, or a zip of one with its tables and hull.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]
