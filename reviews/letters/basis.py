"""What a letter rests on: its paragraphs under "Basis" and "What this review covered"."""

import datetime
from collections.abc import Iterator, Mapping
from typing import Any

from django.template.defaultfilters import floatformat
from django.utils import dateformat

from reviews.letters import citations
from reviews.letters.allowance import Allowance, count_of, listed, quoted
from reviews.models import Approval
from stability.results.citations import CFR
from stability.results.findings import Outcome
from stability.results.limits import Subdivision
from stability.results.text import Figure, Text, compose, join
from stability.vessel.lightship import Source
from stability.vessel.model import Edition
from stability.vessel.particulars import Waters

Decision = Mapping[str, Any]
CONDITIONS_NAMED = 4


def basis(approval: Approval, allowance: Allowance) -> Iterator[Text | str]:
    """The paragraphs on how intact stability was shown, on each equivalence, and on damage stability."""
    yield join([*_proof_test(allowance), *_lightship(allowance), *_intact_stability(approval, allowance)])
    for decision in _decisions(approval, "failure"):
        yield join(_equivalence(decision, allowance))
    yield allowance.phrases.damage_basis or join(_damage_stability(allowance))


def review_scope(approval: Approval, allowance: Allowance) -> Iterator[Text | str]:
    """The paragraphs on what was not calculated: left out, attested, assumed, or decided by the reviewer."""
    report = allowance.report
    envelope = allowance.limits.envelope
    if left_out := dict.fromkeys([*report.not_assessed, *(envelope.not_assessed if envelope else ())]):
        items = allowance.paper.worded(". ".join(each.rstrip(".") for each in left_out))
        yield compose("**Not assessed:** {items}.", items=items)
    if attested := citations.paragraphs_attested(report.findings):
        yield compose(
            "**Attested by the submitter and accepted, not calculated:** statements under {rules}.",
            rules=citations.listed(attested),
        )
    if assumed := "; ".join(each.title for each in report.assumptions or () if each.decisive):
        yield compose(
            "**Accepted as submitted, and decisive for this {noun}:** {assumed}. The calculation report explains each.",
            noun=allowance.paper.noun,
            assumed=assumed,
        )
    referrals = (f"{each['title']} ({_citation(each, allowance)})" for each in _decisions(approval, "referral"))
    if decided := "; ".join(dict.fromkeys(referrals)):
        yield compose("**Decided by the reviewer, not shown by calculation here:** {decided}.", decided=decided)
    if count := len(_decisions(approval, "discrepancy")):
        yield (
            f"The reviewer accepted {count} {'discrepancy' if count == 1 else 'discrepancies'} among the submitted "
            "figures. The calculation report gives the reasons."
        )


def equivalences(approval: Approval, allowance: Allowance) -> list[dict[str, str]]:
    """Each rule that the vessel does not meet, for the COI entries and the public page. It names no reviewer."""
    found = []
    for each in _decisions(approval, "failure"):
        citation, title, authority = _citation(each, allowance), each["title"], each["authority"]
        accepted = f"An equivalent was accepted under {authority}." if authority else "No equivalent is recorded."
        text = f"The vessel does not meet {citation} ({title}). {accepted}"
        found.append({"citation": citation, "title": title, "authority": authority, "text": text})
    return found


def long_date(date: datetime.date | None) -> str | None:
    return None if date is None else dateformat.format(date, "F j, Y")


def _decisions(approval: Approval, kind: str) -> list[Decision]:
    return [decision for decision in approval.decisions if decision["kind"] == kind]


def _citation(decision: Decision, allowance: Allowance) -> str:
    return citations.own_citation(decision["rule"], decision["citation"], allowance.report.findings)


def _proof_test(allowance: Allowance) -> Iterator[Text]:
    if tested := allowance.limits.tested:
        yield compose(
            "The vessel had a simplified stability proof test on {date} (witness: {witness}), with a total test "
            "weight of {weight} representing {persons} and their gear.",
            date=long_date(allowance.vessel.test.date),
            witness=allowance.vessel.test.witness,
            weight=Figure(allowance.weight(tested.weight)),
            persons=Figure(count_of(tested.persons, "person")),
        )


def _lightship(allowance: Allowance) -> Iterator[Text]:
    lightship, loading = allowance.vessel.lightship, allowance.report.loading
    if not allowance.limits.draft_at_marks:
        return
    if lightship.source is Source.ESTIMATE:
        yield compose("**The lightship weight is an estimate that no test has confirmed.**")
        return
    if lightship.source is Source.INCLINING:
        test = compose("an inclining test")
    elif lightship.source is Source.SURVEY:
        test = compose("a deadweight survey")
    else:
        test = compose("a test of the sister vessel {sister}", sister=lightship.sister)
    yield compose(
        "The lightship weight comes from {test} on {date} (witness: {witness}).",
        test=test,
        date=long_date(lightship.date),
        witness=lightship.witness,
    )
    changes = loading.lightship.changes if loading and loading.lightship else None
    if changes and changes.weight:
        yield compose(
            "It was **corrected by calculation** for weights since added, removed or moved, which total {share}% "
            "of it.",
            share=floatformat(changes.share, 1),
        )
    if changes and changes.calls_for:
        yield compose("Changes this large call for {test}, which **has not been done**.", test=changes.calls_for)


def _intact_stability(approval: Approval, allowance: Allowance) -> Iterator[Text | str]:
    report, limits = allowance.report, allowance.limits
    yield _rules_checked(approval, allowance)
    if report.hull and report.hull.trusted:
        yield compose(
            "Each loading condition was **recomputed from the hull**, taking these as submitted: {figures}.",
            figures=", ".join(report.hull.trusted),
        )
    elif report.hull:
        yield compose("Each loading condition was **recomputed from the hull**.")
    elif limits.draft_at_marks:
        yield "The check used only the submitted tables, and no model of the hull."
    if _decisions(approval, "referral") or _decisions(approval, "discrepancy"):
        yield "The reviewer decided some items by judgment; see “What this review covered”."
    yield _conclusion(allowance, excused=len(_decisions(approval, "failure")))


def _rules_checked(approval: Approval, allowance: Allowance) -> str:
    report = allowance.report
    submitted = "calculations" if allowance.limits.draft_at_marks else "test figures"
    current = report.edition == Edition.CURRENT
    edition = f"as of {long_date(report.assessed_on)}" if current else f"{report.edition} edition"
    checked = (
        f"The {submitted} submitted for {approval.issuer['applicant']} as revision {approval.filing.number} were "
        f"checked under {CFR.name} ({edition})"
    )
    # The sentence has just named the CFR, so only another source needs naming.
    met = citations.listed(citations.sections_met(report.findings)).removeprefix(f"{CFR.name} ")
    return f"{checked}, and meet {met}." if met else f"{checked}."


def _conclusion(allowance: Allowance, *, excused: int) -> str:
    opening = "As"
    if excused:
        opening = f"With the {'equivalence' if excused == 1 else 'equivalences'} below, and as"
    waters = Waters(allowance.limits.waters).words
    if allowance.limits.harsher_loads:
        waters += ", and for the other waters listed with their reduced loads"
    return (
        f"{opening} now outfitted, the vessel has adequate intact stability for {waters}, provided that the "
        "restrictions below are followed."
    )


def _equivalence(decision: Decision, allowance: Allowance) -> Iterator[Text]:
    yield compose(
        "**Equivalence.** The vessel **does not meet {citation}** ({title}){where}.",
        citation=_citation(decision, allowance),
        title=decision["title"],
        where=_where_missed(decision, allowance),
    )
    # Only a preview can lack the equivalence or its second reviewer.
    if not decision["authority"]:
        yield compose("**No equivalence has been recorded.**")
        return
    second = decision["second_reviewer"]
    yield compose(
        "An equivalent was accepted under {authority} by {reviewer}, and {confirmed}: {reason}",
        authority=decision["authority"],
        reviewer=decision["reviewer"],
        confirmed=f"confirmed by {second}" if second else compose("**not yet confirmed**"),
        reason=decision["reason"],
    )


def _where_missed(decision: Decision, allowance: Allowance) -> str:
    """The conditions in which a rule fails: by name if they are few, and otherwise by their number."""
    failed = (f for f in allowance.report.findings if f.id == decision["rule"] and f.outcome is Outcome.FAIL)
    names = list(dict.fromkeys(quoted(f.condition) for f in failed if f.condition))
    if len(names) > CONDITIONS_NAMED:
        return f" in {len(names)} loading conditions, which the calculation report lists"
    return f" in {listed(names)}" if names else ""


def _damage_stability(allowance: Allowance) -> Iterator[Text | str]:
    met = allowance.limits.subdivision
    if met and (met.type or met.damage_stability):
        yield from _subdivision_met(met, allowance.phrases.damage_assumption)
    elif allowance.report.damage:
        yield compose("**Subdivision and damage stability were not shown by calculation here.**")
        yield "The reviewer decided them by judgment."
    elif allowance.limits.subdivision_bulkheads:
        yield "The spacing of the watertight bulkheads meets the simplified subdivision rule, 46 CFR 179.220."
        yield compose("**Stability after flooding was not calculated.**")
    else:
        yield compose("**Subdivision and damage stability were not calculated.**")
        yield f"This {allowance.paper.noun} does not say that the vessel will stay afloat if it is holed."


def _subdivision_met(met: Subdivision, assumption: str) -> Iterator[Text | str]:
    if met.type:
        yield compose(
            "The vessel meets Type {type} subdivision, with **{standard}**.", type=met.type, standard=met.standard
        )
    if met.damage_stability:
        parts = [
            f"The vessel meets the damage stability rules of 46 CFR {met.damage_stability}",
            f"for {met.standard}" if met.standard and not met.type else "",
            "by flooding calculated on the hull" if "recomputed" in met.bases else "according to the submitted results",
            assumption,
        ]
        yield f"{join(parts, separator=', ')}."
    else:
        yield compose("**Its stability after damage was not shown by calculation here.**")
    yield "This is true only while the bulkheads are intact and their doors are closed."
