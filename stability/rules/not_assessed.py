"""The topics that a check leaves unassessed, unless a regime covers them."""

DRAINAGE = "Drainage of weather decks"
INTEGRITY = "Watertight integrity"
BALLAST_AND_FOAM = "The fitting of fixed ballast and flotation foam"
BALLAST = "The fitting of fixed ballast"

UNLESS_COVERED = (DRAINAGE, INTEGRITY, BALLAST_AND_FOAM)


def without(topics: tuple[str, ...], *covered: str) -> tuple[str, ...]:
    return tuple(topic for topic in topics if topic not in covered)
