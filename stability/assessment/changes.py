"""What may have changed since an earlier check: the legal weight per person, and the vessel's lightship."""

from stability.loading.lightship import lightship_change_warning
from stability.loading.persons import legal_weight_per_person

__all__ = ["legal_weight_per_person", "lightship_change_warning"]
