"""What a set of damage rules asks of one hull: the cases to flood, and how each is judged. It needs no geometry."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Literal

from stability.damage.layout import Layout, Span
from stability.damage.states import DamageCase, Needs
from stability.loading.floated import Unknown
from stability.results.damage import RequiredCase
from stability.results.findings import Finding
from stability.rules.damage.cases import Cases, permeabilities_of
from stability.rules.damage.extents import Extent
from stability.rules.damage.working import DamagedCase
from stability.rules.scope import Scope
from stability.rules.working import Working
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel


def layout_faults(vessel: Vessel) -> list[Unknown]:
    """The inputs that are missing or wrong, so that the hull cannot be divided into zones."""
    particulars, bulkheads = vessel.vessel, sorted(vessel.bulkheads or ())
    faults = [Unknown(f"vessel.{name}") for name in ("lbp", "beam", "depth") if getattr(particulars, name) is None]
    if not vessel.by_calculation:
        reason = "Damage is calculated for loading conditions, which a proof test does not give."
        return [Unknown("method", reason)]
    if not bulkheads:
        faults.append(Unknown("bulkheads"))
        if vessel.compartments is None:
            faults.append(Unknown("compartments"))
        return faults
    if particulars.lbp is not None:
        if min(particulars.beam or particulars.lbp, particulars.depth or particulars.lbp) < particulars.lbp / 1000:
            faults.append(Unknown("vessel.lbp", "The LBP is over a thousand times the beam or the depth."))
        gaps = [forward - aft for aft, forward in zip(bulkheads, [*bulkheads[1:], particulars.lbp], strict=True)]
        if min(gaps) < particulars.lbp / 1000 or bulkheads[0] < -0.3 * particulars.lbp:
            faults.append(Unknown("bulkheads", "Each bulkhead must have a place of its own, within the length."))
    return faults


def compartment_inputs(vessel: Vessel) -> set[str]:
    """The fields that describe compartments. Only a GHS geometry file has parts to take their shapes from."""
    has_parts = vessel.hull is not None and vessel.hull.file.lower().endswith((".gf", ".gf1"))
    return {"compartments", "compartments.*.part"} if has_parts else {"compartments"}


def conditions_to_flood(vessel: Vessel) -> list[Condition]:
    """Every condition but a pontoon's crowded ones, which are made for one intact rule alone."""
    return [condition for condition in vessel.conditions if not condition.crowding] or list(vessel.conditions)


class DamageStandard(ABC):
    """The base of each regime's damage rules."""

    section: str  # that its findings on the arrangement are filed under
    tanks_spill = True  # whether a breached tank loses the contents that it has in a condition
    type: Literal["I", "II"] | None = None  # of subdivision by margin line, where there is any

    def __init__(self, scope: Scope, layout: Layout) -> None:
        self.scope, self.layout, self.vessel = scope, layout, scope.vessel

    @property
    @abstractmethod
    def survival(self) -> str | None:
        """The paragraph that damaged states are judged by, or None if they are not judged here."""

    @property
    @abstractmethod
    def words(self) -> str:
        """The standard, as the report and the letter describe it."""

    @abstractmethod
    def extents(self) -> Iterator[Extent]:
        """The holes to assume."""

    @property
    def subdivision_factor(self) -> float | None:
        return None

    @property
    def permeability_by_use(self) -> Mapping[str, float]:
        """The rule's permeability for each use of a space. A stated figure below it needs approval."""
        return permeabilities_of(self.scope)

    @cached_property
    def cases(self) -> Cases:
        return Cases(self.layout, self.extents(), (), permeabilities_of(self.scope))

    def check_inputs(self, work: Working) -> None:
        """Notes on the arrangement's working what this standard needs besides the usual inputs."""
        return

    def concerns(self) -> Iterable[str]:
        """What in the arrangement favors the vessel under this standard, each as a clause for the reviewer."""
        return ()

    @cached_property
    def ends(self) -> tuple[float | Unknown, float | Unknown]:
        """The aft and forward ends of the bulkhead deck."""
        vessel, shell = self.vessel, self.layout.shell
        line = vessel.bulkhead_deck or vessel.deck_edge
        aft: float | Unknown
        forward: float | Unknown
        if line:
            aft, forward = min(line)[0], max(line)[0]
        elif shell:
            aft, forward = shell.ends
        elif vessel.hull:
            aft = forward = Unknown("hull")
        else:
            aft, forward = Unknown("damage.aft_end"), Unknown("damage.forward_end")

        # A stated end takes the place of a drawn one, but neither can lie beyond the hull.
        if vessel.damage.aft_end is not None:
            aft = vessel.damage.aft_end
        if vessel.damage.forward_end is not None:
            forward = vessel.damage.forward_end
        if shell and not isinstance(aft, Unknown) and not isinstance(forward, Unknown):
            return max(aft, shell.ends[0]), min(forward, shell.ends[1])
        return aft, forward

    def measured(self, along: Span, ends: Span | None = None) -> tuple[float | Unknown, float | Unknown]:
        """The two ends of a length, with the ends of the deck, or those given, in place of infinity."""
        aft, forward = ends or self.ends
        return aft if math.isinf(along[0]) else along[0], forward if math.isinf(along[1]) else along[1]

    def described(self, case: DamageCase) -> RequiredCase:
        """A case as the report stores it."""
        flooded = sorted(case.flooded, key=lambda each: self.layout.order[each.space])
        rules = ["171.070"] if case.standard is not None else []
        if case.survival:
            rules.append(self.section)
        return RequiredCase(
            name=case.name,
            side=case.side,
            compartments=tuple(each.space.name for each in flooded),
            permeabilities=tuple(each.permeability for each in flooded),
            cross_flooded=tuple(each.space.name for each in case.cross_flooded),
            rules=tuple(rules),
        )


class SurvivalStandard(DamageStandard):
    """A standard that the vessel meets only if it survives every case."""

    @abstractmethod
    def survival_findings(self, subject: DamagedCase) -> Iterator[Finding]:
        """Checks one damaged state against the survival criteria."""

    @abstractmethod
    def arrangement_findings(self) -> Iterator[Finding]:
        """The standard's own findings that hold whatever the load."""

    def needs(self, subject: DamagedCase) -> Needs | None:
        """What is enough to pass `survival_findings` in the subject's condition. With None, every case is judged."""
        return None

    @property
    def judges_stages(self) -> bool:
        """Whether the intermediate stages of flooding are checked too."""
        return False

    @property
    def relies_on_upper_hull(self) -> bool:
        """Whether its criteria read the curve far enough to count on hull above the bulkhead deck."""
        return True
