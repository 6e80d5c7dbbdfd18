"""Running the site: its health, its figures, and the safety of what it stores."""
