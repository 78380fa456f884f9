"""Step 3 of an import: a mapped table goes into a project. Each row is used or skipped."""
