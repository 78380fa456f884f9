"""Stage 2: equipment on the decks of one module."""
