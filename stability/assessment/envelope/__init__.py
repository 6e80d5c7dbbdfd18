"""What a letter allows, and the proof that every load it allows passes."""
