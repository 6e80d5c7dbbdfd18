"""Tells each file's kind from its content, and reads it as that or as the kind that it was given.

The hull libraries are slow to import, so each function imports them when it is called.
"""

import json
import posixpath
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from stability.assessment.intake.items import DIMENSIONS, Answers, FieldValue, Intake, Item, Kind, unread
from stability.assessment.intake.tables import LISTS, TABLES, Part, by_its_figures, parts_of, read_part
from stability.assessment.intake.titles import condition_of, particulars_in, stage_of, systems_named
from stability.assessment.intake.unpacking import File
from stability.core.errors import InputError
from stability.core.units import Units
from stability.readers.drawings import PNG, read_drawing
from stability.readers.outlines import is_dxf
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import Grid
from stability.readers.tables.log import UnreadableError
from stability.vessel.files import is_unfinished, load_vessel

_VESSEL_FILE = re.compile(rb'\W{0,200}\{.*"vessel"\s*:', re.DOTALL)
_HULL_SUFFIXES = (".stl", ".obj", ".igs", ".iges", ".stp", ".step", ".3dm", ".gf")
_TO_ENTER = {Kind.TANKS: "what each holds", Kind.OPENINGS: "how each closes"}


def read_files(files: Sequence[File], answers: Answers, first: int = 0) -> Intake:
    """Reads all that can be read. Bad input never raises. The files are numbered from `first`."""
    opened = [_Opened(number, file) for number, file in enumerate(files, start=first)]
    named: set[str] = set()
    vessels = [_vessel(each, files, named) for each in opened if each.kind is Kind.VESSEL]
    rest = [each for each in opened if each.kind is not Kind.VESSEL and each.file.name not in named]
    systems = {Units(each.reading["document"]["units"]) for each in vessels if "document" in each.reading}
    systems = systems or {system for each in rest for system in systems_named(each.grids)}
    known = answers.units or (systems.pop() if len(systems) == 1 else None)
    units = known or Units.US
    items = [*vessels, *(item for each in rest for item in each.items(units, answers))]
    _number_namesakes([item for item in items if item.kind is Kind.CURVE])
    # A hull is placed by the dimensions that the other files give.
    stated = _dimensions(items) | answers.dimensions
    for item in [each for each in items if each.kind is Kind.HULL]:
        items += _read_hull(item, files[item.file - first], units, stated, answers)
    return Intake(units=units, knows_units=known is not None, items=sorted(items, key=lambda item: item.file))


def is_one_vessel_file(files: Sequence[File]) -> bool:
    """Whether the files are a vessel file and those that it names, with nothing else."""
    vessels = [file for file in files if _is_vessel_file(file)]
    if any(is_unfinished(file.content) for file in vessels):
        return True
    if len(vessels) != 1:
        return False
    others = (posixpath.basename(file.name) for file in files if file is not vessels[0])
    text = vessels[0].content
    return all(name.encode() in text or json.dumps(name)[1:-1].encode() in text for name in others)


def _is_vessel_file(file: File) -> bool:
    # One that is damaged is best explained by its own reader, so the usual name is enough.
    is_named = posixpath.basename(file.name) == "vessel.json" and not file.content.startswith(b"PK")
    return is_named or bool(_VESSEL_FILE.match(file.content))


@dataclass
class _Opened:
    """One file, which is parsed once."""

    number: int
    file: File
    fault: str = ""  # why it has no sheets

    @cached_property
    def kind(self) -> Kind | None:
        """What the whole file is, or None if it must be searched for tables."""
        from stability.readers.hulls.formats import format_of

        content = self.file.content
        if self.file.fault:
            return Kind.NOTHING
        if content.startswith((PNG, b"\xff\xd8\xff")):
            return Kind.DRAWING
        if is_dxf(content):
            return Kind.OUTLINES
        if _is_vessel_file(self.file):
            return Kind.VESSEL
        try:
            return None if format_of(content, self.file.name) == "offsets" else Kind.HULL
        except UnreadableError:
            return Kind.HULL if self.file.name.casefold().endswith(_HULL_SUFFIXES) else None

    @cached_property
    def grids(self) -> list[Grid]:
        try:
            return [] if self.kind else read_grids(self.file.content)
        except UnreadableError as error:
            self.fault = ": ".join(filter(None, [error.problem.place, error.problem.cause]))
            return []

    @property
    def is_pdf(self) -> bool:
        return b"%PDF-" in self.file.content[:1024]

    def items(self, units: Units, answers: Answers) -> Iterator[Item]:
        field_values = particulars_in(self.grids, units)
        for index, found in enumerate(self._parts(has_particulars=bool(field_values))):
            key, part = f"{self.number}-{index}", by_its_figures(found, units)
            others = [*TABLES, *LISTS] if self.grids else []
            others += [Kind.DRAWING] if self.is_pdf else [Kind.HULL] if self.grids else []
            kinds = list(dict.fromkeys([part.kind, *others]))
            kind = answers.kinds[key] if answers.kinds.get(key) in kinds else part.kind
            item = Item(
                key=key, file=self.number, kind=kind, kinds=kinds, place=part.place, field_values=list(field_values)
            )
            self._read(item, part, units, answers.choices.get(key, {}))
            yield item

    def _parts(self, *, has_particulars: bool) -> list[Part]:
        from stability.readers.hulls.formats.delftship import find_export
        from stability.readers.hulls.formats.offsets_layout import find_table

        if self.kind:
            return [Part(self.kind, [], doubt=self.file.fault)]
        try:
            parts = parts_of(self.grids, self.file.name)
        except UnreadableError as error:
            return [Part(Kind.NOTHING, self.grids, doubt=error.problem.cause)]
        if any(part.kind is not Kind.NOTHING or part.curve for part in parts):
            return parts
        if self.is_pdf:
            is_long = any(len(grid.page_starts) > 1 for grid in self.grids)
            return [Part(Kind.DOCUMENT if is_long else Kind.DRAWING, self.grids)]
        with suppress(UnreadableError):
            if parts and (find_export(self.file.content) or find_table(self.file.content)):
                return [Part(Kind.HULL, self.grids)]
        if has_particulars:
            return [Part(Kind.PARTICULARS, self.grids), *parts]
        return parts or [Part(Kind.NOTHING, self.grids, doubt=self.fault or "holds no table that is recognized")]

    def _read(self, item: Item, part: Part, units: Units, choices: dict[str, Any]) -> None:
        if item.kind in TABLES or item.kind in LISTS:
            item.reading, item.place = read_part(part, item.kind, self.grids, units, choices)
            for row in item.reading["entries"] if item.kind is Kind.CONDITIONS else ():
                if stage := stage_of(row["name"]):
                    row.setdefault("stage", stage)
            lightship = item.reading.get("lightship") or {}
            item.field_values += [
                FieldValue(path=f"lightship.{name}", value=value) for name, value in lightship.items()
            ]
        elif item.kind is Kind.DRAWING:
            self._draw(item, str(choices.get("page", "")))
        elif item.kind is Kind.NOTHING:
            item.reading = unread(part.doubt)
        if item.kind in {Kind.CURVE, Kind.CONDITION_WEIGHTS}:
            item.condition = condition_of(part.title, part.grids[0].sheet, self.file.name)

    def _draw(self, item: Item, page: str) -> None:
        number = int(page) if page.isascii() and page.isdigit() and len(page) < 6 else None
        cause = ""
        try:
            item.picture = read_drawing(self.file.content, self.file.name, number)
        except InputError as error:
            cause = error.problems[0].cause
        item.reading = unread(cause) if cause else {"page": number}
        if self.is_pdf and (page or "page" in cause):
            option = {"key": "page", "label": "Page", "help": "", "group": "table", "alternatives": []}
            item.reading["options"] = [option | {"understood": "", "question": cause}]


def _vessel(opened: _Opened, files: Sequence[File], named: set[str]) -> Item:
    """Reads a vessel file, with the tables and the hull that it names. Those are added to `named`."""
    own, used = opened.file, {}

    def resolve(name: str) -> bytes:
        path = posixpath.normpath(posixpath.join(posixpath.dirname(own.name), name))
        # Files that were chosen one by one have lost their folders.
        for index, file in reversed(list(enumerate(files))):
            if file.name in {path, posixpath.basename(path)} and not file.fault:
                used[name] = index
                return file.content
        raise OSError("it is not among the files")

    item = Item(key=f"{opened.number}-0", file=opened.number, kind=Kind.VESSEL, kinds=[Kind.VESSEL])
    try:
        vessel = load_vessel(own.content, own.name, resolve)
        notes = vessel.hull.geometry(vessel.units).notes if vessel.hull else ()
    except InputError as error:
        within = "" if error.source in {own.name, ""} else f"{error.source}, "
        item.reading = {"problems": [{"place": within + each.place, "cause": each.cause} for each in error.problems]}
        return item
    item.reading = {"document": vessel.document(), "notes": notes}
    if vessel.hull:
        item.reading["hull_file"] = used[vessel.hull.file.replace("\\", "/")]
    named.update(files[index].name for index in used.values())
    return item


def _number_namesakes(curves: Sequence[Item]) -> None:
    """Tells apart the curves of one file that would have one name. Those of two files may be one curve twice."""
    names = [(item.file, item.condition["name"]) for item in curves]
    for index, item in enumerate(curves):
        if names.count(names[index]) > 1:
            item.condition["name"] += f" {names[: index + 1].count(names[index])}"


def _dimensions(items: Sequence[Item]) -> dict[str, float]:
    """The LBP, beam and depth on which the files agree."""
    found = {}
    for name in DIMENSIONS:
        with suppress(ValueError):
            (value,) = {each.value for item in items for each in item.field_values if each.path == f"vessel.{name}"}
            found[name] = float(value)
    return found


def _read_hull(item: Item, file: File, units: Units, stated: dict[str, float], answers: Answers) -> list[Item]:
    """Reads a hull into its item. Returns an item for each list that its file holds as well."""
    from stability.assessment.intake.hulls import read_hull

    item.reading, field_values, lists = read_hull(
        file.content, file.name, units, stated, answers.choices.get(item.key, {})
    )
    item.field_values += field_values
    return [
        Item(
            key=f"{item.key}-{kind}",
            file=item.file,
            kind=kind,
            kinds=[kind],
            reading={"entries": rows, "notes": [f"These are named in the hull's file. Enter {_TO_ENTER[kind]} later."]},
        )
        for kind, rows in lists.items()
    ]
