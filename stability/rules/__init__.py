"""What the regimes share: how a rule is declared and calculated, and the criteria that more than one uses."""
