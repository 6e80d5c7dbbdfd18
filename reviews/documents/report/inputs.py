"""What the report says of the inputs besides the model's own tables: the rest of them, and how far they are trusted."""

from collections.abc import Iterator, Mapping
from typing import Any

from reviews.documents.parts import Beside, Cell, Column, Figure, Paragraph, Part, Section, Table
from reviews.documents.sections.cells import labeled, significant, table, words
from reviews.editor.drafting import SHEETS
from reviews.editor.steps.step import under
from reviews.models import CheckRun
from reviews.presenters.assumptions import AssumptionList, ListedAssumption
from reviews.presenters.entries import in_words
from stability.core.schema import Model, ask_of
from stability.core.tables import Table as Curves
from stability.core.units import Units
from stability.plots.arrangement import Arrangement
from stability.results.report import Report
from stability.results.text import Text, compose, join
from stability.vessel.fields import model_in
from stability.vessel.model import Vessel
from stability.vessel.points import AXES

# The inputs that have a place of their own in this or another document.
SHOWN_ELSEWHERE = {
    *under("vessel", "name official_number builder service propulsion hull_form deck built converted route waters"),
    *under("vessel", "length lbp beam depth gross_tons convention_tons passengers crew"),
    *("format", "units", "edition", "assessed_on", "specific_gravity", "frames", "hull.file", "openings", "tanks"),
    *("compartments", "bulkheads", "collision_bulkhead", "aft_collision_bulkhead", "lightship", "inclining"),
    *("weights", "conditions", "attested", "booklet", "test_procedure", "own_origin"),
}
MOST_ROWS = 60  # in a table of inputs. A longer list is left to the vessel file
MOST_COLUMNS = 9


def other_input_sections(document: Mapping[str, Any]) -> list[Section]:
    """A paragraph for each group of the vessel file's other fields, and a table for each of its lists."""
    facts: dict[str, list[Text]] = {}
    tables: list[Part] = []
    for name, field in Vessel.model_fields.items():
        is_group = isinstance(document.get(name), dict) and not issubclass(model_in(field) or Curves, Curves)
        title = name.replace("_", " ").capitalize() if is_group else "General"
        for each in _said({name: document.get(name)}, Vessel, Units(document["units"]), ""):
            if isinstance(each, Table):
                tables.append(each)
            else:
                facts.setdefault(title, []).append(each)
    said = (compose("**{title}.** {facts}", title=title, facts=join(each)) for title, each in facts.items())
    parts = [*tables, *(Paragraph(text, quiet=True) for text in said)]
    return [Section("Other inputs", parts)] if parts else []


def _said(values: Mapping[str, Any], model: type[Model], units: Units, prefix: str) -> Iterator[Text | Table]:
    """Each field's label and value as a sentence, or its rows as a table."""
    for name, field in model.model_fields.items():
        value, ask, nested, path = values.get(name), ask_of(field), model_in(field), prefix + name
        if value is None or path in SHOWN_ELSEWHERE:
            continue
        if nested and isinstance(value, dict) and not issubclass(nested, Curves):
            yield from _said(value, nested, units, f"{path}.")
        elif ask and nested and isinstance(value, list) and 0 < len(value) <= MOST_ROWS and path not in SHEETS:
            yield from _listed(ask.label, value, nested, units)
        elif ask:
            text = "in the vessel file" if value and (nested or path in AXES) else in_words(value, field, units)
            yield compose("{label}: {text}.", label=ask.label, text=text.removesuffix("."))


def _listed(caption: str, rows: list[dict[str, Any]], model: type[Model], units: Units) -> Iterator[Table]:
    """A table of the rows. If they have too many fields for one, it is continued under the same first column."""
    columns = [
        (words(ask.label), ["" if row.get(name) is None else in_words(row[name], field, units) for row in rows])
        for name, field in model.model_fields.items()
        if (ask := ask_of(field)) and any(name in row for row in rows)
    ]
    for start in range(1, max(len(columns), 2), MOST_COLUMNS - 1) if columns else ():
        headings, cells = zip(columns[0], *columns[start : start + MOST_COLUMNS - 1], strict=True)
        yield table(headings, list(zip(*cells, strict=True)), caption=caption if start == 1 else "")


def discrepancy_sections(report: Report) -> list[Section]:
    rows: list[list[Cell]] = [
        [
            join(
                [
                    compose("**On the unsafe side.**") if each.unsafe else "",
                    f"{each.condition}:" if each.condition else "",
                    each.reason,
                ]
            ),
            *(significant(value, each.unit) for value in (each.submitted, each.expected)),
        ]
        for each in report.discrepancies
    ]
    columns = [words("Discrepancy"), Column("Submitted"), Column("Expected")]
    return [Section("Discrepancies", [table(columns, rows)])] if rows else []


def assumption_sections(vessel: Vessel, run: CheckRun) -> list[Section]:
    listed, arrangement = AssumptionList(run), Arrangement(vessel, run.abridged)
    if not listed.listed:
        return []
    parts: list[Part] = [
        Paragraph(
            "Nothing else in the file bears these inputs out, so each was tried at a cautious value. One is decisive "
            "if a rule that passes may fail when it is wrong."
        ),
        *(_decisive(each, arrangement) for each in listed.decisive),
    ]
    if rows := [[each.assumption.title, each.assumption.reason] for each in listed.others]:
        parts.append(labeled(rows, "Assumptions that are not decisive"))
    return [Section("Assumptions", parts)]


def _decisive(listed: ListedAssumption, arrangement: Arrangement) -> Part:
    assumption = listed.assumption
    sentences: list[Text | str] = [
        compose("**Decisive: {title}.** {reason}", title=assumption.title, reason=assumption.reason),
        "" if listed.leeway is None else f"Room for error: {significant(listed.leeway, assumption.unit or '')}.",
        f"Decisive only together with: {'; '.join(listed.partners)}." if listed.partners else "",
        assumption.to_check,
    ]
    text = Paragraph(join(sentences))
    if assumption.picture and (drawing := arrangement.assumed(assumption.picture)):
        return Beside([[text], [Figure(drawing, f"{assumption.title}, drawn on the vessel's side view")]])
    return text
