"""What each part of a vessel file says of a fact. The table pairs these with the facts, and gives the tolerances."""
