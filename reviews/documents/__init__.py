"""The printed documents other than the letter, each built from the same parts."""
