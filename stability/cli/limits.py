"""`stability limits`: prints a vessel's maximum KG and load, and the changes that would correct a failure."""

import json
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Annotated, get_args

import typer

from stability.cli.options import AsJson, VesselFile
from stability.cli.printing import plain_console, plain_table
from stability.core.rounding import Rounding, down, up
from stability.core.units import LENGTH, WEIGHT
from stability.results.solved import Bound, KgLimit, Part, PassengerLimit, Solution, WatersLimit
from stability.vessel.files import read_vessel
from stability.vessel.particulars import Waters

KG_HEADINGS = ("Maximum KG", "Required GM", "Governed by")


def limits(
    vessel: VesselFile,
    as_json: AsJson = False,
    effort: Annotated[float, typer.Option(min=1, help="Seconds of processor time to allow, on each core.")] = 90,
    all_waters: Annotated[
        bool, typer.Option("--all-waters", help="Find the passengers for every class of waters.")
    ] = False,
) -> None:
    """Find the maximum KG, passengers and draft, and the smallest changes that would correct a failure."""
    from stability.solving import solutions

    printer = _SolutionPrinter()
    for solution in solutions(read_vessel(vessel), effort=effort, all_waters=all_waters):
        if not as_json:
            printer.print_what_is_new(solution)
    if as_json:
        typer.echo(json.dumps(solution.model_dump(mode="json", exclude={"cures": {"__all__": {"patch"}}}), indent=1))


class _SolutionPrinter:
    """Prints each part of a solution as it is found. A reason that stops several limits is printed once, as a note."""

    solution: Solution

    def __init__(self) -> None:
        self.console, self.footnotes = plain_console(), list[str]()
        # Each section, with the parts that it waits for.
        self._unprinted: list[tuple[Callable[[], None], set[Part]]] = [
            (self._print_verdict, set()),
            (self._print_curve, {"curve"}),
            (self._print_conditions, {"conditions"}),
            (self._print_cures, {"cures"}),
            (self._print_trim_curves, {"trims"}),
            (self._print_load, {"passengers", "load"}),
            (self._print_notes, set(get_args(Part))),
        ]

    def print_what_is_new(self, solution: Solution) -> None:
        self.solution = solution
        self.length_unit, self.weight_unit = LENGTH.unit(solution.units), WEIGHT.unit(solution.units)
        self.footnotes += [reason for reason in _repeated_reasons(solution) if reason not in self.footnotes]
        while self._unprinted and self._unprinted[0][1].isdisjoint(solution.pending):
            self._unprinted.pop(0)[0]()

    def _print_verdict(self) -> None:
        self.console.print(f"Verdict as submitted: {self.solution.verdict.upper()}")

    def _print_notes(self) -> None:
        for number, reason in enumerate(self.footnotes, start=1):
            self.console.print(f"\nNote {number}. {reason}")
        for note in self.solution.notes:
            self.console.print(f"\n{note}", style="dim")

    def _print_cures(self) -> None:
        if self.solution.cures or self.solution.no_cure:
            self.console.print()
        for cure in self.solution.cures:
            remaining = f" Still to resolve: {'; '.join(cure.remaining)}." if cure.remaining else ""
            self.console.print(f"Remedy: {cure.words}{remaining}")
        for reason in self.solution.no_cure:
            self.console.print(f"No remedy. {self._footnoted(reason)}")

    def _print_conditions(self) -> None:
        rows = [[each.name, _number(each.kg, round), *_kg_cells(each)] for each in self.solution.conditions]
        self._print_table(
            f"Limits for each loading condition, in {self.length_unit}", ["Condition", "KG", *KG_HEADINGS], rows
        )

    def _print_curve(self) -> None:
        title = f"Maximum KG curve, with all persons aboard and KG corrected for free surface, in {self.length_unit}"
        self._print_points(title, self.solution.curve)
        if self.solution.no_curve:
            self.console.print(f"\nNo maximum KG curve. {self._footnoted(self.solution.no_curve)}")

    def _print_trim_curves(self) -> None:
        for curve in self.solution.trim_curves:
            trim = curve.trim_in_words(self.solution.units)
            self._print_points(f"Maximum KG curve {trim}, in {self.length_unit}", curve.points)
            if curve.reason:
                self.console.print(f"\nNo maximum KG curve {trim}. {self._footnoted(curve.reason)}")

    def _print_points(self, title: str, points: Sequence[KgLimit]) -> None:
        rows = [
            [*(_number(figure, round, 2) for figure in (each.displacement, each.draft, each.trim)), *_kg_cells(each)]
            for each in points
        ]
        self._print_table(title, [self.weight_unit, "Draft", "Trim", *KG_HEADINGS], rows)

    def _print_load(self) -> None:
        if (most := self.solution.max_passengers) is not None:
            self.console.print(f"\nMaximum passengers on the requested waters, by these checks: {most}")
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
        # The longest goes first, in case it contains another.
        for number, reason in sorted(enumerate(self.footnotes, start=1), key=lambda note: -len(note[1])):
            text = text.replace(reason.rstrip("."), f"See note {number}")
        return text


def _passenger_rows(limit: WatersLimit) -> list[list[str]]:
    remark = _passengers_remark(limit.passengers)
    if limit.of_them_above is not None:
        remark += f". Of the maximum, {limit.of_them_above} are above the lowest deck"
    if limit.also_needs:
        remark += f". The vessel must then also meet {', '.join(limit.also_needs)}"
    rows = [[f"Passengers on {Waters(limit.waters).words}", _number(limit.passengers.value, down, 0), remark]]
    if upper := limit.upper_passengers:
        rows.append(["  upper decks only", _number(upper.value, down, 0), _passengers_remark(upper)])
    return rows


def _passengers_remark(limit: PassengerLimit) -> str:
    return f"{_governed_by(limit).rstrip('.')}. {limit.in_words}".rstrip(". ")


def _repeated_reasons(solution: Solution) -> list[str]:
    """The reasons that are given for more than one limit."""
    loads = [limit for each in solution.waters for limit in (each.passengers, each.upper_passengers)]
    bounds = (*solution.conditions, *solution.curve, *loads, solution.deepest_draft, solution.most_cargo)
    reasons = Counter([solution.no_curve, *(bound.reason for bound in bounds if bound and not bound.governing)])
    return [reason for reason, count in reasons.items() if reason and count > 1]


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
    if bound.set_by == "room" and not bound.governing:
        return "Room on deck"
    if bound.governing:
        return f"{bound.governing} {bound.title}"
    return f"The data ends here. {bound.reason}" if bound.set_by else bound.reason
