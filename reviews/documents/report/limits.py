"""The limits that a run allows, and any that were solved for on request."""

from collections.abc import Iterator

from reviews.documents.parts import Column, Figure, Notice, Paragraph, Part, Points, Section
from reviews.documents.sections.cells import fixed, significant, table, words
from reviews.documents.sections.limits import restriction_parts, table_part
from reviews.letters.allowance import Allowance
from reviews.letters.clauses import operating_restrictions
from reviews.letters.details import main_limits
from reviews.models import Approval, CheckRun
from reviews.services.limits import solving_of
from reviews.templatetags.figures import at_least, at_most
from stability.core.units import LENGTH, WEIGHT
from stability.results.findings import Outcome
from stability.results.solved import Bound, Cure, KgLimit, PassengerLimit, Solution


def limit_sections(run: CheckRun, approval: Approval | None, *, new_page: bool) -> list[Section]:
    parts = list(_allowed(run, approval))
    if (solving := solving_of(run)) and solving.done and solving.result:
        parts.append(Section("Maximum loading", list(_solved(solving.result))))
    return [Section("Limits", parts, new_page=new_page)]


def _allowed(run: CheckRun, approval: Approval | None) -> Iterator[Part]:
    if approval:
        allowance = Allowance.of_approval(approval)
        yield Paragraph(f"These are the limits stated in {approval.paper.short} {approval}.")
    elif run.abridged.limits:
        allowance = Allowance.of_run(run, run.abridged.limits)
        unless = "" if run.verdict == Outcome.PASS else ", if a reviewer accepts what is referred"
        yield Paragraph(
            f"These are the limits that {run.paper.one} would state{unless}. Nothing here has been approved."
        )
    else:
        yield Paragraph(f"This run supports no limits, and so no {run.paper.short}.")
        return
    yield table_part(main_limits(allowance))
    yield from (Notice(each.caution) for each in allowance.restrictions if each.caution)
    # The standing orders, such as to pump the bilges, come from no calculation.
    yield from restriction_parts(
        operating_restrictions(allowance, {"list": ""}, approval.restrictions if approval else ())
    )
    if allowance.limits.envelope and allowance.limits.envelope.closures:
        yield Paragraph(f"The profile that marks the closures is in the {allowance.paper.short}.", quiet=True)


def _solved(solution: Solution) -> Iterator[Part]:
    length = LENGTH.unit(solution.units)
    yield Paragraph("Each of these was solved for by itself, on request. They are for design, and permit nothing.")
    yield table([words("Load"), Column("Maximum"), words("Limited by")], list(_loads(solution)))
    if solution.has_kg_limits:
        from stability.plots.limits import plot_limits

        yield Figure(plot_limits(solution), "Maximum KG against displacement, with each condition")
    rows = [
        [
            f"{number}. {each.name}",
            fixed(each.kg),
            at_most(each.max_kg),
            fixed(each.gm),
            at_least(each.least_gm),
            _set_by(each),
        ]
        for number, each in enumerate(solution.conditions, start=1)
    ]
    if rows:
        heights = (Column(heading, length) for heading in ("KG", "Maximum KG", "GM", "Required GM"))
        yield table([words("Condition"), *heights, words("Limited by")], rows)
    if solution.cures:
        yield Paragraph("Any one of these changes would correct the failure of the load.")
        yield Points([_cure(each) for each in solution.cures])
    if solution.notes:
        yield Paragraph(" ".join(solution.notes), quiet=True)


def _cure(cure: Cure) -> str:
    return f"{cure.words} Still to resolve: {'; '.join(cure.remaining)}." if cure.remaining else cure.words


def _loads(solution: Solution) -> Iterator[list[str]]:
    for each in solution.waters:
        remarks = [_set_by(each.passengers)]
        if each.of_them_above is not None:
            remarks.append(f"Of the maximum, {each.of_them_above} are above the lowest deck.")
        if each.also_needs:
            remarks.append(f"The vessel must then also meet {', '.join(each.also_needs)}.")
        name = f"Passengers on {each.waters.replace('-', ' ')} waters"
        yield [name, significant(each.passengers.value, digits=9), " ".join(remarks)]
        if upper := each.upper_passengers:
            yield ["On the upper decks, with none below", significant(upper.value, digits=9), _set_by(upper)]
    draft = solution.deepest_draft
    yield [f"Draft above the baseline, {LENGTH.unit(solution.units)}", at_most(draft.value), _set_by(draft)]
    if cargo := solution.most_cargo:
        yield [f"Cargo, {WEIGHT.unit(solution.units)}", significant(cargo.value, digits=9), _set_by(cargo)]


def _set_by(limit: Bound) -> str:
    if limit.governing:
        said = f"{limit.title} ({limit.governing})."
    elif limit.set_by == "room":
        said = "Room on deck."
    else:
        said = f"{'The range of the submitted data, not a rule.' if limit.set_by else 'Not found.'} {limit.reason}"
    if isinstance(limit, PassengerLimit):
        said += f" {limit.in_words}"
    if isinstance(limit, KgLimit) and limit.intact_max_kg and limit.intact_max_kg != limit.max_kg:
        said += f" By the intact rules alone, maximum KG is {at_most(limit.intact_max_kg)}."
    return said.strip()
