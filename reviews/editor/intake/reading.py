"""Reads several files in a limited process, so that one which cannot be read costs the others nothing."""

import json
import sys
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
    unpack = partial(_unpack, added, room, space, is_alone=len(added) == 1 and not earlier)
    if not any(intake.is_zip(each.content) for each in added):
        return unpack()
    try:
        return call_in_child(unpack, allowance)
    except ChildError as error:
        fault = f"unpacking it {error}"
        return [each._replace(fault=fault) if intake.is_zip(each.content) else each for each in added], False


def _unpack(added: Sequence[File], room: int, space: int, *, is_alone: bool) -> tuple[list[File], bool]:
    if is_alone:
        # A vessel file's zip is read as one file, however many it holds.
        every = intake.unpack(added, sys.maxsize, space)
        if intake.is_one_vessel_file(every):
            return list(added), True
        if len(every) <= room:
            return every, False
    return intake.unpack(added, room, space), False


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
