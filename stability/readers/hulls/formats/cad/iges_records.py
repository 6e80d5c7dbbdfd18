"""The 80-column records of an IGES file. The kernel would read half a file without complaint."""

import re
from codecs import BOM_UTF8

from stability.readers.tables.log import UnreadableError

_WIDTH = 80
_SECTIONS = b"SGDPT"
_TAG = re.compile(rb"([SGDPT])( *\d+)")
_FIRST = re.compile(rb"\s*+[^\r\n]{0,144}?[SG][ 0]{6}1[ \r\n]*+[^\r\n]{0,144}?[SGD][ 0]{6}[12]")
_COUNTS = re.compile(rb"D *(\d+) *P *(\d+)")
_REMEDY = "Copy or export it again"


def is_iges(head: bytes) -> bool:
    """Whether a file begins with the first two records of IGES."""
    return bool(_FIRST.match(head.removeprefix(BOM_UTF8)))


def whole_records(data: bytes) -> bytes:
    """The file with one full record to a line. Raises UnreadableError if any record is missing or out of place."""
    lines = _lines(data.removeprefix(BOM_UTF8).rstrip(b"\0\x1a \t\r\n"))
    records, counts, section = [], dict.fromkeys(_SECTIONS, 0), 0
    for number, line in enumerate(lines, start=1):
        if not line.strip():
            continue
        record = _restored(line)
        tag = _TAG.fullmatch(record[72:])
        if not tag and number == len(lines):
            break
        # Nothing points to the lines of the other sections, so their numbers do not matter.
        skips = tag and tag[1] in b"DP" and int(tag[2]) != counts[record[72]] + 1
        if not tag or skips or _SECTIONS.index(record[72]) < section:
            raise UnreadableError(f"line {number}", f"is damaged, or a line before it is missing. {_REMEDY}")
        section = _SECTIONS.index(record[72])
        counts[record[72]] += 1
        records.append(record)
        if record[72:73] == b"T":
            stated = _COUNTS.search(record)
            if stated and (int(stated[1]) > counts[ord("D")] or int(stated[2]) > counts[ord("P")]):
                raise UnreadableError("", f"has fewer lines than its last line counts. {_REMEDY}")
            return b"\n".join([*records, b""])
    raise UnreadableError("", f"is an IGES file that is cut short. {_REMEDY}")


def _lines(data: bytes) -> list[bytes]:
    lines = data.splitlines()
    filled = [line for line in lines if line.strip()]
    if len(filled) == 1:
        return [filled[0][start : start + _WIDTH] for start in range(0, len(filled[0]), _WIDTH)]
    return lines


def _restored(line: bytes) -> bytes:
    """A line at its full width, after an editor has trimmed it or saved its letters as UTF-8."""
    line = line.rstrip()
    if len(line) > _WIDTH:
        line = line.decode(errors="replace").encode("latin-1", errors="replace")
    return line[-_WIDTH:] if line[:-_WIDTH].isspace() else line.rjust(_WIDTH)
