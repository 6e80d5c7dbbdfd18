"""Reads a PDF's text layer, laying it out again as the lines of a printout."""

import io
from statistics import median
from typing import Any

from stability.readers.tables.bounds import MAX_LINES, MAX_PAGES, check_limit
from stability.readers.tables.formats.printout import printout_rows
from stability.readers.tables.grid import Grid
from stability.readers.tables.log import UnreadableError, listed

Word = dict[str, Any]

_WIDEST_LINE = 2000


def pdf_grid(data: bytes) -> Grid:
    try:
        pages = _pages(data)
    except UnreadableError:
        raise
    except Exception as error:  # pdfminer raises errors of every kind on a damaged file
        raise UnreadableError("", "is a PDF that cannot be opened: it is damaged or has a password") from error
    if not any(pages):
        raise UnreadableError(
            "page 1", "is only a picture, with no text to read: export the table as text or a workbook"
        )
    lines: list[str] = []
    starts = []
    for page in pages:
        starts.append(len(lines) + 1)
        lines += page
    check_limit(MAX_LINES, len(lines), "lines")
    blank = [str(number) for number, page in enumerate(pages, start=1) if not page]
    caution = f"Pages with no text were not read: {listed(blank)}." if blank else ""
    return Grid(printout_rows(lines), separator=" ", page_starts=starts, caution=caution)


def _pages(data: bytes) -> list[list[str]]:
    import pdfplumber

    pages = []
    with pdfplumber.open(io.BytesIO(data)) as document:
        check_limit(MAX_PAGES, len(document.pages), "pages")
        for number, page in enumerate(document.pages, start=1):
            lines = _lines([word for word in page.extract_words(x_tolerance_ratio=0.15) if word["upright"]])
            # A page's own number, alone at its head or foot, would read as a row.
            ends = {0, len(lines) - 1}
            pages.append([line for i, line in enumerate(lines) if i not in ends or line.strip(" -") != str(number)])
            page.close()
    return pages


def _lines(words: list[Word]) -> list[str]:
    if not words:
        return []
    pitch = max(median((word["x1"] - word["x0"]) / max(len(word["text"]), 1) for word in words), 1)
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word["bottom"]):
        if lines and word["bottom"] - lines[-1][0]["bottom"] < (word["bottom"] - word["top"]) / 2:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [_lay_out(sorted(line, key=lambda word: word["x0"]), pitch) for line in lines]


def _lay_out(words: list[Word], pitch: float) -> str:
    """Lays out one line of words as text.

    Words a space apart stay a space apart. The others go where they are printed, at least two spaces on.
    """
    text, edge = "", 0.0
    for word in words:
        if text and word["x0"] - edge < 1.4 * pitch:
            text += " "
        else:
            text = (text and text + "  ").ljust(min(round(word["x0"] / pitch), _WIDEST_LINE))
        text, edge = text + word["text"], word["x1"]
    return text
