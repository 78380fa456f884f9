"""What the plan and the decks share: a zoomable view, drags, snapping and the tray."""
