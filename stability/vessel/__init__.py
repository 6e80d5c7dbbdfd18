"""The input model of a submission, with a file for each topic or regime. Start at `model.py`."""
