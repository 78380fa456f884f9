"""Judges layouts with shapely. Shares no geometry with the solvers."""
