"""The topsides plan: zones, and modules dragged between them."""
