"""Tells the author of a vessel file which unit, axes and origin would make its hull fit the stated dimensions."""

from functools import partial

from stability.core.errors import InputError
from stability.core.units import figure
from stability.loading.hull_size import misfits
from stability.readers.hulls import HullChoices
from stability.readers.hulls.proposal import PROPOSED, Dimensions, propose
from stability.readers.hulls.reader import read_isolated
from stability.readers.hulls.source import HullSource
from stability.vessel.model import Vessel


def dimensions_of(vessel: Vessel) -> Dimensions | None:
    """The stated dimensions from which a hull's unit, axes and origin are proposed, if all are given."""
    lbp, beam, depth = vessel.vessel.lbp, vessel.vessel.beam, vessel.vessel.depth
    return Dimensions(lbp, beam, depth, bool(vessel.vessel.has_sails)) if lbp and beam and depth else None


def advice(vessel: Vessel) -> str:
    """A sentence that names choices with which the hull would fit. It is empty if none are found."""
    hull, stated = vessel.hull, dimensions_of(vessel)
    assert hull is not None and hull.content is not None
    if stated is None:
        return ""
    key = repr(("advice", vessel.units, stated, hull.model_dump_json()))
    if key not in hull.results_cache:
        try:
            found = read_isolated(partial(_advice, vessel, stated), hull.content, hull.file, hull.allowance)
        except InputError:
            found = ""
        hull.results_cache[key] = found
    return str(hull.results_cache[key])


def _advice(vessel: Vessel, stated: Dimensions) -> str:
    hull = vessel.hull
    assert hull is not None and hull.content is not None
    source = HullSource(hull.content, hull.file, vessel.units)
    given = hull.model_dump(include=HullChoices.model_fields.keys() - PROPOSED - {"port"}, exclude_defaults=True)
    values = {name: each.value for name, each in propose(source, given, stated).items()}
    if not values or misfits(vessel, source.geometry(HullChoices.model_validate(given | values)).buoyant):
        return ""
    shown = ", ".join(f"{name} {each if isinstance(each, str) else figure(each, 7)}" for name, each in values.items())
    return f"It would fit with {shown}, and any other axis or origin left blank. Check that against your drawings."
