"""What the user can tell the reader about a table, on the page, on the command line or in the vessel file."""

import difflib
from typing import Annotated, Literal

from pydantic import Field, StringConstraints, field_validator

from stability.core.schema import Ask, Model, Number, Positive, ask_of
from stability.core.tables import WaterGravity
from stability.core.units import LENGTH, NUMBER, WEIGHT
from stability.readers.tables.figures import MARKS, Mark
from stability.readers.tables.labels import LABELS
from stability.readers.tables.log import listed, quote
from stability.readers.tables.measures import find_unit, units_of

Text = Annotated[str, StringConstraints(min_length=1, max_length=200)]
Ordinal = Annotated[int, Field(strict=True, ge=1, le=10_000_000)]

NO_COLUMN = "none"


class TableChoices(Model):
    """The user's choices for reading one table. The reader takes the rest from the file, or asks."""

    sheet: Annotated[Text | None, Ask("Sheet")] = None
    table: Annotated[Ordinal | None, Ask("Table", "Which table to read, if the sheet has several.")] = None
    orientation: Annotated[
        Literal["columns", "rows"] | None,
        Ask("Layout", choices={"columns": "A column for each quantity", "rows": "A row for each quantity"}),
    ] = None
    first_row: Annotated[Ordinal | None, Ask("First row", "The first row of numbers, below the headings.")] = None
    last_row: Annotated[Ordinal | None, Ask("Last row", "The last row of numbers.")] = None
    columns: Annotated[
        dict[str, Text], Ask("Columns", 'A letter or heading for each name; a range such as C:M for kn; or "none".')
    ] = {}
    units: Annotated[dict[str, Text], Ask("Units", "The unit that each named column is in.")] = {}
    decimal: Annotated[
        Mark | None,
        Ask("Decimal mark", choices=MARKS),
    ] = None
    heel_positive: Annotated[
        Literal["starboard", "port"] | None,
        Ask("Positive heel", choices={"starboard": "To starboard", "port": "To port"}),
    ] = None
    port_arms: Annotated[
        Literal["negative", "positive"] | None,
        Ask(
            "Arms at negative heel",
            "The sign printed for an arm that rights the vessel from a negative, or port, angle.",
            choices={"negative": "Negative when righting", "positive": "Positive when righting"},
        ),
    ] = None
    x_positive: Annotated[
        Literal["forward", "aft"] | None,
        Ask("Positive longitudinal direction", "For LCB, LCF and LCG.", choices={"forward": "Forward", "aft": "Aft"}),
    ] = None
    trim_positive: Annotated[
        Literal["bow", "stern"] | None, Ask("Positive trim", choices={"bow": "By the bow", "stern": "By the stern"})
    ] = None
    origin_x: Annotated[
        Number | None,
        Ask("Longitudinal origin", "How far the file's origin is forward of the aft perpendicular.", LENGTH),
    ] = None
    origin_z: Annotated[
        Number | None, Ask("Vertical origin", "How far the file's origin is above the baseline.", LENGTH)
    ] = None
    trim: Annotated[
        Number | None,
        Ask(
            "Trim to keep",
            "Reads only the rows at this trim, as the file prints it. 0 is level.",
        ),
    ] = None
    assumed_kg: Annotated[
        Number | None, Ask("Assumed KG", "The KG that the table was calculated for, above the baseline.", LENGTH)
    ] = None
    displacement: Annotated[Positive | None, Ask("Displacement", "Converts righting moments to GZ.", WEIGHT)] = None
    specific_gravity: Annotated[
        WaterGravity | None, Ask("Specific gravity", "Of the water that the table was calculated for.", NUMBER)
    ] = None

    @field_validator("columns", "units")
    @classmethod
    def _known_names(cls, given: dict[str, str]) -> dict[str, str]:
        for name in given:
            if name not in LABELS:
                nearest = difflib.get_close_matches(name.casefold(), LABELS, n=1)
                raise ValueError(f"no column is named {quote(name)}" + "".join(f"; try {each}" for each in nearest))
        return given

    @field_validator("units")
    @classmethod
    def _known_units(cls, given: dict[str, str]) -> dict[str, str]:
        for name, spelling in given.items():
            known = units_of(LABELS[name].quantity)
            if find_unit(spelling) not in known:
                raise ValueError(
                    f"{name} can be in {listed([unit.name for unit in known], 'or', 20)}, not {quote(spelling)}"
                )
        return given


ASKS = {key: ask for key, field in TableChoices.model_fields.items() if (ask := ask_of(field))}
