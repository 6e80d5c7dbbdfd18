"""The factor of subdivision and the permeabilities of Type I, 46 CFR 171.065(a) and (b), 171.066 and 171.068."""

import math

import numpy as np

from stability.core.units import NUMBER, VOLUME, Printed, Threshold, figure
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working

FACTOR = Criterion("171.065(a):factor", "Factor of subdivision")
REGIONS = {
    "aft": "aft of the machinery space",
    "machinery": "of the machinery space",
    "forward": "forward of the machinery space",
}

TABLE_FROM_LENGTH, MIDDLE_UP_TO_LENGTH = Threshold(200.0, 61.0), Threshold(392.0, 120.0)
PASSENGER_WEIGHTING = Printed(30000.0, 2787.0)
A_TERMS, B_TERMS = Printed((190.0, 160.0), (58.0, 49.0)), Printed((94.0, 85.0), (29.0, 26.0))
S_TERMS = Printed((10904.0, 48.0), (3323.5, 14.6))
P1_TERMS = Printed((0.6, 0.4), (0.056, 0.037))
MIN_NUMERAL, MAX_NUMERAL = 23.0, 123.0
CAPPED_FACTOR, CAPPED_FROM_LENGTH = 0.5, Threshold(430.0, 131.0)
X_LENGTHS = Printed(
    (430, 440, 450, 460, 470, 480, 490, 500, 510, 520, 530, 540, 550, 554),
    (131, 134, 137, 140, 143, 146, 149, 152, 155, 158, 162, 165, 168, 169),
)
X_VALUES = (1.336, 1.285, 1.230, 1.174, 1.117, 1.060, 1.002, 0.944, 0.885, 0.826, 0.766, 0.706, 0.645, 0.625)


def factor_finding(scope: Scope) -> Finding:
    """Calculates the factor of subdivision, which is the finding's `attained`."""
    work = Working(FACTOR, scope.vessel)
    L = work.field("L", "vessel.lbp")
    if not (math.isnan(L) or TABLE_FROM_LENGTH.reached_by(L, work.units)):
        factor = work.given("FS", "For a vessel under 200 ft (61 m)", 1.0, NUMBER)
    else:
        factor = _capped(work, L, _from_table(work, L))
    if _short_international(work, scope):
        factor = work.smallest("FS2", "On short international voyages", "", factor, CAPPED_FACTOR, quantity=NUMBER)
    finding = work.conclude(Outcome.PASS, f"The factor is {figure(factor, 4)}." if not work.unknowns else "")
    return finding.but(attained=None if work.unknowns else factor)


def permeability_finding(scope: Scope, region: str) -> Finding:
    """Calculates the permeability of one region of the hull, from 0 to 1, which is the finding's `attained`."""
    short = region != "machinery" and scope.international.certain and bool(scope.vessel.damage.short_international)
    criterion = Criterion(f"{'171.068' if short else '171.066'}:{region}", f"Permeability {REGIONS[region]}")
    work = Working(criterion, scope.vessel)
    _short_international(work, scope)
    v = work.field("v", f"damage.{region}_volume")
    if region == "machinery":
        a, c = work.field("a", "damage.machinery_unstowed"), work.field("c", "damage.machinery_stowed")
        parts, formula, percent = a + c, "85 + 10 × (a − c) / v", 85 + 10 * (a - c) / v
    elif short:
        parts = work.field("b", f"damage.{region}_stowed")
        formula, percent = "95 − 35 × b / v", 95 - 35 * parts / v
    else:
        parts = work.field("a", f"damage.{region}_unstowed")
        formula, percent = "63 + 35 × a / v", 63 + 35 * parts / v
    if parts > v * (1 + 1e-6):
        work.lack(Unknown(f"damage.{region}_volume", "The parts of this volume add up to more than the whole."))
    permeability = work.step("μ", "Permeability", f"({formula}) / 100", percent / 100, NUMBER)
    return work.conclude(Outcome.PASS).but(attained=None if work.unknowns else permeability)


def _short_international(work: Working, scope: Scope) -> bool:
    """Whether the vessel makes short international voyages. It is asked only of one that goes abroad."""
    if not scope.international.certain:
        return False
    work.need("damage.short_international")
    return bool(scope.vessel.damage.short_international)


def _from_table(work: Working, L: float) -> float:
    """The factor from Table 171.065(a), by length and criterion numeral."""
    V, M, P = _volumes(work)
    N, k = work.field("N", "vessel.passengers"), PASSENGER_WEIGHTING[work.units]
    formula = f"60 × (M + 2 × P) / V + {figure(k)} × N / L²"
    CN = work.step("CN", "Criterion numeral", formula, 60 * (M + 2 * P) / V + k * N / L**2, NUMBER)

    def curve(symbol: str, terms: Printed[tuple[float, float]]) -> float:
        top, less = terms[work.units]
        formula = f"{figure(top)} / (L − {figure(less)}) + 0.18"
        return work.step(symbol, "From the length", formula, top / (L - less) + 0.18, NUMBER)

    B = curve("B", B_TERMS)
    if CN >= MAX_NUMERAL:
        formula, factor = "B", B
    elif MIDDLE_UP_TO_LENGTH.exceeded_by(L, work.units):
        A = curve("A", A_TERMS)
        share = (CN - MIN_NUMERAL) / 100
        formula, factor = ("A", A) if share <= 0 else ("A − (A − B) × (CN − 23) / 100", A - (A - B) * share)
    else:
        top, under = S_TERMS[work.units]
        formula = f"({figure(top)} − 25 × L) / {figure(under)}"
        S = work.step("S", "Numeral up to which the factor is 1", formula, (top - 25 * L) / under, NUMBER)
        if CN <= S or math.isnan(CN):
            formula, factor = "1", 1.0
        else:
            formula, factor = "1 − (1 − B) × (CN − S) / (123 − S)", 1 - (1 - B) * (CN - S) / (MAX_NUMERAL - S)
    work.readings.append(
        "The table's rows are tried from the highest criterion numeral down, and the factor is never over 1."
    )
    factor = math.nan if work.unknowns else min(1.0, factor)
    return work.step("FS", "From the table", f"min(1, {formula})", factor, NUMBER)


def _capped(work: Working, L: float, factor: float) -> float:
    """Limits the factor to 0.5 for a long vessel that is mainly in passenger service, by 171.065(b)."""
    lengths = X_LENGTHS[work.units]
    if not CAPPED_FROM_LENGTH.reached_by(L, work.units):
        return factor
    V, M, P = _volumes(work)
    N, above = work.field("N", "vessel.passengers"), work.field("Pup", "damage.passenger_volume_above")
    most, least = P1_TERMS[work.units]
    formula = f"min({most} × L × N, max({least} × L × N, P + Pup))"
    P1 = work.step("P1", "Passenger volume", formula, min(most * L * N, max(least * L * N, P + above)), VOLUME)
    Y1 = work.step("Y1", "Passenger service ratio, by volume", "(M + 2 × P) / V", (M + 2 * P) / V, NUMBER)
    Y2 = work.step(
        "Y2",
        "Passenger service ratio, by number of passengers",
        "(M + 2 × P1) / (V + P1 − P)",
        (M + 2 * P1) / (V + P1 - P),
        NUMBER,
    )
    X = work.given("X", "From the table, by length", float(np.interp(L, lengths, X_VALUES)), NUMBER)
    if max(Y1, Y2) < X:
        return factor
    return work.smallest("FS1", "Since Y1 or Y2 reaches X", "min(FS, 0.5)", factor, CAPPED_FACTOR, quantity=NUMBER)


def _volumes(work: Working) -> tuple[float, float, float]:
    """The volumes V of the hull, M of machinery and fuel, and P of passenger spaces, below the margin line."""
    Va, Vm, Vf = (work.field(f"V{region[0]}", f"damage.{region}_volume") for region in REGIONS)
    V = work.step("V", "Volume of the hull below the margin line", "Va + Vm + Vf", Va + Vm + Vf, VOLUME)
    M = work.step(
        "M", "Volume of machinery and fuel spaces", "Vm + F", Vm + work.field("F", "damage.fuel_volume"), VOLUME
    )
    P = work.field("P", "damage.passenger_volume")
    if M + P > V * (1 + 1e-6):
        P = work.lack(
            Unknown(
                "damage.passenger_volume", "The machinery, fuel and passenger volumes add up to more than the hull's."
            )
        )
    return V, M, P
