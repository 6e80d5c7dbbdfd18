"""What the regimes share: how a rule is declared and worked, and the criteria that more than one uses."""
