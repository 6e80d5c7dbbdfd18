"""The report's notes on what its results rest on, and on what was submitted and not used."""

from collections.abc import Iterator

from stability.core.units import figure
from stability.loading.records import weight_record
from stability.results.damage import DamageSummary
from stability.results.findings import Finding
from stability.results.report import HullSummary
from stability.rules.scope import Scope
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

GEOMETRY = ("hull", "deck_edge", "openings", "profile", "sail_profile")
ARRANGEMENT = ("bulkheads", "compartments", "damage_results", "floodable_lengths")


def basis_notes(vessel: Vessel, hull: HullSummary | None) -> Iterator[str]:
    """Notes on what the results rest on."""
    if vessel.by_test:
        yield "The results are based on the record of a proof test."
    if hull:
        yield (
            f"Each condition was recomputed from the hull, {hull.file}. Where a curve was submitted too, both must "
            "pass."
        )
        if hull.trusted:
            yield f"Not recomputed, since the geometry does not give them: {', '.join(hull.trusted)}."
        yield from hull.notes
    elif vessel.by_calculation:
        yield "The results are based on the submitted tables. Nothing was recomputed from the hull."
    if vessel.by_calculation:
        yield "Curves are read by straight lines between their points, and never beyond them."
        yield f"The water's specific gravity is taken as {figure(vessel.specific_gravity)}."
    for name, table in vessel.tables.items():
        yield from (f"{label_of(name)}, as read: {note}" for note in table.notes)
    yield from _water_notes(vessel)


def _water_notes(vessel: Vessel) -> Iterator[str]:
    """If any table was converted from other water, says what was done with each table that has displacements."""
    if all(table.as_submitted is table for table in vessel.tables.values()):
        return
    water = figure(vessel.specific_gravity)
    for name, table in vessel.tables.items():
        stated = table.as_submitted.specific_gravity
        if stated and table.as_submitted is not table:
            yield f"{label_of(name)}: converted from water of specific gravity {figure(stated)} to {water}."
        elif stated is None and "displacement" in table.columns:
            yield f"{label_of(name)}: the table does not state its water, which is taken as {water}."


def unused_notes(
    scope: Scope,
    findings: list[Finding],
    hull: HullSummary | None,
    damage: DamageSummary | None,
    *,
    conditions_set_aside: bool,
) -> Iterator[str]:
    """Notes on what was submitted and counts for nothing."""
    vessel = scope.vessel
    if vessel.proof_test and not vessel.by_test:
        yield "The proof test in the vessel file is not used, since the method is calculation."
    if conditions_set_aside:
        yield "The loading conditions in the vessel file are not used, since the method is a proof test."
    for regime in scope.regimes:
        if regime.unused_inputs:
            yield from regime.unused_inputs(scope)
    if idle := sorted(set(vessel.attested) - {f.id for f in findings if f.basis == "attested"}):
        yield f"These attestations match no item that applies, and are ignored: {', '.join(idle)}."
    # Even with no hull, the deck edge gives the margin line, and submitted damage is compared with the openings.
    from_weights = any(weight_record(condition) for condition in vessel.conditions)
    used = {"deck_edge": damage, "openings": damage and vessel.damage_results, "profile": from_weights}
    idle_parts = [name for name in GEOMETRY if hull is None and not used.get(name)]
    if damage is None:
        idle_parts += ARRANGEMENT
    if unused := [name for name in idle_parts if getattr(vessel, name) not in (None, ())]:
        yield f"These parts of the vessel file are not used: {', '.join(unused)}."
