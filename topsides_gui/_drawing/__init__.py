"""How a plan and a deck look, once, for the canvas and for every export.

`scene`, `shapes`, the `*_rules` and the modules that they import use no Qt, so DXF shares them.
"""
