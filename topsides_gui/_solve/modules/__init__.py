"""Stage 1: modules into zones."""
