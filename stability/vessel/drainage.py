"""The inputs for checking that water drains from a cockpit, well deck or bulwarks."""

from typing import Annotated, Literal

from stability.core.schema import Ask, Flag, Model, NonNegative, Number, Positive, on_demand
from stability.core.units import AREA, LENGTH, PERCENT, SMALL_AREA, VOLUME

AFT = "Count only the aft two thirds of the deck; 0 for none."


class Drainage(Model):
    area: Annotated[
        NonNegative | None, Ask("Drainage area", "All scuppers and freeing ports, both sides.", SMALL_AREA, on_demand)
    ] = None
    sole_height: Annotated[
        Number | None, Ask("Height of the cockpit or well deck", "Above the deepest waterline.", LENGTH, on_demand)
    ] = None
    deck_length: Annotated[Positive | None, Ask("Length on deck", "Overall.", LENGTH, on_demand)] = None
    recess_length: Annotated[NonNegative | None, Ask("Length of cockpit or well", AFT, LENGTH, on_demand)] = None
    recess_area: Annotated[NonNegative | None, Ask("Area of cockpit or well", AFT, AREA, on_demand)] = None
    recess_height: Annotated[
        NonNegative | None, Ask("Mean height of cockpit or well sides", AFT, LENGTH, on_demand)
    ] = None
    recess_structure: Annotated[
        NonNegative | None,
        Ask("Weathertight structure in cockpit or well", "Volume below the top of its sides.", VOLUME, on_demand),
    ] = None
    bulwark_length: Annotated[
        NonNegative | None, Ask("Length of other bulwarks", f"On one side. {AFT}", LENGTH, on_demand)
    ] = None
    bulwark_area: Annotated[NonNegative | None, Ask("Deck area inside other bulwarks", AFT, AREA, on_demand)] = None
    bulwark_height: Annotated[NonNegative | None, Ask("Mean height of other bulwarks", AFT, LENGTH, on_demand)] = None
    bulwark_structure: Annotated[
        NonNegative | None,
        Ask("Weathertight structure inside other bulwarks", "Volume below the top of the bulwarks.", VOLUME, on_demand),
    ] = None

    whole_recess_area: Annotated[
        Positive | None, Ask("Total area of cockpit or well", "Over its full length.", AREA, on_demand)
    ] = None
    foredeck_drains_aft: Annotated[
        Flag | None, Ask("Foredeck drains aft", "No if its bulwarks can hold water.", when=on_demand)
    ] = None
    well_length: Annotated[
        Positive | Literal["none"] | None,
        Ask("Total length of solid bulwark", "On one side; “none” for open rails.", LENGTH, on_demand),
    ] = None
    well_height: Annotated[
        Positive | None, Ask("Mean height of solid bulwark", "Above the deck.", LENGTH, on_demand)
    ] = None
    sheer: Annotated[
        NonNegative | None,
        Ask("Sheer", "Percent of the standard load line sheer; 0 for a flat deck.", PERCENT, on_demand),
    ] = None
    trunk_breadth: Annotated[
        NonNegative | None,
        Ask("Breadth of trunk", "A trunk that stops water from crossing the deck; 0 for none.", LENGTH, on_demand),
    ] = None
