"""Make Room in the window."""
