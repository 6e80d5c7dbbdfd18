"""The stability letter and the calculation report, as PDF."""
