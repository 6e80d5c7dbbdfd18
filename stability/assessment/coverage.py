"""What the product does with each section of the law, made from the rules themselves.

`python -m stability.assessment.coverage` prints the manual's page.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from stability import regimes
from stability.results.citations import CFR, citation_order, section_of
from stability.rules.rule import BOTH, Section, Treatment

HEADINGS = ["46 CFR", "Subject", "Treatment", "Editions", "Interpretation"]
LEGEND = (
    "Calculated sections are checked from the submitted figures. Attested ones are statements that the designer ticks "
    "and the reviewer accepts. Referred ones go to the reviewer uncalculated. Derived ones decide what else applies."
)


@dataclass(frozen=True)
class Row:
    """One section of the law, with every rule and checklist item that comes under it."""

    citation: str
    entries: Sequence[Section]

    @property
    def number(self) -> str:
        """The section as the table shows it. Only a source other than the CFR is named."""
        return self.citation.removeprefix(f"{CFR.name} ")

    @property
    def cells(self) -> list[str]:
        """The text under each of `HEADINGS`."""
        titles = dict.fromkeys(entry.title for entry in self.entries)
        treatments = [each for each in Treatment if any(entry.treatment is each for entry in self.entries)]
        editions = {entry.editions for entry in self.entries}
        readings = dict.fromkeys(entry.reading for entry in self.entries if entry.reading)
        return [
            self.number,
            "; ".join(titles),
            ", ".join(treatments).capitalize(),
            editions.pop() if len(editions) == 1 else BOTH,
            " ".join(readings),
        ]


def coverage() -> list[Row]:
    """The table's rows, sorted by source and section."""
    entries = sorted(_entries(), key=lambda entry: citation_order(_citation(entry)))
    return [Row(citation, tuple(group)) for citation, group in groupby(entries, key=_citation)]


def _citation(entry: Section) -> str:
    return section_of(entry.source.cite(entry.id))


def _entries() -> Iterator[Section]:
    for regime in regimes.REGIMES:
        yield from regime.rules
    for regime in regimes.REGIMES:
        yield from regime.sections
        for checklist in regime.checklists:
            for item in checklist.items:
                yield Section(
                    id=item.id,
                    title=item.title,
                    source=checklist.source,
                    treatment=item.treatment,
                    reading=checklist.reading,
                    editions=checklist.editions,
                )


def as_markdown() -> str:
    """The manual's page."""
    rows = [HEADINGS, ["---"] * len(HEADINGS), *(section.cells for section in coverage())]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    made_by = "This page is made by `python -m stability.assessment.coverage > docs/coverage.md`."
    return f"# Coverage\n\n{LEGEND}\n\n{made_by}\n\n{table}"


if __name__ == "__main__":
    print(as_markdown())
