"""Every type that a report stores. Nothing here calculates."""
