"""The vessel editor. Keep this file free of imports: `reader` runs without Django."""
