"""Voyages entered on a booklet's loading sheet, and voyages pushed until that sheet only just allows them."""

from dataclasses import replace

import numpy as np

from stability.booklet import prepare_booklet, work_sheet
from stability.booklet.checks import afloat_questions, trim_range
from stability.booklet.in_force import load_for
from stability.loading.geometry import load_geometry
from stability.results.booklet import SheetLoad, SheetRow
from stability.vessel.weights import Kind
from tests.naval.voyages.master import Voyage, Work, readings

HALVINGS, ROUNDS = 16, 3
ROUNDING = 1e-6
ONLY_ROUNDING = 0.0005  # of the displacement


class Mate:
    """Works the sheet for a master's voyages."""

    def __init__(self, master) -> None:
        self.master, self.limits = master, master.limits
        booklet = prepare_booklet(master.subject.as_submitted, master.subject.report, master.limits)
        if form := booklet.sheet:
            # A weight of a kind that the letter forbids must have a row too, so that it is refused for what it is.
            loose = tuple(SheetRow(name="Any", kind=kind) for kind in (*Kind, None))
            booklet = booklet.model_copy(update={"sheet": form.model_copy(update={"loose": loose})})
        self.booklet, self._hull = booklet, load_geometry(master.true).hull

    def sheet(self, voyage: Voyage, curve=None):
        return work_sheet(self.booklet, self.limits, self.entries(voyage, curve))

    def entries(self, voyage, curve=None):
        master, booklet = self.master, self.booklet
        curve = curve or next(each for each in booklet.curves if each.harsher_waters == (voyage.waters or ""))
        printed_in = len(booklet.sheet.fixed) > 1 and master.subject.builds
        weights = (each for each in voyage.weights if not (printed_in and each["kind"] == "fixed-ballast"))
        load = SheetLoad(
            curve=curve.name,
            specific_gravity=master.water(voyage),
            persons={row.name: voyage.persons.get(row.name, 0) for row in booklet.sheet.decks},
            weights=[SheetRow(**each) for each in weights],
            fills={tank.name: voyage.fills[tank.name] for tank in booklet.tanks},
        )
        if not master.subject.builds:
            load = self._with_unlisted(load, master.totals(voyage))
        if booklet.sheet.calculates_trim:
            return load
        read = self.readings(voyage)
        return load.model_copy(update={"draft": read.get("draft"), "trim": read.get("trim")})

    def readings(self, voyage):
        totals = self.master.totals(voyage)
        true, water = self.master.true, self.master.water(voyage)
        return readings(true, self._hull, totals, water) if "displacement" in totals else {}

    def _with_unlisted(self, load, totals):
        """With one more row, for the tanks and outfit that a typed submission does not list."""
        listed = work_sheet(self.booklet, self.limits, load).total
        if listed is None or (rest := totals.get("displacement", 0.0) - listed.weight) <= ONLY_ROUNDING * listed.weight:
            return load
        moments = {"kg": listed.vertical_moment, "lcg": listed.longitudinal_moment, "tcg": listed.transverse_moment}
        vcg, lcg, tcg = ((totals["displacement"] * totals[axis] - moment) / rest for axis, moment in moments.items())
        lcg = lcg if self.booklet.sheet.calculates_trim else None
        row = SheetRow(name="All else", weight=rest, vcg=vcg, lcg=lcg, tcg=tcg)
        return load.model_copy(update={"weights": (*load.weights, row)})

    def keeps_the_marks(self, voyage, curve) -> bool:
        """Whether its true draft, trim and list are within the letter."""
        read, envelope, marks = self.readings(voyage), self.limits.envelope, self.master.true.details.marks
        if read.get("list") is None:
            return False
        draft, trim = read["draft"] - marks.zero_below_baseline, read["trim"] / marks.trim_share(self.booklet.lbp)
        aft, forward = envelope.trim_range(draft)
        excesses = draft - load_for(curve, self.limits).draft, aft - trim, trim - forward
        return max(*excesses, abs(read["list"]) - envelope.list.value) <= ROUNDING

    def on_the_curve(self, random, curve) -> Voyage | None:
        """A voyage with one weight placed to put its sheet on a curve, at a limit of trim and at the limit of list.

        That weight is stowed without regard to the letter. None if no place for it would do.
        """
        voyage, particulars = self._bare(random, curve), self.master.true.vessel
        heaviest = curve.table.values("displacement")[-1] * self.master.water(voyage) / curve.water[1]
        room = heaviest - self.master.totals(voyage).get("displacement", np.inf)
        weight = {"name": "Weight", "kind": "stores", "weight": room * min(random.uniform(0.1, 1.3), 1.0)}
        weight |= {"vcg": 0.0, "lcg": particulars.lbp / 2, "tcg": 0.0}
        if room <= 0:
            return None

        def with_weight(**changes):
            return replace(voyage, weights=(weight | changes,))

        def furthest(name, start, end, is_within):
            for _ in range(HALVINGS):
                tried = with_weight(**{name: (middle := (start + end) / 2)})
                start, end = (middle, end) if is_within(tried) else (start, middle)
            weight[name] = start

        def keeps(key):
            return lambda tried: _kept(self.sheet(tried, curve), key)

        def is_short_of_the_trim(tried):
            """A load so far off that it cannot be floated is judged by the end that its weight is at."""
            figures = self.sheet(tried, curve).figures
            if "draft" not in figures:
                return bow * (tried.weights[0]["lcg"] - particulars.lbp / 2) < 0
            allowed = trim_range(self.booklet, self.limits, figures["draft"])
            trim = figures.get("trim", figures.get("full_trim"))
            return trim <= allowed.high if bow > 0 else trim >= allowed.low

        # Each move changes the others a little, so all are made again.
        bow, port = random.choice([-1, 1], 2)
        for _ in range(ROUNDS):
            furthest("vcg", 0.0, 20 * particulars.beam, keeps("corrected_kg"))
            furthest("lcg", particulars.lbp * (0.5 - bow), particulars.lbp * (0.5 + bow), is_short_of_the_trim)
            if not keeps("draft")(with_weight()):
                furthest("weight", 0.0, weight["weight"], keeps("draft"))
        if self.limits.envelope.list.value > ROUNDING:
            furthest("tcg", 0.0, port * particulars.lbp, keeps("list"))
        sheet = self.sheet(with_weight(), curve)
        is_kept = all(_kept(sheet, each.key) for each in afloat_questions(self.booklet))
        return with_weight() if is_kept and not sheet.problems else None

    def _bare(self, random, curve):
        """Persons and tanks as the letter allows them, in the service and at one end of the waters of a curve."""
        load, plans = load_for(curve, self.limits), self.limits.envelope.plans
        left, persons = load.persons if random.random() < 0.7 else random.integers(load.crew, load.persons + 1), {}
        for deck in reversed(load.decks):
            persons[deck.name] = int(min(deck.persons, left))
            left -= persons[deck.name]
        approved = self.master.approved()
        fills, used = dict(approved[random.integers(len(approved))].fills), random.random()
        for tank in plans[random.integers(len(plans))].tanks:
            share = round(used * random.random()) if not tank.slack else used * random.random()
            fills[tank.name] = round(tank.low + share * (tank.high - tank.low), 1)
        if self.limits.envelope.list.value <= ROUNDING:
            fills = {name: fills.get(name.replace("starboard", "port"), fill) for name, fill in fills.items()}
        water = float(random.choice(curve.water))
        return Voyage(persons, fills, (), curve.harsher_waters or None, water, work=self._work(random, curve))

    def _work(self, random, curve):
        """The tallest stack of the curve's service and, for lifting, a listed lift or a corner of the chart."""
        rows = [row for row in self.limits.cargo_chart if (row.route, row.iced) == (curve.route, curve.iced)]
        if curve.by_cargo_table:
            top = max(row.top.value for row in rows) - self.master.true.vessel.depth
            return Work(route=curve.route or None, icing=curve.iced, cargo_height=top)
        if not curve.lifting:
            return Work()
        hooks = [each.model_dump(exclude={"name", "conditions"}, exclude_none=True) for each in self.master.true.lifts]
        for row in chart.rows if (chart := self.limits.hook_chart) else ():
            y = row.radius.value * {"port": 1, "starboard": -1}[random.choice(chart.sides)]
            place = {"x": chart.ends[random.integers(2)].value, "y": y, "z": chart.height.value}
            hooks += [place | {"load": row.load.value}] if row.load.value else []
            hooks += [place | {"load": row.ballasted.value, "ballast": row.ballast.value}] if row.ballasted else []
        return Work(lift=hooks[random.integers(len(hooks))])


def _kept(sheet, key):
    return any(check.kept for check in sheet.checks if check.key == key)
