"""Makes the scenes that the site's 3D view draws.

The hull libraries are slow to import, so each function imports them when it is called.
"""

from stability.assessment.scene.floating import at_rest, in_damage, last_checked
from stability.results.damage import DamageSummary, StateSummary
from stability.results.report import ConditionSummary, HullSummary, ReportSummary
from stability.results.scene import Scene
from stability.results.shape import HullShape
from stability.vessel.model import Vessel


def of_draft(shape: HullShape, vessel: Vessel, report: ReportSummary | None) -> Scene:
    """An unfinished vessel, at the deepest waterline of its last report if it has one."""
    from stability.assessment.scene.building import build

    return build(shape, vessel, last_checked(report, vessel))


def of_condition(shape: HullShape, vessel: Vessel, report: ReportSummary, condition: ConditionSummary) -> Scene:
    """A vessel at rest in one of its report's conditions."""
    from stability.assessment.scene.building import build

    return build(shape, vessel, at_rest(report, condition, vessel.vessel.lbp), report.hull)


def of_damage(
    shape: HullShape, vessel: Vessel, checked: HullSummary | None, damage: DamageSummary, state: StateSummary
) -> Scene:
    """A vessel in a damaged state, with the spaces that are then open to the sea."""
    from stability.assessment.scene.building import build

    names = damage.flooded_in(state)
    flooded = [space for space in damage.spaces if space.name in names]
    return build(shape, vessel, in_damage(state, damage.lbp), checked, flooded)
