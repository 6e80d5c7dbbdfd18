"""Checks the chunks of a Rhino file. rhino3dm skips a damaged object, and ignores a wrong checksum, without a word."""

import re
import zlib
from collections.abc import Iterator
from itertools import islice
from uuid import UUID

from stability.readers.tables.log import UnreadableError

DAMAGED = "is a Rhino model that is damaged. Save or copy it again"

_HEADER = 32
# Type codes
_OBJECT_TABLE, _OBJECT, _END, _HAS_NO_BODY = 0x10000013, 0x20008070, 0x7FFF, 0x80000000
_CLASS, _CLASS_DATA = b"\xfb\xff\x02\x00", b"\xfc\xff\x02\x00"
# A checksum leaves out any chunks nested within its own. These classes nest none: lines, NURBS curves and surfaces.
_PLAIN = {f"4ed7d4{kind}-e947-11d3-bfe5-0010830122f0" for kind in ("db", "dd", "de")}
_BREPS = {"60b5dbc5-e660-11d3-bfe4-0010830122f0", "f06fc243-a32a-4608-9dd8-a7d2c4ce2a36"}


def count_objects(data: bytes) -> int:
    """How many objects a file should yield. Raises UnreadableError if it is cut short or fails a checksum."""
    version = int(data[24:_HEADER]) if data[24:_HEADER].strip().isdigit() else 0
    if version == 1:
        raise UnreadableError("", "is a Rhino 1 model. Save it from a later Rhino")
    width = 8 if version >= 50 else 4
    count = 0
    for code, body in _chunks(memoryview(data)[_HEADER:], width):
        if code == _END:
            return count
        if code == _OBJECT_TABLE:
            count += sum(kind == _OBJECT for kind, _ in _chunks(body, width))
            _check_sums(body, width)
    raise UnreadableError("", "is a Rhino model that is cut short or damaged. Save or copy it again")


def _chunks(data: memoryview, width: int) -> Iterator[tuple[int, memoryview]]:
    """The type code and body of each whole chunk."""
    end = 0
    while (start := end + 4 + width) <= len(data):
        code, length = int.from_bytes(data[end : end + 4], "little"), int.from_bytes(data[end + 4 : start], "little")
        end = start if code & _HAS_NO_BODY else start + length
        if end <= len(data):
            yield code, data[start:end]


def _check_sums(table: memoryview, width: int) -> None:
    for match in re.finditer(b"%b.{%d}(.{16}).{4}(?=%b)" % (_CLASS, width, _CLASS_DATA), table, re.DOTALL):
        kind = str(UUID(bytes_le=bytes(match[1])))
        _, body = next(_chunks(table[match.end() :], width), (0, table[:0]))
        if (kind in _PLAIN and not _is_intact(body)) or (kind in _BREPS and not _is_intact_brep(body, width)):
            raise UnreadableError("", DAMAGED)


def _is_intact(body: memoryview) -> bool:
    return len(body) >= 4 and zlib.crc32(body[:-4]) == int.from_bytes(body[-4:], "little")


def _is_intact_brep(body: memoryview, width: int) -> bool:
    """A polysurface is a version byte, three lists of curves and surfaces, and five of how they are joined.

    A wrong count or length in one of these makes rhino3dm run for minutes.
    """
    if len(body) and body[0] >> 4 < 3:
        return True  # an older layout
    lists = [part for _, part in islice(_chunks(body[1:], width), 8)]
    return (
        len(lists) == 8 and all(_is_whole_list(part, width) for part in lists[:3]) and all(map(_is_intact, lists[3:]))
    )


def _is_whole_list(body: memoryview, width: int) -> bool:
    """A list is a version byte, a count, a flag and a chunk for each member, and a checksum."""
    place = 5
    for _ in range(int.from_bytes(body[1:5], "little")):
        flag, place = body[place : place + 4], place + 4
        if flag != bytes(4):
            _, member = next(_chunks(body[place:], width), (0, body[:0]))
            parts = [part for _, part in _chunks(member, width)]  # its class, its data, and an end mark
            if len(parts) < 3 or not _is_intact(parts[0]):
                return False
            place += 4 + width + len(member)
    return place + 4 == len(body)
