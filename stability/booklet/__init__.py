"""The figures of a trim and stability booklet, and the loading sheet that is worked from them."""

from stability.booklet.preparing import prepare_booklet, why_no_booklet

__all__ = ["prepare_booklet", "why_no_booklet"]
