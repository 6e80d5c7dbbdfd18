"""Reads a zip within size limits, whatever its directory claims. Nothing is written to disk."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from stability.readers.tables.bounds import MAX_DIRECTORY_BYTES, MAX_MEMBERS, check_limit
from stability.readers.tables.log import UnreadableError, quote, shorten

# zipfile unpacks the other methods with no bound on what comes out.
_METHODS = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}
_CHUNK = 2**18


class DamagedArchiveError(UnreadableError):
    def __init__(self, reason: object) -> None:
        super().__init__("", f"not a zip that can be opened: {shorten(reason, 120)}")


class Archive:
    """An open zip, whose members are unpacked only when read. Raises UnreadableError."""

    def __init__(self, data: bytes, max_unpacked_bytes: int) -> None:
        with _damage():
            self._zip = zipfile.ZipFile(_ShortReads(data))
        self.members = [member for member in self._zip.infolist() if not member.filename.endswith("/")]
        check_limit(MAX_MEMBERS, len(self.members), "files")
        if sum(member.file_size for member in self.members) > max_unpacked_bytes:
            raise UnreadableError("", f"unpacks to more than {max_unpacked_bytes // 2**20} MB, which is the limit")
        if sum(member.compress_size for member in self.members) > len(data):
            raise DamagedArchiveError("its files overlap, or it is cut short")

    def read(self, member: zipfile.ZipInfo) -> bytes:
        if member.compress_type not in _METHODS:
            raise DamagedArchiveError(f"{quote(member.filename)} is not compressed by Deflate, the usual method")
        content = io.BytesIO()
        # In pieces, it stops at the size declared, and a false size then fails its checksum.
        with _damage(), self._zip.open(member) as stream:
            while piece := stream.read(_CHUNK):
                content.write(piece)
        return content.getvalue()


class _ShortReads(io.BytesIO):
    """Refuses a very long read, to limit the size of a zip's directory.

    zipfile takes the directory in one read, and makes an object of each entry before any can be counted.
    """

    def read(self, size: int | None = -1) -> bytes:
        if size is not None and size > MAX_DIRECTORY_BYTES:
            raise UnreadableError("", f"lists its files in over {MAX_DIRECTORY_BYTES // 2**20} MB, which is the limit")
        return super().read(size)


@contextmanager
def _damage() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError, OverflowError) as error:
        raise DamagedArchiveError(str(error) or "it is cut short") from None
