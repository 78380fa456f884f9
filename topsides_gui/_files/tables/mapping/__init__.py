"""Step 2 of an import: how a sheet is to be read, proposed from its headers and its cells."""
