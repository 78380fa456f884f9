"""Pipe routing: right-angled paths from nozzle to nozzle, and their take-off."""
