"""Reads several files in a limited process, so that one which cannot be read costs the others nothing."""

import json
from collections.abc import Sequence
from functools import partial

from stability.assessment import intake
from stability.assessment.intake import Answers, File, Intake, Item, Kind
from stability.assessment.intake.items import unread
from stability.core.child import Allowance, ChildError, call_in_child
from stability.core.units import Units


def unpack_each(added: Sequence[File], earlier: Sequence[File], allowance: Allowance) -> tuple[list[File], bool]:
    """The added files with each zip unpacked, and whether all that was ever given is one vessel file."""
    room, space = intake.MAX_FILES - len(earlier), intake.MAX_BYTES - sum(len(each.content) for each in earlier)
    unpacked = list(added)
    if any(intake.is_zip(each.content) for each in added):
        try:
            unpacked = call_in_child(partial(intake.unpack, added, room, space), allowance)
        except ChildError as error:
            fault = f"unpacking it {error}"
            unpacked = [each._replace(fault=fault) if intake.is_zip(each.content) else each for each in added]
    return unpacked, len(added) == 1 and not earlier and intake.is_one_vessel_file(unpacked)


def read_each(files: Sequence[File], answers: Answers, allowance: Allowance) -> Intake:
    """Reads the files together. If that process gives no answer, each file gets one of its own."""
    try:
        return call_in_child(partial(_read, files, answers, 0), allowance)
    except ChildError as error:
        failure = error
    alone = answers.model_copy(update={"units": answers.units or Units.US})
    items: list[Item] = []
    for number, file in enumerate(files):
        try:
            if len(files) == 1:
                raise failure
            items += call_in_child(partial(_read, [file], alone, number), allowance).items
        except ChildError as error:
            reading = unread(f"reading it {error}. It may be damaged or too large: export it again, by itself")
            items.append(Item(key=f"{number}-0", file=number, kind=Kind.NOTHING, reading=reading))
    return Intake(units=answers.units or Units.US, knows_units=answers.units is not None, items=items)


def _read(files: Sequence[File], answers: Answers, first: int) -> Intake:
    read = intake.read_files(files, answers, first)
    # PostgreSQL's JSON cannot hold a NUL, which a file's cells may.
    clean = Intake.model_validate(json.loads(json.dumps(read.model_dump(mode="json")).replace("\\u0000", "\\ufffd")))
    for item, original in zip(clean.items, read.items, strict=True):
        item.picture = original.picture
    return clean
