"""Made-up assumptions of the launch, one of each shape, for testing how they are shown."""

import stability
from stability.results.assumptions import Assumption, Picture

VCG = Assumption(
    field="lightship.kg",
    decisive=True,
    stated=2.4,
    cautious=6.1,
    limit=5.679,
    unit="ft",
    title="Lightship VCG",
    reason="Lightship VCG is 2.4 ft and was not measured. The vessel passes up to 5.6 ft, and fails at 6.1 ft.",
    to_check="Compare it with the report of the inclining test.",
    picture=Picture(stated=(((18, 2.4),),), cautious=(((18, 6.1),),), limit=(((0, 5.679), (38, 5.679)),)),
)
WIND = Assumption(
    field="conditions.0.wind_area",
    decisive=True,
    title="Wind area of <b>Departure</b>",
    reason="No profile bears the wind area out.",
    to_check="Measure it on the outboard profile.",
    covers=("conditions.1.wind_area",),
    together_with=("conditions.0.free_surface_moment",),
)
FREE_SURFACE = Assumption(
    field="conditions.0.free_surface_moment",
    decisive=True,
    title="Free surface",
    reason="No tank bears the free-surface moment out.",
    to_check="Compare it with the tank plan.",
    together_with=(WIND.field,),
)
WATER = Assumption(
    field="specific_gravity",
    decisive=False,
    title="Density of the water",
    reason="The vessel passes in fresh water too.",
    to_check="Compare it with the route.",
)
ALL = (VCG, WIND, FREE_SURFACE, WATER)


def assume(monkeypatch, assumptions):
    """Each check that asks for its assumptions gets these."""
    check = stability.check

    def checked(vessel, **options):
        report = check(vessel, **options | {"assumptions": False})
        return report.model_copy(update={"assumptions": assumptions}) if options.get("assumptions", True) else report

    monkeypatch.setattr(stability, "check", checked)
