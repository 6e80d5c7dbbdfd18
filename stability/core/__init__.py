"""Units, curves, tables, rounding and errors: what every other package builds on."""
