"""Collects what the tests of one load find."""

from dataclasses import dataclass, field

from stability.results.load_check import Gauge

# Only the noise of arithmetic, and of a change of units.
TOLERANCE = 1e-6


@dataclass
class LoadFindings:
    breaches: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    gauges: list[Gauge] = field(default_factory=list)
    waterlines: list[Gauge] = field(default_factory=list)  # those of the gauges that are a draft or a freeboard
    excess: float = 0.0  # how far outside their limits the gauges are, each as a share of its own size

    def gauge(
        self,
        label: str,
        value: float,
        words: str,
        limit: str,
        *,
        low: float | None = None,
        high: float | None = None,
        tolerance: float = TOLERANCE,
    ) -> float:
        """Records a figure, and returns how far it is outside its limits: negative if below, and 0 if within."""
        nearest = max(value, value if low is None else low)
        nearest = min(nearest, nearest if high is None else high)
        outside = value - nearest if abs(value - nearest) > tolerance else 0.0
        self.gauges.append(
            Gauge(label=label, value=value, words=words, low=low, high=high, limit=limit, kept=not outside)
        )
        if outside:
            self.excess += abs(outside) / max(abs(value), abs(nearest))
        return outside

    def add(self, other: "LoadFindings") -> None:
        self.breaches += other.breaches
        self.unchecked += other.unchecked
        self.gauges += other.gauges

    @property
    def distance(self) -> tuple[float, ...]:
        """Orders the findings on several plans, from the one that the load comes nearest to keeping."""
        return len(self.breaches), self.excess, len(self.unchecked)
