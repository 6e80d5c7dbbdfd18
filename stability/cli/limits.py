"""`stability limits`: what the vessel could carry, and what would cure a failure."""

import json
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.table import Table

from stability.cli.printing import AsJson
from stability.core.rounding import Rounding, down, up
from stability.core.units import LENGTH, WEIGHT
from stability.vessel.files import read_vessel
from stability.vessel.particulars import Waters

if TYPE_CHECKING:
    from stability.results.solved import Bound, KgLimit, Solution


def limits(
    vessel: Annotated[Path, typer.Argument(help="A vessel file, or a zip of one with its tables.")],
    as_json: AsJson = False,
    effort: Annotated[float, typer.Option(min=1, help="Seconds of processor time to allow.")] = 90,
) -> None:
    """Find the highest KG, the most passengers, the deepest draft, and the smallest cures for a failure."""
    from stability.solving import solve

    solution = solve(read_vessel(vessel), effort=effort)
    if as_json:
        typer.echo(json.dumps(solution.model_dump(mode="json", exclude={"cures": {"__all__": {"patch"}}}), indent=1))
    else:
        _print(solution)


def _print(solution: "Solution") -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    length, tons = LENGTH.unit(solution.units), WEIGHT.unit(solution.units)
    repeated = _repeated(solution)

    def once(text: str) -> str:
        """A reason that stops several limits is printed only below the tables."""
        for number, reason in enumerate(repeated, start=1):
            text = text.replace(reason.rstrip("."), f"See note {number}")
        return text

    def table(title: str, headings: list[str], rows: list[list[str]]) -> None:
        if rows:
            console.print(f"\n{title}", style="bold")
            grid = Table(*headings, box=None, header_style="bold")
            for row in rows:
                grid.add_row(*map(once, row))
            console.print(grid)

    console.print(f"Verdict as it stands: {solution.verdict.upper()}")
    if solution.max_passengers is not None:
        console.print(f"Most passengers on its own waters, by these checks: {solution.max_passengers}")
    for cure in solution.cures:
        console.print(f"Cure: {cure.words}" + f" Then left: {'; '.join(cure.remaining)}." * bool(cure.remaining))
    for line in solution.no_cure:
        console.print(f"No cure. {once(line)}")
    heights = ["Highest KG", "Least GM", "Set by"]
    rows = [
        [c.name, _number(c.kg, round), _number(c.max_kg, down), _number(c.least_gm, up), _height_set_by(c)]
        for c in solution.conditions
    ]
    table(f"Each condition, in {length}", ["Condition", "KG", *heights], rows)
    rows = [
        [_number(p.displacement, round, 2), _number(p.max_kg, down), _number(p.least_gm, up), _height_set_by(p)]
        for p in solution.curve
    ]
    table(f"With everyone aboard and free surface counted in KG, in {length}", [tons, *heights], rows)
    if solution.no_curve:
        console.print(f"\nNo curve over displacement. {once(solution.no_curve)}")
    rows = []
    for each in solution.waters:
        more = f". {each.of_them_above} of them above the lowest deck" * (each.of_them_above is not None)
        more += f". It must then also meet {', '.join(each.also_needs)}" * bool(each.also_needs)
        label = f"Passengers on {Waters(each.waters).words}"
        rows.append([label, _number(each.passengers.value, down, 0), _set_by(each.passengers).rstrip(".") + more])
        if above := each.upper_passengers:
            rows.append(["  upper decks, with none below", _number(above.value, down, 0), _set_by(above)])
    for label, limit in ((f"Draft, {length}", solution.deepest_draft), (f"Cargo, {tons}", solution.most_cargo)):
        if limit:
            rows.append([label, _number(limit.value, down, 2), _set_by(limit)])
    table("The load", ["", "Most", "Set by"], rows)
    for number, reason in enumerate(repeated, start=1):
        console.print(f"\nNote {number}. {reason}")
    for note in solution.notes:
        console.print(f"\n{note}", style="dim")


def _repeated(solution: "Solution") -> list[str]:
    """The longest first, in case one holds another."""
    loads = [limit for each in solution.waters for limit in (each.passengers, each.upper_passengers)]
    bounds = (*solution.conditions, *solution.curve, *loads, solution.deepest_draft, solution.most_cargo)
    reasons = Counter([solution.no_curve, *(bound.reason for bound in bounds if bound and not bound.governing)])
    return sorted((reason for reason, count in reasons.items() if reason and count > 1), key=len, reverse=True)


def _number(value: float | None, rounded: Rounding, decimals: int = 3) -> str:
    return "-" if value is None else f"{rounded(value * 10**decimals) / 10**decimals:.{decimals}f}"


def _height_set_by(limit: "KgLimit") -> str:
    if limit.intact_max_kg in {None, limit.max_kg}:
        return _set_by(limit)
    return f"{_set_by(limit).rstrip('.')}. Intact rules alone: KG {_number(limit.intact_max_kg, down)}"


def _set_by(bound: "Bound") -> str:
    if bound.governing:
        return f"{bound.governing} {bound.title}"
    return f"The end of the data. {bound.reason}" if bound.set_by else bound.reason
