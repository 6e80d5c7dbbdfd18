"""Says which rules bind a vessel and why, and refers each that binds but is not calculated."""

from collections.abc import Iterator

from stability.regimes.passenger.proof_test.eligibility import is_open
from stability.results.applicability import Applicability, Ruling
from stability.results.findings import Finding, Missing, Outcome
from stability.rules.register import RULES, Treatment
from stability.rules.scope import CURRENT_EDITION_FROM, Scope
from stability.rules.truth import Truth
from stability.rules.working import Criterion, Working, refer
from stability.vessel.fields import label_of

FACTS = Criterion("170.001", "Rules that bind this vessel")
MSC, OCMI = "Marine Safety Center", "Local inspection office (OCMI)"
REST_OF_SOLAS = (
    "SOLAS II-1 regulations 18 to 25: subdivision load lines, damage control information and operation",
    "The machinery, electrical, fire and lifesaving parts of IMO MSC.216(82), bilge pumping among them",
)


def applicability(scope: Scope) -> Applicability:
    subchapters = {"T": scope.subchapter_t, "K": scope.subchapter_k, "H": scope.subchapter_h, "L": scope.supply}
    letter, truth = next(((name, t) for name, t in subchapters.items() if t.certain), (None, None))
    if truth is not None:
        reason = truth.reason
    elif scope.passenger.certain:
        reason = _depends_on(scope.subchapter_t)
    else:
        reason = "It is neither a passenger vessel nor a supply vessel. Subchapter S governs its stability."
    information, office = _paperwork(scope)
    return Applicability(
        subchapter=letter,
        subchapter_reason=reason,
        simplified_test=_ruling("178.310", "Simplified proof test", Treatment.DERIVED, is_open(scope)),
        information=information,
        office=office,
        rules=tuple(_ruling(rule.id, rule.title, rule.treatment, rule.binds(scope)) for rule in RULES),
    )


def scope_findings(scope: Scope) -> Iterator[Finding]:
    vessel, work = scope.vessel, Working(FACTS, scope.vessel)
    truths = [(rule, rule.binds(scope)) for rule in RULES]
    # A derived rule changes no finding, so a fact that only it lacks is not demanded.
    work.need("vessel.length", "vessel.built", "vessel.waters", *scope.has_deck().missing)
    work.need(*(path for rule, truth in truths if rule.treatment is not Treatment.DERIVED for path in truth.missing))
    yield work.conclude(Outcome.PASS, "The facts that decide which rules apply are given.")

    if (~scope.current & scope.built_from(CURRENT_EDITION_FROM)).certain:
        reason = "The keel was laid under the current edition, but the older one is asked for."
        yield refer(vessel, "170.001:edition", "Edition of the rules", reason)
    for rule, truth in truths:
        if rule.treatment is Treatment.REFERRED and truth.certain:
            reason = f"{truth.reason} This rule is not calculated here, and is for the reviewer to judge."
            yield refer(vessel, rule.id, rule.title, reason)


def not_assessed(scope: Scope) -> tuple[str, ...]:
    solas = REST_OF_SOLAS * scope.solas_2009.certain
    if scope.t_boat.certain:
        return ("Passenger count by lifesaving equipment", *solas)
    if scope.passenger.certain:
        counts = "Passenger count by rail, deck area, seats and lifesaving equipment"
        return (counts, "The fitting of fixed ballast", *solas)
    covered = () if scope.small_supply.certain else ("Drainage of weather decks", "Watertight integrity")
    if scope.dredge.certain:
        return ("The load line, strength and draft indicators of Part 44", *covered, "The fitting of fixed ballast")
    return (*covered, "The fitting of fixed ballast and flotation foam")


def _paperwork(scope: Scope) -> tuple[str, str]:
    if not scope.t_boat.possible:
        return "A stability letter (170.120), and a booklet unless the letter tells the master enough (170.110)", MSC
    # This turns on the day that the letter is issued, so the older edition does not escape it.
    if scope.pontoon.certain:
        return "A stability letter, which a pontoon vessel always needs (178.210)", MSC
    if scope.by_calculation.certain:
        return "An entry on the Certificate of Inspection, a letter or a booklet, as the Center decides (178.210)", MSC
    return "An entry on the Certificate of Inspection or a letter, as the OCMI decides (178.210)", OCMI


def _ruling(rule: str, title: str, treatment: Treatment, truth: Truth) -> Ruling:
    return Ruling(
        id=rule,
        title=title,
        treatment=treatment,
        binds=truth.value,
        reason=_depends_on(truth) if truth.value is None else truth.reason,
        missing=tuple(Missing(path=path, label=label_of(path)) for path in truth.missing),
    )


def _depends_on(truth: Truth) -> str:
    return f"It depends on: {'; '.join(dict.fromkeys(map(label_of, truth.missing)))}."
