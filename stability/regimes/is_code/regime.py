"""The regime of the 2008 IS Code, which an international certificate requires and any vessel may choose."""

from collections.abc import Iterator, Mapping, Sequence

from stability.core.units import SMALL_PRESSURE, Printed
from stability.loading.floated import FloatedCondition
from stability.regimes.is_code.kg_curve import kg_restrictions, with_kg_curve
from stability.regimes.is_code.passengers import CROWD_LEVER, passenger_findings
from stability.regimes.is_code.righting_arms import general_findings
from stability.regimes.is_code.sister import SISTER_RULE
from stability.regimes.is_code.source import CODE
from stability.regimes.is_code.weather import weather_findings
from stability.results.findings import Finding
from stability.rules.ice import Rates, bare_and_iced, ice_findings
from stability.rules.intact import Judge
from stability.rules.regime import Regime
from stability.rules.rule import CURRENT, FURTHER_CALCULATION, Excuse, Rule, Section
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import Case, Criterion
from stability.vessel.arrangement import Ingress
from stability.vessel.particulars import Service

ICE = Criterion("IS2008:6.3", "Ice", source=CODE)
RATES = Rates(
    flat=Printed(30 / SMALL_PRESSURE.metric_per_us, 30.0),
    upright=Printed(7.5 / SMALL_PRESSURE.metric_per_us, 7.5),
    on_ends=False,
    more_flat=1.0,
    more_upright=1.05,
    more_upright_moment=1.10,
    reading="The rates are those of Part B 6.3. They are from memory, and not verified against the published text.",
)


def _is_required_or_chosen(scope: Scope) -> Truth:
    chosen = known(bool(scope.particulars.is_code), "chooses the IS Code", "does not choose the IS Code")
    return scope.current & (chosen | scope.certificated_abroad)


def _is_calculated(scope: Scope) -> Truth:
    return known(scope.vessel.under_is_code, "is checked under the IS Code", "is not checked under the IS Code")


def _without_inputs(scope: Scope) -> tuple[str, ...]:
    if scope.vessel.under_is_code:
        return ()
    return "vessel.bilge", "vessel.bilge_keel_area", *(["vessel.service_speed"] if scope.passenger.certain else [])


def _cited_elsewhere(_: Case) -> Mapping[str, Excuse]:
    sentence = "The IS Code replaces this rule, but another that applies calls for it, so the reviewer decides."
    return {"170.170": Excuse(sentence)}


def _rule(paragraph: str, title: str, judge: Judge, reading: str, *, for_passengers: bool = False) -> Rule:
    """A paragraph of Part A, which takes a weathertight opening as shut, and is run with any ice too."""
    criterion = Criterion(f"IS2008:{paragraph}", title, source=CODE)

    def per_condition(case: Case) -> Iterator[Finding]:
        return bare_and_iced(case.flooding_by(Ingress.UNPROTECTED), RATES, criterion, judge)

    return Rule(
        id=criterion.id,
        title=title,
        source=CODE,
        applies=lambda scope: _is_calculated(scope) & scope.passenger if for_passengers else _is_calculated(scope),
        per_condition=per_condition,
        reading=reading,
    )


def _ice(scope: Scope, conditions: Sequence[FloatedCondition]) -> Iterator[Finding]:
    return ice_findings(ICE, scope.vessel, conditions, RATES)


def _offers(scope: Scope) -> Iterator[str]:
    # Neither a fishing vessel nor a small passenger vessel in home waters has reason to choose the Code.
    is_large_or_abroad = scope.subchapter_h | scope.subchapter_k | scope.international
    may_choose = (~scope.passenger | is_large_or_abroad).certain and scope.particulars.service is not Service.FISHING
    if scope.by_calculation.certain and may_choose:
        yield "vessel.is_code"
    if scope.vessel.under_is_code:
        yield from ("vessel.bilge", "icing.zone", *([CROWD_LEVER] if scope.passenger.certain else []))
        yield from ("icing.surfaces", "profile") if scope.vessel.icing.share else ()


def _unused_inputs(scope: Scope) -> Iterator[str]:
    if scope.vessel.icing.share and not (scope.vessel.under_is_code or scope.particulars.service is Service.FISHING):
        yield "No ice was added, since only the IS Code and the rules for fishing vessels give a rate for it."


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    return (*topics, "Icing") if scope.vessel.under_is_code and scope.vessel.icing.zone is None else topics


RULES = (
    Rule(
        id="170.165",
        title="2008 Intact Stability Code",
        applies=_is_required_or_chosen,
        found_under=("IS2008:2.2",),
        displaces=("170.170", FURTHER_CALCULATION, "170.173", "171.050"),
        excuses=_cited_elsewhere,
        referred_without=_without_inputs,
        editions=CURRENT,
        reading=(
            "Where another rule calls for 170.170, a miss of that is referred. A file that gives none of the Code's "
            "inputs is referred, unless it is a workboat's."
        ),
    ),
    _rule(
        "2.2",
        "Righting arms",
        general_findings,
        "A pass that needs the alternative for a wide hull or a supply vessel is referred.",
    ),
    _rule(
        "2.3",
        "Severe wind and rolling",
        weather_findings,
        "A submitted condition that passes outside the range of the formula for the roll is referred.",
    ),
    _rule(
        "3.1",
        "Heel of a passenger ship",
        passenger_findings,
        "It is from memory, not verified against the published text.",
        for_passengers=True,
    ),
    Rule(
        id=ICE.id,
        title=ICE.title,
        source=CODE,
        applies=lambda scope: (
            _is_calculated(scope) & known(bool(scope.vessel.icing.share), "may meet ice", "gives no icing")
        ),
        per_vessel=_ice,
        reading="This is Part B, from memory. Ice is added only if the file asks, and only to the Code's own criteria.",
    ),
)

IS_CODE = Regime(
    name="2008 IS Code",
    rules=(*RULES, SISTER_RULE),
    sections=(
        Section(
            id="IS2008:B3.1",
            title="Free surface, in Part B",
            source=CODE,
            reading="A tank of cargo that is 98% full or more counts as at 98%, and any other counts as full.",
        ),
    ),
    offers=_offers,
    unused_inputs=_unused_inputs,
    not_assessed=_not_assessed,
    solved_limits=with_kg_curve,
    restrictions=kg_restrictions,
)
