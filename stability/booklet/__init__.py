"""The figures of a trim and stability booklet, and the loading sheet that is worked from them."""

from stability.booklet.checks import blank_checks
from stability.booklet.form import sheet_notes
from stability.booklet.in_force import curves_in_force, left_to_the_letter
from stability.booklet.preparing import prepare_booklet, why_no_booklet
from stability.booklet.sheet import work_sheet, worked_example
from stability.booklet.steps import blank_steps

__all__ = [
    "blank_checks",
    "blank_steps",
    "curves_in_force",
    "left_to_the_letter",
    "prepare_booklet",
    "sheet_notes",
    "why_no_booklet",
    "work_sheet",
    "worked_example",
]
