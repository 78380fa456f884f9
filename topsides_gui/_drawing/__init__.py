"""How a plan and a deck look, once, for the canvas and for SVG, PNG and PDF."""
