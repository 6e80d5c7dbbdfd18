import io

import pdfplumber
from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import PageObject


def pages_of(content):
    """Each page's text, with its line breaks undone."""
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        return [" ".join(page.extract_text(use_text_flow=True).split()) for page in pdf.pages]


def with_a_page_appended(content):
    """By an incremental update, which leaves every signed byte as it was."""
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    blank = writer.add_object(StreamObject(stream_data=b""))
    writer.insert_page(PageObject(blank, (0, 0, 612, 792)))
    writer.write(longer := io.BytesIO())
    return longer.getvalue()
