"""Finds what a pass rests on, by checking again with a cautious value in place of each unverified input."""
