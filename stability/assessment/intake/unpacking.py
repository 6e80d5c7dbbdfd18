"""Takes the files out of any zip among those that were given, within limits on their number and size."""

import posixpath
from collections.abc import Sequence
from typing import NamedTuple

from stability.readers.tables.archive import Archive
from stability.readers.tables.log import UnreadableError
from stability.vessel.files import MAX_UNPACKED_BYTES

MAX_FILES = 50
MAX_BYTES = MAX_UNPACKED_BYTES

# Workbooks and other office documents are zips too.
_OF_A_DOCUMENT = {"[Content_Types].xml", "mimetype"}
_CLUTTER = {"thumbs.db", "desktop.ini"}


class File(NamedTuple):
    """One of the designer's files. That of a zip is named by its path within it, after the zip's own name."""

    name: str
    content: bytes
    fault: str = ""  # why it cannot be read at all


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack(files: Sequence[File], room: int = MAX_FILES, space: int = MAX_BYTES) -> list[File]:
    """The files, with the members of each zip in its place. A zip that would not fit stays whole, with a fault."""
    room, space = room - len(files), space - sum(len(file.content) for file in files)
    unpacked: list[File] = []
    for file in files:
        try:
            members = _members(file, room + 1, space + len(file.content))
        except UnreadableError as error:
            members = [file._replace(fault=error.problem.cause)]
        room -= len(members) - 1
        space -= sum(len(each.content) for each in members) - len(file.content)
        unpacked += members
    return unpacked


def _members(file: File, room: int, space: int) -> list[File]:
    if not is_zip(file.content):
        return [file]
    archive = Archive(file.content, space)
    paths = [(posixpath.normpath(each.filename.replace("\\", "/")), each) for each in archive.members]
    if _OF_A_DOCUMENT & {path for path, _ in paths}:
        return [file]
    wanted = [(path, member) for path, member in paths if not _is_clutter(path)]
    if not wanted:
        raise UnreadableError("", "is a zip with no files in it")
    if len(wanted) > room:
        raise UnreadableError("", f"holds {len(wanted):,} files, and at most {MAX_FILES} can be read together")
    members = []
    for path, member in sorted(wanted, key=lambda each: each[0]):
        name = f"{file.name}/{''.join(filter(str.isprintable, path))}"[-200:]
        try:
            members.append(File(name, archive.read(member)))
        except UnreadableError as error:
            members.append(File(name, b"", error.problem.cause))
    return members


def _is_clutter(path: str) -> bool:
    """Whether a file is one that an operating system or an office program leaves in a folder."""
    name = posixpath.basename(path)
    return "__MACOSX" in path.split("/") or name.startswith((".", "~$")) or name.casefold() in _CLUTTER
