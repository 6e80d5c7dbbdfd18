"""What the booklet orders and advises: the letter's limits, each regime's precautions, and the designer's words."""

from reviews.documents.booklet.edition import Edition
from reviews.documents.parts import Figure, Notice, Paragraph, Part, Points, Section, Table, Words
from reviews.documents.sections.cells import words
from reviews.documents.sections.limits import restriction_parts
from reviews.letters.allowance import says_something
from reviews.letters.clauses import operating_restrictions
from reviews.letters.details import descriptions, main_limits
from reviews.letters.wording import as_printed, clauses_for, wording_of
from stability.assessment.envelope.restrictions import advice_to_master
from stability.plots.letter import plot_letter
from stability.results.text import compose

UNVERIFIED = "The designer wrote this part, and the check did not verify it. It may restrict, but it permits nothing."


def limit_parts(edition: Edition) -> list[Part]:
    """The same clauses as the letter has, from the same code."""
    allowance, approval = edition.allowance, edition.approval
    standard = {key: text for key, text in wording_of().items() if key in clauses_for(edition.vessel)}
    wording = as_printed(approval.wording if approval else standard, allowance.paper, manned=allowance.manned)
    glance, profile = main_limits(allowance), plot_letter(edition.vessel, edition.report, edition.limits)
    clauses = operating_restrictions(allowance, wording, approval.restrictions if approval else ())
    return [
        Paragraph(f"{wording['duty']} They are those of the {allowance.paper.short}, word for word."),
        Table([words(heading) for heading in glance.headings], glance.rows),
        *(Notice(each.caution) for each in allowance.restrictions if each.caution),
        Figure(profile, "Profile, with the marks and the deepest waterline", "Heights are not to scale."),
        *restriction_parts(clauses),
    ]


def guidance_parts(edition: Edition) -> list[Part]:
    advice = advice_to_master(edition.vessel, edition.report, edition.limits)
    return [
        Section("How to use this booklet", [_how_to_use(edition)], together=True),
        *(Section(each.title, [Points(each.points)], together=True) for each in advice),
        *_own_words(edition),
    ]


def _how_to_use(edition: Edition) -> Points:
    checking = (
        "Before sailing with a load that is new to you, work it on a loading sheet, under “Checking a load”. The sheet "
        "finds the draft, the trim and the height of the center of gravity, KG, and tests each against its limit."
        if edition.figures.sheet
        else "Check each load against those limits, and read the draft marks before you sail."
    )
    steps: list[Words] = [
        compose("Keep to the **operating limits** at all times. Nothing else in this booklet relaxes them."),
        checking,
        "The sample conditions show loads that were checked in full, and how much stability each has.",
        "If any limit is passed, do not sail. Take weight off or move it, and check again.",
        f"Where this booklet and the {edition.allowance.paper.short} differ, follow the stricter. A workbook or a "
        "program may help with the sums, but it does not replace the booklet.",
    ]
    return Points(steps, numbered=True)


def _own_words(edition: Edition) -> list[Part]:
    described = [(each.label.lstrip("0123456789. "), each.text) for each in descriptions(edition.allowance)]
    said = [(label, text) for label, text in described if says_something(text)]
    parts: list[Part] = [
        *(Paragraph(compose("**{label}.** {text}", label=label, text=text)) for label, text in said),
        *(Section(each.title, [Paragraph(text) for text in each.paragraphs]) for each in edition.vessel.booklet.texts),
    ]
    return [Section("In the designer's words", [Paragraph(UNVERIFIED, quiet=True), *parts])] if parts else []
