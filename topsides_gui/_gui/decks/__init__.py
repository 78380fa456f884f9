"""The equipment canvas: one module's decks."""
