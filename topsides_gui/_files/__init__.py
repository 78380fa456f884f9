"""The project file, tables in and out, and DXF."""
