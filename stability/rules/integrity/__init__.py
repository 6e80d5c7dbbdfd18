"""How the hull keeps water out and sheds it: bulkheads, drainage, closures and fittings."""
