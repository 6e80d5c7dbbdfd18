"""The sections that more than one document has."""
