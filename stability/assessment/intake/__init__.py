"""Tells what each of a designer's files holds, reads it, and proposes what follows from it. Start at `recognition.py`.

Nothing here counts until a person has confirmed it.
"""

from stability.assessment.intake.items import DIMENSIONS, Answers, FieldValue, Intake, Item, Kind
from stability.assessment.intake.recognition import is_one_vessel_file, read_files
from stability.assessment.intake.unpacking import MAX_BYTES, MAX_FILES, File, is_zip, unpack

__all__ = [
    "DIMENSIONS",
    "MAX_BYTES",
    "MAX_FILES",
    "Answers",
    "FieldValue",
    "File",
    "Intake",
    "Item",
    "Kind",
    "is_one_vessel_file",
    "is_zip",
    "read_files",
    "unpack",
]
