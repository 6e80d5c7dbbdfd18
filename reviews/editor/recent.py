"""What the rules said of the last few vessels. Each page of a draft asks again, though most change nothing."""

import datetime
import pickle
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

from stability.vessel.model import Vessel

T = TypeVar("T")

KEPT = 32  # answers, in each process


def remembered(ask: Callable[[Vessel, datetime.date], T], vessel: Vessel, today: datetime.date) -> T:
    """`ask(vessel, today)`. The answer is shared, so it must not be changed."""
    # A pickle holds all that a vessel does. Its JSON would leave out the private attributes.
    return cast(T, _answer(ask, pickle.dumps(vessel), today))


@lru_cache(maxsize=KEPT)
def _answer(ask: Callable[[Vessel, datetime.date], Any], pickled: bytes, today: datetime.date) -> Any:
    return ask(pickle.loads(pickled), today)
