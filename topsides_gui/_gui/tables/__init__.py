"""The spreadsheet, and the tables of rows that are edited in it."""
