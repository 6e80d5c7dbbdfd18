"""`stability limits`: prints a vessel's maximum KG and load, and the changes that would correct a failure."""

import json
from collections import Counter
from typing import Annotated

import typer

from stability.cli.options import AsJson, VesselFile
from stability.cli.printing import plain_console, plain_table
from stability.core.rounding import Rounding, down, up
from stability.core.units import LENGTH, WEIGHT
from stability.results.solved import Bound, KgLimit, Solution, WatersLimit
from stability.vessel.files import read_vessel
from stability.vessel.particulars import Waters

KG_HEADINGS = ("Maximum KG", "Required GM", "Governed by")


def limits(
    vessel: VesselFile,
    as_json: AsJson = False,
    effort: Annotated[float, typer.Option(min=1, help="Seconds of processor time to allow.")] = 90,
) -> None:
    """Find the maximum KG, passengers and draft, and the smallest changes that would correct a failure."""
    from stability.solving import solve

    solution = solve(read_vessel(vessel), effort=effort)
    if as_json:
        typer.echo(json.dumps(solution.model_dump(mode="json", exclude={"cures": {"__all__": {"patch"}}}), indent=1))
    else:
        _SolutionPrinter(solution).print()


class _SolutionPrinter:
    """Prints a solution as text. A reason that stops several limits is printed once, as a numbered note."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.length_unit = LENGTH.unit(solution.units)
        self.weight_unit = WEIGHT.unit(solution.units)
        self.footnotes = _repeated_reasons(solution)
        self.console = plain_console()

    def print(self) -> None:
        self._print_summary()
        self._print_conditions()
        self._print_curve()
        self._print_load()
        for number, reason in enumerate(self.footnotes, start=1):
            self.console.print(f"\nNote {number}. {reason}")
        for note in self.solution.notes:
            self.console.print(f"\n{note}", style="dim")

    def _print_summary(self) -> None:
        solution = self.solution
        self.console.print(f"Verdict as submitted: {solution.verdict.upper()}")
        if solution.max_passengers is not None:
            self.console.print(
                f"Maximum passengers on the requested waters, by these checks: {solution.max_passengers}"
            )
        for cure in solution.cures:
            remaining = f" Still to resolve: {'; '.join(cure.remaining)}." if cure.remaining else ""
            self.console.print(f"Remedy: {cure.words}{remaining}")
        for reason in solution.no_cure:
            self.console.print(f"No remedy. {self._footnoted(reason)}")

    def _print_conditions(self) -> None:
        rows = [[each.name, _number(each.kg, round), *_kg_cells(each)] for each in self.solution.conditions]
        self._print_table(
            f"Limits for each loading condition, in {self.length_unit}", ["Condition", "KG", *KG_HEADINGS], rows
        )

    def _print_curve(self) -> None:
        rows = [[_number(point.displacement, round, 2), *_kg_cells(point)] for point in self.solution.curve]
        title = f"Maximum KG curve, with all persons aboard and KG corrected for free surface, in {self.length_unit}"
        self._print_table(title, [self.weight_unit, *KG_HEADINGS], rows)
        if self.solution.no_curve:
            self.console.print(f"\nNo maximum KG curve. {self._footnoted(self.solution.no_curve)}")

    def _print_load(self) -> None:
        rows = [row for waters in self.solution.waters for row in _passenger_rows(waters)]
        draft, cargo = self.solution.deepest_draft, self.solution.most_cargo
        rows.append([f"Draft, {self.length_unit}", _number(draft.value, down, 2), _governed_by(draft)])
        if cargo:
            rows.append([f"Cargo, {self.weight_unit}", _number(cargo.value, down, 2), _governed_by(cargo)])
        self._print_table("Load limits", ["", "Maximum", "Governed by"], rows)

    def _print_table(self, title: str, headings: list[str], rows: list[list[str]]) -> None:
        if not rows:
            return
        self.console.print(f"\n{title}", style="bold")
        table = plain_table(*headings)
        for row in rows:
            table.add_row(*map(self._footnoted, row))
        self.console.print(table)

    def _footnoted(self, text: str) -> str:
        for number, reason in enumerate(self.footnotes, start=1):
            text = text.replace(reason.rstrip("."), f"See note {number}")
        return text


def _passenger_rows(limit: WatersLimit) -> list[list[str]]:
    remark = _governed_by(limit.passengers).rstrip(".")
    if limit.of_them_above is not None:
        remark += f". {limit.of_them_above} of them above the lowest deck"
    if limit.also_needs:
        remark += f". The vessel must then also meet {', '.join(limit.also_needs)}"
    rows = [[f"Passengers on {Waters(limit.waters).words}", _number(limit.passengers.value, down, 0), remark]]
    if upper := limit.upper_passengers:
        rows.append(["  upper decks only", _number(upper.value, down, 0), _governed_by(upper)])
    return rows


def _repeated_reasons(solution: Solution) -> list[str]:
    """The reasons that are given for more than one limit. The longest is first, in case it contains another."""
    loads = [limit for each in solution.waters for limit in (each.passengers, each.upper_passengers)]
    bounds = (*solution.conditions, *solution.curve, *loads, solution.deepest_draft, solution.most_cargo)
    reasons = Counter([solution.no_curve, *(bound.reason for bound in bounds if bound and not bound.governing)])
    return sorted((reason for reason, count in reasons.items() if reason and count > 1), key=len, reverse=True)


def _number(value: float | None, rounded: Rounding, decimals: int = 3) -> str:
    return "-" if value is None else f"{rounded(value * 10**decimals) / 10**decimals:.{decimals}f}"


def _kg_cells(limit: KgLimit) -> list[str]:
    """The cells under KG_HEADINGS, each rounded to the safe side."""
    remark = _governed_by(limit)
    if limit.intact_max_kg not in {None, limit.max_kg}:
        remark = f"{remark.rstrip('.')}. Intact criteria alone allow KG {_number(limit.intact_max_kg, down)}"
    return [_number(limit.max_kg, down), _number(limit.least_gm, up), remark]


def _governed_by(bound: Bound) -> str:
    """Says what sets a limit: a rule, or the end of the submitted data."""
    if bound.governing:
        return f"{bound.governing} {bound.title}"
    return f"The data ends here. {bound.reason}" if bound.set_by else bound.reason
