"""How deep a vessel floats with nothing aboard, or with only its persons: what a tighter draft is compared with."""

from dataclasses import dataclass

import numpy as np

from stability.core.tables import Hydrostatics
from stability.core.units import SMALL_WEIGHTS_PER_TON
from stability.results.limits import Limits
from stability.results.report import ReportSummary
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class LeastDrafts:
    """Drafts at the marks, above the baseline, read from the hydrostatics. Each is None if nothing gives it."""

    vessel: Vessel
    limits: Limits  # as the check allows them
    report: ReportSummary | None

    def empty(self) -> float | None:
        built = self.report and self.report.loading and self.report.loading.lightship
        return self._draft(built.total.weight if built and built.total else self.vessel.lightship.weight)

    def with_persons(self, persons: int) -> float | None:
        """With so many persons and no cargo, and with the tanks as in the heaviest condition that was submitted."""
        each = self.limits.weight_per_person / SMALL_WEIGHTS_PER_TON[self.vessel.units]
        checked = {c.name: c.displacement for c in self.report.conditions} if self.report else {}
        loaded = [
            (weight, condition.persons_aboard or 0)
            for condition in self.vessel.conditions
            if (weight := checked.get(condition.name) or condition.displacement)
        ]
        if not loaded:
            return None
        weight, aboard = max(loaded)
        return self._draft(weight - self.limits.cargo + (persons - aboard) * each)

    def _draft(self, displacement: float | None) -> float | None:
        rows = self._level_rows()
        if not displacement or len(rows) < 2:
            return None
        weights, drafts = zip(*rows, strict=True)
        # A table may begin above the lightship, so its first two rows are extended.
        below: float = min(0.0, displacement - weights[0]) * (drafts[1] - drafts[0]) / (weights[1] - weights[0])
        return float(np.interp(displacement, weights, drafts)) + below + self._least_change_by_trim()

    def _level_rows(self) -> list[tuple[float, float]]:
        """Displacement and draft, at the trim nearest to level."""
        table, hull = self.vessel.hydrostatics, self.report and self.report.hull
        if hull and hull.hydrostatics:
            table = Hydrostatics.model_validate(hull.hydrostatics)
        if table is None:
            return []
        trims = table.trim or (0.0,) * len(table.draft)
        level = min(trims, key=abs)
        rows = zip(table.displacement, table.draft, trims, strict=True)
        return sorted({weight: draft for weight, draft, trim in rows if trim == level}.items())

    def _least_change_by_trim(self) -> float:
        """Marks that are not amidships read least at one end of the trim that the letter allows."""
        lbp, envelope = self.vessel.vessel.lbp, self.limits.envelope
        if not (lbp and envelope):
            return 0.0
        lever = self.vessel.details.marks.middle(lbp) / lbp - 0.5
        return min((lever * end.value for row in envelope.trims for end in (row.aft, row.forward)), default=0.0)
