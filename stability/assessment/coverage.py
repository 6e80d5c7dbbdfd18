"""What the product does with each section of the law, made from the rules themselves.

`python -m stability.assessment.coverage` prints the manual's page.
"""

import re
from dataclasses import dataclass, field

from stability.assessment.integrity import CHECKLISTS
from stability.rules.register import BOTH, CURRENT, RULES, Rule, Treatment
from stability.rules.truth import ALWAYS

# Sections that are applied in the course of other rules, and have no test of their own for binding.
WITHIN_OTHERS = [
    Rule(section, title, treatment, lambda _: ALWAYS, reading, editions)
    for section, title, treatment, reading, editions in (
        ("170.001", "Rules that bind", Treatment.DERIVED, "", BOTH),
        (
            "170.050",
            "Waters for the route",
            Treatment.CALCULATED,
            "The usual class of waters for a route is our own.",
            BOTH,
        ),
        ("170.075", "Hydrostatics", Treatment.CALCULATED, "A one-trim table serves to 1% of the length in trim.", BOTH),
        ("170.110", "Loaded conditions", Treatment.CALCULATED, "A loaded departure and arrival are asked for.", BOTH),
        ("170.160", "Vessels excepted from 170.170", Treatment.DERIVED, "No exception is taken.", BOTH),
        ("170.175", "Source of the lightship", Treatment.CALCULATED, "An estimate is referred.", BOTH),
        (
            "170.175",
            "Inclining test, and weight changes since",
            Treatment.CALCULATED,
            "A bad reading is referred. The 2%, 1% and 10% thresholds only warn.",
            BOTH,
        ),
        (
            "170.285",
            "Free surface, intact",
            Treatment.CALCULATED,
            "For conditions built from weights. Every slack tank counts besides the worst pair.",
            BOTH,
        ),
        ("170.290", "Free surface, damaged", Treatment.CALCULATED, "By the liquid's shift at 5°.", BOTH),
        ("170.295", "Passive roll tanks", Treatment.CALCULATED, "Line A runs straight from the origin.", BOTH),
        ("171.015", "Margin line", Treatment.CALCULATED, "It is at least 3 in below a broken deck too.", BOTH),
        ("171.017", "Standards of flooding", Treatment.CALCULATED, "The flooded vessel is free to heel.", BOTH),
        ("171.066", "Permeability under Type I", Treatment.CALCULATED, "A lower calculated one is not taken.", BOTH),
        (
            "171.067",
            "Steps and recesses under Type I",
            Treatment.CALCULATED,
            "A step that does not pass on the length of both compartments is referred.",
            BOTH,
        ),
        ("171.068", "Short international voyages", Treatment.CALCULATED, "No relaxation is taken.", BOTH),
        ("171.072", "Permeability under Type II", Treatment.CALCULATED, "A lower stated one is referred.", BOTH),
        ("171.073", "Steps and recesses under Type II", Treatment.CALCULATED, "A step is referred.", BOTH),
        ("171.060", "Type of subdivision", Treatment.DERIVED, "Oceans and Coastwise count as ocean service.", BOTH),
        ("174.180", "Supply vessels covered", Treatment.DERIVED, "Liftboats and large ones are referred.", BOTH),
        ("178.210", "Form of the information, and its office", Treatment.DERIVED, "", BOTH),
        ("178.215", "Test weight in the letter", Treatment.DERIVED, "", CURRENT),
        ("178.230", "Details for the letter", Treatment.CALCULATED, "Every letter carries all eight.", BOTH),
        ("178.310", "Choice of method", Treatment.CALCULATED, "", BOTH),
        ("178.320", "Who may take a proof test", Treatment.DERIVED, "A waiver of the test is not provided for.", BOTH),
        ("178.325", "Sailing vessels that may", Treatment.DERIVED, "Sailing trials are not provided for.", BOTH),
        (
            "178.420",
            "Height of a cockpit",
            Treatment.CALCULATED,
            "A lower one is referred if the boat is calculated.",
            BOTH,
        ),
        (
            "178.430",
            "Height of a well deck",
            Treatment.CALCULATED,
            "A lower one is referred if the boat is calculated.",
            BOTH,
        ),
        ("179.115", "Option of the rules of 1996", Treatment.DERIVED, "Those rules are not covered.", BOTH),
        ("179.212", "Who needs subdivision", Treatment.DERIVED, "The current text serves for both editions.", BOTH),
        ("179.310", "Place of the collision bulkhead", Treatment.CALCULATED, "", BOTH),
    )
]


@dataclass
class Section:
    number: str
    titles: dict[str, None] = field(default_factory=dict)
    treatments: dict[str, None] = field(default_factory=dict)
    editions: dict[str, None] = field(default_factory=dict)
    readings: dict[str, None] = field(default_factory=dict)

    @property
    def cells(self) -> list[str]:
        editions = BOTH if BOTH in self.editions or len(self.editions) > 1 else next(iter(self.editions))
        treatments = ", ".join(each for each in Treatment if each in self.treatments).capitalize()
        return [self.number, "; ".join(self.titles), treatments, editions, " ".join(filter(None, self.readings))]


HEADINGS = ["46 CFR", "Subject", "Treatment", "Editions", "Our reading"]
LEGEND = (
    "Calculated sections are judged from the submitted figures. Attested ones are statements that the designer ticks "
    "and the reviewer accepts. Referred ones go to the reviewer uncalculated. Derived ones decide what else applies."
)


def section_of(rule: str) -> str:
    return re.split("[(:]", rule)[0]


def coverage() -> list[Section]:
    entries = [(rule.id, rule.title, rule.treatment, rule.editions, rule.reading) for rule in (*RULES, *WITHIN_OTHERS)]
    entries += [(i.id, i.title, i.treatment, each.editions, each.reading) for each in CHECKLISTS for i in each.items]
    sections: dict[str, Section] = {}
    for rule, title, treatment, editions, reading in entries:
        section = sections.setdefault(section_of(rule), Section(section_of(rule)))
        section.titles[title] = section.treatments[treatment] = section.editions[editions] = None
        section.readings[reading] = None
    return sorted(sections.values(), key=lambda section: tuple(map(int, section.number.split("."))))


def as_markdown() -> str:
    rows = [HEADINGS, ["---"] * len(HEADINGS), *(section.cells for section in coverage())]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    made_by = "This page is made by `python -m stability.assessment.coverage > docs/coverage.md`."
    return f"# Coverage\n\n{LEGEND}\n\n{made_by}\n\n{table}"


if __name__ == "__main__":
    print(as_markdown())
