"""Advice in the window: the Review list, and Suggest Rules."""
