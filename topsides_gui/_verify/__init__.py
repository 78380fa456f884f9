"""Judges layouts with shapely, and proves cases impossible.

It shares `_model` with the solvers: the values, the tolerance, and the facts in `geometry.py` and
`queries.py`. It shares no test of overlap, gap or limit with them.
"""
