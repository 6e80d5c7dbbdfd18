"""Reads a PDF's text, and tampers with a signed one."""

import io
from contextlib import closing

import pypdfium2
from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import PageObject


def pages_of(content):
    """Each page's text, with its line breaks undone."""
    with closing(pypdfium2.PdfDocument(content)) as pdf:
        texts = [page.get_textpage().get_text_range() for page in pdf]
    # PDFium puts U+FFFE for a hyphen at the end of a line.
    return [" ".join(text.replace("\ufffe", "-").split()) for text in texts]


def with_a_page_appended(content):
    """By an incremental update, which leaves every signed byte as it was."""
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    blank = writer.add_object(StreamObject(stream_data=b""))
    writer.insert_page(PageObject(blank, (0, 0, 612, 792)))
    writer.write(longer := io.BytesIO())
    return longer.getvalue()
