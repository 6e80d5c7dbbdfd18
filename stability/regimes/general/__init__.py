"""46 CFR Part 170: the rules for every inspected vessel."""
