"""Searches in the background: their threads, their controls and their plots."""
