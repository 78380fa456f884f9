"""Importing a table, with a preview of how it is read."""
