"""The building blocks of every input model: a strict, frozen base class, checked scalar types, and field labels."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    StringConstraints,
)
from pydantic.fields import FieldInfo

from stability.core.units import Quantity

T = TypeVar("T")

# No vessel's figure comes near these, and between them no formula overflows.
LARGEST = 1e9
SMALLEST = 1e-6


class Model(BaseModel):
    """The base of every input model. It is immutable, and refuses unknown keys, NaN and infinity."""

    # Most models are only ever validated as part of another, so a validator of their own is built on first use.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @property
    def is_given(self) -> bool:
        """Whether any of its fields is filled in. An answer of No does not count."""
        return any(value is not False and value not in (None, ()) for _, value in self)


@dataclass(frozen=True)
class Ask:
    """Describes a field to the user: its label, help text, kind of quantity and the labels of its choices.

    `when` says whether a form should show the field. It is given the values of the fields beside it, which may be
    unfinished.
    """

    label: str
    help: str = ""
    quantity: Quantity | None = None
    when: Callable[[Mapping[str, Any]], bool] = lambda _: True
    choices: Mapping[str, str] | None = None
    entries: str = ""  # for a list, what its entries are called, as in "up to 200 weights"

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        unit = f" ({self.quantity.us} or {self.quantity.metric})" if self.quantity and self.quantity.us else ""
        return {**handler(schema), "description": f"{self.label}{unit}. {self.help}".strip()}


def on_demand(_: Mapping[str, Any]) -> bool:
    """A `when` that hides a field until a rule reports it as missing."""
    return False


def per_field(function: Callable[[FieldInfo], T]) -> Callable[[FieldInfo], T]:
    """Remembers what a function says of each field. Reading a draft or showing a form asks thousands of times."""
    return lru_cache(maxsize=4096)(function)


@per_field
def ask_of(field: FieldInfo) -> Ask | None:
    """A field's label and help, if it has them."""
    return next((item for item in field.metadata if isinstance(item, Ask)), None)


def _not_nearly_zero(value: float) -> float:
    if value < SMALLEST:
        raise ValueError("must be greater than 0")
    return value


def _printable(text: str) -> str:
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n"))
    for character in text:
        # Format characters include the bidirectional overrides, which can make a letter read backwards.
        if unicodedata.category(character) in {"Cc", "Cf", "Cs"} and character not in "\n\t":
            raise ValueError(f"contains the control character U+{ord(character):04X}")
    return text


def _one_line(text: str) -> str:
    return " ".join(_printable(text).split())


def _iso_date(value: object) -> object:
    if isinstance(value, datetime.date) or (isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value)):
        return value
    raise ValueError("must be a date written as YYYY-MM-DD")


Number = Annotated[float, Field(strict=True, ge=-LARGEST, le=LARGEST)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, gt=0, le=LARGEST), AfterValidator(_not_nearly_zero)]
HeelAngle = Annotated[float, Field(strict=True, gt=0, le=180), AfterValidator(_not_nearly_zero)]
Percentage = Annotated[float, Field(strict=True, ge=0, le=100)]
Count = Annotated[int, Field(strict=True, ge=0, le=100_000)]
Flag = Annotated[bool, Field(strict=True)]
Day = Annotated[datetime.date, BeforeValidator(_iso_date)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200), AfterValidator(_one_line)]
Prose = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=600), AfterValidator(_printable)
]
Passage = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=4000), AfterValidator(_printable)
]
