"""The two sides of a vessel."""

from typing import Literal

Side = Literal["port", "starboard"]
