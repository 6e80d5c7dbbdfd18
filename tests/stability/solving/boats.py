"""Two-deck boats on cross curves, whose documents can be worked out afresh for any number of passengers."""

from dataclasses import dataclass

import numpy as np

from tests.naval import forms
from tests.naval.booklet import printed
from tests.naval.design import Design, Tank, block
from tests.vessels import changed, example, in_units


@dataclass(frozen=True)
class Boat:
    design: Design
    template: dict
    below: int
    above: int
    units: str

    def document(self, passengers=None):
        """Passengers leave the upper deck first, and any more go on the main deck."""
        passengers = self.below + self.above if passengers is None else passengers
        above = min(self.above, max(0, passengers - self.below))
        counts = {"Main deck": passengers - above, "Upper deck": above}
        decks = [{**self.design.persons_on(d), "passengers": n, "crew": 1, "deck_area": 500} for d, n in counts.items()]
        persons, conditions = {deck: count + 1 for deck, count in counts.items()}, []
        for stage in ("departure", "arrival"):
            load = self.design.on_hull(stage.capitalize(), stage, persons)
            conditions.append(
                load | {name: self.template["conditions"][0][name] for name in ("wind_area", "wind_lever")}
            )
        changes = {"vessel.passengers": passengers, "details.decks": decks, "conditions": conditions}
        return in_units(changed(self.template, changes), self.units)


def boat(seed):
    random = np.random.default_rng(seed)
    lbp, beam, depth = printed(random.uniform((34, 11.5, 5.5), (39, 14.5, 7)), 1)
    if seed % 3:
        hull = forms.hard_chine(lbp, beam, depth, chine=random.uniform(0.15, 0.35), stations=11)
    else:
        hull = forms.round_bilge(lbp, beam, depth, fullness=random.uniform(2.5, 4), stations=11)
    draft = depth * random.uniform(0.33, 0.4)
    bare = Design(hull, ("Vent", (11.0, -0.35 * beam, depth + 2)), [], (0, 0, 0), (0, 0, 0), [], {})
    light = bare.booklet.hydrostatics([draft])
    weight, x = printed([light["displacement"][0], light["lcb"][0]], 2)
    design = Design(
        hull,
        bare.opening,
        [block(10, 15, 6, depth + 3)],
        lightship=(weight, x, printed(depth * random.uniform(0.55, 0.72), 2)),
        gear=(0.14, x, depth),
        tanks=[Tank(x, 1.0, 4.0, 3.0, 2.0, 53.0)],
        decks={"Main deck": (x, depth), "Upper deck": (x, depth + 6.6)},
    )
    drafts = draft * np.linspace(0.9, 1.7, 9)
    side = lbp * (depth - draft) + 120
    template = changed(
        example("top-heavy"),
        {
            **{f"vessel.{name}": value for name, value in {"lbp": lbp, "beam": beam, "depth": depth}.items()},
            "vessel.route": "rivers",
            "vessel.waters": str(random.choice(["protected", "partially-protected"])),
            "vessel.passenger_lever": printed(beam / 4.2, 2),
            "details.marks.deck_height": depth,
            "lightship": design.inclined("2026-05-12"),
            "hydrostatics": design.hydrostatics(draft * np.linspace(0.9, 1.7, 17)),
            "cross_curves": printed(design.booklet.cross_curves(drafts, np.arange(0, 71, 2.5)), 3),
            **design.angle_tables(drafts[::4]),
            "conditions": [{"wind_area": printed(side, 0), "wind_lever": printed(0.85 * depth, 2)}],
        },
    )
    return Boat(design, template, int(random.integers(20, 32)), int(random.integers(6, 17)), ("us", "metric")[seed % 2])
