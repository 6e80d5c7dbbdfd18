"""Stored files, and what is said when storage fails."""
