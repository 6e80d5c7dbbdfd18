"""The form that asks only for what the rules still lack, wherever in the draft that belongs."""

from reviews.forms.needed.form import NeededForm

__all__ = ["NeededForm"]
