"""The bodies of law that a vessel is checked against, a folder for each."""
