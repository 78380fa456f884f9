"""Routes in the window: computed in the background, and listed in the take-off."""
