"""Probabilistic damage stability: SOLAS 2009 chapter II-1, as IMO MSC.216(82) has it."""
