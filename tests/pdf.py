import io

import pdfplumber


def pages_of(content):
    """Each page's text, with its line breaks undone."""
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        return [" ".join(page.extract_text(use_text_flow=True).split()) for page in pdf.pages]
