"""Reads designers' files: `tables` for hydrostatics and curves, and `hulls` for geometry."""
