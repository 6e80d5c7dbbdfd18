"""Every finding on bulkheads, drainage and fittings."""

from collections.abc import Iterator

from stability.regimes.hopper_dredge import fittings
from stability.regimes.hopper_dredge.inputs import inputs_finding
from stability.regimes.passenger import large_vessels, small_vessels
from stability.regimes.passenger.simplified_subdivision import subdivision_findings
from stability.regimes.solas_2009 import checklists as solas
from stability.results.findings import Finding
from stability.rules.checklist import checklist_findings
from stability.rules.collision_bulkhead import collision_bulkhead_findings
from stability.rules.doors import listed_door_findings
from stability.rules.drainage import drainage_findings
from stability.rules.register import binds
from stability.rules.scope import Scope

CHECKLISTS = (
    small_vessels.PROOF_TEST,
    small_vessels.DRAINAGE,
    small_vessels.SUBCHAPTER_T,
    small_vessels.GUARDS_AND_WINDOWS,
    small_vessels.SUBCHAPTER_K,
    large_vessels.PART_171,
    large_vessels.DOUBLE_BOTTOM,
    large_vessels.DOUBLE_BOTTOM_DETAILS,
    large_vessels.SUBCHAPTER_H,
    large_vessels.SUPPLY_VESSEL,
    *solas.CHECKLISTS,
    fittings.CHECKLIST,
)


def integrity_findings(scope: Scope) -> Iterator[Finding]:
    yield from collision_bulkhead_findings(scope)
    yield from listed_door_findings(scope)
    if scope.solas_2009.certain:
        yield from solas.collision_bulkhead_findings(scope)
    if binds("179.220", scope).certain:
        yield from subdivision_findings(scope.vessel)
    if scope.carries_spoil.certain:
        yield inputs_finding(scope)
    if scope.dredge.certain:
        yield from fittings.fitting_findings(scope)
    yield from drainage_findings(scope)
    yield from checklist_findings(CHECKLISTS, scope)
