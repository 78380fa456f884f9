"""The 3D view of one module or the whole ship."""
