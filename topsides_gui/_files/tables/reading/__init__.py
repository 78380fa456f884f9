"""Step 1 of an import: a file becomes sheets of cells, each as a spreadsheet shows it."""
