"""Checks the submitted numbers against each other, for what physics requires of any hull."""

import numpy as np

from stability.audit import (
    angles,
    arms,
    cross_curves,
    crowding,
    dimensions,
    hydrostatics,
    measurements,
    metacenter,
    printout,
    weights,
    windage,
)
from stability.audit.case import Case
from stability.audit.submission import Submission
from stability.results.findings import Discrepancy
from stability.vessel.model import Vessel

__all__ = ["audit"]

VESSEL_CHECKS = (
    dimensions.deck_at_marks,
    dimensions.zero_of_marks,
    dimensions.length_against_lbp,
    dimensions.passenger_lever,
    dimensions.table_within_hull,
    hydrostatics.displacement_rises,
    hydrostatics.displacement_against_waterplane,
    hydrostatics.columns_agree,
    hydrostatics.kb_against_integral,
    hydrostatics.rows_in_line,
    cross_curves.rows_in_line,
    angles.tables_fall,
    arms.pasted_curves,
    measurements.within_the_vessel,
    measurements.decks_against_length,
    measurements.room_on_deck,
    measurements.drained_areas,
    measurements.wind_in_the_test,
    measurements.weights_moved,
    measurements.immersion_against_heel,
    measurements.sail_in_the_test,
)
CONDITION_CHECKS = (
    weights.displacement_against_load,
    weights.kg_against_lightship,
    weights.draft_against_displacement,
    weights.trim_against_lcg,
    crowding.crowd_against_deck,
    dimensions.condition_within_hull,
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
    windage.area_against_hull,
    windage.lever_against_area,
    measurements.stern_freeboard,
    measurements.sail_in_a_condition,
)


def audit(vessel: Vessel) -> list[Discrepancy]:
    """Runs every check, and returns the discrepancies. A check without its data is skipped: the rules report that."""
    # A valid table can have rows so close that a slope overflows. Such a figure fails no comparison.
    with np.errstate(all="ignore"):
        submission = Submission(vessel)
        found = [discrepancy for check in VESSEL_CHECKS for discrepancy in check(submission)]
        for index in range(len(vessel.conditions)):
            case = Case(submission, index)
            found += [discrepancy for check in CONDITION_CHECKS for discrepancy in check(case)]
    return found
