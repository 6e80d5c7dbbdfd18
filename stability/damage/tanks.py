"""What a tank holds in a loading condition."""

from stability.vessel.damage import TankLoad
from stability.vessel.model import Vessel


def contents_of(vessel: Vessel, tank: str, condition: str) -> TankLoad | None:
    """What a tank holds in a condition: that condition's own row, or else the row that names no condition."""
    rows = {row.condition: row for row in vessel.tank_loads if row.tank == tank}
    return rows.get(condition) or rows.get(None)
