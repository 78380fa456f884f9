"""The plant as solids, for the 3D view and the 3D files."""
