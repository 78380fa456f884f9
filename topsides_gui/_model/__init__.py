"""Frozen values, the formulas and pure edits. No Qt, no I/O, no search."""
