"""Cautious values for the vessel's own weight and center, whether given as a lightship or in each condition."""

from collections.abc import Iterator

from stability.assessment.assumptions.cautious.subject import TIER, Subject, adding_moment, afresh, beyond, raising_g
from stability.assessment.assumptions.variation import Change, Doubt, Scale, Variation
from stability.assessment.envelope.reloading import with_masses
from stability.core.units import WEIGHT
from stability.loading.built import BuiltCondition, BuiltLightship
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.masses import Mass
from stability.results.loading import LightshipSummary
from stability.vessel.conditions import Condition

SUNK_SHARE = 0.15  # of the freeboard
WEIGHT_MARGIN = 0.1  # of the weight, which a designer may have added to be safe
TRIMMED_SHARE = 0.04  # of the length
MISMEASURED = 1 / 6  # of the GM as inclined
UNSURVEYED = 0.02  # of the lightship: more calls for a survey
LISTED_SHARE = 0.02  # of the beam


def weight_and_center(subject: Subject) -> Doubt:
    vessel, typed = subject.vessel, subject.typed
    # The readings of an inclining test bear out the lightship, but not a total that was typed beside it.
    stated = bool(subject.built) and (vessel.inclining is None or vessel.is_surveyed)
    variations = [*(_lightship_kg(subject) if stated else ()), *_typed_kg(subject)]
    # Nor do they bear out the weight and LCG of a check survey, which replace theirs.
    in_lightship = stated or (bool(subject.built) and vessel.has_check_survey)
    if subject.evaluator.has_hull and (variations or in_lightship):
        variations += _weight_and_place(subject, "lightship" if in_lightship else typed[0].path)
    covers = [*subject.in_conditions("kg", "gm", "displacement", "lcg", "tcg", among=typed), "lightship.changes"]
    covers += subject.filled(f"lightship.{name}" for name in ("surveyed_weight", "surveyed_lcg", "later_changes"))
    if vessel.is_surveyed:
        covers.append("inclining")
    if not subject.built:  # A typed KG has these in it.
        heights = (f"details.decks.{index}.vcg" for index in range(len(vessel.details.decks)))
        covers += subject.filled([*heights, "weights", "inclining"])
    if variations:
        covers += subject.filled(f"lightship.{name}" for name in ("kg", "weight", "lcg", "tcg", "source"))
    if subject.built:
        variations += _since_the_test(subject)
    return Doubt(
        title="Weight and center of gravity",
        to_check="Compare the figures with the stability test report, and ask what has been changed aboard since.",
        variations=variations,
        covers=covers,
    )


def _in_built(moment: float) -> Change:
    return adding_moment(lambda load: moment if isinstance(load, BuiltCondition) else 0.0)


def _since_the_test(subject: Subject) -> Iterator[Variation]:
    """What an inclining test's readings cannot show: a wrong scale on all of them, and what came aboard later."""
    lightship = subject.vessel.lightship
    test = lightship.summary.inclining if isinstance(lightship, BuiltLightship) else None
    if not (test and test.gm and lightship.weight and lightship.kg):
        return
    gm, weight = test.gm, lightship.weight
    cautious, added = (1 - MISMEASURED) * gm, UNSURVEYED * weight
    yield Variation(
        field="inclining",
        statement=f"The inclining test gives a GM of {subject.show(gm)}, if its weights and pendulums are as recorded.",
        supposing=f"With {subject.show(cautious)}",
        by=Scale(stated=gm, cautious=cautious, unit=subject.unit(), change=lambda to: _in_built(weight * (gm - to))),
    )
    height = subject.highest_deck + subject.feet(TIER)
    yield Variation(
        field="lightship.changes",
        statement="The lightship is taken to have changed since its test only as the file says.",
        supposing=f"With {subject.show(added, WEIGHT)} moved up to {subject.show(height)}",
        by=_in_built(added * (height - lightship.kg)),
    )


def _high_center(subject: Subject) -> float:
    """The highest of the main deck, the middle of the decks above it, and the center of the side view."""
    heights = [(subject.deck + subject.highest_deck) / 2]
    if outlines := subject.vessel.profile:
        import shapely  # It is slow to import, and most checks of tables have no profile.

        side = shapely.union_all([shapely.make_valid(shapely.Polygon(outline)) for outline in outlines])
        heights.append(side.centroid.y)
    return max(heights)


def _lightship_kg(subject: Subject) -> Iterator[Variation]:
    weight, stated = subject.vessel.lightship.weight, subject.vessel.lightship.kg
    assert weight and stated
    cautious = beyond(stated, _high_center(subject))
    why = "the file has no inclining readings to show it"
    if subject.vessel.is_surveyed:
        why = "it is assumed, since a deadweight survey does not measure it"

    def change(kg: float) -> Change:
        return _in_built(weight * (kg - stated))

    yield Variation(
        field="lightship.kg",
        statement=f"The lightship KG is {subject.show(stated)}, and {why}.",
        supposing=f"With it at {subject.show(cautious)}",
        by=Scale(stated=stated, cautious=cautious, unit=subject.unit(), change=change, draw=subject.level),
    )


def _kg(condition: FloatedCondition) -> float | None:
    """A typed condition's KG, or else the one that its GM implies."""
    if condition.given.kg or isinstance(condition.km, Unknown) or isinstance(condition.gm, Unknown):
        return condition.given.kg
    return condition.km - condition.gm


def _typed_kg(subject: Subject) -> Iterator[Variation]:
    """Every typed KG raised alike, as a wrong lightship would raise them; and then the low ones, each a slip."""
    known = sorted(((kg, each.path, each) for each in subject.typed if (kg := _kg(each))), key=lambda row: row[:2])
    if not known:
        return
    (lowest, _, low), (highest, _, high) = known[0], known[-1]
    cautious = beyond(highest, _high_center(subject))

    def alike(kg: float) -> Change:
        return raising_g(lambda each: 0.0 if isinstance(each.given, BuiltCondition) else kg - highest)

    def at_least(kg: float) -> Change:
        return raising_g(lambda each: 0.0 if isinstance(each.given, BuiltCondition) else kg - (_kg(each) or kg))

    for condition, stated, change, others in (
        (high, highest, alike, "G raised as much in every typed condition"),
        (low, lowest, at_least, "G no lower in any typed condition"),
    ):
        scale = Scale(stated=stated, cautious=cautious, unit=subject.unit(), change=change, draw=subject.level)
        name, gm = "kg", condition.given.gm
        if condition.given.kg is None and gm is not None:
            name, scale = "gm", _as_gm(scale, gm)
        yield Variation(
            field=f"{condition.path}.{name}",
            statement=f"The {name.upper()} of “{condition.name}” is {subject.show(scale.stated)}, as typed.",
            supposing=f"With it at {subject.show(scale.cautious)}, and {others}",
            by=scale,
        )


def _as_gm(kg: Scale, gm: float) -> Scale:
    """A scale of KG, for a condition that gives its GM instead."""
    km = kg.stated + gm
    return Scale(stated=gm, cautious=km - kg.cautious, unit=kg.unit, change=lambda to: kg.change(km - to))


def _weight_and_place(subject: Subject, path: str) -> Iterator[Variation]:
    """A heavier or lighter vessel, and one whose G lies further along or across. Each has to be floated again."""
    vessel = subject.vessel
    given = vessel.lightship if path == "lightship" else subject.typed[0].given
    name = "weight" if path == "lightship" else "displacement"
    whose = "The lightship" if path == "lightship" else f"In “{subject.typed[0].name}” the"
    weight, kg, lcg, tcg = getattr(given, name), given.kg, given.lcg, given.tcg or 0.0
    if not (weight and kg and lcg is not None):
        return

    def moved(to_weight: float = weight, to_lcg: float = lcg, to_tcg: float = tcg) -> Change:
        def reload(load: Condition) -> Condition:
            return afresh(with_masses(load, [Mass(to_weight, kg, to_lcg, to_tcg), Mass(-weight, kg, lcg, tcg)]))

        return Change(load=reload)

    along, across = TRIMMED_SHARE * subject.length, LISTED_SHARE * subject.beam
    more, less, unread = _to_sink(subject), WEIGHT_MARGIN * weight, "and the file has no readings to show it"
    why = dict.fromkeys((name, "lcg", "tcg"), unread)
    paths = {field: f"{path}.{field}" for field in why}
    summary = given.summary if isinstance(given, BuiltLightship) else LightshipSummary()
    if survey := summary.survey_in_use:
        within = "within the uncertainty of its deadweight survey"
        if survey.weight_uncertainty is not None:
            more, less, why[name] = survey.weight_uncertainty, survey.weight_uncertainty, within
        if survey.lcg_uncertainty is not None:
            along, why["lcg"] = survey.lcg_uncertainty, within
    elif summary.check_survey:
        paths |= {name: "lightship.surveyed_weight", "lcg": "lightship.surveyed_lcg"}
    if summary.waterline and summary.waterline.heel is not None:
        by_survey = "by the list at its deadweight survey and a KG that is assumed"
        why["tcg"] = by_survey if summary.survey else "by the list at its inclining test"
    for field, words, stated, cautious, change in (
        (name, name, weight, weight + more, lambda value: moved(to_weight=value)),
        ("lcg", "LCG", lcg, lcg - along, lambda value: moved(to_lcg=value)),
        ("lcg", "LCG", lcg, lcg + along, lambda value: moved(to_lcg=value)),
        ("tcg", "TCG", tcg, tcg - across, lambda value: moved(to_tcg=value)),
        ("tcg", "TCG", tcg, tcg + across, lambda value: moved(to_tcg=value)),
        (name, name, weight, weight - less, lambda value: moved(to_weight=value)),
    ):
        quantity = (WEIGHT,) if field == name else ()
        yield Variation(
            field=paths[field],
            statement=f"{whose} {words} is {subject.show(stated, *quantity)}, {why[field]}.",
            supposing=f"With it at {subject.show(cautious, *quantity)}",
            by=Scale(stated=stated, cautious=cautious, unit=subject.unit(*quantity), change=change),
            alone=True,
        )


def _to_sink(subject: Subject) -> float:
    """The weight that would take a share of the freeboard from the deepest condition."""
    geometry = subject.evaluator.geometry
    assert geometry is not None
    draft = subject.deepest_draft
    before, after = geometry.hull.hydrostatics([draft, draft + SUNK_SHARE * (subject.deck - draft)]).displacement
    return float(after - before)
