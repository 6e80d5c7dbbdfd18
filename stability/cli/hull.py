"""`stability hydrostatics` and `stability gz`: tables calculated from a hull."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from stability.cli.options import AsJson
from stability.cli.printing import print_columns
from stability.core.errors import InputError
from stability.core.units import SEA_WATER, Units

if TYPE_CHECKING:
    from stability.hull import Hull

_FLAGS = {"unit": "--hull-unit", "parts": "--part"}  # those that are not named as their choices are


def _file_flag(explanation: str, metavar: str, *flags: str) -> Any:
    return typer.Option(*flags, help=explanation, metavar=metavar, rich_help_panel="The hull file", show_default=False)


HullFile = Annotated[Path, typer.Argument(help="A CAD file, mesh, GHS geometry or offsets.", readable=False)]
UnitSystem = Annotated[Units, typer.Option(help="The units of every number given here, and of the output.")]
SpecificGravity = Annotated[float, typer.Option(help="The specific gravity of the water.")]
HullUnit = Annotated[
    str | None, _file_flag("The file's unit. By default the one it names, or else --units.", "m|mm|ft|in")
]
Forward = Annotated[str | None, _file_flag("The axis that points to the bow, such as +x or -y.", "AXIS")]
Up = Annotated[str | None, _file_flag("The axis that points up.", "AXIS")]
Port = Annotated[str | None, _file_flag("The axis that points to port, if the axes are left-handed.", "AXIS")]
AftPerpendicular = Annotated[float, _file_flag("The aft perpendicular, forward of the file's origin.", "LENGTH")]
Centerline = Annotated[float, _file_flag("The centerline, to port of the file's origin.", "LENGTH")]
Baseline = Annotated[float, _file_flag("The baseline, above the file's origin.", "LENGTH")]
Spacing = Annotated[float | None, _file_flag("Station spacing, for offsets with numbered stations.", "LENGTH")]
StationUnit = Annotated[str | None, _file_flag("The stations' unit, if it is not that of the offsets.", "m|mm|ft|in")]
Decimal = Annotated[str | None, _file_flag("The decimal mark of a table of offsets.", "point|comma")]
Parts = Annotated[list[str] | None, _file_flag("A part or layer to read. Repeat for each.", "NAME", "--part")]
CloseTransom = Annotated[bool, _file_flag("Close an open transom with a flat face.", "", "--close-transom")]
FromSections = Annotated[bool, _file_flag("Rebuild overlapping surfaces from sections.", "", "--from-sections")]
Deckhouses = Annotated[list[str] | None, _file_flag("A buoyant deckhouse. Repeat for each.", "NAME", "--buoyant-part")]


def _read_hull(
    file: HullFile,
    units: UnitSystem,
    specific_gravity: SpecificGravity = SEA_WATER,
    hull_unit: HullUnit = None,
    forward: Forward = None,
    up: Up = None,
    port: Port = None,
    aft_perpendicular: AftPerpendicular = 0.0,
    centerline: Centerline = 0.0,
    baseline: Baseline = 0.0,
    station_spacing: Spacing = None,
    station_unit: StationUnit = None,
    decimal: Decimal = None,
    parts: Parts = None,
    close_transom: CloseTransom = False,
    from_sections: FromSections = False,
    buoyant_parts: Deckhouses = None,
) -> "Hull":
    from stability.hull.files import open_hull

    choices = {
        "unit": hull_unit,
        "forward": forward,
        "up": up,
        "port": port,
        "aft_perpendicular": aft_perpendicular,
        "centerline": centerline,
        "baseline": baseline,
        "station_spacing": station_spacing,
        "station_unit": station_unit,
        "decimal": decimal,
        "parts": parts or (),
        "close_transom": close_transom,
        "from_sections": from_sections,
        "buoyant_parts": buoyant_parts or (),
    }
    try:
        return open_hull(file, units, specific_gravity, choices)
    except InputError as error:
        raise error.with_hints(lambda choice: _FLAGS.get(choice, f"--{choice.replace('_', '-')}")) from None


def _with_hull_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the hull file's argument and flags, and passes it the hull that they describe.

    Typer reads flags from a signature, so the command's first parameter is replaced there by those of `_read_hull`.
    """
    shared = inspect.signature(_read_hull).parameters
    _, *own = inspect.signature(command).parameters.values()

    @wraps(command, assigned=("__name__", "__doc__"))
    def run(**given: Any) -> None:
        hull = _read_hull(**{name: given.pop(name) for name in shared})
        command(hull, **given)

    flags = [each.replace(kind=each.KEYWORD_ONLY) for each in (*shared.values(), *own)]
    run.__signature__ = inspect.Signature(flags)  # type: ignore[attr-defined]
    return run


@_with_hull_flags
def hydrostatics(
    hull: "Hull",
    drafts: Annotated[str, typer.Option(help="Drafts amidships, above the baseline.", metavar="2,4.5")],
    trim: Annotated[float, typer.Option(help="Forward draft minus aft draft. Needs --lbp.")] = 0.0,
    lbp: Annotated[float | None, typer.Option(help="Length between perpendiculars. Adds the moment to trim.")] = None,
    as_json: AsJson = False,
) -> None:
    """Print a hull's hydrostatics."""
    table = hull.hydrostatics(_parse_numbers("--drafts", drafts), trim=trim, lbp=lbp)
    print_columns(table.columns, hull.notes, hull.units, as_json=as_json)


@_with_hull_flags
def gz(
    hull: "Hull",
    displacement: Annotated[float, typer.Option(help="Displacement, in long tons or tonnes.")],
    lcg: Annotated[float, typer.Option(help="LCG, forward of the aft perpendicular.")],
    kg: Annotated[float, typer.Option(help="KG, above the baseline.")],
    angles: Annotated[str, typer.Option(help="Heel to starboard, from -180 to 180.", metavar="0,10,20")],
    tcg: Annotated[float, typer.Option(help="TCG, to port of the centerline.")] = 0.0,
    fixed_trim: Annotated[bool, typer.Option("--fixed-trim", help="Keep the upright trim at every heel.")] = False,
    as_json: AsJson = False,
) -> None:
    """Print a hull's righting arms (GZ), at free trim by default."""
    heels = _parse_numbers("--angles", angles)
    arms = hull.righting_arms(displacement=displacement, lcg=lcg, kg=kg, tcg=tcg, angles=heels, fixed_trim=fixed_trim)
    # The JSON must serve as a vessel file's table, which has no column for trim.
    columns = arms.columns if as_json else arms.columns | {"trim_angle": arms.trim_angle.tolist()}
    print_columns(columns, hull.notes, hull.units, as_json=as_json)


def _parse_numbers(flag: str, text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise InputError.at("", flag, f"must be numbers separated by commas, not {text!r}") from None
