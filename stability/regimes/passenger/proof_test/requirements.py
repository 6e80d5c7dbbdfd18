"""What a proof test must put aboard and apply, and how far the boat may go. The plan and the verdict share these."""

import math

from stability.core.units import (
    AREA,
    LENGTH,
    NUMBER,
    SMALL_MOMENT,
    SMALL_PRESSURE,
    SMALL_WEIGHT,
    Printed,
    figure,
    inches,
)
from stability.loading.floated import Unknown
from stability.loading.persons import NO_WEIGHT_IN_FORCE, person_weight
from stability.regimes.passenger.belongings import READING
from stability.regimes.passenger.proof_test.eligibility import takes_pontoon_test
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.particulars import DeckType, Waters
from stability.vessel.proof_test import PontoonShape

WIND_PRESSURE = {
    Waters.PROTECTED: Printed(7.5, 36.6),
    Waters.PARTIALLY_PROTECTED: Printed(10.0, 48.8),
    Waters.EXPOSED: Printed(15.0, 73.3),
}
SAIL_PRESSURE = Printed(1.0, 4.9)
DIVING_GEAR, OLD_DIVING_GEAR = Printed(80.0, 36.3), Printed(80.0, 36.0)
SEATED, STANDING = inches(30, 0.76), inches(39, 1.0)
OLD_PERSON, OLD_FAMILY_PERSON = Printed(160.0, 72.6), Printed(140.0, 63.5)
PONTOON_CROWD_WIDTH = Printed(2.0, 0.61)
UPPER_DECK_FACTOR = 1.33
MAX_HEEL = 14.0


class Requirements(Working):
    """A working that can calculate each figure that a proof test must meet."""

    def __init__(self, criterion: Criterion, scope: Scope) -> None:
        super().__init__(criterion, scope.vessel)
        self.scope, self.test = scope, scope.vessel.test

    def measured(self, symbol: str, name: str) -> float:
        """Enters a field of the test's record."""
        return self.field(symbol, f"proof_test.{name}")

    def person(self) -> float:
        """The weight per person that is in force."""
        return self.given("w", "Weight per person", person_weight(self.vessel) or NO_WEIGHT_IN_FORCE, SMALL_WEIGHT)

    def old_person(self) -> float:
        """The weight per person of the older edition."""
        protected = self.vessel.vessel.waters is Waters.PROTECTED
        weight = OLD_FAMILY_PERSON if protected and self.test.families else OLD_PERSON
        return self.given("w", "Weight per person in the older edition", weight[self.units], SMALL_WEIGHT)

    def equipment(self, divers: float, portable: float) -> float:
        """The weight of the divers' gear, or of all the portable equipment if that is more."""
        gear = (DIVING_GEAR if self.scope.current.certain else OLD_DIVING_GEAR)[self.units]
        formula = f"max(D × {figure(gear)}, E)"
        return self.largest(
            "G", "Diving gear and other equipment", formula, divers * gear, portable, quantity=SMALL_WEIGHT
        )

    def belongings(self) -> float:
        """The equipment that the file states. If it leaves either part out, the test weight is incomplete."""
        divers, portable = self.test.divers or 0, self.vessel.details.portable_equipment or 0.0
        if not (divers or portable):
            return 0.0
        self.readings.append(READING)
        return self.equipment(
            self.given("D", "Divers", divers, NUMBER), self.given("E", "Portable equipment", portable, SMALL_WEIGHT)
        )

    def test_weight(self) -> float:
        """The weight to put aboard: persons, equipment and other load."""
        N, C, w = self.field("N", "vessel.passengers"), self.field("C", "vessel.crew"), self.person()
        G = self.equipment(self.measured("D", "divers"), self.field("E", "details.portable_equipment"))
        other = self.measured("V", "other_load")
        return self.step("Wtest", "Test weight", "(N + C) × w + G + V", (N + C) * w + G + other, SMALL_WEIGHT)

    def upper_deck_weight(self) -> float:
        """The part of the test weight that must be on the upper deck."""
        upper = self.vessel.details.decks[1:]
        N = self.given("Nu", "Passengers on the upper deck", sum(deck.passengers for deck in upper), NUMBER)
        C = self.given("Cu", "Crew on the upper deck", sum(deck.crew for deck in upper), NUMBER)
        weight = (UPPER_DECK_FACTOR * N + C) * self.person()
        return self.step(
            "Wupper", "Weight on the upper deck", f"({UPPER_DECK_FACTOR} × Nu + Cu) × w", weight, SMALL_WEIGHT
        )

    def weight_height(self) -> float:
        """The minimum height of the test weight's center above the deck."""
        if not self.scope.current.certain:
            return self.given("h", "Minimum height in the older edition", SEATED[self.units], LENGTH)
        self.need("proof_test.standing")
        if self.test.standing is None:
            return math.nan
        posture, height = ("standing", STANDING) if self.test.standing else ("seated", SEATED)
        return self.given("h", f"Minimum height for {posture} persons", height[self.units], LENGTH)

    def moment(self, w: float, *, belongings: bool = True) -> float:
        """The heeling moment to apply: the largest from persons, wind and sails, at a weight per person of `w`."""
        N, Bp = self.field("N", "vessel.passengers"), self.measured("Bp", "passenger_deck_width")
        waters = self.vessel.vessel.waters
        if takes_pontoon_test(self.scope):
            C = self.field("C", "vessel.crew")
            W = self.step("W", "Weight of persons", "(N + C) × w", (N + C) * w, SMALL_WEIGHT)
            K, waters = PONTOON_CROWD_WIDTH[self.units], Waters.PROTECTED
            moments = {
                "Mp": self.step(
                    "Mp", "Heeling moment from persons", f"W × (Bp − {figure(K)}) / 2", W * (Bp - K) / 2, SMALL_MOMENT
                )
            }
        else:
            if belongings and (G := self.belongings()):
                W = self.step("W", "Weight of passengers and belongings", "N × w + G", N * w + G, SMALL_WEIGHT)
            else:
                W = self.step("W", "Weight of passengers", "N × w", N * w, SMALL_WEIGHT)
            moments = {"Mp": self.step("Mp", "Heeling moment from passengers", "W × Bp / 6", W * Bp / 6, SMALL_MOMENT)}
            if self.scope.current.certain:
                self.readings.append(
                    "The current text uses P and H without defining them, so the definitions of 2002 are used."
                )
        pressure = Unknown("vessel.waters") if waters is None else WIND_PRESSURE[waters][self.units]
        P = self.given("P", "Wind pressure", pressure, SMALL_PRESSURE)
        wind = P * self.measured("A", "wind_area") * self.measured("H", "wind_height")
        moments["Mw"] = self.step("Mw", "Heeling moment from wind", "P × A × H", wind, SMALL_MOMENT)
        if self.scope.sails.certain:
            Ps = self.given("Ps", "Pressure under sail", SAIL_PRESSURE[self.units], SMALL_PRESSURE)
            sail = Ps * self.measured("As", "sail_area") * self.measured("Hs", "sail_height")
            moments["Ms"] = self.step("Ms", "Heeling moment from wind in the sails", "Ps × As × Hs", sail, SMALL_MOMENT)
        return self.largest(
            "M", "Moment to apply", f"max({', '.join(moments)})", *moments.values(), quantity=SMALL_MOMENT
        )

    def allowed_immersion(self) -> float:
        """How much freeboard the boat may lose under the heeling moment, by its type of deck."""
        f, deck, waters = self.measured("f", "freeboard"), self.vessel.deck_type, self.vessel.vessel.waters

        def allow(kind: str, formula: str, immersion: float) -> float:
            return self.step("i", f"Allowable immersion for {kind}", formula, immersion, LENGTH)

        if deck is None:
            return self.lack(Unknown("vessel.deck"))
        if deck is DeckType.OPEN:
            return allow("an open boat", "f / 4", f / 4)
        if deck is DeckType.FLUSH and self.scope.sails.certain:
            return allow("a flush-deck sailing vessel", "f", f)
        if deck is DeckType.FLUSH and (self.scope.current & ~self.scope.monohull).certain:
            least = self.smallest(
                "m", "The lesser of freeboard and draft", "min(f, d)", f, self.measured("d", "draft"), quantity=LENGTH
            )
            return allow("a flush-deck catamaran", "m / 3", least / 3)
        if deck is DeckType.FLUSH:
            return allow("a flush deck", "f / 2", f / 2)
        if waters is None:
            return self.lack(Unknown("vessel.waters"))
        if deck is DeckType.WELL:
            return (
                allow("a deep well deck", "f", f)
                if self._well_allows_full_freeboard(f)
                else allow("a well deck", "f / 2", f / 2)
            )
        L, Lc = self.measured("L", "deck_length"), self.measured("Lc", "cockpit_length")
        if Lc == 0 or Lc > L / 2:
            reason = (
                "The cockpit's length must be over 0 and at most half that of the deck. A longer recess is a well deck."
            )
            self.lack(Unknown("proof_test.cockpit_length", reason))
        k = 1.5 if waters is Waters.EXPOSED else 1.0
        return allow("a cockpit", f"f × (2 × L − {figure(k)} × Lc) / (4 × L)", f * (2 * L - k * Lc) / (4 * L))

    def _well_allows_full_freeboard(self, freeboard: float) -> bool:
        """Whether a well-deck boat may lose its whole freeboard, and not only half.

        This must be claimed, by giving both the non-return scuppers and the height of the gunwale.
        """
        gunwale = self.test.gunwale_height
        if self.vessel.vessel.waters is not Waters.PROTECTED or not self.test.non_return_scuppers or gunwale is None:
            return False
        return freeboard <= self.measured("G", "gunwale_height") / 4

    def pontoon_depth(self) -> float:
        """The depth of a pontoon, which for a round one is its width."""
        self.need("proof_test.pontoon_shape")
        width = self.measured("b", "pontoon_width")
        if self.test.pontoon_shape is PontoonShape.OTHER:
            return self.lack(Unknown("proof_test.pontoon_shape", "Only a round or wall-sided section is calculated."))
        depth = self.measured("D", "pontoon_depth") if self.test.pontoon_shape is PontoonShape.WALL_SIDED else width
        if self.measured("f", "freeboard") >= depth:
            self.lack(Unknown("proof_test.freeboard", "The freeboard must be less than the depth of a pontoon."))
        return depth

    def section_above(self, height: float) -> float:
        """A pontoon's cross section within this height of its top."""
        if self.unknowns or self.test.pontoon_width is None:
            return math.nan
        h, r = max(height, 0.0), self.test.pontoon_width / 2
        if self.test.pontoon_shape is PontoonShape.WALL_SIDED:
            return 2 * r * h
        return r**2 * math.acos((r - h) / r) - (r - h) * math.sqrt(max(2 * r * h - h**2, 0.0))

    def exposed_section(self, symbol: str, when: str, height: float) -> float:
        """Enters `section_above` as a line of working."""
        if self.unknowns:
            return math.nan
        meaning = f"{when}: its section to {LENGTH.show(max(height, 0.0), self.units)} below the top"
        return self.step(symbol, meaning, "", self.section_above(height), AREA)
