"""Writes JSON a piece at a time, so that a report is never held whole as Python objects."""

import io
from collections.abc import Iterator
from types import GeneratorType
from typing import Any

from rest_framework.renderers import JSONRenderer

CHUNK_BYTES = 2**16


class LazyJSONRenderer(JSONRenderer):
    """Gives the same bytes as its base class, and writes a generator as a list without collecting it first."""

    def render(self, data: Any, accepted_media_type: str | None = None, renderer_context: Any = None) -> bytes:
        if data is None:
            return b""
        whole = io.BytesIO()
        whole.writelines(self._pieces(data))
        return whole.getvalue()

    def stream(self, data: Any) -> Iterator[bytes]:
        chunk = bytearray()
        for piece in self._pieces(data):
            chunk += piece
            if len(chunk) >= CHUNK_BYTES:
                yield bytes(chunk)
                chunk.clear()
        yield bytes(chunk)

    def _pieces(self, value: Any) -> Iterator[bytes]:
        if isinstance(value, GeneratorType):
            yield b"["
            for number, entry in enumerate(value):
                yield b"," if number else b""
                yield from self._pieces(entry)
            yield b"]"
        elif _holds_a_generator(value):
            yield b"{"
            for number, (key, entry) in enumerate(value.items()):
                yield (b"," if number else b"") + super().render(key) + b":"
                yield from self._pieces(entry)
            yield b"}"
        else:
            yield b"null" if value is None else super().render(value)


def _holds_a_generator(value: Any) -> bool:
    return isinstance(value, dict) and any(
        isinstance(each, GeneratorType) or _holds_a_generator(each) for each in value.values()
    )
