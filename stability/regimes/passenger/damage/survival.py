"""Whether a passenger vessel survives its damage, 46 CFR 171.080(e) and (f)."""

import math
from collections.abc import Callable, Iterator

from stability.core.units import (
    ANGLE,
    AREA,
    CURVE_AREA,
    LENGTH,
    MOMENT,
    NUMBER,
    PRESSURE,
    SMALL_WEIGHT,
    SMALL_WEIGHTS_PER_TON,
    WEIGHT,
    Quantity,
    Units,
    figure,
    inches,
)
from stability.damage.states import Needs, Stage, StateNeeds
from stability.loading.floated import Unknown
from stability.loading.persons import NO_WEIGHT_IN_FORCE, passengers_in, person_weight
from stability.results.findings import Finding, Outcome, Sketch
from stability.rules.damage.working import DamagedCase, DamageWorking, margin_line_dry
from stability.rules.routes import governing_waters
from stability.rules.working import Criterion
from stability.vessel.damage import Equalization
from stability.vessel.damage_results import Fate
from stability.vessel.particulars import Waters


def _criterion(
    paragraph: str, title: str, quantity: Quantity, part_of: str | None = None, measured: str = ""
) -> Criterion:
    return Criterion(f"171.080{paragraph}", title, quantity, part_of, governs=True, measured=measured)


OLD_HEEL = _criterion("(e):heel", "Heel after damage", ANGLE)
OLD_MARGIN_LINE = _criterion("(e):margin-line", "Margin line after damage", LENGTH)
OLD_GM = _criterion("(e):gm", "GM after damage", LENGTH)
RANGE = _criterion("(f)(1)", "Range after damage", ANGLE, measured="The range of positive GZ")
DOWNFLOODING = _criterion("(f)(2)", "Range to downflooding after damage", ANGLE, measured="The range to downflooding")
ENERGY = _criterion("(f)(3)", "Area after damage", CURVE_AREA, measured="The area under the GZ curve")
ARM = _criterion("(f)(4)", "Maximum GZ after damage", LENGTH, measured="Maximum GZ")
HEEL = _criterion("(f)(6)", "Heel after damage", ANGLE)
WIDE_RANGE = _criterion(
    "(f)(6)(iii):range", "Range for a greater heel", ANGLE, HEEL.id, measured="The range of positive GZ"
)
WIDE_ENERGY = _criterion(
    "(f)(6)(iii):area", "Area for a greater heel", CURVE_AREA, HEEL.id, measured="The area under the GZ curve"
)
MARGIN_LINE = _criterion("(f)(7)", "Margin line after damage", LENGTH)
STAGE_HEEL = _criterion("(f)(8)", "Heel while flooding", ANGLE)
STAGE_RANGE = _criterion("(f)(9):range", "Range while flooding", ANGLE)
STAGE_ARM = _criterion("(f)(9):gz", "Maximum GZ while flooding", LENGTH)

ONE_COMPARTMENT_HEEL, TWO_COMPARTMENT_HEEL, MAX_HEEL, MIN_WIDE_RANGE = 7.0, 12.0, 15.0, 20.0
MIN_OLD_GM = inches(2, 0.05)
# Paragraph (f) is printed in metres alone, and is converted exactly.
MIN_AREA, AREA_PER_DEGREE = math.degrees(0.015), math.degrees(0.0025)
MIN_ARM, ARM_RESERVE = 0.10, 0.04
WIND_PRESSURE = 120 / 9806.65  # t/m²
RANGES = {Waters.EXPOSED: 15.0, Waters.PARTIALLY_PROTECTED: 10.0, Waters.PROTECTED: 5.0}
ARM_FACTORS = {Waters.EXPOSED: 1.0, Waters.PARTIALLY_PROTECTED: 0.75, Waters.PROTECTED: 0.5}
STAGE_RANGES = {Waters.EXPOSED: 7.0, Waters.PARTIALLY_PROTECTED: 5.0, Waters.PROTECTED: 5.0}
STAGE_ARMS = {Waters.EXPOSED: 0.05, Waters.PARTIALLY_PROTECTED: 0.035, Waters.PROTECTED: 0.035}


def existing_vessel_findings(subject: DamagedCase) -> Iterator[Finding]:
    """Checks one damage case by 171.080(e): heel, margin line and GM."""
    case, work = subject.damaged.case, DamageWorking(OLD_HEEL, subject)
    heel = work.heel()
    finding = work.at_most(heel, MAX_HEEL if case.long else ONE_COMPARTMENT_HEEL)
    by_hand = bool(case.cross_flooded) and subject.vessel.damage.equalization is Equalization.MANUAL_VALVES
    if finding.outcome is Outcome.FAIL and heel <= MAX_HEEL and not by_hand:
        reason = "Up to 15° is allowed if the reviewer approves the residual range of stability."
        finding = finding.adding(reason, outcome=Outcome.REFER)
    yield finding
    yield margin_line_dry(OLD_MARGIN_LINE, subject)
    work = DamageWorking(OLD_GM, subject)
    minimum = MIN_OLD_GM[work.units]
    gm = work.given("GM", "GM after damage, upright", work.state.gm, LENGTH)
    yield work.at_least(gm, minimum, Sketch(least_gm=minimum))


def existing_vessel_needs(subject: DamagedCase) -> Needs:
    """What is enough to pass `existing_vessel_findings`."""
    return Needs(final=StateNeeds(heel=ONE_COMPARTMENT_HEEL, gm=MIN_OLD_GM[subject.vessel.units]), margin_line=True)


def new_vessel_needs(subject: DamagedCase) -> Needs | None:
    """What is enough to pass `new_vessel_findings`, with no referral. None if an input is missing."""
    work = DamageWorking(ARM, subject)
    final = StateNeeds(
        heel=ONE_COMPARTMENT_HEEL,
        range=_by_waters(work, "Rmin", RANGES, ANGLE),
        area=_converted(work, "Amin", "", MIN_AREA, CURVE_AREA),
        arm=max(_required_arms(work)),
    )
    stage = StateNeeds(
        heel=MAX_HEEL,
        range=_by_waters(work, "Rmin", STAGE_RANGES, ANGLE),
        arm=_by_waters(work, "GZreq", STAGE_ARMS, LENGTH),
    )
    needs = Needs(final=final, stage=stage, margin_line=True, heel_of_several=TWO_COMPARTMENT_HEEL)
    return None if work.unknowns else needs


def new_vessel_findings(subject: DamagedCase) -> Iterator[Finding]:
    """Checks one damage case by 171.080(f), in its final state and at each stage of flooding."""
    work = DamageWorking(RANGE, subject)
    yield work.range_at_least(_by_waters(work, "Rmin", RANGES, ANGLE))
    work = DamageWorking(DOWNFLOODING, subject)
    yield work.flooding_at_least(_by_waters(work, "Rmin", RANGES, ANGLE))
    work = DamageWorking(ENERGY, subject)
    yield work.area_at_least(_converted(work, "Amin", "0.015 m-rad", MIN_AREA, CURVE_AREA))
    yield _arm(subject)
    yield from _heel(subject)
    yield margin_line_dry(MARGIN_LINE, subject)
    if subject.damaged.stages:
        yield from _stages(subject)


def _arm(subject: DamagedCase) -> Finding:
    """Checks the maximum GZ against the heeling moment, by (f)(4)."""
    work = DamageWorking(ARM, subject)
    work.readings.append(
        "C is taken to multiply the 0.04 m too. This is from memory, not verified against the published text. GZ "
        "counts only up to downflooding."
    )
    required, beyond_doubt = _required_arms(work)
    finding = work.peak_at_least(required)
    if finding.outcome is Outcome.PASS and (finding.attained or 0.0) < beyond_doubt - 1e-12:
        reason = "This is met only if C multiplies the 0.04 m too, which our copies of the rule do not show."
        return finding.but(outcome=Outcome.REFER, reason=reason)
    return finding


def _required_arms(work: DamageWorking) -> tuple[float, float]:
    """The GZ that (f)(4) requires, and what its moment would require if C did not multiply the reserve."""
    subject, moment = work.subject, _heeling_moment(work)
    displacement = work.given("Δ", "Intact displacement", subject.floated.displacement, WEIGHT)
    C = _by_waters(work, "C", ARM_FACTORS, NUMBER)
    minimum, reserve = (LENGTH.convert(metres, Units.METRIC, work.units) for metres in (MIN_ARM, ARM_RESERVE))
    formula = f"max({figure(minimum)}, C × (HM / Δ + {figure(reserve)}))"
    needed = C * (moment / displacement + reserve)
    required = work.largest("GZreq", "Required GZ", formula, minimum, needed, quantity=LENGTH)
    return required, C * moment / displacement + reserve


def _heeling_moment(work: DamageWorking) -> float:
    """The largest of the moments of passengers, wind, escape routes and survival craft.

    The designer states the last two, and a finding of their own asks for them.
    """
    vessel, floated, per_ton = work.vessel, work.subject.floated, SMALL_WEIGHTS_PER_TON[work.units]
    n = work.given("n", "Passengers", passengers_in(floated, vessel), NUMBER)
    w = work.given("w", "Weight per person", person_weight(vessel) or NO_WEIGHT_IN_FORCE, SMALL_WEIGHT)
    b = work.field("b", "damage.escape_lever" if vessel.damage.escape_lever else "vessel.passenger_lever")
    A = work.given("A", "Projected lateral area above water, intact", floated.stated("wind_area"), AREA)
    H = work.given("H", "Its lever", floated.stated("wind_lever"), LENGTH)
    p = _converted(work, "p", "120 N/m²", WIND_PRESSURE, PRESSURE)
    formula = f"0.5 × n × w × b / {figure(per_ton)}"
    moments = {
        "Mp": work.step("Mp", "Moment of passengers", formula, 0.5 * n * w * b / per_ton, MOMENT),
        "Mw": work.step("Mw", "Moment of wind", "p × A × H", p * A * H, MOMENT),
    }
    for symbol, name in (("Me", "escape_moment"), ("Mc", "survival_craft_moment")):
        if getattr(vessel.damage, name) is not None:
            moments[symbol] = work.field(symbol, f"damage.{name}")
    return work.largest("HM", "Heeling moment", f"max({', '.join(moments)})", *moments.values(), quantity=MOMENT)


def _heel(subject: DamagedCase) -> Iterator[Finding]:
    """Checks the equilibrium heel by (f)(6): 7° or 12°, or up to 15° with enough range and area."""
    work = DamageWorking(HEEL, subject)
    zones = work.given("n", "Main compartments flooded", subject.damaged.case.zones, NUMBER)
    heel, usual = work.heel(), ONE_COMPARTMENT_HEEL if zones == 1 else TWO_COMPARTMENT_HEEL
    against_usual, against_maximum = work.at_most(heel, usual), work.at_most(heel, MAX_HEEL)
    if against_usual.outcome is not Outcome.FAIL or against_maximum.outcome is Outcome.FAIL:
        yield against_usual
        return
    energy = DamageWorking(WIDE_ENERGY, subject)
    rate = _converted(energy, "k", "0.0025 m-rad", AREA_PER_DEGREE, CURVE_AREA)
    energy.given("θ", "Equilibrium heel", heel, ANGLE)
    minimum = energy.step("Amin", "Required area", "k × (θ − 1°)", rate * (heel - 1), CURVE_AREA)
    parts = [DamageWorking(WIDE_RANGE, subject).range_at_least(MIN_WIDE_RANGE), energy.area_at_least(minimum)]
    worst = min(parts, key=lambda part: part.outcome.rank)
    if worst.outcome is Outcome.PASS:
        thinnest = min(each.relative_margin or 0.0 for each in (against_maximum, *parts))
        yield against_maximum.but(
            relative_margin=thinnest,
            reason=f"Heel is over {figure(usual)}°, but the range and area are enough to allow 15°.",
        )
    else:
        sentence = "Up to 15° is allowed only with a greater range and area, which are not shown."
        yield against_usual.adding(sentence, outcome=worst.outcome, missing=worst.missing)
    yield from parts


def _stages(subject: DamagedCase) -> Iterator[Finding]:
    """Checks the heel, the range and the maximum GZ, each at its own worst stage of flooding."""

    def worst(
        criterion: Criterion, measure: Callable[[Stage], float | Unknown], sign: int = 1
    ) -> tuple[DamageWorking, float]:
        """Starts the working for the stage at which a measure is worst, and gives it with that measure."""

        def rank(stage: Stage) -> tuple[bool, float]:
            value = measure(stage)
            return stage.state.fate is Fate.FLOATS, -math.inf if isinstance(value, Unknown) else round(sign * value, 7)

        number, stage = min(enumerate(subject.damaged.stages, start=1), key=lambda each: rank(each[1]))
        work = DamageWorking(criterion, subject, number)
        symbol = {STAGE_HEEL: "θe", STAGE_RANGE: "R", STAGE_ARM: "GZ"}[criterion]
        meaning = f"{criterion.title}, at the stage “{stage.state.stage}”"
        return work, work.given(symbol, meaning, measure(stage), criterion.quantity)

    work, heel = worst(STAGE_HEEL, lambda stage: stage.state.greatest_heel, sign=-1)
    yield work.at_most(heel, MAX_HEEL)
    work, span = worst(STAGE_RANGE, lambda stage: stage.range)
    work.readings.append("A stage's range ends at downflooding, if GZ is still positive there.")
    yield work.at_least(span, _by_waters(work, "Rmin", STAGE_RANGES, ANGLE))
    work, peak = worst(STAGE_ARM, lambda stage: stage.peak)
    minimum = _by_waters(work, "GZreq", STAGE_ARMS, LENGTH)
    yield work.at_least(peak, minimum, Sketch(least_gz=minimum))


def _by_waters(work: DamageWorking, symbol: str, table: dict[Waters, float], quantity: Quantity) -> float:
    """Enters the table's metric figure for the vessel's waters, in the vessel's units."""
    if (governing := governing_waters(work.vessel.vessel)) is None:
        return work.lack(Unknown("vessel.waters"))
    waters, words = governing
    return _converted(work, symbol, f"On {words}", table[waters], quantity)


def _converted(work: DamageWorking, symbol: str, meaning: str, metric: float, quantity: Quantity) -> float:
    return work.given(symbol, meaning, quantity.convert(metric, Units.METRIC, work.units), quantity)
