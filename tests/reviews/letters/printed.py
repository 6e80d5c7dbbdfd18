"""Approves an example and reads the pages of its printed letter."""

from reviews.services.letters import letter_of
from reviews.storage import files
from tests.pdf import pages_of


def letter(office, changes=None, name="launch"):
    return pages_of(files.read(letter_of(office.approved(changes, name)).sha256))
