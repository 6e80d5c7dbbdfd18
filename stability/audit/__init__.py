"""Checks the submitted numbers against each other, for what physics requires of any hull."""

from typing import TYPE_CHECKING

import numpy as np

from stability.audit import angles, arms, cross_curves, drafts, hydrostatics, metacenter, printout
from stability.audit.facts import Evidence, contradictions
from stability.results.findings import Discrepancy
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.loading.geometry import VesselGeometry

__all__ = ["audit"]

VESSEL_CHECKS = (
    hydrostatics.table_within_hull,
    hydrostatics.displacement_rises,
    hydrostatics.displacement_against_waterplane,
    hydrostatics.columns_agree,
    hydrostatics.kb_against_integral,
    hydrostatics.rows_in_line,
    cross_curves.rows_in_line,
    angles.tables_fall,
    arms.pasted_curves,
)
CONDITION_CHECKS = (
    drafts.draft_against_displacement,
    drafts.trim_against_lcg,
    metacenter.gm_against_km,
    metacenter.gm_against_slope,
    arms.upright_arm,
    arms.points_in_line,
    arms.arms_within_beam,
    cross_curves.curve_against_kn,
    printout.condition_against_printout,
    angles.angles_against_tables,
    angles.angles_in_order,
    angles.angles_against_freeboard,
)


def audit(vessel: Vessel, geometry: "VesselGeometry | None" = None) -> list[Discrepancy]:
    """Compares the facts, and checks the tables and curves. What lacks its data is skipped: the rules report that."""
    # A valid table can have rows so close that a slope overflows. Such a figure fails no comparison.
    with np.errstate(all="ignore"):
        evidence = Evidence(vessel, geometry)
        found = contradictions(evidence)
        found += [discrepancy for check in VESSEL_CHECKS for discrepancy in check(evidence)]
        found += [discrepancy for case in evidence.cases for check in CONDITION_CHECKS for discrepancy in check(case)]
    return found
