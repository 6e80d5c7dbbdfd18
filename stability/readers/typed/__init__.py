"""Reads the figures, and the lists of figures, that people type into a form."""

from stability.readers.typed.choices import choices_from_answers
from stability.readers.typed.figures import parse_figure, unmistakable
from stability.readers.typed.lists import parse_lengths, parse_positions, parse_rows
from stability.readers.typed.positions import Position, parse_position

__all__ = [
    "Position",
    "choices_from_answers",
    "parse_figure",
    "parse_lengths",
    "parse_position",
    "parse_positions",
    "parse_rows",
    "unmistakable",
]
