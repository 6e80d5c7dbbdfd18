"""Forms. Those that edit a draft keep whatever is typed, and only report what is wrong with it."""
