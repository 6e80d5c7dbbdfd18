"""Loads that a master might sail with, judged by the letter and then by an ordinary check."""
