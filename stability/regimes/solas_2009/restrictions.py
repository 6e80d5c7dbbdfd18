"""What a letter adds under SOLAS 2009: the GM and the lifeboats that the subdivision index was calculated with."""

from collections.abc import Iterator

from stability.core.units import LENGTH
from stability.results.damage import IndexSummary
from stability.results.limits import Subdivision
from stability.results.restrictions import Phrases, Restriction, Table
from stability.results.text import Figure, Text, compose, join
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.model import Vessel


def restrictions(approved: ApprovedVessel) -> Iterator[Restriction | Phrases]:
    damage = approved.report.damage
    if damage is None or damage.index is None:
        return
    yield Phrases(damage_basis=_basis(damage.index, approved.limits.subdivision))
    yield _required_gm(damage.index, approved.vessel)


def _basis(index: IndexSummary, subdivision: Subdivision | None) -> Text:
    if subdivision and subdivision.damage_stability:
        standard = compose(
            "The vessel meets **the probabilistic subdivision of SOLAS 2009** (IMO Resolution MSC.216(82)) under "
            "46 CFR {paragraph}, by flooding calculated on the hull.",
            paragraph=subdivision.damage_stability,
        )
    else:
        standard = compose(
            "Subdivision was calculated on the hull by SOLAS 2009 (IMO Resolution MSC.216(82)), and "
            "**the reviewer decided the items that the calculation left open**."
        )
    return join(
        [
            standard,
            f"The attained index is {index.attained:.3f}, and the required index is {index.required:.3f}.",
            "This is true only while the bulkheads are intact and their doors are closed.",
            "Even then, the vessel will not survive every collision.",
        ]
    )


def _required_gm(index: IndexSummary, vessel: Vessel) -> Restriction:
    unit = LENGTH.unit(vessel.units)
    trim_band = Figure(f"{_two_decimals(index.trim_band)} {unit}")
    text = compose(
        "Keep to the loading that the subdivision index was calculated for. GM, corrected for free surface, must be "
        "at least the value in this table; interpolate linearly between drafts. Drafts are amidships, above the "
        "baseline, and the maximum draft given above still applies. Keep the trim within {trim_band} of the trim "
        "shown, and within the letter's own limit on trim. "
        "The vessel may float lighter than the last row only by the weight of persons who are not aboard; "
        "then use that row's GM and trim. The index also depends on each wing bulkhead, inner bottom and watertight "
        "deck that was submitted. Keep them intact, and their openings closed.",
        trim_band=trim_band,
    )
    table = Table(
        headings=("Load", f"Draft, {unit}", f"Trim by the bow, {unit}", f"Required GM, {unit}"),
        rows=tuple(
            (each.name, _two_decimals(each.draft), _two_decimals(each.trim), Figure(_two_decimals(each.least_gm)))
            for each in index.drafts
        ),
    )
    by_draft = "; ".join(
        f"{gm} {unit} at a draft of {draft} {unit} and a trim of {trim} {unit}" for _, draft, trim, gm in table.rows
    )
    summary = (
        f"Keep GM, corrected for free surface, at least {by_draft}; interpolate linearly between drafts. Drafts are "
        f"amidships, above the baseline. A positive trim is by the bow. Keep within {trim_band} of the trim given, "
        "and within the letter's own limit on trim."
    )
    lifeboats = _lifeboats(vessel)
    return Restriction(
        title="Required GM", text=join([text, lifeboats]), table=table, summary=str(join([summary, lifeboats]))
    )


def _lifeboats(vessel: Vessel) -> Text:
    places = vessel.probabilistic.lifeboat_places
    if not places:
        return Text()
    return compose(
        "The required index assumes **lifeboats with {places}**. Do not sail with fewer places.",
        places=Figure(f"{places} places"),
    )


def _two_decimals(value: float) -> str:
    """The report has already rounded the required GM up, and the range of trim down."""
    # Adding 0 turns −0.0 into 0.0.
    return f"{round(value, 2) + 0:.2f}".replace("-", "−")
