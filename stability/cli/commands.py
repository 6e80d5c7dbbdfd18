"""The list of subcommands. Each one's module is imported only when it is run, so that the others cost nothing."""

from importlib import import_module
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup
from typer.main import get_command

# By name: the module that has a function of that name, and the line that `stability --help` shows.
COMMANDS = {
    "check": ("check", "Check a vessel against every rule that applies."),
    "limits": ("limits", "Find the maximum KG, passengers and draft, and the remedies for a failure."),
    "load": ("load", "Check a load against the letter."),
    "read": ("read", "Read a table from a file."),
    "hydrostatics": ("hull", "Print a hull's hydrostatics."),
    "gz": ("hull", "Print a hull's righting arms (GZ)."),
    "flood": ("flood", "Flood compartments, and print the result."),
    "floodable-length": ("flood", "Print the floodable-length curve."),
}


def load_command(name: str) -> Any:
    """Imports a subcommand, and returns it with its arguments and flags."""
    module, _ = COMMANDS[name]
    alone = typer.Typer(add_completion=False)
    alone.command(name)(getattr(import_module(f"stability.cli.{module}"), name.replace("-", "_")))
    return get_command(alone)


class LazyGroup(TyperGroup):
    """Lists the subcommands by name and summary alone, and loads the one that is chosen."""

    def __init__(self, **options: Any) -> None:
        options["commands"] = {name: TyperCommand(name, help=summary) for name, (_, summary) in COMMANDS.items()}
        super().__init__(**options)

    def resolve_command(self, ctx: Any, args: list[str]) -> tuple[str | None, Any, list[str]]:
        name, _, rest = super().resolve_command(ctx, args)
        return name, load_command(name) if name else None, rest
