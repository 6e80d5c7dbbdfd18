"""The inputs for the simplified subdivision of 46 CFR 179.220."""

from typing import Annotated

from pydantic import Field

from stability.core.schema import Ask, Flag, Model, Positive, on_demand
from stability.core.units import LENGTH

MAX_BULKHEADS = 30


class Bulkhead(Model):
    from_bow: Annotated[Positive, Ask("Distance from the bow", quantity=LENGTH)]
    freeboard: Annotated[Positive, Ask("Freeboard at the bulkhead", quantity=LENGTH)]


class SimplifiedSubdivision(Model):
    used: Annotated[
        Flag | None,
        Ask(
            "Use simplified subdivision",
            "If No, Type II subdivision and damage calculations are required.",
            when=on_demand,
        ),
    ] = None
    deck_length: Annotated[Positive | None, Ask("Length of bulkhead deck", "Overall.", LENGTH, on_demand)] = None
    depth: Annotated[
        Positive | None,
        Ask(
            "Inside depth",
            "Amidships, a quarter of the beam from the centerline, from the bottom to the deck at side.",
            LENGTH,
            on_demand,
        ),
    ] = None
    bow_freeboard: Annotated[
        Positive | None, Ask("Freeboard at the bow", "Deepest waterline to the bulkhead deck.", LENGTH, on_demand)
    ] = None
    stern_freeboard: Annotated[
        Positive | None, Ask("Freeboard at the stern", "Deepest waterline to the bulkhead deck.", LENGTH, on_demand)
    ] = None
    bulkheads: Annotated[
        tuple[Bulkhead, ...],
        Field(max_length=MAX_BULKHEADS),
        Ask(
            "Main watertight bulkheads",
            "Measured from the forward end of the bulkhead deck, with the freeboard to that deck or to an opening "
            "port light below it.",
            when=on_demand,
            entries="main bulkheads",
        ),
    ] = ()
