"""The frozen model of a submission, a file for each topic."""
