"""Makes a layout valid with the least change, and adapts one to a thing that is being dragged."""
