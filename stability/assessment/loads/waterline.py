"""Tests a draft, freeboard, trim or list against the letter, whether it was calculated or read."""

from dataclasses import dataclass

from stability.assessment.loads.findings import TOLERANCE, LoadFindings
from stability.assessment.loads.words import Words, degrees, heel
from stability.core.rounding import down, up
from stability.results.envelope import Envelope
from stability.results.limits import Load as LoadLimits
from stability.rules.marks import FINE, in_steps
from stability.vessel.model import Vessel

LIST_TOLERANCE = 0.001  # degrees; a rule can turn on the least list, so this is only the noise of arithmetic
CALCULATED, READ = "as calculated", "as read"


@dataclass(frozen=True)
class WaterlineLimits:
    """The limits on how the vessel floats. Drafts and trims are given to it as the crew reads them."""

    vessel: Vessel
    allowed: LoadLimits
    envelope: Envelope | None
    words: Words

    @property
    def zero(self) -> float:
        """How far below the baseline the marks start."""
        return self.vessel.details.marks.zero_below_baseline or 0.0

    @property
    def trim_share(self) -> float:
        lbp = self.vessel.vessel.lbp
        return self.vessel.details.marks.trim_share(lbp) if lbp else 1.0

    @property
    def deepest(self) -> float | None:
        """The greatest draft at the marks. A letter with no envelope printed it rounded down."""
        if self.allowed.draft is None:
            return None
        draft = self.allowed.draft + self.zero
        return draft if self.envelope else down(draft * self._steps) / self._steps

    @property
    def _steps(self) -> float:
        return in_steps(1.0, self.words.units, self.words.marked_in)

    def _noise(self, how: str) -> float:
        """How far outside a limit a length may be. A reading cannot be told from it within half the finest step."""
        return 0.5 / FINE / self._steps if how == READ else TOLERANCE

    def draft_with(self, freeboard: float) -> float | None:
        deck = self.vessel.details.marks.deck_height
        return None if deck is None or self.allowed.draft is None else deck + self.zero - freeboard

    def check_draft(self, found: LoadFindings, draft: float, how: str) -> None:
        assert self.deepest is not None
        # A figure that is just outside its limit must not be rounded onto it.
        shown = self.words.length(draft, up if draft > self.deepest + TOLERANCE else round)
        limit = self.allowed.draft_at_marks
        if over := found.gauge(
            f"Draft {how}", draft, shown, f"at most {limit}", high=self.deepest, tolerance=self._noise(how)
        ):
            found.breaches.append(
                f"The draft {how} is {shown}, which is {self.words.excess(over)} more than the {limit} allowed."
            )
        found.waterlines.append(found.gauges[-1])

    def check_freeboard(self, found: LoadFindings, freeboard: float) -> None:
        limit, least = self.allowed.freeboard_at_marks, self.allowed.freeboard
        least = least if self.envelope else up(least * self._steps) / self._steps
        shown = self.words.length(freeboard, down if freeboard < least - TOLERANCE else round)
        if short := found.gauge(
            f"Freeboard {READ}", freeboard, shown, f"at least {limit}", low=least, tolerance=self._noise(READ)
        ):
            found.breaches.append(
                f"The freeboard {READ} is {shown}, which is {self.words.excess(-short)} less than the {limit} required."
            )
        found.waterlines.append(found.gauges[-1])

    def check_trim(self, found: LoadFindings, trim: float, draft: float | None, how: str) -> None:
        """Tests a trim at a draft. With no draft, only a trim that none allows is a breach."""
        if not (self.envelope and (rows := self.envelope.trims)):
            return
        if draft is None:
            between = min(row.aft.value for row in rows), max(row.forward.value for row in rows)
        else:
            between = self.envelope.trim_range(draft - self.zero)
        low, high = (self.trim_share * each for each in between)
        if len(rows) == 1:
            aft, forward = rows[0].aft.words, rows[0].forward.words
        else:
            aft, forward = (
                self.words.trim(low, up if low > 0 else down),
                self.words.trim(high, down if high > 0 else up),
            )
        shown = self.words.trim(trim)
        # Where the range is narrower than the marks can show, the whole step that is nearest to it must do.
        steps = trim * self._steps
        is_rounded = how == READ and (high - low) * self._steps < 1 and abs(steps - round(steps)) < TOLERANCE
        noise = 0.5 / self._steps if is_rounded else self._noise(how)
        if outside := found.gauge(
            f"Trim {how}", trim, shown, f"{aft} to {forward}", low=low, high=high, tolerance=noise
        ):
            found.breaches.append(
                f"The trim {how} is {shown}, which is {self.words.excess(abs(outside))} too far by the "
                f"{'bow' if outside > 0 else 'stern'}: it must be between {aft} and {forward}."
            )

    def check_list(self, found: LoadFindings, angle: float, how: str) -> None:
        if self.envelope is None:
            return
        most, limit = self.envelope.list.value, self.list_words
        if over := found.gauge(
            f"List {how}", angle, heel(angle), limit, low=-most, high=most, tolerance=LIST_TOLERANCE
        ):
            found.breaches.append(
                f"The list {how} is {heel(angle)}, which is {degrees(abs(over))} too much: the letter says {limit}."
            )

    @property
    def list_words(self) -> str:
        assert self.envelope is not None
        words = self.envelope.list.words
        return f"at most {words}" if words[0].isdigit() else f"keep {words}"
